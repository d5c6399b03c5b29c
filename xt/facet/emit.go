package facet

import (
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
)

// emit turns the worker's triangles into the mesh of the face.
func (w *worker) emit(f *face) {
	kept := w.kept[:0]
	for _, t := range w.kept {
		if a, b, c := w.corners[t[0]].p, w.corners[t[1]].p, w.corners[t[2]].p; a != b && b != c && c != a {
			kept = append(kept, t)
		}
	}
	w.kept = kept
	if !w.intact {
		f.patched = w.patch()
	}
	w.numbers = append(w.numbers[:0], make([]uint32, len(w.corners))...) // index+1 in the mesh
	used := uint32(0)
	m := mesh.Mesh{Triangles: make([]mesh.Triangle, len(w.kept))}
	for i, t := range w.kept {
		for k, corner := range t {
			if w.numbers[corner] == 0 {
				used++
				w.numbers[corner] = used
			}
			m.Triangles[i][k] = w.numbers[corner] - 1
		}
		f.bulge += bulge(&w.corners[t[0]], &w.corners[t[1]], &w.corners[t[2]])
	}
	m.Vertices, m.Normals = make([]geom.Vec3, used), make([]geom.Vec3, used)
	for corner, number := range w.numbers {
		if n := &w.corners[corner]; number != 0 {
			m.Vertices[number-1], m.Normals[number-1] = n.p.Scale(mmPerMetre), n.normal
		}
	}
	if w.reversed {
		m.Reverse()
		f.bulge = -f.bulge
	}
	f.mesh, f.chord = m, w.chart.chord
}

// bulge estimates the volume between a triangle and the surface, mm³: the mean
// height of a quadratic over a triangle is that of the middles of its sides.
func bulge(a, b, c *node) float64 {
	if a.normal == b.normal && b.normal == c.normal {
		return 0
	}
	ab, bc, ca := b.foot.Sub(a.foot), c.foot.Sub(b.foot), a.foot.Sub(c.foot)
	sags := (b.normal.Sub(a.normal).Dot(ab) + c.normal.Sub(b.normal).Dot(bc) + a.normal.Sub(c.normal).Dot(ca)) / 8
	return ab.Cross(bc).Length() / 2 * sags / 3 * (mmPerMetre * mmPerMetre * mmPerMetre)
}
