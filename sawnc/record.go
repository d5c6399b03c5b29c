package sawnc

import (
	"slices"

	"github.com/fabkit/fabkit"
)

// Record is one line:
//
//   - of a part list: *[List], *[Status], *[DatabaseUse];
//   - of a part: *[Part], *[Stacking], *[Tag], *[Label], *[Surface], *[Edging],
//     *[Drilling], *[Window], *[Groove], *[Milling], *[CornerCuts], *[Mitres], *[Steps];
//   - of the other files: *[Header], *[Board], *[Edge], *[Packing], *[Strapping],
//     *[StrappingRule], *[ProtectionBoard];
//   - of any file: *[Text], *[End], *[Unknown], *[Blank].
type Record interface{ id() lineID }

// Kind is the identifier that a line opens with, such as "F 01" or "L$".
type Kind string

// The kinds of [Header].
const (
	KindBoardDatabase      Kind = "B 02" // .pdb
	KindEdgeDatabase       Kind = "K 02" // .kdb
	KindPackingDatabase    Kind = "W 02" // .vdb
	KindStrappingDatabase  Kind = "U 02" // .umr
	KindStrappingRules     Kind = "U 11" // .urr
	KindProtectionDatabase Kind = "X 02" // .sdb
)

// Line is what every line of fixed fields has besides them. It also remembers
// how the line was spelt, where the format leaves a choice.
type Line struct {
	Extra string          `json:",omitzero"` // columns after the last known field
	Pos   fabkit.Position `json:"-"`         // where it was read
	spelt sourceForm
}

func (l *Line) line() *Line { return l }

// fixedRecord is a record with a layout.
type fixedRecord interface {
	Record
	line() *Line
	layout(c fieldCodec)
}

// Header opens a database or a file of strapping rules.
type Header struct {
	Kind      Kind
	Units     Units  // 3, or 5 in B 02
	Material  string `json:",omitzero"` // 3, B 02 only: the board type
	Thickness Dim    `json:",omitzero"` // 4, B 02 only
	Line
}

// Text is a line of free text that belongs to a part, a board or a packing
// instruction.
type Text struct {
	Use   TextUse
	Index int             // from 0: what is added to the first line number of its use
	Text  string          // 3: up to 110 characters, or 20 for packing
	Pos   fabkit.Position `json:"-"`
	spelt sourceForm
}

// TextUse says what a [Text] is for.
type TextUse string

// The uses of text lines.
const (
	TextCustomer TextUse = "customer" // F 10 to F 29
	TextTag      TextUse = "tag"      // F 30 to F 49
	TextLabel    TextUse = "label"    // F 60 to F 79
	TextBoard    TextUse = "board"    // B 10 to B 19
	TextPacking  TextUse = "packing"  // W 10 to W 19
)

type textRange struct {
	use          TextUse
	first        lineID
	count, width int
}

var textRanges = [...]textRange{
	{TextCustomer, 'F'<<8 | 10, 20, 110},
	{TextTag, 'F'<<8 | 30, 20, 110},
	{TextLabel, 'F'<<8 | 60, 20, 110},
	{TextBoard, 'B'<<8 | 10, 10, 110},
	{TextPacking, 'W'<<8 | 10, 10, 20},
}

// textRangeOf returns the range that holds a line, or nil.
func textRangeOf(id lineID) *textRange {
	for i := range textRanges {
		if r := &textRanges[i]; id >= r.first && int(id-r.first) < r.count {
			return r
		}
	}
	return nil
}

// End is the line that closes a file. An encoder's Close writes it if need be.
type End struct {
	Kind Kind            // "L$", "B$", "K$", "W$", "U$" or "X$"
	Pos  fabkit.Position `json:"-"`
}

// Unknown is a line that has no layout: one of the reserved L 99, F 81, F 99 and
// B 99, or one that the specification does not have. In a [File] it may also be
// a known line that has no place there.
type Unknown struct {
	Text  string          // the whole line, with its identifier
	Pos   fabkit.Position `json:"-"`
	spelt sourceForm
}

// Blank is an empty line. A [File] does not keep it.
type Blank struct{}

func (*List) id() lineID            { return idList }
func (*DatabaseUse) id() lineID     { return idDatabaseUse }
func (*Status) id() lineID          { return idStatus }
func (*Part) id() lineID            { return idPart }
func (*Stacking) id() lineID        { return idStacking }
func (*Tag) id() lineID             { return idTag }
func (*Label) id() lineID           { return idLabel }
func (*Edging) id() lineID          { return idEdging }
func (*Drilling) id() lineID        { return idDrilling }
func (*Window) id() lineID          { return idWindow }
func (*Groove) id() lineID          { return idGroove }
func (*Milling) id() lineID         { return idMilling }
func (*CornerCuts) id() lineID      { return idCornerCuts }
func (*Mitres) id() lineID          { return idMitres }
func (*Steps) id() lineID           { return idSteps }
func (*Board) id() lineID           { return idBoard }
func (*Edge) id() lineID            { return idEdge }
func (*Packing) id() lineID         { return idPacking }
func (*Strapping) id() lineID       { return idStrapping }
func (*StrappingRule) id() lineID   { return idStrappingRule }
func (*ProtectionBoard) id() lineID { return idProtectionBoard }
func (*Blank) id() lineID           { return noID }
func (u *Unknown) id() lineID       { return identify(u.Text) }

// The records whose fields choose their identifier have noID if those are wrong.

func (s *Surface) id() lineID {
	switch s.Side {
	case Top:
		return idTopSurface
	case Bottom:
		return idBottomSurface
	}
	return noID
}

func (h *Header) id() lineID {
	if id := h.Kind.id(); id.isHeader() {
		return id
	}
	return noID
}

func (e *End) id() lineID {
	if id := e.Kind.id(); id.isEnd() && id.known() {
		return id
	}
	return noID
}

func (t *Text) id() lineID {
	i := slices.IndexFunc(textRanges[:], func(r textRange) bool { return r.use == t.Use })
	if i < 0 || t.Index < 0 || t.Index >= textRanges[i].count {
		return noID
	}
	return textRanges[i].first + lineID(t.Index)
}
