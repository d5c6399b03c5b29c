package raster

import (
	"image"
	"image/color"
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/internal/picture"
	"github.com/fabkit/fabkit/internal/work"
	"golang.org/x/image/vector"
)

// chordPixels is how far the chords of an arc may stray from it.
const chordPixels = 0.05

// A canvas gathers how much of each pixel is covered, and then paints that in
// one colour. So lines that meet do not darken each other's soft edges.
type canvas struct {
	img    *image.RGBA
	scale  float64   // pixels to a millimetre
	centre geom.Vec2 // of the page
	budget *work.Budget

	cover   *image.Alpha
	covered image.Rectangle // holds all of cover that is not zero
	areas   vector.Rasterizer
	points  []geom.Vec2
}

func newCanvas(img *image.RGBA, page geom.Box2, budget *work.Budget) *canvas {
	return &canvas{img: img, scale: picture.Fit(img, page.Size()), centre: page.Centre(), budget: budget, cover: image.NewAlpha(img.Rect)}
}

func (c *canvas) pixel(p geom.Vec2) geom.Vec2 {
	p = p.Sub(c.centre).Scale(c.scale)
	return geom.Vec2{X: float64(c.img.Rect.Dx())/2 + p.X, Y: float64(c.img.Rect.Dy())/2 - p.Y}
}

// polyline returns a path in pixels. It lasts until the next call.
func (c *canvas) polyline(path geom.Path) []geom.Vec2 {
	c.points = path.AppendPoints(c.points[:0], chordPixels/c.scale)
	if path.Closed && len(c.points) > 0 {
		c.points = append(c.points, c.points[0])
	}
	for i, p := range c.points {
		c.points[i] = c.pixel(p)
	}
	return c.points
}

// reach returns the pixels of the picture that a box of pixels touches.
func (c *canvas) reach(box geom.Box2) image.Rectangle {
	box = box.Intersect(geom.Box2{Max: geom.Vec2{X: float64(c.img.Rect.Dx()), Y: float64(c.img.Rect.Dy())}})
	if box.IsEmpty() {
		return image.Rectangle{}
	}
	return image.Rect(int(box.Min.X), int(box.Min.Y), int(math.Ceil(box.Max.X)), int(math.Ceil(box.Max.Y)))
}

// paint lays a colour on what is covered, and starts afresh.
func (c *canvas) paint(colour color.NRGBA) {
	area := c.covered
	c.covered = image.Rectangle{}
	if !c.budget.Spend(area.Dx() * area.Dy()) {
		return
	}
	channels := [3]int{int(colour.R), int(colour.G), int(colour.B)}
	for y := area.Min.Y; y < area.Max.Y; y++ {
		cover := c.cover.Pix[c.cover.PixOffset(area.Min.X, y):][:area.Dx()]
		pixels := c.img.Pix[c.img.PixOffset(area.Min.X, y):]
		for x, share := range cover {
			if share == 0 {
				continue
			}
			alpha := int(share) * int(colour.A) / 255
			for k, channel := range channels {
				pixels[4*x+k] = uint8((int(pixels[4*x+k])*(255-alpha) + channel*alpha + 127) / 255)
			}
		}
		clear(cover)
	}
}
