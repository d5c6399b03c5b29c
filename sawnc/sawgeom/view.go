package sawgeom

import (
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/sawnc"
)

// view is one part in the drawing of a list.
type view struct {
	*overview
	shape
	lines []string // under the part
}

func (v *view) fitsBeside(s side, label string) bool {
	return drawing.TextWidth(label, smallText*v.text) <= s.from.Distance(s.to)
}

func (v *view) describe() []string {
	_, grain := v.grain()
	lines := []string{v.name(), v.stock() + ", grain " + grain}
	for _, s := range v.sides() {
		if label := v.sideLabel(s); !v.fitsBeside(s, label) {
			lines = append(lines, s.name+": "+label)
		}
	}
	return append(lines, v.notes()...)
}

// extent returns the room that the view takes with its text, before it is placed.
func (v *view) extent() geom.Box2 {
	e := v.box(sawnc.StepFinish).Union(v.box(sawnc.StepRaw))
	for _, line := range v.lines {
		e.Max.X = max(e.Max.X, drawing.TextWidth(line, smallText*v.text))
	}
	e.Min.Y -= float64(len(v.lines)) * lineHeight * v.text
	return e.Grow(margin * v.text / 2).Extend(geom.Vec2{X: e.Min.X - margin*v.text, Y: e.Min.Y - 1.5*margin*v.text})
}

func (v *view) draw() {
	v.drawOn(&v.layers)
	for _, s := range v.sides() {
		v.drawLabel(s)
	}
	v.drawText()
}

func (v *view) drawLabel(s side) {
	label := v.sideLabel(s)
	if label == "" || !v.fitsBeside(s, label) {
		return
	}
	angle := s.along().Angle()
	if angle > 90 || angle <= -90 { // keep it upright
		angle = geom.NormaliseAngle(angle + 180)
	}
	at := s.middle().Sub(s.inward().Scale(0.6 * labelRoom * v.text))
	v.layers.notes.AddText(drawing.Text{At: at, Value: label, Height: smallText * v.text, Angle: angle, Align: drawing.AlignCentre, Middle: true})
}

func (v *view) drawText() {
	box := v.box(sawnc.StepFinish)
	a, b := v.part.Size(sawnc.StepFinish)
	room := labelRoom * v.text
	frontRight, rearLeft := geom.Vec2{X: box.Max.X, Y: box.Min.Y}, geom.Vec2{X: box.Min.X, Y: box.Max.Y}
	v.dimensions.AddDimension(drawing.Dimension{From: box.Min, To: frontRight, Side: drawing.Below, Offset: room, Text: v.format(a)})
	v.dimensions.AddDimension(drawing.Dimension{From: box.Min, To: rearLeft, Side: drawing.Left, Offset: room, Text: v.format(b)})
	top := v.box(sawnc.StepRaw).Union(box).Min.Y - (margin+1)*v.text
	for i, line := range v.lines {
		v.layers.notes.AddText(drawing.Text{At: geom.Vec2{X: box.Min.X, Y: top - float64(i)*lineHeight*v.text}, Value: line, Height: smallText * v.text})
	}
}
