package anyfile

import (
	"cmp"
	"io"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/mesh"
)

// These functions make the routes that the formats have in common.

// via joins a function that makes a result and its encoder.
func via[T any](build func(*call) (T, error), encode func(io.Writer, T, *fabkit.Options) error) func(*call, io.Writer) error {
	return func(c *call, w io.Writer) error {
		result, err := build(c)
		if err := cmp.Or(err, c.ctx.Err()); err != nil {
			return err
		}
		return encode(w, result, c.writing())
	}
}

func drawingRoutes(draw func(*call) (*drawing.Drawing, error), obstacle func(*call) error) []route {
	return []route{
		svgRoute(draw, obstacle),
		{target: DXF, write: via(draw, drawing.EncodeDXF), obstacle: obstacle},
	}
}

func svgRoute(draw func(*call) (*drawing.Drawing, error), obstacle func(*call) error) route {
	return route{target: SVG, write: via(draw, drawing.EncodeSVG), picture: rasterised(draw), obstacle: obstacle}
}

func meshRoutes(build func(*call) (*mesh.Scene, error), obstacle func(*call) error) []route {
	return []route{
		{target: STL, write: via(build, mesh.EncodeSTL), obstacle: obstacle},
		{target: GLB, write: via(build, mesh.EncodeGLB), picture: shadedView(build), obstacle: obstacle},
	}
}
