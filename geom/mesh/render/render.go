// Package render writes a shaded view of a scene as PNG, with its edges and colours.
//
//	err := render.EncodePNG(ctx, w, scene, &render.Options{Width: 800, Height: 600})
package render

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/internal/picture"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/internal/work"
)

// Options configure EncodePNG. A nil pointer and the zero value both mean the defaults.
type Options struct {
	// Width and Height are in pixels. With both, the scene is centred in that
	// size. With one, the other follows. With neither, the longer side is 1600.
	Width, Height int

	// From is the direction from the scene to the eye. The default looks from the
	// front, right and above, and more from the broad side of a flat scene.
	From geom.Vec3

	// Of the Limits, Depth and Items count for the nodes, Records for the
	// triangles and the work of painting them, and DocumentBytes for the pixels,
	// at ten bytes each.
	Limits fabkit.Limits
}

// EncodePNG writes a parallel projection of a scene on white, with z up.
func EncodePNG(ctx context.Context, w io.Writer, s *mesh.Scene, opts *Options) error {
	opts = cmp.Or(opts, new(Options))
	if err := s.Check(&fabkit.Options{Limits: opts.Limits}); err != nil {
		return err
	}
	img, err := paint(ctx, s, opts)
	if err != nil {
		return fmt.Errorf("png: %w", err)
	}
	return picture.Encode(ctx, w, img)
}

func paint(ctx context.Context, s *mesh.Scene, opts *Options) (*image.RGBA, error) {
	const stepsPerRecord, margin = 200, 0.04
	if !opts.From.IsFinite() {
		return nil, errors.New("the direction From is not finite")
	}
	budget := work.NewBudget(ctx, opts.Limits.WithDefaults().Records, stepsPerRecord)
	instances := gather(nil, s.Nodes, geom.IdentityFrame(), color.NRGBA{R: 190, G: 190, B: 195, A: 255})
	from := opts.From
	if from == (geom.Vec3{}) {
		from = defaultDirection(boundsOf(instances, geom.IdentityFrame(), budget).Size())
	}
	view := lookFrom(from)
	seen := boundsOf(instances, view, budget).XY()
	size := seen.Size()
	longer := max(size.X, size.Y)
	if !(longer > 0) {
		return nil, cmp.Or(budget.Err(), errors.New("there is no triangle to show"))
	}
	size = geom.Vec2{X: max(size.X, longer/4) + 2*margin*longer, Y: max(size.Y, longer/4) + 2*margin*longer}
	img, err := picture.New(size, opts.Width, opts.Height, opts.Limits)
	if err != nil {
		return nil, err
	}
	scale := picture.Fit(img, size) * samples
	middle := geom.Vec3{X: float64(img.Rect.Dx()), Y: float64(img.Rect.Dy())}.Scale(samples / 2.0)
	onScreen := geom.Frame{Origin: middle.Sub(seen.Centre().Scale(scale).WithZ(0)), Axes: geom.Scaling(scale)}
	p := painter{view: onScreen.Mul(view), budget: budget, surfaces: map[*mesh.Mesh]*surface{}}
	p.paint(img, instances)
	return img, budget.Err()
}

// An instance is a mesh in its place.
type instance struct {
	mesh   *mesh.Mesh
	frame  geom.Frame
	colour color.NRGBA
}

func gather(list []instance, nodes []*mesh.Node, parent geom.Frame, inherited color.NRGBA) []instance {
	for _, n := range nodes {
		if n == nil {
			continue
		}
		frame := parent.Mul(geom.Frame{Origin: n.Frame.Origin, Axes: cmp.Or(n.Frame.Axes, geom.Identity())})
		colour := cmp.Or(n.Colour, inherited)
		if n.Mesh != nil {
			list = append(list, instance{n.Mesh, frame, colour})
		}
		list = gather(list, n.Children, frame, colour)
	}
	return list
}

func boundsOf(instances []instance, view geom.Frame, budget *work.Budget) geom.Box3 {
	bounds := geom.EmptyBox3()
	for _, in := range instances {
		if !budget.Spend(stepsPerTriangle * len(in.mesh.Triangles)) {
			break
		}
		frame := view.Mul(in.frame)
		for _, t := range in.mesh.Triangles {
			for _, v := range t {
				bounds = bounds.Extend(frame.Apply(in.mesh.Vertices[v]))
			}
		}
	}
	return bounds
}

func defaultDirection(size geom.Vec3) geom.Vec3 {
	const flat = 0.2
	switch {
	case size.Z < flat*min(size.X, size.Y):
		return geom.Vec3{X: 0.35, Y: -0.8, Z: 1}
	case size.Y < flat*min(size.X, size.Z):
		return geom.Vec3{X: 0.5, Y: -1, Z: 0.4}
	case size.X < flat*min(size.Y, size.Z):
		return geom.Vec3{X: 1, Y: -0.5, Z: 0.4}
	}
	return geom.Vec3{X: 0.7, Y: -1, Z: 0.7}
}

// lookFrom returns the frame of a screen: x to the right, y down, and z away from the eye.
func lookFrom(from geom.Vec3) geom.Frame {
	away := from.Unit().Neg()
	right := cmp.Or(away.Cross(geom.Vec3{Z: 1}).Unit(), geom.Vec3{X: 1})
	return geom.Frame{Axes: geom.Mat3{X: right, Y: away.Cross(right), Z: away}.Transpose()}
}
