package bvbs

import (
	"bytes"
	"fmt"
	"io"
	"math"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/num"
	"github.com/fabkit/fabkit/internal/textio"
)

// A block reads as a loop over field, which gives a letter, and one call that
// takes the value with its @. A failure moves to the end of the line, which
// ends every loop.

// textChunk is how many bytes of strings share an allocation.
const textChunk = 1 << 10

func (d *Decoder) here() fabkit.Position { return d.in.At(d.fieldAt + 1) }

func (d *Decoder) failf(path, format string, args ...any) {
	d.in.Failf(d.here(), path, format, args...)
	d.at = len(d.line)
}

func (d *Decoder) skipBlanks() {
	for ; d.at < len(d.line) && textio.IsBlank(d.line[d.at]); d.at++ {
		d.in.Habit(CodeSpelling, d.in.At(d.at+1), "stray blanks are ignored")
	}
}

// field returns the letter of the block's next field, or false at its end.
func (d *Decoder) field() (letter byte, ok bool) {
	for d.at < len(d.line) {
		switch c := d.line[d.at]; {
		case isCapital(c):
			return 0, false
		case c == '@':
			d.at++
		case c <= ' ' && textio.IsBlank(c):
			d.skipBlanks()
		default:
			d.fieldAt = d.at
			d.at++
			return c, true
		}
	}
	return 0, false
}

// value takes the rest of the field.
func (d *Decoder) value() []byte {
	rest := d.line[d.at:]
	end := bytes.IndexByte(rest, '@')
	if end < 0 {
		d.failCutOff()
		return nil
	}
	d.at += end + 1
	return rest[:end]
}

func (d *Decoder) failCutOff() {
	d.failf("", "%w: the line ends inside %s", io.ErrUnexpectedEOF, codec.Quote(d.line[d.fieldAt:]))
}

// restOfBlock takes everything from an index to the block's last @.
func (d *Decoder) restOfBlock(from int) string {
	rest := d.line[from:]
	end := blockEnd(rest)
	if end < 0 {
		end = len(rest) - 1
		if end < 0 || rest[end] != '@' {
			d.failCutOff()
			return ""
		}
	}
	d.at = from + end + 1
	return d.keep(rest[:end])
}

// text takes a value that is likely to be the same as in the line before.
func (d *Decoder) text(before string) string {
	if end := d.at + len(before); end < len(d.line) && d.line[end] == '@' && string(d.line[d.at:end]) == before {
		d.at = end + 1
		return before
	}
	return d.keep(d.value())
}

// keep returns text as a string that outlasts the line.
func (d *Decoder) keep(text []byte) string {
	if len(text) == 0 {
		return ""
	}
	if d.texts.Cap()-d.texts.Len() < len(text) {
		d.texts.Reset()
		d.texts.Grow(max(textChunk, len(text)))
	}
	start := d.texts.Len()
	d.texts.Write(text)
	return d.texts.String()[start:]
}

// extra takes a field that its block does not have.
func (d *Decoder) extra(list []string) []string {
	d.value()
	if d.in.Err != nil {
		return list
	}
	field := d.line[d.fieldAt : d.at-1]
	if d.in.Listening() {
		d.in.Depart(CodeUnknownField, fabkit.SeverityWarning, d.here(), fmt.Sprintf("field %s is kept but not understood", codec.Quote(field)))
	}
	return append(list, d.keep(field))
}

// number takes a value, and reports whether it was not empty.
func (d *Decoder) number(path string) (float64, bool) {
	rest := d.line[d.at:]
	if v, n := num.Float(rest); n > 0 && n < len(rest) && rest[n] == '@' {
		d.at += n + 1
		d.in.NoteNumber(v, n)
		return v, true
	}
	return d.parse(path, d.value())
}

// parse reads a number in any accepted spelling, and reports whether there is one.
func (d *Decoder) parse(path string, value []byte) (float64, bool) {
	text := textio.Trim(value)
	if len(text) == 0 {
		return 0, false
	}
	if len(text) < len(value) {
		d.in.Habit(CodeSpelling, d.here(), "stray blanks are ignored")
	}
	if v, n := num.Float(text); n == len(text) {
		d.in.NoteNumber(v, n)
		return v, true
	}
	v, n := num.CommaFloat(text)
	d.in.NoteNumber(v, n)
	switch {
	case n != len(text):
		d.failf(path, "%s is not a number", codec.Quote(text))
	case path != "Weight" && math.Abs(v) >= 1 && bytes.IndexByte(text, ',') == n-len(",000"):
		d.failf(path, "the comma in %s may mark decimals or thousands: write a decimal point, or none", codec.Quote(text))
	default:
		d.in.Habit(CodeDecimalComma, d.here(), "a comma is read as the decimal point")
	}
	return v, true
}

// whole checks that a number is a count.
func (d *Decoder) whole(path string, v float64) int {
	if v != math.Trunc(v) || math.Abs(v) > math.MaxInt32 {
		d.failf(path, "%v is not a whole number in range", v)
		return 0
	}
	return int(v)
}

// once fails if a block has had the field before, since either value may be meant.
func (d *Decoder) once(seen *letterSet, letter byte, path string) {
	if *seen&bit(letter) != 0 {
		d.failf(path, "field %c is given twice", letter)
	}
	*seen |= bit(letter)
}
