// Convert rewrites fabrication files, or turns them into another format, a
// drawing, a shop document, a picture, a list or a solid.
//
//	convert [flags] IN OUT
//	convert [flags] -to FORMAT -out DIR PATH...
//	convert [flags] PATH... OUT.pdf
//
// The format of an input is told by its content, and that of OUT by its extension
// or -to. IN and OUT may be - for standard input and output. Whatever the target
// cannot hold is reported. A file for a machine is not written if it has an
// error, unless -force is given. The exit status is 1 if a file fails, and 2 for
// wrong usage.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"iter"
	"os"
	"os/signal"
	"runtime/debug"
	"slices"
	"syscall"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/anyfile"
	"github.com/fabkit/fabkit/anyfile/batch"
)

func main() { os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	s, err := parseFlags(args, stderr)
	if err == flag.ErrHelp {
		return 0
	} else if err != nil {
		return 2
	}
	s.options.Stdin, s.options.Stdout, s.options.Progress = stdin, stdout, stderr
	s.restrainHeap()

	// An interrupt ends the context, which removes the temporary files.
	ctx := context.Background()
	if s.out != "-" {
		var stop context.CancelFunc
		ctx, stop = signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
		defer stop()
		context.AfterFunc(ctx, stop) // a second one ends the program at once
	}

	var converted, skipped, failed int
	for result := range s.results(ctx) {
		switch {
		case result.Skipped:
			skipped++
		case result.Err != nil:
			failed++
			result.Err = withAdvice(result.Err)
		default:
			converted++
		}
		result.Print(stderr)
	}
	if s.dir != "" {
		fmt.Fprintf(stderr, "%d converted, %d failed, %d skipped\n", converted, failed, skipped)
	}
	if failed > 0 || converted == 0 {
		return 1
	}
	return 0
}

func (s *settings) results(ctx context.Context) iter.Seq[*batch.Result] {
	if s.dir != "" {
		return batch.Convert(ctx, s.inputs, s.dir, s.target, &s.options)
	}
	if s.target == anyfile.PDF {
		return slices.Values(batch.Join(ctx, s.inputs, s.out, &s.options))
	}
	return slices.Values([]*batch.Result{batch.ConvertFile(ctx, s.inputs[0], s.out, s.target, &s.options)})
}

// restrainHeap keeps the collector from letting the heap grow to twice what is in
// use. Several files, or a large one, may need more, and would only get slower.
func (s *settings) restrainHeap() {
	const largeFile = 16 << 20
	info, err := os.Stat(s.inputs[0])
	isLarge := err == nil && (info.IsDir() || info.Size() > largeFile)
	if len(s.inputs) == 1 && !isLarge && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(int64(s.options.Open.Limits.DocumentBytes))
	}
}

// withAdvice names the flag that gets past an error.
func withAdvice(err error) error {
	switch {
	case errors.Is(err, fabkit.ErrLimit):
		return fmt.Errorf("%w; -limits raises it", err)
	case errors.Is(err, anyfile.ErrUnfit):
		return fmt.Errorf("%w; -force writes it all the same", err)
	}
	return err
}
