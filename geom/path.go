package geom

import (
	"iter"
	"math"
	"slices"
)

// A Vertex is a point of a [Path] and the way on to the next.
type Vertex struct {
	Point Vec2
	// Bulge is the tangent of a quarter of the sweep of the arc to the next
	// vertex, as in DXF: 0 for a line, 1 for an anticlockwise half circle,
	// negative for clockwise.
	Bulge float64
}

// A Path is a chain of lines and arcs in the plane.
type Path struct {
	Vertices []Vertex
	Closed   bool // an edge leads from the last vertex to the first, which need not be repeated
}

// Circle returns an anticlockwise circle of two half arcs. Its vertices are
// stored in buf, which may be nil, if they fit.
func Circle(buf []Vertex, centre Vec2, radius float64) Path {
	r := Vec2{X: radius}
	return Path{append(buf[:0], Vertex{centre.Add(r), 1}, Vertex{centre.Sub(r), 1}), true}
}

// Rectangle returns the anticlockwise outline of a box, from its Min. Its
// vertices are stored in buf, which may be nil, if they fit.
func Rectangle(buf []Vertex, b Box2) Path {
	return Path{append(buf[:0],
		Vertex{Point: b.Min}, Vertex{Point: Vec2{b.Max.X, b.Min.Y}},
		Vertex{Point: b.Max}, Vertex{Point: Vec2{b.Min.X, b.Max.Y}}), true}
}

// Edges yields the edges in order.
func (p Path) Edges() iter.Seq[Edge] {
	return func(yield func(Edge) bool) {
		for i := range p.edgeCount() {
			if !yield(p.edge(i)) {
				return
			}
		}
	}
}

func (p Path) edgeCount() int {
	if p.Closed {
		return len(p.Vertices)
	}
	return max(0, len(p.Vertices)-1)
}

// edge returns the edge that leaves vertex i. That of the last vertex of an
// open path is the straight line back to the start.
func (p Path) edge(i int) Edge {
	v := p.Vertices[i]
	switch {
	case i+1 < len(p.Vertices):
		return Edge{v.Point, p.Vertices[i+1].Point, v.Bulge}
	case p.Closed:
		return Edge{v.Point, p.Vertices[0].Point, v.Bulge}
	}
	return Edge{From: v.Point, To: p.Vertices[0].Point}
}

// Length returns the length along the path.
func (p Path) Length() float64 {
	sum := 0.0
	for e := range p.Edges() {
		sum += e.Length()
	}
	return sum
}

// Area returns the enclosed area, positive if the path runs anticlockwise.
// Here, in Centroid and in Contains, a straight line closes an open path.
func (p Path) Area() float64 {
	area, _ := p.moments()
	return area
}

// Centroid returns the centre of the enclosed area, or that of the bounds if there is no area.
func (p Path) Centroid() Vec2 {
	area, moment := p.moments()
	if area == 0 {
		return p.Bounds().Centre()
	}
	return p.Vertices[0].Point.Add(Vec2{moment.X / area, moment.Y / area})
}

// moments works from the first vertex, which keeps the digits of a small
// shape far from the origin.
func (p Path) moments() (area float64, moment Vec2) {
	for i := range p.Vertices {
		e, origin := p.edge(i), p.Vertices[0].Point
		a, b := e.From.Sub(origin), e.To.Sub(origin)
		triangle := a.Cross(b) / 2
		area += triangle
		moment = moment.Add(a.Add(b).Scale(triangle / 3))
		if e.IsArc() {
			lensArea, lensMoment := e.lens(origin)
			area += lensArea
			moment = moment.Add(lensMoment)
		}
	}
	return area, moment
}

// Bounds returns the smallest box around the path, arcs included.
func (p Path) Bounds() Box2 {
	b := EmptyBox2()
	for i := range p.Vertices {
		b = b.Union(p.edge(i).Bounds())
	}
	return b
}

// Contains reports whether the path winds about q, in either sense. A point
// on the path may fall on either side: use Distance to tell.
func (p Path) Contains(q Vec2) bool {
	turns := 0
	for i := range p.Vertices {
		turns += p.edge(i).winding(q)
	}
	return turns != 0
}

// Distance returns how far q is from the nearest line or arc, from inside as
// from outside. It is infinite for a path without vertices.
func (p Path) Distance(q Vec2) float64 {
	if len(p.Vertices) == 0 {
		return math.Inf(1)
	}
	nearest := q.Distance(p.Vertices[0].Point)
	for e := range p.Edges() {
		nearest = min(nearest, q.Distance(e.Nearest(q)))
	}
	return nearest
}

// Reverse makes the path run the other way, in place.
func (p Path) Reverse() {
	v := p.Vertices
	if len(v) == 0 {
		return
	}
	slices.Reverse(v)
	closing := v[0].Bulge
	for i := range len(v) - 1 {
		v[i].Bulge = 0 - v[i+1].Bulge
	}
	v[len(v)-1].Bulge = 0 - closing
}

// Transform places the path by f as seen from above, in place. Arcs stay
// true if f keeps circles in the xy plane round: it may move, turn about z,
// turn over, mirror and scale evenly.
func (p Path) Transform(f Frame) {
	mirrored := f.Axes.X.XY().Cross(f.Axes.Y.XY()) < 0
	for i := range p.Vertices {
		v := &p.Vertices[i]
		v.Point = f.Apply(v.Point.WithZ(0)).XY()
		if mirrored {
			v.Bulge = 0 - v.Bulge
		}
	}
}

// AppendPoints appends a polyline that stays within tolerance of the path:
// every vertex as it is, and between the ends of an arc the points that
// [Arc.Steps] asks for. The first point of a closed path is not repeated.
func (p Path) AppendPoints(dst []Vec2, tolerance float64) []Vec2 {
	for i := range p.Vertices {
		e := p.edge(i)
		dst = append(dst, e.From)
		if !e.IsArc() {
			continue
		}
		n := Arc{Radius: e.radius(), Sweep: e.sweep()}.Steps(tolerance)
		for k := 1; k < n; k++ {
			dst = append(dst, e.At(float64(k)/float64(n)))
		}
	}
	return dst
}
