package facet_test

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/brep"
	"github.com/fabkit/fabkit/xt/facet"
)

// A builder makes as much of an XT document as meshing reads. Its lengths are in
// metres, as the file's.
type builder struct {
	tb          testing.TB
	doc         *xt.Document
	body        xt.Node
	back, front xt.Node // the shells of the next faces
	ids         int
}

// fields are values by name: numbers, vectors, text or nodes.
type fields map[string]any

func newBuilder(tb testing.TB) *builder {
	doc, err := xt.NewDocument(32001)
	if err != nil {
		tb.Fatal(err)
	}
	return &builder{tb: tb, doc: doc}
}

// newSolid returns a builder whose root is a solid without faces yet.
func newSolid(tb testing.TB) *builder {
	b := newBuilder(tb)
	b.solid()
	return b
}

func (b *builder) add(t xt.Type, f fields) xt.Node { return b.array(t, 0, f) }

func (b *builder) array(t xt.Type, length int, f fields) xt.Node {
	n, err := b.doc.Add(t, length)
	if err != nil {
		b.tb.Fatal(err)
	}
	if b.ids++; n.Field("node_id").Len() > 0 {
		b.set(n, fields{"node_id": b.ids})
	}
	if n.Field("sense").Len() > 0 {
		b.set(n, fields{"sense": "+"})
	}
	b.set(n, f)
	return n
}

func (b *builder) set(n xt.Node, f fields) {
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

// push puts n at the head of a chain.
func (b *builder) push(owner xt.Node, head string, n xt.Node, next string) xt.Node {
	b.set(n, fields{next: owner.Field(head).Int()})
	b.set(owner, fields{head: n})
	return n
}

func (b *builder) solid() xt.Node {
	b.body = b.add(xt.TypeBody, fields{"body_type": 1, "res_linear": 1e-8})
	b.back = b.shell("S")
	b.front = b.shell("V")
	return b.body
}

// shell adds a region of one shell.
func (b *builder) shell(kind string) xt.Node {
	region := b.push(b.body, "region", b.add(xt.TypeRegion, fields{"type": kind, "body": b.body}), "next")
	return b.push(region, "shell", b.add(xt.TypeShell, fields{"region": region}), "next")
}

// A fin is one direction of an edge.
type fin struct{ own, other xt.Node }

func (f fin) back() fin { return fin{f.other, f.own} }

// backwards returns the loop of the face on the other side.
func backwards(loop []fin) (other []fin) {
	for _, f := range slices.Backward(loop) {
		other = append(other, f.back())
	}
	return other
}

func (b *builder) vertex(p geom.Vec3) xt.Node {
	return b.add(xt.TypeVertex, fields{"point": b.add(xt.TypePoint, fields{"pvec": p})})
}

func (b *builder) ring(curve xt.Node) fin { return b.edge(curve, xt.Node{}, xt.Node{}) }

func (b *builder) edge(curve, from, to xt.Node) fin {
	edge := b.push(b.body, "edge", b.add(xt.TypeEdge, fields{"curve": curve}), "next")
	forward := b.add(xt.TypeHalfedge, fields{"edge": edge, "vertex": to})
	backward := b.add(xt.TypeHalfedge, fields{"edge": edge, "vertex": from, "sense": "-", "other": forward})
	b.set(forward, fields{"other": backward})
	b.set(edge, fields{"halfedge": forward})
	return fin{forward, backward}
}

func (b *builder) straight(from, to xt.Node) fin {
	position := func(vertex xt.Node) geom.Vec3 {
		p := b.doc.Node(vertex.Field("point").Int()).Field("pvec").Vector()
		return v(p[0], p[1], p[2])
	}
	p, q := position(from), position(to)
	return b.edge(b.add(xt.TypeLine, fields{"pvec": p, "direction": q.Sub(p).Unit()}), from, to)
}

func (b *builder) face(surface xt.Node, loops ...[]fin) xt.Node {
	face := b.add(xt.TypeFace, fields{"surface": surface, "shell": b.back, "front_shell": b.front})
	b.push(b.back, "face", face, "next")
	b.push(b.front, "front_face", face, "next_front")
	for _, fins := range loops {
		loop := b.push(face, "loop", b.add(xt.TypeLoop, fields{"face": face, "halfedge": fins[0].own}), "next")
		for i, f := range fins {
			b.set(f.own, fields{"loop": loop, "forward": fins[(i+1)%len(fins)].own, "backward": fins[(i+len(fins)-1)%len(fins)].own})
		}
	}
	return face
}

func (b *builder) attach(owner xt.Node, identifier string, values ...any) {
	var nodes, kinds []int
	for _, value := range values {
		switch v := value.(type) {
		case string:
			nodes, kinds = append(nodes, b.array(xt.TypeCharValues, len(v), fields{"values": v}).Index()), append(kinds, 3)
		case []float64:
			nodes, kinds = append(nodes, b.array(xt.TypeRealValues, len(v), fields{"values": v}).Index()), append(kinds, 2)
		}
	}
	name := b.array(xt.TypeAttDefID, len(identifier), fields{"string": identifier})
	definition := b.array(xt.TypeAttribDef, len(kinds), fields{"identifier": name, "fields": kinds})
	b.push(owner, "attributes_features", b.array(xt.TypeAttribute, len(nodes), fields{"definition": definition, "owner": owner, "fields": nodes}), "next")
}

func (b *builder) instance(assembly, part xt.Node, f geom.Frame) xt.Node {
	m := f.Axes
	transform := b.add(xt.TypeTransform, fields{
		"rotation_matrix":    []float64{m.X.X, m.Y.X, m.Z.X, m.X.Y, m.Y.Y, m.Z.Y, m.X.Z, m.Y.Z, m.Z.Z},
		"translation_vector": f.Origin, "scale": 1.0, "flag": 3,
	})
	return b.push(assembly, "sub_instance", b.add(xt.TypeInstance, fields{"part": part, "assembly": assembly, "transform": transform}), "next_in_part")
}

func (b *builder) model() *brep.Model {
	b.tb.Helper()
	model, err := brep.New(b.doc, &brep.Options{Strict: true})
	if err != nil {
		b.tb.Fatal(err)
	}
	return model
}

// mesh returns the meshed model and the findings.
func (b *builder) mesh(opts facet.Options) (m *facet.Model, findings []fabkit.Finding) {
	b.tb.Helper()
	opts.OnFinding = func(f fabkit.Finding) { findings = append(findings, f) }
	m, err := facet.Mesh(context.Background(), b.model(), &opts)
	if err != nil {
		b.tb.Fatal(err)
	}
	return m, findings
}

func v(x, y, z float64) geom.Vec3 { return geom.Vec3{X: x, Y: y, Z: z} }

var origin, xAxis, yAxis, zAxis = v(0, 0, 0), v(1, 0, 0), v(0, 1, 0), v(0, 0, 1)

func near(tb testing.TB, what string, got, want, tolerance float64) {
	tb.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		tb.Errorf("%s is %v, want %v within %.3g", what, got, want, tolerance)
	}
}
