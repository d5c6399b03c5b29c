package mesh

import (
	"bufio"
	"encoding/binary"
	"image/color"
	"math"

	"github.com/fabkit/fabkit/geom"
)

// primitive is the triangles of one colour, which may be zero. Its data is made
// only while it is written, since a copy would take more memory than the mesh.
type primitive struct {
	gltfPrimitive
	colour    color.NRGBA
	shading   *shading
	used      []uint32   // vertices of the shading
	triangles []Triangle // of indices into used
}

func inMetres(p geom.Vec3) geom.Vec3 { return rounded(p.Scale(metresPerMM)) }

// addShape describes a mesh as a primitive for each colour.
func (g *glb) addShape(m *Mesh) []*primitive {
	shape := primitivesOf(m.shade())
	if len(shape) == 0 {
		return nil
	}
	renumbered := make([]uint32, shape[0].shading.vertexCount())
	for _, p := range shape {
		p.renumber(renumbered)
		g.describe(p)
	}
	g.primitives = append(g.primitives, shape...)
	return shape
}

// primitivesOf sorts the triangles by colour, without those that rounding collapses.
func primitivesOf(s *shading) (shape []*primitive) {
	byColour := map[color.NRGBA]*primitive{}
	for i, t := range s.triangles {
		a, b, c := s.mesh.corners(s.mesh.Triangles[i])
		a, b, c = inMetres(a), inMetres(b), inMetres(c)
		if a == b || b == c || c == a {
			continue
		}
		var colour color.NRGBA
		if s.mesh.Colours != nil {
			colour = s.mesh.Colours[i]
		}
		p := byColour[colour]
		if p == nil {
			p = &primitive{colour: colour, shading: s}
			if shape == nil {
				p.triangles = s.triangles[:0] // the first colour needs no memory of its own
			}
			byColour[colour], shape = p, append(shape, p)
		}
		p.triangles = append(p.triangles, t)
	}
	return shape
}

// renumber numbers the vertices in the order of their use. It leaves scratch,
// which has a zero for each vertex of the shading, as it found it.
func (p *primitive) renumber(scratch []uint32) {
	p.used = make([]uint32, 0, min(len(scratch), 3*len(p.triangles)))
	for i := range p.triangles {
		for k, v := range p.triangles[i] {
			if scratch[v] == 0 {
				p.used = append(p.used, v)
				scratch[v] = uint32(len(p.used))
			}
			p.triangles[i][k] = scratch[v] - 1
		}
	}
	for _, v := range p.used {
		scratch[v] = 0
	}
}

func (p *primitive) hasShortIndices() bool { return len(p.used) < math.MaxUint16 }

func (g *glb) describe(p *primitive) {
	box := geom.EmptyBox3()
	for _, v := range p.used {
		point, _ := p.shading.vertex(v)
		box = box.Extend(inMetres(point))
	}
	normals := gltfAccessor{Component: gltfFloat, Count: len(p.used), Type: "VEC3"}
	points := normals
	points.Min, points.Max = []float64{box.Min.X, box.Min.Y, box.Min.Z}, []float64{box.Max.X, box.Max.Y, box.Max.Z}
	p.Attributes.Position = g.addAccessor(points, 12, gltfVertexArray)
	p.Attributes.Normal = g.addAccessor(normals, 12, gltfVertexArray)

	indices, size := gltfAccessor{Component: gltfUint32, Count: 3 * len(p.triangles), Type: "SCALAR"}, 4
	if p.hasShortIndices() {
		indices.Component, size = gltfUint16, 2
	}
	p.Indices = g.addAccessor(indices, size, gltfIndexArray)
}

// addAccessor describes the next data, which is padded to four bytes.
func (g *glb) addAccessor(a gltfAccessor, bytesEach, target int) int {
	a.View = len(g.doc.BufferViews)
	length := int64(a.Count) * int64(bytesEach)
	g.doc.BufferViews = append(g.doc.BufferViews, gltfView{Offset: g.dataBytes, Length: length, Target: target})
	g.doc.Accessors = append(g.doc.Accessors, a)
	g.dataBytes += length + -length&3
	return len(g.doc.Accessors) - 1
}

// write writes what describe has promised, and leaves errors to out.
func (p *primitive) write(out *bufio.Writer) {
	data := make([]byte, 0, 12)
	for _, v := range p.used {
		point, _ := p.shading.vertex(v)
		out.Write(appendFloats(data, inMetres(point)))
	}
	for _, v := range p.used {
		_, normal := p.shading.vertex(v)
		out.Write(appendFloats(data, normal.Unit()))
	}
	for _, t := range p.triangles {
		data = data[:0]
		for _, v := range t {
			if p.hasShortIndices() {
				data = binary.LittleEndian.AppendUint16(data, uint16(v))
			} else {
				data = binary.LittleEndian.AppendUint32(data, v)
			}
		}
		out.Write(data)
	}
	if p.hasShortIndices() && len(p.triangles)%2 == 1 {
		out.WriteString("\x00\x00")
	}
}
