package extrude_test

import (
	"bytes"
	"flag"
	"os"
	"path/filepath"
	"testing"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/extrude"
)

var update = flag.Bool("update", false, "write examples/samples/bracket.x_t anew")

// path takes x, y and the bulge of each vertex.
func path(values ...float64) geom.Path {
	p := geom.Path{Closed: true}
	for ; len(values) > 0; values = values[3:] {
		p.Vertices = append(p.Vertices, geom.Vertex{Point: geom.Vec2{X: values[0], Y: values[1]}, Bulge: values[2]})
	}
	return p
}

func circle(x, y, radius float64) geom.Path { return geom.Circle(nil, geom.Vec2{X: x, Y: y}, radius) }

// bracket is a flat L of 120 by 100 by 8 mm with legs of 40: one round end, a
// chamfer, a fillet inside, two holes and a slot.
func bracket() extrude.Prism {
	quarter := geom.BulgeFromSweep(90)
	return extrude.Prism{
		Name:    "bracket",
		Outline: path(0, 0, 0, 120, 0, 0, 120, 28, 0, 104, 40, 0, 55, 40, -quarter, 40, 55, 0, 40, 80, 1, 0, 80, 0),
		Holes:   []geom.Path{circle(20, 20, 7), circle(20, 80, 9), path(65, 14, 0, 95, 14, 1, 95, 26, 0, 65, 26, 1)},
		Height:  8,
	}
}

func TestSampleIsWhatTheCodeMakes(t *testing.T) {
	doc, err := extrude.Solid(bracket(), nil)
	if err != nil {
		t.Fatal(err)
	}
	var made bytes.Buffer
	if err := xt.Encode(&made, doc, nil); err != nil {
		t.Fatal(err)
	}
	if *update {
		if err := os.WriteFile(filepath.Join(testkit.Root(t), "examples", "samples", "bracket.x_t"), made.Bytes(), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if !bytes.Equal(made.Bytes(), testkit.Sample(t, "bracket.x_t")) {
		t.Error("the sample differs; run this test with -update if that is meant")
	}
}
