package pxml

import (
	"math"

	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/geom"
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

// separator finds the slave pieces of a steel that are drawn through a master.
type separator struct {
	bars   []Bar
	pieces []laidPiece
	drawn  []*drawnBar // by bar, made when needed
	sets   map[masterSet]*legTree
	shifts []geom.Vec3 // by piece
	work   int         // what searches may still spend
}

// masterSet is the pieces of one guiding bar, or else those of one layer.
type masterSet struct {
	guide int32
	layer ReinforcementType
}

// separateSlaves moves each slave piece to where it really lies. It returns
// false if the bars lie so much in each other's way that this takes too long.
func separateSlaves(steel *Steel, pieces []laidPiece) bool {
	const workPerLeg = 500
	s := separator{bars: steel.Bars, pieces: pieces, drawn: make([]*drawnBar, len(steel.Bars)), sets: map[masterSet]*legTree{},
		shifts: make([]geom.Vec3, len(pieces))}
	for _, p := range pieces {
		s.work = min(s.work+workPerLeg*min(len(s.bars[p.index].Segments), 1<<20), 1<<27)
	}
	for level := range 3 { // a master moves before its slaves
		for i, p := range pieces {
			bar := &s.bars[p.index]
			layer, depth := bar.ReinforcementType.master()
			if depth != level || bar.ShapeMode == ShapeRealistic || len(bar.Segments) == 0 {
				continue
			}
			if !(s.guidedByMaster(p) && s.rest(i, masterSet{guide: p.guide})) && layer != "" {
				s.rest(i, masterSet{guide: -1, layer: layer})
			}
		}
	}
	for i := range pieces {
		pieces[i].frame.Origin = pieces[i].frame.Origin.Add(s.shifts[i])
	}
	return s.work >= 0
}

// guidedByMaster reports whether a piece is strung along a bar that does not
// rest on it, as a long bar does that guides stirrups.
func (s *separator) guidedByMaster(p laidPiece) bool {
	if p.guide < 0 || p.guide == p.index {
		return false
	}
	under, _ := s.bars[p.guide].ReinforcementType.master()
	return under == "" || under != s.bars[p.index].ReinforcementType
}

// rest shifts a piece if its longest leg meets one of the masters.
func (s *separator) rest(piece int, masters masterSet) bool {
	tree := s.tree(masters)
	if len(tree.legs) == 0 {
		return false
	}
	p := s.pieces[piece]
	slave := s.drawnBar(p.index)
	from, to := p.frame.Apply(slave.corners[slave.longest]), p.frame.Apply(slave.corners[slave.longest+1])
	hit, t := tree.crossing(from, to, &s.work)
	if hit == nil {
		return false
	}
	m := s.pieces[hit.piece]
	master, along := s.drawnBar(m.index), to.Sub(from).Unit()
	gap := (master.shape.Diameter + slave.shape.Diameter) / 2
	var shift geom.Vec3
	if master.axis != (geom.Vec3{}) {
		shift = m.frame.Axes.Apply(master.inside(int(hit.segment), t, gap)).Add(m.frame.Origin).Sub(hit.from.Lerp(hit.to, t))
	} else if shift = hit.to.Sub(hit.from).Cross(along).Unit().Scale(gap); shift.Z < 0 {
		shift = shift.Neg()
	}
	s.shifts[piece] = s.shifts[hit.piece].Add(shift.Sub(along.Scale(shift.Dot(along))))
	return true
}

func (s *separator) tree(set masterSet) *legTree {
	if tree := s.sets[set]; tree != nil {
		return tree
	}
	first, end := 0, len(s.pieces)
	if set.guide >= 0 {
		first, end = piecesOf(s.pieces, set.guide), piecesOf(s.pieces, set.guide+1)
	}
	var legs []leg
	for i := first; i < end; i++ {
		p := &s.pieces[i]
		if bar := &s.bars[p.index]; set.guide < 0 && bar.ReinforcementType != set.layer || bar.ShapeMode == ShapeRealistic {
			continue
		}
		if d := s.drawnBar(p.index); d.shape.Mode != bending.Realistic {
			for k := range d.shape.Segments {
				legs = append(legs, leg{p.frame.Apply(d.corners[k]), p.frame.Apply(d.corners[k+1]), int32(i), int32(k)})
			}
		}
	}
	s.sets[set] = newLegTree(legs)
	return s.sets[set]
}

// drawnBar is a bar as the polygon that its lengths describe.
type drawnBar struct {
	shape    bending.Shape
	corners  []geom.Vec3
	longest  int
	axis     geom.Vec3       // crossed with a leg, it points inside; zero for a straight bar
	pieces   []bending.Piece // of the true centre line, if the bar is bent
	straight []int           // by segment, the index of its last piece
}

func (s *separator) drawnBar(index int32) *drawnBar {
	if d := s.drawn[index]; d != nil {
		return d
	}
	d := &drawnBar{shape: s.bars[index].Shape()}
	d.corners = d.shape.AppendCorners(nil)
	for i, g := range d.shape.Segments {
		if g.L > d.shape.Segments[d.longest].L {
			d.longest = i
		}
		if i > 0 {
			d.axis = d.axis.Add(d.corners[i].Sub(d.corners[i-1]).Cross(d.corners[i+1].Sub(d.corners[i])))
		}
	}
	d.pieces, d.straight = d.shape.AppendPieces(nil), make([]int, len(d.shape.Segments))
	firstBend := geom.Vec3{}
	for i, p := range d.pieces {
		if d.straight[p.Segment] = i; p.Angle != 0 && firstBend == (geom.Vec3{}) {
			firstBend = p.Start.Axes.Y.Scale(-p.Angle)
		}
	}
	if d.axis.Length() < 1e-6 { // the legs of a hairpin, or the bends of a Z, cancel
		d.axis = firstBend
	}
	s.drawn[index] = d
	return d
}

// inside returns the centre of a slave that touches the true bar from inside,
// gap from its centre line, for one drawn at the share t of a segment.
func (d *drawnBar) inside(segment int, t, gap float64) geom.Vec3 {
	i := d.straight[segment]
	line := d.pieces[i]
	// Distances count from the start of the straight part.
	at, low, high := t*d.shape.Segments[segment].L-d.cutBack(i-1), math.Inf(-1), math.Inf(1)
	if last := len(d.corners) - 1; d.corners[0].Distance(d.corners[last]) <= coreTolerance {
		// The two ends of a closed stirrup make a corner too.
		if segment == 0 {
			low = gap
		}
		if segment == last-1 {
			high = line.Straight - gap
		}
	}
	if arc, ok := d.enclosing(i - 1); ok && arc.Radius > gap && at < 0 {
		return d.beside(arc.Frame(1+at/d.cutBack(i-1)/2), gap)
	} else if ok {
		low = (gap - arc.Radius) * reach(min(math.Abs(arc.Angle), 90))
	}
	if arc, ok := d.enclosing(i + 1); ok && arc.Radius > gap && at > line.Straight {
		return d.beside(arc.Frame((at-line.Straight)/d.cutBack(i+1)/2), gap)
	} else if ok {
		high = line.Straight - (gap-arc.Radius)*reach(min(math.Abs(arc.Angle), 90))
	}
	f := line.Start
	f.Origin = f.Apply(geom.Vec3{X: max(low, min(at, high))})
	return d.beside(f, gap)
}

func (d *drawnBar) beside(f geom.Frame, gap float64) geom.Vec3 {
	return f.Origin.Add(d.axis.Cross(f.Axes.X).Unit().Scale(gap))
}

// enclosing returns piece i if it is a bend that curves around the inside.
func (d *drawnBar) enclosing(i int) (bending.Piece, bool) {
	if i < 0 || i >= len(d.pieces) {
		return bending.Piece{}, false
	}
	p := d.pieces[i]
	return p, p.Start.Axes.Y.Dot(d.axis)*p.Angle < 0
}

// cutBack returns how much of the drawn legs piece i replaces, if it is a bend.
func (d *drawnBar) cutBack(i int) float64 {
	if i < 0 {
		return 0
	}
	angle := math.Abs(d.pieces[i].Angle)
	if d.shape.Mode != bending.Polygonal || angle >= 180 {
		angle = min(angle, 90)
	}
	return d.pieces[i].Radius * reach(angle)
}

// reach returns how far a bend of radius 1 starts from its corner.
func reach(degrees float64) float64 { return geom.BulgeFromSweep(2 * degrees) }
