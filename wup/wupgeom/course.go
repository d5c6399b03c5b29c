package wupgeom

import (
	"iter"
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/wup"
)

// course is a connected piece of a polygon.
type course struct {
	geom.Path
	points wup.Polygon // one more than the edges, or the one circle or pocket
}

// ends returns the points of the file at the start and the end of an edge.
func (c *course) ends(edge int) (from, to *wup.Point) {
	if len(c.points) == 1 {
		return &c.points[0], &c.points[0]
	}
	return &c.points[edge], &c.points[edge+1]
}

func isWhole(p *wup.Point) bool { return p.Kind == wup.PointCircle || p.Kind == wup.PointPocket }

// courses yields each circle, pocket and chain of a polygon. One that keeps the
// rules has only one.
func (pl *placer) courses(polygon wup.Polygon) iter.Seq[course] {
	return func(yield func(course) bool) {
		for len(polygon) > 0 {
			n := 1
			for n < len(polygon) && !isWhole(&polygon[0]) && !isWhole(&polygon[n]) {
				n++
			}
			c := course{Path: pl.trace(polygon[:n]), points: polygon[:n]}
			polygon = polygon[n:]
			if pl.Err != nil || len(c.Vertices) > 1 && !yield(c) {
				return
			}
		}
	}
}

func (pl *placer) trace(points wup.Polygon) geom.Path {
	owner := pl.pos
	defer func() { pl.pos = owner }()
	for i := range points {
		if p := &points[i]; !pl.beginLine(&p.Line, p.X, p.Y, p.Z, p.Radius, p.Depth, p.Tilt) {
			return geom.Path{}
		}
	}
	switch p := &points[0]; {
	case p.Kind == wup.PointCircle:
		circle := geom.Circle(nil, placeOf(p), math.Abs(p.Radius))
		if p.Radius > 0 {
			circle.Reverse()
		}
		return circle
	case p.Kind != wup.PointPocket:
		return chain(points)
	case p.Pocket != nil && pl.beginLine(&p.Line, p.Pocket.Length, p.Pocket.Width, p.Pocket.Rotation, p.Pocket.Shear):
		return pocket(p)
	}
	return geom.Path{}
}

func placeOf(p *wup.Point) geom.Vec2 { return geom.Vec2{X: p.X, Y: p.Y} }

func chain(points wup.Polygon) geom.Path {
	vertices := make([]geom.Vertex, len(points))
	for i := range points {
		vertices[i].Point = placeOf(&points[i])
		if i > 0 && points[i].Kind == wup.PointArc {
			vertices[i-1].Bulge = bulgeOf(vertices[i-1].Point, &points[i])
		}
	}
	if last := len(vertices) - 1; last >= 2 && vertices[last].Point.Distance(vertices[0].Point) <= slack {
		return geom.Path{Vertices: vertices[:last], Closed: true}
	}
	return geom.Path{Vertices: vertices}
}

// bulgeOf gives a half circle for a radius that is too small.
func bulgeOf(from geom.Vec2, to *wup.Point) float64 {
	if from.Distance(placeOf(to)) <= slack {
		return 0
	}
	radius := math.Abs(to.Radius)
	if to.Arc == wup.ArcClockwise || to.Arc == wup.ArcLargeClockwise {
		radius = -radius
	}
	bulge, _ := geom.BulgeFromRadius(from, placeOf(to), radius)
	if bulge != 0 && (to.Arc == wup.ArcLargeClockwise || to.Arc == wup.ArcLargeAnticlockwise) {
		return 1 / bulge
	}
	return bulge
}

// pocket returns the anticlockwise outline of a sheared rectangle with round corners.
func pocket(p *wup.Point) geom.Path {
	const maxShear = 89
	shear := max(-maxShear, min(p.Pocket.Shear, maxShear))
	along := geom.Vec2{X: math.Abs(p.Pocket.Length) / 2}
	across := geom.Vec2{X: math.Tan(geom.Radians(shear)), Y: 1}.Scale(math.Abs(p.Pocket.Width) / 2)
	corners := [...]geom.Vec2{along.Sub(across), along.Add(across), across.Sub(along), along.Add(across).Neg()}
	_, cos := geom.SinCos(shear)
	radius := min(max(p.Radius, 0), along.X*cos, across.Y)
	path := geom.Path{Closed: true}
	add := func(at geom.Vec2, bulge float64) {
		path.Vertices = append(path.Vertices, geom.Vertex{Point: placeOf(p).Add(at.Rotate(p.Pocket.Rotation)), Bulge: bulge})
	}
	for i, corner := range corners {
		if radius == 0 {
			add(corner, 0)
			continue
		}
		turn := 90 - shear
		if i%2 == 1 {
			turn = 90 + shear
		}
		back := radius * math.Tan(geom.Radians(turn/2))
		add(corner.Add(corners[(i+3)%4].Sub(corner).Unit().Scale(back)), geom.BulgeFromSweep(turn))
		add(corner.Add(corners[(i+1)%4].Sub(corner).Unit().Scale(back)), 0)
	}
	return path
}
