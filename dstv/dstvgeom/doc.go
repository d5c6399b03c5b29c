// Package dstvgeom turns a DSTV part into a shop drawing, a pattern for cutting
// and nesting, a solid and a list of holes.
//
//	part, err := dstv.Decode(file, nil)
//	...
//	sheet, err := dstvgeom.Drawing(part, nil)
//	...
//	err = drawing.EncodeSVG(w, sheet, nil)
//
//	solid, err := dstvgeom.Mesh(part, nil)
//	...
//	err = mesh.EncodeSTL(w, solid, nil)
//
// Lengths are millimetres. Part coordinates are right-handed: X runs along the
// part, Y across its height and Z across its flange width. The transform and
// the outline of each face come from [dstv.Part.Surfaces].
//
// What a result leaves out or guesses goes to Options.OnFinding. Options.Limits
// bounds the work: Items caps the holes and points of a part, and the polygons
// that a solid is made from.
package dstvgeom
