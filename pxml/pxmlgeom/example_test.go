package pxmlgeom_test

import (
	"fmt"
	"io"
	"log"
	"os"

	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/pxml"
	"github.com/fabkit/fabkit/pxml/pxmlgeom"
)

func open(path string) *pxml.Document {
	file, err := os.Open(path)
	if err != nil {
		log.Fatal(err)
	}
	defer file.Close()
	doc, err := pxml.Decode(file, nil)
	if err != nil {
		log.Fatal(err)
	}
	return doc
}

func ExampleDrawing() {
	plan, err := pxmlgeom.Drawing(open("../../examples/samples/slab.pxml"), nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(plan.Title, drawing.EncodeSVG(io.Discard, plan, nil))
	// Output: D12 <nil>
}

func ExampleMesh() {
	scene, err := pxmlgeom.Mesh(open("../../examples/samples/doublewall.pxml"), nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f\n", scene.Flatten().Bounds().Size())
	// Output: {3000 2500 240}
}

func ExampleSketch() {
	bar := bending.Shape{Diameter: 12, Mandrel: 48, Segments: []bending.Segment{{L: 1094}, {BendY: 90, L: 394}}}
	label, err := pxmlgeom.Sketch(bar, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(label.TitleBlock)
	// Output: [{Diameter 12} {Mandrel 48} {Cut length 1475.1} {Mass 1.310 kg}]
}
