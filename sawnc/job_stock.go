package sawnc

import (
	"math"

	"github.com/fabkit/fabkit/internal/codec"
)

// demand is what the parts of one material and thickness need at the least.
type demand struct {
	first  int // the index of a part
	pieces int64
	area   float64 // m²
	supply supply
	short  bool
}

// supply is the released boards of one material and thickness, with their overdraft.
type supply struct {
	boards        int64
	area, largest float64 // m², of all and of one, within the trims
}

func (r *referenceChecker) squareMetres(a, b Dim) float64 {
	return r.units.ToMillimetres(max(a, 0)) * r.units.ToMillimetres(max(b, 0)) / 1e6
}

func (r *referenceChecker) supplyOf(boards []*Board) (s supply) {
	for _, b := range boards {
		if count := int64(max(b.InStock, 0)) + int64(max(b.Overdraft, 0)); b.Release == Released {
			area := r.squareMetres(b.A-b.TrimLeft-b.TrimRight, b.B-b.TrimFront-b.TrimRear)
			s.boards += count
			s.area += float64(count) * area
			s.largest = max(s.largest, area)
		}
	}
	return s
}

// checkStock finds a material that runs out however well it is optimised. It goes
// by area, so a job that passes may still need more.
func (r *referenceChecker) checkStock(parts []Part) {
	demands := map[nameAndSize]*demand{}
	var inOrder []*demand
	for i := range parts {
		p := &parts[i]
		key := nameAndSize{keyOf(p.Material), p.Thickness}
		if !p.needsBoard() || r.stock[key] == nil || !r.stock[key].holds(p) {
			continue
		}
		d := demands[key]
		if d == nil {
			d = &demand{first: i, supply: r.supplyOf(r.boards[key])}
			demands[key], inOrder = d, append(inOrder, d)
		}
		least, _ := p.DeliveryBounds()
		area := r.squareMetres(p.CutA, p.CutB)
		d.pieces += int64(least)
		d.area += float64(least) * area
		const noise = 1e-9
		perBoard := math.Floor(d.supply.largest/area + noise)
		d.short = d.short || d.area > d.supply.area*(1+noise) || float64(least) > perBoard*float64(d.supply.boards)
	}
	for _, d := range inOrder {
		if p := &parts[d.first]; d.short {
			r.at("Parts", d.first, p.Pos)
			r.warnf(CodeStockShort, "", "the %d pieces of %s, %s thick, come to %.1f m² and need more boards than the stock holds: %d, of %.1f m² in all",
				d.pieces, codec.Quote(p.Material), r.length(p.Thickness), d.area, d.supply.boards, d.supply.area)
		}
	}
}

func (p *Part) needsBoard() bool {
	return p.Optimise && !p.SubPart && p.Category != PartRemainder && p.Material != ""
}
