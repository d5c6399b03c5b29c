package drawing

import "github.com/fabkit/fabkit/geom"

// TextHeightFor returns the text height that suits a drawing of this extent on
// a landscape page. Whoever lays out several views needs it beforehand, to
// leave room between them: a row of dimensions takes 2.4 text heights.
func TextHeightFor(extent geom.Box2) float64 {
	const perPage, landscape, smallest = 100, 1.3, 0.01
	size := extent.Size()
	if size == (geom.Vec2{}) {
		return 1
	}
	return max(size.X/perPage, size.Y*landscape/perPage, smallest)
}

// Bounds returns the box around the shapes, circles and crosses of all layers.
// It leaves out text, dimensions and the title block.
func (d *Drawing) Bounds() geom.Box2 {
	bounds := geom.EmptyBox2()
	for _, l := range d.Layers {
		if l != nil {
			bounds = bounds.Union(l.bounds())
		}
	}
	return bounds
}

func (l *Layer) bounds() geom.Box2 {
	bounds := geom.EmptyBox2()
	for _, s := range l.Shapes {
		bounds = bounds.Union(s.Path.Bounds())
		for _, opening := range s.Openings {
			bounds = bounds.Union(opening.Bounds())
		}
	}
	for _, c := range l.Circles {
		bounds = bounds.Union(geom.Box2{Min: c.Centre, Max: c.Centre}.Grow(c.Radius))
	}
	for _, p := range l.Crosses {
		bounds = bounds.Extend(p)
	}
	return bounds
}

// share returns how much of a text's width lies before its position.
func (a Align) share() float64 {
	switch a {
	case AlignCentre:
		return 0.5
	case AlignRight:
		return 1
	}
	return 0
}

// start returns about where the baseline begins, and the width.
func (t Text) start() (geom.Vec2, float64) {
	width := TextWidth(t.Value, t.Height)
	return t.baseline().Sub(geom.Direction(t.Angle).Scale(width * t.Align.share())), width
}

func (t Text) baseline() geom.Vec2 {
	if t.Middle {
		return t.At.Sub(geom.Direction(t.Angle).Left().Scale(t.Height / 2))
	}
	return t.At
}

func (t Text) bounds() geom.Box2 {
	const descent, ascent = -0.3, 1.3
	start, width := t.start()
	bounds := geom.EmptyBox2()
	for _, corner := range [...]geom.Vec2{{Y: descent}, {Y: ascent}, {X: width, Y: descent}, {X: width, Y: ascent}} {
		bounds = bounds.Extend(start.Add(geom.Vec2{X: corner.X, Y: corner.Y * t.Height}.Rotate(t.Angle)))
	}
	return bounds
}
