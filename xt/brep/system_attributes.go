package brep

import "strings"

// Name returns the entity's own name (SDL/TYSA_UNAME, or else SDL/TYSA_NAME), or "".
func (e Entity) Name() string {
	for _, identifier := range [...]string{"SDL/TYSA_UNAME", "SDL/TYSA_NAME"} {
		if name := strings.TrimRight(e.Attribute(identifier).Text(0), "\x00"); name != "" {
			return name
		}
	}
	return ""
}

// Colour is red, green and blue, each from 0 to 1.
type Colour struct{ R, G, B float64 }

// Colour returns the entity's own colour: SDL/TYSA_COLOUR on a face or edge,
// and SDL/TYSA_COLOUR_2 on a part or instance.
func (e Entity) Colour() (Colour, bool) {
	for _, identifier := range [...]string{"SDL/TYSA_COLOUR", "SDL/TYSA_COLOUR_2"} {
		if rgb := e.Attribute(identifier).reals(0); len(rgb) >= 3 && usableVec(vec(rgb)) {
			return Colour{clampShare(rgb[0]), clampShare(rgb[1]), clampShare(rgb[2])}, true
		}
	}
	return Colour{}, false
}

// Transparency returns the entity's own, from 0 for opaque to 1:
// SDL/TYSA_TRANSLUCENCY on a face, SDL/TYSA_TRANSLUCENCY_2 on a part or
// instance, or else SDL/TYSA_TRANSPARENCY.
func (e Entity) Transparency() (float64, bool) {
	for _, identifier := range [...]string{"SDL/TYSA_TRANSLUCENCY", "SDL/TYSA_TRANSLUCENCY_2", "SDL/TYSA_TRANSPARENCY"} {
		a := e.Attribute(identifier)
		if values := a.reals(0); len(values) > 0 && usable(values[0]) {
			return clampShare(values[0]), true
		}
		if values := a.Ints(0); len(values) > 0 {
			return clampShare(float64(values[0])), true
		}
	}
	return 0, false
}

// Invisible reports whether a part or instance is marked as hidden (SDL/TYSA_INVISIBLE).
func (e Entity) Invisible() bool { return !e.Attribute("SDL/TYSA_INVISIBLE").IsNull() }

// Density is mass by volume on a body or region, by area on a face and by
// length on an edge. On a vertex it is a mass.
type Density struct {
	Value float64
	Units string // as the application wrote them; mostly empty, which by custom is kilograms and metres
}

// Density returns the entity's own density (SDL/TYSA_DENSITY and its kin for a
// region, face, edge and vertex). A solid region without one has its body's.
func (e Entity) Density() (Density, bool) {
	for a := range e.Attributes() {
		switch string(a.Definition().identifier()) {
		case "SDL/TYSA_DENSITY", "SDL/TYSA_REGION_DENSITY", "SDL/TYSA_FACE_DENSITY", "SDL/TYSA_EDGE_DENSITY", "SDL/TYSA_VERTEX_DENSITY":
			if values := a.reals(0); len(values) > 0 && usable(values[0]) {
				return Density{values[0], a.Text(1)}, true
			}
		}
	}
	return Density{}, false
}

// Layer is the drawing layer of a part or instance.
type Layer struct {
	Number, Name string
	Data         string // the application's own
	Hidden       bool
}

// Layer returns the entity's own layer (SDL/TYSA_LAYER).
func (e Entity) Layer() (Layer, bool) {
	a := e.Attribute("SDL/TYSA_LAYER")
	hidden := a.Ints(3)
	return Layer{a.Text(0), a.Text(1), a.Text(2), len(hidden) > 0 && hidden[0] != 0}, !a.IsNull()
}

// ScaleFactor returns the part's SDL/TYSA_SCALE_FACTOR, from -6 to 3. At 0, as
// without one, the unit is the metre. The reference does not define the other
// values, so this package never applies them, and [Model.Check] reports them.
func (p Part) ScaleFactor() (int, bool) {
	if values := p.Attribute("SDL/TYSA_SCALE_FACTOR").Ints(0); len(values) > 0 {
		return values[0], true
	}
	return 0, false
}
