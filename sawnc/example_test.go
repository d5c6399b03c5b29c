package sawnc_test

import (
	"fmt"
	"io"
	"log"
	"os"
	"strings"
	"time"

	"github.com/fabkit/fabkit/sawnc"
)

func ExampleDecode() {
	file, err := os.Open("../examples/samples/kitchen.stk")
	if err != nil {
		log.Fatal(err)
	}
	defer file.Close()

	list, err := sawnc.Decode(file, nil)
	if err != nil {
		log.Fatal(err)
	}
	units := list.Units()
	for _, part := range list.Parts[:2] {
		fmt.Println(part.Quantity, "x", part.Description, units.Format(part.CutA), "by", units.Format(part.CutB), units)
	}
	// Output:
	// 6 x Side 720 by 559 mm
	// 2 x Corner shelf 864 by 520 mm
}

func ExampleNewPartList() {
	const mm = sawnc.Millimetre
	list := sawnc.NewPartList("shelves", sawnc.Millimetres, time.Now())
	shelf := sawnc.NewPart("MDF", 19*mm, 800*mm, 300*mm, 4)
	shelf.Edging = &sawnc.Edging{Front: "ABS 1"}
	if err := list.Add(shelf); err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(list.Validate()), "findings")

	var out strings.Builder
	if err := sawnc.Encode(&out, list, nil); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Split(out.String(), "\r\n")[2][:78])
	// Output:
	// 0 findings
	// F 01 0001 0000 0 000004 000000 MDF                  00019000 00800000 00300000
}

func ExampleOpenJob() {
	job, err := sawnc.OpenJob(os.DirFS("../examples/samples"), "kitchen.stk", nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, finding := range job.Validate() {
		fmt.Println(finding)
	}
	door, units := &job.List().Parts[2], job.List().Units()
	a, b, _ := job.Intermediate(door)
	fmt.Println(job.Edge(door.Edging.Front).Material, "on a core of", units.Format(a), "by", units.Format(b))
	// Output: Solid oak on a core of 710 by 590
}

// A filter writes the lines that it changes, and copies the others.
func ExampleEncoder_WriteSource() {
	var in io.Reader = strings.NewReader("K 02 0\nK 01 ABS 1                White\nK 77 for the edgebander\nK$\n")
	dec, enc := sawnc.NewDecoder(in, &sawnc.Options{Reuse: true}), sawnc.NewEncoder(os.Stdout, nil)
	for rec, err := range dec.All() {
		if edge, ok := rec.(*sawnc.Edge); ok {
			edge.Material = "Light grey"
			err = enc.Write(edge)
		} else if err == nil {
			err = enc.WriteSource(dec.Source())
		}
		if err != nil {
			log.Fatal(err)
		}
	}
	if err := enc.Close(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// K 02 0
	// K 01 ABS 1                Light grey
	// K 77 for the edgebander
	// K$
}

func ExampleUnits_Parse() {
	d, err := sawnc.FractionalInches.Parse("3 2 8")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(d, "is", sawnc.FractionalInches.Format(d), "or", sawnc.DecimalInches.Format(d))
	// Output: 3328 is 3 1/4 or 3.25
}

func ExampleCombine() {
	const mm = sawnc.Millimetre
	list := sawnc.NewPartList("shelves", sawnc.Millimetres, time.Now())
	for _, length := range []sawnc.Dim{800 * mm, 600 * mm, 800 * mm} {
		if err := list.Add(sawnc.NewPart("MDF", 19*mm, length, 300*mm, 4)); err != nil {
			log.Fatal(err)
		}
	}
	parts, err := sawnc.Combine(list)
	if err != nil {
		log.Fatal(err)
	}
	for _, part := range parts {
		fmt.Println("part", part.ID, "is cut as", part.CombinedNumber)
	}
	// Output:
	// part 1 is cut as 1
	// part 3 is cut as 1
	// part 2 is cut as 2
}
