package dstv

import (
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
)

// maxCuts bounds the work on an outline, which grows with the square of its cuts.
const maxCuts = 1000

// derivedOutline returns what the end planes and cuts leave of a face: the
// largest extent of its material, as an AK contour would give it.
func (b *surfaceBuilder) derivedOutline(s *Surface) []Trace {
	var points []geom.Vec2
	if s.Unrolled {
		points = b.unrolledOutline(s)
	} else {
		points = b.flatOutline(s)
	}
	if points = slices.Compact(points); len(points) < 3 {
		return nil
	}
	path := geom.Path{Closed: true, Vertices: make([]geom.Vertex, len(points))}
	for i, p := range points {
		path.Vertices[i].Point = p
	}
	return []Trace{{Path: path}}
}

func (b *surfaceBuilder) flatOutline(s *Surface) []geom.Vec2 {
	length, axes := b.part.Header.Length, s.Frame.Axes
	low := axes.Y.Dot(geom.Vec3{Y: b.extent.Min.X, Z: b.extent.Min.Y})
	if !(length > 0 && s.Width > low) {
		return nil
	}
	points := []geom.Vec2{{Y: low}, {X: length, Y: low}, {X: length, Y: s.Width}, {Y: s.Width}}
	for _, cut := range b.cuts {
		normal := geom.Vec3(cut.Normal).Unit()
		// The material reaches furthest on the side of the wall that the cut leans away from.
		limit := normal.Dot(geom.Vec3(cut.Point).Sub(s.Frame.Origin)) + max(0, normal.Dot(axes.Z)*s.Thickness)
		points = clipConvex(points, geom.Vec2{X: normal.X, Y: normal.Dot(axes.Y)}, limit)
	}
	return points
}

// clipConvex returns the part of a convex polygon where p·normal ≤ limit.
func clipConvex(points []geom.Vec2, normal geom.Vec2, limit float64) []geom.Vec2 {
	const on = 1e-9
	kept := make([]geom.Vec2, 0, len(points)+1)
	for i, p := range points {
		next := points[(i+1)%len(points)]
		here, there := p.Dot(normal)-limit, next.Dot(normal)-limit
		if here <= on {
			kept = append(kept, p)
		}
		if min(here, there) < -on && max(here, there) > on {
			kept = append(kept, p.Lerp(next, here/(here-there)))
		}
	}
	return kept
}

func (b *surfaceBuilder) unrolledOutline(s *Surface) []geom.Vec2 {
	steps := 1
	if slices.ContainsFunc(b.cuts, func(c Cut) bool { return c.Normal.Y != 0 || c.Normal.Z != 0 }) {
		steps = 180
	}
	points := make([]geom.Vec2, 2*(steps+1))
	for i := range steps + 1 {
		q := s.Width * float64(i) / float64(steps)
		start, end := 0.0, b.part.Header.Length
		for _, cut := range b.cuts {
			normal := geom.Vec3(cut.Normal).Unit()
			if x := normal.Dot(geom.Vec3(cut.Point).Sub(s.Point(0, q, 0))) / normal.X; math.Abs(normal.X) < 1e-9 {
				continue
			} else if normal.X > 0 {
				end = min(end, x)
			} else {
				start = max(start, x)
			}
		}
		points[i], points[len(points)-1-i] = geom.Vec2{X: max(start, end), Y: q}, geom.Vec2{X: start, Y: q}
	}
	return points
}
