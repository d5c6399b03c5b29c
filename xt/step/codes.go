package step

import "github.com/fabkit/fabkit"

// The codes of the findings of [Encode].
const (
	CodeApproximated    fabkit.Code = "step.approximated"     // some geometry is fitted with B-splines; the message gives the largest deviation
	CodeToleranceMissed fabkit.Code = "step.tolerance-missed" // a fit is further from the original than the tolerance
	CodeNotWritten      fabkit.Code = "step.not-written"      // a face, edge, lattice, instance or other item is left out; the message gives the cause
	CodeSolidOpen       fabkit.Code = "step.solid-open"       // a solid lacks a face, and is written as a sheet
	CodeNoProperties    fabkit.Code = "step.no-properties"    // a body cannot be measured, so it has no validation properties
)
