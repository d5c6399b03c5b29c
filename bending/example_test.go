package bending_test

import (
	"fmt"

	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/geom"
)

func Example() {
	bar := bending.Shape{Diameter: 12, Mandrel: 48, Segments: []bending.Segment{
		{L: 1000},
		{BendY: 90, L: 500},
	}}
	fmt.Printf("cut %.0f mm, %.2f kg, legs %g and %g\n", bar.CutLength(), bar.Mass(), bar.ExternalLength(0), bar.ExternalLength(1))
	// Output: cut 1487 mm, 1.32 kg, legs 1006 and 506
}

func ExampleFromCorners() {
	bar := bending.FromCorners(nil, []geom.Vec3{{}, {Y: 1000}, {X: 500, Y: 1000}})
	fmt.Printf("%g %+v\n", bar.RotZ, bar.Segments)
	// Output: 90 [{RotX:90 BendY:0 L:1000 R:0 Spiral:false} {RotX:0 BendY:90 L:500 R:0 Spiral:false}]
}

func ExampleShape_Convert() {
	hairpin := bending.Shape{Diameter: 12, Mandrel: 48, Segments: []bending.Segment{{L: 400}, {BendY: 180, L: 400}}}
	polygon, _, err := hairpin.Convert(nil, bending.Polygonal)
	fmt.Println(polygon.AppendCorners(nil), err)
	// Output: [{0 0 0} {400 0 0} {400 0 60} {0 0 60}] <nil>
}

func ExampleShape_UNICAM() {
	starter := bending.Shape{Segments: []bending.Segment{{BendY: -90, L: 300}, {BendY: 90, L: 2000}}}
	u, err := starter.UNICAM(nil)
	fmt.Println(u.Legs, err)
	// Output: [{0 -90 0} {300 90 0} {2000 0 0}] <nil>
}
