package wupgeom

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit"
)

// faultSize is a length in a message. Findings that differ in one are not merged.
type faultSize string

func measured(mm float64) faultSize { return faultSize(length(mm)) }

// faultList gathers findings. Those that agree in their wording and measures are
// one fault, wherever along the element they lie.
type faultList struct {
	list  []*fault
	byKey map[faultKey]*fault
}

type faultKey struct {
	code     fabkit.Code
	severity fabkit.Severity
	wording  string
}

type fault struct {
	fabkit.Finding
	count int
	lines []string // of the first few repeats
}

func (l *faultList) add(code fabkit.Code, severity fabkit.Severity, pos fabkit.Position, format string, args ...any) {
	const maxLines = 12
	key := faultKey{code, severity, format}
	for _, arg := range args {
		if size, ok := arg.(faultSize); ok {
			key.wording += " " + string(size)
		}
	}
	if known := l.byKey[key]; known != nil {
		known.count++
		if len(known.lines) < maxLines && pos.Line > 0 {
			known.lines = append(known.lines, strconv.Itoa(pos.Line))
		}
		return
	}
	if l.byKey == nil {
		l.byKey = map[faultKey]*fault{}
	}
	f := &fault{Finding: fabkit.Finding{Code: code, Severity: severity, Position: pos, Message: fmt.Sprintf(format, args...)}, count: 1}
	l.list, l.byKey[key] = append(l.list, f), f
}

// findings returns the faults in the order of the file.
func (l *faultList) findings() (findings []fabkit.Finding) {
	for _, f := range l.list {
		finding := f.Finding
		finding.Message += f.repeats()
		findings = append(findings, finding)
	}
	slices.SortStableFunc(findings, func(a, b fabkit.Finding) int { return cmp.Compare(a.Line, b.Line) })
	return findings
}

func (f *fault) repeats() string {
	lines := strings.Join(f.lines, ", ")
	switch {
	case f.count == 1:
		return ""
	case len(f.lines) == 0:
		return fmt.Sprintf(" (%d times)", f.count)
	case len(f.lines) < f.count-1:
		lines += " and more"
	}
	return fmt.Sprintf(" (%d times: also at line %s)", f.count, lines)
}
