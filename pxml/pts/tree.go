package pts

import "github.com/fabkit/fabkit/pxml"

var parentTypes = map[pxml.ItemType]pxml.ItemType{
	pxml.ItemOrder:     pxml.ItemDocInfo,
	pxml.ItemOrderInfo: pxml.ItemOrder, pxml.ItemProduct: pxml.ItemOrder,
	pxml.ItemElementInfo: pxml.ItemProduct, pxml.ItemSlab: pxml.ItemProduct,
	pxml.ItemOutline: pxml.ItemSlab, pxml.ItemSteel: pxml.ItemSlab,
	pxml.ItemShape:  pxml.ItemOutline,
	pxml.ItemVertex: pxml.ItemShape,
	pxml.ItemBar:    pxml.ItemSteel, pxml.ItemGirder: pxml.ItemSteel, pxml.ItemAlloc: pxml.ItemSteel, pxml.ItemSteelExt: pxml.ItemSteel,
	pxml.ItemSpacer: pxml.ItemBar, pxml.ItemWeldingPoint: pxml.ItemBar, pxml.ItemSegment: pxml.ItemBar,
	pxml.ItemAnchorBar: pxml.ItemGirder, pxml.ItemGirderExt: pxml.ItemGirder, pxml.ItemSection: pxml.ItemGirder,
	pxml.ItemRegion: pxml.ItemAlloc,
}

// addList gives a node a list of children. describe fills in each.
func addList[T any](parent *itemNode, itemType pxml.ItemType, items []T, describe func(*itemNode, *T)) {
	if len(items) == 0 {
		return
	}
	list := make([]*itemNode, len(items))
	for i := range items {
		list[i] = &itemNode{itemType: itemType, parent: parent, index: i}
		describe(list[i], &items[i])
	}
	parent.lists = append(parent.lists, list)
}

func treeOf(doc *pxml.Document) *itemNode {
	e := &itemNode{itemType: pxml.ItemDocInfo, id: &doc.DocInfo.GlobalID, set: func(it *Item) { it.DocInfo = &doc.DocInfo }}
	addList(e, pxml.ItemOrder, doc.Orders, describeOrder)
	return e
}

func describeOrder(e *itemNode, v *pxml.Order) {
	e.id, e.set = &v.GlobalID, func(it *Item) { it.Order = v }
	addList(e, pxml.ItemOrderInfo, v.Infos, func(e *itemNode, v *pxml.OrderInfo) {
		e.id, e.set = &v.GlobalID, func(it *Item) { it.OrderInfo = v }
	})
	addList(e, pxml.ItemProduct, v.Products, describeProduct)
}

func describeProduct(e *itemNode, v *pxml.Product) {
	e.id, e.set = &v.GlobalID, func(it *Item) { it.Product = v }
	addList(e, pxml.ItemElementInfo, v.Infos, func(e *itemNode, v *pxml.ElementInfo) {
		e.id, e.set = &v.GlobalID, func(it *Item) { it.ElementInfo = v }
	})
	addList(e, pxml.ItemSlab, v.Slabs, describeSlab)
}

func describeSlab(e *itemNode, v *pxml.Slab) {
	e.id, e.set = &v.GlobalID, func(it *Item) { it.Slab = v }
	addList(e, pxml.ItemOutline, v.Outlines, describeOutline)
	addList(e, pxml.ItemSteel, v.Steels, describeSteel)
}

func describeOutline(e *itemNode, v *pxml.Outline) {
	e.id, e.set = &v.GlobalID, func(it *Item) { it.Outline = v }
	addList(e, pxml.ItemShape, v.Shapes, describeShape)
}

func describeShape(e *itemNode, v *pxml.Shape) {
	e.id, e.set = &v.GlobalID, func(it *Item) { it.Shape = v }
	addList(e, pxml.ItemVertex, v.Vertices, func(e *itemNode, v *pxml.Vertex) {
		e.id, e.set = &v.GlobalID, func(it *Item) { it.Vertex = v }
	})
}

func describeSteel(e *itemNode, v *pxml.Steel) {
	e.id, e.set = &v.GlobalID, func(it *Item) { it.Steel = v }
	addList(e, pxml.ItemBar, v.Bars, describeBar)
	addList(e, pxml.ItemGirder, v.Girders, describeGirder)
	addList(e, pxml.ItemAlloc, v.Allocs, describeAlloc)
	addList(e, pxml.ItemSteelExt, v.Exts, func(e *itemNode, v *pxml.SteelExt) {
		e.id, e.set = &v.GlobalID, func(it *Item) { it.SteelExt = v }
	})
}

func describeBar(e *itemNode, v *pxml.Bar) {
	e.id, e.set = &v.GlobalID, func(it *Item) { it.Bar = v }
	addList(e, pxml.ItemSpacer, v.Spacers, func(e *itemNode, v *pxml.Spacer) {
		e.id, e.set = &v.GlobalID, func(it *Item) { it.Spacer = v }
	})
	addList(e, pxml.ItemWeldingPoint, v.WeldingPoints, func(e *itemNode, v *pxml.WeldingPoint) {
		e.id, e.set = &v.GlobalID, func(it *Item) { it.WeldingPoint = v }
	})
	addList(e, pxml.ItemSegment, v.Segments, func(e *itemNode, v *pxml.Segment) {
		e.id, e.set = &v.GlobalID, func(it *Item) { it.Segment = v }
	})
}

func describeGirder(e *itemNode, v *pxml.Girder) {
	e.id, e.set = &v.GlobalID, func(it *Item) { it.Girder = v }
	addList(e, pxml.ItemAnchorBar, v.AnchorBars, func(e *itemNode, v *pxml.AnchorBar) {
		e.id, e.set = &v.GlobalID, func(it *Item) { it.AnchorBar = v }
	})
	addList(e, pxml.ItemGirderExt, v.Exts, func(e *itemNode, v *pxml.GirderExt) {
		e.id, e.set = &v.GlobalID, func(it *Item) { it.GirderExt = v }
	})
	addList(e, pxml.ItemSection, v.Sections, func(e *itemNode, v *pxml.Section) {
		e.id, e.set = &v.GlobalID, func(it *Item) { it.Section = v }
	})
}

func describeAlloc(e *itemNode, v *pxml.Alloc) {
	e.id, e.set = &v.GlobalID, func(it *Item) { it.Alloc = v }
	addList(e, pxml.ItemRegion, v.Regions, func(e *itemNode, v *pxml.Region) {
		e.id, e.set = &v.GlobalID, func(it *Item) { it.Region = v }
	})
}
