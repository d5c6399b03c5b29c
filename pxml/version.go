package pxml

import "github.com/fabkit/fabkit"

func (d *DocInfo) isAtLeast13() bool { return d.MajorVersion.Value > 1 || d.MinorVersion.Value >= 3 }

// needsVersion reports whether the document is new and names no version.
func (d *DocInfo) needsVersion() bool {
	return !d.MajorVersion.Valid && !d.MinorVersion.Valid && d.Pos == fabkit.Position{}
}

func (d *DocInfo) withVersion(minor int) *DocInfo {
	info := *d
	info.MajorVersion, info.MinorVersion = IntOf(1), IntOf(minor)
	return &info
}

// fieldVisitor receives the fields of version 1.3 that hold a value.
type fieldVisitor func(pos fabkit.Position, fields string)

func (visit fieldVisitor) when(used bool, pos fabkit.Position, fields string) {
	if used {
		visit(pos, fields)
	}
}

func (e *Encoder) noteNewerFields(each func(fieldVisitor)) {
	if e.before13 && e.out.OnFinding != nil {
		each(func(pos fabkit.Position, fields string) {
			e.out.Once(CodeNewerField, fabkit.SeverityWarning, pos,
				"the file names a version before 1.3, so a reader may pass over "+fields+"; set DocInfo.MinorVersion to 3")
		})
	}
}

func (doc *Document) usesVersion13() (uses bool) {
	for i := range doc.Orders {
		doc.Orders[i].eachFieldOf13(func(fabkit.Position, string) { uses = true })
	}
	return uses
}

func (o *Order) eachFieldOf13(visit fieldVisitor) {
	visit.when(o.Structure != "", o.Pos, "Order.Structure")
	visit.when(o.Building != "", o.Pos, "Order.Building")
	visit.when(o.SubStorey != "", o.Pos, "Order.SubStorey")
	visit.when(o.ErpProjectUnit != "", o.Pos, "Order.ErpProjectUnit")
	visit.when(len(o.Infos) > 0, o.Pos, "OrderInfo")
	for i := range o.Products {
		o.Products[i].eachFieldOf13(visit)
	}
}

func (p *Product) eachFieldOf13(visit fieldVisitor) {
	visit.when(p.ElementNo != "", p.Pos, "Product.ElementNo")
	visit.when(anySet(p.StackNo, p.StackID), p.Pos, "Product.StackNo and StackID")
	visit.when(anySet(p.StackingSequence, p.StackingLevel) ||
		anySet(p.StackingX, p.StackingY, p.StackingZ, p.StackingAngle, p.StackingRotX, p.StackingRotY), p.Pos, "the Stacking fields of Product")
	visit.when(anySet(p.P1X, p.P1Y, p.P1Z, p.P2X, p.P2Y, p.P2Z, p.P3X, p.P3Y, p.P3Z), p.Pos, "Product.P1X to P3Z")
	visit.when(anySet(p.AdditionInfo, p.UnloadingInfo, p.TransportInfo), p.Pos, "Product.AdditionInfo, UnloadingInfo and TransportInfo")
	visit.when(p.ItemPosition != "", p.Pos, "Product.ItemPosition")
	visit.when(len(p.Infos) > 0, p.Pos, "ElementInfo")
	for i := range p.Slabs {
		p.Slabs[i].eachFieldOf13(visit)
	}
}

func (s *Slab) eachFieldOf13(visit fieldVisitor) {
	visit.when(anySet(s.RotX, s.RotY, s.RotZ), s.Pos, "Slab.RotX, RotY and RotZ")
	visit.when(anySet(s.ProdX, s.ProdY, s.ProdZ, s.ProdRotX, s.ProdRotY, s.ProdRotZ), s.Pos, "Slab.ProdX to ProdRotZ")
	for i := range s.Outlines {
		s.Outlines[i].eachFieldOf13(visit)
	}
	for i := range s.Steels {
		for _, alloc := range s.Steels[i].Allocs {
			for _, region := range alloc.Regions {
				visit.when(region.GlobalID != "", region.Pos, "Region.GlobalID")
			}
		}
	}
}

func (o *Outline) eachFieldOf13(visit fieldVisitor) {
	visit.when(anySet(o.RotX, o.RotY, o.RotZ), o.Pos, "Outline.RotX, RotY and RotZ")
	visit.when(o.ObjectID != "", o.Pos, "Outline.ObjectID")
	for _, shape := range o.Shapes {
		visit.when(shape.RefHeight != 0, shape.Pos, "Shape.RefHeight")
		for _, v := range shape.Vertices {
			visit.when(anySet(v.DX, v.DY), v.Pos, "SVertex.DX and DY")
			visit.when(v.Profile != "", v.Pos, "SVertex.Profile")
		}
	}
}

func anySet[T comparable](values ...T) bool {
	var zero T
	for _, v := range values {
		if v != zero {
			return true
		}
	}
	return false
}
