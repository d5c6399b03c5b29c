package pxml

import "github.com/fabkit/fabkit"

// Order holds products that share their order information.
type Order struct {
	GlobalID           string     `json:",omitzero"` // attribute
	OrderNo            string     `json:",omitzero"`
	Structure          string     `json:",omitzero"` // 1.3
	Building           string     `json:",omitzero"` // 1.3
	Storey             string     `json:",omitzero"`
	SubStorey          string     `json:",omitzero"` // 1.3
	Component          string     `json:",omitzero"`
	DrawingNo          string     `json:",omitzero"`
	DrawingDate        string     `json:",omitzero"` // free text, usually dd.mm.yyyy
	DrawingRevision    string     `json:",omitzero"`
	DrawingAuthor      string     `json:",omitzero"`
	ErpProjectUnit     string     `json:",omitzero"` // 1.3
	Comment            string     `json:",omitzero"`
	ImportSource       string     `json:",omitzero"` // the file that the order was converted from
	ImportSourceType   string     `json:",omitzero"` // the format of that file
	DeliveryDate       DateTime   `json:",omitzero"`
	GenericOrderInfo   [20]string `json:",omitzero"` // GenericOrderInfo01 to GenericOrderInfo20
	ApplicationName    string     `json:",omitzero"` // the program that wrote the order
	ApplicationGUID    string     `json:",omitzero"`
	ApplicationVersion string     `json:",omitzero"`

	Infos    []OrderInfo `json:",omitempty"` // table OrderInfo; 1.3
	Products []Product   `json:",omitempty"` // table Product; a Decoder leaves it empty, and returns each as a record

	Extra *Extra          `json:",omitzero"`
	Pos   fabkit.Position `json:"-"`
}

func (o *Order) fields(c *cursor) {
	c.attr("GlobalID", &o.GlobalID)
	c.content(&o.Extra, &o.Pos)
	c.text("OrderNo", &o.OrderNo)
	c.text("Structure", &o.Structure)
	c.text("Building", &o.Building)
	c.text("Component", &o.Component)
	c.text("Storey", &o.Storey)
	c.text("SubStorey", &o.SubStorey)
	c.text("DrawingNo", &o.DrawingNo)
	c.text("DrawingDate", &o.DrawingDate)
	c.text("DrawingRevision", &o.DrawingRevision)
	c.text("DrawingAuthor", &o.DrawingAuthor)
	c.text("ErpProjectUnit", &o.ErpProjectUnit)
	c.text("Comment", &o.Comment)
	c.text("ImportSource", &o.ImportSource)
	c.text("ImportSourceType", &o.ImportSourceType)
	c.dateTime("DeliveryDate", &o.DeliveryDate)
	c.texts(genericOrderInfoTags[:], o.GenericOrderInfo[:])
	c.text("ApplicationName", &o.ApplicationName)
	c.text("ApplicationGUID", &o.ApplicationGUID)
	c.text("ApplicationVersion", &o.ApplicationVersion)
	list(c, "OrderInfo", &o.Infos, &c.pools.orderInfo)
	c.products(&o.Products)
}

// OrderInfo is a group of further values of an order (1.3).
type OrderInfo struct {
	Type     string `json:",omitzero"` // attribute
	GlobalID string `json:",omitzero"` // attribute
	Code     string `json:",omitzero"`

	Vals []OrderInfoVal `json:",omitempty"` // table OrderInfoVal

	Extra *Extra          `json:",omitzero"`
	Pos   fabkit.Position `json:"-"`
}

func (o *OrderInfo) fields(c *cursor) {
	c.attr("Type", &o.Type)
	c.attr("GlobalID", &o.GlobalID)
	c.content(&o.Extra, &o.Pos)
	c.text("Code", &o.Code)
	list(c, "OrderInfoVal", &o.Vals, &c.pools.orderInfoVal)
}

// OrderInfoVal is one value of an [OrderInfo] (1.3).
type OrderInfoVal struct {
	Type    string `json:",omitzero"` // attribute
	V       string `json:",omitzero"` // attribute; the value
	U       string `json:",omitzero"` // attribute; its unit
	Culture string `json:",omitzero"` // attribute; its language

	Extra *Extra          `json:",omitzero"`
	Pos   fabkit.Position `json:"-"`
}

func (o *OrderInfoVal) fields(c *cursor) {
	c.attr("Type", &o.Type)
	c.attr("V", &o.V)
	c.attr("U", &o.U)
	c.attr("Culture", &o.Culture)
	c.content(&o.Extra, &o.Pos)
}

// Product is one precast element. A double wall is one product of two slabs.
type Product struct {
	GlobalID                                  string      `json:",omitzero"` // attribute
	ElementNo                                 string      `json:",omitzero"` // 1.3
	ProductType                               ProductType `json:",omitzero"`
	TotalThickness                            float64     `json:",omitzero"` // mm
	DoubleWallsGap                            float64     `json:",omitzero"` // mm
	PieceCount                                Int         `json:",omitzero"` // how many to make
	TurnWidth                                 float64     `json:",omitzero"` // mm; a double wall closes about the line Y = TurnWidth/2
	Comment                                   string      `json:",omitzero"`
	RotationPosition                          float64     `json:",omitzero"` // degrees about Z, from the drawing to the pallet
	StackNo                                   string      `json:",omitzero"` // 1.3
	StackID                                   string      `json:",omitzero"` // 1.3
	StackingSequence                          string      `json:",omitzero"` // 1.3
	StackingLevel                             string      `json:",omitzero"` // 1.3
	StackingX, StackingY, StackingZ           float64     `json:",omitzero"` // mm; 1.3
	StackingAngle, StackingRotX, StackingRotY float64     `json:",omitzero"` // degrees; 1.3
	P1X, P1Y, P1Z                             float64     `json:",omitzero"` // mm; three points that place it in the project; 1.3
	P2X, P2Y, P2Z                             float64     `json:",omitzero"` // mm; 1.3
	P3X, P3Y, P3Z                             float64     `json:",omitzero"` // mm; 1.3
	AdditionInfo                              string      `json:",omitzero"` // 1.3
	UnloadingInfo                             string      `json:",omitzero"` // 1.3
	TransportInfo                             string      `json:",omitzero"` // 1.3
	ItemPosition                              string      `json:",omitzero"` // parts joined by "@"; 1.3

	Infos []ElementInfo `json:",omitempty"` // table ElementInfo; 1.3
	Slabs []Slab        `json:",omitempty"` // table Slab

	Extra *Extra          `json:",omitzero"`
	Pos   fabkit.Position `json:"-"`
}

func (p *Product) fields(c *cursor) {
	c.attr("GlobalID", &p.GlobalID)
	c.content(&p.Extra, &p.Pos)
	c.text("ElementNo", &p.ElementNo)
	c.text("ProductType", (*string)(&p.ProductType))
	c.number("TotalThickness", &p.TotalThickness)
	c.number("DoubleWallsGap", &p.DoubleWallsGap)
	c.integer("PieceCount", &p.PieceCount)
	c.number("TurnWidth", &p.TurnWidth)
	c.text("Comment", &p.Comment)
	c.number("RotationPosition", &p.RotationPosition)
	c.text("StackNo", &p.StackNo)
	c.text("StackID", &p.StackID)
	c.text("StackingSequence", &p.StackingSequence)
	c.text("StackingLevel", &p.StackingLevel)
	c.number("StackingX", &p.StackingX)
	c.number("StackingY", &p.StackingY)
	c.number("StackingZ", &p.StackingZ)
	c.number("StackingAngle", &p.StackingAngle)
	c.number("StackingRotX", &p.StackingRotX)
	c.number("StackingRotY", &p.StackingRotY)
	c.number("P1X", &p.P1X)
	c.number("P1Y", &p.P1Y)
	c.number("P1Z", &p.P1Z)
	c.number("P2X", &p.P2X)
	c.number("P2Y", &p.P2Y)
	c.number("P2Z", &p.P2Z)
	c.number("P3X", &p.P3X)
	c.number("P3Y", &p.P3Y)
	c.number("P3Z", &p.P3Z)
	c.text("AdditionInfo", &p.AdditionInfo)
	c.text("UnloadingInfo", &p.UnloadingInfo)
	c.text("TransportInfo", &p.TransportInfo)
	c.text("ItemPosition", &p.ItemPosition)
	list(c, "ElementInfo", &p.Infos, &c.pools.elementInfo)
	list(c, "Slab", &p.Slabs, &c.pools.slab)
}

// ElementInfo is a further entry of a product, such as an accessory (1.3).
type ElementInfo struct {
	Type        string  `json:",omitzero"` // attribute
	Inventory   bool    `json:",omitzero"` // attribute
	GlobalID    string  `json:",omitzero"` // attribute
	Code        string  `json:",omitzero"`
	Description string  `json:",omitzero"`
	ObjectID    string  `json:",omitzero"`
	PieceCount  Int     `json:",omitzero"`
	Val1, Val2  float64 `json:",omitzero"` // in Unit
	Unit        string  `json:",omitzero"`

	Vals []ElemInfoVal `json:",omitempty"` // table ElemInfoVal

	Extra *Extra          `json:",omitzero"`
	Pos   fabkit.Position `json:"-"`
}

func (e *ElementInfo) fields(c *cursor) {
	c.attr("Type", &e.Type)
	c.flagAttr("Inventory", &e.Inventory)
	c.attr("GlobalID", &e.GlobalID)
	c.content(&e.Extra, &e.Pos)
	c.text("Code", &e.Code)
	c.text("Description", &e.Description)
	c.text("ObjectID", &e.ObjectID)
	c.integer("PieceCount", &e.PieceCount)
	c.number("Val1", &e.Val1)
	c.number("Val2", &e.Val2)
	c.text("Unit", &e.Unit)
	list(c, "ElemInfoVal", &e.Vals, &c.pools.elemInfoVal)
}

// ElemInfoVal is one value of an [ElementInfo] (1.3).
type ElemInfoVal struct {
	Type string `json:",omitzero"` // attribute
	V    string `json:",omitzero"` // attribute; the value

	Extra *Extra          `json:",omitzero"`
	Pos   fabkit.Position `json:"-"`
}

func (e *ElemInfoVal) fields(c *cursor) {
	c.attr("Type", &e.Type)
	c.attr("V", &e.V)
	c.content(&e.Extra, &e.Pos)
}

var genericOrderInfoTags = [...]string{
	"GenericOrderInfo01", "GenericOrderInfo02", "GenericOrderInfo03", "GenericOrderInfo04", "GenericOrderInfo05",
	"GenericOrderInfo06", "GenericOrderInfo07", "GenericOrderInfo08", "GenericOrderInfo09", "GenericOrderInfo10",
	"GenericOrderInfo11", "GenericOrderInfo12", "GenericOrderInfo13", "GenericOrderInfo14", "GenericOrderInfo15",
	"GenericOrderInfo16", "GenericOrderInfo17", "GenericOrderInfo18", "GenericOrderInfo19", "GenericOrderInfo20",
}
