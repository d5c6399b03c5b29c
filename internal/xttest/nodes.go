package xttest

import (
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt"
)

// fields are values by name: numbers, vectors, text or nodes.
type fields map[string]any

func (p Part) must(err error) {
	if err != nil {
		p.tb.Fatal(err)
	}
}

func (p Part) add(t xt.Type, f fields) xt.Node {
	n, err := p.Doc.Add(t, 0)
	p.must(err)
	if n.Field("node_id").Len() > 0 {
		p.set(n, fields{"node_id": p.Doc.Len()})
	}
	if n.Field("sense").Len() > 0 {
		p.set(n, fields{"sense": "+"})
	}
	p.set(n, f)
	return n
}

func (p Part) set(n xt.Node, f fields) {
	for name, value := range f {
		switch field := n.Field(name); v := value.(type) {
		case int:
			p.must(field.SetInts(v))
		case xt.Node:
			p.must(field.SetInts(v.Index()))
		case float64:
			p.must(field.SetFloats(v))
		case []float64:
			p.must(field.SetFloats(v...))
		case geom.Vec3:
			p.must(field.SetFloats(v.X, v.Y, v.Z))
		case string:
			p.must(field.SetText(v))
		default:
			p.tb.Fatalf("%s is a %T", name, value)
		}
	}
}

func (p Part) follow(n xt.Node, field string) xt.Node { return p.Doc.Node(n.Field(field).Int()) }

// push puts n at the head of a chain. previous is empty if that is linked one way.
func (p Part) push(owner xt.Node, head string, n xt.Node, next, previous string) {
	first := p.follow(owner, head)
	if previous != "" && !first.IsNull() {
		p.set(first, fields{previous: n})
	}
	p.set(n, fields{next: first})
	p.set(owner, fields{head: n})
}

// copyOf adds the nodes of another document, and returns its root.
func (p Part) copyOf(doc *xt.Document) xt.Node {
	copies := map[int]xt.Node{}
	for n := range doc.Nodes() {
		length, last := 0, n.Layout().NumFields()-1
		if n.Layout().Field(last).Count == xt.Variable {
			length = n.FieldAt(last).Len()
		}
		added, err := p.Doc.Add(n.Type(), length)
		p.must(err)
		copies[n.Index()] = added
	}
	for n := range doc.Nodes() {
		for i := range n.Layout().NumFields() {
			from, to := n.FieldAt(i), copies[n.Index()].FieldAt(i)
			copy(to.Floats(), from.Floats())
			copy(to.Bytes(), from.Bytes())
			for k, v := range from.Ints() {
				if from.Kind() == xt.KindPointer {
					v = int32(copies[int(v)].Index())
				}
				to.Ints()[k] = v
			}
		}
	}
	return copies[doc.Root().Index()]
}
