package main

import (
	"io"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom/mesh"
)

// registerMeshes lets a format become STL and GLB, given its decoder and the
// function that makes a scene of its document.
func registerMeshes[D any](from fabkit.Format, decode func(io.Reader, *fabkit.Options) (D, error), build func(D, *fabkit.Options) (*mesh.Scene, error)) {
	load := func(r io.Reader, opts *fabkit.Options) (*mesh.Scene, error) {
		doc, err := decode(r, opts)
		if err != nil {
			return nil, err
		}
		return build(doc, opts)
	}
	conversions[route{from, "stl"}] = via(load, mesh.EncodeSTL)
	conversions[route{from, "glb"}] = via(load, mesh.EncodeGLB)
}
