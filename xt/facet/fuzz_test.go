package facet_test

import (
	"bytes"
	"errors"
	"io"
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/internal/xttest"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/brep"
	"github.com/fabkit/fabkit/xt/facet"
)

// meshAnything checks what must hold of any document at all.
func meshAnything(t *testing.T, doc *xt.Document) {
	model, err := brep.New(doc, nil)
	if err != nil {
		return
	}
	reported := 0
	m, err := facet.Mesh(t.Context(), model, &facet.Options{Angle: 40, Chord: 100, MaxTriangles: 5000, OnFinding: func(f fabkit.Finding) {
		if f.Code != facet.CodeFacePatched {
			reported++
		}
	}})
	if err != nil {
		if !errors.Is(err, fabkit.ErrLimit) {
			t.Fatal(err)
		}
		return
	}
	if math.IsNaN(m.Volume + m.Area + m.Mass + m.Centroid.Length()) {
		t.Errorf("the properties are %+v", m.Properties)
	}
	for _, body := range m.Bodies {
		if faces := len(slices.Collect(body.Source.Faces())); len(body.Faces) != faces && reported == 0 {
			t.Errorf("%d of %d faces are meshed, and nothing is said", len(body.Faces), faces)
		}
		if err := mesh.EncodeGLB(io.Discard, &mesh.Scene{Nodes: []*mesh.Node{{Mesh: body.Mesh}}}, nil); err != nil {
			t.Error(err)
		}
	}
}

func seedBuilders(tb testing.TB) (all []func() *xttest.Builder) {
	for _, name := range slices.Sorted(maps.Keys(xttest.Shapes)) {
		all = append(all, func() *xttest.Builder {
			b := xttest.NewSolid(tb)
			xttest.Shapes[name](b)
			return b
		})
	}
	return append(all, func() *xttest.Builder { return xttest.NewAssembly(tb) })
}

func FuzzMesh(f *testing.F) {
	for _, build := range seedBuilders(f) {
		var text bytes.Buffer
		if err := xt.Encode(&text, build().Doc, nil); err != nil {
			f.Fatal(err)
		}
		if text.Len() < 4000 {
			f.Add(text.Bytes())
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if doc, err := xt.Decode(bytes.NewReader(data), nil); err == nil {
			meshAnything(t, doc)
		}
	})
}

// FuzzFields changes values in a sound document, so that every input gets as far
// as the mesher.
func FuzzFields(f *testing.F) {
	builders := seedBuilders(f)
	for shape := range builders {
		f.Add(uint8(shape), []byte{9, 8, 0, 3, 17, 9, 1, 200}, 0.5)
	}
	f.Fuzz(func(t *testing.T, shape uint8, edits []byte, x float64) {
		doc := builders[int(shape)%len(builders)]().Doc
		xttest.Damage(doc, edits, x)
		meshAnything(t, doc)
	})
}
