package pxml

import (
	"context"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/work"
)

// Validate checks the specification's rules, and that the data describe things
// that can be made. It judges the document as [Document.Normalised] returns it.
// The findings include the warnings and errors of decoding, and the first value
// that [Encode] would refuse.
func (doc *Document) Validate() []fabkit.Finding {
	findings, _ := doc.ValidateContext(context.Background(), fabkit.Limits{})
	return findings
}

// ValidateContext is [Document.Validate] within the given limits. What is too
// large for them is a finding. The only error is that of a context that has ended.
func (doc *Document) ValidateContext(ctx context.Context, limits fabkit.Limits) ([]fabkit.Finding, error) {
	const placesPerItem = 20
	v := &validator{ctx: ctx, limits: limits.WithDefaults()}
	v.places = work.NewBudget(ctx, v.limits.Items, placesPerItem)
	asGiven := doc
	doc = doc.Normalised(&Options{OnFinding: func(f fabkit.Finding) { v.findings = append(v.findings, f) }})
	v.checkModes(&doc.DocInfo)
	checkEach(v, "Orders", doc.Orders, func(o *Order) { checkEach(v, "Products", o.Products, v.checkProduct) })
	checkEach(v, "Feedback", doc.Feedback, v.checkFeedback)
	v.checkIDs(doc)
	v.findings.Foresee(asGiven.refusals(ctx))
	v.findings.Recall(&asGiven.Reading)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return v.findings, nil
}

type validator struct {
	ctx      context.Context
	limits   fabkit.Limits
	places   *work.Budget // the pieces of steel that may still be laid out
	findings codec.Findings
	path     []pathStep
}

type pathStep struct {
	list  string
	index int
}

// checkEach checks the items of a list, with each one's index on the path.
func checkEach[T any](v *validator, list string, items []T, check func(*T)) {
	v.path = append(v.path, pathStep{list: list})
	for i := 0; i < len(items) && v.ctx.Err() == nil; i++ {
		v.path[len(v.path)-1].index = i
		check(&items[i])
	}
	v.path = v.path[:len(v.path)-1]
}

func (v *validator) addf(code fabkit.Code, severity fabkit.Severity, pos fabkit.Position, format string, args ...any) {
	steps := make([]string, len(v.path))
	for i, step := range v.path {
		steps[i] = step.list + "[" + strconv.Itoa(step.index) + "]"
	}
	v.findings.Addf(code, severity, pos, strings.Join(steps, "."), format, args...)
}

func (v *validator) checkPositive(pos fabkit.Position, field string, value float64) {
	if !(value > 0) {
		v.addf(CodeValue, fabkit.SeverityError, pos, "%s is %v, and must be above 0", field, value)
	}
}

func (v *validator) checkRange(pos fabkit.Position, field string, value, highest int) {
	if value < 0 || value > highest {
		v.addf(CodeValue, fabkit.SeverityWarning, pos, "%s is %d, and should be from 0 to %d", field, value, highest)
	}
}

func (v *validator) checkAngle(pos fabkit.Position, field string, degrees float64) {
	if !(degrees > -180 && degrees <= 180) {
		v.addf(CodeAngleRange, fabkit.SeverityInfo, pos, "%s is %v, which should be written as %v", field, degrees, geom.NormaliseAngle(degrees))
	}
}

func (v *validator) checkPieceCount(pos fabkit.Position, count Int) {
	switch {
	case !count.Valid:
		v.addf(CodePieceCount, fabkit.SeverityWarning, pos, "PieceCount is missing and has no default; it is taken as 1")
	case count.Value == 0:
		v.addf(CodePieceCount, fabkit.SeverityWarning, pos, "PieceCount is 0, so nothing is made")
	case count.Value < 0:
		v.addf(CodePieceCount, fabkit.SeverityError, pos, "PieceCount is %d", count.Value)
	}
}

func (v *validator) checkModes(d *DocInfo) {
	checkEach(v, "DocInfo.Modes", d.Modes, func(m *Mode) {
		switch _, isFlag := m.flag(); {
		case m.is(ModeProdLayout) || m.is(ModeEstimateProdTime):
			if !isFlag {
				v.addf(CodeValue, fabkit.SeverityWarning, m.Pos, "mode %s is %s, and not true or false", codec.Quote(m.ID), codec.Quote(m.Val))
			}
		case !m.is(ModeRequestedCulture) && !strings.HasPrefix(m.ID, "I_"):
			v.addf(CodeValue, fabkit.SeverityInfo, m.Pos, "mode %s is not standard, so it should start with I_", codec.Quote(m.ID))
		}
	})
}

func (v *validator) checkFeedback(f *Feedback) {
	if f.ItemType == "" || f.GlobalID == "" && f.ItemType != ItemDocInfo {
		v.addf(CodeValue, fabkit.SeverityError, f.Pos, "feedback needs both ItemType and GlobalID to name its item")
	}
	cultures := map[string]bool{}
	checkEach(v, "Descriptions", f.Descriptions, func(d *Description) {
		if cultures[d.Culture] {
			v.addf(CodeValue, fabkit.SeverityWarning, d.Pos, "culture %s has a description already", codec.Quote(d.Culture))
		}
		cultures[d.Culture] = true
	})
}

func (v *validator) checkIDs(doc *Document) {
	type key struct {
		table ItemType
		id    string
	}
	seen := map[key]bool{}
	doc.eachItem(func(it identifiedItem) {
		if *it.id == "" || v.ctx.Err() != nil {
			return
		}
		k := key{it.table, *it.id}
		if seen[k] {
			v.findings.Addf(CodeDuplicateID, fabkit.SeverityWarning, it.pos, string(it.table), "another %s has GlobalID %s", it.table, codec.Quote(k.id))
		}
		seen[k] = true
	})
}
