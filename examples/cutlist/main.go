// Cutlist turns a spreadsheet's CSV into a saw's part list, or a part list into CSV.
//
//	cutlist [-name NAME] [-units mm|in|fraction] [-encoding NAME]
//		[-thickness N] [-material NAME] [-column FIELD=HEADER]... IN OUT
//
// The content of IN tells which way. Either may be - for standard input or
// output. The table needs the columns quantity, material, thickness, length and
// width; package sawnc/cutlist lists the others. -column names one that has
// another header, and -thickness and -material stand in for one that is missing.
// The exit status is 1 on failure, and 2 for wrong usage.
package main

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/sawnc"
	"github.com/fabkit/fabkit/sawnc/cutlist"
)

// load reads a table or a part list, and returns the function that writes the other.
func load(in io.Reader, list *sawnc.File, layout cutlist.Layout, opts *fabkit.Options) (write func(io.Writer) error, err error) {
	r := bufio.NewReaderSize(in, fabkit.DetectBytes)
	head, err := r.Peek(fabkit.DetectBytes)
	if err != nil && err != io.EOF {
		return nil, err
	}
	if isSawFile(head) {
		list, err = sawnc.Decode(r, opts)
		return func(w io.Writer) error { return cutlist.Write(w, list, &fabkit.Options{OnFinding: opts.OnFinding}) }, err
	}
	err = layout.Read(r, list, opts)
	if err != nil {
		return nil, err
	}
	for _, f := range list.Validate() {
		if f.Code != sawnc.CodeImplausible { // which reading has reported
			opts.OnFinding(f)
		}
		if f.Severity == fabkit.SeverityError {
			err = errors.New("a saw would refuse this list")
		}
	}
	return func(w io.Writer) error { return sawnc.Encode(w, list, nil) }, err
}

// isSawFile asks the decoder too, since a row such as "B 01 side,2,..." passes for a saw's line.
func isSawFile(head []byte) bool {
	_, err := sawnc.Decode(bytes.NewReader(head), nil)
	return fabkit.Detect(head) == fabkit.SawNC && !errors.Is(err, fabkit.ErrWrongFormat)
}

// nameOf returns the name that goes with a list's file, as far as it fits the field.
func nameOf(path string) string {
	name := sawnc.UnescapeFileName(strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)))
	name = strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) || r > unicode.MaxLatin1 { // the list may be in a code page
			return '_'
		}
		return r
	}, name)
	if path == "-" {
		name = "cutlist"
	}
	return fmt.Sprintf("%.20s", strings.TrimSpace(name))
}

func main() { os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	opts := new(fabkit.Options)
	flags := flag.NewFlagSet("cutlist", flag.ContinueOnError)
	flags.SetOutput(stderr)
	name := flags.String("name", "", "the `NAME` of a new list (default: that of OUT)")
	unitName := flags.String("units", "mm", "the `UNITS` of a table whose header names none: mm, in or fraction")
	flags.Func("encoding", "the `NAME` of the encoding of IN if it does not give one, such as windows-1250", func(name string) (err error) {
		opts.Encoding, err = fabkit.EncodingByName(name)
		return err
	})
	layout := cutlist.Layout{Columns: map[cutlist.Field]string{}}
	flags.StringVar(&layout.Thickness, "thickness", "", "the thickness `N`, such as 18 or 3/4in, of parts for which the table gives none")
	flags.StringVar(&layout.Material, "material", "", "the `NAME` of the material of parts for which the table gives none")
	flags.Func("column", "the header of a field's column, as `FIELD=HEADER`, such as length=Höhe; may be repeated", func(choice string) error {
		name, header, _ := strings.Cut(choice, "=")
		field, err := cutlist.ParseField(name)
		if err == nil && (header == "" || layout.Columns[field] != "") {
			err = fmt.Errorf("give %s one header, as in %[1]s=HEADER", field)
		}
		layout.Columns[field] = header
		return err
	})
	limits := flags.Int("limits", 1, "multiply the limits on size by `N`")
	flags.Usage = func() {
		fmt.Fprintln(stderr, "usage: cutlist [-name NAME] [-units mm|in|fraction] [-encoding NAME] [-thickness N] [-material NAME] [-column FIELD=HEADER]... IN OUT")
		flags.PrintDefaults()
	}
	if err := flags.Parse(args); err == flag.ErrHelp {
		return 0
	} else if err != nil {
		return 2
	}
	units := slices.Index([]string{sawnc.Millimetres: "mm", sawnc.DecimalInches: "in", sawnc.FractionalInches: "fraction"}, *unitName)
	if flags.NArg() != 2 || units < 0 || *limits < 1 || len(flags.Arg(1)) > 1 && strings.HasPrefix(flags.Arg(1), "-") {
		flags.Usage()
		return 2
	}
	opts.Limits = opts.Limits.Times(*limits)
	in, out := flags.Arg(0), flags.Arg(1)
	opts.OnFinding = func(f fabkit.Finding) { fmt.Fprintln(stderr, fabkit.FindingLine(in, f)) }
	fail := func(path string, err error) int {
		fmt.Fprintln(stderr, fabkit.ErrorLine(path, err))
		return 1
	}

	if in != "-" {
		file, err := os.Open(in)
		if err != nil {
			return fail(in, err)
		}
		defer file.Close()
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			opts.Limits.DocumentBytes = math.MaxInt // unlike a pipe, a file has an end
		}
		stdin = file
	}
	write, err := load(stdin, sawnc.NewPartList(cmp.Or(*name, nameOf(out)), sawnc.Units(units), time.Now()), layout, opts)
	if err != nil {
		return fail(in, err)
	}
	if out == "-" {
		err = write(stdout)
	} else {
		err = fabkit.WriteFile(out, write)
	}
	if err != nil {
		return fail(out, err)
	}
	return 0
}
