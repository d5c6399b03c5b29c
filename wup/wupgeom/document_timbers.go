package wupgeom

import (
	"fmt"
	"math"
	"strings"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
)

// ownAxes returns the frame that takes the element's coordinates to the member's.
func (m *Member) ownAxes() geom.Frame {
	into, _ := m.Frame.Inverse()
	return into
}

// ownOutline returns the member as seen along its own z.
func (d *documenter) ownOutline(m *Member) geom.Path {
	if m.isBox() {
		return geom.Rectangle(nil, geom.Box2{Max: m.Size.XY()})
	}
	return d.inPlan(m.Outline, m.ownAxes())
}

// makingOf returns a text that is the same for members that are made alike, and
// empty for one that is only cut to length.
func (d *documenter) makingOf(m *Member) string {
	outline := d.ownOutline(m)
	if len(d.onMember[m]) == 0 && isUprightBox(outline) {
		return ""
	}
	var text strings.Builder
	text.WriteString(d.signature(outline) + d.nameOf(m.Frame.Axes.X) + d.nameOf(m.Frame.Axes.Z))
	for _, t := range d.onMember[m] {
		text.WriteString(t.what + t.how.String() + d.where(t, m.ownAxes()) + d.shapeOf(t, m.ownAxes()))
	}
	return text.String()
}

func (d *documenter) addWorkOnTimbers() {
	for _, p := range d.timbers {
		if p.making != "" && d.goesOn() {
			d.countView()
			d.addTimber(p)
		}
	}
}

func (d *documenter) addTimber(p *position) {
	m, tasks := p.member, d.onMember[p.member]
	name, own := "Timber "+p.mark, m.ownAxes()
	table, details := d.tabulate("Work on timber "+p.mark, "W", tasks, own, own)

	top := d.newCanvas(fmt.Sprintf("%s %s, seen from %s: x and y", name, p.Name, d.nameOf(m.Frame.Axes.Z)), own, everywhere)
	top.Break, top.Share.Y, top.face = true, 0.75, m.Size.Z
	top.Notes = fmt.Sprintf("%d of %s. x counts from the end at %s of the frame view.", p.count, d.size(p.Length, p.Width, p.Height), d.nameOf(m.Frame.Axes.X.Neg()))
	outline := d.ownOutline(m)
	d.drawFace(top, outline, tasks, true)
	d.labelRadii(top.View, outline)
	d.labelAngles(top.View, outline)
	views := []*sheet.View{top.View}
	if len(tasks) == 0 {
		top.Share.X = 0.49
	} else {
		turned := geom.Frame{Axes: geom.RotationX(-90)}.Mul(own)
		front := d.newCanvas(fmt.Sprintf("%s, seen from %s: x and z", name, d.nameOf(m.Frame.Axes.Y.Neg())), turned, everywhere)
		d.drawFace(front, geom.Rectangle(nil, geom.Box2{Max: geom.Vec2{X: m.Size.X, Y: m.Size.Z}}), tasks, false)
		views = append(views, front.View)
	}
	const few = 4 // which stay with the views, as their notes
	if len(tasks) <= few {
		top.Share.Y = 0.48
		for _, row := range table.Rows {
			top.Notes += "\n" + row.Cells[0] + ": " + strings.ReplaceAll(strings.Join(row.Cells[1:], "; "), "\n", " ")
		}
		table.Rows = nil
	}
	d.w.AddViews(views...)
	d.addWork(table, details)
}

func (d *documenter) addWork(table *sheet.Table, details []*sheet.View) {
	d.w.AddTable(table)
	for _, detail := range details {
		d.w.AddViews(detail)
	}
}

// drawFace shows the work on a timber from one side. The first of the views has the figures of x.
func (d *documenter) drawFace(c *canvas, outline geom.Path, tasks []*task, first bool) {
	c.layer(timberLook).AddPath(outline)
	along, across := cornersOf(outline), cornersOf(outline)
	blank := outline.Bounds()
	for _, t := range tasks {
		if t.isZone { // it runs on over the whole element
			box := t.bounds(c.into).XY()
			box.Min.Y, box.Max.Y = blank.Min.Y, blank.Max.Y
			c.layer(zoneLook).AddBox(box)
			along = append(along, box.Min, box.Max)
			continue
		}
		t.draw(c, workLook)
		if t.saw != nil {
			along = append(along, drawSawLine(c, t.saw, blank)...)
		}
		for _, corner := range t.corners(c.into) {
			along, across = append(along, corner.XY()), append(across, corner.XY())
		}
		if facesUp := t.path == nil || isLevel(t.path.Frame); facesUp == isLevel(c.into) {
			text := t.mark
			if c.written[t.mark] == nil { // the first of its kind
				text = t.caption()
			}
			if at := t.bounds(c.into).XY().Centre(); c.isNew(t.mark, at) {
				c.Label(at, text)
			}
		}
	}
	if first {
		c.Ordinates(drawing.Below, "", along...)
	}
	c.Ordinates(drawing.Left, "", across...)
}

// drawSawLine draws where a cut meets the face of a blank that looks at the viewer, and returns its ends.
func drawSawLine(c *canvas, saw *placedSawCut, blank geom.Box2) (ends []geom.Vec2) {
	at, normal := c.into.Apply(saw.at), c.into.Axes.Apply(saw.normal)
	height := func(p geom.Vec2) float64 { return p.WithZ(c.face).Sub(at).Dot(normal) }
	for e := range geom.Rectangle(nil, blank).Edges() {
		if from, to := height(e.From), height(e.To); (from < 0) != (to < 0) {
			ends = append(ends, e.At(from/(from-to)))
		}
	}
	if len(ends) > 1 {
		c.layer(sheet.Look{Weight: drawing.Thick, Legend: "saw cut"}).AddLine(ends...)
	}
	return ends
}

// labelAngles gives each sloping edge the angle by which a saw is swung from a square cut.
func (d *documenter) labelAngles(v *sheet.View, outline geom.Path) {
	for e := range outline.Edges() {
		if way := e.To.Sub(e.From); !e.IsArc() && min(math.Abs(way.X), math.Abs(way.Y)) > rounding {
			v.Label(e.At(0.5), sheet.Number(geom.Degrees(math.Atan(math.Abs(way.X/way.Y))), 1)+"° off square")
		}
	}
}
