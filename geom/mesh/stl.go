package mesh

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"io"
	"math"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
)

const formatSTL fabkit.Format = "stl"

// EncodeSTL writes a scene as binary STL, in millimetres: every instance in its
// place and facing outward, without names or colours. A triangle with two corners
// that round to the same point is left out, which opens no gap.
//
// Of opts, which may be nil, only the limits count: Depth and Items for the
// nodes, and Records for the triangles.
func EncodeSTL(w io.Writer, s *Scene, opts *fabkit.Options) error {
	most, err := s.check(formatSTL, opts)
	if err != nil {
		return err
	}
	if limit := min(int64(limitsOf(opts).Records), math.MaxUint32); most > limit {
		return &fabkit.Error{Format: formatSTL, Err: fmt.Errorf("%d triangles are more than %d: %w", most, limit, fabkit.ErrLimit)}
	}
	// The count comes first, so the scene is gone through twice.
	var count uint32
	if err := s.roundedTriangles(func(_, _, _ geom.Vec3) error { count++; return nil }); err != nil {
		return &fabkit.Error{Format: formatSTL, Err: err}
	}
	out := bufio.NewWriterSize(w, 64<<10)
	header := fmt.Appendf(nil, "%-80s", "binary STL from fabkit, in millimetres")
	_, _ = out.Write(binary.LittleEndian.AppendUint32(header, count)) // the error is kept for Flush
	facet := make([]byte, 0, 50)
	err = s.roundedTriangles(func(a, b, c geom.Vec3) error {
		facet = appendFloats(facet[:0], b.Sub(a).Cross(c.Sub(a)).Unit())
		facet = appendFloats(appendFloats(appendFloats(facet, a), b), c)
		_, err := out.Write(append(facet, 0, 0))
		return err
	})
	if err == nil {
		err = out.Flush()
	}
	if err != nil {
		return &fabkit.Error{Format: formatSTL, Err: err}
	}
	return nil
}

// roundedTriangles calls use for each triangle as single precision has it.
func (s *Scene) roundedTriangles(use func(a, b, c geom.Vec3) error) error {
	var placed []geom.Vec3
	for n, f := range s.Instances() {
		placed = placed[:0]
		for _, p := range n.Mesh.Vertices {
			placed = append(placed, rounded(f.Apply(p)))
		}
		mirrors := f.Mirrors()
		for _, t := range n.Mesh.Triangles {
			if mirrors {
				t = t.reversed()
			}
			a, b, c := placed[t[0]], placed[t[1]], placed[t[2]]
			if !fitsFloat32(a) || !fitsFloat32(b) || !fitsFloat32(c) {
				return errCoordinate
			}
			if a == b || b == c || c == a {
				continue
			}
			if err := use(a, b, c); err != nil {
				return err
			}
		}
	}
	return nil
}

// rounded returns p in single precision. Readers match corners by their bytes,
// so a zero is never negative.
func rounded(p geom.Vec3) geom.Vec3 {
	round := func(x float64) float64 {
		x = float64(float32(x))
		if x == 0 {
			return 0
		}
		return x
	}
	return geom.Vec3{X: round(p.X), Y: round(p.Y), Z: round(p.Z)}
}

func appendFloats(dst []byte, p geom.Vec3) []byte {
	dst = binary.LittleEndian.AppendUint32(dst, math.Float32bits(float32(p.X)))
	dst = binary.LittleEndian.AppendUint32(dst, math.Float32bits(float32(p.Y)))
	return binary.LittleEndian.AppendUint32(dst, math.Float32bits(float32(p.Z)))
}
