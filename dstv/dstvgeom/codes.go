package dstvgeom

import "github.com/fabkit/fabkit"

// The codes of this package's findings.
const (
	CodeLeftOut      fabkit.Code = "dstvgeom.left-out"      // a feature that the solid, pattern or plate does not have
	CodeSectionGuess fabkit.Code = "dstvgeom.section-guess" // the header does not give the whole section
	CodeViewGuess    fabkit.Code = "dstvgeom.view-guess"    // what a face or plane shows is open: unrolled or from the side, or which wall
	CodeSizeGuess    fabkit.Code = "dstvgeom.size-guess"    // the header and the outlines disagree, and the outlines are taken
	CodeFormGuess    fabkit.Code = "dstvgeom.form-guess"    // the shape of a bend or camber rests on a convention
	CodeCrossing     fabkit.Code = "dstvgeom.crossing"      // a hole or opening of a pattern crosses the outline
	CodeCoarse       fabkit.Code = "dstvgeom.coarse"        // holes have fewer sides than usual, to stay within the limits
	CodeSolidOpen    fabkit.Code = "dstvgeom.solid-open"    // the mesh has a gap, so its volume is unreliable
	CodeRepeated     fabkit.Code = "dstvgeom.repeated"      // a hole or opening is given twice, and is cut once
)
