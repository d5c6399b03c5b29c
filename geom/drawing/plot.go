package drawing

import (
	"encoding/hex"
	"image/color"
	"iter"
	"math"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
)

// Plot is a drawing reduced to lines, areas and text, for a writer of pictures.
type Plot struct {
	Page geom.Box2
	Pens []Pen // from the bottom up
}

// Pen is what one layer puts on a [Plot]. Lines have round ends and corners.
type Pen struct {
	Colour color.NRGBA
	Fill   color.NRGBA // of closed shapes; zero for none
	Width  float64
	Dashes []float64 // the lengths of dashes and gaps in turn; nil for a solid line

	// Shapes include the circles and crosses. Each lasts until the next is yielded.
	Shapes iter.Seq[Shape]

	// Texts have their Height set, and stand on their baseline. One that is wider
	// than [TextWidth] in the font at hand should be narrowed to it.
	Texts []Text
}

// Plot returns what [EncodeSVG] would show, and fails where that does.
func (d *Drawing) Plot(opts *fabkit.Options) (*Plot, error) {
	s, err := newFlat(d, opts)
	if err != nil {
		return nil, err
	}
	plot := &Plot{Page: s.page()}
	for _, l := range s.layers {
		plot.Pens = append(plot.Pens, penOf(l, s.textHeight))
	}
	return plot, nil
}

// penOf uses up a layer of a flat drawing.
func penOf(l *Layer, textHeight float64) Pen {
	width, _ := l.Style.Weight.width()
	pen := Pen{Colour: l.Style.Colour.rgb(1), Width: width * textHeight, Dashes: l.Style.Line.dashes(textHeight), Texts: l.Texts}
	pen.Shapes = shapesOf(l, crossReach*textHeight)
	if fill := l.Style.Fill; fill != "" {
		pen.Fill = fill.rgb(fill.opacity())
	}
	for i := range pen.Texts {
		t := &pen.Texts[i]
		t.At, t.Middle = t.baseline(), false
	}
	return pen
}

// shapesOf makes circles and crosses one at a time, since all at once they would
// take many times the memory of the layer.
func shapesOf(l *Layer, reach float64) iter.Seq[Shape] {
	return func(yield func(Shape) bool) {
		for _, s := range l.Shapes {
			if !yield(s) {
				return
			}
		}
		for _, c := range l.Circles {
			if !yield(Shape{Path: geom.Circle(nil, c.Centre, c.Radius)}) {
				return
			}
		}
		ends := make([]geom.Vertex, 2)
		for _, p := range l.Crosses {
			for _, arm := range [...]geom.Vec2{{X: reach}, {Y: reach}} {
				ends[0].Point, ends[1].Point = p.Sub(arm), p.Add(arm)
				if !yield(Shape{Path: geom.Path{Vertices: ends}}) {
					return
				}
			}
		}
	}
}

func (c Colour) rgb(opacity float64) color.NRGBA {
	text, _ := c.ink()
	channels, _ := hex.DecodeString(text[1:]) // ink returns only valid text
	return color.NRGBA{R: channels[0], G: channels[1], B: channels[2], A: uint8(math.Round(255 * opacity))}
}

// CodeMissingGlyph is a finding of packages pdf and raster.
const CodeMissingGlyph fabkit.Code = "drawing.missing-glyph" // the font lacks a character, which shows as a stand-in
