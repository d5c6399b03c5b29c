package bvbs

import "github.com/fabkit/fabkit"

// The codes of a decoder's findings.
const (
	CodeChecksum        fabkit.Code = "bvbs.checksum"         // it does not match: the line was changed or damaged
	CodeChecksumVariant fabkit.Code = "bvbs.checksum-variant" // it matches without the C, or in another encoding
	CodeChecksumMissing fabkit.Code = "bvbs.checksum-missing" // no C block: the line may be cut off
	CodeFieldMissing    fabkit.Code = "bvbs.field-missing"    // a header field that must be there, if only empty
	CodeValueMissing    fabkit.Code = "bvbs.value-missing"    // no quantity, or geometry that lacks a value; read as 0
	CodeOrder           fabkit.Code = "bvbs.order"            // blocks or header fields in another order
	CodeSpelling        fabkit.Code = "bvbs.spelling"         // stray blanks, a lower-case group, no @ at the end
	CodeDecimalComma    fabkit.Code = "bvbs.decimal-comma"    // a comma for the decimal point
	CodeBlankLine       fabkit.Code = "bvbs.blank-line"       // an empty line before an item
	CodeUnknownField    fabkit.Code = "bvbs.unknown-field"    // kept in Extra
	CodeUnknownBlock    fabkit.Code = "bvbs.unknown-block"    // kept in Item.Unknown, as is geometry with an unknown field
	CodeUnknownLine     fabkit.Code = "bvbs.unknown-line"     // kept as an Unknown record
	CodeEmpty           fabkit.Code = "bvbs.empty"            // the file has no item
)

// CodeTextChanged is the code with which [Document.ToASCII] reports a text.
const CodeTextChanged fabkit.Code = "bvbs.text-changed" // a text is respelt in ASCII

// The codes of [Document.Validate].
const (
	CodeQuantity     fabkit.Code = "bvbs.quantity"      // not above 0
	CodeDiameter     fabkit.Code = "bvbs.diameter"      // not above 0
	CodeMandrel      fabkit.Code = "bvbs.mandrel"       // a bent bar without one
	CodeNoGeometry   fabkit.Code = "bvbs.no-geometry"   // a bar that no machine can make from this line
	CodeGeometry     fabkit.Code = "bvbs.geometry"      // legs, angles or pitches that give no shape
	CodeLegTooShort  fabkit.Code = "bvbs.leg-too-short" // shorter than its bends need
	CodeArcRadius    fabkit.Code = "bvbs.arc-radius"    // not above that of the mandrel
	CodeBlockMisused fabkit.Code = "bvbs.block-misused" // a block or field that the group does not take
	CodeMeshPosition fabkit.Code = "bvbs.mesh-position" // a bar of a mesh at a negative coordinate
	CodeZeroLeg      fabkit.Code = "bvbs.zero-leg"      // a leg of length 0, which a bender refuses
	CodeHeaderLength fabkit.Code = "bvbs.header-length" // far from that of the geometry, which decides
	CodeHeaderWeight fabkit.Code = "bvbs.header-weight" // far from that of the geometry
	CodeDuplicateKey fabkit.Code = "bvbs.duplicate-key" // different items with one project, drawing, revision and mark
)
