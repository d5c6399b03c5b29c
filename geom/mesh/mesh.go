package mesh

import (
	"errors"
	"fmt"
	"image/color"
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
)

// A Triangle is three indices of points, anticlockwise when seen from outside.
type Triangle [3]uint32

func (t Triangle) reversed() Triangle { return Triangle{t[0], t[2], t[1]} }

// A Mesh is a surface of triangles. A place may have several vertices, such as
// one for each face that meets there. The zero value is empty and ready for use.
//
// Every index in Triangles must be that of a vertex. The encoders check this;
// the methods rely on it.
type Mesh struct {
	Vertices  []geom.Vec3
	Triangles []Triangle

	// Normals has an outward unit vector for each vertex, or is nil. Without
	// it, or where it is zero, shading is smooth across folds of under 35 degrees.
	Normals []geom.Vec3

	// Colours has a colour for each triangle, or is nil. Without it, or where
	// it is zero, the colour is that of the [Node].
	Colours []color.NRGBA
}

// Clone returns a copy that shares no memory with m.
func (m *Mesh) Clone() *Mesh {
	return &Mesh{slices.Clone(m.Vertices), slices.Clone(m.Triangles), slices.Clone(m.Normals), slices.Clone(m.Colours)}
}

// AddPolygon appends a flat convex polygon whose corners run anticlockwise when
// seen from outside.
func (m *Mesh) AddPolygon(corners ...geom.Vec3) {
	first := uint32(len(m.Vertices))
	m.Vertices = append(m.Vertices, corners...)
	for i := 2; i < len(corners); i++ {
		m.Triangles = append(m.Triangles, Triangle{first, first + uint32(i) - 1, first + uint32(i)})
	}
	m.Normals = appendOptional(m.Normals, nil, int(first), len(corners))
	m.Colours = appendOptional(m.Colours, nil, len(m.Colours), len(m.Triangles)-len(m.Colours))
}

// Append adds a copy of other.
func (m *Mesh) Append(other *Mesh) {
	first := uint32(len(m.Vertices))
	m.Normals = appendOptional(m.Normals, other.Normals, len(m.Vertices), len(other.Vertices))
	m.Colours = appendOptional(m.Colours, other.Colours, len(m.Triangles), len(other.Triangles))
	m.Vertices = append(m.Vertices, other.Vertices...)
	for _, t := range other.Triangles {
		m.Triangles = append(m.Triangles, Triangle{first + t[0], first + t[1], first + t[2]})
	}
}

// appendOptional joins two lists of which either may be nil, for as many zeros.
func appendOptional[T any](a, b []T, lenA, lenB int) []T {
	switch {
	case a == nil && b == nil:
		return nil
	case a == nil:
		a = make([]T, lenA, lenA+lenB)
	case b == nil:
		return append(a, make([]T, lenB)...)
	}
	return append(a, b...)
}

// Transform places the mesh by f, in place. If f mirrors, the triangles are
// reversed, so that they still face outward.
func (m *Mesh) Transform(f geom.Frame) {
	for i, p := range m.Vertices {
		m.Vertices[i] = f.Apply(p)
	}
	for i, n := range m.Normals {
		m.Normals[i] = f.ApplyNormal(n)
	}
	if f.Mirrors() {
		for i, t := range m.Triangles {
			m.Triangles[i] = t.reversed()
		}
	}
}

// Reverse turns the mesh inside out, in place.
func (m *Mesh) Reverse() {
	for i, t := range m.Triangles {
		m.Triangles[i] = t.reversed()
	}
	for i, n := range m.Normals {
		m.Normals[i] = n.Neg()
	}
}

// corners returns the three points of a triangle.
func (m *Mesh) corners(t Triangle) (a, b, c geom.Vec3) {
	return m.Vertices[t[0]], m.Vertices[t[1]], m.Vertices[t[2]]
}

var errCoordinate = errors.New("a coordinate is not a number, or is too large")

// fitsFloat32 is false for NaN too.
func fitsFloat32(p geom.Vec3) bool {
	return math.Abs(p.X) <= math.MaxFloat32 && math.Abs(p.Y) <= math.MaxFloat32 && math.Abs(p.Z) <= math.MaxFloat32
}

// check returns why the mesh cannot be written, if so.
func (m *Mesh) check() error {
	if m.Normals != nil && len(m.Normals) != len(m.Vertices) {
		return fmt.Errorf("%d normals for %d vertices", len(m.Normals), len(m.Vertices))
	}
	if m.Colours != nil && len(m.Colours) != len(m.Triangles) {
		return fmt.Errorf("%d colours for %d triangles", len(m.Colours), len(m.Triangles))
	}
	for i, t := range m.Triangles {
		for _, v := range t {
			if uint64(v) >= uint64(len(m.Vertices)) {
				return fmt.Errorf("triangle %d uses vertex %d of %d", i, v, len(m.Vertices))
			}
			if !fitsFloat32(m.Vertices[v]) {
				return fmt.Errorf("vertex %d: %w", v, errCoordinate)
			}
		}
	}
	return nil
}
