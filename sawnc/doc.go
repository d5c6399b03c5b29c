// Package sawnc reads and writes the fixed-column files of panel saws, in NC
// data format 4.12: part lists (.stk), boards (.pla, .pdb), edges (.kan, .kdb),
// packing (.vpg, .vdb), strapping (.umr, .urr) and protection boards (.spt, .sdb).
//
//	list, err := sawnc.Decode(file, nil)
//	if err != nil {
//		return err
//	}
//	units := list.Units()
//	for _, part := range list.Parts {
//		fmt.Println(part.Quantity, part.Material, units.Format(part.CutA), units.Format(part.CutB))
//	}
//
// A [File] is any one of these files. [NewPartList] and [NewPart] start a new
// list, and [OpenJob] reads a list with the files that it refers to. [Decoder]
// and [Encoder] work one line at a time, and can copy a line's source, so that
// a filter leaves every other byte as it was.
//
// A part is what the specification calls a format. Its two dimensions are A,
// along the grain, and B. Seen from above, the A edges are at the front and the
// rear, and the B edges on the left and the right. A length is a [Dim], an exact
// integer in the file's [Units]. The comment of a field opens with its number
// in the specification's table for that line.
//
// The package is checked against the specification alone, since no real file is
// public. Package cutlist converts to and from CSV, and sawgeom draws parts.
package sawnc
