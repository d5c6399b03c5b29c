package pxmlbvbs

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/num"
	"github.com/fabkit/fabkit/internal/work"
	"github.com/fabkit/fabkit/pxml"
)

// ToPXML returns an order for each run of items with the same project, drawing
// and revision. Its bars and girders are the loose steel of one product without
// concrete, and each mesh with bars is a product of its own.
//
// Accessories, stock meshes and bars without a usable shape become steel of type
// extiron, with their weight. A tapered set becomes a bar for each length.
// Limits.Items caps the segments that all helices, sets and meshes expand to.
func ToPXML(doc *bvbs.Document, opts *Options) (*pxml.Document, error) {
	return ToPXMLContext(context.Background(), doc, opts)
}

// ToPXMLContext is [ToPXML], and gives up when ctx ends.
func ToPXMLContext(ctx context.Context, doc *bvbs.Document, opts *Options) (*pxml.Document, error) {
	c := pxmlConverter{converter: newConverter(fabkit.BVBS, "PXML", opts)}
	c.budget = work.NewBudget(ctx, c.Limits.Items, 1)
	c.meshBars = work.NewBudget(ctx, c.Limits.Items, meshBarsPerItem)
	if doc == nil {
		return nil, c.FailNil("document")
	}
	out := &pxml.Document{DocInfo: pxml.DocInfo{MajorVersion: pxml.IntOf(1), MinorVersion: pxml.IntOf(2)}}
	for _, u := range doc.Unknown {
		c.leaveOut(true, u.Pos, "unknown lines")
	}
	for items := doc.Items; len(items) > 0 && c.Err == nil; {
		n, first := 1, &items[0]
		for n < len(items) && items[n].Project == first.Project && items[n].Drawing == first.Drawing && items[n].Revision == first.Revision {
			n++
		}
		out.Orders, items = append(out.Orders, c.order(items[:n])), items[n:]
	}
	if c.Err != nil {
		return nil, c.Err
	}
	return out, nil
}

type pxmlConverter struct {
	converter
	item            *bvbs.Item
	loose, external pxml.Steel
	meshBars        *work.Budget
}

func (c *pxmlConverter) order(items []bvbs.Item) pxml.Order {
	c.item = &items[0]
	c.loose, c.external = pxml.Steel{Type: pxml.SteelLoose}, pxml.Steel{Type: pxml.SteelExtIron}
	order := pxml.Order{OrderNo: c.field(c.item.Project), DrawingNo: c.field(c.item.Drawing), DrawingRevision: c.field(c.item.Revision), ImportSourceType: sourceType}
	for i := 0; i < len(items) && c.Err == nil; i++ {
		c.item = &items[i]
		c.expand(0)
		c.reportLosses()
		switch it := c.item; {
		case it.Group.IsBar():
			c.addBars()
		case it.Group == bvbs.GroupGirder:
			c.addGirder()
		case it.Group == bvbs.GroupMesh && len(it.Bars) > 0:
			if steel, ok := c.mesh(); ok {
				order.Products = append(order.Products, product(it.Quantity, steel))
			}
		default:
			c.addExternal()
		}
	}
	steels := slices.DeleteFunc([]pxml.Steel{c.loose, c.external}, func(s pxml.Steel) bool { return len(s.Bars)+len(s.Girders) == 0 })
	if len(steels) > 0 {
		order.Products = slices.Insert(order.Products, 0, product(1, steels...))
	}
	return order
}

func product(pieces int, steels ...pxml.Steel) pxml.Product {
	return pxml.Product{PieceCount: pxml.IntOf(pieces), Slabs: []pxml.Slab{{Steels: steels}}}
}

// field fits text to XML.
func (c *pxmlConverter) field(text string) string {
	return c.text(c.item.Pos, text, func(r rune) bool { return r < ' ' && r != '\t' || r == 0xfffe || r == 0xffff })
}

func (c *pxmlConverter) reportLosses() {
	it := c.item
	c.leaveOut(it.Couplers != nil, it.Pos, "couplers and threads")
	c.leaveOut(it.HasUnknown(), it.Pos, "unknown blocks and fields")
	c.leaveOut(it.Author+it.Set != "", it.Pos, "an item's author and the name of its tapered set")
	_, placed := privatePlace(it)
	c.leaveOut(len(it.Private) > 0 && !placed, it.Pos, "private blocks")
	c.leaveOut(it.Spacers != nil && !it.Group.IsBar(), it.Pos, "the spacers of a mesh")
	c.leaveOut(len(it.Bars) > 0 && it.Group == bvbs.GroupAccessory, it.Pos, "where an accessory lies")
	c.leaveOut(it.Layer != "" && (it.Group == bvbs.GroupMesh || it.Group == bvbs.GroupAccessory), it.Pos, "the layer of a mesh")
	c.leaveOut(it.Checksum != bvbs.ChecksumRight, it.Pos, "the sign that a line may be damaged")
}

// expand counts the segments that an item adds, and reports whether there is room for them.
func (c *pxmlConverter) expand(segments float64) bool {
	return c.budget.Charge(&c.Reporter, c.item.Pos, int(min(segments, math.MaxInt32)))
}

// loseShape lists the item without geometry, or fails if it is beyond a limit.
func (c *pxmlConverter) loseShape(cause error) {
	if errors.Is(cause, fabkit.ErrLimit) {
		c.Fail(c.item.Pos, "", cause)
		return
	}
	c.Note(CodeShapeLost, fabkit.SeverityError, c.item.Pos, fmt.Sprintf("the item becomes extiron, without geometry: %v", cause))
	c.addExternal()
}

func (c *pxmlConverter) newBar() pxml.Bar {
	it := c.item
	return pxml.Bar{Mark: c.field(it.Mark), SteelQuality: c.field(it.Grade), PieceCount: pxml.IntOf(it.Quantity), Diameter: it.Diameter, Pos: it.Pos}
}

func (c *pxmlConverter) addExternal() {
	it, bar := c.item, c.newBar()
	bar.ArticleNo, bar.ExtIronWeight = c.field(it.Type), it.Weight
	c.leaveOut(it.Length+it.Width+it.Height != 0, it.Pos, "the sizes of accessories, stock meshes and bars without a shape")
	c.leaveOut(len(it.BentX)+len(it.BentY) > 0, it.Pos, "the bends of a stock mesh")
	c.external.Bars = append(c.external.Bars, bar)
}

// addBars adds a bar, or each length of a tapered set.
func (c *pxmlConverter) addBars() {
	bars, err := c.item.TaperedBars()
	if err != nil {
		c.loseShape(err)
	}
	for i := range bars {
		c.item = &bars[i]
		if len(bars) > 1 {
			c.item.Mark += "." + strconv.Itoa(i+1) // as the guideline marks the bars of a set
		}
		if i == 0 || c.expand(float64(len(c.item.Legs))) {
			c.addBar()
		}
	}
}

func (c *pxmlConverter) addBar() {
	it := c.item
	shape, err := it.Shape()
	if err != nil {
		c.loseShape(err)
		return
	}
	if it.Group == bvbs.GroupHelix && !c.expand(segmentsOf(shape)) {
		return
	}
	if shape.Stretch != 0 {
		c.Once(CodeShapeChanged, fabkit.SeverityInfo, it.Pos, "a helix that is too steep for PXML's spiral becomes a chain of arcs")
	}
	doublesBack := func(g bending.Segment) bool { return math.Abs(g.BendY) >= 180 }
	if shape.Mode == bending.Polygonal && slices.ContainsFunc(shape.Segments[1:], doublesBack) {
		shape, _ = shape.MergeBends(nil, 0) // PXML's polygon has no corner for such a bend
	}
	c.leaveOut(it.Group == bvbs.GroupPlanar && len(it.Legs) > 0 && it.Legs[len(it.Legs)-1].Angle != 0, it.Pos, "a bend after the last leg")
	bar := c.newBar()
	bar.SetShape(shape)
	at, angle := c.place()
	bar.X, bar.Y, bar.Z, bar.RotZ = at.X, at.Y, at.Z, geom.NormaliseAngle(bar.RotZ+angle)
	if layer, _ := strconv.Atoi(it.Layer); layer >= 1 && layer <= len(layers) {
		bar.ReinforcementType = layers[layer-1]
	}
	c.leaveOut(it.Layer != "" && bar.ReinforcementType == "", it.Pos, "layers above the third")
	if it.Spacers != nil {
		bar.Spacers = c.spacers(it.Spacers, shape.CutLength())
	}
	c.loose.Bars = append(c.loose.Bars, bar)
}

// segmentsOf returns how many segments a helix takes in PXML.
func segmentsOf(helix bending.Shape) float64 {
	if helix.Stretch == 0 {
		return float64(len(helix.Segments))
	}
	count := 0.0
	for _, g := range helix.Segments {
		count += math.Ceil(math.Abs(g.BendY) / bending.SpiralStep)
	}
	return count
}

// maxSpacers bounds what a repeated distance expands to on one bar.
const maxSpacers = 100

func (c *pxmlConverter) spacers(s *bvbs.Spacers, length float64) (list []pxml.Spacer) {
	positions := slices.Clip(s.Positions)
	if s.First != 0 || s.Next != 0 {
		positions = append(positions, s.First)
		crowded := s.Next > 0 && (length-s.First)/s.Next > maxSpacers
		c.leaveOut(crowded, c.item.Pos, fmt.Sprintf("more than %d spacers at one distance", maxSpacers))
		for i := 1.0; s.Next > 0 && !crowded && s.First+i*s.Next <= length && i <= maxSpacers; i++ {
			positions = append(positions, s.First+i*s.Next)
		}
	}
	kind, err := strconv.ParseInt(s.Type, 10, 32)
	c.leaveOut(err != nil && s.Type != "", c.item.Pos, "a spacer type that is not a number")
	for _, position := range positions {
		list = append(list, pxml.Spacer{Type: pxml.Int{Value: int(kind), Valid: err == nil}, Position: position})
	}
	return list
}

func (c *pxmlConverter) addGirder() {
	it := c.item
	at, angle := c.place()
	c.leaveOut(it.Mark+it.Grade+it.Layer != "", it.Pos, "a girder's mark, grade and layer")
	c.loose.Girders = append(c.loose.Girders, pxml.Girder{
		PieceCount: pxml.IntOf(it.Quantity), GirderName: c.field(it.Type), Length: it.Length, Height: it.Height, Weight: it.Weight,
		X: at.X, Y: at.Y, Z: at.Z, AngleToX: angle, Pos: it.Pos,
	})
}

// place returns where a bar or a girder starts, and its angle from the x axis.
func (c *pxmlConverter) place() (geom.Vec3, float64) {
	it := c.item
	if len(it.Bars) == 0 {
		at, _ := privatePlace(it)
		return at, 0
	}
	b := &it.Bars[0]
	c.leaveOut(len(it.Bars) > 1 || len(b.Spacings) > 0, it.Pos, "more than the first place of a bar or girder")
	return geom.Vec3{X: b.X, Y: b.Y, Z: b.Z}, angleOf(b)
}

func angleOf(b *bvbs.Bar) float64 {
	if b.Direction == bvbs.DirectionY {
		return 90
	}
	return geom.NormaliseAngle(b.Angle)
}

// privatePlace reads the private block in which a spatial bar may give x, y and z.
func privatePlace(it *bvbs.Item) (at geom.Vec3, ok bool) {
	if it.Group != bvbs.GroupSpatial || len(it.Private) != 1 {
		return at, false
	}
	for field := range strings.SplitSeq(it.Private[0], "@") {
		if len(field) < 2 || field[0] < 'x' || field[0] > 'z' {
			return geom.Vec3{}, false
		}
		v, n := num.Float([]byte(field[1:]))
		if n != len(field)-1 {
			return geom.Vec3{}, false
		}
		*[...]*float64{&at.X, &at.Y, &at.Z}[field[0]-'x'] = v
	}
	return at, true
}
