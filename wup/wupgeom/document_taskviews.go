package wupgeom

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/internal/planar"
)

// corners returns the places that the task is measured to, in the coordinates of a frame.
func (t *task) corners(into geom.Frame) (corners []geom.Vec3) {
	for _, p := range t.points {
		corners = append(corners, into.Apply(p))
	}
	if t.path == nil {
		return corners
	}
	plane := into.Mul(t.path.Frame)
	if centre, _, round := planar.AsCircle(t.path.Course); round {
		return []geom.Vec3{plane.Apply(centre.WithZ(0))}
	}
	points := cornersOf(t.path.Course)
	if t.isIntricate() {
		points = cornersOf(geom.Rectangle(nil, t.path.Course.Bounds()))
	}
	for _, p := range points {
		corners = append(corners, plane.Apply(p.WithZ(0)))
	}
	return corners
}

func (t *task) bounds(into geom.Frame) geom.Box3 {
	box := geom.EmptyBox3()
	for _, corner := range t.corners(into) {
		box = box.Extend(corner)
	}
	return box
}

// isIntricate reports whether the task needs a view of its own to give its shape.
func (t *task) isIntricate() bool {
	if t.path == nil {
		return false
	}
	course := t.path.Course
	_, _, round := planar.AsCircle(course)
	hasArc := slices.ContainsFunc(course.Vertices, func(v geom.Vertex) bool { return v.Bulge != 0 })
	return !round && !isUprightBox(course) && (hasArc || len(course.Vertices) > 4)
}

// where gives the centre of a circle, the extent of a rectangle or an intricate
// shape, and else each corner.
func (d *documenter) where(t *task, into geom.Frame) string {
	withZ := !t.isZone && (t.Layer == nil || t.path != nil && !isLevel(t.path.Frame))
	extent := func(box geom.Box3) string {
		text := "x " + d.span(box.Min.X, box.Max.X) + ", y " + d.span(box.Min.Y, box.Max.Y)
		if withZ {
			text += ", z " + d.span(box.Min.Z, box.Max.Z)
		}
		return text
	}
	if t.path != nil {
		along := into.Mul(t.path.Frame).Axes.X
		square := max(math.Abs(along.X), math.Abs(along.Y), math.Abs(along.Z)) > 1-1e-9
		if t.isIntricate() || square && isUprightBox(t.path.Course) {
			return extent(t.bounds(into))
		}
	}
	var places []string
	for _, corner := range t.corners(into) {
		places = append(places, extent(geom.Box3{Min: corner, Max: corner}))
	}
	if len(places) > 2 && t.path.Course.Closed {
		places = append(places, "the start")
	}
	return strings.Join(places, "\nto ")
}

// caption is the mark of a task, with the diameter of a circle.
func (t *task) caption() string { return strings.TrimSpace(t.mark + " " + t.diameter) }

// draw shows the task in a view. Cuts get the given look.
func (t *task) draw(c *canvas, cuts sheet.Look) {
	if t.path == nil {
		ends := t.corners(c.into)
		if len(ends) == 2 {
			c.layer(markLook).AddLine(ends[0].XY(), ends[1].XY())
		} else {
			c.layer(markLook).AddCross(ends[0].XY())
		}
		return
	}
	seen, look := *t.path, cuts
	seen.Frame = c.into.Mul(seen.Frame)
	switch {
	case t.isZone:
		if isLevel(seen.Frame) {
			c.outline(zoneLook, seen.Course)
		}
		return
	case !seen.cuts():
		look = markLook
	case cuts == workLook && seen.Frame.Axes.Z.Z < 1e-9:
		look = hiddenLook
	}
	c.d.drawPath(c.layer(look), &seen)
	if isLevel(seen.Frame) && !seen.Opening {
		drawToolSide(c.layer(thinLook), &seen, min(seen.Course.Length()/20, 80))
	}
}

// tabulate marks the tasks, equal ones alike, and returns their table and the views of intricate ones.
func (d *documenter) tabulate(title, prefix string, tasks []*task, into, view geom.Frame) (*sheet.Table, []*sheet.View) {
	var kinds grouped[[3]string, *task]
	for _, t := range tasks {
		kinds.add([3]string{t.what, t.how.String(), d.shapeOf(t, view)}, t)
	}
	table := &sheet.Table{Title: title, Columns: []sheet.Column{{Title: "No."}, {Title: "Work"}, {Title: "Where"}, {Title: "How"}}}
	var details []*sheet.View
	for i, kind := range kinds.keys {
		mark, alike := fmt.Sprint(prefix, i+1), kinds.values[kind]
		slices.SortStableFunc(alike, func(a, b *task) int { return cmp.Compare(a.bounds(into).Min.X, b.bounds(into).Min.X) })
		var places []string
		for _, t := range alike {
			t.mark, places = mark, append(places, d.where(t, into))
		}
		what := kind[0]
		if len(alike) > 1 {
			what += fmt.Sprintf(",\n%d times", len(alike))
		}
		if alike[0].isIntricate() {
			what += ",\nsee its detail"
			details = append(details, d.detail(alike[0], view))
		}
		perLine := 1
		if alike[0].diameter != "" {
			perLine = 2
		}
		table.Add(mark, what, inLines(places, "; ", perLine), inLines(alike[0].how, ", ", 2))
	}
	return table, details
}

// faceOn returns the path of a task as a detail shows it: as in the view if it
// faces that, and else on its own plane, with its least x and y at the origin.
func (d *documenter) faceOn(t *task, view geom.Frame) (p Path, fromBehind bool) {
	p = *t.path
	p.Frame = view.Mul(p.Frame)
	if !isLevel(p.Frame) {
		p.Frame = geom.IdentityFrame()
	}
	box := d.inPlan(p.Course, p.Frame).Bounds()
	fromBehind = t.Layer != nil && t.Layer.Outward < 0 && isLevel(t.path.Frame)
	if fromBehind {
		box.Min.X = box.Max.X
	}
	p.Frame.Origin = p.Frame.Origin.Sub(box.Min.WithZ(0))
	return p, fromBehind
}

func (d *documenter) shapeOf(t *task, view geom.Frame) string {
	if !t.isIntricate() {
		return ""
	}
	p, _ := d.faceOn(t, view)
	text := d.signature(d.inPlan(p.Course, p.Frame))
	for _, st := range p.Stretches {
		text += fmt.Sprint(st.Side)
	}
	return text
}

func (d *documenter) detail(t *task, view geom.Frame) *sheet.View {
	p, fromBehind := d.faceOn(t, view)
	course := d.inPlan(p.Course, p.Frame)
	box := course.Bounds()
	v := &sheet.View{Title: "Detail " + t.mark, Share: geom.Vec2{X: 0.4, Y: 0.5}, FromBehind: fromBehind}
	v.Layer(workLook).AddPath(course)
	if !t.isZone {
		drawToolSide(v.Layer(thinLook), &p, box.Size().Length()/30)
	}
	d.labelRadii(v, course)
	points := append(cornersOf(course), box.Min, box.Max)
	v.Ordinates(drawing.Below, "", points...)
	v.Ordinates(drawing.Left, "", points...)
	return v
}

func (d *documenter) labelRadii(v *sheet.View, path geom.Path) {
	for e := range path.Edges() {
		if arc, ok := e.Arc(); ok {
			v.Label(e.At(0.5), "R"+d.w.Length(arc.Radius))
		}
	}
}
