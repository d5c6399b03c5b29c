package dstv

import "github.com/fabkit/fabkit"

// The codes of Validate's findings. It also uses CodeContourOpen,
// CodePlaneUndefined, CodeProfileCodeUnknown and CodeTextTooLong.
const (
	CodeValueRange      fabkit.Code = "dstv.value-range"       // a number that is not finite, or cannot be meant
	CodeSectionInvalid  fabkit.Code = "dstv.section-invalid"   // the header's sizes give no section, or SO has no PR block
	CodeContourShort    fabkit.Code = "dstv.contour-short"     // too few points for a line or an area
	CodeContourWinding  fabkit.Code = "dstv.contour-winding"   // an outline runs clockwise, or an opening anticlockwise
	CodeContourCrossing fabkit.Code = "dstv.contour-crossing"  // a closed contour crosses itself
	CodePointRepeated   fabkit.Code = "dstv.point-repeated"    // a closed contour visits a point twice
	CodeRadiusTooSmall  fabkit.Code = "dstv.radius-too-small"  // an arc cannot span its two points
	CodeExtent          fabkit.Code = "dstv.extent"            // the outlines disagree with the header's sizes
	CodeCutsAndOutlines fabkit.Code = "dstv.cuts-and-outlines" // a part has both SC and AK
	CodeOutside         fabkit.Code = "dstv.outside"           // a hole, opening, mark or bend lies outside the material, or an outline off the section
	CodeHoleAtEdge      fabkit.Code = "dstv.hole-at-edge"      // a hole or opening breaks through an outline, or a hole into an opening or a flange
	CodeEnclosed        fabkit.Code = "dstv.enclosed"          // a hole or opening lies within a larger one
	CodeNothingLeft     fabkit.Code = "dstv.nothing-left"      // a plane cut removes the whole part
	CodeBevelTooDeep    fabkit.Code = "dstv.bevel-too-deep"    // a bevel's Y is more than the wall is thick
	CodeNotchOff        fabkit.Code = "dstv.notch-off"         // a notch row of radius 0 does not repeat a vertex
	CodeHoleRepeated    fabkit.Code = "dstv.hole-repeated"     // the same hole twice
	CodePlaneAxes       fabkit.Code = "dstv.plane-axes"        // a plane's axes are not 100 mm long and square
	CodeCheckIncomplete fabkit.Code = "dstv.check-incomplete"  // the part is too tangled or has too many cuts to check in full
)
