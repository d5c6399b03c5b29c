package cdt

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/fabkit/fabkit/geom"
)

type rankedPoint struct {
	rank  uint64
	index int32
}

// insertionOrder deals the points into rounds, each about four times the one
// before, and sorts each round along a Hilbert curve. Equal points share a
// round, so the first of them stands for the rest.
func (t *Triangulation) insertionOrder(points []geom.Vec2, low, high geom.Vec2) []rankedPoint {
	t.order = slices.Grow(t.order[:0], len(points))
	levels := min(2*bits.Len(uint(len(points))), 28)
	scale := float64(int(1)<<levels-1) / max(high.X-low.X, high.Y-low.Y, 1e-100)
	for i := range points {
		p := t.Points[i]
		place := hilbert(uint32((p.X-low.X)*scale), uint32((p.Y-low.Y)*scale), levels)
		hash := (place + 1) * 0x9e3779b97f4a7c15
		hash = (hash ^ hash>>29) * 0xbf58476d1ce4e5b9
		round := uint64(32 - bits.LeadingZeros64(hash)/2)
		t.order = append(t.order, rankedPoint{round<<56 | place, int32(i)})
	}
	slices.SortFunc(t.order, func(a, b rankedPoint) int {
		if a.rank != b.rank {
			return cmp.Compare(a.rank, b.rank)
		}
		return int(a.index - b.index)
	})
	return t.order
}

// hilbert returns how far along the curve a cell of a grid of 2^levels squared is.
func hilbert(x, y uint32, levels int) (place uint64) {
	for level := levels - 1; level >= 0; level-- {
		right, up := x>>level&1, y>>level&1
		place = place<<2 | uint64(3*right^up)
		turn := up - 1 // all ones in the lower half
		mirror := turn & -right
		swap := (x ^ y) & turn
		x, y = x^swap^mirror, y^swap^mirror
	}
	return place
}

// locate walks from an edge to the triangle that holds p. If p is on one of
// its sides, that is the edge returned. The choice between two ways on is
// random, because a fixed rule can go round in circles.
func (t *Triangulation) locate(p geom.Vec2, e Edge) (at Edge, onEdge bool) {
	side := t.sideOf(e, p)
	if side < 0 {
		e, side = e.Twin(), -side
	}
	for {
		t.steps--
		first, second := t.next(e), t.prev(e)
		if t.below(2) == 0 {
			first, second = second, first
		}
		s1 := t.sideOf(first, p)
		if s1 < 0 {
			e, side = first.Twin(), -s1
			continue
		}
		switch s2 := t.sideOf(second, p); {
		case s2 < 0:
			e, side = second.Twin(), -s2
		case s1 == 0:
			return first, true
		case s2 == 0:
			return second, true
		default:
			return e, side == 0
		}
	}
}

func (t *Triangulation) sideOf(e Edge, p geom.Vec2) float64 {
	return orient(t.Points[t.from(e)], t.Points[t.to(e)], p)
}

// insert adds a point, searching from one nearby. It returns the point, or the
// one already in its place.
func (t *Triangulation) insert(point, near int32) int32 {
	p := t.Points[point]
	e, onEdge := t.locate(p, t.out[near])
	for _, side := range t.sides(e) {
		if v := t.from(side); distanceSquared(p, t.Points[v]) <= t.snap*t.snap {
			return v
		}
		if twin := side.Twin(); t.snap > 0 && t.next(twin) != none {
			if v := t.apex(twin); distanceSquared(p, t.Points[v]) <= t.snap*t.snap {
				return v
			}
		}
	}
	if onEdge {
		t.splitEdge(e, point)
	} else {
		t.splitTriangle(e, point)
	}
	return point
}

func (t *Triangulation) splitTriangle(ab Edge, p int32) {
	bc, ca := t.next(ab), t.prev(ab)
	pa, pb, pc := t.addEdge(p, t.from(ab)), t.addEdge(p, t.from(bc)), t.addEdge(p, t.from(ca))
	t.link(ab, pb.Twin(), pa)
	t.link(bc, pc.Twin(), pb)
	t.link(ca, pa.Twin(), pc)
	t.suspects = append(t.suspects, ab, bc, ca)
	t.legalise(false)
}

func (t *Triangulation) splitEdge(ab Edge, p int32) {
	ba := ab.Twin()
	bc, ca, ad, db := t.next(ab), t.prev(ab), t.next(ba), t.prev(ba)
	pb, pc, pd := t.addEdge(p, t.to(ab)), t.addEdge(p, t.from(ca)), t.addEdge(p, t.from(db))
	if t.edges[ab].fixed {
		t.fix(pb, t.edges[ab].step)
	}
	t.edges[ba].from = p
	t.link(ca, ab, pc)
	t.link(bc, pc.Twin(), pb)
	t.link(ad, pd.Twin(), ba)
	t.link(db, pb.Twin(), pd)
	t.suspects = append(t.suspects, bc, ca, ad, db)
	t.legalise(false)
}

// legalise flips suspect edges until the triangulation is Delaunay again. Around
// a new point only the edges that face it can be wrong; else all four can.
func (t *Triangulation) legalise(allFour bool) {
	for len(t.suspects) > 0 {
		ab := t.suspects[len(t.suspects)-1]
		t.suspects = t.suspects[:len(t.suspects)-1]
		if t.edges[ab].fixed {
			continue
		}
		ba := ab.Twin()
		bc, ad := t.next(ab), t.next(ba)
		ca, db := t.next(bc), t.next(ad)
		if !inCircle(t.Points[t.from(ab)], t.Points[t.from(ba)], t.Points[t.from(ca)], t.Points[t.from(db)]) {
			continue
		}
		t.steps--
		t.flip(ab)
		t.suspects = append(t.suspects, ad, db)
		if allFour {
			t.suspects = append(t.suspects, bc, ca)
		}
	}
}

// flip turns an edge into the other diagonal of its two triangles.
func (t *Triangulation) flip(ab Edge) {
	ba := ab.Twin()
	bc, ca, ad, db := t.next(ab), t.prev(ab), t.next(ba), t.prev(ba)
	t.edges[ab].from, t.edges[ba].from = t.from(db), t.from(ca)
	t.link(ca, ad, ab)
	t.link(db, bc, ba)
}
