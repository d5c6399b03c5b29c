package brep

import (
	"context"
	"errors"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/parallel"
)

// A geometryCheck is the check of one entity, which depends on no other check.
type geometryCheck struct {
	entity   Entity
	least    float64 // the resolution of its body
	place    int     // how many findings about the structure come before its own
	findings codec.Findings
}

func (c *checker) checkLater(e Entity, least float64) {
	c.geometry = append(c.geometry, &geometryCheck{entity: e, least: least, place: len(c.findings)})
}

func (c *checker) checkGeometry(body Body) {
	for v := range body.Vertices() {
		if !usableVec(v.Position()) {
			c.errorf(CodeGeometry, v, "it has no position")
		}
	}
	least := body.Resolution()
	for edge := range body.Edges() {
		c.checkLater(edge.Entity, least)
	}
	for face := range body.Faces() {
		c.checkLater(face.Entity, least)
	}
}

// runGeometryChecks does the listed checks on all cores.
func (c *checker) runGeometryChecks(ctx context.Context) error {
	run := func(workers []*geometryChecker) error {
		budget := c.m.newBudget(ctx)
		return parallel.Each(ctx, workers, c.geometry, func(g *geometryChecker, task *geometryCheck) error {
			g.findings, g.w = nil, meterOn(budget)
			g.check(task.entity, task.least)
			task.findings = g.findings
			g.w.book()
			return budget.Err()
		})
	}
	workers := parallel.Workers[geometryChecker]()
	err := run(workers)
	if errors.Is(err, fabkit.ErrLimit) && len(workers) > 1 {
		// Which checks the budget covered was chance. One worker takes them in order.
		for _, task := range c.geometry {
			task.findings = nil
		}
		err = run(workers[:1])
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	c.mergeFindings()
	if err != nil {
		c.add(CodeUnchecked, fabkit.SeverityError, Entity{c.m, 0}, "the geometry takes too many steps to check in full")
	}
	return nil
}

// mergeFindings puts those of geometry in their places. One fault spoils all that
// rests on it, and is reported once.
func (c *checker) mergeFindings() {
	var merged codec.Findings
	reported, taken := map[fabkit.Finding]bool{}, 0
	for _, task := range c.geometry {
		merged, taken = append(merged, c.findings[taken:task.place]...), task.place
		for _, f := range task.findings {
			if !reported[f] && len(merged) < maxFindings {
				merged, reported[f] = append(merged, f), true
			}
		}
	}
	c.findings = append(merged, c.findings[taken:]...)
}
