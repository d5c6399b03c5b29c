package barsheet

import (
	"cmp"
	"math"

	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/bending/schedule"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
)

// How many legs a sketch shows: so that it needs no list beside it, with figures, and at all.
const mostPlainLegs, mostLabelledLegs, mostDrawnLegs = 4, 9, 60

// The measures of a sketch, in which the longest leg has a length of 100.
const (
	sketchSize  = 100
	shortestLeg = 22
	bendRadius  = 4
	hookRadius  = 7 // of a bend that turns back, so that its legs stay apart
)

var barLook = sheet.Look{Weight: drawing.Thick}

// sketchOf returns nil for a row that has nothing to draw.
func sketchOf(w *sheet.Writer, r *schedule.Row) func(*sheet.View) {
	switch {
	case len(r.Legs) > 0:
		return func(v *sheet.View) { drawBar(w, v, r) }
	case r.Kind == schedule.Mesh && r.CutLength > 0 && r.Width > 0:
		return func(v *sheet.View) { drawMesh(w, v, r) }
	case r.Kind == schedule.Girder && r.CutLength > 0:
		return func(v *sheet.View) { drawGirder(w, v, r) }
	}
	return nil
}

// A stroke is a leg or a bend of a sketch.
type stroke struct {
	points []geom.Vec3
	inward geom.Vec3 // from its middle to the inside of the nearest bend
	text   string
	isBend bool
}

// absorb gives a hook the figure of its bend, since a stirrup has no room for both.
func (s *stroke) absorb(bend *stroke) {
	if bend.isBend && bend.text != "" {
		s.text, bend.text = s.text+", "+bend.text, ""
	}
}

// A pen draws a bar. It heads along its x axis, and a positive bend takes it towards y.
type pen struct {
	geom.Frame
	strokes []stroke
}

func (p *pen) straight(length, side float64, text string) {
	from := p.Origin
	p.Origin = p.Apply(geom.Vec3{X: length})
	p.strokes = append(p.strokes, stroke{points: []geom.Vec3{from, from.Lerp(p.Origin, 0.5), p.Origin}, inward: p.Axes.Y.Scale(math.Copysign(1, side)), text: text})
}

func (p *pen) curve(radius, angle float64, text string, isBend bool) {
	const degreesPerStep, mostSteps = 12, 60
	steps := 2 * int(min(math.Abs(angle)/degreesPerStep/2+1, mostSteps))
	start, centre := p.Frame, geom.Vec3{Y: math.Copysign(radius, angle)}
	s := stroke{text: text, isBend: isBend}
	for i := range steps + 1 {
		turn := geom.RotationZ(angle * float64(i) / float64(steps))
		p.Frame = start.Mul(geom.Frame{Origin: centre.Sub(turn.Apply(centre)), Axes: turn})
		s.points = append(s.points, p.Origin)
	}
	s.inward = start.Apply(centre).Sub(s.points[steps/2]).Unit()
	p.strokes = append(p.strokes, s)
}

// trace returns the strokes of a bar, and the frame of its longest leg. Legs are in
// proportion, except that short ones are drawn longer.
func trace(w *sheet.Writer, legs []bvbs.Leg, twists []float64) (strokes []stroke, main geom.Mat3) {
	longest := 0.0
	for _, leg := range legs {
		longest = max(longest, leg.Length, chordOf(leg))
	}
	scale := sketchSize / cmp.Or(longest, 1)
	p, before, mainLength := pen{Frame: geom.Frame{Axes: geom.Identity()}}, 0.0, 0.0
	main = p.Axes
	for i, leg := range legs {
		if leg.Radius != 0 {
			if chordOf(leg) > mainLength {
				main, mainLength = p.Axes.Mul(geom.RotationZ(leg.Sweep/2)), chordOf(leg)
			}
			p.curve(max(leg.Radius*scale, 2*hookRadius), leg.Sweep, legText(w, leg), false)
		} else {
			if leg.Length > mainLength {
				main, mainLength = p.Axes, leg.Length
			}
			length := max(leg.Length*scale, shortestLeg) - cutOff(before) - cutOff(leg.Angle)
			p.straight(length, sideOf(legs, i), legText(w, leg))
		}
		if i < len(twists) {
			p.Axes = p.Axes.Mul(geom.RotationX(twists[i]))
		}
		before = leg.Angle
		if text := Degrees(math.Abs(leg.Angle)); leg.Angle != 0 {
			if text == "90°" && leg.Radius == 0 {
				text = ""
			}
			p.curve(radiusOf(leg.Angle), leg.Angle, text, true)
		}
	}
	return p.strokes, main
}

// chordOf returns how far an arc reaches, or 0 for a straight leg.
func chordOf(leg bvbs.Leg) float64 {
	return 2 * leg.Radius * math.Sin(geom.Radians(min(math.Abs(leg.Sweep), 180))/2)
}

func radiusOf(angle float64) float64 {
	if math.Abs(angle) > 150 {
		return hookRadius
	}
	return bendRadius
}

// cutOff returns what a bend takes from the outer length of each of its legs.
func cutOff(angle float64) float64 {
	return radiusOf(angle) * math.Tan(geom.Radians(min(math.Abs(angle), 90))/2)
}

// sideOf returns a number with the sign of the bend that is nearest to a leg.
func sideOf(legs []bvbs.Leg, i int) float64 {
	before, after := legs[max(i-1, 0)], legs[min(i+1, len(legs)-1)]
	return cmp.Or(before.Angle, before.Sweep, legs[i].Angle, after.Sweep, -1)
}

func drawBar(w *sheet.Writer, v *sheet.View, r *schedule.Row) {
	strokes, main := trace(w, r.Legs[:min(len(r.Legs), mostDrawnLegs)], r.Twists)
	view := main.Transpose()
	if len(r.Twists) > 0 {
		view = geom.RotationX(25).Mul(geom.RotationY(-35)).Mul(view)
	}
	var line []geom.Vec2
	for _, s := range strokes {
		for _, point := range s.points {
			line = append(line, view.Apply(point).XY())
		}
	}
	v.Layer(barLook).AddLine(line...)
	if len(r.Legs) > mostLabelledLegs {
		return
	}
	hasHooks, last := len(r.Legs) > mostPlainLegs+1, len(strokes)-1
	if hasHooks {
		strokes[0].absorb(&strokes[1])
		strokes[last].absorb(&strokes[last-1])
		if strokes[0].text == strokes[last].text { // the hooks of a stirrup share a corner, with room for one label
			strokes[0].text, strokes[last].text = "ends "+strokes[0].text, ""
		}
	}
	for _, bends := range [...]bool{false, true} { // lengths get the best places
		for i, s := range strokes {
			at, outward := view.Apply(s.points[len(s.points)/2]).XY(), view.Apply(s.inward).XY().Neg()
			switch {
			case s.isBend != bends:
			case hasHooks && (i == 0 || i == last), len(r.Twists) > 0: // other legs may pass beside it
				v.Label(at, s.text)
			default:
				v.Beside(at, cmp.Or(outward, geom.Vec2{Y: 1}), s.text)
			}
		}
	}
	if c := r.Couplers; c != nil {
		drawCoupler(v, c.Start, "start", line[0], line[1])
		drawCoupler(v, c.End, "end", line[len(line)-1], line[len(line)-2])
	}
}

func drawCoupler(v *sheet.View, c bvbs.Coupler, name string, end, inner geom.Vec2) {
	if c == (bvbs.Coupler{}) || c.Kind == bvbs.CouplerNone {
		return
	}
	out := end.Sub(inner).Unit()
	back, aside := end.Sub(out.Scale(2*bendRadius)), out.Left().Scale(bendRadius/2)
	v.Layer(sheet.Look{Tint: true}).AddPolygon(end.Add(aside), back.Add(aside), back.Sub(aside), end.Sub(aside))
	v.Beside(end, out, name)
}

func drawMesh(w *sheet.Writer, v *sheet.View, r *schedule.Row) {
	const pitch, length, width = 10, 100, 30
	grid := v.Layer(sheet.Look{Weight: drawing.Thin})
	for x := pitch / 2.0; x < length; x += pitch {
		grid.AddLine(geom.Vec2{X: x}, geom.Vec2{X: x, Y: width})
	}
	for y := pitch / 2.0; y < width; y += pitch {
		grid.AddLine(geom.Vec2{Y: y}, geom.Vec2{X: length, Y: y})
	}
	v.Beside(geom.Vec2{X: length / 2, Y: width}, geom.Vec2{Y: 1}, w.Length(r.CutLength))
	v.Beside(geom.Vec2{X: length, Y: width / 2}, geom.Vec2{X: 1}, w.Length(r.Width))
}

func drawGirder(w *sheet.Writer, v *sheet.View, r *schedule.Row) {
	const slopes, step, height = 12, 8, 8
	var diagonals []geom.Vec2
	for i := range slopes + 1 {
		diagonals = append(diagonals, geom.Vec2{X: float64(i * step), Y: float64(i % 2 * height)})
	}
	v.Layer(sheet.Look{Weight: drawing.Thin}).AddLine(diagonals...)
	for _, y := range [...]float64{0, height} {
		v.Layer(barLook).AddLine(geom.Vec2{Y: y}, geom.Vec2{X: slopes * step, Y: y})
	}
	v.Beside(geom.Vec2{X: slopes * step / 2, Y: height}, geom.Vec2{Y: 1}, w.Length(r.CutLength))
}
