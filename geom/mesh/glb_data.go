package mesh

import (
	"encoding/binary"
	"image/color"
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
)

// primitive is the stored triangles of one colour, which may be zero.
type primitive struct {
	gltfPrimitive
	colour color.NRGBA
}

// addShape stores a mesh that has normals, as a primitive for each colour.
func (g *glb) addShape(m *Mesh) []primitive {
	points := make([]geom.Vec3, len(m.Vertices))
	for i, p := range m.Vertices {
		points[i] = rounded(p.Scale(metresPerMM))
	}
	var colours []color.NRGBA
	groups := map[color.NRGBA][]Triangle{}
	for i, t := range m.Triangles {
		if a, b, c := points[t[0]], points[t[1]], points[t[2]]; a == b || b == c || c == a {
			continue
		}
		var colour color.NRGBA
		if m.Colours != nil {
			colour = m.Colours[i]
		}
		if groups[colour] == nil {
			colours = append(colours, colour)
		}
		groups[colour] = append(groups[colour], t)
	}
	var shape []primitive
	renumbered := make([]uint32, len(points)) // index+1 within the primitive
	for _, colour := range colours {
		var used []uint32
		triangles := groups[colour]
		for i := range triangles {
			for k, v := range triangles[i] {
				if renumbered[v] == 0 {
					used = append(used, v)
					renumbered[v] = uint32(len(used))
				}
				triangles[i][k] = renumbered[v] - 1
			}
		}
		for _, v := range used {
			renumbered[v] = 0
		}
		p := primitive{colour: colour}
		p.Attributes = g.addVertices(used, points, m.Normals)
		p.Indices = g.addIndices(triangles, len(used))
		shape = append(shape, p)
	}
	return shape
}

func (g *glb) addVertices(used []uint32, points, normals []geom.Vec3) (a gltfAttributes) {
	g.data = slices.Grow(g.data, 24*len(used))
	start, box := len(g.data), geom.EmptyBox3()
	for _, v := range used {
		g.data, box = appendFloats(g.data, points[v]), box.Extend(points[v])
	}
	a.Position = g.addAccessor(start, gltfVertexArray, gltfAccessor{
		Component: gltfFloat, Count: len(used), Type: "VEC3",
		Min: []float64{box.Min.X, box.Min.Y, box.Min.Z}, Max: []float64{box.Max.X, box.Max.Y, box.Max.Z},
	})
	start = len(g.data)
	for _, v := range used {
		g.data = appendFloats(g.data, normals[v].Unit())
	}
	a.Normal = g.addAccessor(start, gltfVertexArray, gltfAccessor{Component: gltfFloat, Count: len(used), Type: "VEC3"})
	return a
}

func (g *glb) addIndices(triangles []Triangle, vertices int) int {
	start, a := len(g.data), gltfAccessor{Component: gltfUint32, Count: 3 * len(triangles), Type: "SCALAR"}
	if vertices < math.MaxUint16 {
		a.Component = gltfUint16
	}
	for _, t := range triangles {
		for _, v := range t {
			if a.Component == gltfUint16 {
				g.data = binary.LittleEndian.AppendUint16(g.data, uint16(v))
			} else {
				g.data = binary.LittleEndian.AppendUint32(g.data, v)
			}
		}
	}
	return g.addAccessor(start, gltfIndexArray, a)
}

// addAccessor describes the data from start on, and pads it to four bytes.
func (g *glb) addAccessor(start, target int, a gltfAccessor) int {
	a.View = len(g.doc.BufferViews)
	g.doc.BufferViews = append(g.doc.BufferViews, gltfView{Offset: start, Length: len(g.data) - start, Target: target})
	g.doc.Accessors = append(g.doc.Accessors, a)
	g.data = append(g.data, make([]byte, -len(g.data)&3)...)
	return len(g.doc.Accessors) - 1
}
