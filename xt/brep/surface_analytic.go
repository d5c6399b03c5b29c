package brep

import (
	"math"

	"github.com/fabkit/fabkit/geom"
)

// analyticSurface has formulas for everything.
type analyticSurface interface {
	patch(u, v float64) patch

	// foot returns the parameters under p, whatever the ranges.
	foot(p geom.Vec3, hint geom.Vec2) geom.Vec2

	// gauge returns the signed distance of p, and the normal under it.
	gauge(p geom.Vec3) (float64, geom.Vec3)
}

type plane struct{ axes }

func newPlane(a axes) *SurfaceEvaluator {
	return &SurfaceEvaluator{analytic: &plane{a}, u: unbounded(), v: unbounded()}
}

func (s *plane) patch(u, v float64) patch {
	return patch{p: s.origin.Add(mix(s.x, u, s.y, v)), du: s.x, dv: s.y, n: s.z}
}

func (s *plane) foot(p geom.Vec3, _ geom.Vec2) geom.Vec2 {
	d := p.Sub(s.origin)
	return geom.Vec2{X: d.Dot(s.x), Y: d.Dot(s.y)}
}

func (s *plane) gauge(p geom.Vec3) (float64, geom.Vec3) { return p.Sub(s.origin).Dot(s.z), s.z }

// cone is a cylinder if its half angle is zero.
type cone struct {
	axes
	radius, tan, sin, cos float64
}

func newCone(a axes, radius, halfAngle float64) *SurfaceEvaluator {
	sin, cos := math.Sincos(halfAngle)
	c := &cone{a, radius, sin / cos, sin, cos}
	v := unbounded()
	if c.tan > 0 {
		v.Min, v.DegenerateMin = -radius/c.tan, true
	} else if c.tan < 0 {
		v.Max, v.DegenerateMax = -radius/c.tan, true
	}
	return &SurfaceEvaluator{analytic: c, u: periodic(0, 2*math.Pi), v: v}
}

func (s *cone) patch(u, v float64) patch {
	radial, tangent := s.spoke(u)
	radius := s.radius + v*s.tan
	return patch{
		p: s.origin.Add(mix(radial, radius, s.z, v)), du: tangent.Scale(radius), dv: along(s.z, radial, s.tan),
		n: mix(radial, s.cos, s.z, -s.sin), nu: tangent.Scale(s.cos),
	}
}

func (s *cone) foot(p geom.Vec3, hint geom.Vec2) geom.Vec2 {
	angle, radius, height := s.polar(p, hint.X)
	return geom.Vec2{X: angle, Y: ((radius-s.radius)*s.sin + height*s.cos) * s.cos}
}

func (s *cone) gauge(p geom.Vec3) (float64, geom.Vec3) {
	radial, radius, height := s.cylindrical(p)
	return (radius-s.radius)*s.cos - height*s.sin, mix(radial, s.cos, s.z, -s.sin)
}

// torus is a sphere if its major radius is zero.
type torus struct {
	axes
	major, minor float64
}

func newTorus(a axes, major, minor float64) *SurfaceEvaluator {
	v := periodic(-math.Pi, math.Pi)
	if major <= minor {
		// The tube ends where it meets the axis.
		pole := math.Acos(-major / minor)
		v = Range{Min: -pole, Max: pole, Closed: major == minor, DegenerateMin: true, DegenerateMax: true}
	}
	return &SurfaceEvaluator{analytic: &torus{a, major, minor}, u: periodic(0, 2*math.Pi), v: v}
}

func (s *torus) patch(u, v float64) patch {
	radial, tangent := s.spoke(u)
	sin, cos := math.Sincos(v)
	n, nv := mix(radial, cos, s.z, sin), mix(radial, -sin, s.z, cos)
	return patch{
		p: s.origin.Add(mix(radial, s.major, n, s.minor)), du: tangent.Scale(s.major + s.minor*cos), dv: nv.Scale(s.minor),
		n: n, nu: tangent.Scale(cos), nv: nv,
	}
}

func (s *torus) foot(p geom.Vec3, hint geom.Vec2) geom.Vec2 {
	angle, radius, height := s.polar(p, hint.X)
	return geom.Vec2{X: angle, Y: math.Atan2(height, radius-s.major)}
}

func (s *torus) gauge(p geom.Vec3) (float64, geom.Vec3) {
	radial, radius, height := s.cylindrical(p)
	normal, distance := direction(mix(radial, radius-s.major, s.z, height))
	return distance - s.minor, normal
}
