// Package xttest builds Parasolid models for tests: prisms, round work on them,
// and assemblies. Its lengths are millimetres.
package xttest

import (
	"bytes"
	"testing"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/brep"
	"github.com/fabkit/fabkit/xt/extrude"
)

const metresPerMM = 1e-3

// A Part is a body or an assembly in a document of its own.
type Part struct {
	Doc *xt.Document
	tb  testing.TB
}

// Prism returns the solid of a prism.
func Prism(tb testing.TB, prism extrude.Prism) Part {
	tb.Helper()
	doc, err := extrude.Solid(prism, nil)
	if err != nil {
		tb.Fatal(err)
	}
	return Part{doc, tb}
}

// Block returns a cuboid that starts at the origin.
func Block(tb testing.TB, name string, x, y, z float64) Part {
	return Prism(tb, extrude.Prism{Name: name, Outline: geom.Rectangle(nil, geom.Box2{Max: geom.Vec2{X: x, Y: y}}), Height: z})
}

// Polygon returns the closed path through points that are given as x, y, x, y and so on.
func Polygon(coordinates ...float64) geom.Path {
	path := geom.Path{Closed: true}
	for i := 0; i < len(coordinates); i += 2 {
		path.Vertices = append(path.Vertices, geom.Vertex{Point: geom.Vec2{X: coordinates[i], Y: coordinates[i+1]}})
	}
	return path
}

// Model returns the part as a model.
func (p Part) Model() *brep.Model {
	model, err := brep.New(p.Doc, &brep.Options{Strict: true})
	p.must(err)
	return model
}

// Bytes returns the part as a file.
func (p Part) Bytes() []byte {
	var file bytes.Buffer
	p.must(xt.Encode(&file, p.Doc, nil))
	return file.Bytes()
}

// Move changes the geometry of a body by a rigid motion.
func (p Part) Move(motion geom.Frame) Part {
	motion.Origin = motion.Origin.Scale(metresPerMM)
	for n := range p.Doc.Nodes() {
		for i := range n.Layout().NumFields() {
			var move func(geom.Vec3) geom.Vec3
			switch n.Layout().Field(i).Name {
			case "pvec", "centre":
				move = motion.Apply
			case "normal", "axis", "x_axis", "direction", "sweep":
				move = motion.Axes.Apply
			default:
				continue
			}
			v := n.FieldAt(i).Vector()
			p.set(n, fields{n.Layout().Field(i).Name: move(geom.Vec3{X: v[0], Y: v[1], Z: v[2]})})
		}
	}
	return p
}

// A Member is a part of an assembly, with a frame for each of its instances.
type Member struct {
	Part   Part
	Frames []geom.Frame
}

// Times returns a member whose instances stand in a row.
func (p Part) Times(n int) Member {
	m := Member{Part: p}
	for i := range n {
		m.Frames = append(m.Frames, geom.Translation(geom.Vec3{Z: 100 * float64(i)}))
	}
	return m
}

// At returns a member with an instance in each frame.
func (p Part) At(frames ...geom.Frame) Member { return Member{p, frames} }

// Assembly returns an assembly of copies of its members.
func Assembly(tb testing.TB, members ...Member) Part {
	doc, err := xt.NewDocument(13006)
	p := Part{doc, tb}
	p.must(err)
	assembly := p.add(xt.TypeAssembly, fields{"res_size": 1000.0, "res_linear": 1e-8, "state": 1, "type": 1})
	var last xt.Node
	for _, m := range members {
		part := p.copyOf(m.Part.Doc)
		for _, frame := range m.Frames {
			instance := p.add(xt.TypeInstance, fields{"type": 1, "part": part, "assembly": assembly, "prev_in_part": last})
			p.set(instance, fields{"transform": p.transform(instance, frame)})
			p.push(part, "ref_instance", instance, "next_of_part", "prev_of_part")
			if last.IsNull() {
				p.set(assembly, fields{"sub_instance": instance})
			} else {
				p.set(last, fields{"next_in_part": instance})
			}
			last = instance
		}
	}
	p.set(assembly, fields{"highest_node_id": doc.Len()})
	return p
}

func (p Part) transform(owner xt.Node, frame geom.Frame) xt.Node {
	const translates, rotates, reflects, scales = 1, 2, 4, 8
	scale, flag := frame.Axes.X.Length(), translates|rotates
	if frame.Mirrors() {
		flag |= reflects
	}
	if scale > 1.0001 || scale < 0.9999 {
		flag |= scales
	}
	m := frame.Axes.Mul(geom.Scaling(1 / scale))
	return p.add(xt.TypeTransform, fields{
		"owner": owner, "scale": scale, "flag": flag, "translation_vector": frame.Origin.Scale(metresPerMM / scale),
		"rotation_matrix": []float64{m.X.X, m.Y.X, m.Z.X, m.X.Y, m.Y.Y, m.Z.Y, m.X.Z, m.Y.Z, m.Z.Z},
	})
}
