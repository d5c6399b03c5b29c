package dstv_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
)

func ExampleDecode() {
	file, err := os.Open("../examples/samples/plate.nc1")
	if err != nil {
		log.Fatal(err)
	}
	defer file.Close()

	part, err := dstv.Decode(file, &dstv.Options{OnFinding: func(f fabkit.Finding) { log.Print(f) }})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(part.Header.Quantity, "x", part.Header.Profile)
	for _, hole := range part.Holes {
		fmt.Println("hole", hole.Diameter, "at", hole.X, hole.Q)
	}
	// Output:
	// 8 x PL12*200
	// hole 22 at 50 50
	// hole 22 at 50 140
	// hole 18 at 170 50
}

func ExampleDecoder_All() {
	file, err := os.Open("../examples/samples/beam.nc1")
	if err != nil {
		log.Fatal(err)
	}
	defer file.Close()

	holes := map[dstv.Face]int{}
	for rec, err := range dstv.NewDecoder(file, &dstv.Options{Reuse: true}).All() {
		if err != nil {
			log.Fatal(err)
		}
		if hole, ok := rec.(*dstv.Hole); ok {
			holes[hole.Face]++
		}
	}
	fmt.Println(holes)
	// Output: map[o:2 u:2 v:5]
}

func ExampleEncode() {
	part := &dstv.Part{
		Header: dstv.Header{
			Position: "P1", Grade: "S235JR", Quantity: 2, Profile: "PL10", ProfileCode: dstv.ProfilePlate,
			Length: 200, Height: 100, WebThickness: 10,
		},
		Holes: []dstv.Hole{{View: dstv.View{Face: dstv.FaceFront}, X: 50, Q: 50, Diameter: 18}},
	}
	var file strings.Builder
	if err := dstv.Encode(&file, part, nil); err != nil {
		log.Fatal(err)
	}
	_, holes, _ := strings.Cut(file.String(), "BO")
	fmt.Println(strings.Fields(holes))
	// Output: [v 50.00 50.00 18.00 0.00 EN]
}
