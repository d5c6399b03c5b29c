// Package boxtree finds, among many things, the few that lie near a place.
package boxtree

import (
	"cmp"
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
)

const leafSize = 6

// Tree is a hierarchy of bounding boxes.
type Tree struct {
	// Steps counts the boxes that searches have looked at. Things that all
	// overlap defeat the tree, so a caller that must stay fast watches it.
	Steps int

	boxes []geom.Box3
	order []int32
	nodes []geom.Box3 // the children of node i are 2i+1 and 2i+2; each has half of its things
}

// New returns a tree over the boxes, which it keeps.
func New(boxes []geom.Box3) *Tree {
	leaves := 1
	for leaves*leafSize < len(boxes) {
		leaves *= 2
	}
	t := &Tree{boxes: boxes, order: make([]int32, len(boxes)), nodes: make([]geom.Box3, 2*leaves-1)}
	for i := range t.order {
		t.order[i] = int32(i)
	}
	t.build(0, t.order, -1)
	return t
}

// NewFlat returns a tree over boxes in a plane.
func NewFlat(count int, boxOf func(index int) geom.Box2) *Tree {
	boxes := make([]geom.Box3, count)
	for i := range boxes {
		box := boxOf(i)
		boxes[i] = geom.Box3{Min: box.Min.WithZ(0), Max: box.Max.WithZ(0)}
	}
	return New(boxes)
}

// TakeSteps returns Steps, and sets it to 0.
func (t *Tree) TakeSteps() int {
	steps := t.Steps
	t.Steps = 0
	return steps
}

// Bounds returns the box around all the boxes.
func (t *Tree) Bounds() geom.Box3 { return t.nodes[0] }

// Overlapping is Search for the boxes that meet one in X and Y.
func (t *Tree) Overlapping(box geom.Box2, found func(index int) bool) bool {
	return t.Search(func(b *geom.Box3) bool { return b.XY().Overlaps(box) }, found)
}

func (t *Tree) build(node int, things []int32, sortedAxis int) {
	bounds, corners := geom.EmptyBox3(), geom.EmptyBox3()
	for _, i := range things {
		bounds, corners = bounds.Union(t.boxes[i]), corners.Extend(t.boxes[i].Min)
	}
	t.nodes[node] = bounds
	if len(things) <= leafSize {
		return
	}
	axis, key := 0, func(i int32) float64 { return t.boxes[i].Min.X }
	if size := corners.Size(); size.Z > max(size.X, size.Y) {
		axis, key = 2, func(i int32) float64 { return t.boxes[i].Min.Z }
	} else if size.Y > size.X {
		axis, key = 1, func(i int32) float64 { return t.boxes[i].Min.Y }
	}
	if axis != sortedAxis {
		slices.SortFunc(things, func(a, b int32) int { return cmp.Compare(key(a), key(b)) })
	}
	t.build(2*node+1, things[:len(things)/2], axis)
	t.build(2*node+2, things[len(things)/2:], axis)
}

// Search calls found with the index of each box that near accepts, until it
// returns false, and reports whether it never did. near must accept every box
// around one that it accepts.
func (t *Tree) Search(near func(*geom.Box3) bool, found func(index int) bool) bool {
	return len(t.order) == 0 || t.search(0, t.order, near, found)
}

func (t *Tree) search(node int, things []int32, near func(*geom.Box3) bool, found func(int) bool) bool {
	t.Steps++
	if !near(&t.nodes[node]) {
		return true
	}
	if half := len(things) / 2; len(things) > leafSize {
		return t.search(2*node+1, things[:half], near, found) && t.search(2*node+2, things[half:], near, found)
	}
	t.Steps += len(things)
	for _, i := range things {
		if near(&t.boxes[i]) && !found(int(i)) {
			return false
		}
	}
	return true
}

// Nearest calls try with the index of each box that is nearer to p than a limit,
// the nearer boxes of each branch first. There is no limit at the start; try
// returns the next. Nearest counts no Steps, and so is safe for concurrent use.
func (t *Tree) Nearest(p geom.Vec3, try func(index int) (limit float64)) {
	t.nearest(0, t.order, p, math.Inf(1), try)
}

func (t *Tree) nearest(node int, things []int32, p geom.Vec3, limit float64, try func(int) float64) float64 {
	if !(distanceTo(&t.nodes[node], p) < limit) {
		return limit
	}
	if len(things) <= leafSize {
		return t.nearestInLeaf(things, p, limit, try)
	}
	first, second := 2*node+1, 2*node+2
	inFirst, inSecond := things[:len(things)/2], things[len(things)/2:]
	if remotenessOf(&t.nodes[second], p).less(remotenessOf(&t.nodes[first], p)) {
		first, second, inFirst, inSecond = second, first, inSecond, inFirst
	}
	limit = t.nearest(first, inFirst, p, limit, try)
	return t.nearest(second, inSecond, p, limit, try)
}

func (t *Tree) nearestInLeaf(things []int32, p geom.Vec3, limit float64, try func(int) float64) float64 {
	var untried [leafSize]remoteness
	for i, thing := range things {
		untried[i] = remotenessOf(&t.boxes[thing], p)
	}
	for {
		next, least := -1, remoteness{box: limit}
		for i := range things {
			if untried[i].less(least) {
				next, least = i, untried[i]
			}
		}
		if next < 0 {
			return limit
		}
		untried[next].box = math.Inf(1)
		limit = try(int(things[next]))
	}
}

// remoteness is the distance of a point from a box and, to tell apart the boxes
// that it is in, from the centre.
type remoteness struct{ box, centre float64 }

func remotenessOf(b *geom.Box3, p geom.Vec3) remoteness {
	return remoteness{distanceTo(b, p), b.Centre().Distance(p)}
}

func (r remoteness) less(other remoteness) bool {
	return r.box < other.box || r.box == other.box && r.centre < other.centre
}

func distanceTo(b *geom.Box3, p geom.Vec3) float64 {
	below, above := b.Min.Sub(p), p.Sub(b.Max)
	return geom.Vec3{X: max(0, below.X, above.X), Y: max(0, below.Y, above.Y), Z: max(0, below.Z, above.Z)}.Length()
}
