package facet_test

import (
	"bytes"
	"errors"
	"math"
	"slices"
	"strconv"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/xt/brep"
	"github.com/fabkit/fabkit/xt/facet"
)

// A tally is how many of something passed.
type tally struct{ passed, all int }

func (c *tally) count(passed bool) bool {
	if c.all++; passed {
		c.passed++
	}
	return passed
}

func (c tally) require(t *testing.T, what string, share float64) {
	t.Helper()
	if t.Logf("%s: %d of %d", what, c.passed, c.all); float64(c.passed) < share*float64(c.all) {
		t.Errorf("%s: under %v%%", what, 100*share)
	}
}

// TestCorpus logs the figures of docs/facet.md.
func TestCorpus(t *testing.T) {
	var faces, closed, manifold, twins, volumes tally
	var glbs [][]byte
	for i, file := range testkit.Corpus(t, "xt") {
		data := testkit.ReadFile(t, file.Path)
		if testing.Short() && (i%4 != 0 || len(data) > 200_000) {
			continue
		}
		model, err := brep.Decode(bytes.NewReader(data), nil)
		if err != nil {
			t.Fatalf("%s: %v", file.Name, err)
		}
		failed := 0
		m, err := facet.Mesh(t.Context(), model, &facet.Options{OnFinding: func(f fabkit.Finding) {
			if f.Severity != fabkit.SeverityInfo {
				t.Log(fabkit.FindingLine(file.Name, f))
			}
			if f.Code == facet.CodeFaceNotMeshed {
				failed++
			}
		}})
		if err != nil {
			t.Fatalf("%s: %v", file.Name, err)
		}
		faces.passed -= failed
		for _, body := range m.Bodies {
			for range body.Source.Faces() {
				faces.count(true)
			}
			if body.Source.Kind() == brep.BodySolid && closed.count(body.Closed) {
				manifold.count(isManifold(body.Mesh))
				if miss := volumeError(t, body); !volumes.count(math.Abs(miss) <= 0.005) {
					t.Logf("%s: the volume of %v is %+.2f%% out", file.Name, body.Source, 100*miss)
				}
			}
		}
		if twin, err := strconv.ParseFloat(file.Expected["twin_volume_mm3"], 64); err == nil && !twins.count(math.Abs(m.Volume/twin-1) <= 0.015) {
			t.Logf("%s: %+.2f%% from its twin", file.Name, 100*(m.Volume/twin-1))
		}
		var stl, glb bytes.Buffer
		if err := errors.Join(mesh.EncodeSTL(&stl, m.Scene, nil), mesh.EncodeGLB(&glb, m.Scene, nil)); err != nil {
			t.Fatalf("%s: %v", file.Name, err)
		}
		glbs = append(glbs, glb.Bytes())
		checkByAdmesh(t, file.Name, m, stl.Bytes())
	}
	faces.require(t, "faces meshed", 0.999)
	closed.require(t, "solids closed", 0.995)
	manifold.require(t, "of those, with two triangles on every edge", 0.995)
	volumes.require(t, "of those, within 0.5% of the limit of finer meshes", 1)
	if !testing.Short() { // too few of them for a share
		twins.require(t, "files within 1.5% of their twin's volume", 0.9)
	}
	testkit.CheckGLB(t, glbs...)
}

// volumeError takes steps a third as long, which leave a ninth of the error.
func volumeError(t *testing.T, body *facet.Body) float64 {
	finer, err := facet.MeshBody(t.Context(), body.Source, &facet.Options{Chord: body.Chord / 9, Angle: body.Angle / 3})
	if err != nil {
		t.Fatal(err)
	}
	return body.Volume/(finer.Volume+(finer.Volume-body.Volume)/8) - 1
}

// checkByAdmesh is strict with a single solid. Where solids touch, admesh pairs
// the facets of one with those of another, so that only gaps can be told.
func checkByAdmesh(t *testing.T, name string, m *facet.Model, stl []byte) {
	if len(m.Bodies) == 0 || slices.ContainsFunc(m.Bodies, func(b *facet.Body) bool { return b.Source.Kind() != brep.BodySolid || !b.Closed }) {
		return
	}
	r := testkit.Admesh(t, stl)
	single := len(m.Bodies) == 1 && len(m.Assemblies) == 0
	if r.Open+r.Degenerate != 0 || single && (r.Reversed+r.Backwards != 0 || math.Abs(r.Volume/m.Volume-1) > 1e-3 && m.Volume > 0.01) {
		t.Errorf("%s: admesh finds %+v; the volume is %v", name, r, m.Volume)
	}
}
