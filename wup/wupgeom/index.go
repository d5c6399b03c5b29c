package wupgeom

import (
	"iter"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/boxtree"
)

// boxIndex finds the things whose boxes meet a given box, in the shared box tree.
// Each box that a search visits counts against the placer's work budget.
type boxIndex[T any] struct {
	placer *placer
	boxes  []geom.Box2
	values []T
	tree   *boxtree.Tree
}

func (x *boxIndex[T]) add(box geom.Box2, value T) {
	if !box.IsEmpty() {
		x.boxes, x.values = append(x.boxes, box), append(x.values, value)
	}
}

// near yields the things whose boxes meet box. Nothing may be added afterwards.
func (x *boxIndex[T]) near(box geom.Box2) iter.Seq[T] {
	if x.tree == nil {
		x.tree, x.boxes = boxtree.NewFlat(len(x.boxes), func(i int) geom.Box2 { return x.boxes[i] }), nil
	}
	return func(yield func(T) bool) {
		x.tree.Search(func(b *geom.Box3) bool { return b.XY().Overlaps(box) && x.placer.spend(1) },
			func(i int) bool { return yield(x.values[i]) })
	}
}

func boxAt(p geom.Vec2) geom.Box2 { return geom.Box2{Min: p, Max: p} }
