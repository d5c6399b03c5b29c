// Package barsketch draws a reinforcing bar with its dimensions, for PXML and BVBS alike.
package barsketch

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
)

// A bar of more than maxLegs, such as a square helix, gets dimensions at its start only.
const maxLegs, firstLegs = 24, 4

// tolerance is how far chords stray from arcs, in mm.
const tolerance = 0.25

// Points returns about how many points the sketch or the solid of a bar takes.
func Points(shape bending.Shape) (points int) {
	for _, p := range shape.AppendPieces(nil) {
		points = min(points+1+p.Steps(tolerance), 1<<26)
	}
	return points
}

// Draw returns the sketch of a bar that has a length, and whether all its legs are
// dimensioned. With a text height of 0, the text suits a label.
func Draw(shape bending.Shape, textHeight float64) (d *drawing.Drawing, complete bool) {
	if shape.Mode == bending.Polygonal {
		shape, _ = shape.MergeBends(nil, 0.5)
	}
	s := sketch{shape: shape, pieces: shape.AppendPieces(nil), d: &drawing.Drawing{TitleBlock: sketchTitle(shape)}}
	s.ownRadii = slices.ContainsFunc(s.pieces, func(p bending.Piece) bool {
		return p.Radius > 0 && !s.isArc(p) && math.Abs(2*p.Radius-shape.Diameter-shape.Mandrel) > tolerance
	})
	s.chooseView()
	line := Project(s.pieces, s.view)
	s.middle = line.Bounds().Centre()
	s.d.TextHeight = cmp.Or(textHeight, 2*drawing.TextHeightFor(line.Bounds())) // a label is small
	s.d.Layer("BAR", drawing.Style{Colour: drawing.Blue, Weight: drawing.Thick}).AddPath(line)
	for i, p := range s.pieces {
		if len(shape.Segments) > maxLegs && p.Segment > firstLegs {
			return s.d, false
		}
		if p.Angle != 0 {
			s.labelBend(p)
		} else {
			s.dimensionLeg(i)
		}
	}
	return s.d, true
}

func sketchTitle(s bending.Shape) []drawing.Field {
	fields := []drawing.Field{{Label: "Diameter", Value: drawing.FormatLength(s.Diameter)}}
	if s.Mandrel > 0 && len(s.Segments) > 1 {
		fields = append(fields, drawing.Field{Label: "Mandrel", Value: drawing.FormatLength(s.Mandrel)})
	}
	return append(fields,
		drawing.Field{Label: "Cut length", Value: drawing.FormatLength(s.CutLength())},
		drawing.Field{Label: "Mass", Value: strconv.FormatFloat(s.Mass(), 'f', 3, 64) + " kg"})
}

type sketch struct {
	shape  bending.Shape
	pieces []bending.Piece
	view   geom.Frame
	middle geom.Vec2
	d      *drawing.Drawing

	ownRadii bool // the mandrel does not tell the radius of every bend
}

func (s *sketch) seen(p geom.Vec3) geom.Vec2 { return s.view.Apply(p).XY() }

func (s *sketch) chooseView() {
	longest, bend := s.pieces[0], s.pieces[0]
	for _, p := range s.pieces {
		if p.Straight > longest.Straight+tolerance {
			longest = p
		}
		if bend.Angle == 0 {
			bend = p
		}
	}
	right, towards := longest.Start.Axes.X, bend.Start.Axes.Y.Scale(math.Copysign(1, -bend.Angle))
	if _, err := s.shape.Planar(nil); err == nil && bend.Angle != 0 {
		s.view.Axes = geom.Mat3{X: right, Y: towards.Cross(right), Z: towards}.Transpose()
		return
	}
	s.view.Axes = geom.RotationX(-90).Mul(longest.Start.Axes.Transpose())
	if bend.Angle != 0 {
		s.view.Axes = geom.RotationX(30).Mul(geom.RotationY(-30)).Mul(s.view.Axes)
	}
}

// isArc tells a rolled arc, which is dimensioned by its radius, from a bend.
func (s *sketch) isArc(p bending.Piece) bool {
	const widestBend = 10.5 // in diameters: a mandrel of 20
	g := s.shape.Segments[p.Segment]
	return p.Radius > 0 && (g.Spiral || math.Abs(p.Angle) > 180 || g.R == p.Radius && (g.L == 0 || p.Radius > widestBend*s.shape.Diameter))
}

// overhang returns how far the bend that is piece i reaches beyond its legs, outside.
func (s *sketch) overhang(i int) float64 {
	if i < 0 || i >= len(s.pieces) || s.isArc(s.pieces[i]) {
		return 0
	}
	p := s.pieces[i]
	return (p.Radius + s.shape.Diameter/2) * math.Tan(geom.Radians(min(90, math.Abs(p.Angle)))/2)
}

func (s *sketch) dimensionLeg(i int) {
	p := s.pieces[i]
	besideArc := i > 0 && s.isArc(s.pieces[i-1]) || i+1 < len(s.pieces) && s.isArc(s.pieces[i+1])
	before, after := s.overhang(i-1), s.overhang(i+1)
	from, to := s.seen(p.Start.Apply(geom.Vec3{X: -before})), s.seen(p.Start.Apply(geom.Vec3{X: p.Straight + after}))
	if p.Straight < tolerance && besideArc || from.Distance(to) < tolerance {
		return
	}
	// The dimension goes on the outside of the nearest bend.
	inward := s.middle.Sub(from)
	for _, k := range [...]int{i + 1, i - 1} {
		if k >= 0 && k < len(s.pieces) && s.pieces[k].Angle != 0 {
			bend := s.pieces[k]
			inward = s.view.Axes.Apply(bend.Start.Axes.Y.Cross(p.Start.Axes.X).Scale(-bend.Angle)).XY()
		}
	}
	if to.Sub(from).Cross(inward) >= 0 {
		from, to = to, from
	}
	s.d.Layer("DIMENSIONS", drawing.Style{Weight: drawing.Thin}).AddDimension(drawing.Dimension{From: from, To: to, Text: drawing.FormatLength(before + p.Straight + after)})
}

func (s *sketch) labelBend(p bending.Piece) {
	angle := math.Abs(p.Angle)
	text := drawing.FormatLength(angle) + "°"
	switch radius := drawing.FormatLength(p.Radius - s.shape.Diameter/2); {
	case p.Rise != 0:
		text = fmt.Sprintf("R %s, %.4g turns at %s", radius, angle/360, drawing.FormatLength(math.Abs(p.Rise)*360/angle))
		s.d.TitleBlock = append(s.d.TitleBlock, drawing.Field{Label: "Helix", Value: text})
		return
	case s.isArc(p), s.ownRadii && p.Radius > 0:
		text = "R " + radius + ", " + text
	case text == "90°":
		return
	}
	// The text goes outside the middle of the bend, between the dimensions of its legs.
	f := p.Frame(0.5)
	outward := s.view.Axes.Apply(f.Axes.Z.Scale(-p.Angle)).XY().Unit()
	h := 0.7 * s.d.TextHeight
	clear := h + math.Abs(outward.X)*drawing.TextWidth(text, h)/2 + math.Abs(outward.Y)*h/2
	if !s.isArc(p) && angle < 90 { // there the two dimensions meet
		outward = outward.Neg()
	}
	s.d.Layer("NOTES", drawing.Style{Colour: drawing.Red}).AddText(drawing.Text{
		At: s.seen(f.Origin).Add(outward.Scale(clear)), Value: text, Height: h, Align: drawing.AlignCentre, Middle: true,
	})
}
