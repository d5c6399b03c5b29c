package mesh

import (
	"cmp"
	"math"
	"math/bits"

	"github.com/fabkit/fabkit/geom"
)

// Weld merges each vertex with an earlier one within tolerance, in place, and
// drops the triangles that collapse. It drops Normals too, as the faces that now
// share a vertex need not share its normal.
func (m *Mesh) Weld(tolerance float64) {
	var first []uint32
	if tolerance > 0 {
		first = firstNear(m.Vertices, tolerance)
	} else {
		first = firstEqual(m.Vertices)
	}
	kept := 0
	for i, p := range m.Vertices {
		if first[i] == uint32(i) {
			m.Vertices[kept], first[i] = p, uint32(kept)
			kept++
		} else {
			first[i] = first[first[i]]
		}
	}
	m.Vertices, m.Normals = m.Vertices[:kept], nil
	kept = 0
	for i, t := range m.Triangles {
		t = (Triangle{first[t[0]], first[t[1]], first[t[2]]})
		if t[0] != t[1] && t[1] != t[2] && t[2] != t[0] {
			m.Triangles[kept] = t
			if m.Colours != nil {
				m.Colours[kept] = m.Colours[i]
			}
			kept++
		}
	}
	m.Triangles = m.Triangles[:kept]
	if m.Colours != nil {
		m.Colours = m.Colours[:kept]
	}
}

// IsClosed reports whether the mesh has triangles and no open edge: as many
// triangles run along each edge one way as the other. Vertices at exactly the
// same place count as one.
func (m *Mesh) IsClosed() bool {
	first := firstEqual(m.Vertices)
	// The sides are grouped by their lower vertex.
	starts := make([]int, len(m.Vertices)+1)
	for _, t := range m.Triangles {
		for i := range t {
			if a, b := first[t[i]], first[t[(i+1)%3]]; a != b {
				starts[min(a, b)]++
			}
		}
	}
	for i := range m.Vertices {
		starts[i+1] += starts[i]
	}
	higher := make([]int64, starts[len(m.Vertices)]) // negative for a side that runs to the lower vertex
	for _, t := range m.Triangles {
		for i := range t {
			if a, b := first[t[i]], first[t[(i+1)%3]]; a < b {
				starts[a]--
				higher[starts[a]] = int64(b)
			} else if b < a {
				starts[b]--
				higher[starts[b]] = -int64(a)
			}
		}
	}
	balance := make([]int32, len(m.Vertices)) // sides to each higher vertex, less those from it
	for i := range m.Vertices {
		run := higher[starts[i]:starts[i+1]]
		for _, end := range run {
			balance[max(end, -end)] += int32(cmp.Compare(end, 0))
		}
		for _, end := range run {
			if balance[max(end, -end)] != 0 {
				return false
			}
		}
	}
	return len(higher) > 0
}

// firstEqual returns, for each point, the index of the first that equals it.
func firstEqual(points []geom.Vec3) []uint32 {
	first := make([]uint32, len(points))
	width := bits.Len(uint(len(points))) + 1
	table := make([]uint32, 1<<width) // index+1, by open addressing
	for i, p := range points {
		first[i] = uint32(i)
		if !p.IsFinite() {
			continue
		}
		var hash uint64
		for _, x := range [3]float64{p.X, p.Y, p.Z} {
			if x != 0 { // -0 equals 0
				hash ^= math.Float64bits(x)
			}
			high, low := bits.Mul64(hash^0x2545f4914f6cdd1d, 0x9e3779b97f4a7c15)
			hash = high ^ low
		}
		slot := int(hash >> (64 - width))
		for table[slot] != 0 && points[table[slot]-1] != p {
			slot = (slot + 1) & (len(table) - 1)
		}
		if table[slot] == 0 {
			table[slot] = uint32(i) + 1
		}
		first[i] = table[slot] - 1
	}
	return first
}

// firstNear returns, for each point, the index of an earlier one within
// tolerance that stands for itself, or else its own.
func firstNear(points []geom.Vec3, tolerance float64) []uint32 {
	// The cells are wide, so that most points need look in only one.
	cell := func(p geom.Vec3, shift float64) [3]int64 {
		index := func(x float64) int64 { return int64(math.Floor((x+shift)/(16*tolerance) + 0.37)) }
		return [3]int64{index(p.X), index(p.Y), index(p.Z)}
	}
	first := firstEqual(points)
	latest := map[[3]int64]uint32{}       // index+1 of the last point in a cell
	before := make([]uint32, len(points)) // and of the one before each
	for i, p := range points {
		if first[i] != uint32(i) || !(p.Length() < tolerance*1e17) {
			first[i] = first[first[i]]
			continue
		}
		low, high := cell(p, -tolerance), cell(p, tolerance)
		for x := low[0]; x <= high[0]; x++ {
			for y := low[1]; y <= high[1]; y++ {
				for z := low[2]; z <= high[2]; z++ {
					for j := latest[[3]int64{x, y, z}]; j != 0; j = before[j-1] {
						if points[j-1].Distance(p) <= tolerance {
							first[i] = min(first[i], j-1)
						}
					}
				}
			}
		}
		if first[i] == uint32(i) {
			home := cell(p, 0)
			before[i], latest[home] = latest[home], uint32(i)+1
		}
	}
	return first
}
