// Convert rewrites a fabrication file, or turns it into another format, a
// drawing or a mesh.
//
//	convert [-to FORMAT] [-encoding NAME] IN OUT
//
// The format of IN is told by its content, and that of OUT by its extension or
// -to. Either may be - for standard input or output. Whatever the target cannot
// hold is reported. The exit status is 1 on failure, and 2 for wrong usage.
package main

import (
	"cmp"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"

	"github.com/fabkit/fabkit"
)

func main() { os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	j := new(job)
	flags := flag.NewFlagSet("convert", flag.ContinueOnError)
	flags.SetOutput(stderr)
	to := flags.String("to", "", "the `FORMAT` to write: "+targetList)
	flags.Func("encoding", "the `NAME` of the encoding of IN if it does not give one, such as windows-1251", func(name string) (err error) {
		j.read.Encoding, err = fabkit.EncodingByName(name)
		return err
	})
	flags.Usage = func() {
		fmt.Fprintln(stderr, "usage: convert [-to FORMAT] [-encoding NAME] IN OUT")
		flags.PrintDefaults()
	}
	if err := flags.Parse(args); err == flag.ErrHelp {
		return 0
	} else if err != nil {
		return 2
	}
	if flags.NArg() != 2 {
		flags.Usage()
		return 2
	}
	in, out := flags.Arg(0), flags.Arg(1)
	target, ok := targetNamed(cmp.Or(*to, filepath.Ext(out)))
	if !ok {
		fmt.Fprintf(stderr, "convert: give OUT an extension, or -to a value, from: %s\n", targetList)
		return 2
	}

	j.path = in
	j.read.OnFinding = func(f fabkit.Finding) { fmt.Fprintln(stderr, fabkit.FindingLine(in, f)) }
	j.write.OnFinding = j.read.OnFinding
	write, err := j.load(stdin, target)
	if err != nil {
		fmt.Fprintln(stderr, fabkit.ErrorLine(in, err))
		return 1
	}
	if out == "-" {
		err = write(stdout)
	} else {
		err = fabkit.WriteFile(out, write)
	}
	if err != nil {
		fmt.Fprintln(stderr, fabkit.ErrorLine(out, err))
		return 1
	}
	return 0
}

// load reads the input, and returns the function that writes it as the target.
func (j *job) load(stdin io.Reader, to target) (output, error) {
	source := stdin
	if j.path != "-" {
		file, err := os.Open(j.path)
		if err != nil {
			return nil, err
		}
		defer file.Close()
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			j.read.Limits.DocumentBytes = math.MaxInt // unlike a pipe, a file has an end
		}
		source = file
	}
	from, content, err := fabkit.DetectReader(source)
	if err != nil {
		return nil, err
	}
	convert := conversions[route{from, to}]
	if convert == nil {
		return nil, fmt.Errorf("%s cannot become %s; it can become %s", from, to, targetsFrom(from))
	}
	j.in = content
	return convert(j)
}
