// Package pxmlbvbs converts between PXML and BVBS, so that the reinforcement of
// precast elements can go to a bending machine, and a bar list to a precast plant.
//
//	doc, err := pxml.Decode(file, nil)
//	...
//	list, err := pxmlbvbs.ToBVBS(doc, nil)
//	...
//	err = bvbs.Encode(w, list, nil)
//
// Neither format holds all that the other does. Options.OnFinding is told of
// each kind of thing that is left out, and of each bar that changes.
package pxmlbvbs
