package bench

// The structs of the encoding/xml baseline: the same fields as package pxml's,
// without positions and unknown content.

type xmlDocument struct {
	XMLName  struct{} `xml:"PXML_Document"`
	DocInfo  xmlDocInfo
	Order    []xmlOrder
	Feedback []xmlFeedback
}

type xmlDocInfo struct {
	GlobalID                    string `xml:",attr,omitempty"`
	MajorVersion, MinorVersion  *int   `xml:",omitempty"`
	Comment, ConvertConventions string `xml:",omitempty"`
	Mode                        []xmlMode
}

type xmlMode struct {
	ID, Val string `xml:",omitempty"`
}

type xmlOrder struct {
	GlobalID                                                                 string `xml:",attr,omitempty"`
	OrderNo, Structure, Building, Storey, SubStorey, Component, DrawingNo    string `xml:",omitempty"`
	DrawingDate, DrawingRevision, DrawingAuthor, ErpProjectUnit, Comment     string `xml:",omitempty"`
	ImportSource, ImportSourceType, DeliveryDate, GenericOrderInfo01         string `xml:",omitempty"`
	GenericOrderInfo02, GenericOrderInfo03, GenericOrderInfo04               string `xml:",omitempty"`
	GenericOrderInfo05, GenericOrderInfo06, GenericOrderInfo07               string `xml:",omitempty"`
	GenericOrderInfo08, GenericOrderInfo09, GenericOrderInfo10               string `xml:",omitempty"`
	GenericOrderInfo11, GenericOrderInfo12, GenericOrderInfo13               string `xml:",omitempty"`
	GenericOrderInfo14, GenericOrderInfo15, GenericOrderInfo16               string `xml:",omitempty"`
	GenericOrderInfo17, GenericOrderInfo18, GenericOrderInfo19               string `xml:",omitempty"`
	GenericOrderInfo20, ApplicationName, ApplicationGUID, ApplicationVersion string `xml:",omitempty"`
	OrderInfo                                                                []xmlOrderInfo
	Product                                                                  []xmlProduct
}

type xmlOrderInfo struct {
	Type, GlobalID string `xml:",attr,omitempty"`
	Code           string `xml:",omitempty"`
	OrderInfoVal   []xmlOrderInfoVal
}

type xmlOrderInfoVal struct {
	Type, V, U, Culture string `xml:",attr,omitempty"`
}

type xmlProduct struct {
	GlobalID                                                                  string  `xml:",attr,omitempty"`
	ElementNo, ProductType, Comment, StackNo, StackID, StackingSequence       string  `xml:",omitempty"`
	StackingLevel, AdditionInfo, UnloadingInfo, TransportInfo, ItemPosition   string  `xml:",omitempty"`
	TotalThickness, DoubleWallsGap, TurnWidth, RotationPosition, StackingX    float64 `xml:",omitempty"`
	StackingY, StackingZ, StackingAngle, StackingRotX, StackingRotY, P1X, P1Y float64 `xml:",omitempty"`
	P1Z, P2X, P2Y, P2Z, P3X, P3Y, P3Z                                         float64 `xml:",omitempty"`
	PieceCount                                                                *int    `xml:",omitempty"`
	ElementInfo                                                               []xmlElementInfo
	Slab                                                                      []xmlSlab
}

type xmlElementInfo struct {
	Type, GlobalID                    string  `xml:",attr,omitempty"`
	Inventory                         bool    `xml:",attr,omitempty"`
	Code, Description, ObjectID, Unit string  `xml:",omitempty"`
	PieceCount                        *int    `xml:",omitempty"`
	Val1, Val2                        float64 `xml:",omitempty"`
	ElemInfoVal                       []xmlElemInfoVal
}

type xmlElemInfoVal struct {
	Type, V string `xml:",attr,omitempty"`
}

type xmlSlab struct {
	GlobalID                                                                   string  `xml:",attr,omitempty"`
	SlabNo, PartType, ProductAddition, ProductionWay, NumberOfMeansOfTransport string  `xml:",omitempty"`
	TransportSequence, PileLevel, TypeOfUnloading, MeansOfTransport            string  `xml:",omitempty"`
	ExpositionClass, OrderPosition, ProductGroup, SlabType, ItemDesignation    string  `xml:",omitempty"`
	ProjectCoordinates, GenericInfo01, GenericInfo02, GenericInfo03            string  `xml:",omitempty"`
	GenericInfo04, ReforcemInfo                                                string  `xml:",omitempty"`
	SlabArea, SlabWeight, ProductionThickness, MaxLength, MaxWidth             float64 `xml:",omitempty"`
	IronProjectionLeft, IronProjectionRight, IronProjectionBottom              float64 `xml:",omitempty"`
	IronProjectionTop, X, Y, Z, RotX, RotY, RotZ, ProdX, ProdY, ProdZ          float64 `xml:",omitempty"`
	ProdRotX, ProdRotY, ProdRotZ, PositionInPileX, PositionInPileY             float64 `xml:",omitempty"`
	PositionInPileZ, AngleInPile                                               float64 `xml:",omitempty"`
	Outline                                                                    []xmlOutline
	Steel                                                                      []xmlSteel
}

type xmlOutline struct {
	Type, GlobalID                                                          string  `xml:",attr,omitempty"`
	X, Y, Z, RotX, RotY, RotZ, Height, MountPartIronProjection              float64 `xml:",omitempty"`
	MountPartDirection, MountPartLength, MountPartWidth, MountPartThickness float64 `xml:",omitempty"`
	MountPartInstallHeight, UnitWeight, Volume                              float64 `xml:",omitempty"`
	Name, GenericInfo01, GenericInfo02, MountingInstruction, MountPartType  string  `xml:",omitempty"`
	MountPartArticle, ConcretingMode, ConcreteQuality, Layer, ObjectID      string  `xml:",omitempty"`
	Shape                                                                   []xmlShape
}

type xmlShape struct {
	GlobalID  string  `xml:",attr,omitempty"`
	Cutout    bool    `xml:",omitempty"`
	RefHeight float64 `xml:",omitempty"`
	SVertex   []xmlVertex
}

type xmlVertex struct {
	GlobalID               string  `xml:",attr,omitempty"`
	X, Y, Bulge, DX, DY    float64 `xml:",omitempty"`
	LineAttribute, Profile string  `xml:",omitempty"`
}

type xmlSteel struct {
	Type, GlobalID                                                   string  `xml:",attr,omitempty"`
	X, Y, Z, ProdRotX, ProdRotY, ProdRotZ                            float64 `xml:",omitempty"`
	ToTurn, StopOnTurningSide                                        bool    `xml:",omitempty"`
	Name, GenericInfo01, GenericInfo02, GenericInfo03, GenericInfo04 string  `xml:",omitempty"`
	GenericInfo05, GenericInfo06, MeshType, Layer                    string  `xml:",omitempty"`
	WeldingDensity, BorderStrength                                   *int    `xml:",omitempty"`
	Bar                                                              []xmlBar
	Girder                                                           []xmlGirder
	Alloc                                                            []xmlAlloc
	SteelExt                                                         []xmlSteelExt
}

type xmlBar struct {
	GlobalID                                                              string  `xml:",attr,omitempty"`
	ShapeMode, ReinforcementType, SteelQuality, ArticleNo, Bin, Pos, Note string  `xml:",omitempty"`
	Machine, BendingDevice                                                string  `xml:",omitempty"`
	PieceCount                                                            *int    `xml:",omitempty"`
	Diameter, X, Y, Z, RotZ, ExtIronWeight                                float64 `xml:",omitempty"`
	NoAutoProd                                                            bool    `xml:",omitempty"`
	AutomaticProduction                                                   *bool   `xml:",omitempty"`
	Spacer                                                                []xmlSpacer
	WeldingPoint                                                          []xmlWeldingPoint
	Segment                                                               []xmlSegment
}

type xmlSpacer struct {
	GlobalID string  `xml:",attr,omitempty"`
	Type     *int    `xml:",omitempty"`
	Position float64 `xml:",omitempty"`
}

type xmlWeldingPoint struct {
	GlobalID                       string  `xml:",attr,omitempty"`
	WeldingOutput, Position        float64 `xml:",omitempty"`
	WeldingPointType, WeldingPrgNo *int    `xml:",omitempty"`
}

type xmlSegment struct {
	Type, GlobalID    string  `xml:",attr,omitempty"`
	RotX, BendY, L, R float64 `xml:",omitempty"`
}

type xmlAlloc struct {
	Type, GlobalID string `xml:",attr,omitempty"`
	GuidingBar     *int   `xml:",omitempty"`
	Region         []xmlRegion
}

type xmlRegion struct {
	GlobalID                 string  `xml:",attr,omitempty"`
	IntervalCount, RefIndex  *int    `xml:",omitempty"`
	Pitch                    float64 `xml:",omitempty"`
	IncludeBegin, IncludeEnd bool    `xml:",omitempty"`
}

type xmlSteelExt struct {
	Type, GlobalID string `xml:",attr,omitempty"`
	Info           string `xml:",omitempty"`
}

type xmlGirder struct {
	GlobalID                                                             string  `xml:",attr,omitempty"`
	PieceCount, GirderType, MountingType                                 *int    `xml:",omitempty"`
	X, Y, Z, Length, AngleToX, Height, TopExcess, BottomExcess, Weight   float64 `xml:",omitempty"`
	TopFlangeDiameter, BottomFlangeDiameter, Period, PeriodOffset, Width float64 `xml:",omitempty"`
	GirderName, Machine                                                  string  `xml:",omitempty"`
	NoAutoProd                                                           bool    `xml:",omitempty"`
	AutomaticProduction                                                  *bool   `xml:",omitempty"`
	AnchorBar                                                            []xmlAnchorBar
	GirderExt                                                            []xmlGirderExt
	Section                                                              []xmlSection
}

type xmlAnchorBar struct {
	GlobalID         string  `xml:",attr,omitempty"`
	Type             *int    `xml:",omitempty"`
	Length, Position float64 `xml:",omitempty"`
}

type xmlGirderExt struct {
	Type, GlobalID                   string  `xml:",attr,omitempty"`
	Position, Val0, Val1, Val2, Val3 float64 `xml:",omitempty"`
	Flags                            *int    `xml:",omitempty"`
}

type xmlSection struct {
	GlobalID string  `xml:",attr,omitempty"`
	L, S     float64 `xml:",omitempty"`
}

type xmlFeedback struct {
	ItemType, GlobalID                                                  string  `xml:",attr,omitempty"`
	MessageType, Code, InfoValue, MaterialType, MaterialBatch, ProdDate string  `xml:",omitempty"`
	Machine                                                             string  `xml:",omitempty"`
	PieceCount                                                          *int    `xml:",omitempty"`
	MaterialWeight                                                      float64 `xml:",omitempty"`
	Description                                                         []xmlDescription
}

type xmlDescription struct {
	Culture, Text string `xml:",attr,omitempty"`
}
