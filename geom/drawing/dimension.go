package drawing

import (
	"cmp"

	"github.com/fabkit/fabkit/geom"
)

// The measures of a dimension, in text heights.
const (
	firstRow    = 2.4
	rowPitch    = 2.4
	overshoot   = 0.4
	textLift    = 0.4
	tickReach   = 0.3
	witnessGap  = 0.3
	readingBias = 1e-9 // keeps a vertical text from turning over by rounding
)

// outward returns the unit vector from the points towards the dimension line.
func (dim Dimension) outward() geom.Vec2 {
	switch dim.Side {
	case Below:
		return geom.Vec2{Y: -1}
	case Above:
		return geom.Vec2{Y: 1}
	case Left:
		return geom.Vec2{X: -1}
	case Right:
		return geom.Vec2{X: 1}
	}
	return dim.To.Sub(dim.From).Unit().Left()
}

// drawOn adds the dimension as lines and text. One of no length is left out.
func (dim Dimension) drawOn(l *Layer, textHeight float64) {
	out := dim.outward()
	level := max(dim.From.Dot(out), dim.To.Dot(out)) + dim.Offset + (firstRow+rowPitch*float64(dim.Row))*textHeight
	a := dim.From.Add(out.Scale(level - dim.From.Dot(out)))
	b := dim.To.Add(out.Scale(level - dim.To.Dot(out)))
	length := b.Sub(a).Length()
	if length < resolution {
		return
	}
	along := b.Sub(a).Unit()
	if along.X < -readingBias || along.X <= readingBias && along.Y < 0 {
		along = along.Neg() // text reads from below or from the right
	}
	up := along.Left()

	l.AddLine(a, b)
	tick := along.Add(up).Scale(tickReach * textHeight)
	for _, end := range [2][2]geom.Vec2{{dim.From, a}, {dim.To, b}} {
		l.AddLine(end[0].Add(out.Scale(witnessGap*textHeight)), end[1].Add(out.Scale(overshoot*textHeight)))
		l.AddLine(end[1].Sub(tick), end[1].Add(tick))
	}

	text := Text{Value: cmp.Or(dim.Text, FormatLength(length)), Align: AlignCentre, Angle: along.Angle()}
	text.At = a.Add(b).Scale(0.5).Add(up.Scale(textLift * textHeight))
	if width := TextWidth(text.Value, textHeight); width > length {
		text.At = text.At.Add(along.Scale((length+width)/2 + textLift*textHeight)) // no room between the lines
	}
	l.AddText(text)
}
