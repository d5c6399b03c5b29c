package carve

import (
	"math"

	"github.com/fabkit/fabkit/geom"
)

// pointSet numbers points, and gives those within tolerance the same number.
type pointSet struct {
	list      []geom.Vec3
	tolerance float64
	last      map[uint64]int32 // by the hash of a grid cube: its newest point, plus 1
	earlier   []int32          // for each point: the one before it with that hash, plus 1
}

func newPointSet(tolerance float64) pointSet {
	return pointSet{tolerance: tolerance, last: map[uint64]int32{}}
}

// forget keeps the points and their numbers, but matches no new point against them.
func (s *pointSet) forget() { s.last = map[uint64]int32{} }

func (s *pointSet) index(p geom.Vec3) int32 {
	// Cubes are much wider than the tolerance, so that one look is mostly enough.
	cube := func(v float64) int64 { return int64(math.Floor(v/(16*s.tolerance) + 0.4142)) }
	hash := func(x, y, z int64) uint64 {
		return uint64(x)*0x9e3779b97f4a7c15 + uint64(y)*0xc2b2ae3d27d4eb4f + uint64(z)*0x165667b19e3779f9
	}
	for x, lastX := cube(p.X-s.tolerance), cube(p.X+s.tolerance); x <= lastX; x++ {
		for y, lastY := cube(p.Y-s.tolerance), cube(p.Y+s.tolerance); y <= lastY; y++ {
			for z, lastZ := cube(p.Z-s.tolerance), cube(p.Z+s.tolerance); z <= lastZ; z++ {
				for i := s.last[hash(x, y, z)]; i > 0; i = s.earlier[i-1] {
					if gap := s.list[i-1].Sub(p); gap.Dot(gap) <= s.tolerance*s.tolerance {
						return i - 1
					}
				}
			}
		}
	}
	key := hash(cube(p.X), cube(p.Y), cube(p.Z))
	s.list, s.earlier = append(s.list, p), append(s.earlier, s.last[key])
	s.last[key] = int32(len(s.list))
	return int32(len(s.list) - 1)
}

// segment is a straight line from a point to from+way.
type segment struct {
	from, way geom.Vec3
	bounds    geom.Box3
}

func newSegment(from, to geom.Vec3) *segment {
	return &segment{from, to.Sub(from), geom.Box3{Min: from, Max: from}.Extend(to)}
}

// passes reports whether p lies within tolerance of the segment between its
// ends, and at which share of its length.
func (s *segment) passes(p geom.Vec3, tolerance float64) (along float64, on bool) {
	p = p.Sub(s.from)
	along = p.Dot(s.way) / s.way.Dot(s.way)
	gap := p.Sub(s.way.Scale(along))
	return along, along > 0 && along < 1 && gap.Dot(gap) <= tolerance*tolerance
}

// meets reports whether the segment touches a box.
func (s *segment) meets(b *geom.Box3) bool {
	own := &s.bounds
	if b.Min.X > own.Max.X || b.Max.X < own.Min.X || b.Min.Y > own.Max.Y || b.Max.Y < own.Min.Y || b.Min.Z > own.Max.Z || b.Max.Z < own.Min.Z {
		return false
	}
	half := b.Max.Sub(b.Min).Scale(0.5)
	off := b.Min.Add(half).Sub(s.from).Cross(s.way)
	x, y, z := math.Abs(s.way.X), math.Abs(s.way.Y), math.Abs(s.way.Z)
	return math.Abs(off.X) <= half.Y*z+half.Z*y && math.Abs(off.Y) <= half.X*z+half.Z*x && math.Abs(off.Z) <= half.X*y+half.Y*x
}
