package bvbs

import (
	"math"
	"slices"

	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/centreline"
)

// roundToMillimetres gives a bar whole lengths, if it stays the bar that was given.
func (it *Item) roundToMillimetres(given bending.Shape) {
	// The rest is left for the rounding that came before, and for what lies between samples.
	const allowed = 0.9 * centreline.Tolerance
	whole := *it
	whole.Mandrel = math.Round(it.Mandrel)
	whole.Legs = wholeLegs(it.Legs, whole.Mandrel)
	whole.Vectors = wholeVectors(it.Vectors)
	whole.Pitches = slices.Clone(it.Pitches)
	for i := range whole.Pitches {
		whole.Pitches[i].Rise = math.Round(whole.Pitches[i].Rise) + 0
	}
	if whole.Mandrel == it.Mandrel && slices.Equal(whole.Legs, it.Legs) && slices.Equal(whole.Vectors, it.Vectors) && slices.Equal(whole.Pitches, it.Pitches) {
		return
	}
	exact, err := it.Shape()
	if err != nil {
		return
	}
	if it.Group == GroupSpatial { // it has kept its pose, and its split bends have used up some of the tolerance
		exact = given
	}
	rounded, err := whole.Shape()
	if err != nil || shortfall(rounded) > 0 {
		return
	}
	if centreline.Distance(centreline.AtOrigin(exact), centreline.AtOrigin(rounded)) <= allowed {
		*it = whole
	}
}

// wholeLegs rounds each leg up or down, whichever brings its end nearer to where
// it belongs, so that the errors of many legs do not add up.
func wholeLegs(legs []Leg, mandrel float64) []Leg {
	legs = slices.Clone(legs)
	var drift geom.Vec2
	heading := 0.0
	for i := range legs {
		leg := &legs[i]
		// effect is how the end of the leg moves as its size grows by 1 mm.
		size, least, effect := &leg.Length, 1.0, geom.Direction(heading)
		if leg.Radius != 0 {
			sin, cos := geom.SinCos(math.Abs(leg.Sweep))
			effect = geom.Vec2{X: sin, Y: math.Copysign(1-cos, leg.Sweep)}.Rotate(heading)
			size, least = &leg.Radius, math.Floor(mandrel/2)+1
		}
		after := func(whole float64) geom.Vec2 { return drift.Add(effect.Scale(whole - *size)) }
		near := math.Round(*size)
		far := math.Floor(*size) + math.Ceil(*size) - near
		if after(far).Length() < after(near).Length()-noLength {
			near = far
		}
		near = max(near, least)
		drift = after(near)
		*size = near
		heading += leg.Sweep + leg.Angle
	}
	return legs
}

// wholeVectors rounds the corners, so that the errors of the legs do not add up.
func wholeVectors(vectors []geom.Vec3) (whole []geom.Vec3) {
	var last geom.Vec3
	for _, c := range corners(vectors) {
		// Halves all go one way, so that a whole leg stays as long as it is.
		c = geom.Vec3{X: math.Floor(c.X + 0.501), Y: math.Floor(c.Y + 0.501), Z: math.Floor(c.Z + 0.501)}
		if c != last {
			whole = append(whole, c.Sub(last))
		}
		last = c
	}
	return whole
}
