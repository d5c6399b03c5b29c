package sawnc_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/fabkit/fabkit/sawnc"
)

var today = time.Date(2026, 3, 2, 12, 0, 0, 0, time.UTC)

func TestDeliveryBounds(t *testing.T) {
	for _, c := range []struct {
		part        sawnc.Part
		least, most int
	}{
		{sawnc.Part{Priority: 9, Quantity: 200}, 200, 200},
		{sawnc.Part{Priority: 9, Quantity: 200, OverPieces: 5, UnderPercent: 10}, 180, 205},
		{sawnc.Part{Priority: 9, Quantity: 200, OverPieces: 5, OverPercent: 10, UnderPieces: 50, UnderPercent: 10}, 180, 205},
		{sawnc.Part{Priority: 9, Quantity: 9, OverPieces: 5, OverPercent: 10, UnderPieces: 50}, 0, 9},
		{sawnc.Part{Priority: 9, Quantity: 105, QuantityAdjustment: -5, OverPercent: 1}, 100, 101},
		{sawnc.Part{Priority: 8, Quantity: 10, OverPieces: 5}, 0, 10},
	} {
		if least, most := c.part.DeliveryBounds(); least != c.least || most != c.most {
			t.Errorf("got %d to %d, want %d to %d", least, most, c.least, c.most)
		}
	}
}

func combined(t *testing.T, lists ...*sawnc.File) (text string) {
	parts, err := sawnc.Combine(lists...)
	must(t, err)
	for _, p := range parts {
		text += fmt.Sprintf("%d%s%d ", p.Number, p.Description, p.CombinedNumber)
	}
	if findings := (&sawnc.File{List: lists[0].List, Parts: parts}).Validate(); findings != nil {
		t.Error(findings)
	}
	return text
}

// The specification's example, with the parts in two lists.
func TestCombine(t *testing.T) {
	lists := []*sawnc.File{sawnc.NewPartList("one", 0, today), sawnc.NewPartList("two", 0, today)}
	for i, size := range []sawnc.Dim{1, 2, 3, 2, 3, 2, 2, 4, 2, 4} {
		p := sawnc.NewPart([]string{"MDF", "mdf"}[i%2], 19*mm, size*100*mm, 300*mm, i+1)
		p.Description = string(rune('a' + i))
		must(t, lists[i/5].Add(p))
	}
	if got, want := combined(t, lists...), "1a1 2b2 3d2 4f2 5g2 6i2 7c3 8e3 9h4 10j4 "; got != want || lists[0].Parts[1].CombinedNumber != 0 {
		t.Errorf("got %q, want %q", got, want)
	}
	lists[1].List.Units = sawnc.DecimalInches
	if _, err := sawnc.Combine(lists...); err == nil {
		t.Error("millimetres and inches were combined")
	}
}

func TestWhatKeepsPartsApart(t *testing.T) {
	for i, c := range []struct {
		change func(*sawnc.Part)
		number int
	}{
		{func(p *sawnc.Part) { p.Labels = []sawnc.Label{*sawnc.NewLabel("x")} }, 1},
		{func(p *sawnc.Part) { p.Edging = new(sawnc.Edging) }, 1},
		{func(p *sawnc.Part) { p.Thickness += mm }, 2},
		{func(p *sawnc.Part) { p.Material = "Oak" }, 2},
		{func(p *sawnc.Part) { p.Edging = &sawnc.Edging{Left: "ABS"} }, 2},
		{func(p *sawnc.Part) { p.Stacking = sawnc.NewStacking() }, 2},
		{func(p *sawnc.Part) { p.Mitres = &sawnc.Mitres{Left: 45} }, 2},
		{func(p *sawnc.Part) { p.Rotation = sawnc.RotationNever }, 2},
	} {
		list := sawnc.NewPartList("x", 0, today)
		for range 2 {
			must(t, list.Add(sawnc.NewPart("MDF", 19*mm, 600*mm, 300*mm, 1)))
		}
		c.change(&list.Parts[1])
		if got, want := combined(t, list), fmt.Sprintf("11 2%d ", c.number); got != want {
			t.Errorf("case %d: got %q, want %q", i, got, want)
		}
	}
}

func TestStrapCount(t *testing.T) {
	fixed, each := sawnc.Strapping{Straps: 1}, sawnc.Strapping{Straps: 3, StrapEachStrip: true}
	if fixed.StrapCount(2) != 1 || each.StrapCount(2) != 3 || each.StrapCount(4) != 4 {
		t.Error(fixed.StrapCount(2), each.StrapCount(2), each.StrapCount(4))
	}
}
