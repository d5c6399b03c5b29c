package nurbs_test

import (
	"fmt"
	"log"
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/nurbs"
)

func ExampleNewCurve() {
	basis := nurbs.Basis{Degree: 2, Knots: []float64{0, 0, 0, 1, 1, 1}}
	points := []geom.Vec3{{X: 1}, {X: 1, Y: 1}, {Y: 1}}
	arc, err := nurbs.NewCurve(basis, points, []float64{1, math.Sqrt2 / 2, 1})
	if err != nil {
		log.Fatal(err)
	}
	p := arc.Point(0.5)
	fmt.Printf("%.4f, %.4f at radius %.4f\n", p.X, p.Y, p.Length())
	// Output: 0.7071, 0.7071 at radius 1.0000
}

func ExampleNewSurface() {
	linear := nurbs.Basis{Degree: 1, Knots: []float64{0, 0, 1, 1}}
	saddle, err := nurbs.NewSurface(linear, linear, []geom.Vec3{{}, {Y: 1}, {X: 1}, {X: 1, Y: 1, Z: 1}}, nil)
	if err != nil {
		log.Fatal(err)
	}
	p, du, dv := saddle.Eval(0.5, 0.25)
	fmt.Println(p.Z, du.Z, dv.Z)
	// Output: 0.125 0.25 0.5
}
