// Package pxml reads and writes ProgressXML (.pxml), which describes precast
// concrete elements and their reinforcement for the machines that make them.
//
//	doc, err := pxml.Decode(file, nil)
//	if err != nil {
//		return err
//	}
//	for _, order := range doc.Orders {
//		for _, product := range order.Products {
//			fmt.Println(order.OrderNo, product.ElementNo, product.PieceCount.Or(1))
//		}
//	}
//
// [Decoder] and [Encoder] do the same one [Record] at a time, in the memory of
// the largest [Product].
//
// Each struct is a table of the specification, and each field has the name of
// its tag unless its comment gives another. An absent text, number or flag is
// "", 0 or false, and is not written; an [Int] keeps absent apart from 0. What
// the package does not know is kept in each table's [Extra], and Pos is where
// the table was read.
//
// To work with what the data mean, start from [Document.Normalised]. Then
// [Bar.Shape] gives a bar's lengths, [Slab.Layout] the place of each piece, and
// [Slab.Measure] the concrete. [Document.Validate] checks the rules.
//
// Lengths are millimetres and angles degrees. The package follows version 1.2,
// and has the fields of 1.3 that are marked so. Package pts has the Production
// Test Service, and package pxmlgeom makes drawings and solids.
package pxml
