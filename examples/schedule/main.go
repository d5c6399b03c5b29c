// Schedule prints the bending schedule of PXML and BVBS files as CSV.
//
//	schedule [-merge] [-totals] [-encoding NAME] [-limits N] FILE...
//
// There is a row for each bar and girder of PXML and for each item of BVBS. The
// cut length is that of one piece on its centre line, and the mass that of all
// the pieces. With -merge, equal bars of a file share a row. With -totals, the
// rows of all files are added up by diameter and grade.
//
// A FILE may be - for standard input. The exit status is 1 if a file fails, and
// 2 for wrong usage.
package main

import (
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending/bvbs"
	barlist "github.com/fabkit/fabkit/bending/schedule"
	"github.com/fabkit/fabkit/pxml"
	"github.com/fabkit/fabkit/pxml/pxmlbvbs"
)

func main() { os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	var opts fabkit.Options
	flags := flag.NewFlagSet("schedule", flag.ContinueOnError)
	flags.SetOutput(stderr)
	flags.Func("encoding", "the `NAME` of the encoding of files that do not give one, such as windows-1251", func(name string) (err error) {
		opts.Encoding, err = fabkit.EncodingByName(name)
		return err
	})
	merge := flags.Bool("merge", false, "give equal bars of a file one row")
	totals := flags.Bool("totals", false, "print totals by diameter and grade in place of the rows")
	limits := flags.Int("limits", 1, "multiply the limits on size and work by `N`")
	flags.Usage = func() {
		fmt.Fprintln(stderr, "usage: schedule [flags] FILE...\nFlags come before the file names.")
		flags.PrintDefaults()
	}
	if err := flags.Parse(args); err == flag.ErrHelp {
		return 0
	} else if err != nil {
		return 2
	}
	isFlag := func(name string) bool { return name != "-" && strings.HasPrefix(name, "-") }
	lateFlag := slices.ContainsFunc(flags.Args(), isFlag) && !slices.Contains(args, "--")
	if flags.NArg() == 0 || lateFlag || *limits < 1 {
		flags.Usage()
		return 2
	}
	opts.Limits = opts.Limits.Times(*limits)

	status := 0
	var all []barlist.Row
	for _, path := range flags.Args() {
		opts.OnFinding = func(f fabkit.Finding) { fmt.Fprintln(stderr, fabkit.FindingLine(path, f)) }
		rows, err := readRows(path, stdin, opts)
		if err != nil {
			fmt.Fprintln(stderr, fabkit.ErrorLine(path, err))
			status = 1
		}
		for i := range rows {
			rows[i].File = path
		}
		all = append(all, rows...)
	}
	if err := write(stdout, all, *merge, *totals); err != nil {
		fmt.Fprintln(stderr, "schedule:", err)
		return 1
	}
	return status
}

func write(w io.Writer, rows []barlist.Row, merge, totals bool) error {
	switch {
	case totals:
		return barlist.EncodeTotalsCSV(w, barlist.Totals(rows), nil)
	case merge:
		rows = barlist.Merge(rows)
	}
	return barlist.EncodeCSV(w, rows, nil)
}

func readRows(path string, source io.Reader, opts fabkit.Options) ([]barlist.Row, error) {
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer file.Close()
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			opts.Limits.DocumentBytes = math.MaxInt // unlike a pipe, a file has an end
		}
		source = file
	}
	switch format, content, err := fabkit.DetectReader(source); {
	case err != nil:
		return nil, err
	case format == fabkit.PXML:
		doc, err := pxml.Decode(content, &opts)
		if err != nil {
			return nil, err
		}
		return pxmlbvbs.Schedule(doc, &opts)
	case format == fabkit.BVBS:
		doc, err := bvbs.Decode(content, &opts)
		if err != nil {
			return nil, err
		}
		return barlist.FromBVBS(doc, &opts)
	default:
		return nil, fmt.Errorf("%w: this is %s, and a schedule needs PXML or BVBS", fabkit.ErrWrongFormat, format)
	}
}
