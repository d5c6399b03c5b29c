package wupgeom

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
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

// addLayer shows the nails and the other work in one view, or in two if there is much of both.
func (d *documenter) addLayer(layer *Layer) {
	const tasksBesideNails = 6 // in a stretch
	name := cmp.Or(layer.Name, "the bare frame")
	work, details := d.tabulate("Work on "+name, "C", d.onLayer[layer], geom.IdentityFrame(), seenFrom(layer.Outward))
	nails := d.tabulateNails("Nails in "+name, d.nailsOn[layer])
	corners := d.tabulateCorners(layer)

	tasks, rows := boxIndex[*task]{placer: d.placer}, boxIndex[*nailRow]{placer: d.placer}
	for _, t := range d.onLayer[layer] {
		tasks.add(t.bounds(geom.IdentityFrame()).XY(), t)
	}
	for _, row := range d.nailsOn[layer] {
		rows.add(row.bounds(), row)
	}
	closeUp := geom.EmptyBox2()
	if len(corners.Rows) > 0 || len(tasks.values) > tasksBesideNails {
		closeUp = d.closeUpOf(layer, slices.Concat(tasks.boxes, rows.boxes))
	}
	drawWork := func(c *canvas) { d.drawLayerTasks(c, slices.Collect(tasks.near(c.window))) }
	drawNails := func(c *canvas) {
		for row := range rows.near(c.window) {
			d.drawNails(c, row)
		}
	}
	if len(rows.values) > 0 && len(tasks.values) > tasksBesideNails*len(d.strips) {
		d.addLayerViews(layer, closeUp, ": nails", drawNails)
		d.addLayerViews(layer, closeUp, ": cuts", drawWork)
	} else {
		d.addLayerViews(layer, closeUp, "", drawWork, drawNails)
	}
	d.w.AddTable(corners)
	d.w.AddTable(nails)
	d.addWork(work, details)
}

// tabulateCorners lists the corners of shaped panels, since rows of figures do not say which x goes with which y.
func (d *documenter) tabulateCorners(layer *Layer) *sheet.Table {
	t := &sheet.Table{Title: "Shaped panels in " + layer.Name, Columns: []sheet.Column{{Title: "No."}, {Title: "Corners, in order"}}}
	for i := range layer.Panels {
		panel := &layer.Panels[i]
		if isUprightBox(panel.Outline) {
			continue
		}
		var corners []string
		for _, corner := range cornersOf(panel.Outline) {
			corners = append(corners, d.point(corner))
		}
		t.Add(d.ofPanel[panel].mark, strings.Join(slices.Compact(corners), "\n"))
	}
	return t
}

// closeUpOf returns the box around a layer's panels and work if that is a small part of the element, or else an empty one.
func (d *documenter) closeUpOf(layer *Layer, work []geom.Box2) geom.Box2 {
	const small, landscape = 0.4, 1.6
	box := geom.EmptyBox2()
	for i := range layer.Panels {
		box = box.Union(layer.Panels[i].Outline.Bounds())
	}
	for _, b := range work {
		box = box.Union(b)
	}
	own, whole := box.Size(), d.extent.Size()
	if max(own.X/landscape, own.Y) > small*max(whole.X/float64(len(d.strips))/landscape, whole.Y) {
		return geom.EmptyBox2()
	}
	return box
}

// addLayerViews shows a layer over the frame, or by itself if closeUp is not empty.
func (d *documenter) addLayerViews(layer *Layer, closeUp geom.Box2, subject string, contents ...func(*canvas)) {
	side := d.sideAt(layer.Outward)
	name := fmt.Sprintf("Layer %d %s (%s)", layer.Number, side, layer.Name)
	if layer == d.bare {
		name = "Bare frame"
	}
	title := name + subject + ", seen from the " + side
	drawLayer := func(c *canvas) {
		c.FromBehind = layer.Outward < 0
		if c.FromBehind {
			c.Notes = "The element is turned over: x counts from the right, and has the same figures as on the other side."
		}
		d.drawLayerPanels(c, layer)
		for p := range d.cutOuts.near(c.window) {
			if box := p.Course.Bounds(); p.Layer == layer && isUprightBox(p.Course) && min(box.Size().X, box.Size().Y) >= smallestOpening {
				c.outline(thinLook, p.Course)
				c.crossOut(box)
			}
		}
		for _, draw := range contents {
			draw(c)
		}
	}
	if !closeUp.IsEmpty() {
		d.countView()
		c := d.newCanvas(title+", enlarged", seenFrom(layer.Outward), closeUp.Grow(slack))
		drawLayer(c)
		d.w.AddViews(c.View)
		return
	}
	d.addStrips(title, layer.Outward, func(c *canvas) {
		drawLayer(c)
		if len(c.layers) == 0 {
			return
		}
		for m := range d.members.near(c.window) {
			c.outline(beneathLook, m.Outline)
		}
	})
}

func (d *documenter) drawLayerPanels(c *canvas, layer *Layer) {
	edges := []geom.Vec2{{Y: d.extent.Min.Y}}
	var heights []geom.Vec2
	for panel := range d.panels.near(c.window) {
		if panel.layer != layer {
			continue
		}
		c.outline(panelLook, panel.Outline)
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
	slices.SortStableFunc(tasks, func(a, b *task) int { return cmp.Compare(a.diameter, b.diameter) }) // openings are labelled first
	for _, t := range tasks {
		t.draw(c, cutLook)
		box := t.bounds(geom.IdentityFrame()).XY()
		if size := box.Size(); min(size.X, size.Y) >= smallestOpening {
			c.tag(box, t.mark+"\n"+d.size(size.X, size.Y))
			places = append(places, box.Min, box.Max)
			continue
		}
		if at := box.Intersect(c.window).Centre(); c.isNew(t.mark, at) {
			c.Label(c.at(at), t.caption())
		}
		places = append(places, box.Min)
	}
	c.measure(drawing.Above, "work", places)
	c.measure(drawing.Right, "", places)
}
