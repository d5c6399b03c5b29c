package pxml

import (
	"bytes"
	"fmt"
	"math"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/num"
	"github.com/fabkit/fabkit/internal/xmltok"
)

// parseWord returns text as it is, or as the vocabulary, which may be nil, spells it.
func (d *Decoder) parseWord(tag string, text []byte, v *vocabulary) string {
	if v == nil || len(text) == 0 {
		return d.strings.Get(text)
	}
	for _, word := range v.words {
		if string(text) == word {
			return word
		}
	}
	for _, word := range v.words {
		if bytes.EqualFold(xmltok.Trim(text), []byte(word)) {
			// The specification itself spells this one both ways.
			if string(text) != "splicePos" && d.in.Listening() {
				d.in.Habit(CodeLetterCase, d.pos(tag), fmt.Sprintf("%s is read as %s", codec.Quote(text), word))
			}
			return word
		}
	}
	if !v.open && d.in.Listening() {
		if message := fmt.Sprintf("%s %s is none of %q", tag, codec.Quote(text), v.words); d.in.IsNew(CodeUnknownWord, message) {
			d.in.Depart(CodeUnknownWord, fabkit.SeverityWarning, d.pos(tag), message)
		}
	}
	return d.strings.Get(text)
}

func (d *Decoder) parseDateTime(tag string, text []byte) DateTime {
	value := DateTime(d.strings.Get(text))
	if d.in.Listening() {
		if _, err := value.Time(nil); err != nil {
			d.in.AcceptText(string(value))
			d.in.Depart(CodeDateTime, fabkit.SeverityWarning, d.pos(tag), tag+": "+err.Error())
		}
	}
	return value
}

// trimmed returns the text of a number or flag without blanks, and reports an empty one.
func (d *Decoder) trimmed(tag string, text []byte) []byte {
	text = xmltok.Trim(text)
	if len(text) == 0 && d.in.HearsHabits() && !isNil(d.field.extra) {
		d.in.Habit(CodeEmptyValue, d.pos(tag), tag+" is empty, and is read as absent")
	}
	return text
}

// isNil reports whether a field's attributes say that it has no value.
func isNil(field *Extra) bool {
	if field != nil {
		for _, a := range field.Attrs {
			if a.Name == "xsi:nil" && (a.Value == "true" || a.Value == "1") {
				return true
			}
		}
	}
	return false
}

func (d *Decoder) parseFlag(tag string, text []byte) (value, present bool) {
	text = d.trimmed(tag, text)
	switch string(text) {
	case "":
		return false, false
	case "true", "1":
		return true, true
	case "false", "0":
		return false, true
	}
	value = bytes.EqualFold(text, []byte("true"))
	if !value && !bytes.EqualFold(text, []byte("false")) {
		d.fail(tag, "%s is neither true nor false", codec.Quote(text))
	}
	d.in.Habit(CodeLetterCase, d.pos(tag), "true and false are not in lower case")
	return value, true
}

func (d *Decoder) parseNumber(tag string, text []byte) float64 {
	v, n := num.Short(text, 0)
	if n > 0 && n == len(text) {
		return v + 0
	}
	v, n = num.Float(text)
	if n == 0 || n < len(text) {
		v = d.parseIrregularNumber(tag, d.trimmed(tag, text))
	}
	d.in.NoteNumber(v, len(text))
	return v + 0 // which turns -0 into 0
}

func (d *Decoder) parseIrregularNumber(tag string, text []byte) float64 {
	if v, n := num.Float(text); n == len(text) {
		return v
	}
	v, n := num.CommaFloat(text)
	switch {
	case n < len(text) && bytes.ContainsAny(text, ",' \u00a0"):
		d.fail(tag, "%s is not a number: write it with a decimal point, and no separators or unit", codec.Quote(text))
	case n < len(text):
		d.fail(tag, "%s is not a finite number", codec.Quote(text))
	case !mayBeThousands(text):
		d.commas.decimal = true
	case d.commas.doubt == nil && !d.commas.decimal:
		d.commas.doubt = &fabkit.Error{Position: d.pos(tag), Path: d.path(tag),
			Err: fmt.Errorf("the comma in %s may be a decimal comma or separate thousands: write a decimal point", codec.Quote(text))}
	}
	d.in.Habit(CodeDecimalComma, d.pos(tag), "numbers have a decimal comma")
	return v
}

// commaUse settles what 1,250 means: it is 1.25 if, by the end of its record,
// the file has shown a comma that can only be decimal.
type commaUse struct {
	decimal bool
	doubt   *fabkit.Error
}

func (d *Decoder) checkCommas() {
	if doubt := d.commas.doubt; doubt != nil && !d.commas.decimal {
		d.in.Fail(doubt.Position, doubt.Path, doubt.Err)
	}
}

// mayBeThousands reports whether a number's one separator has one to three
// digits before it and three after.
func mayBeThousands(text []byte) bool {
	text = bytes.TrimLeft(text, "+-")
	i := bytes.IndexAny(text, ".,")
	return 1 <= i && i <= 3 && text[0] != '0' && len(text) == i+4 && !bytes.ContainsAny(text, "eE")
}

func (d *Decoder) parseInteger(tag string, text []byte) Int {
	text = d.trimmed(tag, text)
	if len(text) == 0 {
		return Int{}
	}
	v, n := num.Int(text)
	fraction := text[n:]
	switch {
	case n == 0 || v < math.MinInt || v > math.MaxInt:
		d.fail(tag, "%s is not an integer within range", codec.Quote(text))
	case len(fraction) == 0:
	case fraction[0] != '.' && fraction[0] != ',' || len(bytes.TrimRight(fraction, "0")) > 1:
		d.fail(tag, "%s is not an integer", codec.Quote(text))
	case mayBeThousands(text):
		d.fail(tag, "%s may have decimals or separate thousands: write the integer alone", codec.Quote(text))
	default:
		d.in.Habit(CodeIntegerForm, d.pos(tag), "integers are written with decimals")
	}
	return IntOf(int(v))
}
