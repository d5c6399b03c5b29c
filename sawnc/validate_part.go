package sawnc

import "github.com/fabkit/fabkit/internal/codec"

func (c *checker) checkParts(parts []Part) {
	ids, combined := seenSet[nameAndNumber]{}, map[int]*Part{}
	before := new(Part)
	for i := range parts {
		p := &parts[i]
		c.visit("Parts", i, p)
		// Some optimisers count their remainders from 1 again.
		if p.Number != before.Number+1 && (p.Category != PartRemainder || p.Number != 1) {
			c.errorf(CodeOrder, "Number", "part %d stands where part %d should", p.Number, before.Number+1)
		}
		if p.ID != 0 && ids.again(nameAndNumber{keyOf(p.SourceList), p.ID}) {
			c.errorf(CodeDuplicate, "ID", "another part has the ID %d", p.ID)
		}
		if p.CombinedNumber != 0 && p.Category != PartRemainder {
			c.checkCombined(p, before, combined)
		}
		c.checkQuantity(p)
		c.checkSizes(p.Thickness, p.CutA, p.CutB)
		c.checkBlock(p.id(), p.Texts, p.Unknown, p.Order)
		c.checkPrinting(p)
		c.checkFinishing(p)
		c.checkMachining(p)
		before = p
	}
}

func (c *checker) checkCombined(p, before *Part, firsts map[int]*Part) {
	first := firsts[p.CombinedNumber]
	switch {
	case first == nil:
		firsts[p.CombinedNumber] = p
	case keyOf(first.Material) != keyOf(p.Material) || first.Thickness != p.Thickness || first.CutA != p.CutA || first.CutB != p.CutB:
		c.errorf(CodeConflict, "CombinedNumber", "the part is combined with part %d, which has another material or size", first.Number)
	case before.CombinedNumber != p.CombinedNumber:
		c.warnf(CodeOrder, "CombinedNumber", "the part does not follow part %d, with which it is combined", first.Number)
	}
}

func (c *checker) checkQuantity(p *Part) {
	switch total := p.Quantity + p.QuantityAdjustment; {
	case p.Quantity >= 0 && total < 0:
		c.errorf(CodeConflict, "QuantityAdjustment", "the adjustment makes the quantity %d", total)
	case p.Quantity == 0 && total == 0 && p.Optimise && p.Category != PartRemainder:
		c.warnf(CodeRange, "Quantity", "no piece of the part is ordered")
	}
}

func (c *checker) checkPrinting(p *Part) {
	steps := seenSet[Step]{}
	for i := range p.Tags {
		t := &p.Tags[i]
		c.visitMember("Tags", i, t)
		if steps.again(t.Step) {
			c.errorf(CodeDuplicate, "Step", "step %d has a packing tag already", t.Step)
		}
		if t.Per == PerPartBook {
			c.errorf(CodeRange, "Per", "packing tags cannot be printed per part book")
		}
	}
	clear(steps)
	for i := range p.Labels {
		l := &p.Labels[i]
		c.visitMember("Labels", i, l)
		if steps.again(l.Step) {
			c.errorf(CodeDuplicate, "Step", "step %d has a label already", l.Step)
		}
	}
}

func (c *checker) checkFinishing(p *Part) {
	if s := p.Stacking; s != nil {
		c.visitMember("Stacking", single, s)
		if s.MaxA > 0 && s.MinA > s.MaxA || s.MaxB > 0 && s.MinB > s.MaxB {
			c.errorf(CodeConflict, "", "the stack pattern's minimum is above its maximum")
		}
		if s.Height > 0 && s.HeightUnit <= 0 {
			c.errorf(CodeConflict, "HeightUnit", "a stack height needs its unit")
		}
	}
	sides := seenSet[Side]{}
	for i := range p.Surfaces {
		s := &p.Surfaces[i]
		c.visitMember("Surfaces", i, s)
		if sides.again(s.Side) {
			c.errorf(CodeDuplicate, "Side", "%s is a second surface on its side", codec.Quote(s.Material))
		}
	}
	if p.Edging != nil {
		c.visitMember("Edging", single, p.Edging)
	}
	if p.Drilling != nil {
		c.visitMember("Drilling", single, p.Drilling)
	}
	if p.Mitres != nil {
		c.visitMember("Mitres", single, p.Mitres)
	}
	if p.Steps != nil {
		c.visitMember("Steps", single, p.Steps)
	}
}

func (c *checker) checkMachining(p *Part) {
	if len(p.Windows)+len(p.Grooves)+len(p.Millings) == 0 && p.CornerCuts == nil {
		return
	}
	steps := p.Steps
	if steps == nil {
		steps = NewSteps()
	}
	a, b := p.Size(steps.Windows.Step)
	for i := range p.Windows {
		w := &p.Windows[i]
		c.visitMember("Windows", i, w)
		c.checkReach("A", int64(w.StartA)+int64(w.A), a)
		c.checkReach("B", int64(w.StartB)+int64(w.B), b)
	}
	a, b = p.Size(steps.Grooves.Step)
	for i := range p.Grooves {
		g := &p.Grooves[i]
		c.visitMember("Grooves", i, g)
		c.checkReach("Length", int64(g.Start)+int64(g.Length), c.checkSeries(&g.Series, g.Width, a, b))
		c.checkDepth(p, g.Depth)
	}
	for i := range p.Millings {
		m := &p.Millings[i]
		c.visitMember("Millings", i, m)
		c.checkSeries(&m.Series, 0, a, b)
		c.checkDepth(p, m.Depth)
	}
	if k := p.CornerCuts; k != nil {
		a, b = p.Size(steps.Mitres.Step)
		c.visitMember("CornerCuts", single, k)
		c.checkReach("", int64(max(k.FrontLeft.A+k.FrontRight.A, k.RearLeft.A+k.RearRight.A)), a)
		c.checkReach("", int64(max(k.FrontLeft.B+k.RearLeft.B, k.FrontRight.B+k.RearRight.B)), b)
	}
}

// checkSeries returns the size of the part in the direction of the cuts.
func (c *checker) checkSeries(s *Series, width, a, b Dim) (along Dim) {
	along, across := a, b
	if s.Along == AlongB {
		along, across = b, a
	}
	c.checkReach("Position", int64(s.Position)+int64(max(0, s.Count-1))*int64(s.Pitch)+int64(width), across)
	if s.Count > 1 && s.Pitch == 0 {
		c.warnf(CodeConflict, "Pitch", "%d cuts lie in one place", s.Count)
	}
	return along
}

func (c *checker) checkReach(field string, reach int64, size Dim) {
	if reach > int64(size) {
		c.errorf(CodeOutsidePart, field, "it reaches %s past the part's %s", c.length(Dim(min(reach-int64(size), maxDim))), c.length(size))
	}
}

func (c *checker) checkDepth(p *Part, depth Dim) {
	thickness := p.Thickness
	for i := range min(2, len(p.Surfaces)) {
		thickness += p.Surfaces[i].Thickness
	}
	if depth >= thickness {
		c.errorf(CodeOutsidePart, "Depth", "a cut %s deep goes through the part's %s", c.length(depth), c.length(thickness))
	}
}
