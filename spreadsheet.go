package fabkit

import (
	"strings"
	"unicode"
)

// SpreadsheetText makes text from a file safe as a cell of CSV: if a
// spreadsheet would run it as a formula, it gets the leading apostrophe that
// marks text. Do not pass numbers through it, since their sign counts too.
//
// Different texts give different cells, so the mark can be taken off again: a
// cell has it if SpreadsheetText(cell[1:]) == cell.
func SpreadsheetText(text string) string {
	rest := strings.TrimLeftFunc(text, func(r rune) bool { return r == '\'' || unicode.IsSpace(r) || unicode.IsControl(r) })
	// Some spreadsheets take the full-width signs for the plain ones.
	for _, sign := range "=+-@＝＋－＠" {
		if strings.HasPrefix(rest, string(sign)) {
			return "'" + text
		}
	}
	return text
}
