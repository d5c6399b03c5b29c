package sheet

import (
	"cmp"
	"strings"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
)

// The measures of a title block, in millimetres.
const (
	titleHeight    = 3.5
	minTitleWidth  = 30
	maxTitleWidth  = 100
	pageCellWidth  = 42
	titleRowHeight = 5.6
	minTitleRows   = 2
	maxTitleRows   = 3
)

// A titleBlock is a strip along the foot of the frame: the title, rows of
// fields, and then the scale over the page number.
type titleBlock struct {
	title      string
	lines      []string // of a title that is too long for large letters
	titleWidth float64
	rows       [][]string
	leftOver   []drawing.Field
}

func newTitleBlock(title string, fields []drawing.Field, units Units, width float64) *titleBlock {
	b := &titleBlock{title: title}
	b.setTitle()
	room := width - b.titleWidth - pageCellWidth

	cells := []string{"Units: mm"}
	if units == Inches {
		cells[0] = "Units: inches, to 1/32"
	}
	for _, f := range fields {
		if strings.TrimSpace(f.Value) == "" {
			continue
		}
		more := append(cells, f.Label+": "+f.Value)
		if len(wrap(more[len(cells)], room/1.5)) == 1 && len(flow(more, room)) <= maxTitleRows {
			cells = more
		} else {
			b.leftOver = append(b.leftOver, f)
		}
	}
	// The narrowest room that needs no more rows spreads the cells evenly.
	count := max(len(flow(cells, room)), minTitleRows)
	for narrower := room; narrower > 0 && len(flow(cells, narrower)) <= count; narrower -= 10 {
		b.rows = flow(cells, narrower)
	}
	return b
}

// setTitle gives a long title smaller letters and two lines, since its end may be
// all that tells one part from the next.
func (b *titleBlock) setTitle() {
	width := drawing.TextWidth(b.title, titleHeight)
	if len(wrap(b.title, maxTitleWidth*textHeight/titleHeight)) > 1 {
		b.lines = wrap(b.title, maxTitleWidth)
		if len(b.lines) > minTitleRows {
			b.lines = []string{b.lines[0], shorten(strings.Join(b.lines[1:], " "), maxTitleWidth)}
			b.leftOver = append(b.leftOver, drawing.Field{Label: "Title", Value: b.title})
		}
		width = widestOf(b.lines)
	}
	b.titleWidth = max(width, minTitleWidth) + 4*cellPadding
}

func cellWidth(text string) float64 { return widthOf(text) + 2*cellPadding }

// flow breaks cells into rows of a width.
func flow(cells []string, width float64) (rows [][]string) {
	used := 0.0
	for _, cell := range cells {
		if rows == nil || used+cellWidth(cell) > width {
			rows, used = append(rows, nil), 0
		}
		rows[len(rows)-1] = append(rows[len(rows)-1], cell)
		used += cellWidth(cell)
	}
	return rows
}

func (b *titleBlock) height() float64 {
	return titleRowHeight * float64(max(len(b.rows), minTitleRows))
}

func (b *titleBlock) draw(p *piece, frame geom.Box2, scale, pageNumber string) {
	strip := frame
	strip.Max.Y = frame.Min.Y + b.height()
	p.pen(drawing.Style{Weight: drawing.Thick}).AddBox(frame)
	p.pen(drawing.Style{Weight: drawing.Thick}).AddBox(strip)
	start := geom.Vec2{X: strip.Min.X + 2*cellPadding, Y: strip.Centre().Y}
	if b.lines == nil {
		p.write(drawing.Text{At: start, Value: b.title, Height: titleHeight})
	} else {
		p.writeLines(start.Add(geom.Vec2{Y: float64(len(b.lines)) * linePitch / 2}), drawing.AlignLeft, b.lines)
	}

	fields, last := strip, strip
	fields.Min.X += b.titleWidth
	fields.Max.X -= pageCellWidth
	last.Min.X = fields.Max.X
	drawCells(p, fields, b.rows)
	drawCells(p, last, [][]string{{"Scale: " + cmp.Or(scale, "none")}, {"Page " + pageNumber}})
}

// drawCells stretches rows of cells over an area.
func drawCells(p *piece, area geom.Box2, rows [][]string) {
	height := area.Size().Y / float64(len(rows))
	for i, row := range rows {
		spare := area.Size().X
		for _, text := range row {
			spare -= cellWidth(text)
		}
		corner := geom.Vec2{X: area.Min.X, Y: area.Max.Y - float64(i+1)*height}
		for _, text := range row {
			size := geom.Vec2{X: cellWidth(text) + spare/float64(len(row)), Y: height}
			p.pen(thinStyle).AddBox(geom.Box2{Min: corner, Max: corner.Add(size)})
			p.write(drawing.Text{At: corner.Add(geom.Vec2{X: cellPadding, Y: height / 2}), Value: text})
			corner.X += size.X
		}
	}
}
