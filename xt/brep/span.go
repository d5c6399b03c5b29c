package brep

import (
	"errors"
	"math"

	"github.com/fabkit/fabkit/xt"
)

// Span is the part of a curve that an edge or fin uses. From is the parameter
// at its start and To that at its end, so To is the smaller where it runs
// against the curve. On a periodic curve either may lie outside the range.
type Span struct {
	Curve    *CurveEvaluator
	From, To float64
}

// At returns the parameter at a share of the way: From at 0, and To at 1.
func (s Span) At(share float64) float64 {
	if share == 1 {
		return s.To
	}
	return s.From + share*(s.To-s.From)
}

func (s Span) reversedIf(reverse bool) Span {
	if reverse {
		s.From, s.To = s.To, s.From
	}
	return s
}

// Span returns the edge's course from its start to its end, or once round for a
// ring edge. That of a tolerant edge is on the curve of its first fin.
func (e Edge) Span() (Span, error) {
	w := stepMeter{left: 2 * stepsPerCall}
	return e.span(&w)
}

func (e Edge) span(w *stepMeter) (Span, error) {
	if curve := e.Curve(); !curve.IsNull() {
		return e.spanOn(w, curve, e.Start(), e.End())
	}
	backward, forward := e.ends()
	for _, fin := range [...]Fin{forward, backward} {
		if !fin.Curve().IsNull() {
			span, err := fin.span(w)
			return span.reversedIf(fin.Reversed()), err
		}
	}
	return Span{}, e.fail(errors.New("it has no curve"))
}

// Span returns the fin's course, in the direction of its loop: on its own
// curve if the edge is tolerant, and otherwise on the edge's.
func (f Fin) Span() (Span, error) {
	w := stepMeter{left: 2 * stepsPerCall}
	return f.span(&w)
}

func (f Fin) span(w *stepMeter) (Span, error) {
	if curve := f.Curve(); !curve.IsNull() {
		return f.spanOn(w, curve, f.Start(), f.End())
	}
	span, err := f.Edge().span(w)
	return span.reversedIf(f.Reversed()), err
}

// spanOn takes the curve of an edge or fin. With its sense, a curve runs in the
// direction of its owner.
func (e Entity) spanOn(w *stepMeter, curve Curve, start, end Vertex) (Span, error) {
	c, err := curve.Evaluator()
	if err != nil {
		return Span{}, err
	}
	span := Span{c, c.domain.Min, c.domain.Max}
	switch {
	case curve.typ() == xt.TypeTrimmedCurve:
		span.From, span.To = curve.field("parm_1").Float(), curve.field("parm_2").Float()
	case start.IsNull() && end.IsNull():
	default:
		if curve.sense() < 0 {
			start, end = end, start
		}
		span.From, span.To = c.between(w, start, end)
	}
	if w.spent() {
		return Span{}, e.fail(errTooInvolved)
	}
	if !finite(span.To - span.From) {
		return Span{}, e.fail(errors.New("its ends cannot be found on its curve"))
	}
	return span.reversedIf(curve.sense() < 0), nil
}

// between returns the parameters of two vertices that follow each other along c.
func (c *CurveEvaluator) between(w *stepMeter, first, second Vertex) (from, to float64) {
	r, a, b := c.domain, first.Position(), second.Position()
	if !a.IsFinite() || !b.IsFinite() {
		return math.NaN(), math.NaN()
	}
	from, to = r.wrap(c.closest(w, a)), r.wrap(c.closest(w, b))
	switch {
	case r.Periodic && (first == second || to == from):
		to = from + r.length()
	case r.Periodic && to < from:
		to += r.length()
	case r.Closed && !r.Periodic:
		// A vertex on the seam is at whichever end leaves room for the edge.
		seam := c.station(w, r.Min).p
		if a.Distance(seam) <= max(first.Tolerance(), resolution) {
			from = r.Min
		}
		if b.Distance(seam) <= max(second.Tolerance(), resolution) {
			to = r.Max
		}
	}
	return from, to
}
