package sawnc

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/textio"
)

// lineWriter appends one line to buf. What does not fit goes to out as an error
// or, when a record is being validated, to checker as a finding. With neither
// it is passed over.
type lineWriter struct {
	out     *textio.Writer
	checker *checker
	buf     []byte
	writeState
}

type writeState struct {
	record string
	spelt  sourceForm

	name   string // of the current field
	value  int64  // of the current field; for a text, its length
	count  int    // of fields so far
	marked int    // of marks so far
	width  int    // of the line so far, in characters

	// A line that was read may stop after the last field that it had or that
	// has since been set.
	keptBytes, keptWidth int
	longest              int // how far trailing blanks may reach, if beyond width
}

func (w *lineWriter) begin(id lineID, spelt sourceForm) {
	if w.checker != nil {
		spelt.odd = 0
	}
	w.buf = id.appendTo(w.buf)
	w.writeState = writeState{spelt: spelt, width: firstColumn - 2}
	w.keep()
}

// writeFixed appends a record of fixed fields, without a line end.
func (w *lineWriter) writeFixed(rec fixedRecord) {
	l := rec.line()
	w.begin(rec.id(), l.spelt)
	rec.layout(fieldCodec{w: w})
	if l.Extra != "" {
		w.name = "Extra"
		if len(textio.TrimRight([]byte(l.Extra))) < len(l.Extra) {
			w.reject("%s ends in a blank", codec.Quote(l.Extra))
		}
		w.checkEncoding(l.Extra)
		w.buf = append(append(w.buf, ' '), l.Extra...)
	} else if l.spelt.length > 0 {
		w.endAsRead(max(w.width, w.longest))
	}
}

func (w *lineWriter) writeText(t *Text) {
	id := t.id()
	w.begin(id, t.spelt)
	w.record = "Text"
	f := field{firstColumn, textRangeOf(id).width, "Text"}
	if t.spelt.odd != 0 {
		f.width = max(f.width, int(t.spelt.length)-firstColumn+1)
	} else if w.acceptsText(t.Text) {
		f.width = max(f.width, utf8.RuneCountInString(t.Text))
	}
	w.text(f, t.Text)
	if t.spelt.length == 0 {
		w.spelt.length = firstColumn - 1
	}
	w.endAsRead(w.width)
}

// endAsRead gives the line the length that it was read with, as far as it can.
func (w *lineWriter) endAsRead(longest int) {
	w.buf, w.width = w.buf[:w.keptBytes], w.keptWidth
	w.padTo(min(int(w.spelt.length), longest))
}

func (w *lineWriter) padTo(width int) {
	const spaces = "                                "
	for w.width < width {
		n := min(width-w.width, len(spaces))
		w.buf, w.width = append(w.buf, spaces[:n]...), w.width+n
	}
}

// open moves to a field.
func (w *lineWriter) open(f field, value int64) {
	if w.width < f.column-1 { // fields are at most two blanks apart
		w.buf, w.width = append(w.buf, ' '), w.width+1
		w.padTo(f.column - 1)
	}
	w.name, w.value = f.name, value
	w.count++
}

// close ends a field whose columns have all been appended.
func (w *lineWriter) close(f field, isDefault bool) rangeCheck {
	w.width += f.width
	if !isDefault || w.spelt.fields == 0 || w.count < int(w.spelt.fields) {
		w.keep()
	}
	return w.limits()
}

func (w *lineWriter) keep() { w.keptBytes, w.keptWidth = len(w.buf), w.width }

func (w *lineWriter) limits() rangeCheck {
	if w.checker == nil {
		return rangeCheck{}
	}
	return rangeCheck{w}
}

func (w *lineWriter) mark() int {
	w.marked++
	return int(w.spelt.marks >> (4 * (w.marked - 1)) & 0xf)
}

// wasOdd reports whether the current field was read with an irregular value.
func (w *lineWriter) wasOdd() bool { return w.spelt.odd>>w.count&1 != 0 }

// acceptsNumber reports whether an irregular number comes from a file: from this
// very field or, after a way through JSON, from the same document.
func (w *lineWriter) acceptsNumber(v int64) bool {
	return w.wasOdd() || w.spelt.length == 0 && w.out != nil && w.out.AcceptsNumber(float64(v))
}

// acceptsText is acceptsNumber for a text.
func (w *lineWriter) acceptsText(text string) bool {
	return w.wasOdd() || w.spelt.length == 0 && w.out != nil && w.out.AcceptsText(text)
}

func (w *lineWriter) reject(format string, args ...any) {
	if w.out != nil {
		w.out.Reject(w.record+"."+w.name, format, args...)
	} else if w.checker != nil {
		w.report(CodeDoesNotFit, fabkit.SeverityError, format, args...)
	}
}

func (w *lineWriter) report(code fabkit.Code, severity fabkit.Severity, format string, args ...any) {
	w.checker.report(code, severity, w.name, "%s.%s: %s", w.record, w.name, fmt.Sprintf(format, args...))
}

// appendDigits appends v with leading zeros, and reports whether it fits.
func (w *lineWriter) appendDigits(v uint64, width int) bool {
	start := len(w.buf)
	w.buf = append(slices.Grow(w.buf, priceWidth), "0000000000"...)[:start+width]
	for i := start + width - 1; i >= start && v > 0; i-- {
		w.buf[i], v = byte('0'+v%10), v/10
	}
	return v == 0
}

// appendInteger fills a field, in which a minus takes the first column.
func (w *lineWriter) appendInteger(v int64, width int) (fits bool) {
	if v >= 0 {
		fits = w.appendDigits(uint64(v), width)
	} else {
		w.buf = append(w.buf, '-')
		fits = w.appendDigits(uint64(-v), width-1)
	}
	if !fits {
		w.reject("%d does not fit in %d columns", v, width)
	}
	return fits
}

func (w *lineWriter) number(f field, v, def int64) rangeCheck {
	w.open(f, v)
	fits := w.appendInteger(v, f.width)
	if fits && v < 0 && !w.acceptsNumber(v) {
		w.reject("%d is negative", v)
	}
	if l := w.close(f, v == def); fits && v >= 0 {
		return l
	}
	return rangeCheck{}
}

func (w *lineWriter) optional(f field, v, def int) rangeCheck {
	if v != Unset {
		return w.number(f, int64(v), int64(def))
	}
	w.open(f, Unset)
	w.buf = append(w.buf, "XXXXXXXX"[:f.width]...)
	w.close(f, v == def)
	return rangeCheck{}
}

func (w *lineWriter) signed(f field, v int, plus byte) rangeCheck {
	w.open(f, int64(v))
	if mark := w.mark(); mark > 0 && (signs[mark] != '-' || v == 0) {
		plus = signs[mark]
	}
	start := len(w.buf)
	w.appendInteger(int64(v), f.width)
	if w.buf[start] == '0' {
		w.buf[start] = plus
	} else if v > 0 && plus != '0' {
		w.reject("%d does not fit in %d columns and a sign", v, f.width-1)
	}
	return w.close(f, v == 0)
}

func (w *lineWriter) flag(f field, v, def bool) {
	w.open(f, 0)
	digit := byte(bit(v))
	if mark := w.mark(); v && w.wasOdd() {
		digit = byte(mark)
	}
	w.buf = append(w.buf, '0'+digit)
	w.close(f, v == def)
}

func (w *lineWriter) text(f field, text string) rangeCheck {
	text = strings.TrimRight(text, " ")
	w.open(f, int64(len(text)))
	end := w.width + f.width
	if text != "" {
		w.buf, w.width = append(w.buf, text...), w.width+w.checkText(text, f.width)
		w.keep()
	}
	w.padTo(end)
	w.width = end
	return w.limits()
}

// checkText returns the number of characters in a text.
func (w *lineWriter) checkText(text string, width int) int {
	length, plain := len(text), true
	for i := range len(text) {
		plain = plain && text[i]-' ' < utf8.RuneSelf-' '
	}
	if !plain {
		length = utf8.RuneCountInString(text)
		w.checkEncoding(text)
		if i := strings.IndexFunc(text, func(r rune) bool { return r < ' ' }); i >= 0 && !w.acceptsText(text) {
			w.reject("%s holds the control character %q", codec.Quote(text), text[i])
		}
	}
	if text[0] == ' ' && !w.acceptsText(text) {
		w.reject("%s starts with a blank", codec.Quote(text))
	}
	if length > width {
		w.reject("%s has %d characters, and the field holds %d", codec.Quote(text), length, width)
	}
	return length
}

func (w *lineWriter) checkEncoding(text string) {
	if w.out != nil {
		w.out.CheckText(w.record+"."+w.name, text)
	}
}

func (w *lineWriter) date(f field, d Date) {
	w.open(f, 0)
	if mark := w.mark(); d.IsZero() {
		w.buf = append(w.buf, emptyDates[mark]...)
		w.close(f, true)
		return
	}
	fits := true
	for i, v := range [...]int{d.Year, int(d.Month), d.Day} {
		width := 4
		if i > 0 {
			w.buf, width = append(w.buf, '-'), 2
		}
		fits = w.appendDigits(uint64(v), width) && fits
	}
	if !fits || !d.valid() && !w.acceptsText(d.String()) {
		w.reject("%v is no day of the calendar", d)
	}
	w.close(f, false)
}

func (w *lineWriter) guid(f field, g GUID) {
	w.open(f, 0)
	if g == "" {
		g = NullGUID
	}
	if g != NullGUID && !g.wellFormed() {
		w.reject("%s is not of the form %s", codec.Quote(string(g)), NullGUID)
	}
	w.buf = append(w.buf, g...)
	w.close(f, g == NullGUID)
}

func (w *lineWriter) positions(f field, set StrapPositions) {
	w.open(f, 0)
	length, end := w.mark(), w.width+f.width
	if length == 0 && !w.wasOdd() || length < bits.Len16(uint16(set)) {
		length = f.width
	}
	for i := length - 1; i >= 0; i-- {
		w.buf = append(w.buf, '0'+byte(set>>i&1))
	}
	if length > 0 {
		w.close(field{width: length}, set == 0)
	}
	w.padTo(end)
}
