package sawnc

import (
	"io"
	"time"

	"github.com/fabkit/fabkit/internal/codec"
)

// NewPartList returns an empty list that is created and due on the day of now.
// [File.Add] adds parts to it.
func NewPartList(name string, units Units, now time.Time) *File {
	return &File{
		List:        &List{Name: name, Units: units, Created: DateOf(now), Delivery: DateOf(now)},
		DatabaseUse: withDefaults(new(DatabaseUse)),
	}
}

// NewPart returns a part with the specification's defaults, whose cut size and
// finished size are both a by b.
func NewPart(material string, thickness, a, b Dim, quantity int) *Part {
	p := withDefaults(new(Part))
	p.Material, p.Thickness, p.Quantity = material, thickness, quantity
	p.CutA, p.CutB, p.FinishedA, p.FinishedB = a, b, a, b
	p.StockID, p.UsageID, p.RemainderID = NullGUID, NullGUID, NullGUID
	return p
}

// NewBoard returns a board with the specification's defaults.
func NewBoard(material string, thickness, a, b Dim, inStock int) *Board {
	board := withDefaults(new(Board))
	board.Material, board.Thickness, board.A, board.B, board.InStock = material, thickness, a, b, inStock
	return board
}

// NewStacking returns a stacking line with the specification's defaults, and
// [Unset] where it has none.
func NewStacking() *Stacking { return withDefaults(new(Stacking)) }

// NewSteps returns the steps that a part has if it does not state them.
func NewSteps() *Steps { return withDefaults(new(Steps)) }

// NewLabel returns a label line with the specification's defaults.
func NewLabel(layout string) *Label {
	l := withDefaults(new(Label))
	l.Layout = layout
	return l
}

// NewTag returns a packing tag line with the specification's defaults.
func NewTag(layout string) *Tag { return &Tag{NewLabel(layout).Printing} }

// NewStrapping returns a strapping instruction with the specification's
// defaults, and [Unset] for the counts that have none.
func NewStrapping(name string) *Strapping {
	s := withDefaults(new(Strapping))
	s.Name = name
	return s
}

// NewProtectionBoard returns the first board of a group, free to lie in any direction.
func NewProtectionBoard(group string, thickness, a, b Dim) *ProtectionBoard {
	board := withDefaults(new(ProtectionBoard))
	board.Group, board.Thickness, board.A, board.B = group, thickness, a, b
	return board
}

// withDefaults reads an empty line into a record, with a reporter that has stopped.
func withDefaults[R fixedRecord](rec R) R {
	rec.layout(fieldCodec{r: &lineReader{Reporter: &codec.Reporter{Err: io.EOF}}})
	return rec
}
