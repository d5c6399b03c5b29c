// Inspect summarises fabrication files of any format, told by their content.
//
//	inspect [-json] [-check] [-mass] [flags] PATH...
//
// A PATH is a file, a folder, or - for standard input. The exit status is 1 if
// a file cannot be read or, with -check, has an error; 2 for wrong usage.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/anyfile/batch"
)

func main() { os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	s, err := parseFlags(args, stderr)
	if err == flag.ErrHelp {
		return 0
	} else if err != nil {
		return 2
	}
	s.options.Stdin, s.options.Progress = stdin, stderr

	status := 0
	for result := range batch.Inspect(context.Background(), s.paths, s.check, &s.options) {
		if errors.Is(result.Err, fabkit.ErrLimit) {
			result.Err = fmt.Errorf("%w; -limits raises it", result.Err)
		}
		if result.Failed() || s.check && slices.ContainsFunc(result.Findings, isError) {
			status = 1
		}
		show := printText
		if s.json && !result.Skipped {
			show = printJSON
		}
		if err := show(stdout, stderr, result); err != nil {
			fmt.Fprintln(stderr, "inspect:", err)
			return 1
		}
	}
	return status
}

func isError(f fabkit.Finding) bool { return f.Severity == fabkit.SeverityError }

func printText(stdout, stderr io.Writer, result *batch.Result) error {
	if result.Err == nil {
		if _, err := fmt.Fprintf(stdout, "%s: %s\n", fabkit.Printable(result.Path), result.Summary); err != nil {
			return err
		}
	}
	result.Print(stderr)
	if omitted := result.Summary.Omitted; omitted > 0 {
		fmt.Fprintf(stderr, "%s: %d more findings\n", fabkit.Printable(result.Path), omitted)
	}
	return nil
}

// report is one line of -json.
type report struct {
	File     string           `json:"file"`
	Format   fabkit.Format    `json:"format"`
	Facts    json.RawMessage  `json:"facts,omitempty"`
	Findings []fabkit.Finding `json:"findings"`
	Omitted  int              `json:"findings_omitted,omitempty"`
	Error    string           `json:"error,omitempty"`
}

func printJSON(stdout, stderr io.Writer, result *batch.Result) error {
	s := result.Summary
	r := report{File: result.Path, Format: s.Format, Facts: s.Facts, Findings: s.Findings, Omitted: s.Omitted}
	if r.Findings == nil {
		r.Findings = []fabkit.Finding{} // a list, not null
	}
	if result.Err != nil {
		r.Error = result.Err.Error()
		defer fmt.Fprintln(stderr, fabkit.ErrorLine(result.Path, result.Err))
	}
	return json.NewEncoder(stdout).Encode(r)
}
