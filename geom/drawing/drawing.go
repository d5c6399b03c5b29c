// Package drawing is a layered 2D drawing with true arcs and text, written as
// SVG or DXF.
//
//	d := new(drawing.Drawing)
//	holes := d.Layer("HOLES", drawing.Style{Colour: drawing.Red})
//	holes.AddCircle(geom.Vec2{X: 40, Y: 30}, 9)
//	d.TitleBlock = []drawing.Field{{Label: "Mark", Value: "P1"}}
//	err := drawing.EncodeSVG(w, d, nil)
//
// Lengths are millimetres at full size and angles degrees, anticlockwise. X
// runs to the right and Y up. Text, line widths, dashes and dimensions take
// their size from the drawing's extent, so that a washer and a wall both fill a
// page and stay legible.
//
// Package sheet lays drawings out on paper, package pdf prints the pages, and
// package raster writes PNG. The packages dstvgeom,
// pxmlgeom, wupgeom and sawgeom make drawings of parts.
package drawing

import (
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/planar"
)

// Drawing is a stack of layers. The zero value is an empty drawing.
type Drawing struct {
	Title  string   `json:",omitzero"` // the name of the document; it is not drawn
	Layers []*Layer // from the bottom up

	// TitleBlock is drawn as a table below everything else, on the layer
	// TITLE. Fields without a value are left out.
	TitleBlock []Field `json:",omitempty"`

	// TextHeight is the height of capitals in ordinary text, and the measure of
	// line widths, dashes and dimensions. If it is 0, [TextHeightFor] gives it.
	TextHeight float64 `json:",omitzero"`

	// Paper, if set, makes the drawing a page of this size, with its lower left
	// corner at the origin. It is then shown at its true size, without a margin.
	Paper geom.Vec2 `json:",omitzero"`
}

// Field is one cell of a title block.
type Field struct {
	Label, Value string
}

// Layer holds things of one kind, drawn in one style. An empty layer is not written.
type Layer struct {
	Name       string
	Style      Style
	Shapes     []Shape     `json:",omitempty"`
	Circles    []Circle    `json:",omitempty"`
	Crosses    []geom.Vec2 `json:",omitempty"` // places without a size: small crosses in SVG, points in DXF
	Texts      []Text      `json:",omitempty"`
	Dimensions []Dimension `json:",omitempty"`
}

// Shape is a line of straight pieces and arcs, or an area if it is closed.
type Shape struct {
	Path     geom.Path
	Openings []geom.Path `json:",omitempty"` // closed paths that the fill leaves out
}

// Circle is a full circle.
type Circle struct {
	Centre geom.Vec2
	Radius float64
}

// Text is one line of text. It may hold any characters: control characters are
// shown as blanks, and what follows the 250th character as three dots.
type Text struct {
	At     geom.Vec2 // on the baseline, or half-way up the capitals if Middle is set
	Value  string
	Height float64 `json:",omitzero"` // of capitals; 0 for the drawing's TextHeight
	Angle  float64 `json:",omitzero"`
	Align  Align   `json:",omitzero"`
	Middle bool    `json:",omitzero"`
}

// Align says which part of a text lies at its position.
type Align string

// The alignments.
const (
	AlignLeft   Align = ""
	AlignCentre Align = "centre"
	AlignRight  Align = "right"
)

// Dimension shows the distance between two points. Both formats get it as plain
// lines and text, which every program shows alike.
type Dimension struct {
	From, To geom.Vec2
	Side     Side    `json:",omitzero"`
	Row      int     `json:",omitzero"` // 0 is nearest; each further row clears the text of the one before
	Offset   float64 `json:",omitzero"` // a further distance from the points, to clear what lies between
	Text     string  `json:",omitzero"` // "" for the distance, to a tenth of a millimetre
}

// Side says where a dimension's line lies, and so what it measures.
type Side string

// The sides of a dimension.
const (
	Aligned Side = ""      // the true distance, on the left of the way from From to To
	Below   Side = "below" // the distance in X, below the lower point
	Above   Side = "above" // the distance in X, above the higher point
	Left    Side = "left"  // the distance in Y, left of both points
	Right   Side = "right" // the distance in Y, right of both points
)

// Layer returns the layer with this name. If there is none, it adds one in the
// given style on top of the others.
func (d *Drawing) Layer(name string, style Style) *Layer {
	for _, l := range d.Layers {
		if l != nil && l.Name == name {
			return l
		}
	}
	l := &Layer{Name: name, Style: style}
	d.Layers = append(d.Layers, l)
	return l
}

// AddPath adds a shape. It keeps the paths, and does not copy them.
func (l *Layer) AddPath(path geom.Path, openings ...geom.Path) {
	l.Shapes = append(l.Shapes, Shape{Path: path, Openings: openings})
}

// AddLine adds an open line through the points.
func (l *Layer) AddLine(points ...geom.Vec2) { l.AddPath(planar.Polyline(false, points...)) }

// AddPolygon adds a closed line through the points.
func (l *Layer) AddPolygon(points ...geom.Vec2) { l.AddPath(planar.Polyline(true, points...)) }

// AddBox adds a rectangle.
func (l *Layer) AddBox(b geom.Box2) { l.AddPath(geom.Rectangle(nil, b)) }

// AddCircle adds a circle.
func (l *Layer) AddCircle(centre geom.Vec2, radius float64) {
	l.Circles = append(l.Circles, Circle{centre, radius})
}

// AddCross marks a place, such as a nail or a punch mark.
func (l *Layer) AddCross(at geom.Vec2) { l.Crosses = append(l.Crosses, at) }

// AddText adds a text.
func (l *Layer) AddText(t Text) { l.Texts = append(l.Texts, t) }

// AddDimension adds a dimension.
func (l *Layer) AddDimension(dim Dimension) { l.Dimensions = append(l.Dimensions, dim) }

func (l *Layer) size() int {
	if l == nil {
		return 0
	}
	return len(l.Shapes) + len(l.Circles) + len(l.Crosses) + len(l.Texts) + len(l.Dimensions)
}
