package bending

import (
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
)

// maxPolygonAngle is the sharpest bend that a polygon keeps whole. Towards 180
// degrees its corner moves away without bound.
const maxPolygonAngle = 135

// Convert returns the same bar in another mode, and by how much its origin
// must move for the steel to stay where it is.
//
// On the way to polygonal mode, a bend of over 135 degrees that has a radius is
// split into parts of at most 90. On the way from it, such parts are merged.
// Only realistic mode holds spirals.
func (s Shape) Convert(buf []Segment, to Mode) (Shape, geom.Vec3, error) {
	out := s
	switch {
	case to != Realistic && slices.ContainsFunc(s.Segments, func(g Segment) bool { return g.Spiral }):
		return Shape{}, geom.Vec3{}, ErrSpiral
	case to == Polygonal:
		var err error
		out, err = s.split(buf, maxPolygonAngle)
		if err != nil {
			return Shape{}, geom.Vec3{}, err
		}
		out.addCutBacks(to)
	case s.Mode == Polygonal:
		out = s.merge(buf, lengthNoise)
		out.addCutBacks(to)
	default:
		out.Segments, out.Mode = append(buf[:0], s.Segments...), to
	}
	return out, s.start().Sub(out.start()), nil
}

// SplitBends returns the same bar with each bend of over 90 degrees that has a
// radius split into equal parts, joined by legs without a straight part. Its
// lengths then hold in every mode. As for Convert, the vector moves its origin.
func (s Shape) SplitBends(buf []Segment) (Shape, geom.Vec3, error) {
	out, err := s.split(buf, 90)
	if err != nil {
		return Shape{}, geom.Vec3{}, err
	}
	out.addCutBacks(s.Mode)
	return out, s.start().Sub(out.start()), nil
}

// MergeBends returns the bar with one bend in place of any that follow each
// other in the same plane, sense and radius, with a straight part of at most
// tolerance between them. The result is realistic, since a polygon may have no
// corner for such a bend. As for Convert, the vector moves its origin.
func (s Shape) MergeBends(buf []Segment, tolerance float64) (Shape, geom.Vec3) {
	out := s.merge(buf, max(tolerance, lengthNoise))
	out.addCutBacks(Realistic)
	return out, s.start().Sub(out.start())
}

// Splitting and merging work on bare segments, whose L is the straight part
// alone and so the same in every mode. addCutBacks finishes them.

func (s Shape) bare(i int) Segment {
	g := s.Segments[i]
	if !g.Spiral {
		g.L = max(0, s.Straight(i))
	}
	return g
}

func (s *Shape) addCutBacks(mode Mode) {
	s.Mode = mode
	for i := range s.Segments {
		s.Segments[i].L += s.cutBack(i) + s.cutBack(i+1)
	}
}

func (s Shape) split(buf []Segment, above float64) (Shape, error) {
	buf = buf[:0]
	for i := range s.Segments {
		g := s.bare(i)
		if a := s.angle(i); a > above && s.Radius(i) > 0 {
			if a > 360 {
				return Shape{}, ErrAngle
			}
			parts := math.Ceil(a / 90)
			g.BendY /= parts
			for range int(parts) - 1 {
				buf = append(buf, Segment{RotX: g.RotX, BendY: g.BendY, R: g.R})
				g.RotX = 0
			}
		}
		buf = append(buf, g)
	}
	s.Segments = buf
	return s, nil
}

func (s Shape) merge(buf []Segment, tolerance float64) Shape {
	buf = buf[:0]
	sense := 1.0 // -1 once an odd number of half turns about x has been merged away
	for i := range s.Segments {
		g := s.bare(i)
		g.BendY = sense*g.BendY + 0
		if s.angle(i) > 0 && s.angle(i-1) > 0 && math.Abs(s.Radius(i)-s.Radius(i-1)) <= lengthNoise {
			open, more := &buf[len(buf)-1], g.BendY
			twist, flipped := foldAngle(g.RotX)
			if flipped {
				more = -more
			}
			if open.L <= tolerance && math.Abs(twist) <= angleNoise && open.BendY*more > 0 && math.Abs(open.BendY+more) <= 360+angleNoise {
				open.BendY, open.L = snap(open.BendY+more), g.L
				if flipped {
					sense = -sense
				}
				continue
			}
		}
		buf = append(buf, g)
	}
	s.Segments = buf
	return s
}
