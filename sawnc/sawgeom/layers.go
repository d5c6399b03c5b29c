package sawgeom

import (
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/sawnc"
)

// layers are where the kinds of line go, in a drawing or in a view of a document.
type layers struct {
	outline, cutSize, edges, windows, mitres, grain, dimensions, notes *drawing.Layer
	grooves, millings                                                  sides
}

// sides is a layer for each face of a part.
type sides struct{ top, bottom *drawing.Layer }

func (s sides) on(side sawnc.Side) *drawing.Layer {
	if side == sawnc.Top {
		return s.top
	}
	return s.bottom
}

func (v *shape) drawOn(l *layers) {
	if raw := v.box(sawnc.StepRaw); raw != v.box(sawnc.StepFinish) {
		l.cutSize.AddBox(raw)
	}
	v.drawOutline(l)
	v.drawGrain(l.grain)
	for _, window := range v.windows() {
		l.windows.AddBox(window)
	}
	for _, g := range v.part.Grooves {
		for _, groove := range v.cuts(g.Series, g.Start, g.Length, g.Width) {
			l.grooves.on(g.Side).AddBox(groove)
		}
	}
	for _, m := range v.part.Millings {
		for _, line := range v.cuts(m.Series, 0, 0, 0) {
			l.millings.on(m.Side).AddLine(line.Min, line.Max)
		}
	}
}

func (v *shape) drawOutline(l *layers) {
	const steepest = 80 // beyond any saw, and short of an endless tangent
	var outline []geom.Vec2
	for _, s := range v.sides() {
		outline = append(outline, s.from)
		if s.edge != "" {
			l.edges.AddLine(s.from, s.to)
		}
		if s.mitre != 0 {
			run := s.inward().Scale(v.mm(v.part.Thickness) * math.Tan(geom.Radians(min(math.Abs(float64(s.mitre)), steepest))))
			l.mitres.AddLine(s.from.Add(run), s.to.Add(run))
		}
	}
	if len(outline) > 2 {
		l.outline.AddPolygon(outline...)
	}
}

// drawGrain draws an arrow with two heads, unless the grain may run either way.
func (v *shape) drawGrain(l *drawing.Layer) {
	along, _ := v.grain()
	if along == (geom.Vec2{}) {
		return
	}
	reach := min(v.size.Dot(along)*0.3, max(v.size.X, v.size.Y)*0.15)
	barb := min(reach*0.4, v.size.Dot(geom.Vec2{X: along.Y, Y: along.X})*0.6)
	centre := v.box(sawnc.StepFinish).Centre()
	from, to := centre.Sub(along.Scale(reach)), centre.Add(along.Scale(reach))
	l.AddLine(from.Add(along.Rotate(-25).Scale(barb)), from, to, to.Sub(along.Rotate(-25).Scale(barb)))
}
