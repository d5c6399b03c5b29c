package codec

import (
	"fmt"

	"github.com/fabkit/fabkit"
)

// repeats remembers the findings of a file that may recur, so that a thousand
// features with one fault make one finding. Findings are the same if their code
// and message are.
type repeats struct {
	counts  map[repeatKey]int
	pending []fabkit.Finding // the first of each kind that Count has seen
}

type repeatKey struct {
	code    fabkit.Code
	message string
}

// add counts a finding, and reports whether it is the first of its kind.
func (r *repeats) add(code fabkit.Code, message string) bool {
	if r.counts == nil {
		r.counts = map[repeatKey]int{}
	}
	key := repeatKey{code, message}
	r.counts[key]++
	return r.counts[key] == 1
}

func (r *repeats) reset() {
	clear(r.counts)
	r.pending = nil
}

// IsNew reports whether the file has not had a finding before. It is for messages that
// quote the file, so it remembers only a thousand of them.
func (r *Reporter) IsNew(code fabkit.Code, message string) bool {
	const maxRemembered = 1000
	if len(r.repeats.counts) >= maxRemembered {
		return r.repeats.counts[repeatKey{code, message}] == 0
	}
	return r.repeats.add(code, message)
}

// Once is Note, unless the same code and message have been given before.
func (r *Reporter) Once(code fabkit.Code, severity fabkit.Severity, pos fabkit.Position, message string) {
	if r.repeats.add(code, message) {
		r.Note(code, severity, pos, message)
	}
}

// Count is Once for a finding that should say how often it occurs. It is held
// back until ReportCounts.
func (r *Reporter) Count(code fabkit.Code, severity fabkit.Severity, pos fabkit.Position, message string) {
	if r.repeats.add(code, message) {
		r.repeats.pending = append(r.repeats.pending, fabkit.Finding{Code: code, Severity: severity, Position: pos, Message: message})
	}
}

// ReportCounts reports each finding that Count has gathered, at its first
// position and with its count in brackets.
func (r *Reporter) ReportCounts() {
	for _, f := range r.repeats.pending {
		key := repeatKey{f.Code, f.Message}
		r.Note(f.Code, f.Severity, f.Position, fmt.Sprintf("%s (%d)", f.Message, r.repeats.counts[key]))
		delete(r.repeats.counts, key)
	}
	r.repeats.pending = nil
}
