package takeoff_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/xttest"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/extrude"
	"github.com/fabkit/fabkit/xt/takeoff"
)

var (
	here   = geom.IdentityFrame()
	askew  = geom.Frame{Origin: geom.Vec3{X: 700, Y: -90, Z: 41}, Axes: geom.Rotation(geom.Vec3{X: 1, Y: 2, Z: 3}, 137)}
	mirror = geom.Frame{Axes: geom.Mat3{X: geom.Vec3{X: 1}, Y: geom.Vec3{Y: -1}, Z: geom.Vec3{Z: 1}}}
)

func xy(x, y float64) geom.Vec2 { return geom.Vec2{X: x, Y: y} }

func billOf(t *testing.T, part xttest.Part, opts takeoff.Options) (items []*takeoff.Item, findings []fabkit.Finding) {
	t.Helper()
	opts.OnFinding = func(f fabkit.Finding) { findings = append(findings, f) }
	bill, err := takeoff.BillOf(t.Context(), part.Model(), &opts)
	if err != nil {
		t.Fatal(err)
	}
	return bill.Items, findings
}

func itemOf(t *testing.T, part xttest.Part) *takeoff.Item {
	t.Helper()
	items, _ := billOf(t, part, takeoff.Options{})
	return items[0]
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

// gusset has no mirror symmetry in its plane. With hand -1 it is its own mirror image.
func gusset(t *testing.T, name string, hand float64) xttest.Part {
	return xttest.Prism(t, extrude.Prism{Name: name, Outline: xttest.Polygon(0, 0, 200, 0, 200, 40*hand, 0, 100*hand), Height: 10})
}

func TestRows(t *testing.T) {
	drilled := func(name string, hand float64) xttest.Part {
		return gusset(t, name, hand).Turn(xy(30, 30*hand), 5, 10, 5, 4, 0, 4)
	}
	studded := func(name string, hand float64) xttest.Part {
		return gusset(t, name, hand).Turn(xy(30, 30*hand), 5, 10, 5, 14, 0, 14)
	}
	holed := func(name string, x float64) xttest.Part {
		return xttest.Block(t, name, 100, 60, 10).Turn(xy(x, 30), 5, 10, 5, 0)
	}
	for name, c := range map[string]struct {
		members []xttest.Member
		want    string
	}{
		"levels": {
			[]xttest.Member{xttest.Assembly(t, gusset(t, "a", 1).Times(3), xttest.Block(t, "", 9, 8, 2).Times(1)).Times(4), gusset(t, "a", 1).Times(1)},
			"13 a[], 4 body-2[]",
		},
		"stored twice":       {[]xttest.Member{studded("a", 1).Times(1), studded("b", 1).Move(askew).Times(2)}, "3 a[b]"},
		"mirrored plate":     {[]xttest.Member{gusset(t, "a", 1).At(here, mirror), gusset(t, "b", -1).Move(askew).Times(1)}, "3 a[b]"},
		"mirrored blind":     {[]xttest.Member{drilled("a", 1).Times(1), drilled("b", -1).Times(2)}, "1 a[], 2 b[]"},
		"mirrored instance":  {[]xttest.Member{studded("a", 1).At(here, mirror, askew)}, "2 a[], 1 a[] mirrored"},
		"mirrored both ways": {[]xttest.Member{studded("a", 1).At(here, mirror), studded("b", -1).Times(5)}, "1 a[], 6 a[b] mirrored"},
		"symmetric":          {[]xttest.Member{xttest.Block(t, "a", 90, 60, 10).Turn(xy(20, 30), 5, 10, 5, 14, 0, 14).At(here, mirror)}, "2 a[]"},
		"scaled":             {[]xttest.Member{xttest.Block(t, "a", 90, 60, 10).At(here, geom.Frame{Axes: geom.Scaling(2)}), xttest.Block(t, "b", 120, 20, 180).Times(1)}, "1 a[], 2 a[b]"},
		"a hole moved":       {[]xttest.Member{holed("a", 20).Times(1), holed("b", 20.05).Times(1), holed("c", 80).Times(1)}, "2 a[c], 1 b[]"},
		"split faces":        {[]xttest.Member{holed("a", 20).Times(1), xttest.Block(t, "b", 100, 60, 10).TurnInHalves(xy(20, 30), 5, 10, 5, 0).Times(1)}, "2 a[b]"},
	} {
		items, _ := billOf(t, xttest.Assembly(t, c.members...), takeoff.Options{})
		var rows []string
		for _, item := range items {
			row := fmt.Sprintf("%d %s%v", item.Quantity, item.Name, item.OtherNames)
			if item.Mirrored {
				row += " mirrored"
			}
			rows = append(rows, row)
		}
		if got := strings.Join(rows, ", "); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

// billOfBodies lists one instance of each body that a function builds.
func billOfBodies(t *testing.T, bodies ...func(*xttest.Builder)) (items []*takeoff.Item, findings []fabkit.Finding) {
	t.Helper()
	b := xttest.NewBuilder(t)
	top := b.Add(xt.TypeAssembly, nil)
	for _, build := range bodies {
		b.Solid()
		build(b)
		b.Instance(top, b.Body, here)
	}
	bill, err := takeoff.BillOf(t.Context(), b.Model(), &takeoff.Options{OnFinding: func(f fabkit.Finding) { findings = append(findings, f) }})
	if err != nil {
		t.Fatal(err)
	}
	return bill.Items, findings
}

func TestEqualBodiesWithoutEdges(t *testing.T) {
	ball := func(b *xttest.Builder) { b.Face(b.SpunBall()) }
	if items, _ := billOfBodies(t, ball, ball); len(items) != 1 || items[0].Quantity != 2 {
		t.Errorf("got %d rows", len(items))
	}
}

func TestEqualBodiesOnOtherKindsOfCurve(t *testing.T) {
	// A tetrahedron whose first edge is a line, or a spline along it at an uneven pace.
	tetrahedron := func(onSpline bool) func(*xttest.Builder) {
		return func(b *xttest.Builder) {
			p := []geom.Vec3{{}, {X: 1}, {Y: 2}, {Z: 3}}
			o, x, y, z := b.Vertex(p[0]), b.Vertex(p[1]), b.Vertex(p[2]), b.Vertex(p[3])
			var ox xttest.Fin
			if onSpline {
				knots, multiplicities := b.Quarters(1)
				nurbs := b.Add(xt.TypeNURBSCurve, xttest.Fields{
					"degree": 2, "n_vertices": 3, "vertex_dim": 3, "n_knots": 2, "knots": knots, "knot_mult": multiplicities,
					"bspline_vertices": b.Array(xt.TypeBSplineVertices, 9, xttest.Fields{"vertices": []float64{0, 0, 0, 0.2, 0, 0, 1, 0, 0}}),
				})
				ox = b.Edge(b.Add(xt.TypeBCurve, xttest.Fields{"nurbs": nurbs}), o, x)
			} else {
				ox = b.Straight(o, x)
			}
			oy, oz, xy, yz, zx := b.Straight(o, y), b.Straight(o, z), b.Straight(x, y), b.Straight(y, z), b.Straight(z, x)
			back := func(f xttest.Fin) xttest.Fin { return xttest.Backwards([]xttest.Fin{f})[0] }
			b.Face(b.Plane(p[0], geom.Vec3{Z: -1}), []xttest.Fin{oy, back(xy), back(ox)})
			b.Face(b.Plane(p[0], geom.Vec3{X: -1}), []xttest.Fin{oz, back(yz), back(oy)})
			b.Face(b.Plane(p[0], geom.Vec3{Y: -1}), []xttest.Fin{ox, back(zx), back(oz)})
			b.Face(b.Plane(p[1], geom.Vec3{X: 6, Y: 3, Z: 2}.Unit()), []xttest.Fin{xy, yz, zx})
		}
	}
	items, findings := billOfBodies(t, tetrahedron(false), tetrahedron(true))
	if len(items) != 1 || items[0].Quantity != 2 || len(findings) > 0 {
		t.Errorf("got %d rows and %v", len(items), findings)
	}
}

func TestTheDensityOfNoMaterialIsReported(t *testing.T) {
	for density, want := range map[float64]int{1: 1, 1000: 1, 1020: 0, 7850: 0} {
		items, findings := billOfBodies(t, func(b *xttest.Builder) {
			b.Rod(1, 3)
			b.Attach(b.Body, "SDL/TYSA_DENSITY", []float64{density}, "")
		})
		near(t, "the mass", items[0].Mass, 3*math.Pi*density, 1e-3*density)
		if len(findings) != want || want > 0 && findings[0].Code != takeoff.CodeDensityDoubtful {
			t.Errorf("at %g kg/m³: %v", density, findings)
		}
	}
}

func TestMeasuresAreNearerThanThoseOfTheMesh(t *testing.T) {
	rod := xttest.Prism(t, extrude.Prism{Outline: geom.Circle(nil, geom.Vec2{}, 10), Height: 300}).Move(askew)
	items, _ := billOf(t, rod, takeoff.Options{Density: 7850})
	item, volume := items[0], math.Pi*100*300
	near(t, "the volume", item.Volume, volume, 1e-4*volume)
	near(t, "the area", item.Area, 2*math.Pi*(100+3000), 2)
	near(t, "the mass", item.Mass, volume*7850e-9, 1e-4)
	near(t, "the length", item.Length, 300, 1e-6)
	near(t, "the width", item.Width, 20, 0.1)
	near(t, "the thickness", item.Thickness, 20, 0.1)
}

func TestLimitsAndContext(t *testing.T) {
	model := gusset(t, "", 1).Turn(xy(30, 30), 5, 10, 5, 0).Model()
	if _, err := takeoff.BillOf(t.Context(), model, &takeoff.Options{Limits: fabkit.Limits{Items: 10}}); !errors.Is(err, fabkit.ErrLimit) {
		t.Errorf("with 10 items: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := takeoff.BillOf(ctx, model, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("with an ended context: %v", err)
	}
	if _, err := takeoff.BillOf(t.Context(), nil, nil); err == nil {
		t.Error("no error without a model")
	}
}
