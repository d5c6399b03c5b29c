package wupgeom

import (
	"iter"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/boxtree"
)

// index finds the things whose boxes meet a given box, at the job's expense.
type index[T any] struct {
	job    *job
	boxes  []geom.Box2
	values []T
	tree   *boxtree.Tree
}

func (x *index[T]) add(box geom.Box2, value T) {
	if !box.IsEmpty() {
		x.boxes, x.values = append(x.boxes, box), append(x.values, value)
	}
}

// near yields the things whose boxes meet box. Nothing may be added afterwards.
func (x *index[T]) near(box geom.Box2) iter.Seq[T] {
	if x.tree == nil {
		x.tree, x.boxes = boxtree.NewFlat(len(x.boxes), func(i int) geom.Box2 { return x.boxes[i] }), nil
	}
	return func(yield func(T) bool) {
		x.tree.Search(func(b *geom.Box3) bool { return b.XY().Overlaps(box) && x.job.spend(1) },
			func(i int) bool { return yield(x.values[i]) })
	}
}

func boxAt(p geom.Vec2) geom.Box2 { return geom.Box2{Min: p, Max: p} }
