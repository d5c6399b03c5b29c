package sawnc_test

import (
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/sawnc"
)

func withCode(findings []fabkit.Finding, code fabkit.Code) (kept []fabkit.Finding) {
	for _, f := range findings {
		if f.Code == code {
			kept = append(kept, f)
		}
	}
	return kept
}

func TestImplausibleSizesNameTheirCause(t *testing.T) {
	const in = sawnc.Inch
	for _, c := range []struct {
		units           sawnc.Units
		thickness, a, b sawnc.Dim
		cause           string
	}{
		{sawnc.Millimetres, 18 * mm, 700 * mm, 40 * mm, ""},
		{sawnc.Millimetres, 800, 2000 * mm, 600 * mm, ""},
		{sawnc.Millimetres, 38 * mm, 5600 * mm, 2070 * mm, ""},
		{sawnc.DecimalInches, in / 16, 5 * in, 2 * in, ""},
		{sawnc.Millimetres, 18, 700, 400, "700*sawnc.Millimetre"},
		{sawnc.Millimetres, 18 * mm, 700, 400, "700*sawnc.Millimetre"},
		{sawnc.Millimetres, 18, 700 * mm, 400 * mm, "that thin"},
		{sawnc.Millimetres, 750, 34500, 23250, "may be inches"},
		{sawnc.Millimetres, 1900, 72 * mm, 56 * mm, "centimetres"},
		{sawnc.Millimetres, 560 * mm, 720 * mm, 19 * mm, "changed places"},
		{sawnc.Millimetres, 185 * mm, 720 * mm, 560 * mm, "that thick"},
		{sawnc.Millimetres, 18 * mm, 7205 * mm, 560 * mm, "that large"},
		{sawnc.Millimetres, 18 * mm, mm, 200 * mm, "1,200"},
		{sawnc.DecimalInches, 3 * in / 4, 720 * in, 560 * in, "millimetres"},
		{sawnc.DecimalInches, 46085 * in, 34 * in, 23 * in, "date"},
	} {
		list := sawnc.NewPartList("x", c.units, today)
		for range 3 {
			must(t, list.Add(sawnc.NewPart("MDF", c.thickness, c.a, c.b, 1)))
		}
		switch got := withCode(list.Validate(), sawnc.CodeImplausible); {
		case c.cause == "" && len(got) == 0:
		case c.cause == "" || len(got) != 1 || !strings.Contains(got[0].Message, c.cause) || !strings.HasSuffix(got[0].Message, "(3 times)"),
			(got[0].Severity == fabkit.SeverityError) != (c.cause == "date"):
			t.Errorf("%v: got %v", c, got)
		}
	}
}

// A board has 5.796 m², and so room for two pieces of 2 m² at the most.
func TestStockThatRunsOut(t *testing.T) {
	for name, c := range map[string]struct {
		change func(*sawnc.Part, *sawnc.Board)
		short  int
	}{
		"enough":    {func(p *sawnc.Part, _ *sawnc.Board) { p.Quantity = 10 }, 0},
		"one more":  {func(*sawnc.Part, *sawnc.Board) {}, 1},
		"by area":   {func(p *sawnc.Part, _ *sawnc.Board) { p.CutA, p.Quantity = 100*mm, 290 }, 1},
		"overdraft": {func(_ *sawnc.Part, b *sawnc.Board) { b.Overdraft = 1 }, 0},
		"a filler":  {func(p *sawnc.Part, _ *sawnc.Board) { p.Priority = 3 }, 0},
		"leeway":    {func(p *sawnc.Part, _ *sawnc.Board) { p.UnderPieces = 1 }, 0},
	} {
		list, boards := sawnc.NewPartList("x", sawnc.Millimetres, today), new(sawnc.File)
		part, board := sawnc.NewPart("MDF", 18*mm, 2000*mm, 1000*mm, 11), sawnc.NewBoard("mdf", 18*mm, 2800*mm, 2070*mm, 5)
		c.change(part, board)
		must(t, list.Add(part))
		must(t, boards.Add(board))
		if got := withCode(sawnc.NewJob(list, boards).Validate(), sawnc.CodeStockShort); len(got) != c.short {
			t.Errorf("%s: got %v", name, got)
		}
	}
}
