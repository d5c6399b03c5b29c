package nurbs

import (
	"fmt"
	"math"
	"slices"
)

// maxPeriods is how often a segment may go round a periodic spline.
const maxPeriods = 64

// Segment returns the curve between two parameters as a curve of its own, with
// the same parameter and clamped knots: it starts and ends on a control point.
// The segment may cross the seam of a periodic curve. Beyond the range of any
// other it goes straight on, at another speed if the curve is rational.
func (c *Curve) Segment(from, to float64) (*Curve, error) {
	basis, stencils, err := c.basis.segment(from, to)
	if err != nil {
		return nil, err
	}
	part := &Curve{net{make([]weighted, len(stencils)), c.rational}, basis}
	for i, s := range stencils {
		part.points[i] = s.apply(c.points, 1)
	}
	if err := part.validate(); err != nil {
		return nil, err
	}
	return part, nil
}

// Segment is [Curve.Segment] in both parameters.
func (s *Surface) Segment(fromU, toU, fromV, toV float64) (*Surface, error) {
	u, alongU, err := s.u.segment(fromU, toU)
	if err != nil {
		return nil, err
	}
	v, alongV, err := s.v.segment(fromV, toV)
	if err != nil {
		return nil, err
	}
	if u.Len()*v.Len() > maxPeriods*len(s.points) {
		return nil, fmt.Errorf("nurbs: the segment repeats the surface more than %d times", maxPeriods)
	}
	part := &Surface{net{make([]weighted, 0, u.Len()*v.Len()), s.rational}, u, v}
	strip := make([]weighted, s.v.Len())
	for _, across := range alongU {
		for j := range strip {
			strip[j] = across.apply(s.points[j:], len(strip))
		}
		for _, along := range alongV {
			part.points = append(part.points, along.apply(strip, 1))
		}
	}
	if err := part.validate(); err != nil {
		return nil, err
	}
	return part, nil
}

// validate finds the weights that a long continuation takes to zero.
func (n *net) validate() error {
	for i, p := range n.points {
		if !(p.w > 0) || !p.point().IsFinite() {
			return fmt.Errorf("nurbs: control point %d of the segment is at infinity or beyond", i)
		}
	}
	return nil
}

// A stencil makes a new control point from a run of old ones.
type stencil struct {
	first  int
	shares []float64
}

func (s stencil) apply(points []weighted, stride int) (sum weighted) {
	for i, share := range s.shares {
		sum = sum.plus(points[(s.first+i)*stride], share)
	}
	return sum
}

// segment joins stretches that each lie within one period, or beyond one end.
func (b *Basis) segment(from, to float64) (Basis, []stencil, error) {
	lo, hi := b.Range()
	period := hi - lo
	// An end this near a knot moves to it, since a sliver of a span upsets readers.
	near := 1e-9 * min(period, to-from)
	if !(near > 0) || !finite(to-from) || b.Periodic && to-from > maxPeriods*period {
		return Basis{}, nil, fmt.Errorf("nurbs: there is no segment from %g to %g", from, to)
	}
	part := Basis{Degree: b.Degree, Knots: slices.Repeat([]float64{from}, b.Degree+1)}
	var stencils []stencil
	for start := from; start < to; {
		shift, end := 0.0, to
		switch {
		case b.Periodic:
			shift = period * math.Floor((start+near-lo)/period)
			end = hi + shift
		case start+near < lo:
			end = lo
		case start+near < hi:
			end = hi
		}
		if end > to-near {
			end = to
		}
		if !(end > start) {
			return Basis{}, nil, fmt.Errorf("nurbs: the segment from %g is too far from the range", from)
		}
		inner, more := b.stretch(start-shift, end-shift, near)
		for _, knot := range inner {
			part.Knots = append(part.Knots, knot+shift)
		}
		part.Knots = append(part.Knots, slices.Repeat([]float64{end}, b.Degree)...)
		if stencils != nil {
			more = more[1:]
		}
		stencils, start = append(stencils, more...), end
	}
	part.Knots = append(part.Knots, to)
	return part, stencils, part.validate()
}

// stretch returns the inner knots and the control points of a clamped part.
func (b *Basis) stretch(from, to, near float64) (inner []float64, stencils []stencil) {
	if middle := (from + to) / 2; b.beyond(middle) != 0 {
		return nil, b.continuation(from, to, b.wrap(middle))
	}
	for _, knot := range b.Knots[b.span(from+near)+1 : b.Len()] {
		if knot >= to-near {
			break
		}
		if len(inner) < b.Degree || inner[len(inner)-b.Degree] != knot {
			inner = append(inner, knot)
		}
	}
	knots := slices.Concat(slices.Repeat([]float64{from}, b.Degree+1), inner, slices.Repeat([]float64{to}, b.Degree))
	for i := range len(knots) - b.Degree {
		stencils = append(stencils, b.blossom(b.span(max(knots[i], from+near)), knots[i+1:]))
	}
	return inner, stencils
}

// blossom is the recurrence of eval with another parameter at each degree,
// which gives the control point that has those knots (the Oslo algorithm).
func (b *Basis) blossom(span int, knots []float64) stencil {
	n := make([]float64, b.Degree+1)
	n[0] = 1
	for degree := 1; degree <= b.Degree; degree++ {
		t, left, carry := knots[degree-1], b.Knots[span+1-degree:], 0.0
		for i, hi := range b.Knots[span+1 : span+1+degree] {
			share := n[i] / (hi - left[i])
			n[i] = carry + (hi-t)*share
			carry = (t - left[i]) * share
		}
		n[degree] = carry
	}
	return stencil{span - b.Degree, n}
}

// continuation spaces control points evenly along the tangent at an end.
func (b *Basis) continuation(from, to, end float64) []stencil {
	var n terms
	first := b.eval(end, &n)
	stencils := make([]stencil, b.Degree+1)
	for i := range stencils {
		beyond := from + (to-from)*float64(i)/float64(b.Degree) - end
		stencils[i].first = first
		for k := range b.Degree + 1 {
			stencils[i].shares = append(stencils[i].shares, n[k].value+beyond*n[k].slope)
		}
	}
	return stencils
}
