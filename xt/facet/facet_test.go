package facet_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image/color"
	"math"
	"reflect"
	"runtime"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/brep"
	"github.com/fabkit/fabkit/xt/facet"
)

// wedgeOf is a prism on a right triangle of 3 by 6: 9 m³, about (1, 2, 0.5).
func (b *builder) wedgeOf(density float64, units string) xt.Node {
	body := b.solid()
	b.prism(0, geom.Vec2{}, geom.Vec2{X: 3}, geom.Vec2{Y: 6})
	if density != 0 {
		b.attach(body, "SDL/TYSA_DENSITY", []float64{density}, units)
	}
	return body
}

// newAssembly has a pair of red wedges, one mirrored, twice; and a heavy rod.
func newAssembly(tb testing.TB) *builder {
	b := newBuilder(tb)
	top, pair := b.add(xt.TypeAssembly, nil), b.add(xt.TypeAssembly, nil)
	wedge := b.wedgeOf(1000, "")
	b.attach(top, "SDL/TYSA_NAME", "top")
	b.attach(pair, "SDL/TYSA_NAME", "pair")
	b.attach(wedge, "SDL/TYSA_NAME", "wedge")
	b.attach(wedge, "SDL/TYSA_COLOUR_2", []float64{1, 0, 0})
	b.instance(pair, wedge, geom.Translation(v(1, 0, 0)))
	mirrored := b.instance(pair, wedge, geom.Frame{Origin: v(-1, 0, 0), Axes: geom.Mat3{X: xAxis.Neg(), Y: yAxis, Z: zAxis}})
	b.attach(mirrored, "SDL/TYSA_NAME", "left")

	rod := b.solid()
	b.attach(b.rod(1, 2), "SDL/TYSA_COLOUR", []float64{0, 0, 1})
	b.attach(rod, "SDL/TYSA_DENSITY", []float64{8}, "g/cm^3")
	b.instance(top, rod, geom.Frame{Origin: v(0, -10, 0), Axes: geom.RotationZ(31)})
	b.instance(top, pair, geom.IdentityFrame())
	b.instance(top, pair, geom.Frame{Origin: v(0, 0, 5), Axes: geom.RotationZ(90)})
	return b
}

func TestAssemblyProperties(t *testing.T) {
	m, findings := newAssembly(t).mesh(facet.Options{Angle: 1})
	if len(m.Bodies) != 2 || len(m.Assemblies) != 2 || !m.Closed || len(findings) > 0 {
		t.Fatalf("%d bodies, %d assemblies, closed %v, findings %v", len(m.Bodies), len(m.Assemblies), m.Closed, findings)
	}
	pair := m.Assemblies[0]
	near(t, "volume of the pair", pair.Volume, 18e9, 1)
	near(t, "centroid of the pair", pair.Centroid.Distance(v(0, 2000, 500)), 0, 1e-6)

	wedgeArea, rodMass := 18+9+math.Sqrt(45), 8000*turn
	moment := func(pair, rod float64) geom.Vec3 {
		return v(0, 2, 0.5).Add(v(-2, 0, 5.5)).Scale(pair).Add(v(0, -10, 1).Scale(rod)).Scale(1000 / (2*pair + rod))
	}
	near(t, "volume", m.Volume/1e9, 36+turn, 1e-3)
	near(t, "area", m.Area/1e6, 4*wedgeArea+3*turn, 1e-3)
	near(t, "mass", m.Mass, 36000+rodMass, 5)
	near(t, "centroid", m.Centroid.Distance(moment(18, turn)), 0, 0.2)
	near(t, "centre of mass", m.CentreOfMass.Distance(moment(18000, rodMass)), 0, 0.2)
	near(t, "box", m.Bounds.Min.Distance(v(-6000, -11000, 0))+m.Bounds.Max.Distance(v(4000, 6000, 6000)), 0, 0.1)
}

func TestAssemblyScene(t *testing.T) {
	m, _ := newAssembly(t).mesh(facet.Options{})
	var outline func(*mesh.Node) string
	outline = func(n *mesh.Node) string {
		var children []string
		for _, child := range n.Children {
			children = append(children, outline(child))
		}
		if n.Colour == (color.NRGBA{R: 255, A: 255}) {
			return "red " + n.Name
		}
		return fmt.Sprint(n.Name, children)
	}
	if got, want := outline(m.Scene.Nodes[0]), "top[pair[left[red wedge] red wedge] pair[left[red wedge] red wedge] []]"; got != want {
		t.Errorf("the tree is %s, want %s", got, want)
	}
	stored := 0
	for _, body := range m.Bodies {
		stored += len(body.Mesh.Triangles)
		for _, face := range body.Faces {
			blue := body.Mesh.Colours != nil && body.Mesh.Colours[face.First] == color.NRGBA{B: 255, A: 255}
			if blue != (face.Source.Surface().Kind() == brep.SurfaceCylinder) {
				t.Errorf("%v: blue is %v", face.Source, blue)
			}
		}
	}
	var stl, glb bytes.Buffer
	if err := errors.Join(mesh.EncodeSTL(&stl, m.Scene, nil), mesh.EncodeGLB(&glb, m.Scene, nil)); err != nil {
		t.Fatal(err)
	}
	near(t, "volume by admesh", testkit.CheckSTL(t, stl.Bytes()).Volume/1e9, 36+turn, 0.03)
	if got := testkit.CheckGLB(t, glb.Bytes())[0]; got.Triangles != stored || got.Materials != 3 {
		t.Errorf("the GLB has %+v, want %d triangles in 3 colours", got, stored)
	}
}

func TestDensityUnits(t *testing.T) {
	for units, kg := range map[string]float64{"": 18, "Kg/Cu M ": 18, "kg/m³": 18, "g/cm3": 18000, "lbm/in^3": 18 * 27679.905, "stone/pint": 0} {
		b := newBuilder(t)
		b.wedgeOf(2, units)
		m, findings := b.mesh(facet.Options{})
		near(t, "the mass for "+units, m.Mass, kg, kg*1e-6)
		if (kg == 0) != (len(findings) == 1 && findings[0].Code == facet.CodeDensityUnitUnknown) {
			t.Errorf("%q: findings are %v", units, findings)
		}
	}
}

func TestNoMassUnlessAllSolidsHaveOne(t *testing.T) {
	b := newBuilder(t)
	top := b.add(xt.TypeAssembly, nil)
	b.instance(top, b.wedgeOf(1000, ""), geom.IdentityFrame())
	b.instance(top, b.wedgeOf(0, ""), geom.IdentityFrame())
	if m, _ := b.mesh(facet.Options{}); m.Mass != 0 || m.Bodies[0].Mass+m.Bodies[1].Mass == 0 {
		t.Errorf("masses are %v of %v and %v", m.Mass, m.Bodies[0].Mass, m.Bodies[1].Mass)
	}
}

// A ball has a heavier core, and its outer face points into the material.
func TestGeneralBody(t *testing.T) {
	b := newSolid(t)
	b.set(b.body, fields{"body_type": 6})
	b.attach(b.body, "SDL/TYSA_DENSITY", []float64{1}, "")
	mantle, outside, core := b.back, b.front, b.shell("S")
	b.attach(b.doc.Node(core.Field("region").Int()), "SDL/TYSA_REGION_DENSITY", []float64{10}, "")
	b.back, b.front = core, mantle
	b.face(b.sphere(1))
	b.back = outside
	b.set(b.face(b.sphere(2)), fields{"sense": "-"})
	m, findings := b.mesh(facet.Options{})
	near(t, "volume", m.Volume/1e9/ball, 8, 0.04)
	near(t, "volume of the mesh", m.Bodies[0].Mesh.Measure().Volume, m.Volume, 1)
	near(t, "mass", m.Mass/ball, 17, 0.085)
	if !m.Closed || len(findings) != 1 || findings[0].Code != facet.CodeNotMeshed {
		t.Errorf("closed %v, findings %v", m.Closed, findings)
	}
}

func TestSheet(t *testing.T) {
	b := newSolid(t)
	b.set(b.body, fields{"body_type": 3})
	b.back = b.front
	b.face(b.sphere(1), []fin{b.ring(b.circle(origin, zAxis, 1))})
	m, findings := b.mesh(facet.Options{})
	near(t, "area of a dome", m.Area/1e6, turn, 0.02)
	near(t, "centroid", m.Centroid.Distance(v(0, 0, 500)), 0, 1)
	if m.Volume != 0 || m.Closed || len(findings) > 0 {
		t.Errorf("volume %v, closed %v, findings %v", m.Volume, m.Closed, findings)
	}
}

func TestFaceThatFailsIsReported(t *testing.T) {
	for cause, spoil := range map[string]func(b *builder, wall xt.Node){
		"no surface":      func(b *builder, wall xt.Node) { b.set(wall, fields{"surface": 0}) },
		"radius":          func(b *builder, wall xt.Node) { b.set(wall, fields{"surface": b.cylinder(-1)}) },
		"off its surface": func(b *builder, wall xt.Node) { b.set(wall, fields{"surface": b.cylinder(2)}) },
		"finite part":     func(b *builder, wall xt.Node) { b.set(b.doc.Node(wall.Field("loop").Int()), fields{"next": 0}) },
		"file of their":   func(b *builder, wall xt.Node) { b.set(wall, fields{"surface": b.add(xt.TypeMesh, nil)}) },
	} {
		b := newSolid(t)
		wall := b.rod(1, 2)
		spoil(b, wall)
		m, findings := b.mesh(facet.Options{})
		if m.Closed || len(m.Bodies[0].Faces) != 2 || len(findings) != 2 {
			t.Fatalf("%s: closed %v, %d faces, findings %v", cause, m.Closed, len(m.Bodies[0].Faces), findings)
		}
		message, id := findings[0].Message, fmt.Sprintf("face %d ", wall.Field("node_id").Int())
		if findings[0].Code != facet.CodeFaceNotMeshed || findings[1].Code != facet.CodeMeshOpen || !strings.Contains(message, id) || !strings.Contains(message, cause) {
			t.Errorf("%s: findings are %v", cause, findings)
		}
	}
}

func TestFaceThatCrossesItselfIsReported(t *testing.T) {
	b := newSolid(t)
	b.prism(0, geom.Vec2{}, geom.Vec2{X: 4}, geom.Vec2{X: 3, Y: -1}, geom.Vec2{X: 3, Y: 3}, geom.Vec2{Y: 3})
	if m, findings := b.mesh(facet.Options{}); !m.Closed || len(findings) != 2 || findings[0].Code != facet.CodeFacePatched {
		t.Errorf("closed %v, findings %v", m.Closed, findings)
	}
}

// allShapes is an assembly of every shape.
func allShapes(tb testing.TB) *brep.Model {
	b := newBuilder(tb)
	top := b.add(xt.TypeAssembly, nil)
	for _, build := range shapes {
		b.instance(top, b.solid(), geom.IdentityFrame())
		build(b)
	}
	return b.model()
}

func TestSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	model := allShapes(t)
	var first *facet.Model
	for _, cores := range []int{1, 2, 7} {
		runtime.GOMAXPROCS(cores)
		m, err := facet.Mesh(t.Context(), model, &facet.Options{Angle: 20, Chord: 20})
		if err != nil {
			t.Fatal(err)
		}
		if first == nil {
			first = m
		} else if !reflect.DeepEqual(m.Scene, first.Scene) || m.Properties != first.Properties {
			t.Errorf("the result on %d cores is not that on one", cores)
		}
	}
}

func TestProgressAndCancellation(t *testing.T) {
	model := allShapes(t)
	var calls, last, all int
	opts := &facet.Options{Angle: 30, Chord: 50, OnProgress: func(done, total int) {
		if done <= last || done > total {
			t.Errorf("%d of %d follows %d", done, total, last)
		}
		calls, last, all = calls+1, done, total
	}}
	if _, err := facet.Mesh(t.Context(), model, opts); err != nil || last != all || calls != all || all < len(shapes) {
		t.Errorf("%d calls, ending at %d of %d (%v)", calls, last, all, err)
	}

	ctx, cancel := context.WithCancel(t.Context())
	opts.OnProgress = func(done, _ int) { last = done; cancel() }
	if m, err := facet.Mesh(ctx, model, opts); m != nil || !errors.Is(err, context.Canceled) || last > runtime.GOMAXPROCS(0) {
		t.Errorf("after %d faces: %v", last, err)
	}
}

func TestTriangleCap(t *testing.T) {
	for _, name := range []string{"rod", "sphere", "ellipsoid", "thread"} {
		b := newSolid(t)
		shapes[name](b)
		opts := facet.Options{Angle: 10}
		m, _ := b.mesh(opts)
		body, needed := m.Bodies[0].Source, len(m.Bodies[0].Mesh.Triangles)
		for _, c := range []struct {
			opts facet.Options
			fits bool
		}{
			{facet.Options{Angle: 10, MaxTriangles: needed}, true},
			{facet.Options{Angle: 10, MaxTriangles: needed - 1}, false},
			{facet.Options{Chord: 1e-12}, false},
		} {
			if _, err := facet.MeshBody(t.Context(), body, &c.opts); errors.Is(err, fabkit.ErrLimit) == c.fits {
				t.Errorf("%s, %+v: %v", name, c.opts, err)
			}
		}
	}
}

func TestDefaultsGiveWayToTheCap(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes a million triangles")
	}
	const balls = 220 // of some 5,000 triangles each
	b := newSolid(t)
	for range balls {
		b.face(b.sphere(1))
	}
	m, findings := b.mesh(facet.Options{})
	if !m.Closed || len(findings) != 1 || findings[0].Code != facet.CodeMeshCoarse {
		t.Errorf("closed %v, findings %v", m.Closed, findings)
	}
	near(t, "volume in balls", m.Volume/1e9/ball/balls, 1, 0.05)
}

func TestOptionsAreChecked(t *testing.T) {
	for _, opts := range []facet.Options{{Chord: -1}, {Chord: math.Inf(1)}, {Angle: math.NaN()}, {MaxTriangles: -1}} {
		if _, err := facet.MeshBody(t.Context(), brep.Body{}, &opts); err == nil {
			t.Errorf("%+v is accepted", opts)
		}
	}
	if body, err := facet.MeshBody(t.Context(), brep.Body{}, nil); err != nil || len(body.Mesh.Triangles) != 0 {
		t.Errorf("the null body gives %v, %v", body, err)
	}
}
