package drawing

import (
	"bufio"
	"html"
	"io"
	"math"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
)

// EncodeSVG writes a drawing as SVG 1.1 in UTF-8, on a white page that fits it.
// One user unit is a millimetre, and Y is negated, as it runs down in SVG. Each
// layer is a group whose data-layer attribute holds its name.
//
// A number that is not finite is an error, and then nothing is written. Of
// opts, which may be nil, only Limits.Records counts, for the things drawn.
func EncodeSVG(w io.Writer, d *Drawing, opts *fabkit.Options) error {
	s, err := newFlat(d, opts)
	if err != nil {
		return err
	}
	out := &svgWriter{out: bufio.NewWriter(w), textHeight: s.textHeight}
	out.open(s.page(), s.isPaper())
	if d != nil && d.Title != "" {
		out.put("<title>", html.EscapeString(plain(d.Title)), "</title>\n")
	}
	out.background(s.page())
	for _, l := range s.layers {
		out.layer(l)
	}
	out.put("</svg>\n")
	return out.out.Flush()
}

// svgWriter leaves errors to its bufio.Writer, which keeps the first.
type svgWriter struct {
	out        *bufio.Writer
	textHeight float64
	vertices   []geom.Vertex
}

// hasFailed lets an encoder stop early once nothing more can be written.
func hasFailed(out *bufio.Writer) bool {
	_, err := out.Write(nil)
	return err != nil
}

func (w *svgWriter) put(texts ...string) {
	for _, text := range texts {
		w.out.WriteString(text)
	}
}

// numbers writes lead, and then the values with blanks between them.
func (w *svgWriter) numbers(lead string, values ...float64) {
	w.put(lead)
	for i, v := range values {
		if i > 0 {
			w.put(" ")
		}
		w.out.Write(appendRounded(w.out.AvailableBuffer(), v, 1e4))
	}
}

func (w *svgWriter) attribute(name string, values ...float64) {
	w.put(" ", name)
	w.numbers(`="`, values...)
	w.put(`"`)
}

func (w *svgWriter) open(page geom.Box2, trueSize bool) {
	const longSidePixels = 1400
	size := page.Size()
	scale := longSidePixels / max(size.X, size.Y)
	w.put(`<?xml version="1.0" encoding="UTF-8"?>`, "\n", `<svg xmlns="http://www.w3.org/2000/svg"`)
	if trueSize {
		w.numbers(` width="`, size.X)
		w.numbers(`mm" height="`, size.Y)
		w.put(`mm"`)
	} else {
		w.attribute("width", max(1, math.Round(size.X*scale)))
		w.attribute("height", max(1, math.Round(size.Y*scale)))
	}
	w.attribute("viewBox", page.Min.X, -page.Max.Y, size.X, size.Y)
	w.put(` font-family="Arial, Helvetica, sans-serif" stroke-linecap="round" stroke-linejoin="round" fill-rule="evenodd" xml:space="preserve">`, "\n")
}

func (w *svgWriter) background(page geom.Box2) {
	page = page.Grow(w.textHeight) // also covers what rounding to pixels adds
	w.put("<rect")
	w.attribute("x", page.Min.X)
	w.attribute("y", -page.Max.Y)
	w.attribute("width", page.Size().X)
	w.attribute("height", page.Size().Y)
	w.put(` fill="#ffffff"/>`, "\n")
}

func (w *svgWriter) layer(l *Layer) {
	colour, _ := l.Style.Colour.ink()
	w.put(`<g data-layer="`, html.EscapeString(l.Name), `" stroke="`, colour, `"`)
	w.style(l.Style)
	w.put(">\n")
	for _, s := range l.Shapes {
		if hasFailed(w.out) {
			return
		}
		w.shape(s, l.Style.Fill != "")
	}
	for _, c := range l.Circles {
		w.put("<circle")
		w.attribute("cx", c.Centre.X)
		w.attribute("cy", -c.Centre.Y)
		w.attribute("r", c.Radius)
		w.put("/>\n")
	}
	for _, p := range l.Crosses {
		w.cross(p)
	}
	if len(l.Texts) > 0 {
		w.put(`<g stroke="none" fill-opacity="1" fill="`, colour, `">`, "\n")
		for _, t := range l.Texts {
			if hasFailed(w.out) {
				return
			}
			w.text(t)
		}
		w.put("</g>\n")
	}
	w.put("</g>\n")
}

func (w *svgWriter) style(style Style) {
	width, _ := style.Weight.width()
	w.attribute("stroke-width", width*w.textHeight)
	if dashes := style.Line.dashes(w.textHeight); dashes != nil {
		w.attribute("stroke-dasharray", dashes...)
	}
	if style.Fill == "" {
		w.put(` fill="none"`)
	} else {
		fill, _ := style.Fill.ink()
		w.put(` fill="`, fill, `"`)
		w.attribute("fill-opacity", style.Fill.opacity())
	}
}

func (w *svgWriter) shape(s Shape, filled bool) {
	w.put(`<path d="`)
	closed := w.path(s.Path)
	for _, opening := range s.Openings {
		w.path(opening)
	}
	if filled && !closed {
		w.put(`" fill="none`)
	}
	w.put(`"/>`, "\n")
}

func (w *svgWriter) path(p geom.Path) (closed bool) {
	w.vertices, closed = distinct(w.vertices[:0], p)
	if len(w.vertices) < 2 {
		return false
	}
	first := w.vertices[0].Point
	w.numbers("M", first.X, -first.Y)
	for e := range (geom.Path{Vertices: w.vertices, Closed: closed}).Edges() {
		if arc, ok := e.Arc(); ok {
			w.arc(arc, e.To)
		} else if !closed || e.To != first {
			w.numbers("L", e.To.X, -e.To.Y)
		}
	}
	if closed {
		w.put("Z")
	}
	return closed
}

// arc writes pieces of at most 120°. SVG finds the centre from the ends and the
// radius, and near a half circle their rounding would move it visibly.
func (w *svgWriter) arc(arc geom.Arc, end geom.Vec2) {
	clockwise := 0.0
	if arc.Sweep < 0 {
		clockwise = 1
	}
	pieces := math.Ceil(math.Abs(arc.Sweep) / 120)
	for i := 1.0; i < pieces; i++ {
		p := arc.At(i / pieces)
		w.numbers("A", arc.Radius, arc.Radius, 0, 0, clockwise, p.X, -p.Y)
	}
	w.numbers("A", arc.Radius, arc.Radius, 0, 0, clockwise, end.X, -end.Y)
}

func (w *svgWriter) cross(p geom.Vec2) {
	reach := crossReach * w.textHeight
	w.numbers(`<path d="M`, p.X-reach, -p.Y)
	w.numbers("h", 2*reach)
	w.numbers("m", -reach, -reach)
	w.numbers("v", 2*reach)
	w.put(`"/>`, "\n")
}

func (w *svgWriter) text(t Text) {
	at := t.baseline()
	w.put("<text")
	w.attribute("x", at.X)
	w.attribute("y", -at.Y)
	w.attribute("font-size", t.Height/capitalsInEm)
	switch t.Align {
	case AlignCentre:
		w.put(` text-anchor="middle"`)
	case AlignRight:
		w.put(` text-anchor="end"`)
	}
	if t.Angle != 0 {
		w.numbers(` transform="rotate(`, -t.Angle, at.X, -at.Y)
		w.put(`)"`)
	}
	w.put(">", html.EscapeString(t.Value), "</text>\n")
}
