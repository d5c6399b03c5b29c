package sawnc

import (
	"slices"

	"github.com/fabkit/fabkit"
)

// fieldCodec reads or writes the fields that a layout lists. If r is set, it reads
// a line into the record. Otherwise it writes the record, and does not change it.
type fieldCodec struct {
	r *lineReader
	w *lineWriter
}

// field is one entry of a layout. Columns count characters, from 1.
type field struct {
	column, width int
	name          string
}

const (
	firstColumn   = 6 // of the first field, after the identifier
	dimWidth      = 8
	priceWidth    = 10
	dateWidth     = 10
	guidWidth     = len(NullGUID)
	positionWidth = 16
)

// sourceForm is what a record needs beyond its values to be written as it was read.
type sourceForm struct {
	length int32  // of the line, with its trailing spaces; 0 if it was never read
	fields uint8  // one more than the number of fields of a line that stopped early, else 0
	odd    uint64 // a bit for each field whose value an encoder would otherwise refuse
	marks  uint64 // four bits for each switch, sign, date and bit pattern: how it was spelt
}

// For a sign or an empty date, sourceForm.marks holds an index into these.
const signs = "?+ 0-"

var emptyDates = [...]string{"0000-00-00", "          ", "0000000000"}

// begin names the record, whose line cannot be read unless it reaches a column.
func (c fieldCodec) begin(record string, required int) {
	if c.r != nil {
		c.r.begin(record, required)
	} else {
		c.w.record = record
	}
}

// expect makes a missing number up to a column worth a warning on every line.
func (c fieldCodec) expect(column int) {
	if c.r != nil {
		c.r.expected = column
	}
}

func (c fieldCodec) number(column, width int, name string, v *int, def int) rangeCheck {
	if c.r != nil {
		*v = int(c.r.number(field{column, width, name}, int64(def)))
		return rangeCheck{}
	}
	return c.w.number(field{column, width, name}, int64(*v), int64(def))
}

func (c fieldCodec) dim(column int, name string, v *Dim) rangeCheck {
	if c.r != nil {
		*v = Dim(c.r.number(field{column, dimWidth, name}, 0))
		return rangeCheck{}
	}
	return c.w.number(field{column, dimWidth, name}, int64(*v), 0).resolvable()
}

func (c fieldCodec) price(column int, v *Price, def Price) rangeCheck {
	if c.r != nil {
		*v = Price(c.r.number(field{column, priceWidth, "Price"}, int64(def)))
		return rangeCheck{}
	}
	return c.w.number(field{column, priceWidth, "Price"}, int64(*v), int64(def))
}

func (c fieldCodec) units(column int, v *Units) {
	c.number(column, 1, "Units", (*int)(v), int(Millimetres)).within(0, 2)
}

// optional is a number that may be Unset.
func (c fieldCodec) optional(column, width int, name string, v *int, def int) rangeCheck {
	if c.r != nil {
		*v = c.r.optional(field{column, width, name}, def)
		return rangeCheck{}
	}
	return c.w.optional(field{column, width, name}, *v, def)
}

// signed is a number whose first column holds a minus, or else plus.
func (c fieldCodec) signed(column, width int, name string, v *int, plus byte) rangeCheck {
	if c.r != nil {
		*v = c.r.signed(field{column, width, name})
		return rangeCheck{}
	}
	return c.w.signed(field{column, width, name}, *v, plus)
}

func (c fieldCodec) flag(column int, name string, v *bool, def bool) {
	if c.r != nil {
		*v = c.r.flag(field{column, 1, name}, def)
	} else {
		c.w.flag(field{column, 1, name}, *v, def)
	}
}

func (c fieldCodec) text(column, width int, name string, v *string) rangeCheck {
	if c.r != nil {
		*v = c.r.text(field{column, width, name})
		return rangeCheck{}
	}
	return c.w.text(field{column, width, name}, *v)
}

func (c fieldCodec) date(column int, name string, v *Date) {
	if c.r != nil {
		*v = c.r.date(field{column, dateWidth, name})
	} else {
		c.w.date(field{column, dateWidth, name}, *v)
	}
}

func (c fieldCodec) guid(column int, name string, v *GUID) {
	if c.r != nil {
		*v = c.r.guid(field{column, guidWidth, name})
	} else {
		c.w.guid(field{column, guidWidth, name}, *v)
	}
}

func (c fieldCodec) positions(column int, name string, v *StrapPositions) {
	if c.r != nil {
		*v = c.r.positions(field{column, positionWidth, name})
	} else {
		c.w.positions(field{column, positionWidth, name}, *v)
	}
}

// hasGUIDs chooses between the endings of F 01: by the line, or else by the record.
func (c fieldCodec) hasGUIDs(column int, inRecord bool) bool {
	if c.r == nil {
		return inRecord
	}
	column += c.r.shift
	return c.r.offset(column) < len(c.r.line) && !c.r.endsNumber(column)
}

// alignNumber lets the fields that follow stand a column to either side, if
// that is where the number with these columns ends.
func (c fieldCodec) alignNumber(column, width int) {
	if c.r == nil {
		return
	}
	for _, shift := range [...]int{c.r.shift, 0, 1, -1} {
		if c.r.endsNumber(column + width - 1 + shift) {
			c.r.shiftTo(shift)
			return
		}
	}
}

// alignGUID does the same for a GUID that may stand one column later.
func (c fieldCodec) alignGUID(column int) {
	if c.r != nil && c.r.at(column+1) == '{' {
		c.r.shiftTo(1)
	}
}

func (c fieldCodec) reportShift() {
	if c.r != nil && c.r.shifted {
		c.r.Habit(CodeOtherColumns, c.r.pos(-1), "the last fields of a line stand one column from their printed place")
	}
}

// lineEndAt allows trailing blanks up to a line end at this column.
func (c fieldCodec) lineEndAt(column int) {
	if c.w != nil {
		c.w.longest = column - 1
	}
}

// rangeCheck states the range of the field just written. It is empty, and its
// methods do nothing, unless the record is being validated.
type rangeCheck struct{ w *lineWriter }

func (l rangeCheck) within(least, most int64) {
	if l.w != nil && (l.w.value < least || l.w.value > most) {
		l.w.report(CodeRange, fabkit.SeverityError, "%d is not from %d to %d", l.w.value, least, most)
	}
}

func (l rangeCheck) positive() {
	if l.w != nil && l.w.value == 0 {
		l.w.report(CodeRange, fabkit.SeverityError, "it must be more than 0")
	}
}

func (l rangeCheck) required() {
	if l.w != nil && l.w.value == 0 {
		l.w.report(CodeRequired, fabkit.SeverityError, "it is empty")
	}
}

func (l rangeCheck) oneOf(codes ...int) {
	if l.w != nil {
		l.checkCodes(fabkit.SeverityError, codes)
	}
}

// definedSoFar is oneOf for a field whose other values are only unassigned.
func (l rangeCheck) definedSoFar(codes ...int) {
	if l.w != nil {
		l.checkCodes(fabkit.SeverityWarning, codes)
	}
}

func (l rangeCheck) checkCodes(severity fabkit.Severity, codes []int) {
	if !slices.Contains(codes, int(l.w.value)) {
		// The copy keeps the caller's list off the heap.
		l.w.report(CodeRange, severity, "%d is not one of %v", l.w.value, slices.Clone(codes))
	}
}

func (l rangeCheck) resolvable() rangeCheck {
	if l.w != nil && l.w.checker.metric && l.w.value%int64(Millimetre/10) != 0 {
		l.w.report(CodeResolution, fabkit.SeverityWarning, "%s mm is finer than the machine's 0.1 mm", Millimetres.Format(Dim(l.w.value)))
	}
	return l
}
