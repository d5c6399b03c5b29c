package anyfile

import (
	"io"

	"github.com/fabkit/fabkit/xt/brep"
	"github.com/fabkit/fabkit/xt/step"
)

func (c *call) encodeSTEP(w io.Writer, model *brep.Model) error {
	_, err := step.Encode(c.ctx, w, model, &step.Options{
		AP242: c.output.AP242, Tolerance: c.output.Tolerance, Limits: c.options.Limits, OnFinding: c.report,
	})
	return err
}

func writeXTAsSTEP(c *call, w io.Writer) error { return c.encodeSTEP(w, c.Solids) }

func writePlateAsSTEP(c *call, w io.Writer) error {
	doc, err := plateSolid(c)
	if err != nil {
		return err
	}
	model, err := brep.New(doc, c.reading())
	if err != nil {
		return err
	}
	return c.encodeSTEP(w, model)
}

func noShapes(c *call) error {
	model, err := c.solids()
	if err != nil {
		return err
	}
	for body := range model.Bodies() {
		for range body.Faces() {
			return nil
		}
		for range body.Edges() {
			return nil
		}
		for range body.Vertices() {
			return nil
		}
	}
	return lacking("face, edge or vertex to write as STEP")
}
