package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/anyfile"
	"github.com/fabkit/fabkit/anyfile/batch"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/xt/step"
)

const usage = `usage: convert [flags] IN OUT
       convert [flags] -to FORMAT -out DIR PATH...
       convert [flags] PATH... OUT.pdf
Flags come before the file names`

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
	flags.BoolVar(&write.ASCII, "ascii", false, "write the text of a BVBS file as plain ASCII")
	flags.BoolVar(&write.LooseBars, "loose", false, "list the bars of PXML's meshes one by one in BVBS")
	flags.BoolVar(&write.Plain, "plain", false, "write the DXF of a steel part for a cutting service: R12, cut geometry only, no text")
	flags.BoolVar(&write.Flat, "flat", false, "leave the mesh of a steel part flat, without bends and camber")
	flags.BoolVar(&write.AP242, "ap242", false, "write STEP as AP242, in place of AP214")
	flags.Float64Var(&write.Tolerance, "tolerance", 0, "how far a fitted curve or surface in STEP may lie from the original, in `mm` (default 0.0001)")
	limits := flags.Int("limits", 1, "multiply the limits on size and work by `N`")
	flags.Func("encoding", "the `NAME` of the encoding of an input that does not give one, such as windows-1251", func(name string) (err error) {
		open.Encoding, err = fabkit.EncodingByName(name)
		return err
	})
	flags.Float64Var(&open.Chord, "chord", 0, "how far a Parasolid mesh may lie from its surface, in `mm` (default a thousandth of the body's size)")
	flags.Float64Var(&open.Angle, "angle", 0, "how far a Parasolid mesh may turn in one step, in `degrees` (default 15)")
	flags.Float64Var(&open.Density, "density", 0, "the density of a Parasolid body that has none, in `kg/m³`")
	flags.StringVar(&write.Grade, "grade", "", "the steel `GRADE` of the plates of a Parasolid file, such as S235JR")
	flags.StringVar(&write.Material, "material", "", "the `NAME` of the board type in the saw list of a Parasolid file")
	pictureFlags(flags, write)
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
	case s.dir == "-" || s.dir != "" && *to == "":
		err = errors.New("convert: -out needs a folder, and -to FORMAT")
	case err != nil:
		err = fmt.Errorf("convert: give OUT an extension, or -to a value: %w", err)
	case s.dir == "" && len(s.inputs) > 1 && s.target != anyfile.PDF:
		err = errors.New("convert: several inputs need -out DIR, or a PDF as OUT\n" + usage)
	case *limits < 1 || write.Page < 0 || !(open.Chord >= 0 && open.Angle >= 0 && open.Density >= 0):
		err = errors.New("convert: -limits, -page, -chord, -angle and -density must be positive")
	case write.Tolerance != 0 && !(write.Tolerance >= step.MinTolerance):
		err = errors.New("convert: -tolerance must be at least 0.00001")
	}
	if err != nil {
		fmt.Fprintln(stderr, err)
	}
	return s, err
}

// pictureFlags adds the flags for PDF, SVG and PNG.
func pictureFlags(flags *flag.FlagSet, write *anyfile.WriteOptions) {
	flags.Func("paper", "the `SIZE` of a shop document: a4, a3, letter or tabloid (default a4)", func(name string) error {
		write.Paper = sheet.Paper(strings.ToLower(name))
		return (&sheet.Options{Paper: write.Paper}).Validate()
	})
	flags.Func("units", "the `UNITS` of a shop document: mm, or in for inches with fractions (default mm)", func(name string) error {
		write.Units = sheet.Units(strings.ToLower(name))
		if write.Units == "inch" || write.Units == "inches" {
			write.Units = sheet.Inches
		}
		return (&sheet.Options{Units: write.Units}).Validate()
	})
	flags.Func("font", "a TrueType `FILE` for the text of a PDF or PNG", func(path string) (err error) {
		write.Font, err = os.ReadFile(path)
		return err
	})
	flags.IntVar(&write.Page, "page", 0, "show page `N` of the shop document in an SVG or PNG")
	flags.BoolVar(&write.Solid, "solid", false, "show the solid in a PNG, in place of the drawing")
	flags.Func("size", "the `PIXELS` of a PNG: a width, or WIDTHxHEIGHT (default 1600 on the longer side)", func(size string) (err error) {
		width, height, hasHeight := strings.Cut(strings.ToLower(size), "x")
		write.Width, err = strconv.Atoi(width)
		if hasHeight && err == nil {
			write.Height, err = strconv.Atoi(height)
		}
		if err != nil || write.Width < 1 || hasHeight && write.Height < 1 {
			return errors.New("give a width such as 800, or a size such as 800x600")
		}
		return nil
	})
}

// hasLateFlag reports whether a flag stands among the names, unless -- came before them.
func hasLateFlag(args, names []string) bool {
	isFlag := func(name string) bool { return name != "-" && strings.HasPrefix(name, "-") }
	return slices.ContainsFunc(names, isFlag) && !slices.Contains(args[:len(args)-len(names)], "--")
}
