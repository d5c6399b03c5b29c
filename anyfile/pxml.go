package anyfile

import (
	"io"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/bending/schedule"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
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
	document:   precastPages,
	noDocument: withoutElements,
	routes: slices.Concat([]route{
		{target: PXML, write: via(precastDocument, pxml.Encode), stakes: rewritten},
		{target: JSON, write: via(precastDocument, encodeJSON)},
		{target: ABS, write: via(precastBars, bvbs.Encode), stakes: converted, obstacle: withoutSteel},
		{target: CSV, write: via(precastSchedule, schedule.EncodeCSV), obstacle: withoutSteel},
	}, drawingRoutes(precastPlan, withoutElements), meshRoutes(precastMesh, withoutElements)),
}

func precastDocument(c *call) (*pxml.Document, error) { return c.PXML, nil }

func precastBars(c *call) (*bvbs.Document, error) {
	list, err := pxmlbvbs.ToBVBSContext(c.ctx, c.PXML, pxmlbvbs.Settings{ASCII: c.output.ASCII, LooseBars: c.output.LooseBars}, c.reading())
	if err == nil && len(list.Items) == 0 {
		return nil, lacking("bar or girder with pieces in the file")
	}
	return list, err
}

func precastSchedule(c *call) ([]schedule.Row, error) {
	return pxmlbvbs.ScheduleContext(c.ctx, c.PXML, c.reading())
}

func withoutSteel(c *call) error {
	if anySlab(c.PXML, hasSteel) {
		return nil
	}
	return lacking("bar or girder in the file")
}

func withoutElements(c *call) error {
	if anySlab(c.PXML, func(s *pxml.Slab) bool { return hasSteel(s) || len(s.Outlines) > 0 }) {
		return nil
	}
	return lacking("concrete or steel in the file")
}

func hasSteel(s *pxml.Slab) bool {
	return slices.ContainsFunc(s.Steels, func(steel pxml.Steel) bool { return len(steel.Bars)+len(steel.Girders) > 0 })
}

func anySlab(doc *pxml.Document, test func(*pxml.Slab) bool) bool {
	for _, order := range doc.Orders {
		for _, product := range order.Products {
			for i := range product.Slabs {
				if test(&product.Slabs[i]) {
					return true
				}
			}
		}
	}
	return false
}

func precastPlan(c *call) (*drawing.Drawing, error) {
	return pxmlgeom.DrawingContext(c.ctx, c.PXML, c.reading())
}

func precastPages(c *call, opts *sheet.Options) sheet.Document {
	return pxmlgeom.Document(c.ctx, c.PXML, opts)
}

func precastMesh(c *call) (*mesh.Scene, error) {
	return pxmlgeom.MeshContext(c.ctx, c.PXML, c.reading())
}
