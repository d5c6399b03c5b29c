// Package plates joins Parasolid to the machine formats, none of which may
// import another: flat plates to DSTV parts and saw lists, and back.
package plates

import (
	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/dstv/dstvgeom"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/extrude"
)

// Solid returns a DSTV plate as a Parasolid solid that is named by its mark. A
// finding names whatever is not cut square through it. It fails for a part that
// is no plate.
func Solid(part *dstv.Part, opts *fabkit.Options) (*xt.Document, error) {
	plate, err := dstvgeom.PlateOf(part, opts)
	if err != nil {
		return nil, err
	}
	return extrude.Solid(extrude.Prism{Name: part.Header.Mark(), Outline: plate.Outline, Holes: plate.Openings, Height: plate.Thickness}, opts)
}
