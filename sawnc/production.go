package sawnc

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/fabkit/fabkit"
)

// mustCut is the priority of a part that is no filler.
const mustCut = 9

// IsFiller reports whether the optimiser may leave the part out.
func (p *Part) IsFiller() bool { return p.Priority < mustCut }

// DeliveryBounds returns the fewest and the most pieces that the optimiser may
// plan, around the quantity with its adjustment. Of a bound in pieces and one in
// per cent the closer applies, unless it is 0; per cent are rounded down to
// whole pieces. A filler may be planned from 0 up to its quantity.
func (p *Part) DeliveryBounds() (least, most int) {
	quantity := max(0, p.Quantity+p.QuantityAdjustment)
	if p.IsFiller() {
		return 0, quantity
	}
	leeway := func(pieces, percent int) int {
		share := int(int64(quantity) * int64(percent) / 100)
		switch {
		case percent <= 0:
			return max(0, pieces)
		case pieces <= 0:
			return share
		}
		return min(pieces, share)
	}
	return max(0, quantity-leeway(p.UnderPieces, p.UnderPercent)), quantity + leeway(p.OverPieces, p.OverPercent)
}

// Size returns the part's size after a step. A size that the part does not state
// is that of the step before. [Job.Intermediate] also takes the edges into account.
func (p *Part) Size(step Step) (a, b Dim) {
	a, b = p.CutA, p.CutB
	if step >= StepIntermediate && p.Edging != nil {
		a, b = cmp.Or(p.Edging.IntermediateA, a), cmp.Or(p.Edging.IntermediateB, b)
	}
	if step >= StepFinish {
		a, b = cmp.Or(p.FinishedA, a), cmp.Or(p.FinishedB, b)
	}
	return a, b
}

// StrapCount returns the number of straps for a stack with so many strips in
// the direction of strapping, or [Unset].
func (s *Strapping) StrapCount(strips int) int {
	if s.StrapEachStrip && s.Straps != Unset {
		return max(s.Straps, strips)
	}
	return s.Straps
}

// Combine returns the parts of some lists as an order for the optimiser has
// them. Parts that can be cut as one share a CombinedNumber and follow each
// other, and Number counts through the result. Each part keeps its own quantity
// and labels, and names its SourceList. The copies share their further lines
// with the lists, which are left as they are.
//
// Parts combine if they agree in material, sizes, edges and stacking, and in all
// else that decides how they are cut. It is an error to mix millimetres and inches.
func Combine(lists ...*File) ([]Part, error) {
	type entry struct {
		part *Part
		list *List
	}
	var groups [][]entry
	var w lineWriter
	groupOf, total := map[nameKey]int{}, 0
	for _, list := range lists {
		if list == nil {
			return nil, &fabkit.Error{Format: fabkit.SawNC, Err: errors.New("a list is nil")}
		}
		if first := lists[0].Units(); list.Units().one() != first.one() {
			return nil, &fabkit.Error{Format: fabkit.SawNC, Path: "List.Units", Err: fmt.Errorf("a list in %v cannot be combined with one in %v", list.Units(), first)}
		}
		for i := range list.Parts {
			key := list.Parts[i].cuttingKey(&w)
			group, known := groupOf[key]
			if !known {
				group, groups = len(groups), append(groups, nil)
				groupOf[key] = group
			}
			groups[group] = append(groups[group], entry{&list.Parts[i], list.List})
		}
		total += len(list.Parts)
	}
	parts := make([]Part, 0, total)
	for i, group := range groups {
		for _, e := range group {
			p := *e.part
			p.Number, p.CombinedNumber = len(parts)+1, i+1
			if p.SourceList == "" && e.list != nil {
				p.SourceList = e.list.Name
			}
			parts = append(parts, p)
		}
	}
	return parts, nil
}

// cuttingKey is equal for parts that can be cut as one: it is their lines, less
// what only counts, names or labels them.
func (p *Part) cuttingKey(w *lineWriter) nameKey {
	cut := Part{
		Category: p.Category, Material: p.Material, Thickness: p.Thickness, CutA: p.CutA, CutB: p.CutB,
		Rotation: p.Rotation, Priority: p.Priority, Quality: p.Quality, OnlyTurned: p.OnlyTurned, Group: p.Group,
		Optimise: p.Optimise, SubPart: p.SubPart, InStrip: p.InStrip, MultiplierA: p.MultiplierA, MultiplierB: p.MultiplierB,
		ThirdPhase: p.ThirdPhase, ThirdPhaseWaste: p.ThirdPhaseWaste, FrontPattern: p.FrontPattern,
		EdgeCombining: p.EdgeCombining, Revolve: p.Revolve,
	}
	cut.FinishedA, cut.FinishedB = p.Size(StepFinish)
	w.buf = w.buf[:0]
	for _, rec := range arrange(p.appendMembers([]Record{&cut}), nil, memberRank) {
		switch rec := rec.(type) {
		case *Tag, *Label, *Drilling:
		case fixedRecord:
			if e, ok := rec.(*Edging); !ok || *e != (Edging{Line: e.Line}) {
				w.begin(rec.id(), sourceForm{})
				rec.layout(fieldCodec{w: w})
			}
		}
	}
	return keyOf(string(w.buf))
}
