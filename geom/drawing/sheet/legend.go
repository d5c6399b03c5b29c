package sheet

import (
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
)

const (
	sampleWidth = 7
	entryGap    = 4
)

// A legend explains the looks that a stack shows, in rows below it. Then come its notes.
type legend struct {
	entries []legendEntry
	rows    int
	width   float64

	notes     []string
	longNotes []drawing.Field // the title and notes of views that have too many
}

type legendEntry struct {
	look     Look
	isSymbol bool
	text     string
	at       geom.Vec2 // from the legend's top left corner
}

func newLegend(panels []*panel, room float64) (g legend) {
	left := room
	for _, p := range panels {
		g.addNotes(p.View, room)
		for _, l := range p.layers {
			explained := slices.ContainsFunc(g.entries, func(e legendEntry) bool { return e.look == l.look })
			if explained || l.look.Legend == "" || len(l.Shapes)+len(l.Circles)+len(l.Crosses) == 0 {
				continue
			}
			text := shorten(l.look.Legend, room-sampleWidth-wordGap)
			width := sampleWidth + wordGap + widthOf(text)
			if left+width > room {
				left = 0
				g.rows++
			}
			at := geom.Vec2{X: left, Y: -1 - (float64(g.rows)-0.5)*linePitch}
			g.entries = append(g.entries, legendEntry{look: l.look, isSymbol: len(l.Crosses) > 0, text: text, at: at})
			g.width = max(g.width, left+width)
			left += width + entryGap
		}
	}
	return g
}

func (g *legend) addNotes(v *View, room float64) {
	const maxLines = 10
	if v.Notes == "" {
		return
	}
	lines := wrap(v.Notes, room)
	if len(g.notes)+len(lines) > maxLines {
		g.longNotes = append(g.longNotes, drawing.Field{Label: v.Title, Value: v.Notes})
		return
	}
	g.notes = append(g.notes, lines...)
	g.width = max(g.width, widestOf(lines))
}

func (g *legend) height() float64 {
	if g.rows+len(g.notes) == 0 {
		return 0
	}
	return 1 + float64(g.rows+len(g.notes))*linePitch
}

func (g *legend) draw(v *viewPainter, corner geom.Vec2) {
	v.writeLines(corner.Sub(geom.Vec2{Y: 1 + float64(g.rows)*linePitch}), drawing.AlignLeft, g.notes)
	for _, e := range g.entries {
		at := corner.Add(e.at)
		end := at.Add(geom.Vec2{X: sampleWidth})
		switch {
		case e.isSymbol:
			v.symbol(at.Lerp(end, 0.7), e.look.Symbol)
		case e.look.Tint || e.look.Hatch:
			rise := geom.Vec2{Y: textHeight / 2}
			v.shape(drawing.Shape{Path: geom.Rectangle(nil, geom.Box2{Min: at.Sub(rise), Max: end.Add(rise)})}, e.look)
		default:
			v.pen(e.look.style()).AddLine(at, end)
		}
		v.write(drawing.Text{At: end.Add(geom.Vec2{X: wordGap}), Value: e.text})
	}
}
