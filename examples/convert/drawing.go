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
	load := func(draw drawer[D]) func(io.Reader, *fabkit.Options) (*drawing.Drawing, error) {
		return func(r io.Reader, opts *fabkit.Options) (*drawing.Drawing, error) {
			doc, err := decode(r, opts)
			if err != nil {
				return nil, err
			}
			return draw(doc, opts)
		}
	}
	conversions[route{from, "svg"}] = via(load(svg), drawing.EncodeSVG)
	conversions[route{from, "dxf"}] = via(load(dxf), drawing.EncodeDXF)
}
