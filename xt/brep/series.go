package brep

import (
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
)

// A point of a blend's spine is solved from two surfaces that may be blends in
// turn, at a dozen times the cost for each level. So a blend keeps its spine as
// Chebyshev series, and solves only where those fall short of seriesError.

const (
	seriesTerms = 12
	seriesError = 1e-10 // m
)

// series stands for a curve between two parameters.
type series struct {
	terms [seriesTerms]geom.Vec3
	exact bool // within seriesError; otherwise a start for the solver
}

// fit is the series of a whole curve.
type fit struct {
	t      []float64
	series []series
	domain Range
}

// fitted returns an intersection with series, and as a sketch the series alone.
// Any other curve is its own sketch.
func (c *CurveEvaluator) fitted(w *meter) (exact, sketch *CurveEvaluator) {
	x := c.intersection
	if x == nil {
		return c, c
	}
	splits := 0
	if slices.ContainsFunc(x.surfaces[:], func(s *SurfaceEvaluator) bool { return s.blend != nil || s.boundary != nil }) {
		splits = 2
	}
	f := &fit{t: []float64{x.t[0]}, domain: c.whole}
	for i := 0; i == 0 || i+1 < len(x.t) && !w.spent(); i++ {
		f.add(w, x, Range{Min: x.t[i], Max: x.t[i+1]}, splits)
	}
	faster, rough, withFit := *c, *c, *x
	withFit.fit, faster.intersection = f, &withFit
	rough.plain, rough.intersection = f, nil
	return &faster, &rough
}

func (f *fit) add(w *meter, x *intersection, r Range, splits int) {
	var s series
	for i := 0; i < seriesTerms && !w.spent(); i++ {
		node := math.Cos(math.Pi * (float64(i) + 0.5) / seriesTerms)
		p, _ := x.eval(w, r.at((node+1)/2))
		for k, polynomial, before := 0, 1.0, node; k < seriesTerms; k++ {
			s.terms[k] = along(s.terms[k], p, polynomial*2/seriesTerms)
			polynomial, before = 2*node*polynomial-before, polynomial
		}
	}
	s.terms[0] = s.terms[0].Scale(0.5)
	// On a short piece, an error that small would still turn the tangent.
	s.exact = s.terms[seriesTerms-1].Length()+s.terms[seriesTerms-2].Length() < min(seriesError, 1e-7*s.terms[1].Length())
	if mid := r.at(0.5); !s.exact && splits > 0 && !w.spent() && r.Min < mid && mid < r.Max {
		f.add(w, x, Range{Min: r.Min, Max: mid}, splits-1)
		f.add(w, x, Range{Min: mid, Max: r.Max}, splits-1)
		return
	}
	w.store(1, 24*seriesTerms)
	f.t, f.series = append(f.t, r.Max), append(f.series, s)
}

// exactAt reports whether the series at t needs no solving.
func (f *fit) exactAt(t float64) bool {
	i, _ := locate(f.t, f.domain.wrap(t))
	return f.series[i].exact
}

// find returns the series at t, its argument, and how far t is beyond the curve.
func (f *fit) find(t float64) (s *series, x, scale, beyond float64) {
	t = f.domain.wrap(t)
	within := f.domain.clamp(t)
	i, share := locate(f.t, within)
	return &f.series[i], 2*share - 1, 2 / (f.t[i+1] - f.t[i]), t - within
}

func (f *fit) Eval(t float64) (p, d geom.Vec3) {
	s, x, scale, beyond := f.find(t)
	p, d = along(s.terms[0], s.terms[1], x), s.terms[1]
	value, lastValue, slope, lastSlope := x, 1.0, 1.0, 0.0
	for k := 2; k < seriesTerms; k++ {
		slope, lastSlope = 2*(value+x*slope)-lastSlope, slope
		value, lastValue = 2*x*value-lastValue, value
		p, d = along(p, s.terms[k], value), along(d, s.terms[k], slope)
	}
	d = d.Scale(scale)
	return along(p, d, beyond), d
}

func (f *fit) Eval2(t float64) (p, d, dd geom.Vec3) {
	p, d = f.Eval(t)
	s, x, scale, beyond := f.find(t)
	value, lastValue, slope, lastSlope, bend, lastBend := x, 1.0, 1.0, 0.0, 0.0, 0.0
	for k := 2; k < seriesTerms && beyond == 0; k++ {
		bend, lastBend = 4*slope+2*x*bend-lastBend, bend
		slope, lastSlope = 2*(value+x*slope)-lastSlope, slope
		value, lastValue = 2*x*value-lastValue, value
		dd = along(dd, s.terms[k], bend)
	}
	return p, d, dd.Scale(scale * scale)
}
