package mesh_test

import (
	"bytes"
	"fmt"
	"log"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
)

func ExampleExtrude() {
	outline := geom.Rectangle(nil, geom.Box2{Max: geom.Vec2{X: 200, Y: 100}})
	hole := geom.Circle(nil, geom.Vec2{X: 50, Y: 50}, 11)
	plate, err := mesh.Extrude(outline, []geom.Path{hole}, 10, 0.01)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("closed: %v, %.1f cm³\n", plate.IsClosed(), plate.Measure().Volume/1000)
	// Output: closed: true, 196.2 cm³
}

func ExampleTriangulate() {
	t, err := mesh.Triangulate(mesh.Region{
		Outlines: [][]geom.Vec2{{{X: 0, Y: 0}, {X: 9, Y: 0}, {X: 9, Y: 9}, {X: 0, Y: 9}}},
		Holes:    [][]geom.Vec2{{{X: 3, Y: 3}, {X: 6, Y: 3}, {X: 6, Y: 6}}},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(t.Triangles), "triangles")
	// Output: 7 triangles
}

func ExampleEncodeSTL() {
	bar := mesh.Tube([]geom.Vec3{{}, {X: 1000}, {X: 1000, Z: 200}}, 6, 12)
	scene := new(mesh.Scene)
	for i := range 5 {
		scene.Nodes = append(scene.Nodes, &mesh.Node{Mesh: bar, Frame: geom.Translation(geom.Vec3{Y: 150 * float64(i)})})
	}
	var stl bytes.Buffer
	if err := mesh.EncodeSTL(&stl, scene, nil); err != nil {
		log.Fatal(err)
	}
	fmt.Println((stl.Len()-84)/50, "triangles")
	// Output: 340 triangles
}
