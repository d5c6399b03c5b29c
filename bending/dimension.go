package bending

import (
	"math"

	"github.com/fabkit/fabkit/geom"
)

// Ends says from where the two ends of a bar are dimensioned.
type Ends int

// The ways to dimension an end.
const (
	AtCentre     Ends = iota // from the centre line
	Conventional             // from the side that is the outside of the nearest bend
)

// AppendDimensions appends the external dimension of each segment in a
// direction. It is measured between the outsides of the segment's bends: to
// where a bend reaches furthest in its first half turn, or else to the corner
// of its outer faces. It is negative if the segment runs against the direction,
// so that the dimensions of consecutive segments add up to that of them all.
func (s Shape) AppendDimensions(dst []float64, direction geom.Vec3, ends Ends) []float64 {
	s.measure(direction, ends, func(_ int, dimension float64) { dst = append(dst, dimension) })
	return dst
}

// Size is the external dimensions of a segment along and across a main direction.
type Size struct{ Width, Height float64 }

// AppendSizes appends the width and height of each segment. The width is its
// external dimension in the main direction; the height is that in the main
// direction turned by 90 degrees about [Shape.PitchDirection].
func (s Shape) AppendSizes(dst []Size, main geom.Vec3, ends Ends) []Size {
	first := len(dst)
	s.measure(main, ends, func(_ int, width float64) { dst = append(dst, Size{Width: width}) })
	s.measure(s.PitchDirection().Cross(main), ends, func(i int, height float64) { dst[first+i].Height = height })
	return dst
}

// measure visits the external dimension of each segment, in order.
func (s Shape) measure(direction geom.Vec3, ends Ends, visit func(segment int, dimension float64)) {
	u := direction.Unit()
	var from float64 // where the open segment starts, along u
	var last Piece
	s.walk(geom.Vec3{}, func(p Piece) {
		if p.Segment != last.Segment {
			to := p.Start.Origin.Dot(u)
			if s.angle(p.Segment) > 0 {
				to = p.measuringPoint(u, s.Diameter).Dot(u)
			}
			if p.Segment == 1 && ends == Conventional {
				from = s.outward(1, p.Start.Axes).Dot(u)
			}
			visit(last.Segment, to-from)
			from = to
		}
		last = p
	})
	if len(s.Segments) > 0 {
		end := last.Frame(1)
		if ends == Conventional {
			end.Origin = end.Origin.Add(s.outward(last.Segment, end.Axes))
		}
		visit(last.Segment, end.Origin.Dot(u)-from)
	}
}

// outward leads from the centre line to the outside of the bend that opens
// segment i, on a leg of that bend with the given axes.
func (s Shape) outward(i int, axes geom.Mat3) geom.Vec3 {
	if s.angle(i) == 0 {
		return geom.Vec3{}
	}
	return axes.Z.Scale(math.Copysign(s.Diameter/2, -s.Segments[i].BendY))
}

// measuringPoint returns the point on the outside of a bend through which the
// extension line for the direction u runs.
func (p Piece) measuringPoint(u geom.Vec3, diameter float64) geom.Vec3 {
	along, out := p.Start.Axes.X, p.Start.Axes.Z.Scale(math.Copysign(1, -p.Angle))
	centre, radius := p.Start.Origin.Sub(out.Scale(p.Radius)), p.Radius+diameter/2

	// The outside faces u, or away from it, once in every half turn.
	facing := math.Mod(snap(geom.Vec2{X: u.Dot(out), Y: u.Dot(along)}.Angle())+180, 180)
	local := geom.Direction(facing)
	if angle := math.Abs(p.Angle); facing > angle {
		local = geom.Vec2{X: 1, Y: tanHalf(angle)}
	}
	return centre.Add(out.Scale(radius * local.X)).Add(along.Scale(radius * local.Y))
}
