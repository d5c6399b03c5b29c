// Inspect summarises fabrication files of any format, told by their content.
//
//	inspect [-json] [-check] [-mass] [-encoding NAME] PATH...
//
// A PATH is a file, a folder, or - for standard input. The exit status is 1 if
// a file cannot be read or, with -check, has an error; 2 for wrong usage.
package main

import (
	"flag"
	"fmt"
	"io"
	"os"
	"runtime"

	"github.com/fabkit/fabkit"
)

// settings are the flags.
type settings struct {
	json, check, mass bool
	options           fabkit.Options
}

func main() { os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	var s settings
	flags := flag.NewFlagSet("inspect", flag.ContinueOnError)
	flags.SetOutput(stderr)
	flags.BoolVar(&s.json, "json", false, "print one JSON object per file")
	flags.BoolVar(&s.check, "check", false, "also validate, and exit 1 on an error")
	flags.BoolVar(&s.mass, "mass", false, "also mesh Parasolid bodies for their volume, area, centroid and mass")
	flags.Func("encoding", "the `NAME` of the encoding of files that do not give one, such as windows-1251", func(name string) (err error) {
		s.options.Encoding, err = fabkit.EncodingByName(name)
		return err
	})
	flags.Usage = func() {
		fmt.Fprintln(stderr, "usage: inspect [-json] [-check] [-mass] [-encoding NAME] PATH...")
		flags.PrintDefaults()
	}
	if err := flags.Parse(args); err == flag.ErrHelp {
		return 0
	} else if err != nil {
		return 2
	}
	if flags.NArg() == 0 {
		flags.Usage()
		return 2
	}

	inputs := listInputs(flags.Args(), stdin)
	progress := newProgress(stderr, len(inputs))
	status := 0
	for pending := range inspectAll(inputs, s) {
		r := <-pending
		progress.clear()
		if err := r.print(stdout, stderr, s.json); err != nil {
			fmt.Fprintln(stderr, "inspect:", err)
			return 1
		}
		if r.failed(s.check) {
			status = 1
		}
		progress.advance()
	}
	return status
}

// inspectAll works on all cores and delivers the reports in the order of the
// inputs. The channels' capacities bound how far it runs ahead.
func inspectAll(inputs []input, s settings) <-chan chan report {
	cores := runtime.GOMAXPROCS(0)
	ordered := make(chan chan report, 16*cores)
	busy := make(chan struct{}, cores)
	go func() {
		defer close(ordered)
		for _, in := range inputs {
			pending := make(chan report, 1)
			ordered <- pending
			busy <- struct{}{}
			go func() {
				pending <- inspect(in, s)
				<-busy
			}()
		}
	}()
	return ordered
}
