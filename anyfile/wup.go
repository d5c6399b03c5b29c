package anyfile

import (
	"io"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/wup"
	"github.com/fabkit/fabkit/wup/wupgeom"
)

var wupFormat = format{
	decode: func(c *call, r io.Reader) (err error) {
		c.WUP, err = wup.Decode(r, c.reading())
		return err
	},
	hasNoModel: func(f *File) bool { return f.WUP == nil },
	rules:      func(c *call) ([]fabkit.Finding, error) { return c.WUP.Validate(), nil },
	production: checkWall,
	facts:      summariseWUP,
	document:   wallDocument,
	routes: slices.Concat([]route{
		{target: WUP, write: via(wall, wup.Encode), stakes: rewritten},
		{target: JSON, write: via(wall, encodeJSON)},
		{target: CSV, write: via(wallList, wupgeom.EncodeCSV)},
	}, drawingRoutes(wallDrawing, nil), meshRoutes(wallMesh, nil)),
}

func wall(c *call) (*wup.Element, error) { return c.WUP, nil }

func checkWall(c *call) ([]fabkit.Finding, error) {
	return wupgeom.CheckContext(c.ctx, c.WUP, c.options.Clearances, c.reading())
}

func wallDrawing(c *call) (*drawing.Drawing, error) {
	return wupgeom.DrawingContext(c.ctx, c.WUP, c.reading())
}

func wallDocument(c *call, opts *sheet.Options) sheet.Document {
	return wupgeom.Document(c.ctx, c.WUP, opts)
}

func wallMesh(c *call) (*mesh.Scene, error) {
	return wupgeom.MeshContext(c.ctx, c.WUP, c.options.Clearances, c.reading())
}

func wallList(c *call) (*wupgeom.List, error) { return wupgeom.ListOf(c.WUP, c.reading()) }
