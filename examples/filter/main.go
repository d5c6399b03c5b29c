// Filter changes the diameter of holes in a DSTV file, and leaves every other
// byte as it was. It shows the streaming pattern: write what changes, copy the rest.
//
//	filter -from 22 -to 24 [-encoding NAME] [IN [OUT]]
//
// IN and OUT default to -, standard input and output. Without -from and -to it
// copies. The exit status is 1 on failure, and 2 for wrong usage.
package main

import (
	"cmp"
	"flag"
	"fmt"
	"io"
	"os"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
)

func resize(r io.Reader, w io.Writer, from, to float64, opts *dstv.Options) error {
	dec, enc := dstv.NewDecoder(r, opts), dstv.NewEncoder(w, nil)
	for rec, err := range dec.All() {
		if err != nil {
			return err
		}
		if hole, ok := rec.(*dstv.Hole); ok && hole.Diameter == from && from != to {
			hole.Diameter = to
			err = enc.Write(hole)
		} else {
			err = enc.WriteSource(dec.Source())
		}
		if err != nil {
			return err
		}
	}
	return enc.Close()
}

func main() { os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	opts := &dstv.Options{Reuse: true}
	flags := flag.NewFlagSet("filter", flag.ContinueOnError)
	flags.SetOutput(stderr)
	from := flags.Float64("from", 0, "the diameter to change, in `mm`")
	to := flags.Float64("to", 0, "the new diameter, in `mm`")
	flags.Func("encoding", "the `NAME` of the encoding of IN if it does not give one", func(name string) (err error) {
		opts.Encoding, err = fabkit.EncodingByName(name)
		return err
	})
	flags.Usage = func() {
		fmt.Fprintln(stderr, "usage: filter -from MM -to MM [-encoding NAME] [IN [OUT]]")
		flags.PrintDefaults()
	}
	if err := flags.Parse(args); err == flag.ErrHelp {
		return 0
	} else if err != nil {
		return 2
	}
	if copying := *from == 0 && *to == 0; flags.NArg() > 2 || !copying && !(*from > 0 && *to > 0) {
		flags.Usage()
		return 2
	}
	in, out := cmp.Or(flags.Arg(0), "-"), cmp.Or(flags.Arg(1), "-")
	opts.OnFinding = func(f fabkit.Finding) { fmt.Fprintln(stderr, fabkit.FindingLine(in, f)) }

	write := func(w io.Writer) error {
		if in == "-" {
			return resize(stdin, w, *from, *to, opts)
		}
		file, err := os.Open(in)
		if err != nil {
			return err
		}
		defer file.Close()
		return resize(file, w, *from, *to, opts)
	}
	var err error
	if out == "-" {
		err = write(stdout)
	} else {
		err = fabkit.WriteFile(out, write)
	}
	if err != nil {
		fmt.Fprintln(stderr, fabkit.ErrorLine(in, err))
		return 1
	}
	return 0
}
