package extrude

import (
	"cmp"
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/boxtree"
)

// cut is a place where another path meets a segment.
type cut struct {
	segment int
	share   float64
	point   geom.Vec2
}

// split cuts the segments wherever they meet, so that two of the parts have
// either nothing but ends in common, or everything. Ends that meet are equal.
func (c *profileCutter) split() []segment {
	vertices := make(vertexGrid)
	for _, s := range c.segments {
		vertices.snap(s.from) // given points win over calculated ones
	}
	cuts := c.findCuts()
	slices.SortFunc(cuts, func(a, b cut) int { return cmp.Or(cmp.Compare(a.segment, b.segment), cmp.Compare(a.share, b.share)) })
	parts := make([]segment, 0, len(c.segments)+len(cuts))
	for i, s := range c.segments {
		from, end, done := vertices.snap(s.from), vertices.snap(s.to), 0.0
		for ; len(cuts) > 0 && cuts[0].segment == i; cuts = cuts[1:] {
			if to := vertices.snap(cuts[0].point); to != from && to != end {
				parts = append(parts, s.part(from, to, cuts[0].share-done))
				from, done = to, cuts[0].share
			}
		}
		if from != end {
			parts = append(parts, s.part(from, end, 1-done))
		}
	}
	return parts
}

func (c *profileCutter) findCuts() []cut {
	var cuts []cut
	var contacts []geom.Vec2
	all := newArea(c.segments)
	for a, first := range c.segments {
		all.tree.Overlapping(first.bounds(), func(b int) bool {
			if b <= a {
				return true
			}
			contacts = appendContacts(contacts[:0], first, c.segments[b])
			for _, p := range contacts {
				if first.path == c.segments[b].path {
					c.checkJoint(first, c.segments[b], p)
				} else {
					cuts = c.appendCut(c.appendCut(cuts, a, p), b, p)
				}
			}
			return c.step() && c.withinLimit(len(c.segments)+len(cuts)/2)
		})
	}
	return cuts
}

func (c *profileCutter) appendCut(cuts []cut, index int, p geom.Vec2) []cut {
	s := c.segments[index]
	if p.Distance(s.from) <= merging || p.Distance(s.to) <= merging {
		return cuts
	}
	return append(cuts, cut{index, s.share(p), p})
}

// checkJoint fails unless two segments of one path meet where one follows the other.
func (c *profileCutter) checkJoint(a, b segment, p geom.Vec2) {
	count := len(c.paths[a.path].segments)
	follows := func(a, b segment) bool { return a.to == b.from && p.Distance(a.to) <= merging }
	// With more than two segments, a pair that joins at both ends closes a loop of its own.
	if !follows(a, b) && !follows(b, a) || count > 2 && a.to == b.from && b.to == a.from {
		c.failf(pathName(a.path), "it crosses or touches itself at %s", place(p))
	}
}

// vertexGrid makes one vertex of points that are within merging of each other.
type vertexGrid map[[2]int64][]geom.Vec2

func (g vertexGrid) snap(p geom.Vec2) geom.Vec2 {
	// Cells are much wider than the distance, and off the round numbers, so that one usually suffices.
	cell := func(v float64) int64 { return int64(math.Floor(v/(16*merging) + 0.3)) }
	for x := cell(p.X - merging); x <= cell(p.X+merging); x++ {
		for y := cell(p.Y - merging); y <= cell(p.Y+merging); y++ {
			for _, known := range g[[2]int64{x, y}] {
				if known.Distance(p) <= merging {
					return known
				}
			}
		}
	}
	own := [2]int64{cell(p.X), cell(p.Y)}
	g[own] = append(g[own], p)
	return p
}

// boundary returns the parts that have material on their left and none on their right.
func (c *profileCutter) boundary(parts []segment) []segment {
	holes := boxtree.NewFlat(len(c.paths)-1, func(i int) geom.Box2 { return c.paths[i+1].bounds() })
	cutting := make([]bool, len(c.paths))
	var kept []segment
	for _, twins := range c.groupTwins(parts) {
		if c.bounds(twins, holes) {
			kept = append(kept, twins[0])
			for _, s := range twins {
				cutting[s.path] = true
			}
		}
	}
	if len(kept) > 0 {
		c.reportIdle(cutting)
	}
	return kept
}

// groupTwins gathers the parts that lie on top of each other, in either direction.
func (c *profileCutter) groupTwins(parts []segment) [][]segment {
	var groups [][]segment
	byEnds := make(map[[2]geom.Vec2][]int, len(parts))
	for i, s := range parts {
		ends := [2]geom.Vec2{s.from, s.to}
		if s.to.X < s.from.X || s.to.X == s.from.X && s.to.Y < s.from.Y {
			ends = [2]geom.Vec2{s.to, s.from}
		}
		between := byEnds[ends]
		if at := slices.IndexFunc(between, func(g int) bool { return !c.step() || groups[g][0].middle().Distance(s.middle()) <= merging }); at >= 0 {
			groups[between[at]] = append(groups[between[at]], s)
		} else {
			byEnds[ends], groups = append(between, len(groups)), append(groups, parts[i:i+1:i+1])
		}
	}
	return groups
}

// bounds reports whether twins, which are in the order of their paths, are part of the boundary.
func (c *profileCutter) bounds(twins []segment, holes *boxtree.Tree) bool {
	first, p := twins[0], twins[0].middle()
	if slices.ContainsFunc(twins, func(s segment) bool { return s.from != first.from }) {
		return false // each side is outside the material of one of them
	}
	return (first.path == 0 || c.contains(c.paths[0], p)) && holes.Overlapping(geom.Box2{Min: p, Max: p}, func(i int) bool {
		_, own := slices.BinarySearchFunc(twins, i+1, func(s segment, path int) int { return s.path - path })
		return c.step() && (own || !c.contains(c.paths[i+1], p))
	})
}
