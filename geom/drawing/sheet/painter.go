package sheet

import (
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
)

// The measures of what views show, in millimetres of paper.
const (
	symbolReach = 0.7
	hatchPitch  = 1.8
	chordError  = 0.05
)

// A viewPainter draws the panels of a stack, and keeps track of what is covered.
type viewPainter struct {
	piece
	w       *Writer
	cover   *coverage
	onPaper func(geom.Vec2) geom.Vec2 // for the panel in hand
}

// panel draws a view with its geometry in the middle of band, and all else
// within zone. It returns the labels that found no room.
func (v *viewPainter) panel(p *panel, scale paperScale, band, zone geom.Box2) []label {
	v.onPaper = func(at geom.Vec2) geom.Vec2 {
		return geom.Vec2{X: band.Min.X + scale.x(at.X), Y: band.Centre().Y + (at.Y-p.extent.Centre().Y)*scale.factor}
	}
	v.cover.ignoreLines = len(p.labels) == 0
	for _, l := range p.layers {
		v.layer(l, scale.factor)
	}
	bottom, top := v.onPaper(p.extent.Min), v.onPaper(p.extent.Max)
	for _, b := range scale.breaks {
		if b.at > p.extent.Min.X && b.at < p.extent.Max.X {
			v.breakLines(band.Min.X+b.onPaper, bottom.Y, top.Y)
		}
	}
	rim := geom.Box2{Min: band.Min.Sub(p.labelRoom), Max: band.Max.Add(p.labelRoom).Add(geom.Vec2{Y: p.leaderRoom})}
	for _, side := range [...]drawing.Side{drawing.Below, drawing.Above, drawing.Left, drawing.Right} {
		v.dimensions(p.rows, side, band, rim, zone)
	}
	return v.labels(p.labels, band, zone)
}

func (v *viewPainter) text(t drawing.Text) { v.cover.markText(v.write(t)) }

func (v *viewPainter) thinLine(points ...geom.Vec2) {
	v.pen(thinStyle).AddLine(points...)
	for i := 1; i < len(points); i++ {
		v.cover.markLine(points[i-1], points[i], faintLine)
	}
}

func (look Look) style() drawing.Style {
	style := drawing.Style{Line: look.Line, Weight: look.Weight}
	if look.Tint {
		style.Fill = drawing.Grey
	}
	return style
}

func (v *viewPainter) layer(l *viewLayer, factor float64) {
	for _, s := range l.Shapes {
		moved := drawing.Shape{Path: v.path(s.Path)}
		for _, opening := range s.Openings {
			moved.Openings = append(moved.Openings, v.path(opening))
		}
		v.shape(moved, l.look)
	}
	for _, c := range l.Circles {
		centre, radius := v.onPaper(c.Centre), max(c.Radius*factor, 0.15)
		v.shape(drawing.Shape{Path: geom.Circle(nil, centre, radius)}, l.look)
		v.cover.markDetail(centre, min(radius, 3))
	}
	for _, at := range l.Crosses {
		v.symbol(v.onPaper(at), l.look.Symbol)
		v.cover.markDetail(v.onPaper(at), symbolReach)
	}
}

func (v *viewPainter) path(p geom.Path) geom.Path {
	p.Vertices = slices.Clone(p.Vertices)
	for i := range p.Vertices {
		p.Vertices[i].Point = v.onPaper(p.Vertices[i].Point)
	}
	return p
}

func (v *viewPainter) shape(s drawing.Shape, look Look) {
	if !v.w.budget.Spend(10 * len(s.Path.Vertices)) {
		return
	}
	v.pen(look.style()).AddPath(s.Path, s.Openings...)
	hatched := look.Hatch && s.Path.Closed
	if v.cover.ignoreLines && !hatched {
		return
	}
	var sides []geom.Edge
	for _, path := range append([]geom.Path{s.Path}, s.Openings...) {
		points := path.AppendPoints(nil, chordError)
		if path.Closed && len(points) > 0 {
			points = append(points, points[0])
		}
		for i := 1; i < len(points); i++ {
			sides = append(sides, geom.Edge{From: points[i-1], To: points[i]})
			v.cover.markLine(points[i-1], points[i], plainLine)
		}
	}
	if hatched {
		v.hatch(sides)
	}
}

// hatch draws rising lines over what sides enclose.
func (v *viewPainter) hatch(sides []geom.Edge) {
	along := geom.Direction(45)
	across := along.Left()
	low, high := math.Inf(1), math.Inf(-1)
	for _, side := range sides {
		low, high = min(low, side.From.Dot(across)), max(high, side.From.Dot(across))
	}
	var crossings []float64
	for level := math.Ceil(low/hatchPitch) * hatchPitch; level < high && v.w.budget.Spend(20+len(sides)); level += hatchPitch {
		crossings = crossings[:0]
		for _, side := range sides {
			if a, b := side.From.Dot(across)-level, side.To.Dot(across)-level; (a < 0) != (b < 0) {
				crossings = append(crossings, side.From.Lerp(side.To, a/(a-b)).Dot(along))
			}
		}
		slices.Sort(crossings)
		base := across.Scale(level)
		for i := 1; i < len(crossings); i += 2 {
			v.pen(thinStyle).AddLine(base.Add(along.Scale(crossings[i-1])), base.Add(along.Scale(crossings[i])))
		}
	}
}

func (v *viewPainter) symbol(at geom.Vec2, symbol Symbol) {
	pen := v.pen(thinStyle)
	corner := func(angle float64) geom.Vec2 { return at.Add(geom.Direction(angle).Scale(symbolReach)) }
	switch symbol {
	case Saltire:
		pen.AddLine(corner(45), corner(225))
		pen.AddLine(corner(135), corner(315))
	case Dot:
		// The thick line rounds and fills a tiny triangle, which costs far less to print than a circle.
		left, right, top := geom.Vec2{X: -0.13, Y: -0.08}, geom.Vec2{X: 0.13, Y: -0.08}, geom.Vec2{Y: 0.15}
		v.pen(drawing.Style{Weight: drawing.Thick}).AddPolygon(at.Add(left), at.Add(right), at.Add(top))
	case Ring:
		pen.AddCircle(at, 0.8*symbolReach)
	case Square:
		pen.AddPolygon(corner(45), corner(135), corner(225), corner(315))
	case Triangle:
		pen.AddPolygon(corner(90), corner(210), corner(330))
	default:
		pen.AddLine(corner(0), corner(180))
		pen.AddLine(corner(90), corner(270))
	}
}

// breakLines draws a white gap between two lines with a kink, across a view.
func (v *viewPainter) breakLines(x, bottom, top float64) {
	const halfGap, kink = 0.8, 0.9
	middle, rise := (bottom+top)/2, min((top-bottom)/4, 1.5)
	lineAt := func(x float64) []geom.Vec2 {
		return []geom.Vec2{
			{X: x, Y: bottom - symbolReach}, {X: x, Y: middle - rise}, {X: x - kink, Y: middle - rise/2},
			{X: x + kink, Y: middle + rise/2}, {X: x, Y: middle + rise}, {X: x, Y: top + symbolReach},
		}
	}
	left, right := lineAt(x-halfGap), lineAt(x+halfGap)
	slices.Reverse(right)
	v.pen(maskStyle).AddPolygon(slices.Concat(left, right)...)
	v.pen(topStyle).AddLine(left...)
	v.pen(topStyle).AddLine(right...)
	v.cover.markLine(left[0], right[0], detail)
}
