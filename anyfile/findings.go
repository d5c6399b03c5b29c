package anyfile

import (
	"fmt"
	"slices"

	"github.com/fabkit/fabkit"
)

// CodeFindingsOmitted ends a list that would have more than 10,000 findings, and
// says how many are left out. The first of each code and severity is never among them.
const CodeFindingsOmitted fabkit.Code = "anyfile.findings-omitted" // ends a list of over 10,000 findings, and says how many are left out

// maxFindings keeps a file with a fault on every line from filling the memory.
const maxFindings = 10_000

// findingList holds each finding once.
type findingList struct {
	kept    []fabkit.Finding
	omitted int
	known   map[fabkit.Finding]bool
	kinds   map[findingKind]bool
}

type findingKind struct {
	code     fabkit.Code
	severity fabkit.Severity
}

// add reports whether the finding is new.
func (l *findingList) add(f fabkit.Finding) bool {
	if l.known[f] {
		return false
	}
	kind := findingKind{f.Code, f.Severity}
	if len(l.kept) >= maxFindings && l.kinds[kind] {
		l.omitted++
		return true
	}
	if l.known == nil {
		l.known, l.kinds = map[fabkit.Finding]bool{}, map[findingKind]bool{}
	}
	l.known[f], l.kinds[kind] = true, true
	l.kept = append(l.kept, f)
	return true
}

// all returns the findings, and one more that counts the omitted ones.
func (l *findingList) all() []fabkit.Finding {
	if l.omitted == 0 {
		return l.kept
	}
	message := fmt.Sprintf("%d more findings of the same kinds are left out", l.omitted)
	return append(slices.Clip(l.kept), fabkit.Finding{Code: CodeFindingsOmitted, Severity: fabkit.SeverityInfo, Message: message})
}

// fault tells findings that are about the same thing, whatever their words.
type fault struct {
	code fabkit.Code
	line int
}

// without returns the findings whose fault is not among others.
func without(findings, others []fabkit.Finding) []fabkit.Finding {
	listed := map[fault]bool{}
	for _, f := range others {
		listed[fault{f.Code, f.Line}] = true
	}
	return slices.DeleteFunc(slices.Clone(findings), func(f fabkit.Finding) bool { return listed[fault{f.Code, f.Line}] })
}

func withSeverity(severity fabkit.Severity, findings []fabkit.Finding) []fabkit.Finding {
	return slices.DeleteFunc(slices.Clone(findings), func(f fabkit.Finding) bool { return f.Severity != severity })
}
