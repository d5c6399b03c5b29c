// Package bending is the mathematics of bent reinforcing bars: where a bar
// runs, how long to cut it, its dimensions, and its forms in PXML and UNICAM.
//
//	bar := bending.Shape{Diameter: 12, Mandrel: 48, Segments: []bending.Segment{
//		{L: 1000},
//		{BendY: 90, L: 500},
//	}}
//	fmt.Println(bar.CutLength(), bar.Mass(), bar.ExternalLength(0))
//
// Lengths are millimetres, angles degrees and masses kilograms. A [Shape] is
// spelt as in PXML; package bvbs turns it into the records of bending machines.
//
// Only the functions for helices allocate. A function that yields a list appends to dst. One
// that yields a new shape stores its parts in buf if they fit; buf may be nil,
// and must not overlap the shape that is read.
package bending
