package anyfile

import (
	"io"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/pxml"
	"github.com/fabkit/fabkit/pxml/pxmlbvbs"
	"github.com/fabkit/fabkit/pxml/pxmlgeom"
)

var pxmlFormat = format{
	decode: func(c *call, r io.Reader) (err error) {
		c.PXML, err = pxml.Decode(r, c.reading())
		return err
	},
	hasNoModel: func(f *File) bool { return f.PXML == nil },
	rules:      func(c *call) ([]fabkit.Finding, error) { return c.PXML.ValidateContext(c.ctx, c.options.Limits) },
	facts:      summarisePXML,
	stream:     streamPXML,
	routes: slices.Concat([]route{
		{target: PXML, write: via(precastDocument, pxml.Encode), stakes: rewritten},
		{target: JSON, write: via(precastDocument, encodeJSON)},
		{target: ABS, write: via(precastBars, bvbs.Encode), stakes: converted},
	}, drawingRoutes(precastPlan, nil), meshRoutes(precastMesh, nil)),
}

func precastDocument(c *call) (*pxml.Document, error) { return c.PXML, nil }

func precastBars(c *call) (*bvbs.Document, error) { return pxmlbvbs.ToBVBS(c.PXML, c.reading()) }

func precastPlan(c *call) (*drawing.Drawing, error) {
	return pxmlgeom.DrawingContext(c.ctx, c.PXML, c.reading())
}

func precastMesh(c *call) (*mesh.Scene, error) {
	return pxmlgeom.MeshContext(c.ctx, c.PXML, c.reading())
}
