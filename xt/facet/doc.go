// Package facet turns Parasolid bodies into triangles, for STL, GLB and mass
// properties.
//
//	model, err := brep.Decode(file, nil)
//	if err != nil {
//		return err
//	}
//	meshed, err := facet.Mesh(ctx, model, nil)
//	if err != nil {
//		return err
//	}
//	fmt.Println(meshed.Volume, "mm³")
//	return mesh.EncodeGLB(w, meshed.Scene, nil)
//
// A file is in metres, but everything here is in millimetres and degrees, as in
// package mesh. Faces that meet share their points exactly, so a solid comes out
// closed. A face that cannot be meshed is left out, with a finding.
//
// The work uses all cores, and its result does not depend on how many there are.
package facet
