package mesh

import (
	"cmp"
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
	if m.hasAllNormals() {
		return m
	}
	s := m.shade()
	out := &Mesh{Triangles: s.triangles, Colours: m.Colours, Vertices: make([]geom.Vec3, len(s.split)), Normals: make([]geom.Vec3, len(s.split))}
	for v := range s.split {
		out.Vertices[v], out.Normals[v] = s.vertex(uint32(v))
	}
	return out
}

func (m *Mesh) hasAllNormals() bool {
	return m.Normals != nil && !slices.ContainsFunc(m.Normals, func(n geom.Vec3) bool { return !usableNormal(n) })
}

// A shading gives each corner of a mesh a normal, in little memory.
type shading struct {
	mesh      *Mesh
	triangles []Triangle    // its own copy
	split     []splitVertex // nil if the vertices are those of the mesh
}

// A splitVertex is a vertex of the mesh with one of its normals.
type splitVertex struct {
	source uint32
	normal [3]float32
}

func (s *shading) vertexCount() int { return cmp.Or(len(s.split), len(s.mesh.Vertices)) }

func (s *shading) vertex(v uint32) (point, normal geom.Vec3) {
	if s.split == nil {
		return s.mesh.Vertices[v], s.mesh.Normals[v]
	}
	n := s.split[v].normal
	return s.mesh.Vertices[s.split[v].source], geom.Vec3{X: float64(n[0]), Y: float64(n[1]), Z: float64(n[2])}
}

func (m *Mesh) shade() *shading {
	if m.hasAllNormals() {
		return &shading{mesh: m, triangles: slices.Clone(m.Triangles)}
	}
	start, corners := m.fans()
	s := &shading{mesh: m, triangles: make([]Triangle, len(m.Triangles)), split: make([]splitVertex, 0, 2*len(m.Vertices)+16)}
	var wedges []wedge
	for place := range m.Vertices {
		fan := corners[start[place]:start[place+1]]
		wedges = wedges[:0]
		for _, corner := range fan {
			wedges = append(wedges, m.wedgeAt(corner))
		}
		first := len(s.split)
		for i, corner := range fan {
			source := m.Triangles[corner/3][corner%3]
			n := smoothNormal(wedges[i].facing, wedges)
			if m.Normals != nil && usableNormal(m.Normals[source]) {
				n = m.Normals[source].Unit()
			}
			v := splitVertex{source, [3]float32{float32(n.X), float32(n.Y), float32(n.Z)}}
			first = max(first, len(s.split)-maxSmoothFan) // keeps the search short in a huge fan
			known := slices.IndexFunc(s.split[first:], func(other splitVertex) bool { return other.normal == v.normal })
			if known < 0 {
				known, s.split = len(s.split)-first, append(s.split, v)
			}
			s.triangles[corner/3][corner%3] = uint32(first + known)
		}
	}
	return s
}

// fans lists the corners at each place p, in corners[start[p]:start[p+1]]. A place
// is the first vertex that lies there, and corner k of triangle t is 3t+k.
func (m *Mesh) fans() (start, corners []uint32) {
	place := firstEqual(m.Vertices)
	start = make([]uint32, len(place)+2)
	for _, t := range m.Triangles {
		for _, v := range t {
			start[place[v]+2]++
		}
	}
	for i := 1; i < len(start); i++ {
		start[i] += start[i-1]
	}
	corners = make([]uint32, 3*len(m.Triangles))
	for i, t := range m.Triangles {
		for k, v := range t {
			corners[start[place[v]+1]] = uint32(3*i + k)
			start[place[v]+1]++
		}
	}
	return start, corners
}

// A wedge is the corner of a triangle, weighted by its angle and its size, so
// that a wide flat face is not bent by the narrow strips of a fillet beside it.
type wedge struct {
	facing geom.Vec3
	weight float64
}

func (m *Mesh) wedgeAt(corner uint32) wedge {
	t, k := m.Triangles[corner/3], corner%3
	a, b := m.Vertices[t[(k+1)%3]].Sub(m.Vertices[t[k]]), m.Vertices[t[(k+2)%3]].Sub(m.Vertices[t[k]])
	area := a.Cross(b).Length()
	return wedge{a.Cross(b).Unit(), area * math.Atan2(area, a.Dot(b))}
}

// smoothNormal averages the triangles of a fan that face nearly as own does.
func smoothNormal(own geom.Vec3, fan []wedge) geom.Vec3 {
	var sum geom.Vec3
	if len(fan) <= maxSmoothFan {
		for _, w := range fan {
			if w.facing.Dot(own) > creaseCosine {
				sum = sum.Add(w.facing.Scale(w.weight))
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
