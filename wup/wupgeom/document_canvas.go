package wupgeom

import (
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/internal/planar"
)

var (
	timberLook  = sheet.Look{Tint: true, Weight: drawing.Thin}
	shallowLook = sheet.Look{Weight: drawing.Thin, Legend: "white: lies at the z in the list"}
	builtInLook = sheet.Look{Hatch: true, Legend: "built-in part"}
	beneathLook = sheet.Look{Line: drawing.Dotted, Weight: drawing.Thin, Legend: "frame"}
	cutLook     = sheet.Look{Weight: drawing.Thick, Legend: "cut"}
	workLook    = sheet.Look{}
	hiddenLook  = sheet.Look{Line: drawing.Dashed, Weight: drawing.Thin, Legend: "hidden"}
	markLook    = sheet.Look{Line: drawing.DashDot, Symbol: sheet.Saltire}
	zoneLook    = sheet.Look{Hatch: true, Line: drawing.Dashed, Weight: drawing.Thin, Legend: "blocked zone"}
	guideLook   = sheet.Look{Line: drawing.DashDot, Weight: drawing.Thin}
	jointLook   = sheet.Look{Line: drawing.DashDot, Weight: drawing.Thick, Legend: "next stretch joins"}
	panelLook   = sheet.Look{Tint: true}
	thinLook    = sheet.Look{Weight: drawing.Thin}
	zeroEndLook = sheet.Look{Symbol: sheet.Triangle, Legend: "x 0 of a timber's work"}
)

// A canvas is a view that takes things in element coordinates, and shows those within a window.
type canvas struct {
	*sheet.View
	d       *documenter
	into    geom.Frame // to the view, whose z points at the viewer
	window  geom.Box2  // in element coordinates
	face    float64    // in the view of a timber, the z of the face that is seen
	written map[string][]geom.Vec2
	layers  map[sheet.Look]*drawing.Layer
}

// seenFrom returns the view from +Z, or that of the element turned about Y.
func seenFrom(outward float64) geom.Frame {
	return geom.Frame{Axes: geom.Mat3{X: geom.Vec3{X: outward}, Y: geom.Vec3{Y: 1}, Z: geom.Vec3{Z: outward}}}
}

func (d *documenter) newCanvas(title string, into geom.Frame, window geom.Box2) *canvas {
	return &canvas{View: &sheet.View{Title: title}, d: d, into: into, window: window,
		written: map[string][]geom.Vec2{}, layers: map[sheet.Look]*drawing.Layer{}}
}

func (c *canvas) layer(look sheet.Look) *drawing.Layer {
	if c.layers[look] == nil {
		c.layers[look] = c.Layer(look)
	}
	return c.layers[look]
}

func (c *canvas) at(p geom.Vec2) geom.Vec2 { return c.into.Apply(p.WithZ(0)).XY() }

func (c *canvas) outline(look sheet.Look, path geom.Path) {
	c.layer(look).AddPath(c.d.inPlan(path, c.into))
}

func (c *canvas) line(look sheet.Look, from, to geom.Vec2) {
	c.layer(look).AddLine(c.at(from), c.at(to))
}

// tag writes a text in the middle of what the window shows of a box.
func (c *canvas) tag(box geom.Box2, text string) {
	c.Tag(c.at(box.Intersect(c.window).Centre()), geom.Vec2{X: 1}, text)
}

// measure adds a row with the coordinates of those points that are in the window.
// Its lines start at the rim, since within the view they would pass for joints.
func (c *canvas) measure(side drawing.Side, title string, points []geom.Vec2) {
	rim := c.d.extent.Intersect(c.window)
	rim = boxAt(c.at(rim.Min)).Extend(c.at(rim.Max))
	var shown []geom.Vec2
	for _, p := range points {
		if !c.window.Contains(p) {
			continue
		}
		at := c.at(p)
		switch side {
		case drawing.Below:
			at.Y = rim.Min.Y
		case drawing.Above:
			at.Y = rim.Max.Y
		case drawing.Left:
			at.X = rim.Min.X
		default:
			at.X = rim.Max.X
		}
		shown = append(shown, at)
	}
	c.Ordinates(side, title, shown...)
}

// crossOut draws the diagonals that stand for an opening.
func (c *canvas) crossOut(box geom.Box2) {
	c.line(thinLook, box.Min, box.Max)
	c.line(thinLook, geom.Vec2{X: box.Min.X, Y: box.Max.Y}, geom.Vec2{X: box.Max.X, Y: box.Min.Y})
}

// isNew reports whether a text has not yet been written near a place, and notes that it now is.
func (c *canvas) isNew(text string, at geom.Vec2) bool {
	const near = 250
	if !c.d.spend(len(c.written[text])/10) || slices.ContainsFunc(c.written[text], func(p geom.Vec2) bool { return p.Distance(at) < near }) {
		return false
	}
	c.written[text] = append(c.written[text], at)
	return true
}

// trim cuts off the lines that leave the window, and marks where the next stretch joins.
func (c *canvas) trim() {
	if c.window == everywhere {
		return
	}
	window := boxAt(c.at(c.window.Min)).Extend(c.at(c.window.Max))
	for look, l := range c.layers {
		shapes := l.Shapes
		l.Shapes = nil
		for _, s := range shapes {
			box := s.Path.Bounds()
			if window.Contains(box.Min) && window.Contains(box.Max) {
				l.AddPath(s.Path)
			} else if window.Overlaps(box) {
				addTrimmed(l, s.Path, window, look.Tint || look.Hatch)
			}
		}
		l.Circles = slices.DeleteFunc(l.Circles, func(c drawing.Circle) bool { return !window.Grow(c.Radius).Contains(c.Centre) })
		l.Crosses = slices.DeleteFunc(l.Crosses, func(p geom.Vec2) bool { return !window.Contains(p) })
	}
	for _, x := range [...]float64{c.window.Min.X, c.window.Max.X} {
		if all := c.d.extent; x > all.Min.X && x < all.Max.X {
			const beyond = 60
			c.line(jointLook, geom.Vec2{X: x, Y: all.Min.Y - beyond}, geom.Vec2{X: x, Y: all.Max.Y + beyond})
		}
	}
}

// addTrimmed adds what lies within the window's range of X: as an area, or as open lines.
func addTrimmed(l *drawing.Layer, path geom.Path, window geom.Box2, filled bool) {
	var area []geom.Vec2
	for e := range chordsOf(path).Edges() {
		if !window.Overlaps(boxOf(e)) {
			continue
		}
		within := func(p geom.Vec2) geom.Vec2 {
			if window.Contains(p) {
				return p
			}
			x := min(max(p.X, window.Min.X), window.Max.X)
			return e.From.Lerp(e.To, (x-e.From.X)/(e.To.X-e.From.X))
		}
		if filled {
			area = append(area, within(e.From), within(e.To))
		} else {
			l.AddLine(within(e.From), within(e.To))
		}
	}
	if area != nil {
		l.AddPolygon(area...)
	}
}

// chordsOf returns a path without arcs, as near as a view of a whole element can show.
func chordsOf(path geom.Path) geom.Path {
	const tolerance = 0.5
	chords := planar.Polygon(path.AppendPoints(nil, tolerance))
	chords.Closed = path.Closed
	return chords
}

func cornersOf(path geom.Path) []geom.Vec2 {
	corners := make([]geom.Vec2, len(path.Vertices))
	for i, v := range path.Vertices {
		corners[i] = v.Point
	}
	return corners
}

// isUprightBox reports whether a path is a rectangle along the axes.
func isUprightBox(path geom.Path) bool {
	size := path.Bounds().Size()
	hasArc := slices.ContainsFunc(path.Vertices, func(v geom.Vertex) bool { return v.Bulge != 0 })
	return path.Closed && !hasArc && size.X*size.Y-max(path.Area(), -path.Area()) <= slack*(size.X+size.Y)
}
