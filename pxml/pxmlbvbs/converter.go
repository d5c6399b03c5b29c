package pxmlbvbs

import (
	"math"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/work"
	"github.com/fabkit/fabkit/pxml"
)

// Options configure the functions of this package, which use OnFinding and
// Limits. A nil pointer means the defaults.
type Options = fabkit.Options

// sourceType is the ImportSourceType of an order that was made from BVBS.
const sourceType = "BVBS"

// layers are the reinforcement types that BVBS numbers from below, from 1.
var layers = [...]pxml.ReinforcementType{pxml.ReinforcementFirst, pxml.ReinforcementSecond, pxml.ReinforcementThird}

// converter reports for both directions.
type converter struct {
	codec.Reporter
	target string // the name of the format that is written
	budget *work.Budget
}

func newConverter(from fabkit.Format, target string, opts *Options) converter {
	return converter{Reporter: codec.NewReporter(from, opts), target: target}
}

// leaveOut warns, if the thing is present, that the target cannot hold it.
func (c *converter) leaveOut(present bool, pos fabkit.Position, what string) {
	if present {
		c.Once(CodeLeftOut, fabkit.SeverityWarning, pos, c.target+" has no place for "+what)
	}
}

// text replaces each character that the target cannot spell.
func (c *converter) text(pos fabkit.Position, text string, unfit func(rune) bool) string {
	if !strings.ContainsFunc(text, unfit) {
		return text
	}
	fit := strings.Map(func(r rune) rune {
		if unfit(r) {
			return '_'
		}
		return r
	}, text)
	c.Once(CodeTextChanged, fabkit.SeverityWarning, pos, codec.Quote(text)+" becomes "+codec.Quote(fit))
	return fit
}

// count checks a number of pieces, which both formats hold in 32 bits.
func (c *converter) count(pos fabkit.Position, pieces float64) int {
	if pieces > math.MaxInt32 {
		c.Failf(pos, "", "%w: %.0f pieces", fabkit.ErrLimit, pieces)
		return 0
	}
	return int(pieces)
}
