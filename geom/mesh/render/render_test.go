package render_test

import (
	"bytes"
	"context"
	"errors"
	"image"
	"image/color"
	"image/png"
	"io"
	"testing"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/geom/mesh/render"
)

var red, blue = color.NRGBA{R: 200, A: 255}, color.NRGBA{B: 200, A: 255}

func square(x, y, z, size float64, colour color.NRGBA) *mesh.Node {
	m := new(mesh.Mesh)
	m.AddPolygon(geom.Vec3{}, geom.Vec3{X: size}, geom.Vec3{X: size, Y: size}, geom.Vec3{Y: size})
	return &mesh.Node{Mesh: m, Colour: colour, Frame: geom.Translation(geom.Vec3{X: x, Y: y, Z: z})}
}

// fromAbove shows 100 mm and a margin of 4 mm each way, at pixels to a millimetre.
func fromAbove(t *testing.T, pixels int, nodes ...*mesh.Node) func(x, y float64) color.RGBA {
	var file bytes.Buffer
	if err := render.EncodePNG(t.Context(), &file, &mesh.Scene{Nodes: nodes}, &render.Options{Width: 108 * pixels, From: geom.Vec3{Z: 1}}); err != nil {
		t.Fatal(err)
	}
	img, err := png.Decode(&file)
	if err != nil || img.Bounds() != image.Rect(0, 0, 108*pixels, 108*pixels) {
		t.Fatal(img.Bounds(), err)
	}
	return func(x, y float64) color.RGBA {
		return color.RGBAModel.Convert(img.At(int((x+4)*float64(pixels)), int((104-y)*float64(pixels)))).(color.RGBA)
	}
}

func TestNearerHidesFartherAndEdgesAreDark(t *testing.T) {
	for _, pixels := range []int{2, 12} { // the larger takes two bands
		at := fromAbove(t, pixels, square(60, 60, 5, 30, blue), square(0, 0, 0, 100, red), square(10, 10, -5, 30, blue))
		face := at(50, 5)
		switch {
		case at(-3, 50) != color.RGBA{255, 255, 255, 255}:
			t.Errorf("the margin is %v", at(-3, 50))
		case face.R < 150 || face.B > 0 || at(75, 75).B < 150 || at(75, 75).R > 0:
			t.Errorf("the faces are %v and %v", face, at(75, 75))
		case at(25, 25) != face || at(10, 25) != face || at(50, 50) != face:
			t.Error("the hidden square, its edge or the diagonal of the large one shows")
		case int(at(60, 75).B) > int(at(75, 75).B)*3/4:
			t.Errorf("the edge is %v", at(60, 75))
		}
	}
}

func TestTranslucentShowsWhatIsBehind(t *testing.T) {
	at := fromAbove(t, 2, square(0, 0, 5, 100, color.NRGBA{B: 200, A: 128}), square(20, 20, 0, 60, red))
	if c := at(40, 60); c.R < 70 || c.B < 70 || c.G > 0 || at(50, 50) != c {
		t.Errorf("got %v, and %v on the diagonal", c, at(50, 50))
	}
}

func TestRefusals(t *testing.T) {
	broken := square(0, 0, 0, 1, red)
	broken.Mesh.Triangles[0][0] = 99
	for _, s := range []*mesh.Scene{nil, {}, {Nodes: []*mesh.Node{broken}}} {
		if render.EncodePNG(t.Context(), io.Discard, s, nil) == nil {
			t.Errorf("%v gives a picture", s)
		}
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if err := render.EncodePNG(cancelled, io.Discard, &mesh.Scene{Nodes: []*mesh.Node{square(0, 0, 0, 1, red)}}, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling: %v", err)
	}
}
