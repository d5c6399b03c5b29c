package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/anyfile/batch"
	"github.com/fabkit/fabkit/wup/wupgeom"
)

const usage = "usage: inspect [-json] [-check] [-mass] [flags] PATH...\nFlags come before the file names."

// settings are what the command line says.
type settings struct {
	paths       []string
	json, check bool
	options     batch.Options
}

// parseFlags prints what is wrong with the command line, if anything.
func parseFlags(args []string, stderr io.Writer) (*settings, error) {
	s := &settings{options: batch.Options{LargeFiles: true}}
	open := &s.options.Open
	flags := flag.NewFlagSet("inspect", flag.ContinueOnError)
	flags.SetOutput(stderr)
	flags.Usage = func() {
		fmt.Fprintln(stderr, usage)
		flags.PrintDefaults()
	}
	flags.BoolVar(&s.json, "json", false, "print one JSON object per file")
	flags.BoolVar(&s.check, "check", false, "also validate, and exit 1 on an error")
	flags.BoolVar(&open.Mass, "mass", false, "also mesh Parasolid bodies for their volume, area, centroid and mass")
	flags.Float64Var(&open.Chord, "chord", 0, "how far that mesh may lie from its surface, in `mm` (default a thousandth of the body's size)")
	flags.Float64Var(&open.Angle, "angle", 0, "how far that mesh may turn in one step, in `degrees` (default 15)")
	flags.Float64Var(&open.Density, "density", 0, "the density of a Parasolid body that has none, in `kg/m³`")
	limits := flags.Int("limits", 1, "multiply the limits on size and work by `N`")
	flags.Func("encoding", "the `NAME` of the encoding of files that do not give one, such as windows-1251", func(name string) (err error) {
		open.Encoding, err = fabkit.EncodingByName(name)
		return err
	})
	flags.Func("clearances", "a JSON `FILE` with a plant's clearances and drills for checking WUP, such as {\"NailEdge\": 15, \"DrillDiameters\": [20, 30]}; implies -check", func(path string) (err error) {
		s.check = true
		open.Clearances, err = readClearances(path)
		return err
	})
	if err := flags.Parse(args); err != nil {
		return nil, err
	}
	s.paths = flags.Args()
	open.Limits = open.Limits.Times(*limits)
	open.Mass = open.Mass || open.Chord > 0 || open.Angle > 0 || open.Density > 0

	isFlag := func(name string) bool { return name != "-" && strings.HasPrefix(name, "-") }
	lateFlag := slices.ContainsFunc(s.paths, isFlag) && !slices.Contains(args[:len(args)-len(s.paths)], "--")
	if len(s.paths) == 0 || lateFlag || *limits < 1 || !(open.Chord >= 0 && open.Angle >= 0 && open.Density >= 0) {
		flags.Usage()
		return nil, errors.New("wrong usage")
	}
	return s, nil
}

func readClearances(path string) (*wupgeom.Clearances, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return wupgeom.ReadClearances(file)
}
