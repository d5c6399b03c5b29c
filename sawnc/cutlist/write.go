package cutlist

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/table"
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
	report := codec.NewReporter(fabkit.SawNC, opts)
	if list == nil || list.List == nil && len(list.Parts) == 0 {
		report.Failf(fabkit.Position{}, "", "the file is not a part list")
		return report.Err
	}
	t := table.New(headerCells(list.Units())...)
	for i := range list.Parts {
		part := &list.Parts[i]
		cells := cellsOf(part, list.Units())
		if report.OnFinding != nil {
			for _, name := range leftOut(part, cells, list) {
				report.Once(CodeLeftOut, fabkit.SeverityWarning, part.Pos, fmt.Sprintf("the table does not hold all of Part.%s", name))
			}
		}
		t.Add(written(cells)...)
	}
	others := len(list.Boards) + len(list.Edges) + len(list.Packings) + len(list.Strappings) + len(list.StrappingRules) + len(list.ProtectionBoards) + len(list.Unknown)
	if others > 0 {
		report.Note(CodeLeftOut, fabkit.SeverityWarning, fabkit.Position{}, fmt.Sprintf("the table holds only parts, and not the file's %d other records", others))
	}
	return t.Write(w, fabkit.SawNC, opts)
}

func headerCells(units sawnc.Units) (names []string) {
	for _, c := range columns {
		switch {
		case c.isLength:
			names = append(names, c.name+"_"+units.String())
		case c.get != nil:
			names = append(names, c.name)
		}
	}
	return names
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
func written(cells []string) (kept []table.Cell) {
	for i, c := range columns {
		switch {
		case c.get == nil:
		case c.width > 0:
			kept = append(kept, table.Text(cells[i]))
		default:
			kept = append(kept, table.Digits(cells[i]))
		}
	}
	return kept
}

// leftOut returns the fields of a part that its row does not bring back, apart
// from those that only number it or repeat the list.
func leftOut(part *sawnc.Part, cells []string, list *sawnc.File) []string {
	read := make([]string, len(cells))
	for i, cell := range cells {
		read[i] = columns[i].content(fabkit.SpreadsheetText(cell), 0)
	}
	back, _, err := partOf(read, &numberReader{units: list.Units()})
	if err != nil {
		return nil // the row shows what is wrong
	}
	p := *part
	p.Number, p.ID, p.Order = 0, 0, nil
	if list.List == nil || p.Delivery == list.List.Delivery {
		p.Delivery = sawnc.Date{}
	}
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
