package brep

import "github.com/fabkit/fabkit/geom"

// boxTree finds which pieces of a curve or surface may hold the point nearest
// to another. It halves the list of pieces at each level and stores the boxes
// in preorder.
type boxTree []geom.Box3

func newBoxTree(pieces int, boxOf func(piece int) geom.Box3) boxTree {
	tree := make(boxTree, 2*pieces-1)
	tree.fill(0, boxOf)
	return tree
}

func (t boxTree) halves() (left, right boxTree, leftPieces int) {
	leftPieces = (len(t) + 1) / 4
	return t[1 : 2*leftPieces], t[2*leftPieces:], leftPieces
}

func (t boxTree) fill(first int, boxOf func(int) geom.Box3) {
	if len(t) == 1 {
		t[0] = boxOf(first)
		return
	}
	left, right, count := t.halves()
	left.fill(first, boxOf)
	right.fill(first+count, boxOf)
	t[0] = left[0].Union(right[0])
}

// search calls try for each piece that may be nearer to p than best, which try
// updates by returning it. Nearer boxes come first.
func (t boxTree) search(p geom.Vec3, first int, best float64, try func(piece int) float64) float64 {
	if !(boxDistance(&t[0], p) < best-settled) {
		return best
	}
	if len(t) == 1 {
		return try(first)
	}
	left, right, count := t.halves()
	toLeft, toRight := boxDistance(&left[0], p), boxDistance(&right[0], p)
	if toLeft == toRight {
		toLeft, toRight = left[0].Centre().Distance(p), right[0].Centre().Distance(p)
	}
	if toRight < toLeft {
		return left.search(p, first, right.search(p, first+count, best, try), try)
	}
	return right.search(p, first+count, left.search(p, first, best, try), try)
}

func boxDistance(b *geom.Box3, p geom.Vec3) float64 {
	return geom.Vec3{
		X: outside(p.X, b.Min.X, b.Max.X),
		Y: outside(p.Y, b.Min.Y, b.Max.Y),
		Z: outside(p.Z, b.Min.Z, b.Max.Z),
	}.Length()
}

func outside(x, lo, hi float64) float64 {
	switch {
	case x < lo:
		return lo - x
	case x <= hi:
		return 0
	}
	return x - hi
}
