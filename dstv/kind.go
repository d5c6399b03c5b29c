package dstv

import (
	"fmt"
	"slices"

	"github.com/fabkit/fabkit"
)

// Kind names the type of a [Record], in [Part].Order.
type Kind uint8

// The kinds of record that a Part holds.
const (
	KindHeader Kind = iota + 1
	KindBlock
	KindHole
	KindContour
	KindMarking
	KindCut
	KindTolerance
	KindCamber
	KindSection
	KindBend
	KindInfo
	KindPlane
	KindComment
	KindUnknown
)

func (*Header) kind() Kind    { return KindHeader }
func (*Block) kind() Kind     { return KindBlock }
func (*Hole) kind() Kind      { return KindHole }
func (*Contour) kind() Kind   { return KindContour }
func (*Marking) kind() Kind   { return KindMarking }
func (*Cut) kind() Kind       { return KindCut }
func (*Tolerance) kind() Kind { return KindTolerance }
func (*Camber) kind() Kind    { return KindCamber }
func (*Section) kind() Kind   { return KindSection }
func (*Bend) kind() Kind      { return KindBend }
func (*Info) kind() Kind      { return KindInfo }
func (*Plane) kind() Kind     { return KindPlane }
func (*Comment) kind() Kind   { return KindComment }
func (*Unknown) kind() Kind   { return KindUnknown }
func (*Blank) kind() Kind     { return 0 }

func (r *Header) position() fabkit.Position    { return r.Pos }
func (r *Block) position() fabkit.Position     { return r.Pos }
func (r *Hole) position() fabkit.Position      { return r.Pos }
func (r *Contour) position() fabkit.Position   { return r.Pos }
func (r *Marking) position() fabkit.Position   { return r.Pos }
func (r *Cut) position() fabkit.Position       { return r.Pos }
func (r *Tolerance) position() fabkit.Position { return r.Pos }
func (r *Camber) position() fabkit.Position    { return r.Pos }
func (r *Section) position() fabkit.Position   { return r.Pos }
func (r *Bend) position() fabkit.Position      { return r.Pos }
func (r *Info) position() fabkit.Position      { return r.Pos }
func (r *Plane) position() fabkit.Position     { return r.Pos }
func (r *Comment) position() fabkit.Position   { return r.Pos }
func (r *Unknown) position() fabkit.Position   { return r.Pos }
func (*Blank) position() fabkit.Position       { return fabkit.Position{} }

var kindNames = [...]string{"", "header", "block", "hole", "contour", "marking", "cut", "tolerance",
	"camber", "section", "bend", "info", "plane", "comment", "unknown"}

// String returns the kind's name, such as "hole".
func (k Kind) String() string {
	if int(k) < len(kindNames) {
		return kindNames[k]
	}
	return ""
}

// MarshalText returns the kind's name.
func (k Kind) MarshalText() ([]byte, error) { return []byte(k.String()), nil }

// UnmarshalText reads a kind's name.
func (k *Kind) UnmarshalText(text []byte) error {
	i := slices.Index(kindNames[:], string(text))
	if i < 0 {
		return fmt.Errorf("dstv: %q is not a kind of record", text)
	}
	*k = Kind(i)
	return nil
}
