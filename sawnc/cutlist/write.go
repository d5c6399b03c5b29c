package cutlist

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"

	"golang.org/x/text/encoding/unicode"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/textio"
	"github.com/fabkit/fabkit/sawnc"
)

// Write writes the parts of a list as a table, with commas and decimal points.
// Text that a spreadsheet would run as a formula gets a leading apostrophe,
// which [Read] takes off again. Each kind of thing that the table has no column
// for, such as grooves, is reported once.
//
// The text is UTF-8 unless Options.Encoding says otherwise, with the byte-order
// mark that spreadsheets need if it is not plain ASCII.
func Write(w io.Writer, list *sawnc.File, opts *Options) error {
	out := textio.NewWriter(fabkit.SawNC, opts, fabkit.TextStyle{Encoding: unicode.UTF8})
	out.Reset(w)
	if list == nil || list.List == nil && len(list.Parts) == 0 {
		out.Fail(fabkit.Position{}, "", errors.New("the file is not a part list"))
		return out.Err
	}
	var text bytes.Buffer
	rows := csv.NewWriter(&text) // which cannot fail
	rows.UseCRLF = true
	_ = rows.Write(written(headerCells(list.Units())))
	reported := map[string]bool{}
	for i := range list.Parts {
		part := &list.Parts[i]
		cells := cellsOf(part, list.Units())
		if out.OnFinding != nil {
			for _, name := range leftOut(part, cells, list.Units()) {
				if !reported[name] {
					reported[name] = true
					out.Note(CodeLeftOut, fabkit.SeverityWarning, part.Pos, fmt.Sprintf("the table does not hold all of Part.%s", name))
				}
			}
		}
		_ = rows.Write(written(cells))
	}
	rows.Flush()
	out.SetStyle(fabkit.TextStyle{Encoding: unicode.UTF8, BOM: textio.ASCIIPrefix(text.Bytes()) < text.Len()})
	out.Buf = text.Bytes()
	return out.Close()
}

func headerCells(units sawnc.Units) []string {
	cells := make([]string, len(columns))
	for i, c := range columns {
		if cells[i] = c.name; c.isLength {
			cells[i] += "_" + units.String()
		}
	}
	return cells
}

func cellsOf(part *sawnc.Part, units sawnc.Units) []string {
	cells := make([]string, len(columns))
	for i, c := range columns {
		if c.get != nil {
			cells[i] = c.get(part, units)
		}
	}
	return cells
}

// written drops the cells of columns that are only read.
func written(cells []string) (kept []string) {
	for i, c := range columns {
		if c.get != nil {
			kept = append(kept, cells[i])
		}
	}
	return kept
}

// leftOut returns the fields of a part that its row does not bring back, apart
// from those that only number or date it.
func leftOut(part *sawnc.Part, cells []string, units sawnc.Units) []string {
	back, _, err := partOf(cells, &numbers{units: units})
	if err != nil {
		return nil // the row shows what is wrong
	}
	p := *part
	p.Number, p.ID, p.Delivery, p.Order = 0, 0, sawnc.Date{}, nil
	p.FinishedA, p.FinishedB = back.FinishedA, back.FinishedB
	for _, id := range []*sawnc.GUID{&p.StockID, &p.UsageID, &p.RemainderID} {
		if *id == "" {
			*id = sawnc.NullGUID
		}
	}
	if p.Edging != nil && back.Edging == nil {
		back.Edging = new(sawnc.Edging)
	}
	fields, kept := fieldsOf(&p), fieldsOf(back)
	maps.DeleteFunc(fields, func(name string, value json.RawMessage) bool { return bytes.Equal(value, kept[name]) })
	return slices.Sorted(maps.Keys(fields))
}

func fieldsOf(part *sawnc.Part) (fields map[string]json.RawMessage) {
	text, _ := json.Marshal(part) // a Part always marshals
	_ = json.Unmarshal(text, &fields)
	return fields
}
