package cutlist

import "github.com/fabkit/fabkit"

// The codes of the findings of [Read] and [Write].
const (
	CodeTitle         fabkit.Code = "cutlist.title"          // text above the header is passed over
	CodeUnknownColumn fabkit.Code = "cutlist.unknown-column" // a column is left out of the part list
	CodeShortRow      fabkit.Code = "cutlist.short-row"      // a row has fewer cells than the header
	CodeLineBreak     fabkit.Code = "cutlist.line-break"     // a line break or tab in a cell becomes a blank
	CodeUTF16         fabkit.Code = "cutlist.utf-16"         // Windows-1252 lacks a character, so the list becomes UTF-16
	CodeLeftOut       fabkit.Code = "cutlist.left-out"       // the table has no column for something in the part list
)
