package anyfile

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/pdf"
	"github.com/fabkit/fabkit/geom/drawing/raster"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/geom/mesh/render"
)

// Document returns the pages that Write would print as PDF, so that those of
// several files can be joined. Of opts, Paper, Units and OnFinding count.
func (f *File) Document(ctx context.Context, opts *WriteOptions) sheet.Document {
	output := *cmp.Or(opts, new(WriteOptions))
	return func(yield func(*drawing.Drawing, error) bool) {
		c := &call{File: f, ctx: ctx, output: output, onFinding: output.OnFinding}
		err := f.checkUsable()
		if err == nil {
			_, err = c.openRoute(PDF)
		}
		if err != nil {
			yield(nil, err)
			return
		}
		c.document()(yield)
	}
}

func (c *call) document() sheet.Document {
	return formats[c.Format].document(c, &sheet.Options{Paper: c.output.Paper, Units: c.output.Units, OnFinding: c.report, Limits: c.options.Limits})
}

// pictureRoute returns the routes that follow from a format's drawing, solid and
// shop document, and from the options that choose among them.
func (c *call) pictureRoute(target Target) (route, bool) {
	hasDocument, noDocument := formats[c.Format].document != nil, formats[c.Format].noDocument
	flat, hasDrawing := c.ownRoute(SVG)
	solid, hasSolid := c.ownRoute(GLB)
	switch {
	case target == PDF:
		return route{target: PDF, write: writePDF, obstacle: noDocument}, hasDocument
	case target == SVG && c.output.Page != 0:
		return svgRoute(chosenPage, noDocument), hasDocument
	case target != PNG:
		return route{}, false
	case c.output.Page != 0:
		return route{target: PNG, write: rasterised(chosenPage), obstacle: noDocument}, hasDocument
	case c.output.Solid || c.XT != nil:
		return route{target: PNG, write: solid.picture, obstacle: solid.obstacle}, hasSolid
	}
	return route{target: PNG, write: flat.picture, obstacle: flat.obstacle}, hasDrawing
}

func writePDF(c *call, w io.Writer) error {
	return pdf.Encode(w, c.document(), &pdf.Options{Font: c.output.Font, OnFinding: c.report, Limits: c.options.Limits})
}

func chosenPage(c *call) (*drawing.Drawing, error) {
	count := 0
	for page, err := range c.document() {
		count++
		if err != nil || count == c.output.Page {
			return page, err
		}
	}
	return nil, fmt.Errorf("there is no page %d; the last is %d", c.output.Page, count)
}

func rasterised(draw func(*call) (*drawing.Drawing, error)) func(*call, io.Writer) error {
	return func(c *call, w io.Writer) error {
		d, err := draw(c)
		if err := cmp.Or(err, c.ctx.Err()); err != nil {
			return err
		}
		o := c.output
		return raster.EncodePNG(c.ctx, w, d, &raster.Options{Width: o.Width, Height: o.Height, Font: o.Font, OnFinding: c.report, Limits: c.options.Limits})
	}
}

func shadedView(build func(*call) (*mesh.Scene, error)) func(*call, io.Writer) error {
	return func(c *call, w io.Writer) error {
		scene, err := build(c)
		if err != nil {
			return err
		}
		return render.EncodePNG(c.ctx, w, scene, &render.Options{Width: c.output.Width, Height: c.output.Height, Limits: c.options.Limits})
	}
}
