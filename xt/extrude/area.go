package extrude

import (
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/boxtree"
)

// area is the inside of a closed loop.
type area struct {
	segments []segment
	tree     *boxtree.Tree
}

func newArea(segments []segment) area {
	return area{segments, boxtree.NewFlat(len(segments), func(i int) geom.Box2 { return segments[i].bounds().Grow(touching) })}
}

func (a area) bounds() geom.Box2 { return a.tree.Bounds().XY() }

func (c *profileCutter) contains(a area, p geom.Vec2) bool {
	count := 0
	a.tree.Overlapping(geom.Box2{Min: p, Max: geom.Vec2{X: math.Inf(1), Y: p.Y}}, func(i int) bool {
		count += a.segments[i].crossings(p)
		return c.step()
	})
	return count%2 == 1
}
