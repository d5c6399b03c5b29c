package extrude

import (
	"cmp"
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
)

// boxTree finds the items whose boxes overlap a given one. The middle item of
// any range is the parent of the two halves beside it.
type boxTree []boxItem

type boxItem struct {
	own, all geom.Box2 // all is around its whole range
	index    int
}

func newBoxTree(count int, boxOf func(int) geom.Box2) boxTree {
	t := make(boxTree, count)
	for i := range t {
		t[i] = boxItem{own: boxOf(i), index: i}
	}
	t.arrange()
	return t
}

func (t boxTree) arrange() {
	if len(t) == 0 {
		return
	}
	all, centres := geom.EmptyBox2(), geom.EmptyBox2()
	for _, item := range t {
		all, centres = all.Union(item.own), centres.Extend(item.own.Centre())
	}
	if size := centres.Size(); size.X >= size.Y {
		slices.SortFunc(t, func(a, b boxItem) int { return cmp.Compare(a.own.Min.X+a.own.Max.X, b.own.Min.X+b.own.Max.X) })
	} else {
		slices.SortFunc(t, func(a, b boxItem) int { return cmp.Compare(a.own.Min.Y+a.own.Max.Y, b.own.Min.Y+b.own.Max.Y) })
	}
	middle := len(t) / 2
	t[middle].all = all
	t[:middle].arrange()
	t[middle+1:].arrange()
}

// search calls visit for each item that overlaps box, until that returns false.
func (t boxTree) search(box geom.Box2, visit func(index int) bool) bool {
	middle := len(t) / 2
	if len(t) == 0 || !t[middle].all.Overlaps(box) {
		return true
	}
	return (!t[middle].own.Overlaps(box) || visit(t[middle].index)) && t[:middle].search(box, visit) && t[middle+1:].search(box, visit)
}

// area is the inside of a closed loop.
type area struct {
	segments []segment
	tree     boxTree
}

func newArea(segments []segment) area {
	return area{segments, newBoxTree(len(segments), func(i int) geom.Box2 { return segments[i].bounds().Grow(touching) })}
}

func (a area) bounds() geom.Box2 { return a.tree[len(a.tree)/2].all }

func (j *job) contains(a area, p geom.Vec2) bool {
	count := 0
	a.tree.search(geom.Box2{Min: p, Max: geom.Vec2{X: math.Inf(1), Y: p.Y}}, func(i int) bool {
		count += a.segments[i].crossings(p)
		return j.step()
	})
	return count%2 == 1
}
