package anyfile

import (
	"io"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/sawnc"
	"github.com/fabkit/fabkit/sawnc/cutlist"
	"github.com/fabkit/fabkit/sawnc/sawgeom"
)

var sawFormat = format{
	decode: func(c *call, r io.Reader) (err error) {
		c.SawNC, err = sawnc.Decode(r, c.reading())
		return err
	},
	hasNoModel: func(f *File) bool { return f.SawNC == nil },
	rules:      func(c *call) ([]fabkit.Finding, error) { return c.SawNC.Validate(), nil },
	production: checkSawJob,
	facts:      summariseSaw,
	document:   sawDocument,
	noDocument: noSawParts,
	routes: slices.Concat([]route{
		{target: STK, write: via(sawFile, sawnc.Encode), stakes: rewritten},
		{target: JSON, write: via(sawFile, encodeJSON)},
		{target: CSV, write: via(sawFile, cutlist.Write), obstacle: noSawParts},
	}, drawingRoutes(sawDrawing, noSawParts)),
}

func sawFile(c *call) (*sawnc.File, error) { return c.SawNC, nil }

func (f *File) hasCompanions() bool { return f.options.FS != nil && len(f.SawNC.Parts) > 0 }

// sawJob returns a part list together with the files beside it.
func sawJob(c *call) (*sawnc.Job, error) {
	if !c.hasCompanions() {
		return sawnc.NewJob(c.SawNC), nil
	}
	list := *c.SawNC // OpenJobOf sets its Path
	return sawnc.OpenJobOf(&list, c.options.FS, c.options.Name, c.reading())
}

func checkSawJob(c *call) ([]fabkit.Finding, error) {
	if !c.hasCompanions() {
		return nil, nil
	}
	opening := c.quietly()
	job, err := sawJob(opening)
	if err != nil {
		return nil, err
	}
	return append(withSeverity(fabkit.SeverityInfo, opening.found.kept), job.Validate()...), nil
}

func noSawParts(c *call) error {
	if len(c.SawNC.Parts) == 0 {
		return lacking("part to draw or list: only a part list has any")
	}
	return nil
}

func sawDrawing(c *call) (*drawing.Drawing, error) {
	job, err := sawJob(c)
	if err != nil {
		return nil, err
	}
	return sawgeom.Drawing(job, c.reading())
}

func sawDocument(c *call, opts *sheet.Options) sheet.Document {
	job, err := sawJob(c)
	if err != nil {
		return func(yield func(*drawing.Drawing, error) bool) { yield(nil, err) }
	}
	return sawgeom.Document(c.ctx, job, opts)
}
