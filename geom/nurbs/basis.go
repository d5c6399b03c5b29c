package nurbs

import (
	"fmt"
	"math"
	"slices"
)

// MaxDegree is the highest degree of a [Basis].
const MaxDegree = 31

// Basis is the set of B-spline functions of one parameter.
type Basis struct {
	Degree int // from 1 to MaxDegree

	// Knots do not decrease, and a multiple knot is repeated. There are
	// Degree + 1 more knots than control points.
	Knots []float64

	// Periodic wraps a parameter into the range. The control points must
	// themselves close the spline.
	Periodic bool
}

// Len returns the number of functions, which is that of the control points.
func (b Basis) Len() int { return len(b.Knots) - b.Degree - 1 }

// Range returns the parameters between which the functions sum to one, or
// zeros if there are too few knots for the degree.
func (b Basis) Range() (lo, hi float64) {
	if b.Degree < 0 || b.Len() <= b.Degree {
		return 0, 0
	}
	return b.Knots[b.Degree], b.Knots[b.Len()]
}

// Breaks returns the distinct knots of the range, its ends included. Between
// two neighbours a spline is one polynomial, or a ratio of two.
func (b Basis) Breaks() []float64 {
	if b.Degree < 0 || b.Len() <= b.Degree {
		return nil
	}
	return slices.Compact(slices.Clone(b.Knots[b.Degree : b.Len()+1]))
}

func (b Basis) clone() Basis {
	b.Knots = slices.Clone(b.Knots)
	return b
}

func (b Basis) validate() error {
	if b.Degree < 1 || b.Degree > MaxDegree {
		return fmt.Errorf("nurbs: degree %d is not between 1 and %d", b.Degree, MaxDegree)
	}
	if b.Len() <= b.Degree {
		return fmt.Errorf("nurbs: %d knots are too few for degree %d", len(b.Knots), b.Degree)
	}
	for i, knot := range b.Knots {
		if !finite(knot) {
			return fmt.Errorf("nurbs: knot %d is %g", i, knot)
		}
		if i > 0 && knot < b.Knots[i-1] {
			return fmt.Errorf("nurbs: knot %d is less than the one before it", i)
		}
	}
	if lo, hi := b.Range(); lo == hi {
		return fmt.Errorf("nurbs: the knots leave no range, only %g", lo)
	}
	return nil
}

func finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// wrap moves t into the range: by whole periods, or else to the nearer end.
func (b *Basis) wrap(t float64) float64 {
	switch lo, hi := b.Knots[b.Degree], b.Knots[len(b.Knots)-b.Degree-1]; {
	case t >= lo && t <= hi:
		return t
	case b.Periodic:
		return t - (hi-lo)*math.Floor((t-lo)/(hi-lo))
	default:
		return min(max(t, lo), hi)
	}
}

// beyond returns how far t lies outside the range of an open basis, and NaN for
// that of a zero Curve or Surface.
func (b *Basis) beyond(t float64) float64 {
	if b.Knots == nil {
		return math.NaN()
	}
	switch lo, hi := b.Knots[b.Degree], b.Knots[len(b.Knots)-b.Degree-1]; {
	case b.Periodic:
	case t < lo:
		return t - lo
	case t > hi:
		return t - hi
	}
	return 0
}

// span returns i such that Knots[i] <= t < Knots[i+1], or the nearest span of
// the range that is not empty.
func (b *Basis) span(t float64) int {
	knots := b.Knots
	lo, hi := b.Degree, len(knots)-b.Degree-1
	end := knots[hi]
	if !(t > knots[lo]) {
		t = knots[lo]
	}
	for hi-lo > 1 {
		if mid := int(uint(lo+hi) >> 1); t < knots[mid] || knots[mid] == end {
			hi = mid
		} else {
			lo = mid
		}
	}
	return lo
}

// term is one function at a parameter, with its first and second derivatives.
type term struct{ value, slope, bend float64 }

// terms holds the functions that are not zero on a span.
type terms [MaxDegree + 1]term

// eval fills n for the wrapped t, and returns the index of the first control
// point that the functions weigh.
func (b *Basis) eval(t float64, n *terms) int {
	t = b.wrap(t)
	span := b.span(t)
	width := b.Knots[span+1] - b.Knots[span]
	n[0], n[1] = term{value: (b.Knots[span+1] - t) / width, slope: -1 / width}, term{value: (t - b.Knots[span]) / width, slope: 1 / width}
	for degree := 2; degree <= b.Degree; degree++ {
		// A function and its derivatives come from two functions of the degree below.
		left, right := b.Knots[span+1-degree:][:degree], b.Knots[span+1:][:degree]
		var carry term
		for i, hi := range right {
			scale := 1 / (hi - left[i])
			share := n[i].value * scale
			slope, bend := float64(degree)*share, float64(degree)*n[i].slope*scale
			n[i] = term{carry.value + (hi-t)*share, carry.slope - slope, carry.bend - bend}
			carry = term{(t - left[i]) * share, slope, bend}
		}
		n[degree] = carry
	}
	return span - b.Degree
}
