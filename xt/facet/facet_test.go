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
	"github.com/fabkit/fabkit/internal/xttest"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/brep"
	"github.com/fabkit/fabkit/xt/facet"
)

func TestAssemblyProperties(t *testing.T) {
	m, findings := meshOf(t, xttest.NewAssembly(t), facet.Options{Angle: 1})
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
	m, _ := meshOf(t, xttest.NewAssembly(t), facet.Options{})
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
		b := xttest.NewBuilder(t)
		b.WedgeOf(2, units)
		m, findings := meshOf(t, b, facet.Options{})
		near(t, "the mass for "+units, m.Mass, kg, kg*1e-6)
		if (kg == 0) != (len(findings) == 1 && findings[0].Code == facet.CodeDensityUnitUnknown) {
			t.Errorf("%q: findings are %v", units, findings)
		}
	}
}

func TestNoMassUnlessAllSolidsHaveOne(t *testing.T) {
	b := xttest.NewBuilder(t)
	top := b.Add(xt.TypeAssembly, nil)
	b.Instance(top, b.WedgeOf(1000, ""), geom.IdentityFrame())
	b.Instance(top, b.WedgeOf(0, ""), geom.IdentityFrame())
	if m, _ := meshOf(t, b, facet.Options{}); m.Mass != 0 || m.Bodies[0].Mass+m.Bodies[1].Mass == 0 {
		t.Errorf("masses are %v of %v and %v", m.Mass, m.Bodies[0].Mass, m.Bodies[1].Mass)
	}
}

// A ball has a heavier core, and its outer face points into the material.
func TestGeneralBody(t *testing.T) {
	b := xttest.NewSolid(t)
	b.Set(b.Body, xttest.Fields{"body_type": 6})
	b.Attach(b.Body, "SDL/TYSA_DENSITY", []float64{1}, "")
	mantle, outside, core := b.Back, b.Front, b.Shell("S")
	b.Attach(b.Doc.Node(core.Field("region").Int()), "SDL/TYSA_REGION_DENSITY", []float64{10}, "")
	b.Back, b.Front = core, mantle
	b.Face(b.Sphere(1))
	b.Back = outside
	b.Set(b.Face(b.Sphere(2)), xttest.Fields{"sense": "-"})
	m, findings := meshOf(t, b, facet.Options{})
	near(t, "volume", m.Volume/1e9/ball, 8, 0.04)
	near(t, "volume of the mesh", m.Bodies[0].Mesh.Measure().Volume, m.Volume, 1)
	near(t, "mass", m.Mass/ball, 17, 0.085)
	if !m.Closed || len(findings) != 1 || findings[0].Code != facet.CodeNotMeshed {
		t.Errorf("closed %v, findings %v", m.Closed, findings)
	}
}

func TestSheet(t *testing.T) {
	b := xttest.NewSolid(t)
	b.Set(b.Body, xttest.Fields{"body_type": 3})
	b.Back = b.Front
	b.Face(b.Sphere(1), []xttest.Fin{b.Ring(b.Circle(v(0, 0, 0), v(0, 0, 1), 1))})
	m, findings := meshOf(t, b, facet.Options{})
	near(t, "area of a dome", m.Area/1e6, turn, 0.02)
	near(t, "centroid", m.Centroid.Distance(v(0, 0, 500)), 0, 1)
	if m.Volume != 0 || m.Closed || len(findings) > 0 {
		t.Errorf("volume %v, closed %v, findings %v", m.Volume, m.Closed, findings)
	}
}

func TestFaceThatFailsIsReported(t *testing.T) {
	for cause, spoil := range map[string]func(b *xttest.Builder, wall xt.Node){
		"no surface":      func(b *xttest.Builder, wall xt.Node) { b.Set(wall, xttest.Fields{"surface": 0}) },
		"radius":          func(b *xttest.Builder, wall xt.Node) { b.Set(wall, xttest.Fields{"surface": b.Cylinder(-1)}) },
		"off its surface": func(b *xttest.Builder, wall xt.Node) { b.Set(wall, xttest.Fields{"surface": b.Cylinder(2)}) },
		"finite part": func(b *xttest.Builder, wall xt.Node) {
			b.Set(b.Doc.Node(wall.Field("loop").Int()), xttest.Fields{"next": 0})
		},
		"file of their": func(b *xttest.Builder, wall xt.Node) { b.Set(wall, xttest.Fields{"surface": b.Add(xt.TypeMesh, nil)}) },
	} {
		b := xttest.NewSolid(t)
		wall := b.Rod(1, 2)
		spoil(b, wall)
		m, findings := meshOf(t, b, facet.Options{})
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
	b := xttest.NewSolid(t)
	b.Prism(0, geom.Vec2{}, geom.Vec2{X: 4}, geom.Vec2{X: 3, Y: -1}, geom.Vec2{X: 3, Y: 3}, geom.Vec2{Y: 3})
	if m, findings := meshOf(t, b, facet.Options{}); !m.Closed || len(findings) != 2 || findings[0].Code != facet.CodeFacePatched {
		t.Errorf("closed %v, findings %v", m.Closed, findings)
	}
}

func TestSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	model := xttest.AllShapes(t)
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
	model := xttest.AllShapes(t)
	var calls, last, all int
	opts := &facet.Options{Angle: 30, Chord: 50, OnProgress: func(done, total int) {
		if done <= last || done > total {
			t.Errorf("%d of %d follows %d", done, total, last)
		}
		calls, last, all = calls+1, done, total
	}}
	if _, err := facet.Mesh(t.Context(), model, opts); err != nil || last != all || calls != all || all < len(xttest.Shapes) {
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
		b := xttest.NewSolid(t)
		xttest.Shapes[name](b)
		opts := facet.Options{Angle: 10}
		m, _ := meshOf(t, b, opts)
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
	b := xttest.NewSolid(t)
	for range balls {
		b.Face(b.Sphere(1))
	}
	m, findings := meshOf(t, b, facet.Options{})
	if !m.Closed || len(findings) != 1 || findings[0].Code != facet.CodeMeshCoarse {
		t.Errorf("closed %v, findings %v", m.Closed, findings)
	}
	near(t, "volume in balls", m.Volume/1e9/ball/balls, 1, 0.05)
}

func TestFinerMeshThatIsTooLargeLeavesTheFirst(t *testing.T) {
	b := xttest.NewSolid(t)
	b.Face(b.Torus(1, 0.01))
	first, _ := meshOf(t, b, facet.Options{Angle: 15})
	m, findings := meshOf(t, b, facet.Options{MaxTriangles: len(first.Bodies[0].Mesh.Triangles) + 10})
	if !m.Closed || m.Volume != first.Volume || len(findings) != 1 || findings[0].Code != facet.CodeMeshCoarse {
		t.Errorf("closed %v, volume %v for %v, findings %v", m.Closed, m.Volume, first.Volume, findings)
	}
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
