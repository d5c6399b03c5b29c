package render

import (
	"cmp"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
)

const creaseCosine = 0.82 // of 35 degrees, where mesh.Shaded stops smoothing

// A surface is a mesh with its normals, and the folds that may show as lines.
type surface struct {
	*mesh.Mesh
	folds []fold
}

// A fold is a side of a triangle that is sharp, or gently bent. A gentle one
// shows only as a silhouette, where just one of its triangles faces the eye.
type fold struct {
	from, to uint32    // vertices
	between  [2]uint32 // triangles
	sharp    bool
}

func newSurface(m *mesh.Mesh) *surface {
	s := &surface{Mesh: m.Shaded()}
	sides := sidesOf(s.Mesh)
	for len(sides) > 0 {
		count := 1
		for count < len(sides) && sides[count].places == sides[0].places {
			count++
		}
		first, last := sides[0], sides[count-1]
		sides = sides[count:]

		a, b := first.triangle, last.triangle
		f := fold{between: [2]uint32{a, b}}
		f.from, f.to = first.ends(s.Mesh)
		otherFrom, otherTo := last.ends(s.Mesh)
		bend := facing(s.Mesh, a).Dot(facing(s.Mesh, b))
		switch {
		case count != 2, s.Colours != nil && s.Colours[a] != s.Colours[b]:
			f.sharp = true
		case m == s.Mesh: // faces that bring their own normals have their own vertices too
			f.sharp = otherFrom != f.to && otherTo != f.from
		default:
			f.sharp = bend < creaseCosine && !isSliver(s.Mesh, a) && !isSliver(s.Mesh, b)
		}
		if f.sharp || bend < 1-1e-9 {
			s.folds = append(s.folds, f)
		}
	}
	return s
}

func facing(m *mesh.Mesh, triangle uint32) geom.Vec3 {
	t := m.Triangles[triangle]
	return m.Vertices[t[1]].Sub(m.Vertices[t[0]]).Cross(m.Vertices[t[2]].Sub(m.Vertices[t[0]])).Unit()
}

func isSliver(m *mesh.Mesh, triangle uint32) bool { return facing(m, triangle) == geom.Vec3{} }

// A side is one of a triangle's three.
type side struct {
	places   uint64 // the same for all sides between the same two points
	triangle uint32
	corner   uint8
}

func (s side) ends(m *mesh.Mesh) (from, to uint32) {
	t := m.Triangles[s.triangle]
	return t[s.corner], t[(s.corner+1)%3]
}

// sidesOf returns the sides of all triangles, with those that coincide together.
func sidesOf(m *mesh.Mesh) []side {
	place := make([]uint64, len(m.Vertices))
	known := make(map[geom.Vec3]uint32, len(m.Vertices)/2)
	for i, p := range m.Vertices {
		if _, ok := known[p]; !ok {
			known[p] = uint32(i)
		}
		place[i] = uint64(known[p])
	}
	sides := make([]side, 0, 3*len(m.Triangles))
	for i, t := range m.Triangles {
		for corner := range t {
			if a, b := place[t[corner]], place[t[(corner+1)%3]]; a != b {
				sides = append(sides, side{min(a, b)<<32 | max(a, b), uint32(i), uint8(corner)})
			}
		}
	}
	slices.SortFunc(sides, func(a, b side) int {
		if a.places != b.places {
			return cmp.Compare(a.places, b.places)
		}
		return cmp.Compare(a.triangle, b.triangle)
	})
	return sides
}
