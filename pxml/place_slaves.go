package pxml

import (
	"context"

	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/work"
)

// coreTolerance is how near, in mm, two centre lines come if they intersect.
const coreTolerance = 0.5

// master returns the layer that bars of a layer rest on, and how many lie under it.
func (t ReinforcementType) master() (ReinforcementType, int) {
	switch t {
	case ReinforcementSecond:
		return ReinforcementFirst, 1
	case ReinforcementUpperSecond:
		return ReinforcementUpperFirst, 1
	case ReinforcementThird:
		return ReinforcementSecond, 2
	case ReinforcementUpperThird:
		return ReinforcementUpperSecond, 2
	}
	return "", 0
}

// slaveMover finds the slave bars of a steel that are drawn through their masters, and
// works out where they really lie. A slave is a bar that rests on another, its master.
type slaveMover struct {
	bars   []Bar
	pieces []laidPiece
	drawn  []*drawnBar // by bar, made when needed
	sets   map[masterSet]*legTree
	shifts []geom.Vec3  // by piece
	budget *work.Budget // for searches in the trees
}

// masterSet is the pieces of one guiding bar, or else those of one layer.
type masterSet struct {
	guide int32
	layer ReinforcementType
}

// separateSlaves moves each slave piece to where it really lies. It returns
// false if the bars lie so much in each other's way that this takes too long,
// or if ctx ends.
func separateSlaves(ctx context.Context, steel *Steel, pieces []laidPiece) bool {
	const stepsPerLeg = 500
	steps := 0
	for _, p := range pieces {
		steps = min(steps+stepsPerLeg*min(len(steel.Bars[p.index].Segments), 1<<20), 1<<25)
	}
	s := slaveMover{bars: steel.Bars, pieces: pieces, budget: work.NewBudget(ctx, steps, 1),
		drawn: make([]*drawnBar, len(steel.Bars)), sets: map[masterSet]*legTree{}, shifts: make([]geom.Vec3, len(pieces))}
	for level := range 3 { // a master moves before its slaves
		for i, p := range pieces {
			bar := &s.bars[p.index]
			layer, depth := bar.ReinforcementType.master()
			if depth != level || bar.ShapeMode == ShapeRealistic || len(bar.Segments) == 0 {
				continue
			}
			if s.budget.Err() != nil {
				return false
			}
			if !(s.guidedByMaster(p) && s.rest(i, masterSet{guide: p.guide})) && layer != "" {
				s.rest(i, masterSet{guide: -1, layer: layer})
			}
		}
	}
	for i := range pieces {
		pieces[i].frame.Origin = pieces[i].frame.Origin.Add(s.shifts[i])
	}
	return s.budget.Err() == nil
}

// guidedByMaster reports whether a piece is strung along a bar that does not
// rest on it, as a long bar does that guides stirrups.
func (s *slaveMover) guidedByMaster(p laidPiece) bool {
	if p.guide < 0 || p.guide == p.index {
		return false
	}
	under, _ := s.bars[p.guide].ReinforcementType.master()
	return under == "" || under != s.bars[p.index].ReinforcementType
}

// rest shifts a piece if its longest leg meets one of the masters.
func (s *slaveMover) rest(piece int, masters masterSet) bool {
	tree := s.tree(masters)
	if len(tree.legs) == 0 {
		return false
	}
	p := s.pieces[piece]
	slave := s.drawnBar(p.index)
	from, to := p.frame.Apply(slave.corners[slave.longest]), p.frame.Apply(slave.corners[slave.longest+1])
	hit, t := tree.crossing(from, to)
	s.budget.Spend(tree.boxes.TakeSteps())
	if hit == nil {
		return false
	}
	m := s.pieces[hit.piece]
	master, along := s.drawnBar(m.index), to.Sub(from).Unit()
	gap := (master.shape.Diameter + slave.shape.Diameter) / 2
	shift := hit.to.Sub(hit.from).Cross(along).Unit().Scale(gap)
	if master.axis != (geom.Vec3{}) {
		shift = m.frame.Apply(master.inside(int(hit.segment), t, gap)).Sub(hit.from.Lerp(hit.to, t))
	} else if shift.Z < 0 {
		shift = shift.Neg()
	}
	s.shifts[piece] = s.shifts[hit.piece].Add(shift.Sub(along.Scale(shift.Dot(along))))
	return true
}

func (s *slaveMover) tree(set masterSet) *legTree {
	if tree := s.sets[set]; tree != nil {
		return tree
	}
	first, end := 0, len(s.pieces)
	if set.guide >= 0 {
		first, end = piecesOf(s.pieces, set.guide), piecesOf(s.pieces, set.guide+1)
	}
	var legs []drawnLeg
	for i := first; i < end; i++ {
		p := &s.pieces[i]
		if bar := &s.bars[p.index]; set.guide < 0 && bar.ReinforcementType != set.layer || bar.ShapeMode == ShapeRealistic {
			continue
		}
		if d := s.drawnBar(p.index); d.shape.Mode != bending.Realistic {
			for k := range d.shape.Segments {
				legs = append(legs, drawnLeg{p.frame.Apply(d.corners[k]), p.frame.Apply(d.corners[k+1]), int32(i), int32(k)})
			}
		}
	}
	s.sets[set] = newLegTree(legs)
	return s.sets[set]
}

func (s *slaveMover) drawnBar(index int32) *drawnBar {
	if s.drawn[index] == nil {
		s.drawn[index] = newDrawnBar(&s.bars[index])
	}
	return s.drawn[index]
}
