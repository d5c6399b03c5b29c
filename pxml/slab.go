package pxml

import "github.com/fabkit/fabkit"

// Slab is a part of a product that is cast in one piece.
type Slab struct {
	GlobalID                                          string    `json:",omitzero"` // attribute
	SlabNo                                            string    `json:",omitzero"`
	PartType                                          string    `json:",omitzero"` // in a double wall, "01" for the half that is turned and "02" for the other
	ProductAddition                                   string    `json:",omitzero"`
	ProductionWay                                     string    `json:",omitzero"`
	NumberOfMeansOfTransport                          string    `json:",omitzero"`
	TransportSequence                                 string    `json:",omitzero"`
	PileLevel                                         string    `json:",omitzero"`
	TypeOfUnloading                                   string    `json:",omitzero"`
	MeansOfTransport                                  string    `json:",omitzero"`
	ExpositionClass                                   string    `json:",omitzero"`
	SlabArea                                          float64   `json:",omitzero"` // m², as the exporter worked it out
	SlabWeight                                        float64   `json:",omitzero"` // kg
	ProductionThickness                               float64   `json:",omitzero"` // mm
	MaxLength, MaxWidth                               float64   `json:",omitzero"` // mm
	IronProjectionLeft, IronProjectionRight           float64   `json:",omitzero"` // mm
	IronProjectionBottom, IronProjectionTop           float64   `json:",omitzero"` // mm
	X, Y, Z                                           float64   `json:",omitzero"` // mm; the origin of all that the slab holds
	RotX, RotY, RotZ                                  float64   `json:",omitzero"` // degrees; 1.3
	ProdX, ProdY, ProdZ                               float64   `json:",omitzero"` // mm; its place in production; 1.3
	ProdRotX, ProdRotY, ProdRotZ                      float64   `json:",omitzero"` // degrees; 1.3
	OrderPosition                                     string    `json:",omitzero"`
	ProductGroup                                      string    `json:",omitzero"`
	SlabType                                          string    `json:",omitzero"`
	ItemDesignation                                   string    `json:",omitzero"`
	ProjectCoordinates                                string    `json:",omitzero"` // nine numbers between blanks
	PositionInPileX, PositionInPileY, PositionInPileZ float64   `json:",omitzero"` // mm
	AngleInPile                                       float64   `json:",omitzero"` // degrees
	GenericInfo                                       [4]string `json:",omitzero"` // GenericInfo01 to GenericInfo04
	ReforcemInfo                                      string    `json:",omitzero"` // UNICAM's reinforcement info, whose blanks matter

	Outlines []Outline `json:",omitempty"` // table Outline
	Steels   []Steel   `json:",omitempty"` // table Steel

	Extra *Extra          `json:",omitzero"`
	Pos   fabkit.Position `json:"-"`
}

func (s *Slab) fields(c *cursor) {
	c.attr("GlobalID", &s.GlobalID)
	c.content(&s.Extra, &s.Pos)
	c.text("SlabNo", &s.SlabNo)
	c.text("PartType", &s.PartType)
	c.text("ProductAddition", &s.ProductAddition)
	c.text("ProductionWay", &s.ProductionWay)
	c.text("NumberOfMeansOfTransport", &s.NumberOfMeansOfTransport)
	c.text("TransportSequence", &s.TransportSequence)
	c.text("PileLevel", &s.PileLevel)
	c.text("TypeOfUnloading", &s.TypeOfUnloading)
	c.text("MeansOfTransport", &s.MeansOfTransport)
	c.text("ExpositionClass", &s.ExpositionClass)
	c.number("SlabArea", &s.SlabArea)
	c.number("SlabWeight", &s.SlabWeight)
	c.number("ProductionThickness", &s.ProductionThickness)
	c.number("MaxLength", &s.MaxLength)
	c.number("MaxWidth", &s.MaxWidth)
	c.number("IronProjectionLeft", &s.IronProjectionLeft)
	c.number("IronProjectionRight", &s.IronProjectionRight)
	c.number("IronProjectionBottom", &s.IronProjectionBottom)
	c.number("IronProjectionTop", &s.IronProjectionTop)
	c.number("X", &s.X)
	c.number("Y", &s.Y)
	c.number("Z", &s.Z)
	c.number("RotX", &s.RotX)
	c.number("RotY", &s.RotY)
	c.number("RotZ", &s.RotZ)
	c.number("ProdX", &s.ProdX)
	c.number("ProdY", &s.ProdY)
	c.number("ProdZ", &s.ProdZ)
	c.number("ProdRotX", &s.ProdRotX)
	c.number("ProdRotY", &s.ProdRotY)
	c.number("ProdRotZ", &s.ProdRotZ)
	c.text("OrderPosition", &s.OrderPosition)
	c.text("ProductGroup", &s.ProductGroup)
	c.text("SlabType", &s.SlabType)
	c.text("ItemDesignation", &s.ItemDesignation)
	c.text("ProjectCoordinates", &s.ProjectCoordinates)
	c.number("PositionInPileX", &s.PositionInPileX)
	c.number("PositionInPileY", &s.PositionInPileY)
	c.number("PositionInPileZ", &s.PositionInPileZ)
	c.number("AngleInPile", &s.AngleInPile)
	c.texts(genericInfoTags[:], s.GenericInfo[:])
	c.text("ReforcemInfo", &s.ReforcemInfo)
	list(c, "Outline", &s.Outlines, &c.pools.outline)
	list(c, "Steel", &s.Steels, &c.pools.steel)
}

// Outline is a lot of concrete or a mount part: shapes in the XY plane, with a
// height.
type Outline struct {
	Type                            OutlineType `json:",omitzero"` // attribute
	GlobalID                        string      `json:",omitzero"` // attribute
	X, Y, Z                         float64     `json:",omitzero"` // mm, from the slab's origin
	RotX, RotY, RotZ                float64     `json:",omitzero"` // degrees; 1.3
	Height                          float64     `json:",omitzero"` // mm
	Name                            string      `json:",omitzero"`
	GenericInfo                     [2]string   `json:",omitzero"` // GenericInfo01 and GenericInfo02
	MountingInstruction             string      `json:",omitzero"` // of a mount part, "0" to "5"
	MountPartType                   string      `json:",omitzero"`
	MountPartArticle                string      `json:",omitzero"`
	MountPartIronProjection         float64     `json:",omitzero"` // mm
	MountPartDirection              float64     `json:",omitzero"` // degrees
	MountPartLength, MountPartWidth float64     `json:",omitzero"` // mm
	MountPartThickness              float64     `json:",omitzero"` // mm; version 1.1's Height
	MountPartInstallHeight          float64     `json:",omitzero"` // mm; version 1.1's Z
	ConcretingMode                  string      `json:",omitzero"`
	ConcreteQuality                 string      `json:",omitzero"`
	UnitWeight                      float64     `json:",omitzero"` // kg/dm³
	Volume                          float64     `json:",omitzero"` // m³, as the exporter worked it out
	Layer                           string      `json:",omitzero"` // in a multi-layer element
	ObjectID                        string      `json:",omitzero"` // 1.3

	Shapes []Shape `json:",omitempty"` // table Shape

	Extra *Extra          `json:",omitzero"`
	Pos   fabkit.Position `json:"-"`
}

func (o *Outline) fields(c *cursor) {
	c.wordAttr("Type", (*string)(&o.Type), &outlineTypes)
	c.attr("GlobalID", &o.GlobalID)
	c.content(&o.Extra, &o.Pos)
	c.number("X", &o.X)
	c.number("Y", &o.Y)
	c.number("Z", &o.Z)
	c.number("RotX", &o.RotX)
	c.number("RotY", &o.RotY)
	c.number("RotZ", &o.RotZ)
	c.number("Height", &o.Height)
	c.text("Name", &o.Name)
	c.texts(genericInfoTags[:], o.GenericInfo[:])
	c.text("MountingInstruction", &o.MountingInstruction)
	c.text("MountPartType", &o.MountPartType)
	c.text("MountPartArticle", &o.MountPartArticle)
	c.number("MountPartIronProjection", &o.MountPartIronProjection)
	c.number("MountPartDirection", &o.MountPartDirection)
	c.number("MountPartLength", &o.MountPartLength)
	c.number("MountPartWidth", &o.MountPartWidth)
	c.number("MountPartThickness", &o.MountPartThickness)
	c.number("MountPartInstallHeight", &o.MountPartInstallHeight)
	c.text("ConcretingMode", &o.ConcretingMode)
	c.text("ConcreteQuality", &o.ConcreteQuality)
	c.number("UnitWeight", &o.UnitWeight)
	c.number("Volume", &o.Volume)
	c.text("Layer", &o.Layer)
	c.text("ObjectID", &o.ObjectID)
	list(c, "Shape", &o.Shapes, &c.pools.shape)
}

// Shape is a closed polygon whose first vertex is not repeated. A shape of one
// vertex is a circle about it, with its Bulge as the diameter.
type Shape struct {
	GlobalID  string  `json:",omitzero"` // attribute
	Cutout    bool    `json:",omitzero"` // an opening in a lot
	RefHeight float64 `json:",omitzero"` // mm; where the vertices' DX and DY count from; 1.3

	Vertices []Vertex `json:",omitempty"` // table SVertex

	Extra *Extra          `json:",omitzero"`
	Pos   fabkit.Position `json:"-"`
}

func (s *Shape) fields(c *cursor) {
	c.attr("GlobalID", &s.GlobalID)
	c.content(&s.Extra, &s.Pos)
	c.flag("Cutout", &s.Cutout)
	c.number("RefHeight", &s.RefHeight)
	list(c, "SVertex", &s.Vertices, &c.pools.vertex)
}

// Vertex is a corner of a [Shape], and the edge to the next: the table SVertex.
type Vertex struct {
	GlobalID      string  `json:",omitzero"` // attribute
	X, Y          float64 `json:",omitzero"` // mm, from the outline's origin
	Bulge         float64 `json:",omitzero"` // mm; the height of the arc that the edge is, to its right if positive
	LineAttribute string  `json:",omitzero"` // usually four hexadecimal digits that describe the formwork
	Profile       string  `json:",omitzero"` // pairs of height and offset, as "0|5 20|0"; 1.3
	DX, DY        float64 `json:",omitzero"` // the corner's shift for each mm of height; 1.3

	Extra *Extra          `json:",omitzero"`
	Pos   fabkit.Position `json:"-"`
}

func (v *Vertex) fields(c *cursor) {
	c.attr("GlobalID", &v.GlobalID)
	c.content(&v.Extra, &v.Pos)
	c.number("X", &v.X)
	c.number("Y", &v.Y)
	c.number("Bulge", &v.Bulge)
	c.text("LineAttribute", &v.LineAttribute)
	c.text("Profile", &v.Profile)
	c.number("DX", &v.DX)
	c.number("DY", &v.DY)
}

var genericInfoTags = [...]string{"GenericInfo01", "GenericInfo02", "GenericInfo03", "GenericInfo04", "GenericInfo05", "GenericInfo06"}
