package brep

import (
	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/xt"
)

// The chains that no iterator follows, and so only a check walks.
var (
	boundaryChains = []*chain{
		plainChain("boundary_surface", xt.ClassSurface, ""), plainChain("boundary_mesh", xt.ClassSurface, ""),
		plainChain("boundary_curve", xt.ClassCurve, ""), plainChain("boundary_polyline", xt.ClassCurve, ""),
		plainChain("boundary_point", xt.Class(xt.TypePoint), ""),
	}
	usesOfPart      = &chain{head: "ref_instance", next: "next_of_part", previous: "prev_of_part", back: "part", member: xt.Class(xt.TypeInstance), link: linkOfPart}
	facesOnSurface  = &chain{head: "owner", next: "next_on_surface", previous: "previous_on_surface", back: "surface", member: classFace, link: linkOnGeometry}
	edgesOnCurve    = &chain{head: "owner", next: "next_on_curve", previous: "previous_on_curve", back: "curve", member: classEdge, link: linkOnGeometry}
	geometricOwners = &chain{head: "geometric_owner", next: "next", previous: "previous", back: "shared_geometry", member: xt.Class(xt.TypeGeometricOwner), link: linkNext, ring: true}
	listBlocks      = &chain{head: "list_block", next: "next_block", member: xt.Class(xt.TypePointerLisBlock), link: linkNext}
	laterOfType     = &chain{head: "next_of_type", next: "next_of_type", previous: "previous_of_type", member: xt.Class(xt.TypeAttribute), link: linkOfType}
)

// asFound returns c as a ring if the owner's is one. The reference speaks of
// chains, but Parasolid closes those of two or more that share geometry.
func (c *chain) asFound(owner Entity) *chain {
	if owner.toAny(c.head, c.member).field(c.previous).Int() == 0 {
		return c
	}
	ring := *c
	ring.ring = true
	return &ring
}

func (e Entity) checkedChains(yield func(*chain)) {
	switch owner := e.toAny("owner", 0).typ(); {
	case e.is(xt.ClassPart):
		for _, c := range boundaryChains {
			yield(c)
		}
		yield(usesOfPart)
	case e.typ() == xt.TypeList:
		yield(listBlocks)
	case e.typ() == xt.TypeAttribute:
		if e.field("previous_of_type").Int() == 0 {
			yield(laterOfType)
		}
	case owner == xt.TypeFace && e.is(xt.ClassSurface):
		yield(facesOnSurface.asFound(e))
	case owner == xt.TypeEdge && e.is(xt.ClassCurve):
		yield(edgesOnCurve.asFound(e))
	}
	if e.field(geometricOwners.head).Int() != 0 {
		yield(geometricOwners)
	}
}

func (c *checker) checkChains() {
	taken := make(claims, c.m.doc.Len())
	for e := range c.m.entities {
		for ch := range e.chains {
			c.checkLinks(taken, e, ch) // New has reported a break
		}
	}
	for e := range c.m.entities {
		e.checkedChains(func(ch *chain) {
			if via, fault := c.checkLinks(taken, e, ch); fault != "" {
				c.errorf(CodeChainBroken, via.from, "%s %s", via.field, fault)
			}
		})
	}
	for e := range c.m.entities {
		c.checkHeld(e, taken[e.ordinal])
		c.checkSoleOwner(e)
	}
}

func (c *checker) checkLinks(taken claims, owner Entity, ch *chain) (pointer, string) {
	expect := func(member Entity, field string, want Entity) {
		if got := member.toAny(field, 0); got != want && member.field(field).Kind() != 0 {
			c.errorf(CodeChainLink, member, "%s leads to %v, not to %v", field, got.Node(), want.Node())
		}
	}
	var first, last Entity
	via, fault := taken.claim(owner, ch, func(previous, member Entity) {
		last = member
		if first.IsNull() {
			first = member
		}
		if ch == laterOfType && previous.IsNull() {
			previous = owner
		}
		if !ch.ring || member != first {
			expect(member, ch.previous, previous)
		}
		// The file may or may not chain a lone vertex, which its shell owns.
		if ch != vertices || member.to("owner", xt.TypeShell).IsNull() {
			expect(member, ch.back, owner)
		}
		if ch == listBlocks {
			c.claimHeads(taken, member)
		}
	})
	if ch.ring && fault == "" && !first.IsNull() {
		expect(first, ch.previous, last)
	}
	return via, fault
}

// claimHeads takes the first attribute of each kind from a block of a part's list.
func (c *checker) claimHeads(taken claims, block Entity) {
	for i, index := range block.field("entries").Ints() {
		head := c.m.at(int(index), laterOfType.member)
		switch used := i < block.field("n_entries").Int(); {
		case used && !head.IsNull() && head.field(laterOfType.previous).Int() == 0:
			taken[head.ordinal] |= linkOfType
		case used || index != 0:
			c.add(CodeChainLink, fabkit.SeverityWarning, block, "entry %d is not the first attribute of a kind, or not counted", i)
		}
	}
}

// checkHeld reports a node that no walk from its owner would reach.
func (c *checker) checkHeld(e Entity, held link) {
	need := func(l link, severity fabkit.Severity, what string) {
		if held&l == 0 {
			c.add(CodeChainMissing, severity, e, "it is not among the %s", what)
		}
	}
	const loss, flaw = fabkit.SeverityError, fabkit.SeverityWarning
	switch e.typ() {
	case xt.TypeInstance:
		need(linkInPart, loss, "instances of any assembly")
		need(linkOfPart, flaw, "instances of its part")
	case xt.TypeBody:
		if !(Body{Part{e}}).Parent().IsNull() {
			need(linkNext, loss, "children of its parent")
		}
	case xt.TypeRegion:
		need(linkNext, loss, "regions of any body")
	case xt.TypeShell:
		need(linkNext, loss, "shells of any region")
	case xt.TypeFace:
		need(linkNext, loss, "back faces of any shell")
		need(linkFront, loss, "front faces of any shell")
		if !(Face{e}).Surface().IsNull() {
			need(linkOnGeometry, flaw, "faces of its surface")
		}
	case xt.TypeLoop:
		need(linkNext, loss, "loops of any face")
	case xt.TypeHalfedge:
		fin := Fin{e}
		if !fin.isDummy() {
			need(linkForward, loss, "fins of its loop")
		}
		if backward, forward := fin.Edge().ends(); !fin.End().IsNull() && !fin.isDummy() && (fin == backward || fin == forward) {
			need(linkAtVertex, loss, "fins of its vertex")
		}
		if fin.End().IsNull() && fin.field(vertexFins.next).Int() != 0 {
			c.add(CodeChainLink, flaw, fin, "it has no vertex, but a next fin at one")
		}
		if !fin.Edge().IsNull() {
			need(linkOther, loss, "fins of its edge")
		}
	case xt.TypeEdge:
		need(linkNext, loss, "edges of any body or shell")
		if !(Edge{e}).Curve().IsNull() {
			need(linkOnGeometry, flaw, "edges of its curve")
		}
	case xt.TypeVertex:
		if (Shell{e.to("owner", xt.TypeShell)}).Vertex().Entity != e {
			need(linkNext, loss, "vertices of any body")
		}
	case xt.TypeAttribute, xt.TypeFeature:
		need(linkNext, flaw, "attributes and groups of any entity")
		if e.typ() == xt.TypeAttribute {
			need(linkOfType, flaw, "attributes of its kind in any part")
		}
	case xt.TypeMemberOfFeature:
		need(linkMember, flaw, "members of any group")
	case xt.TypeGeometricOwner:
		need(linkNext, flaw, "users of any geometry")
	default:
		if e.field("owner").Int() != 0 && (e.typ() == xt.TypePoint || Surface{e}.Kind() != "" || Curve{e}.Kind() != "") {
			need(linkNext, flaw, "geometry of any part")
		}
	}
}

// checkSoleOwner checks the back pointer of what only one node may point at.
func (c *checker) checkSoleOwner(e Entity) {
	var field string
	switch e.typ() {
	case xt.TypeVertex:
		field = "point"
	case xt.TypeHalfedge:
		field = "curve"
	case xt.TypeInstance:
		field = "transform"
	case xt.TypeBody, xt.TypeAssembly:
		field = "attribute_chains"
	default:
		return
	}
	if owned := e.toAny(field, 0); !owned.IsNull() && owned.toAny("owner", 0) != e {
		c.add(CodeChainLink, fabkit.SeverityWarning, owned, "owner leads to %v, not to %v", owned.toAny("owner", 0).Node(), e.Node())
	}
}
