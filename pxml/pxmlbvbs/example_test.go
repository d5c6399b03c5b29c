package pxmlbvbs_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/pxml"
	"github.com/fabkit/fabkit/pxml/pxmlbvbs"
)

func ExampleToBVBS() {
	file, err := os.Open("../../examples/samples/slab.pxml")
	if err != nil {
		log.Fatal(err)
	}
	defer file.Close()
	doc, err := pxml.Decode(file, nil)
	if err != nil {
		log.Fatal(err)
	}
	list, err := pxmlbvbs.ToBVBS(doc, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, item := range list.Items {
		fmt.Println(item.Group, item.Mark, item.Quantity, item.Length)
	}
	// Output:
	// BFMA 5 2 4140
	// BF2D 4 10 1342
	// BFGT 6 6 4000
}

func ExampleToPXML() {
	list, err := bvbs.Decode(strings.NewReader("BF2D@Hp7@n4@d12@s48@Gl400@w90@l600@w0@"), nil)
	if err != nil {
		log.Fatal(err)
	}
	doc, err := pxmlbvbs.ToPXML(list, nil)
	if err != nil {
		log.Fatal(err)
	}
	bar := doc.Orders[0].Products[0].Slabs[0].Steels[0].Bars[0]
	fmt.Println(bar.Mark, bar.PieceCount, bar.Segments[0].L, bar.Segments[1].L)
	// Output: 7 4 394 594
}
