package main

import (
	"context"
	"errors"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/xt/brep"
	"github.com/fabkit/fabkit/xt/facet"
)

func init() { registerMeshes(fabkit.XT, brep.Decode, facetXT) }

func facetXT(model *brep.Model, opts *fabkit.Options) (*mesh.Scene, error) {
	meshed, err := facet.Mesh(context.Background(), model, &facet.Options{OnFinding: opts.OnFinding})
	if err != nil {
		return nil, err
	}
	if meshed.Bounds.IsEmpty() {
		return nil, errors.New("there is no face to make a mesh of")
	}
	return meshed.Scene, nil
}
