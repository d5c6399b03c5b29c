package anyfile

import (
	"cmp"
	"errors"
	"io"
	"math"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/sawnc"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/brep"
	"github.com/fabkit/fabkit/xt/facet"
	"github.com/fabkit/fabkit/xt/takeoff"
)

var xtFormat = format{
	decode:     decodeXT,
	hasNoModel: func(f *File) bool { return f.XT == nil },
	rules:      checkXT,
	facts:      summariseXT,
	document:   xtDocument,
	noDocument: noBodies,
	routes: slices.Concat([]route{
		{target: XT, write: via(xtNodes, encodeTextXT)},
		{target: XB, write: via(xtNodes, encodeBinaryXT)},
		{target: STEP, write: writeXTAsSTEP, obstacle: noShapes},
		{target: JSON, write: via(listXT, encodeJSON)},
		{target: CSV, write: via(xtBill, takeoff.EncodeCSV), obstacle: noBodies},
		{target: STK, write: via(boardList, sawnc.Encode), stakes: converted, obstacle: noBoards},
	}, plateRoutes(NC1, XNC, DXF, SVG), meshRoutes(xtScene, noFaces)),
}

// decodeXT accepts nodes that make no model, since they can still be counted and rewritten.
func decodeXT(c *call, r io.Reader) (err error) {
	c.XT, err = xt.Decode(r, c.reading())
	if err != nil {
		return err
	}
	c.Solids, c.solidsErr = brep.New(c.XT, c.reading())
	c.takeoffs = newTakeoffCache()
	if c.options.Strict {
		return c.solidsErr
	}
	return nil
}

func (f *File) solids() (*brep.Model, error) {
	if f.Solids == nil {
		return nil, cmp.Or(f.solidsErr, errors.New("File.Solids is nil"))
	}
	return f.Solids, nil
}

func onlyNodes(cause error) fabkit.Finding {
	return fabkit.Finding{Code: brep.CodeUnchecked, Severity: fabkit.SeverityError, Message: "only the nodes are counted: " + cause.Error()}
}

func checkXT(c *call) ([]fabkit.Finding, error) {
	model, err := c.solids()
	if err != nil {
		return append([]fabkit.Finding{onlyNodes(err)}, c.XT.Validate()...), nil
	}
	return model.CheckContext(c.ctx)
}

func xtNodes(c *call) (*xt.Document, error) { return c.XT, nil }

func encodeTextXT(w io.Writer, doc *xt.Document, opts *fabkit.Options) error {
	text := *doc
	text.Header.Form = xt.FormText
	return xt.Encode(w, &text, opts)
}

// encodeBinaryXT leaves a binary file in the form that it has.
func encodeBinaryXT(w io.Writer, doc *xt.Document, opts *fabkit.Options) error {
	binary := *doc
	if binary.Header.Form == xt.FormText {
		binary.Header.Form = xt.FormNeutral
	}
	return xt.Encode(w, &binary, opts)
}

func noFaces(c *call) error {
	model, err := c.solids()
	if err != nil {
		return err
	}
	for body := range model.Bodies() {
		for range body.Faces() {
			return nil
		}
	}
	return lacking("face to make a mesh of")
}

func meshXT(c *call) (*facet.Model, error) {
	opts := &facet.Options{Chord: c.options.Chord, Angle: c.options.Angle, Density: c.options.Density, OnFinding: c.report}
	if items := c.options.Limits.WithDefaults().Items; items != (fabkit.Limits{}).WithDefaults().Items {
		opts.MaxTriangles = 2 * min(items, math.MaxInt/2) // the ratio of the two defaults
	}
	return facet.Mesh(c.ctx, c.Solids, opts)
}

func xtScene(c *call) (*mesh.Scene, error) {
	meshed, err := meshXT(c)
	if err != nil {
		return nil, err
	}
	if meshed.Bounds.IsEmpty() {
		return nil, errors.New("there is no face that can be meshed")
	}
	return meshed.Scene, nil
}

func (c *call) takeoffOptions() *takeoff.Options {
	return &takeoff.Options{Density: c.options.Density, Limits: c.options.Limits, OnFinding: c.report}
}
