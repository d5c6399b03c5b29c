package wupgeom

import (
	"cmp"
	"iter"
	"slices"

	"github.com/fabkit/fabkit/geom"
)

// index finds the things whose boxes meet a given box, in about log n steps.
// It is a balanced tree in a slice: the middle entry of a range is its root.
type index[T any] struct {
	job     *job
	entries []entry[T]
	built   bool
}

type entry[T any] struct {
	box, subtree geom.Box2
	value        T
}

func (x *index[T]) add(box geom.Box2, value T) {
	if !box.IsEmpty() {
		x.entries = append(x.entries, entry[T]{box: box, value: value})
	}
}

func build[T any](entries []entry[T]) geom.Box2 {
	if len(entries) == 0 {
		return geom.EmptyBox2()
	}
	centres := geom.EmptyBox2()
	for i := range entries {
		centres = centres.Extend(entries[i].box.Centre())
	}
	axis := geom.Vec2{X: 1}
	if size := centres.Size(); size.Y > size.X {
		axis = geom.Vec2{Y: 1}
	}
	slices.SortFunc(entries, func(a, b entry[T]) int { return cmp.Compare(a.box.Centre().Dot(axis), b.box.Centre().Dot(axis)) })
	middle := len(entries) / 2
	root := &entries[middle]
	root.subtree = root.box.Union(build(entries[:middle])).Union(build(entries[middle+1:]))
	return root.subtree
}

// near yields the things whose boxes meet box. Nothing may be added afterwards.
func (x *index[T]) near(box geom.Box2) iter.Seq[T] {
	if !x.built {
		x.built = true
		build(x.entries)
	}
	return func(yield func(T) bool) { x.search(x.entries, box, yield) }
}

func (x *index[T]) search(entries []entry[T], box geom.Box2, yield func(T) bool) bool {
	if len(entries) == 0 {
		return true
	}
	middle := len(entries) / 2
	root := &entries[middle]
	if !root.subtree.Overlaps(box) {
		return true
	}
	if !x.job.spend(1) || root.box.Overlaps(box) && !yield(root.value) {
		return false
	}
	return x.search(entries[:middle], box, yield) && x.search(entries[middle+1:], box, yield)
}

func boxAt(p geom.Vec2) geom.Box2 { return geom.Box2{Min: p, Max: p} }
