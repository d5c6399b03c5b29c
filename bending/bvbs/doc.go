// Package bvbs reads and writes BVBS files (.abs), which tell bending machines
// and steel yards what reinforcement to make, one item on each line.
//
//	doc, err := bvbs.Decode(file, nil)
//	if err != nil {
//		return err
//	}
//	for _, item := range doc.Items {
//		if shape, err := item.Shape(); err == nil {
//			fmt.Println(item.Mark, item.Quantity, shape.CutLength())
//		}
//	}
//
// [Decoder] and [Encoder] do the same one [Record] at a time, and can copy a
// record's source, so that a filter leaves every other byte as it was.
//
// Lengths are millimetres, angles degrees and weights kilograms. The package
// follows version 3.1 of the BVBS guideline. [Item.Shape] and [Item.SetShape]
// lead to and from package bending, and package pxmlbvbs to and from PXML.
package bvbs
