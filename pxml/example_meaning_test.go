package pxml_test

import (
	"fmt"
	"log"
	"os"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/pxml"
)

func ExampleSlab_Layout() {
	file, err := os.Open("../examples/samples/slab.pxml")
	if err != nil {
		log.Fatal(err)
	}
	defer file.Close()
	doc, err := pxml.Decode(file, nil)
	if err != nil {
		log.Fatal(err)
	}
	slab := &doc.Normalised(nil).Orders[0].Products[0].Slabs[0]
	layout, err := slab.Layout(fabkit.Limits{})
	if err != nil {
		log.Fatal(err)
	}
	for _, piece := range layout.Bars[:2] {
		bar := &slab.Steels[piece.Steel].Bars[piece.Index]
		fmt.Println("mark", bar.Mark, "starts at", piece.Frame.Origin, "and is cut to", bar.Shape().CutLength())
	}
	// Output:
	// mark 1 starts at {30 100 25} and is cut to 4140
	// mark 1 starts at {30 250 25} and is cut to 4140
}

func ExampleOutline_Measure() {
	lot := pxml.Outline{Type: pxml.OutlineLot, Height: 200, Shapes: []pxml.Shape{
		{Vertices: []pxml.Vertex{{}, {X: 3000}, {X: 3000, Y: 2000}, {Y: 2000}}},
		{Cutout: true, Vertices: []pxml.Vertex{{X: 900, Y: 900, Bulge: 1000}}}, // a circle
	}}
	m, err := lot.Measure(fabkit.Limits{})
	fmt.Printf("%.3f m², %.3f m³, %v\n", m.Area/1e6, m.Volume/1e9, err)
	// Output: 5.215 m², 1.043 m³, <nil>
}

func ExampleDocument_Validate() {
	doc := &pxml.Document{Orders: []pxml.Order{{Products: []pxml.Product{{PieceCount: pxml.IntOf(-1)}}}}}
	for _, f := range doc.Validate() {
		fmt.Println(f.Severity, f.Code, f.Path)
	}
	// Output: error pxml.piece-count Orders[0].Products[0]
}
