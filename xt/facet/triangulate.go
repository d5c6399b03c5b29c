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
		if !w.tangled && w.cdt.Split == 0 || !seamed || attempt == seamAttempts-1 {
			break
		}
	}
	if !w.intact {
		w.requestSplitsAtCrossings()
	}
	w.tilted = false
	if c.kind != brep.SurfacePlane {
		if err := w.refine(); err != nil {
			return err
		}
	}
	w.kept = slices.AppendSeq(w.kept[:0], w.cdt.Triangles)
	if w.tilted {
		w.requestSplitsForTilt()
	}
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
	w.intact = !w.tangled && w.cdt.Merged+w.cdt.Split == 0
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
	room := len(c.segments) + 4
	w.plane, w.corners, w.sides = slices.Grow(w.plane[:0], room), slices.Grow(w.corners[:0], room), slices.Grow(w.sides[:0], room)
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
	w.findEdgesAt()
}

// findEdgesAt notes the edges at each point. All points along a pole are one, and
// have the same.
func (w *worker) findEdgesAt() {
	w.edgesAt = append(w.edgesAt[:0], make([][2]*edge, len(w.plane))...)
	segments := w.chart.segments
	for i, side := range w.sides {
		if e := segments[i].edge; e != nil {
			w.edgesAt[side.To][0] = e
		} else if w.corners[side.From].pole && w.corners[side.To].pole {
			w.edgesAt[side.To][0] = w.edgesAt[side.From][0]
		}
	}
	for i, side := range slices.Backward(w.sides) {
		if e := segments[i].edge; e != nil {
			w.edgesAt[side.From][1] = e
		} else if w.corners[side.From].pole && w.corners[side.To].pole {
			w.edgesAt[side.From][1] = w.edgesAt[side.To][1]
		}
	}
}

// A placement is where a node was first laid out.
type placement struct {
	done  bool
	turns [2]int32
	point int32
}

// requestSplitsAtCrossings asks for finer edges where chords cross, though their curves do not.
func (w *worker) requestSplitsAtCrossings() {
	c := &w.chart
	if len(w.cdt.Crossed) == 0 && w.tangled && w.face.edgeDoublings < maxEdgeDoublings {
		w.face.edgeDoublings++
		c.requestFinerEdges() // a whole loop lies beyond a chord
	}
	crossed := make([]bool, len(w.cdt.Points))
	for _, end := range w.cdt.Crossed {
		crossed[end] = true
	}
	for i, side := range w.sides {
		s := c.segments[i]
		if crossed[side.From] && crossed[side.To] && s.edge != nil && (s.edge.kind != brep.CurveLine || c.kind != brep.SurfacePlane) {
			c.requestSplit(s, 2)
		}
	}
}

// addCorner evaluates the surface under a new point of the plane.
func (w *worker) addCorner(p geom.Vec2) error {
	n := w.chart.nodeAt(w.fromPlane(p))
	w.corners = append(w.corners, n)
	if !inRange(n.p) || !n.normal.IsFinite() {
		return errNotEvaluated
	}
	if len(w.corners)%256 == 0 {
		return w.stop()
	}
	return nil
}
