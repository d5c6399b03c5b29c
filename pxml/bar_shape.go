package pxml

import (
	"slices"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/num"
)

// Shape returns the bar as package bending has it, starting at the origin. It
// reads the segments as version 1.2 defines them, so take the bar from a
// [Document.Normalised].
//
// The mandrel is BendingDevice if that is a number. A bar without a ShapeMode is
// taken as realistic if it has a bending radius or a spiral, and else as schematic.
func (b *Bar) Shape() bending.Shape {
	s := bending.Shape{RotZ: b.RotZ, Diameter: b.Diameter, Segments: make([]bending.Segment, len(b.Segments))}
	s.Mandrel, _ = b.mandrel()
	for i, g := range b.Segments {
		s.Segments[i] = bending.Segment{RotX: g.RotX, BendY: g.BendY, L: g.L, R: g.R, Spiral: g.Type == SegmentSpiral}
	}
	switch b.ShapeMode {
	case ShapeRealistic:
	case ShapePolygonal:
		s.Mode = bending.Polygonal
	case ShapeSchematic:
		s.Mode = bending.Schematic
	default:
		if s.Mandrel == 0 && !slices.ContainsFunc(s.Segments, func(g bending.Segment) bool { return g.R > 0 || g.Spiral }) {
			s.Mode = bending.Schematic
		}
	}
	return s
}

// mandrel returns false if BendingDevice is a description, and not a diameter.
func (b *Bar) mandrel() (float64, bool) {
	text := []byte(strings.TrimSpace(strings.TrimSuffix(strings.TrimSpace(b.BendingDevice), "mm")))
	v, n := num.Float(text)
	if n < len(text) {
		v, n = num.CommaFloat(text)
	}
	if n < len(text) || v < 0 {
		return 0, false
	}
	return v, true
}

// SetShape replaces the bar's segments, and sets its RotZ, ShapeMode, Diameter
// and BendingDevice. Spring-back goes into the radii of the segments.
//
// PXML's spiral cannot rise by more than its radius in a turn, so a steeper helix
// becomes a chain of arcs, as [bending.Shape.SplitSpirals] gives it.
func (b *Bar) SetShape(s bending.Shape) {
	if s.Stretch != 0 {
		s = s.SplitSpirals()
	}
	b.RotZ, b.Diameter, b.BendingDevice = geom.NormaliseAngle(s.RotZ), s.Diameter, ""
	if s.Mandrel > 0 {
		b.BendingDevice = strconv.FormatFloat(s.Mandrel, 'f', -1, 64)
	}
	b.ShapeMode = ShapeMode(s.Mode)
	if s.Mode == bending.Realistic {
		b.ShapeMode = ShapeRealistic
	}
	b.Segments = make([]Segment, len(s.Segments))
	for i, g := range s.Segments {
		b.Segments[i] = Segment{Type: SegmentNormal, RotX: g.RotX, BendY: g.BendY, L: g.L, R: g.R}
		if g.Spiral {
			b.Segments[i].Type = SegmentSpiral
		} else if s.SpringBack != 0 {
			b.Segments[i].R = s.Radius(i)
		}
	}
}
