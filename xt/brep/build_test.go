package brep_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/brep"
)

var (
	origin              geom.Vec3
	xAxis, yAxis, zAxis = v3(1, 0, 0), v3(0, 1, 0), v3(0, 0, 1)
)

func v3(x, y, z float64) geom.Vec3 { return geom.Vec3{X: x, Y: y, Z: z} }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func count[T any](seq func(func(T) bool)) (n int) {
	for range seq {
		n++
	}
	return n
}

func near(t testing.TB, what string, got, want geom.Vec3, tolerance float64) {
	t.Helper()
	if !(got.Distance(want) <= tolerance) {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

// builder writes nodes as the reference lays them out.
type builder struct {
	*xt.Document
	lastID int
}

type fields map[string]any

func newBuilder() *builder { return &builder{Document: must(xt.NewDocument(37102))} }

// newPartList starts with a root, which finish fills.
func newPartList() *builder {
	b := newBuilder()
	b.array(xt.TypePartXMTBlock, 0, nil)
	return b
}

func (b *builder) list(parts ...xt.Node) *builder {
	set(must(b.Resize(1, len(parts))), fields{"n_entries": len(parts), "entries": parts})
	return b
}

func (b *builder) model() *brep.Model { return must(brep.New(b.Document, nil)) }

func (b *builder) add(t xt.Type, f fields) xt.Node { return b.array(t, 0, f) }

func (b *builder) array(t xt.Type, length int, f fields) xt.Node {
	n := must(b.Add(t, length))
	if n.Field("node_id").Len() > 0 {
		b.lastID++
		set(n, fields{"node_id": b.lastID})
	}
	if n.Field("sense").Len() > 0 {
		set(n, fields{"sense": "+"})
	}
	return set(n, f)
}

func set(n xt.Node, f fields) xt.Node {
	for name, value := range f {
		var err error
		switch field := n.Field(name); value := value.(type) {
		case int:
			err = field.SetInts(value)
		case []int:
			err = field.SetInts(value...)
		case xt.Node:
			err = field.SetInts(value.Index())
		case []xt.Node:
			var indices []int
			for _, target := range value {
				indices = append(indices, target.Index())
			}
			err = field.SetInts(indices...)
		case float64:
			err = field.SetFloats(value)
		case []float64:
			err = field.SetFloats(value...)
		case geom.Vec3:
			err = field.SetFloats(value.X, value.Y, value.Z)
		case []geom.Vec3:
			err = field.SetFloats(flatten(value...)...)
		case string:
			err = field.SetText(value)
		default:
			err = fmt.Errorf("no case for %T", value)
		}
		if err != nil {
			panic(fmt.Errorf("%v.%s: %w", n, name, err))
		}
	}
	return n
}

func flatten(points ...geom.Vec3) (xyz []float64) {
	for _, p := range points {
		xyz = append(xyz, p.X, p.Y, p.Z)
	}
	return xyz
}

func (b *builder) to(n xt.Node, field string) xt.Node { return b.Node(n.Field(field).Int()) }

// push puts a node at the head of a chain. previous may be empty.
func (b *builder) push(owner xt.Node, head string, n xt.Node, next, previous string) xt.Node {
	old := b.to(owner, head)
	if !old.IsNull() && previous != "" {
		set(old, fields{previous: n})
	}
	set(owner, fields{head: n})
	return set(n, fields{next: old})
}

func (b *builder) reals(values ...float64) xt.Node {
	return b.array(xt.TypeRealValues, len(values), fields{"values": values})
}

func (b *builder) ints(values ...int) xt.Node {
	return b.array(xt.TypeIntValues, len(values), fields{"values": values})
}

func (b *builder) chars(text string) xt.Node {
	return b.array(xt.TypeCharValues, len(text), fields{"values": text})
}

func (b *builder) line(p, d geom.Vec3) xt.Node {
	return b.add(xt.TypeLine, fields{"pvec": p, "direction": d.Unit()})
}

func (b *builder) circle(centre, normal, x geom.Vec3, r float64) xt.Node {
	return b.add(xt.TypeCircle, fields{"centre": centre, "normal": normal, "x_axis": x, "radius": r})
}

func (b *builder) plane(p, normal, x geom.Vec3) xt.Node {
	return b.add(xt.TypePlane, fields{"pvec": p, "normal": normal, "x_axis": x})
}

func (b *builder) cylinder(p, axis, x geom.Vec3, r float64) xt.Node {
	return b.add(xt.TypeCylinder, fields{"pvec": p, "axis": axis, "x_axis": x, "radius": r})
}

func (b *builder) cone(r, halfAngle float64) xt.Node {
	sin, cos := math.Sincos(halfAngle)
	return b.add(xt.TypeCone, fields{"pvec": origin, "axis": zAxis, "x_axis": xAxis, "radius": r, "sin_half_angle": sin, "cos_half_angle": cos})
}

func (b *builder) sphere(centre geom.Vec3, r float64) xt.Node {
	return b.add(xt.TypeSphere, fields{"centre": centre, "axis": zAxis, "x_axis": xAxis, "radius": r})
}

func (b *builder) torus(centre geom.Vec3, major, minor float64) xt.Node {
	return b.add(xt.TypeTorus, fields{"centre": centre, "axis": zAxis, "x_axis": xAxis, "major_radius": major, "minor_radius": minor})
}

// bezierKnots returns those of a single span from 0 to 1, padded as real files do.
func (b *builder) bezierKnots(degree int) (knots, multiplicities xt.Node) {
	return b.array(xt.TypeKnotSet, 3, fields{"knots": []float64{0, 1, xt.NullFloat}}),
		b.array(xt.TypeKnotMult, 3, fields{"mult": []int{degree + 1, degree + 1, 0}})
}

// bezier takes size numbers for each point. If there are four, the last is a weight.
func (b *builder) bezier(size int, values ...float64) xt.Node {
	points := len(values) / size
	knots, multiplicities := b.bezierKnots(points - 1)
	return b.add(xt.TypeBCurve, fields{"nurbs": b.add(xt.TypeNURBSCurve, fields{
		"degree": points - 1, "n_vertices": points, "vertex_dim": size, "n_knots": 2, "rational": size / 4, "knots": knots, "knot_mult": multiplicities,
		"bspline_vertices": b.array(xt.TypeBSplineVertices, len(values), fields{"vertices": values}),
	})})
}

func (b *builder) bezierPatch(rows int, points ...geom.Vec3) xt.Node {
	columns := len(points) / rows
	uKnots, uMultiplicities := b.bezierKnots(rows - 1)
	vKnots, vMultiplicities := b.bezierKnots(columns - 1)
	return b.add(xt.TypeBSurface, fields{"nurbs": b.add(xt.TypeNURBSSurf, fields{
		"u_degree": rows - 1, "v_degree": columns - 1, "n_u_vertices": rows, "n_v_vertices": columns, "vertex_dim": 3,
		"n_u_knots": 2, "u_knots": uKnots, "u_knot_mult": uMultiplicities, "n_v_knots": 2, "v_knots": vKnots, "v_knot_mult": vMultiplicities,
		"bspline_vertices": b.array(xt.TypeBSplineVertices, 3*len(points), fields{"vertices": points}),
	})})
}

// dome is z = 4u(1-u)·4v(1-v)/4 over the unit square.
func (b *builder) dome() xt.Node {
	var points []geom.Vec3
	for i := range 9 {
		points = append(points, v3(float64(i/3)/2, float64(i%3)/2, 0))
	}
	points[4].Z = 1
	return b.bezierPatch(3, points...)
}

func (b *builder) trimmed(basis xt.Node, from, to float64) xt.Node {
	return b.add(xt.TypeTrimmedCurve, fields{"basis_curve": basis, "parm_1": from, "parm_2": to, "point_1": origin, "point_2": origin})
}

func (b *builder) spCurve(surface xt.Node, uv ...float64) xt.Node {
	return b.add(xt.TypeSPCurve, fields{"surface": surface, "b_curve": set(b.bezier(2, uv...), fields{"node_id": 0})})
}

func (b *builder) offset(base xt.Node, distance float64) xt.Node {
	return b.add(xt.TypeOffsetSurf, fields{"surface": base, "offset": distance, "sense": string(base.Field("sense").Bytes())})
}

func (b *builder) limit(kind string, points ...geom.Vec3) xt.Node {
	return b.array(xt.TypeLimit, len(points), fields{"type": kind, "hvec": points})
}

// intersection charts a curve at a number of even steps from one parameter to another.
func (b *builder) intersection(first, second xt.Node, curve func(float64) geom.Vec3, from, to float64, steps int) xt.Node {
	var chart []geom.Vec3
	for i := range steps + 1 {
		chart = append(chart, curve(from+(to-from)*float64(i)/float64(steps)))
	}
	start, end := b.limit("L", chart[0]), b.limit("L", chart[steps])
	if chart[0].Distance(chart[steps]) < 1e-9 {
		start = b.limit("H", chart[0])
		end = start
	}
	return b.add(xt.TypeIntersection, fields{
		"surface": []xt.Node{first, second}, "start": start, "end": end,
		"chart": b.array(xt.TypeChart, len(chart), fields{"base_parameter": 0.0, "base_scale": 1.0, "chart_count": len(chart), "hvec": chart}),
	})
}

func (b *builder) blend(spine, first, second xt.Node, offsets ...float64) xt.Node {
	return b.add(xt.TypeBlendedEdge, fields{"blend_type": "R", "spine": spine, "surface": []xt.Node{first, second}, "range": offsets})
}

// body builds topology with all its chains.
type body struct {
	*builder
	node, holder xt.Node // the holder of the chains is the parent of a child
	back, front  xt.Node // shells
}

const solidBody, wireBody, sheetBody = 1, 2, 3

func (b *builder) body(kind int) *body { return b.child(kind, xt.Node{}) }

func (b *builder) child(kind int, parent xt.Node) *body {
	y := &body{builder: b, node: b.add(xt.TypeBody, fields{"body_type": kind, "res_linear": 1e-8, "owner": parent})}
	y.holder = y.node
	if !parent.IsNull() {
		y.holder = parent
		b.push(parent, "child", y.node, "next", "previous")
	}
	if kind == solidBody {
		y.back = y.region("S")
	}
	y.front = y.region("V")
	if kind != solidBody {
		y.back = y.front
	}
	return y
}

func (y *body) region(kind string) (shell xt.Node) {
	region := y.push(y.holder, "region", y.add(xt.TypeRegion, fields{"type": kind, "body": y.holder}), "next", "previous")
	if y.node.Index() != y.holder.Index() {
		set(y.node, fields{"region": set(region, fields{"owner": y.node})})
	}
	return y.push(region, "shell", y.add(xt.TypeShell, fields{"region": region}), "next", "")
}

func (y *body) hold(chain string, geometry, owner xt.Node) xt.Node {
	return y.push(y.holder, "boundary_"+chain, set(geometry, fields{"owner": owner}), "next", "previous")
}

func (y *body) vertex(p geom.Vec3) xt.Node {
	v := y.push(y.holder, "vertex", y.add(xt.TypeVertex, fields{"owner": y.holder}), "next", "previous")
	return set(v, fields{"point": y.hold("point", y.add(xt.TypePoint, fields{"pvec": p}), v)})
}

// edge returns its positive and negative fin, which are dummies until a loop takes them.
func (y *body) edge(curve, start, end xt.Node) (fins [2]xt.Node) {
	owner := y.holder
	if y.node.Field("body_type").Int() == wireBody {
		owner = y.front
	}
	e := y.push(owner, "edge", y.add(xt.TypeEdge, fields{"owner": owner, "curve": curve}), "next", "previous")
	if !curve.IsNull() {
		y.hold("curve", curve, e)
	}
	for i, v := range []xt.Node{end, start} {
		fins[i] = y.add(xt.TypeHalfedge, fields{"edge": e, "vertex": v, "sense": "+-"[i : i+1]})
		if !v.IsNull() {
			y.push(v, "halfedge", fins[i], "next_at_vx", "")
		}
	}
	set(e, fields{"halfedge": set(fins[0], fields{"other": fins[1]})})
	set(fins[1], fields{"other": fins[0]})
	return fins
}

func (y *body) straight(start, end xt.Node) [2]xt.Node {
	at := func(v xt.Node) geom.Vec3 { p := y.to(v, "point").Field("pvec").Vector(); return v3(p[0], p[1], p[2]) }
	return y.edge(y.line(at(start), at(end).Sub(at(start))), start, end)
}

func (y *body) isolated(v xt.Node) []xt.Node {
	return []xt.Node{y.push(v, "halfedge", y.add(xt.TypeHalfedge, fields{"vertex": v}), "next_at_vx", "")}
}

func (y *body) face(surface xt.Node, sense string, loops ...[]xt.Node) xt.Node {
	f := y.add(xt.TypeFace, fields{"surface": surface, "sense": sense, "shell": y.back, "front_shell": y.front})
	y.push(y.back, "face", f, "next", "previous")
	y.push(y.front, "front_face", f, "next_front", "previous_front")
	y.hold("surface", surface, f)
	for _, fins := range loops {
		loop := y.push(f, "loop", y.add(xt.TypeLoop, fields{"face": f, "halfedge": fins[0]}), "next", "")
		for i, fin := range fins {
			set(fin, fields{"loop": loop, "forward": fins[(i+1)%len(fins)], "backward": fins[(i+len(fins)-1)%len(fins)]})
		}
	}
	return f
}

func (b *builder) assembly() xt.Node { return b.add(xt.TypeAssembly, fields{"type": 1}) }

// instance takes the rows of the rotation, or none for no transform.
func (b *builder) instance(assembly, part xt.Node, move geom.Vec3, rows ...float64) xt.Node {
	i := b.add(xt.TypeInstance, fields{"type": 1, "part": part, "assembly": assembly})
	if rows != nil {
		set(i, fields{"transform": b.add(xt.TypeTransform, fields{"owner": i, "rotation_matrix": rows, "translation_vector": move, "scale": 1.0})})
	}
	b.push(part, "ref_instance", i, "next_of_part", "prev_of_part")
	return b.push(assembly, "sub_instance", i, "next_in_part", "prev_in_part")
}

// attach makes a definition of its own for each attribute.
func (b *builder) attach(owner xt.Node, identifier string, values ...xt.Node) xt.Node {
	kindOf := map[xt.Type]int{0: 1, xt.TypeIntValues: 1, xt.TypeRealValues: 2, xt.TypeCharValues: 3, xt.TypeAxisValues: 7, xt.TypeUnicodeValues: 10}
	var kinds []int
	for _, v := range values {
		kinds = append(kinds, kindOf[v.Type()])
	}
	definition := b.array(xt.TypeAttribDef, len(kinds), fields{
		"identifier": b.array(xt.TypeAttDefID, len(identifier), fields{"string": identifier}), "type_id": 9000, "fields": kinds,
	})
	a := b.array(xt.TypeAttribute, len(values), fields{"definition": definition, "owner": owner, "fields": values})
	b.enlist(a)
	return b.push(owner, "attributes_features", a, "next", "previous")
}

// enlist makes an attribute the first of its kind in a list of its own.
func (b *builder) enlist(attribute xt.Node) {
	b.add(xt.TypeList, fields{"list_length": 1, "list_block": b.array(xt.TypePointerLisBlock, 1, fields{"n_entries": 1, "entries": attribute})})
}
