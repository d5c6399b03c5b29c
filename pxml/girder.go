package pxml

import "github.com/fabkit/fabkit"

// Girder is a lattice girder, in some number of pieces.
type Girder struct {
	GlobalID                                string  `json:",omitzero"` // attribute
	PieceCount                              Int     `json:",omitzero"`
	X, Y, Z                                 float64 `json:",omitzero"` // mm; its start, midway between the centres of the bottom chords
	GirderName                              string  `json:",omitzero"`
	Length                                  float64 `json:",omitzero"` // mm
	AngleToX                                float64 `json:",omitzero"` // degrees
	NoAutoProd                              bool    `json:",omitzero"` // the machine is not to make it
	AutomaticProduction                     *bool   `json:",omitzero"` // version 1.1's inverse of NoAutoProd
	Height                                  float64 `json:",omitzero"` // mm over all
	TopExcess, BottomExcess                 float64 `json:",omitzero"` // mm by which the diagonals pass the chords
	Weight                                  float64 `json:",omitzero"` // kg
	TopFlangeDiameter, BottomFlangeDiameter float64 `json:",omitzero"` // mm
	GirderType                              Int     `json:",omitzero"` // 0 standard, 1 basic reinforcement, 2 shear, 3 supplementary
	MountingType                            Int     `json:",omitzero"` // 0 not stated, 1 fixed by hand, 2 placed by hand
	Machine                                 string  `json:",omitzero"`
	Period                                  float64 `json:",omitzero"` // mm; 0 for the application's default
	PeriodOffset                            float64 `json:",omitzero"` // mm from the start to the first low point
	Width                                   float64 `json:",omitzero"` // mm over all; 0 for the application's default

	AnchorBars []AnchorBar `json:",omitempty"` // table AnchorBar
	Exts       []GirderExt `json:",omitempty"` // table GirderExt
	Sections   []Section   `json:",omitempty"` // table Section

	Extra *Extra          `json:",omitzero"`
	Pos   fabkit.Position `json:"-"`
}

func (g *Girder) fields(c *cursor) {
	c.attr("GlobalID", &g.GlobalID)
	c.content(&g.Extra, &g.Pos)
	c.integer("PieceCount", &g.PieceCount)
	c.number("X", &g.X)
	c.number("Y", &g.Y)
	c.number("Z", &g.Z)
	c.text("GirderName", &g.GirderName)
	c.number("Length", &g.Length)
	c.number("AngleToX", &g.AngleToX)
	c.flag("NoAutoProd", &g.NoAutoProd)
	c.optionalFlag("AutomaticProduction", &g.AutomaticProduction)
	c.number("Height", &g.Height)
	c.number("TopExcess", &g.TopExcess)
	c.number("BottomExcess", &g.BottomExcess)
	c.number("Weight", &g.Weight)
	c.number("TopFlangeDiameter", &g.TopFlangeDiameter)
	c.number("BottomFlangeDiameter", &g.BottomFlangeDiameter)
	c.integer("GirderType", &g.GirderType)
	c.integer("MountingType", &g.MountingType)
	c.text("Machine", &g.Machine)
	c.number("Period", &g.Period)
	c.number("PeriodOffset", &g.PeriodOffset)
	c.number("Width", &g.Width)
	list(c, "AnchorBar", &g.AnchorBars, &c.pools.anchorBar)
	list(c, "GirderExt", &g.Exts, &c.pools.girderExt)
	list(c, "Section", &g.Sections, &c.pools.section)
}

// AnchorBar is an anchor rod on a girder.
type AnchorBar struct {
	GlobalID string  `json:",omitzero"` // attribute
	Type     Int     `json:",omitzero"`
	Length   float64 `json:",omitzero"` // mm
	Position float64 `json:",omitzero"` // mm along the girder

	Extra *Extra          `json:",omitzero"`
	Pos   fabkit.Position `json:"-"`
}

func (a *AnchorBar) fields(c *cursor) {
	c.attr("GlobalID", &a.GlobalID)
	c.content(&a.Extra, &a.Pos)
	c.integer("Type", &a.Type)
	c.number("Length", &a.Length)
	c.number("Position", &a.Position)
}

// GirderExt marks a place on a girder. Its Type gives the values their meaning.
type GirderExt struct {
	Type                   GirderExtType `json:",omitzero"` // attribute
	GlobalID               string        `json:",omitzero"` // attribute
	Position               float64       `json:",omitzero"` // mm along the girder
	Flags                  Int           `json:",omitzero"` // 32 bits
	Val0, Val1, Val2, Val3 float64       `json:",omitzero"`

	Extra *Extra          `json:",omitzero"`
	Pos   fabkit.Position `json:"-"`
}

func (g *GirderExt) fields(c *cursor) {
	c.wordAttr("Type", (*string)(&g.Type), &girderExtTypes)
	c.attr("GlobalID", &g.GlobalID)
	c.content(&g.Extra, &g.Pos)
	c.number("Position", &g.Position)
	c.integer("Flags", &g.Flags)
	c.number("Val0", &g.Val0)
	c.number("Val1", &g.Val1)
	c.number("Val2", &g.Val2)
	c.number("Val3", &g.Val3)
}

// Section is one period of a girder's repeating pattern, from low point to low
// point.
type Section struct {
	GlobalID string   `json:",omitzero"` // attribute
	L        float64  `json:",omitzero"` // mm
	S        *float64 `json:",omitzero"` // mm by which the top weld is off the middle; 0 and absent differ

	Extra *Extra          `json:",omitzero"`
	Pos   fabkit.Position `json:"-"`
}

func (s *Section) fields(c *cursor) {
	c.attr("GlobalID", &s.GlobalID)
	c.content(&s.Extra, &s.Pos)
	c.number("L", &s.L)
	c.optionalNumber("S", &s.S)
}
