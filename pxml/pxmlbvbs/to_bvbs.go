package pxmlbvbs

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/pxml"
)

// ToBVBS returns an item for each bar and each girder, with its pieces times
// those of its product. Meshes and cages come apart into their bars.
//
// The project is OrderNo, and the drawing is DrawingNo or else the number of the
// element. What has no mark gets the next number that no bar uses. Shapes are
// written as [bvbs.Item.SetShape] does, and one that BVBS cannot express is
// listed without geometry.
func ToBVBS(doc *pxml.Document, opts *Options) (*bvbs.Document, error) {
	c := toBVBS{converter: newConverter(fabkit.PXML, "BVBS", opts), out: new(bvbs.Document)}
	if doc == nil {
		return nil, c.FailNil("document")
	}
	doc = doc.Normalised(opts)
	c.leaveOut(len(doc.Feedback) > 0, doc.DocInfo.Pos, "feedback")
	for i := range doc.Orders {
		c.order = &doc.Orders[i]
		for k := range c.order.Products {
			c.addProduct(&c.order.Products[k])
		}
	}
	if c.Err != nil {
		return nil, c.Err
	}
	if len(c.out.Items) == 0 {
		c.Note(CodeLeftOut, fabkit.SeverityWarning, doc.DocInfo.Pos, "the document has no bar or girder, so the list is empty")
	}
	c.fillMarks()
	c.ReportCounts()
	return c.out, nil
}

type toBVBS struct {
	converter
	out      *bvbs.Document
	order    *pxml.Order
	common   bvbs.Header // of the slab's items
	products float64
}

func (c *toBVBS) addProduct(p *pxml.Product) {
	c.products = c.pieces(p.Pos, p.PieceCount)
	for i := range p.Slabs {
		s := &p.Slabs[i]
		c.common = bvbs.Header{
			Project:  c.field(c.order.Pos, c.order.OrderNo),
			Drawing:  c.field(c.order.Pos, cmp.Or(c.order.DrawingNo, p.ElementNo, s.SlabNo)),
			Revision: c.field(c.order.Pos, c.order.DrawingRevision),
		}
		c.leaveOut(len(s.Outlines) > 0, s.Pos, "concrete, mount parts and the other data of an element")
		for k := range s.Steels {
			c.addSteel(&s.Steels[k])
		}
	}
}

func (c *toBVBS) addSteel(s *pxml.Steel) {
	c.leaveOut(s.Type == pxml.SteelMesh || s.Type == pxml.SteelCage, s.Pos, "how these meshes and cages are joined: their bars are listed loose")
	c.leaveOut(len(s.Allocs) > 0 || s.X != 0 || s.Y != 0 || s.Z != 0, s.Pos, places)
	for i := range s.Bars {
		if it := c.newItem(s.Bars[i].Pos, s.Bars[i].PieceCount); it != nil {
			c.setBar(it, &s.Bars[i], s.Type == pxml.SteelExtIron)
		}
	}
	for i := range s.Girders {
		if it := c.newItem(s.Girders[i].Pos, s.Girders[i].PieceCount); it != nil {
			c.setGirder(it, &s.Girders[i])
		}
	}
}

const places = "where each piece lies"

func (c *toBVBS) pieces(pos fabkit.Position, count pxml.Int) float64 {
	if !count.Valid {
		c.Once(CodeAssumed, fabkit.SeverityWarning, pos, "a missing PieceCount is taken as 1")
	}
	return float64(max(0, count.Or(1)))
}

// newItem returns nil if there is nothing to make.
func (c *toBVBS) newItem(pos fabkit.Position, count pxml.Int) *bvbs.Item {
	it := bvbs.Item{Group: bvbs.GroupPlanar, Header: c.common, Pos: pos}
	if it.Quantity = c.count(pos, c.products*c.pieces(pos, count)); it.Quantity == 0 {
		c.leaveOut(c.Err == nil, pos, "items without pieces")
		return nil
	}
	c.out.Items = append(c.out.Items, it)
	return &c.out.Items[len(c.out.Items)-1]
}

// field fits text to a field, and the file's encoding to the text.
func (c *toBVBS) field(pos fabkit.Position, text string) string {
	for _, r := range text {
		if _, ok := charmap.Windows1252.EncodeRune(r); !ok && c.out.Style.Encoding == nil {
			c.out.Style.Encoding = unicode.UTF8
			c.Note(CodeEncoding, fabkit.SeverityWarning, pos, "Windows-1252 cannot hold "+codec.Quote(text)+", so the list is in UTF-8")
		}
	}
	return c.text(pos, text, func(r rune) bool { return r == '@' || r < ' ' })
}

func (c *toBVBS) setBar(it *bvbs.Item, b *pxml.Bar, external bool) {
	it.Mark, it.Grade, it.Diameter = c.field(b.Pos, b.Mark), c.field(b.Pos, b.SteelQuality), b.Diameter
	shape := shapeOf(b)
	if c.order.ImportSourceType == sourceType && shape.Mode == bending.Polygonal {
		it.Group = bvbs.GroupSpatial // as it was, even if it is planar
	}
	if err := it.SetShape(shape); err != nil {
		it.Group, it.Mandrel, it.Weight = bvbs.GroupPlanar, shape.Mandrel, b.ExtIronWeight
		if length := shape.CutLength(); length > 0 && !math.IsInf(length, 0) {
			it.Length, it.Weight = math.Round(length), math.Round(shape.Mass()*1000)/1000
		}
		if external && len(b.Segments) == 0 {
			it.Type = c.field(b.Pos, b.ArticleNo)
			if it.Diameter == 0 {
				it.Group = bvbs.GroupAccessory
			}
			return
		}
		c.Note(CodeShapeLost, fabkit.SeverityError, b.Pos, fmt.Sprintf("the bar is listed without geometry: %v", err))
	} else {
		c.judge(it, shape)
	}
	c.setBarDetails(it, b, shape, external)
}

func (c *toBVBS) setBarDetails(it *bvbs.Item, b *pxml.Bar, shape bending.Shape, external bool) {
	layer := slices.Index(layers[:], b.ReinforcementType)
	if layer >= 0 && it.Group == bvbs.GroupPlanar && !external {
		it.Layer = strconv.Itoa(layer + 1)
	}
	moved := b.X != 0 || b.Y != 0 || b.Z != 0
	if moved && it.Group == bvbs.GroupSpatial {
		it.Private = []string{"x" + millimetres(b.X) + "@y" + millimetres(b.Y) + "@z" + millimetres(b.Z)}
	}
	c.leaveOut(it.Private == nil && moved, b.Pos, places)
	c.leaveOut(it.Layer == "" && b.ReinforcementType != "" && b.ReinforcementType != pxml.ReinforcementUndefined, b.Pos, "reinforcement types other than the lower layers")
	c.leaveOut(len(b.Spacers) > 0 && !setSpacers(it, b.Spacers), b.Pos, "spacers on a bent bar, or of several types")
	c.leaveOut(len(b.WeldingPoints) > 0, b.Pos, "welding points")
	c.leaveOut(external, b.Pos, "steel of type extiron, which is supplied separately: such bars are listed like the others")
	c.leaveOut(b.NoAutoProd, b.Pos, "NoAutoProd: such bars are listed like the others")
	c.leaveOut(b.ArticleNo+b.Bin+b.Note+b.Machine != "", b.Pos, "a bar's ArticleNo, Bin, Note and Machine")
	c.leaveOut(b.BendingDevice != "" && b.BendingDevice != "0" && shape.Mandrel == 0, b.Pos, "a BendingDevice that is not a diameter")
}

func millimetres(v float64) string { return strconv.FormatFloat(math.Round(v*100)/100+0, 'f', -1, 64) }

// setSpacers puts spacers in the place of a straight bar's geometry, if that loses nothing.
func setSpacers(it *bvbs.Item, spacers []pxml.Spacer) bool {
	mixed := slices.ContainsFunc(spacers, func(s pxml.Spacer) bool { return s.Type != spacers[0].Type })
	if mixed || it.Group != bvbs.GroupPlanar || len(it.Legs) != 1 || it.Legs[0].Radius != 0 {
		return false
	}
	it.Length, it.Legs, it.Spacers = it.Legs[0].Length, nil, &bvbs.Spacers{Type: spacers[0].Type.String()}
	for _, s := range spacers {
		it.Spacers.Positions = append(it.Spacers.Positions, s.Position)
	}
	return true
}

func (c *toBVBS) setGirder(it *bvbs.Item, g *pxml.Girder) {
	it.Group, it.Type, it.Length, it.Height, it.Weight = bvbs.GroupGirder, c.field(g.Pos, g.GirderName), g.Length, g.Height, g.Weight
	c.leaveOut(g.X != 0 || g.Y != 0 || g.Z != 0 || g.AngleToX != 0, g.Pos, places)
	detailed := g.TopFlangeDiameter+g.BottomFlangeDiameter+g.Period+g.Width != 0 || len(g.Sections)+len(g.Exts)+len(g.AnchorBars) > 0
	c.leaveOut(detailed, g.Pos, "a girder's chords, periods and fittings")
}

func (c *toBVBS) fillMarks() {
	used := map[string]bool{}
	for i := range c.out.Items {
		used[c.out.Items[i].Mark] = true
	}
	next := 0
	for i := range c.out.Items {
		for it := &c.out.Items[i]; it.Mark == ""; {
			if next++; !used[strconv.Itoa(next)] {
				it.Mark = strconv.Itoa(next)
				c.Once(CodeAssumed, fabkit.SeverityInfo, it.Pos, "items without a mark are numbered")
			}
		}
	}
}

// shapeOf returns a bar's shape, and a helix that is spelt as a chain of arcs as spirals.
func shapeOf(b *pxml.Bar) bending.Shape {
	shape := b.Shape()
	if helix, ok := shape.JoinSpirals(); ok {
		return helix
	}
	return shape
}
