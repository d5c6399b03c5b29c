package wupgeom

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/wup"
)

// layersInOrder returns the layers of the near side and then of the far side, each
// from the frame outwards. Steps that follow no panel have a layer without a name.
func (d *documenter) layersInOrder() []*Layer {
	layers := slices.Clone(d.Layers)
	if d.bare != nil {
		layers = append(layers, d.bare)
	}
	slices.SortStableFunc(layers, func(a, b *Layer) int {
		return cmp.Or(cmp.Compare(b.Outward, a.Outward), cmp.Compare(a.Number, b.Number))
	})
	return layers
}

// layerFor gathers the steps that follow no panel on one layer.
func (d *documenter) layerFor(s *Step) *Layer {
	if len(s.Layer.Panels) > 0 {
		return s.Layer
	}
	d.bare = cmp.Or(d.bare, s.Layer)
	return d.bare
}

func (d *documenter) addLayer(layer *Layer) {
	name, side := cmp.Or(layer.Name, "the bare frame"), d.sideAt(layer.Outward)
	title := fmt.Sprintf("Layer %d of the %s (%s), seen from the %s", layer.Number, side, name, side)
	if layer == d.bare {
		title = "Work on the bare frame, seen from the " + side
	}
	work, details := d.tabulate("Work on "+name, "C", d.onLayer[layer], geom.IdentityFrame(), seenFrom(layer.Outward))
	tasks := index[*task]{job: d.job}
	for _, t := range d.onLayer[layer] {
		tasks.add(t.bounds(geom.IdentityFrame()).XY(), t)
	}
	nailing, rows := d.tabulateNails("Nails in "+name, d.nailsOn[layer])
	d.addStrips(title, layer.Outward, func(c *canvas) {
		c.FromBehind = layer.Outward < 0
		if c.FromBehind {
			c.Notes = "The element is turned over: x counts from the right, and has the same figures as on the other side."
		}
		for m := range d.members.near(c.window) {
			c.outline(beneathLook, m.Outline)
		}
		d.drawLayerPanels(c, layer)
		d.drawLayerTasks(c, slices.Collect(tasks.near(c.window)))
		for row := range rows.near(c.window) {
			d.drawNails(c, row)
		}
	})
	d.w.AddTable(nailing)
	d.addWork(work, details)
}

func (d *documenter) drawLayerPanels(c *canvas, layer *Layer) {
	edges := []geom.Vec2{{Y: d.extent.Min.Y}}
	var heights []geom.Vec2
	for panel := range d.panels.near(c.window) {
		if panel.layer != layer {
			continue
		}
		c.outline(workLook, panel.Outline)
		edges, heights = append(edges, cornersOf(panel.Outline)...), append(heights, cornersOf(panel.Outline)...)
		c.Tag(c.at(d.placeOn(panel, c.window)), geom.Vec2{X: 1}, d.ofPanel[panel.Panel].mark)
		for e := range panel.Outline.Edges() {
			if arc, ok := e.Arc(); ok && c.window.Contains(e.At(0.5)) {
				c.Label(c.at(e.At(0.5)), "R"+d.w.Length(arc.Radius))
			}
		}
	}
	c.measure(drawing.Below, "panels", edges)
	c.measure(drawing.Left, "", heights)
}

// placeOn returns a place for a panel's mark that is on the panel, and not in an opening.
func (d *documenter) placeOn(panel layerPanel, window geom.Box2) geom.Vec2 {
	box := panel.Outline.Bounds().Intersect(window)
	x := box.Min.X + 0.42*box.Size().X // a stud is often behind the middle
	left := d.leftOf(panel, x)
	if len(left) == 0 {
		return box.Centre()
	}
	longest := slices.MaxFunc(left, func(a, b interval) int { return cmp.Compare(a.to-a.from, b.to-b.from) })
	return geom.Vec2{X: x, Y: longest.from + 0.7*(longest.to-longest.from)}
}

func (d *documenter) drawLayerTasks(c *canvas, tasks []*task) {
	var places []geom.Vec2
	for _, t := range tasks {
		t.draw(c, cutLook)
		box := t.bounds(geom.IdentityFrame()).XY()
		if size := box.Size(); min(size.X, size.Y) >= smallestOpening {
			c.tag(boxAt(box.Intersect(c.window).Centre()), t.mark+"\n"+d.size(size.X, size.Y))
			places = append(places, box.Min, box.Max)
			continue
		}
		c.Label(c.at(box.Intersect(c.window).Centre()), t.mark)
		places = append(places, box.Min)
	}
	c.measure(drawing.Above, "work", places)
	c.measure(drawing.Right, "", places)
}

// A markedRow is a row of nails with the mark and the look of its kind.
type markedRow struct {
	*nailRow
	mark string
	look sheet.Look
}

// nailing says how a row is nailed.
func (d *documenter) nailing(row *nailRow) string {
	var how phrases
	if row.points > 1 {
		how.add("every " + d.w.Length(row.pitch.Length()))
	}
	source := row.Source.(*wup.NailRow)
	how.addIf(len(source.Pattern) == 0, fmt.Sprint("nailer ", source.Device))
	for _, offset := range source.Pattern {
		how = append(how, fmt.Sprintf("nailer %d at %s", offset.Device, d.point(geom.Vec2{X: offset.X, Y: offset.Y})))
	}
	if turn := (geom.Vec3{X: source.RX, Y: source.RY, Z: source.RZ}); turn != (geom.Vec3{}) {
		how.add(fmt.Sprintf("rx %g, ry %g, rz %g", turn.X, turn.Y, turn.Z))
	}
	how.addIf(!isLevel(row.frame), "on a sloping plane")
	return how.String()
}

// tabulateNails marks the rows by their kind and spacing. Level or upright rows
// that start and end alike share a line of the table.
func (d *documenter) tabulateNails(title string, rows []*nailRow) (*sheet.Table, *index[markedRow]) {
	var kinds grouped[string, *nailRow]
	for _, row := range rows {
		kinds.add(d.nailing(row), row)
	}
	table := &sheet.Table{Title: title, Columns: []sheet.Column{
		{Title: "No."}, {Title: "How"}, {Title: "Rows at"}, {Title: "First to last nail"}, {Title: "Nails", Figures: true},
	}}
	symbols := [...]sheet.Symbol{sheet.Dot, sheet.Plus, sheet.Ring, sheet.Saltire, sheet.Square, sheet.Triangle}
	marked, symbolOf, total := &index[markedRow]{job: d.job}, map[int]sheet.Symbol{}, 0
	for i, how := range kinds.keys {
		mark := fmt.Sprint("N", i+1)
		var lines grouped[[2]string, string]
		counts := map[[2]string]int{}
		for _, row := range kinds.values[how] {
			device := row.pattern[0].Device
			if _, known := symbolOf[device]; !known {
				symbolOf[device] = symbols[len(symbolOf)%len(symbols)]
			}
			marked.add(row.bounds(), markedRow{row, mark, sheet.Look{Symbol: symbolOf[device], Legend: fmt.Sprint("nailer ", device)}})
			axis, at, run := d.courseOf(row)
			lines.add([2]string{axis, run}, at)
			counts[[2]string{axis, run}] += row.count()
			total += row.count()
		}
		for _, line := range lines.keys {
			table.Add(mark, how, line[0]+inLines(lines.values[line], "; ", 6), line[1], strconv.Itoa(counts[line]))
		}
	}
	if total > 0 {
		table.Rows = append(table.Rows, sheet.Row{Total: true, Cells: []string{1: "in all", 4: strconv.Itoa(total)}})
	}
	return table, marked
}

// courseOf returns the coordinate that stays the same along a row, and how the other runs.
func (d *documenter) courseOf(row *nailRow) (axis, at, run string) {
	first, last := row.at(0, new(wup.NailOffset)).XY(), row.at(row.points-1, new(wup.NailOffset)).XY()
	switch {
	case math.Abs(first.X-last.X) <= slack:
		return "x ", d.w.Length(first.X), "y " + d.span(first.Y, last.Y)
	case math.Abs(first.Y-last.Y) <= slack:
		return "y ", d.w.Length(first.Y), "x " + d.span(first.X, last.X)
	}
	return "", "a slope", strings.Join([]string{d.point(first), d.point(last)}, "\nto ")
}

func (d *documenter) drawNails(c *canvas, row markedRow) {
	if !d.spend(row.count() / 10) {
		return
	}
	l := c.layer(row.look)
	for nail := range row.all {
		if c.window.Contains(nail.At.XY()) {
			l.AddCross(c.at(nail.At.XY()))
		}
	}
	c.tag(row.bounds(), row.mark)
}
