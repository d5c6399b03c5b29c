package extrude

import (
	"fmt"
	"math"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/boxtree"
)

// loop is a closed chain of segments with the material on its left.
type loop []segment

// piece is a connected part of the profile: its outer loop, and then the inner ones.
type piece []loop

// profile returns what the holes leave of the outline.
func (c *profileCutter) profile() []piece {
	if c.Err != nil {
		return nil
	}
	parts := c.split()
	if c.Err != nil {
		return nil
	}
	kept := c.boundary(parts)
	if len(kept) == 0 {
		c.failf("Holes", "they leave nothing of the outline")
	}
	if !c.withinLimit(len(kept)) {
		return nil
	}
	pieces := c.nest(c.chain(kept))
	if len(pieces) > 1 {
		c.Note(CodePieces, fabkit.SeverityWarning, fabkit.Position{}, fmt.Sprintf("the holes cut the solid into %d pieces", len(pieces)))
	}
	return pieces
}

func (c *profileCutter) reportIdle(cutting []bool) {
	for path := 1; path < len(cutting) && c.OnFinding != nil && c.Err == nil; path++ {
		if !cutting[path] {
			c.OnFinding(fabkit.Finding{Code: CodeHoleIdle, Severity: fabkit.SeverityWarning, Path: pathName(path),
				Message: fmt.Sprintf("the hole at %s lies outside the outline or inside other holes, and cuts nothing", place(c.paths[path].bounds().Centre()))})
		}
	}
}

// chain joins segments into loops, of which only one may pass through any vertex.
func (c *profileCutter) chain(segments []segment) []loop {
	const pinched = "the material narrows to nothing at %s, where paths touch; a solid cannot have such an edge"
	leaving := make(map[geom.Vec2]int, len(segments))
	for i, s := range segments {
		if _, taken := leaving[s.from]; taken {
			c.failf(pathName(s.path), pinched, place(s.from))
			return nil
		}
		leaving[s.from] = i
	}
	var loops []loop
	for _, first := range segments {
		var l loop
		at := first.from
		for i, ok := leaving[at]; ok; i, ok = leaving[at] {
			delete(leaving, at)
			l, at = append(l, segments[i]), segments[i].to
		}
		if at != first.from {
			c.failf(pathName(first.path), pinched, place(at))
			return nil
		}
		if l != nil {
			loops = append(loops, l.joined())
		}
	}
	return loops
}

// joined makes one segment of neighbours on the same line or circle.
func (l loop) joined() loop {
	corner := 0
	for corner < len(l) && l[(corner+len(l)-1)%len(l)].continues(l[corner]) {
		corner++
	}
	var joined loop
	for _, s := range slices.Concat(l[corner:], l[:corner]) {
		if last := len(joined) - 1; last >= 0 && joined[last].continues(s) {
			joined[last].to, joined[last].sweep = s.to, joined[last].sweep+s.sweep
		} else {
			joined = append(joined, s)
		}
	}
	return joined
}

func (l loop) area() (sum float64) {
	for _, s := range l {
		sum += s.area(l[0].from)
	}
	return sum
}

// nest gives each inner loop to the smallest outer loop around it.
func (c *profileCutter) nest(loops []loop) []piece {
	var pieces []piece
	var outers []area
	var sizes []float64
	for _, l := range loops {
		if size := l.area(); size > 0 {
			pieces, outers, sizes = append(pieces, piece{l}), append(outers, newArea(l)), append(sizes, size)
		}
	}
	tree := boxtree.NewFlat(len(outers), func(i int) geom.Box2 { return outers[i].bounds() })
	for _, l := range loops {
		if l.area() > 0 {
			continue
		}
		p, owner, smallest := l[0].middle(), -1, math.Inf(1)
		tree.Overlapping(geom.Box2{Min: p, Max: p}, func(i int) bool {
			if sizes[i] < smallest && c.contains(outers[i], p) {
				owner, smallest = i, sizes[i]
			}
			return c.step()
		})
		if owner < 0 {
			c.failf(pathName(l[0].path), "the material is too thin at %s", place(p))
			return nil
		}
		pieces[owner] = append(pieces[owner], l)
	}
	return pieces
}
