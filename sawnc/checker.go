package sawnc

import (
	"fmt"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
)

// checker collects the findings of one file, and knows which record it is at.
type checker struct {
	findings codec.Findings
	units    Units
	metric   bool // the units are known to be millimetres; a companion file alone states none
	fields   lineWriter

	unitsKnown bool
	doubts     map[string]*sizeDoubt // by cause

	pos           fabkit.Position
	owner, member pathStep
}

// pathStep is one step of a finding's path: a field, with its index if it is a list.
type pathStep struct {
	name  string
	index int
}

const single = -1 // the index of a step that is no list

func (p pathStep) String() string {
	if p.name == "" || p.index == single {
		return p.name
	}
	return fmt.Sprintf("%s[%d]", p.name, p.index)
}

func newChecker(units Units, stated bool) *checker {
	c := &checker{units: units, metric: stated && units == Millimetres, unitsKnown: stated, doubts: map[string]*sizeDoubt{}}
	c.fields.checker = c
	return c
}

// at moves to a record of the file.
func (c *checker) at(name string, index int, pos fabkit.Position) {
	c.owner, c.member, c.pos = pathStep{name, index}, pathStep{}, pos
}

// atMember moves to a line of the current record.
func (c *checker) atMember(name string, index int, pos fabkit.Position) {
	c.member, c.pos = pathStep{name, index}, pos
}

func (c *checker) report(code fabkit.Code, severity fabkit.Severity, field, format string, args ...any) {
	path := c.owner.String()
	for _, step := range [...]string{c.member.String(), field} {
		if path != "" && step != "" {
			path += "."
		}
		path += step
	}
	c.findings.Addf(code, severity, c.pos, path, format, args...)
}

func (c *checker) errorf(code fabkit.Code, field, format string, args ...any) {
	c.report(code, fabkit.SeverityError, field, format, args...)
}

func (c *checker) warnf(code fabkit.Code, field, format string, args ...any) {
	c.report(code, fabkit.SeverityWarning, field, format, args...)
}

// checkFields checks that each value fits its columns and its range.
func (c *checker) checkFields(rec Record) {
	if _, problem := identityProblem(rec); problem != "" {
		c.errorf(CodeRange, "", "%s", problem)
		return
	}
	c.fields.buf = c.fields.buf[:0]
	switch rec := rec.(type) {
	case fixedRecord:
		c.fields.writeFixed(rec)
	case *Text:
		c.fields.writeText(rec)
	}
}

// visit moves to a record of the file, and checks its fields.
func (c *checker) visit(name string, index int, rec fixedRecord) {
	c.at(name, index, rec.line().Pos)
	c.checkFields(rec)
}

// visitMember does the same for a line of the current record.
func (c *checker) visitMember(name string, index int, rec fixedRecord) {
	c.atMember(name, index, rec.line().Pos)
	c.checkFields(rec)
}

func (c *checker) length(d Dim) string { return c.units.Format(d) + " " + c.units.String() }

// seenSet is a set for finding duplicates.
type seenSet[K comparable] map[K]bool

func (s seenSet[K]) again(key K) bool {
	was := s[key]
	s[key] = true
	return was
}
