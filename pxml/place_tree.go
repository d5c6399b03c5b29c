package pxml

import (
	"cmp"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/boxtree"
)

// piecesOf returns where the pieces of a bar start in a list ordered by bar.
func piecesOf(pieces []laidPiece, index int32) int {
	i, _ := slices.BinarySearchFunc(pieces, index, func(p laidPiece, index int32) int { return cmp.Compare(p.index, index) })
	return i
}

// drawnLeg is a segment of a piece, as it is drawn.
type drawnLeg struct {
	from, to       geom.Vec3
	piece, segment int32
}

// legTree finds legs by place.
type legTree struct {
	legs  []drawnLeg
	boxes *boxtree.Tree
}

func newLegTree(legs []drawnLeg) *legTree {
	boxes := make([]geom.Box3, len(legs))
	for i, l := range legs {
		boxes[i] = geom.Box3{Min: l.from, Max: l.from}.Extend(l.to)
	}
	return &legTree{legs, boxtree.New(boxes)}
}

// crossing returns a leg that the line between two points crosses, and at what
// share of that leg.
func (t *legTree) crossing(from, to geom.Vec3) (hit *drawnLeg, share float64) {
	box := geom.Box3{Min: from, Max: from}.Extend(to).Grow(coreTolerance)
	t.boxes.Search(func(b *geom.Box3) bool { return b.Overlaps(box) }, func(i int) bool {
		if s, ok := t.legs[i].crossedBy(from, to); ok {
			hit, share = &t.legs[i], s
		}
		return hit == nil
	})
	return hit, share
}

// crossedBy returns false for a line that misses the leg or runs along it.
func (l *drawnLeg) crossedBy(from, to geom.Vec3) (share float64, ok bool) {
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
