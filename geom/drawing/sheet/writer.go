package sheet

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/work"
)

// Document yields the pages of a shop document, in millimetres of paper. They are
// made part by part while they are asked for, and anew each time. An error ends it.
//
// Package pdf writes all pages. [drawing.EncodeSVG] and package raster write one.
type Document iter.Seq2[*drawing.Drawing, error]

// CodeCrowded is the one finding of this package.
const CodeCrowded fabkit.Code = "drawing.crowded" // a view has no room for some labels or dimensions, which are listed after it

// A Writer fills pages from left to right and then downwards. It keeps its first
// error and then does nothing more.
type Writer struct {
	// Decimals is the most that a length in millimetres shows. It starts at 1.
	Decimals int

	ctx     context.Context
	options Options
	paper   geom.Vec2
	yield   func(*drawing.Drawing, error) bool
	err     error

	// These are about the part in hand.
	titleBlock *titleBlock
	budget     *work.Budget
	pages      []*page
	things     int // on the pages
}

var errStopped = errors.New("sheet: no more pages are wanted")

// Compose returns the document that fill writes. opts may be nil.
func Compose(ctx context.Context, opts *Options, fill func(*Writer) error) Document {
	options := *cmp.Or(opts, new(Options))
	options.Limits = options.Limits.WithDefaults()
	return func(yield func(*drawing.Drawing, error) bool) {
		w := &Writer{Decimals: 1, ctx: ctx, options: options, paper: paperSizes[options.Paper], yield: yield}
		w.fail(cmp.Or(options.Validate(), ctx.Err()))
		if w.err == nil {
			w.fail(fill(w))
		}
		w.finishPart()
		if w.err != nil && w.err != errStopped {
			yield(nil, w.err)
		}
	}
}

// Err returns why nothing more is written, so that a long loop can stop.
func (w *Writer) Err() error {
	if w.ctx == nil {
		return errors.New("sheet: a Writer comes from Compose")
	}
	w.fail(cmp.Or(w.ctx.Err(), w.budget.Err()))
	return w.err
}

// Options returns the findings and limits of the document, as the rest of fabkit takes them.
func (w *Writer) Options() *fabkit.Options {
	return &fabkit.Options{OnFinding: w.options.OnFinding, Limits: w.options.Limits}
}

func (w *Writer) fail(err error) { w.err = cmp.Or(w.err, err) }

// Start begins a part or a list on a new page, and numbers its pages from 1. The
// title and the fields that have a value stand in the title block of each page.
// Fields that are too long or too many for it follow as a table.
func (w *Writer) Start(title string, fields ...drawing.Field) {
	const stepsPerItem = 1000
	w.finishPart()
	if w.Err() != nil {
		return
	}
	w.budget = work.NewBudget(w.ctx, w.options.Limits.Items, stepsPerItem)
	w.titleBlock = newTitleBlock(title, fields, w.options.Units, w.frame().Size().X)
	w.pages, w.things = []*page{new(page)}, 0
}

// NewPage goes on to a new page, unless this one is still empty.
func (w *Writer) NewPage() {
	if w.ready() && len(w.page().taken) > 0 {
		w.pages = append(w.pages, new(page))
	}
}

func (w *Writer) ready() bool {
	if w.titleBlock == nil {
		w.fail(errors.New("sheet: Start has not been called"))
	}
	return w.err == nil && w.Err() == nil
}

func (w *Writer) page() *page { return w.pages[len(w.pages)-1] }

func (w *Writer) finishPart() {
	if w.titleBlock == nil || w.Err() != nil {
		return
	}
	w.AddFields("Further data", w.titleBlock.leftOver...)
	if len(w.pages) > 1 && len(w.page().taken) == 0 {
		w.pages = w.pages[:len(w.pages)-1]
	}
	for i, p := range w.pages {
		if w.Err() != nil {
			return
		}
		w.titleBlock.draw(&p.piece, w.frame(), p.scale, fmt.Sprintf("%d of %d", i+1, len(w.pages)))
		if !w.yield(p.drawing(w.titleBlock.title, w.paper), nil) {
			w.err = errStopped
		}
	}
	w.titleBlock, w.pages = nil, nil
}

// put moves a piece onto the page, with its top left corner at a spot.
func (w *Writer) put(p *piece, spot geom.Vec2) {
	bounds := p.bounds()
	shift := spot.Sub(geom.Vec2{X: bounds.Min.X, Y: bounds.Max.Y})
	page := w.page()
	page.taken = append(page.taken, geom.Box2{Min: bounds.Min.Add(shift), Max: bounds.Max.Add(shift)})
	w.things += page.absorb(p, shift)
	if w.things > w.options.Limits.Items {
		w.fail(fmt.Errorf("the pages of %s: %w", codec.Quote(w.titleBlock.title), codec.LimitError("Items", w.options.Limits.Items)))
	}
}
