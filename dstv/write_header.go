package dstv

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/num"
)

func (e *Encoder) writeHeader(h *Header) {
	if e.block != (blockCode{}) {
		e.out.Reject("Header", "a file has one header")
	}
	e.checkHeader(h)
	e.block = codeStart
	e.out.Buf = append(e.out.Buf, "ST"...)
	e.out.EndLine()
	for _, field := range h.qualifiedFields() {
		if value := *field.value; value != "" {
			if field.choices != nil && !slices.Contains(field.choices, value) {
				e.out.Reject(field.path, "%s is not one of %v", codec.Quote(value), field.choices)
			}
			e.checkTrimmed(field.path, value)
			e.writeComment(field.path, qualifiedPrefix+field.key+"="+value)
		}
	}

	comments, written := h.Comments, 0
	beginLine := func() {
		comments = e.writeCommentsUpTo("Header.Comments", comments, written)
		written++
		e.out.Buf = append(e.out.Buf, indent...)
	}
	textLine := func(path, text string) {
		beginLine()
		if tooLong(text, maxTextChars) && !e.wasRead(h, text) {
			e.out.Reject(path, "%s is longer than %d characters", codec.Quote(text), maxTextChars)
		}
		e.appendText(path, text)
		e.out.EndLine()
	}
	for _, field := range h.identityFields() {
		textLine(field.path, *field.value)
	}
	textLine("Header.Quantity", strconv.Itoa(h.Quantity))
	textLine("Header.Profile", h.Profile)
	textLine("Header.ProfileCode", string(h.ProfileCode))
	for i, field := range h.numberFields() {
		beginLine()
		decimals := 2
		if field.value == &h.Weight || field.value == &h.PaintArea || slotLength+i >= slotMitres {
			decimals = 3
		}
		e.appendNumber(field.path, *field.value, decimals)
		if field.value == &h.Length && e.out.Tidy(h.SawLength) != 0 && e.checkFinite("Header.SawLength", h.SawLength) {
			e.out.Buf = num.AppendFloat(append(e.out.Buf, ','), e.out.Tidy(h.SawLength), 2)
		}
		e.out.EndLine()
	}
	for _, text := range h.Texts {
		textLine("Header.Texts", text)
	}
	if e.out.Tidy(h.OuterRadius) != 0 && e.checkFinite("Header.OuterRadius", h.OuterRadius) {
		e.writeComment("Header.OuterRadius", qualifiedPrefix+outerRadiusKey+"="+string(num.AppendFloat(nil, e.out.Tidy(h.OuterRadius), 2)))
	}
	e.writeCommentsUpTo("Header.Comments", comments, math.MaxInt)
}

func (e *Encoder) checkHeader(h *Header) {
	if first := cmp.Or(h.Order, h.Drawing, h.PartNumber, h.Position, h.Grade); strings.HasPrefix(first, "**") {
		e.out.Reject("Header", "its first text, %s, would be read as a comment", codec.Quote(first))
	}
	if h.Quantity < 0 || h.Quantity > math.MaxInt32 {
		e.out.Reject("Header.Quantity", "%d is out of range", h.Quantity)
	}
	if !h.ProfileCode.known() && !e.wasRead(h, string(h.ProfileCode)) {
		e.out.Reject("Header.ProfileCode", "%s is not a profile code", codec.Quote(string(h.ProfileCode)))
	}
}

// wasRead reports whether an irregular text is one that a decoder accepted.
func (e *Encoder) wasRead(h *Header, text string) bool {
	return slices.Contains(h.asRead, text) || e.out.AcceptsText(text)
}
