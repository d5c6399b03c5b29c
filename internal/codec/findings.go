package codec

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fabkit/fabkit"
)

// Findings collects the result of a Validate or Check function.
type Findings []fabkit.Finding

// Addf appends a finding with a formatted message.
func (f *Findings) Addf(code fabkit.Code, severity fabkit.Severity, pos fabkit.Position, path, format string, args ...any) {
	*f = append(*f, fabkit.Finding{Code: code, Severity: severity, Position: pos, Path: path, Message: fmt.Sprintf(format, args...)})
}

// Recall adds what decoding saw, but for a fault that is already listed with the
// same code on the same line. It passes over the codes in rechecked: those faults
// show in the model, where the caller may have mended them.
func (f *Findings) Recall(reading *fabkit.Reading, rechecked ...fabkit.Code) {
	if len(reading.Findings) == 0 {
		return
	}
	type fault struct {
		code fabkit.Code
		line int
	}
	listed := map[fault]bool{}
	for _, known := range *f {
		listed[fault{known.Code, known.Line}] = true
	}
	var recalled Findings
	for _, seen := range reading.Findings {
		if !listed[fault{seen.Code, seen.Line}] && !slices.Contains(rechecked, seen.Code) {
			recalled = append(recalled, seen)
		}
	}
	*f = append(recalled, *f...)
}

// RecallEnding adds a finding for a file that stopped short, if the document no
// longer has that of its decoder, as after a way through JSON.
func (f *Findings) RecallEnding(reading *fabkit.Reading, code fabkit.Code) {
	if len(reading.Findings) > 0 {
		return
	}
	switch reading.Ending {
	case fabkit.EndingSound:
	case fabkit.EndingCut:
		f.Addf(code, fabkit.SeverityError, fabkit.Position{}, "Reading.Ending", "the file ended inside a line, whose last value may be cut off")
	default:
		f.Addf(code, fabkit.SeverityWarning, fabkit.Position{}, "Reading.Ending", "the file ended without its closing line and may be cut off")
	}
}

// Foresee adds what an encoder refuses, unless an error about the same item or
// field is already listed.
func (f *Findings) Foresee(refusals []*fabkit.Error) {
	if len(refusals) == 0 {
		return
	}
	faulty := map[string]bool{}
	for _, known := range *f {
		faulty[known.Path] = faulty[known.Path] || known.Severity == fabkit.SeverityError
	}
	for _, refusal := range refusals {
		path := refusal.Path
		item := path[:max(0, strings.LastIndexByte(path, '.'))]
		if !faulty[path] && (item == "" || !faulty[item]) {
			f.Addf(fabkit.CodeNotWritable, fabkit.SeverityError, refusal.Position, path, "%v", refusal.Err)
		}
	}
}
