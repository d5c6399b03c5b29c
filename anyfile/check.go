package anyfile

import (
	"context"
	"slices"

	"github.com/fabkit/fabkit"
)

// Check returns what reading noticed, the rules of the format that the file
// breaks, and what production checks find, each fault once. A file is fit for
// a machine if none has the severity error. The error is that of ctx, of a
// limit, or of a companion file that cannot be read.
func (f *File) Check(ctx context.Context) ([]fabkit.Finding, error) {
	return performOn(ctx, f, nil, func(c *call) ([]fabkit.Finding, error) {
		if err := c.check(); err != nil {
			return nil, err
		}
		return c.found.all(), nil
	})
}

func (c *call) check() error {
	rules, production, err := c.runChecks()
	if err != nil {
		return err
	}
	// The rules repeat the warnings and errors of reading, unless they are mended.
	habits := withSeverity(fabkit.SeverityInfo, c.Findings)
	habits = slices.DeleteFunc(habits, func(f fabkit.Finding) bool { return f.Code == CodeFindingsOmitted })
	c.reportAll(without(habits, rules))
	c.reportAll(rules)
	c.reportAll(production)
	return nil
}

func (c *call) runChecks() (rules, production []fabkit.Finding, err error) {
	format := formats[c.Format]
	rules, err = format.rules(c)
	if err == nil && format.production != nil {
		production, err = format.production(c)
	}
	return rules, production, err
}

// quietly returns a call on the same file whose findings are only gathered.
func (c *call) quietly() *call { return &call{File: c.File, ctx: c.ctx, output: c.output} }
