package pts

import (
	"slices"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit/pxml"
)

// Item is an entry of a document. The pointer for its Type is set, and so are
// those of the entries that it lies in: a segment has its Bar, Steel, Slab,
// Product and Order.
type Item struct {
	Type pxml.ItemType

	DocInfo      *pxml.DocInfo
	Order        *pxml.Order
	OrderInfo    *pxml.OrderInfo
	Product      *pxml.Product
	ElementInfo  *pxml.ElementInfo
	Slab         *pxml.Slab
	Outline      *pxml.Outline
	Shape        *pxml.Shape
	Vertex       *pxml.Vertex
	Steel        *pxml.Steel
	Bar          *pxml.Bar
	Spacer       *pxml.Spacer
	WeldingPoint *pxml.WeldingPoint
	Segment      *pxml.Segment
	Girder       *pxml.Girder
	AnchorBar    *pxml.AnchorBar
	GirderExt    *pxml.GirderExt
	Section      *pxml.Section
	Alloc        *pxml.Alloc
	Region       *pxml.Region
	SteelExt     *pxml.SteelExt
}

// Index finds the items that feedback refers to. An item without a GlobalID has
// the one that the specification generates, such as "2.0.0.0.4". The document's
// lists must not change while the index is in use.
type Index struct {
	root *itemNode
	own  map[itemKey][]*itemNode // the items that have a GlobalID
}

type itemKey struct {
	itemType pxml.ItemType
	id       string
}

// itemNode is an item in the tree of a document.
type itemNode struct {
	itemType pxml.ItemType
	id       *string
	set      func(*Item)   // sets its own pointer
	parent   *itemNode     // nil for the root, whose children are the orders
	index    int           // in its list
	lists    [][]*itemNode // of its children, without the empty ones
}

// NewIndex indexes a document, usually the request that the feedback answers.
func NewIndex(doc *pxml.Document) *Index {
	x := &Index{root: new(itemNode), own: map[itemKey][]*itemNode{}}
	if doc != nil {
		x.root = treeOf(doc)
		x.root.walk(func(e *itemNode) {
			if key := (itemKey{e.itemType, *e.id}); key.id != "" {
				x.own[key] = append(x.own[key], e)
			}
		})
	}
	return x
}

// Find returns the item that a message is about. There are several if they
// share a GlobalID, as the parts of a bar that a machine has split do.
func (x *Index) Find(feedback pxml.Feedback) []Item {
	var items []Item
	for _, e := range x.find(itemKey{feedback.ItemType, feedback.GlobalID}) {
		item := Item{Type: e.itemType}
		for ; e != nil && (e.parent != nil || item.Type == pxml.ItemDocInfo); e = e.parent {
			e.set(&item)
		}
		items = append(items, item)
	}
	return items
}

func (x *Index) find(key itemKey) []*itemNode {
	if key.itemType == pxml.ItemDocInfo {
		// A client makes up the GlobalID of a request that has none.
		if x.root.id != nil && (*x.root.id == "" || key.id == "" || strings.EqualFold(*x.root.id, key.id)) {
			return []*itemNode{x.root}
		}
		return nil
	}
	found := x.own[key]
	dot := strings.LastIndexByte(key.id, '.')
	index, err := strconv.Atoi(key.id[dot+1:])
	parentType, known := parentTypes[key.itemType]
	if !known || err != nil || index < 0 || strconv.Itoa(index) != key.id[dot+1:] || (dot < 0) != (key.itemType == pxml.ItemOrder) {
		return found
	}
	for _, parent := range x.find(itemKey{parentType, key.id[:max(dot, 0)]}) {
		for _, list := range parent.lists {
			if list[0].itemType == key.itemType && index < len(list) && *list[index].id == "" {
				found = append(slices.Clip(found), list[index])
			}
		}
	}
	return found
}

// globalID returns the item's own ID, or the generated one.
func (e *itemNode) globalID() string {
	switch {
	case *e.id != "":
		return *e.id
	case e.itemType == pxml.ItemOrder:
		return strconv.Itoa(e.index)
	}
	return e.parent.globalID() + "." + strconv.Itoa(e.index)
}

// walk visits what lies in the node, each item before its children.
func (e *itemNode) walk(visit func(*itemNode)) {
	for _, list := range e.lists {
		for _, child := range list {
			visit(child)
			child.walk(visit)
		}
	}
}
