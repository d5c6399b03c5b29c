package facet_test

import (
	"bytes"
	"context"
	"fmt"
	"log"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/xt/brep"
	"github.com/fabkit/fabkit/xt/extrude"
	"github.com/fabkit/fabkit/xt/facet"
)

// washer stands in for brep.Decode of a file.
func washer() *brep.Model {
	doc, err := extrude.Solid(extrude.Prism{
		Name:    "washer",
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
	return model
}

func ExampleMesh() {
	meshed, err := facet.Mesh(context.Background(), washer(), &facet.Options{
		OnFinding: func(f fabkit.Finding) { fmt.Println(f) },
	})
	if err != nil {
		log.Fatal(err)
	}
	var glb bytes.Buffer
	if err := mesh.EncodeGLB(&glb, meshed.Scene, nil); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s, closed: %v, size: %v\n", glb.Bytes()[:4], meshed.Closed, meshed.Bounds.Size())
	// Output: glTF, closed: true, size: {24 24 2.5}
}

// A fine mesh gives true mass properties.
func ExampleMeshBody() {
	for body := range washer().Bodies() {
		meshed, err := facet.MeshBody(context.Background(), body, &facet.Options{Angle: 0.5})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s: %.1f mm³, %.1f mm²\n", body.Name(), meshed.Volume, meshed.Area)
	}
	// Output: washer: 799.1 mm³, 929.9 mm²
}
