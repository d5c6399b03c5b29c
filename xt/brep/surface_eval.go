package brep

import (
	"github.com/fabkit/fabkit/geom"
)

// SurfaceEvaluator computes the points of a [Surface] in its own parameters u
// and v. Its methods allocate nothing and are safe for concurrent use. They
// give NaN where hostile geometry would cost too much to solve.
type SurfaceEvaluator struct {
	// One of these five is set.
	analytic  analyticSurface
	spline    *splineSurface
	generated *generatedSurface
	blend     *blend
	boundary  *blendBoundary

	offset           float64 // from that form, along its normal
	u, v             Range
	uBreaks, vBreaks breaks
	depth            int // of the geometry that this rests on
}

// patch is a point of a surface and the unit normal, with their derivatives.
type patch struct{ p, du, dv, n, nu, nv geom.Vec3 }

// Ranges returns the parameters of the surface. Angles are in radians.
func (s *SurfaceEvaluator) Ranges() (u, v Range) { return s.u, s.v }

// Point returns the point at u, v.
func (s *SurfaceEvaluator) Point(u, v float64) geom.Vec3 {
	if s.spline != nil && s.offset == 0 {
		return s.spline.Point(u, v)
	}
	p, _, _ := s.Eval(u, v)
	return p
}

// Eval returns the point at u, v and the first derivatives there.
func (s *SurfaceEvaluator) Eval(u, v float64) (p, du, dv geom.Vec3) {
	w := newMeter()
	p, du, dv = s.eval(&w, u, v)
	return w.orNaNVec(p), w.orNaNVec(du), w.orNaNVec(dv)
}

// Normal returns the unit normal at u, v: the direction of du × dv, and its
// limit at a pole or apex. The normal of a face is the opposite if
// [Face.Reversed] says so.
func (s *SurfaceEvaluator) Normal(u, v float64) geom.Vec3 {
	_, n := s.PointNormal(u, v)
	return n
}

// PointNormal returns the point and the normal at u, v for the cost of one.
func (s *SurfaceEvaluator) PointNormal(u, v float64) (p, n geom.Vec3) {
	if s.spline != nil {
		if p, du, dv := s.spline.Eval(u, v); s.regular(du, dv) {
			n = du.Cross(dv).Unit()
			return along(p, n, s.offset), n
		}
	}
	w := newMeter()
	at := s.patch(&w, u, v)
	return w.orNaNVec(at.p), w.orNaNVec(at.n)
}

// Closest returns the parameters, within the ranges, of the point nearest to p.
// They pass an end of a range only for a point that lies on the surface's
// continuation, as real edges sometimes do, and in the v of a blend.
func (s *SurfaceEvaluator) Closest(p geom.Vec3) (u, v float64) {
	w := newMeter()
	uv := s.overstep(&w, p, s.closest(&w, p))
	return w.orNaN(s.u.wrap(uv.X)), w.orNaN(s.v.wrap(uv.Y))
}

// ClosestNear is a faster [SurfaceEvaluator.Closest] for a caller who knows
// parameters nearby. It follows the surface from there as long as that leads
// nearer to p. A periodic parameter stays near its hint and is not wrapped into
// the range, and one that means nothing at a pole keeps the value of the hint.
func (s *SurfaceEvaluator) ClosestNear(p geom.Vec3, hintU, hintV float64) (u, v float64) {
	w := newMeter()
	uv := s.overstep(&w, p, s.near(&w, p, geom.Vec2{X: hintU, Y: hintV}, s.u, s.v))
	return w.orNaN(uv.X), w.orNaN(uv.Y)
}

// ProjectNear is [SurfaceEvaluator.ClosestNear] together with the point and the
// normal at its result, for less than the cost of two calls.
func (s *SurfaceEvaluator) ProjectNear(p geom.Vec3, hintU, hintV float64) (u, v float64, foot, normal geom.Vec3) {
	w := newMeter()
	uv, foot, normal := s.project(&w, p, geom.Vec2{X: hintU, Y: hintV})
	return w.orNaN(uv.X), w.orNaN(uv.Y), w.orNaNVec(foot), w.orNaNVec(normal)
}

// AppendKnotsU appends the values of u strictly between from and to, in that
// order, at which the pieces of the surface meet: the knots of a B-surface, or
// those of the curve that a swept, spun or blend surface follows. In a periodic
// parameter they repeat, for up to four periods.
func (s *SurfaceEvaluator) AppendKnotsU(dst []float64, from, to float64) []float64 {
	return s.uBreaks.appendBetween(dst, from, to)
}

// AppendKnotsV is [SurfaceEvaluator.AppendKnotsU] for v.
func (s *SurfaceEvaluator) AppendKnotsV(dst []float64, from, to float64) []float64 {
	return s.vBreaks.appendBetween(dst, from, to)
}

func (s *SurfaceEvaluator) offsetBy(distance float64) *SurfaceEvaluator {
	var sample geom.Vec3
	if s.analytic != nil {
		at := s.analytic.patch(0, s.v.at(0.5))
		sample = along(at.p, at.n, s.offset+distance)
	}
	moved := s.seenFrom(distance, sample)
	moved.offset += distance
	moved.depth++
	return moved
}

func (s *SurfaceEvaluator) eval(w *stepMeter, u, v float64) (p, du, dv geom.Vec3) {
	if s.spline != nil && s.offset == 0 {
		w.spend(1)
		return s.spline.Eval(u, v)
	}
	at := s.patch(w, u, v)
	return at.p, at.du, at.dv
}

func (s *SurfaceEvaluator) patch(w *stepMeter, u, v float64) patch {
	return s.basePatch(w, u, v).offsetBy(s.offset)
}

func (at patch) offsetBy(distance float64) patch {
	if distance != 0 {
		at.p, at.du, at.dv = along(at.p, at.n, distance), along(at.du, at.nu, distance), along(at.dv, at.nv, distance)
	}
	return at
}

// basePatch leaves out the offset.
func (s *SurfaceEvaluator) basePatch(w *stepMeter, u, v float64) patch {
	w.spend(1)
	switch {
	case s.analytic != nil:
		return s.analytic.patch(u, v)
	case s.blend != nil:
		return s.blend.patch(w, u, v)
	case s.boundary != nil:
		return s.boundary.patch(w, u, v)
	}
	at := s.freePatch(w, u, v)
	if !s.regular(at.du, at.dv) && !w.spent() {
		// The normal at a pole is that of the points beside it.
		const step = 1e-5
		du, dv := step*s.u.inward(u), step*s.v.inward(v)
		inside := s.freePatch(w, u+du, v+dv)
		at.n, at.nu, at.nv = inside.n.Sub(mix(inside.nu, du, inside.nv, dv)).Unit(), inside.nu, inside.nv
	}
	return at
}

// freePatch finds the normal's derivatives from those of the point.
func (s *SurfaceEvaluator) freePatch(w *stepMeter, u, v float64) (at patch) {
	var duu, duv, dvv geom.Vec3
	if s.spline != nil {
		at.p, at.du, at.dv, duu, duv, dvv = s.spline.Eval2(u, v)
	} else {
		at.p, at.du, at.dv, duu, duv, dvv = s.generated.eval2(w, u, v)
	}
	n, area := direction(at.du.Cross(at.dv))
	if area > 0 {
		at.n = n
		at.nu = across(duu.Cross(at.dv).Add(at.du.Cross(duv)), n).Scale(1 / area)
		at.nv = across(duv.Cross(at.dv).Add(at.du.Cross(dvv)), n).Scale(1 / area)
	}
	return at
}

// regular reports whether two derivatives give a normal that can be trusted.
func (s *SurfaceEvaluator) regular(du, dv geom.Vec3) bool {
	uu, vv, n := du.Dot(du), dv.Dot(dv), du.Cross(dv)
	lu, lv := s.u.extent(), s.v.extent()
	return uu*lu*lu > resolution*resolution && vv*lv*lv > resolution*resolution && n.Dot(n) > 1e-18*uu*vv
}

func (s *SurfaceEvaluator) beside(uv, hint geom.Vec2) geom.Vec2 {
	return geom.Vec2{X: s.u.beside(uv.X, hint.X), Y: s.v.beside(uv.Y, hint.Y)}
}

// singularAt reports whether p is a pole or apex.
func (s *SurfaceEvaluator) singularAt(w *stepMeter, p geom.Vec3) bool {
	for uv := range s.poles {
		if s.patch(w, uv.X, uv.Y).p.Distance(p) < 10*resolution {
			return true
		}
	}
	return false
}

// poles yields parameters for each point that a boundary shrinks to.
func (s *SurfaceEvaluator) poles(yield func(geom.Vec2) bool) {
	u, v := s.u.at(0.5), s.v.at(0.5)
	_ = (!s.u.DegenerateMin || yield(geom.Vec2{X: s.u.Min, Y: v})) &&
		(!s.u.DegenerateMax || yield(geom.Vec2{X: s.u.Max, Y: v})) &&
		(!s.v.DegenerateMin || yield(geom.Vec2{X: u, Y: s.v.Min})) &&
		(!s.v.DegenerateMax || yield(geom.Vec2{X: u, Y: s.v.Max}))
}
