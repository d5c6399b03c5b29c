// Package batch inspects and converts files and folders on disk, on all cores.
// One file that fails does not stop the rest.
//
//	for result := range batch.Convert(ctx, []string{"nc"}, "dxf", anyfile.DXF, nil) {
//		result.Print(os.Stderr)
//	}
//
// An output is complete or absent, as with [fabkit.WriteFile]. It never replaces
// a file that holds a fabrication format other than its own.
package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"runtime"
	"sync"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/anyfile"
)

// Options configure the functions of this package. A nil pointer and the zero
// value both mean the defaults.
type Options struct {
	// Open and Write apply to each file. Their Name, FS and OnFinding are not
	// used: a saw list finds its companions beside it, and findings are in each Result.
	Open  anyfile.Options
	Write anyfile.WriteOptions

	// LargeFiles lifts Limits.DocumentBytes for regular files, which have an end,
	// unlike a pipe. Set it only for files that you trust.
	LargeFiles bool

	// Stdin and Stdout, if set, are what the path "-" stands for.
	Stdin  io.Reader
	Stdout io.Writer

	// Progress, if it is a terminal, shows the count of files on its last line.
	Progress io.Writer
}

// Result is what became of one input.
type Result struct {
	Path     string
	Summary  *anyfile.Summary // from Inspect only
	Outputs  []string         // the paths that were written
	Findings []fabkit.Finding
	Err      error

	// Skipped says that Err is no failure: the file was found in a folder, and
	// is no fabrication file or none that can become the target.
	Skipped bool
}

// Failed reports whether the file could not be read or written.
func (r *Result) Failed() bool { return r.Err != nil && !r.Skipped }

// Print writes the findings and the error as lines of "file:line:column: message".
func (r *Result) Print(w io.Writer) {
	for _, f := range r.Findings {
		fmt.Fprintln(w, fabkit.FindingLine(r.Path, f))
	}
	switch {
	case r.Skipped:
		fmt.Fprintln(w, fabkit.ErrorLine(r.Path, fmt.Errorf("skipped: %w", r.Err)))
	case r.Err != nil:
		fmt.Fprintln(w, fabkit.ErrorLine(r.Path, r.Err))
	}
}

// Inspect gives the result of [anyfile.Inspect] for each file, in the order of
// the paths and, within a folder, of the names.
func Inspect(ctx context.Context, paths []string, check bool, opts *Options) iter.Seq[*Result] {
	opts = cmp.Or(opts, new(Options))
	return each(ctx, listInputs(paths, ""), opts, func(ctx context.Context, in input) *Result {
		result := &Result{Path: in.path, Summary: new(anyfile.Summary)}
		result.Err = in.read(opts, func(r io.Reader, open *anyfile.Options) (err error) {
			result.Summary, err = anyfile.Inspect(ctx, r, check, open)
			return err
		})
		result.Findings = result.Summary.Findings
		result.Skipped = in.inFolder && result.Summary.Format == fabkit.Unknown && errors.Is(result.Err, fabkit.ErrWrongFormat)
		return result
	})
}

// each works on all cores, and yields the results in the order of the inputs. The
// capacities of the channels bound how far it runs ahead. Once ctx has ended, the
// next input is yielded with that error, and no other.
func each(ctx context.Context, inputs []input, opts *Options, work func(context.Context, input) *Result) iter.Seq[*Result] {
	return func(yield func(*Result) bool) {
		ctx, cancel := context.WithCancel(ctx)
		var running sync.WaitGroup
		defer running.Wait() // so that no temporary file outlasts the loop
		defer cancel()

		cores := runtime.GOMAXPROCS(0)
		ordered := make(chan chan *Result, 16*cores)
		busy := make(chan struct{}, cores)
		running.Go(func() {
			for _, in := range inputs {
				pending := make(chan *Result, 1)
				select {
				case ordered <- pending:
				case <-ctx.Done():
					return
				}
				busy <- struct{}{}
				running.Go(func() {
					pending <- work(ctx, in)
					<-busy
				})
			}
		})

		progress := newProgress(opts.Progress, len(inputs))
		for _, in := range inputs {
			var result *Result
			select {
			case pending := <-ordered:
				result = <-pending
			case <-ctx.Done():
				result = &Result{Path: in.path, Summary: new(anyfile.Summary), Err: ctx.Err()}
			}
			progress.clear()
			if !yield(result) || ctx.Err() != nil && errors.Is(result.Err, ctx.Err()) {
				return
			}
			progress.advance()
		}
	}
}
