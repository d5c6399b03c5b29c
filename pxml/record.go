package pxml

// Record is one of *[DocInfo], *[Order], *[Product] and *[Feedback]. A product
// belongs to the order before it.
//
// So that a copy loses nothing, a file may also give *[Root], *[OrderRest],
// *[Epilogue], and a *[Node] for whatever else stands in the root element. A
// file in the specification's layout has none of those.
type Record interface{ record() }

// Root is what comes before the content of the root element. It is the first
// record, if there is any such thing.
type Root struct {
	Prolog []Node `json:",omitempty"` // comments and instructions
	Attrs  []Attr `json:",omitempty"` // without the declaration of PXML's namespace
}

// OrderRest holds fields and nodes of the current order that stand after one of
// its products. [Decode] merges it into the order.
type OrderRest Order

// Epilogue is the comments and instructions after the root element.
type Epilogue struct {
	Nodes []Node
}

func (*Root) record()      {}
func (*DocInfo) record()   {}
func (*Order) record()     {}
func (*OrderRest) record() {}
func (*Product) record()   {}
func (*Feedback) record()  {}
func (*Node) record()      {}
func (*Epilogue) record()  {}

const (
	namespaceStem = "http://progress-m.com/ProgressXML/Version"
	namespace     = namespaceStem + "1"

	rootTag     = "PXML_Document"
	docInfoTag  = "DocInfo"
	orderTag    = "Order"
	productTag  = "Product"
	feedbackTag = "Feedback"
)
