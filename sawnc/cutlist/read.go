package cutlist

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/textio"
	"github.com/fabkit/fabkit/sawnc"
)

const maxParts = 9999 // a part's number has four digits

// Read adds the parts of a table to a list, such as [sawnc.NewPartList] makes.
// The position of each part is its row.
//
// Cells may be parted by commas, semicolons or tabs, and numbers may have a
// decimal comma. A title above the header and empty rows are passed over. A list
// without parts takes on the unit that the header names. If Windows-1252 lacks a
// character, a list that has no encoding yet gets UTF-16.
//
// An error is a *[fabkit.Error] that names the line and the column, and leaves
// the list as it was. The table may be as large as Limits.RecordBytes.
func Read(r io.Reader, list *sawnc.File, opts *Options) error {
	rd := reader{in: textio.Lines{Reporter: codec.NewReporter(fabkit.SawNC, opts)}}
	if list == nil || list.List == nil {
		rd.in.Failf(fabkit.Position{}, "", "the file to add to is not a part list")
		return rd.in.Err
	}
	rd.units = list.Units()
	for _, step := range []func(){
		func() { rd.readHeader(rd.readText(r)) },
		rd.readRows,
		func() { rd.chooseUnits(len(list.Parts) == 0) },
		func() { rd.makeParts(len(list.Parts)) },
	} {
		if step(); rd.in.Err != nil {
			return rd.in.Err
		}
	}
	list.List.Units = rd.units
	if rd.wide > 0 && list.Style.Encoding == nil {
		list.Style.Encoding, list.Style.BOM = textio.UTF16LE, true
		rd.in.Note(CodeUTF16, fabkit.SeverityInfo, atLine(rd.wide), "Windows-1252 lacks a character of this row, so the part list is in UTF-16")
	}
	for _, part := range rd.parts {
		if err := list.Add(part); err != nil {
			return err
		}
	}
	return nil
}

type reader struct {
	in textio.Lines
	*table
	numbers
	places []int // the cell of each column, or -1
	named  int   // cells of the header, up to its last name
	body   []row
	parts  []*sawnc.Part
	wide   int // the first line that needs Unicode, or 0
}

// row holds a cell for each of columns.
type row struct {
	line  int
	cells []string
}

func atLine(line int) fabkit.Position { return fabkit.Position{Line: line} }

// readText returns the text as UTF-8, with LF for every line end.
func (rd *reader) readText(r io.Reader) string {
	var text strings.Builder
	rd.in.Reset(r)
	// Only quotes carry a row over lines, so this bounds the cells of any row.
	nearQuotes := 0
	for line, ok := rd.in.Next(); ok && rd.in.Err == nil; line, ok = rd.in.Next() {
		cells := 0
		for _, separator := range separators {
			cells = max(cells, bytes.Count(line, []byte{byte(separator)}))
		}
		if bytes.IndexByte(line, '"') >= 0 {
			nearQuotes += cells
		}
		if max(cells, nearQuotes/2) > rd.in.Limits.Items {
			rd.in.Fail(rd.in.At(0), "", codec.LimitError("Items", rd.in.Limits.Items))
		}
		text.Write(line)
		text.WriteByte('\n')
	}
	return text.String()
}

func (rd *reader) readHeader(text string) {
	if rd.in.Err != nil {
		return
	}
	if rd.table = findTable(text); rd.table == nil {
		rd.failWithoutHeader(text)
		return
	}
	if missing := rd.missing(); missing != nil {
		rd.in.Failf(atLine(rd.line), "", "the header has no column for %s", strings.Join(missing, ", "))
		return
	}
	if rd.title > 0 {
		rd.in.Note(CodeTitle, fabkit.SeverityInfo, atLine(rd.title), "the text above the header is passed over")
	}
	for i, name := range rd.names {
		if clean(name) != "" {
			rd.named = i + 1
		}
	}
	rd.places = rd.table.places(&rd.in.Reporter)
}

func (rd *reader) failWithoutHeader(text string) {
	if likeness := fabkit.Describe([]byte(text[:min(len(text), fabkit.DetectBytes)])); likeness != "" {
		rd.in.Failf(atLine(1), "", "%w: this looks like %s; save the table as CSV", fabkit.ErrWrongFormat, likeness)
	}
	rd.in.Failf(atLine(1), "", "%w: no header row names the columns quantity, material, thickness, length and width", fabkit.ErrWrongFormat)
}

func (rd *reader) readRows() {
	unused := make([]bool, len(rd.names)) // columns with a value that goes nowhere
	rd.rows.ReuseRecord = true
	for rd.in.Err == nil {
		cells, err := rd.rows.Read()
		if err != nil {
			if err != io.EOF {
				rd.in.Fail(fabkit.Position{}, "", err)
			}
			break
		}
		if line, _ := rd.rows.FieldPos(0); !isEmpty(cells) && !slices.Equal(cells, rd.names) {
			rd.addRow(line, cells, unused)
		}
	}
	if len(rd.body) == 0 {
		rd.in.Failf(atLine(rd.line), "", "no row follows the header")
	}
	for i, name := range rd.names {
		if unused[i] {
			rd.in.Depart(CodeUnknownColumn, fabkit.SeverityWarning, atLine(rd.line), fmt.Sprintf("column %d, %s, is left out", i+1, codec.Quote(name)))
		}
	}
}

func (rd *reader) addRow(line int, cells []string, unused []bool) {
	rd.checkWidth(line, cells)
	r := row{line, make([]string, len(columns))}
	for i, cell := range cells[:min(len(cells), len(rd.names))] {
		cell = rd.oneLine(line, clean(cell))
		if c := rd.headings[i].column; c >= 0 && rd.places[c] == i {
			r.cells[c] = cell
		} else if cell != "" {
			unused[i] = true
		}
	}
	if rd.body = append(rd.body, r); len(rd.body) > maxParts {
		rd.failTooMany(line)
	}
}

func (rd *reader) failTooMany(line int) {
	rd.in.Failf(atLine(line), "", "a part list holds at most %d parts", maxParts)
}

func (rd *reader) checkWidth(line int, cells []string) {
	switch width := len(rd.names); {
	case len(cells) < rd.named:
		rd.in.Habit(CodeShortRow, atLine(line), "a row has fewer cells than the header; the others are taken as empty")
	case len(cells) > width && (!isEmpty(cells[width:]) || rd.maySplitDecimal(cells)):
		rd.in.Failf(atLine(line), "", "the row has %d cells and the header %d; a cell that holds %q must be in quotes", len(cells), width, rd.rows.Comma)
	}
}

// maySplitDecimal reports whether a row's extra cell may come from a decimal
// comma without quotes, which would move every later cell.
func (rd *reader) maySplitDecimal(cells []string) bool {
	for i, h := range rd.headings {
		next := cells[i+1]
		if rd.rows.Comma == ',' && h.column >= 0 && columns[h.column].isLength && len(next) > 0 && len(next) <= 2 && strings.Trim(next, "0123456789") == "" && !rd.isThickness(i+1) {
			return true
		}
	}
	return false
}

func (rd *reader) isThickness(cell int) bool {
	return cell < len(rd.headings) && rd.headings[cell].column >= 0 && columns[rd.headings[cell].column].name == "thickness"
}

func (rd *reader) oneLine(line int, cell string) string {
	if !strings.ContainsAny(cell, "\n\t") {
		return cell
	}
	if _, later, _ := strings.Cut(cell, "\n"); strings.Count(later, string(rd.rows.Comma)) >= 4 {
		rd.in.Failf(atLine(line), "", "a quote is not closed, so the cell %s takes in the rows after it", codec.Quote(cell))
	}
	rd.in.Habit(CodeLineBreak, atLine(line), "a line break or tab in a cell becomes a blank")
	return strings.Join(strings.Fields(cell), " ")
}

func (rd *reader) chooseUnits(free bool) {
	stated, fractions := "", false
	for c, place := range rd.places {
		if place < 0 || !columns[c].isLength {
			continue
		}
		switch unit := rd.headings[place].unit; {
		case unit != "" && unit != "mm" && unit != "in":
			rd.in.Failf(atLine(rd.line), columns[c].name, "the column is in %s, but a part list takes mm or in", unit)
		case unit != "" && stated != "" && unit != stated:
			rd.in.Failf(atLine(rd.line), columns[c].name, "the column is in %s, and another in %s", unit, stated)
		default:
			stated = cmp.Or(stated, unit)
		}
		for _, r := range rd.body {
			rd.learn(r.cells[c])
			fractions = fractions || strings.Contains(r.cells[c], "/")
		}
	}
	switch {
	case stated == "" || stated == rd.units.String():
	case !free:
		rd.in.Failf(atLine(rd.line), "", "the table is in %s, and the list that it is added to in %v", stated, rd.units)
	case stated == "mm":
		rd.units = sawnc.Millimetres
	case fractions:
		rd.units = sawnc.FractionalInches
	default:
		rd.units = sawnc.DecimalInches
	}
}

func (rd *reader) makeParts(existing int) {
	// An encoder knows what fits the saw's columns.
	trial := sawnc.NewEncoder(io.Discard, &Options{Encoding: unicode.UTF8})
	for i, r := range rd.body {
		if existing+i == maxParts {
			rd.failTooMany(r.line)
		}
		part, name, err := partOf(r.cells, &rd.numbers)
		if err == nil {
			if failure, ok := errors.AsType[*fabkit.Error](trial.Write(part)); ok {
				name, err = failure.Path, failure.Err
			}
		}
		if err != nil {
			rd.in.Fail(atLine(r.line), name, err)
			return
		}
		if part.Pos = atLine(r.line); part.Edging != nil {
			part.Edging.Pos = part.Pos
		}
		rd.parts = append(rd.parts, part)
		if _, err := textio.AppendEncoded(nil, []byte(strings.Join(r.cells, "")), charmap.Windows1252); err != nil && rd.wide == 0 {
			rd.wide = r.line
		}
	}
}

// partOf returns the part of a row, or the column that is wrong.
func partOf(cells []string, n *numbers) (part *sawnc.Part, column string, err error) {
	part = sawnc.NewPart("", 0, 0, 0, 0)
	for i, c := range columns {
		switch {
		case cells[i] != "":
			err = c.set(part, cells[i], n)
		case c.required:
			err = errors.New("the cell is empty")
		}
		if err != nil {
			return nil, c.name, err
		}
	}
	part.FinishedA, part.FinishedB = part.Size(sawnc.StepFinish)
	return part, "", nil
}
