package pxml_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/pxml"
)

func ExampleDecode() {
	file, err := os.Open("../examples/samples/slab.pxml")
	if err != nil {
		log.Fatal(err)
	}
	defer file.Close()

	doc, err := pxml.Decode(file, nil)
	if err != nil {
		log.Fatal(err)
	}
	slab := doc.Orders[0].Products[0].Slabs[0]
	for _, bar := range slab.Steels[0].Bars[:3] {
		fmt.Printf("mark %s: %v x %g mm, first leg %g mm\n", bar.Mark, bar.PieceCount, bar.Diameter, bar.Segments[0].L)
	}
	if pallet := slab.Extra.Element("I_Pallet"); pallet != nil {
		fmt.Println("pallet", pallet.Text)
	}
	// Output:
	// mark 1: 11 x 10 mm, first leg 4140 mm
	// mark 1: 2 x 10 mm, first leg 4140 mm
	// mark 2: 9 x 8 mm, first leg 2340 mm
	// pallet 17
}

func ExampleEncode() {
	bar := pxml.Bar{PieceCount: pxml.IntOf(4), Diameter: 12, Segments: []pxml.Segment{{L: 800}, {BendY: 90, L: 200}}}
	slab := pxml.Slab{Steels: []pxml.Steel{{Type: pxml.SteelLoose, Bars: []pxml.Bar{bar}}}}
	doc := &pxml.Document{
		Orders: []pxml.Order{{OrderNo: "2417", Products: []pxml.Product{{Slabs: []pxml.Slab{slab}}}}},
		Style:  fabkit.TextStyle{LineEnd: fabkit.LF},
	}
	if err := pxml.Encode(os.Stdout, doc, nil); err != nil {
		log.Fatal(err)
	}
	// Output:
	// <?xml version="1.0" encoding="utf-8"?>
	// <PXML_Document xmlns="http://progress-m.com/ProgressXML/Version1">
	//   <DocInfo>
	//     <MajorVersion>1</MajorVersion>
	//     <MinorVersion>2</MinorVersion>
	//   </DocInfo>
	//   <Order>
	//     <OrderNo>2417</OrderNo>
	//     <Product>
	//       <Slab>
	//         <Steel Type="none">
	//           <Bar>
	//             <PieceCount>4</PieceCount>
	//             <Diameter>12</Diameter>
	//             <Segment>
	//               <L>800</L>
	//             </Segment>
	//             <Segment>
	//               <BendY>90</BendY>
	//               <L>200</L>
	//             </Segment>
	//           </Bar>
	//         </Steel>
	//       </Slab>
	//     </Product>
	//   </Order>
	// </PXML_Document>
}

// A filter holds one product at a time, whatever the size of the file. This one
// doubles each quantity.
func ExampleDecoder() {
	const file = `<PXML_Document xmlns="http://progress-m.com/ProgressXML/Version1">
<DocInfo><MajorVersion>1</MajorVersion><MinorVersion>3</MinorVersion></DocInfo>
<Order><Product><PieceCount>2</PieceCount><I_Hall>B</I_Hall></Product></Order>
</PXML_Document>`

	dec := pxml.NewDecoder(strings.NewReader(file), &pxml.Options{Reuse: true})
	enc := pxml.NewEncoder(os.Stdout, nil)
	for rec, err := range dec.All() {
		if err != nil {
			log.Fatal(err)
		}
		if product, ok := rec.(*pxml.Product); ok {
			product.PieceCount = pxml.IntOf(2 * product.PieceCount.Or(1))
		}
		enc.SetStyle(dec.Style())
		if err := enc.Write(rec); err != nil {
			log.Fatal(err)
		}
	}
	if err := enc.Close(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// <?xml version="1.0" encoding="utf-8"?>
	// <PXML_Document xmlns="http://progress-m.com/ProgressXML/Version1">
	//   <DocInfo>
	//     <MajorVersion>1</MajorVersion>
	//     <MinorVersion>3</MinorVersion>
	//   </DocInfo>
	//   <Order>
	//     <Product>
	//       <PieceCount>4</PieceCount>
	//       <I_Hall>B</I_Hall>
	//     </Product>
	//   </Order>
	// </PXML_Document>
}
