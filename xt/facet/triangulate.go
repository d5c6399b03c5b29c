package facet

import (
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/cdt"
	"github.com/fabkit/fabkit/xt/brep"
)

// triangulate fills the chart's loops, and leaves the result in corners and kept.
func (w *worker) triangulate() error {
	const seamAttempts = 3
	c := &w.chart
	w.traced = append(w.traced[:0], c.segments...)
	for attempt := 0; ; attempt++ {
		c.nodes, c.segments = c.nodes[:c.traced], append(c.segments[:0], w.traced...)
		seamed, err := c.unroll(w, attempt)
		if err == nil {
			err = w.build(seamed)
		}
		if err != nil {
			return err
		}
		if w.intact || !seamed || attempt == seamAttempts-1 {
			break
		}
	}
	if !w.intact {
		w.askToUntangle()
	}
	if c.kind != brep.SurfacePlane {
		if err := w.refine(); err != nil {
			return err
		}
		w.cdt.Improve(w.merit, 0.9)
	}
	w.kept = slices.AppendSeq(w.kept[:0], w.cdt.Triangles)
	return nil
}

// build makes the first triangulation, and finds out whether it is intact: whether
// its boundary is exactly the segments.
func (w *worker) build(seamed bool) error {
	c := &w.chart
	if !seamed && c.area() < 0 {
		return errInsideOut
	}
	curved := c.kind != brep.SurfacePlane
	if curved {
		if err := w.measureFace(); err != nil {
			return err
		}
	}
	w.layOut()
	outline := len(w.plane)
	if curved {
		if err := w.addGrid(); err != nil {
			return err
		}
	}
	w.tangled = false
	err := w.cdt.Build(w.plane, w.sides, 0, 1000+len(w.sides), func(at cdt.Winding) bool {
		w.tangled = w.tangled || at.Outlines < 0 || at.Outlines > 1
		return at.Outlines > 0
	})
	if err != nil {
		return errTangled
	}
	// A crossing is on no edge, so it moves to the nearest end of its segments.
	w.corners = append(w.corners, node{}, node{}, node{}, node{})
	for i, p := range w.cdt.Points[len(w.corners):] {
		w.corners = append(w.corners, w.corners[w.nearestCrossed(p, i, outline)])
	}
	sides := 0
	for range w.cdt.Boundary {
		sides++
	}
	w.intact = !w.tangled && len(w.cdt.Crossed) == 0 && w.cdt.Merged == 0 && sides == len(w.sides)
	return nil
}

func (c *chart) area() (sum float64) {
	for _, l := range c.loops {
		sum += l.area
	}
	return sum
}

// nearestCrossed returns the point of the outline nearest to p among the ends of
// the segments of a crossing, and of those recorded next to it.
func (w *worker) nearestCrossed(p geom.Vec2, crossing, outline int) (nearest int32) {
	const reach = 64
	ends, least := w.cdt.Crossed, math.Inf(1)
	for _, end := range ends[max(4*crossing-reach, 0):min(4*crossing+reach, len(ends))] {
		if d := w.cdt.Points[end].Distance(p); int(end) < outline && d < least {
			nearest, least = end, d
		}
	}
	return nearest
}

// layOut gives each place of the outline a point in the plane.
func (w *worker) layOut() {
	c := &w.chart
	w.plane, w.corners, w.sides = w.plane[:0], w.corners[:0], w.sides[:0]
	w.placed = append(w.placed[:0], make([]placement, len(c.nodes))...)
	var copies map[place]int32 // of the nodes on a seam
	point := func(p place) int32 {
		first, index := &w.placed[p.node], int32(len(w.plane))
		switch known, ok := copies[p]; {
		case !first.done:
			*first = placement{true, p.turns, index}
		case first.turns == p.turns:
			return first.point
		case ok:
			return known
		case copies == nil:
			copies = map[place]int32{p: index}
		default:
			copies[p] = index
		}
		w.plane, w.corners = append(w.plane, w.toPlane(c.at(p))), append(w.corners, c.nodes[p.node])
		return index
	}
	for _, s := range c.segments {
		w.sides = append(w.sides, cdt.Segment{From: point(s.from), To: point(s.to), Step: cdt.Winding{Outlines: 1}})
	}
}

// A placement is where a node was first laid out.
type placement struct {
	done  bool
	turns [2]int32
	point int32
}

// askToUntangle asks for finer edges where chords cross, though their curves do not.
func (w *worker) askToUntangle() {
	c := &w.chart
	if len(w.cdt.Crossed) == 0 && w.tangled {
		c.askAll() // a whole loop lies beyond a chord
	}
	crossed := make([]bool, len(w.cdt.Points))
	for _, end := range w.cdt.Crossed {
		crossed[end] = true
	}
	for i, side := range w.sides {
		s := c.segments[i]
		if crossed[side.From] && crossed[side.To] && s.edge != nil && (s.edge.kind != brep.CurveLine || c.kind != brep.SurfacePlane) {
			c.ask(s, 2)
		}
	}
}

// addCorner evaluates the surface under a new point of the plane.
func (w *worker) addCorner(p geom.Vec2) error {
	n := w.chart.nodeAt(w.fromPlane(p))
	if w.corners = append(w.corners, n); !inRange(n.p) || !n.normal.IsFinite() {
		return errNotEvaluated
	}
	if len(w.corners)%256 == 0 {
		return w.stop()
	}
	return nil
}

// refine halves the sides that the grid has left outside the tolerance.
func (w *worker) refine() (err error) {
	// A crease never gets within the angle, so that is given up sooner.
	const passes, passesForAngle = 16, 3
	c := &w.chart
	added := func(p geom.Vec2) bool {
		if err = w.addCorner(p); err == nil {
			err = w.hold(2 * (len(w.corners) - len(w.sides) - 4))
		}
		return err == nil
	}
	for pass := 0; pass < passes && err == nil; pass++ {
		excess := func(corners [3]int32) [3]float64 {
			return c.excess([3]*node{&w.corners[corners[0]], &w.corners[corners[1]], &w.corners[corners[2]]}, pass < passesForAngle)
		}
		if !w.cdt.Refine(excess, added) {
			break
		}
	}
	return err
}

// excess returns each side's error as a multiple of what is allowed. It goes by
// the normals at the corners, which the grid has put close enough to tell.
func (c *chart) excess(corners [3]*node, angleToo bool) (by [3]float64) {
	var sags [3]float64
	for i, a := range corners {
		b := corners[(i+1)%3]
		d := b.foot.Sub(a.foot)
		sags[i] = (math.Abs(a.normal.Dot(d)) + math.Abs(b.normal.Dot(d))) / (8 * c.chord)
	}
	// The middle of a triangle can sag more than any of its sides.
	middle := (sags[0] + sags[1] + sags[2]) * 4 / 9
	scale := max(1, middle/max(sags[0], sags[1], sags[2], 1e-9)) * 0.98
	for i, a := range corners {
		b := corners[(i+1)%3]
		if a.pole || b.pole { // such a side has a twin that would not be halved with it
			continue
		}
		by[i] = sags[i] * scale
		if angleToo && a.foot.Distance(b.foot) > 4*c.shortest() {
			by[i] = max(by[i], turnBetween(a.normal, b.normal)/(2*c.angle))
		}
	}
	return by
}

// merit is the cosine between a triangle and the surface under it. A sliver that
// is the right way up in the plane can be on edge, or over, in space.
func (w *worker) merit(corners [3]int32) float64 {
	a, b, c := &w.corners[corners[0]], &w.corners[corners[1]], &w.corners[corners[2]]
	if a.p == b.p || b.p == c.p || c.p == a.p {
		return 1
	}
	facing, normal := b.p.Sub(a.p).Cross(c.p.Sub(a.p)), a.normal.Add(b.normal).Add(c.normal)
	return facing.Dot(normal) / math.Sqrt(max(facing.Dot(facing)*normal.Dot(normal), 1e-200))
}
