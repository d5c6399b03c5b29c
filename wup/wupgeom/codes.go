package wupgeom

import "github.com/fabkit/fabkit"

// The codes of findings about a result.
const (
	CodeLeftOut        fabkit.Code = "wupgeom.left-out"        // something that the assembly, drawing or mesh does not have
	CodeZCalculated    fabkit.Code = "wupgeom.z-calculated"    // a panel's z of 0 would put it in the frame, so it is laid on the layer beneath
	CodeFrameAssumed   fabkit.Code = "wupgeom.frame-assumed"   // steps on a member whose axes the specification does not settle
	CodeSizeConflict   fabkit.Code = "wupgeom.size-conflict"   // the corners of a member do not span the size that it states
	CodeCutAssumed     fabkit.Code = "wupgeom.cut-assumed"     // the mesh rests on what the file does not say, such as the width of a tool
	CodeOutlineCrosses fabkit.Code = "wupgeom.outline-crosses" // the outline of a part crosses or retraces itself; also a code of Check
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
	CodeNailNoPanel      fabkit.Code = "wupgeom.nail-no-panel"      // its layer has no panel where a nail is
	CodeNailOnJoint      fabkit.Code = "wupgeom.nail-on-joint"      // a nail is between two panels, or at the very edge of one
	CodeNailDoubled      fabkit.Code = "wupgeom.nail-doubled"       // a nail hits another
	CodeNailInBuiltIn    fabkit.Code = "wupgeom.nail-in-built-in"   // a nail goes into a built-in part, which may be steel
	CodeCutMissesMember  fabkit.Code = "wupgeom.cut-misses-member"  // a notch or saw cut does not touch its member
	CodePanelsOverlap    fabkit.Code = "wupgeom.panels-overlap"     // two panels take up the same space
	CodePanelInFrame     fabkit.Code = "wupgeom.panel-in-frame"     // a panel and a member do
	CodePanelOutside     fabkit.Code = "wupgeom.panel-outside"      // a panel lies outside the size that ELM gives
	CodePlateMislabelled fabkit.Code = "wupgeom.plate-mislabelled"  // an OG is not at the top of the frame, or a UG not at the bottom
)
