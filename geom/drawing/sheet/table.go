package sheet

import (
	"slices"
	"strings"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
)

// Table is a list that flows over columns and pages, with its head repeated.
// Text that is too wide is wrapped. A column that is empty in every row is left
// out, and so is a table without rows.
type Table struct {
	Title   string
	Columns []Column // if none has a title, there is no head
	Rows    []Row
}

// Column is one column of a [Table].
type Column struct {
	Title    string
	Figures  bool // aligned to the right
	Sketches bool // shows each row's Sketch in place of a text
}

// Row is one row of a [Table].
type Row struct {
	Cells []string // one for each column; a line feed starts a new line
	Total bool     // set off by a heavier line

	// Sketch, if set, makes a small view that is not to scale. It is called once.
	Sketch func(*View)
}

// Add adds a row of texts.
func (t *Table) Add(cells ...string) { t.Rows = append(t.Rows, Row{Cells: cells}) }

// The measures of a table, in millimetres.
const (
	cellPadding  = 1.2
	rowPadding   = 0.5
	headingPitch = linePitch + 1
	sketchWidth  = 66
	sketchHeight = 25
	maxRowLines  = 24 // a taller row is split, so that it fits any page
)

// AddFields adds a table of the fields that have a value.
func (w *Writer) AddFields(title string, fields ...drawing.Field) {
	t := &Table{Title: title, Columns: make([]Column, 2)}
	for _, f := range fields {
		if strings.TrimSpace(f.Value) != "" {
			t.Add(f.Label, f.Value)
		}
	}
	w.AddTable(t)
}

// AddTable adds a table.
func (w *Writer) AddTable(t *Table) {
	const keptTogether, leastRows = 10, 3
	if !w.ready() || t == nil {
		return
	}
	body := w.body()
	grid := newTableGrid(t, body.Size().X)
	if len(grid.columns) == 0 {
		return
	}
	var rows []tableRow
	for _, row := range t.Rows {
		if !w.budget.Spend(10 * len(t.Columns)) {
			return
		}
		rows = append(rows, grid.setRow(row, w.sketch(row.Sketch))...)
	}
	least := leastRows
	if len(rows) <= keptTogether {
		least = len(rows)
	}
	var spot geom.Vec2 // a table goes on to the right of its start, as it is read
	for title := t.Title; len(rows) > 0 && w.ready(); title = t.Title + " (continued)" {
		needed := min(grid.height(rows[:min(least, len(rows))]), body.Size().Y/2+sketchHeight)
		needed = max(needed, grid.height(rows[:1]))
		spot = w.findSpot(geom.Vec2{X: grid.outerWidth(), Y: needed}, spot.X)
		count := 1
		for count < len(rows) && grid.height(rows[:count+1]) <= spot.Y-body.Min.Y+slack {
			count++
		}
		w.put(grid.draw(title, rows[:count]), spot)
		rows = rows[count:]
	}
}

// A tableGrid is a table with the widths of its columns settled.
type tableGrid struct {
	columns    []tableColumn
	head       []tableRow // one or none
	titleWidth float64
}

type tableColumn struct {
	Column
	index int
	width float64 // of the text
}

type tableRow struct {
	lines  [][]string // for each column
	sketch *piece
	height float64
	total  bool
}

func newTableGrid(t *Table, room float64) *tableGrid {
	g := &tableGrid{titleWidth: min(widthOf(t.Title+" (continued)"), room)}
	for i, column := range t.Columns {
		c := tableColumn{Column: column, index: i}
		for _, row := range t.Rows {
			if c.Sketches && row.Sketch != nil {
				c.width = sketchWidth
			}
			if !c.Sketches && i < len(row.Cells) {
				c.width = max(c.width, widestOf(strings.Split(row.Cells[i], "\n")))
			}
		}
		if c.width > 0 {
			c.width = max(c.width, widestOf(strings.Fields(c.Title)))
			g.columns = append(g.columns, c)
		}
	}
	for limit := room; g.width() > room && limit > textHeight; limit *= 0.97 {
		for i := range g.columns {
			if !g.columns[i].Sketches {
				g.columns[i].width = min(g.columns[i].width, limit)
			}
		}
	}
	var titles []string
	for _, c := range t.Columns {
		titles = append(titles, c.Title)
	}
	if strings.Join(titles, "") != "" {
		g.head = g.setRow(Row{Cells: titles}, nil)[:1]
	}
	return g
}

func (g *tableGrid) width() (width float64) {
	for _, c := range g.columns {
		width += c.width + 2*cellPadding
	}
	return width
}

func (g *tableGrid) outerWidth() float64 { return max(g.width(), g.titleWidth) }

func (g *tableGrid) height(rows []tableRow) float64 {
	height := headingPitch
	for _, row := range slices.Concat(g.head, rows) {
		height += row.height
	}
	return height
}

// setRow wraps the texts of a row. It returns several rows if they are very long.
func (g *tableGrid) setRow(row Row, sketch *piece) (rows []tableRow) {
	rest := make([][]string, len(g.columns))
	for i, c := range g.columns {
		if c.index < len(row.Cells) && row.Cells[c.index] != "" && !(c.Sketches && sketch != nil) {
			rest[i] = wrap(row.Cells[c.index], c.width)
		}
	}
	for more := true; more; sketch = nil {
		set := tableRow{lines: make([][]string, len(rest)), sketch: sketch, height: linePitch, total: row.Total}
		more = false
		for i, lines := range rest {
			count := min(len(lines), maxRowLines)
			set.lines[i], rest[i] = lines[:count], lines[count:]
			set.height = max(set.height, float64(count)*linePitch)
			more = more || len(rest[i]) > 0
		}
		if sketch != nil {
			set.height = max(set.height, sketch.bounds().Size().Y+2*rowPadding)
		}
		set.height += 2 * rowPadding
		rows = append(rows, set)
	}
	return rows
}

func (g *tableGrid) draw(title string, rows []tableRow) *piece {
	p := new(piece)
	p.write(drawing.Text{At: geom.Vec2{Y: headingPitch - linePitch/2}, Value: shorten(title, g.titleWidth)})
	width, top := g.width(), 0.0
	for i, row := range slices.Concat(g.head, rows) {
		style := thinStyle
		if row.total || i == len(g.head) {
			style = drawing.Style{}
		}
		p.pen(style).AddLine(geom.Vec2{Y: top}, geom.Vec2{X: width, Y: top})
		g.drawRow(p, row, top)
		top -= row.height
	}
	left := 0.0
	for _, c := range g.columns[:len(g.columns)-1] {
		left += c.width + 2*cellPadding
		p.pen(thinStyle).AddLine(geom.Vec2{X: left}, geom.Vec2{X: left, Y: top})
	}
	p.pen(drawing.Style{}).AddBox(geom.Box2{Min: geom.Vec2{Y: top}, Max: geom.Vec2{X: width}})
	return p
}

func (g *tableGrid) drawRow(p *piece, row tableRow, top float64) {
	left, middle := cellPadding, top-row.height/2
	for i, c := range g.columns {
		corner := geom.Vec2{X: left, Y: middle + float64(len(row.lines[i]))*linePitch/2}
		switch {
		case c.Sketches && row.sketch != nil:
			p.absorb(row.sketch, geom.Vec2{X: left + c.width/2, Y: middle}.Sub(row.sketch.bounds().Centre()))
		case c.Figures:
			p.writeLines(corner.Add(geom.Vec2{X: c.width}), drawing.AlignRight, row.lines[i])
		default:
			p.writeLines(corner, drawing.AlignLeft, row.lines[i])
		}
		left += c.width + 2*cellPadding
	}
}
