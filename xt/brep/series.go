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
	seriesError = 1e-11 // m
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
}

// fitted returns c with series, if it is an intersection.
func (c *CurveEvaluator) fitted(w *work) *CurveEvaluator {
	x := c.intersection
	if x == nil {
		return c
	}
	splits := 0
	if slices.ContainsFunc(x.surfaces[:], func(s *SurfaceEvaluator) bool { return s.blend != nil || s.boundary != nil }) {
		splits = 2
	}
	f := &fit{t: []float64{x.t[0]}}
	for i := range x.t[1:] {
		f.add(w, x, Range{Min: x.t[i], Max: x.t[i+1]}, splits)
	}
	faster, withFit := *c, *x
	withFit.fit, faster.intersection = f, &withFit
	return &faster
}

func (f *fit) add(w *work, x *intersection, r Range, splits int) {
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
	s.exact = s.terms[seriesTerms-1].Length()+s.terms[seriesTerms-2].Length() < seriesError/4
	if mid := r.at(0.5); !s.exact && splits > 0 && r.Min < mid && mid < r.Max {
		f.add(w, x, Range{Min: r.Min, Max: mid}, splits-1)
		f.add(w, x, Range{Min: mid, Max: r.Max}, splits-1)
		return
	}
	f.t, f.series = append(f.t, r.Max), append(f.series, s)
}

// eval sums the series by Clenshaw's recurrence. t lies within the curve.
func (f *fit) eval(t float64) (p, d geom.Vec3, exact bool) {
	i, share := locate(f.t, t)
	s, x := &f.series[i], 2*share-1
	var p1, p2, d1, d2 geom.Vec3
	for k := seriesTerms - 1; k > 0; k-- {
		d1, d2 = mix(p1, 2, d1, 2*x).Sub(d2), d1
		p1, p2 = along(s.terms[k], p1, 2*x).Sub(p2), p1
	}
	return along(s.terms[0], p1, x).Sub(p2), along(p1, d1, x).Sub(d2).Scale(2 / (f.t[i+1] - f.t[i])), s.exact
}
