package dstvgeom_test

import (
	"bytes"
	"io"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/dstv/dstvgeom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/internal/dstvtest"
	"github.com/fabkit/fabkit/internal/testkit"
)

type reasons = map[string]string

var unseen = reasons{
	"it belongs to the file": `Part.Blocks Part.Order Part.Comments Contour.Comments Section.Comments Plane.Comments InnerComment.After
		Header.SenderSystem Header.SenderRelease Header.SenderCompany Header.SenderUser Header.Numbering`,
	"it tells a machine how to cope with tolerances": `Hole.Reference Point.Reference Marking.Reference Marking.Mode`,
	"it restates the section":                        `Header.PaintArea`,
	"the row is reported, whatever it says":          `Unknown.Block Unknown.Text`,
}

var unshaped = reasons{
	"it is a note for the shop drawing": `Header.Order Header.Texts Header.SawLength Part.Infos Part.Tolerances`,
}

func guard[R any](t *testing.T, build func(*dstv.Part, *fabkit.Options) (R, error), encode func(io.Writer, R, *fabkit.Options) error, exempt ...reasons) {
	testkit.Guard[dstv.Part]{
		Models: dstvtest.GuardModels(), Values: dstvtest.GuardValues, NoBearing: dstvtest.NoBearing(exempt...),
		Output: func(p *dstv.Part, opts *fabkit.Options) ([]byte, error) {
			result, err := build(p, opts)
			if err != nil {
				return nil, err
			}
			var out bytes.Buffer
			err = encode(&out, result, opts)
			return out.Bytes(), err
		},
	}.Run(t)
}

func TestDrawingGuard(t *testing.T) { guard(t, dstvgeom.Drawing, drawing.EncodeSVG, unseen) }

func TestPatternGuard(t *testing.T) {
	guard(t, dstvgeom.Pattern, drawing.EncodeDXF, unseen, unshaped, reasons{
		"bevels and camber are reported":                    "Bevel.Angle Bevel.Y Camber.Face Camber.Offset Camber.X",
		"it shapes the section, and not the view of a wall": "Header.OuterRadius Header.Radius Header.Weight",
	})
}

func TestMeshGuard(t *testing.T) {
	guard(t, dstvgeom.Mesh, mesh.EncodeGLB, unseen, unshaped, reasons{
		"it has no shape":       "Header.Grade Header.Quantity Hole.Method",
		"markings are reported": "Marking.Angle Marking.Height Marking.Q Marking.Text Marking.X",
	})
}
