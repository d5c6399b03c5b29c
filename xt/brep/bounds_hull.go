package brep

import (
	"math"

	"github.com/fabkit/fabkit/geom"
)

// Most faces and edges lie well within the box of the vertices. Their data shows
// that for far less than their evaluators would cost.

// covers reports whether the box so far holds all within slack of some points.
func (e *extremes) covers(slack float64, points ...geom.Vec3) bool {
	*e.w -= work(len(points))
	for _, p := range points {
		for i := range e.directions {
			if e.mayExtend(i, p, slack) {
				return false
			}
		}
	}
	return true
}

// coversCurve may say no where the answer is yes. depth ends a cycle.
func (e *extremes) coversCurve(c Curve, slack float64, depth int) bool {
	if depth > maxNesting {
		return false
	}
	shape, _ := c.Shape()
	switch s := shape.(type) {
	case Circle:
		return e.covers(slack+s.Radius, s.Centre)
	case Ellipse:
		return e.covers(slack+max(s.Major, s.Minor), s.Centre)
	case BCurve:
		points, _ := s.Spline.ControlPoints()
		return e.covers(slack, points...)
	case TrimmedCurve:
		return e.coversCurve(s.Basis, slack, depth+1)
	case SPCurve:
		return e.coversSurface(s.Surface, slack, depth+1)
	case Intersection:
		points := append(append([]geom.Vec3{s.Start.Point}, s.Chart...), s.End.Point)
		for i, p := range points[1:] {
			if !e.covers(slack+p.Distance(points[i])/2, points[i], p) {
				return false
			}
		}
		return true
	}
	return false
}

func (e *extremes) coversSurface(surface Surface, slack float64, depth int) bool {
	if depth > maxNesting {
		return false
	}
	shape, _ := surface.Shape()
	switch s := shape.(type) {
	case Sphere:
		return e.covers(slack+s.Radius, s.Centre)
	case Torus:
		return e.covers(slack+math.Abs(s.Major)+s.Minor, s.Centre)
	case BSurface:
		points, _ := s.Spline.ControlPoints()
		u, v := s.Spline.Bases()
		extended := s.U.length() > splineRange(u, false).length() || s.V.length() > splineRange(v, false).length()
		return e.covers(slack, points...) && !extended
	case Offset:
		return e.coversSurface(s.Base, slack+math.Abs(s.Distance), depth+1)
	case Blend:
		return e.coversCurve(s.Spine, slack+max(math.Abs(s.Offsets[0]), math.Abs(s.Offsets[1])), depth+1)
	}
	return false
}
