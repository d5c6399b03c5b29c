package pxml

import (
	"cmp"
	"context"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/codec"
)

// Layout is where every piece of steel lies in a slab, in the order of its
// steels and of their bars and girders.
type Layout struct {
	Bars, Girders []Placement
}

// Placement is one piece of a bar or a girder.
type Placement struct {
	Steel int // the index in Slab.Steels
	Index int // the index in that steel's Bars or Girders

	// Frame leads to the slab's coordinates: from those of [Bar.Shape], or from
	// those of a girder that runs along x from the origin.
	Frame geom.Frame
}

// Layout places each of the PieceCount pieces of every bar and girder; a missing
// count is 1. Pieces follow the allocations, and those left over lie at their
// own coordinates. A slave bar that is drawn through the centre of its master
// moves on top of it, or inside it if the master is bent.
//
// More than limits.Items pieces, or segments of pieces, is an error.
func (s *Slab) Layout(limits fabkit.Limits) (*Layout, error) {
	return s.LayoutContext(context.Background(), limits)
}

// LayoutContext is [Slab.Layout], and gives up when ctx ends.
func (s *Slab) LayoutContext(ctx context.Context, limits fabkit.Limits) (*Layout, error) {
	limit := limits.WithDefaults().Items
	fail := func(pos fabkit.Position) (*Layout, error) {
		cause := cmp.Or(ctx.Err(), codec.LimitError("Items", limit))
		return nil, &fabkit.Error{Format: fabkit.PXML, Position: pos, Path: "Steel", Err: cause}
	}
	if pos, ok := s.fits(limit); !ok {
		return fail(pos)
	}
	layout := new(Layout)
	for i := range s.Steels {
		steel := &s.Steels[i]
		alloc := allocator{steel: steel, paths: map[int]*guidePath{}}
		bars := alloc.layBars()
		if ctx.Err() != nil || !separateSlaves(ctx, steel, bars) {
			return fail(steel.Pos)
		}
		layout.Bars = steel.appendPlacements(layout.Bars, i, bars)
		layout.Girders = steel.appendPlacements(layout.Girders, i, alloc.layGirders())
	}
	return layout, nil
}

// fits returns false, and where, if the slab has too many pieces to place.
func (s *Slab) fits(limit int) (fabkit.Position, bool) {
	total := 0.0 // cannot overflow
	for i := range s.Steels {
		for k := range s.Steels[i].Bars {
			b := &s.Steels[i].Bars[k]
			total += float64(pieceCount(b.PieceCount)) * float64(max(1, len(b.Segments)))
			if total > float64(limit) {
				return b.Pos, false
			}
		}
		for k := range s.Steels[i].Girders {
			g := &s.Steels[i].Girders[k]
			total += float64(pieceCount(g.PieceCount))
			if total > float64(limit) {
				return g.Pos, false
			}
		}
	}
	return fabkit.Position{}, true
}

func pieceCount(count Int) int { return max(0, count.Or(1)) }

func (s *Steel) appendPlacements(dst []Placement, steel int, pieces []laidPiece) []Placement {
	if dst == nil && len(pieces) > 0 {
		dst = make([]Placement, 0, len(pieces))
	}
	for _, p := range pieces {
		p.frame.Origin = p.frame.Origin.Add(geom.Vec3{X: s.X, Y: s.Y, Z: s.Z})
		dst = append(dst, Placement{Steel: steel, Index: int(p.index), Frame: p.frame})
	}
	return dst
}
