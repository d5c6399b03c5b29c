package step

import (
	"cmp"
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
)

// Where an edge passes through a pole, its course in the parameters of the
// surface jumps. Readers can follow that only at a vertex, so the edge is cut.

// A cut is a vertex within an edge, which the source does not have.
type cut struct {
	edge  *edge
	at    float64
	point geom.Vec3
}

// findPoles lists the poles of the surface, within the face or not. An evaluator
// does not say where a closed spline, or an offset of one, shrinks to a point.
func (o *outline) findPoles() {
	for d := range o.ranges {
		r := &o.ranges[d]
		r.DegenerateMin = r.DegenerateMin || o.shrinksAt(d, r.Min)
		r.DegenerateMax = r.DegenerateMax || o.shrinksAt(d, r.Max)
		if r.DegenerateMin {
			o.allPoles = append(o.allPoles, o.pointAt(d, r.Min, 0))
		}
		if r.DegenerateMax {
			o.allPoles = append(o.allPoles, o.pointAt(d, r.Max, 0))
		}
	}
}

func (o *outline) shrinksAt(d int, t float64) bool {
	if o.ranges[d].Closed || !o.ranges[1-d].Closed || math.IsInf(t, 0) {
		return false
	}
	p := o.pointAt(d, t, 0)
	return coincide(p, o.pointAt(d, t, 0.37)) && coincide(p, o.pointAt(d, t, 0.71))
}

// pointAt returns the point at t in direction d, and at a share of the other range.
func (o *outline) pointAt(d int, t, share float64) geom.Vec3 {
	var at uv
	at[d], at[1-d] = t, o.ranges[1-d].Min+share*period(o.ranges[1-d])
	return o.surface.Point(at[0], at[1])
}

// cutAtPole notes a cut if an edge comes within reach of a pole between its
// ends, and then moves the nearest point of its course there.
func (o *outline) cutAtPole(u use, course []geom.Vec3, pole geom.Vec3, reach float64) {
	e := u.edge
	nearest, stride := 0, 0.0
	for i := 1; i < len(course); i++ {
		stride = max(stride, course[i].Distance(course[i-1]))
		if course[i].Distance(pole) < course[nearest].Distance(pole) {
			nearest = i
		}
	}
	if course[nearest].Distance(pole) > stride || e.distanceFromEnds(pole) <= 2*reach {
		return
	}
	lo, hi := min(e.span.From, e.span.To), max(e.span.From, e.span.To)
	t := e.span.Curve.ClosestNear(pole, u.parameter(nearest, len(course)-1))
	if r := e.span.Curve.Range(); r.Periodic {
		t -= period(r) * math.Floor((t-lo)/period(r))
	}
	if lo < t && t < hi && e.span.Curve.Point(t).Distance(pole) <= reach {
		o.cuts = append(o.cuts, cut{e, t, pole})
		course[max(1, min(len(course)-2, nearest))] = pole
	}
}

// addCut keeps the cuts in order from the start of the edge. The faces on both
// sides may ask for the same one.
func (e *edge) addCut(c cut, reach float64) {
	if slices.ContainsFunc(e.cuts, func(other cut) bool { return other.point.Distance(c.point) <= 2*reach }) {
		return
	}
	e.gap = max(e.gap, e.point(c.at).Distance(c.point))
	e.cuts = append(e.cuts, c)
	slices.SortFunc(e.cuts, func(a, b cut) int { return cmp.Compare(math.Abs(a.at-e.span.From), math.Abs(b.at-e.span.From)) })
}
