package brep

import (
	"fmt"
	"iter"

	"github.com/fabkit/fabkit/xt"
)

// chain describes one kind of linked list in a file.
type chain struct {
	head     string // the owner's field
	next     string
	previous string // if it is doubly linked
	back     string // the members' field that points at the owner, if any
	member   xt.Class
	link     link
	ring     bool
}

// link stands for a next field. Through each, a node is in one chain at most.
type link uint16

const (
	linkNext link = 1 << iota
	linkFront
	linkForward
	linkOther
	linkAtVertex
	linkInPart
	linkMember
	linkOfPart
	linkOnGeometry
	linkOfType
)

func plainChain(head string, member xt.Class, back string) *chain {
	return &chain{head: head, next: "next", previous: "previous", back: back, member: member, link: linkNext}
}

const (
	classFin  = xt.Class(xt.TypeHalfedge)
	classFace = xt.Class(xt.TypeFace)
	classEdge = xt.Class(xt.TypeEdge)
	classBody = xt.Class(xt.TypeBody)
)

// The chains that iterators follow. These tables never change.
var (
	worldAssemblies = plainChain("assembly", xt.Class(xt.TypeAssembly), "owner")
	worldBodies     = plainChain("body", classBody, "owner")
	instances       = &chain{head: "sub_instance", next: "next_in_part", previous: "prev_in_part", back: "assembly", member: xt.Class(xt.TypeInstance), link: linkInPart}
	children        = plainChain("child", classBody, "owner")
	regions         = plainChain("region", xt.Class(xt.TypeRegion), "body")
	edges           = plainChain("edge", classEdge, "owner")
	vertices        = plainChain("vertex", xt.Class(xt.TypeVertex), "owner")
	shells          = &chain{head: "shell", next: "next", back: "region", member: xt.Class(xt.TypeShell), link: linkNext}
	backFaces       = plainChain("face", classFace, "shell")
	frontFaces      = &chain{head: "front_face", next: "next_front", previous: "previous_front", back: "front_shell", member: classFace, link: linkFront}
	loops           = &chain{head: "loop", next: "next", back: "face", member: xt.Class(xt.TypeLoop), link: linkNext}
	loopFins        = &chain{head: "halfedge", next: "forward", previous: "backward", back: "loop", member: classFin, link: linkForward, ring: true}
	edgeFins        = &chain{head: "halfedge", next: "other", back: "edge", member: classFin, link: linkOther, ring: true}
	vertexFins      = &chain{head: "halfedge", next: "next_at_vx", back: "vertex", member: classFin, link: linkAtVertex}
	members         = &chain{head: "first_member", next: "next_member", previous: "previous_member", back: "owning_feature", member: xt.Class(xt.TypeMemberOfFeature), link: linkMember}
	attached        = plainChain("attributes_features", xt.ClassAttribFeature, "owner")
	latticeAttached = plainChain("attributes_feature", xt.ClassAttribFeature, "owner") // as the reference spells it

	looseSurfaces  = plainChain("surface", xt.ClassSurface, "owner")
	looseMeshes    = plainChain("mesh", xt.ClassSurface, "owner")
	looseCurves    = plainChain("curve", xt.ClassCurve, "owner")
	loosePolylines = plainChain("polyline", xt.ClassCurve, "owner")
	loosePoints    = plainChain("point", xt.Class(xt.TypePoint), "owner")
	looseLattices  = plainChain("lattice", xt.Class(xt.TypeLattice), "owner")
	boundLattices  = plainChain("boundary_lattice", xt.Class(xt.TypeLattice), "")

	looseChains = []*chain{looseSurfaces, looseMeshes, looseCurves, loosePolylines, loosePoints, looseLattices}
	chainsOf    = [...][]*chain{
		xt.TypeWorld:    append([]*chain{worldAssemblies, worldBodies}, looseChains...),
		xt.TypeAssembly: append([]*chain{instances}, looseChains...),
		xt.TypeBody:     append([]*chain{children, regions, edges, vertices, boundLattices}, looseChains...),
		xt.TypeRegion:   {shells},
		xt.TypeShell:    {backFaces, frontFaces, edges},
		xt.TypeFace:     {loops},
		xt.TypeLoop:     {loopFins},
		xt.TypeEdge:     {edgeFins},
		xt.TypeVertex:   {vertexFins},
		xt.TypeFeature:  {members},
		xt.TypeLattice:  {latticeAttached},
	}
)

// chains yields those that start at e.
func (e Entity) chains(yield func(*chain) bool) {
	node := e.Node()
	if t := int(node.Type()); t < len(chainsOf) {
		for _, c := range chainsOf[t] {
			// The regions of a child are a stretch of its parent's chain.
			if (c != regions || Body{Part{e}}.Parent().IsNull()) && !yield(c) {
				return
			}
		}
	}
	if node.Field(attached.head).Int() != 0 {
		yield(attached)
	}
}

// pointer is one pointer field of one node.
type pointer struct {
	from  Entity
	field string
}

// claims says for each node which of its links are part of a chain.
type claims []link

// claim walks a chain for the first time. It stops at a pointer that leads to
// the wrong type, round in a circle or into another chain, and returns that
// pointer and the fault. Whatever the file, each node is so visited once a link.
func (taken claims) claim(owner Entity, c *chain, visit func(previous, member Entity)) (pointer, string) {
	var first, previous Entity
	from := owner.Node()
	for via := (pointer{owner, c.head}); ; via = (pointer{previous, c.next}) {
		index := from.Field(via.field).Int()
		member := owner.m.at(index, c.member)
		switch {
		case index == 0 && c.ring && !first.IsNull():
			return via, "is null, so the ring does not close"
		case index == 0 || c.ring && member == first && !first.IsNull():
			return pointer{}, ""
		case member.IsNull():
			if target := owner.m.doc.Node(index); !target.IsNull() {
				return via, fmt.Sprintf("leads to %v, which has no place in this chain", target)
			} else if c == worldBodies && !first.IsNull() {
				return pointer{}, "" // a body that was not sent
			}
			return via, fmt.Sprintf("leads to node %d, which is not in the file", index)
		case taken[member.ordinal]&c.link != 0:
			return via, fmt.Sprintf("leads to %v, which is in a chain already", member.Node())
		}
		taken[member.ordinal] |= c.link
		if visit != nil {
			visit(previous, member)
		}
		previous, from = member, member.Node()
		if first.IsNull() {
			first = member
		}
	}
}

// follow is toAny, but does not pass a pointer that [New] has cut.
func (e Entity) follow(field string, class xt.Class) Entity {
	if e.m != nil && len(e.m.cuts) > 0 && e.m.cuts[pointer{e, field}] {
		return Entity{}
	}
	return e.toAny(field, class)
}

// walk calls yield for the members of a chain of e, and reports whether it got
// to the end.
func (e Entity) walk(c *chain, yield func(Entity) bool) bool {
	first := e.follow(c.head, c.member)
	// The count only matters for an entity that a caller has put in the wrong type.
	for member, count := first, 0; !member.IsNull() && count < e.m.doc.Len(); count++ {
		if !yield(member) {
			return false
		}
		member = member.follow(c.next, c.member)
		if member == first {
			break
		}
	}
	return true
}

// each returns the members of the chains of e as entities of one type.
func each[T ~struct{ Entity }](e Entity, chains ...*chain) iter.Seq[T] {
	return func(yield func(T) bool) {
		for _, c := range chains {
			if !e.walk(c, func(member Entity) bool { return yield(T{member}) }) {
				return
			}
		}
	}
}
