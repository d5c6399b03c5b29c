package main

import (
	"bytes"
	"encoding/json"
	"math"
	"strings"
	"testing"

	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/dstv/dstvgeom"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/brep"
	"github.com/fabkit/fabkit/xt/facet"
)

func pipeXT(to string, in []byte) (out []byte, messages string, status int) {
	var stdout, stderr bytes.Buffer
	status = run([]string{"-to", to, "-", "-"}, bytes.NewReader(in), &stdout, &stderr)
	return stdout.Bytes(), stderr.String(), status
}

func TestXTToBinaryAndBack(t *testing.T) {
	text := testkit.Sample(t, "bracket.x_t")
	binary, messages, status := pipeXT("x_b", text)
	if status != 0 || messages != "" || !bytes.Contains(binary, []byte("*\nPS\x00\x00")) {
		t.Fatalf("status %d: %s", status, messages)
	}
	if again, _, _ := pipeXT("x_t", binary); !bytes.Equal(again, text) {
		t.Error("the text does not come back")
	}
	var doc xt.Document
	if out, _, _ := pipeXT("json", binary); json.Unmarshal(out, &doc) != nil || doc.Root().Field("res_size").Float() != 1000 {
		t.Errorf("got %.200s", out)
	}
}

func TestPlateToXT(t *testing.T) {
	plate := testkit.Sample(t, "plate.nc1")
	asXML, _, _ := pipeXT("xnc", plate)
	for name, c := range map[string]struct {
		in    []byte
		to    string
		faces int
	}{
		"two holes and a slot":    {plate, "x_t", 2 + 6 + 2 + 4},
		"from XML":                {asXML, "x_b", 2 + 6 + 2 + 4},
		"a hole through the edge": {bytes.Replace(plate, []byte("50.00u     50.00"), []byte("50.00u      5.00"), 1), "x_b", 2 + 7 + 2 + 4},
		"a hole across the other": {bytes.Replace(plate, []byte("50.00u     50.00"), []byte("50.00u    130.00"), 1), "x_t", 2 + 6 + 2 + 4},
	} {
		out, messages, status := pipeXT(c.to, c.in)
		doc, err := xt.Decode(bytes.NewReader(out), nil)
		if status != 0 || err != nil || !strings.Contains(messages, "leaves out markings") {
			t.Fatalf("%s: status %d, %v: %s", name, status, err, messages)
		}
		faces := 0
		for node := range doc.Nodes() {
			if node.Type() == xt.TypeFace {
				faces++
			}
		}
		if faces != c.faces || (doc.Header.Form == xt.FormText) != (c.to == "x_t") {
			t.Errorf("%s: %d faces in %s form, want %d", name, faces, doc.Header.Form, c.faces)
		}
	}
}

func TestBeamIsNoPlateForXT(t *testing.T) {
	if out, messages, status := pipeXT("x_t", testkit.Sample(t, "beam.nc1")); status != 1 || len(out) > 0 || !strings.Contains(messages, "is no plate") {
		t.Errorf("status %d: %s", status, messages)
	}
}

// Each real plate must pass the checker, and have the volume that package mesh
// finds by other means.
func TestRealPlatesToXT(t *testing.T) {
	plates := 0
	for _, file := range testkit.Corpus(t, "dstv") {
		data := testkit.ReadFile(t, file.Path)
		part, err := dstv.Decode(bytes.NewReader(data), nil)
		if err != nil || part.Header.ProfileCode != dstv.ProfilePlate {
			continue
		}
		out, messages, _ := pipeXT("x_b", data)
		model, err := brep.Decode(bytes.NewReader(out), nil)
		if err != nil {
			t.Fatalf("%s: %s", file.Name, messages)
		}
		if findings := model.Check(); len(findings) > 0 {
			t.Errorf("%s: %v", file.Name, findings)
		}
		plate, _ := dstvgeom.PlateOf(part, nil)
		want, err1 := mesh.Extrude(plate.Outline, plate.Openings, plate.Thickness, 0.005)
		got, err2 := facet.Mesh(t.Context(), model, &facet.Options{Chord: 0.005})
		if err1 != nil || err2 != nil || math.Abs(got.Volume/want.Measure().Volume-1) > 1e-3 {
			t.Errorf("%s: the volumes differ (%v, %v)", file.Name, err1, err2)
		}
		plates++
	}
	t.Logf("%d plates", plates)
}
