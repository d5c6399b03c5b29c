package xt

import "github.com/fabkit/fabkit"

// The codes of a decoder's findings.
const (
	CodeSchemaGuessed fabkit.Code = "xt.schema-guessed" // an unknown schema, read with the layouts of its neighbours
	CodeTextResaved   fabkit.Code = "xt.text-resaved"   // a byte-order mark or UTF-16, which Parasolid refuses
	CodeTextSpacing   fabkit.Code = "xt.text-spacing"   // a tab or several blanks between values, or a line that ends in a blank that is data
	CodeEscapeUnknown fabkit.Code = "xt.escape-unknown" // a backslash that starts no escape; kept as it is
	CodeNotFinite     fabkit.Code = "xt.not-finite"     // a NaN or an infinity
	CodeAfterEnd      fabkit.Code = "xt.after-end"      // data after the terminator
)

// The codes of an encoder's findings.
const (
	CodeControlCharacter fabkit.Code = "xt.control-character" // written to text, where Parasolid may refuse it
	CodeMeshOffsets      fabkit.Code = "xt.mesh-offsets"      // byte offsets of embedded meshes that a change of form has made stale
)

// The codes of Validate's findings.
const (
	CodeHeader          fabkit.Code = "xt.header"           // the header cannot be written, or does not fit the nodes
	CodeRoot            fabkit.Code = "xt.root"             // the first node is not a root with index 1
	CodePointerDangling fabkit.Code = "xt.pointer-dangling" // it leads to no node, where that is not usual
	CodePointerClass    fabkit.Code = "xt.pointer-class"    // it leads to a node of the wrong type
	CodeValue           fabkit.Code = "xt.value"            // a number or letter that the field does not allow
	CodeCount           fabkit.Code = "xt.count"            // a count that disagrees with its array
)
