// Package extrude makes a Parasolid solid from a flat profile of lines and arcs.
//
//	doc, err := extrude.Solid(extrude.Prism{
//		Name:    "washer",
//		Outline: geom.Circle(nil, geom.Vec2{}, 12),
//		Holes:   []geom.Path{geom.Circle(nil, geom.Vec2{}, 6.5)},
//		Height:  2.5,
//	}, nil)
//	if err != nil {
//		return err
//	}
//	return xt.Encode(w, doc, nil)
//
// The input is in millimetres, and the document in metres, as Parasolid expects.
// Arcs stay exact: the faces are planes and cylinders.
package extrude
