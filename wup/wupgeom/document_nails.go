package wupgeom

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/wup"
)

// ends returns the first and the last point of a row, before any pattern.
func (r *nailRow) ends() (first, last geom.Vec3) {
	return r.at(0, new(wup.NailOffset)), r.at(r.points-1, new(wup.NailOffset))
}

// nailerOf gives the control code of a row's nailer, which is all that a file says
// of the kind of nail, or that of each nail of its pattern.
func (d *documenter) nailerOf(row *nailRow) string {
	source := row.Source.(*wup.NailRow)
	var lines []string
	if len(source.Pattern) == 0 {
		lines = append(lines, strconv.Itoa(source.Device))
	}
	for _, offset := range source.Pattern {
		lines = append(lines, fmt.Sprintf("%d, offset %s", offset.Device, d.point(geom.Vec2{X: offset.X, Y: offset.Y})))
	}
	if source.RX != 0 || source.RY != 0 || source.RZ != 0 {
		lines = append(lines, fmt.Sprintf("rx %g, ry %g, rz %g", source.RX, source.RY, source.RZ))
	}
	if !isLevel(row.frame) {
		lines = append(lines, "on a sloping plane")
	}
	return inLines(lines, "; ", 1)
}

// spacingOf returns "" for a single nail.
func (d *documenter) spacingOf(row *nailRow) string {
	if row.points == 1 {
		return ""
	}
	return d.w.Length(row.pitch.Length())
}

// tabulateNails gives a line to the level or upright rows that are nailed, start and end alike.
func (d *documenter) tabulateNails(title string, rows []*nailRow) *sheet.Table {
	type line struct{ nailer, spacing, axis, run string }
	slices.SortStableFunc(rows, func(a, b *nailRow) int {
		return cmp.Or(cmp.Compare(a.pattern[0].Device, b.pattern[0].Device), cmp.Compare(rounded(a.pitch.Length()), rounded(b.pitch.Length())))
	})
	var places grouped[line, string]
	counts, total := map[line]int{}, 0
	for _, row := range rows {
		axis, at, run := d.courseOf(row)
		key := line{d.nailerOf(row), d.spacingOf(row), axis, run}
		places.add(key, at)
		counts[key] += row.count()
		total += row.count()
	}
	table := &sheet.Table{Title: title, Columns: []sheet.Column{
		{Title: "Nailer"}, {Title: "Every", Figures: true}, {Title: "Rows at"}, {Title: "First to last"}, {Title: "Nails", Figures: true},
	}}
	for _, key := range places.keys {
		table.Add(key.nailer, key.spacing, key.axis+inLines(places.values[key], "; ", 3), key.run, strconv.Itoa(counts[key]))
	}
	if total > 0 {
		table.Rows = append(table.Rows, sheet.Row{Total: true, Cells: []string{0: "in all", 4: strconv.Itoa(total)}})
	}
	return table
}

// courseOf returns the coordinate that stays the same along a row, and how the other runs.
func (d *documenter) courseOf(row *nailRow) (axis, at, run string) {
	first, last := row.ends()
	switch {
	case math.Abs(first.X-last.X) <= slack:
		return "x ", d.w.Length(first.X), "y " + d.span(first.Y, last.Y)
	case math.Abs(first.Y-last.Y) <= slack:
		return "y ", d.w.Length(first.Y), "x " + d.span(first.X, last.X)
	}
	return "", "a slope", d.point(first.XY()) + " to\n" + d.point(last.XY())
}

// lookOfNails gives each nailer the same symbol on all pages.
func (d *documenter) lookOfNails(device int) sheet.Look {
	symbols := [...]sheet.Symbol{sheet.Dot, sheet.Plus, sheet.Ring, sheet.Square, sheet.Triangle, sheet.Saltire}
	look, known := d.nailLooks[device]
	if !known {
		look = sheet.Look{Symbol: symbols[len(d.nailLooks)%len(symbols)], Legend: fmt.Sprint("nailer ", device, "; @ spacing")}
		d.nailLooks[device] = look
	}
	return look
}

// drawNails writes the spacing beside a row that is long enough. The table has that of all.
func (d *documenter) drawNails(c *canvas, row *nailRow) {
	const shortest = 600
	if !d.spend(row.count() / 10) {
		return
	}
	for i := range row.pattern {
		l := c.layer(d.lookOfNails(row.pattern[i].Device))
		for point := range row.points {
			if at := row.at(point, &row.pattern[i]).XY(); c.window.Contains(at) {
				l.AddCross(c.at(at))
			}
		}
	}
	first, last := row.ends()
	way, shown := last.Sub(first).XY(), row.bounds().Intersect(c.window)
	if text := "@" + d.spacingOf(row); way.Length() >= shortest && c.isNew(text, shown.Centre()) {
		const aside = 110 // clears the nails at the usual scales
		inward := math.Copysign(aside, way.Cross(d.extent.Intersect(c.window).Centre().Sub(shown.Centre())))
		c.Tag(c.at(shown.Centre().Add(way.Unit().Left().Scale(inward))), way, text)
	}
}
