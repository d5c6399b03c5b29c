package brep

import (
	"math"

	"github.com/fabkit/fabkit/geom"
)

// embeddedCurve is an SP-curve: a path in the parameters of a surface.
type embeddedCurve struct {
	path    plainCurve
	surface *SurfaceEvaluator

	// A path that closes in space repeats, although no flag says so.
	lap   Range     // periodic if it does
	drift geom.Vec3 // how far each lap moves it on a periodic surface
}

func newEmbeddedCurve(w *stepMeter, path *CurveEvaluator, surface *SurfaceEvaluator) *CurveEvaluator {
	e := &embeddedCurve{path: path.plain, surface: surface}
	c := &CurveEvaluator{embedded: e, whole: path.whole, breaks: path.breaks, depth: surface.depth + 1}
	if drift, closes := e.closure(w, path.whole); closes && !path.whole.Periodic {
		e.lap, e.drift = periodic(path.whole.Min, path.whole.Max), drift
		c.whole, c.breaks.repeat = e.lap, true
	}
	c.domain = c.whole
	return c
}

// closure reports whether the path goes once round the surface to where it began.
func (e *embeddedCurve) closure(w *stepMeter, r Range) (drift geom.Vec3, closes bool) {
	start, _ := e.path.Eval(r.Min)
	end, _ := e.path.Eval(r.Max)
	s, gap := e.surface, end.Sub(start)
	roundU, roundV := s.u.isLap(gap.X), s.v.isLap(gap.Y)
	if !roundU && !roundV {
		return drift, false
	}
	if roundU && s.u.Periodic {
		drift.X = gap.X
	}
	if roundV && s.v.Periodic {
		drift.Y = gap.Y
	}
	first, _, _ := s.eval(w, start.X, start.Y)
	last, _, _ := s.eval(w, end.X, end.Y)
	return drift, first.Distance(last) <= grossly*resolution
}

// isLap reports whether a change of the parameter is one or more whole ways round.
func (r *Range) isLap(change float64) bool {
	laps := math.Abs(change) / r.length()
	return r.Closed && laps > 0.5 && math.Abs(laps-math.Round(laps)) < 1e-3
}

// parameters returns u and v at t, and their derivatives.
func (e *embeddedCurve) parameters(t float64) (uv, slope geom.Vec3) {
	within := e.lap.wrap(t)
	uv, slope = e.path.Eval(within)
	if within != t {
		uv = along(uv, e.drift, math.Round((t-within)/e.lap.length()))
	}
	return uv, slope
}

func (e *embeddedCurve) eval(w *stepMeter, t float64) (p, d geom.Vec3) {
	uv, slope := e.parameters(t)
	p, du, dv := e.surface.eval(w, uv.X, uv.Y)
	return p, mix(du, slope.X, dv, slope.Y)
}
