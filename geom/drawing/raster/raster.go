// Package raster writes a drawing, or a page of a shop document, as PNG.
//
//	err := raster.EncodePNG(ctx, w, d, &raster.Options{Width: 800})
package raster

import (
	"context"
	"fmt"
	"io"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/internal/typeface"
	"github.com/fabkit/fabkit/geom/internal/picture"
	"github.com/fabkit/fabkit/internal/work"
)

// Options configure EncodePNG. A nil pointer and the zero value both mean the defaults.
type Options struct {
	// Width and Height are in pixels. With both, the drawing is centred in that
	// size. With one, the other follows. With neither, the longer side is 1600.
	Width, Height int

	// Font is a TrueType or OpenType file. The default is Go Regular.
	Font []byte

	// OnFinding is told of characters that the font lacks.
	OnFinding func(fabkit.Finding)

	// Of the Limits, Records counts for the things drawn, Items for the work of
	// painting them, and DocumentBytes for the pixels, at ten bytes each.
	Limits fabkit.Limits
}

// EncodePNG writes what [drawing.EncodeSVG] would show, smoothly drawn on white.
func EncodePNG(ctx context.Context, w io.Writer, d *drawing.Drawing, opts *Options) error {
	const pixelsPerItem = 4000
	if opts == nil {
		opts = new(Options)
	}
	plot, err := d.Plot(&fabkit.Options{Limits: opts.Limits})
	if err != nil {
		return err
	}
	face, err := typeface.New(opts.Font)
	if err != nil {
		return fmt.Errorf("png: %w", err)
	}
	img, err := picture.New(plot.Page.Size(), opts.Width, opts.Height, opts.Limits)
	if err != nil {
		return fmt.Errorf("png: %w", err)
	}
	budget := work.NewBudget(ctx, opts.Limits.WithDefaults().Items, pixelsPerItem)
	c := newCanvas(img, plot.Page, budget)
	for _, pen := range plot.Pens {
		c.fillShapes(pen)
		c.strokeShapes(pen)
		for _, t := range pen.Texts {
			if budget.Err() != nil {
				break
			}
			c.coverText(face, face.Set(t))
		}
		c.paint(pen.Colour)
	}
	if err := budget.Err(); err != nil {
		return fmt.Errorf("png: %w", err)
	}
	face.ReportMissing(opts.OnFinding)
	return picture.Encode(ctx, w, img)
}
