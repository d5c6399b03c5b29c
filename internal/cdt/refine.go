package cdt

import "github.com/fabkit/fabkit/geom"

// Refine makes one pass over the triangles of the region that are new since the
// last. It halves the side of each that is most in excess, if that is over 1 and
// the side is no segment. It calls added with each new point before it goes on,
// stops if that returns false, and reports whether it added any.
func (t *Triangulation) Refine(excess func(corners [3]int32) [3]float64, added func(geom.Vec2) bool) bool {
	t.crossed = t.crossed[:0]
	for i := range t.edges {
		if e := Edge(i); t.edges[e].inside && !t.edges[e].seen && t.leads(e) {
			t.crossed = append(t.crossed, e)
			for _, side := range t.sides(e) {
				t.edges[side].seen = true
			}
		}
	}
	before := len(t.Points)
	for _, e := range t.crossed {
		if !t.edges[e].seen { // changed in this pass, and so left to the next
			continue
		}
		worst, most, by := none, 1.0, excess(t.corners(e))
		for i, side := range t.sides(e) {
			if by[i] > most && !t.edges[side].fixed {
				worst, most = side, by[i]
			}
		}
		if worst != none && t.halve(worst) && !added(t.Points[len(t.Points)-1]) {
			break
		}
	}
	return len(t.Points) > before
}

// halve splits an edge, unless its rounded middle would turn a triangle over.
func (t *Triangulation) halve(e Edge) bool {
	a, b := t.Points[t.from(e)], t.Points[t.to(e)]
	p := flushed(geom.Vec2{X: (a.X + b.X) / 2, Y: (a.Y + b.Y) / 2})
	for _, side := range [...]Edge{t.next(e), t.prev(e), t.next(e.Twin()), t.prev(e.Twin())} {
		if t.sideOf(side, p) <= 0 {
			return false
		}
	}
	t.splitEdge(e, t.addPoint(p))
	return true
}

// Improve flips edges of the region wherever that raises the lower merit of their
// two triangles, starting from those whose merit is under enough. It leaves
// those for Refine to look at again, and returns the lowest merit that it started from.
func (t *Triangulation) Improve(merit func(corners [3]int32) float64, enough float64) (lowest float64) {
	lowest = enough
	for i := range t.edges {
		if e := Edge(i); t.edges[e].inside && t.leads(e) {
			if m := merit(t.corners(e)); m < enough {
				lowest, t.edges[e].seen = min(lowest, m), false
				t.suspects = append(t.suspects, e, t.next(e), t.prev(e))
			}
		}
	}
	for flips := 4*len(t.suspects) + 100; len(t.suspects) > 0; {
		e := t.suspects[len(t.suspects)-1]
		t.suspects = t.suspects[:len(t.suspects)-1]
		if t.edges[e].fixed || flips == 0 {
			continue
		}
		a, b, c, d := t.from(e), t.to(e), t.apex(e), t.apex(e.Twin())
		if orient(t.Points[a], t.Points[d], t.Points[c]) <= 0 || orient(t.Points[b], t.Points[c], t.Points[d]) <= 0 {
			continue
		}
		now := min(merit([3]int32{a, b, c}), merit([3]int32{b, a, d}))
		if now < enough && min(merit([3]int32{a, d, c}), merit([3]int32{b, c, d})) > now+1e-6 {
			t.suspects = append(t.suspects, t.next(e), t.prev(e), t.next(e.Twin()), t.prev(e.Twin()))
			t.flip(e)
			flips--
		}
	}
	return lowest
}
