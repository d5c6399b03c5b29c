package anyfile

import (
	"cmp"
	"context"
	"path/filepath"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/internal/plates"
	"github.com/fabkit/fabkit/xt/takeoff"
)

// A takeoffResult is the bill of materials of a file, and what making it found.
type takeoffResult struct {
	bill     *takeoff.Bill
	findings findingList
	err      error
}

// A takeoffCache holds the result, or nil before there is one. Whoever has taken
// that out may do the work, and others wait until it is back.
type takeoffCache chan *takeoffResult

func newTakeoffCache() takeoffCache {
	cache := make(takeoffCache, 1)
	cache <- nil
	return cache
}

// takeoff does its work once for each File, unless a context cuts it short.
func (f *File) takeoff(ctx context.Context) *takeoffResult {
	if f.takeoffs == nil { // the File is not from Open
		return f.newTakeoff(ctx)
	}
	var cached *takeoffResult
	select {
	case cached = <-f.takeoffs:
	case <-ctx.Done():
		return &takeoffResult{err: ctx.Err()}
	}
	defer func() { f.takeoffs <- cached }()
	if cached != nil {
		return cached
	}
	result := f.newTakeoff(ctx)
	if ctx.Err() == nil {
		cached = result
	}
	return result
}

func (f *File) newTakeoff(ctx context.Context) *takeoffResult {
	model, err := f.solids()
	if err != nil {
		return &takeoffResult{err: err}
	}
	result := new(takeoffResult)
	result.bill, result.err = takeoff.BillOf(ctx, model, &takeoff.Options{
		Name: f.stem(), Density: f.options.Density, Limits: f.options.Limits,
		OnFinding: func(finding fabkit.Finding) { result.findings.add(finding) },
	})
	return result
}

// stem returns the file's name without its folder and extension.
func (f *File) stem() string {
	_, name := filepath.Split(f.Name)
	return strings.TrimSuffix(name, filepath.Ext(name))
}

func xtBill(c *call) (*takeoff.Bill, error) {
	result := c.takeoff(c.ctx)
	c.reportAll(result.findings.all())
	return result.bill, result.err
}

func xtDocument(c *call, opts *sheet.Options) sheet.Document {
	return func(yield func(*drawing.Drawing, error) bool) {
		bill, err := xtBill(c)
		if err != nil {
			yield(nil, err)
			return
		}
		// The table says what is not drawn, and paper has no encoding.
		parts, err := plates.Parts(c.ctx, bill, c.output.Grade, &fabkit.Options{OnFinding: func(f fabkit.Finding) {
			if f.Code == takeoff.CodeWorkLeftOut {
				c.report(f)
			}
		}})
		if err != nil {
			yield(nil, err)
			return
		}
		plates.Document(c.ctx, cmp.Or(c.stem(), "Parasolid model"), bill, parts, opts)(yield)
	}
}

func noBodies(c *call) error {
	model, err := c.solids()
	if err != nil {
		return err
	}
	for range model.Bodies() {
		return nil
	}
	return lacking("body to list")
}
