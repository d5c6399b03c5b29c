package sawnc

import "github.com/fabkit/fabkit"

// The codes of a decoder's findings.
const (
	CodeShortLine     fabkit.Code = "sawnc.short-line"     // a line stops early; the fields that it lacks have their defaults
	CodeBlankField    fabkit.Code = "sawnc.blank-field"    // blanks for a number, which has its default
	CodeValueMissing  fabkit.Code = "sawnc.value-missing"  // blanks for a number that the line cannot do without
	CodeValueOdd      fabkit.Code = "sawnc.value-odd"      // a negative number, a switch above 1, no such date, or a control character
	CodePadding       fabkit.Code = "sawnc.padding"        // a number padded with blanks, not zeros
	CodeLeadingBlank  fabkit.Code = "sawnc.leading-blank"  // a text starts with a blank, so it may be out of its columns
	CodeTextTooLong   fabkit.Code = "sawnc.text-too-long"  // a text line longer than its field
	CodeDateForm      fabkit.Code = "sawnc.date-form"      // a date with dots or slashes
	CodeOtherColumns  fabkit.Code = "sawnc.other-columns"  // the end of a B 01 or F 01 line in a known other place
	CodeExtraColumns  fabkit.Code = "sawnc.extra-columns"  // text after the last field, kept as Extra
	CodeIndent        fabkit.Code = "sawnc.indent"         // blanks before the identifier
	CodeBlankLine     fabkit.Code = "sawnc.blank-line"     // an empty line
	CodeTab           fabkit.Code = "sawnc.tab"            // a tab for the blank between two fields
	CodeLetterCase    fabkit.Code = "sawnc.letter-case"    // an identifier or X in lower case
	CodeUnknownLine   fabkit.Code = "sawnc.unknown-line"   // kept as an Unknown record
	CodeMisplacedLine fabkit.Code = "sawnc.misplaced-line" // repeated, or apart from its base line; kept as an Unknown record
	CodeEndMissing    fabkit.Code = "sawnc.end-missing"    // no end line: the file may be cut off
)

// The codes of the findings of [File.Validate] and [Job.Validate].
const (
	CodeDoesNotFit  fabkit.Code = "sawnc.does-not-fit" // a value that its columns cannot hold
	CodeRange       fabkit.Code = "sawnc.range"        // a value outside its range, or not one of its codes
	CodeResolution  fabkit.Code = "sawnc.resolution"   // a metric length finer than 0.1 mm
	CodeRequired    fabkit.Code = "sawnc.required"     // a line or a name is missing
	CodeOrder       fabkit.Code = "sawnc.order"        // lines or numbers out of order
	CodeDuplicate   fabkit.Code = "sawnc.duplicate"    // a name, number or line that must be unique is not
	CodeConflict    fabkit.Code = "sawnc.conflict"     // values that contradict each other
	CodeMixedFile   fabkit.Code = "sawnc.mixed-file"   // lines of several kinds of file in one
	CodeOutsidePart fabkit.Code = "sawnc.outside-part" // a window, groove, milling or corner cut leaves its part
	CodeDangling    fabkit.Code = "sawnc.dangling"     // a name that the job's files do not define
	CodeNoBoard     fabkit.Code = "sawnc.no-board"     // no board of the part's material is large or good enough
	CodeImplausible fabkit.Code = "sawnc.implausible"  // a size that no board has, such as one in the wrong unit
	CodeStockShort  fabkit.Code = "sawnc.stock-short"  // the parts of a material need more boards than are in stock
)
