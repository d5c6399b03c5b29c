package dstvgeom

import (
	"slices"

	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
)

// fromFarEnd shows a section as the drawing does, with the front on the left.
var fromFarEnd = geom.Frame{Axes: geom.Mat3{X: geom.Vec3{Y: 1}, Y: geom.Vec3{X: -1}, Z: geom.Vec3{Z: 1}}}

// section returns a view, which is empty for a plate, and the points of a section that the header does not describe.
func (d *document) section(faces []*face) (*sheet.View, *sheet.Table) {
	view := &sheet.View{Title: "Section"}
	section := d.part.CrossSection()
	if section == nil || d.part.Header.ProfileCode == dstv.ProfilePlate {
		return view, nil
	}
	d.reportSectionGuess()
	box := geom.EmptyBox2()
	for _, path := range section {
		path.Transform(fromFarEnd)
		box = box.Union(path.Bounds())
	}
	view.Layer(sheet.Look{Tint: true}).AddPath(section[0], section[1:]...)
	low, high := rounded(box.Min), rounded(box.Max)
	view.Chain(drawing.Below, "", low, geom.Vec2{X: high.X, Y: low.Y})
	view.Chain(drawing.Right, "", geom.Vec2{X: high.X, Y: low.Y}, high)
	for _, f := range faces {
		switch origin := inSection(f.Point(0, 0, 0)); {
		case f.Unrolled:
			view.Label(origin, "Q = 0")
			view.Beside(inSection(f.Point(0, f.Width/4, 0)), alongX.Neg(), d.length(f.Width/4))
		case onFace(f.Surface):
			view.Beside(inSection(f.Point(0, f.Width/2, 0)), inSection(f.Frame.Axes.Z), f.code())
		case f.Frame.Axes.X.X > 0.999 && box.Grow(box.Size().Length()).Contains(origin):
			view.Layer(sheet.Look{Line: drawing.DashDot, Weight: drawing.Thin}).AddLine(origin, inSection(f.Point(0, f.extent.Max.Y, 0)))
			view.Label(origin, f.code()+", Q = 0")
		}
	}
	view.Notes = joined("\n", "from the far end", d.wallSizes())
	return view, d.sectionTable()
}

func inSection(p geom.Vec3) geom.Vec2 { return geom.Vec2{X: -p.Z, Y: p.Y} }

func (d *document) sectionTable() *sheet.Table {
	t := &sheet.Table{Title: "Section: Y up, Z left", Columns: []sheet.Column{figures("Y"), figures("Z"), {Title: "Then"}}}
	if len(d.part.Sections) == 0 {
		return t
	}
	for _, path := range d.part.CrossSection() {
		for i, e := range slices.Collect(path.Edges()) {
			t.Rows = append(t.Rows, sheet.Row{Cells: []string{d.length(e.From.X), d.length(e.From.Y), d.arcText(e, false)}, Total: i == 0})
		}
	}
	return t
}

func (d *document) wallSizes() string {
	h := &d.part.Header
	size := func(name string, mm float64) string {
		if mm <= 0 {
			return ""
		}
		return name + d.size(mm)
	}
	radius := ""
	if h.Radius > 0 {
		radius = "R" + d.w.Length(h.Radius)
	}
	switch {
	case len(d.part.Sections) > 0 || h.ProfileCode == dstv.ProfileRoundBar:
		return ""
	case h.ProfileCode == dstv.ProfileRoundTube:
		return size("wall ", d.surfaces[0].Thickness)
	case h.WebThickness == h.FlangeThickness:
		return joined(", ", size("walls ", h.WebThickness), radius)
	}
	return joined(", ", size("web ", h.WebThickness), size("flange ", h.FlangeThickness), radius)
}
