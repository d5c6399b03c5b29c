package pxmlgeom

import (
	"cmp"
	"fmt"
	"math"
	"strconv"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/pxml"
)

// Drawing returns a plan of each slab as it lies on the pallet, at full size
// and with its overall dimensions. The first slab keeps its own coordinates;
// further ones follow in rows below it. Bars are drawn as their centre lines.
//
// The layers are CONTOURS, CUTOUTS, MOUNT_PARTS, BARS_LOWER, BARS_UPPER, BARS
// (those in no layer of reinforcement), GIRDERS, DIMENSIONS and NOTES.
func Drawing(doc *pxml.Document, opts *Options) (*drawing.Drawing, error) {
	p := planner{builder: newBuilder(opts)}
	if doc == nil {
		return nil, p.FailNil("document")
	}
	doc = doc.Normalised(opts)
	for i := range doc.Orders {
		for k := range doc.Orders[i].Products {
			p.addProduct(&doc.Orders[i], &doc.Orders[i].Products[k])
		}
	}
	if len(p.plans) == 0 {
		p.Fail(doc.DocInfo.Pos, "", errNothing)
	}
	if p.Err != nil {
		return nil, p.Err
	}
	return p.sheet(), nil
}

// layerID indexes planLayers.
type layerID uint8

const (
	layerContours layerID = iota
	layerCutouts
	layerLowerBars
	layerUpperBars
	layerBars
	layerGirders
	layerMountParts
)

var planLayers = [...]struct {
	name  string
	style drawing.Style
}{
	layerContours:   {"CONTOURS", drawing.Style{Weight: drawing.Thick}},
	layerCutouts:    {"CUTOUTS", drawing.Style{Fill: drawing.Grey}},
	layerLowerBars:  {"BARS_LOWER", drawing.Style{Colour: drawing.Blue, Weight: drawing.Thin}},
	layerUpperBars:  {"BARS_UPPER", drawing.Style{Colour: drawing.Red, Weight: drawing.Thin, Line: drawing.Dashed}},
	layerBars:       {"BARS", drawing.Style{Colour: drawing.Magenta, Weight: drawing.Thin}},
	layerGirders:    {"GIRDERS", drawing.Style{Colour: drawing.Orange, Weight: drawing.Thin, Fill: drawing.Orange}},
	layerMountParts: {"MOUNT_PARTS", drawing.Style{Colour: drawing.Green}},
}

// plan is one slab in its own coordinates.
type plan struct {
	order   *pxml.Order
	product *pxml.Product
	slab    *pxml.Slab

	strokes          []stroke
	bounds, concrete geom.Box2
}

type stroke struct {
	layer layerID
	path  geom.Path
}

func (p *plan) add(layer layerID, path geom.Path) {
	bounds := path.Bounds()
	if p.strokes, p.bounds = append(p.strokes, stroke{layer, path}), p.bounds.Union(bounds); layer == layerContours {
		p.concrete = p.concrete.Union(bounds)
	}
}

type planner struct {
	builder
	plans []*plan
}

func (p *planner) addProduct(order *pxml.Order, product *pxml.Product) {
	for i := range product.Slabs {
		s := &product.Slabs[i]
		plan := &plan{order: order, product: product, slab: s, bounds: geom.EmptyBox2(), concrete: geom.EmptyBox2()}
		for k := range s.Outlines {
			p.addOutline(plan, &s.Outlines[k])
		}
		layout := p.layout(s)
		eachRun(layout.Bars, func(run []pxml.Placement) { p.addBars(plan, run) })
		for _, at := range layout.Girders {
			p.addGirder(plan, at)
		}
		if len(plan.strokes) > 0 {
			p.plans = append(p.plans, plan)
		}
	}
}

// strokeCost is the memory of a line apart from its points, in points.
const strokeCost = 4

func (p *planner) addOutline(plan *plan, o *pxml.Outline) {
	p.noteGuesses(o)
	f := o.Frame()
	for i := range o.Shapes {
		layer, path := layerMountParts, o.Shapes[i].Path()
		if o.Type == pxml.OutlineLot {
			if layer = layerContours; o.Shapes[i].Cutout {
				layer = layerCutouts
			}
		}
		if v := path.Vertices; len(v) == 2 && v[0].Bulge == -v[1].Bulge {
			path.Closed, v[1].Bulge = false, 0 // there and back again is one line
		}
		tilted := f.Axes.Z.XY() != geom.Vec2{}
		if len(path.Vertices) == 0 || !p.spend(o.Pos, strokeCost+pointsOf(path)) {
			continue
		}
		if tilted { // arcs do not stay round
			points := path.AppendPoints(nil, tolerance)
			path.Vertices = make([]geom.Vertex, len(points))
			for k, point := range points {
				path.Vertices[k].Point = point
			}
		}
		path.Transform(f)
		plan.add(layer, path)
	}
}

func (p *planner) addBars(plan *plan, run []pxml.Placement) {
	steel := &plan.slab.Steels[run[0].Steel]
	bar, layer := &steel.Bars[run[0].Index], layerBars
	switch bar.ReinforcementType {
	case pxml.ReinforcementFirst, pxml.ReinforcementSecond, pxml.ReinforcementThird:
		layer = layerLowerBars
	case pxml.ReinforcementUpperFirst, pxml.ReinforcementUpperSecond, pxml.ReinforcementUpperThird:
		layer = layerUpperBars
	}
	pieces, points := p.centreLine(bar)
	for _, at := range run {
		if pieces != nil && p.spend(bar.Pos, strokeCost+points) {
			plan.add(layer, project(pieces, at.Frame))
		}
	}
}

func (p *planner) addGirder(plan *plan, at pxml.Placement) {
	g := &plan.slab.Steels[at.Steel].Girders[at.Index]
	if !p.spend(g.Pos, 2*strokeCost+6) {
		return
	}
	half := girderWidth(g) / 2
	for _, path := range [...]geom.Path{
		geom.Rectangle(nil, geom.Box2{Min: geom.Vec2{Y: -half}, Max: geom.Vec2{X: g.Length, Y: half}}),
		{Vertices: []geom.Vertex{{}, {Point: geom.Vec2{X: g.Length}}}},
	} {
		path.Transform(at.Frame)
		plan.add(layerGirders, path)
	}
}

// sheet lays the plans out in a grid of about the shape of a page.
func (p *planner) sheet() *drawing.Drawing {
	var cell geom.Vec2
	for _, plan := range p.plans {
		cell = geom.Vec2{X: max(cell.X, plan.bounds.Size().X, 1), Y: max(cell.Y, plan.bounds.Size().Y, 1)}
	}
	d := &drawing.Drawing{TextHeight: drawing.TextHeightFor(geom.Box2{Max: cell}), TitleBlock: p.titleBlock()}
	cell = cell.Add(geom.Vec2{X: 10, Y: 10}.Scale(d.TextHeight))
	columns := 1
	if n := math.Round(math.Sqrt(1.4 * float64(len(p.plans)) * cell.Y / cell.X)); n > 1 {
		columns = int(min(n, float64(len(p.plans))))
	}
	var layers [len(planLayers)]*drawing.Layer
	for i, l := range planLayers {
		layers[i] = d.Layer(l.name, l.style)
	}
	first := p.plans[0]
	d.Title = first.name()
	for i, plan := range p.plans {
		shift := first.bounds.Min.Sub(plan.bounds.Min).Add(geom.Vec2{X: float64(i%columns) * cell.X, Y: -float64(i/columns) * cell.Y})
		for _, s := range plan.strokes {
			s.path.Transform(geom.Translation(shift.WithZ(0)))
			s.addTo(layers[s.layer])
		}
		plan.strokes = nil
		plan.annotate(d, shift)
	}
	return d
}

func (s stroke) addTo(layer *drawing.Layer) {
	switch v := s.path.Vertices; {
	case len(v) == 1:
		layer.AddCross(v[0].Point)
	case len(v) == 2 && s.path.Closed && v[0].Bulge == v[1].Bulge && math.Abs(v[0].Bulge) == 1:
		layer.AddCircle(v[0].Point.Lerp(v[1].Point, 0.5), v[0].Point.Distance(v[1].Point)/2)
	default:
		layer.AddPath(s.path)
	}
}

func (p *plan) name() string { return cmp.Or(p.product.ElementNo, p.slab.SlabNo) }

func (p *plan) annotate(d *drawing.Drawing, shift geom.Vec2) {
	measured := p.concrete
	if measured.IsEmpty() {
		measured = p.bounds
	}
	addOverall(d, geom.Box2{Min: measured.Min.Add(shift), Max: measured.Max.Add(shift)}, measured.Min.Sub(p.bounds.Min))
	label := p.name()
	if len(p.product.Slabs) > 1 && p.slab.PartType != "" {
		label += " / " + p.slab.PartType
	}
	at := geom.Vec2{X: p.bounds.Min.X, Y: p.bounds.Max.Y + d.TextHeight}.Add(shift)
	d.Layer("NOTES", drawing.Style{}).AddText(drawing.Text{At: at, Value: fmt.Sprintf("%d x %s", p.product.PieceCount.Or(1), cmp.Or(label, "element"))})
}

func dimensionLayer(d *drawing.Drawing) *drawing.Layer {
	return d.Layer("DIMENSIONS", drawing.Style{Weight: drawing.Thin})
}

// addOverall dimensions a box, clear of what reaches beyond its left and lower sides.
func addOverall(d *drawing.Drawing, box geom.Box2, beyond geom.Vec2) {
	if box.Size().X > 0 {
		dimensionLayer(d).AddDimension(drawing.Dimension{From: box.Min, To: geom.Vec2{X: box.Max.X, Y: box.Min.Y}, Side: drawing.Below, Offset: beyond.Y})
	}
	if box.Size().Y > 0 {
		dimensionLayer(d).AddDimension(drawing.Dimension{From: box.Min, To: geom.Vec2{X: box.Min.X, Y: box.Max.Y}, Side: drawing.Left, Offset: beyond.X})
	}
}

// titleBlock names what all the plans have in common.
func (p *planner) titleBlock() []drawing.Field {
	first, last := p.plans[0], p.plans[len(p.plans)-1]
	if first.order != last.order {
		return nil
	}
	fields := []drawing.Field{{Label: "Order", Value: first.order.OrderNo}, {Label: "Storey", Value: first.order.Storey}, {Label: "Drawing", Value: first.order.DrawingNo}}
	if first.product != last.product {
		return fields
	}
	fields = append(fields, drawing.Field{Label: "Element", Value: first.name()}, drawing.Field{Label: "Quantity", Value: first.product.PieceCount.String()})
	if t := first.product.TotalThickness; t > 0 {
		fields = append(fields, drawing.Field{Label: "Thickness", Value: drawing.FormatLength(t)})
	}
	if volume := volumeOf(first.product, p.Limits); volume > 0 {
		fields = append(fields, drawing.Field{Label: "Concrete", Value: strconv.FormatFloat(volume/1e9, 'f', 3, 64) + " m³"})
	}
	return fields
}

// volumeOf returns 0 if a slab cannot be measured.
func volumeOf(product *pxml.Product, limits fabkit.Limits) (volume float64) {
	for i := range product.Slabs {
		m, err := product.Slabs[i].Measure(limits)
		if err != nil {
			return 0
		}
		volume += m.Volume
	}
	return volume
}
