package dstv

import (
	"github.com/fabkit/fabkit/internal/num"
	"github.com/fabkit/fabkit/internal/textio"
)

// Nearly all lines are plain: indented, with short numbers after spaces, and with
// small letters. The short cuts here read those straight from the buffer. They
// leave any other line to the full rules, and never have anything to report.

// readPlainRow reads the next line into d.row, if that is a plain row of holes or
// of a contour with three numbers or more.
func (d *Decoder) readPlainRow() bool {
	switch d.block {
	case codeHoles, codeOuter, codeInner, codePowder, codePunch:
	default:
		return false
	}
	text := d.in.Ahead()
	if d.margin > 0 || len(text) == 0 || text[0] != ' ' {
		return false
	}
	r := &d.row
	var values [len(r.letters)]float64
	count, letter := 0, &r.lead
	r.lead, r.letters = 0, [len(r.letters)]byte{}
	for i := 0; i < len(text); {
		switch c := text[i]; {
		case c == ' ':
			i = textio.SkipSpaces(text, i)
			if i+4 < len(text) && string(text[i:i+4]) == "0.00" && text[i+4] <= ' ' && count < len(values) { // half of all numbers
				i += 4
			} else if v, end := num.Short(text, i); end > i && count < len(values) {
				values[count], i = v, end
			} else {
				continue
			}
			letter = &r.letters[count]
			count++
		case 'a' <= c && c <= 'z' && *letter == 0:
			*letter = c
			i++
		default:
			r.values = append(r.values[:0], values[:count]...)
			return count >= 3 && d.in.EndLineAt(i)
		}
	}
	return false
}

// readPlainValue reads the next line if it is an indented short number, or blank.
func (d *Decoder) readPlainValue() (value []byte, v float64, ok bool) {
	text := d.in.Ahead()
	start := textio.SkipSpaces(text, 0)
	v, end := num.Short(text, start)
	return text[start:end], v, start > d.margin && d.in.EndLineAt(end)
}
