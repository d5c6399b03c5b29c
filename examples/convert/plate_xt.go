package main

import (
	"io"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/dstv/dstvgeom"
	"github.com/fabkit/fabkit/dstv/xnc"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/extrude"
)

func init() {
	conversions[route{fabkit.DSTV, "x_t"}] = via(asPlateSolid(dstv.Decode), encodeTextXT)
	conversions[route{fabkit.DSTV, "x_b"}] = via(asPlateSolid(dstv.Decode), encodeBinaryXT)
	conversions[route{fabkit.XNC, "x_t"}] = via(asPlateSolid(xnc.Decode), encodeTextXT)
	conversions[route{fabkit.XNC, "x_b"}] = via(asPlateSolid(xnc.Decode), encodeBinaryXT)
}

// asPlateSolid makes a decoder of steel parts into one of solids. It fails for
// a part that is no plate.
func asPlateSolid(decode func(io.Reader, *fabkit.Options) (*dstv.Part, error)) func(io.Reader, *fabkit.Options) (*xt.Document, error) {
	return func(r io.Reader, opts *fabkit.Options) (*xt.Document, error) {
		part, err := decode(r, opts)
		if err != nil {
			return nil, err
		}
		plate, err := dstvgeom.PlateOf(part, opts)
		if err != nil {
			return nil, err
		}
		return extrude.Solid(extrude.Prism{Name: part.Header.Mark(), Outline: plate.Outline, Holes: plate.Openings, Height: plate.Thickness}, opts)
	}
}
