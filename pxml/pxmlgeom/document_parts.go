package pxmlgeom

import (
	"strconv"
	"strings"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/internal/barsheet"
	"github.com/fabkit/fabkit/pxml"
)

var mountingWords = map[string]string{
	"0": "fit", "1": "only plot", "2": "fit, do not plot", "3": "neither plot nor fit", "4": "fit in the steel", "5": "fitted by machine",
}

// placeMountParts draws and numbers the parts in a plan, and returns their table.
func (p *printer) placeMountParts(c *casting, plan *sheet.View, parts []*pxml.Outline) *sheet.Table {
	var centres []geom.Vec2
	t := &sheet.Table{Title: c.prefix + "Mount parts", Columns: []sheet.Column{
		{Title: "No."}, {Title: "Name"}, {Title: "Centre X", Figures: true}, {Title: "Centre Y", Figures: true},
		{Title: "Size X × Y", Figures: true}, {Title: "Z", Figures: true}, {Title: "Type"}, {Title: "Mounting"}, {Title: "Remarks"},
	}}
	for i, o := range parts {
		p.eachShape(c, o, func(_ *pxml.Shape, path geom.Path) { addShape(plan.Layer(formworkLooks[layerMountParts]), path) })
		number, box := "M"+strconv.Itoa(i+1), boundsOf(o, c.frame)
		if box.IsEmpty() {
			box = box.Extend(c.frame.Mul(o.Frame()).Origin)
		}
		centre, label := box.Centre().XY(), number
		if len(parts) <= fewParts {
			label += " " + o.Name
		}
		plan.Label(centre, label)
		centres = append(centres, centre)
		size := p.w.Length(box.Size().X) + " × " + p.w.Length(box.Size().Y)
		t.Add(number, barsheet.Fold(o.Name, textWidth), p.w.Length(centre.X), p.w.Length(centre.Y), size, p.span(box.Min.Z, box.Max.Z),
			joined(" ", o.MountPartType, o.MountPartArticle), wordFor(mountingWords, strings.TrimSpace(o.MountingInstruction)),
			barsheet.Fold(p.partRemarks(o, box.Size()), textWidth))
	}
	edge := c.concrete.XY()
	for _, centre := range centres {
		edge = edge.Extend(centre)
	}
	var xs, ys []geom.Vec2 // at the edge, where their lines hide nothing
	for _, centre := range centres {
		xs, ys = append(xs, geom.Vec2{X: centre.X, Y: edge.Max.Y}), append(ys, geom.Vec2{X: edge.Max.X, Y: centre.Y})
	}
	plan.Ordinates(drawing.Above, "part centres", xs...)
	plan.Ordinates(drawing.Right, "part centres", ys...)
	return t
}

func (p *printer) partRemarks(o *pxml.Outline, drawn geom.Vec3) string {
	length, width := p.w.Length(o.MountPartLength), p.w.Length(o.MountPartWidth)
	x, y := p.w.Length(drawn.X), p.w.Length(drawn.Y)
	size, direction := "", ""
	if isAsDrawn := length == x && width == y || length == y && width == x; !isAsDrawn && o.MountPartLength+o.MountPartWidth != 0 {
		size = "stated " + length + " × " + width
	}
	if o.MountPartDirection != 0 {
		direction = "direction " + barsheet.Degrees(o.MountPartDirection)
	}
	return joined(", ", o.GenericInfo[0], o.GenericInfo[1], size, direction,
		labelled("bars stand out ", barsheet.Length(p.w, o.MountPartIronProjection), ""), labelled("layer ", o.Layer, ""))
}
