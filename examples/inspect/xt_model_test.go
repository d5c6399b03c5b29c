package main

import (
	"bytes"
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/extrude"
)

func inspectXTDocument(t *testing.T, doc *xt.Document, args ...string) (status int, out string) {
	t.Helper()
	var file bytes.Buffer
	if err := xt.Encode(&file, doc, nil); err != nil {
		t.Fatal(err)
	}
	var printed strings.Builder
	return run(append(args, "-"), &file, &printed, &printed), printed.String()
}

// stackOfDiscs is an assembly of three discs, 20 mm across and 2 mm thick, of
// which the last is mirrored in z. The root is the disc, which the assembly holds.
func stackOfDiscs(t *testing.T) *xt.Document {
	doc, err := extrude.Solid(extrude.Prism{Name: "disc\x1b", Outline: geom.Circle(nil, geom.Vec2{}, 10), Height: 2}, nil)
	if err != nil {
		t.Fatal(err)
	}
	assembly, err := doc.Add(xt.TypeAssembly, 0)
	link := assembly.Field("sub_instance")
	for _, z := range []float64{1, 1, -1} {
		instance, _ := doc.Add(xt.TypeInstance, 0)
		transform, _ := doc.Add(xt.TypeTransform, 0)
		err = errors.Join(err, link.SetInts(instance.Index()), instance.Field("part").SetInts(1), instance.Field("transform").SetInts(transform.Index()),
			transform.Field("rotation_matrix").SetFloats(1, 0, 0, 0, 1, 0, 0, 0, z))
		link = instance.Field("next_in_part")
	}
	if err != nil {
		t.Fatal(err)
	}
	return doc
}

func TestXTShowsItsTree(t *testing.T) {
	status, out := inspectXTDocument(t, stackOfDiscs(t))
	for _, want := range []string{
		"faces: 1 cylinder, 2 plane\n", "box: 20 x 20 x 4 mm, from [-10 -10 -2] to [10 10 2]\n",
		"\n  assembly\n    2 x solid \"disc", ": 3 faces, 20 x 20 x 2 mm\n    mirrored solid",
	} {
		if status != 0 || !strings.Contains(out, want) || strings.Contains(out, "\x1b") {
			t.Errorf("status %d, and no %q in\n%s", status, want, out)
		}
	}
	const want = `"top_parts":[0],"parts":[{"kind":"assembly","instances":[{"part":1},{"part":1},{"part":1,"mirrored":true}]}`
	if _, out := inspectXTDocument(t, stackOfDiscs(t), "-json"); !strings.Contains(out, want) {
		t.Error(out)
	}
}

func TestXTCheckFindsAMovedVertex(t *testing.T) {
	file, err := os.ReadFile("../samples/bracket.x_t")
	if err != nil {
		t.Fatal(err)
	}
	doc, err := xt.Decode(bytes.NewReader(file), nil)
	if err != nil {
		t.Fatal(err)
	}
	if status, out := inspectXTDocument(t, doc, "-check"); status != 0 {
		t.Fatal(out)
	}
	vertex := doc.Node(doc.Root().Field("vertex").Int())
	doc.Node(vertex.Field("point").Int()).Field("pvec").Floats()[2] += 0.001
	if status, out := inspectXTDocument(t, doc, "-check"); status != 1 || !strings.Contains(out, "[xt.vertex-off-curve]") {
		t.Errorf("status %d: %s", status, out)
	}
}

func TestXTWithoutAModelIsStillCounted(t *testing.T) {
	doc, err := xt.NewDocument(13006)
	if err != nil {
		t.Fatal(err)
	}
	part, _ := doc.Add(xt.TypeAssembly, 0)
	for range 300 {
		instance, _ := doc.Add(xt.TypeInstance, 0)
		inner, _ := doc.Add(xt.TypeAssembly, 0)
		if err := errors.Join(part.Field("sub_instance").SetInts(instance.Index()), instance.Field("part").SetInts(inner.Index())); err != nil {
			t.Fatal(err)
		}
		part = inner
	}
	if status, out := inspectXTDocument(t, doc, "-json"); status != 0 || !strings.Contains(out, `"nodes":601`) || !strings.Contains(out, "Limits.Depth") {
		t.Errorf("status %d: %s", status, out)
	}
}
