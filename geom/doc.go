// Package geom is the plane and space geometry that the formats share:
// vectors, rotations, frames, boxes, arcs, and paths of lines and arcs.
//
//	plate := geom.Path{Closed: true, Vertices: []geom.Vertex{
//		{Point: geom.Vec2{X: 0, Y: 0}},
//		{Point: geom.Vec2{X: 100, Y: 0}, Bulge: 1}, // a half circle to the next vertex
//		{Point: geom.Vec2{X: 100, Y: 40}},
//		{Point: geom.Vec2{X: 0, Y: 40}},
//	}}
//	fmt.Println(plate.Area(), plate.Bounds().Max)
//
// Axes are right-handed. Angles are in degrees, as the files have them, and
// count anticlockwise; multiples of 90 give exact results. Lengths are in
// whatever unit the caller uses.
//
// Nothing here allocates. A function that yields many values appends them to
// the caller's slice.
package geom
