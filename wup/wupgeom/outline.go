package wupgeom

import (
	"math"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/planar"
)

// checkOutline notes a part whose outline crosses or retraces itself. Such a part
// has no defined area, so every result reports it.
func (pl *placer) checkOutline(outline geom.Path) {
	points := pl.flatten(outline)
	points = slices.CompactFunc(points, func(a, b geom.Vec2) bool { return a.Distance(b) <= slack })
	if len(points) < 4 || isConvex(points) {
		return
	}
	side := func(i int) geom.Edge { return geom.Edge{From: points[i], To: points[(i+1)%len(points)]} }
	sides := boxIndex[int]{placer: pl}
	for i := range points {
		sides.add(boxOf(side(i)).Grow(slack), i)
	}
	var retraced *geom.Vec2
	for i := range points {
		for k := range sides.near(boxOf(side(i))) {
			if at, crosses := crossing(side(i), side(k)); crosses {
				pl.faults.add(CodeOutlineCrosses, fabkit.SeverityError, pl.pos, "the outline crosses itself at %s", place(at))
				return
			}
			if k != i && retraces(side(i), side(k)) {
				retraced = &points[i]
			}
		}
	}
	if retraced != nil {
		pl.faults.add(CodeOutlineCrosses, fabkit.SeverityWarning, pl.pos, "the outline runs back along itself from %s", place(*retraced))
	} else if pl.foldsOver(points) {
		pl.faults.add(CodeOutlineCrosses, fabkit.SeverityError, pl.pos, "the outline crosses itself at one of its corners")
	}
}

// foldsOver reports whether a loop surrounds parts of its area in opposite senses.
func (pl *placer) foldsOver(loop []geom.Vec2) bool {
	covered := 0.0
	for _, triangle := range pl.trianglesOf(loop) {
		covered += planar.Polygon(triangle).Area()
	}
	return covered-math.Abs(planar.Polygon(loop).Area()) > rounding*rounding
}

func boxOf(e geom.Edge) geom.Box2 { return boxAt(e.From).Extend(e.To) }

// offsets returns how far the ends of b lie to the left of the line through a.
func offsets(a, b geom.Edge) (from, to float64) {
	along := a.To.Sub(a.From).Unit()
	return along.Cross(b.From.Sub(a.From)), along.Cross(b.To.Sub(a.From))
}

func crossing(a, b geom.Edge) (at geom.Vec2, crosses bool) {
	straddles := func(from, to float64) bool { return min(from, to) < -slack && max(from, to) > slack }
	from, to := offsets(a, b)
	if !straddles(from, to) || !straddles(offsets(b, a)) {
		return geom.Vec2{}, false
	}
	return b.From.Lerp(b.To, from/(from-to)), true
}

func retraces(a, b geom.Edge) bool {
	if from, to := offsets(a, b); max(math.Abs(from), math.Abs(to)) > slack {
		return false
	}
	along := a.To.Sub(a.From).Unit()
	low, high := convexPiece{b.From, b.To}.extent(along)
	return overlap(low, high, a.From.Dot(along), a.To.Dot(along)) > rounding
}
