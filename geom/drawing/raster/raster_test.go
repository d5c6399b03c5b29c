package raster_test

import (
	"bytes"
	"context"
	"errors"
	"image"
	"image/png"
	"io"
	"math"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/raster"
	"github.com/fabkit/fabkit/internal/testkit"
)

func sample() *drawing.Drawing {
	d := &drawing.Drawing{Paper: geom.Vec2{X: 200, Y: 100}, TextHeight: 10}
	d.Layer("A", drawing.Style{Colour: drawing.Red, Fill: drawing.Blue}).AddPath(
		geom.Rectangle(nil, geom.Box2{Min: geom.Vec2{X: 10, Y: 10}, Max: geom.Vec2{X: 150, Y: 90}}), geom.Circle(nil, geom.Vec2{X: 60, Y: 50}, 25))
	d.Layer("B", drawing.Style{Line: drawing.Dashed, Weight: drawing.Thick}).AddLine(geom.Vec2{X: 100, Y: 20}, geom.Vec2{X: 190, Y: 80}, geom.Vec2{X: 190, Y: 20})
	d.Layer("C", drawing.Style{}).AddCross(geom.Vec2{X: 60, Y: 50})
	return d
}

func decode(t *testing.T, file []byte) image.Image {
	t.Helper()
	img, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	return img
}

func paint(t *testing.T, d *drawing.Drawing, opts *raster.Options) image.Image {
	t.Helper()
	var file bytes.Buffer
	if err := raster.EncodePNG(t.Context(), &file, d, opts); err != nil {
		t.Fatal(err)
	}
	return decode(t, file.Bytes())
}

func TestLooksAsLibrsvgShowsTheSVG(t *testing.T) {
	var svg bytes.Buffer
	if err := drawing.EncodeSVG(&svg, sample(), nil); err != nil {
		t.Fatal(err)
	}
	want, got := decode(t, testkit.RenderSVG(t, svg.Bytes(), 800)), paint(t, sample(), &raster.Options{Width: 800})
	for y := range 400 {
		for x := range 800 {
			_, a, _, _ := want.At(x, y).RGBA()
			_, b, _, _ := got.At(x, y).RGBA()
			blank := a == 0xffff && b < 0xe000
			if math.Abs(float64(a)-float64(b)) > 0x5000 || blank && inkless(want, x, y) {
				t.Fatalf("the green of pixel %d, %d is %#x, not %#x", x, y, b, a)
			}
		}
	}
}

// inkless reports whether a pixel and its neighbours are white.
func inkless(img image.Image, x, y int) bool {
	for i := range 9 {
		if _, green, _, _ := img.At(x+i%3-1, y+i/3-1).RGBA(); green != 0xffff {
			return false
		}
	}
	return true
}

func TestCapitalsHaveTheirHeight(t *testing.T) {
	d := &drawing.Drawing{Paper: geom.Vec2{X: 100, Y: 100}}
	d.Layer("A", drawing.Style{}).AddText(drawing.Text{At: geom.Vec2{X: 50, Y: 30}, Value: "HH", Height: 20, Align: drawing.AlignCentre})
	img := paint(t, d, &raster.Options{Width: 100})
	var inked image.Rectangle
	for i := range 100 * 100 {
		if red, _, _, _ := img.At(i%100, i/100).RGBA(); red < 0x8000 {
			inked = inked.Union(image.Rect(i%100, i/100, i%100+1, i/100+1))
		}
	}
	if inked.Min.Y != 50 || inked.Max.Y != 70 || inked.Min.X+inked.Max.X != 100 {
		t.Errorf("the text covers %v", inked)
	}
}

func TestSizes(t *testing.T) {
	for asked, want := range map[image.Point]image.Point{{}: {1600, 800}, {300, 0}: {300, 150}, {0, 50}: {100, 50}, {64, 64}: {64, 64}} {
		if got := paint(t, sample(), &raster.Options{Width: asked.X, Height: asked.Y}).Bounds().Size(); got != want {
			t.Errorf("%v gives %v", asked, got)
		}
	}
	if err := raster.EncodePNG(t.Context(), io.Discard, sample(), &raster.Options{Width: 30000}); !errors.Is(err, fabkit.ErrLimit) {
		t.Errorf("450 million pixels: %v", err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if err := raster.EncodePNG(cancelled, io.Discard, sample(), nil); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling: %v", err)
	}
}
