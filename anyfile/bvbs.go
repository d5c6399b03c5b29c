package anyfile

import (
	"io"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/bending/bvbsgeom"
	"github.com/fabkit/fabkit/bending/schedule"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/pxml"
	"github.com/fabkit/fabkit/pxml/pxmlbvbs"
)

var bvbsFormat = format{
	decode: func(c *call, r io.Reader) (err error) {
		c.BVBS, err = bvbs.Decode(r, c.reading())
		return err
	},
	hasNoModel: func(f *File) bool { return f.BVBS == nil },
	rules:      func(c *call) ([]fabkit.Finding, error) { return c.BVBS.ValidateContext(c.ctx) },
	facts:      summariseBVBS,
	stream:     streamBVBS,
	document:   barDocument,
	noDocument: withoutItems,
	routes: slices.Concat([]route{
		{target: ABS, write: via(barListForMachine, bvbs.Encode), stakes: rewritten},
		{target: JSON, write: via(barList, encodeJSON)},
		{target: PXML, write: via(barListAsPXML, pxml.Encode), stakes: converted, obstacle: withoutItems},
		{target: CSV, write: via(barSchedule, schedule.EncodeCSV), obstacle: withoutItems},
	}, drawingRoutes(barSketches, withoutItems), meshRoutes(barSolids, withoutShapes)),
}

func barList(c *call) (*bvbs.Document, error) { return c.BVBS, nil }

func barListForMachine(c *call) (*bvbs.Document, error) {
	if c.output.ASCII {
		return c.BVBS.ToASCII(c.reading()), nil
	}
	return c.BVBS, nil
}

func barListAsPXML(c *call) (*pxml.Document, error) {
	return pxmlbvbs.ToPXMLContext(c.ctx, c.BVBS, c.reading())
}

func barSchedule(c *call) ([]schedule.Row, error) {
	return schedule.FromBVBSContext(c.ctx, c.BVBS, c.reading())
}

func barSketches(c *call) (*drawing.Drawing, error) {
	return bvbsgeom.DrawingContext(c.ctx, c.BVBS, c.reading())
}

func barDocument(c *call, opts *sheet.Options) sheet.Document {
	return bvbsgeom.Document(c.ctx, c.BVBS, opts)
}

func barSolids(c *call) (*mesh.Scene, error) { return bvbsgeom.MeshContext(c.ctx, c.BVBS, c.reading()) }

func withoutShapes(c *call) error {
	for i := range c.BVBS.Items {
		if bvbsgeom.HasSolid(&c.BVBS.Items[i]) {
			return nil
		}
	}
	return lacking("bar, mesh or girder with a shape in the file")
}

func withoutItems(c *call) error {
	if len(c.BVBS.Items) == 0 {
		return lacking("item in the file")
	}
	return nil
}
