package brep

import (
	"errors"
	"math"

	"github.com/fabkit/fabkit/geom"
)

// generatedSurface is swept or spun: u follows a curve, and v moves it.
type generatedSurface struct {
	flattenedCurve
	flat *CurveEvaluator
}

func newGenerated(w *stepMeter, f flattenedCurve, v Range) *SurfaceEvaluator {
	return &SurfaceEvaluator{
		generated: &generatedSurface{f, newFlattenedCurve(w, f)},
		u:         f.domain, v: v, uBreaks: f.curve.breaks, depth: f.curve.depth + 1,
	}
}

func newSwept(w *stepMeter, s Swept, section *CurveEvaluator) *SurfaceEvaluator {
	return newGenerated(w, flattenedCurve{curve: section, axes: axes{z: s.Direction}, domain: section.domain}, unbounded())
}

func newSpun(w *stepMeter, s Spun, profile *CurveEvaluator) (*SurfaceEvaluator, error) {
	f := flattenedCurve{curve: profile, axes: newAxes(s.Origin, s.Axis.Perpendicular(), s.Axis), spun: true}
	u := spunRange(profile.domain, s)
	if !(u.Min < u.Max) {
		return nil, errors.New("its start and end leave nothing of the profile")
	}
	onAxis := func(t float64) bool {
		return !u.Periodic && finite(t) && f.flatten(profile.station(w, t).p).X <= 10*resolution
	}
	u.DegenerateMin, u.DegenerateMax = onAxis(u.Min), onAxis(u.Max)
	f.domain = u
	return newGenerated(w, f, periodic(0, 2*math.Pi)), nil
}

// spunRange cuts the range of a profile where it crosses the axis.
func spunRange(profile Range, s Spun) Range {
	start, end := math.Inf(-1), math.Inf(1)
	if s.Start != nil {
		start = *s.Start
	}
	if s.End != nil {
		end = *s.End
	}
	switch period := profile.length(); {
	case !finite(start) && !finite(end):
		return profile
	case !profile.Periodic:
		return Range{Min: max(start, profile.Min), Max: min(end, profile.Max)}
	case !finite(start):
		start = end - period
	case !finite(end):
		end = start + period
	case end <= start:
		end += period
	}
	return Range{Min: start, Max: end}
}

func (s *generatedSurface) eval2(w *stepMeter, u, v float64) (p, du, dv, duu, duv, dvv geom.Vec3) {
	p, du, duu = s.curve.eval2(w, u)
	axis := s.axes.z
	if !s.spun {
		return along(p, axis, v), du, axis, duu, duv, dvv
	}
	sin, cos := math.Sincos(v)
	spin := func(d geom.Vec3) geom.Vec3 {
		return along(mix(d, cos, axis.Cross(d), sin), axis, d.Dot(axis)*(1-cos))
	}
	arm := spin(p.Sub(s.axes.origin))
	du, dv = spin(du), axis.Cross(arm)
	return s.axes.origin.Add(arm), du, dv, spin(duu), axis.Cross(du), axis.Cross(dv)
}

func (s *generatedSurface) foot(w *stepMeter, p geom.Vec3, hint geom.Vec2, within Range) geom.Vec2 {
	u := s.flat.near(w, s.flatten(p), hint.X, within).t
	on, _ := s.curve.eval(w, u)
	if !s.spun {
		return geom.Vec2{X: u, Y: p.Sub(on).Dot(s.axes.z)}
	}
	radial, radius, _ := s.axes.cylindrical(on)
	if radius <= settled {
		return geom.Vec2{X: u, Y: hint.Y}
	}
	meridian := newAxes(s.axes.origin, radial, s.axes.z)
	v, _, _ := meridian.polar(p, hint.Y)
	return geom.Vec2{X: u, Y: v}
}
