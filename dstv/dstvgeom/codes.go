package dstvgeom

import "github.com/fabkit/fabkit"

// The codes of this package's findings.
const (
	CodeLeftOut      fabkit.Code = "dstvgeom.left-out"      // a feature that the solid, pattern or plate does not have
	CodeSectionGuess fabkit.Code = "dstvgeom.section-guess" // the header does not give the whole section
	CodeCoarse       fabkit.Code = "dstvgeom.coarse"        // holes have fewer sides than usual, to stay within the limits
	CodeSolidOpen    fabkit.Code = "dstvgeom.solid-open"    // the mesh has a gap, so its volume is unreliable
	CodeRepeated     fabkit.Code = "dstvgeom.repeated"      // a hole or opening is given twice, and is cut once
)
