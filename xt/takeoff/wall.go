package takeoff

import (
	"cmp"
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt/brep"
)

// A line is an axis in space.
type line struct{ origin, axis geom.Vec3 }

func (l line) heightOf(p geom.Vec3) float64 { return p.Sub(l.origin).Dot(l.axis) }

func (l line) at(height float64) geom.Vec3 { return l.origin.Add(l.axis.Scale(height)) }

// offsetOf returns the shortest way from the line to a point.
func (l line) offsetOf(p geom.Vec3) geom.Vec3 { return p.Sub(l.at(l.heightOf(p))) }

// revolved is a cylinder or a cone.
type revolved struct {
	line
	radius float64 // at the origin
	slope  float64 // the growth of the radius along the axis
}

func (r revolved) radiusAt(height float64) float64 { return max(0, r.radius+r.slope*height) }

// revolvedOf returns the surface of a face, with its origin beside the face.
func (s *solid) revolvedOf(f *face) (r revolved, ok bool) {
	surface := f.source.Surface()
	if kind := surface.Kind(); kind != brep.SurfaceCylinder && kind != brep.SurfaceCone {
		return r, false
	}
	switch shape, _ := surface.Shape(); shape := shape.(type) {
	case brep.Cylinder:
		r = revolved{line{s.point(shape.Origin), s.direction(shape.Axis)}, s.length(shape.Radius), 0}
	case brep.Cone:
		r = revolved{line{s.point(shape.Origin), s.direction(shape.Axis)}, s.length(shape.Radius), math.Tan(shape.HalfAngle)}
	default:
		return r, false
	}
	height := r.heightOf(f.point)
	r.origin, r.radius = r.at(height), r.radiusAt(height)
	return r, true
}

func (l line) isInLine(other line) bool {
	return parallel(l.axis, other.axis) && l.offsetOf(other.origin).Length() <= slack
}

func (r revolved) equals(other revolved) bool {
	return r.isInLine(other.line) && near(r.radiusAt(r.heightOf(other.origin)), other.radius) &&
		math.Abs(r.slope-other.slope*r.axis.Dot(other.axis)) <= angleSlack
}

// A wall is a cylinder or cone that goes right round, with the material outside it.
type wall struct {
	revolved
	faces   []*face
	heights extent
}

// walls joins the faces that a CAD program has split.
func (s *solid) walls() (walls []*wall) {
	hollow := map[*face]revolved{}
	for _, f := range s.faces {
		if surface, ok := s.revolvedOf(f); ok && s.facesAxis(f, surface.line) {
			hollow[f] = surface
		}
	}
	for _, f := range s.faces {
		surface, isFree := hollow[f]
		if !isFree {
			continue
		}
		delete(hollow, f)
		w := &wall{revolved: surface, faces: []*face{f}}
		for i := 0; i < len(w.faces); i++ {
			for next := range s.neighbours(w.faces[i]) {
				if other, isFree := hollow[next]; isFree && surface.equals(other) {
					delete(hollow, next)
					w.faces = append(w.faces, next)
				}
			}
		}
		if s.goesRound(w) {
			w.heights = s.heightsOf(w.faces, w.line)
			walls = append(walls, w)
		}
	}
	return walls
}

func (s *solid) facesAxis(f *face, l line) bool {
	var outwards float64
	for point, normal := range s.corners(f) {
		outwards += normal.Dot(l.offsetOf(point))
	}
	return outwards < 0
}

func (s *solid) heightsOf(faces []*face, l line) extent {
	heights := noExtent()
	for _, f := range faces {
		for point := range s.corners(f) {
			heights = heights.with(l.heightOf(point))
		}
	}
	return heights
}

// goesRound reports whether the triangles of a wall leave no gap round its axis.
func (s *solid) goesRound(w *wall) bool {
	const gap = 1e-3 // radians
	x := w.axis.Perpendicular()
	y := w.axis.Cross(x)
	var sectors []extent
	for _, f := range w.faces {
		s.budget.Spend(3 * len(f.triangles))
		for _, t := range f.triangles {
			sector := noExtent()
			for _, corner := range t {
				offset := w.offsetOf(s.mesh.Vertices[corner])
				if offset.Length() < slack {
					continue // the apex of a cone
				}
				angle := math.Atan2(offset.Dot(y), offset.Dot(x))
				if sector.low <= sector.high {
					angle = sector.low + math.Remainder(angle-sector.low, 2*math.Pi)
				}
				sector = sector.with(angle)
			}
			sectors = append(sectors, sector)
			if sector.low < -math.Pi {
				sectors = append(sectors, extent{sector.low + 2*math.Pi, math.Pi})
			} else if sector.high > math.Pi {
				sectors = append(sectors, extent{-math.Pi, sector.high - 2*math.Pi})
			}
		}
	}
	slices.SortFunc(sectors, func(a, b extent) int { return cmp.Compare(a.low, b.low) })
	reached := -math.Pi
	for _, sector := range sectors {
		if sector.low > reached+gap {
			break
		}
		reached = max(reached, sector.high)
	}
	return reached > math.Pi-gap
}
