// Package step writes a Parasolid model as a STEP file (ISO 10303-21, AP214 or
// AP242) in millimetres, with its assemblies, names and colours.
//
//	model, err := brep.Decode(file, nil)
//	if err != nil {
//		return err
//	}
//	summary, err := step.Encode(ctx, w, model, nil)
//
// Geometry is exact wherever STEP has the form. Blends, offsets, intersections
// and tolerant edges become B-splines within [Options.Tolerance]. Nothing
// becomes facets, and whatever is left out is a finding.
package step
