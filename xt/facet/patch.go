package facet

import (
	"cmp"
	"container/heap"
	"errors"
	"slices"

	"github.com/fabkit/fabkit/geom"
)

// Within their tolerance the edges of a face may cross, or run together, however
// finely they are sampled. The triangles then miss some chords of the boundary.
// What is missing always forms closed rings, and filling those makes the face
// meet its neighbours exactly.

var errTangled = errors.New("its boundary crosses itself too often")

// patch fills the rings, and reports whether they were wider than the tolerance.
func (w *worker) patch() (wide bool) {
	c := &w.chart
	for _, ring := range rings(w.missingSides()) {
		area, perimeter := w.fillRing(ring)
		wide = wide || 2*area > perimeter*max(c.chord, 2*c.slack)
	}
	return wide
}

// missingSides returns, in order, the chords of the edges less the boundary of
// the triangles. Corners at the same point become one.
func (w *worker) missingSides() (sides [][2]int32) {
	c := &w.chart
	first := make(map[geom.Vec3]int32, len(w.corners))
	same := func(corner int32) int32 {
		known, ok := first[w.corners[corner].p]
		if !ok {
			first[w.corners[corner].p], known = corner, corner
		}
		return known
	}
	count := make(map[[2]int32]int, 2*len(w.kept))
	add := func(a, b int32) {
		a, b = same(a), same(b)
		if a < b {
			count[[2]int32{a, b}]++
		} else if b < a {
			count[[2]int32{b, a}]--
		}
	}
	for _, t := range w.kept {
		add(t[1], t[0])
		add(t[2], t[1])
		add(t[0], t[2])
	}
	for _, s := range c.segments {
		w.corners = append(w.corners, c.nodes[s.from.node], c.nodes[s.to.node])
		add(int32(len(w.corners)-2), int32(len(w.corners)-1))
	}
	for side, n := range count {
		if n < 0 {
			side, n = [2]int32{side[1], side[0]}, -n
		}
		for range n {
			sides = append(sides, side)
		}
	}
	slices.SortFunc(sides, func(a, b [2]int32) int { return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1])) })
	return sides
}

// rings joins sides into rings that pass no corner twice.
func rings(sides [][2]int32) (found [][]int32) {
	onward := map[int32][]int32{}
	for _, s := range sides {
		onward[s[0]] = append(onward[s[0]], s[1])
	}
	for _, s := range sides {
		var path []int32
		position := map[int32]int{}
		for at := s[0]; ; {
			if i, passed := position[at]; passed {
				found = append(found, slices.Clone(path[i:]))
				for _, corner := range path[i:] {
					delete(position, corner)
				}
				path = path[:i]
			}
			ways := onward[at]
			if len(ways) == 0 {
				break
			}
			position[at], path = len(path), append(path, at)
			at, onward[at] = ways[0], ways[1:]
		}
	}
	return found
}

// An ear is a corner of a ring between its neighbours of the moment.
type ear struct {
	before, at, after int
	span              float64
}

type ears []ear

func (e ears) Len() int           { return len(e) }
func (e ears) Less(i, j int) bool { return e[i].span < e[j].span }
func (e ears) Swap(i, j int)      { e[i], e[j] = e[j], e[i] }
func (e *ears) Push(x any)        { *e = append(*e, x.(ear)) }

func (e *ears) Pop() any {
	last := (*e)[len(*e)-1]
	*e = (*e)[:len(*e)-1]
	return last
}

// fillRing cuts off the corner with the nearest neighbours until none is left,
// which zips a narrow ring up from its ends.
func (w *worker) fillRing(ring []int32) (area, perimeter float64) {
	n := len(ring)
	point := func(i int) geom.Vec3 { return w.corners[ring[i]].p }
	before, after := make([]int, n), make([]int, n)
	var queue ears
	offer := func(i int) {
		heap.Push(&queue, ear{before[i], i, after[i], point(before[i]).Distance(point(after[i]))})
	}
	for i := range ring {
		before[i], after[i] = (i+n-1)%n, (i+1)%n
		perimeter += point(i).Distance(point(after[i]))
		offer(i)
	}
	for n > 2 {
		e := heap.Pop(&queue).(ear)
		if before[e.at] != e.before || after[e.at] != e.after {
			continue
		}
		w.kept = append(w.kept, [3]int32{ring[e.before], ring[e.at], ring[e.after]})
		area += point(e.at).Sub(point(e.before)).Cross(point(e.after).Sub(point(e.before))).Length() / 2
		after[e.before], before[e.after], before[e.at] = e.after, e.before, -1
		offer(e.before)
		offer(e.after)
		n--
	}
	return area, perimeter
}
