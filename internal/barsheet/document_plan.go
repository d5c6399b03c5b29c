package barsheet

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/internal/barsketch"
)

// A Piece is one bar or girder, seen from above.
type Piece struct {
	Mark string
	Size string // such as "Ø8"
	Line geom.Path

	// From and To are the ends of its longest leg, and Z the height of that leg's middle.
	From, To geom.Vec2
	Z        float64

	diameter float64
	isCurved bool        // it has no long leg, and From and To are the corners of its box
	up, down []geom.Vec2 // the ends that are bent out of the plane
	bundled  int         // how many equal pieces touch it, and are named with it
}

// Bar returns the piece of a bar from its centre line, which has two points or more.
// From and To reach as far along the longest leg as any of the bar does.
func Bar(mark string, diameter float64, line []geom.Vec3) Piece {
	p := Piece{Mark: mark, Size: "Ø" + sheet.Number(diameter, 2), diameter: diameter, From: line[0].XY(), To: line[0].XY(), Z: line[0].Z}
	p.Line.Vertices = []geom.Vertex{{Point: p.From}}
	for i, point := range line[1:] {
		from, to := line[i].XY(), point.XY()
		if from.Distance(to) > p.From.Distance(p.To)+near {
			p.From, p.To, p.Z = from, to, (line[i].Z+point.Z)/2
		}
		p.Line.Vertices = barsketch.Extend(p.Line.Vertices, 0, to)
	}
	for _, end := range [...]geom.Vec3{line[0], line[len(line)-1]} {
		if end.Z > p.Z+near {
			p.up = append(p.up, end.XY())
		} else if end.Z < p.Z-near {
			p.down = append(p.down, end.XY())
		}
	}
	box := p.Line.Bounds()
	p.isCurved = p.From.Distance(p.To) < box.Size().Length()/4
	if p.isCurved {
		p.From, p.To = box.Min, box.Max
		return p
	}
	start, along := p.From, p.To.Sub(p.From).Unit()
	least, most := 0.0, 0.0
	for _, v := range p.Line.Vertices {
		reach := v.Point.Sub(start).Dot(along)
		least, most = min(least, reach), max(most, reach)
	}
	p.From, p.To = start.Add(along.Scale(least)), start.Add(along.Scale(most))
	return p
}

// near is how far places may differ and still count as one, in mm. Files round to whole ones.
const near = 1.01

// middle returns a place on the piece to point at.
func (p *Piece) middle() geom.Vec2 {
	if p.isCurved {
		return p.Line.Vertices[len(p.Line.Vertices)/2].Point
	}
	return p.From.Lerp(p.To, 0.5)
}

// AddPlan draws pieces in a view and adds that. Its origin is where the shop measures from, and
// the caller has drawn within a box. Each row of equal pieces gets a tag, and each piece
// has its axis and its ends dimensioned. A crowded plan is followed by a table of its rows.
func AddPlan(w *sheet.Writer, v *sheet.View, box geom.Box2, pieces []Piece) {
	for i := range pieces {
		pieces[i].draw(v)
		box = box.Union(pieces[i].Line.Bounds())
	}
	rows := rowsOf(pieces)
	dimension(v, box, rows)
	tag(w, v, box, rows)
	w.AddViews(v)
	const mostPlainRows = 12
	if len(rows) > mostPlainRows {
		w.AddTable(listRows(w, v.Title, rows))
	}
}

func dimension(v *sheet.View, box geom.Box2, rows [][]*Piece) {
	var axesX, axesY, endsX, endsY []geom.Vec2
	for _, p := range slices.Concat(rows...) {
		// Dimensions start at the edge, since their lines across the plan would look like bars.
		xs := []geom.Vec2{{X: math.Round(p.From.X), Y: box.Min.Y}, {X: math.Round(p.To.X), Y: box.Min.Y}}
		ys := []geom.Vec2{{X: box.Min.X, Y: math.Round(p.From.Y)}, {X: box.Min.X, Y: math.Round(p.To.Y)}}
		if math.Abs(p.To.X-p.From.X) < near {
			axesX = append(axesX, xs[0])
		} else {
			endsX = append(endsX, xs...)
		}
		if math.Abs(p.To.Y-p.From.Y) < near {
			axesY = append(axesY, ys[0])
		} else {
			endsY = append(endsY, ys...)
		}
	}
	v.Ordinates(drawing.Below, "axes", axesX...)
	v.Ordinates(drawing.Left, "axes", axesY...)
	v.Ordinates(drawing.Below, "ends", endsX...)
	v.Ordinates(drawing.Left, "ends", endsY...)
}

func tag(w *sheet.Writer, v *sheet.View, box geom.Box2, rows [][]*Piece) {
	const usualWidth, usualHeight, letterWidth = 190, 110, 2.2 // on paper
	scale := max(box.Size().X/usualWidth, box.Size().Y/usualHeight)
	hasSymbols := slices.ContainsFunc(slices.Concat(rows...), func(p *Piece) bool { return len(p.up)+len(p.down) > 0 })
	for i, row := range rows {
		tie(v, row, i, scale)
		named, text := row[len(row)/2], nameOf(w, row)
		// A tag hides the lines under it, but not if a symbol is among them.
		if hasSymbols || named.From.Distance(named.To) < letterWidth*scale*float64(len(text)) {
			v.Label(named.middle(), text)
		} else {
			v.Tag(named.middle(), named.To.Sub(named.From), text)
		}
	}
}

// listRows tells which bar lies on which axis, where the plan no longer can.
func listRows(w *sheet.Writer, title string, rows [][]*Piece) *sheet.Table {
	t := &sheet.Table{Title: title, Columns: []sheet.Column{{Title: "Row"}, {Title: "X"}, {Title: "Y"}}}
	for _, row := range rows {
		cells := []string{nameOf(w, row)}
		for _, axis := range [...]geom.Vec2{{X: 1}, {Y: 1}} {
			var places []string
			for _, p := range row {
				from, to := p.From.Dot(axis), p.To.Dot(axis)
				place := w.Length(math.Round(from))
				if math.Abs(to-from) >= near {
					place += " to " + w.Length(math.Round(to))
				}
				places = append(places, place)
			}
			cells = append(cells, Fold(strings.Join(slices.Compact(places), "; "), remarkWidth))
		}
		t.Add(cells...)
	}
	return t
}

func (p *Piece) draw(v *sheet.View) {
	if len(p.Line.Vertices) == 1 {
		v.Layer(sheet.Look{Symbol: sheet.Saltire, Legend: "upright bar"}).AddCross(p.From)
		return
	}
	v.Layer(barLook).AddPath(p.Line)
	for _, end := range p.up {
		v.Layer(sheet.Look{Symbol: sheet.Triangle, Legend: "end bent up"}).AddCross(end)
	}
	for _, end := range p.down {
		v.Layer(sheet.Look{Symbol: sheet.Square, Legend: "end bent down"}).AddCross(end)
	}
}

func whole(p geom.Vec2) geom.Vec2 { return geom.Vec2{X: math.Round(p.X), Y: math.Round(p.Y)} }

// rowsOf groups equal pieces that lie side by side: those at an even spacing, and the rest.
func rowsOf(pieces []Piece) (rows [][]*Piece) {
	type kind struct {
		mark, size string
		span       geom.Vec2
		along, z   float64
	}
	var groups [][]*Piece
	index := map[kind]int{}
	for i := range pieces {
		p := &pieces[i]
		if span := whole(p.To.Sub(p.From)); span.X < 0 || span.X == 0 && span.Y < 0 {
			p.From, p.To = p.To, p.From
		}
		span := p.To.Sub(p.From)
		k := kind{p.Mark, p.Size, whole(span), math.Round(p.From.Dot(span.Unit())), math.Round(p.Z)}
		if _, known := index[k]; !known {
			index[k], groups = len(groups), append(groups, nil)
		}
		groups[index[k]] = append(groups[index[k]], p)
	}
	for _, group := range groups {
		across := group[0].To.Sub(group[0].From).Left()
		if across.X+across.Y < 0 {
			across = across.Neg()
		}
		slices.SortStableFunc(group, func(a, b *Piece) int {
			return cmp.Or(cmp.Compare(a.From.Dot(across), b.From.Dot(across)), cmp.Compare(a.From.X, b.From.X), cmp.Compare(a.From.Y, b.From.Y))
		})
		group = bundle(group)
		uneven := map[int][]*Piece{} // by the size of their bundles
		for len(group) > 0 {
			n := evenStart(group)
			if n > 2 {
				rows, group = append(rows, group[:n]), group[n:]
				continue
			}
			uneven[group[0].bundled], group = append(uneven[group[0].bundled], group[0]), group[1:]
		}
		for _, size := range slices.Sorted(maps.Keys(uneven)) {
			rows = append(rows, uneven[size])
		}
	}
	return rows
}

// bundle lets one piece stand for those that touch, midway between them.
func bundle(group []*Piece) (bundles []*Piece) {
	for len(group) > 0 {
		first, n := *group[0], 1
		for n < len(group) && group[n].From.Distance(group[n-1].From) < first.diameter+near {
			n++
		}
		first.From, first.To, first.bundled = first.From.Lerp(group[n-1].From, 0.5), first.To.Lerp(group[n-1].To, 0.5), n
		bundles, group = append(bundles, &first), group[n:]
	}
	return bundles
}

// evenStart returns how many of the first pieces are evenly spaced.
func evenStart(pieces []*Piece) int {
	step := func(i int) geom.Vec2 { return pieces[i].From.Sub(pieces[i-1].From) }
	n := 1
	for n < len(pieces) && pieces[n].bundled == pieces[0].bundled && step(n).Distance(step(1)) < near {
		n++
	}
	return n
}

// tie joins the pieces of a row by a line with a stroke on each. A millimetre of paper is about scale.
func tie(v *sheet.View, row []*Piece, number int, scale float64) {
	if len(row) == 1 {
		return
	}
	share := 0.08 + 0.05*float64(number%5) // so that the lines of rows which mingle stay apart
	stroke := geom.Vec2{X: scale, Y: scale}
	var line []geom.Vec2
	for _, p := range row {
		at := p.From.Lerp(p.To, share)
		v.Layer(sheet.Look{}).AddLine(at.Sub(stroke), at.Add(stroke))
		line = append(line, at)
	}
	v.Layer(sheet.Look{Line: drawing.Dashed, Weight: drawing.Thin, Legend: "a row: [mark] places × size @spacing"}).AddLine(line...)
}

// nameOf returns such as "[7] 12 × Ø8 @150", or "[7] 12 × 2 Ø8 @150" for bars in pairs.
func nameOf(w *sheet.Writer, row []*Piece) string {
	first, last := row[0], row[len(row)-1]
	text := first.Size
	if first.bundled > 1 {
		text = fmt.Sprintf("%d %s", first.bundled, text)
	}
	if len(row) > 1 {
		text = fmt.Sprintf("%d × %s", len(row), text)
	}
	text = "[" + first.Mark + "] " + text
	if len(row) > 1 && evenStart(row) == len(row) {
		text += " @" + w.Length(math.Round(first.From.Distance(last.From)/float64(len(row)-1)))
	}
	return text
}
