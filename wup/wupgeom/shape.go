package wupgeom

import (
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
)

// shape is an area in plan, as convex pieces.
type shape []convexPiece

// convexPiece is a convex polygon, a line or a point.
type convexPiece []geom.Vec2

func (s shape) bounds() geom.Box2 {
	box := geom.EmptyBox2()
	for _, p := range s {
		for _, point := range p {
			box = box.Extend(point)
		}
	}
	return box
}

// areaOf returns what a closed path surrounds.
func (pl *placer) areaOf(path geom.Path) shape {
	points := pl.flatten(path)
	if len(points) == 0 {
		return nil
	}
	if isConvex(points) {
		return shape{points}
	}
	return pl.trianglesOf(points)
}

func (pl *placer) trianglesOf(loop []geom.Vec2) shape {
	t := pl.triangulate(mesh.Region{Outlines: [][]geom.Vec2{loop}})
	area := make(shape, len(t.Triangles))
	for i, corners := range t.Triangles {
		area[i] = convexPiece{t.Points[corners[0]], t.Points[corners[1]], t.Points[corners[2]]}
	}
	return area
}

func (pl *placer) triangulate(region mesh.Region) *mesh.Triangulation {
	t, err := mesh.Triangulate(region)
	if err != nil {
		pl.Fail(pl.pos, "", err)
	}
	if err != nil || !pl.spend(strokeCost*len(t.Points)) {
		return new(mesh.Triangulation)
	}
	return t
}

// isConvex reports whether a loop turns one way only, and once.
func isConvex(points []geom.Vec2) bool {
	var total, absolute float64
	for i, p := range points {
		before, after := p.Sub(points[(i+len(points)-1)%len(points)]), points[(i+1)%len(points)].Sub(p)
		if after == (geom.Vec2{}) {
			return false
		}
		turn := math.Atan2(before.Cross(after), before.Dot(after))
		total, absolute = total+turn, absolute+math.Abs(turn)
	}
	return absolute-math.Abs(total) < 1e-9 && absolute < 3*math.Pi
}

// trackOf returns what a tool of the given diameter sweeps beside each edge.
func (pl *placer) trackOf(p *Path, diameter float64) (track shape) {
	if !pl.countChords(p.Course) {
		return nil
	}
	for e, st := range p.moves {
		left, right := toolReach(st.Side, diameter)
		line := geom.Path{Vertices: []geom.Vertex{{Point: e.From, Bulge: e.Bulge}, {Point: e.To}}}.AppendPoints(nil, chordTolerance)
		for k := 1; k < len(line); k++ {
			a, b := line[k-1], line[k]
			side := b.Sub(a).Unit().Left()
			strip := convexPiece{a.Sub(side.Scale(right)), b.Sub(side.Scale(right)), b.Add(side.Scale(left)), a.Add(side.Scale(left))}
			for n, corner := range strip {
				strip[n] = p.Frame.Apply(corner.WithZ(0)).XY()
			}
			track = append(track, strip)
		}
	}
	return track
}

// gap returns the distance between two shapes. If they overlap it is negative:
// the least move that would part their worst two pieces.
func (pl *placer) gap(a, b shape) float64 {
	least := math.Inf(1)
	for _, p := range a {
		for _, q := range b {
			if n := len(p) + len(q); !pl.spend(n * n / 4) {
				return math.Inf(1)
			}
			least = min(least, p.gap(q))
		}
	}
	return least
}

func (p convexPiece) gap(q convexPiece) float64 {
	if separation := max(p.separation(q), q.separation(p)); separation < 0 && !math.IsInf(separation, 0) {
		return separation
	}
	return min(p.distance(q), q.distance(p))
}

// separation returns the widest space between the pieces across an edge of p.
func (p convexPiece) separation(q convexPiece) float64 {
	widest := math.Inf(-1)
	for i, from := range p {
		if normal := p[(i+1)%len(p)].Sub(from).Left().Unit(); normal != (geom.Vec2{}) {
			pLow, pHigh := p.extent(normal)
			qLow, qHigh := q.extent(normal)
			widest = max(widest, pLow-qHigh, qLow-pHigh)
		}
	}
	return widest
}

func (p convexPiece) extent(direction geom.Vec2) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, point := range p {
		at := point.Dot(direction)
		if at < low {
			low = at
		}
		if at > high {
			high = at
		}
	}
	return low, high
}

// distance returns the least from a corner of q to an edge of p.
func (p convexPiece) distance(q convexPiece) float64 {
	least := math.Inf(1)
	for i, from := range p {
		edge := geom.Edge{From: from, To: p[(i+1)%len(p)]}
		for _, point := range q {
			away := edge.Nearest(point).Sub(point)
			least = min(least, away.Dot(away))
		}
	}
	return math.Sqrt(least)
}

// inset returns how far a point lies within a closed path; outside it is negative.
func (pl *placer) inset(path geom.Path, point geom.Vec2) float64 {
	if !pl.spend(len(path.Vertices)) {
		return math.Inf(-1)
	}
	if path.Contains(point) {
		return path.Distance(point)
	}
	return -path.Distance(point)
}

// overlap returns the length that two intervals share; if none, minus their distance.
func overlap(aLow, aHigh, bLow, bHigh float64) float64 { return min(aHigh, bHigh) - max(aLow, bLow) }
