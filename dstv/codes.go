package dstv

import "github.com/fabkit/fabkit"

// The codes of a decoder's findings.
const (
	CodeHeaderShort        fabkit.Code = "dstv.header-short"         // a value is missing from the header
	CodeHeaderTextsMissing fabkit.Code = "dstv.header-texts-missing" // fewer than four text lines
	CodeHeaderReordered    fabkit.Code = "dstv.header-reordered"     // the known other order, without a profile code
	CodeProfileCodeGuessed fabkit.Code = "dstv.profile-code-guessed" // derived from the name, the sizes or the faces
	CodeProfileCodeUnknown fabkit.Code = "dstv.profile-code-unknown" // not one of the ten
	CodeMarkGuessed        fabkit.Code = "dstv.mark-guessed"         // the header's lines differ, and nothing says which is the piece mark
	CodeSawLength          fabkit.Code = "dstv.saw-length"           // shorter than the length
	CodeQualifiedComment   fabkit.Code = "dstv.qualified-comment"    // unknown or misplaced; kept as a plain comment
	CodeTextTooLong        fabkit.Code = "dstv.text-too-long"        // over 80 characters, or 40 in a marking
	CodePlaceholder        fabkit.Code = "dstv.placeholder"          // "-" where a text is empty; kept as it is
	CodeIndent             fabkit.Code = "dstv.indent"               // a value in column 1, or an indented block code
	CodeBlankLine          fabkit.Code = "dstv.blank-line"           // an empty line that stands for no value
	CodeTab                fabkit.Code = "dstv.tab"                  // a tab between values
	CodeLetterCase         fabkit.Code = "dstv.letter-case"          // a code or letter in the other case
	CodeDecimalComma       fabkit.Code = "dstv.decimal-comma"        // a comma for the decimal point
	CodeValueMissing       fabkit.Code = "dstv.value-missing"        // a row without its radius, face or text
	CodeExtraValues        fabkit.Code = "dstv.extra-values"         // more numbers than the row takes
	CodeUnknownBlock       fabkit.Code = "dstv.unknown-block"        // kept as Unknown records
	CodePlaneUndefined     fabkit.Code = "dstv.plane-undefined"      // a plane is used before its En block
	CodeContourOpen        fabkit.Code = "dstv.contour-open"         // it does not end at its first point
	CodeEndMissing         fabkit.Code = "dstv.end-missing"          // no EN: the file may be cut off; an error if it ends inside a line
	CodeLetterInNumber     fabkit.Code = "dstv.letter-in-number"     // two numbers with a letter between them that may be one damaged number
	CodeAfterEnd           fabkit.Code = "dstv.after-end"            // text after EN, kept as Unknown records
)
