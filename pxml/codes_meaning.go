package pxml

import "github.com/fabkit/fabkit"

// The codes of [Document.Validate] and [Document.Normalised].
const (
	CodeConvention     fabkit.Code = "pxml.convention"      // a ConvertConventions entry that is unknown, so the data may be misread
	CodeVersion11      fabkit.Code = "pxml.version-1-1"     // a cut-out of version 1.1 that could not be given to a contour
	CodeValue          fabkit.Code = "pxml.value"           // missing, or outside the range or the words of its field
	CodeAngleRange     fabkit.Code = "pxml.angle-range"     // outside ]-180, 180]
	CodeDuplicateID    fabkit.Code = "pxml.duplicate-id"    // two items of one table share a GlobalID
	CodePieceCount     fabkit.Code = "pxml.piece-count"     // negative, 0, or missing and taken as 1
	CodeDoubleWall     fabkit.Code = "pxml.double-wall"     // the halves, or how they close, are not given; or they do not meet or add up
	CodeOutline        fabkit.Code = "pxml.outline"         // a lot without area or height, or a misused shape
	CodeSelfCrossing   fabkit.Code = "pxml.self-crossing"   // a contour or cut-out that crosses itself
	CodeCutoutOutside  fabkit.Code = "pxml.cutout-outside"  // a cut-out that takes nothing from its lot
	CodeVolume         fabkit.Code = "pxml.volume"          // SlabArea or Volume is over 5 % off the outlines
	CodeBarShape       fabkit.Code = "pxml.bar-shape"       // segments that give no bar, or break a rule for spirals or modes
	CodeZeroLeg        fabkit.Code = "pxml.zero-leg"        // a leg of length 0 that spells no arc, between bends or at an end
	CodeSteelOutside   fabkit.Code = "pxml.steel-outside"   // a bar or girder that lies or reaches far outside its slab
	CodeSegmentShort   fabkit.Code = "pxml.segment-short"   // shorter than its bends need
	CodePositionBeyond fabkit.Code = "pxml.position-beyond" // a spacer, weld or mark that is not on its bar or girder
	CodeAllocCount     fabkit.Code = "pxml.alloc-count"     // the regions lay more or fewer pieces than PieceCount
	CodeGuidingBar     fabkit.Code = "pxml.guiding-bar"     // the index names no bar
	CodeTooLarge       fabkit.Code = "pxml.too-large"       // a slab has more pieces or points than the limits allow
)
