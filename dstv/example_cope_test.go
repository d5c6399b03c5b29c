package dstv_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/fabkit/fabkit/dstv"
)

// A secondary beam, built from nothing: coped at both ends, with two bolt holes at each.
func ExamplePart_AddCope() {
	beam := &dstv.Part{Header: dstv.Header{
		Order: "2041", Position: "B12", Grade: "S355J2", Quantity: 4,
		Profile: "IPE240", ProfileCode: dstv.ProfileI,
		Length: 3000, Height: 240, FlangeWidth: 120, FlangeThickness: 9.8, WebThickness: 6.2, Radius: 15,
	}}
	for _, atEnd := range []bool{false, true} {
		err := beam.AddCope(dstv.Cope{AtEnd: atEnd, From: dstv.FaceTop, Length: 80, Depth: 35, Radius: 10})
		if err != nil {
			log.Fatal(err)
		}
	}
	web := dstv.View{Face: dstv.FaceFront}
	for _, x := range []float64{40, 2960} {
		beam.Holes = append(beam.Holes, dstv.Hole{View: web, X: x, Q: 80, Diameter: 18}, dstv.Hole{View: web, X: x, Q: 150, Diameter: 18})
	}

	fmt.Println("findings:", beam.Validate())
	for _, wall := range beam.Surfaces() {
		extent := wall.Outlines[0].Path.Bounds()
		fmt.Println(wall.Face, "runs from", extent.Min.X, "to", extent.Max.X)
	}
	var file strings.Builder
	if err := dstv.Encode(&file, beam, nil); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Count(file.String(), "AK"), "outlines written")
	// Output:
	// findings: []
	// v runs from 0 to 3000
	// o runs from 80 to 2920
	// u runs from 0 to 3000
	// 3 outlines written
}
