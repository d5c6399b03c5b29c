package pxmlgeom

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/internal/barsheet"
	"github.com/fabkit/fabkit/internal/planar"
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

// drawConcrete adds the lots faintly, as the ground for something else.
func (p *printer) drawConcrete(v *sheet.View, c *casting) {
	for i := range c.Outlines {
		if o := &c.Outlines[i]; o.Type == pxml.OutlineLot {
			p.eachShape(c, o, func(_ *pxml.Shape, path geom.Path) {
				addShape(v.Layer(sheet.Look{Line: drawing.Dotted, Weight: drawing.Thin, Legend: "concrete"}), path)
			})
		}
	}
}

// A formworkPlan gathers the view of a slab without its steel.
type formworkPlan struct {
	sheet.View
	contour, cutouts []geom.Vec2       // the places to dimension
	list             sheet.Table       // of the cut-outs
	usualEdge        string            // the code of the edges that have no tag
	edges            map[string]string // the meaning of each code
}

// fewParts is how many mount parts a formwork plan has room for. More get a plan of their own.
const fewParts = 6

func (p *printer) addFormwork(c *casting, sections []*section) {
	plan := &formworkPlan{View: sheet.View{Title: c.prefix + "Formwork, from above"}, usualEdge: usualEdge(c.Slab), edges: map[string]string{}}
	plan.list = sheet.Table{Title: c.prefix + "Cut-outs", Columns: []sheet.Column{
		{Title: "No."}, {Title: "X", Figures: true}, {Title: "Y", Figures: true}, {Title: "Size", Figures: true}, {Title: "Corners (X,Y)"},
	}}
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
	for _, side := range [...]drawing.Side{drawing.Below, drawing.Left} {
		plan.Ordinates(side, "cut-outs", plan.cutouts...)
		plan.Ordinates(side, "contour", plan.contour...)
	}
	for _, s := range sections {
		if s.casting == c {
			s.markOn(&plan.View)
		}
	}
	notes := []string{labelled("Edges of the concrete are ", plan.usualEdge, " unless marked.")}
	for _, code := range slices.Sorted(maps.Keys(plan.edges)) {
		notes = append(notes, labelled(code+": ", plan.edges[code], "."))
	}
	plan.Notes = joined(" ", notes...)

	partsView := &plan.View
	if len(parts) > fewParts {
		p.w.AddViews(&plan.View)
		p.w.AddTable(&plan.list)
		plan.list.Rows, partsView = nil, &sheet.View{Title: c.prefix + "Mount parts, from above"}
		p.drawConcrete(partsView, c)
	}
	table := p.placeMountParts(c, partsView, parts)
	p.w.AddViews(partsView)
	p.w.AddTable(&plan.list)
	p.w.AddTable(table)
}

// usualEdge returns the code that more than half the edges of the concrete have, if all have one.
func usualEdge(s *pxml.Slab) string {
	counts, all := map[string]int{}, 0
	for i := range s.Outlines {
		for k := 0; k < len(s.Outlines[i].Shapes) && s.Outlines[i].Type == pxml.OutlineLot; k++ {
			for _, v := range s.Outlines[i].Shapes[k].Vertices {
				if bits, isHex := v.Formwork(); isHex && bits == 0 {
					return ""
				}
				counts[strings.TrimSpace(v.LineAttribute)]++
				all++
			}
		}
	}
	for code, count := range counts {
		if 2*count > all {
			return code
		}
	}
	return ""
}

// drawShape adds a shape of the concrete, with its corners and radii.
func (p *printer) drawShape(plan *formworkPlan, kind layerID, path geom.Path) {
	if kind == layerMountParts {
		return
	}
	addShape(plan.Layer(formworkLooks[kind]), path)
	for edge := range path.Edges() {
		if arc, isArc := edge.Arc(); isArc && !isCircle(path) {
			plan.Label(edge.At(0.5), "R"+p.w.Length(arc.Radius))
		}
	}
	if kind == layerCutouts {
		p.listCutout(plan, path)
		return
	}
	box := path.Bounds()
	if isCircle(path) {
		plan.Label(box.Centre(), "Ø"+p.w.Length(box.Size().X))
	}
	plan.contour = append(plan.contour, planar.Corners(box)...)
	for _, v := range path.Vertices {
		plan.contour = append(plan.contour, v.Point)
	}
}

// listCutout dimensions the box around a cut-out, or the centre of a round one. The table has its other corners.
func (p *printer) listCutout(plan *formworkPlan, path geom.Path) {
	const roomForTag = 700 // mm, at the usual scales
	number, box := "C"+strconv.Itoa(len(plan.list.Rows)+1), path.Bounds()
	size, corners := p.w.Length(box.Size().X)+" × "+p.w.Length(box.Size().Y), ""
	if isCircle(path) {
		size, box = "Ø"+p.w.Length(box.Size().X), geom.Box2{Min: box.Centre(), Max: box.Centre()}
	} else if isBox := len(path.Vertices) == 4 && math.Abs(math.Abs(path.Area())-box.Size().X*box.Size().Y) < 1; !isBox {
		var list []string
		for _, v := range path.Vertices {
			list = append(list, "("+p.w.Length(v.Point.X)+","+p.w.Length(v.Point.Y)+")")
		}
		corners = barsheet.Fold(strings.Join(list, " "), 2*textWidth)
	}
	plan.list.Add(number, p.span(box.Min.X, box.Max.X), p.span(box.Min.Y, box.Max.Y), size, corners)
	plan.cutouts = append(plan.cutouts, planar.Corners(box)...)
	if min(box.Size().X, box.Size().Y) < roomForTag {
		plan.Label(box.Centre(), number)
		return
	}
	plan.Tag(box.Min.Lerp(box.Max, 0.7), geom.Vec2{X: 1}, number)
}

// labelEdges adds the codes of the formwork, and says which edges are not as upright as they are drawn.
func (p *printer) labelEdges(plan *formworkPlan, o *pxml.Outline, shape *pxml.Shape, frame geom.Frame) {
	for _, run := range formworkRuns(shape) {
		plan.edges[run.code] = run.meaning
		if run.code == plan.usualEdge && o.Type == pxml.OutlineLot {
			continue
		}
		for edge := range p.fromAbove(o.Pos, run.path, frame).Edges() {
			plan.Label(edge.At(0.4), run.code)
		}
	}
	for _, v := range shape.Vertices {
		slope := ""
		if v.DX != 0 || v.DY != 0 {
			slope = "corner slopes by " + sheet.Number(v.DX, 4) + "; " + sheet.Number(v.DY, 4) + " from height " + p.w.Length(shape.RefHeight)
		}
		plan.Label(frame.Apply(geom.Vec3{X: v.X, Y: v.Y}).XY(), labelled("not drawn: ", joined(", ", slope, labelled("profile in mm ", v.Profile, "")), ""))
	}
}
