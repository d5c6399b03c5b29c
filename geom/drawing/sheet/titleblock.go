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
	maxTitleWidth  = 80
	pageCellWidth  = 42
	titleRowHeight = 5.6
	minTitleRows   = 2
	maxTitleRows   = 3
)

// A titleBlock is a strip along the foot of the frame: the title, rows of
// fields, and then the scale over the page number.
type titleBlock struct {
	title      string
	shown      string // the title, cut to fit
	titleWidth float64
	rows       [][]string
	leftOver   []drawing.Field
}

func newTitleBlock(title string, fields []drawing.Field, units Units, width float64) *titleBlock {
	b := &titleBlock{title: title, shown: shorten(title, maxTitleWidth*textHeight/titleHeight)}
	if b.shown != title {
		b.leftOver = append(b.leftOver, drawing.Field{Label: "Title", Value: title})
	}
	b.titleWidth = max(drawing.TextWidth(b.shown, titleHeight), minTitleWidth) + 4*cellPadding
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
	p.write(drawing.Text{At: geom.Vec2{X: strip.Min.X + 2*cellPadding, Y: strip.Centre().Y}, Value: b.shown, Height: titleHeight})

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
