package extrude

import "github.com/fabkit/fabkit"

// The codes of this package's findings.
const (
	CodeHoleIdle fabkit.Code = "extrude.hole-idle" // a hole lies outside the outline or inside other holes, and cuts nothing
	CodePieces   fabkit.Code = "extrude.pieces"    // the holes cut the solid into separate pieces
)
