package mesh

import (
	"fmt"
	"math"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
)

// Extrude returns the closed solid between z = 0 and z = height over an outline
// with holes. Arcs become chords that stray by at most tolerance. The paths obey
// the rules of a [Region]: a hole may cut into the outline, or overlap another.
// If nothing is left, the mesh is empty.
//
// It fails as [Triangulate] does, and with [fabkit.ErrLimit] if the paths come to
// more points than the default Limits.Items.
func Extrude(outline geom.Path, holes []geom.Path, height, tolerance float64) (*Mesh, error) {
	if !(math.Abs(height) <= math.MaxFloat32) {
		return nil, fmt.Errorf("mesh: height: %w", errCoordinate)
	}
	loops := make([][]geom.Vec2, 0, 1+len(holes))
	spare := fabkit.Limits{}.WithDefaults().Items
	for _, path := range append([]geom.Path{outline}, holes...) {
		spare -= len(path.Vertices)
		for edge := range path.Edges() {
			if arc, ok := edge.Arc(); ok && spare >= 0 {
				spare -= arc.Steps(tolerance) - 1
			}
		}
		if spare < 0 {
			return nil, fmt.Errorf("mesh: the outline and holes have too many points: %w", fabkit.ErrLimit)
		}
		loops = append(loops, path.AppendPoints(nil, tolerance))
	}
	t, err := Triangulate(Region{Outlines: loops[:1], Holes: loops[1:]})
	if err != nil {
		return nil, err
	}
	return t.Prism(0, height), nil
}

// Prism returns the closed solid over the triangles between two heights, given
// in either order. It is empty if they are equal.
func (t *Triangulation) Prism(z0, z1 float64) *Mesh {
	m := new(Mesh)
	if z0 == z1 {
		return m
	}
	// Each point in use gets a vertex below and, next to it, one above.
	placed := make([]uint32, len(t.Points))
	below := func(point uint32) uint32 {
		if placed[point] == 0 {
			m.Vertices = append(m.Vertices, t.Points[point].WithZ(min(z0, z1)), t.Points[point].WithZ(max(z0, z1)))
			placed[point] = uint32(len(m.Vertices))
		}
		return placed[point] - 2
	}
	m.Triangles = make([]Triangle, 0, 2*(len(t.Triangles)+len(t.Boundary)))
	for _, corners := range t.Triangles {
		a, b, c := below(corners[0]), below(corners[1]), below(corners[2])
		m.Triangles = append(m.Triangles, Triangle{a, c, b}, Triangle{a + 1, b + 1, c + 1})
	}
	for _, edge := range t.Boundary {
		a, b := below(edge[0]), below(edge[1])
		m.Triangles = append(m.Triangles, Triangle{a, b, b + 1}, Triangle{a, b + 1, a + 1})
	}
	return m
}
