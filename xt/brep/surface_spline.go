package brep

import (
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/nurbs"
	"github.com/fabkit/fabkit/internal/boxtree"
)

// splineSurface is a B-surface, cut into cells for the search.
type splineSurface struct {
	*nurbs.Surface
	u, v []float64 // the borders of the cells
	tree *boxtree.Tree
}

func newSplineSurface(b BSurface) *SurfaceEvaluator {
	u, v := b.Spline.Bases()
	form := &splineSurface{Surface: b.Spline}
	s := &SurfaceEvaluator{
		spline: form, u: b.U, v: b.V,
		uBreaks: breaks{u.Breaks(), u.Periodic}, vBreaks: breaks{v.Breaks(), v.Periodic},
	}
	form.u, form.v = cellBorders(s.uBreaks.values, u.Degree), cellBorders(s.vBreaks.values, v.Degree)
	boxes := make([]geom.Box3, (len(form.u)-1)*(len(form.v)-1))
	for i := range boxes {
		u, v := form.cell(i)
		boxes[i] = form.SpanBox(u.at(0.5), v.at(0.5))
	}
	form.tree = boxtree.New(boxes)
	return s
}

// cellBorders divides the spans of a spline that has few, so that no cell folds over.
func cellBorders(knots []float64, degree int) []float64 {
	spans := len(knots) - 1
	parts := (degree + spans) / spans
	if degree == 1 || parts == 1 {
		return knots
	}
	borders := []float64{knots[0]}
	for i := range spans {
		span := Range{Min: knots[i], Max: knots[i+1]}
		for part := range parts {
			borders = append(borders, span.at(float64(part+1)/float64(parts)))
		}
	}
	return borders
}

func (s *splineSurface) cell(index int) (u, v Range) {
	i, j := index/(len(s.v)-1), index%(len(s.v)-1)
	return Range{Min: s.u[i], Max: s.u[i+1]}, Range{Min: s.v[j], Max: s.v[j+1]}
}

// seed returns the nearest to p of a few points of a cell.
func (s *splineSurface) seed(w *stepMeter, index int, p geom.Vec3) geom.Vec2 {
	u, v := s.cell(index)
	best, least := geom.Vec2{X: u.Min, Y: v.Min}, math.Inf(1)
	for _, i := range [...]float64{0.15, 0.5, 0.85} {
		for _, j := range [...]float64{0.15, 0.5, 0.85} {
			w.spend(1)
			if d := s.Point(u.at(i), v.at(j)).Distance(p); d < least {
				best, least = geom.Vec2{X: u.at(i), Y: v.at(j)}, d
			}
		}
	}
	return best
}

func (s *SurfaceEvaluator) closestOnSpline(w *stepMeter, p geom.Vec3) geom.Vec2 {
	best, least := geom.Vec2{X: s.u.Min, Y: s.v.Min}, math.Inf(1)
	s.spline.tree.Nearest(p, func(cell int) float64 {
		if w.spent() {
			return 0
		}
		if uv, at := s.descend(w, p, s.spline.seed(w, cell, p), s.u, s.v); at.p.Distance(p) < least {
			best, least = uv, at.p.Distance(p)
		}
		return least - settled
	})
	return best
}

// markPoles sets the flags of the boundaries that shrink to a point.
func markPoles(s *nurbs.Surface, u, v *Range) {
	isPole := func(point func(share float64) geom.Vec3) bool {
		first := point(0)
		for _, share := range [...]float64{0.47, 0.13, 0.31, 0.71, 0.89, 1} {
			if !(point(share).Distance(first) <= 10*resolution) {
				return false
			}
		}
		return true
	}
	if !u.Periodic {
		u.DegenerateMin = isPole(func(share float64) geom.Vec3 { return s.Point(u.Min, v.at(share)) })
		u.DegenerateMax = isPole(func(share float64) geom.Vec3 { return s.Point(u.Max, v.at(share)) })
	}
	if !v.Periodic {
		v.DegenerateMin = isPole(func(share float64) geom.Vec3 { return s.Point(u.at(share), v.Min) })
		v.DegenerateMax = isPole(func(share float64) geom.Vec3 { return s.Point(u.at(share), v.Max) })
	}
}
