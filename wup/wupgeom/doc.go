// Package wupgeom places everything of a WUP element in the element's own
// coordinates, and from that makes production checks, a list of timbers and
// panels, a drawing and a mesh.
//
//	element, err := wup.Decode(file, nil)
//	...
//	findings, err := wupgeom.Check(element, nil, nil)
//	...
//	sheet, err := wupgeom.Drawing(element, nil)
//	...
//	err = drawing.EncodeSVG(w, sheet, nil)
//
// Lengths are millimetres. X runs along the element and Y up it. Z runs through
// it towards the side from which it is seen, usually the inside, and is 0 at
// the far face of the frame.
//
// What a result leaves out or guesses goes to Options.OnFinding. Options.Limits
// bounds the work: Items caps the parts and points of an element, and twice Items
// its nails and the triangles of its mesh; Depth caps the nesting of its modules.
package wupgeom
