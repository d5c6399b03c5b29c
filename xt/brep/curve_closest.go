package brep

import (
	"math"
	"math/bits"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/boxtree"
)

// curvePoint is a point of a curve with its parameter and derivative.
type curvePoint struct {
	t    float64
	p, d geom.Vec3
}

func (c *CurveEvaluator) station(w *stepMeter, t float64) curvePoint {
	p, d := c.eval(w, t)
	return curvePoint{t, p, d}
}

// chord is a piece of a curve, which stays within slack of the straight line.
type chord struct {
	t0, t1 float64
	p0, p1 geom.Vec3
	slack  float64
}

// chords cover a whole curve.
type chords struct {
	t      []float64
	points []geom.Vec3
	slack  []float64
	tree   *boxtree.Tree
}

const chordBytes = 136

func indexChords(t []float64, points []geom.Vec3, slack []float64) *chords {
	boxes := make([]geom.Box3, len(slack))
	for i := range boxes {
		boxes[i] = geom.Box3{Min: points[i], Max: points[i]}.Extend(points[i+1]).Grow(slack[i])
	}
	return &chords{t, points, slack, boxtree.New(boxes)}
}

func newChords(w *stepMeter, c *CurveEvaluator) *chords {
	var slack []float64
	t, points := []float64{c.whole.Min}, []geom.Vec3{c.station(w, c.whole.Min).p}
	c.divide(w, c.whole.Min, c.whole.Max, func(ch chord) {
		t, points, slack = append(t, ch.t1), append(points, ch.p1), append(slack, ch.slack)
		w.store(1, chordBytes)
	})
	return indexChords(t, points, slack)
}

// divide visits the curve from lo to hi as chords that follow it fairly well.
// There is at least one.
func (c *CurveEvaluator) divide(w *stepMeter, lo, hi float64, visit func(chord)) {
	depth := max(2, 8-bits.Len(uint(len(c.breaks.values))))
	a := c.station(w, lo)
	for knot := range c.breaks.between(lo, hi) {
		if w.spent() {
			break
		}
		b := c.station(w, knot)
		c.halve(w, a, b, depth, visit)
		a = b
	}
	c.halve(w, a, c.station(w, hi), depth, visit)
}

func (c *CurveEvaluator) halve(w *stepMeter, a, b curvePoint, depth int, visit func(chord)) {
	line := b.p.Sub(a.p)
	deviation := along(line, a.d, a.t-b.t).Length() + along(line, b.d, a.t-b.t).Length()
	if depth == 0 || !(deviation > 0.4*line.Length()) || w.spent() {
		visit(chord{a.t, b.t, a.p, b.p, deviation/2 + line.Length()/16})
		return
	}
	mid := c.station(w, (a.t+b.t)/2)
	c.halve(w, a, mid, depth-1, visit)
	c.halve(w, mid, b, depth-1, visit)
}

// curveSearch keeps the nearest point found so far.
type curveSearch struct {
	curve       *CurveEvaluator
	p           geom.Vec3
	t, distance float64
}

func (s *curveSearch) try(w *stepMeter, hint float64, within Range) {
	found := s.curve.near(w, s.p, hint, within)
	if distance := found.p.Distance(s.p); distance < s.distance {
		s.t, s.distance = found.t, distance
	}
}

// tryChord looks at what trimming has left of a chord.
func (s *curveSearch) tryChord(w *stepMeter, ch chord) {
	line, share := ch.p1.Sub(ch.p0), 0.5
	if square := line.Dot(line); square > 0 {
		share = clampShare(s.p.Sub(ch.p0).Dot(line) / square)
	}
	if !(along(ch.p0, line, share).Distance(s.p)-ch.slack < s.distance-settled) || w.spent() {
		return
	}
	whole, domain := s.curve.whole, s.curve.domain
	shift, turns := 0.0, 1
	if whole.Periodic && !domain.Periodic {
		shift, turns = whole.length()*math.Ceil((domain.Min-ch.t1)/whole.length()), 2
	}
	for range turns {
		if part := (Range{Min: max(ch.t0+shift, domain.Min), Max: min(ch.t1+shift, domain.Max)}); part.Min <= part.Max {
			s.try(w, ch.t0+shift+share*(ch.t1-ch.t0), part)
		}
		shift += whole.length()
	}
}

func (c *CurveEvaluator) closest(w *stepMeter, p geom.Vec3) float64 {
	s := curveSearch{curve: c, p: p, t: c.domain.at(0.5), distance: math.Inf(1)}
	switch ch := c.chords; {
	case ch != nil:
		ch.tree.Nearest(p, func(i int) float64 {
			s.tryChord(w, chord{ch.t[i], ch.t[i+1], ch.points[i], ch.points[i+1], ch.slack[i]})
			return s.distance - settled
		})
		if !c.domain.Periodic && s.distance > settled {
			// Trimming may reach a little past the ends of the chords.
			if c.domain.Min < c.whole.Min {
				s.try(w, c.domain.Min, c.domain)
			}
			if c.domain.Max > c.whole.Max {
				s.try(w, c.domain.Max, c.domain)
			}
		}
	case c.breaks.values != nil:
		c.divide(w, c.domain.Min, c.domain.Max, func(ch chord) { s.tryChord(w, ch) })
	case c.flattened != nil:
		// A straight profile: its hyperbola has a nearest point on each side.
		far := 2*p.Distance(c.station(w, s.t).p) + 1
		s.try(w, -far, c.domain)
		s.try(w, far, c.domain)
	default:
		return c.near(w, p, s.t, c.domain).t
	}
	return s.t
}

// near descends from hint to a point of the curve that is nearer to p than its
// neighbours within a range.
func (c *CurveEvaluator) near(w *stepMeter, p geom.Vec3, hint float64, within Range) curvePoint {
	switch form := c.plain.(type) {
	case *line:
		return c.station(w, within.clamp(p.Sub(form.origin).Dot(form.direction)/form.direction.Dot(form.direction)))
	case *conic:
		if form.major == form.minor {
			angle, _, _ := form.polar(p, hint)
			return c.station(w, within.clamp(c.whole.beside(angle, hint)))
		}
	}
	if within.Periodic {
		within = Range{Min: hint - within.length(), Max: hint + within.length()}
	}
	return c.descend(w, p, c.station(w, within.clamp(hint)), within)
}

// descend finds where the slope of the squared distance is zero, by secants
// inside a bracket that shrinks.
func (c *CurveEvaluator) descend(w *stepMeter, p geom.Vec3, at curvePoint, within Range) curvePoint {
	const maxSteps = 64
	lo, hi := math.Inf(-1), math.Inf(1)
	slope, distance := at.p.Sub(p).Dot(at.d), at.p.Distance(p)
	bend, stride := at.d.Dot(at.d), c.whole.length()/4
	for range maxSteps {
		if slope < 0 {
			lo = at.t
		} else {
			hi = at.t
		}
		step := min(max(-slope/bend, -stride), stride)
		if bend == 0 { // a cusp gives no direction
			step, lo, hi = math.Copysign(stride*1e-4, within.at(0.5)-at.t), math.Inf(-1), math.Inf(1)
		}
		t := within.clamp(at.t + step)
		if t != at.t && (t <= lo || t >= hi) {
			t = (lo + hi) / 2
		}
		step = t - at.t
		if !finite(step) || w.spent() {
			break
		}
		if step == 0 || bend > 0 && step*step*at.d.Dot(at.d) < settled*settled {
			return curvePoint{t, along(at.p, at.d, step), at.d}
		}
		next := c.station(w, t)
		nextSlope, nextDistance := next.p.Sub(p).Dot(next.d), next.p.Distance(p)
		if secant := (nextSlope - slope) / step; secant > 0 {
			bend = secant
		} else {
			bend = min(next.d.Dot(next.d), math.Abs(nextSlope/step)/2)
		}
		switch {
		case nextDistance <= distance+settled:
			at, slope, distance = next, nextSlope, nextDistance
		case step > 0:
			hi, bend = t, max(bend, at.d.Dot(at.d))
		default:
			lo, bend = t, max(bend, at.d.Dot(at.d))
		}
	}
	return at
}
