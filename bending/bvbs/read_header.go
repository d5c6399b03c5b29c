package bvbs

import "github.com/fabkit/fabkit"

// headerRank orders the letters of the header from 1. An unknown letter has 0.
var headerRank = func() (rank [256]uint8) {
	for i := range len(headerLetters) {
		rank[headerLetters[i]] = uint8(i + 1)
	}
	return rank
}()

func (d *Decoder) readHeader(required letterSet) {
	h := &d.item.Header
	var seen, given letterSet
	var last uint8
	for letter, ok := d.field(); ok; letter, ok = d.field() {
		rank := headerRank[letter]
		if rank == 0 {
			h.Extra = d.extra(h.Extra)
			continue
		}
		if rank < last {
			d.in.Habit(CodeOrder, d.here(), "header fields are not in the guideline's order")
		}
		last = rank
		d.once(&seen, letter, "Header")
		if d.readHeaderField(h, &d.before, letter) {
			given |= bit(letter)
		}
	}
	h.Empty = (required & numericLetters &^ given).inHeaderOrder()
	if d.in.Err != nil || !d.in.Listening() {
		return
	}
	if missing := required &^ seen; missing != 0 && !d.reportedMissing {
		d.reportedMissing = true
		d.in.Habit(CodeFieldMissing, d.in.At(groupBytes+1), "the header lacks fields that must be there, if only empty: "+missing.inHeaderOrder())
	}
	if given&bit('n') == 0 {
		d.in.Depart(CodeValueMissing, fabkit.SeverityWarning, d.in.At(groupBytes+1), "the item has no quantity; read as 0")
	}
}

// readHeaderField reports whether the field holds a number.
func (d *Decoder) readHeaderField(h, before *Header, letter byte) (given bool) {
	switch letter {
	case 'j':
		h.Project = d.text(before.Project)
	case 'r':
		h.Drawing = d.text(before.Drawing)
	case 'i':
		h.Revision = d.text(before.Revision)
	case 'p':
		h.Mark = d.text(before.Mark)
	case 'l':
		h.Length, given = d.number("Length")
	case 'n':
		var n float64
		n, given = d.number("Quantity")
		h.Quantity = d.whole("Quantity", n)
	case 'e':
		h.Weight, given = d.number("Weight")
	case 'd':
		h.Diameter, given = d.number("Diameter")
	case 'g':
		h.Grade = d.text(before.Grade)
	case 's':
		h.Mandrel, given = d.number("Mandrel")
	case 'm':
		h.Type = d.text(before.Type)
	case 'b':
		h.Width, given = d.number("Width")
	case 'h':
		h.Height, given = d.number("Height")
	case 'v':
		h.Author = d.text(before.Author)
	case 'a':
		h.Layer = d.text(before.Layer)
	case 't':
		h.Step, given = d.number("Step")
	case 'c':
		h.Set = d.text(before.Set)
	}
	return given
}
