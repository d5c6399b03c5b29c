package dstvgeom

import (
	"context"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
)

// The measures of a sheet, in text heights.
const (
	smallText  = 0.8
	viewGap    = 8.5
	sectionGap = 8
)

// Drawing returns a shop drawing of the part: its faces one above the other in
// third-angle projection, with holes, markings, scribed lines, bend lines and
// bevels, the cross-section, overall dimensions and a title block. It is at
// full size, and has the layers of a [Pattern] and some more.
func Drawing(part *dstv.Part, opts *Options) (*drawing.Drawing, error) {
	return DrawingContext(context.Background(), part, opts)
}

// DrawingContext is [Drawing], and stops when ctx ends.
func DrawingContext(ctx context.Context, part *dstv.Part, opts *Options) (*drawing.Drawing, error) {
	return run(ctx, part, opts, "drawing", (*conversion).shopDrawing)
}

func (cv *conversion) shopDrawing() *drawing.Drawing {
	cv.reportHolesOutside()
	cv.carryDeepHoles()
	d := newDrawing(&cv.part.Header)
	views := cv.views(d)
	front := views[0]
	if len(views) > 1 && views[1].Face == dstv.FaceTop {
		views[0], views[1] = views[1], views[0]
		views[0].flipped = true // as seen from above
	}
	d.TextHeight = textHeightFor(views)

	top, right := 0.0, math.Inf(-1)
	for _, v := range views {
		if !cv.spend(len(v.Holes)) {
			break
		}
		top = v.placeBelow(top) - viewGap*d.TextHeight
		v.caption(v.box(v.extent).Max.Y + 1.2*d.TextHeight)
		right = max(right, v.extent.Max.X)
		v.drawOutlines(layerOutline)
		v.drawFeatures()
		v.drawBevels()
		v.drawDimensions(cv.part.Header.Length)
		cv.drawWallsBehind(v)
	}
	cv.drawSection(front, right+sectionGap*d.TextHeight)
	d.TitleBlock = cv.titleBlock()
	cv.omitCutsBesideOutlines()
	if !slices.ContainsFunc(views, func(v *view) bool { return v.Reverse }) {
		cv.omitReverseOutlines()
	}
	return d
}

func textHeightFor(views []*view) float64 {
	var size geom.Vec2
	for _, v := range views {
		size = geom.Vec2{X: max(size.X, v.extent.Size().X), Y: size.Y + v.extent.Size().Y}
	}
	const margins = 1.15 // for dimensions and the section
	return drawing.TextHeightFor(geom.Box2{Max: size.Scale(margins)})
}

// caption names the view, and lists the sizes of its holes.
func (v *view) caption(y float64) {
	text := v.name()
	if holes := holeSummary(v.Holes); holes != "" {
		text += ":  " + holes
	}
	v.layer(layerNotes).AddText(drawing.Text{At: geom.Vec2{X: v.extent.Min.X, Y: y}, Value: text})
}

func holeSummary(holes []*dstv.Hole) string {
	const maxSizes = 6
	var sizes []string
	counts := map[string]int{}
	for _, h := range holes {
		if isMark(h) {
			continue
		}
		size := holeSize(h)
		counts[size]++
		if counts[size] == 1 {
			sizes = append(sizes, size)
		}
	}
	for i, size := range sizes {
		if i == maxSizes {
			sizes = append(sizes[:i], "and others")
			break
		}
		sizes[i] = strconv.Itoa(counts[size]) + " × " + size
	}
	return strings.Join(sizes, ",  ")
}

func holeSize(h *dstv.Hole) string {
	size := "Ø" + number(h.Diameter)
	switch {
	case isSlot(h):
		a, b := math.Abs(h.Slot.Width)+h.Diameter, math.Abs(h.Slot.Height)+h.Diameter
		size = "slot " + number(min(a, b)) + "×" + number(max(a, b))
	case h.Kind == dstv.HoleRightThread:
		size = "M" + number(h.Diameter)
	case h.Kind == dstv.HoleLeftThread:
		size = "M" + number(h.Diameter) + " LH"
	case h.Kind == dstv.HoleCountersink:
		size = "sinking " + size
	}
	if h.ConeAngle > 0 {
		size += " " + number(h.ConeAngle) + "°"
	}
	if h.Depth > 0 {
		size += " " + number(h.Depth) + " deep"
	}
	if method := methodNames[h.Method]; method != "" {
		size += " (" + method + ")"
	}
	return size
}

// number returns a value to the thousandth, without trailing zeros.
func number(v float64) string { return strconv.FormatFloat(math.Round(v*1000)/1000+0, 'f', -1, 64) }

// millimetres returns a size to the hundredth, as files give it. Noise cannot tip a half either way.
func millimetres(v float64) string { return number(math.Round(math.Round(v*1e5)/1e3) / 100) }

// measured returns a size as the header gives it, if the two differ only by a file's rounding.
func measured(size, nominal float64) string {
	if math.Abs(size-nominal) < 0.025 {
		size = nominal
	}
	return millimetres(size)
}

func (v *view) drawDimensions(length float64) {
	if len(v.Outlines) == 0 { // a plane: its axes show where things are measured from
		v.layer(layerEdges).AddLine(v.at(0, v.extent.Max.Y), v.at(0, 0), v.at(v.extent.Max.X, 0))
		return
	}
	box, all := v.box(boundsOf(v.Outlines)), v.box(v.extent)
	l, size := v.layer(layerDimensions), box.Size()
	l.AddDimension(drawing.Dimension{From: box.Min, To: geom.Vec2{X: box.Max.X, Y: box.Min.Y}, Side: drawing.Below, Offset: box.Min.Y - all.Min.Y,
		Text: measured(size.X, length)})
	l.AddDimension(drawing.Dimension{From: box.Min, To: geom.Vec2{X: box.Min.X, Y: box.Max.Y}, Side: drawing.Left, Offset: box.Min.X - all.Min.X,
		Text: measured(size.Y, v.Width)})
}

// drawBevels draws a line where each bevel runs out on the wall, and gives its angle.
func (v *view) drawBevels() {
	for _, t := range slices.Concat(v.Outlines, v.Openings) {
		if t.Bevels == nil {
			continue
		}
		inward, i := materialSide(t), 0
		var before []dstv.Bevel
		for e := range t.Path.Edges() {
			bevels := t.Bevels[i]
			for _, b := range bevels {
				v.drawBevelLine(e, inward*bevelWidth(b, v.Thickness), b.Angle > 0 == (t.Contour.Face == v.Face))
			}
			if bevels != nil && !slices.Equal(bevels, before) {
				v.labelBevels(e, inward, bevels)
			}
			before, i = bevels, i+1
		}
	}
}

// materialSide returns 1 if the material lies on the left of a contour, else -1.
func materialSide(t dstv.Trace) float64 {
	if t.Path.Area() > 0 == (t.Contour.Kind == dstv.ContourOuter) {
		return 1
	}
	return -1
}

// bevelWidth returns how far from the contour a bevel meets the side of the wall.
func bevelWidth(b dstv.Bevel, thickness float64) float64 {
	depth := b.Y
	if b.Angle > 0 {
		depth = thickness - b.Y
	}
	return max(depth, 0) * math.Tan(geom.Radians(min(math.Abs(b.Angle), maxBevel)))
}

func (v *view) drawBevelLine(e geom.Edge, left float64, visible bool) {
	layer := layerHidden
	if visible {
		layer = layerBevels
	}
	v.addPath(layer, geom.Path{Vertices: []geom.Vertex{
		{Point: e.From.Add(e.Tangent(0).Left().Scale(left)), Bulge: e.Bulge}, {Point: e.To.Add(e.Tangent(1).Left().Scale(left))},
	}})
}

func (v *view) labelBevels(e geom.Edge, inward float64, bevels []dstv.Bevel) {
	var angles []string
	width := 0.0
	for _, b := range bevels {
		angles, width = append(angles, number(b.Angle)+"°"), max(width, bevelWidth(b, v.Thickness))
	}
	text := strings.Join(angles, " ")
	if drawing.TextWidth(text, smallText*v.drawing.TextHeight) > 2*e.Length() {
		return // it would cover its neighbours
	}
	side := e.Tangent(0.5).Left().Scale(inward)
	at := e.At(0.5).Add(side.Scale(width))
	if v.flipped {
		side.Y = -side.Y
	}
	v.label(layerBevels, text, v.at(at.X, at.Y), side.Left(), side)
}

// drawWallsBehind draws the inner sides of the walls that meet the view's wall
// at a right angle, wherever both walls have material.
func (cv *conversion) drawWallsBehind(v *view) {
	if !onFace(v.Surface) || len(v.Outlines) == 0 || !hasWalls(cv.part.Header.ProfileCode) {
		return
	}
	q := v.Frame.Axes.Y
	for i := range cv.surfaces {
		other := &cv.surfaces[i]
		if !onFace(other) || other.Reverse || other.Frame.Axes.Z.Dot(q) == 0 {
			continue
		}
		layer := layerHidden
		if cv.standsOn(other, v.Surface) {
			layer = layerEdges
		}
		across := spansAt(pathsOf(other.Outlines), v.Point(0, 0, -v.Thickness/2).Dot(other.Frame.Axes.Y))
		for _, height := range [...]float64{0, -other.Thickness} {
			if level := other.Point(0, 0, height).Dot(q); level > slack && level < v.Width-slack {
				for _, s := range commonSpans(spansAt(pathsOf(v.Outlines), level), across) {
					v.layer(layer).AddLine(v.at(s.from, level), v.at(s.to, level))
				}
			}
		}
	}
}

// standsOn reports whether a wall rises from the side of another that s shows.
func (cv *conversion) standsOn(wall, s *dstv.Surface) bool {
	near, far := wall.Point(0, 0, 0).Sub(s.Frame.Origin), wall.Point(0, wall.Width, 0).Sub(s.Frame.Origin)
	return max(near.Dot(s.Frame.Axes.Z), far.Dot(s.Frame.Axes.Z)) > slack
}

// drawSection draws the section beside the front view, as seen from the far end.
func (cv *conversion) drawSection(front *view, left float64) {
	section := cv.part.CrossSection()
	if section == nil || cv.part.Header.ProfileCode == dstv.ProfilePlate {
		return
	}
	cv.reportSectionGuess()
	extent := geom.EmptyBox2()
	for _, path := range section {
		extent = extent.Union(path.Bounds())
	}
	place := geom.Frame{Origin: geom.Vec3{X: left + extent.Max.Y, Y: front.base}, Axes: geom.Mat3{X: geom.Vec3{Y: 1}, Y: geom.Vec3{X: -1}, Z: geom.Vec3{Z: 1}}}
	for _, path := range section {
		path.Transform(place)
	}
	front.layer(layerSection).AddPath(section[0], section[1:]...)
	low, high := geom.Vec2{X: left, Y: front.base + extent.Min.X}, geom.Vec2{X: left + extent.Size().Y, Y: front.base + extent.Max.X}
	corner := geom.Vec2{X: high.X, Y: low.Y}
	front.layer(layerDimensions).AddDimension(drawing.Dimension{From: low, To: corner, Side: drawing.Below, Text: millimetres(extent.Size().Y)})
	front.layer(layerDimensions).AddDimension(drawing.Dimension{From: low, To: geom.Vec2{X: low.X, Y: high.Y}, Side: drawing.Left, Text: millimetres(extent.Size().X)})
}
