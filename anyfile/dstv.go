package anyfile

import (
	"io"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/dstv/dstvgeom"
	"github.com/fabkit/fabkit/dstv/xnc"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/internal/plates"
	"github.com/fabkit/fabkit/xt"
	"golang.org/x/text/encoding/unicode"
)

var dstvFormat = format{
	decode:     decodeSteel,
	hasNoModel: func(f *File) bool { return f.DSTV == nil },
	rules:      func(c *call) ([]fabkit.Finding, error) { return c.DSTV.Validate(), nil },
	facts:      summariseDSTV,
	document:   steelDocument,
	routes: slices.Concat([]route{
		{target: NC1, write: writeNC1, stakes: converted},
		{target: XNC, write: via(steelPart, xnc.Encode), stakes: converted},
		{target: JSON, write: via(steelPart, encodeJSON)},
		svgRoute(steelDrawing, nil),
		{target: DXF, write: writeSteelDXF, stakes: converted},
		{target: CSV, write: via(steelPart, dstvgeom.EncodeCSV)},
		{target: XT, write: via(plateSolid, encodeTextXT), stakes: converted, obstacle: noPlate},
		{target: STEP, write: writePlateAsSTEP, stakes: converted, obstacle: noPlate},
		{target: XB, write: via(plateSolid, encodeBinaryXT), stakes: converted, obstacle: noPlate},
	}, meshRoutes(steelMesh, nil)),
}

func decodeSteel(c *call, r io.Reader) (err error) {
	if c.Format == fabkit.XNC {
		c.DSTV, err = xnc.Decode(r, c.reading())
	} else {
		c.DSTV, err = dstv.Decode(r, c.reading())
	}
	return err
}

func steelPart(c *call) (*dstv.Part, error) { return c.DSTV, nil }

// writeNC1 gives a part from XML the encoding of Options, since XML names its
// own. Without one, text that Windows-1252 cannot hold makes the file UTF-8.
func writeNC1(c *call, w io.Writer) error {
	opts := c.writing()
	if c.Format == fabkit.XNC && opts.Encoding == nil {
		opts.Encoding = c.options.Encoding
	}
	if c.Format == fabkit.XNC && opts.Encoding == nil && c.DSTV.Reading.Encoding != "" {
		opts.Encoding = unicode.UTF8
		c.report(fabkit.Finding{Code: fabkit.CodeEncodingChosen, Severity: fabkit.SeverityWarning,
			Message: "the text is written as UTF-8; if the machine needs another encoding, such as " + c.DSTV.Reading.Encoding + ", name it with -encoding or WriteOptions.Encoding"})
	}
	return dstv.Encode(w, c.DSTV, opts)
}

func steelDrawing(c *call) (*drawing.Drawing, error) {
	return dstvgeom.DrawingContext(c.ctx, c.DSTV, c.reading())
}

func steelDocument(c *call, opts *sheet.Options) sheet.Document {
	return dstvgeom.Document(c.ctx, c.DSTV, opts)
}

func writeSteelDXF(c *call, w io.Writer) error {
	draw, encode := dstvgeom.PatternContext, drawing.EncodeDXF
	if c.output.Plain {
		draw, encode = dstvgeom.PlainPattern, drawing.EncodePlainDXF
	}
	pattern, err := draw(c.ctx, c.DSTV, c.reading())
	if err != nil {
		return err
	}
	return encode(w, pattern, c.writing())
}

func steelMesh(c *call) (*mesh.Scene, error) {
	if c.output.Flat {
		return dstvgeom.FlatMesh(c.ctx, c.DSTV, c.reading())
	}
	return dstvgeom.MeshContext(c.ctx, c.DSTV, c.reading())
}

func noPlate(c *call) error {
	_, err := dstvgeom.PlateOf(c.DSTV, &fabkit.Options{Limits: c.options.Limits})
	return err
}

func plateSolid(c *call) (*xt.Document, error) { return plates.Solid(c.DSTV, c.reading()) }
