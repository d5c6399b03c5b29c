package sheet

import (
	"strings"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
)

// View is a drawing in millimetres at full size. It is shown at the largest
// standard scale that fits, which is stated beside its title.
type View struct {
	Title string
	Notes string // stand below the view; a line feed starts a new line

	// Share is the most that the view should take of a page's width and height,
	// from 0 to 1, where 0 means all. A view with many dimensions may take more.
	Share geom.Vec2

	// Break lets long stretches of X in which nothing happens be shortened, so
	// that a slender part gets a larger scale. Dimensions keep their true values.
	Break bool

	// FromBehind says that the caller has negated X, to show the far side of a
	// part. Ordinates then give the part's own X, which runs to the left.
	FromBehind bool

	layers     []*viewLayer
	dimensions []dimensionRow
	labels     []label
}

type viewLayer struct {
	drawing.Layer
	look Look
}

// Look is how things of one kind are told from others, in black and white.
type Look struct {
	Legend string // if set, the look is explained by this text below the view
	Line   drawing.LineStyle
	Weight drawing.Weight
	Tint   bool   // closed shapes are light grey
	Hatch  bool   // closed shapes have thin sloping lines
	Symbol Symbol // stands at each of the layer's Crosses
}

// Symbol is a small sign of a fixed size on paper.
type Symbol int

// The symbols.
const (
	Plus Symbol = iota
	Saltire
	Dot
	Ring
	Square
	Triangle
)

// Layer returns the layer for the shapes, circles and crosses of a look. Text
// and dimensions are added to the view itself.
func (v *View) Layer(look Look) *drawing.Layer {
	for _, l := range v.layers {
		if l.look == look {
			return &l.Layer
		}
	}
	l := &viewLayer{look: look}
	v.layers = append(v.layers, l)
	return &l.Layer
}

// Chain adds the distances between neighbouring points, along the side Below,
// Above, Left or Right. The rows of a side lie outwards in the order of the calls.
// The title, which may be empty, says in a word or two what is measured.
func (v *View) Chain(side drawing.Side, title string, points ...geom.Vec2) {
	v.dimensions = append(v.dimensions, dimensionRow{side: side, title: title, points: points})
}

// Running is Chain for the distance of each point from an origin. If points lie
// both ways from it, those to the left or below are negative.
func (v *View) Running(side drawing.Side, title string, origin geom.Vec2, points ...geom.Vec2) {
	v.dimensions = append(v.dimensions, dimensionRow{side: side, title: title, running: true, points: append([]geom.Vec2{origin}, points...)})
}

// Ordinates is Running from the origin of the view's coordinates, which need not
// be in sight. It suits a view that shows only a stretch of a part.
func (v *View) Ordinates(side drawing.Side, title string, points ...geom.Vec2) {
	v.dimensions = append(v.dimensions, dimensionRow{side: side, title: title, running: true, ordinates: true, points: points})
}

// xSign takes an X of the view to that of the part.
func (v *View) xSign() float64 {
	if v.FromBehind {
		return -1
	}
	return 1
}

// Label adds a text with a leader to a place. It is put where it covers the least.
func (v *View) Label(at geom.Vec2, text string) {
	v.addLabel(label{at: at, text: text, pointing: true})
}

// Tag adds a text on a place, upright if the direction along is nearer to Y than
// to X. It gets a leader only if it has to be moved, or if upright it would hide
// most of the height of the view.
func (v *View) Tag(at, along geom.Vec2, text string) {
	v.addLabel(label{at: at, text: text, upright: along.Y*along.Y > along.X*along.X})
}

// Beside is Tag for a level text that stands next to a place, in a direction.
func (v *View) Beside(at, direction geom.Vec2, text string) {
	v.addLabel(label{at: at, text: text, toward: direction.Unit()})
}

func (v *View) addLabel(l label) {
	if strings.TrimSpace(l.text) != "" {
		v.labels = append(v.labels, l)
	}
}

func (v *View) bounds() geom.Box2 {
	var d drawing.Drawing
	for _, l := range v.layers {
		d.Layers = append(d.Layers, &l.Layer)
	}
	bounds := d.Bounds()
	for _, row := range v.dimensions {
		for _, p := range row.points {
			bounds = bounds.Extend(p)
		}
	}
	for _, l := range v.labels {
		bounds = bounds.Extend(l.at)
	}
	return bounds
}
