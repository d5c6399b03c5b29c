package wup_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/wup"
)

const wall = `VERSION 3.4;
ELB WALL;
ELM 600,2400,115;
QS 2400,60,100,0,0,0,Stud,0;
PLI1 600,2400,15,0,0,30,Sheet,100;
NR 30, 50, 30, 2350, 150, 1; left edge
PAF;
MP 300, 400, 34, 15, 211, 115;
`

func ExampleDecode() {
	element, err := wup.Decode(strings.NewReader(wall), nil)
	if err != nil {
		log.Fatal(err)
	}
	for rec := range element.Walk() {
		switch rec := rec.(type) {
		case *wup.Member:
			fmt.Println(rec.Kind, rec.Length, rec.Name)
		case *wup.Panel:
			fmt.Println(rec.Keyword(), rec.Material.Panel())
		case *wup.Path:
			circle := rec.Polygon[0]
			fmt.Println(rec.Kind, circle.Radius, circle.Code.Routing().Side == wup.ToolRight)
		}
	}
	// Output:
	// QS 2400 Stud
	// PLI1 OSB
	// PAF 34 true
}

func ExampleEncode() {
	element := &wup.Element{
		Header: wup.Header{Type: "WALL", Size: wup.Size{Length: 600, Height: 2400, Thickness: 115}},
		Parts: wup.Parts{
			&wup.Member{Kind: wup.MemberStud, Length: 2400, Width: 60, Height: 100, Name: "Stud"},
			&wup.Layer{
				Panels: []wup.Panel{{Side: wup.Inside, Layer: 1, Length: 600, Width: 2400, Thickness: 15, Z: new(100.0), Material: 30, Name: "Sheet"}},
				Steps:  wup.Steps{&wup.NailRow{StartX: 30, StartY: 50, EndX: 30, EndY: 2350, Spacing: 150, Device: 1}},
			},
		},
		Style: fabkit.TextStyle{LineEnd: fabkit.LF}, // machines expect the default, CRLF
	}
	if err := wup.Encode(os.Stdout, element, nil); err != nil {
		log.Fatal(err)
	}
	// Output:
	// VERSION 3.4;
	// ELB WALL;
	// ELM 600,2400,115;
	// QS 2400,60,100,0,0,0,Stud,0;
	// PLI1 600,2400,15,0,0,30,Sheet,100;
	// NR 30,50,30,2350,150,1;
}

// A filter changes the nail rows and copies every other line byte for byte.
func ExampleEncoder_WriteSource() {
	dec := wup.NewDecoder(strings.NewReader(wall), &wup.Options{Reuse: true})
	enc := wup.NewEncoder(os.Stdout, nil)
	for rec, err := range dec.All() {
		if err != nil {
			log.Fatal(err)
		}
		if row, ok := rec.(*wup.NailRow); ok {
			row.Spacing = 100
			enc.Write(row)
		} else {
			enc.WriteSource(dec.Source())
		}
	}
	if err := enc.Close(); err != nil { // errors are sticky
		log.Fatal(err)
	}
	// Output:
	// VERSION 3.4;
	// ELB WALL;
	// ELM 600,2400,115;
	// QS 2400,60,100,0,0,0,Stud,0;
	// PLI1 600,2400,15,0,0,30,Sheet,100;
	// NR 30,50,30,2350,100,1; left edge
	// PAF;
	// MP 300, 400, 34, 15, 211, 115;
}

func ExampleElement_Validate() {
	element, err := wup.Decode(strings.NewReader(strings.Replace(wall, "150", "0", 1)), nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, finding := range element.Validate() {
		fmt.Println(finding.Line, finding.Path, finding.Message)
	}
	// Output: 6 NailRow.Spacing 0 is not above 0
}
