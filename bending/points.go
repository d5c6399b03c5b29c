package bending

import (
	"math"

	"github.com/fabkit/fabkit/geom"
)

// What arithmetic leaves of a zero. On a bar of 20 m none of them moves a point
// by a millionth of a millimetre.
const (
	lengthNoise    = 1e-7  // mm
	angleNoise     = 1e-10 // degrees
	directionNoise = 1e-12 // of a unit vector
)

// FromCorners returns the polygonal shape that runs through the corners, moved
// to start at the origin. A repeated corner is skipped.
//
// RotZ lies in the plane of the first bend, so that a planar shape has a RotX
// in its first segment only. A bend of 0 or 180 degrees, which has no plane of
// its own, takes that of the next bend.
func FromCorners(buf []Segment, corners []geom.Vec3) Shape {
	s := Shape{Mode: Polygonal, Segments: buf[:0]}
	var axes geom.Mat3
	aside := 0 // the end of the next leg that is not parallel to this one
	for i := 1; i < len(corners); i++ {
		leg := corners[i].Sub(corners[i-1])
		if leg == (geom.Vec3{}) {
			continue
		}
		along := leg.Unit()
		var next geom.Vec3
		aside, next = nextAside(corners, max(aside, i+1), along)
		if len(s.Segments) == 0 {
			s.RotZ = heading(along, next)
			axes = geom.RotationZ(s.RotZ)
		}
		local := axes.Transpose()
		g := towards(local.Apply(along), local.Apply(next))
		g.L = leg.Length()
		axes = g.turn(axes)
		s.Segments = append(s.Segments, g)
	}
	return s
}

// nextAside finds the first leg, ending at corner from or later, that is not
// parallel to along. Its direction is zero if there is none.
func nextAside(corners []geom.Vec3, from int, along geom.Vec3) (end int, direction geom.Vec3) {
	for end = from; end < len(corners); end++ {
		if d := corners[end].Sub(corners[end-1]).Unit(); d.Cross(along).Length() > directionNoise {
			return end, d
		}
	}
	return end, geom.Vec3{}
}

// heading returns the direction of the level line in the plane of two legs
// that points the way of the first.
func heading(first, second geom.Vec3) float64 {
	level := first.Scale(second.Z).Sub(second.Scale(first.Z)).XY()
	switch {
	case level.Length() <= directionNoise:
		level = first.XY()
	case level.Dot(first.XY()) < 0:
		level = level.Neg()
	}
	return geom.NormaliseAngle(snap(level.Angle()))
}

// towards returns the angles that take the x axis to the unit vector u. If u
// lies on that axis, the plane is that of next.
func towards(u, next geom.Vec3) Segment {
	off := math.Hypot(u.Y, u.Z)
	if off <= directionNoise {
		rotX, _ := foldAngle(snap(geom.Vec2{X: next.Z, Y: -next.Y}.Angle()))
		return Segment{RotX: rotX, BendY: geom.Vec2{X: u.X}.Angle()}
	}
	rotX, flipped := foldAngle(snap(geom.Vec2{X: u.Z, Y: -u.Y}.Angle()))
	if flipped {
		off = -off
	}
	return Segment{RotX: rotX, BendY: snap(geom.Vec2{X: u.X, Y: off}.Angle())}
}

// snap makes an angle whole if only noise keeps it from that.
func snap(degrees float64) float64 {
	if whole := math.Round(degrees); math.Abs(degrees-whole) <= angleNoise {
		return whole + 0
	}
	return degrees
}
