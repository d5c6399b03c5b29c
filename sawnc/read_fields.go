package sawnc

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/fabkit/fabkit/internal/num"
)

func (r *lineReader) number(f field, def int64) int64 {
	cell := r.cell(f)
	if v, ok := digits(cell); ok && len(cell) == f.width {
		return v
	}
	return r.unusualUnsigned(f, cell, def)
}

func (r *lineReader) unusualUnsigned(f field, cell []byte, def int64) int64 {
	v, present := r.unusualNumber(f, cell)
	if !present {
		return def
	}
	if v < 0 {
		r.keepOdd(CodeValueOdd, f, "is negative")
		r.AcceptNumber(float64(v))
	}
	return v
}

// unusualNumber reads a cell that is not all digits.
func (r *lineReader) unusualNumber(f field, cell []byte) (v int64, present bool) {
	text := bytes.TrimLeft(cell, " ")
	v, n := num.Int(text)
	switch {
	case len(text) == 0 && f.column <= r.expected:
		r.warn(CodeValueMissing, f, "is missing, and has its default")
	case len(cell) == 0:
		r.Habit(CodeShortLine, r.pos(len(r.line)), "lines stop early; the fields that they lack have their defaults")
	case len(text) == 0:
		r.Habit(CodeBlankField, r.pos(r.from), "numbers that are left blank have their defaults")
	case n < len(text) || len(cell) < f.width:
		r.failField(f, "a whole number that ends in the last of them")
	default:
		if v >= 0 || len(text) < len(cell) {
			r.Habit(CodePadding, r.pos(r.from), "numbers are not padded with zeros")
		}
		return v, true
	}
	return 0, false
}

// digits returns the value of text that is nothing but digits.
func digits(text []byte) (v int64, ok bool) {
	if len(text) == 8 {
		const zeros, highNibbles = 0x3030303030303030, 0xf0f0f0f0f0f0f0f0
		w := binary.LittleEndian.Uint64(text)
		ok = w&highNibbles == zeros && (w+0x0606060606060606)&highNibbles == zeros
		w -= zeros
		w = (w*10 + w>>8) & 0x00ff00ff00ff00ff
		w = (w*100 + w>>16) & 0x0000ffff0000ffff
		return int64(uint32(w*10000 + w>>32)), ok
	}
	for _, c := range text {
		if !isDigit(c) {
			return 0, false
		}
		v = v*10 + int64(c-'0')
	}
	return v, true
}

func (r *lineReader) optional(f field, def int) int {
	cell := r.cell(f)
	if v, ok := digits(cell); ok && len(cell) == f.width {
		return int(v)
	}
	crosses := bytes.Trim(cell, " ")
	if len(crosses) == 0 || len(bytes.TrimLeft(crosses, "Xx")) > 0 {
		return int(r.unusualUnsigned(f, cell, int64(def)))
	}
	if bytes.IndexByte(crosses, 'x') >= 0 {
		r.Habit(CodeLetterCase, r.pos(r.from), "an X is in lower case")
	}
	if len(crosses) < f.width {
		r.Habit(CodePadding, r.pos(r.from), "an X does not fill its field")
	}
	return Unset
}

func (r *lineReader) signed(f field) int {
	if r.hasDigitTooMany(f) {
		f.width++
		defer r.shiftTo(1)
	}
	cell := r.cell(f)
	if len(cell) == f.width {
		sign, rest := cell[0], cell[1:]
		if isDigit(sign) {
			sign, rest = '0', cell
		}
		mark := strings.IndexByte(signs, sign)
		if v, ok := digits(rest); ok && mark > 0 {
			r.mark(mark)
			if sign == '-' {
				v = -v
			}
			return int(v)
		}
	}
	r.mark(0)
	v, _ := r.unusualNumber(f, cell)
	return int(v)
}

// hasDigitTooMany recognises a quantity adjustment that is spelt as in the
// specification's example, -0000005, which is a column wider than its field.
func (r *lineReader) hasDigitTooMany(f field) bool {
	const adjustmentWidth = 7
	beyond := f.column + f.width
	return f.width == adjustmentWidth && !isDigit(r.at(f.column)) && r.at(f.column+1) == '0' && isDigit(r.at(beyond-1)) && r.endsNumber(beyond)
}

func (r *lineReader) flag(f field, def bool) bool {
	v := r.number(f, bit(def))
	r.mark(int(v))
	if v > 1 {
		r.keepOdd(CodeValueOdd, f, "is neither 0 nor 1, and is taken as 1")
	}
	return v != 0
}

func bit(on bool) int64 {
	if on {
		return 1
	}
	return 0
}

func (r *lineReader) text(f field) string {
	text := trimSpaces(r.cell(f))
	if r.checkText(f, text) {
		r.failAt(r.from+bytes.IndexByte(text, '\t'), f.name, "a tab hides where the field ends")
	}
	return r.strings.Get(text)
}

// freeText reads the rest of the line, where a tab does no harm.
func (r *lineReader) freeText(f field) string {
	text := r.rest()
	r.count++
	if len(text) > f.width && utf8.RuneCount(text) > f.width {
		r.keepOddText(CodeTextTooLong, f, text, fmt.Sprintf("has more than %d characters", f.width))
	}
	if r.checkText(f, text) {
		r.keepOddText(CodeValueOdd, f, text, "holds a tab")
	}
	return r.strings.Get(text)
}

func (r *lineReader) checkText(f field, text []byte) (hasTab bool) {
	if len(text) > 0 && text[0] == ' ' {
		r.keepOddText(CodeLeadingBlank, f, text, "starts with a blank, so it may be out of its columns")
	}
	for _, c := range text {
		if c < ' ' {
			if bytes.IndexByte(text, '\t') >= 0 {
				return true
			}
			r.keepOddText(CodeValueOdd, f, text, "holds a control character")
			break
		}
	}
	return false
}

func trimSpaces(text []byte) []byte {
	for len(text) >= 8 && string(text[len(text)-8:]) == "        " {
		text = text[:len(text)-8]
	}
	for len(text) > 0 && text[len(text)-1] == ' ' {
		text = text[:len(text)-1]
	}
	return text
}

func (r *lineReader) date(f field) Date {
	cell := r.cell(f)
	for mark, empty := range emptyDates {
		if string(cell) == empty {
			r.mark(mark)
			return Date{}
		}
	}
	r.mark(0)
	if len(cell) == 0 {
		r.unusualNumber(f, cell)
		return Date{}
	}
	d, ok := parseDate(cell)
	switch {
	case !ok:
		r.failField(f, "a date of the form 2026-12-31")
	case !d.valid():
		r.keepOdd(CodeValueOdd, f, "is no day of the calendar")
		r.AcceptText(d.String())
	}
	if ok && cell[4] != '-' {
		r.Habit(CodeDateForm, r.pos(r.from), "dates are not of the form 2026-12-31")
	}
	return d
}

func (r *lineReader) guid(f field) GUID {
	cell := r.cell(f)
	switch text := trimSpaces(cell); {
	case string(text) == string(NullGUID):
	case len(text) == 0:
		r.unusualNumber(f, cell)
	case !GUID(text).wellFormed():
		r.failField(f, "a GUID in braces")
	default:
		return GUID(r.strings.Get(text))
	}
	return NullGUID
}

func (g GUID) wellFormed() bool {
	if len(g) != guidWidth {
		return false
	}
	for i := range len(g) {
		if c := g[i]; c != NullGUID[i] && (NullGUID[i] != '0' || !isDigit(c) && c|0x20-'a' > 5) {
			return false
		}
	}
	return true
}

// positions reads a bit pattern, which as text may leave out leading zeros.
func (r *lineReader) positions(f field) (set StrapPositions) {
	text := trimSpaces(r.cell(f))
	r.mark(len(text) % positionWidth)
	if len(text) == 0 {
		r.spelt.odd |= 1 << r.count
	}
	for _, c := range text {
		if c-'0' > 1 {
			r.failField(f, "a pattern of 0 and 1")
		}
		set = set<<1 | StrapPositions(c&1)
	}
	return set
}
