// Package cdt builds and refines constrained Delaunay triangulations.
//
// Points go in first, in an order that is random in the large and local in the
// small, then the segments, in random order. Both take about n log n steps.
// The random numbers are seeded, so the result is always the same.
package cdt

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
)

// Edge is one direction of an edge. Its triangle lies on its left.
type Edge int32

const none Edge = -1

// Twin returns the other direction.
func (e Edge) Twin() Edge { return e ^ 1 }

// Winding counts the loops around a place, in two independent sets.
type Winding struct{ Outlines, Holes int32 }

func (w Winding) plus(v Winding) Winding { return Winding{w.Outlines + v.Outlines, w.Holes + v.Holes} }
func (w Winding) negated() Winding       { return Winding{-w.Outlines, -w.Holes} }

// Segment must appear in the triangulation.
type Segment struct {
	From, To int32   // indices of points
	Step     Winding // what crossing it from right to left adds
}

type halfEdge struct {
	from   int32
	next   Edge
	step   Winding
	fixed  bool // part of a segment
	inside bool // its triangle is in the region
	seen   bool // Refine has passed its triangle
}

// Triangulation covers a rectangle far larger than its points. The zero value
// is ready for Build, which reuses its memory.
type Triangulation struct {
	// Points are those given to Build, the four corners of the rectangle, and
	// then the points added since.
	Points []geom.Vec2

	Merged  int     // how many of the given points gave way to another
	Split   int     // how often a segment had to pass through a point
	Crossed []int32 // the ends of the segments that cross

	edges  []halfEdge
	out    []Edge  // an edge that leaves each point
	alias  []int32 // the point that stands for each given point
	corner int32   // the first corner of the rectangle
	snap   float64
	random uint64
	steps  int64 // what is left of the work allowed
	spare  int   // how many more crossings are allowed

	suspects, left, right, crossed []Edge
	pending                        []Segment
	order                          []rankedPoint
	visits                         []visit
}

// MaxCoordinate keeps the products in the predicates finite.
const MaxCoordinate = 1e30

var (
	errCoordinate = errors.New("a coordinate is not a number, or is too large")
	errTangled    = fmt.Errorf("the loops cross or overlap too often: %w", fabkit.ErrLimit)
)

// Build triangulates points and segments, and keeps the region whose winding
// satisfies inside. A point within snap of another is merged with it, and a
// segment bends to pass through a point that close. Where segments cross, a
// point is added, up to maxCrossings times.
func (t *Triangulation) Build(points []geom.Vec2, segments []Segment, snap float64, maxCrossings int, inside func(Winding) bool) error {
	n := len(points) + 4
	t.Points = append(slices.Grow(t.Points[:0], n), points...)
	t.edges, t.out, t.alias = slices.Grow(t.edges[:0], 6*n), slices.Grow(t.out[:0], n), slices.Grow(t.alias[:0], n)
	t.Merged, t.Split, t.Crossed = 0, 0, t.Crossed[:0]
	t.random, t.spare = 1, maxCrossings
	t.steps = 20_000_000 + 400*int64(len(points)+len(segments))
	low, high := geom.Vec2{X: math.Inf(1), Y: math.Inf(1)}, geom.Vec2{X: math.Inf(-1), Y: math.Inf(-1)}
	for i, p := range points {
		if !(math.Abs(p.X) <= MaxCoordinate && math.Abs(p.Y) <= MaxCoordinate) {
			return errCoordinate
		}
		p = flushed(p)
		t.Points[i] = p
		low, high = geom.Vec2{X: min(low.X, p.X), Y: min(low.Y, p.Y)}, geom.Vec2{X: max(high.X, p.X), Y: max(high.Y, p.Y)}
		t.out, t.alias = append(t.out, none), append(t.alias, int32(i))
	}
	if len(points) == 0 {
		return nil
	}
	// Segments that differ only by rounding would cross again at every crossing.
	t.snap = max(snap, 1e-13*max(-low.X, -low.Y, high.X, high.Y))
	t.enclose(low, high)
	near := t.corner
	for _, p := range t.insertionOrder(points, low, high) {
		near = t.insert(p.index, near)
		t.alias[p.index] = near
		if near != p.index {
			t.Merged++
		}
		if t.steps < 0 {
			return errTangled
		}
	}
	if err := t.constrain(segments); err != nil {
		return err
	}
	t.classify(inside)
	return nil
}

// enclose starts with the two triangles of the rectangle.
func (t *Triangulation) enclose(low, high geom.Vec2) {
	margin := 16*max(high.X-low.X, high.Y-low.Y) + 1e-6*max(-low.X, -low.Y, high.X, high.Y) + 4*t.snap + 1e-30
	a := t.addPoint(geom.Vec2{X: low.X - margin, Y: low.Y - margin})
	b := t.addPoint(geom.Vec2{X: high.X + margin, Y: low.Y - margin})
	c := t.addPoint(geom.Vec2{X: high.X + margin, Y: high.Y + margin})
	d := t.addPoint(geom.Vec2{X: low.X - margin, Y: high.Y + margin})
	t.corner = a
	ab, bc, cd, da, ca := t.addEdge(a, b), t.addEdge(b, c), t.addEdge(c, d), t.addEdge(d, a), t.addEdge(c, a)
	t.link(ab, bc, ca)
	t.link(cd, da, ca.Twin())
	for _, e := range [...]Edge{ab, bc, cd, da} {
		t.fix(e, Winding{})
	}
}

// A visit is a triangle that classify has yet to look at.
type visit struct {
	edge    Edge
	winding Winding
}

// classify spreads the winding from the rim inwards.
func (t *Triangulation) classify(inside func(Winding) bool) {
	t.visits = append(t.visits[:0], visit{})
	for len(t.visits) > 0 {
		v := t.visits[len(t.visits)-1]
		t.visits = t.visits[:len(t.visits)-1]
		if t.edges[v.edge].seen {
			continue
		}
		in := inside(v.winding)
		for _, e := range t.sides(v.edge) {
			t.edges[e].seen, t.edges[e].inside = true, in
			if twin := &t.edges[e.Twin()]; twin.next != none && !twin.seen {
				t.visits = append(t.visits, visit{e.Twin(), v.winding.plus(twin.step)})
			}
		}
	}
	for i := range t.edges {
		t.edges[i].seen = false
	}
}

// Triangles yields the corners of the region's triangles, anticlockwise.
func (t *Triangulation) Triangles(yield func([3]int32) bool) {
	for i := range t.edges {
		if e := Edge(i); t.edges[e].inside && t.leads(e) && !yield(t.corners(e)) {
			return
		}
	}
}

// Boundary yields the ends of the edges that have the region only on their left.
func (t *Triangulation) Boundary(yield func(from, to int32) bool) {
	for i := range t.edges {
		if e := Edge(i); t.edges[e].inside && !t.edges[e.Twin()].inside && !yield(t.from(e), t.to(e)) {
			return
		}
	}
}

// leads picks one of the three edges of each triangle.
func (t *Triangulation) leads(e Edge) bool { return e < t.next(e) && e < t.prev(e) }

func (t *Triangulation) from(e Edge) int32    { return t.edges[e].from }
func (t *Triangulation) to(e Edge) int32      { return t.edges[e^1].from }
func (t *Triangulation) next(e Edge) Edge     { return t.edges[e].next }
func (t *Triangulation) prev(e Edge) Edge     { return t.next(t.next(e)) }
func (t *Triangulation) apex(e Edge) int32    { return t.to(t.next(e)) }
func (t *Triangulation) sides(e Edge) [3]Edge { return [3]Edge{e, t.next(e), t.prev(e)} }

func (t *Triangulation) corners(e Edge) [3]int32 { return [3]int32{t.from(e), t.to(e), t.apex(e)} }

func (t *Triangulation) addPoint(p geom.Vec2) int32 {
	t.Points, t.out = append(t.Points, p), append(t.out, none)
	return int32(len(t.Points) - 1)
}

func (t *Triangulation) addEdge(from, to int32) Edge {
	t.edges = append(t.edges, halfEdge{from: from, next: none}, halfEdge{from: to, next: none})
	return Edge(len(t.edges) - 2)
}

// link makes a triangle of three edges. It is in the region if that of a was.
func (t *Triangulation) link(a, b, c Edge) {
	ea, eb, ec := &t.edges[a], &t.edges[b], &t.edges[c]
	ea.next, eb.next, ec.next = b, c, a
	eb.inside, ec.inside = ea.inside, ea.inside
	ea.seen, eb.seen, ec.seen = false, false, false
	t.out[ea.from], t.out[eb.from], t.out[ec.from] = a, b, c
}

func (t *Triangulation) fix(e Edge, step Winding) {
	h, twin := &t.edges[e], &t.edges[e.Twin()]
	h.fixed, twin.fixed = true, true
	h.step = h.step.plus(step)
	twin.step = h.step.negated()
}

// below returns a random number from 0 to n-1.
func (t *Triangulation) below(n int) int {
	t.random = t.random*6364136223846793005 + 1442695040888963407
	return int((t.random >> 32) * uint64(n) >> 32)
}
