package pxml

// Extra is what a table holds besides its standard fields: I_ tags, unknown tags
// and attributes, comments and processing instructions. It is nil if there are none.
type Extra struct {
	Attrs []Attr `json:",omitempty"`
	Nodes []Node `json:",omitempty"`

	// Fields holds, by tag, the attributes and nodes inside a standard field.
	Fields map[string]*Extra `json:",omitempty"`
}

// Element returns the first element of that name among the nodes, or nil. x may be nil.
func (x *Extra) Element(name string) *Node {
	if x != nil {
		for i := range x.Nodes {
			if n := &x.Nodes[i]; n.Kind == NodeElement && n.Name == name {
				return n
			}
		}
	}
	return nil
}

// Attr is an XML attribute, which may declare a namespace.
type Attr struct {
	Name  string // with its prefix
	Value string
}

// Node is a piece of XML that is kept but not understood. Node{Name: "I_Batch",
// Text: "7"} is an internal tag.
type Node struct {
	Kind     NodeKind `json:",omitzero"`
	Name     string   `json:",omitzero"` // of an element, with its prefix, or of an instruction
	Attrs    []Attr   `json:",omitempty"`
	Text     string   `json:",omitzero"`  // for an element, its content if that is text alone
	Children []Node   `json:",omitempty"` // the content of any other element

	// Before keeps the place of a node in a table: the number, from 1, of the
	// written field or inner table that it precedes. 0 is after them all.
	Before int `json:",omitzero"`
}

// NodeKind is the kind of a [Node].
type NodeKind string

// The kinds of node.
const (
	NodeElement     NodeKind = ""
	NodeText        NodeKind = "text" // only among the Children of an element
	NodeComment     NodeKind = "comment"
	NodeInstruction NodeKind = "instruction"
)

// ensure returns the Extra at p, making it if need be.
func ensure(p **Extra) *Extra {
	if *p == nil {
		*p = new(Extra)
	}
	return *p
}

// settle gives Before its value for the nodes that follow the last of a
// table's children.
func (x *Extra) settle(children int) {
	if x != nil {
		for i := len(x.Nodes) - 1; i >= 0 && x.Nodes[i].Before > children; i-- {
			x.Nodes[i].Before = 0
		}
	}
}
