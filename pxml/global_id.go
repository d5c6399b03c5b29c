package pxml

import (
	"fmt"
	"strconv"

	"github.com/fabkit/fabkit"
)

// maxParentID bounds, in bytes, the ID that is copied into each child's.
const maxParentID = 256

// GenerateGlobalIDs gives each item that has no GlobalID that of its parent, a
// point, and its index there from 0; an order gets its index alone. Call it
// before any item is removed or moved. DocInfo and Feedback are left alone, and so
// are regions before version 1.3, which gave them no ID.
//
// It fails with [fabkit.ErrLimit] at a parent whose ID is over 256 bytes long.
func (doc *Document) GenerateGlobalIDs() error {
	var err error
	doc.eachItem(func(it identifiedItem) {
		switch {
		case *it.id != "" || err != nil:
		case it.table == ItemOrder:
			*it.id = strconv.Itoa(it.index)
		case it.table == ItemRegion && !doc.DocInfo.isAtLeast13():
		case len(it.parent) > maxParentID:
			err = &fabkit.Error{Format: fabkit.PXML, Position: it.pos, Path: string(it.table),
				Err: fmt.Errorf("%w: the GlobalID of its parent is over %d bytes long", fabkit.ErrLimit, maxParentID)}
		default:
			*it.id = it.parent + "." + strconv.Itoa(it.index)
		}
	})
	return err
}

// identifiedItem is an item that can have a GlobalID.
type identifiedItem struct {
	table  ItemType
	id     *string
	parent string // its ID, after it was visited
	index  int
	pos    fabkit.Position
}

type itemVisitor func(identifiedItem)

// eachItem visits every item after its parent.
func (doc *Document) eachItem(visit itemVisitor) {
	for i := range doc.Orders {
		o := &doc.Orders[i]
		visit(identifiedItem{ItemOrder, &o.GlobalID, "", i, o.Pos})
		for k := range o.Infos {
			visit(identifiedItem{ItemOrderInfo, &o.Infos[k].GlobalID, o.GlobalID, k, o.Infos[k].Pos})
		}
		for k := range o.Products {
			p := &o.Products[k]
			visit(identifiedItem{ItemProduct, &p.GlobalID, o.GlobalID, k, p.Pos})
			visit.inProduct(p)
		}
	}
}

func (visit itemVisitor) inProduct(p *Product) {
	for i := range p.Infos {
		visit(identifiedItem{ItemElementInfo, &p.Infos[i].GlobalID, p.GlobalID, i, p.Infos[i].Pos})
	}
	for i := range p.Slabs {
		s := &p.Slabs[i]
		visit(identifiedItem{ItemSlab, &s.GlobalID, p.GlobalID, i, s.Pos})
		for k := range s.Outlines {
			visit(identifiedItem{ItemOutline, &s.Outlines[k].GlobalID, s.GlobalID, k, s.Outlines[k].Pos})
			visit.inOutline(&s.Outlines[k])
		}
		for k := range s.Steels {
			visit(identifiedItem{ItemSteel, &s.Steels[k].GlobalID, s.GlobalID, k, s.Steels[k].Pos})
			visit.inSteel(&s.Steels[k])
		}
	}
}

func (visit itemVisitor) inOutline(o *Outline) {
	for i := range o.Shapes {
		s := &o.Shapes[i]
		visit(identifiedItem{ItemShape, &s.GlobalID, o.GlobalID, i, s.Pos})
		for k := range s.Vertices {
			visit(identifiedItem{ItemVertex, &s.Vertices[k].GlobalID, s.GlobalID, k, s.Vertices[k].Pos})
		}
	}
}

func (visit itemVisitor) inSteel(s *Steel) {
	for i := range s.Bars {
		visit(identifiedItem{ItemBar, &s.Bars[i].GlobalID, s.GlobalID, i, s.Bars[i].Pos})
		visit.inBar(&s.Bars[i])
	}
	for i := range s.Girders {
		visit(identifiedItem{ItemGirder, &s.Girders[i].GlobalID, s.GlobalID, i, s.Girders[i].Pos})
		visit.inGirder(&s.Girders[i])
	}
	for i := range s.Allocs {
		a := &s.Allocs[i]
		visit(identifiedItem{ItemAlloc, &a.GlobalID, s.GlobalID, i, a.Pos})
		for k := range a.Regions {
			visit(identifiedItem{ItemRegion, &a.Regions[k].GlobalID, a.GlobalID, k, a.Regions[k].Pos})
		}
	}
	for i := range s.Exts {
		visit(identifiedItem{ItemSteelExt, &s.Exts[i].GlobalID, s.GlobalID, i, s.Exts[i].Pos})
	}
}

func (visit itemVisitor) inBar(b *Bar) {
	for i := range b.Spacers {
		visit(identifiedItem{ItemSpacer, &b.Spacers[i].GlobalID, b.GlobalID, i, b.Spacers[i].Pos})
	}
	for i := range b.WeldingPoints {
		visit(identifiedItem{ItemWeldingPoint, &b.WeldingPoints[i].GlobalID, b.GlobalID, i, b.WeldingPoints[i].Pos})
	}
	for i := range b.Segments {
		visit(identifiedItem{ItemSegment, &b.Segments[i].GlobalID, b.GlobalID, i, b.Segments[i].Pos})
	}
}

func (visit itemVisitor) inGirder(g *Girder) {
	for i := range g.AnchorBars {
		visit(identifiedItem{ItemAnchorBar, &g.AnchorBars[i].GlobalID, g.GlobalID, i, g.AnchorBars[i].Pos})
	}
	for i := range g.Exts {
		visit(identifiedItem{ItemGirderExt, &g.Exts[i].GlobalID, g.GlobalID, i, g.Exts[i].Pos})
	}
	for i := range g.Sections {
		visit(identifiedItem{ItemSection, &g.Sections[i].GlobalID, g.GlobalID, i, g.Sections[i].Pos})
	}
}
