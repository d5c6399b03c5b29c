package pxmlbvbs

import (
	"cmp"
	"context"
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
	"github.com/fabkit/fabkit/internal/work"
	"github.com/fabkit/fabkit/pxml"
)

// The work of ToBVBS is counted in steps, of which each bar that is fitted into a mesh takes one.
const (
	stepsPerItem      = 4 // for each of Limits.Items
	stepsPerAddedBend = 4 // where the curve of a spatial bar is split
)

// Settings change how PXML becomes BVBS. The zero value means the defaults.
type Settings struct {
	// LooseBars lists the bars of meshes one by one, for a plant without a mesh machine.
	LooseBars bool

	// ASCII makes all text plain ASCII, as [bvbs.Document.ToASCII] does.
	ASCII bool
}

// ToBVBS returns an item for each mesh, each other bar and each girder, with its
// pieces times those of its product. Cages come apart into their bars, and so does
// whatever of a mesh [bvbs.Item.SetMesh] leaves out.
//
// The project is OrderNo, and the drawing is DrawingNo or else the number of the
// element. What has no mark gets the next number that no bar uses, and a mark that
// recurs in a drawing gets a suffix. Shapes are written as [bvbs.Item.SetShape]
// does, and one that BVBS cannot express is listed without geometry.
func ToBVBS(doc *pxml.Document, opts *Options) (*bvbs.Document, error) {
	return ToBVBSContext(context.Background(), doc, Settings{}, opts)
}

// ToBVBSContext is [ToBVBS] with settings, and gives up when ctx ends.
func ToBVBSContext(ctx context.Context, doc *pxml.Document, settings Settings, opts *Options) (*bvbs.Document, error) {
	if doc == nil {
		c := newConverter(fabkit.PXML, "BVBS", opts)
		return nil, c.FailNil("document")
	}
	c, err := convertToBVBS(ctx, doc.Normalised(opts), opts, settings)
	switch {
	case err != nil:
		return nil, err
	case settings.ASCII:
		return c.out.ToASCII(opts), nil
	}
	return c.out, nil
}

func convertToBVBS(ctx context.Context, doc *pxml.Document, opts *Options, settings Settings) (*bvbsConverter, error) {
	c := &bvbsConverter{converter: newConverter(fabkit.PXML, "BVBS", opts), Settings: settings, ctx: ctx, out: new(bvbs.Document), marks: map[string]bool{}}
	c.budget = work.NewBudget(ctx, c.Limits.Items, stepsPerItem)
	// A list that grew would be held twice, and these are larger than the document.
	most := countBarsAndGirders(doc)
	c.out.Items, c.sources = slices.Grow(c.out.Items, most), make([]itemSource, 0, most)
	c.leaveOut(len(doc.Feedback) > 0, doc.DocInfo.Pos, "feedback")
	for i := range doc.Orders {
		c.at.order = &doc.Orders[i]
		for k := 0; k < len(c.at.order.Products) && c.Err == nil; k++ {
			c.addProduct(&c.at.order.Products[k])
		}
	}
	if c.Err != nil {
		return nil, c.Err
	}
	if len(c.out.Items) == 0 {
		c.Note(CodeLeftOut, fabkit.SeverityWarning, doc.DocInfo.Pos, "the document has no bar or girder, so the list is empty")
	}
	c.numberItems()
	c.separateKeys()
	c.ReportCounts()
	return c, nil
}

func countBarsAndGirders(doc *pxml.Document) (count int) {
	for _, order := range doc.Orders {
		for _, product := range order.Products {
			for _, slab := range product.Slabs {
				for _, steel := range slab.Steels {
					count += len(steel.Bars) + len(steel.Girders)
				}
			}
		}
	}
	return count
}

type bvbsConverter struct {
	converter
	Settings
	ctx     context.Context
	out     *bvbs.Document
	sources []itemSource
	marks   map[string]bool // of all bars

	at       itemSource  // what is being converted
	common   bvbs.Header // of the slab's items
	products float64
}

func (c *bvbsConverter) addProduct(p *pxml.Product) {
	order := c.at.order
	c.at.product, c.products = p, c.pieces(p.Pos, p.PieceCount)
	for i := range p.Slabs {
		s := &p.Slabs[i]
		c.at.slab = s
		c.common = bvbs.Header{
			Project:  c.field(order.Pos, order.OrderNo),
			Drawing:  c.field(order.Pos, cmp.Or(order.DrawingNo, p.ElementNo, s.SlabNo)),
			Revision: c.field(order.Pos, order.DrawingRevision),
		}
		c.leaveOut(len(s.Outlines) > 0, s.Pos, "concrete, mount parts and the other data of an element")
		for k := range s.Steels {
			c.addSteel(&s.Steels[k])
		}
	}
}

func (c *bvbsConverter) addSteel(s *pxml.Steel) {
	c.at.steel = s
	c.leaveOut(len(s.Allocs) > 0 || s.X != 0 || s.Y != 0 || s.Z != 0, s.Pos, piecePlaces)
	mesh := len(c.out.Items)
	for i, welded := range c.addMesh(s) {
		b, from := &s.Bars[i], c.at
		from.bar, from.item, c.marks[b.Mark] = b, mesh, true
		if !welded {
			from.item = c.addItem(b.Pos, b.PieceCount, func(it *bvbs.Item) { c.setBar(it, b, s.Type == pxml.SteelExtIron) })
		}
		c.sources = append(c.sources, from)
	}
	for i := range s.Girders {
		g, from := &s.Girders[i], c.at
		from.girder, from.item = g, c.addItem(g.Pos, g.PieceCount, func(it *bvbs.Item) { c.setGirder(it, g) })
		c.sources = append(c.sources, from)
	}
}

const piecePlaces = "where each piece lies"

func (c *bvbsConverter) pieces(pos fabkit.Position, count pxml.Int) float64 {
	if !count.Valid {
		c.Once(CodeAssumed, fabkit.SeverityWarning, pos, "a missing PieceCount is taken as 1")
	}
	return float64(max(0, count.Or(1)))
}

// addItem returns the index of the item, or noItem if there is nothing to make.
func (c *bvbsConverter) addItem(pos fabkit.Position, count pxml.Int, fill func(*bvbs.Item)) int {
	if err := c.ctx.Err(); err != nil {
		c.Fail(pos, "", err)
	}
	it := bvbs.Item{Group: bvbs.GroupPlanar, Header: c.common, Pos: pos}
	it.Quantity = c.count(pos, c.products*c.pieces(pos, count))
	if it.Quantity == 0 || c.Err != nil {
		c.leaveOut(true, pos, "items without pieces")
		return noItem
	}
	fill(&it)
	c.out.Items = append(c.out.Items, it)
	c.marks[it.Mark] = true
	return len(c.out.Items) - 1
}

// field fits text to a field, and the file's encoding to the text.
func (c *bvbsConverter) field(pos fabkit.Position, text string) string {
	for _, r := range text {
		if _, ok := charmap.Windows1252.EncodeRune(r); !ok && !c.ASCII && c.out.Style.Encoding == nil {
			c.out.Style.Encoding = unicode.UTF8
			c.Note(CodeEncoding, fabkit.SeverityWarning, pos, "Windows-1252 cannot hold "+codec.Quote(text)+", so the list is in UTF-8")
		}
	}
	return c.text(pos, text, func(r rune) bool { return r == '@' || r < ' ' })
}

func (c *bvbsConverter) setBar(it *bvbs.Item, b *pxml.Bar, external bool) {
	it.Mark, it.Grade, it.Diameter = c.field(b.Pos, b.Mark), c.field(b.Pos, b.SteelQuality), b.Diameter
	c.leaveOut(external, b.Pos, "steel of type extiron, which is supplied separately: it is listed like the rest")
	shape := shapeOf(b)
	if cameFromBVBS(c.at.order) && shape.Mode == bending.Polygonal {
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
		c.budget.Charge(&c.Reporter, b.Pos, stepsPerAddedBend*max(0, len(it.Vectors)-len(shape.Segments)))
		c.compareWithSource(it, shape)
	}
	c.setBarDetails(it, b, external)
}

func (c *bvbsConverter) setBarDetails(it *bvbs.Item, b *pxml.Bar, external bool) {
	layer := slices.Index(layers[:], b.ReinforcementType)
	if layer >= 0 && it.Group == bvbs.GroupPlanar && !external {
		it.Layer = strconv.Itoa(layer + 1)
	}
	moved := b.X != 0 || b.Y != 0 || b.Z != 0
	if moved && it.Group == bvbs.GroupSpatial {
		it.Private = []string{"x" + c.millimetres(b.X) + "@y" + c.millimetres(b.Y) + "@z" + c.millimetres(b.Z)}
	}
	c.leaveOut(it.Private == nil && moved, b.Pos, piecePlaces)
	c.leaveOut(it.Layer == "" && b.ReinforcementType != "" && b.ReinforcementType != pxml.ReinforcementUndefined, b.Pos, "reinforcement types other than the lower layers")
	c.leaveOut(len(b.Spacers) > 0 && !setSpacers(it, b.Spacers), b.Pos, "spacers on a bent bar, or of several types")
	c.reportBarLosses(b)
}

func (c *bvbsConverter) reportBarLosses(b *pxml.Bar) {
	shape := b.Shape()
	if hasShortSegment(shape) {
		c.Count(CodeShapeChanged, fabkit.SeverityWarning, b.Pos, lengthenedLeg)
	}
	c.leaveOut(len(b.WeldingPoints) > 0, b.Pos, "welding points")
	c.leaveOut(b.NoAutoProd, b.Pos, "NoAutoProd: such bars are listed like the others")
	c.leaveOut(b.ArticleNo+b.Bin+b.Note+b.Machine != "", b.Pos, "a bar's ArticleNo, Bin, Note and Machine")
	c.leaveOut(b.BendingDevice != "" && b.BendingDevice != "0" && shape.Mandrel == 0, b.Pos, "a BendingDevice that is not a diameter")
}

// cameFromBVBS reports whether the order was a bar list, whose marks and numbers go back as they were.
func cameFromBVBS(order *pxml.Order) bool { return order.ImportSourceType == sourceType }

func (c *bvbsConverter) millimetres(v float64) string {
	if !cameFromBVBS(c.at.order) {
		v = math.Round(v)
	}
	return strconv.FormatFloat(v+0, 'f', -1, 64)
}

// setSpacers puts spacers in the place of a straight bar's geometry, if that loses nothing.
func setSpacers(it *bvbs.Item, spacers []pxml.Spacer) bool {
	mixed := slices.ContainsFunc(spacers, func(s pxml.Spacer) bool { return s.Type != spacers[0].Type })
	if mixed || it.Group != bvbs.GroupPlanar || len(it.Legs) != 1 || it.Legs[0].Radius != 0 {
		return false
	}
	it.Length, it.Legs = it.Legs[0].Length, nil
	it.Spacers = &bvbs.Spacers{Type: spacers[0].Type.String()}
	for _, s := range spacers {
		it.Spacers.Positions = append(it.Spacers.Positions, math.Round(s.Position))
	}
	return true
}

func (c *bvbsConverter) setGirder(it *bvbs.Item, g *pxml.Girder) {
	it.Group, it.Type = bvbs.GroupGirder, c.field(g.Pos, g.GirderName)
	it.Length, it.Height, it.Weight = math.Round(g.Length), math.Round(g.Height), g.Weight
	c.leaveOut(g.X != 0 || g.Y != 0 || g.Z != 0 || g.AngleToX != 0, g.Pos, piecePlaces)
	c.leaveOut(g.NoAutoProd, g.Pos, "NoAutoProd: such girders are listed like the others")
	c.leaveOut(g.GirderType.Value != 0 || g.MountingType.Value != 0 || g.Machine != "", g.Pos, "a girder's GirderType, MountingType and Machine")
	detailed := g.TopFlangeDiameter+g.BottomFlangeDiameter+g.Period+g.Width != 0 || g.TopExcess != 0 || g.BottomExcess != 0 || g.PeriodOffset != 0 ||
		len(g.Sections)+len(g.Exts)+len(g.AnchorBars) > 0
	c.leaveOut(detailed, g.Pos, "a girder's chords, periods and fittings")
}

// shapeOf returns a bar's shape, and a helix that is spelt as a chain of arcs as spirals.
func shapeOf(b *pxml.Bar) bending.Shape {
	shape := b.Shape()
	if helix, ok := shape.JoinSpirals(); ok {
		return helix
	}
	return shape
}
