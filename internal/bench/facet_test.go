package bench

import (
	"io"
	"testing"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/brep"
	"github.com/fabkit/fabkit/xt/facet"
)

func init() {
	// The target is 14 times the load, which is an x-baseline of 0.071. Loading is
	// brep.Decode; meshing starts from the nodes, so that it pays for the evaluators.
	ratioCases["xt-facet-vs-load"] = func(b *testing.B) contest {
		return againstLoad(b, func(doc *xt.Document) { facetXT(b, doc, nil) })
	}
	// The tolerance is fixed, since the default grows with the plate.
	fixed := &facet.Options{Chord: 0.1}
	growthCases["xt-facet"] = func(b *testing.B, scale int) func() {
		doc := extrudeSieve(b, scale)
		return func() { facetXT(b, doc, fixed) }
	}
	growthCases["mesh-stl"] = func(b *testing.B, scale int) func() {
		scene := facetXT(b, extrudeSieve(b, scale), fixed).Scene
		return func() { check(b, mesh.EncodeSTL(io.Discard, scene, nil)) }
	}
	growthCases["mesh-glb"] = func(b *testing.B, scale int) func() {
		scene := facetXT(b, extrudeSieve(b, scale), fixed).Scene
		return func() { check(b, mesh.EncodeGLB(io.Discard, scene, nil)) }
	}
	growthCases["mesh-extrude"] = func(b *testing.B, scale int) func() {
		outline := geom.Rectangle(nil, geom.Box2{Max: geom.Vec2{X: 4000 * float64(scale), Y: 100}})
		var holes []geom.Path
		for i := range 200 * scale {
			holes = append(holes, geom.Circle(nil, geom.Vec2{X: float64(20*i + 10), Y: 50}, 6))
		}
		return func() {
			_, err := mesh.Extrude(outline, holes, 10, 0.05)
			check(b, err)
		}
	}
}

func facetXT(b *testing.B, doc *xt.Document, opts *facet.Options) *facet.Model {
	model, err := brep.New(doc, nil)
	check(b, err)
	meshed, err := facet.Mesh(b.Context(), model, opts)
	check(b, err)
	return meshed
}

// againstLoad sets some work on each file of the corpus against loading it.
func againstLoad(b *testing.B, work func(*xt.Document)) contest {
	files := inputs(b, "xt", nil, "bracket.x_t")
	var docs []*xt.Document
	for _, file := range files {
		docs = append(docs, loadXTNodes(b, file))
	}
	baseline := func() {
		for _, file := range files {
			_, err := brep.New(loadXTNodes(b, file), nil)
			check(b, err)
		}
	}
	return contest{bytes: totalBytes(files), baseline: baseline, ours: func() {
		for _, doc := range docs {
			work(doc)
		}
	}}
}
