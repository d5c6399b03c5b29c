package main

import (
	"io"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom/drawing"
)

// drawer makes a drawing of a document.
type drawer[D any] = func(D, *fabkit.Options) (*drawing.Drawing, error)

// registerDrawings lets a format become svg and dxf. The two drawers may be the same.
func registerDrawings[D any](from fabkit.Format, decode func(io.Reader, *fabkit.Options) (D, error), svg, dxf drawer[D]) {
	conversions[route{from, "svg"}] = viaDrawing(decode, svg, drawing.WriteSVG)
	conversions[route{from, "dxf"}] = viaDrawing(decode, dxf, drawing.WriteDXF)
}

func viaDrawing[D any](decode func(io.Reader, *fabkit.Options) (D, error), draw drawer[D], write func(io.Writer, *drawing.Drawing) error) conversion {
	return func(j *job) (output, error) {
		doc, err := decode(j.in, &j.read)
		if err != nil {
			return nil, err
		}
		d, err := draw(doc, &j.write)
		return func(w io.Writer) error { return write(w, d) }, err
	}
}
