package dstvgeom

import (
	"math"

	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/geom"
)

// cutUnrolled cuts the features of round stock, each pointing at its axis.
func (s *solidBuilder) cutUnrolled(surface *dstv.Surface) {
	if hasOutline(surface) && !s.isSawnBar(surface) {
		var triangles [][3]geom.Vec3
		for _, t := range surface.Outlines {
			triangles = append(triangles, s.wrap(surface, s.loopOf(t).points())...)
		}
		s.cutBeyond(triangles, false)
		s.omitBevels(surface.Outlines)
	}
	for _, t := range surface.Openings {
		s.cutBeyond(s.wrap(surface, s.loopOf(t).points()), true)
	}
	s.omitBevels(surface.Openings)
	for _, h := range surface.Holes {
		if isSlot(h) && isThrough(h, surface) && s.header.ProfileCode == dstv.ProfileRoundTube {
			s.cutBeyond(s.wrap(surface, s.flatten(h.Path(), s.holeChord)), true)
		} else {
			s.cutHole(wall{Surface: tangent(surface, h.Q), probed: true}, h)
		}
	}
}

func (s *solidBuilder) cutBeyond(triangles [][3]geom.Vec3, inside bool) {
	if !s.stopped() {
		s.CutBeyond(triangles, inside)
	}
}

// isSawnBar reports whether the outline of a solid bar merely unrolls its
// mitres. Those are planes, which cuts towards the axis would not give.
func (s *solidBuilder) isSawnBar(surface *dstv.Surface) bool {
	h := s.header
	return h.ProfileCode == dstv.ProfileRoundBar && surface.Unrolled &&
		(h.WebMitreStart != 0 || h.WebMitreEnd != 0 || h.FlangeMitreStart != 0 || h.FlangeMitreEnd != 0)
}

// tangent returns the flat surface that touches an unrolled one along the line at q.
func tangent(unrolled *dstv.Surface, q float64) *dstv.Surface {
	touch := unrolled.Point(0, q, 0)
	out := unrolled.Point(0, q, 1).Sub(touch).Unit()
	axes := geom.Mat3{X: geom.Vec3{X: 1}, Y: out.Cross(geom.Vec3{X: 1}), Z: out}
	return &dstv.Surface{View: unrolled.View, Frame: geom.Frame{Origin: touch.Sub(axes.Y.Scale(q)), Axes: axes}}
}

// wrap returns the surface that a torch pointing at the axis cuts along a
// polygon: strips from inside the wall to outside it.
func (s *solidBuilder) wrap(surface *dstv.Surface, points []geom.Vec2) (triangles [][3]geom.Vec3) {
	const strips = 360 / fine // as many as the stock has sides, and in line with them
	radius, pitch := surface.Frame.Origin.Z, surface.Width/strips
	margin := radius / 200
	inner := max(-radius, -surface.Thickness-margin)
	add := func(a, b geom.Vec2) {
		a0, a1 := surface.Point(a.X, a.Y, inner), surface.Point(a.X, a.Y, margin)
		b0, b1 := surface.Point(b.X, b.Y, inner), surface.Point(b.X, b.Y, margin)
		triangles = append(triangles, [3]geom.Vec3{a0, a1, b1}, [3]geom.Vec3{a0, b1, b0})
		if !s.chords.Spend(2) {
			s.failLimit()
		}
	}
	for i, from := range points {
		if s.stopped() {
			break
		}
		to, at := points[(i+1)%len(points)], from
		if from.Y > to.Y { // walk up in Q
			from, to, at = to, from, to
		}
		for line := math.Floor(from.Y/pitch+0.05) + 1; line < to.Y/pitch-0.05 && !s.stopped(); line++ {
			next := from.Lerp(to, (line*pitch-from.Y)/(to.Y-from.Y))
			add(at, next)
			at = next
		}
		add(at, to)
	}
	return triangles
}
