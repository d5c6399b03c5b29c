package mesh

import (
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
)

const (
	creaseCosine = 0.82 // of 35 degrees
	maxSmoothFan = 32   // a vertex of more triangles than this is shaded flat
)

func usableNormal(n geom.Vec3) bool {
	square := n.Dot(n)
	return square > 1e-100 && square < 1e100
}

// Shaded returns the mesh with a normal for every vertex in use. It shares memory
// with m.
func (m *Mesh) Shaded() *Mesh {
	if m.Normals != nil && !slices.ContainsFunc(m.Normals, func(n geom.Vec3) bool { return !usableNormal(n) }) {
		return m
	}
	facing := make([]geom.Vec3, len(m.Triangles))
	for i, t := range m.Triangles {
		a, b, c := m.corners(t)
		facing[i] = b.Sub(a).Cross(c.Sub(a)).Unit()
	}
	place := firstEqual(m.Vertices)
	start, fans := m.fans(place)

	type shadedVertex struct {
		place  uint32
		normal geom.Vec3
	}
	out := &Mesh{Triangles: make([]Triangle, len(m.Triangles)), Colours: m.Colours}
	known := map[shadedVertex]uint32{}
	for i, t := range m.Triangles {
		for k, v := range t {
			key := shadedVertex{place: place[v]}
			if m.Normals != nil && usableNormal(m.Normals[v]) {
				key.normal = m.Normals[v]
			} else {
				key.normal = smoothNormal(facing[i], fans[start[key.place]:start[key.place+1]], facing)
			}
			index, ok := known[key]
			if !ok {
				index = uint32(len(out.Vertices))
				known[key] = index
				out.Vertices, out.Normals = append(out.Vertices, m.Vertices[v]), append(out.Normals, key.normal)
			}
			out.Triangles[i][k] = index
		}
	}
	return out
}

// A wedge is the corner of a triangle, weighted by its angle and its size, so
// that a wide flat face is not bent by the narrow strips of a fillet beside it.
type wedge struct {
	triangle uint32
	weight   float32
}

// fans lists the wedges at each place p, in wedges[start[p]:start[p+1]].
func (m *Mesh) fans(place []uint32) (start []int, wedges []wedge) {
	start = make([]int, len(place)+2)
	for _, t := range m.Triangles {
		for _, v := range t {
			start[place[v]+2]++
		}
	}
	for i := 1; i < len(start); i++ {
		start[i] += start[i-1]
	}
	wedges = make([]wedge, 3*len(m.Triangles))
	for i, t := range m.Triangles {
		for k, v := range t {
			a, b := m.Vertices[t[(k+1)%3]].Sub(m.Vertices[v]), m.Vertices[t[(k+2)%3]].Sub(m.Vertices[v])
			area := a.Cross(b).Length()
			wedges[start[place[v]+1]] = wedge{uint32(i), float32(area * math.Atan2(area, a.Dot(b)))}
			start[place[v]+1]++
		}
	}
	return start, wedges
}

// smoothNormal averages the triangles of a fan that face nearly as own does.
func smoothNormal(own geom.Vec3, fan []wedge, facing []geom.Vec3) geom.Vec3 {
	var sum geom.Vec3
	if len(fan) <= maxSmoothFan {
		for _, w := range fan {
			if n := facing[w.triangle]; n.Dot(own) > creaseCosine {
				sum = sum.Add(n.Scale(float64(w.weight)))
			}
		}
	}
	switch {
	case usableNormal(sum):
		return rounded(sum.Unit())
	case usableNormal(own):
		return rounded(own)
	}
	return geom.Vec3{Z: 1}
}
