package xnc_test

import (
	"fmt"
	"log"
	"os"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/dstv/xnc"
)

func ExampleEncode() {
	part := &dstv.Part{
		Header: dstv.Header{
			Position: "P1", Grade: "S235JR", Quantity: 2, Profile: "PL10", ProfileCode: dstv.ProfilePlate,
			Length: 200, Height: 100, WebThickness: 10,
		},
		Holes:    []dstv.Hole{{View: dstv.View{Face: dstv.FaceFront}, X: 50, Q: 50, Diameter: 18}},
		XMLStyle: fabkit.TextStyle{LineEnd: fabkit.LF},
	}
	if err := xnc.Encode(os.Stdout, part, nil); err != nil {
		log.Fatal(err)
	}
	// Output:
	// <?xml version="1.0" encoding="ISO-8859-1"?>
	// <NC-DATA xmlns="urn:dstv:nc" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="urn:dstv:nc dstv-nc-8.0.xsd">
	//   <workpiece order="" drawing="" part-number="" position="P1" material="S235JR" count="2" weightpm="0" surface="0" single-part-number="position" positioning="per-order">
	//     <plate name="PL10" thickness="10" width="100" length="200">
	//       <hl level="f">
	//         <hljob reference="b" diameter="18">
	//           <vertex x="50" y="50"/>
	//         </hljob>
	//       </hl>
	//     </plate>
	//   </workpiece>
	// </NC-DATA>
}

func ExampleDecode() {
	file, err := os.Open("../../examples/samples/plate.xml")
	if err != nil {
		log.Fatal(err)
	}
	defer file.Close()

	part, err := xnc.Decode(file, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(part.Header.Mark(), len(part.Holes), "holes")
	// Output: P7 3 holes
}
