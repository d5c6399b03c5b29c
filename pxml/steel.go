package pxml

import "github.com/fabkit/fabkit"

// Steel is a group of bars and lattice girders, such as a mesh or a cage.
type Steel struct {
	Type                         SteelType `json:",omitzero"` // attribute
	GlobalID                     string    `json:",omitzero"` // attribute
	X, Y, Z                      float64   `json:",omitzero"` // mm, from the slab's origin
	ToTurn                       bool      `json:",omitzero"` // a mesh is delivered turned about its long axis
	StopOnTurningSide            bool      `json:",omitzero"`
	Name                         string    `json:",omitzero"`
	GenericInfo                  [6]string `json:",omitzero"` // GenericInfo01 to GenericInfo06
	MeshType                     string    `json:",omitzero"` // a digit, and parameters after "#"
	WeldingDensity               Int       `json:",omitzero"` // per cent in the last three digits; 0 for the plant's default
	BorderStrength               Int       `json:",omitzero"` // the outer rows that are fully welded; 0 for the plant's default
	ProdRotX, ProdRotY, ProdRotZ float64   `json:",omitzero"` // degrees; a turn that is advised for production only
	Layer                        string    `json:",omitzero"` // in a multi-layer element

	Bars    []Bar      `json:",omitempty"` // table Bar
	Girders []Girder   `json:",omitempty"` // table Girder
	Allocs  []Alloc    `json:",omitempty"` // table Alloc
	Exts    []SteelExt `json:",omitempty"` // table SteelExt

	Extra *Extra          `json:",omitzero"`
	Pos   fabkit.Position `json:"-"`
}

func (s *Steel) fields(c *cursor) {
	c.wordAttr("Type", (*string)(&s.Type), &steelTypes)
	c.attr("GlobalID", &s.GlobalID)
	c.content(&s.Extra, &s.Pos)
	c.number("X", &s.X)
	c.number("Y", &s.Y)
	c.number("Z", &s.Z)
	c.flag("ToTurn", &s.ToTurn)
	c.flag("StopOnTurningSide", &s.StopOnTurningSide)
	c.text("Name", &s.Name)
	c.texts(genericInfoTags[:], s.GenericInfo[:])
	c.text("MeshType", &s.MeshType)
	c.integer("WeldingDensity", &s.WeldingDensity)
	c.integer("BorderStrength", &s.BorderStrength)
	c.number("ProdRotX", &s.ProdRotX)
	c.number("ProdRotY", &s.ProdRotY)
	c.number("ProdRotZ", &s.ProdRotZ)
	c.text("Layer", &s.Layer)
	list(c, "Bar", &s.Bars, &c.pools.bar)
	list(c, "Girder", &s.Girders, &c.pools.girder)
	list(c, "Alloc", &s.Allocs, &c.pools.alloc)
	list(c, "SteelExt", &s.Exts, &c.pools.steelExt)
}

// Bar is a straight or bent reinforcing bar, in some number of pieces.
type Bar struct {
	GlobalID            string            `json:",omitzero"` // attribute
	ShapeMode           ShapeMode         `json:",omitzero"`
	ReinforcementType   ReinforcementType `json:",omitzero"`
	SteelQuality        string            `json:",omitzero"`
	PieceCount          Int               `json:",omitzero"`
	Diameter            float64           `json:",omitzero"` // mm
	X, Y, Z             float64           `json:",omitzero"` // mm; the start of its centre line, from the steel's origin
	RotZ                float64           `json:",omitzero"` // degrees; the turn before the first segment
	ArticleNo           string            `json:",omitzero"`
	NoAutoProd          bool              `json:",omitzero"` // the machine is not to make it
	AutomaticProduction *bool             `json:",omitzero"` // version 1.1's inverse of NoAutoProd
	ExtIronWeight       float64           `json:",omitzero"` // kg; in steel of type extiron
	Bin                 string            `json:",omitzero"`
	Mark                string            `json:",omitzero"` // the tag Pos: its number on the drawing
	Note                string            `json:",omitzero"`
	Machine             string            `json:",omitzero"`
	BendingDevice       string            `json:",omitzero"` // usually the diameter of the mandrel in mm

	Spacers       []Spacer       `json:",omitempty"` // table Spacer
	WeldingPoints []WeldingPoint `json:",omitempty"` // table WeldingPoint
	Segments      []Segment      `json:",omitempty"` // table Segment

	Extra *Extra          `json:",omitzero"`
	Pos   fabkit.Position `json:"-"`
}

func (b *Bar) fields(c *cursor) {
	c.attr("GlobalID", &b.GlobalID)
	c.content(&b.Extra, &b.Pos)
	c.word("ShapeMode", (*string)(&b.ShapeMode), &shapeModes)
	c.text("ReinforcementType", (*string)(&b.ReinforcementType))
	c.text("SteelQuality", &b.SteelQuality)
	c.integer("PieceCount", &b.PieceCount)
	c.number("Diameter", &b.Diameter)
	c.number("X", &b.X)
	c.number("Y", &b.Y)
	c.number("Z", &b.Z)
	c.number("RotZ", &b.RotZ)
	c.text("ArticleNo", &b.ArticleNo)
	c.flag("NoAutoProd", &b.NoAutoProd)
	c.optionalFlag("AutomaticProduction", &b.AutomaticProduction)
	c.number("ExtIronWeight", &b.ExtIronWeight)
	c.text("Bin", &b.Bin)
	c.text("Pos", &b.Mark)
	c.text("Note", &b.Note)
	c.text("Machine", &b.Machine)
	c.text("BendingDevice", &b.BendingDevice)
	list(c, "Spacer", &b.Spacers, &c.pools.spacer)
	list(c, "WeldingPoint", &b.WeldingPoints, &c.pools.weldingPoint)
	list(c, "Segment", &b.Segments, &c.pools.segment)
}

// Spacer is one spacer on a bar.
type Spacer struct {
	GlobalID string  `json:",omitzero"` // attribute
	Type     Int     `json:",omitzero"` // usually the concrete cover in units of 5 mm
	Position float64 `json:",omitzero"` // mm along the bar

	Extra *Extra          `json:",omitzero"`
	Pos   fabkit.Position `json:"-"`
}

func (s *Spacer) fields(c *cursor) {
	c.attr("GlobalID", &s.GlobalID)
	c.content(&s.Extra, &s.Pos)
	c.integer("Type", &s.Type)
	c.number("Position", &s.Position)
}

// WeldingPoint is one weld on a bar.
type WeldingPoint struct {
	GlobalID         string  `json:",omitzero"` // attribute
	WeldingOutput    float64 `json:",omitzero"` // per cent
	Position         float64 `json:",omitzero"` // mm along the bar
	WeldingPointType Int     `json:",omitzero"`
	WeldingPrgNo     Int     `json:",omitzero"`

	Extra *Extra          `json:",omitzero"`
	Pos   fabkit.Position `json:"-"`
}

func (w *WeldingPoint) fields(c *cursor) {
	c.attr("GlobalID", &w.GlobalID)
	c.content(&w.Extra, &w.Pos)
	c.number("WeldingOutput", &w.WeldingOutput)
	c.number("Position", &w.Position)
	c.integer("WeldingPointType", &w.WeldingPointType)
	c.integer("WeldingPrgNo", &w.WeldingPrgNo)
}

// Segment is a leg of a bar, with the turn and the bend that lead into it.
type Segment struct {
	Type     SegmentType `json:",omitzero"` // attribute
	GlobalID string      `json:",omitzero"` // attribute
	RotX     float64     `json:",omitzero"` // degrees; turns the bending plane; in a spiral, gives the pitch
	BendY    float64     `json:",omitzero"` // degrees about the negative Y axis; in a spiral, the whole turn
	L        float64     `json:",omitzero"` // mm along the centre line, to the theoretical corners; in a spiral, the radius
	R        float64     `json:",omitzero"` // mm; the radius of the bend at the centre line

	Extra *Extra          `json:",omitzero"`
	Pos   fabkit.Position `json:"-"`
}

func (s *Segment) fields(c *cursor) {
	c.wordAttr("Type", (*string)(&s.Type), &segmentTypes)
	c.attr("GlobalID", &s.GlobalID)
	c.content(&s.Extra, &s.Pos)
	c.number("RotX", &s.RotX)
	c.number("BendY", &s.BendY)
	c.number("L", &s.L)
	c.number("R", &s.R)
}

// Alloc is a pattern in which the pieces of bars or girders are laid.
type Alloc struct {
	Type       AllocType `json:",omitzero"` // attribute
	GlobalID   string    `json:",omitzero"` // attribute
	GuidingBar Int       `json:",omitzero"` // the index in Steel.Bars of the bar that the pattern follows

	Regions []Region `json:",omitempty"` // table Region

	Extra *Extra          `json:",omitzero"`
	Pos   fabkit.Position `json:"-"`
}

func (a *Alloc) fields(c *cursor) {
	c.wordAttr("Type", (*string)(&a.Type), &allocTypes)
	c.attr("GlobalID", &a.GlobalID)
	c.content(&a.Extra, &a.Pos)
	c.integer("GuidingBar", &a.GuidingBar)
	list(c, "Region", &a.Regions, &c.pools.region)
}

// Region is a run of equal intervals in an [Alloc].
type Region struct {
	GlobalID                 string  `json:",omitzero"` // attribute
	IntervalCount            Int     `json:",omitzero"`
	Pitch                    float64 `json:",omitzero"` // mm
	IncludeBegin, IncludeEnd bool    `json:",omitzero"` // a piece lies at that end of the run too
	RefIndex                 Int     `json:",omitzero"` // the index of the bar or girder; absent or out of range for a gap

	Extra *Extra          `json:",omitzero"`
	Pos   fabkit.Position `json:"-"`
}

func (r *Region) fields(c *cursor) {
	c.attr("GlobalID", &r.GlobalID)
	c.content(&r.Extra, &r.Pos)
	c.integer("IntervalCount", &r.IntervalCount)
	c.number("Pitch", &r.Pitch)
	c.flag("IncludeBegin", &r.IncludeBegin)
	c.flag("IncludeEnd", &r.IncludeEnd)
	c.integer("RefIndex", &r.RefIndex)
}

// SteelExt is an application's own entry in a [Steel].
type SteelExt struct {
	Type     string `json:",omitzero"` // attribute
	GlobalID string `json:",omitzero"` // attribute
	Info     string `json:",omitzero"`

	Extra *Extra          `json:",omitzero"`
	Pos   fabkit.Position `json:"-"`
}

func (s *SteelExt) fields(c *cursor) {
	c.attr("Type", &s.Type)
	c.attr("GlobalID", &s.GlobalID)
	c.content(&s.Extra, &s.Pos)
	c.text("Info", &s.Info)
}
