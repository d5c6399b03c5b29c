package brep

import (
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt"
)

// Most faces and edges lie within the box of the vertices. Their data shows that
// for far less than their evaluators would cost. The reaches in this file are
// never too short, and are infinite where the data does not tell.

// covers reports whether the box so far holds all within a reach.
func (e *extremeFinder) covers(r reach) bool {
	for i, x := range r {
		if !(x <= e.reach[i]+settled) {
			return false
		}
	}
	return true
}

// each returns the reach that a function gives for each direction.
func (e *extremeFinder) each(along func(direction geom.Vec3) float64) (r reach) {
	for i, d := range e.directions {
		r[i] = along(d)
	}
	return r
}

func (e *extremeFinder) grown(r reach, margin float64) reach {
	for i, d := range e.directions {
		r[i] += margin * d.Length()
	}
	return r
}

func (e *extremeFinder) pointsReach(points []geom.Vec3) reach {
	e.w.spend(len(points))
	return e.each(func(d geom.Vec3) float64 {
		most := math.Inf(-1)
		for _, p := range points {
			most = max(most, p.Dot(d))
		}
		return most
	})
}

// curveReach counts its depth of recursion, since damaged curves may rest on each other.
func (e *extremeFinder) curveReach(c Curve, depth int) reach {
	if depth > maxNesting {
		return reachOf(math.Inf(1))
	}
	shape, _ := c.Shape()
	switch s := shape.(type) {
	case Circle:
		return e.each(func(d geom.Vec3) float64 { return s.Centre.Dot(d) + s.Radius*d.Cross(s.Normal).Length() })
	case Ellipse:
		y := s.Normal.Cross(s.X)
		return e.each(func(d geom.Vec3) float64 { return s.Centre.Dot(d) + math.Hypot(s.Major*s.X.Dot(d), s.Minor*y.Dot(d)) })
	case BCurve:
		points, _ := s.Spline.ControlPoints()
		return e.pointsReach(points)
	case TrimmedCurve:
		return e.curveReach(s.Basis, depth+1)
	case SPCurve:
		if staysInRange(s) {
			return e.surfaceReach(s.Surface, depth+1)
		}
	case Intersection:
		return e.intersectionReach(s)
	}
	return reachOf(math.Inf(1))
}

// staysInRange is false for a curve that may run on the continuation of a
// B-surface, where the control points do not bound it.
func staysInRange(c SPCurve) bool {
	surface := c.Surface
	if surface.Kind() == SurfaceOffset {
		surface = Surface{surface.toAny("surface", xt.ClassSurface)}
	}
	if surface.Kind() != SurfaceB {
		return true
	}
	s, surfaceErr := surface.Evaluator()
	shape, _ := c.Path.Shape()
	path, ok := shape.(BCurve)
	if surfaceErr != nil || !ok {
		return false
	}
	u, v := s.u.widened(1e-9), s.v.widened(1e-9)
	points, _ := path.Spline.ControlPoints()
	return !slices.ContainsFunc(points, func(p geom.Vec3) bool { return u.clamp(p.X) != p.X || v.clamp(p.Y) != p.Y })
}

func (e *extremeFinder) intersectionReach(s Intersection) reach {
	points := slices.Concat([]geom.Vec3{s.Start.Point}, s.Chart, []geom.Vec3{s.End.Point})
	e.w.spend(len(points))
	r := reachOf(math.Inf(-1))
	for k, p := range points[1:] {
		bow := p.Distance(points[k]) / 2
		for i, d := range e.directions {
			r[i] = max(r[i], max(p.Dot(d), points[k].Dot(d))+bow*d.Length())
		}
	}
	// The curve goes no further than its surfaces, and often runs on a side of the box.
	for _, surface := range s.Surfaces {
		for i, x := range e.analyticReach(surface) {
			r[i] = min(r[i], x)
		}
	}
	return r
}

func (e *extremeFinder) surfaceReach(surface Surface, depth int) reach {
	kind := surface.Kind()
	if depth > maxNesting || kind != SurfaceB && kind != SurfaceOffset && kind != SurfaceBlend {
		return e.analyticReach(surface)
	}
	shape, _ := surface.Shape()
	switch s := shape.(type) {
	case BSurface:
		u, v := s.Spline.Bases()
		knotsU, knotsV := splineRange(u, false), splineRange(v, false)
		if extended := s.U.length() > knotsU.length() || s.V.length() > knotsV.length(); !extended {
			points, _ := s.Spline.ControlPoints()
			return e.pointsReach(points)
		}
	case Offset:
		return e.grown(e.surfaceReach(s.Base, depth+1), math.Abs(s.Distance))
	case Blend:
		return e.grown(e.curveReach(s.Spine, depth+1), max(math.Abs(s.Offsets[0]), math.Abs(s.Offsets[1])))
	}
	return reachOf(math.Inf(1))
}

// analyticReach knows the surfaces that have no continuation, and their offsets.
func (e *extremeFinder) analyticReach(surface Surface) reach {
	offset := 0.0
	if surface.Kind() == SurfaceOffset {
		shape, _ := surface.Shape()
		moved, _ := shape.(Offset)
		surface, offset = moved.Base, moved.Distance
	}
	var shape SurfaceShape
	switch surface.Kind() {
	case SurfacePlane, SurfaceCylinder, SurfaceSphere, SurfaceTorus:
		shape, _ = surface.Shape()
	}
	const aligned = 1e-13 // the tilt that stays below settled over a kilometre
	return e.each(func(d geom.Vec3) float64 {
		switch s := shape.(type) {
		case Plane:
			if d.Cross(s.Normal).Length() < aligned {
				return along(s.Origin, s.Normal, offset).Dot(d)
			}
		case Cylinder:
			if math.Abs(d.Dot(s.Axis)) < aligned {
				return s.Origin.Dot(d) + math.Abs(s.Radius+offset)*d.Length()
			}
		case Sphere:
			return s.Centre.Dot(d) + math.Abs(s.Radius+offset)*d.Length()
		case Torus:
			return s.Centre.Dot(d) + math.Abs(s.Major)*d.Cross(s.Axis).Length() + math.Abs(s.Minor+offset)*d.Length()
		}
		return math.Inf(1)
	})
}
