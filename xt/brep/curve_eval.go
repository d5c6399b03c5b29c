package brep

import (
	"errors"
	"math"

	"github.com/fabkit/fabkit/geom"
)

// CurveEvaluator computes the points of a [Curve] in its own parameter, which
// for a trimmed curve is that of its basis. Its methods allocate nothing and
// are safe for concurrent use. They give NaN where hostile geometry would cost
// too much to solve.
type CurveEvaluator struct {
	// One of these four is set.
	plain        plainCurve
	intersection *intersection
	embedded     *embeddedCurve
	flattened    *flattenedCurve

	domain Range // after trimming
	whole  Range // before it
	breaks breaks
	chords *chords      // nil for a line, a circle and an SP-curve
	fit    *seriesCurve // only for an intersection as the spine of a blend
	depth  int          // of the geometry that this rests on
}

// plainCurve rests on no other geometry.
type plainCurve interface {
	Eval(t float64) (p, d geom.Vec3)
	Eval2(t float64) (p, d, dd geom.Vec3)
}

// Range returns the parameters of the curve. Those of a circle or ellipse are
// in radians, and those of a line or polyline in metres.
func (c *CurveEvaluator) Range() Range { return c.domain }

// Point returns the point at t.
func (c *CurveEvaluator) Point(t float64) geom.Vec3 {
	p, _ := c.Eval(t)
	return p
}

// Eval returns the point at t and the first derivative there.
func (c *CurveEvaluator) Eval(t float64) (p, d geom.Vec3) {
	w := newMeter()
	p, d = c.eval(&w, t)
	return w.orNaNVec(p), w.orNaNVec(d)
}

// Closest returns the parameter, within the range, of the point nearest to p.
func (c *CurveEvaluator) Closest(p geom.Vec3) float64 {
	w := newMeter()
	t := c.closest(&w, p)
	return w.orNaN(c.domain.wrap(t))
}

// ClosestNear is a faster [CurveEvaluator.Closest] for a caller who knows a
// parameter nearby. It follows the curve from hint as long as that leads nearer
// to p, and on a periodic curve does not wrap the result into the range.
func (c *CurveEvaluator) ClosestNear(p geom.Vec3, hint float64) float64 {
	w := newMeter()
	t := c.near(&w, p, hint, c.domain).t
	return w.orNaN(t)
}

// AppendKnots appends the parameters strictly between from and to, in that
// order, at which the pieces of the curve meet: the knots of a B-curve or
// SP-curve, the chart points of an intersection, the corners of a polyline.
// On a periodic curve they repeat, for up to four periods.
func (c *CurveEvaluator) AppendKnots(dst []float64, from, to float64) []float64 {
	return c.breaks.appendBetween(dst, from, to)
}

// SurfaceParameters returns where the point at t lies on the surface of an
// SP-curve, trimmed or not. For any other curve ok is false.
func (c *CurveEvaluator) SurfaceParameters(t float64) (u, v float64, ok bool) {
	if c.embedded == nil {
		return 0, 0, false
	}
	uv, _ := c.embedded.parameters(t)
	return uv.X, uv.Y, true
}

func (c *CurveEvaluator) eval(w *stepMeter, t float64) (p, d geom.Vec3) {
	switch {
	case c.plain != nil:
		w.spend(1)
		return c.plain.Eval(t)
	case c.intersection != nil:
		return c.intersection.eval(w, c.whole.wrap(t), c.fit)
	case c.embedded != nil:
		return c.embedded.eval(w, t)
	}
	return c.flattened.eval(w, t)
}

// eval2 adds the second derivative, by differences where there is no formula.
func (c *CurveEvaluator) eval2(w *stepMeter, t float64) (p, d, dd geom.Vec3) {
	if c.plain != nil {
		w.spend(1)
		return c.plain.Eval2(t)
	}
	p, d = c.eval(w, t)
	if w.spent() {
		return p, d, dd
	}
	step := 1e-6 * c.whole.inward(t)
	_, next := c.eval(w, t+step)
	return p, d, next.Sub(d).Scale(1 / step)
}

// trimmed returns the part of c between two parameters.
func (c *CurveEvaluator) trimmed(a, b float64) (*CurveEvaluator, error) {
	if a == b || c.whole.Periodic && math.Abs(b-a) > c.whole.length()*(1+1e-6) {
		return nil, errors.New("parm_1 and parm_2 are equal, or more than a period apart")
	}
	part := *c
	part.domain = Range{Min: min(a, b), Max: max(a, b)}
	part.domain.Closed = c.whole.Closed && part.domain.length() >= c.whole.length()*(1-1e-12)
	part.depth++
	return &part, nil
}
