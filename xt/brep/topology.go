package brep

import (
	"iter"
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt"
)

// Face is a connected piece of a surface (FACE). On a solid, its normal points
// out of the material.
type Face struct{ Entity }

func (Face) class() xt.Class { return classFace }

// Body returns the standard or child body of the face.
func (f Face) Body() Body { return f.BackShell().Region().Body() }

// BackShell returns the shell of the region behind the face.
func (f Face) BackShell() Shell { return Shell{f.to("shell", xt.TypeShell)} }

// FrontShell returns the shell of the region that the normal points into.
func (f Face) FrontShell() Shell { return Shell{f.to("front_shell", xt.TypeShell)} }

// Loops returns the boundary, in no particular order. A whole sphere or torus
// has none, and a band round a cylinder has two of equal rank.
func (f Face) Loops() iter.Seq[Loop] { return each[Loop](f.Entity, loops) }

// Surface returns the surface that the face lies on. It may be null.
func (f Face) Surface() Surface { return Surface{f.toAny("surface", xt.ClassSurface)} }

// Reversed reports whether the face's normal is opposite to
// [SurfaceEvaluator.Normal], or to the winding of the triangles of a [Mesh]. It
// combines the senses of the face and the surface.
func (f Face) Reversed() bool { return f.sense() != f.Surface().sense() }

// Loop is a connected piece of the boundary of a face (LOOP). Seen against the
// face's normal, the face lies to its left.
type Loop struct{ Entity }

func (Loop) class() xt.Class { return xt.Class(xt.TypeLoop) }

// Face returns the face that the loop bounds.
func (l Loop) Face() Face { return Face{l.to("face", xt.TypeFace)} }

// Fins returns the fins in order, nose to tail. An isolated loop has none.
func (l Loop) Fins() iter.Seq[Fin] {
	return func(yield func(Fin) bool) {
		if l.Vertex().IsNull() {
			l.walk(loopFins, func(e Entity) bool { return yield(Fin{e}) })
		}
	}
}

// Vertex returns the vertex of an isolated loop, which is a single point such
// as the apex of a cone. It is null for a loop of edges.
func (l Loop) Vertex() Vertex {
	if fin := (Fin{l.to("halfedge", xt.TypeHalfedge)}); fin.field("edge").Int() == 0 && fin.Next() == fin {
		return fin.End()
	}
	return Vertex{}
}

// Fin is the use of an edge by a loop, in the loop's direction (HALFEDGE). The
// dummy fins of a file, which belong to no loop, are never shown.
type Fin struct{ Entity }

func (Fin) class() xt.Class { return classFin }

// Loop returns the loop of the fin.
func (f Fin) Loop() Loop { return Loop{f.to("loop", xt.TypeLoop)} }

// Face returns the face to the left of the fin.
func (f Fin) Face() Face { return f.Loop().Face() }

// Edge returns the edge of the fin.
func (f Fin) Edge() Edge { return Edge{f.to("edge", xt.TypeEdge)} }

// Reversed reports whether the fin runs from the edge's end to its start.
func (f Fin) Reversed() bool { return f.sense() < 0 }

// Next returns the fin that follows in the loop.
func (f Fin) Next() Fin { return Fin{f.to("forward", xt.TypeHalfedge)} }

// Previous returns the fin that comes before in the loop.
func (f Fin) Previous() Fin { return Fin{f.to("backward", xt.TypeHalfedge)} }

// Other returns the next fin round the edge, clockwise when looking along it:
// on a solid, that of the neighbouring face. It is null if there is only this one.
func (f Fin) Other() Fin {
	other := f.around()
	if other.isDummy() {
		other = other.around()
	}
	if other == f || other.isDummy() {
		return Fin{}
	}
	return other
}

func (f Fin) around() Fin { return Fin{f.to("other", xt.TypeHalfedge)} }

func (f Fin) isDummy() bool { return f.field("loop").Int() == 0 }

// Start returns the vertex that the fin leaves, or null on a ring edge.
func (f Fin) Start() Vertex { return f.Previous().End() }

// End returns the vertex that the fin leads to, or null on a ring edge.
func (f Fin) End() Vertex { return Vertex{f.to("vertex", xt.TypeVertex)} }

// Curve returns the fin's own curve, a trimmed SP-curve on its face. It is null
// unless the edge is tolerant.
func (f Fin) Curve() Curve { return Curve{f.toAny("curve", xt.ClassCurve)} }

// Edge is a connected piece of a curve (EDGE).
type Edge struct{ Entity }

func (Edge) class() xt.Class { return classEdge }

// Fins returns the fins in order round the edge: two on a solid, one on the rim
// of a sheet, none on a wire.
func (e Edge) Fins() iter.Seq[Fin] {
	return func(yield func(Fin) bool) {
		e.walk(edgeFins, func(fin Entity) bool { return Fin{fin}.isDummy() || yield(Fin{fin}) })
	}
}

// ends returns the fins, dummy or not, that lead to the start and to the end.
func (e Edge) ends() (backward, forward Fin) {
	first := Fin{e.to("halfedge", xt.TypeHalfedge)}
	if first.Reversed() {
		return first, first.around()
	}
	return first.around(), first
}

// Start returns the first vertex, or null on a ring edge.
func (e Edge) Start() Vertex {
	fin, _ := e.ends()
	return fin.End()
}

// End returns the last vertex, which may be the first, or null on a ring edge.
func (e Edge) End() Vertex {
	_, fin := e.ends()
	return fin.End()
}

// Curve returns the curve that the edge lies on. It is null for a tolerant
// edge, whose fins hold a curve each; [Edge.Span] covers both cases.
func (e Edge) Curve() Curve { return Curve{e.toAny("curve", xt.ClassCurve)} }

// Tolerance returns the radius of the tube that the edge stands for, m, or 0
// for an accurate edge.
func (e Edge) Tolerance() float64 { return e.tolerance() }

func (e Entity) tolerance() float64 {
	if t := e.field("tolerance").Float(); t > 0 && finite(t) {
		return t
	}
	return 0
}

// Vertex is a point of a body's topology (VERTEX).
type Vertex struct{ Entity }

func (Vertex) class() xt.Class { return xt.Class(xt.TypeVertex) }

// Point returns the vertex's geometry.
func (v Vertex) Point() Point { return Point{v.to("point", xt.TypePoint)} }

// Position returns where the vertex is, m. It is NaN if the file does not say.
func (v Vertex) Position() geom.Vec3 { return v.Point().Position() }

// Tolerance returns the radius of the ball that the vertex stands for, m, or 0
// for an accurate vertex.
func (v Vertex) Tolerance() float64 { return v.tolerance() }

// Edges returns each edge that starts or ends at the vertex once.
func (v Vertex) Edges() iter.Seq[Edge] {
	return func(yield func(Edge) bool) {
		v.walk(vertexFins, func(e Entity) bool {
			edge := Fin{e}.Edge()
			return edge.IsNull() || Fin{e}.Reversed() && edge.End() == v || yield(edge)
		})
	}
}

// Point is the geometry of a vertex, or a construction point (POINT).
type Point struct{ Entity }

func (Point) class() xt.Class { return xt.Class(xt.TypePoint) }

// Position returns the pvec, m. It is NaN if the file does not say.
func (p Point) Position() geom.Vec3 {
	v := p.field("pvec").Vector()
	if v[0] == xt.NullFloat {
		return geom.Vec3{X: math.NaN(), Y: math.NaN(), Z: math.NaN()}
	}
	return vec(v[:])
}
