package main

import (
	"bytes"
	"math"
	"strings"
	"testing"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/extrude"
)

// discXT returns a disc of radius 10 and height 5, with the first of its faces
// robbed of their surfaces.
func discXT(t *testing.T, robbed int) []byte {
	doc, err := extrude.Solid(extrude.Prism{Name: "disc", Outline: geom.Circle(nil, geom.Vec2{}, 10), Height: 5}, nil)
	if err != nil {
		t.Fatal(err)
	}
	for node := range doc.Nodes() {
		if node.Type() == xt.TypeFace && robbed > 0 {
			node.Field("surface").Ints()[0] = 0
			robbed--
		}
	}
	var file bytes.Buffer
	if err := xt.Encode(&file, doc, nil); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestXTToMeshes(t *testing.T) {
	stl, messages, status := pipeXT("stl", discXT(t, 0))
	glb, _, _ := pipeXT("glb", discXT(t, 0))
	if status != 0 || messages != "" || !bytes.Contains(glb, []byte(`"name":"disc"`)) {
		t.Fatalf("status %d: %s", status, messages)
	}
	report := testkit.CheckSTL(t, stl)
	if math.Abs(report.Volume/(500*math.Pi)-1) > 0.005 || testkit.CheckGLB(t, glb)[0].Triangles != report.Facets {
		t.Errorf("admesh finds %+v", report)
	}
}

func TestXTToMeshSaysWhatIsMissing(t *testing.T) {
	if stl, messages, status := pipeXT("stl", discXT(t, 1)); status != 0 || len(stl) <= 84 || !strings.Contains(messages, "is not meshed: it has no surface") {
		t.Errorf("one face: status %d, %d bytes: %s", status, len(stl), messages)
	}
	if stl, messages, status := pipeXT("stl", discXT(t, 99)); status != 1 || len(stl) != 0 || !strings.Contains(messages, "no face") {
		t.Errorf("all faces: status %d, %d bytes: %s", status, len(stl), messages)
	}
}
