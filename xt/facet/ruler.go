package facet

import (
	"errors"
	"slices"

	"github.com/fabkit/fabkit/geom"
)

// A ruler says how many steps of the mesh lie between the start of a range of a
// parameter and each value in it. Equal parts of it are equally hard to mesh.
type ruler struct {
	at    []float64 // increasing
	steps []float64 // from 0, never decreasing
}

func (r *ruler) total() float64 { return r.steps[len(r.steps)-1] }

// stepsTo returns the reading at a value of the parameter.
func (r *ruler) stepsTo(t float64) float64 { return interpolate(r.at, r.steps, t) }

// valueAt undoes stepsTo.
func (r *ruler) valueAt(steps float64) float64 { return interpolate(r.steps, r.at, steps) }

func interpolate(from, to []float64, x float64) float64 {
	i, _ := slices.BinarySearch(from, x)
	i = min(max(i, 1), len(from)-1)
	if from[i] == from[i-1] || x == from[i] {
		return to[i]
	}
	return to[i-1] + (to[i]-to[i-1])*((x-from[i-1])/(from[i]-from[i-1]))
}

// stretch makes the total a given number. A little of it is spread evenly, so
// that the ruler rises everywhere.
func (r *ruler) stretch(total float64) {
	const even = 0.02
	was, first, width := r.total(), r.at[0], r.at[len(r.at)-1]-r.at[0]
	for i, t := range r.at {
		if share := (t - first) / width; was > 0.25 {
			r.steps[i] = total * (even*share + (1-even)*r.steps[i]/was)
		} else {
			r.steps[i] = total * share
		}
	}
	r.steps[len(r.steps)-1] = total
}

// A probe is a point of a curve, with its unit tangent and, on a surface, the
// unit normal. Either is zero where it has no meaning.
type probe struct{ p, tangent, normal geom.Vec3 }

// A survey makes a ruler by probing some parallel curves, and takes the worst of
// them in each stretch.
type survey struct {
	tolerance
	curves int
	probe  func(curve int, t float64) probe
	coarse float64 // the most steps that may lie between two probes
	spare  int     // probes
	stop   func() error

	ruler   *ruler
	length  float64 // of the longest way
	scratch []probe
	err     error
}

var errNotEvaluated = errors.New("its geometry cannot be evaluated")

// measure fills r for the range from one value to a greater, with the knots between.
func (s *survey) measure(r *ruler, from, to float64, knots []float64) error {
	s.ruler, s.length, s.err, s.scratch = r, 0, nil, s.scratch[:0]
	r.at, r.steps = append(r.at[:0], from), append(r.steps[:0], 0)
	// Three stretches at least, so that a closed or symmetrical curve shows its bends.
	parts := (3 + len(knots)) / (1 + len(knots))
	s.push(from)
	for i := 0; i <= len(knots); i++ {
		start, end := r.at[len(r.at)-1], to
		if i < len(knots) {
			end = knots[i]
			if min(end-start, to-end) < 1e-6*(to-from) {
				continue
			}
		}
		for part := 1; part < parts; part++ {
			s.reach(start+(end-start)*float64(part)/float64(parts), 0)
		}
		s.reach(end, 0)
	}
	return s.err
}

// push puts the probes for t on top of scratch.
func (s *survey) push(t float64) {
	s.spare--
	if s.spare < 0 {
		s.err = errTooManyTriangles
	} else if s.spare%64 == 0 && s.err == nil {
		s.err = s.stop()
	}
	for curve := range s.curves {
		var at probe
		if s.err == nil {
			at = s.probe(curve, t)
			if !at.p.IsFinite() || !at.tangent.IsFinite() || !at.normal.IsFinite() {
				s.err = errNotEvaluated
			}
		}
		s.scratch = append(s.scratch, at)
	}
}

// reach extends the ruler to t. The bottom of scratch holds the probes of its end.
func (s *survey) reach(t float64, depth int) {
	s.push(t)
	s.join(t, depth)
	top := len(s.scratch) - s.curves
	copy(s.scratch, s.scratch[top:])
	s.scratch = s.scratch[:top]
}

func (s *survey) join(t float64, depth int) {
	const maxDepth = 16
	r := s.ruler
	for ; s.err == nil; depth++ {
		var steps, length, turn float64
		for curve, b := range s.scratch[len(s.scratch)-s.curves:] {
			l, a := bend(s.scratch[curve], b)
			steps, length = max(steps, s.steps(l, a)), max(length, l)
			if l > s.shortest() {
				turn = max(turn, a)
			}
		}
		from := r.at[len(r.at)-1]
		middle := (from + t) / 2
		if steps <= s.coarse && turn < 1 || depth >= maxDepth || !(from < middle && middle < t) {
			if t > from {
				r.at, r.steps = append(r.at, t), append(r.steps, r.total()+steps)
				s.length += length
			}
			return
		}
		s.reach(middle, depth+1)
	}
}

// bend estimates the length of the curve between two probes and how far it, or
// the surface under it, turns.
func bend(a, b probe) (length, turn float64) {
	chord := b.p.Sub(a.p)
	length = chord.Length()
	if length < resolution/100 {
		return 0, 0
	}
	chord = chord.Scale(1 / length)
	turn = turnBetween(a.tangent, chord) + turnBetween(chord, b.tangent)
	return length * (1 + turn*turn/24), max(turn, turnBetween(a.normal, b.normal))
}
