package dstvgeom

import (
	"math"
	"slices"
	"sort"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
)

// sliver is a distance in mm below the rounding of a file.
const sliver = 0.003

// slicingPlanes is a set of parallel planes that stand on the XY plane.
type slicingPlanes struct {
	normal geom.Vec2
	levels []float64 // ascending
}

// heights returns how far each vertex lies along the normal. One that is close to a plane counts as on it.
func (c slicingPlanes) heights(m *mesh.Mesh) []float64 {
	heights := make([]float64, len(m.Vertices))
	for i, p := range m.Vertices {
		heights[i] = p.XY().Dot(c.normal)
		if k := sort.SearchFloat64s(c.levels, heights[i]-sliver); k < len(c.levels) && c.levels[k] < heights[i]+sliver {
			heights[i] = c.levels[k]
		}
	}
	return heights
}

// slice divides the triangles that cross the planes, so that the mesh can fold there and stay closed.
func (s *solidBuilder) slice(m *mesh.Mesh, c slicingPlanes) {
	const trianglesPerItem = 4
	if !s.spend(len(m.Triangles)) {
		return
	}
	heights := c.heights(m)
	// The crossings of one edge are numbered in a row, from the lowest plane up.
	firstCrossing := map[[2]uint32]uint32{}
	crossing := func(a, b uint32, level int) uint32 {
		if heights[a] > heights[b] {
			a, b = b, a
		}
		from, to := c.between(heights[a], heights[b])
		first, known := firstCrossing[[2]uint32{a, b}]
		if !known {
			first = uint32(len(m.Vertices))
			firstCrossing[[2]uint32{a, b}] = first
			for _, h := range c.levels[from:to] {
				m.Vertices = append(m.Vertices, m.Vertices[a].Lerp(m.Vertices[b], (h-heights[a])/(heights[b]-heights[a])))
			}
		}
		return first + uint32(level-from)
	}
	sliced := make([]mesh.Triangle, 0, len(m.Triangles))
	var piece []uint32
	for _, t := range m.Triangles {
		from, to := c.between(min(heights[t[0]], heights[t[1]], heights[t[2]]), max(heights[t[0]], heights[t[1]], heights[t[2]]))
		if from >= to {
			sliced = append(sliced, t)
			continue
		}
		for band := from; band <= to; band++ { // between the planes band-1 and band
			piece = piece[:0]
			for k, a := range t {
				b := t[(k+1)%3]
				if c.level(band-1) <= heights[a] && heights[a] <= c.level(band) {
					piece = append(piece, a)
				}
				planes := [2]int{band - 1, band}
				if heights[a] > heights[b] {
					slices.Reverse(planes[:])
				}
				for _, plane := range planes {
					if h := c.level(plane); min(heights[a], heights[b]) < h && h < max(heights[a], heights[b]) {
						piece = append(piece, crossing(a, b, plane))
					}
				}
			}
			for k := 2; k < len(piece); k++ {
				sliced = append(sliced, mesh.Triangle{piece[0], piece[k-1], piece[k]})
			}
		}
		if len(sliced)/trianglesPerItem > s.Limits.Items {
			s.failLimit()
		}
		if !s.spend(to - from) {
			return
		}
	}
	m.Triangles = sliced
}

// between returns the range of the planes that lie strictly between two heights.
func (c slicingPlanes) between(low, high float64) (from, to int) {
	return sort.SearchFloat64s(c.levels, math.Nextafter(low, math.Inf(1))), sort.SearchFloat64s(c.levels, high)
}

func (c slicingPlanes) level(i int) float64 {
	switch {
	case i < 0:
		return math.Inf(-1)
	case i >= len(c.levels):
		return math.Inf(1)
	}
	return c.levels[i]
}
