package cutlist

import "github.com/fabkit/fabkit"

// The codes of the findings of [Read] and [Write]. Read also gives
// [sawnc.CodeImplausible].
const (
	CodeTitle         fabkit.Code = "cutlist.title"          // text above the header is passed over
	CodeUnknownColumn fabkit.Code = "cutlist.unknown-column" // a column is left out of the part list
	CodeShortRow      fabkit.Code = "cutlist.short-row"      // a row has fewer cells than the header
	CodeLineBreak     fabkit.Code = "cutlist.line-break"     // a line break or tab in a cell becomes a blank
	CodeUTF16         fabkit.Code = "cutlist.utf-16"         // Windows-1252 lacks a character, so the list becomes UTF-16
	CodeLeftOut       fabkit.Code = "cutlist.left-out"       // the table has no column for something in the part list
	CodeUnitGuessed   fabkit.Code = "cutlist.unit-guessed"   // a column names no unit, and the list and the other columns disagree
	CodeRounded       fabkit.Code = "cutlist.rounded"        // a size has the ~ of one that its program rounded
	CodeTurned        fabkit.Code = "cutlist.turned"         // the grain runs across a part, so its width becomes dimension A
	CodeGrainGuessed  fabkit.Code = "cutlist.grain-guessed"  // a word for the grain has two meanings
	CodeOptional      fabkit.Code = "cutlist.optional"       // a part need not be cut: it is disabled, or its priority is under 9
	CodeBandUnnamed   fabkit.Code = "cutlist.band-unnamed"   // an edge has a mark such as yes or x for the name of its band
	CodeRowSkipped    fabkit.Code = "cutlist.row-skipped"    // a row lists hardware or the like
	CodeShortened     fabkit.Code = "cutlist.shortened"      // a text of an export is cut to fit its field
)
