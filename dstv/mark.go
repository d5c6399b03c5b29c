package dstv

import (
	"fmt"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
)

// Mark returns the piece mark: the field that MarkField names. Without that, it
// is the field that an opening comment such as "** B7.nc1" repeats. Failing that
// it is Position, unless that is empty, or is a bare number while Drawing and
// PartNumber agree on a name such as B7.
func (h *Header) Mark() string {
	mark, _ := h.markAndDoubt()
	return mark
}

// markAndDoubt returns the piece mark and, if that is a guess, what it rests on.
func (h *Header) markAndDoubt() (mark, doubt string) {
	switch {
	case h.MarkField == MarkInPartNumber && h.PartNumber != "":
		return h.PartNumber, ""
	case h.MarkField == MarkInPosition && h.Position != "", h.PartNumber == h.Position && h.Position != "":
		return h.Position, ""
	}
	name := h.fileName()
	switch {
	case name == "":
	case strings.EqualFold(name, h.Position):
		return h.Position, ""
	case h.Drawing == h.Position && h.Position != "": // two lines outweigh the comment
	case strings.EqualFold(name, h.PartNumber):
		return h.PartNumber, "the part number, which the file name in the comment repeats"
	case strings.EqualFold(name, h.Drawing) && !isName(h.Position):
		return h.Drawing, "the drawing number, which the file name in the comment repeats"
	}
	switch {
	case h.Position == "" || h.Position == "-" && h.PartNumber != "":
		return h.PartNumber, ""
	case h.PartNumber == "" || h.PartNumber == "-" || h.Drawing == h.Position:
		return h.Position, ""
	case isName(h.Position) && isNumber(h.PartNumber) && (name == "" || !strings.EqualFold(name, h.Drawing)): // a phase, and then the mark
		return h.Position, ""
	case h.Drawing == h.PartNumber && isName(h.PartNumber) && isNumber(h.Position):
		return h.PartNumber, "the part number, which the drawing number repeats"
	}
	return h.Position, "the position number"
}

const digits = "0123456789"

// isName reports whether a text has both digits and other characters, as most marks do.
func isName(text string) bool {
	return strings.ContainsAny(text, digits) && !isNumber(text)
}

func isNumber(text string) bool { return strings.Trim(text, digits) == "" }

// fileName returns the name, without its extension, that a comment gives the file.
func (h *Header) fileName() string {
	for _, c := range h.Comments {
		text := strings.TrimSpace(c.Text)
		dot := strings.LastIndexByte(text, '.')
		if dot > 0 && (strings.EqualFold(text[dot:], ".nc1") || strings.EqualFold(text[dot:], ".nc")) {
			return text[strings.LastIndexAny(text[:dot], `/\`)+1 : dot]
		}
	}
	return ""
}

func (d *Decoder) reportMarkGuess(h *Header) {
	if !d.in.HearsHabits() {
		return
	}
	if mark, doubt := h.markAndDoubt(); doubt != "" {
		d.in.Note(CodeMarkGuessed, fabkit.SeverityInfo, h.Pos,
			fmt.Sprintf("the file does not say which line is the piece mark; %s is taken from %s", codec.Quote(mark), doubt))
	}
}
