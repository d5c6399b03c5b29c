// Filter changes the diameter of holes in a DSTV file, and leaves every other
// byte as it was. It shows the streaming pattern: write what changes, copy the rest.
//
//	filter -from 22 -to 24 [-encoding NAME] [-limits N] [-force] [IN [OUT]]
//
// IN and OUT default to -, standard input and output. Without -from and -to it
// copies. The exit status is 1 on failure, and 2 for wrong usage.
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
)

// resize returns how many holes it has changed.
func resize(r io.Reader, w io.Writer, from, to float64, opts *dstv.Options) (changed int, err error) {
	dec, enc := dstv.NewDecoder(r, opts), dstv.NewEncoder(w, nil)
	for rec, err := range dec.All() {
		if err != nil {
			return 0, err
		}
		if hole, ok := rec.(*dstv.Hole); ok && hole.Diameter == from && from != to {
			hole.Diameter = to
			changed++
			err = enc.Write(hole)
		} else {
			err = enc.WriteSource(dec.Source())
		}
		if err != nil {
			return 0, err
		}
	}
	return changed, enc.Close()
}

func main() { os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	opts := &dstv.Options{Reuse: true}
	flags := flag.NewFlagSet("filter", flag.ContinueOnError)
	flags.SetOutput(stderr)
	from := flags.Float64("from", 0, "the diameter to change, in `mm`")
	to := flags.Float64("to", 0, "the new diameter, in `mm`")
	limits := flags.Int("limits", 1, "multiply the limits on the size of input by `N`")
	force := flags.Bool("force", false, "replace OUT even if it holds another part")
	flags.Func("encoding", "the `NAME` of the encoding of IN if it does not give one", func(name string) (err error) {
		opts.Encoding, err = fabkit.EncodingByName(name)
		return err
	})
	flags.Usage = func() {
		fmt.Fprintln(stderr, "usage: filter -from MM -to MM [flags] [IN [OUT]]\nFlags come before the file names.")
		flags.PrintDefaults()
	}
	if err := flags.Parse(args); err == flag.ErrHelp {
		return 0
	} else if err != nil {
		return 2
	}
	copying := *from == 0 && *to == 0
	if flags.NArg() > 2 || !copying && !(*from > 0 && *to > 0) || hasLateFlag(args, flags.Args()) {
		flags.Usage()
		return 2
	}
	in, out := cmp.Or(flags.Arg(0), "-"), cmp.Or(flags.Arg(1), "-")
	opts.Limits = opts.Limits.Times(*limits)
	opts.OnFinding = func(f fabkit.Finding) { fmt.Fprintln(stderr, fabkit.FindingLine(in, f)) }
	if err := checkReplaceable(in, out); err != nil && !*force {
		fmt.Fprintln(stderr, fabkit.ErrorLine(out, err))
		return 1
	}

	changed := 0
	write := func(w io.Writer) (err error) {
		source := stdin
		if in != "-" {
			file, err := os.Open(in)
			if err != nil {
				return err
			}
			defer file.Close()
			source = file
		}
		changed, err = resize(source, w, *from, *to, opts)
		return err
	}
	var err error
	if out == "-" {
		err = write(stdout)
	} else {
		err = writeFile(out, write)
	}
	switch {
	case errors.Is(err, fabkit.ErrLimit):
		fmt.Fprintln(stderr, fabkit.ErrorLine(in, err)+"; -limits raises it")
		return 1
	case err != nil:
		fmt.Fprintln(stderr, fabkit.ErrorLine(in, err))
		return 1
	case changed == 0 && *from != *to:
		fmt.Fprintf(stderr, "%s: no hole has the diameter %g, so nothing has changed\n", fabkit.Printable(in), *from)
	}
	return 0
}

// writeFile leaves no temporary file behind if the program is interrupted.
func writeFile(path string, write func(io.Writer) error) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	defer context.AfterFunc(ctx, func() {
		time.Sleep(time.Second) // a read from a pipe may block for ever
		os.Exit(1)
	})()
	return fabkit.WriteFileContext(ctx, path, write)
}

// hasLateFlag reports whether a flag stands among the names, unless -- came before them.
func hasLateFlag(args, names []string) bool {
	isFlag := func(name string) bool { return name != "-" && strings.HasPrefix(name, "-") }
	return slices.ContainsFunc(names, isFlag) && !slices.Contains(args[:len(args)-len(names)], "--")
}
