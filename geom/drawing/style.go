package drawing

// Style is how a layer is drawn. The zero value is a solid black line.
type Style struct {
	Colour Colour    `json:",omitzero"` // of lines and text; black if not set
	Line   LineStyle `json:",omitzero"`
	Weight Weight    `json:",omitzero"`

	// Fill, if set, tints closed shapes and circles in SVG; what lies below
	// shows through. DXF gets no fills, which cutting programs would take for
	// geometry.
	Fill Colour `json:",omitzero"`
}

// Colour is one of the colours that SVG and every DXF program have in common.
type Colour string

// The colours.
const (
	Black   Colour = "black" // white in a CAD program with a dark background
	Grey    Colour = "grey"
	Red     Colour = "red"
	Orange  Colour = "orange"
	Yellow  Colour = "yellow"
	Green   Colour = "green"
	Cyan    Colour = "cyan"
	Blue    Colour = "blue"
	Magenta Colour = "magenta"
	Brown   Colour = "brown"
	White   Colour = "white" // as a fill it hides what lies below
)

// ink returns the colour for SVG and its AutoCAD colour index.
func (c Colour) ink() (rgb string, index int) {
	switch c {
	case Grey:
		return "#6e7781", 8
	case Red:
		return "#cf222e", 1
	case Orange:
		return "#e16f00", 30
	case Yellow:
		return "#c9a400", 2
	case Green:
		return "#1a7f37", 3
	case Cyan:
		return "#0891b2", 4
	case Blue:
		return "#0b57d0", 5
	case Magenta:
		return "#b0269f", 6
	case Brown:
		return "#8a5a2b", 34
	case White:
		return "#ffffff", 255
	}
	return "#000000", 7
}

// opacity returns how much of what lies below the colour hides as a fill.
func (c Colour) opacity() float64 {
	if c == White {
		return 1
	}
	return 0.16
}

// LineStyle is a pattern of dashes.
type LineStyle string

// The line styles.
const (
	Solid   LineStyle = ""
	Dashed  LineStyle = "dashed"   // hidden edges
	Dotted  LineStyle = "dotted"   // rows of marks
	DashDot LineStyle = "dash-dot" // axes and bend lines
)

// pattern returns the DXF name of the style, and the lengths of its dashes and
// gaps in text heights.
func (s LineStyle) pattern() (name string, lengths []float64) {
	switch s {
	case Dashed:
		return "DASHED", []float64{0.6, 0.35}
	case Dotted:
		return "DOT", []float64{0.08, 0.25}
	case DashDot:
		return "DASHDOT", []float64{1.4, 0.3, 0.1, 0.3}
	}
	return "Continuous", nil
}

// dashes returns the pattern at its size in a drawing.
func (s LineStyle) dashes(textHeight float64) []float64 {
	_, lengths := s.pattern()
	for i := range lengths {
		lengths[i] *= textHeight
	}
	return lengths
}

// Weight is the width of a line.
type Weight string

// The weights.
const (
	Medium Weight = ""
	Thin   Weight = "thin"
	Thick  Weight = "thick"
)

// width returns the width in text heights, and in hundredths of a millimetre on paper.
func (w Weight) width() (relative float64, plotted int) {
	switch w {
	case Thin:
		return 0.05, 18
	case Thick:
		return 0.14, 50
	}
	return 0.09, 25
}
