package pxml

import (
	"slices"

	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/geom"
)

// laidPiece is a piece in its steel's coordinates.
type laidPiece struct {
	frame geom.Frame
	index int32 // of its bar or girder
	guide int32 // the bar that it is strung along, or -1
}

// pieceSupply is a bar or girder whose pieces are being laid.
type pieceSupply struct {
	own   geom.Frame
	pitch geom.Vec3
	free  []laidPiece // the pieces that no region has taken yet
}

func (b *Bar) origin() geom.Vec3 { return geom.Vec3{X: b.X, Y: b.Y, Z: b.Z} }

// allocator lays the pieces of a steel, and works out each guiding bar once.
type allocator struct {
	steel *Steel
	paths map[int]*guidePath
}

func (g *allocator) layBars() []laidPiece {
	bars := g.steel.Bars
	return g.lay(false, len(bars), func(i int) (pieceSupply, int) {
		return pieceSupply{own: geom.Translation(bars[i].origin()), pitch: bars[i].Shape().PitchDirection()}, pieceCount(bars[i].PieceCount)
	})
}

func (g *allocator) layGirders() []laidPiece {
	return g.lay(true, len(g.steel.Girders), func(i int) (pieceSupply, int) {
		girder := &g.steel.Girders[i]
		own := geom.Frame{Origin: geom.Vec3{X: girder.X, Y: girder.Y, Z: girder.Z}, Axes: geom.RotationZ(girder.AngleToX)}
		return pieceSupply{own: own, pitch: own.Axes.Y.Neg()}, pieceCount(girder.PieceCount)
	})
}

// lay puts every piece at its own place, and then moves those that are allocated.
func (g *allocator) lay(girders bool, n int, describe func(i int) (pieceSupply, int)) []laidPiece {
	runs, ends := make([]pieceSupply, n), make([]int, n+1)
	for i := range runs {
		var count int
		runs[i], count = describe(i)
		ends[i+1] = ends[i] + count
	}
	pieces := make([]laidPiece, ends[n])
	for i := range runs {
		r := &runs[i]
		r.free = pieces[ends[i]:ends[i+1]]
		for k := range r.free {
			r.free[k] = laidPiece{frame: r.own, index: int32(i), guide: -1}
		}
	}
	quota := make([]float64, n)
	for i := range g.steel.Allocs {
		if a := &g.steel.Allocs[i]; (a.Type == AllocGirder) == girders {
			g.allocate(a, runs, quota)
		}
	}
	return pieces
}

// target returns the index of the item that a region lays, among n.
func (r *Region) target(n int) (int, bool) {
	i := r.RefIndex.Or(-1)
	return i, i >= 0 && i < n
}

// span returns the first and the last position that hold a piece. They are
// floats so that no count can overflow.
func (r *Region) span() (first, last float64) {
	first, last = 1, r.intervals()-1
	if r.IncludeBegin {
		first--
	}
	if r.IncludeEnd {
		last++
	}
	return first, last
}

func (r *Region) intervals() float64 { return float64(max(0, r.IntervalCount.Value)) }

// setQuota sets, for each item that the allocation refers to, how many pieces it
// lays. An empty region that includes neither end counts as -1.
func (a *Alloc) setQuota(quota []float64) {
	for i := range a.Regions {
		if k, ok := a.Regions[i].target(len(quota)); ok {
			quota[k] = 0
		}
	}
	for i := range a.Regions {
		if k, ok := a.Regions[i].target(len(quota)); ok {
			first, last := a.Regions[i].span()
			quota[k] += last - first + 1
		}
	}
}

func (g *allocator) allocate(a *Alloc, runs []pieceSupply, quota []float64) {
	a.setQuota(quota)
	path, start := g.path(a.GuidingBar.Or(-1)), 0.0
	for i := range a.Regions {
		region := &a.Regions[i]
		if index, ok := region.target(len(runs)); ok {
			r := &runs[index]
			for k, last := region.span(); k <= last && quota[index] > 0 && len(r.free) > 0; k++ {
				p, position := &r.free[0], start+k*region.Pitch
				if path != nil {
					p.frame, p.guide = path.carry(position).Mul(r.own), int32(a.GuidingBar.Value)
				} else {
					p.frame.Origin = r.own.Origin.Add(r.pitch.Scale(position))
				}
				r.free = r.free[1:]
				quota[index]--
			}
		}
		start += region.intervals() * region.Pitch
	}
}

// guidePath is the centre line of a guiding bar, with sharp bends.
type guidePath struct {
	start  geom.Vec3
	pieces []bending.Piece
	ends   []float64   // the distance to the end of each piece
	turns  []geom.Mat3 // what the bends before each piece add up to
}

// path returns nil if the index names no bar that has a length.
func (g *allocator) path(index int) *guidePath {
	if index < 0 || index >= len(g.steel.Bars) {
		return nil
	}
	path, ok := g.paths[index]
	if !ok {
		path = newGuidePath(&g.steel.Bars[index])
		g.paths[index] = path
	}
	return path
}

func newGuidePath(bar *Bar) *guidePath {
	s := bar.Shape()
	// L = 0 stands for the length that the radii need, so work that out before dropping the radii.
	for i := range s.Segments {
		s.Segments[i].L -= min(0, s.Straight(i))
	}
	s.Mode, s.Mandrel = bending.Realistic, 0
	for i := range s.Segments {
		s.Segments[i].R = 0
	}
	path, turn, distance := &guidePath{start: bar.origin()}, geom.Identity(), 0.0
	for _, p := range s.AppendPieces(nil) {
		if length := p.Length(); length > 0 {
			distance += length
			path.pieces = append(path.pieces, p)
			path.ends = append(path.ends, distance)
			path.turns = append(path.turns, turn)
		}
		turn = turnOf(p, 1).Mul(turn)
	}
	if len(path.pieces) == 0 {
		return nil
	}
	return path
}

// turnOf returns the rotation about the axis of a bend, for the share t of it.
func turnOf(p bending.Piece, t float64) geom.Mat3 {
	return geom.Rotation(p.Start.Axes.Y, -t*p.Angle)
}

// carry returns the move from the start of the path to a distance along it. The
// path runs on beyond both its ends. A bend acts only on what lies past it.
func (path *guidePath) carry(distance float64) geom.Frame {
	const noise = 1e-6 // mm
	i, _ := slices.BinarySearch(path.ends, distance-noise)
	i = min(i, len(path.ends)-1)
	p := path.pieces[i]
	t := 1 - (path.ends[i]-distance)/p.Length()
	turn := turnOf(p, t).Mul(path.turns[i])
	return geom.Frame{Origin: path.start.Add(p.Frame(t).Origin).Sub(turn.Apply(path.start)), Axes: turn}
}
