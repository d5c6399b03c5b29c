package cutlist

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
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

var errTooMany = fmt.Errorf("a part list holds at most %d parts", maxParts)

// Read adds the parts of a table to a list, such as [sawnc.NewPartList] makes.
// The position of each part is its row.
//
// Cells may be parted by commas, semicolons or tabs, and numbers may have a
// decimal comma. A title above the header and empty rows are passed over. A list
// without parts takes on the unit of the table's lengths. If Windows-1252 lacks a
// character, a list that has no encoding yet gets UTF-16.
//
// An error is a *[fabkit.Error] that names the line and the column, and leaves
// the list as it was. The table may be as large as Limits.RecordBytes.
func Read(r io.Reader, list *sawnc.File, opts *Options) error {
	return Layout{}.Read(r, list, opts)
}

// Read is the package's [Read] for a table that needs the layout's help.
func (l Layout) Read(r io.Reader, list *sawnc.File, opts *Options) error {
	rd := reader{in: textio.Lines{Reporter: codec.NewReporter(fabkit.SawNC, opts)}, layout: &l, wholeNames: map[shortName]string{}}
	if list == nil || list.List == nil {
		rd.in.Failf(fabkit.Position{}, "", "the file to add to is not a part list")
		return rd.in.Err
	}
	rd.units = list.Units()
	for _, step := range []func(){
		func() { rd.readHeader(rd.readText(r)) },
		rd.readRows,
		func() { rd.chooseUnits(len(list.Parts) == 0) },
		rd.settleGrain,
		func() { rd.makeParts(len(list.Parts)) },
		rd.checkSizes,
		rd.in.ReportCounts,
	} {
		step()
		if rd.in.Err != nil {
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
	*csvTable
	numberReader
	layout *Layout
	places []int // the cell of each column, or -1
	named  int   // cells of the header, up to its last name
	body   []row
	parts  []*sawnc.Part
	wide   int // the first line that needs Unicode, or 0

	export     bool
	kindCell   int // that says what a row lists, or -1
	wholeNames map[shortName]string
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
	chosen, err := rd.layout.chosen()
	if err != nil {
		rd.in.Fail(fabkit.Position{}, "Layout.Columns", err)
		return
	}
	rd.csvTable = findSheet(text, rd.layout, chosen)
	if rd.csvTable == nil {
		rd.failWithoutHeader(text)
		return
	}
	for _, key := range slices.Sorted(maps.Keys(chosen)) {
		if !slices.ContainsFunc(rd.names, func(name string) bool { return choiceKey(name) == key }) {
			rd.in.Failf(atLine(rd.line), columns[chosen[key]].name, "the header has no column %s", codec.Quote(key))
		}
	}
	if missing := rd.missing(rd.layout); missing != nil {
		rd.in.Failf(atLine(rd.line), "", "the header has no column for %s; %s", strings.Join(missing, ", "), remedyFor(missing[0]))
		return
	}
	rd.export, rd.kindCell = rd.isExport(), rd.findKindCell()
	if rd.title > 0 {
		rd.in.Note(CodeTitle, fabkit.SeverityInfo, atLine(rd.title), "the text above the header is passed over")
	}
	for i, name := range rd.names {
		if clean(name) != "" {
			rd.named = i + 1
		}
	}
	rd.places = rd.csvTable.places(&rd.in.Reporter)
}

func remedyFor(missing string) string {
	if missing == "thickness" || missing == "material" {
		return fmt.Sprintf("give it with -%s, or name its column with -column %[1]s=HEADER", missing)
	}
	return "name its column with -column " + missing + "=HEADER"
}

func (rd *reader) failWithoutHeader(text string) {
	if likeness := fabkit.Describe([]byte(text[:min(len(text), fabkit.DetectBytes)])); likeness != "" {
		rd.in.Failf(atLine(1), "", "%w: this looks like %s; save the table as CSV", fabkit.ErrWrongFormat, likeness)
	}
	rd.in.Failf(atLine(1), "", "%w: no header row names the columns quantity, material, thickness, length and width; name others with -column FIELD=HEADER", fabkit.ErrWrongFormat)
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
		if line, _ := rd.rows.FieldPos(0); !isEmpty(cells) && !slices.Equal(cells, rd.names) && !rd.isUnsawn(line, cells) {
			rd.addRow(line, cells, unused)
		}
	}
	if len(rd.body) == 0 {
		rd.in.Failf(atLine(rd.line), "", "no row follows the header")
	}
	for i, name := range rd.names {
		severity := fabkit.SeverityWarning
		if rd.export && slices.Contains(idleHeadings, rd.keys[i]) {
			severity = fabkit.SeverityInfo
		}
		if unused[i] && (i != rd.kindCell || !rd.export) {
			rd.in.Depart(CodeUnknownColumn, severity, atLine(rd.line), fmt.Sprintf("column %d, %s, is left out", i+1, codec.Quote(name)))
		}
	}
}

func (rd *reader) addRow(line int, cells []string, unused []bool) {
	rd.checkWidth(line, cells)
	r := row{line, make([]string, len(columns))}
	for i, cell := range cells[:min(len(cells), len(rd.names))] {
		cell = rd.oneLine(line, clean(cell))
		if c := rd.headings[i].column; c >= 0 && rd.places[c] == i {
			r.cells[c] = columns[c].content(cell, i)
		} else if rd.isLost(cell, i, cells) {
			unused[i] = true
		}
	}
	if rd.export && cmp.Or(r.cells[descriptionColumn], r.cells[quantityColumn], r.cells[lengthColumn], r.cells[widthColumn]) == "" {
		return // an unused row of the program's form, which has only its defaults
	}
	for c := range r.cells {
		r.cells[c] = cmp.Or(r.cells[c], rd.layout.standIn(c))
	}
	if rd.export {
		rd.shorten(r)
	}
	rd.body = append(rd.body, r)
	if len(rd.body) > maxParts {
		rd.in.Fail(atLine(line), "", errTooMany)
	}
}

// isLost reports whether a cell that goes nowhere says anything. A finished
// thickness that equals the raw one does not.
func (rd *reader) isLost(cell string, place int, cells []string) bool {
	raw := rd.places[thicknessColumn]
	if rd.headings[place].rank >= secondRank && raw >= 0 && raw < len(cells) && clean(cells[raw]) == cell {
		return false
	}
	return cell != "" && !(rd.export && isNothing(cell))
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
		likeDecimals := len(next) > 0 && len(next) <= 2 && strings.Trim(next, "0123456789") == ""
		nextIsThickness := i+1 < len(rd.headings) && rd.headings[i+1].column == thicknessColumn
		if rd.rows.Comma == ',' && h.column >= 0 && columns[h.column].isLength && likeDecimals && !nextIsThickness {
			return true
		}
	}
	return false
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

func (rd *reader) makeParts(existing int) {
	// An encoder knows what fits the saw's columns.
	trial := sawnc.NewEncoder(io.Discard, &Options{Encoding: unicode.UTF8})
	for i, r := range rd.body {
		if existing+i == maxParts {
			rd.in.Fail(atLine(r.line), "", errTooMany)
		}
		part, name, err := partOf(r.cells, &rd.numberReader)
		if err == nil {
			if failure, ok := errors.AsType[*fabkit.Error](trial.Write(part)); ok {
				name, err = failure.Path, failure.Err
			}
		}
		if err != nil {
			rd.in.Fail(atLine(r.line), name, err)
			return
		}
		part.Pos = atLine(r.line)
		rd.reportSurprises(part, r)
		if part.Edging != nil {
			part.Edging.Pos = part.Pos
		}
		rd.parts = append(rd.parts, part)
		_, err = textio.AppendEncoded(nil, []byte(strings.Join(r.cells, "")), charmap.Windows1252)
		if err != nil && rd.wide == 0 {
			rd.wide = r.line
		}
	}
}

// reportSurprises reports what a row does that its author may not expect.
func (rd *reader) reportSurprises(part *sawnc.Part, r row) {
	if isAcross(r.cells[grainColumn]) {
		rd.in.Count(CodeTurned, fabkit.SeverityInfo, part.Pos, "the grain runs across the part, so it is turned: its width becomes dimension A")
	}
	if !rd.canFinish(part.CutA, part.FinishedA) || !rd.canFinish(part.CutB, part.FinishedB) {
		rd.in.Count(sawnc.CodeImplausible, fabkit.SeverityWarning, part.Pos,
			"the finished size is far from the cut size; the columns may be swapped, or in different units")
	}
	if !part.Optimise {
		rd.in.Count(CodeOptional, fabkit.SeverityInfo, part.Pos, "the part is disabled, so it is listed but not cut")
	} else if part.IsFiller() {
		rd.in.Count(CodeOptional, fabkit.SeverityWarning, part.Pos, "a priority under 9 makes the part optional: a filler that is cut only where there is room")
	}
	for i, c := range columns {
		if c.names != edgeBand {
			continue
		}
		if marked, _ := yesOrNo(r.cells[i]); marked {
			rd.in.Count(CodeBandUnnamed, fabkit.SeverityWarning, part.Pos, fmt.Sprintf("%q is taken for the name of an edge band, which the saw must know", r.cells[i]))
		}
	}
}

// canFinish reports whether edges or trimming can explain how two sizes differ.
func (rd *reader) canFinish(cut, finished sawnc.Dim) bool {
	const twoLippings, mostTrimmed = 100, 200 // mm
	growth := rd.units.ToMillimetres(finished - cut)
	return growth <= twoLippings && (-growth <= mostTrimmed || finished >= cut/2)
}

// checkSizes passes on what Validate says of sizes, since a table is where they go wrong.
func (rd *reader) checkSizes() {
	trial := &sawnc.File{List: &sawnc.List{Units: rd.units}}
	for i, part := range rd.parts {
		trial.Parts = append(trial.Parts, *part)
		trial.Parts[i].Number = i + 1
	}
	for _, f := range trial.Validate() {
		if f.Code == sawnc.CodeImplausible {
			rd.in.Note(f.Code, f.Severity, f.Position, f.Message)
		}
	}
}

// partOf returns the part of a row, or the column that is wrong.
func partOf(cells []string, n *numberReader) (part *sawnc.Part, column string, err error) {
	part = sawnc.NewPart("", 0, 0, 0, 0)
	for i, c := range columns {
		n.column = i
		switch {
		case cells[i] != "":
			err = c.set(part, cells[i], n)
		case i == materialColumn || i == thicknessColumn:
			err = fmt.Errorf("the cell is empty; -%s fills such cells", c.name)
		case c.required:
			err = errors.New("the cell is empty")
		}
		if err != nil {
			return nil, c.name, err
		}
	}
	part.FinishedA, part.FinishedB = part.Size(sawnc.StepFinish)
	if isAcross(cells[grainColumn]) {
		turn(part)
	}
	return part, "", nil
}
