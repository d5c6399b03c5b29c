package brep

import (
	"math"

	"github.com/fabkit/fabkit/geom"
)

// closest searches the whole surface. An offset shares its feet with its base.
func (s *SurfaceEvaluator) closest(w *stepMeter, p geom.Vec3) geom.Vec2 {
	var hint geom.Vec2
	switch {
	case s.spline != nil:
		return s.closestOnSpline(w, p)
	case s.generated != nil:
		flat := s.generated.flat
		hint.X = flat.closest(w, flat.flattened.flatten(p))
	case s.blend != nil:
		hint.X = s.blend.nearestWithin(w, p, s.u)
	case s.boundary != nil:
		hint.X = s.boundary.blend.nearestWithin(w, p, s.u)
	}
	return s.near(w, p, hint, s.u, s.v)
}

// near descends from hint to a foot of p within the given ranges.
func (s *SurfaceEvaluator) near(w *stepMeter, p geom.Vec3, hint geom.Vec2, u, v Range) geom.Vec2 {
	var uv geom.Vec2
	switch {
	case s.analytic != nil:
		w.spend(1)
		uv = s.beside(s.analytic.foot(p, hint), hint)
	case s.generated != nil:
		uv = s.generated.foot(w, p, hint, u)
		uv.Y = s.v.beside(uv.Y, hint.Y)
	case s.blend != nil:
		uv, _ = s.blend.foot(w, p, hint, u)
		return uv
	default:
		uv, _ = s.descend(w, p, hint, u, v)
	}
	return geom.Vec2{X: u.clamp(uv.X), Y: v.clamp(uv.Y)}
}

// project is near and then overstep. It also returns the point and the normal at
// the foot, which on a B-surface or a blend the search has found already.
func (s *SurfaceEvaluator) project(w *stepMeter, p geom.Vec3, hint geom.Vec2) (uv geom.Vec2, foot, normal geom.Vec3) {
	var at patch
	switch {
	case s.spline != nil:
		uv, at = s.descend(w, p, hint, s.u, s.v)
	case s.blend != nil:
		var arc section
		uv, arc = s.blend.foot(w, p, hint, s.u)
		at = s.blend.patchOn(&arc, uv.Y)
	default:
		uv = s.near(w, p, hint, s.u, s.v)
		at = s.basePatch(w, uv.X, uv.Y)
	}
	if further := s.overstep(w, p, uv); further != uv {
		uv, at = further, s.basePatch(w, further.X, further.Y)
	}
	return uv, along(at.p, at.n, s.offset), at.n
}

// overstep lets a foot that the ranges have stopped go further, if p lies on the
// continuation of the surface: within a small gap, or ten times nearer to it.
func (s *SurfaceEvaluator) overstep(w *stepMeter, p geom.Vec3, uv geom.Vec2) geom.Vec2 {
	if s.analytic != nil || !s.u.atOpenEnd(uv.X) && (s.blend != nil || !s.v.atOpenEnd(uv.Y)) {
		return uv
	}
	at, du, dv := s.eval(w, uv.X, uv.Y)
	gap := p.Sub(at)
	length := gap.Length()
	if length <= resolution || math.Abs(gap.Dot(du.Cross(dv).Unit())) > 0.9*length {
		return uv
	}
	further := s.near(w, p, uv, s.u.widened(overhang), s.v.widened(overhang))
	there, _, _ := s.eval(w, further.X, further.Y)
	if miss := there.Distance(p); miss < length && miss <= max(grossly*resolution, length/10) {
		return further
	}
	return uv
}

func (r *Range) atOpenEnd(t float64) bool {
	return !r.Closed && (t == r.Min && !r.DegenerateMin || t == r.Max && !r.DegenerateMax)
}

// seenFrom returns s for finding the feet of points that lie at a signed
// distance over it, as sample does. A ball may be wider than the tube that it
// rolls in. Its centre is then behind the tube's, and touches the far side.
func (s *SurfaceEvaluator) seenFrom(distance float64, sample geom.Vec3) *SurfaceEvaluator {
	view := *s
	distance += s.offset
	switch {
	case s.blend != nil:
		tube := *s.blend
		tube.behind = tube.radius+distance < 0
		view.blend = &tube
	case s.analytic != nil:
		view.analytic = s.analytic.seenFrom(distance, sample)
	}
	return &view
}

// overhang is how far, as a share of its range, a surface continues for the
// edges, intersections and blends that rest on it. Real charts run well past its edge.
const overhang = 100

// contact returns the patch at the foot of p, and moves the hint there.
func (s *SurfaceEvaluator) contact(w *stepMeter, p geom.Vec3, hint *geom.Vec2) patch {
	if s.blend != nil {
		return s.blend.contact(w, p, &hint.X).offsetBy(s.offset)
	}
	u, v := s.u.widened(overhang), s.v.widened(overhang)
	switch {
	case s.analytic != nil:
		u, v = unbounded(), unbounded()
	case s.spline != nil:
		var at patch
		*hint, at = s.descend(w, p, *hint, u, v)
		return at.offsetBy(s.offset)
	}
	*hint = s.near(w, p, *hint, u, v)
	return s.patch(w, hint.X, hint.Y)
}

// gauge returns the signed distance of p from the surface and the normal at its
// foot, and moves the hint there.
func (s *SurfaceEvaluator) gauge(w *stepMeter, p geom.Vec3, at *footHint) (distance float64, normal geom.Vec3) {
	switch {
	case s.analytic != nil:
		w.spend(1)
		distance, normal = s.analytic.gauge(p)
	case s.blend != nil:
		distance, normal = s.blend.gauge(w, p, &at[0].X)
	case s.boundary != nil:
		distance, normal = s.boundary.gauge(w, p, at)
	default:
		foot := s.contact(w, p, &at[0])
		return p.Sub(foot.p).Dot(foot.n), foot.n
	}
	return distance - s.offset, normal
}

// descend is Newton's method on the squared distance from the base surface,
// with each step halved until it leads nearer. It also returns the base's patch.
func (s *SurfaceEvaluator) descend(w *stepMeter, p geom.Vec3, uv geom.Vec2, u, v Range) (geom.Vec2, patch) {
	const maxSteps = 60
	uv = geom.Vec2{X: u.clamp(uv.X), Y: v.clamp(uv.Y)}
	at := s.basePatch(w, uv.X, uv.Y)
	distance, share := at.p.Distance(p), 1.0
	for range maxSteps {
		step := s.newtonStep(&at, p, uv, u, v).Scale(share)
		next := geom.Vec2{X: u.clamp(uv.X + step.X), Y: v.clamp(uv.Y + step.Y)}
		move := mix(at.du, next.X-uv.X, at.dv, next.Y-uv.Y)
		if !move.IsFinite() || w.spent() {
			break
		}
		if move.Length() < 3*resolution && (share == 1 || move.Length() < settled) {
			// The error is about the square of so short a step.
			at.p, at.n = at.p.Add(move), at.n.Add(mix(at.nu, next.X-uv.X, at.nv, next.Y-uv.Y)).Unit()
			return next, at
		}
		there := s.basePatch(w, next.X, next.Y)
		if d := there.p.Distance(p); d <= distance+1e-14 {
			uv, at, distance, share = next, there, d, min(1, 2*share)
		} else {
			share /= 2
		}
	}
	return uv, at
}

func (s *SurfaceEvaluator) newtonStep(at *patch, p geom.Vec3, uv geom.Vec2, u, v Range) geom.Vec2 {
	gap := p.Sub(at.p)
	height, pullU, pullV := gap.Dot(at.n), gap.Dot(at.du), gap.Dot(at.dv)
	e, f, g := at.du.Dot(at.du), at.du.Dot(at.dv), at.dv.Dot(at.dv)
	ce, cf, cg := e+height*at.nu.Dot(at.du), f+height*at.nu.Dot(at.dv), g+height*at.nv.Dot(at.dv)
	if ce > 0 && ce*cg-cf*cf > 1e-3*(e*g-f*f) {
		e, f, g = ce, cf, cg
	}
	var step geom.Vec2
	freeU, freeV := e*s.u.extent()*s.u.extent() > settled*settled, g*s.v.extent()*s.v.extent() > settled*settled
	if det := e*g - f*f; freeU && freeV && det > 1e-14*e*g {
		step = geom.Vec2{X: (g*pullU - f*pullV) / det, Y: (e*pullV - f*pullU) / det}
		freeU, freeV = !u.blocks(uv.X, step.X), !v.blocks(uv.Y, step.Y)
		if freeU && freeV {
			return step.Scale(1 / max(1, s.u.overshoot(step.X), s.v.overshoot(step.Y)))
		}
		freeU, freeV = freeU || !freeV, freeV || !freeU
	}
	// On an edge or at a pole, each parameter moves by itself.
	step = geom.Vec2{}
	if freeU {
		step.X = pullU / e
	}
	if freeV {
		step.Y = pullV / g
	}
	return geom.Vec2{X: step.X / max(1, s.u.overshoot(step.X)), Y: step.Y / max(1, s.v.overshoot(step.Y))}
}

// blocks reports whether t is at an end of the range, and the step leads out.
func (r *Range) blocks(t, step float64) bool {
	return !r.Periodic && (t <= r.Min && step < 0 || t >= r.Max && step > 0)
}

// overshoot is a step as a multiple of the longest that is wise.
func (r *Range) overshoot(step float64) float64 { return 3 * math.Abs(step) / r.length() }
