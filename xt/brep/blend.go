package brep

import (
	"math"

	"github.com/fabkit/fabkit/geom"
)

// blend is the surface that a ball leaves as its centre follows a spine. At
// each u it is the arc between the two points where the ball touches, which
// turns left-handedly about the spine.
type blend struct {
	spine    *CurveEvaluator
	sketch   *CurveEvaluator // an approximation of the spine that is quick to evaluate
	radius   float64
	supports [2]support // at v = 0 and at v = 1
	stations []float64  // the parameters of the spine that the tracks are for
	behind   bool       // see SurfaceEvaluator.seenFrom
}

// support is a surface that the ball rolls on.
type support struct {
	*SurfaceEvaluator                   // for finding the foot of the ball's centre
	surface           *SurfaceEvaluator // for finding the feet of points on it
	reach             float64           // the signed distance of the spine from it
	side              float64           // the sign of that, even when it is zero
	track             hintTrack
}

func newBlend(w *stepMeter, s Blend, spine *CurveEvaluator, surfaces [2]*SurfaceEvaluator) (*SurfaceEvaluator, error) {
	b := &blend{spine: spine, radius: max(math.Abs(s.Offsets[0]), math.Abs(s.Offsets[1]))}
	var centres []geom.Vec3
	if ch := spine.chords; ch != nil {
		b.stations, centres = ch.t, ch.points
	} else if spine.whole.bounded() {
		ch = newChords(w, spine)
		b.stations, centres = ch.t, ch.points
	}
	b.spine, b.sketch = spine.fitted(w)
	for i, surface := range surfaces {
		side := math.Copysign(1, s.Offsets[i])
		if surface.isWire() {
			side = 1
		}
		on := support{surface: surface, reach: side * math.Abs(s.Offsets[i]), side: side}
		on.SurfaceEvaluator = surface.seenFrom(on.reach, spine.station(w, spine.domain.at(0.5)).p)
		if centres != nil {
			on.track = newHintTrack(w, on.SurfaceEvaluator, centres, on.reach)
		}
		b.supports[i] = on
	}
	u := b.extent(w, s)
	if !u.Periodic {
		u.DegenerateMin, u.DegenerateMax = b.pinched(w, u.Min), b.pinched(w, u.Max)
	}
	if w.spent() {
		return nil, errTooInvolved
	}
	return &SurfaceEvaluator{
		blend: b, u: u, v: Range{Max: 1}, uBreaks: spine.breaks,
		depth: max(spine.depth, surfaces[0].depth, surfaces[1].depth) + 1,
	}, nil
}

// isWire reports a blend of no radius, which stands for the edge that the ball
// of a cliff-edge blend rolls along.
func (s *SurfaceEvaluator) isWire() bool {
	return s.blend != nil && s.blend.radius == 0 && s.offset == 0
}

// extent is the range of the spine, or its part between the blend's limits.
func (b *blend) extent(w *stepMeter, s Blend) Range {
	r := b.spine.domain
	if !r.Periodic || s.Start.Kind == LimitNone || s.End.Kind == LimitNone {
		return r
	}
	start, end := r.wrap(b.spine.closest(w, s.Start.Point)), r.wrap(b.spine.closest(w, s.End.Point))
	if s.Spine.sense() < 0 {
		start, end = end, start
	}
	if end <= start+1e-9*r.length() {
		end += r.length()
	}
	return Range{Min: start, Max: end}
}

func (b *blend) pinched(w *stepMeter, u float64) bool {
	return finite(u) && math.Abs(b.section(w, u).angle)*b.radius <= 10*resolution
}

func (b *blend) hintAt(w *stepMeter, i int, c curvePoint) footHint {
	on := &b.supports[i]
	switch {
	case on.analytic != nil:
		return footHint{}
	case on.track == nil:
		return on.findHint(w, c.p, footHint{})
	}
	return on.track.between(locate(b.stations, b.spine.whole.wrap(c.t)))
}

// touch returns the unit vector from the ball's centre to support i, and its
// derivative along the spine.
func (b *blend) touch(w *stepMeter, i int, c curvePoint) (arm, slope geom.Vec3) {
	on, at := &b.supports[i], b.hintAt(w, i, c)
	foot := on.contact(w, c.p, &at[0])
	du, dv := coordinates(c.d, along(foot.du, foot.nu, on.reach), along(foot.dv, foot.nv, on.reach))
	return foot.n.Scale(-on.side), mix(foot.nu, -on.side*du, foot.nv, -on.side*dv)
}

// section is the arc of a blend at one u, and how it changes with u.
type section struct {
	curvePoint
	x, y, tangent geom.Vec3 // x points to the first support
	angle         float64   // from there to the second, about the tangent
	roll, widen   float64   // the rates at which x turns about the tangent, and the angle grows
	leanX, leanY  float64   // the rates at which x and y move along the tangent
}

func (s *section) skew() bool {
	off := s.tangent.Cross(s.d)
	return off.Dot(off) > 1e-14*s.d.Dot(s.d)
}

func (b *blend) section(w *stepMeter, u float64) section {
	s := section{curvePoint: b.spine.station(w, u)}
	if w.spent() {
		return s
	}
	first, firstSlope := b.touch(w, 0, s.curvePoint)
	second, secondSlope := b.touch(w, 1, s.curvePoint)
	// The arms are exact even where the spine's own tangent is a guess.
	s.x, s.tangent = first, across(s.d, first).Unit()
	if normal, sin := direction(first.Cross(second)); sin > 1e-4 {
		s.tangent = normal.Scale(sign(normal.Dot(s.d) >= 0))
	}
	s.y = s.tangent.Cross(s.x)
	sin, cos := second.Dot(s.y), second.Dot(s.x)
	s.angle = math.Atan2(sin, cos)
	if s.angle > math.Pi/2 {
		s.angle -= 2 * math.Pi
	}
	s.roll, s.leanX = firstSlope.Dot(s.y), firstSlope.Dot(s.tangent)
	s.widen = secondSlope.Dot(s.tangent.Cross(second)) - s.roll
	if math.Abs(sin) > 1e-4 {
		s.leanY = (secondSlope.Dot(s.tangent) - cos*s.leanX) / sin
	} else if cos < 0 {
		_, d, dd := b.sketch.eval2(w, u)
		s.leanY = -s.y.Dot(dd) / d.Length()
	}
	return s
}

func (b *blend) patch(w *stepMeter, u, v float64) patch {
	s := b.section(w, u)
	return b.patchOn(&s, v)
}

func (b *blend) patchOn(s *section, v float64) patch {
	sin, cos := math.Sincos(v * s.angle)
	arm, round := mix(s.x, cos, s.y, sin), mix(s.x, -sin, s.y, cos)
	armU, armV := mix(round, s.roll+v*s.widen, s.tangent, cos*s.leanX+sin*s.leanY), round.Scale(s.angle)
	return patch{
		p: along(s.p, arm, b.radius), du: along(s.d, armU, b.radius), dv: armV.Scale(b.radius),
		n: arm, nu: armU, nv: armV,
	}
}

func (b *blend) sketchHolds(t float64) bool {
	return b.spine.fit == nil || b.spine.fit.seriesAt(t).exact()
}

// nearestWithin returns the parameter of the nearest point of the sketch, in the
// period of a range that may cross the seam of the spine.
func (b *blend) nearestWithin(w *stepMeter, p geom.Vec3, u Range) float64 {
	return b.spine.domain.beside(b.sketch.closest(w, p), u.at(0.5))
}

// centre returns the point of the spine nearest to p. The sketch finds it, and
// where that is inexact a step or two on the spine itself reach the point.
func (b *blend) centre(w *stepMeter, p geom.Vec3, hint float64, within Range) curvePoint {
	c := b.sketch.near(w, p, hint, within)
	// A search that stops short of a foot has met the start of an inexact piece.
	atFoot := math.Abs(p.Sub(c.p).Dot(c.d)) <= resolution*c.d.Length() || c.t == within.Min || c.t == within.Max
	if b.spine == b.sketch || atFoot && b.sketchHolds(c.t) {
		return c
	}
	_, _, dd := b.sketch.eval2(w, c.t)
	for range 3 {
		c = b.spine.station(w, c.t)
		arm, speed := p.Sub(c.p), c.d.Dot(c.d)
		step := within.clamp(c.t+arm.Dot(c.d)/max(speed-arm.Dot(dd), speed/8)) - c.t
		// The curvature is only the sketch's, so the step may be out by its own length.
		if math.Abs(step)*math.Sqrt(speed) < resolution/3 {
			return curvePoint{c.t + step, along(c.p, c.d, step), along(c.d, dd, step)}
		}
		c.t += step
	}
	return b.spine.near(w, p, c.t, within)
}

// foot returns the parameters under p, and the section there.
func (b *blend) foot(w *stepMeter, p geom.Vec3, hint geom.Vec2, within Range) (geom.Vec2, section) {
	u := b.centre(w, p, hint.X, within).t
	s := b.section(w, u)
	// Next to a terminator the spine is inexact, and the arc not square to it.
	for i := 0; i < 3 && s.skew(); i++ {
		arm := p.Sub(s.p).Unit()
		speed := s.d.Dot(s.tangent) + b.radius*(arm.Dot(s.x)*s.leanX+arm.Dot(s.y)*s.leanY)
		gap := p.Sub(s.p).Dot(s.tangent)
		next := b.section(w, within.clamp(u+gap/speed))
		if !(math.Abs(p.Sub(next.p).Dot(next.tangent)) < math.Abs(gap)) {
			break
		}
		s, u = next, next.t
	}
	if !(math.Abs(s.angle) > 1e-9) {
		return geom.Vec2{X: u, Y: clampShare(hint.Y)}, s
	}
	arm := p.Sub(s.p).Scale(sign(!b.behind))
	turn := periodic(0, 2*math.Pi)
	angle := turn.beside(math.Atan2(arm.Dot(s.y), arm.Dot(s.x)), s.angle/2)
	return geom.Vec2{X: u, Y: angle / s.angle}, s
}

// gauge takes the blend as the whole tube around its spine.
func (b *blend) gauge(w *stepMeter, p geom.Vec3, u *float64) (float64, geom.Vec3) {
	c := b.centre(w, p, *u, b.spine.whole.widened(overhang))
	*u = c.t
	arm, length := direction(across(p.Sub(c.p), c.d.Unit()))
	if b.behind {
		return -length - b.radius, arm.Neg()
	}
	return length - b.radius, arm
}

// contact returns a patch of that tube at the foot of p. It has the right
// curvature, but not the blend's parameters, which would cost its supports.
func (b *blend) contact(w *stepMeter, p geom.Vec3, u *float64) patch {
	c := b.centre(w, p, *u, b.spine.whole.widened(overhang))
	*u = c.t
	source := b.spine
	if b.sketchHolds(c.t) {
		source = b.sketch
	}
	centre, d, dd := source.eval2(w, c.t)
	tangent := d.Unit()
	arm := across(p.Sub(centre), tangent).Unit().Scale(sign(!b.behind))
	nu, nv := tangent.Scale(-arm.Dot(dd)/d.Dot(d)), arm.Cross(tangent)
	return patch{p: along(centre, arm, b.radius), du: along(tangent, nu, b.radius), dv: nv.Scale(b.radius), n: arm, nu: nu, nv: nv}
}
