package wupgeom

import "github.com/fabkit/fabkit"

// The codes of findings about a result.
const (
	CodeLeftOut      fabkit.Code = "wupgeom.left-out"      // something that the assembly, drawing or mesh does not have
	CodeZCalculated  fabkit.Code = "wupgeom.z-calculated"  // a panel's z of 0 would put it in the frame, so it is laid on the layer beneath
	CodeFrameAssumed fabkit.Code = "wupgeom.frame-assumed" // steps on a member whose axes the specification does not settle
	CodeSizeConflict fabkit.Code = "wupgeom.size-conflict" // the corners of a member do not span the size that it states
)

// The codes of [Check].
const (
	CodeNailOffFraming   fabkit.Code = "wupgeom.nail-off-framing"   // no timber lies behind a nail
	CodeNailNearEdge     fabkit.Code = "wupgeom.nail-near-edge"     // a nail is too near the edge of its timber
	CodeNailInZone       fabkit.Code = "wupgeom.nail-in-zone"       // a nail is in a blocked or protected zone
	CodeCutInZone        fabkit.Code = "wupgeom.cut-in-zone"        // a routing or drilling enters a blocked or protected zone
	CodeCutHitsMember    fabkit.Code = "wupgeom.cut-hits-member"    // a routing or drilling in a layer goes on into a member
	CodeCutOverMember    fabkit.Code = "wupgeom.cut-over-member"    // a member lies behind a small opening, such as that of an outlet box
	CodeCutNearMember    fabkit.Code = "wupgeom.cut-near-member"    // either of those nearly happens
	CodeHoleHitsMember   fabkit.Code = "wupgeom.hole-hits-member"   // a hole through one member runs into another
	CodeHoleNearMember   fabkit.Code = "wupgeom.hole-near-member"   // it nearly does
	CodeHoleNearEdge     fabkit.Code = "wupgeom.hole-near-edge"     // it leaves too little of its own member, or misses it
	CodeHoleDiameter     fabkit.Code = "wupgeom.hole-diameter"      // the plant has no drill of that size
	CodeMembersOverlap   fabkit.Code = "wupgeom.members-overlap"    // two members take up the same space
	CodeMemberOutsideBox fabkit.Code = "wupgeom.member-outside-box" // a member sticks out of the size that ELM gives
)
