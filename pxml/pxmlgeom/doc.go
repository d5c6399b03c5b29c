// Package pxmlgeom turns PXML into plans of its slabs, sketches of its bars, and
// solids.
//
//	doc, err := pxml.Decode(file, nil)
//	...
//	plan, err := pxmlgeom.Drawing(doc, nil)
//	...
//	err = drawing.EncodeSVG(w, plan, nil)
//
//	solids, err := pxmlgeom.Mesh(doc, nil)
//	...
//	err = mesh.EncodeGLB(w, solids, nil)
//
// Lengths are millimetres. X and Y lie on the pallet, and Z is up. Where each bar
// lies comes from [pxml.Slab.Layout].
//
// What a result leaves out or guesses goes to Options.OnFinding. Options.Limits
// bounds the work: the default Items allows a plan of some 600,000 pieces of
// steel, and solids of some 200,000.
package pxmlgeom
