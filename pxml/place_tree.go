package pxml

import (
	"cmp"
	"slices"

	"github.com/fabkit/fabkit/geom"
)

// piecesOf returns where the pieces of a bar start in a list ordered by bar.
func piecesOf(pieces []laidPiece, index int32) int {
	i, _ := slices.BinarySearchFunc(pieces, index, func(p laidPiece, index int32) int { return cmp.Compare(p.index, index) })
	return i
}

// leg is a segment of a piece, as it is drawn.
type leg struct {
	from, to       geom.Vec3
	piece, segment int32
}

// legTree finds legs by place. Each range of legs is split at its middle leg,
// and that leg's entry in boxes bounds the whole range.
type legTree struct {
	legs  []leg
	boxes []geom.Box3
}

func newLegTree(legs []leg) *legTree {
	t := &legTree{legs, make([]geom.Box3, len(legs))}
	t.build(0, len(legs))
	return t
}

func (t *legTree) build(first, end int) {
	if first == end {
		return
	}
	legs, middle := t.legs[first:end], (first+end)/2
	box, centres := geom.EmptyBox3(), geom.EmptyBox3()
	for _, l := range legs {
		box, centres = box.Extend(l.from).Extend(l.to), centres.Extend(l.from.Add(l.to))
	}
	axis, size := geom.Vec3{Z: 1}, centres.Size()
	if size.X >= max(size.Y, size.Z) {
		axis = geom.Vec3{X: 1}
	} else if size.Y >= size.Z {
		axis = geom.Vec3{Y: 1}
	}
	slices.SortFunc(legs, func(a, b leg) int { return cmp.Compare(a.from.Add(a.to).Dot(axis), b.from.Add(b.to).Dot(axis)) })
	t.boxes[middle] = box
	t.build(first, middle)
	t.build(middle+1, end)
}

// crossing returns a leg that the line between two points crosses, and at what
// share of that leg. Each step of the search counts against work.
func (t *legTree) crossing(from, to geom.Vec3, work *int) (hit *leg, share float64) {
	box := geom.Box3{Min: from, Max: from}.Extend(to).Grow(coreTolerance)
	var search func(first, end int) bool
	search = func(first, end int) bool {
		middle := (first + end) / 2
		if first == end || *work < 0 || !t.boxes[middle].Overlaps(box) {
			return false
		}
		*work--
		if s, ok := t.legs[middle].crossedBy(from, to); ok {
			hit, share = &t.legs[middle], s
			return true
		}
		return search(first, middle) || search(middle+1, end)
	}
	search(0, len(t.legs))
	return hit, share
}

// crossedBy returns false for a line that misses the leg or runs along it.
func (l *leg) crossedBy(from, to geom.Vec3) (share float64, ok bool) {
	u, v, w := l.to.Sub(l.from), to.Sub(from), from.Sub(l.from)
	normal := u.Cross(v)
	square := normal.Dot(normal)
	if !(square > 1e-6*u.Dot(u)*v.Dot(v)) {
		return 0, false
	}
	share = max(0, min(1, w.Cross(v).Dot(normal)/square))
	other := max(0, min(1, w.Cross(u).Dot(normal)/square))
	return share, l.from.Lerp(l.to, share).Distance(from.Lerp(to, other)) <= coreTolerance
}
