package pxmlbvbs

import "github.com/fabkit/fabkit"

// The codes of this package's findings.
const (
	CodeLeftOut      fabkit.Code = "pxmlbvbs.left-out"      // a kind of thing that the target cannot hold
	CodeShapeLost    fabkit.Code = "pxmlbvbs.shape-lost"    // a bar or mesh that the target lists without its shape
	CodeShapeChanged fabkit.Code = "pxmlbvbs.shape-changed" // the target spells the bar in another way, or moves its centre line
	CodeFraction     fabkit.Code = "pxmlbvbs.fraction"      // a bar needs lengths that are not whole millimetres
	CodeLooseBars    fabkit.Code = "pxmlbvbs.loose-bars"    // bars of a mesh that BFMA cannot hold are listed one by one
	CodeMarkChanged  fabkit.Code = "pxmlbvbs.mark-changed"  // a mark gets a suffix, so that each item has a key of its own
	CodeTextChanged  fabkit.Code = "pxmlbvbs.text-changed"  // a character that the target cannot spell is replaced
	CodeEncoding     fabkit.Code = "pxmlbvbs.encoding"      // the text needs UTF-8, which a machine may not read
	CodeAssumed      fabkit.Code = "pxmlbvbs.assumed"       // a missing count is taken as 1, or a missing mark is made up
)
