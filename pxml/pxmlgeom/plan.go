package pxmlgeom

import (
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/internal/barsketch"
	"github.com/fabkit/fabkit/internal/planar"
	"github.com/fabkit/fabkit/pxml"
)

// layerID indexes planLayers.
type layerID uint8

const (
	layerContours layerID = iota
	layerCutouts
	layerFormwork
	layerLowerBars
	layerUpperBars
	layerBars
	layerGirders
	layerMountParts
	layerSpacers
	layerWelds
	layerAnchors
	layerSplices
	layerGirderMarks
)

var planLayers = [...]struct {
	name  string
	style drawing.Style
}{
	layerContours:    {"CONTOURS", drawing.Style{Weight: drawing.Thick}},
	layerCutouts:     {"CUTOUTS", drawing.Style{Fill: drawing.Grey}},
	layerFormwork:    {"FORMWORK", drawing.Style{Colour: drawing.Brown, Line: drawing.Dashed}},
	layerLowerBars:   {"BARS_LOWER", drawing.Style{Colour: drawing.Blue, Weight: drawing.Thin}},
	layerUpperBars:   {"BARS_UPPER", drawing.Style{Colour: drawing.Red, Weight: drawing.Thin, Line: drawing.Dashed}},
	layerBars:        {"BARS", drawing.Style{Colour: drawing.Magenta, Weight: drawing.Thin}},
	layerGirders:     {"GIRDERS", drawing.Style{Colour: drawing.Orange, Weight: drawing.Thin, Fill: drawing.Orange}},
	layerMountParts:  {"MOUNT_PARTS", drawing.Style{Colour: drawing.Green}},
	layerSpacers:     {"SPACERS", drawing.Style{Colour: drawing.Cyan, Weight: drawing.Thin}},
	layerWelds:       {"WELDS", drawing.Style{Weight: drawing.Thin}},
	layerAnchors:     {"ANCHORS", drawing.Style{Colour: drawing.Brown}},
	layerSplices:     {"SPLICES", drawing.Style{Colour: drawing.Red}},
	layerGirderMarks: {"GIRDER_MARKS", drawing.Style{Weight: drawing.Thin}},
}

// plan is one slab, seen from above.
type plan struct {
	order   *pxml.Order
	product *pxml.Product
	slab    *pxml.Slab

	frame            geom.Frame // from the slab to its pallet
	bounds, concrete geom.Box2
	pallet           int
	ends             [len(planLayers)]layerEnd
}

// layerEnd is how much a layer held when a plan was finished.
type layerEnd struct{ shapes, circles, crosses, texts int32 }

// planBuilder draws each slab at its own place, straight into the drawing's layers.
type planBuilder struct {
	builder
	d        *drawing.Drawing
	layers   [len(planLayers)]*drawing.Layer
	plans    []*plan
	current  *plan
	formwork map[string]string // the meaning of each code that is drawn
}

func (p *planBuilder) addProduct(order *pxml.Order, product *pxml.Product) {
	for i := 0; i < len(product.Slabs) && p.Err == nil; i++ {
		s := &product.Slabs[i]
		p.current = &plan{order: order, product: product, slab: s, frame: p.palletFrame(s), bounds: geom.EmptyBox2(), concrete: geom.EmptyBox2()}
		for k := range s.Outlines {
			p.addOutline(&s.Outlines[k])
		}
		layout := p.layout(s)
		eachRun(layout.Bars, p.addBars)
		eachRun(layout.Girders, p.addGirders)
		for k, l := range p.layers {
			p.current.ends[k] = layerEnd{int32(len(l.Shapes)), int32(len(l.Circles)), int32(len(l.Crosses)), int32(len(l.Texts))}
		}
		if !p.current.bounds.IsEmpty() && p.spend(s.Pos, 1, nodeCost) {
			p.plans = append(p.plans, p.current)
		}
	}
}

func (b *builder) palletFrame(s *pxml.Slab) geom.Frame {
	b.noteSlab(s)
	frame := s.Frame()
	if !isLevel(frame) {
		b.Once(CodeGuess, fabkit.SeverityInfo, s.Pos, "slabs that RotX or RotY tilts are shown lying flat")
		frame.Axes = geom.Identity()
	}
	return frame
}

func isLevel(f geom.Frame) bool { return f.Axes.Z.XY() == geom.Vec2{} }

// add draws a path: as a cross if it is a point, and as a circle if it is one.
func (p *planBuilder) add(pos fabkit.Position, id layerID, path geom.Path) {
	bounds := path.Bounds()
	if !p.spend(pos, 1, pathCost+vertexCost*cap(path.Vertices)) || len(path.Vertices) == 0 {
		return
	}
	p.current.bounds = p.current.bounds.Union(bounds)
	if id == layerContours {
		p.current.concrete = p.current.concrete.Union(bounds)
	}
	addShape(p.layers[id], path)
}

func addShape(layer *drawing.Layer, path geom.Path) {
	switch v := path.Vertices; {
	case len(v) == 1:
		layer.AddCross(v[0].Point)
	case isCircle(path):
		layer.AddCircle(v[0].Point.Lerp(v[1].Point, 0.5), v[0].Point.Distance(v[1].Point)/2)
	default:
		layer.AddPath(path)
	}
}

func isCircle(path geom.Path) bool {
	_, _, ok := planar.AsCircle(path)
	return ok
}

// label writes along a line, so that the text reads from below or from the right.
func (p *planBuilder) label(pos fabkit.Position, id layerID, at, along geom.Vec2, value string) {
	if along.X < 0 || along.X == 0 && along.Y < 0 {
		along = along.Neg()
	}
	if p.spend(pos, 1, textCost) {
		p.layers[id].AddText(drawing.Text{At: at, Value: value, Angle: along.Angle(), Align: drawing.AlignCentre})
	}
}

func (p *planBuilder) addOutline(o *pxml.Outline) {
	p.noteGuesses(o)
	frame := p.current.frame.Mul(o.Frame())
	for i := range o.Shapes {
		shape := &o.Shapes[i]
		p.add(o.Pos, layerOf(o, shape), p.fromAbove(o.Pos, openPath(shape), frame))
		for _, run := range formworkRuns(shape) {
			path := p.fromAbove(o.Pos, run.path, frame)
			p.add(o.Pos, layerFormwork, path)
			edge := longestEdge(path)
			p.label(o.Pos, layerFormwork, edge.At(0.5), edge.Tangent(0.5), run.code)
			p.formwork[run.code] = run.meaning
		}
	}
}

func layerOf(o *pxml.Outline, shape *pxml.Shape) layerID {
	switch {
	case o.Type != pxml.OutlineLot:
		return layerMountParts
	case shape.Cutout:
		return layerCutouts
	}
	return layerContours
}

// openPath is the shape's path, but one line where it runs there and back again.
func openPath(shape *pxml.Shape) geom.Path {
	path := shape.Path()
	if v := path.Vertices; len(v) == 2 && v[0].Bulge == -v[1].Bulge {
		path.Closed, v[1].Bulge = false, 0
	}
	return path
}

// fromAbove moves a path by a frame. It returns an empty one after a failure.
func (b *builder) fromAbove(pos fabkit.Position, path geom.Path, frame geom.Frame) geom.Path {
	if !isLevel(frame) { // arcs do not stay round
		if !b.spend(pos, pointsOf(path), vertexCost) {
			return geom.Path{}
		}
		path = planar.Polyline(path.Closed, path.AppendPoints(nil, tolerance)...)
	}
	path.Transform(frame)
	return path
}

func (p *planBuilder) addBars(run []pxml.Placement) {
	bar, layer := &p.current.slab.Steels[run[0].Steel].Bars[run[0].Index], layerBars
	switch bar.ReinforcementType {
	case pxml.ReinforcementFirst, pxml.ReinforcementSecond, pxml.ReinforcementThird:
		layer = layerLowerBars
	case pxml.ReinforcementUpperFirst, pxml.ReinforcementUpperSecond, pxml.ReinforcementUpperThird:
		layer = layerUpperBars
	}
	p.projectRun(bar, run, p.current.frame, func(line geom.Path) { p.add(bar.Pos, layer, line) })
	p.addFittings(run, p.barFittings(bar))
}

// projectRun passes on the centre line of each piece of a bar, as a view sees it.
func (b *builder) projectRun(bar *pxml.Bar, run []pxml.Placement, view geom.Frame, visit func(geom.Path)) {
	const costOfProjecting = 2 // a point that is dropped takes no memory, but it takes time
	pieces, points := b.centreLine(bar)
	var atOrigin geom.Path
	for i := 0; i < len(run) && pieces != nil && b.Err == nil; i++ {
		frame := view.Mul(run[i].Frame)
		if i == 0 || run[i].Frame.Axes != run[i-1].Frame.Axes {
			b.spend(bar.Pos, points, costOfProjecting)
			atOrigin = barsketch.Project(pieces, geom.Frame{Axes: frame.Axes})
		}
		line := geom.Path{Vertices: slices.Clone(atOrigin.Vertices)}
		line.Transform(geom.Translation(frame.Origin))
		visit(line)
	}
}

func (p *planBuilder) addGirders(run []pxml.Placement) {
	g := &p.current.slab.Steels[run[0].Steel].Girders[run[0].Index]
	for i := 0; i < len(run) && p.Err == nil; i++ {
		for _, path := range girderPaths(g, p.current.frame.Mul(run[i].Frame)) {
			p.add(g.Pos, layerGirders, path)
		}
	}
	p.addFittings(run, p.girderFittings(g))
}

// girderPaths returns the outline of a girder and its top chord.
func girderPaths(g *pxml.Girder, frame geom.Frame) [2]geom.Path {
	half := girderWidth(g) / 2
	paths := [...]geom.Path{
		geom.Rectangle(nil, geom.Box2{Min: geom.Vec2{Y: -half}, Max: geom.Vec2{X: g.Length, Y: half}}),
		planar.Polyline(false, geom.Vec2{}, geom.Vec2{X: g.Length}),
	}
	for _, path := range paths {
		path.Transform(frame)
	}
	return paths
}

func (p *planBuilder) addFittings(run []pxml.Placement, fittings []fitting) {
	for i := 0; i < len(run) && p.Err == nil; i++ {
		frame := p.current.frame.Mul(run[i].Frame)
		for _, f := range fittings {
			p.add(f.pos, f.layer, f.symbol(frame))
			if f.layer == layerGirderMarks {
				p.label(f.pos, f.layer, frame.Apply(f.at).XY(), frame.Axes.X.XY(), f.name)
			}
		}
	}
}
