package wupgeom

import (
	"cmp"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
)

func upright(x float64) geom.Box2 {
	line := everywhere
	line.Min.X, line.Max.X = x, x
	return line
}

// chooseSection looks for a place between the studs that shows the most layers, and then an opening.
func (d *documenter) chooseSection() {
	const tries = 23
	var places []float64
	for _, opening := range d.openings[:min(len(d.openings), tries)] {
		places = append(places, opening.Min.X+0.2*opening.Size().X, opening.Min.X+0.8*opening.Size().X)
	}
	for i := range tries {
		places = append(places, d.extent.Min.X+d.extent.Size().X*(float64((i+tries/3)%tries)+0.5)/tries)
	}
	merit := func(x float64) (merit int) {
		layers := map[*Layer]bool{}
		for panel := range d.panels.near(upright(x)) {
			layers[panel.layer] = layers[panel.layer] || panel.thickness() > 0
		}
		for _, shows := range layers {
			if shows {
				merit += 2
			}
		}
		for m := range d.members.near(upright(x).Grow(50)) {
			if m.Frame.Axes.X.X == 0 {
				return merit - 1
			}
		}
		return merit
	}
	d.sectionAt = float64(int64(slices.MaxFunc(places, func(a, b float64) int { return cmp.Compare(merit(a), merit(b)) })))
}

// addSection shows the element lying, with Y to the right and Z up.
func (d *documenter) addSection() {
	v := &sheet.View{Title: "Section A-A at x " + d.w.Length(d.sectionAt), Break: true, Share: geom.Vec2{Y: 0.5}}
	v.Notes = "The bottom of the element is at the left, and its " + d.sideAt(1) + " is up. Figures are y and z."
	var heights, levels []geom.Vec2
	add := func(look sheet.Look, s *Slab, cut interval) geom.Box2 {
		box := geom.Box2{Min: geom.Vec2{X: cut.from, Y: s.Bottom}, Max: geom.Vec2{X: cut.to, Y: s.Top}}
		v.Layer(look).AddBox(box)
		levels = append(levels, geom.Vec2{X: d.extent.Min.Y, Y: s.Bottom}, geom.Vec2{X: d.extent.Min.Y, Y: s.Top})
		return box
	}
	for m := range d.members.near(upright(d.sectionAt)) {
		for _, cut := range crossingsOf(m.Outline, geom.Vec2{X: 1}, d.sectionAt) {
			box := add(sheet.Look{Hatch: true}, &m.Slab, cut)
			v.Tag(box.Centre(), geom.Vec2{X: 1}, d.ofMember[m].mark)
			heights = append(heights, box.Min, geom.Vec2{X: box.Max.X, Y: box.Min.Y})
		}
	}
	named := map[*Layer]bool{}
	for panel := range d.panels.near(upright(d.sectionAt)) {
		for _, cut := range d.leftOf(panel, d.sectionAt) {
			box := add(timberLook, &panel.Slab, cut)
			if !named[panel.layer] {
				named[panel.layer] = true
				at := geom.Vec2{X: box.Min.X + box.Size().X*float64(len(named))/float64(len(d.Layers)+1), Y: box.Centre().Y}
				v.Label(at, panel.layer.Name+": "+d.w.Length(panel.thickness())+" "+string(panel.Source.Material.Panel()))
			}
		}
	}
	v.Ordinates(drawing.Below, "", heights...)
	v.Ordinates(drawing.Left, "", levels...)
	d.w.AddViews(v)
}

// leftOf returns where an upright line meets a panel, outside the openings that are cut in it.
func (d *documenter) leftOf(panel layerPanel, x float64) []interval {
	left := crossingsOf(panel.Outline, geom.Vec2{X: 1}, x)
	for p := range d.cutOuts.near(upright(x).Intersect(panel.Outline.Bounds())) {
		if p.Layer != panel.layer {
			continue
		}
		for _, gap := range crossingsOf(p.Course, geom.Vec2{X: 1}, x) {
			var rest []interval
			for _, i := range left {
				rest = append(rest, interval{i.from, min(i.to, gap.from)}, interval{max(i.from, gap.to), i.to})
			}
			left = slices.DeleteFunc(rest, func(i interval) bool { return i.to-i.from <= slack })
		}
	}
	return left
}
