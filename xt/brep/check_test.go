package brep_test

import (
	"bytes"
	"slices"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/brep"
	"github.com/fabkit/fabkit/xt/extrude"
)

// plate is a solid with straight sides, a round end and a hole.
func plate() *builder {
	outline := geom.Rectangle(nil, geom.Box2{Max: geom.Vec2{X: 100, Y: 40}})
	outline.Vertices[1].Bulge = 1
	hole := geom.Circle(nil, geom.Vec2{X: 50, Y: 20}, 8)
	return &builder{Document: must(extrude.Solid(extrude.Prism{Name: "plate", Outline: outline, Holes: []geom.Path{hole}, Height: 10}, nil)), lastID: 1000}
}

func (b *builder) all(t xt.Type) (nodes []xt.Node) {
	for n := range b.Nodes() {
		if n.Type() == t {
			nodes = append(nodes, n)
		}
	}
	return nodes
}

func (b *builder) one(t xt.Type) xt.Node { return b.all(t)[0] }

func flip(n xt.Node) {
	set(n, fields{"sense": map[byte]string{'+': "-", '-': "+"}[n.Field("sense").Char()]})
}

func nudge(n xt.Node, field string, by float64) {
	for i := range n.Field(field).Floats() {
		n.Field(field).Floats()[i] += by * float64(i+1)
	}
}

func hasError(findings []fabkit.Finding) bool {
	return slices.ContainsFunc(findings, func(f fabkit.Finding) bool { return f.Severity == fabkit.SeverityError })
}

func TestSoundModelsHaveNoFindings(t *testing.T) {
	for _, m := range []*brep.Model{plate().model(), must(brep.Decode(bytes.NewReader(testkit.Sample(t, "bracket.x_t")), nil))} {
		if findings := m.Check(); len(findings) > 0 {
			t.Errorf("findings: %v", findings)
		}
	}
}

func TestCheckNoticesEachDamage(t *testing.T) {
	sheet := func() *builder { b := newBuilder(); b.body(sheetBody).cushion(); return b }
	spike := func() *builder { b := newBuilder(); b.spike(); return b }
	change := func(t xt.Type, f fields) func(*builder) { return func(b *builder) { set(b.one(t), f) } }
	for name, c := range map[string]struct {
		start  func() *builder
		damage func(*builder)
		want   fabkit.Code
	}{
		"pointer of the wrong class": {plate, func(b *builder) { set(b.one(xt.TypeEdge), fields{"curve": b.one(xt.TypePlane)}) }, xt.CodePointerClass},
		"chain into itself":          {plate, func(b *builder) { set(b.one(xt.TypeFace), fields{"next": b.one(xt.TypeFace)}) }, brep.CodeChainBroken},
		"chain cut short":            {plate, change(xt.TypeBody, fields{"vertex": 0}), brep.CodeChainMissing},
		"ring left open":             {plate, change(xt.TypeHalfedge, fields{"forward": 0}), brep.CodeChainBroken},
		"wrong owner":                {plate, func(b *builder) { set(b.one(xt.TypeLoop), fields{"face": b.all(xt.TypeFace)[3]}) }, brep.CodeChainLink},
		"identifier twice": {plate, func(b *builder) {
			set(b.one(xt.TypeEdge), fields{"node_id": b.one(xt.TypeFace).Field("node_id").Int()})
		}, brep.CodeIdentifier},
		"fin to another vertex": {plate, func(b *builder) {
			set(b.to(b.one(xt.TypeVertex), "halfedge"), fields{"vertex": b.all(xt.TypeVertex)[5]})
		}, brep.CodeLoop},
		"fins of one sense":        {plate, func(b *builder) { flip(b.one(xt.TypeHalfedge)) }, brep.CodeEdgeFins},
		"solid outside":            {plate, func(b *builder) { set(b.to(b.Root(), "region"), fields{"type": "S"}) }, brep.CodeBodyKind},
		"solid called a sheet":     {plate, change(xt.TypeBody, fields{"body_type": sheetBody}), brep.CodeBodyKind},
		"sheet called a solid":     {sheet, change(xt.TypeBody, fields{"body_type": solidBody}), brep.CodeNotManifold},
		"sheet called a wire":      {sheet, change(xt.TypeBody, fields{"body_type": wireBody}), brep.CodeBodyKind},
		"face without a surface":   {plate, change(xt.TypeFace, fields{"surface": 0}), brep.CodeGeometry},
		"edge without a curve":     {plate, change(xt.TypeEdge, fields{"curve": 0}), brep.CodeGeometry},
		"negative radius":          {plate, change(xt.TypeCylinder, fields{"radius": -1.0}), brep.CodeGeometry},
		"vertex moved":             {plate, func(b *builder) { nudge(b.one(xt.TypePoint), "pvec", 1e-5) }, brep.CodeVertexOffCurve},
		"apex moved":               {spike, func(b *builder) { nudge(b.one(xt.TypePoint), "pvec", 1e-5) }, brep.CodeVertexOffCurve},
		"plane moved":              {plate, func(b *builder) { nudge(b.one(xt.TypePlane), "pvec", 1e-5) }, brep.CodeEdgeOffFace},
		"cylinder widened":         {plate, func(b *builder) { nudge(b.one(xt.TypeCylinder), "radius", 1e-5) }, brep.CodeEdgeOffFace},
		"fin's curve shortened":    {sheet, change(xt.TypeTrimmedCurve, fields{"parm_2": 0.9}), brep.CodeVertexOffCurve},
		"line reversed":            {plate, func(b *builder) { flip(b.one(xt.TypeLine)) }, brep.CodeOrientation},
		"cone turned inside out":   {spike, func(b *builder) { flip(b.one(xt.TypeCone)) }, brep.CodeOrientation},
		"b-surface turned over":    {sheet, func(b *builder) { flip(b.one(xt.TypeFace)) }, brep.CodeOrientation},
		"values of the wrong type": {plate, func(b *builder) { set(b.one(xt.TypeAttribute), fields{"fields": b.reals(1)}) }, brep.CodeAttribute},
		"not in metres":            {spike, func(b *builder) { b.attach(b.Root(), "SDL/TYSA_SCALE_FACTOR", b.ints(-3)) }, brep.CodeScaleFactor},
		"empty shell": {plate, func(b *builder) {
			b.push(b.one(xt.TypeRegion), "shell", b.add(xt.TypeShell, fields{"region": b.one(xt.TypeRegion)}), "next", "")
		}, brep.CodeShell},
		"two balls in one shell": {newBuilder, func(b *builder) { b.ball().face(b.sphere(v3(9, 0, 0), 1), "+") }, brep.CodeShell},
		"plane without an edge":  {newBuilder, func(b *builder) { b.body(sheetBody).face(b.plane(origin, zAxis, xAxis), "+") }, brep.CodeOrientation},
		"flat transform":         {newBuilder, func(b *builder) { b.instance(b.assembly(), b.ball().node, origin, 1, 0, 0, 0, 1, 0, 0, 0, 0) }, brep.CodeGeometry},
		"wire with a fork": {newBuilder, func(b *builder) {
			y := b.body(wireBody).hook()
			y.straight(b.all(xt.TypeVertex)[1], y.vertex(zAxis))
		}, brep.CodeNotManifold},
		"two cones on one apex": {newBuilder, func(b *builder) {
			y := b.spike()
			y.face(b.sphere(v3(0, 0, -2), 1), "+", y.isolated(b.one(xt.TypeVertex)))
		}, brep.CodeNotManifold},
		"curves of two fins apart": {newBuilder, func(b *builder) {
			y := b.body(sheetBody).cushion()
			fin, lid := b.all(xt.TypeHalfedge)[1], b.plane(origin, zAxis, xAxis)
			set(fin, fields{"curve": y.hold("curve", b.trimmed(b.spCurve(lid, 1, 0, 0.5, -0.01, 0, 0), 0, 1), fin)})
			y.face(lid, "+", []xt.Node{fin})
		}, brep.CodeEdgeOffFace},
	} {
		b := c.start()
		c.damage(b)
		if findings := b.model().Check(); !slices.ContainsFunc(findings, func(f fabkit.Finding) bool { return f.Code == c.want }) {
			t.Errorf("%s: got %v, want %s", name, findings, c.want)
		}
	}
}

func TestASheetMayTouchItselfAtACorner(t *testing.T) {
	only(t, func(b *builder) xt.Node {
		y := b.body(sheetBody)
		corner := y.vertex(origin)
		y.triangle(corner, y.vertex(xAxis), y.vertex(yAxis))
		y.triangle(corner, y.vertex(xAxis.Neg()), y.vertex(yAxis.Neg()))
		return y.node
	})
}

func TestASmallGapIsAWarning(t *testing.T) {
	b := plate()
	nudge(b.one(xt.TypeCylinder), "radius", 5e-8)
	if findings := b.model().Check(); len(findings) == 0 || hasError(findings) {
		t.Errorf("findings: %v", findings)
	}
}

func TestCheckNoticesEveryReversedSense(t *testing.T) {
	b := plate()
	for n := range b.Nodes() {
		if n.Field("sense").Len() > 0 {
			if flip(n); !hasError(b.model().Check()) {
				t.Errorf("%v was reversed unnoticed", n)
			}
			flip(n)
		}
	}
}

// misdirections yields wrong values for a pointer: null, dangling, the node
// itself, the root, and another node of the right type.
func misdirections(b *builder, n xt.Node, right int32) []int32 {
	wrong := []int32{0, 99999, int32(n.Index()), 1}
	for _, other := range b.all(b.Node(int(right)).Type()) {
		if int32(other.Index()) != right {
			wrong = append(wrong, int32(other.Index()))
			break
		}
	}
	return slices.DeleteFunc(wrong, func(index int32) bool { return index == right })
}

// eachMisdirection damages one pointer at a time, of the first few nodes of each type.
func eachMisdirection(b *builder, perType int, try func(n xt.Node, field string, right int32)) {
	seen := map[xt.Type]int{}
	for n := range b.Nodes() {
		if seen[n.Type()]++; seen[n.Type()] > perType {
			continue
		}
		for i := range n.Layout().NumFields() {
			for k, right := range n.FieldAt(i).Ints() {
				if field := n.Layout().Field(i); field.Kind == xt.KindPointer {
					for _, n.FieldAt(i).Ints()[k] = range misdirections(b, n, right) {
						try(n, field.Name, right)
					}
					n.FieldAt(i).Ints()[k] = right
				}
			}
		}
	}
}

func TestCheckNoticesEveryMisdirectedPointer(t *testing.T) {
	// The reference tells a reader to ignore these, or lets them be null.
	free := []string{
		"BODY.shell", "SHELL.body", "BODY.next", "BODY.previous", "BODY.attribute_chains",
		"ATTRIB_DEF.next", "ATTRIBUTE.fields", "LIST.finger_block", "LIST.next", "LIST.previous",
	}
	b := plate()
	eachMisdirection(b, 1000, func(n xt.Node, field string, _ int32) {
		if n.Type() == xt.TypeLoop && b.to(b.to(n, field), "loop").Index() == n.Index() && field == "halfedge" {
			return // a ring may start at any of its fins
		}
		if findings := b.model().Check(); len(findings) == 0 && !slices.Contains(free, n.Type().String()+"."+field) {
			t.Errorf("%v.%s = %v went unnoticed", n, field, n.Field(field).Ints())
		}
	})
}

func TestNoMisdirectedPointerStopsAWalk(t *testing.T) {
	b, models := zoo(), 0
	eachMisdirection(b, 2, func(_ xt.Node, _ string, right int32) {
		if models++; right != 0 && (models%16 == 0 || models%2 == 0 && !testing.Short()) {
			if m, err := brep.New(b.Document, nil); err != nil {
				t.Error(err)
			} else if exercise(m) == nil {
				t.Error("even the foreign surface went unreported")
			}
		}
	})
}
