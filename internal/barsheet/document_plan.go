package barsheet

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
)

// A Piece is one bar or girder, seen from above.
type Piece struct {
	Mark string
	Size string // such as "Ø8"
	Line geom.Path

	// From and To are the ends of its longest leg, and Z the height of that leg's middle.
	From, To geom.Vec2
	Z        float64
}

// Size returns the Size of a bar.
func Size(diameter float64) string { return "Ø" + sheet.Number(diameter, 2) }

// near is how far places may differ and still count as one, in mm. Files round to whole ones.
const near = 1.01

func (p *Piece) middle() geom.Vec2 { return p.From.Lerp(p.To, 0.5) }

// Draw adds pieces to a view whose origin is where the shop measures from. Each row of equal
// pieces at an even spacing gets a tag, and each piece has its axis and its ends dimensioned.
func Draw(w *sheet.Writer, v *sheet.View, pieces []Piece) {
	var axesX, axesY, endsX, endsY []geom.Vec2
	for i := range pieces {
		p := &pieces[i]
		if len(p.Line.Vertices) == 1 {
			v.Layer(sheet.Look{Symbol: sheet.Saltire, Legend: "upright bar"}).AddCross(p.From)
		} else {
			v.Layer(sheet.Look{}).AddPath(p.Line)
		}
		from, to := whole(p.From), whole(p.To)
		switch span := p.To.Sub(p.From); {
		case span.Length() < near:
			axesX, axesY = append(axesX, from), append(axesY, from)
		case math.Abs(span.X) < near:
			axesX, endsY = append(axesX, from, geom.Vec2{X: from.X, Y: to.Y}), append(endsY, from, to)
		case math.Abs(span.Y) < near:
			axesY, endsX = append(axesY, from, geom.Vec2{X: to.X, Y: from.Y}), append(endsX, from, to)
		default:
			endsX, endsY = append(endsX, from, to), append(endsY, from, to)
		}
	}
	v.Ordinates(drawing.Below, "axes", axesX...)
	v.Ordinates(drawing.Left, "axes", axesY...)
	v.Ordinates(drawing.Below, "ends", endsX...)
	v.Ordinates(drawing.Left, "ends", endsY...)
	for i, row := range evenRows(pieces) {
		tag(w, v, row, i)
	}
}

func whole(p geom.Vec2) geom.Vec2 { return geom.Vec2{X: math.Round(p.X), Y: math.Round(p.Y)} }

// evenRows groups equal pieces that lie side by side at an even spacing.
func evenRows(pieces []Piece) (rows [][]*Piece) {
	type kind struct {
		mark, size string
		span       geom.Vec2
		along, z   float64
	}
	var groups [][]*Piece
	index := map[kind]int{}
	for i := range pieces {
		p := &pieces[i]
		span := p.To.Sub(p.From)
		k := kind{p.Mark, p.Size, whole(span), math.Round(p.From.Dot(span.Unit())), math.Round(p.Z)}
		if _, known := index[k]; !known {
			index[k], groups = len(groups), append(groups, nil)
		}
		groups[index[k]] = append(groups[index[k]], p)
	}
	for _, group := range groups {
		across := group[0].To.Sub(group[0].From).Left()
		slices.SortStableFunc(group, func(a, b *Piece) int {
			return cmp.Or(cmp.Compare(a.From.Dot(across), b.From.Dot(across)), cmp.Compare(a.From.X, b.From.X), cmp.Compare(a.From.Y, b.From.Y))
		})
		for len(group) > 0 {
			n := evenStart(group)
			if n == 2 && evenStart(group[1:]) > 2 { // the second piece opens a longer row
				n = 1
			}
			rows, group = append(rows, group[:n]), group[n:]
		}
	}
	return rows
}

// evenStart returns how many of the first pieces are evenly spaced.
func evenStart(pieces []*Piece) int {
	step := func(i int) geom.Vec2 { return pieces[i].From.Sub(pieces[i-1].From) }
	n := min(2, len(pieces))
	for n < len(pieces) && step(n).Distance(step(1)) < near {
		n++
	}
	return n
}

// tag names a row on its middle piece, and ties its pieces together with a dotted line.
func tag(w *sheet.Writer, v *sheet.View, row []*Piece, number int) {
	first, last, named := row[0], row[len(row)-1], row[len(row)/2]
	text := fmt.Sprintf("[%s] %s", first.Mark, first.Size)
	if len(row) > 1 {
		text = fmt.Sprintf("[%s] %d × %s", first.Mark, len(row), first.Size)
	}
	if spacing := first.From.Distance(last.From) / float64(len(row)-1); spacing > near {
		text += " @" + w.Length(math.Round(spacing))
		share := 0.08 + 0.04*float64(number%5) // so that the lines of rows which mingle stay apart
		v.Layer(sheet.Look{Weight: drawing.Thin}).AddLine(first.From.Lerp(first.To, share), last.From.Lerp(last.To, share))
		dots := v.Layer(sheet.Look{Symbol: sheet.Ring, Legend: "one row: [mark] pieces × size @spacing"})
		for _, p := range row {
			dots.AddCross(p.From.Lerp(p.To, share))
		}
	}
	v.Tag(named.middle(), named.To.Sub(named.From), text)
}
