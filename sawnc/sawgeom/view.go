package sawgeom

import (
	"cmp"
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/sawnc"
)

// view is one part on a sheet. Its own coordinates have the front left corner
// of the finished part at the origin.
type view struct {
	*sheet
	part   *sawnc.Part
	steps  *sawnc.Steps
	size   geom.Vec2
	lines  []string // under the part
	origin geom.Vec2
}

func (s *sheet) viewOf(p *sawnc.Part) view {
	v := view{sheet: s, part: p, steps: p.Steps}
	if v.steps == nil {
		v.steps = sawnc.NewSteps()
	}
	v.size = v.vector(p.Size(sawnc.StepFinish))
	return v
}

func (s *sheet) mm(d sawnc.Dim) float64 { return s.units.ToMillimetres(d) }

func (s *sheet) vector(a, b sawnc.Dim) geom.Vec2 { return geom.Vec2{X: s.mm(a), Y: s.mm(b)} }

// box returns the part after a step. The file does not say how an oversize is
// shared between opposite edges, so it is shared evenly.
func (v *view) box(step sawnc.Step) geom.Box2 {
	spare := v.vector(v.part.Size(step)).Sub(v.size).Scale(0.5)
	return geom.Box2{Min: v.origin.Sub(spare), Max: v.origin.Add(v.size).Add(spare)}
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
	v.drawOutline()
	v.drawMachining()
	v.drawText()
}

// side is an edge of the outline, which runs anticlockwise.
type side struct {
	from, to geom.Vec2
	edge     string // the name of its band
	mitre    int
	label    string // beside it, if there is room
	note     string // else under the part
}

func (s side) middle() geom.Vec2 { return s.from.Add(s.to).Scale(0.5) }
func (s side) along() geom.Vec2  { return geom.Direction(s.to.Sub(s.from).Angle()) }
func (s side) inward() geom.Vec2 { return geom.Vec2{X: -s.along().Y, Y: s.along().X} }

var sideNames = [...]string{"front", "front right", "right", "rear right", "rear", "rear left", "left", "front left"}

// sides returns the four edges and the corner cuts between them.
func (v *view) sides() []side {
	edges, mitres := cmp.Or(v.part.Edging, &sawnc.Edging{}), cmp.Or(v.part.Mitres, &sawnc.Mitres{})
	cuts := cmp.Or(v.part.CornerCuts, &sawnc.CornerCuts{})
	frontLeftA, frontLeftB := v.corner(cuts.FrontLeft, -1, -1)
	frontRightA, frontRightB := v.corner(cuts.FrontRight, 1, -1)
	rearRightA, rearRightB := v.corner(cuts.RearRight, 1, 1)
	rearLeftA, rearLeftB := v.corner(cuts.RearLeft, -1, 1)
	var sides []side
	for i, s := range [...]side{
		{from: frontLeftA, to: frontRightA, edge: edges.Front, mitre: mitres.Front},
		{from: frontRightA, to: frontRightB, mitre: mitres.FrontRight},
		{from: frontRightB, to: rearRightB, edge: edges.Right, mitre: mitres.Right},
		{from: rearRightB, to: rearRightA, mitre: mitres.RearRight},
		{from: rearRightA, to: rearLeftA, edge: edges.Rear, mitre: mitres.Rear},
		{from: rearLeftA, to: rearLeftB, mitre: mitres.RearLeft},
		{from: rearLeftB, to: frontLeftB, edge: edges.Left, mitre: mitres.Left},
		{from: frontLeftB, to: frontLeftA, mitre: mitres.FrontLeft},
	} {
		if s.from != s.to {
			if s.label = v.sideLabel(s); drawing.TextWidth(s.label, smallText*v.text) > s.to.Sub(s.from).Length() {
				s.label, s.note = "", sideNames[i]+": "+s.label
			}
			sides = append(sides, s)
		}
	}
	return sides
}

// corner returns where a cut meets the finished part's A edge and its B edge.
// x and y point from the middle of the part to the corner.
func (v *view) corner(cut sawnc.CornerCut, x, y float64) (onA, onB geom.Vec2) {
	tip := v.origin.Add(geom.Vec2{X: max(x, 0) * v.size.X, Y: max(y, 0) * v.size.Y})
	if cut.A <= 0 || cut.B <= 0 {
		return tip, tip
	}
	// A cut that is measured on an oversize takes less off the finished part.
	reach, spare := v.vector(cut.A, cut.B), v.vector(v.part.Size(v.steps.Mitres.Step)).Sub(v.size).Scale(0.5)
	reach = reach.Scale(max(0, 1-spare.X/reach.X-spare.Y/reach.Y))
	return tip.Sub(geom.Vec2{X: x * reach.X}), tip.Sub(geom.Vec2{Y: y * reach.Y})
}

func (v *view) drawOutline() {
	if raw := v.box(sawnc.StepRaw); raw != v.box(sawnc.StepFinish) {
		v.cutSize.AddBox(raw)
	}
	var outline []geom.Vec2
	for _, s := range v.sides() {
		outline = append(outline, s.from)
		if s.edge != "" {
			v.edges.AddLine(s.from, s.to)
		}
		if s.mitre != 0 {
			const steepest = 80 // beyond any saw, and short of an endless tangent
			run := s.inward().Scale(v.mm(v.part.Thickness) * math.Tan(geom.Radians(min(math.Abs(float64(s.mitre)), steepest))))
			v.mitres.AddLine(s.from.Add(run), s.to.Add(run))
		}
		v.drawLabel(s)
	}
	if len(outline) > 2 {
		v.outline.AddPolygon(outline...)
	}
}

func (v *view) drawLabel(s side) {
	if s.label == "" {
		return
	}
	angle := s.along().Angle()
	if angle > 90 || angle <= -90 { // keep it upright
		angle = geom.NormaliseAngle(angle + 180)
	}
	at := s.middle().Sub(s.inward().Scale(0.6 * labelRoom * v.text))
	v.notes.AddText(drawing.Text{At: at, Value: s.label, Height: smallText * v.text, Angle: angle, Align: drawing.AlignCentre, Middle: true})
}

func (v *view) drawMachining() {
	b := v.box(v.steps.Windows.Step)
	for _, w := range v.part.Windows {
		v.windows.AddBox(fromRearLeft(b, sawnc.AlongA, v.vector(w.StartA, w.StartB), v.vector(w.A, w.B)))
	}
	b = v.box(v.steps.Grooves.Step)
	for _, g := range v.part.Grooves {
		start, size := v.vector(g.Start, g.Position), v.vector(g.Length, g.Width)
		if g.Length == 0 {
			size.X = lengthAlong(b, g.Along) - start.X
		}
		for i := range g.Count {
			v.grooves.on(g.Side).AddBox(fromRearLeft(b, g.Along, start.Add(geom.Vec2{Y: float64(i) * v.mm(g.Pitch)}), size))
		}
	}
	for _, m := range v.part.Millings {
		for i := range m.Count {
			line := fromRearLeft(b, m.Along, geom.Vec2{Y: v.mm(m.Position) + float64(i)*v.mm(m.Pitch)}, geom.Vec2{X: lengthAlong(b, m.Along)})
			v.millings.on(m.Side).AddLine(line.Min, line.Max)
		}
	}
}

// fromRearLeft places a rectangle that is measured from a part's rear left
// corner. X of start and size is in the direction given, and Y across it.
func fromRearLeft(part geom.Box2, along sawnc.Direction, start, size geom.Vec2) geom.Box2 {
	if along == sawnc.AlongB {
		start, size = geom.Vec2{X: start.Y, Y: start.X}, geom.Vec2{X: size.Y, Y: size.X}
	}
	near := geom.Vec2{X: part.Min.X + start.X, Y: part.Max.Y - start.Y}
	return geom.Box2{Min: near, Max: near}.Extend(geom.Vec2{X: near.X + size.X, Y: near.Y - size.Y})
}

func lengthAlong(part geom.Box2, along sawnc.Direction) float64 {
	if along == sawnc.AlongB {
		return part.Size().Y
	}
	return part.Size().X
}

func (v *view) drawText() {
	box := v.box(sawnc.StepFinish)
	a, b := v.part.Size(sawnc.StepFinish)
	room := labelRoom * v.text
	v.dimensions.AddDimension(drawing.Dimension{From: box.Min, To: geom.Vec2{X: box.Max.X, Y: box.Min.Y}, Side: drawing.Below, Offset: room, Text: v.units.Format(a)})
	v.dimensions.AddDimension(drawing.Dimension{From: box.Min, To: geom.Vec2{X: box.Min.X, Y: box.Max.Y}, Side: drawing.Left, Offset: room, Text: v.units.Format(b)})
	top := v.box(sawnc.StepRaw).Union(box).Min.Y - (margin+1)*v.text
	for i, line := range v.lines {
		v.notes.AddText(drawing.Text{At: geom.Vec2{X: box.Min.X, Y: top - float64(i)*lineHeight*v.text}, Value: line, Height: smallText * v.text})
	}
}
