package brep_test

import (
	"math"

	"github.com/fabkit/fabkit/xt"
)

var none xt.Node

// ball is one face with no loop.
func (b *builder) ball() *body {
	y := b.body(solidBody)
	y.face(b.sphere(v3(1, 0, 0), 2), "+")
	return y
}

// spike is a cone on its apex at z = -1, with a ring edge and an isolated loop.
func (b *builder) spike() *body {
	y := b.body(solidBody)
	rim := y.edge(b.circle(origin, zAxis, xAxis, 1), none, none)
	y.face(b.plane(origin, zAxis, xAxis), "+", rim[:1])
	y.face(b.cone(1, math.Pi/4), "+", rim[1:], y.isolated(y.vertex(v3(0, 0, -1))))
	return y
}

// bowl is a sheet: the lower half of the unit sphere, with its normal inward.
func (b *builder) bowl() *body {
	y := b.body(sheetBody)
	rim := y.edge(b.circle(origin, zAxis, xAxis, 1), none, none)
	y.face(b.sphere(origin, 1), "-", rim[:1])
	return y
}

// cushion is a sheet on the dome. Its four edges are tolerant, and its loop runs
// against every second one.
func (y *body) cushion() *body {
	corners := [][]float64{{0, 0}, {1, 0}, {1, 1}, {0, 1}}
	var vertices, loop []xt.Node
	for _, c := range corners {
		vertices = append(vertices, set(y.vertex(v3(c[0], c[1], 1e-6)), fields{"tolerance": 2e-6}))
	}
	dome := y.dome()
	for i, from := range corners {
		ends, to := [2]xt.Node{vertices[i], vertices[(i+1)%4]}, corners[(i+1)%4]
		fin := y.edge(none, ends[i%2], ends[1-i%2])[i%2]
		set(y.to(fin, "edge"), fields{"tolerance": 1e-6})
		curve := y.trimmed(y.spCurve(dome, from[0], from[1], to[0], to[1]), 0, 1)
		loop = append(loop, set(fin, fields{"curve": y.hold("curve", curve, fin)}))
	}
	y.face(dome, "+", loop)
	return y
}

// triangle adds a face to a sheet.
func (y *body) triangle(a, b, c xt.Node) xt.Node {
	return y.face(y.plane(origin, zAxis, xAxis), "+", []xt.Node{y.straight(a, b)[0], y.straight(b, c)[0], y.straight(c, a)[0]})
}

// hook is a wire: a line, then a half circle that runs against its curve and over its seam.
func (y *body) hook() *body {
	a, b, c := y.vertex(v3(-2, 1, 0)), y.vertex(v3(0, 1, 0)), y.vertex(v3(0, -1, 0))
	y.straight(a, b)
	y.edge(set(y.circle(origin, zAxis, xAxis, 1), fields{"sense": "-"}), b, c)
	return y
}

func (b *builder) acorn() *body {
	y := b.body(wireBody)
	set(y.front, fields{"vertex": set(y.vertex(v3(1, 2, 3)), fields{"owner": y.front})})
	return y
}

// compound holds a cushion and a hook.
func (b *builder) compound() xt.Node {
	const general = 6
	parent := b.add(xt.TypeBody, fields{"body_type": general})
	b.child(wireBody, parent).hook()
	b.child(sheetBody, parent).cushion()
	return parent
}

// zoo has every kind of body, curve and surface, an assembly and a group.
func zoo() *builder {
	b := newPartList()
	top, inner, spike := b.assembly(), b.assembly(), b.spike()
	b.instance(inner, spike.node, v3(1, 0, 0), 0, -1, 0, 1, 0, 0, 0, 0, 1)
	b.instance(top, inner, origin)
	b.instance(top, b.ball().node, origin, 0.6, 0.8, 0, 0.8, -0.6, 0, 0, 0, 1)
	b.attach(spike.node, "SDL/TYSA_NAME", b.chars("spike"))
	b.attach(spike.node, "SDL/TYSA_DENSITY", b.reals(7850), b.chars("kg/m3"))
	b.group(spike.node, b.to(spike.back, "face"), b.to(spike.node, "edge"))
	for _, c := range curveCases {
		c.build(b)
	}
	for _, s := range surfaceCases {
		s.build(b)
	}
	b.mesh()
	b.lattice()
	b.foreign(xt.TypePESurf)
	return b.list(top, b.bowl().node, b.acorn().node, b.compound())
}

func (b *builder) group(part xt.Node, members ...xt.Node) xt.Node {
	const mixed = 9
	g := b.push(part, "attributes_features", b.add(xt.TypeFeature, fields{"owner": part, "type": mixed}), "next", "previous")
	for _, member := range members {
		m := b.add(xt.TypeMemberOfFeature, fields{"owning_feature": g, "owner": member})
		b.push(g, "first_member", b.push(member, "attributes_features", m, "next", "previous"), "next_member", "previous_member")
	}
	return g
}

// comb stores values in teeth of two elements, each of width numbers.
func comb[T int | float64](b *builder, t, tooth xt.Type, length string, width int, values ...T) xt.Node {
	var teeth []xt.Node
	for rest := values; len(rest) > 0; rest = rest[min(len(rest), 2*width):] {
		padded := make([]T, 2*width)
		copy(padded, rest)
		teeth = append(teeth, b.array(tooth, len(padded), fields{"values": padded}))
	}
	return b.array(t, len(teeth), fields{"encoding": 1, length: len(values) / width, "shift": 1, "teeth": teeth})
}

func (b *builder) vectorComb(width int, values ...float64) xt.Node {
	return set(comb(b, xt.TypeVectorComb, xt.TypeVectorTooth, "n_vectors", width, values...), fields{"encoding": 4 - width})
}

func (b *builder) indexComb(values ...int) xt.Node {
	return comb(b, xt.TypeIntegerComb, xt.TypeIntegerTooth, "n_integers", 1, values...)
}

// mesh is three triangles over five points, moved up by 1.
func (b *builder) mesh() xt.Node {
	return b.add(xt.TypeMesh, fields{
		"transform": b.add(xt.TypeTransform, fields{"translation_vector": zAxis}),
		"psm_imesh": b.add(xt.TypePSMMesh, fields{
			"position_pool":    b.vectorComb(3, flatten(origin, xAxis, yAxis, v3(1, 1, 0), v3(2, 0, 0))...),
			"position_indices": b.indexComb(0, 1, 2, 1, 3, 2, 1, 4, 3),
			"normal_pool":      b.vectorComb(2, 0, 0, math.Pi/2, math.Pi/2),
			"normal_indices":   b.indexComb(0, 0, 0, 0, 0, 0, 0, 1, 0),
		}),
	})
}

func (b *builder) lattice() xt.Node {
	return b.add(xt.TypeLattice, fields{"data": b.add(xt.TypeLatticeDataIrregular, fields{
		"positions": b.vectorComb(3, flatten(origin, xAxis, yAxis)...),
		"ball_type": 2, "ball_radii": comb(b, xt.TypeRealComb, xt.TypeRealTooth, "length", 1, 0.1, 0.2, 0.3),
		"rod_term_type": 1, "rod_term_radius": 0.05, "rod_mid_type": 1,
	})})
}

func (b *builder) foreign(t xt.Type) xt.Node {
	return b.add(t, fields{"type": "E", "data": b.add(xt.TypeExtPEData, fields{
		"key": b.array(xt.TypeKey, 9, fields{"string": "acme/gear"}), "real_array": b.reals(1.5), "int_array": b.ints(3, 4),
	})})
}
