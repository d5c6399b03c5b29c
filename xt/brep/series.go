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

	// A knot of a surface spoils the series that passes over it. Halving a chord of
	// the chart confines that to a short piece, which costs less than solving there.
	maxHalvings = 5
)

// series stands for a curve between two parameters.
type series struct {
	terms [seriesTerms]geom.Vec3

	// solutions are the points that the series goes through. They are kept, for the
	// solver to start from, only if it falls short of seriesError.
	solutions []solution
}

func (s *series) exact() bool { return s.solutions == nil }

// solution is a point of an intersection, and its place on each surface.
type solution struct {
	t     float64
	p     geom.Vec3
	hints [2]footHint
}

const solutionBytes = 96

// interpolate returns the value at t of the polynomial through some solutions.
func interpolate(known []solution, t float64) solution {
	sum := solution{t: t}
	for i := range known {
		from, above, below := &known[i], 1.0, 1.0
		for j := range known {
			if j != i {
				above, below = above*(t-known[j].t), below*(from.t-known[j].t)
			}
		}
		weight := above / below
		sum.p = along(sum.p, from.p, weight)
		sum.hints[0].add(&from.hints[0], weight)
		sum.hints[1].add(&from.hints[1], weight)
	}
	return sum
}

// seriesCurve is the series of a whole curve.
type seriesCurve struct {
	t      []float64
	series []series
	domain Range
}

// fitted returns an intersection with series, and as a sketch the series alone.
// Any other curve is its own sketch.
func (c *CurveEvaluator) fitted(w *stepMeter) (exact, sketch *CurveEvaluator) {
	x := c.intersection
	if x == nil {
		return c, c
	}
	f := x.spineFit.Load()
	if f == nil {
		f = newSeriesCurve(w, x, c.whole)
		if !w.spent() {
			x.spineFit.Store(f)
		}
	}
	faster, rough := *c, *c
	faster.fit = f
	rough.plain, rough.intersection = f, nil
	return &faster, &rough
}

func newSeriesCurve(w *stepMeter, x *intersection, domain Range) *seriesCurve {
	f := &seriesCurve{t: []float64{x.t[0]}, domain: domain}
	for i := 0; i == 0 || i+1 < len(x.t) && !w.spent(); i++ {
		f.add(w, x, Range{Min: x.t[i], Max: x.t[i+1]}, []solution{x.chartPoint(i), x.chartPoint(i + 1)}, maxHalvings)
	}
	return f
}

// add appends the series for a part of a chord, of which some points are known.
func (f *seriesCurve) add(w *stepMeter, x *intersection, r Range, known []solution, halvings int) {
	var s series
	var solved, room [seriesTerms]solution
	known = append(room[:0], known...)
	// In this order the first few points are spread out, and so predict the rest.
	const predictors = 9
	for _, i := range [seriesTerms]int{4, 7, 2, 9, 5, 1, 10, 6, 3, 8, 0, 11} {
		if w.spent() {
			break
		}
		node := math.Cos(math.Pi * (float64(i) + 0.5) / seriesTerms)
		solved[i], _ = x.solveAt(w, r.at((node+1)/2), known)
		if len(known) < predictors {
			known = append(known, solved[i])
		}
		for k, polynomial, before := 0, 1.0, node; k < seriesTerms; k++ {
			s.terms[k] = along(s.terms[k], solved[i].p, polynomial*2/seriesTerms)
			polynomial, before = 2*node*polynomial-before, polynomial
		}
	}
	s.terms[0] = s.terms[0].Scale(0.5)
	// The shorter the piece, the more an error turns the tangent.
	allowed := min(math.Ldexp(seriesError, halvings-maxHalvings), 1e-7*s.terms[1].Length())
	exact := s.terms[seriesTerms-1].Length()+s.terms[seriesTerms-2].Length() < allowed
	if mid := r.at(0.5); !exact && halvings > 0 && !w.spent() && r.Min < mid && mid < r.Max {
		f.add(w, x, Range{Min: r.Min, Max: mid}, solved[:], halvings-1)
		f.add(w, x, Range{Min: mid, Max: r.Max}, solved[:], halvings-1)
		return
	}
	if !exact {
		s.solutions = slices.Clone(solved[:])
	}
	w.store(1, 24*seriesTerms+solutionBytes*len(s.solutions))
	f.t, f.series = append(f.t, r.Max), append(f.series, s)
}

func (f *seriesCurve) seriesAt(t float64) *series {
	i, _ := locate(f.t, f.domain.wrap(t))
	return &f.series[i]
}

// find returns the series at t, its argument, and how far t is beyond the curve.
func (f *seriesCurve) find(t float64) (s *series, x, scale, beyond float64) {
	t = f.domain.wrap(t)
	within := f.domain.clamp(t)
	i, share := locate(f.t, within)
	return &f.series[i], 2*share - 1, 2 / (f.t[i+1] - f.t[i]), t - within
}

func (f *seriesCurve) Eval(t float64) (p, d geom.Vec3) {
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

func (f *seriesCurve) Eval2(t float64) (p, d, dd geom.Vec3) {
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
