package bvbs_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/bending/bvbs"
)

func ExampleDecode() {
	file, err := os.Open("../../examples/samples/garage.abs")
	if err != nil {
		log.Fatal(err)
	}
	defer file.Close()
	doc, err := bvbs.Decode(file, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, item := range doc.Items[:3] {
		if shape, err := item.Shape(); err == nil {
			fmt.Printf("mark %s: cut %d to %.0f mm\n", item.Mark, item.Quantity, shape.CutLength())
		}
	}
	// Output:
	// mark 1: cut 24 to 5800 mm
	// mark 2: cut 36 to 1475 mm
	// mark 3: cut 120 to 1508 mm
}

func ExampleItem_SetShape() {
	item := bvbs.Item{Header: bvbs.Header{Project: "Garage", Mark: "2", Quantity: 36, Grade: "B500B"}}
	err := item.SetShape(bending.Shape{Diameter: 12, Mandrel: 48, Segments: []bending.Segment{{L: 1094}, {BendY: 90, L: 394}}})
	if err != nil {
		log.Fatal(err)
	}
	doc := &bvbs.Document{Items: []bvbs.Item{item}, Style: fabkit.TextStyle{LineEnd: fabkit.LF}}
	if err := bvbs.Encode(os.Stdout, doc, nil); err != nil {
		log.Fatal(err)
	}
	// Output: BF2D@HjGarage@r@i@p2@l1500@n36@e1.332@d12@gB500B@s48@v@Gl1100@w90@l400@w0@C76@
}

// A filter doubles the quantity of one mark, and copies every other line.
func ExampleEncoder_WriteSource() {
	dec := bvbs.NewDecoder(strings.NewReader("BF2D@Hp1@n4@d8@Gl900@w0@\nBF2D@Hp2@n5@d8@Gl700@w0@\n"), &bvbs.Options{Reuse: true})
	enc := bvbs.NewEncoder(os.Stdout, nil)
	for rec, err := range dec.All() {
		if err != nil {
			log.Fatal(err)
		}
		if item, ok := rec.(*bvbs.Item); ok && item.Mark == "2" {
			item.Quantity *= 2
			enc.SetStyle(dec.Style())
			enc.Write(item) // errors are sticky: Close returns the first
		} else {
			enc.WriteSource(dec.Source())
		}
	}
	if err := enc.Close(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// BF2D@Hp1@n4@d8@Gl900@w0@
	// BF2D@Hj@r@i@p2@l@n10@e@d8@g@s@v@Gl700@w0@C83@
}
