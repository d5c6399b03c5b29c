package dstvgeom

import (
	"fmt"
	"math"
	"slices"

	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/internal/planar"
)

// The layers of drawings and patterns.
const (
	layerOutline    = "OUTLINE"
	layerOpenings   = "OPENINGS"
	layerHoles      = "HOLES"
	layerSlots      = "SLOTS"
	layerNoBurn     = "NO_BURN"
	layerOtherViews = "OTHER_VIEWS"
	layerThreads    = "THREADS"
	layerBlind      = "BLIND_HOLES"
	layerSinkings   = "COUNTERSINKS"
	layerMarks      = "PUNCH_MARKS"
	layerPowder     = "POWDER_LINES"
	layerPunch      = "PUNCH_LINES"
	layerBends      = "BENDS"
	layerBevels     = "BEVELS"
	layerMarkings   = "MARKINGS"
	layerHidden     = "HIDDEN"
	layerEdges      = "EDGES"
	layerSection    = "SECTION"
	layerDimensions = "DIMENSIONS"
	layerNotes      = "NOTES"
)

// isCutLayer reports whether a cutting table burns what is on a layer.
func isCutLayer(name string) bool {
	return name == layerOutline || name == layerOpenings || name == layerHoles || name == layerSlots
}

func newDrawing(h *dstv.Header) *drawing.Drawing {
	return &drawing.Drawing{Title: h.Mark(), Layers: []*drawing.Layer{
		{Name: layerOutline, Style: drawing.Style{Weight: drawing.Thick}},
		{Name: layerSection, Style: drawing.Style{Fill: drawing.Black}},
		{Name: layerEdges, Style: drawing.Style{Weight: drawing.Thin}},
		{Name: layerHidden, Style: drawing.Style{Colour: drawing.Grey, Line: drawing.Dashed, Weight: drawing.Thin}},
		{Name: layerOpenings, Style: drawing.Style{Colour: drawing.Blue}},
		{Name: layerHoles, Style: drawing.Style{Colour: drawing.Red}},
		{Name: layerSlots, Style: drawing.Style{Colour: drawing.Red}},
		{Name: layerNoBurn, Style: drawing.Style{Colour: drawing.Magenta}},
		{Name: layerOtherViews, Style: drawing.Style{Colour: drawing.Grey}},
		{Name: layerThreads, Style: drawing.Style{Colour: drawing.Magenta}},
		{Name: layerBlind, Style: drawing.Style{Colour: drawing.Orange, Fill: drawing.Orange}},
		{Name: layerSinkings, Style: drawing.Style{Colour: drawing.Orange}},
		{Name: layerMarks, Style: drawing.Style{Colour: drawing.Green}},
		{Name: layerPowder, Style: drawing.Style{Colour: drawing.Green}},
		{Name: layerPunch, Style: drawing.Style{Colour: drawing.Green, Line: drawing.Dotted}},
		{Name: layerBends, Style: drawing.Style{Colour: drawing.Cyan, Line: drawing.DashDot}},
		{Name: layerBevels, Style: drawing.Style{Colour: drawing.Brown, Weight: drawing.Thin}},
		{Name: layerMarkings, Style: drawing.Style{Colour: drawing.Green}},
		{Name: layerDimensions, Style: drawing.Style{Weight: drawing.Thin}},
		{Name: layerNotes},
	}}
}

// view is a surface at its place in a drawing.
type view struct {
	*dstv.Surface
	drawing *drawing.Drawing
	bends   []dstv.Bend
	extent  geom.Box2 // in X and Q
	base    float64   // the Y at which Q is 0
	flipped bool      // Q runs down

	forCutting bool // it is part of a pattern
	isPiece    bool // there, it is a wall to be cut
}

// views returns a view of each surface that has something of its own to show.
func (cv *conversion) views(d *drawing.Drawing) []*view {
	var views []*view
	for i := range cv.surfaces {
		v := &view{Surface: &cv.surfaces[i], drawing: d}
		bare := len(v.Openings)+len(v.Lines)+len(v.Holes)+len(v.Markings) == 0
		if bare && (v.Reverse || i > 0 && v.Outlines == nil) || !cv.spend(len(v.Holes)) && i > 0 {
			continue
		}
		if v.Face == dstv.FaceFront {
			v.bends = cv.part.Bends
		}
		v.extent = v.measure()
		views = append(views, v)
	}
	return views
}

func boundsOf(traces []dstv.Trace) geom.Box2 {
	bounds := geom.EmptyBox2()
	for _, t := range traces {
		bounds = bounds.Union(t.Path.Bounds())
	}
	return bounds
}

func (v *view) measure() geom.Box2 {
	extent := boundsOf(v.Outlines).Union(boundsOf(v.Openings)).Union(boundsOf(v.Lines))
	for _, h := range v.Holes {
		extent = extent.Union(h.Path().Bounds())
	}
	for _, m := range v.Markings {
		extent = extent.Extend(geom.Vec2{X: m.X, Y: m.Q})
	}
	for _, b := range v.bends {
		extent = extent.Extend(geom.Vec2{X: b.X1, Y: b.Q1}).Extend(geom.Vec2{X: b.X2, Y: b.Q2})
	}
	if len(v.Outlines) == 0 {
		return extent.Extend(geom.Vec2{})
	}
	return extent
}

// placeBelow puts the view's upper edge at top, and returns its lower edge.
func (v *view) placeBelow(top float64) (bottom float64) {
	v.base = top - v.extent.Max.Y
	if v.flipped {
		v.base = top + v.extent.Min.Y
	}
	v.base = math.Floor(v.base) // so that Y has the decimals of Q
	return v.box(v.extent).Min.Y
}

func (v *view) at(x, q float64) geom.Vec2 {
	if v.flipped {
		q = -q
	}
	return geom.Vec2{X: x, Y: v.base + q}
}

// box returns where a box in X and Q lies in the drawing.
func (v *view) box(b geom.Box2) geom.Box2 {
	return geom.EmptyBox2().Extend(v.at(b.Min.X, b.Min.Y)).Extend(v.at(b.Max.X, b.Max.Y))
}

func (v *view) layer(name string) *drawing.Layer {
	if v.forCutting && !v.isPiece && isCutLayer(name) {
		name = layerOtherViews
	}
	return v.drawing.Layer(name, drawing.Style{})
}

func (v *view) addPath(layer string, path geom.Path) {
	path.Vertices = slices.Clone(path.Vertices)
	for i := range path.Vertices {
		vertex := &path.Vertices[i]
		vertex.Point = v.at(vertex.Point.X, vertex.Point.Y)
		if v.flipped {
			vertex.Bulge = -vertex.Bulge
		}
	}
	v.layer(layer).AddPath(path)
}

func (v *view) name() string {
	switch {
	case v.Unrolled:
		return "Unrolled (v)"
	case v.Face == dstv.FaceFront:
		return "Front (v)"
	case v.Face == dstv.FaceTop:
		return "Top (o)"
	case v.Face == dstv.FaceBottom:
		return "Bottom (u)"
	case v.Face == dstv.FaceBack:
		return "Back (h), seen from the front"
	}
	triple := func(p geom.Vec3) string { return "(" + number(p.X) + ", " + number(p.Y) + ", " + number(p.Z) + ")" }
	return fmt.Sprint("Plane ", v.Plane, " at ", triple(v.Frame.Origin), ", X ", triple(v.Frame.Axes.X), ", Q ", triple(v.Frame.Axes.Y))
}

// drawFeatures draws what the file puts on the surface.
func (v *view) drawFeatures() {
	for _, t := range v.Openings {
		v.addPath(layerOpenings, planar.Orient(planar.Clone(t.Path), false))
	}
	for _, h := range v.Holes {
		switch layer := v.holeLayer(h); {
		case isMark(h):
			v.layer(layer).AddCross(v.at(h.X, h.Q))
		case isSlot(h):
			v.addPath(layer, planar.Orient(planar.Clone(h.Path()), false))
		default:
			v.layer(layer).AddCircle(v.at(h.X, h.Q), h.Diameter/2)
		}
	}
	for _, t := range v.Lines {
		if t.Contour.Kind == dstv.ContourPowder {
			v.addPath(layerPowder, t.Path)
		} else {
			v.addPath(layerPunch, t.Path)
		}
	}
	for _, m := range v.Markings {
		text := drawing.Text{At: v.at(m.X, m.Q), Value: m.Text, Height: max(m.Height, 0), Angle: m.Angle}
		if v.flipped && m.Angle != 0 {
			text.Angle = -m.Angle
		}
		v.layer(layerMarkings).AddText(text)
	}
	for _, b := range v.bends {
		v.drawBend(b)
	}
}

func (v *view) drawOutlines(layer string) {
	for _, t := range v.Outlines {
		v.addPath(layer, planar.Orient(planar.Clone(t.Path), true))
	}
}

func (v *view) holeLayer(h *dstv.Hole) string {
	switch {
	case isMark(h):
		return layerMarks
	case isThreaded(h):
		return layerThreads
	case v.forCutting && isThrough(h, v.Surface) && !mayBurn(h):
		return layerNoBurn
	case isThrough(h, v.Surface) && isSlot(h):
		return layerSlots
	case isThrough(h, v.Surface):
		return layerHoles
	case h.Kind == dstv.HoleCountersink || h.ConeAngle > 0:
		return layerSinkings
	}
	return layerBlind
}

func (v *view) drawBend(b dstv.Bend) {
	from, to := v.at(b.X1, b.Q1), v.at(b.X2, b.Q2)
	v.layer(layerBends).AddLine(from, to)
	label := fmt.Sprintf("up %g°", b.Angle)
	if b.Angle < 0 {
		label = fmt.Sprintf("down %g°", -b.Angle)
	}
	if b.Radius != nil {
		label += fmt.Sprintf(" R%g", *b.Radius)
	}
	along := to.Sub(from).Unit()
	v.label(layerNotes, label, from.Lerp(to, 0.5), along, along.Left())
}

// label writes small text along a line through at, on one side of it.
func (v *view) label(layer, text string, at, along, side geom.Vec2) {
	if along.X < 0 || along.X == 0 && along.Y < 0 {
		along = along.Neg()
	}
	height := smallText * v.drawing.TextHeight
	v.layer(layer).AddText(drawing.Text{
		At: at.Add(side.Scale(height)), Value: text, Height: height, Angle: along.Angle(), Align: drawing.AlignCentre, Middle: true,
	})
}
