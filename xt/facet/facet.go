package facet

import (
	"context"
	"errors"
	"slices"

	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/xt/brep"
)

// A Model is a whole file as triangles. Its properties count every instance.
type Model struct {
	Properties

	// Scene is the tree of assemblies, with their names and colours. The
	// instances of a body share its mesh.
	Scene *mesh.Scene

	Bodies     []*Body     // each once, however often it is instanced
	Assemblies []*Assembly // each once, after those that it holds
}

// An Assembly is the sum of what an assembly holds.
type Assembly struct {
	Source brep.Assembly `json:"-"`
	Properties
}

// A Body is one body as triangles, in its own coordinates.
type Body struct {
	Source brep.Body `json:"-"`
	Properties

	// Mesh has the normals of the surfaces, and the colours of the faces. Each
	// face has vertices of its own, at exactly the places of its neighbours'.
	Mesh  *mesh.Mesh
	Faces []Face // those that are in the mesh

	Chord, Angle float64 // the tolerances that were used, as in [Options]
}

// A Face says which triangles of a body's mesh belong to one face.
type Face struct {
	Source       brep.Face `json:"-"`
	First, Count int
}

// Mesh turns every body of a model into triangles, and places them as its
// assemblies do.
//
// A face that cannot be meshed is a finding, not an error. The error is that of
// ctx, or is about the options, or has the cause [fabkit.ErrLimit].
func Mesh(ctx context.Context, model *brep.Model, opts *Options) (*Model, error) {
	if model == nil {
		return nil, errors.New("facet: the model is nil")
	}
	bodies, err := meshBodies(ctx, slices.Collect(model.Bodies()), opts)
	if err != nil {
		return nil, err
	}
	return assemble(model, bodies)
}

// MeshBody is [Mesh] for one body.
func MeshBody(ctx context.Context, body brep.Body, opts *Options) (*Body, error) {
	bodies, err := meshBodies(ctx, []brep.Body{body}, opts)
	if err != nil {
		return nil, err
	}
	return bodies[0], nil
}
