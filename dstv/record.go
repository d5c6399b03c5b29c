package dstv

import "github.com/fabkit/fabkit"

// Record is one of *[Header], *[Block], *[Hole], *[Contour], *[Marking],
// *[Cut], *[Tolerance], *[Camber], *[Section], *[Bend], *[Info], *[Plane],
// *[Comment], *[Unknown] and *[Blank]. Its Pos field is where it was read.
type Record interface {
	kind() Kind
	position() fabkit.Position
}

// Block is a line that opens a block, or the closing EN. An encoder opens blocks
// as records need them, so a Block matters only to keep a file's layout.
type Block struct {
	Code string          // two characters, such as "BO", "B1" or "EN"
	Pos  fabkit.Position `json:"-"`
}

// Hole is a row of a BO or Bn block.
type Hole struct {
	View
	X, Q      float64   // the centre; for a slot, that of its first corner
	Reference Reference `json:",omitzero"`
	Kind      HoleKind  `json:",omitzero"`
	Diameter  float64
	Depth     float64 `json:",omitzero"` // 0 for a through hole, else blind or the depth of the sinking
	ConeAngle float64 `json:",omitzero"` // the included angle of a countersink; 0 for a flat bottom
	Slot      Slot    `json:",omitzero"` // l; zero for a round hole
	Method    Method  `json:",omitzero"` // the FERTIGUNGSART comment

	Extra []float64       `json:",omitempty"` // numbers after the depth that the specification does not explain
	Pos   fabkit.Position `json:"-"`
}

// HoleKind is the operation that makes a hole.
type HoleKind string

// The kinds of hole.
const (
	HolePlain       HoleKind = "" // through, or blind if it has a depth
	HoleRightThread HoleKind = "g"
	HoleLeftThread  HoleKind = "l"
	HoleMark        HoleKind = "m" // a centre punch mark
	HoleCountersink HoleKind = "s"
)

// Slot stretches a hole into a slot or a rounded rectangle. Width and Height
// run between the centres of the corners, so the opening is larger by the
// hole's diameter.
type Slot struct {
	Width  float64
	Height float64
	Angle  float64 // of Width against X, about the first corner
}

// Method demands or forbids one way of making a hole.
type Method string

// The manufacturing methods.
const (
	MethodAny     Method = ""
	MethodDrill   Method = "+BOHREN"
	MethodNoDrill Method = "-BOHREN"
	MethodBurn    Method = "+BRENNEN"
	MethodNoBurn  Method = "-BRENNEN"
	MethodPunch   Method = "+STANZEN"
	MethodNoPunch Method = "-STANZEN"
)

var methods = [...]Method{MethodDrill, MethodNoDrill, MethodBurn, MethodNoBurn, MethodPunch, MethodNoPunch}

// Contour is an outline, an opening or a scribed line.
type Contour struct {
	Kind ContourKind
	View
	Points   []Point         // a closed contour repeats its first point
	Comments []InnerComment  `json:",omitempty"`
	Pos      fabkit.Position `json:"-"`
}

// ContourKind is the block that a contour belongs in.
type ContourKind string

// The kinds of contour.
const (
	ContourOuter  ContourKind = "AK" // the outline of a face
	ContourInner  ContourKind = "IK" // an opening
	ContourPowder ContourKind = "PU" // a line marked with powder
	ContourPunch  ContourKind = "KO" // a line of punch marks
)

// Point is a row of a contour or a section.
type Point struct {
	X, Q      float64   // in a Section, Y and Z of the part
	Reference Reference `json:",omitzero"`

	// Notch, if set, makes the row no vertex: it gives the sharp corner that
	// the rows around it round off.
	Notch Notch `json:",omitzero"`

	// Radius makes the way to the next vertex an arc of at most 180°,
	// anticlockwise if positive.
	Radius float64 `json:",omitzero"`

	Bevels []Bevel `json:",omitempty"` // of the edge to the next vertex
}

// Notch is how an inner corner is relieved.
type Notch byte

// The kinds of notch.
const (
	NotchNone    Notch = 0
	NotchTangent Notch = 't' // a fillet
	NotchDrilled Notch = 'w' // a hole centred on the corner; sharp if the radius is 0
)

// Bevel is a weld preparation. A positive Angle cuts the wall from Y up to the
// side that the view shows; a negative one cuts from the far side up to Y.
type Bevel struct {
	Angle float64 // phi, from the face's normal
	Y     float64 // from the far side of the wall
}

// Marking is a row of an SI or Sn block: text to put on the part.
type Marking struct {
	View
	X, Q      float64
	Reference Reference `json:",omitzero"`
	Angle     float64   `json:",omitzero"`
	Height    float64
	Mode      MarkingMode `json:",omitzero"`
	Text      string      // at most 40 characters

	Pos    fabkit.Position `json:"-"`
	asRead string          // an overlong text that may be written back
}

// MarkingMode says how freely a machine may place a marking.
type MarkingMode string

// The modes of a marking.
const (
	MarkingFixed     MarkingMode = ""  // not turned with the part
	MarkingTurns     MarkingMode = "r" // turned with the part
	MarkingMandatory MarkingMode = "z" // exactly as given, or not at all
)

// Vector is a point or direction in part coordinates: X along the part, Y
// across its height, Z across its flange width.
type Vector struct{ X, Y, Z float64 }

// Cut is a row of an SC block: a plane cut through the whole section.
type Cut struct {
	Point  Vector
	Normal Vector          // out of the material
	Pos    fabkit.Position `json:"-"`
}

// Tolerance is a row of a TO block: the allowed deviation of the length.
type Tolerance struct {
	Max, Min float64
	Pos      fabkit.Position `json:"-"`
}

// Camber is a row of a UE block: one point of the curve to bend the part to.
type Camber struct {
	Face   Face
	X      float64
	Offset float64
	Pos    fabkit.Position `json:"-"`
}

// Section is a contour of a PR block: the shape of a special profile.
type Section struct {
	Inner    bool            `json:",omitzero"` // "-": a cavity
	Points   []Point         // X and Q are Y and Z of the part; the first point is repeated
	Comments []InnerComment  `json:",omitempty"`
	Pos      fabkit.Position `json:"-"`
}

// Bend is a row of a KA block: a line on the flat plate to bend it along.
type Bend struct {
	X1, Q1, X2, Q2 float64
	Angle          float64         // positive towards +Z
	Radius         *float64        `json:",omitempty"` // the inner one; nil leaves it to the machine
	Pos            fabkit.Position `json:"-"`
}

// Info is a row of an IN block, such as "BESTELLER : ACME".
type Info struct {
	Name  string // empty for a row that has no colon
	Value string
	Pos   fabkit.Position `json:"-"`
}

// Plane is an En block: a further view for features that lie on no face.
type Plane struct {
	// ID is the digit n for its first use in a file, n+10 for the second use of
	// that digit, and so on.
	ID       int
	Origin   Vector
	XPoint   Vector          // 100 mm along the plane's X axis
	QPoint   Vector          // 100 mm along its Q axis
	Comments []InnerComment  `json:",omitempty"`
	Pos      fabkit.Position `json:"-"`
}

// Comment is a line that starts with **.
type Comment struct {
	Text string          // all that follows the **
	Pos  fabkit.Position `json:"-"`
}

// InnerComment is a comment line between the rows of a record.
type InnerComment struct {
	After int    `json:",omitzero"` // how many rows precede it
	Text  string // all that follows the **
}

// Unknown is a row of a block that the specification does not define, or a line
// after EN.
type Unknown struct {
	Block string          // the block's code
	Text  string          // the line with its indent
	Pos   fabkit.Position `json:"-"`
}

// Blank is an empty line between records. A Part does not keep it.
type Blank struct{}
