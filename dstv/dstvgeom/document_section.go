package dstvgeom

import (
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
)

// fromFarEnd shows a section as the drawing does, with the front on the left.
var fromFarEnd = geom.Frame{Axes: geom.Mat3{X: geom.Vec3{Y: 1}, Y: geom.Vec3{X: -1}, Z: geom.Vec3{Z: 1}}}

// sectionView is empty for a plate, and for a part whose section is not known.
func (d *document) sectionView(faces []*face) *sheet.View {
	view := &sheet.View{Title: "Section from the far end", Share: geom.Vec2{X: columnShare, Y: 0.42}}
	section := d.part.CrossSection()
	if section == nil || d.part.Header.ProfileCode == dstv.ProfilePlate {
		return view
	}
	d.reportSectionGuess()
	box := geom.EmptyBox2()
	var corners []geom.Vec2
	for _, path := range section {
		path.Transform(fromFarEnd)
		box = box.Union(path.Bounds())
		for _, v := range path.Vertices {
			corners = append(corners, rounded(v.Point))
		}
	}
	view.Layer(sheet.Look{Tint: true}).AddPath(section[0], section[1:]...)
	low, high := rounded(box.Min), rounded(box.Max)
	const mostFigures = 7
	if len(d.part.Sections) > 0 && max(countOf(corners, alongX), countOf(corners, alongQ)) <= mostFigures {
		corners = append(corners, low, high)
		view.Running(drawing.Below, "", geom.Vec2{X: high.X, Y: low.Y}, corners...)
		view.Running(drawing.Right, "", geom.Vec2{X: high.X, Y: low.Y}, corners...)
	} else {
		view.Chain(drawing.Below, "", low, geom.Vec2{X: high.X, Y: low.Y})
		view.Chain(drawing.Right, "", geom.Vec2{X: high.X, Y: low.Y}, high)
	}
	for _, f := range faces {
		if onFace(f.Surface) && !f.Unrolled {
			middle, out := f.Point(0, f.Width/2, 0), f.Frame.Axes.Z
			view.Beside(geom.Vec2{X: -middle.Z, Y: middle.Y}, geom.Vec2{X: -out.Z, Y: out.Y}, f.code())
		}
	}
	view.Notes = d.wallSizes()
	return view
}

func (d *document) wallSizes() string {
	h := &d.part.Header
	size := func(name string, mm float64) string {
		if mm <= 0 {
			return ""
		}
		return name + d.w.Length(mm)
	}
	switch {
	case len(d.part.Sections) > 0 || h.ProfileCode == dstv.ProfileRoundBar:
		return ""
	case h.ProfileCode == dstv.ProfileRoundTube:
		return size("wall ", d.surfaces[0].Thickness)
	case h.WebThickness == h.FlangeThickness:
		return joined(", ", size("walls ", h.WebThickness), size("R", h.Radius))
	}
	return joined(", ", size("web ", h.WebThickness), size("flange ", h.FlangeThickness), size("R", h.Radius))
}
