package facet

import (
	"cmp"
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt/brep"
)

// A curved face is triangulated in the plane of two rulers, where one step of
// the mesh is one unit either way. Delaunay triangles there are long where the
// surface is straight, and the whole numbers are a grid of points to start from.

// measureFace fills the worker's rulers for the box of the outline.
func (w *worker) measureFace() error {
	c := &w.chart
	low, high := c.bounds(c.segments)
	widths := uv{high[0] - low[0], high[1] - low[1]}
	if !(widths[0] > 0 && widths[1] > 0) {
		return errNoArea
	}
	// A face may be far larger than its edges, as a ball with a small flat is.
	if len(c.nodes) > c.traced {
		box := geom.EmptyBox3()
		for _, n := range c.nodes {
			box = box.Extend(n.p)
		}
		middle, _ := c.pointNormal(low.lerp(high, 0.5))
		c.tolerance = c.covering(box.Extend(middle).Size().Length())
	}
	var lengths uv
	for k := range w.rulers {
		lines := 3
		if !c.isAnalytic() {
			w.knots = c.appendKnots(w.knots[:0], 1-k, low[1-k], high[1-k])
			lines = min(3+len(w.knots)/3, 9)
		}
		if c.kind == brep.SurfaceCylinder {
			lines = 1
		}
		var direction uv
		direction[k] = widths[k]
		s := w.newSurvey(c.tolerance, lines, 3, func(line int, t float64) probe {
			at := low.lerp(high, float64(line)/float64(max(lines-1, 1)))
			at[k] = t
			return c.probe(at, direction, widths)
		})
		w.knots = c.appendKnots(w.knots[:0], k, low[k], high[k])
		if err := s.measure(&w.rulers[k], low[k], high[k], w.knots); err != nil {
			return err
		}
		lengths[k] = s.length
	}
	for k := range w.rulers {
		r := &w.rulers[k]
		if r.total() > float64(w.triangles.Left()) {
			return errTooManyTriangles
		}
		if r.total() > 1 {
			steps := wholeSteps(0.995 * r.total()) // the survey errs a little on the high side
			if c.period[k] == 2*math.Pi {
				steps = byQuarters(steps, widths[k]) // as on the circles that bound it
			}
			r.stretch(float64(steps))
		} else { // keep the true proportions of a face that hardly bends
			r.stretch(max(r.total(), lengths[k]/max(lengths[0], lengths[1], resolution), 1e-3))
		}
	}
	return nil
}

func (w *worker) toPlane(at uv) geom.Vec2 {
	if w.chart.kind == brep.SurfacePlane {
		return geom.Vec2{X: at[0], Y: at[1]}
	}
	return geom.Vec2{X: w.rulers[0].stepsTo(at[0]), Y: w.rulers[1].stepsTo(at[1])}
}

func (w *worker) fromPlane(p geom.Vec2) uv {
	if w.chart.kind == brep.SurfacePlane {
		return uv{p.X, p.Y}
	}
	return uv{w.rulers[0].valueAt(p.X), w.rulers[1].valueAt(p.Y)}
}

// A rowMark is a stretch of a row of the grid that is too near a segment, or, with a
// step, the point where one crosses the row.
type rowMark struct {
	row  int32
	step int16 // of the winding
	near int16 // 1 where a stretch starts, -1 where it ends
	x    float64
}

// clearance is how far a point of the grid keeps from the outline, in steps.
const clearance = 0.35

// addGrid appends the points of the grid that lie well inside the outline.
func (w *worker) addGrid() error {
	columns, rows := w.rulers[0].total(), w.rulers[1].total()
	if columns < 2 || rows < 2 {
		return nil
	}
	w.marks = w.marks[:0]
	for _, s := range w.sides {
		w.markRows(w.plane[s.From], w.plane[s.To])
		if len(w.marks) > 4*w.triangles.Left()+1000 {
			return errTooManyTriangles
		}
	}
	slices.SortFunc(w.marks, func(a, b rowMark) int { return cmp.Or(cmp.Compare(a.row, b.row), cmp.Compare(a.x, b.x)) })
	count := 0
	for range w.gridPoints {
		count++
		if 2*count > w.triangles.Left() {
			return errTooManyTriangles
		}
	}
	if err := w.hold(2 * count); err != nil {
		return err
	}
	w.plane, w.corners = slices.Grow(w.plane, count+4), slices.Grow(w.corners, count+4)
	for p := range w.gridPoints {
		w.plane = append(w.plane, p)
		if err := w.addCorner(p); err != nil {
			return err
		}
	}
	return nil
}

func (w *worker) markRows(a, b geom.Vec2) {
	step := int16(1)
	if a.Y > b.Y {
		a, b = b, a
	} else {
		step = -1
	}
	xAt := func(y, level float64) float64 {
		if a.Y == b.Y {
			return level
		}
		return a.X + (b.X-a.X)*min(max((y-a.Y)/(b.Y-a.Y), 0), 1)
	}
	for y := math.Ceil(a.Y - clearance); y <= b.Y+clearance; y++ {
		x0, x1 := xAt(y-clearance, a.X), xAt(y+clearance, b.X)
		w.marks = append(w.marks,
			rowMark{row: int32(y), near: 1, x: min(x0, x1) - clearance},
			rowMark{row: int32(y), near: -1, x: max(x0, x1) + clearance})
		if a.Y <= y && y < b.Y {
			w.marks = append(w.marks, rowMark{row: int32(y), step: step, x: xAt(y, 0)})
		}
	}
}

func (w *worker) gridPoints(yield func(geom.Vec2) bool) {
	winding, near := 0, 0
	for i, m := range w.marks[:max(len(w.marks)-1, 0)] {
		winding, near = winding+int(m.step), near+int(m.near)
		if next := w.marks[i+1]; winding > 0 && near == 0 && next.row == m.row {
			for x := math.Floor(m.x) + 1; x < next.x; x++ {
				if !yield(geom.Vec2{X: x, Y: float64(m.row)}) {
					return
				}
			}
		}
	}
}
