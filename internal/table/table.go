// Package table writes the CSV of every format, in one way: RFC 4180 with commas,
// decimal points and CRLF, and with cells that are safe to open in a
// spreadsheet or to print on a terminal.
package table

import (
	"io"
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/textio"
)

// Cell is the content of a cell, made safe. The zero Cell is empty.
type Cell struct{ text string }

// Text returns a cell for text from a file. Control characters become Go
// escapes, and what a spreadsheet would run as a formula gets an apostrophe.
func Text(text string) Cell { return Cell{fabkit.SpreadsheetText(fabkit.Printable(text))} }

// Int returns a cell for a whole number.
func Int[T ~int | ~int32 | ~int64](n T) Cell { return Cell{strconv.FormatInt(int64(n), 10)} }

// Number returns a cell for a number, rounded to at most the given decimals.
func Number(v float64, decimals int) Cell {
	scale := math.Pow10(decimals)
	if rounded := math.Round(v*scale) / scale; !math.IsInf(rounded, 0) {
		v = rounded
	}
	if v == 0 {
		return Cell{"0"} // never "-0"
	}
	return Cell{strconv.FormatFloat(v, 'f', -1, 64)}
}

// Digits returns a cell for a number that the caller has spelt, such as "-1.5" or "3/4".
func Digits(number string) Cell { return Cell{number} }

// Table gathers rows. It is written in one piece, because only then is it known
// whether the text needs a byte-order mark.
type Table struct{ text []byte }

// New returns a table that opens with the names of its columns.
func New(columns ...string) *Table {
	cells := make([]Cell, len(columns))
	for i, name := range columns {
		cells[i] = Text(name)
	}
	t := new(Table)
	t.Add(cells...)
	return t
}

// Add appends a row.
func (t *Table) Add(cells ...Cell) {
	for i, cell := range cells {
		text := cell.text
		if i > 0 {
			t.text = append(t.text, ',')
			text = markAfterSemicolons(text)
		}
		if strings.ContainsAny(text, `,;"`) || strings.TrimSpace(text) != text {
			text = `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
		}
		t.text = append(t.text, text...)
	}
	t.text = append(t.text, "\r\n"...)
}

// markAfterSemicolons is for spreadsheets that split at semicolons. They heed
// quotes only at the start of a line, so in a later column each semicolon
// starts a cell, which must be no formula either.
func markAfterSemicolons(text string) string {
	pieces := strings.Split(text, ";")
	for i := 1; i < len(pieces); i++ {
		pieces[i] = fabkit.SpreadsheetText(pieces[i])
	}
	return strings.Join(pieces, ";")
}

// Unmark takes the apostrophes that [Text] and [Table.Add] put before formulas
// off a cell that has been read back from the given column, counted from 0.
func Unmark(cell string, column int) string {
	unmark := func(text string) string {
		if rest, marked := strings.CutPrefix(text, "'"); marked && fabkit.SpreadsheetText(rest) == text {
			return rest
		}
		return text
	}
	if column > 0 {
		pieces := strings.Split(cell, ";")
		for i := 1; i < len(pieces); i++ {
			pieces[i] = unmark(pieces[i])
		}
		cell = strings.Join(pieces, ";")
	}
	return unmark(cell)
}

// Write writes the table in Options.Encoding, or else as UTF-8, with the
// byte-order mark that Excel needs if the text is not plain ASCII. An error
// names format.
func (t *Table) Write(w io.Writer, format fabkit.Format, opts *fabkit.Options) error {
	out := textio.NewWriter(format, opts, fabkit.TextStyle{Encoding: unicode.UTF8})
	out.Reset(w)
	out.SetStyle(fabkit.TextStyle{Encoding: unicode.UTF8, BOM: textio.ASCIIPrefix(t.text) < len(t.text)})
	out.Buf = t.text
	return out.Close()
}
