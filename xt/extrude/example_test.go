package extrude_test

import (
	"fmt"
	"io"
	"log"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/extrude"
)

func ExampleSolid() {
	doc, err := extrude.Solid(extrude.Prism{
		Name:    "washer",
		Outline: geom.Circle(nil, geom.Vec2{}, 12),
		Holes:   []geom.Path{geom.Circle(nil, geom.Vec2{}, 6.5)},
		Height:  2.5,
	}, nil)
	if err != nil {
		log.Fatal(err)
	}
	for node := range doc.Nodes() {
		if node.Type() == xt.TypeCylinder {
			fmt.Println(node.Field("radius").Float(), "m")
		}
	}
	if err := xt.Encode(io.Discard, doc, nil); err != nil {
		log.Fatal(err)
	}
	// Output:
	// 0.012 m
	// 0.0065 m
}
