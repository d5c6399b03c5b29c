package geom_test

import (
	"fmt"

	"github.com/fabkit/fabkit/geom"
)

func ExamplePath() {
	plate := geom.Path{Closed: true, Vertices: []geom.Vertex{
		{Point: geom.Vec2{X: 0, Y: 0}},
		{Point: geom.Vec2{X: 100, Y: 0}, Bulge: 1}, // a half circle to the next vertex
		{Point: geom.Vec2{X: 100, Y: 40}},
		{Point: geom.Vec2{X: 0, Y: 40}},
	}}
	fmt.Printf("%.1f %v\n", plate.Area(), plate.Bounds().Max)
	// Output: 4628.3 {120 40}
}

func ExampleFrame() {
	wall := geom.Frame{Origin: geom.Vec3{X: 1000}, Axes: geom.RotationZ(90)}
	stud := geom.Translation(geom.Vec3{X: 625})
	fmt.Println(wall.Mul(stud).Apply(geom.Vec3{Z: 2400}))
	// Output: {1000 625 2400}
}
