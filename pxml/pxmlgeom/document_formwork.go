package pxmlgeom

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/internal/barsheet"
	"github.com/fabkit/fabkit/pxml"
)

var formworkLooks = map[layerID]sheet.Look{
	layerContours:   {Weight: drawing.Thick},
	layerCutouts:    {Tint: true, Legend: "cut-out"},
	layerMountParts: {Legend: "mount part"},
}

// eachShape passes on each shape of an outline as the slab's plans show it.
func (p *printer) eachShape(c *casting, o *pxml.Outline, visit func(*pxml.Shape, geom.Path)) {
	for i := range o.Shapes {
		path := p.fromAbove(o.Pos, openPath(&o.Shapes[i]), c.frame.Mul(o.Frame()))
		if len(path.Vertices) > 0 && p.spend(o.Pos, 1, pathCost+vertexCost*len(path.Vertices)) {
			visit(&o.Shapes[i], path)
		}
	}
}

// A formworkPlan gathers the view of a slab without its steel.
type formworkPlan struct {
	sheet.View
	contour, cutouts []geom.Vec2       // the places to dimension
	edges            map[string]string // the meaning of each code
}

func (p *printer) addFormwork(c *casting, sections []*section) {
	plan := &formworkPlan{View: sheet.View{Title: c.prefix + "Formwork, from above"}, edges: map[string]string{}}
	var parts []*pxml.Outline
	for i := range c.Outlines {
		o := &c.Outlines[i]
		p.noteGuesses(o)
		if o.Type != pxml.OutlineLot {
			parts = append(parts, o)
		}
		p.eachShape(c, o, func(shape *pxml.Shape, path geom.Path) {
			p.drawShape(plan, layerOf(o, shape), path)
			p.labelEdges(plan, o, shape, c.frame.Mul(o.Frame()))
		})
	}
	table, centres := p.listMountParts(c, plan, parts)
	for _, side := range [...]drawing.Side{drawing.Below, drawing.Left} {
		plan.Ordinates(side, "cut-outs", plan.cutouts...)
		plan.Ordinates(side, "contour", plan.contour...)
	}
	plan.Ordinates(drawing.Above, "part centres", centres...)
	plan.Ordinates(drawing.Right, "part centres", centres...)
	for _, s := range sections {
		if s.casting == c {
			s.markOn(&plan.View)
		}
	}
	var notes []string
	for _, code := range slices.Sorted(maps.Keys(plan.edges)) {
		notes = append(notes, labelled("Edge "+code+": ", plan.edges[code], "."))
	}
	plan.Notes = joined(" ", notes...)
	p.w.AddViews(&plan.View)
	p.w.AddTable(table)
}

// drawShape adds a shape, with the sizes and radii of the concrete.
func (p *printer) drawShape(plan *formworkPlan, kind layerID, path geom.Path) {
	addShape(plan.Layer(formworkLooks[kind]), path)
	if kind == layerMountParts {
		return
	}
	places, box := &plan.contour, path.Bounds()
	if kind == layerCutouts {
		places = &plan.cutouts
	}
	if isCircle(path) {
		*places = append(*places, box.Centre())
		plan.Label(box.Centre(), "Ø"+p.w.Length(box.Size().X))
		return
	}
	for _, v := range path.Vertices {
		*places = append(*places, v.Point)
	}
	for edge := range path.Edges() {
		if arc, isArc := edge.Arc(); isArc {
			*places = append(*places, edge.At(0.5))
			plan.Label(edge.At(0.5), "R"+p.w.Length(arc.Radius))
		}
	}
	if kind == layerCutouts {
		plan.Tag(box.Centre(), geom.Vec2{X: 1}, p.w.Length(box.Size().X)+" × "+p.w.Length(box.Size().Y))
	}
}

// labelEdges adds the codes of the formwork, and says which edges are not as upright as they are drawn.
func (p *printer) labelEdges(plan *formworkPlan, o *pxml.Outline, shape *pxml.Shape, frame geom.Frame) {
	for _, run := range formworkRuns(shape) {
		path := p.fromAbove(o.Pos, run.path, frame)
		plan.Layer(sheet.Look{Line: drawing.Dashed, Weight: drawing.Thick, Legend: "edge with a code"}).AddPath(path)
		edge := longestEdge(path)
		plan.Tag(edge.At(0.4), edge.Tangent(0.4), run.code)
		plan.edges[run.code] = run.meaning
	}
	for _, v := range shape.Vertices {
		slope := ""
		if v.DX != 0 || v.DY != 0 {
			slope = "corner slopes by " + sheet.Number(v.DX, 4) + "; " + sheet.Number(v.DY, 4) + " from height " + p.w.Length(shape.RefHeight)
		}
		plan.Label(frame.Apply(geom.Vec3{X: v.X, Y: v.Y}).XY(), labelled("not drawn: ", joined(", ", slope, labelled("profile in mm ", v.Profile, "")), ""))
	}
}

var mountingWords = map[string]string{
	"0": "fit", "1": "only plot", "2": "fit, do not plot", "3": "neither plot nor fit", "4": "fit in the steel", "5": "fitted by machine",
}

// listMountParts numbers the parts in the plan, and returns their table and their centres.
func (p *printer) listMountParts(c *casting, plan *formworkPlan, parts []*pxml.Outline) (t *sheet.Table, centres []geom.Vec2) {
	const mostNamed = 6 // more names than these would hide the plan
	t = &sheet.Table{Title: c.prefix + "Mount parts", Columns: []sheet.Column{
		{Title: "No."}, {Title: "Name"}, {Title: "Centre X", Figures: true}, {Title: "Centre Y", Figures: true},
		{Title: "Size X × Y", Figures: true}, {Title: "Z", Figures: true}, {Title: "Type"}, {Title: "Mounting"}, {Title: "Remarks"},
	}}
	for i, o := range parts {
		number, box := "M"+strconv.Itoa(i+1), boundsOf(o, c.frame)
		if box.IsEmpty() {
			box = box.Extend(c.frame.Mul(o.Frame()).Origin)
		}
		centre, label := box.Centre().XY(), number
		if len(parts) <= mostNamed {
			label += " " + o.Name
		}
		plan.Label(centre, label)
		centres = append(centres, centre)
		size := p.w.Length(box.Size().X) + " × " + p.w.Length(box.Size().Y)
		t.Add(number, barsheet.Fold(o.Name, textWidth), p.w.Length(centre.X), p.w.Length(centre.Y), size, p.span(box.Min.Z, box.Max.Z),
			joined(" ", o.MountPartType, o.MountPartArticle), wordFor(mountingWords, strings.TrimSpace(o.MountingInstruction)),
			barsheet.Fold(p.partRemarks(o, box.Size()), textWidth))
	}
	return t, centres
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
