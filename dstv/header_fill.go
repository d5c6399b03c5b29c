package dstv

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/num"
	"github.com/fabkit/fabkit/internal/textio"
)

// fillHeader converts the placed lines into the fields of h.
func (d *Decoder) fillHeader(h *Header, slots *headerSlots) {
	for i, field := range h.identityFields() {
		*field.value = d.headerText(h, field.path, slots[i])
	}
	var ok bool
	h.Quantity, ok = parseQuantity(slots[slotQuantity].text)
	if !ok {
		d.in.Failf(slots[slotQuantity].pos(), "Header.Quantity", "%s is not a whole number", codec.Quote(slots[slotQuantity].text))
	}
	h.Profile = d.headerText(h, "Header.Profile", slots[slotProfile])
	commas := false
	for i, field := range h.numberFields() {
		if line := slots[slotLength+i]; line != nil {
			*field.value = line.value
			d.in.NoteNumber(line.value, len(line.text))
			if line.comma && i > 0 {
				commas = true
				d.reportDecimalComma(line.pos())
				if _, n := num.CommaFloat([]byte(line.text)); n != len(line.text) {
					d.failNumber(field.path, line)
				}
			}
		}
	}
	if slots[slotLength].comma {
		d.splitLengths(h, slots[slotLength], commas)
	}
	for i := range h.Texts {
		h.Texts[i] = d.headerText(h, "Header.Texts", slots[slotTexts+i])
	}
	d.fillProfileCode(h, slots[slotCode])
	d.in.NoteNumber(h.OuterRadius, math.MaxInt)

	d.reportMarkGuess(h)

	placed := 0
	for slot, line := range slots {
		for ; line != nil && placed < line.comments; placed++ {
			h.Comments[placed].After = slot
		}
	}
}

func (d *Decoder) headerText(h *Header, path string, line *headerLine) string {
	if line == nil {
		return ""
	}
	if line.text == "-" {
		d.in.Habit(CodePlaceholder, line.pos(), `"-" seems to stand for an empty text`)
	}
	if d.reportTooLong(line.pos(), path, line.text, maxTextChars) {
		h.asRead = append(h.asRead, line.text)
	}
	return line.text
}

func (d *Decoder) reportTooLong(pos fabkit.Position, path, text string, limit int) bool {
	if !tooLong(text, limit) {
		return false
	}
	d.in.AcceptText(text)
	d.in.Depart(CodeTextTooLong, fabkit.SeverityWarning, pos, fmt.Sprintf("%s is longer than %d characters", path, limit))
	return true
}

func tooLong(text string, limit int) bool {
	return len(text) > limit && utf8.RuneCountInString(text) > limit
}

func parseQuantity(text string) (int, bool) {
	if n, err := strconv.ParseUint(text, 10, 31); err == nil {
		return int(n), true
	}
	v, numeric, comma := scanHeaderNumber([]byte(text))
	// "1.000" and "1,000" could be a thousand.
	_, decimals, _ := strings.Cut(strings.ReplaceAll(text, ",", "."), ".")
	ok := numeric && len(decimals) != 3 && (!comma || strings.Trim(decimals, "0") == "")
	return int(v), ok && v == math.Trunc(v) && v >= 0 && v <= math.MaxInt32
}

// splitLengths reads a length line with commas, which may be decimal commas or
// come before the saw length. The header's other numbers tell which.
func (d *Decoder) splitLengths(h *Header, line *headerLine, decimalCommas bool) {
	read := func(text string) float64 {
		var scratch [32]byte
		number := textio.Trim(append(scratch[:0], strings.Replace(text, ",", ".", 1)...))
		v, n := num.Float(number)
		if n != len(number) {
			d.failNumber("Header.Length", line)
		}
		d.in.NoteNumber(v, n)
		return v
	}
	first, rest, _ := strings.Cut(line.text, ",")
	_, n := num.CommaFloat([]byte(line.text))
	switch commas := strings.Count(line.text, ","); {
	case n == len(line.text) && (decimalCommas || read(rest) < read(first)):
		h.Length = line.value
		d.reportDecimalComma(line.pos())
	case commas == 1:
		h.Length, h.SawLength = read(first), read(rest)
	case commas == 3 && decimalCommas:
		decimals, second, _ := strings.Cut(rest, ",")
		h.Length, h.SawLength = read(first+","+decimals), read(second)
	default:
		d.in.Failf(line.pos(), "Header.Length", "%s is more than a length and a saw length", codec.Quote(line.text))
	}
	if h.SawLength != 0 && h.SawLength < h.Length {
		d.in.Depart(CodeSawLength, fabkit.SeverityWarning, line.pos(), "the saw length is shorter than the part")
	}
}

func (d *Decoder) fillProfileCode(h *Header, line *headerLine) {
	if line == nil {
		h.ProfileCode = guessProfileCode(h)
		d.header.codeUnsure = h.ProfileCode == ProfileSpecial
		if d.in.Listening() {
			d.in.Note(CodeProfileCodeGuessed, fabkit.SeverityWarning, h.Pos,
				"profile code "+string(h.ProfileCode)+" is derived from the name "+codec.Quote(h.Profile)+" and the dimensions")
		}
		return
	}
	h.ProfileCode = ProfileCode(strings.ToUpper(line.text))
	if string(h.ProfileCode) != line.text {
		d.in.Habit(CodeLetterCase, line.pos(), "the profile code is in lower case")
	}
	if !h.ProfileCode.known() {
		h.asRead = append(h.asRead, string(h.ProfileCode))
		d.in.AcceptText(string(h.ProfileCode))
		d.in.Depart(CodeProfileCodeUnknown, fabkit.SeverityError, line.pos(), fmt.Sprintf("profile code %s is unknown", h.ProfileCode))
	}
}
