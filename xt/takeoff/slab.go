package takeoff

import (
	"cmp"
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt/brep"
)

// A slab is a solid seen as lying between two flat sides.
type slab struct {
	solid       *solid
	normal      geom.Vec3 // out of the front
	front, back side
}

// A side is the faces that lie in one plane and look the same way.
type side struct {
	height float64 // along their normal
	area   float64
	faces  []*face
	has    map[*face]bool
}

func (s *solid) slabAlong(normal geom.Vec3) *slab {
	return &slab{s, normal, s.sideFacing(normal), s.sideFacing(normal.Neg())}
}

func (b *slab) thickness() float64 { return b.front.height + b.back.height }

// sideFacing returns the outermost side that is more than the top of a boss. Its
// height is NaN if there is none.
func (s *solid) sideFacing(normal geom.Vec3) side {
	var faces []*face
	for _, f := range s.faces {
		if f.flat && f.normal.Dot(normal) > 0 && parallel(f.normal, normal) {
			faces = append(faces, f)
		}
	}
	slices.SortStableFunc(faces, func(a, b *face) int { return cmp.Compare(b.point.Dot(normal), a.point.Dot(normal)) })
	var levels []side
	largest := 0.0
	for _, f := range faces {
		if height := f.point.Dot(normal); len(levels) == 0 || !near(height, levels[len(levels)-1].height) {
			levels = append(levels, side{height: height, has: map[*face]bool{}})
		}
		level := &levels[len(levels)-1]
		level.faces, level.has[f] = append(level.faces, f), true
		level.area += f.area
		if f.hole == nil {
			largest = max(largest, level.area)
		}
	}
	for _, level := range levels {
		if level.area >= largest/4 {
			return level
		}
	}
	return side{height: math.NaN()}
}

func (b *slab) isSide(f *face) bool { return b.front.has[f] || b.back.has[f] }

// furtherWork names all that is neither a side, nor cut square through, nor a
// hole that drills make from the sides.
func (b *slab) furtherWork(bores []*bore) (work []string) {
	add := func(name string) {
		if name != "" && !slices.Contains(work, name) {
			work = append(work, name)
		}
	}
	for _, f := range b.solid.faces {
		if f.hole == nil && !b.isSide(f) {
			add(b.workOf(f))
		}
	}
	for _, hole := range bores {
		add(b.faultOf(hole))
	}
	if len(work) == 0 && slices.ContainsFunc(bores, b.isEntangled) {
		add("sunk or blind holes that run into other cuts")
	}
	slices.Sort(work)
	return work
}

func (b *slab) workOf(f *face) string {
	heights, lean := noExtent(), 0.0
	for point, normal := range b.solid.corners(f) {
		heights = heights.with(point.Dot(b.normal))
		lean = max(lean, math.Abs(normal.Dot(b.normal)))
	}
	const edgeSlack = 20 * slack // the edges of imported bodies lie beside their faces
	switch kind := f.source.Surface().Kind(); {
	case heights.high > b.front.height+edgeSlack || heights.low < -b.back.height-edgeSlack:
		return "raised or bent parts"
	case lean*b.thickness() <= 2*slack && lean < 0.01:
		return ""
	case f.flat && parallel(f.normal, b.normal):
		return "pockets or steps"
	case f.flat, kind == brep.SurfaceCone:
		return "chamfers or bevels"
	case kind == brep.SurfaceCylinder, kind == brep.SurfaceTorus, kind == brep.SurfaceBlend, kind == brep.SurfaceSphere:
		return "rounded edges"
	}
	return "curved faces"
}

// faultOf says why a hole cannot be drilled from the sides, if it cannot.
func (b *slab) faultOf(hole *bore) string {
	if !parallel(hole.Axis, b.normal) {
		return "holes in the edge or at a slant"
	}
	if !hole.plain {
		return "holes with a groove, fillet or sunken cone"
	}
	return ""
}

// isEntangled reports whether a hole touches anything but the sides.
func (b *slab) isEntangled(hole *bore) bool {
	for _, f := range hole.faces {
		for next := range b.solid.neighbours(f) {
			if next.hole != hole && !b.isSide(next) {
				return true
			}
		}
	}
	return false
}

// axesAround returns right-handed axes with Z along a normal, and X as near as
// may be to an axis of the body.
func axesAround(normal geom.Vec3) geom.Mat3 {
	x := geom.Vec3{X: 1}
	if math.Abs(normal.X) > 0.9 {
		x = geom.Vec3{Y: 1}
	}
	y := normal.Cross(x).Unit()
	return geom.Mat3{X: y.Cross(normal), Y: y, Z: normal}
}
