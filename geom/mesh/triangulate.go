package mesh

import (
	"fmt"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/cdt"
)

// A Region is the part of the plane that lies in an outline and in no hole.
//
// A loop may run either way, and need not repeat its first point. Loops may
// touch, overlap and cross, and points may repeat or lie in line.
type Region struct {
	Outlines [][]geom.Vec2
	Holes    [][]geom.Vec2
	Lines    [][]geom.Vec2 // open polylines that no triangle may straddle
	Points   []geom.Vec2   // further corners for the triangles
}

// A Triangulation is a [Region] cut into triangles.
type Triangulation struct {
	// Points are those of the outlines, holes, lines and points, in that order,
	// and then the places where they cross. Not all need be used: of points that
	// coincide, the triangles use one.
	Points []geom.Vec2

	Triangles []Triangle  // anticlockwise
	Boundary  [][2]uint32 // the edges that have a triangle only on their left, in no order
}

// Triangulate returns the constrained Delaunay triangulation of a region, in
// about n log n steps. What is closer than a billionth of the region's size
// counts as touching.
//
// It fails if a coordinate is not finite or is beyond 1e30, and with
// [fabkit.ErrLimit] if the loops cross more often than the default Limits.Items.
func Triangulate(r Region) (*Triangulation, error) {
	var points []geom.Vec2
	var segments []cdt.Segment
	add := func(line []geom.Vec2, closed bool, step cdt.Winding) {
		first := int32(len(points))
		points = append(points, line...)
		for i := int32(1); int(i) < len(line); i++ {
			segments = append(segments, cdt.Segment{From: first + i - 1, To: first + i, Step: step})
		}
		if closed && len(line) > 1 {
			segments = append(segments, cdt.Segment{From: int32(len(points) - 1), To: first, Step: step})
		}
	}
	for _, loop := range r.Outlines {
		add(loop, true, cdt.Winding{Outlines: sense(loop)})
	}
	box := geom.EmptyBox2()
	for _, p := range points {
		box = box.Extend(p)
	}
	for _, loop := range r.Holes {
		add(loop, true, cdt.Winding{Holes: sense(loop)})
	}
	for _, line := range r.Lines {
		add(line, false, cdt.Winding{})
	}
	points = append(points, r.Points...)

	var t cdt.Triangulation
	snap := 1e-9 * max(box.Size().X, box.Size().Y)
	inside := func(w cdt.Winding) bool { return w.Outlines != 0 && w.Holes == 0 }
	if err := t.Build(points, segments, snap, fabkit.Limits{}.WithDefaults().Items, inside); err != nil {
		return nil, fmt.Errorf("mesh: %w", err)
	}
	return collect(&t, points), nil
}

// collect copies the result out, without the corners of the enclosing rectangle.
func collect(t *cdt.Triangulation, given []geom.Vec2) *Triangulation {
	index := func(i int32) uint32 {
		if int(i) >= len(given) {
			i -= 4
		}
		return uint32(i)
	}
	out := &Triangulation{Points: given}
	if len(given) > 0 {
		out.Points = append(given, t.Points[len(given)+4:]...)
	}
	for c := range t.Triangles {
		out.Triangles = append(out.Triangles, Triangle{index(c[0]), index(c[1]), index(c[2])})
	}
	for from, to := range t.Boundary {
		out.Boundary = append(out.Boundary, [2]uint32{index(from), index(to)})
	}
	return out
}

// sense is 1 for an anticlockwise loop and -1 for a clockwise one.
func sense(loop []geom.Vec2) int32 {
	area := 0.0
	for i := 2; i < len(loop); i++ {
		area += loop[i-1].Sub(loop[0]).Cross(loop[i].Sub(loop[0]))
	}
	if area < 0 {
		return -1
	}
	return 1
}
