package nurbs

import (
	"errors"
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
)

const cubic = 3

// A knotting is the knots of one parameter of a fit, which grow where it fails.
type knotting struct {
	spans     []fitSpan
	breaks    []float64
	tolerance float64
	shortest  float64 // a span that is not divided further

	// point samples the original on one of a number of lines along the parameter.
	point func(t float64, line int) geom.Vec3
	lines int
}

type fitSpan struct {
	from, to     float64
	multiplicity int // of the knot at from
	failed       bool
}

func newKnotting(breaks []float64, tolerance float64, point func(float64, int) geom.Vec3, lines int) (*knotting, error) {
	if !(tolerance > 0) {
		return nil, errors.New("nurbs: the tolerance of a fit must be positive")
	}
	if len(breaks) < 2 || !slices.IsSorted(breaks) {
		return nil, errors.New("nurbs: a fit needs at least two breaks, in rising order")
	}
	from, to := breaks[0], breaks[len(breaks)-1]
	if !(from < to) || !finite(to-from) {
		return nil, errors.New("nurbs: the breaks of a fit leave no finite range")
	}
	return &knotting{
		spans:  []fitSpan{{from: from, to: to, multiplicity: cubic + 1}},
		breaks: breaks, tolerance: tolerance, point: point, lines: lines,
		shortest: max(1e-6*(to-from), 1e-12*math.Abs(from)),
	}, nil
}

func (k *knotting) basis() Basis {
	var knots []float64
	for _, s := range k.spans {
		for range s.multiplicity {
			knots = append(knots, s.from)
		}
	}
	end := k.spans[len(k.spans)-1].to
	return Basis{Degree: cubic, Knots: append(knots, end, end, end, end)}
}

// inside returns the breaks that could divide a span.
func (k *knotting) inside(s fitSpan) []float64 {
	first, _ := slices.BinarySearch(k.breaks, s.from+k.shortest)
	last, _ := slices.BinarySearch(k.breaks, s.to-k.shortest)
	return k.breaks[first:max(first, last)]
}

// checks returns where to test a span: at shares of it, and at the ends and the
// middle of each piece of the original in it.
func (k *knotting) checks(span int, shares ...float64) []float64 {
	s := k.spans[span]
	checks := make([]float64, 0, len(shares))
	for _, share := range shares {
		checks = append(checks, s.from+share*(s.to-s.from))
	}
	before := s.from
	for _, t := range k.inside(s) {
		checks, before = append(checks, (before+t)/2, t), t
	}
	if before != s.from {
		checks = append(checks, (before+s.to)/2)
	}
	return checks
}

// judge checks a fit at shares of each span, and divides the spans that fail if
// it may. The fit is done when none is divided, and only then is the deviation
// the largest of all checks. gap may overstate a distance up to harmless.
func (k *knotting) judge(gap func(t, harmless float64) float64, mayRefine bool, shares ...float64) (deviation float64, done bool) {
	goal := aim * k.tolerance
	for i := range k.spans {
		s := &k.spans[i]
		for _, t := range k.checks(i, shares...) {
			found := gap(t, min(deviation, goal))
			if !finite(found) {
				return found, true
			}
			deviation, s.failed = max(deviation, found), s.failed || found > goal
			if s.failed && mayRefine && k.canDivide(*s) {
				break // samples are dear, and the next round needs others
			}
		}
	}
	return deviation, !mayRefine || !k.refine()
}

func (k *knotting) canDivide(s fitSpan) bool { return s.to-s.from >= 2*k.shortest }

// refine divides the spans that failed, at a break if they hold one, and
// reports whether it could divide any.
func (k *knotting) refine() bool {
	spans := make([]fitSpan, 0, 2*len(k.spans))
	for _, s := range k.spans {
		if !s.failed || !k.canDivide(s) {
			spans = append(spans, s)
			continue
		}
		at, multiplicity := (s.from+s.to)/2, 1
		if inside := k.inside(s); len(inside) > 0 {
			t := nearest(inside, at)
			switch {
			case k.isCorner(t):
				at, multiplicity = t, cubic
			case math.Abs(t-at) < 0.4*(s.to-s.from):
				at, multiplicity = t, cubic-1
			}
		}
		spans = append(spans, fitSpan{s.from, at, s.multiplicity, false}, fitSpan{at, s.to, multiplicity, false})
	}
	finer := len(spans) > len(k.spans)
	k.spans = spans
	return finer
}

// isCorner reports whether the derivative jumps at an inner break by more than
// a smooth spline could follow.
func (k *knotting) isCorner(t float64) bool {
	const steps = 128
	i, _ := slices.BinarySearch(k.breaks, t)
	before, after := t-k.breaks[i-1], k.breaks[i+1]-t
	h := min(before, after) / steps
	for line := range k.lines {
		// This is the difference of the two one-sided derivatives, times 2h.
		inner, outer := k.point(t-h, line).Add(k.point(t+h, line)), k.point(t-2*h, line).Add(k.point(t+2*h, line))
		jump := inner.Scale(4).Sub(outer).Sub(k.point(t, line).Scale(6))
		if jump.Length()*max(before, after) > 8*h*k.tolerance {
			return true
		}
	}
	return false
}

// nearest returns the one of some rising values that is nearest to t.
func nearest(values []float64, t float64) float64 {
	i, _ := slices.BinarySearch(values, t)
	if i == len(values) || i > 0 && t-values[i-1] < values[i]-t {
		i--
	}
	return values[i]
}

// An interpolator finds the control points of the cubic that passes through a
// point at each of its sites, the Greville abscissae.
type interpolator struct {
	basis Basis
	sites []float64

	// band holds the factors L and U of the matrix: column j of row i is at
	// [i][j-i+cubic]. The matrix is totally positive, so it needs no pivoting.
	band [][2*cubic + 1]float64
}

func newInterpolator(basis Basis) interpolator {
	count := basis.Len()
	s := interpolator{basis, make([]float64, count), make([][2*cubic + 1]float64, count)}
	var n terms
	for i := range count {
		knots := basis.Knots[i+1:]
		s.sites[i] = knots[1] + (knots[0]-knots[1]+(knots[2]-knots[1]))/3
		first := basis.eval(s.sites[i], &n)
		for k, f := range n[:cubic+1] {
			if f.value != 0 {
				s.band[i][first+k-i+cubic] = f.value
			}
		}
	}
	for i := range count {
		for below := 1; below <= cubic && i+below < count; below++ {
			row := s.band[i+below][cubic-below:]
			row[0] /= s.band[i][cubic]
			for k := 1; k <= cubic; k++ {
				row[k] -= row[0] * s.band[i][cubic+k]
			}
		}
	}
	return s
}

// solve replaces the points at the sites, which are stride apart, by control points.
func (s *interpolator) solve(points []geom.Vec3, stride int) {
	for i := range s.band {
		for k := 1; k <= min(cubic, i); k++ {
			points[i*stride] = points[i*stride].Sub(points[(i-k)*stride].Scale(s.band[i][cubic-k]))
		}
	}
	for i := len(s.band) - 1; i >= 0; i-- {
		for k := 1; k <= cubic && i+k < len(s.band); k++ {
			points[i*stride] = points[i*stride].Sub(points[(i+k)*stride].Scale(s.band[i][cubic+k]))
		}
		points[i*stride] = points[i*stride].Scale(1 / s.band[i][cubic])
	}
}
