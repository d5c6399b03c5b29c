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

	// seenFrom is as for SurfaceEvaluator.
	seenFrom(distance float64, sample geom.Vec3) analyticSurface
}

// round is the axes of a surface of revolution. With behind set, it takes a
// point to lie at a negative radius on the far side of the axis.
type round struct {
	axes
	behind bool
}

func (r *round) meridian(p geom.Vec3) (radial geom.Vec3, radius, height float64) {
	radial, radius, height = r.cylindrical(p)
	if r.behind {
		return radial.Neg(), -radius, height
	}
	return radial, radius, height
}

func (r *round) longitude(p geom.Vec3, hint float64) (angle, radius, height float64) {
	angle, radius, height = r.polar(p, hint)
	if r.behind {
		return angle + math.Pi, -radius, height
	}
	return angle, radius, height
}

// better returns the view in which sample is more nearly at the distance.
func better(usual, other analyticSurface, distance float64, sample geom.Vec3) analyticSurface {
	a, _ := usual.gauge(sample)
	if b, _ := other.gauge(sample); math.Abs(b-distance) < math.Abs(a-distance)-resolution {
		return other
	}
	return usual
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

func (s *plane) seenFrom(float64, geom.Vec3) analyticSurface { return s }

// cone is a cylinder if its half angle is zero.
type cone struct {
	round
	radius, tan, sin, cos float64
}

func newCone(a axes, radius, halfAngle float64) *SurfaceEvaluator {
	sin, cos := math.Sincos(halfAngle)
	c := &cone{round{axes: a}, radius, sin / cos, sin, cos}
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
	angle, radius, height := s.longitude(p, hint.X)
	return geom.Vec2{X: angle, Y: ((radius-s.radius)*s.sin + height*s.cos) * s.cos}
}

func (s *cone) gauge(p geom.Vec3) (float64, geom.Vec3) {
	radial, radius, height := s.meridian(p)
	return (radius-s.radius)*s.cos - height*s.sin, mix(radial, s.cos, s.z, -s.sin)
}

func (s *cone) seenFrom(distance float64, sample geom.Vec3) analyticSurface {
	other := *s
	other.behind = !s.behind
	return better(s, &other, distance, sample)
}

// torus is a sphere if its major radius is zero.
type torus struct {
	round
	major, minor float64
	behindTube   bool // a point lies on the far side of the tube's centre
}

func newTorus(a axes, major, minor float64) *SurfaceEvaluator {
	v := periodic(-math.Pi, math.Pi)
	if major <= minor {
		// The tube ends where it meets the axis.
		pole := math.Acos(-major / minor)
		v = Range{Min: -pole, Max: pole, Closed: major == minor, DegenerateMin: true, DegenerateMax: true}
	}
	return &SurfaceEvaluator{analytic: &torus{round: round{axes: a}, major: major, minor: minor}, u: periodic(0, 2*math.Pi), v: v}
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
	angle, radius, height := s.longitude(p, hint.X)
	side := sign(!s.behindTube)
	return geom.Vec2{X: angle, Y: math.Atan2(side*height, side*(radius-s.major))}
}

func (s *torus) gauge(p geom.Vec3) (float64, geom.Vec3) {
	radial, radius, height := s.meridian(p)
	normal, distance := direction(mix(radial, radius-s.major, s.z, height))
	if s.behindTube {
		return -distance - s.minor, normal.Neg()
	}
	return distance - s.minor, normal
}

func (s *torus) seenFrom(distance float64, sample geom.Vec3) analyticSurface {
	usual := *s
	usual.behindTube = s.minor+distance < 0
	other := usual
	other.behind = !s.behind
	return better(&usual, &other, distance, sample)
}
