package step

import (
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt/brep"
)

// An elementarySurface is a plane, cylinder, cone, sphere or ring torus.
type elementarySurface interface {
	geometry

	// normal returns the direction of STEP's normal at a point of the surface.
	normal(p geom.Vec3) geom.Vec3
}

func across(d, axis geom.Vec3) geom.Vec3 { return d.Sub(axis.Scale(d.Dot(axis))) }

func (s plane) normal(geom.Vec3) geom.Vec3      { return s.Normal }
func (s cylinder) normal(p geom.Vec3) geom.Vec3 { return across(p.Sub(s.Origin), s.Axis) }
func (s sphere) normal(p geom.Vec3) geom.Vec3   { return p.Sub(s.Centre) }

func (s cone) normal(p geom.Vec3) geom.Vec3 {
	return across(p.Sub(s.Origin), s.Axis).Unit().Sub(s.Axis.Scale(math.Tan(s.HalfAngle)))
}

func (s torus) normal(p geom.Vec3) geom.Vec3 {
	return p.Sub(s.Centre).Sub(across(p.Sub(s.Centre), s.Axis).Unit().Scale(s.Major))
}

// elementary returns the elementary surface that a shape is exactly, or nil. Its
// surface must have an evaluator, which shows that offsets do not form a ring.
func elementary(shape brep.SurfaceShape) elementarySurface {
	switch s := shape.(type) {
	case brep.Plane:
		return plane(s)
	case brep.Cylinder:
		return cylinder(s)
	case brep.Sphere:
		return sphere(s)
	case brep.Cone:
		return cone(s).widening()
	case brep.Torus:
		return torus(s).ring()
	case brep.Offset:
		return elementaryOffset(s)
	case brep.Blend:
		return elementaryBlend(s)
	}
	return nil
}

// widening gives the cone the positive angle and radius that STEP demands.
func (s cone) widening() elementarySurface {
	slope := math.Tan(s.HalfAngle)
	if slope < 0 {
		s.Axis, slope = s.Axis.Neg(), -slope
	}
	if s.Radius < 0 {
		s.Origin, s.Radius = s.Origin.Sub(s.Axis.Scale(s.Radius/slope)), 0
	}
	s.HalfAngle = math.Atan(slope)
	return s
}

func (s torus) ring() elementarySurface {
	if s.Minor <= 0 || s.Major <= s.Minor+resolution {
		return nil
	}
	return s
}

func elementaryOffset(offset brep.Offset) elementarySurface {
	shape, err := offset.Base.Shape()
	if err != nil {
		return nil
	}
	base := elementary(shape)
	evaluator, err := offset.Base.Evaluator()
	if base == nil || err != nil {
		return nil
	}
	distance := offset.Distance
	if opposes(base, evaluator) {
		distance = -distance
	}
	switch s := base.(type) {
	case plane:
		s.Origin = s.Origin.Add(s.Normal.Scale(distance))
		return s
	case cylinder:
		s.Radius = math.Abs(s.Radius + distance)
		return s
	case sphere:
		s.Radius = math.Abs(s.Radius + distance)
		return s
	case torus:
		s.Minor += distance
		return s.ring()
	case cone:
		s.Radius += distance / math.Cos(s.HalfAngle)
		return s.widening()
	}
	return nil
}

func elementaryBlend(blend brep.Blend) elementarySurface {
	spine, _ := basisOf(blend.Spine)
	radius := max(math.Abs(blend.Offsets[0]), math.Abs(blend.Offsets[1]))
	switch s := spine.(type) {
	case brep.Line:
		return cylinder{s.Origin, s.Direction, s.Direction.Perpendicular(), radius}
	case brep.Circle:
		return torus{s.Centre, s.Normal, s.X, s.Radius, radius}.ring()
	}
	return nil
}

// opposes reports whether two forms of one surface have opposite normals.
func opposes(simple elementarySurface, source *brep.SurfaceEvaluator) bool {
	inside := func(r brep.Range) float64 {
		if math.IsInf(period(r), 0) {
			return max(r.Min+1, min(r.Max-1, 0))
		}
		return r.Min + 0.47*period(r)
	}
	u, v := source.Ranges()
	p, normal := source.PointNormal(inside(u), inside(v))
	return simple.normal(p).Dot(normal) < 0
}

func (c *converter) convertElementary(f *face, simple elementarySurface, surface *brep.SurfaceEvaluator) error {
	f.converted, f.opposed, f.whole = exact(simple), opposes(simple, surface), true
	switch s := simple.(type) {
	case sphere:
		f.turnSphere(s)
	case plane:
		f.untangle()
	default:
		if _, isCylinder := s.(cylinder); isCylinder && len(f.loops) == 1 {
			break
		}
		o, err := c.outlineOf(f, surface)
		if err != nil {
			return err
		}
		f.boundAtPoles(o)
		f.trap = o.trap()
		if f.source.Surface().Kind() != brep.SurfaceBlend { // its u need not be the angle
			f.avoidSeam(o)
			f.cutTorus(o)
		}
	}
	return nil
}

// avoidSeam turns a surface about its axis, so that its seam misses a face with
// holes. Readers put a hole beyond the seam a whole turn away from its face.
func (f *face) avoidSeam(o *outline) {
	if len(o.loops) < 2 || o.round[0] {
		return
	}
	behind := o.surface.Point((o.lo[0]+o.hi[0])/2+math.Pi, (o.lo[1]+o.hi[1])/2)
	switch s := f.geometry.(type) {
	case cylinder:
		s.X = across(behind.Sub(s.Origin), s.Axis).Unit()
		f.geometry = s
	case cone:
		s.X = across(behind.Sub(s.Origin), s.Axis).Unit()
		f.geometry = s
	case torus:
		s.X = across(behind.Sub(s.Centre), s.Axis).Unit()
		f.geometry = s
	}
	f.whole = false
}

// turnSphere chooses the axis that readers cope with best. A small face gets
// neither pole nor seam. For a large one the axis passes through a loop, or else
// they would take the hole for the face.
func (f *face) turnSphere(s sphere) {
	var points []geom.Vec3
	var inward, widest geom.Vec3 // vector areas, which point to the side of the face
	edged := f.loops[:0]
	for _, l := range f.loops {
		start := len(points)
		for _, use := range l.uses {
			points = use.edge.appendCourse(points, use.reversed, 64)
		}
		var area geom.Vec3
		for i := start + 1; i < len(points); i++ {
			area = area.Add(points[i-1].Sub(s.Centre).Cross(points[i].Sub(s.Centre)))
		}
		if f.source.Reversed() != f.opposed {
			area = area.Neg()
		}
		inward = inward.Add(area)
		if area.Length() > widest.Length() {
			widest = area
		}
		if len(l.uses) > 0 {
			edged = append(edged, l)
		}
	}
	f.loops = edged
	if len(edged) == 0 {
		f.loops = []loop{{point: s.Centre.Sub(s.Axis.Scale(s.Radius))}}
	}
	if widest.Length() < 1e-9*s.Radius*s.Radius {
		return
	}
	inward = inward.Unit()
	small := true
	for _, p := range points {
		small = small && p.Sub(s.Centre).Dot(inward) > 0.2*s.Radius
	}
	if small {
		s.Axis, s.X = inward.Perpendicular(), inward.Neg()
	} else {
		s.Axis = widest.Unit()
		s.X = across(points[0].Sub(s.Centre), s.Axis)
		if s.X.Length() < 1e-3*s.Radius {
			s.X = s.Axis.Perpendicular()
		}
		s.X = s.X.Unit()
	}
	f.geometry, f.whole = s, false
}
