package drawing

import (
	"strings"

	"github.com/fabkit/fabkit/geom"
)

// The measures of a title block, in text heights.
const (
	titleGap      = 2.5
	cellHeight    = 3.4
	cellPadding   = 0.6
	labelHeight   = 0.65
	minTitleWidth = 50
)

type cell struct {
	Field
	width float64
}

// titleLayer draws the fields as rows of cells below the content.
func titleLayer(fields []Field, content geom.Box2, textHeight float64) *Layer {
	l := &Layer{Name: "TITLE", Style: Style{Weight: Thin}}
	rows, width := titleRows(fields, max(content.Max.X-content.Min.X, minTitleWidth*textHeight), textHeight)
	top, pad := content.Min.Y-titleGap*textHeight, cellPadding*textHeight
	for _, row := range rows {
		x, bottom := content.Min.X, top-cellHeight*textHeight
		stretch := width / rowWidth(row)
		for _, c := range row {
			next := x + c.width*stretch
			l.AddBox(geom.Box2{Min: geom.Vec2{X: x, Y: bottom}, Max: geom.Vec2{X: next, Y: top}})
			l.AddText(Text{At: geom.Vec2{X: x + pad, Y: top - 1.1*textHeight}, Value: c.Label, Height: labelHeight * textHeight})
			l.AddText(Text{At: geom.Vec2{X: x + pad, Y: bottom + pad}, Value: c.Value, Height: textHeight})
			x = next
		}
		top = bottom
	}
	return l
}

// titleRows breaks the fields into rows no wider than room, unless one field
// alone is, and returns the width of the widest.
func titleRows(fields []Field, room, textHeight float64) (rows [][]cell, widest float64) {
	used := 0.0
	for _, f := range fields {
		if strings.TrimSpace(plain(f.Value)) == "" {
			continue
		}
		width := max(TextWidth(f.Label, labelHeight*textHeight), TextWidth(f.Value, textHeight)) + 3*cellPadding*textHeight
		if rows == nil || used+width > room {
			rows, used = append(rows, nil), 0
		}
		rows[len(rows)-1] = append(rows[len(rows)-1], cell{f, width})
		used += width
		widest = max(widest, used)
	}
	return rows, widest
}

func rowWidth(row []cell) (width float64) {
	for _, c := range row {
		width += c.width
	}
	return width
}
