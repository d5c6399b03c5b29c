package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/fabkit/fabkit"
)

// maxFindings keeps a file with a fault on every line from filling the memory.
const maxFindings = 10_000

// report is the result for one file.
type report struct {
	File     string           `json:"file"`
	Format   fabkit.Format    `json:"format"`
	Facts    facts            `json:"facts,omitempty"`
	Findings []fabkit.Finding `json:"findings"`
	Omitted  int              `json:"findings_omitted,omitempty"`
	Error    string           `json:"error,omitempty"`

	err      error
	skipped  bool // another kind of file in a folder
	hasError bool // among the findings
}

func inspect(in input, s settings) report {
	r := report{File: in.path, Findings: []fabkit.Finding{}}
	if r.Facts, r.err = r.summarise(in, s); r.err != nil {
		r.Facts, r.Error = nil, r.err.Error()
	}
	return r
}

func (r *report) summarise(in input, s settings) (facts, error) {
	file, err := in.open()
	if err != nil {
		return nil, err
	}
	defer file.Close()
	if in.regular {
		s.options.Limits.DocumentBytes = math.MaxInt // unlike a pipe, a file has an end
	}
	format, content, err := fabkit.DetectReader(file)
	if err != nil && !errors.Is(err, fabkit.ErrWrongFormat) {
		return nil, err
	}
	r.Format = cmp.Or(format, formatByExtension(in.path))
	summarise := summarisers[r.Format]
	if summarise == nil {
		r.skipped = in.inFolder
		return nil, cmp.Or(err, errors.ErrUnsupported)
	}
	s.options.OnFinding = r.add
	return summarise(&job{settings: s, path: in.path, in: content, report: r.addChecked})
}

func (r *report) add(f fabkit.Finding) {
	r.hasError = r.hasError || f.Severity == fabkit.SeverityError
	if len(r.Findings) < maxFindings {
		r.Findings = append(r.Findings, f)
	} else {
		r.Omitted++
	}
}

// addChecked adds the findings of a check. One takes the place of what the
// decoder said about the same fault on the same line.
func (r *report) addChecked(findings []fabkit.Finding) {
	if len(findings) == 0 {
		return
	}
	type fault struct {
		code fabkit.Code
		line int
	}
	checked := map[fault]bool{}
	for _, f := range findings {
		checked[fault{f.Code, f.Line}] = f.Line > 0
	}
	r.Findings = slices.DeleteFunc(r.Findings, func(f fabkit.Finding) bool { return checked[fault{f.Code, f.Line}] })
	for _, f := range findings {
		r.add(f)
	}
}

func (r *report) failed(check bool) bool { return r.err != nil && !r.skipped || check && r.hasError }

func (r *report) print(stdout, stderr io.Writer, asJSON bool) error {
	if r.skipped {
		fmt.Fprintln(stderr, fabkit.ErrorLine(r.File, fmt.Errorf("skipped: %w", r.err)))
		return nil
	}
	if r.err != nil {
		defer fmt.Fprintln(stderr, fabkit.ErrorLine(r.File, r.err))
	}
	if asJSON {
		return json.NewEncoder(stdout).Encode(r)
	}
	if r.Facts != nil {
		prefix := fmt.Sprintf("%s: %s: ", r.File, r.Format)
		for _, line := range r.Facts.lines() {
			if _, err := fmt.Fprintln(stdout, fabkit.Printable(prefix+line)); err != nil {
				return err
			}
			prefix = "  "
		}
	}
	for _, f := range r.Findings {
		fmt.Fprintln(stderr, fabkit.FindingLine(r.File, f))
	}
	if r.Omitted > 0 {
		fmt.Fprintf(stderr, "%s: %d more findings\n", fabkit.Printable(r.File), r.Omitted)
	}
	return nil
}
