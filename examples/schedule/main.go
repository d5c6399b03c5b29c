// Schedule prints the bending schedule of PXML and BVBS files as CSV.
//
//	schedule [-encoding NAME] FILE...
//
// There is a row for each bar of PXML and for each item of BVBS. The pieces of a
// bar count the quantity of its product. The cut length is that of one piece on
// its centre line, and the mass that of all the pieces. What has no shape, such
// as a mesh, gets the length and the weight that its file states.
//
// A FILE may be - for standard input. The exit status is 1 if a file fails, and
// 2 for wrong usage.
package main

import (
	"encoding/csv"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"strconv"

	"github.com/fabkit/fabkit"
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
	flags.Usage = func() {
		fmt.Fprintln(stderr, "usage: schedule [-encoding NAME] FILE...")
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

	status, out := 0, csv.NewWriter(stdout)
	out.Write(columns) // errors are sticky, and show after Flush
	for _, path := range flags.Args() {
		opts.OnFinding = func(f fabkit.Finding) { fmt.Fprintln(stderr, fabkit.FindingLine(path, f)) }
		rows, err := readRows(path, stdin, opts)
		if err != nil {
			fmt.Fprintln(stderr, fabkit.ErrorLine(path, err))
			status = 1
			continue
		}
		for _, r := range rows {
			out.Write(r.cells(path))
		}
	}
	if out.Flush(); out.Error() != nil {
		fmt.Fprintln(stderr, "schedule:", out.Error())
		return 1
	}
	return status
}

func readRows(path string, source io.Reader, opts fabkit.Options) ([]row, error) {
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
		return pxmlRows(content, &opts)
	case format == fabkit.BVBS:
		return bvbsRows(content, &opts)
	default:
		return nil, fmt.Errorf("%w: this is %s, and a schedule needs PXML or BVBS", fabkit.ErrWrongFormat, format)
	}
}

var columns = []string{"mark", "diameter_mm", "grade", "pieces", "cut_length_mm", "mass_kg", "kind", "element", "file"}

type row struct {
	mark, grade, kind, element string
	pieces                     int64
	diameter, length           float64
	mass                       float64 // of one piece
}

func (r *row) cells(path string) []string {
	return []string{
		text(r.mark), number(r.diameter, 2), text(r.grade), strconv.FormatInt(r.pieces, 10), number(r.length, 1),
		number(r.mass*float64(r.pieces), 3), r.kind, text(r.element), text(path),
	}
}

// text keeps a cell from acting in a spreadsheet or on a terminal.
func text(s string) string { return fabkit.SpreadsheetText(fabkit.Printable(s)) }

func number(v float64, decimals int) string {
	scale := math.Pow10(decimals)
	return strconv.FormatFloat(math.Round(v*scale)/scale, 'f', -1, 64)
}
