package bending

import (
	"math"

	"github.com/fabkit/fabkit/geom"
)

// steelDensity is 7850 kg/m³, in kg/mm³.
const steelDensity = 7850e-9

// Mass returns the mass of a length of round steel, at 7850 kg/m³.
func Mass(diameter, length float64) float64 {
	return math.Pi / 4 * diameter * diameter * length * steelDensity
}

// Mass returns the mass of the bar.
func (s Shape) Mass() float64 { return Mass(s.Diameter, s.CutLength()) }

// CutLength returns the length of the centre line: all straight parts and all arcs.
func (s Shape) CutLength() float64 {
	sum := 0.0
	for i, g := range s.Segments {
		if g.Spiral {
			sum += s.helix(g, geom.Frame{}).Length()
		} else {
			sum += s.Radius(i)*geom.Radians(math.Abs(g.BendY)) + max(0, s.Straight(i))
		}
	}
	return sum
}

// Radius returns the centre-line radius of the bend that opens segment i: the
// larger of its R and what the mandrel gives. It is 0 if neither is known, and
// for the first segment, a spiral and the segment after a spiral.
func (s Shape) Radius(i int) float64 {
	switch {
	case !s.opensWithBend(i):
		return 0
	case s.Mandrel > 0:
		return max(0, s.Segments[i].R, (s.Mandrel+s.Diameter)/2+s.SpringBack)
	}
	return max(0, s.Segments[i].R)
}

func (s Shape) opensWithBend(i int) bool {
	return i > 0 && i < len(s.Segments) && !s.Segments[i].Spiral && !s.Segments[i-1].Spiral
}

// angle returns the size of the bend that opens segment i, or 0 if there is none.
func (s Shape) angle(i int) float64 {
	if !s.opensWithBend(i) {
		return 0
	}
	return math.Abs(s.Segments[i].BendY)
}

// Straight returns what the bends at both ends leave of segment i, or 0 for a
// spiral. It is negative if the segment is too short for them. Such a segment
// counts everywhere as just long enough, which is how L = 0 spells an arc.
func (s Shape) Straight(i int) float64 {
	if s.Segments[i].Spiral {
		return 0
	}
	return s.Segments[i].L - s.cutBack(i) - s.cutBack(i+1)
}

// cutBack returns what the bend that opens segment i takes from each of its legs.
func (s Shape) cutBack(i int) float64 {
	// From 180 degrees on a polygon has no corner to measure to.
	if a := s.angle(i); s.Mode == Polygonal && a < 180 {
		return s.Radius(i) * tanHalf(a)
	}
	return s.Radius(i) * s.reach(i)
}

// reach returns how far a bend of radius 1 extends beyond the straight part of a leg.
func (s Shape) reach(i int) float64 { return tanHalf(min(s.angle(i), 90)) }

func tanHalf(degrees float64) float64 { return geom.BulgeFromSweep(2 * degrees) }

// ExternalLength returns the length of segment i measured over the outside of
// its bends, as a bending schedule gives it. For a spiral it is L.
func (s Shape) ExternalLength(i int) float64 { return s.Segments[i].L + s.allowance(i) }

// SetExternalLength sets the L of segment i from its external length. The angles,
// the diameter and, in polygonal mode, the radii must be set already.
func (s Shape) SetExternalLength(i int, length float64) { s.Segments[i].L = length - s.allowance(i) }

func (s Shape) allowance(segment int) float64 {
	sum := 0.0
	for _, i := range [...]int{segment, segment + 1} {
		sum += s.Diameter/2*s.reach(i) + (s.Radius(i)*s.reach(i) - s.cutBack(i))
	}
	return sum
}
