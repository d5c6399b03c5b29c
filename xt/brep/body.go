package brep

import (
	"iter"
	"slices"

	"github.com/fabkit/fabkit/xt"
)

// Body is a solid, sheet or wire, or a mixture of those (BODY). A compound body
// is the union of its children, and its iterators cover them all.
type Body struct{ Part }

func (Body) class() xt.Class { return classBody }

// BodyKind says what a body is made of.
type BodyKind string

// The kinds of body.
const (
	BodySolid   BodyKind = "solid"
	BodySheet   BodyKind = "sheet"
	BodyWire    BodyKind = "wire"    // edges only, or a single vertex
	BodyGeneral BodyKind = "general" // need not be manifold, or of one dimension
)

// Kind returns the body_type, or "" for one that the reference does not have.
func (b Body) Kind() BodyKind {
	switch b.field("body_type").Int() {
	case 1:
		return BodySolid
	case 2:
		return BodyWire
	case 3:
		return BodySheet
	case 6:
		return BodyGeneral
	}
	return ""
}

// IsCompound reports whether the body is a container of child bodies. One
// without children has no region.
func (b Body) IsCompound() bool {
	return b.field("child").Int() != 0 || b.field("child").Kind() != 0 && b.field("region").Int() == 0
}

// Parent returns the compound body that this is a child of, or null.
func (b Body) Parent() Body {
	parent := b.to("owner", xt.TypeBody)
	if !parent.to("owner", xt.TypeBody).IsNull() { // a child has no children
		return Body{}
	}
	return Body{Part{parent}}
}

// Children returns the child bodies of a compound body.
func (b Body) Children() iter.Seq[Body] {
	return func(yield func(Body) bool) {
		b.walk(children, func(e Entity) bool {
			child := Body{Part{e}}
			return child.Parent() != b || yield(child)
		})
	}
}

// Regions returns the regions. The first is the infinite one.
func (b Body) Regions() iter.Seq[Region] {
	if b.Parent().IsNull() {
		return each[Region](b.Entity, regions)
	}
	return func(yield func(Region) bool) {
		all, first := b.m.childRegions[b.Entity], Region{b.to("region", xt.TypeRegion)}
		if slices.Contains(all, first) && !yield(first) {
			return
		}
		for _, region := range all {
			if region != first && !yield(region) {
				return
			}
		}
	}
}

// Shells returns the shells of all regions.
func (b Body) Shells() iter.Seq[Shell] {
	return func(yield func(Shell) bool) {
		for region := range b.Regions() {
			for shell := range region.Shells() {
				if !yield(shell) {
					return
				}
			}
		}
	}
}

// Faces returns each face once.
func (b Body) Faces() iter.Seq[Face] {
	return func(yield func(Face) bool) {
		for shell := range b.Shells() {
			for face := range shell.BackFaces() {
				if !yield(face) {
					return
				}
			}
		}
	}
}

// fins yields those of all loops.
func (b Body) fins(yield func(Fin) bool) {
	for face := range b.Faces() {
		for loop := range face.Loops() {
			if !loop.walk(loopFins, func(e Entity) bool { return yield(Fin{e}) }) {
				return
			}
		}
	}
}

// Edges returns each edge once, those that bound no face included.
func (b Body) Edges() iter.Seq[Edge] {
	return func(yield func(Edge) bool) {
		if b.Parent().IsNull() {
			if !b.walk(edges, func(e Entity) bool { return yield(Edge{e}) }) {
				return
			}
		} else {
			seen := map[Edge]bool{{}: true}
			for fin := range b.fins {
				if edge := fin.Edge(); !seen[edge] {
					seen[edge] = true
					if !yield(edge) {
						return
					}
				}
			}
		}
		for shell := range b.Shells() {
			if !shell.walk(edges, func(e Entity) bool { return yield(Edge{e}) }) {
				return
			}
		}
	}
}

// Vertices returns each vertex once.
func (b Body) Vertices() iter.Seq[Vertex] {
	if !b.Parent().IsNull() {
		return b.childVertices
	}
	return func(yield func(Vertex) bool) {
		// A vertex that is a shell by itself belongs to that shell, chained or not.
		if !b.walk(vertices, func(e Entity) bool { return !e.to("owner", xt.TypeShell).IsNull() || yield(Vertex{e}) }) {
			return
		}
		for shell := range b.Shells() {
			if v := shell.Vertex(); v.to("owner", xt.TypeShell) == shell.Entity && !yield(v) {
				return
			}
		}
	}
}

// childVertices goes by the topology, since only the parent has a chain.
func (b Body) childVertices(yield func(Vertex) bool) {
	seen := map[Vertex]bool{{}: true}
	once := func(v Vertex) bool {
		known := seen[v]
		seen[v] = true
		return known || yield(v)
	}
	for edge := range b.Edges() {
		if !once(edge.Start()) || !once(edge.End()) {
			return
		}
	}
	for fin := range b.fins {
		if !once(fin.End()) {
			return
		}
	}
	for shell := range b.Shells() {
		if !once(shell.Vertex()) {
			return
		}
	}
}

// Lattices returns those that bound the body (boundary_lattice).
func (b Body) Lattices() iter.Seq[Lattice] { return each[Lattice](b.Entity, boundLattices) }

// Region is a connected piece of space, solid or void (REGION).
type Region struct{ Entity }

func (Region) class() xt.Class { return xt.Class(xt.TypeRegion) }

// Body returns the standard or child body of the region.
func (r Region) Body() Body {
	if child := r.to("owner", xt.TypeBody); !child.IsNull() {
		return Body{Part{child}}
	}
	return Body{Part{r.to("body", xt.TypeBody)}}
}

// IsSolid reports whether the region is material.
func (r Region) IsSolid() bool { return r.field("type").Char() == 'S' }

// Shells returns the connected pieces of the region's boundary.
func (r Region) Shells() iter.Seq[Shell] { return each[Shell](r.Entity, shells) }

// Shell is a connected piece of the boundary of a region (SHELL).
type Shell struct{ Entity }

func (Shell) class() xt.Class { return xt.Class(xt.TypeShell) }

// Region returns the region that the shell bounds.
func (s Shell) Region() Region { return Region{s.to("region", xt.TypeRegion)} }

// BackFaces returns the faces whose normals point out of the shell's region.
func (s Shell) BackFaces() iter.Seq[Face] { return each[Face](s.Entity, backFaces) }

// FrontFaces returns the faces whose normals point into the shell's region.
func (s Shell) FrontFaces() iter.Seq[Face] { return each[Face](s.Entity, frontFaces) }

// WireEdges returns the edges that bound no face.
func (s Shell) WireEdges() iter.Seq[Edge] { return each[Edge](s.Entity, edges) }

// Vertex returns the vertex of a shell that is nothing else (an acorn), or null.
func (s Shell) Vertex() Vertex { return Vertex{s.to("vertex", xt.TypeVertex)} }
