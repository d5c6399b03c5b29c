package step_test

import (
	"bytes"
	"context"
	"fmt"
	"log"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt/brep"
	"github.com/fabkit/fabkit/xt/extrude"
	"github.com/fabkit/fabkit/xt/step"
)

func ExampleEncode() {
	// A washer stands in for brep.Decode of a file.
	doc, err := extrude.Solid(extrude.Prism{
		Outline: geom.Circle(nil, geom.Vec2{}, 12),
		Holes:   []geom.Path{geom.Circle(nil, geom.Vec2{}, 6.5)},
		Height:  2.5,
	}, nil)
	if err != nil {
		log.Fatal(err)
	}
	model, err := brep.New(doc, nil)
	if err != nil {
		log.Fatal(err)
	}

	var file bytes.Buffer
	summary, err := step.Encode(context.Background(), &file, model, &step.Options{
		Name:      "washer",
		OnFinding: func(f fabkit.Finding) { fmt.Println(f) },
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s %d solid, %d curves and surfaces fitted\n", file.Bytes()[:13], summary.Solids, summary.Fitted)
	// Output: ISO-10303-21; 1 solid, 0 curves and surfaces fitted
}
