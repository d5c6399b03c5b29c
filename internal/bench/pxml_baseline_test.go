package bench

// The structs of the encoding/xml baseline. They have only the fields that the
// measured files use, which favours the baseline: it searches the list of fields
// for each tag.

type xmlDocument struct {
	XMLName struct{} `xml:"PXML_Document"`
	DocInfo xmlDocInfo
	Order   []xmlOrder
}

type xmlDocInfo struct {
	GlobalID                   string `xml:",attr,omitempty"`
	MajorVersion, MinorVersion *int   `xml:",omitempty"`
	Mode                       []xmlMode
}

type xmlMode struct {
	ID, Val string `xml:",omitempty"`
}

type xmlOrder struct {
	GlobalID                                                          string `xml:",attr,omitempty"`
	OrderNo, Storey, Component, DrawingNo, DrawingDate, DrawingAuthor string `xml:",omitempty"`
	ImportSource, ImportSourceType, DeliveryDate, GenericOrderInfo04  string `xml:",omitempty"`
	Product                                                           []xmlProduct
}

type xmlProduct struct {
	GlobalID                                                                  string  `xml:",attr,omitempty"`
	ElementNo, ProductType, Comment, StackNo, StackingSequence, StackingLevel string  `xml:",omitempty"`
	AdditionInfo, UnloadingInfo, TransportInfo, ItemPosition                  string  `xml:",omitempty"`
	TotalThickness, P1X, P1Y, P1Z, P2X, P2Y, P2Z, P3X, P3Y, P3Z               float64 `xml:",omitempty"`
	PieceCount                                                                *int    `xml:",omitempty"`
	Slab                                                                      []xmlSlab
}

type xmlSlab struct {
	GlobalID                                                         string  `xml:",attr,omitempty"`
	SlabNo, ProductAddition, ProductionWay, NumberOfMeansOfTransport string  `xml:",omitempty"`
	TransportSequence, PileLevel, TypeOfUnloading, MeansOfTransport  string  `xml:",omitempty"`
	ExpositionClass, SlabType, ProjectCoordinates, ReforcemInfo      string  `xml:",omitempty"`
	SlabArea, SlabWeight, ProductionThickness, MaxLength, MaxWidth   float64 `xml:",omitempty"`
	IronProjectionLeft, IronProjectionRight, IronProjectionTop       float64 `xml:",omitempty"`
	Outline                                                          []xmlOutline
	Steel                                                            []xmlSteel
}

type xmlOutline struct {
	Type, GlobalID                                                            string  `xml:",attr,omitempty"`
	X, Y, Z, Height, MountPartLength, MountPartWidth, UnitWeight, Volume      float64 `xml:",omitempty"`
	Name, GenericInfo01, MountingInstruction, MountPartType, MountPartArticle string  `xml:",omitempty"`
	ConcreteQuality                                                           string  `xml:",omitempty"`
	Shape                                                                     []xmlShape
}

type xmlShape struct {
	Cutout  bool `xml:",omitempty"`
	SVertex []xmlVertex
}

type xmlVertex struct {
	X, Y, Bulge   float64 `xml:",omitempty"`
	LineAttribute string  `xml:",omitempty"`
}

type xmlSteel struct {
	Type, GlobalID string  `xml:",attr,omitempty"`
	X, Y, Z        float64 `xml:",omitempty"`
	Name, MeshType string  `xml:",omitempty"`
	WeldingDensity *int    `xml:",omitempty"`
	Bar            []xmlBar
	Girder         []xmlGirder
	Alloc          []xmlAlloc
}

type xmlBar struct {
	GlobalID                                                       string  `xml:",attr,omitempty"`
	ShapeMode, ReinforcementType, SteelQuality, Pos, BendingDevice string  `xml:",omitempty"`
	PieceCount                                                     *int    `xml:",omitempty"`
	Diameter, X, Y, Z, RotZ                                        float64 `xml:",omitempty"`
	Segment                                                        []xmlSegment
}

type xmlSegment struct {
	Type     string  `xml:",attr,omitempty"`
	BendY, L float64 `xml:",omitempty"`
}

type xmlAlloc struct {
	Type   string `xml:",attr,omitempty"`
	Region []xmlRegion
}

type xmlRegion struct {
	IntervalCount, RefIndex  *int    `xml:",omitempty"`
	Pitch                    float64 `xml:",omitempty"`
	IncludeBegin, IncludeEnd bool    `xml:",omitempty"`
}

type xmlGirder struct {
	GlobalID                                                     string  `xml:",attr,omitempty"`
	PieceCount, GirderType, MountingType                         *int    `xml:",omitempty"`
	X, Y, Z, Length, AngleToX, Height, Weight, TopFlangeDiameter float64 `xml:",omitempty"`
	BottomFlangeDiameter, Period, Width                          float64 `xml:",omitempty"`
	GirderName                                                   string  `xml:",omitempty"`
	NoAutoProd                                                   bool    `xml:",omitempty"`
}
