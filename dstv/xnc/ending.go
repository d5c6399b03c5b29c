package xnc

import (
	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
)

// An XML file is whole or malformed, so one made from a DSTV file that stopped
// short would look sound. A processing instruction, which other readers pass
// over, carries the doubt across.
const endingTarget = "source-ending"

func (e *Encoder) writeEnding() {
	if ending := e.out.Ending(); ending == fabkit.EndingMissing || ending == fabkit.EndingCut {
		e.out.Buf = append(e.out.Buf, "<?"+endingTarget+" "+string(ending)+"?>"...)
		e.out.EndLine()
	}
}

// readEnding reports whether the current instruction is one of writeEnding.
func (d *Decoder) readEnding() bool {
	ending := fabkit.Ending(d.in.Text)
	switch {
	case string(d.in.Name) != endingTarget:
		return false
	case ending == fabkit.EndingMissing:
		d.in.Depart(dstv.CodeEndMissing, fabkit.SeverityWarning, d.in.Pos(), "the file was made from one that ended without EN, and may be incomplete")
	case ending == fabkit.EndingCut:
		d.in.Depart(dstv.CodeEndMissing, fabkit.SeverityError, d.in.Pos(), "the file was made from one that ended inside a line, so a value may be cut off")
	default:
		return false
	}
	d.ending = ending
	return true
}
