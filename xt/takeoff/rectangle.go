package takeoff

import (
	"cmp"
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/planar"
)

// hullSag is how closely the hull of an outline follows its arcs, mm.
const hullSag = 2 * slack

// boundsAlong returns the box around points in axes whose X is a given direction.
func boundsAlong(points []geom.Vec2, x geom.Vec2) geom.Box2 {
	box := geom.EmptyBox2()
	for _, p := range points {
		box = box.Extend(geom.Vec2{X: p.Dot(x), Y: x.Cross(p)})
	}
	return box
}

// smallestRectangle returns the direction of the longer side of the rectangle of
// least area around a hull. Among equals, as around a right triangle or a disc, it
// takes the one that the most of the straight edges run along, or else the X axis.
func smallestRectangle(hull []geom.Vec2, straight []geom.Edge) geom.Vec2 {
	x := geom.Vec2{X: 1}
	if len(hull) < 3 {
		return x
	}
	lengths := map[int]float64{}
	for _, e := range straight {
		lengths[bearingOf(e.To.Sub(e.From))] += e.Length()
	}
	candidates := append([]rectangle{{x, boundsAlong(hull, x).Size()}}, rectanglesAround(hull)...)
	least := slices.MinFunc(candidates, func(a, b rectangle) int { return cmp.Compare(a.area(), b.area()) })
	limit := least.area() + 2*hullSag*(least.size.X+least.size.Y) + 2e-5*least.area()
	best, most := least, 0.0
	if candidates[0].area() <= limit && lengths[bearingOf(least.x)] == 0 {
		best = candidates[0]
	}
	for _, r := range candidates[1:] {
		if length := lengths[bearingOf(r.x)]; r.area() <= limit && length > most+slack {
			best, most = r, length
		}
	}
	return best.longerSide()
}

// bearingOf is the same for directions that are parallel or square to each other.
func bearingOf(d geom.Vec2) int {
	const perDegree = 1000
	return int(math.Round((d.Angle()+360)*perDegree)) % (90 * perDegree)
}

type rectangle struct {
	x    geom.Vec2 // the direction of one side
	size geom.Vec2 // along that and across it
}

func (r rectangle) area() float64 { return r.size.X * r.size.Y }

// longerSide returns, of the directions that qualify, the one nearest to the X axis.
func (r rectangle) longerSide() geom.Vec2 {
	x := r.x
	isSquare := math.Abs(r.size.X-r.size.Y) < exact
	if isSquare && math.Abs(x.Y) > math.Abs(x.X) || !isSquare && r.size.Y > r.size.X {
		x = x.Left()
	}
	if x.X < 0 {
		return x.Neg()
	}
	return x
}

// rectanglesAround returns the rectangle on each side of a hull, by rotating calipers.
func rectanglesAround(hull []geom.Vec2) []rectangle {
	n := len(hull)
	farthest := func(from int, direction geom.Vec2) int {
		for range n {
			if hull[(from+1)%n].Sub(hull[from%n]).Dot(direction) < -1e-9 {
				break
			}
			from++
		}
		return from
	}
	rectangles := make([]rectangle, n)
	var ahead, above, behind int
	for i, side := range slices.Collect(planar.Polygon(hull).Edges()) {
		x := side.To.Sub(side.From).Unit()
		ahead = farthest(max(ahead, i), x)
		above = farthest(max(above, ahead), x.Left())
		behind = farthest(max(behind, above), x.Neg())
		rectangles[i] = rectangle{x, geom.Vec2{X: hull[ahead%n].Sub(hull[behind%n]).Dot(x), Y: x.Cross(hull[above%n].Sub(side.From))}}
	}
	return rectangles
}
