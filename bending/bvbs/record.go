package bvbs

import (
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
)

// Record is a line of a file: one of *[Item], *[Unknown] and *[Blank].
type Record interface{ kind() Kind }

// Kind names the type of a [Record], in [Document].Order.
type Kind string

// The kinds of record that a Document holds.
const (
	KindItem    Kind = "item"
	KindUnknown Kind = "unknown"
)

func (*Item) kind() Kind    { return KindItem }
func (*Unknown) kind() Kind { return KindUnknown }
func (*Blank) kind() Kind   { return "" }

// Group says what an item is.
type Group string

// The groups.
const (
	GroupPlanar    Group = "BF2D" // a straight bar, or one bent in a plane
	GroupSpatial   Group = "BF3D" // a bar bent in space
	GroupHelix     Group = "BFWE"
	GroupMesh      Group = "BFMA"
	GroupGirder    Group = "BFGT" // a lattice girder
	GroupAccessory Group = "BFAU" // a spacer or a chair
)

// IsBar reports whether an item of the group is a single bar.
func (g Group) IsBar() bool { return g == GroupPlanar || g == GroupSpatial || g == GroupHelix }

// Item is a position of a schedule: some number of equal pieces.
type Item struct {
	Group Group
	Header

	Legs    []Leg       `json:",omitempty"` // G of a planar bar, or one turn of a helix
	Vectors []geom.Vec3 `json:",omitempty"` // G of a spatial bar: its legs on the centre line, mm
	Pitches []Pitch     `json:",omitempty"` // G of a helix, after its legs
	BentX   []Leg       `json:",omitempty"` // Gx of a mesh: how its cross bars are bent
	BentY   []Leg       `json:",omitempty"` // Gy of a mesh: how its long bars are bent

	Spacers  *Spacers  `json:",omitempty"` // A
	Couplers *Couplers `json:",omitempty"` // M
	Bars     []Bar     `json:",omitempty"` // X, Y and E
	Private  []string  `json:",omitempty"` // P, without that letter and the last @
	Unknown  []Block   `json:",omitempty"`

	// Checksum says whether the line was sound when it was read. Clear it once
	// someone has checked the values, and the item gets a right checksum.
	Checksum Checksum `json:",omitzero"`

	Pos fabkit.Position `json:"-"`
}

// HasUnknown reports whether the item holds a block or a field that is not understood.
func (it *Item) HasUnknown() bool {
	return len(it.Unknown)+len(it.Extra) > 0 ||
		it.Spacers != nil && len(it.Spacers.Extra) > 0 ||
		it.Couplers != nil && len(it.Couplers.Extra) > 0 ||
		slices.ContainsFunc(it.Bars, func(b Bar) bool { return len(b.Extra) > 0 })
}

// Checksum is the state of a line's C block.
type Checksum string

// The states of a checksum.
const (
	ChecksumRight   Checksum = ""
	ChecksumWrong   Checksum = "wrong"   // the line was changed or damaged
	ChecksumMissing Checksum = "missing" // unlike those above it, or at the very end: it may be cut off
)

// Header is the H block.
type Header struct {
	Project  string  `json:",omitzero"` // j
	Drawing  string  `json:",omitzero"` // r
	Revision string  `json:",omitzero"` // i
	Mark     string  `json:",omitzero"` // p
	Length   float64 `json:",omitzero"` // l, mm; for a bar, the geometry decides
	Quantity int     // n
	Weight   float64 `json:",omitzero"` // e, kg for one piece
	Diameter float64 `json:",omitzero"` // d, mm
	Grade    string  `json:",omitzero"` // g
	Mandrel  float64 `json:",omitzero"` // s, its diameter in mm; 0 if unknown
	Type     string  `json:",omitzero"` // m, of a mesh, a girder or an accessory
	Width    float64 `json:",omitzero"` // b, mm, of a mesh
	Height   float64 `json:",omitzero"` // h, mm, of a girder or an accessory
	Author   string  `json:",omitzero"` // v
	Layer    string  `json:",omitzero"` // a, counted from below
	Step     float64 `json:",omitzero"` // t, mm from one bar of a tapered set to the next
	Set      string  `json:",omitzero"` // c, the tapered set that the item belongs to

	// Empty has the letters of the numbers that were given no value. They are
	// written without one for as long as they are 0.
	Empty string   `json:",omitzero"`
	Extra []string `json:",omitempty"` // unknown fields, each with its letter
}

// Leg is a straight or curved part of a planar shape, and the bend after it.
type Leg struct {
	Length     float64 `json:",omitzero"` // l, mm over the outside of the bends; 0 for an arc
	LastLength float64 `json:",omitzero"` // c, mm: the length in the last bar of a tapered set
	Radius     float64 `json:",omitzero"` // r, mm on the inside; not 0 for an arc only
	Sweep      float64 `json:",omitzero"` // the first w of an arc, degrees
	Angle      float64 // w, degrees: the change of direction into the next leg
}

// Pitch is a stretch of a helix.
type Pitch struct {
	Turns float64 // n
	Rise  float64 // g, mm in each turn
}

// Spacers is the A block: spacers fixed along a bar.
type Spacers struct {
	Type        string    // t
	First, Next float64   `json:",omitzero"`  // a, mm to the first spacer and from each to the next
	Positions   []float64 `json:",omitempty"` // p, mm
	Extra       []string  `json:",omitempty"` // unknown fields, each with its letter
}

// Couplers is the M block. The lengths of the legs include the couplers.
type Couplers struct {
	Start Coupler  // a, b and c
	End   Coupler  // n, o and p
	Extra []string `json:",omitempty"` // unknown fields, each with its letter
}

// Coupler is what one end of a bar carries.
type Coupler struct {
	Maker, Type string
	Kind        CouplerKind
}

// CouplerKind says what is fitted to the end of a bar.
type CouplerKind string

// The kinds of end. An empty kind means none, too.
const (
	CouplerNone   CouplerKind = "0"
	CouplerSleeve CouplerKind = "1"
	CouplerThread CouplerKind = "2"
)

// Bar is an X, Y or E block: a run of bars in a mesh, or where an item lies.
type Bar struct {
	Direction Direction
	Rod
	Double   bool      `json:",omitzero"`  // the d after the diameter
	Twin     Rod       `json:",omitzero"`  // the second rod of a double bar
	Spacings []Spacing `json:",omitempty"` // e: the gaps to further bars
	Angle    float64   `json:",omitzero"`  // w, degrees from the x axis
	Z        float64   `json:",omitzero"`  // z, mm
	Extra    []string  `json:",omitempty"` // unknown fields, each with its letter
}

// Direction is the letter of a [Bar]'s block.
type Direction string

// The directions.
const (
	DirectionX     Direction = "X" // cross bars, at 0 degrees
	DirectionY     Direction = "Y" // long bars, at 90 degrees
	DirectionAngle Direction = "E" // at Bar.Angle
)

// Rod is the first bar of a run, in mm.
type Rod struct {
	Diameter float64 `json:",omitzero"` // d
	X, Y     float64 // x and y, where it starts
	Length   float64 `json:",omitzero"` // l
}

// Spacing is a number of equal gaps, each followed by a bar.
type Spacing struct {
	Gap   float64 // mm
	Count int
}

// Block is a block that is kept but not understood.
type Block struct {
	Text  string // from its capital letter up to its last @
	After int    // how many known blocks come before it
}

// Unknown is a line of an unknown group, or one of plain text.
type Unknown struct {
	Text string
	Pos  fabkit.Position `json:"-"`
}

// Blank is an empty line.
type Blank struct{}
