package takeoff

import (
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt/brep"
)

// exact is how far a line or arc may stray from a curve and still be that curve, mm.
const exact = slack / 5

// A tracer turns the boundary of a plate's side into lines and arcs.
type tracer struct {
	solid     *solid
	toPlate   geom.Frame
	tolerance float64
	deviation float64 // the most so far, if beyond exact
}

// contoursOf returns the boundary of a side, with the material to its left. It
// leaves out the mouths of holes, and the edges that only divide the side.
func (t *tracer) contoursOf(front side) (contours []geom.Path, ok bool) {
	s := t.solid
	done := map[brep.Fin]bool{}
	for _, f := range front.faces {
		for start := range f.fins() {
			other := s.across(start)
			if other == nil {
				return nil, false
			}
			if done[start] || front.has[other] || other.hole != nil {
				continue
			}
			var edges []geom.Edge
			for fin := start; len(edges) == 0 || fin != start; fin = t.after(fin, front) {
				if fin.IsNull() || done[fin] {
					return nil, false
				}
				done[fin] = true
				edges, ok = t.appendFin(edges, fin)
				if !ok {
					return nil, false
				}
			}
			contour := t.join(edges)
			if s.placement.Det() < 0 {
				contour.Reverse()
			}
			contours = append(contours, contour)
		}
	}
	return contours, len(contours) > 0
}

// after returns the fin that continues the boundary of a side, or null.
func (t *tracer) after(fin brep.Fin, front side) brep.Fin {
	next := fin.Next()
	for turns := 0; front.has[t.solid.across(next)]; turns++ {
		if turns > 2*len(front.faces)+16 || !t.solid.budget.Spend(1) {
			return brep.Fin{}
		}
		next = next.Other().Next()
	}
	return next
}

func (t *tracer) appendFin(edges []geom.Edge, fin brep.Fin) ([]geom.Edge, bool) {
	span, err := fin.Span()
	if err != nil {
		return nil, false
	}
	c := curve{span: span, tracer: t}
	if fin.Edge().Curve().Kind() == brep.CurveLine {
		return append(edges, geom.Edge{From: c.at(span.From), To: c.at(span.To)}), true
	}
	return c.appendFit(edges)
}

// join makes a closed path of edges, with one edge for each line and arc.
func (t *tracer) join(edges []geom.Edge) geom.Path {
	for i := range edges {
		next := edges[(i+1)%len(edges)].From
		t.note(edges[i].To.Distance(next))
		edges[i].To = next
	}
	if circle, ok := wholeCircle(edges); ok {
		return circle
	}
	// Starting at a corner keeps the first and the last edge from being halves of one.
	for i := range edges {
		if !continues(edges[(i+len(edges)-1)%len(edges)], edges[i]) {
			edges = slices.Concat(edges[i:], edges[:i])
			break
		}
	}
	path := geom.Path{Closed: true}
	for len(edges) > 0 {
		n := 1
		for n < len(edges) && continues(edges[0], edges[n]) {
			n++
		}
		sweep := 0.0
		for _, e := range edges[:n] {
			sweep += math.Atan(e.Bulge)
		}
		path.Vertices = append(path.Vertices, geom.Vertex{Point: edges[0].From, Bulge: math.Tan(sweep)})
		edges = edges[n:]
	}
	return path
}

func (t *tracer) note(deviation float64) {
	if deviation > exact {
		t.deviation = max(t.deviation, deviation)
	}
}

// continues reports whether b lies on the line or circle of a, and runs the same way.
func continues(a, b geom.Edge) bool {
	arcA, isArcA := a.Arc()
	arcB, isArcB := b.Arc()
	if isArcA || isArcB {
		return isArcA && isArcB && a.Bulge*b.Bulge > 0 && arcA.Centre.Distance(arcB.Centre)+math.Abs(arcA.Radius-arcB.Radius) <= exact
	}
	along := a.To.Sub(a.From).Unit()
	return along.Dot(b.To.Sub(b.From)) > 0 && math.Abs(along.Cross(b.To.Sub(a.From))) <= exact/2
}

// wholeCircle returns edges that all lie on one circle as two half circles.
func wholeCircle(edges []geom.Edge) (geom.Path, bool) {
	arc, isArc := edges[0].Arc()
	if !isArc || slices.ContainsFunc(edges, func(e geom.Edge) bool { return !continues(edges[0], e) }) {
		return geom.Path{}, false
	}
	circle := geom.Circle(nil, arc.Centre, arc.Radius)
	if arc.Sweep < 0 {
		circle.Reverse()
	}
	return circle, true
}
