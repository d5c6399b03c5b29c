// Package planar has the helpers for polygons and paths that allocate, and so
// have no place in package geom.
package planar

import (
	"cmp"
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
)

// Polygon returns the closed path of straight edges through points.
func Polygon(points []geom.Vec2) geom.Path { return Polyline(true, points...) }

// Polyline returns the path of straight edges through points.
func Polyline(closed bool, points ...geom.Vec2) geom.Path {
	path := geom.Path{Closed: closed, Vertices: make([]geom.Vertex, len(points))}
	for i, point := range points {
		path.Vertices[i].Point = point
	}
	return path
}

// Corners returns the corners of a box, anticlockwise from Min.
func Corners(b geom.Box2) []geom.Vec2 {
	return []geom.Vec2{b.Min, {X: b.Max.X, Y: b.Min.Y}, b.Max, {X: b.Min.X, Y: b.Max.Y}}
}

// Clone returns a path with vertices of its own.
func Clone(path geom.Path) geom.Path {
	path.Vertices = slices.Clone(path.Vertices)
	return path
}

// Orient reverses a path in place if it runs the other way, and returns it.
func Orient(path geom.Path, anticlockwise bool) geom.Path {
	if path.Area() > 0 != anticlockwise {
		path.Reverse()
	}
	return path
}

// AsCircle recognises a path as geom.Circle makes it, in either direction.
func AsCircle(path geom.Path) (centre geom.Vec2, radius float64, ok bool) {
	v := path.Vertices
	if !path.Closed || len(v) != 2 || math.Abs(v[0].Bulge) != 1 || v[1].Bulge != v[0].Bulge {
		return geom.Vec2{}, 0, false
	}
	return v[0].Point.Lerp(v[1].Point, 0.5), v[0].Point.Distance(v[1].Point) / 2, true
}

// ConvexHull returns the corners around points, anticlockwise. It reorders points.
func ConvexHull(points []geom.Vec2) (hull []geom.Vec2) {
	slices.SortFunc(points, func(a, b geom.Vec2) int { return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y)) })
	for range 2 { // the lower half, then the upper
		base := len(hull)
		for _, p := range points {
			for n := len(hull); n >= base+2 && hull[n-1].Sub(hull[n-2]).Cross(p.Sub(hull[n-2])) <= 0; n-- {
				hull = hull[:n-1]
			}
			hull = append(hull, p)
		}
		hull = hull[:max(base, len(hull)-1)]
		slices.Reverse(points)
	}
	// Rounding leaves twins, whose side would point anywhere.
	const twins = 1e-6
	hull = slices.CompactFunc(hull, func(a, b geom.Vec2) bool { return a.Distance(b) < twins })
	if n := len(hull); n > 1 && hull[0].Distance(hull[n-1]) < twins {
		return hull[:n-1]
	}
	return hull
}
