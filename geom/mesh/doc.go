// Package mesh builds triangle meshes, measures them, and writes them as binary
// STL and GLB.
//
//	outline := geom.Rectangle(nil, geom.Box2{Max: geom.Vec2{X: 200, Y: 100}})
//	hole := geom.Circle(nil, geom.Vec2{X: 50, Y: 50}, 11)
//	plate, err := mesh.Extrude(outline, []geom.Path{hole}, 10, 0.01)
//	...
//	fmt.Println(plate.IsClosed(), plate.Measure().Volume)
//	scene := &mesh.Scene{Nodes: []*mesh.Node{{Name: "plate", Mesh: plate}}}
//	err = mesh.EncodeGLB(w, scene, nil)
//
// Lengths are in millimetres, axes are right-handed and z is up. The corners of
// a triangle run anticlockwise when seen from outside.
package mesh
