package bending

import (
	"math"

	"github.com/fabkit/fabkit/geom"
)

// SpiralStep is the largest angle, in degrees, of an arc that [Shape.SplitSpirals] makes.
const SpiralStep = 10

// Helix returns spirals of one radius on the centre line: one for each number of
// turns, which rises in each turn by the pitch of the same index.
func Helix(radius float64, turns, pitches []float64) Shape {
	var s Shape
	steepest := radius
	for _, pitch := range pitches {
		steepest = max(steepest, math.Abs(pitch))
	}
	if steepest > radius {
		s.Stretch = steepest / radius
	}
	for i := range min(len(turns), len(pitches)) {
		s.Segments = append(s.Segments, Segment{Spiral: true, L: radius, BendY: 360 * turns[i], RotX: geom.Degrees(math.Asin(pitches[i] / steepest))})
	}
	return s
}

// SplitSpirals returns the same bar in realistic mode, with each curve as a chain
// of ordinary bends whose planes twist. They meet on the true centre line. Unlike
// the other conversions it allocates, one segment for each SpiralStep.
func (s Shape) SplitSpirals() Shape {
	pieces := s.AppendPieces(nil)
	if len(pieces) == 0 {
		return s
	}
	corners := []geom.Vec3{pieces[0].Start.Origin}
	reaches := []float64{0} // from each corner to the ends of its arc
	add := func(corner geom.Vec3, reach float64) {
		if corner != corners[len(corners)-1] {
			corners, reaches = append(corners, corner), append(reaches, reach)
		}
	}
	for _, p := range pieces {
		steps := math.Ceil(math.Abs(p.Angle) / SpiralStep)
		for k := 0.0; k < steps; k++ {
			_, cos := geom.SinCos(p.Angle / steps / 2)
			middle := p.Frame((k + 0.5) / steps)
			corner := middle.Apply(geom.Vec3{Z: math.Copysign(p.Radius/cos-p.Radius, -p.Angle)})
			add(corner, corner.Distance(p.Frame(k/steps).Origin))
		}
	}
	add(pieces[len(pieces)-1].Frame(1).Origin, 0)

	out := FromCorners(nil, corners)
	out.Mode, out.Diameter, out.Mandrel = Realistic, s.Diameter, s.Mandrel
	for i := 1; i < len(out.Segments); i++ {
		g := &out.Segments[i]
		// Where the pitch changes, an edge is a little shorter than its two arcs need.
		room := min(1, out.Segments[i-1].L/(reaches[i-1]+reaches[i]), g.L/(reaches[i]+reaches[i+1]))
		if g.BendY != 0 && reaches[i] > 0 {
			g.R = room * reaches[i] / tanHalf(math.Abs(g.BendY))
		}
	}
	return out
}

// JoinSpirals undoes SplitSpirals for a helix that started at the origin along x,
// as one from a list of spirals does. It returns false for any other bar.
func (s Shape) JoinSpirals() (Shape, bool) {
	const noise = 0.01 // mm
	corners := s.AppendCorners(nil)
	if len(corners) < 5 {
		return s, false
	}
	corners = corners[1 : len(corners)-1]
	// Seen along the axis, the corners lie on tangents of a circle that rests on the origin.
	flat := func(p geom.Vec3) geom.Vec2 { return geom.Vec2{X: p.X, Y: p.Z} }
	turn := flat(corners[1].Sub(corners[0])).Angle()
	if !(turn > 0 && turn < SpiralStep+noise) {
		return s, false
	}
	radius := corners[0].X / tanHalf(turn)
	var turns, pitches []float64
	heading, height := 0.0, 0.0
	for _, c := range corners {
		local := flat(c).Sub(geom.Vec2{Y: radius}).Rotate(-heading)
		step := 2 * geom.Degrees(math.Atan(local.X/radius))
		if !(math.Abs(local.Y+radius) < noise && step > 0 && step < SpiralStep+noise) {
			return s, false
		}
		rise := 2 * (-c.Y - height)
		pitch := rise * 360 / step
		if n := len(pitches); n == 0 || math.Abs(pitches[n-1]-pitch) > noise {
			turns, pitches = append(turns, 0), append(pitches, pitch)
		}
		turns[len(turns)-1] += step / 360
		heading, height = heading+step, height+rise
	}
	helix := Helix(radius, turns, pitches)
	helix.Diameter, helix.Mandrel = s.Diameter, s.Mandrel
	return helix, math.Abs(helix.CutLength()/s.CutLength()-1) < 1e-3
}
