// Package brep reads a Parasolid XT file as what it describes: assemblies of
// bodies, their faces, edges and vertices, the geometry under those, and the
// attributes on them.
//
//	model, err := brep.Decode(file, nil)
//	if err != nil {
//		return err
//	}
//	for body := range model.Bodies() {
//		for face := range body.Faces() {
//			shape, err := face.Surface().Shape()
//			if err != nil {
//				return err
//			}
//			if cylinder, ok := shape.(brep.Cylinder); ok {
//				fmt.Println(body.Name(), face.ID(), cylinder.Radius)
//			}
//		}
//	}
//
// Lengths are metres and angles radians. Geometry is in the coordinates of its
// part; [Model.Occurrences] says where the parts lie.
//
// An entity, such as a [Face], is a small value that can be compared and used
// as a map key. Where there is none to return, a method returns the null
// entity, whose own methods all work and give nothing. Nothing changes a
// [Model], so any number of goroutines may use one.
//
// A [Curve] or [Surface] gives its data through Shape, and its points through
// Evaluator. [Edge.Span] and [Fin.Span] give the part of a curve that is in
// use, in the direction of use.
//
// A damaged file is safe to walk: every iterator ends, and a pointer to the
// wrong kind of node reads as null. [Model.Check] says what is wrong with it.
package brep
