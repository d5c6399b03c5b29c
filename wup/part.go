package wup

import "strconv"

// Part is a *[Module], a *[RawPart], a *[Member] or a *[Layer].
type Part interface {
	Record
	isPart()
}

// Parts is a list of parts in the order of the file.
type Parts []Part

// Module is a MODUL: a prefabricated assembly, such as the frame of a window.
// All positions inside it count from its origin.
type Module struct {
	Length, Width, Height float64 // lx, by, hz: its extent along X, Y and Z
	X, Y, Z               float64 // its origin
	Name                  string
	Item
	Parts Parts `json:",omitempty"`
	End   *End  `json:",omitempty"`
}

// RawPart is an RT: a piece of stock from which its members are cut. Without an
// End it lasts until the next part that is not a member.
type RawPart struct {
	Length, Width, Height float64 // lx, by, hz
	X, Y, Z               float64
	Material              MaterialIndex // i
	Name                  string
	Item
	Steps   Steps    `json:",omitempty"`
	Members []Member `json:",omitempty"`
	End     *End     `json:",omitempty"`
}

// Member is a timber of the frame, or a built-in part. Its steps count from its
// own corner, with x along its length, y across its width and z up its height.
type Member struct {
	Kind   MemberKind
	Length float64 // lx; ly for a stud, whose length runs along Y
	Width  float64 // by; bx for a stud
	Height float64 // hz, through the element
	X, Y   float64 // its lowest corner; not for MemberFourCorners and MemberSixCorners

	// Z is nil if the file has none. Material.Installation then places the member.
	Z *float64 `json:",omitempty"`

	Corners  []Corner      `json:",omitempty"` // of MemberFourCorners and MemberSixCorners; the grain runs from the first to the last
	Material MaterialIndex // i
	Name     string
	Item
	Outline Polygon `json:",omitempty"` // of MemberPolygon
	Steps   Steps   `json:",omitempty"`
}

// MemberKind is the keyword of a [Member].
type MemberKind string

// The kinds of member.
const (
	MemberTopPlate    MemberKind = "OG"
	MemberBottomPlate MemberKind = "UG"
	MemberRail        MemberKind = "LS" // any other timber along X
	MemberStud        MemberKind = "QS" // a timber along Y
	MemberFourCorners MemberKind = "BT4"
	MemberSixCorners  MemberKind = "BT6"
	MemberPolygon     MemberKind = "BTn"
	MemberBuiltIn     MemberKind = "EBT" // such as a steel beam
)

// Corner is a corner of a member or of boarding.
type Corner struct{ X, Y float64 }

// Layer is a run of panels with the same Side and Layer, and the steps after
// them. The steps act on the whole layer, in the coordinates of the element or
// module. A file may come back to a layer, which gives another Layer. One with
// no panels holds steps that follow no part.
//
// A Layer has no line of its own, so a [Decoder] never returns one.
type Layer struct {
	Panels []Panel `json:",omitempty"`
	Steps  Steps   `json:",omitempty"`
}

// Panel is a sheet, a batten or a membrane (PLI, PLA), or an area of boarding
// (SLI, SLA).
type Panel struct {
	Side      Side
	Layer     int     // 1 to 10, from the frame outwards; 0 lies within the frame
	Length    float64 // lx, along X
	Width     float64 // by, along Y
	Thickness float64 // hz
	X, Y      float64 // its lowest corner; not for boarding

	// Z is its lowest face. It is nil if it follows from the layers beneath.
	Z *float64 `json:",omitempty"`

	// Boarding makes the line an SLI or SLA. It holds six corners,
	// anticlockwise from the bottom left.
	Boarding []Corner `json:",omitempty"`

	Material MaterialIndex // i
	Name     string
	Item
	Outline Polygon `json:",omitempty"` // if present, it overrides Length and Width
}

// Side is a face of the element.
type Side string

// The sides, by the last letter of PLI and PLA.
const (
	Inside  Side = "I"
	Outside Side = "A"
)

const (
	maxLayer        = 10
	boardingCorners = 6
)

// Keyword returns the keyword of the panel's line, such as "PLI1".
func (p *Panel) Keyword() string {
	prefix := "PL"
	if len(p.Boarding) > 0 {
		prefix = "SL"
	}
	return prefix + string(p.Side) + strconv.Itoa(p.Layer)
}

func (p *Panel) sameLayer(other *Panel) bool { return p.Side == other.Side && p.Layer == other.Layer }

func (k MemberKind) corners() int {
	switch k {
	case MemberFourCorners:
		return 4
	case MemberSixCorners:
		return 6
	}
	return 0
}

func (*Module) isPart()  {}
func (*RawPart) isPart() {}
func (*Member) isPart()  {}
func (*Layer) isPart()   {}
