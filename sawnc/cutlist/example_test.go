package cutlist_test

import (
	"fmt"
	"log"
	"strings"
	"time"

	"github.com/fabkit/fabkit/sawnc"
	"github.com/fabkit/fabkit/sawnc/cutlist"
)

func ExampleRead() {
	table := "Name;Qty;Material;Thickness;Length (mm);Width (mm)\nShelf;4;MDF;19;800,5;300\n"
	list := sawnc.NewPartList("shelves", sawnc.Millimetres, time.Now())
	if err := cutlist.Read(strings.NewReader(table), list, nil); err != nil {
		log.Fatal(err)
	}
	part := list.Parts[0]
	fmt.Println(part.Quantity, "x", part.Description, list.Units().Format(part.CutA))
	// Output: 4 x Shelf 800.5
}

func ExampleWrite() {
	list := sawnc.NewPartList("shelves", sawnc.FractionalInches, time.Now())
	if err := list.Add(sawnc.NewPart("=Ply", 3*sawnc.Inch/4, 63*sawnc.Inch/2, 12*sawnc.Inch, 4)); err != nil {
		log.Fatal(err)
	}
	var table strings.Builder
	if err := cutlist.Write(&table, list, nil); err != nil {
		log.Fatal(err)
	}
	for row := range strings.Lines(table.String()) {
		fmt.Println(strings.Join(strings.Split(row, ",")[1:6], ","))
	}
	// Output:
	// quantity,material,thickness_in,length_in,width_in
	// 4,'=Ply,0 3/4,31 1/2,12
}
