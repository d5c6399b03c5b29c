package pxml

// vocabulary is the words that a field can hold.
type vocabulary struct {
	words []string
	open  bool // applications may add their own
}

func wordsOf[W ~string](words ...W) []string {
	plain := make([]string, len(words))
	for i, word := range words {
		plain[i] = string(word)
	}
	return plain
}

// ProductType is the kind of a [Product]. Plants may add their own.
type ProductType string

// The product types that the specification fixes.
const (
	ProductFloorSlab       ProductType = "00" // an element or roof slab
	ProductDoubleWall      ProductType = "DW"
	ProductPrestressedSlab ProductType = "03"
	ProductInsulatingSlab  ProductType = "04"
	ProductFacade          ProductType = "05"
	ProductSolidFloor      ProductType = "06"
	ProductSiloSlab        ProductType = "07"
	ProductStructuralPart  ProductType = "08"
	ProductSolidWall       ProductType = "09"
	ProductHollowFloor     ProductType = "10"
	ProductSandwich        ProductType = "11"
	ProductBrickFloor      ProductType = "16"
	ProductBrickWall       ProductType = "19"
	ProductZeroWall        ProductType = "NW"
	ProductThermoWall      ProductType = "TW"
	ProductLightSolidFloor ProductType = "36"
	ProductLightSolidWall  ProductType = "39"
	ProductMultiLayer      ProductType = "GML"
)

// OutlineType is what an [Outline] bounds.
type OutlineType string

// The types of outline.
const (
	OutlineLot       OutlineType = "lot" // concrete
	OutlineMountPart OutlineType = "mountpart"
	OutlineContour   OutlineType = "contour" // version 1.1: the edge of the concrete
	OutlineCutout    OutlineType = "cutout"  // version 1.1: an opening in it
)

var outlineTypes = vocabulary{words: wordsOf(OutlineLot, OutlineMountPart, OutlineContour, OutlineCutout)}

// SteelType is how the bars of a [Steel] belong together.
type SteelType string

// The types of steel.
const (
	SteelLoose   SteelType = "none"
	SteelMesh    SteelType = "mesh"
	SteelCage    SteelType = "cage"
	SteelExtIron SteelType = "extiron" // supplied separately, and not described in detail
)

var steelTypes = vocabulary{words: wordsOf(SteelLoose, SteelMesh, SteelCage, SteelExtIron)}

// ShapeMode is how the segments of a [Bar] describe its shape. It is often absent.
type ShapeMode string

// The shape modes.
const (
	ShapeRealistic ShapeMode = "realistic" // true radii and positions
	ShapeSchematic ShapeMode = "schematic" // sharp corners, with the usual leg lengths
	ShapePolygonal ShapeMode = "polygonal" // sharp corners, where the legs' lines meet
)

var shapeModes = vocabulary{words: wordsOf(ShapeRealistic, ShapeSchematic, ShapePolygonal)}

// ReinforcementType is the layer that a [Bar] lies in. In steel of type extiron
// it is UNICAM's type instead.
type ReinforcementType string

// The reinforcement types.
const (
	ReinforcementUndefined   ReinforcementType = "0"
	ReinforcementFirst       ReinforcementType = "1" // in a cage, the stirrups
	ReinforcementSecond      ReinforcementType = "2" // in a cage, the long bars
	ReinforcementSpear       ReinforcementType = "3"
	ReinforcementThird       ReinforcementType = "4"
	ReinforcementUpperFirst  ReinforcementType = "5"
	ReinforcementUpperSecond ReinforcementType = "6"
	ReinforcementUpperThird  ReinforcementType = "7"
	ReinforcementLoose       ReinforcementType = "8" // joined to no other bar
)

// SegmentType is the kind of a [Segment]. If it is absent, the segment is normal.
type SegmentType string

// The types of segment.
const (
	SegmentNormal SegmentType = "normal"
	SegmentSpiral SegmentType = "spiral"
)

var segmentTypes = vocabulary{words: wordsOf(SegmentNormal, SegmentSpiral)}

// AllocType is what an [Alloc] lays out.
type AllocType string

// The types of allocation.
const (
	AllocBar    AllocType = "Bar"
	AllocGirder AllocType = "Girder"
)

var allocTypes = vocabulary{words: wordsOf(AllocBar, AllocGirder)}

// GirderExtType is what a [GirderExt] marks. Applications may add their own.
type GirderExtType string

// The types that the specification fixes.
const (
	GirderSplice   GirderExtType = "SplicePos" // Val0 is the length left out, and Val1 the overlap, in mm
	GirderFixing   GirderExtType = "FixingPos"
	GirderGrip     GirderExtType = "GirderGripPos" // for lifting the girder
	GirderMeshGrip GirderExtType = "MeshGripPos"   // for lifting the element
	GirderSupport  GirderExtType = "SupportPos"
)

var girderExtTypes = vocabulary{words: wordsOf(GirderSplice, GirderFixing, GirderGrip, GirderMeshGrip, GirderSupport), open: true}

// MessageType is how much a [Feedback] matters. If it is absent, it is info.
type MessageType string

// The message types, from least to most serious.
const (
	MessageInfo    MessageType = "info"
	MessageHint    MessageType = "hint"    // the item can be made, but not at its best
	MessageWarning MessageType = "warning" // it can be made, with difficulty
	MessageError   MessageType = "error"   // it cannot be made as it is
)

var messageTypes = vocabulary{words: wordsOf(MessageInfo, MessageHint, MessageWarning, MessageError)}

// ItemType names the table of the item that a [Feedback] is about.
type ItemType string

// The tables that have a GlobalID.
const (
	ItemDocInfo      ItemType = "DocInfo" // the document as a whole
	ItemOrder        ItemType = "Order"
	ItemOrderInfo    ItemType = "OrderInfo"
	ItemProduct      ItemType = "Product"
	ItemElementInfo  ItemType = "ElementInfo"
	ItemSlab         ItemType = "Slab"
	ItemOutline      ItemType = "Outline"
	ItemShape        ItemType = "Shape"
	ItemVertex       ItemType = "SVertex"
	ItemSteel        ItemType = "Steel"
	ItemBar          ItemType = "Bar"
	ItemSpacer       ItemType = "Spacer"
	ItemWeldingPoint ItemType = "WeldingPoint"
	ItemSegment      ItemType = "Segment"
	ItemGirder       ItemType = "Girder"
	ItemAnchorBar    ItemType = "AnchorBar"
	ItemGirderExt    ItemType = "GirderExt"
	ItemSection      ItemType = "Section"
	ItemAlloc        ItemType = "Alloc"
	ItemRegion       ItemType = "Region"
	ItemSteelExt     ItemType = "SteelExt"
)

var itemTypes = vocabulary{open: true, words: wordsOf(ItemDocInfo, ItemOrder, ItemOrderInfo, ItemProduct, ItemElementInfo, ItemSlab,
	ItemOutline, ItemShape, ItemVertex, ItemSteel, ItemBar, ItemSpacer, ItemWeldingPoint, ItemSegment, ItemGirder, ItemAnchorBar,
	ItemGirderExt, ItemSection, ItemAlloc, ItemRegion, ItemSteelExt)}
