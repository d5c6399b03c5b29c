package dstv

import (
	"bytes"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/num"
	"github.com/fabkit/fabkit/internal/textio"
)

// row is a data line as numbers and the letters between them. A change from a
// digit to a letter, or back, separates values just as a blank does.
type row struct {
	lead   byte      // the letter before the first number, or 0
	values []float64 // the numbers

	// letters has for each number the letter after it, or 0. Only the first few
	// numbers can take one, so the others share the last place.
	letters [8]byte
}

// scanRow reads line from start into d.row. It stops at the number that makes
// limit, and returns where that begins.
func (d *Decoder) scanRow(path string, line []byte, start, limit int) int {
	r := &d.row
	r.lead, r.values, r.letters = 0, r.values[:0], [8]byte{}
	if start == 0 && !textio.IsBlank(line[0]) {
		d.in.Habit(CodeIndent, d.in.At(1), "a data line starts in column 1")
	}
	for i := textio.SkipSpaces(line, start); i < len(line); i = textio.SkipSpaces(line, i) {
		rest := line[i:]
		if isLetter(rest[0]) || textio.IsBlank(rest[0]) {
			i = d.scanSeparator(path, line, i)
			continue
		}
		v, n := num.Float(rest)
		if n < len(rest) && rest[n] == ',' {
			v, n = num.CommaFloat(rest)
			d.reportDecimalComma(d.in.At(i + 1))
		}
		isLast := len(r.values)+1 == limit
		if n == 0 || n < len(rest) && !textio.IsBlank(rest[n]) && !isLetter(rest[n]) && !isLast {
			return d.failAt(path, line, i)
		}
		d.in.NoteNumber(v, n)
		r.values = append(r.values, v)
		if isLast {
			return i
		}
		i += n
	}
	return len(line)
}

// scanSeparator takes a letter, or a blank that is no space, and returns where to go on.
func (d *Decoder) scanSeparator(path string, line []byte, index int) (next int) {
	next = index + 1
	switch c := line[index]; {
	case c == '\t':
		d.in.Habit(CodeTab, d.in.At(next), "values are separated by tabs")
	case !isLetter(c):
	case !d.takeLetter(c, index):
		return d.failAt(path, line, index)
	case next < len(line) && line[next] != ' ' && len(d.row.values) > 0:
		d.checkGluedLetter(path, line, index)
	}
	return next
}

// takeLetter files a letter under the number before it, if that has none yet.
func (d *Decoder) takeLetter(c byte, index int) bool {
	slot := &d.row.lead
	if n := len(d.row.values); n > 0 {
		slot = &d.row.letters[min(n, len(d.row.letters))-1]
	}
	if *slot != 0 {
		return false
	}
	*slot = c | 0x20
	if *slot != c {
		d.in.Habit(CodeLetterCase, d.in.At(index+1), "a letter in a data line is a capital")
	}
	return true
}

// checkGluedLetter is for a letter with no blank after it. The specification lets
// one stand between two numbers, as in "100.00u50.00". But one that has taken the
// place of a digit, as in "5l.50", would split a number and shift the columns.
func (d *Decoder) checkGluedLetter(path string, line []byte, index int) {
	const points, numeric = ".,", "0123456789.,"
	before := line[len(bytes.TrimRight(line[:index], numeric)):index]
	after := line[index+1 : len(line)-len(bytes.TrimLeft(line[index+1:], numeric))]
	if len(before) == 0 || len(after) == 0 {
		return
	}
	pointBefore, pointAfter := bytes.IndexAny(before, points), bytes.IndexAny(after, points)
	word := line[index-len(before) : index+1+len(after)]
	pos := d.in.At(d.margin + index + 1)
	switch {
	case pointAfter == 0, pointBefore == len(before)-1, pointBefore < 0 && pointAfter > 0 && string(before) != "0":
		d.in.Failf(pos, path, "%s has a letter inside a number; if these are two numbers, put a blank between them", codec.Quote(word))
	case pointAfter < 0 && bytes.ContainsAny(line, points):
		d.in.Depart(CodeLetterInNumber, fabkit.SeverityWarning, pos, codec.Quote(word)+" is read as two numbers, but may be one with a letter inside")
	}
}

func (d *Decoder) reportDecimalComma(pos fabkit.Position) {
	d.in.Habit(CodeDecimalComma, pos, "numbers have a decimal comma")
}

func (d *Decoder) failAt(path string, line []byte, index int) (end int) {
	d.in.Failf(d.in.At(d.margin+index+1), path, "%s is not a number", codec.Quote(textio.Trim(line[index:])))
	return len(line)
}

// expect fails unless the row has at least the given count of numbers.
func (d *Decoder) expect(path string, count int) bool {
	if have := len(d.row.values); have < count {
		d.in.Failf(d.in.At(0), path, "the row has %d numbers and needs %d", have, count)
	}
	return d.in.Err == nil
}

// takeLetterAfter returns the letter after a number, if it is one of allowed,
// and clears it.
func (r *row) takeLetterAfter(index int, allowed string) byte {
	letter := r.letters[index]
	if letter == 0 {
		return 0
	}
	for i := range len(allowed) {
		if letter == allowed[i] {
			r.letters[index] = 0
			return letter
		}
	}
	return 0
}

// finishRow fails if the row has a letter that nothing took, or anything but
// zeros after the given count of numbers.
func (d *Decoder) finishRow(path string, used int) {
	if d.row.lead != 0 || d.row.letters != [8]byte{} {
		letter := max(d.row.lead, slices.Max(d.row.letters[:]))
		d.in.Failf(d.in.At(0), path, "the letter %q has no meaning where it stands", letter)
	}
	if used >= len(d.row.values) {
		return
	}
	if !allZero(d.row.values[used:]) {
		d.in.Failf(d.in.At(0), path, "the row has %d numbers and takes %d", len(d.row.values), used)
	}
	d.in.Habit(CodeExtraValues, d.in.At(0), "rows are padded with zeros")
}

func allZero(values []float64) bool {
	for _, v := range values {
		if v != 0 {
			return false
		}
	}
	return true
}

// takeView returns the row's face or plane. A row without a letter continues
// the face before it.
func (d *Decoder) takeView(path string) View {
	if digit := d.block.digit(); digit >= 0 {
		if faceOf(d.row.lead) != "" {
			d.row.lead = 0
			d.in.Habit(CodeExtraValues, d.in.At(0), "a face letter in a plane's block is ignored")
		}
		id, _ := d.planes.use(digit)
		return View{Face: FacePlane, Plane: id}
	}
	if face := faceOf(d.row.lead); face != "" {
		d.face, d.row.lead = face, 0
	} else if d.face == "" {
		d.face = FaceFront
		d.in.Depart(CodeValueMissing, fabkit.SeverityWarning, d.in.At(0), path+" names no face; taken as v")
	}
	return View{Face: d.face}
}

// takeReference returns the reference in force, which the letter after X changes.
func (d *Decoder) takeReference() Reference {
	if letter := d.row.takeLetterAfter(0, referenceLetters); letter != 0 {
		d.reference = Reference(letter)
	}
	return d.reference
}
