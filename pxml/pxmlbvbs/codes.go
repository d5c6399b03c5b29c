package pxmlbvbs

import "github.com/fabkit/fabkit"

// The codes of this package's findings.
const (
	CodeLeftOut      fabkit.Code = "pxmlbvbs.left-out"      // a kind of thing that the target cannot hold
	CodeShapeLost    fabkit.Code = "pxmlbvbs.shape-lost"    // a bar or mesh that the target lists without its shape
	CodeShapeChanged fabkit.Code = "pxmlbvbs.shape-changed" // the target spells the bar in another way, or moves its centre line
	CodeFraction     fabkit.Code = "pxmlbvbs.fraction"      // a bar needs lengths that are not whole millimetres
	CodeTextChanged  fabkit.Code = "pxmlbvbs.text-changed"  // a character that the target cannot spell is replaced
	CodeEncoding     fabkit.Code = "pxmlbvbs.encoding"      // the text needs UTF-8, which a machine may not read
	CodeAssumed      fabkit.Code = "pxmlbvbs.assumed"       // a missing count is taken as 1, or a missing mark is made up
)
