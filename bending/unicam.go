package bending

import "math"

// UNICAM is a planar shape as the UNICAM (Unitechnik) interface spells it. Its
// first leg is level; a bar that starts otherwise opens with a dummy leg of
// length 0.
type UNICAM struct {
	ToX  float64 // the direction of the first leg, from the x axis
	Phi  float64 // the tilt of the bending plane about that leg; 0 is upright
	Legs []Leg
}

// A Leg is a part of a [UNICAM] shape.
type Leg struct {
	Length float64 // as Segment.L
	Angle  float64 // the bend at its end; 0 for the last leg
	Radius float64 // as Segment.R, for that bend. UNICAM files have only the bar's mandrel
}

// Shape returns the angles and lengths as a shape. Its mode, diameter and
// mandrel are left for the caller to set.
func (u UNICAM) Shape(buf []Segment) Shape {
	s := Shape{RotZ: u.ToX, Segments: buf[:0]}
	next := Segment{RotX: u.Phi}
	for i, leg := range u.Legs {
		if dummy := i == 0 && leg.Length == 0 && len(u.Legs) > 1; dummy {
			next.BendY = leg.Angle
			continue
		}
		next.L = leg.Length
		s.Segments = append(s.Segments, next)
		next = Segment{BendY: leg.Angle, R: leg.Radius}
	}
	return s
}

// UNICAM returns the shape in that form, with Phi in ]-90, 90] wherever a bend
// defines it. Segments ahead of the first bend become one leg. The error is
// [ErrNotPlanar] or [ErrSpiral].
func (s Shape) UNICAM(buf []Leg) (UNICAM, error) {
	legs, spiral, bent := buf[:0], false, false
	p, err := s.flatten(func(i int, g Segment) {
		spiral = spiral || g.Spiral
		bent = bent || i > 0 && g.BendY != 0
		switch {
		case i == 0 && (g.BendY != 0 || g.L == 0): // a first leg of length 0 would pass for the dummy
			legs = append(legs, Leg{Angle: g.BendY}, Leg{Length: g.L})
		case i == 0:
			legs = append(legs, Leg{Length: g.L})
		case !bent:
			legs[len(legs)-1].Length += g.L
		default:
			last := &legs[len(legs)-1]
			last.Angle, last.Radius = g.BendY, g.R
			legs = append(legs, Leg{Length: g.L})
		}
	})
	switch {
	case spiral:
		return UNICAM{}, ErrSpiral
	case err != nil:
		return UNICAM{}, err
	}
	return UNICAM{ToX: p.toX, Phi: p.phi, Legs: legs}, nil
}

// UNICAMPitch turns a pitch along [Shape.PitchDirection] into UNICAM's, which
// is positive along the x or the y axis, or the other way round. It returns
// false if the bars repeat along neither axis, so that UNICAM needs them singly.
// For a girder, use a Shape whose RotZ is its angle.
func (s Shape) UNICAMPitch(pitch float64) (float64, bool) {
	d := s.PitchDirection()
	if min(math.Abs(d.X), math.Abs(d.Y))+math.Abs(d.Z) <= directionNoise {
		return pitch * math.Round(d.X+d.Y), true
	}
	return 0, false
}
