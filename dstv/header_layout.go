package dstv

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
)

// headerSlots holds the line of each of the 24 values; nil for a missing one.
type headerSlots [headerLines]*headerLine

const (
	slotDrawing  = 1
	slotGrade    = 4
	slotQuantity = 5
	slotProfile  = 6
	slotCode     = identityLines
	slotLength   = slotCode + 1
	slotMitres   = slotLength + 8
	slotTexts    = slotLength + numberLines
)

// assignHeader works out which line is which value, and fills h.
func (d *Decoder) assignHeader(h *Header, lines []headerLine, atEOF bool) {
	var slots headerSlots
	if code := findProfileCode(lines); code >= 0 {
		slots[slotCode] = &lines[code]
		d.placeIdentity(&slots, lines[:code], lines[code].pos())
		d.placeNumbersAndTexts(&slots, slotLength, lines[code+1:], atEOF)
	} else if rest, ok := placeReordered(&slots, lines); ok {
		d.in.Depart(CodeHeaderReordered, fabkit.SeverityWarning, h.Pos,
			"the header runs order, part, position, length, quantity, profile, grade, and has no drawing or profile code")
		d.placeNumbersAndTexts(&slots, slotLength+1, rest, atEOF)
	} else {
		d.failHeader(h, lines, atEOF)
	}
	if d.in.Err == nil {
		d.fillHeader(h, &slots)
	}
}

// findProfileCode returns the index of the line that anchors the header: up to
// two letters, after the identity and before the dimensions.
func findProfileCode(lines []headerLine) int {
	for i := identityLines - 1; i < len(lines); i++ {
		text := lines[i].text
		if len(text) == 0 || len(text) > 2 || !isLetter(text[0]) || !isLetter(text[len(text)-1]) {
			continue
		}
		if _, count := numberRun(lines[i+1:]); count >= minNumbers && (i == slotCode || ProfileCode(strings.ToUpper(text)).known()) {
			return i
		}
	}
	return -1
}

// numberRun returns how many lines at the start are numbers or blank, and how
// many of those are numbers.
func numberRun(lines []headerLine) (length, count int) {
	for ; length < len(lines) && (lines[length].numeric || lines[length].text == ""); length++ {
		if lines[length].numeric {
			count++
		}
	}
	return length, count
}

// placeReordered recognises the one other order that exporters are known to write.
func placeReordered(slots *headerSlots, lines []headerLine) (rest []headerLine, ok bool) {
	for _, skipBlanks := range [...]bool{false, true} {
		var first []*headerLine
		for rest = lines; len(rest) > 0 && len(first) < identityLines; rest = rest[1:] {
			if rest[0].text != "" || !skipBlanks {
				first = append(first, &rest[0])
			}
		}
		if _, count := numberRun(rest); count < numberLines-1 || !first[3].numeric || first[5].numeric || first[6].numeric {
			continue
		}
		if _, ok := parseQuantity(first[4].text); ok {
			for i, slot := range [...]int{0, 2, 3, slotLength, slotQuantity, slotProfile, slotGrade} {
				slots[slot] = first[i]
			}
			return rest, true
		}
	}
	return nil, false
}

// failHeader names the line at fault if the header has the usual order.
func (d *Decoder) failHeader(h *Header, lines []headerLine, atEOF bool) {
	if len(lines) > slotCode && ProfileCode(strings.ToUpper(lines[slotCode].text)).known() {
		if length, _ := numberRun(lines[slotLength:]); slotLength+length < len(lines) && length < numberLines {
			d.failNumber(h.numberFields()[length].path, &lines[slotLength+length])
		}
	}
	if atEOF && len(lines) < slotLength+minNumbers {
		d.in.Fail(d.in.At(0), "Header", io.ErrUnexpectedEOF)
	}
	d.in.Failf(h.Pos, "Header", "%w: the values after ST are in no known order (no profile code followed by the dimensions)", fabkit.ErrWrongFormat)
}

func (d *Decoder) failNumber(path string, line *headerLine) {
	d.in.Failf(line.pos(), path, "%s is not a number", codec.Quote(line.text))
}

// dropBlanks makes lines fit into room if blank lines are all that is too much:
// first those with no indent, which cannot be empty values, and then the others.
func (d *Decoder) dropBlanks(lines []headerLine, room int) []headerLine {
	if len(lines) <= room {
		return lines
	}
	for _, blank := range [...]func(headerLine) bool{
		func(l headerLine) bool { return l.void },
		func(l headerLine) bool { return l.text == "" },
	} {
		if i := slices.IndexFunc(lines, blank); len(lines) > room && i >= 0 {
			d.in.Habit(CodeBlankLine, lines[i].pos(), "empty lines are ignored")
			lines = slices.DeleteFunc(lines, blank)
		}
	}
	return lines
}

func (d *Decoder) placeIdentity(slots *headerSlots, lines []headerLine, end fabkit.Position) {
	lines = d.dropBlanks(lines, identityLines)
	switch len(lines) {
	case identityLines:
		for i := range lines {
			slots[i] = &lines[i]
		}
	case identityLines - 1:
		d.in.Depart(CodeHeaderShort, fabkit.SeverityWarning, lines[0].pos(),
			"one of order, drawing, part number, position and grade is missing; taken to be the drawing")
		slots[0] = &lines[0]
		for i := slotDrawing; i < len(lines); i++ {
			slots[i+1] = &lines[i]
		}
	default:
		d.in.Failf(end, "Header", "%d values come before the profile code, and there should be %d", len(lines), identityLines)
	}
}

// placeNumbersAndTexts fills the slots from first on.
func (d *Decoder) placeNumbersAndTexts(slots *headerSlots, first int, lines []headerLine, atEOF bool) {
	_, count := numberRun(lines)
	complete := count >= slotTexts-first
	slot, mitred := first, false
	for ; slot < slotTexts && len(lines) > 0 && (lines[0].numeric || lines[0].text == ""); lines = lines[1:] {
		switch line := &lines[0]; {
		case line.numeric:
			mitred = mitred || slot >= slotMitres && line.value != 0
			slots[slot] = line
			slot++
		case complete:
			d.in.Habit(CodeBlankLine, line.pos(), "empty lines are ignored")
		default:
			slot++
		}
	}
	// With numbers missing there is no telling which, so the rest is trusted
	// only where a shift cannot cut the part wrongly.
	switch gap := first + slices.Index(slots[first:slotTexts], nil); {
	case complete:
	case atEOF && len(lines) == 0 && slot < slotTexts:
		d.in.Fail(d.in.At(0), "Header", io.ErrUnexpectedEOF)
	case len(lines) > 0 && (slot < slotMitres || slot < slotTexts && len(lines) > 1 && lines[1].numeric):
		d.failNumber(new(Header).numberFields()[slot-slotLength].path, &lines[0])
	case slot < slotMitres || gap < slotLength+minNumbers || mitred && slots[slotTexts-1] == nil:
		d.in.Failf(d.in.At(0), "Header", "%d numbers follow where there should be %d, so it is unclear which is which", count, slotTexts-first)
	default:
		d.in.Depart(CodeHeaderShort, fabkit.SeverityWarning, slots[gap-1].pos(),
			fmt.Sprintf("the header has %d numbers here instead of %d; the missing ones are taken as 0", count, slotTexts-first))
	}
	d.placeTexts(slots[slotTexts:], lines)
}

func (d *Decoder) placeTexts(slots []*headerLine, lines []headerLine) {
	if len(lines) < len(slots) {
		d.in.Depart(CodeHeaderTextsMissing, fabkit.SeverityInfo, d.in.At(0), "the header has fewer than four text lines")
	}
	for len(lines) > len(slots) && lines[len(lines)-1].text == "" && slices.IndexFunc(lines[len(slots):], hasText) < 0 {
		d.in.Habit(CodeBlankLine, lines[len(lines)-1].pos(), "empty lines are ignored")
		lines = lines[:len(lines)-1]
	}
	lines = d.dropBlanks(lines, len(slots))
	if len(lines) > len(slots) {
		extra := &lines[len(slots)]
		d.in.Failf(extra.pos(), "Header", "%s follows the four text lines and is no block code", codec.Quote(extra.text))
		return
	}
	for i := range lines {
		slots[i] = &lines[i]
	}
}

func hasText(l headerLine) bool { return l.text != "" }
