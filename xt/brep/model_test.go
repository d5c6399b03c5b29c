package brep_test

import (
	"bytes"
	"errors"
	"math"
	"reflect"
	"slices"
	"sync"
	"testing"

	"golang.org/x/text/encoding/charmap"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/brep"
)

func first[T any](seq func(func(T) bool)) (item T) {
	for item = range seq {
		break
	}
	return item
}

// only returns the body that build makes, which must pass the check.
func only(t *testing.T, build func(*builder) xt.Node) brep.Body {
	t.Helper()
	b := newPartList()
	m := b.list(build(b)).model()
	if findings := m.Check(); len(findings) > 0 {
		t.Errorf("findings: %v", findings)
	}
	return first(m.Bodies())
}

func sameBox(t *testing.T, got geom.Box3, lo, hi geom.Vec3) {
	t.Helper()
	near(t, "lowest corner", got.Min, lo, 1e-8)
	near(t, "highest corner", got.Max, hi, 1e-8)
}

func TestBodiesOfEveryKind(t *testing.T) {
	for name, c := range map[string]struct {
		build  func(*builder) xt.Node
		kind   brep.BodyKind
		counts [5]int // regions, shells, faces, edges, vertices
		lo, hi geom.Vec3
	}{
		"ball":     {func(b *builder) xt.Node { return b.ball().node }, brep.BodySolid, [5]int{2, 2, 1, 0, 0}, v3(-1, -2, -2), v3(3, 2, 2)},
		"spike":    {func(b *builder) xt.Node { return b.spike().node }, brep.BodySolid, [5]int{2, 2, 2, 1, 1}, v3(-1, -1, -1), v3(1, 1, 0)},
		"bowl":     {func(b *builder) xt.Node { return b.bowl().node }, brep.BodySheet, [5]int{1, 1, 1, 1, 0}, v3(-1, -1, -1), v3(1, 1, 0)},
		"cushion":  {func(b *builder) xt.Node { return b.body(sheetBody).cushion().node }, brep.BodySheet, [5]int{1, 1, 1, 4, 4}, origin, v3(1, 1, 0.25)},
		"hook":     {func(b *builder) xt.Node { return b.body(wireBody).hook().node }, brep.BodyWire, [5]int{1, 1, 0, 2, 3}, v3(-2, -1, 0), v3(1, 1, 0)},
		"acorn":    {func(b *builder) xt.Node { return b.acorn().node }, brep.BodyWire, [5]int{1, 1, 0, 0, 1}, v3(1, 2, 3), v3(1, 2, 3)},
		"compound": {(*builder).compound, brep.BodyGeneral, [5]int{2, 2, 1, 6, 7}, v3(-2, -1, 0), v3(1, 1, 0.25)},
	} {
		t.Run(name, func(t *testing.T) {
			body := only(t, c.build)
			if got := countsOf(body); got != c.counts || body.Kind() != c.kind || body.IsCompound() != (name == "compound") {
				t.Errorf("%s with %v, want %s with %v", body.Kind(), got, c.kind, c.counts)
			}
			sameBox(t, must(body.Bounds()), c.lo, c.hi)
		})
	}
}

func countsOf(b brep.Body) [5]int {
	return [5]int{count(b.Regions()), count(b.Shells()), count(b.Faces()), count(b.Edges()), count(b.Vertices())}
}

func TestChildrenHaveTheirOwnShareOfACompound(t *testing.T) {
	parent := only(t, (*builder).compound)
	children := slices.Collect(parent.Children())
	if len(children) != 2 || countsOf(children[0]) != [5]int{1, 1, 1, 4, 4} || countsOf(children[1]) != [5]int{1, 1, 0, 2, 3} {
		t.Fatalf("children %v", children)
	}
	if children[0].Parent() != parent || first(parent.Faces()).Body() != children[0] || !parent.Parent().IsNull() {
		t.Error("the parent and the children do not know each other")
	}
}

func TestRingEdgeAndIsolatedLoop(t *testing.T) {
	body := only(t, func(b *builder) xt.Node { return b.spike().node })
	loops := slices.Collect(first(body.Faces()).Loops())
	if count(loops[0].Fins()) != 0 || loops[0].Vertex().Position() != v3(0, 0, -1) || count(loops[0].Vertex().Edges()) != 0 {
		t.Error("the apex is not an isolated loop")
	}
	fin := first(loops[1].Fins())
	if span := must(fin.Span()); span.From != 2*math.Pi || span.To != 0 || !fin.Start().IsNull() || !loops[1].Vertex().IsNull() || fin.Next() != fin {
		t.Errorf("the rim runs from %v to %v", span.From, span.To)
	}
	if other := fin.Other(); other.Face().Surface().Kind() != brep.SurfacePlane || other.Other() != fin || other.Reversed() || !fin.Reversed() {
		t.Errorf("the other fin is %v", other)
	}
}

func TestTolerantEdgesAndDummyFins(t *testing.T) {
	body := only(t, func(b *builder) xt.Node { return b.body(sheetBody).cushion().node })
	for edge := range body.Edges() {
		fin := first(edge.Fins())
		if count(edge.Fins()) != 1 || !fin.Other().IsNull() || !edge.Curve().IsNull() || edge.Tolerance() != 1e-6 || count(edge.End().Edges()) != 2 {
			t.Errorf("%v is not a tolerant edge on the rim", edge)
		}
		ofEdge, ofFin := must(edge.Span()), must(fin.Span())
		near(t, "start of the edge", ofEdge.Curve.Point(ofEdge.From), edge.Start().Position(), edge.Start().Tolerance())
		near(t, "start of the fin", ofFin.Curve.Point(ofFin.From), fin.Start().Position(), 2e-6)
	}
}

func TestAnEdgeRunsAgainstANegativeCurve(t *testing.T) {
	span := must(first(only(t, func(b *builder) xt.Node { return b.body(wireBody).hook().node }).Edges()).Span())
	near(t, "parameters", v3(span.From, span.To, 0), v3(2.5*math.Pi, 1.5*math.Pi, 0), 1e-15)
}

func TestFaceSensesCombine(t *testing.T) {
	for senses, want := range map[string]bool{"++": false, "+-": true, "-+": true, "--": false} {
		face := loose[brep.Face](func(b *builder) xt.Node {
			return b.body(sheetBody).face(set(b.dome(), fields{"sense": senses[1:]}), senses[:1])
		})
		if face.Reversed() != want {
			t.Errorf("%s: Reversed = %v", senses, !want)
		}
	}
}

func TestTransformsCompose(t *testing.T) {
	b := newBuilder()
	top, inner := b.assembly(), b.assembly()
	b.instance(inner, b.acorn().node, v3(10, 0, 0), 0, -1, 0, 1, 0, 0, 0, 0, 1)
	mirrored := b.instance(top, inner, v3(0, 0, 1), -1, 0, 0, 0, 1, 0, 0, 0, 1)
	set(b.to(mirrored, "transform"), fields{"scale": 2.0})
	b.instance(top, inner, origin)
	m := b.model()
	all := slices.Collect(m.Occurrences())
	if len(all) != 5 || count(m.Parts()) != 1 || all[4].Depth != 2 || all[3].Instance.Assembly().Part != all[0].Part {
		t.Fatalf("occurrences %v", all)
	}
	// 1, 2, 3 is turned to -2, 1, 3 and moved to 8, 1, 3; then mirrored, moved and doubled.
	near(t, "plain", all[2].Transform.Apply(v3(1, 2, 3)), v3(8, 1, 3), 0)
	near(t, "mirrored", all[4].Transform.Apply(v3(1, 2, 3)), v3(-16, 2, 8), 0)
	if all[2].Transform.Mirrors() || !all[4].Transform.Mirrors() {
		t.Error("only the second is a mirror")
	}
	sameBox(t, must(m.Bounds()), v3(-16, 1, 3), v3(8, 2, 8))
}

func TestBoundsOfATurnedPartAreTight(t *testing.T) {
	b := newBuilder()
	top, ring := b.assembly(), b.body(solidBody)
	ring.face(b.torus(origin, 3, 1), "+")
	b.instance(top, ring.node, xAxis, 1, 0, 0, 0, 0.6, -0.8, 0, 0.8, 0.6)
	sameBox(t, must(b.model().Bounds()), v3(-3, -2.8, -3.4), v3(5, 2.8, 3.4))
}

func TestAWorldListsOnlyItsTopParts(t *testing.T) {
	b := newBuilder()
	world := b.add(xt.TypeWorld, nil)
	adopt := func(head string, n xt.Node) xt.Node {
		return b.push(world, head, set(n, fields{"owner": world}), "next", "previous")
	}
	top, used, free := adopt("assembly", b.assembly()), adopt("body", b.ball().node), adopt("body", b.spike().node)
	b.instance(top, used, origin)
	adopt("point", b.add(xt.TypePoint, fields{"pvec": yAxis}))
	adopt("surface", b.dome())
	m := b.model()
	parts, construction := slices.Collect(m.Parts()), m.World().Construction()
	if len(parts) != 2 || parts[0].Node().Index() != top.Index() || parts[1].Node().Index() != free.Index() || count(m.Bodies()) != 2 {
		t.Errorf("parts %v", parts)
	}
	if first(construction.Points()).Position() != yAxis || count(construction.Surfaces()) != 1 || count(construction.Curves()) != 0 {
		t.Error("the construction geometry is wrong")
	}
	if findings := m.Check(); len(findings) > 0 {
		t.Errorf("findings: %v", findings)
	}
}

func TestAssembliesObeyTheLimits(t *testing.T) {
	doubling := func(levels int) *xt.Document {
		b := newPartList()
		part := b.acorn().node
		for range levels {
			outer := b.assembly()
			b.instance(outer, part, origin)
			b.instance(outer, part, origin)
			part = outer
		}
		return b.list(part).Document
	}
	for _, c := range []struct {
		levels  int
		limits  fabkit.Limits
		refused bool
	}{
		{100, fabkit.Limits{}, true}, {5000, fabkit.Limits{Items: math.MaxInt}, true},
		{3, fabkit.Limits{Items: 15, Depth: 3}, false}, {3, fabkit.Limits{Items: 14}, true}, {3, fabkit.Limits{Depth: 2}, true},
	} {
		if _, err := brep.New(doubling(c.levels), &brep.Options{Limits: c.limits}); errors.Is(err, fabkit.ErrLimit) != c.refused {
			t.Errorf("%d levels under %+v: %v", c.levels, c.limits, err)
		}
	}
}

func TestOneArrayCannotStandForThousands(t *testing.T) {
	b := newPartList()
	spline := b.to(b.bezier(3, make([]float64, 3000)...), "nurbs")
	for range 1000 {
		b.add(xt.TypeBCurve, fields{"nurbs": spline})
	}
	if _, err := brep.New(b.Document, nil); !errors.Is(err, fabkit.ErrLimit) {
		t.Errorf("got %v", err)
	}
}

func TestACycleIsCutAndReported(t *testing.T) {
	b := newBuilder()
	top, inner := b.assembly(), b.assembly()
	b.instance(top, inner, origin)
	b.instance(inner, top, origin)
	var codes []fabkit.Code
	m := must(brep.New(b.Document, &brep.Options{OnFinding: func(f fabkit.Finding) { codes = append(codes, f.Code) }}))
	if count(m.Occurrences()) != 2 || !slices.Equal(codes, []fabkit.Code{brep.CodeInstanceBroken}) {
		t.Errorf("%d occurrences and findings %v", count(m.Occurrences()), codes)
	}
	var strict *fabkit.Error
	if _, err := brep.New(b.Document, &brep.Options{Strict: true}); !errors.As(err, &strict) || strict.Code != brep.CodeInstanceBroken {
		t.Errorf("under Strict: %v", err)
	}
}

func TestWhatIsNoModelIsRefused(t *testing.T) {
	b := newBuilder()
	b.line(origin, xAxis)
	for _, doc := range []*xt.Document{nil, {}, b.Document} {
		if _, err := brep.New(doc, nil); err == nil {
			t.Errorf("%v was accepted", doc)
		}
	}
}

func TestSystemAttributes(t *testing.T) {
	b := newBuilder()
	y := b.ball()
	unicode := func(units ...int) xt.Node { return b.array(xt.TypeUnicodeValues, len(units), fields{"values": units}) }
	face := b.to(y.back, "face")
	b.attach(y.node, "SDL/TYSA_UNAME", unicode('K', 0xd83d, 0xde00))
	b.attach(y.node, "SDL/TYSA_NAME", b.chars("K?"))
	b.attach(y.node, "SDL/TYSA_COLOUR_2", b.reals(1, 0.5, 0))
	b.attach(y.node, "SDL/TYSA_DENSITY", b.reals(7850), b.chars("kg/m3"))
	b.attach(y.node, "SDL/TYSA_LAYER", unicode('7'), unicode('A'), none, b.ints(1))
	b.attach(y.node, "SDL/TYSA_TRANSPARENCY", b.ints(1))
	b.attach(y.node, "SDL/TYSA_SCALE_FACTOR", b.ints(-3))
	b.attach(y.node, "SDL/TYSA_INVISIBLE")
	b.attach(face, "SDL/TYSA_NAME", b.chars("\xc4"))
	b.attach(face, "SDL/TYSA_COLOUR", b.reals(0, 0, 2))
	b.attach(face, "SDL/TYSA_TRANSLUCENCY", b.reals(0.25))
	body := first(b.model().Bodies())
	f, edge := first(body.Faces()), brep.Edge{}
	both := func(value any, ok bool) []any { return []any{value, ok} }
	cyrillic := must(brep.New(b.Document, &brep.Options{Encoding: charmap.Windows1251}))
	for i, c := range [][2]any{
		{body.Name(), "K\U0001F600"}, {f.Name(), "Ä"}, {cyrillic.Entity(face.Index()).Name(), "Д"}, {edge.Name(), ""},
		{both(body.Colour()), both(brep.Colour{R: 1, G: 0.5}, true)}, {both(f.Colour()), both(brep.Colour{B: 1}, true)},
		{both(body.Density()), both(brep.Density{Value: 7850, Units: "kg/m3"}, true)}, {both(f.Density()), both(brep.Density{}, false)},
		{both(body.Layer()), both(brep.Layer{Number: "7", Name: "A", Hidden: true}, true)}, {both(f.Layer()), both(brep.Layer{}, false)},
		{both(body.Transparency()), both(1.0, true)}, {both(f.Transparency()), both(0.25, true)},
		{both(body.ScaleFactor()), both(-3, true)}, {body.Invisible(), true}, {f.Invisible(), false},
	} {
		if !reflect.DeepEqual(c[0], c[1]) {
			t.Errorf("case %d: got %v, want %v", i, c[0], c[1])
		}
	}
}

func TestAttributesAndGroups(t *testing.T) {
	b := newBuilder()
	y := b.spike()
	face := b.to(y.back, "face")
	axis := b.array(xt.TypeAxisValues, 2, fields{"values": []geom.Vec3{origin, zAxis}})
	definition := b.to(b.attach(face, "ACME/HOLE", b.ints(4, 5), axis, none), "definition")
	owners := make([]int, definition.Field("legal_owners").Len())
	owners[4] = 1
	set(definition, fields{"legal_owners": owners, "field_names": b.array(xt.TypeFieldNames, 1, fields{"names": b.chars("size")})})
	b.group(y.node, face, b.to(y.node, "edge"))
	m := b.model()
	body := first(m.Bodies())
	f, group := first(body.Faces()), first(body.Groups())
	a := f.Attribute("ACME/HOLE")
	d := a.Definition()
	member, isEdge := brep.As[brep.Edge](first(group.Members()))
	_, isFace := brep.As[brep.Face](member)
	for i, c := range [][2]any{
		{a.Ints(0), []int{4, 5}}, {a.Vectors(1), []geom.Vec3{origin, zAxis}}, {a.Reals(0), []float64(nil)}, {a.Ints(2), []int(nil)}, {a.Text(9), ""},
		{d.Fields(), []brep.Field{{Name: "size", Kind: brep.FieldInteger}, {Kind: brep.FieldAxis}, {Kind: brep.FieldInteger}}},
		{d.Identifier(), "ACME/HOLE"}, {d.TypeID(), 9000}, {d.Allows(f), true}, {d.Allows(body), false}, {a.Owner() == f.Entity, true},
		{count(f.Attributes()), 1}, {first(m.Definitions()) == d, true}, {count(body.Attributes()), 0},
		{count(group.Members()), 2}, {first(f.MemberOf()) == group, true}, {group.Part() == body.Part, true}, {isEdge, true}, {isFace, false},
	} {
		if !reflect.DeepEqual(c[0], c[1]) {
			t.Errorf("case %d: got %v, want %v", i, c[0], c[1])
		}
	}
}

func encode(doc *xt.Document) []byte {
	var out bytes.Buffer
	if err := xt.Encode(&out, doc, nil); err != nil {
		panic(err)
	}
	return out.Bytes()
}

func TestGoroutinesShareAModel(t *testing.T) {
	m := zoo().model()
	var results [4][]fabkit.Finding
	var group sync.WaitGroup
	for i := range results {
		group.Go(func() { results[i] = exercise(m) })
	}
	group.Wait()
	for _, findings := range results {
		if len(findings) != 1 || findings[0].Code != brep.CodeUnchecked {
			t.Errorf("findings %v, want one for the foreign surface", findings)
		}
	}
}
