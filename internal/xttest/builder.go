// Package xttest builds Parasolid models of known volume for tests.
package xttest

import (
	"slices"
	"testing"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/brep"
)

// A Builder makes as much of an XT document as meshing and export read. Its lengths are in
// metres, as the file's.
type Builder struct {
	tb          testing.TB
	Doc         *xt.Document
	Body        xt.Node
	Back, Front xt.Node // the shells of the next faces
	ids         int
}

// Fields are values by name: numbers, vectors, text or nodes.
type Fields map[string]any

func NewBuilder(tb testing.TB) *Builder {
	doc, err := xt.NewDocument(32001)
	if err != nil {
		tb.Fatal(err)
	}
	return &Builder{tb: tb, Doc: doc}
}

// NewSolid returns a builder whose root is a solid without faces yet.
func NewSolid(tb testing.TB) *Builder {
	b := NewBuilder(tb)
	b.Solid()
	return b
}

func (b *Builder) Add(t xt.Type, f Fields) xt.Node { return b.Array(t, 0, f) }

func (b *Builder) Array(t xt.Type, length int, f Fields) xt.Node {
	n, err := b.Doc.Add(t, length)
	if err != nil {
		b.tb.Fatal(err)
	}
	b.ids++
	if n.Field("node_id").Len() > 0 {
		b.Set(n, Fields{"node_id": b.ids})
	}
	if n.Field("sense").Len() > 0 {
		b.Set(n, Fields{"sense": "+"})
	}
	b.Set(n, f)
	return n
}

func (b *Builder) Set(n xt.Node, f Fields) {
	for name, value := range f {
		var err error
		switch field := n.Field(name); v := value.(type) {
		case int:
			err = field.SetInts(v)
		case []int:
			err = field.SetInts(v...)
		case xt.Node:
			err = field.SetInts(v.Index())
		case float64:
			err = field.SetFloats(v)
		case []float64:
			err = field.SetFloats(v...)
		case geom.Vec3:
			err = field.SetFloats(v.X, v.Y, v.Z)
		case string:
			err = field.SetText(v)
		default:
			b.tb.Fatalf("%s is a %T", name, value)
		}
		if err != nil {
			b.tb.Fatalf("%v.%s: %v", n, name, err)
		}
	}
}

// Push puts n at the head of a chain.
func (b *Builder) Push(owner xt.Node, head string, n xt.Node, next string) xt.Node {
	b.Set(n, Fields{next: owner.Field(head).Int()})
	b.Set(owner, Fields{head: n})
	return n
}

func (b *Builder) Solid() xt.Node {
	b.Body = b.Add(xt.TypeBody, Fields{"body_type": 1, "res_linear": 1e-8})
	b.Back = b.Shell("S")
	b.Front = b.Shell("V")
	return b.Body
}

// Shell adds a region of one shell.
func (b *Builder) Shell(kind string) xt.Node {
	region := b.Push(b.Body, "region", b.Add(xt.TypeRegion, Fields{"type": kind, "body": b.Body}), "next")
	return b.Push(region, "shell", b.Add(xt.TypeShell, Fields{"region": region}), "next")
}

// A Fin is one direction of an edge.
type Fin struct{ own, other xt.Node }

func (f Fin) back() Fin { return Fin{f.other, f.own} }

// Backwards returns the loop of the face on the other side.
func Backwards(loop []Fin) (other []Fin) {
	for _, f := range slices.Backward(loop) {
		other = append(other, f.back())
	}
	return other
}

func (b *Builder) Vertex(p geom.Vec3) xt.Node {
	return b.Add(xt.TypeVertex, Fields{"point": b.Add(xt.TypePoint, Fields{"pvec": p})})
}

func (b *Builder) Ring(curve xt.Node) Fin { return b.Edge(curve, xt.Node{}, xt.Node{}) }

func (b *Builder) Edge(curve, from, to xt.Node) Fin {
	edge := b.Push(b.Body, "edge", b.Add(xt.TypeEdge, Fields{"curve": curve}), "next")
	forward := b.Add(xt.TypeHalfedge, Fields{"edge": edge, "vertex": to})
	backward := b.Add(xt.TypeHalfedge, Fields{"edge": edge, "vertex": from, "sense": "-", "other": forward})
	b.Set(forward, Fields{"other": backward})
	b.Set(edge, Fields{"halfedge": forward})
	return Fin{forward, backward}
}

func (b *Builder) Straight(from, to xt.Node) Fin {
	position := func(vertex xt.Node) geom.Vec3 {
		p := b.Doc.Node(vertex.Field("point").Int()).Field("pvec").Vector()
		return v(p[0], p[1], p[2])
	}
	p, q := position(from), position(to)
	return b.Edge(b.Add(xt.TypeLine, Fields{"pvec": p, "direction": q.Sub(p).Unit()}), from, to)
}

func (b *Builder) Face(surface xt.Node, loops ...[]Fin) xt.Node {
	face := b.Add(xt.TypeFace, Fields{"surface": surface, "shell": b.Back, "front_shell": b.Front})
	b.Push(b.Back, "face", face, "next")
	b.Push(b.Front, "front_face", face, "next_front")
	for _, fins := range loops {
		loop := b.Push(face, "loop", b.Add(xt.TypeLoop, Fields{"face": face, "halfedge": fins[0].own}), "next")
		for i, f := range fins {
			b.Set(f.own, Fields{"loop": loop, "forward": fins[(i+1)%len(fins)].own, "backward": fins[(i+len(fins)-1)%len(fins)].own})
		}
	}
	return face
}

func (b *Builder) Attach(owner xt.Node, identifier string, values ...any) {
	var nodes, kinds []int
	for _, value := range values {
		switch v := value.(type) {
		case string:
			nodes, kinds = append(nodes, b.Array(xt.TypeCharValues, len(v), Fields{"values": v}).Index()), append(kinds, 3)
		case []float64:
			nodes, kinds = append(nodes, b.Array(xt.TypeRealValues, len(v), Fields{"values": v}).Index()), append(kinds, 2)
		}
	}
	name := b.Array(xt.TypeAttDefID, len(identifier), Fields{"string": identifier})
	definition := b.Array(xt.TypeAttribDef, len(kinds), Fields{"identifier": name, "fields": kinds})
	b.Push(owner, "attributes_features", b.Array(xt.TypeAttribute, len(nodes), Fields{"definition": definition, "owner": owner, "fields": nodes}), "next")
}

func (b *Builder) Instance(assembly, part xt.Node, f geom.Frame) xt.Node {
	m := f.Axes
	transform := b.Add(xt.TypeTransform, Fields{
		"rotation_matrix":    []float64{m.X.X, m.Y.X, m.Z.X, m.X.Y, m.Y.Y, m.Z.Y, m.X.Z, m.Y.Z, m.Z.Z},
		"translation_vector": f.Origin, "scale": 1.0, "flag": 3,
	})
	return b.Push(assembly, "sub_instance", b.Add(xt.TypeInstance, Fields{"part": part, "assembly": assembly, "transform": transform}), "next_in_part")
}

func (b *Builder) Model() *brep.Model {
	b.tb.Helper()
	model, err := brep.New(b.Doc, &brep.Options{Strict: true})
	if err != nil {
		b.tb.Fatal(err)
	}
	return model
}

func v(x, y, z float64) geom.Vec3 { return geom.Vec3{X: x, Y: y, Z: z} }

var origin, xAxis, yAxis, zAxis = v(0, 0, 0), v(1, 0, 0), v(0, 1, 0), v(0, 0, 1)
