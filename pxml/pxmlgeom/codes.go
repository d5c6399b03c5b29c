package pxmlgeom

import "github.com/fabkit/fabkit"

// The codes of this package's findings.
const (
	CodeLeftOut fabkit.Code = "pxmlgeom.left-out" // a kind of thing that has no shape to show
	CodeGuess   fabkit.Code = "pxmlgeom.guess"    // the file does not give a size or a place, so a usual one is shown
)
