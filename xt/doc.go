// Package xt reads and writes Parasolid XT files (.x_t, .x_b) as what they are
// at the lowest level: a list of numbered nodes that point at each other.
//
//	doc, err := xt.Decode(file, nil)
//	if err != nil {
//		return err
//	}
//	for node := range doc.Nodes() {
//		if node.Type() == xt.TypeVertex {
//			point := doc.Node(node.Field("point").Int())
//			fmt.Println(point.Field("pvec").Vector())
//		}
//	}
//
// [Decoder] and [Encoder] do the same one [Node] at a time, without allocating.
// No schema file is needed: a node's [Layout] comes from the file, or is built
// in. To convert between text and binary, change [Header.Form] and encode.
//
// Lengths are metres and angles radians. Types and fields have the names of the
// XT Format Reference, version 35. Package brep reads a document as solids,
// package facet meshes them, and package extrude makes new ones.
package xt
