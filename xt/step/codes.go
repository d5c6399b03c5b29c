package step

import "github.com/fabkit/fabkit"

// The codes of the findings of [Encode].
const (
	CodeApproximated    fabkit.Code = "step.approximated"     // some geometry is fitted with B-splines; the message gives the largest deviation
	CodeToleranceMissed fabkit.Code = "step.tolerance-missed" // a fit is further from the original than the tolerance
	CodeNotWritten      fabkit.Code = "step.not-written"      // a face, edge, lattice, instance or other item is left out; the message gives the cause
	CodeSolidOpen       fabkit.Code = "step.solid-open"       // a solid lacks a face, and is written as a sheet
	CodeNoProperties    fabkit.Code = "step.no-properties"    // a body cannot be measured, so it has no validation properties
	CodeMayBeMisread    fabkit.Code = "step.may-be-misread"   // a face is written rightly, but is of a kind that OpenCASCADE misreads
	CodeGap             fabkit.Code = "step.gap"              // an edge is further from a vertex than the source allows, which is a sign of damage
)
