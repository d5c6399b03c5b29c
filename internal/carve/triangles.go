package carve

import (
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
)

// Mesh returns the surface of what the cuts leave, and false if the work came to
// more than New allowed. It can be called once.
func (c *Carver) Mesh() (*mesh.Mesh, bool) {
	if len(c.bores) < minBores {
		c.carveBores(c.bores)
	}
	s := c.boredShell()
	if s == nil {
		return nil, false
	}
	c.shapes, c.facets, c.bores = nil, nil, nil // triangulating needs their memory
	m := s.triangulate()
	if c.Full() {
		return nil, false
	}
	return m, true
}

// plainShell returns the surface without the bores, or nil if the budget runs out.
func (c *Carver) plainShell() *shell {
	s := newShell(&c.budget)
	c.partition(s)
	for _, tolerance := range [...]float64{noise, c.sliver()} {
		if !c.Full() {
			s.tidy(tolerance)
		}
	}
	if c.Full() {
		return nil
	}
	return s
}

// sliver is the size of what a file's rounding makes, or what STL's 24 bits cannot hold.
func (c *Carver) sliver() float64 {
	const rounding, float32Steps = 0.003, 2.0 / (1 << 23)
	return max(rounding, float32Steps*max(c.box.Min.Length(), c.box.Max.Length()))
}

// edgesByFace yields the edges of each face. They must be sorted by face.
func (s *shell) edgesByFace(yield func([]edge) bool) {
	for rest := s.edges; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n].face == rest[0].face {
			n++
		}
		if !yield(rest[:n]) {
			return
		}
		rest = rest[n:]
	}
}

func (s *shell) triangulate() *mesh.Mesh {
	m := &mesh.Mesh{Triangles: make([]mesh.Triangle, 0, len(s.edges)*2/3)}
	s.points.last, s.points.earlier, s.faces = nil, nil, nil
	for edges := range s.edgesByFace {
		if s.budget.spent() {
			break
		}
		f := newFace(s.points.list, s.normals[edges[0].face], edges)
		m.Triangles = f.appendTriangles(m.Triangles)
	}
	s.edges = nil
	m.Vertices = make([]geom.Vec3, 0, len(s.points.list))
	renamed := make([]uint32, len(s.points.list))
	for i := range m.Triangles {
		for k, point := range m.Triangles[i] {
			if renamed[point] == 0 {
				m.Vertices = append(m.Vertices, s.points.list[point])
				renamed[point] = uint32(len(m.Vertices))
			}
			m.Triangles[i][k] = renamed[point] - 1
		}
	}
	return m
}

// face is one flat face, as closed loops of points.
type face struct {
	points []geom.Vec3
	u, v   geom.Vec3
	loops  [][]uint32
}

func newFace(points []geom.Vec3, normal geom.Vec3, edges []edge) face {
	f := face{points: points, u: normal.Perpendicular()}
	f.v = normal.Cross(f.u)
	slices.SortFunc(edges, func(a, b edge) int { return int(a.from - b.from) })
	used := make([]bool, len(edges))
	for first := range edges {
		var loop []uint32
		for i := first; i < len(edges) && !used[i]; {
			used[i], loop = true, append(loop, uint32(edges[i].from))
			to := edges[i].to
			if to == edges[first].from {
				break
			}
			i, _ = slices.BinarySearchFunc(edges, to, func(e edge, from int32) int { return int(e.from - from) })
			for i < len(edges) && used[i] {
				i++
			}
		}
		if len(loop) >= 3 {
			f.loops = append(f.loops, loop)
		}
	}
	return f
}

func (f *face) flat(point uint32) geom.Vec2 {
	return geom.Vec2{X: f.points[point].Dot(f.u), Y: f.points[point].Dot(f.v)}
}

func (f *face) flatLoops() [][]geom.Vec2 {
	loops := make([][]geom.Vec2, len(f.loops))
	for i, loop := range f.loops {
		loops[i] = make([]geom.Vec2, len(loop))
		for k, point := range loop {
			loops[i][k] = f.flat(point)
		}
	}
	return loops
}

func (f *face) appendTriangles(dst []mesh.Triangle) []mesh.Triangle {
	if !f.isSimple() {
		if triangles, ok := f.asRegion(); ok {
			return append(dst, triangles...)
		}
		if triangles, ok := f.delaunay(); ok {
			return append(dst, triangles...)
		}
	}
	// Where loops cross, fans overlap, but they still close the mesh and add up to the right volume.
	for _, loop := range f.loops {
		for i := 2; i < len(loop); i++ {
			if loop[0] != loop[i-1] && loop[0] != loop[i] {
				dst = append(dst, mesh.Triangle{loop[0], loop[i-1], loop[i]})
			}
		}
	}
	return dst
}

// isSimple reports whether the face is a triangle or a clearly convex quadrilateral.
func (f *face) isSimple() bool {
	if len(f.loops) != 1 || len(f.loops[0]) > 4 {
		return len(f.loops) == 0
	}
	loop := f.loops[0]
	for i := range loop {
		a, b, c := f.flat(loop[i]), f.flat(loop[(i+1)%len(loop)]), f.flat(loop[(i+2)%len(loop)])
		if len(loop) == 4 && b.Sub(a).Unit().Cross(c.Sub(b).Unit()) < 0.01 {
			return false
		}
	}
	return true
}

// asRegion triangulates the usual face, whose loops are outlines and holes in
// them. It fails if loops touch, or if an outline lies in a hole.
func (f *face) asRegion() ([]mesh.Triangle, bool) {
	var region mesh.Region
	var outer, inner []uint32
	for i, loop := range f.flatLoops() {
		area := 0.0
		for k := 2; k < len(loop); k++ {
			area += loop[k-1].Sub(loop[0]).Cross(loop[k].Sub(loop[0]))
		}
		if area > 0 {
			region.Outlines, outer = append(region.Outlines, loop), append(outer, f.loops[i]...)
		} else {
			region.Holes, inner = append(region.Holes, loop), append(inner, f.loops[i]...)
		}
	}
	names := append(outer, inner...)
	byEuler := len(names) + 2*len(region.Holes) - 2*len(region.Outlines)
	t, err := mesh.Triangulate(region)
	if err != nil || len(t.Points) != len(names) || len(t.Boundary) != len(names) || len(t.Triangles) != byEuler {
		return nil, false
	}
	return renumbered(t.Triangles, names), true
}

// delaunay triangulates a box around the face, and keeps what lies on the left
// of the loops. That needs no knowledge of which loop lies in which.
func (f *face) delaunay() ([]mesh.Triangle, bool) {
	const beyond = ^uint32(0)
	names := []uint32{beyond, beyond - 1, beyond - 2, beyond - 3}
	lines := make([][]geom.Vec2, len(f.loops))
	for i, loop := range f.loops {
		for k := range len(loop) + 1 {
			point := loop[k%len(loop)]
			lines[i], names = append(lines[i], f.flat(point)), append(names, point)
		}
	}
	box := boundsOf(lines)
	box = box.Grow(box.Size().Length() / 10)
	frame := []geom.Vec2{box.Min, {X: box.Max.X, Y: box.Min.Y}, box.Max, {X: box.Min.X, Y: box.Max.Y}}
	t, err := mesh.Triangulate(mesh.Region{Outlines: [][]geom.Vec2{frame}, Lines: lines})
	if err != nil || len(t.Points) != len(names) {
		return nil, false
	}
	return f.leftOfLoops(renumbered(t.Triangles, names))
}

// renumbered gives the corners of triangles the shell's numbers, in place.
func renumbered(triangles []mesh.Triangle, numbers []uint32) []mesh.Triangle {
	for i, t := range triangles {
		triangles[i] = mesh.Triangle{numbers[t[0]], numbers[t[1]], numbers[t[2]]}
	}
	return triangles
}

// leftOfLoops floods from the loops, and fails unless they bound what it reaches.
func (f *face) leftOfLoops(all []mesh.Triangle) (kept []mesh.Triangle, ok bool) {
	type side [2]uint32
	owner := make(map[side]int32, 3*len(all))
	for i, t := range all {
		for k := range t {
			owner[side{t[k], t[(k+1)%3]}] = int32(i)
		}
	}
	var open []side
	border := map[side]bool{}
	for _, loop := range f.loops {
		for k, from := range loop {
			s := side{from, loop[(k+1)%len(loop)]}
			open, border[s] = append(open, s), true
		}
	}
	if len(open) != len(border) {
		return nil, false
	}
	reached := make([]bool, len(all))
	for len(open) > 0 {
		i, found := owner[open[len(open)-1]]
		open = open[:len(open)-1]
		if !found {
			return nil, false
		} else if reached[i] {
			continue
		}
		t := all[i]
		reached[i], kept = true, append(kept, t)
		for k := range t {
			if back := (side{t[(k+1)%3], t[k]}); border[back] {
				return nil, false
			} else if !border[side{back[1], back[0]}] {
				open = append(open, back)
			}
		}
	}
	return kept, true
}
