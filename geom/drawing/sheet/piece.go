package sheet

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
)

var (
	thinStyle = drawing.Style{Weight: drawing.Thin}
	maskStyle = drawing.Style{Colour: drawing.White, Fill: drawing.White, Weight: drawing.Thin}
	topStyle  = drawing.Style{Colour: drawing.Black, Weight: drawing.Thin} // text, and lines over masks
)

// A piece is lines and text in millimetres of paper: a view, a table or a page.
type piece struct {
	layers []*drawing.Layer
}

func (p *piece) pen(style drawing.Style) *drawing.Layer {
	for _, l := range p.layers {
		if l.Style == style {
			return l
		}
	}
	l := &drawing.Layer{Style: style}
	p.layers = append(p.layers, l)
	return l
}

// write adds a text whose position is half-way up its line, and returns its box.
func (p *piece) write(t drawing.Text) geom.Box2 {
	t.Middle, t.Height = true, cmp.Or(t.Height, textHeight)
	p.pen(topStyle).AddText(t)
	return boxOf(t)
}

// writeLines adds level lines of text downwards from a top corner.
func (p *piece) writeLines(top geom.Vec2, align drawing.Align, lines []string) {
	for i, line := range lines {
		p.write(drawing.Text{At: geom.Vec2{X: top.X, Y: top.Y - (float64(i)+0.5)*linePitch}, Value: line, Align: align})
	}
}

func (p *piece) bounds() geom.Box2 {
	bounds := (&drawing.Drawing{Layers: p.layers}).Bounds()
	for _, t := range p.pen(topStyle).Texts {
		bounds = bounds.Union(boxOf(t))
	}
	return bounds
}

// absorb takes all that another piece holds, moved by shift, and returns how many things.
func (p *piece) absorb(other *piece, shift geom.Vec2) (things int) {
	move := geom.Translation(shift.WithZ(0))
	for _, from := range other.layers {
		to := p.pen(from.Style)
		for _, s := range from.Shapes {
			s.Path.Transform(move)
			for _, opening := range s.Openings {
				opening.Transform(move)
			}
			things += 1 + len(s.Path.Vertices)/8
		}
		to.Shapes = append(to.Shapes, from.Shapes...)
		for _, c := range from.Circles {
			to.AddCircle(c.Centre.Add(shift), c.Radius)
		}
		for _, t := range from.Texts {
			t.At = t.At.Add(shift)
			to.AddText(t)
		}
		things += len(from.Circles) + len(from.Texts)
	}
	return things
}

// drawing returns the piece as a page: tints, then lines, then masks, then text.
func (p *piece) drawing(title string, paper geom.Vec2) *drawing.Drawing {
	level := func(l *drawing.Layer) int {
		switch {
		case l.Style == topStyle:
			return 3
		case l.Style == maskStyle:
			return 2
		case l.Style.Fill == "":
			return 1
		}
		return 0
	}
	slices.SortStableFunc(p.layers, func(a, b *drawing.Layer) int { return level(a) - level(b) })
	for i, l := range p.layers {
		l.Name = "PEN-" + strconv.Itoa(i+1)
	}
	const lineMeasure = 3.6 // gives lines of 0.18, 0.32 and 0.5 mm; each text has its own height
	return &drawing.Drawing{Title: title, Layers: p.layers, TextHeight: lineMeasure, Paper: paper}
}
