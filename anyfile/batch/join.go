package batch

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/pdf"
)

// Join writes the shop documents of files and folders as one PDF, at the path out.
// If any input fails, nothing is written, since nobody would miss its pages.
//
// There is a result for each input, and then one for out if the PDF has a
// finding or an error of its own.
func Join(ctx context.Context, paths []string, out string, opts *Options) []*Result {
	opts = cmp.Or(opts, new(Options))
	inputs := listInputs(paths, "")
	var results []*Result
	pages := func(yield func(*drawing.Drawing, error) bool) {
		progress := newProgress(opts.Progress, len(inputs))
		defer progress.clear()
		for _, in := range inputs {
			result, wanted := in.pages(ctx, opts, yield)
			results = append(results, result)
			if !wanted {
				return
			}
			progress.advance()
		}
		if slices.ContainsFunc(results, (*Result).Failed) {
			yield(nil, errIncomplete)
		}
	}
	whole := &Result{Path: out}
	whole.Err = writeOutput(ctx, out, fabkit.Unknown, opts, func(w io.Writer) error {
		return pdf.Encode(w, pages, &pdf.Options{Font: opts.Write.Font, OnFinding: whole.add, Limits: opts.Open.Limits})
	})
	for _, result := range results {
		if whole.Err == nil && result.Err == nil {
			result.Outputs = []string{out}
		}
	}
	if len(inputs) == 1 && errors.Is(whole.Err, errIncomplete) || whole.Err == nil && whole.Findings == nil {
		return results
	}
	return append(results, whole)
}

var errIncomplete = errors.New("nothing is written, since an input has failed")

// pages yields the shop document of an input, and reports whether more are wanted.
func (in input) pages(ctx context.Context, opts *Options, yield func(*drawing.Drawing, error) bool) (*Result, bool) {
	file, result := in.open(ctx, opts)
	if file == nil {
		return result, ctx.Err() == nil || yield(nil, ctx.Err())
	}
	output := opts.Write
	output.OnFinding = result.add
	for page, err := range file.Document(ctx, &output) {
		if err != nil {
			result.Err = err
			result.Skipped = in.inFolder && errors.Is(err, errors.ErrUnsupported)
		} else if !yield(page, nil) {
			return result, false
		}
	}
	return result, true
}
