package step

import (
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/nurbs"
)

// maxHolesRoundSeam bounds the search for a free stretch, which compares all pairs.
const maxHolesRoundSeam = 1000

// findClosures marks where a surface meets itself, though the source does not say so.
func (o *outline) findClosures() {
	for d := range o.ranges {
		r := &o.ranges[d]
		if r.Closed || math.IsInf(period(*r)+period(o.ranges[1-d]), 0) {
			continue
		}
		r.Closed = !slices.ContainsFunc([]float64{0.37, 0.71, 0, 1}, func(share float64) bool {
			return !coincide(o.pointAt(d, r.Min, share), o.pointAt(d, r.Max, share))
		})
	}
}

// freeStretch returns the widest stretch of a closed direction that no loop
// enters. Its width is 0 if there is none.
func (o *outline) freeStretch(d int) (start, width float64) {
	if len(o.loops) > maxHolesRoundSeam {
		return 0, 0
	}
	turn, margin := period(o.ranges[d]), o.step[d]/4
	for _, before := range o.loops {
		from, free := before.hi[d]+margin, turn
		for _, l := range o.loops {
			past := from - l.lo[d] - turn*math.Floor((from-l.lo[d])/turn)
			if past < l.hi[d]-l.lo[d] {
				free = 0
			}
			free = min(free, turn-past-margin)
		}
		if free > width {
			start, width = from, free
		}
	}
	return start, width
}

// crossesClosure reports whether a loop passes over the line where the surface
// meets itself without being periodic, and does not go all the way round.
func (o *outline) crossesClosure(d int) bool {
	r := o.ranges[d]
	if !r.Closed || r.Periodic || o.round[d] && !o.holed {
		return false
	}
	near := 1e-5 * period(r)
	turns := func(t float64) float64 { return math.Floor((t - r.Min) / period(r)) }
	return slices.ContainsFunc(o.loops, func(l tracedLoop) bool { return turns(l.lo[d]+near) < turns(l.hi[d]-near) })
}

// repeatAcrossClosure makes a B-surface periodic where the face needs that, so
// that it can be opened elsewhere.
func (o *outline) repeatAcrossClosure(spline *nurbs.Surface) *nurbs.Surface {
	for d := range 2 {
		bases := basesOf(spline)
		o.ranges[d].Periodic = bases[d].Periodic // an evaluator repeats any that is closed
		if !o.crossesClosure(d) {
			continue
		}
		points, weights := spline.ControlPoints()
		if weights != nil && !slices.Equal(rowOf(spline, weights, d, 0), rowOf(spline, weights, d, bases[d].Len()-1)) {
			continue
		}
		bases[d].Periodic = true
		if repeating, err := nurbs.NewSurface(bases[0], bases[1], points, weights); err == nil {
			spline, o.ranges[d].Periodic = repeating, true
		}
	}
	return spline
}

func basesOf(spline *nurbs.Surface) [2]nurbs.Basis {
	u, v := spline.Bases()
	return [2]nurbs.Basis{u, v}
}

// rowOf returns those points or weights of a surface that have an index in direction d.
func rowOf[T any](spline *nurbs.Surface, all []T, d, index int) (row []T) {
	_, v := spline.Bases()
	for i, item := range all {
		if [2]int{i / v.Len(), i % v.Len()}[d] == index {
			row = append(row, item)
		}
	}
	return row
}

// cutAtSeam notes a cut wherever an edge passes over the line at which a surface
// is opened. Readers cut it there themselves, but far less accurately.
func (c *converter) cutAtSeam(o *outline, d int, seam float64) {
	const halvings, shortest = 40, 20 // a piece, in reaches
	turn := period(o.ranges[d])
	past := func(at uv) float64 { return math.Remainder(at[d]-seam, turn) }
	for _, course := range o.courses {
		e, reach, steps := course.edge, c.reach(course.edge), len(course.places)-1
		for i, before := range course.places[:steps] {
			after := course.places[i+1]
			if past(before) < 0 == (past(after) < 0) || math.Abs(past(before)-past(after)) > turn/4 ||
				o.poleAt(before, d) != 0 || o.poleAt(after, d) != 0 || max(math.Abs(past(before)), math.Abs(past(after))) < 1e-4*turn {
				continue
			}
			from, to := course.parameter(i, steps), course.parameter(i+1, steps)
			for range halvings {
				middle := (from + to) / 2
				if at := o.locate(e.point(middle), []uv{before}, reach); past(at) < 0 == (past(before) < 0) {
					from = middle
				} else {
					to = middle
				}
			}
			if p := e.point(from); c.budget.Spend(halvings) && e.distanceFromEnds(p) > shortest*reach {
				o.cuts = append(o.cuts, cut{e, from, p})
			}
		}
	}
}

// sewBall gives a seam from pole to pole to a spline that is whole but for
// holes. Readers would otherwise take a hole for the face, or leave it open.
func (f *face) sewBall(o *outline) bool {
	spline, isSpline := f.geometry.(splineSurface)
	d := slices.Index(o.round[:], true)
	if !isSpline || !o.holed || len(o.poles) != 2 || d < 0 || o.crossesClosure(d) {
		return false
	}
	if _, width := o.freeStretch(d); width == 0 && len(o.loops) > 0 || o.touchesPole(d) {
		return false
	}
	points, weights := spline.ControlPoints()
	points = rowOf(spline.Surface, points, d, 0)
	curve, err := nurbs.NewCurve(basesOf(spline.Surface)[1-d], points, rowOf(spline.Surface, weights, d, 0))
	if err != nil {
		return false
	}
	seam := &edge{converted: exact(splineCurve{curve}), forward: true, ends: [2]geom.Vec3{points[0], points[len(points)-1]}}
	f.loops = slices.DeleteFunc(f.loops, func(l loop) bool { return len(l.uses) == 0 })
	f.loops = append(f.loops, loop{uses: []use{{edge: seam}, {edge: seam, reversed: true}}})
	return true
}

func (o *outline) touchesPole(d int) bool {
	return slices.ContainsFunc(o.loops, func(l tracedLoop) bool { return o.poleAt(l.lo, d) != 0 || o.poleAt(l.hi, d) != 0 })
}

const holedTrap = "is all of a closed surface but for holes, and cannot be given a seam"

// trap says why readers are known to take a face for another, if they are.
func (o *outline) trap() string {
	for d, r := range o.ranges {
		if o.crossesClosure(d) {
			return "crosses the line where its surface meets itself"
		}
		for _, l := range o.loops {
			if l.winding[d] != 0 && (l.winding[1-d] != 0 || l.winding[d]*l.winding[d] > 1) {
				return "winds round its surface in both directions"
			}
		}
		if o.round[d] && o.touchesPole(d) {
			return "goes all round its surface, and has an edge through a pole"
		}
		if r.Closed && o.ranges[1-d].Closed && o.hi[d]-o.lo[d] > 1.001*period(r) {
			return "spreads over more than a turn of its surface"
		}
	}
	return ""
}
