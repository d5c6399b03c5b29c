package takeoff

import (
	"iter"
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/internal/work"
	"github.com/fabkit/fabkit/xt/brep"
	"github.com/fabkit/fabkit/xt/facet"
)

const (
	// slack is the distance below which two places are one, mm.
	slack = 1e-3

	// angleSlack is the angle below which two directions are one, in radians.
	angleSlack = 1e-5
)

// A solid is a body of any kind, in millimetres, as an instance scales and mirrors
// it. Its mesh tells how far the faces reach; sizes come from the exact geometry.
type solid struct {
	body      brep.Body
	placement geom.Mat3
	budget    *work.Budget

	mesh     *mesh.Mesh
	closed   bool
	faces    []*face
	bySource map[brep.Face]*face

	volume, area, mass float64
	centroid           geom.Vec3
}

type face struct {
	source    brep.Face
	triangles []mesh.Triangle
	area      float64

	flat   bool
	normal geom.Vec3 // out of the material, at point
	point  geom.Vec3

	hole *bore // that the face is a part of
}

func newSolid(meshed *facet.Body, placement geom.Mat3, budget *work.Budget) *solid {
	s := &solid{
		body: meshed.Source, placement: placement, budget: budget,
		mesh: meshed.Mesh, closed: meshed.Closed, bySource: make(map[brep.Face]*face, len(meshed.Faces)),
		centroid: placement.Apply(meshed.Centroid),
	}
	if placement != geom.Identity() {
		s.mesh = s.mesh.Clone()
		s.mesh.Transform(geom.Frame{Axes: placement})
	}
	for _, m := range meshed.Faces {
		if m.Count > 0 {
			f := s.newFace(m.Source, s.mesh.Triangles[m.First:m.First+m.Count])
			s.faces, s.bySource[m.Source] = append(s.faces, f), f
		}
	}
	s.measure(meshed.Properties)
	return s
}

func (s *solid) newFace(source brep.Face, triangles []mesh.Triangle) *face {
	first := triangles[0][0]
	f := &face{source: source, triangles: triangles, flat: true, point: s.mesh.Vertices[first], normal: s.mesh.Normals[first]}
	for _, normal := range s.corners(f) {
		if !(normal.Dot(f.normal) > 1-angleSlack*angleSlack/2) {
			f.flat = false
			break
		}
	}
	return f
}

// point converts one of the body's own.
func (s *solid) point(metres geom.Vec3) geom.Vec3 { return s.placement.Apply(metres.Scale(mmPerMetre)) }

func (s *solid) length(metres float64) float64 { return metres * mmPerMetre * s.placement.X.Length() }

func (s *solid) direction(d geom.Vec3) geom.Vec3 { return s.placement.Apply(d).Unit() }

// corners yields points of a face with its normals there, most of them several times.
func (s *solid) corners(f *face) iter.Seq2[geom.Vec3, geom.Vec3] {
	return func(yield func(point, normal geom.Vec3) bool) {
		s.budget.Spend(len(f.triangles))
		for _, t := range f.triangles {
			for _, i := range t {
				if !yield(s.mesh.Vertices[i], s.mesh.Normals[i]) {
					return
				}
			}
		}
	}
}

func (f *face) fins() iter.Seq[brep.Fin] {
	return func(yield func(brep.Fin) bool) {
		for loop := range f.source.Loops() {
			for fin := range loop.Fins() {
				if !yield(fin) {
					return
				}
			}
		}
	}
}

// across returns the face on the other side of a fin's edge, or nil.
func (s *solid) across(fin brep.Fin) *face { return s.bySource[fin.Other().Face()] }

// neighbours yields the face across each edge of f.
func (s *solid) neighbours(f *face) iter.Seq[*face] {
	return func(yield func(*face) bool) {
		for fin := range f.fins() {
			other := s.across(fin)
			if !s.budget.Spend(1) || other != nil && !yield(other) {
				return
			}
		}
	}
}

// An extent is a range of distances along a direction.
type extent struct{ low, high float64 }

func noExtent() extent { return extent{math.Inf(1), math.Inf(-1)} }

func (e extent) with(v float64) extent { return extent{min(e.low, v), max(e.high, v)} }

func (e extent) length() float64 { return e.high - e.low }

func (s *solid) extentAlong(direction geom.Vec3) extent {
	s.budget.Spend(len(s.mesh.Vertices))
	e := noExtent()
	for _, p := range s.mesh.Vertices {
		e = e.with(p.Dot(direction))
	}
	return e
}

func near(a, b float64) bool { return math.Abs(a-b) <= slack }

// parallel also accepts unit vectors that are opposite.
func parallel(a, b geom.Vec3) bool { return a.Cross(b).Length() <= angleSlack }
