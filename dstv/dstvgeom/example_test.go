package dstvgeom_test

import (
	"bytes"
	"fmt"
	"io"
	"log"
	"os"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/dstv/dstvgeom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/mesh"
)

func readSample(name string) *dstv.Part {
	data, err := os.ReadFile("../../examples/samples/" + name)
	if err != nil {
		log.Fatal(err)
	}
	part, err := dstv.Decode(bytes.NewReader(data), nil)
	if err != nil {
		log.Fatal(err)
	}
	return part
}

func ExampleDrawing() {
	sheet, err := dstvgeom.Drawing(readSample("beam.nc1"), nil)
	if err != nil {
		log.Fatal(err)
	}
	sheet.TitleBlock = append(sheet.TitleBlock, drawing.Field{Label: "Works", Value: "North"})
	fmt.Println(sheet.Title, drawing.EncodeSVG(io.Discard, sheet, nil))
	// Output: B12 <nil>
}

func ExamplePattern() {
	pattern, err := dstvgeom.Pattern(readSample("plate.nc1"), nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, layer := range pattern.Layers {
		if n := len(layer.Shapes) + len(layer.Circles); n > 0 {
			fmt.Println(layer.Name, n)
		}
	}
	if err := drawing.EncodeDXF(io.Discard, pattern, nil); err != nil {
		log.Fatal(err)
	}
	// Output:
	// OUTLINE 1
	// HOLES 2
	// SLOTS 1
}

func ExampleMesh() {
	opts := &dstvgeom.Options{OnFinding: func(f fabkit.Finding) { fmt.Println(f.Message) }}
	solid, err := dstvgeom.Mesh(readSample("beam.nc1"), opts)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("closed:", solid.Nodes[0].Mesh.IsClosed())
	if err := mesh.EncodeSTL(io.Discard, solid, nil); err != nil {
		log.Fatal(err)
	}
	// Output:
	// the solid leaves out markings (1)
	// the solid leaves out scribed lines (1)
	// closed: true
}

func ExampleMass() {
	kg, err := dstvgeom.Mass(readSample("plate.nc1"), nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.2f kg\n", kg)
	// Output: 4.87 kg
}

func ExamplePlateOf() {
	plate, err := dstvgeom.PlateOf(readSample("plate.nc1"), nil)
	if err != nil {
		log.Fatal(err)
	}
	cut := plate.Outline.Length()
	for _, opening := range plate.Openings {
		cut += opening.Length()
	}
	fmt.Printf("%d piercings and %.0f mm of cut in %g mm\n", 1+len(plate.Openings), cut, plate.Thickness)
	// Output: 4 piercings and 1237 mm of cut in 12 mm
}
