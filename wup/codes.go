package wup

import "github.com/fabkit/fabkit"

// The codes of a decoder's findings.
const (
	CodeVersionNotFirst  fabkit.Code = "wup.version-not-first" // the file does not open with VERSION
	CodeHeaderLate       fabkit.Code = "wup.header-late"       // a header line after the first part
	CodeHeaderUnlisted   fabkit.Code = "wup.header-unlisted"   // a header keyword that exporters write but no specification has
	CodeView             fabkit.Code = "wup.view"              // ELA is none of the six words
	CodeUnknownKeyword   fabkit.Code = "wup.unknown-keyword"   // kept as an Unknown record
	CodeMisplaced        fabkit.Code = "wup.misplaced"         // a known keyword with nothing to belong to, or repeated in the header; kept as an Unknown record
	CodeStepWithoutPart  fabkit.Code = "wup.step-without-part" // a step that follows no member or panel
	CodePropertyLate     fabkit.Code = "wup.property-late"     // a property after the points that it should precede
	CodeWithdrawn        fabkit.Code = "wup.withdrawn"         // a keyword that the file's version no longer has
	CodeEndMissing       fabkit.Code = "wup.end-missing"       // a module, unit or plane is not closed
	CodeCutOff           fabkit.Code = "wup.cut-off"           // the file ends within a line, the header or a path
	CodeSemicolonMissing fabkit.Code = "wup.semicolon-missing" // a line has no semicolon
	CodeSecondDefinition fabkit.Code = "wup.second-definition" // a definition after a semicolon, where it is only a remark
	CodeSeparator        fabkit.Code = "wup.separator"         // no blank after a keyword
	CodeLetterCase       fabkit.Code = "wup.letter-case"       // a keyword in lower case
	CodeArcCase          fabkit.Code = "wup.arc-case"          // an arc type in a case that leaves its size in doubt
	CodeValueMissing     fabkit.Code = "wup.value-missing"     // a parameter is missing and has its default
	CodeZMissing         fabkit.Code = "wup.z-missing"         // no z, which is mandatory since version 3.4
	CodeExtraValues      fabkit.Code = "wup.extra-values"      // more parameters than the keyword takes; kept in Extra
	CodeNumberForm       fabkit.Code = "wup.number-form"       // an exponent, over three decimals, or an integer with decimals or beyond 16 bits
	CodeNegativeDepth    fabkit.Code = "wup.negative-depth"    // a routing depth below zero
	CodeSeparatorInText  fabkit.Code = "wup.separator-in-text" // a comma, a semicolon or a control character in a text
	CodeUnquotedText     fabkit.Code = "wup.unquoted-text"     // a property's text has no quotation marks
	CodeEncoding         fabkit.Code = "wup.encoding"          // text beyond ASCII in a file that is not UTF-16
	CodeLineTooLong      fabkit.Code = "wup.line-too-long"     // over 250 characters
)

// The codes of [Element.Validate].
const (
	CodeHeaderMissing     fabkit.Code = "wup.header-missing"     // no VERSION, ELB or ELM
	CodeVersionUnknown    fabkit.Code = "wup.version-unknown"    // not 1.x, 2.x or 3.x
	CodeZeroPoint         fabkit.Code = "wup.zero-point"         // WNP is not the bottom left
	CodeRange             fabkit.Code = "wup.range"              // a size, face, layer or other value is out of its range
	CodeMaterialIndex     fabkit.Code = "wup.material-index"     // reserved, or with an undefined rotation or position
	CodeEdgesNotParallel  fabkit.Code = "wup.edges-not-parallel" // the long edges of a BT4 or BT6
	CodeRawPart           fabkit.Code = "wup.raw-part"           // it is empty, or holds a kind of member that it cannot
	CodeStepNotAllowed    fabkit.Code = "wup.step-not-allowed"   // a step on a kind of part that does not take it
	CodePlaneNested       fabkit.Code = "wup.plane-nested"       // a spatial plane within another
	CodePolygon           fabkit.Code = "wup.polygon"            // no points, or a combination that is not allowed
	CodePolygonOpen       fabkit.Code = "wup.polygon-open"       // an outline or a zone does not end at its first point
	CodeArcRadius         fabkit.Code = "wup.arc-radius"         // too small for the distance between its ends
	CodeControlCode       fabkit.Code = "wup.control-code"       // a digit that is locked or not defined
	CodeToolUndefined     fabkit.Code = "wup.tool-undefined"     // a control code that ends in 0
	CodeDepthZero         fabkit.Code = "wup.depth-zero"         // a cut of no depth
	CodeTextTooLong       fabkit.Code = "wup.text-too-long"      // a label over 40 characters, or ELN over 70
	CodeReservedCharacter fabkit.Code = "wup.reserved-character" // in a label or a name
)
