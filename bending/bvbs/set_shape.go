package bvbs

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/geom"
)

const (
	// maxMandrel is the largest mandrel in use, in bar diameters. A wider bend
	// is rolled, so it is an arc.
	maxMandrel = 20
	// jointLength is the straight part, in mm, up to which a polygon's edge only
	// joins the halves of one bend. It allows for whole millimetres.
	jointLength = 0.5
	// noLength is less than is written, in mm.
	noLength = 0.005
)

func roundLength(mm float64) float64     { return math.Round(mm*100)/100 + 0 }
func roundAngle(degrees float64) float64 { return math.Round(degrees*1000)/1000 + 0 }

// SetShape makes the item the given bar: it sets the group, the geometry, and
// the header's diameter, mandrel, length and weight. Lengths are rounded to
// 0.01 mm and angles to 0.001 degrees. After an error the item is unchanged.
//
// A planar shape becomes BF2D, unless the group is BF3D already; spirals of one
// radius that rise become BFWE; any other shape becomes BF3D, which has no arcs.
//
// An item has one mandrel, so all bends get the radius of the widest, and keep
// their external lengths. Spirals are arcs instead, and so are bends with an R
// of their own that exceed 180 degrees, open a segment with L = 0, or are over
// 20 bar diameters wide inside.
func (it *Item) SetShape(s bending.Shape) error {
	if length := s.CutLength(); !(length > 0) || math.IsInf(length, 0) {
		return errors.New("the bar has no length")
	}
	out := *it
	out.Legs, out.Vectors, out.Pitches, out.BentX, out.BentY = nil, nil, nil, nil, nil
	bar := s
	if s.Mode == bending.Polygonal {
		bar, _ = s.MergeBends(nil, jointLength)
	}
	out.Diameter, out.Mandrel = s.Diameter, mandrelOf(bar)
	var err error
	switch flat, notFlat := withoutNoise(bar).Planar(nil); {
	case notFlat == nil && it.Group != GroupSpatial:
		out.setPlanar(flat)
	case slices.ContainsFunc(s.Segments, func(g bending.Segment) bool { return g.Spiral }):
		err = out.setHelix(s)
	default:
		err = out.setSpatial(s, bar)
	}
	if err != nil {
		return err
	}
	out.Length = math.Round(out.Length)
	out.Weight = math.Round(bending.Mass(out.Diameter, out.Length)*1000) / 1000
	*it = out
	return nil
}

// withoutNoise keeps a twist too small to write from making a bar spatial.
func withoutNoise(s bending.Shape) bending.Shape {
	s.Segments = slices.Clone(s.Segments)
	for i := range s.Segments {
		s.Segments[i].RotX = roundAngle(s.Segments[i].RotX)
	}
	return s
}

// isArc reports whether the bend that opens segment i is written as an arc.
func isArc(s bending.Shape, i int) bool {
	if i >= len(s.Segments) {
		return false
	}
	g, inside := s.Segments[i], 2*s.Radius(i)-s.Diameter
	own := inside > s.Mandrel+2*s.SpringBack+noLength
	return own && g.BendY != 0 && (math.Abs(g.BendY) > 180 || g.L == 0 || inside > maxMandrel*s.Diameter)
}

func mandrelOf(s bending.Shape) float64 {
	mandrel := s.Mandrel
	for i, g := range s.Segments {
		if inside := 2*(s.Radius(i)-s.SpringBack) - s.Diameter; g.BendY != 0 && inside > mandrel+noLength && !isArc(s, i) {
			mandrel = roundLength(inside)
		}
	}
	return mandrel
}

func (it *Item) setPlanar(s bending.Shape) {
	it.Group, it.Length = GroupPlanar, 0
	add := func(leg Leg) {
		it.Legs = append(it.Legs, leg)
		it.Length += leg.Length + leg.Radius*geom.Radians(math.Abs(leg.Sweep))
	}
	arc := func(radius, sweep float64) {
		add(Leg{Radius: max(0.01, roundLength(radius-s.Diameter/2)), Sweep: roundAngle(sweep)})
	}
	for i, g := range s.Segments {
		switch {
		case g.Spiral:
			arc(g.L, g.BendY)
			continue
		case isArc(s, i):
			arc(s.Radius(i), g.BendY)
		case len(it.Legs) > 0:
			last := &it.Legs[len(it.Legs)-1]
			last.Angle = roundAngle(last.Angle + g.BendY)
		}
		if length, ok := legLength(s, i); ok {
			add(Leg{Length: roundLength(length)})
		}
	}
	it.Legs[len(it.Legs)-1].Angle = 0
}

// legLength returns the external length of segment i, which stops where an arc
// begins. It returns false for a segment that only leads to or from an arc.
func legLength(s bending.Shape, i int) (float64, bool) {
	length, straight := s.ExternalLength(i), s.Straight(i)
	besideArc := i > 0 && s.Segments[i-1].Spiral || i+1 < len(s.Segments) && s.Segments[i+1].Spiral
	for _, end := range [...]int{i, i + 1} {
		if isArc(s, end) {
			besideArc = true
			length -= (s.Radius(end) + s.Diameter/2) * math.Tan(geom.Radians(min(90, math.Abs(s.Segments[end].BendY)))/2)
		}
	}
	if s.Segments[i].L <= 0 {
		length -= straight // 0 asks for the shortest leg that the bends allow
	}
	return length, !besideArc || straight > noLength
}

func (it *Item) setHelix(s bending.Shape) error {
	it.Group, it.Length = GroupHelix, 0
	var first bending.Segment
	for i, g := range s.Segments {
		if !g.Spiral && g.L == 0 && (i == 0 || g.RotX == 0 && g.BendY == 0) {
			continue
		}
		if len(it.Pitches) == 0 {
			first = g
		}
		if !g.Spiral || g.L != first.L || g.BendY*first.BendY <= 0 || g.L < s.Diameter/2+0.01 {
			return fmt.Errorf("%w: a spatial bar with spirals, unless it is a plain helix", errors.ErrUnsupported)
		}
		sin, _ := geom.SinCos(g.RotX)
		p := Pitch{Turns: math.Round(math.Abs(g.BendY)/360*1e6) / 1e6, Rise: roundLength(g.L * sin)}
		it.Pitches = append(it.Pitches, p)
		it.Length += p.Turns * math.Hypot(math.Pi*(2*g.L-s.Diameter), p.Rise)
	}
	it.Legs = []Leg{{Radius: roundLength(first.L - s.Diameter/2), Sweep: 360}}
	return nil
}

// setSpatial takes the shape as given, and with split bends merged.
func (it *Item) setSpatial(given, bar bending.Shape) error {
	it.Group, it.Length = GroupSpatial, 0
	bar.Segments = slices.Clone(bar.Segments)
	for i := range bar.Segments {
		if isArc(bar, i) {
			return fmt.Errorf("%w: a spatial bar with an arc", errors.ErrUnsupported)
		}
		it.Length += bar.ExternalLength(i)
	}
	polygon := given
	if !isPlainPolygon(given) {
		for i := range bar.Segments {
			bar.Segments[i].R = 0
		}
		bar.Mode, bar.Mandrel = bending.Realistic, it.Mandrel
		var err error
		if polygon, _, err = bar.Convert(nil, bending.Polygonal); err != nil {
			return err
		}
	}
	for i, f := range polygon.AppendFrames(nil) {
		g := polygon.Segments[i]
		v := f.Axes.X.Scale(g.L)
		switch v = (geom.Vec3{X: roundLength(v.X), Y: roundLength(v.Y), Z: roundLength(v.Z)}); {
		case v != geom.Vec3{}:
			it.Vectors = append(it.Vectors, v)
		case i > 0 && g.BendY != 0:
			return fmt.Errorf("%w: a spatial bar with a bend into a leg without length", errors.ErrUnsupported)
		}
	}
	return nil
}

// isPlainPolygon reports whether the edges of a shape are BF3D's vectors as they stand.
func isPlainPolygon(s bending.Shape) bool {
	for i, g := range s.Segments {
		if g.L <= 0 || s.Radius(i) > 0 && math.Abs(g.BendY) >= 180 {
			return false
		}
	}
	return s.Mode == bending.Polygonal
}
