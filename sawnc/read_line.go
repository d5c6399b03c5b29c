package sawnc

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/textio"
)

// lineReader cuts a line into fields. It insists on the blank before each field
// and on numbers that reach their last column, which is what shows a line whose
// columns have slipped.
type lineReader struct {
	*codec.Reporter
	lineState
	starts  []int32 // the offset of each character, if the line is not ASCII
	strings codec.StringCache
}

type lineState struct {
	line       []byte // without indent and trailing blanks
	lineNumber int
	indent     int
	record     string
	expected   int // the last column whose lack is worth a warning

	from, to int // the bytes of the current field
	count    int // of fields so far
	marked   int // of marks so far
	shift    int // from the layout's columns to the line's
	shifted  bool
	spelt    sourceForm
}

// reset starts on a line of which raw[indent:end] is not blank.
func (r *lineReader) reset(raw []byte, indent, end, number int) {
	line := raw[indent:end]
	r.lineState = lineState{line: line, lineNumber: number, indent: indent, to: min(len(line), firstColumn-2)}
	r.starts = r.starts[:0]
	length := len(line)
	if textio.ASCIIPrefix(line) < len(line) {
		for i, c := range line {
			if utf8.RuneStart(c) {
				r.starts = append(r.starts, int32(i))
			}
		}
		length = len(r.starts)
	}
	for ; end < len(raw) && raw[end] == ' '; end++ {
		length++
	}
	r.spelt.length = int32(length)
}

// offset returns where a column starts, or the end of the line.
func (r *lineReader) offset(column int) int {
	switch {
	case len(r.starts) == 0:
		return min(column-1, len(r.line))
	case column <= len(r.starts):
		return int(r.starts[column-1])
	}
	return len(r.line)
}

// at returns the first byte in a column, or a blank beyond the line.
func (r *lineReader) at(column int) byte {
	if i := r.offset(column); i < len(r.line) {
		return r.line[i]
	}
	return ' '
}

func (r *lineReader) endsNumber(column int) bool {
	return isDigit(r.at(column)) && isGap(r.at(column+1))
}

func (r *lineReader) shiftTo(shift int) { r.shift, r.shifted = shift, r.shifted || shift != 0 }

// pos returns the position of an offset in the line, or of the line for -1.
func (r *lineReader) pos(offset int) fabkit.Position {
	if offset < 0 {
		return fabkit.Position{Line: r.lineNumber}
	}
	return fabkit.Position{Line: r.lineNumber, Column: r.indent + offset + 1}
}

func (r *lineReader) begin(record string, required int) {
	r.record, r.expected = record, required
	if required > 0 && r.offset(required) == len(r.line) {
		r.failAt(len(r.line), "", "the line stops before column %d, and so lacks values that have no default", required)
	}
}

// cell moves to a field and returns its text, which is short if the line is.
func (r *lineReader) cell(f field) []byte {
	column := f.column + r.shift
	from, to := r.offset(column), r.offset(column+f.width)
	if from != r.to+1 || r.line[r.to] != ' ' {
		r.checkGap(f, from)
	}
	r.from, r.to = from, to
	r.count++
	return r.line[from:to]
}

func (r *lineReader) checkGap(f field, from int) {
	switch {
	case r.to == len(r.line):
		if r.spelt.fields == 0 {
			r.spelt.fields = uint8(r.count + 1)
		}
	case from <= r.to && (from < r.to || f.width != guidWidth): // B 01 has a GUID with no blank before it
		r.failAt(from, f.name, "no blank comes before the field")
	default:
		r.checkBlank(f.name, from)
	}
}

// checkBlank checks the text between the current field and an offset.
func (r *lineReader) checkBlank(name string, end int) {
	for i := r.to; i < end; i++ {
		switch r.line[i] {
		case ' ':
		case '\t':
			r.Habit(CodeTab, r.pos(i), "a tab stands for the blank between two fields")
		default:
			r.failAt(i, name, "column %d must be blank, but the text there is %s: a field is too long or too short",
				utf8.RuneCount(r.line[:i+1]), codec.Quote(r.line[i:min(len(r.line), i+12)]))
			return
		}
	}
}

// rest returns what follows the last field and its blank.
func (r *lineReader) rest() []byte {
	if r.to == len(r.line) {
		return nil
	}
	r.checkBlank("", r.to+1)
	r.from = r.to + 1
	return r.line[r.from:]
}

// finish completes a record of fixed fields.
func (r *lineReader) finish(l *Line) {
	l.Pos, l.spelt = r.pos(-1), r.spelt
	if extra := r.rest(); len(extra) > 0 && r.Err == nil {
		l.Extra = r.strings.Get(extra)
		r.Habit(CodeExtraColumns, r.pos(r.from), "text after the last known field is kept but not understood")
	}
}

// mark notes how the current field was spelt. Every switch, sign, date and bit
// pattern sets a mark, so that the writer finds each by counting.
func (r *lineReader) mark(mark int) {
	r.spelt.marks |= uint64(mark) << (4 * r.marked)
	r.marked++
}

// keepOdd reports an irregular value, and marks it so that an encoder writes it back.
func (r *lineReader) keepOdd(code fabkit.Code, f field, problem string) {
	r.spelt.odd |= 1 << r.count
	r.warn(code, f, problem)
}

func (r *lineReader) keepOddText(code fabkit.Code, f field, text []byte, problem string) {
	r.keepOdd(code, f, problem)
	if r.InDocument() {
		r.AcceptText(string(text))
	}
}

func (r *lineReader) warn(code fabkit.Code, f field, problem string) {
	if r.Listening() {
		r.Depart(code, fabkit.SeverityWarning, r.pos(r.from), r.record+"."+f.name+" "+problem)
	}
}

func (r *lineReader) failField(f field, want string) {
	first := f.column + r.shift
	r.failAt(r.from, f.name, "columns %d to %d hold %s, which is not %s", first, first+f.width-1, codec.Quote(r.line[r.from:r.to]), want)
}

func (r *lineReader) failAt(offset int, name, format string, args ...any) {
	if r.Err != nil {
		return
	}
	path, message := r.record, fmt.Sprintf(format, args...)
	if name != "" {
		path += "." + name
	}
	switch before := r.line[:offset]; {
	case bytes.IndexByte(r.line, '\t') >= 0:
		message += "; the line has tabs, but its columns must be filled with spaces"
	case textio.ASCIIPrefix(before) < len(before):
		message += "; columns count characters, so check the encoding, and that the line was not padded by bytes"
	}
	r.Failf(r.pos(offset), path, "%s", message)
}
