// Package picture sizes and writes the PNG files of drawings and meshes.
package picture

import (
	"context"
	"fmt"
	"image"
	"image/png"
	"io"
	"math"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/codec"
)

const (
	defaultSide   = 1600
	maxSide       = 1 << 15
	bytesPerPixel = 10 // the picture, and what is needed to paint it
)

// New returns a white picture. A side that is 0 follows from the other and from
// the shape of the content; if both are, the longer one is 1600 pixels.
func New(content geom.Vec2, width, height int, limits fabkit.Limits) (*image.RGBA, error) {
	if width < 0 || height < 0 || max(width, height) > maxSide {
		return nil, fmt.Errorf("a picture cannot be %d by %d pixels", width, height)
	}
	if width == 0 && height == 0 && content.X >= content.Y {
		width = defaultSide
	} else if width == 0 && height == 0 {
		height = defaultSide
	}
	if height == 0 {
		height = side(float64(width) * content.Y / content.X)
	} else if width == 0 {
		width = side(float64(height) * content.X / content.Y)
	}
	if most := limits.WithDefaults().DocumentBytes; width*height > most/bytesPerPixel {
		return nil, fmt.Errorf("a picture of %d by %d pixels: %w", width, height, codec.LimitError("DocumentBytes", most))
	}
	img := image.NewRGBA(image.Rect(0, 0, width, height))
	for i := range img.Pix {
		img.Pix[i] = 0xff
	}
	return img, nil
}

func side(pixels float64) int { return int(min(max(math.Round(pixels), 1), maxSide)) }

// Fit returns the pixels to a unit at which content fills a picture.
func Fit(img *image.RGBA, content geom.Vec2) float64 {
	return min(float64(img.Rect.Dx())/content.X, float64(img.Rect.Dy())/content.Y)
}

// Encode writes a picture as PNG, and stops when ctx ends.
func Encode(ctx context.Context, w io.Writer, img *image.RGBA) error {
	encoder := png.Encoder{CompressionLevel: png.BestSpeed}
	return encoder.Encode(contextWriter{ctx, w}, img)
}

type contextWriter struct {
	ctx context.Context
	w   io.Writer
}

func (c contextWriter) Write(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.w.Write(p)
}
