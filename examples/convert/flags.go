package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/anyfile"
	"github.com/fabkit/fabkit/anyfile/batch"
)

const usage = `usage: convert [flags] IN OUT
       convert [flags] -to FORMAT -out DIR PATH...
       convert [flags] PATH... OUT.pdf
Flags come before the file names.`

// settings are what the command line says.
type settings struct {
	inputs   []string
	out, dir string // one of them is set
	target   anyfile.Target
	options  batch.Options
}

// parseFlags prints what is wrong with the command line, if anything.
func parseFlags(args []string, stderr io.Writer) (*settings, error) {
	s := &settings{options: batch.Options{LargeFiles: true}}
	open, write := &s.options.Open, &s.options.Write
	flags := flag.NewFlagSet("convert", flag.ContinueOnError)
	flags.SetOutput(stderr)
	flags.Usage = func() {
		fmt.Fprintln(stderr, usage)
		flags.PrintDefaults()
	}
	to := flags.String("to", "", "the `FORMAT` to write: pxml nc1 xnc wup stk x_t x_b abs json csv pdf svg png dxf stl glb step")
	flags.StringVar(&s.dir, "out", "", "convert files and folders into the folder `DIR`")
	flags.BoolVar(&write.Force, "force", false, "write a machine file even if it has errors")
	limits := flags.Int("limits", 1, "multiply the limits on size and work by `N`")
	flags.Func("encoding", "the `NAME` of the encoding of an input that does not give one, such as windows-1251", func(name string) (err error) {
		open.Encoding, err = fabkit.EncodingByName(name)
		return err
	})
	flags.Float64Var(&open.Chord, "chord", 0, "how far a Parasolid mesh may lie from its surface, in `mm` (default a thousandth of the body's size)")
	flags.Float64Var(&open.Angle, "angle", 0, "how far a Parasolid mesh may turn in one step, in `degrees` (default 15)")
	flags.Float64Var(&open.Density, "density", 0, "the density of a Parasolid body that has none, in `kg/m³`")
	if err := flags.Parse(args); err != nil {
		return nil, err
	}
	open.Limits = open.Limits.Times(*limits)

	s.inputs = flags.Args()
	if s.dir == "" && len(s.inputs) > 0 {
		s.inputs, s.out = s.inputs[:len(s.inputs)-1], s.inputs[len(s.inputs)-1]
	}
	var err error
	s.target, err = anyfile.ParseTarget(cmp.Or(*to, filepath.Ext(s.out)))
	switch {
	case len(s.inputs) == 0 || hasLateFlag(args, flags.Args()):
		err = errors.New(usage)
	case err != nil:
		err = fmt.Errorf("convert: give OUT an extension, or -to a value: %w", err)
	case s.dir == "" && len(s.inputs) > 1 && s.target != anyfile.PDF:
		err = errors.New("convert: several inputs need -out DIR, or a PDF as OUT\n" + usage)
	case *limits < 1 || !(open.Chord >= 0 && open.Angle >= 0 && open.Density >= 0):
		err = errors.New("convert: -limits, -chord, -angle and -density must be positive")
	}
	if err != nil {
		fmt.Fprintln(stderr, err)
	}
	return s, err
}

// hasLateFlag reports whether a flag stands among the names, unless -- came before them.
func hasLateFlag(args, names []string) bool {
	isFlag := func(name string) bool { return name != "-" && strings.HasPrefix(name, "-") }
	return slices.ContainsFunc(names, isFlag) && !slices.Contains(args[:len(args)-len(names)], "--")
}
