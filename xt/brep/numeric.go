package brep

import (
	"math"

	"github.com/fabkit/fabkit/geom"
)

const (
	// resolution is the distance below which XT holds two points to be one, m.
	resolution = 1e-8

	// settled is the step at which an iteration ends, m.
	settled = 1e-10
)

func finite(x float64) bool { return -math.MaxFloat64 <= x && x <= math.MaxFloat64 }

func sign(positive bool) float64 {
	if positive {
		return 1
	}
	return -1
}

func clampShare(x float64) float64 { return min(max(x, 0), 1) }

// along returns p + k·d.
func along(p, d geom.Vec3, k float64) geom.Vec3 {
	return geom.Vec3{X: p.X + k*d.X, Y: p.Y + k*d.Y, Z: p.Z + k*d.Z}
}

// mix returns j·a + k·b.
func mix(a geom.Vec3, j float64, b geom.Vec3, k float64) geom.Vec3 {
	return geom.Vec3{X: j*a.X + k*b.X, Y: j*a.Y + k*b.Y, Z: j*a.Z + k*b.Z}
}

// across returns the part of v at a right angle to a unit axis.
func across(v, axis geom.Vec3) geom.Vec3 { return along(v, axis, -v.Dot(axis)) }

// direction returns v as a unit vector, and its length.
func direction(v geom.Vec3) (geom.Vec3, float64) {
	length := v.Length()
	if length == 0 {
		return v, 0
	}
	return v.Scale(1 / length), length
}

// coordinates returns j and k for which j·a + k·b is nearest to v, or zeros if
// a and b span no plane.
func coordinates(v, a, b geom.Vec3) (j, k float64) {
	n := a.Cross(b)
	area := n.Dot(n)
	if area == 0 {
		return 0, 0
	}
	return v.Cross(b).Dot(n) / area, a.Cross(v).Dot(n) / area
}

// axes are an origin and three unit vectors at right angles.
type axes struct{ origin, x, y, z geom.Vec3 }

func newAxes(origin, x, z geom.Vec3) axes { return axes{origin, x, z.Cross(x), z} }

// spoke returns the unit vector at an angle about z, and its derivative.
func (a *axes) spoke(angle float64) (radial, tangent geom.Vec3) {
	sin, cos := math.Sincos(angle)
	return mix(a.x, cos, a.y, sin), mix(a.x, -sin, a.y, cos)
}

// cylindrical returns the unit vector from the z axis to p, the distance along
// it, and the height of p.
func (a *axes) cylindrical(p geom.Vec3) (radial geom.Vec3, radius, height float64) {
	d := p.Sub(a.origin)
	height = d.Dot(a.z)
	radial, radius = direction(along(d, a.z, -height))
	if radius == 0 {
		radial = a.x
	}
	return radial, radius, height
}

// polar returns the angle of p about z, or hint if p is on the axis, with its
// distance from the axis and its height.
func (a *axes) polar(p geom.Vec3, hint float64) (angle, radius, height float64) {
	d := p.Sub(a.origin)
	x, y := d.Dot(a.x), d.Dot(a.y)
	radius = math.Sqrt(x*x + y*y)
	if radius > settled {
		hint = math.Atan2(y, x)
	}
	return hint, radius, d.Dot(a.z)
}
