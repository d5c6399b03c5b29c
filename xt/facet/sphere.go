package facet

import (
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt/brep"
)

// A turnedSphere is the same sphere with its poles elsewhere.
type turnedSphere struct {
	*brep.SurfaceEvaluator
	centre     geom.Vec3
	turn, back geom.Mat3
}

// turnAway returns the sphere with its poles well clear of a face's boundary,
// where they would tear it apart in the parameters.
func turnAway(e *brep.SurfaceEvaluator, sphere brep.Sphere, f *face) evaluator {
	nearness := func(axis geom.Vec3) (most float64) {
		for use := range f.uses {
			for _, p := range use.edge.points {
				most = max(most, math.Abs(p.Sub(sphere.Centre).Dot(axis)))
			}
		}
		return most / sphere.Radius
	}
	best, least := sphere.Axis, nearness(sphere.Axis)
	if least < 0.95 {
		return e
	}
	own := geom.Mat3{X: sphere.X, Y: sphere.Axis.Cross(sphere.X), Z: sphere.Axis}
	for i := 14; i < 27; i++ { // half the directions to the neighbours of a cube
		axis := own.Apply(geom.Vec3{X: float64(i%3 - 1), Y: float64(i/3%3 - 1), Z: float64(i/9 - 1)}.Unit())
		if n := nearness(axis); n < least-1e-6 {
			best, least = axis, n
		}
	}
	turn := geom.Rotation(sphere.Axis.Cross(best), sphere.Axis.AngleTo(best))
	return &turnedSphere{e, sphere.Centre, turn, turn.Transpose()}
}

func (s *turnedSphere) about(turn geom.Mat3, p geom.Vec3) geom.Vec3 {
	return s.centre.Add(turn.Apply(p.Sub(s.centre)))
}

func (s *turnedSphere) Eval(u, v float64) (p, du, dv geom.Vec3) {
	p, du, dv = s.SurfaceEvaluator.Eval(u, v)
	return s.about(s.turn, p), s.turn.Apply(du), s.turn.Apply(dv)
}

func (s *turnedSphere) PointNormal(u, v float64) (p, n geom.Vec3) {
	p, n = s.SurfaceEvaluator.PointNormal(u, v)
	return s.about(s.turn, p), s.turn.Apply(n)
}

func (s *turnedSphere) Closest(p geom.Vec3) (u, v float64) {
	return s.SurfaceEvaluator.Closest(s.about(s.back, p))
}

func (s *turnedSphere) ProjectNear(p geom.Vec3, hintU, hintV float64) (u, v float64, foot, normal geom.Vec3) {
	u, v, foot, normal = s.SurfaceEvaluator.ProjectNear(s.about(s.back, p), hintU, hintV)
	return u, v, s.about(s.turn, foot), s.turn.Apply(normal)
}
