package mesh

import (
	"bufio"
	"cmp"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"image/color"
	"io"
	"math"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
)

const (
	formatGLB   fabkit.Format = "glb"
	metresPerMM               = 0.001
)

// EncodeGLB writes a scene as binary glTF 2.0, with its tree, names, colours and
// normals. As glTF demands, lengths are in metres and y is up: the meshes keep
// their axes, and a root node named after the scene turns z upward.
//
// Of opts, which may be nil, only the limits count: Depth and Items for the
// nodes, and Records for the triangles stored.
func EncodeGLB(w io.Writer, s *Scene, opts *fabkit.Options) error {
	if _, err := s.check(formatGLB, opts); err != nil {
		return err
	}
	g := glb{
		spare:     limitsOf(opts).Records,
		shapes:    map[*Mesh][]*primitive{},
		meshes:    map[paintedMesh]*int{},
		materials: map[color.NRGBA]int{},
	}
	g.doc.Asset = gltfAsset{Version: "2.0", Generator: "fabkit"}
	g.doc.Scenes = []gltfScene{{Name: s.Name, Nodes: []int{0}}}
	root := &Node{Name: s.Name, Frame: geom.Frame{Axes: geom.RotationX(-90)}, Children: s.Nodes}
	g.addNode(root, geom.IdentityFrame(), color.NRGBA{R: 190, G: 190, B: 195, A: 255})
	if err := g.write(w); err != nil {
		return &fabkit.Error{Format: formatGLB, Err: err}
	}
	return nil
}

// glb gathers the two parts of a file.
type glb struct {
	doc        gltfDocument
	nodes      [][]byte // as JSON, which takes half the memory
	primitives []*primitive
	dataBytes  int64
	spare      int // triangles
	err        error

	shapes    map[*Mesh][]*primitive
	meshes    map[paintedMesh]*int
	materials map[color.NRGBA]int
}

type paintedMesh struct {
	mesh   *Mesh
	colour color.NRGBA
}

// addNode adds a node and all below it. A glTF node cannot shear or flatten, so
// such a frame is applied to the mesh, and handed down as carried.
func (g *glb) addNode(n *Node, carried geom.Frame, colour color.NRGBA) int {
	index := len(g.nodes)
	g.nodes = append(g.nodes, nil)
	node, m, f := gltfNode{Name: n.Name}, n.Mesh, carried.Mul(n.frame())
	if hasSquareAxes(f.Axes) {
		node.Matrix, f = gltfMatrix(f), geom.IdentityFrame()
	} else if m != nil && g.err == nil {
		m = m.Clone()
		m.Transform(f)
		g.err = m.check()
	}
	colour = cmp.Or(n.Colour, colour)
	if m != nil && g.err == nil {
		node.Mesh = g.addMesh(m, n.Name, colour)
	}
	for _, child := range n.Children {
		if child != nil {
			node.Children = append(node.Children, g.addNode(child, f, colour))
		}
	}
	if g.err == nil {
		g.nodes[index], g.err = json.Marshal(&node)
	}
	return index
}

func hasSquareAxes(m geom.Mat3) bool {
	x, y, z := m.X.Unit(), m.Y.Unit(), m.Z.Unit()
	sizes := [3]float64{m.X.Length(), m.Y.Length(), m.Z.Length()}
	return max(math.Abs(x.Dot(y)), math.Abs(y.Dot(z)), math.Abs(z.Dot(x))) < 1e-6 &&
		min(sizes[0], sizes[1], sizes[2]) > 1e-6 && max(sizes[0], sizes[1], sizes[2]) < 10 // readers check with absolute tolerances
}

func gltfMatrix(f geom.Frame) []float64 {
	if f == geom.IdentityFrame() {
		return nil
	}
	x, y, z, o := f.Axes.X, f.Axes.Y, f.Axes.Z, f.Origin.Scale(metresPerMM)
	return []float64{x.X, x.Y, x.Z, 0, y.X, y.Y, y.Z, 0, z.X, z.Y, z.Z, 0, o.X, o.Y, o.Z, 1}
}

// addMesh returns the index of a mesh in a colour, or nil if it is empty.
func (g *glb) addMesh(m *Mesh, name string, colour color.NRGBA) *int {
	key := paintedMesh{m, colour}
	if index, ok := g.meshes[key]; ok {
		return index
	}
	shape, ok := g.shapes[m]
	if !ok {
		g.spare -= len(m.Triangles)
		if g.spare < 0 {
			g.err = fmt.Errorf("too many triangles: %w", fabkit.ErrLimit)
			return nil
		}
		shape = g.addShape(m)
		g.shapes[m] = shape
	}
	if len(shape) == 0 {
		return nil
	}
	out := gltfMesh{Name: name}
	for _, p := range shape {
		painted := p.gltfPrimitive
		painted.Material = g.material(cmp.Or(p.colour, colour))
		out.Primitives = append(out.Primitives, painted)
	}
	g.meshes[key] = new(len(g.doc.Meshes))
	g.doc.Meshes = append(g.doc.Meshes, out)
	return g.meshes[key]
}

func (g *glb) material(c color.NRGBA) int {
	if index, ok := g.materials[c]; ok {
		return index
	}
	m := gltfMaterial{DoubleSided: true} // a sheet is seen from both sides
	m.Surface = gltfSurface{Colour: [4]float32{linear(c.R), linear(c.G), linear(c.B), float32(c.A) / 255}, Roughness: 0.6}
	if c.A < 255 {
		m.AlphaMode = "BLEND"
	}
	g.materials[c] = len(g.doc.Materials)
	g.doc.Materials = append(g.doc.Materials, m)
	return g.materials[c]
}

// linear undoes the curve of sRGB.
func linear(channel uint8) float32 {
	c := float64(channel) / 255
	if c <= 0.04045 {
		return float32(c / 12.92)
	}
	return float32(math.Pow((c+0.055)/1.055, 2.4))
}

func (g *glb) write(w io.Writer) error {
	if g.err != nil {
		return g.err
	}
	if g.dataBytes > 0 {
		g.doc.Buffers = []gltfBuffer{{Length: g.dataBytes}}
	}
	rest, err := json.Marshal(&g.doc)
	if err != nil {
		return err
	}
	text := append(make([][]byte, 0, 2*len(g.nodes)+3), []byte(`{"nodes":[`))
	comma := []byte(",")
	for _, node := range g.nodes {
		text = append(text, node, comma)
	}
	text[len(text)-1] = []byte("],")
	text = append(text, rest[1:])
	var textBytes int64
	for _, part := range text {
		textBytes += int64(len(part))
	}
	text = append(text, []byte("   "[:-textBytes&3]))
	textBytes += -textBytes & 3

	le := binary.LittleEndian
	var dataHead []byte
	if g.dataBytes > 0 {
		dataHead = append(le.AppendUint32(nil, uint32(g.dataBytes)), "BIN\x00"...)
	}
	size := 20 + textBytes + int64(len(dataHead)) + g.dataBytes
	if size > math.MaxUint32 {
		return fmt.Errorf("the file would exceed 4 GiB: %w", fabkit.ErrLimit)
	}
	head := le.AppendUint32(le.AppendUint32([]byte("glTF"), 2), uint32(size))
	head = append(le.AppendUint32(head, uint32(textBytes)), "JSON"...)
	out := bufio.NewWriterSize(w, 64<<10) // it keeps the first error for Flush
	out.Write(head)
	for _, part := range text {
		out.Write(part)
	}
	out.Write(dataHead)
	for _, p := range g.primitives {
		p.write(out)
	}
	return out.Flush()
}
