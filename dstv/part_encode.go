package dstv

import (
	"io"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/textio"
)

// Encode writes a whole file. An error names the record by its index, as in
// "Holes[3].Diameter". A part whose file had no EN gets none, unless
// Options.Force is set.
func Encode(w io.Writer, part *Part, opts *Options) error {
	e := NewEncoder(w, opts)
	if part == nil {
		return e.out.FailNil("part")
	}
	e.writePart(part)
	return e.out.CloseDocument(part, respell)
}

func (e *Encoder) writePart(part *Part) {
	e.out.BeginDocument(part.Style, &part.Reading)
	for rec := range part.Records() {
		if e.Write(rec) != nil {
			return
		}
	}
	switch {
	case e.block == codeEnd:
	case e.out.Ending() == fabkit.EndingSound:
		e.open(codeEnd)
	case e.out.Ending() == fabkit.EndingCut:
		e.out.CutLastLine(" ") // with the empty texts that may end a header
	}
}

func respell(file io.Reader, opts *Options) *textio.Writer {
	part, err := Decode(file, opts)
	if err != nil {
		return nil
	}
	e := NewEncoder(io.Discard, opts)
	e.writePart(part)
	return &e.out
}

// refusals returns what Encode would refuse, once for each record.
func (p *Part) refusals() []*fabkit.Error {
	e := NewEncoder(io.Discard, nil)
	e.out.BeginCheck()
	e.out.RefuseControls() // as the XML form does
	e.writePart(p)
	return e.out.Refusals(p)
}
