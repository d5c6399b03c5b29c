package dstvgeom_test

import (
	"bytes"
	"io"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/internal/dstvtest"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func encoded[D any](t *testing.T, encode func(io.Writer, D, *fabkit.Options) error, doc D) []byte {
	t.Helper()
	var out bytes.Buffer
	if err := encode(&out, doc, nil); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

// The sections of the tests: code, height, width, flange, web and radius.
const (
	beam      = "I 200 100 10 6 12"
	sharpBeam = "I 200 100 10 6 0"
	channel   = "U 200 80 10 6 0"
	lipped    = "C 200 80 2 2 0"
	angle     = "L 100 60 8 8 0"
	tee       = "T 120 100 10 6 0"
	box       = "M 100 60 5 5 0"
	plate     = "B 200 0 0 20 0"
	tube      = "RO 100 100 5 5 0"
	bar       = "RU 40 0 0 0 0"
	special   = "SO 100 50 0 0 0"
)

func part(section, mitres, blocks string) *dstv.Part {
	return must(dstv.Decode(strings.NewReader(dstvtest.Source(section, mitres, blocks)), nil))
}

func collecting(findings *[]fabkit.Finding) *fabkit.Options {
	return &fabkit.Options{OnFinding: func(f fabkit.Finding) { *findings = append(*findings, f) }}
}

// checkShell fails unless each edge joins just two triangles, none of them without area.
func checkShell(t *testing.T, m *mesh.Mesh) {
	t.Helper()
	edges := map[[2]uint32]int{}
	for _, tri := range m.Triangles {
		a, b, c := m.Vertices[tri[0]], m.Vertices[tri[1]], m.Vertices[tri[2]]
		if b.Sub(a).Cross(c.Sub(a)).Length() < 1e-9 {
			t.Fatalf("the triangle %v %v %v has no area", a, b, c)
		}
		for k := range tri {
			edges[[2]uint32{tri[k], tri[(k+1)%3]}]++
		}
	}
	for e, n := range edges {
		if back := edges[[2]uint32{e[1], e[0]}]; n != 1 || back != 1 {
			t.Fatalf("%d triangles run from %v to %v, and %d back", n, m.Vertices[e[0]], m.Vertices[e[1]], back)
		}
	}
	if volume := m.Measure().Volume; volume <= 0 {
		t.Fatalf("the volume is %g", volume)
	}
}
