package anyfile

import (
	"context"
	"encoding/json"
	"io"
	"strings"

	"github.com/fabkit/fabkit"
)

// Summary is what a file holds, in short.
type Summary struct {
	Format fabkit.Format `json:"format"`

	// Lines say it in words, for people; the wording may change. They hold text
	// from the file: pass them through [fabkit.Printable] for a terminal.
	Lines []string `json:"lines,omitempty"`

	// Facts is a JSON object of counts and header values. Its keys are stable,
	// and docs/anyfile.md lists them.
	Facts json.RawMessage `json:"facts,omitempty"`

	// Findings say where the summary itself is in doubt. Those of Inspect also
	// hold what reading and checking found.
	Findings []fabkit.Finding `json:"findings,omitempty"`

	// Omitted counts the findings that were too many to list.
	Omitted int `json:"findings_omitted,omitempty"`
}

// String returns the format and the lines, safe to print.
func (s *Summary) String() string {
	lines := make([]string, len(s.Lines))
	for i, line := range s.Lines {
		lines[i] = fabkit.Printable(line)
	}
	return string(s.Format) + ": " + strings.Join(lines, "\n  ")
}

// facts is what a summary says of one format: a struct for JSON, and its words.
type facts interface {
	lines() []string
}

// Summary says what the file holds.
func (f *File) Summary(ctx context.Context) (*Summary, error) {
	return performOn(ctx, f, nil, func(c *call) (*Summary, error) {
		summary, err := c.summarise(formats[f.Format].facts(c))
		if err != nil {
			return nil, err
		}
		return summary, nil
	})
}

// Inspect is Open and Summary in one, and Check too if check is set, for a caller
// that needs no model. BVBS, and PXML that is not checked, are read as a stream,
// so their size has no limit. If the file cannot be read, the summary comes with
// the error, and holds the format and the findings so far.
func Inspect(ctx context.Context, r io.Reader, check bool, opts *Options) (*Summary, error) {
	f := newFile(opts)
	summary, err := perform(ctx, f, nil, func(c *call) (*Summary, error) {
		return c.summarise(c.inspect(r, check))
	})
	if summary == nil {
		summary = new(Summary)
	}
	return summary, err
}

func (c *call) inspect(r io.Reader, check bool) (facts, error) {
	content, err := c.detect(r)
	if err != nil {
		return nil, err
	}
	format := formats[c.Format]
	if format.stream != nil && !(check && c.Format == fabkit.PXML) { // PXML's rules reach across products
		return format.stream(c, content, check)
	}
	if err := format.decode(c, content); err != nil {
		return nil, err
	}
	if check {
		read := c.found
		c.Findings, c.found = read.kept, findingList{}
		if err := c.check(); err != nil {
			c.found = read
			return nil, err
		}
	}
	return format.facts(c)
}

func (c *call) summarise(f facts, err error) (*Summary, error) {
	summary := &Summary{Format: c.Format, Findings: c.found.kept, Omitted: c.found.omitted}
	if err != nil {
		return summary, err
	}
	summary.Lines = f.lines()
	summary.Facts, err = json.Marshal(f)
	return summary, err
}
