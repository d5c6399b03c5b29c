package extrude_test

import (
	"bytes"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/brep"
	"github.com/fabkit/fabkit/xt/extrude"
	"github.com/fabkit/fabkit/xt/facet"
)

func box(x0, y0, x1, y1 float64) geom.Path { return path(x0, y0, 0, x1, y0, 0, x1, y1, 0, x0, y1, 0) }

func plate(holes ...geom.Path) extrude.Prism {
	return extrude.Prism{Outline: box(0, 0, 100, 60), Holes: holes, Height: 10}
}

type failer interface {
	Helper()
	Fatalf(string, ...any)
}

// checked returns a document as a model, after a round trip and every check there is.
func checked(t failer, doc *xt.Document) *brep.Model {
	t.Helper()
	var file bytes.Buffer
	if err := xt.Encode(&file, doc, nil); err != nil {
		t.Fatalf("%v", err)
	}
	model, err := brep.Decode(&file, &brep.Options{Strict: true})
	if err != nil {
		t.Fatalf("%v", err)
	}
	if findings := model.Check(); len(findings) > 0 {
		t.Fatalf("%v", findings)
	}
	return model
}

func countOf(doc *xt.Document, t xt.Type) (count int) {
	for n := range doc.Nodes() {
		if n.Type() == t {
			count++
		}
	}
	return count
}

// topArea integrates round the faces that look up, in square millimetres.
func topArea(t failer, model *brep.Model) (area float64) {
	for body := range model.Bodies() {
		for face := range body.Faces() {
			if n := face.Surface().Node(); n.Type() != xt.TypePlane || n.Field("normal").Vector()[2] != 1 {
				continue
			}
			for loop := range face.Loops() {
				for fin := range loop.Fins() {
					area += finArea(t, fin)
				}
			}
		}
	}
	return area * 1e6
}

func finArea(t failer, fin brep.Fin) float64 {
	curve := fin.Edge().Curve().Node()
	radius, turn := curve.Field("radius").Float(), curve.Field("normal").Vector()[2]
	if fin.Reversed() {
		t.Fatalf("%v runs against its edge", fin)
	}
	if fin.Start().IsNull() {
		return turn * math.Pi * radius * radius
	}
	from, to := fin.Start().Point().Position().XY(), fin.End().Point().Position().XY()
	if curve.Type() == xt.TypeLine {
		return from.Cross(to) / 2
	}
	centre := geom.Vec2{X: curve.Field("centre").Vector()[0], Y: curve.Field("centre").Vector()[1]}
	sweep := geom.Radians(math.Mod(turn*(to.Sub(centre).Angle()-from.Sub(centre).Angle())+360, 360))
	return (from.Cross(to) + turn*radius*radius*(sweep-math.Sin(sweep))) / 2
}

// lens is the area of a circle beyond a chord at a distance from its centre.
func lens(radius, distance float64) float64 {
	return radius*radius*math.Acos(distance/radius) - distance*math.Sqrt(radius*radius-distance*distance)
}

const bracketArea = 120*40 - 16*12/2 + 40*40 + math.Pi*400/2 + 225*(1-math.Pi/4) - math.Pi*(49+81+36) - 30*12

var shapes = []struct {
	name                   string
	prism                  extrude.Prism
	area                   float64
	faces, edges, vertices int
	code                   fabkit.Code
}{
	{"box", plate(), 6000, 6, 12, 8, ""},
	{"bracket", bracket(), bracketArea, 16, 40, 24, ""},
	{"washer", extrude.Prism{Outline: circle(0, 0, 12), Holes: []geom.Path{circle(0, 0, 6)}, Height: 2}, math.Pi * 108, 4, 4, 0, ""},
	{"half disc", extrude.Prism{Outline: path(0, 0, 0, 10, 0, 1), Height: 2}, math.Pi * 12.5, 4, 6, 4, ""},
	{"clockwise, open, with repeated points and points in line",
		extrude.Prism{Outline: geom.Path{Vertices: path(0, 5, 0, 0, 10, 0, 0, 10, 0, 10, 10, 0, 10, 0, 0, 0, 0, 1).Vertices}, Height: 1}, 100, 6, 12, 8, ""},
	{"overlapping holes", plate(circle(40, 30, 10), circle(52, 30, 10)), 6000 - 200*math.Pi + 2*lens(10, 6), 8, 18, 12, ""},
	{"a hole twice", plate(circle(40, 30, 10), circle(40, 30, 10)), 6000 - 100*math.Pi, 7, 14, 8, ""},
	{"a hole through the edge", plate(circle(50, 4, 10)), 6000 - 100*math.Pi + lens(10, 4), 8, 18, 12, ""},
	{"a hole on a corner", plate(circle(0, 0, 10)), 6000 - 25*math.Pi, 7, 15, 10, ""},
	{"a notch along the edge", plate(box(20, 0, 30, 10)), 5900, 10, 24, 16, ""},
	{"a notch in a corner", plate(box(0, 0, 30, 10)), 5700, 8, 18, 12, ""},
	{"holes side by side", plate(box(20, 20, 30, 30), box(30, 20, 40, 30)), 5800, 10, 24, 16, ""},
	{"a hole in the end of a slot", plate(path(30, 20, 0, 60, 20, 1, 60, 30, 0, 30, 30, 1), circle(60, 25, 5)), 5700 - 25*math.Pi, 10, 24, 16, ""},
	{"a hole along a slot", plate(path(30, 20, 0, 60, 20, 1, 60, 30, 0, 30, 30, 1), circle(45, 25, 5)), 5700 - 25*math.Pi, 10, 24, 16, extrude.CodeHoleIdle},
	{"a hole outside", plate(circle(200, 30, 10)), 6000, 6, 12, 8, extrude.CodeHoleIdle},
	{"a hole that touches from outside", plate(circle(110, 30, 10)), 6000, 6, 12, 8, extrude.CodeHoleIdle},
	{"cut in two", plate(box(40, -5, 50, 65), circle(70, 30, 5)), 5400 - 25*math.Pi, 13, 26, 16, extrude.CodePieces},
	{"an island with a hole", plate(box(10, 10, 50, 15), box(10, 45, 50, 50), box(10, 10, 15, 50), box(45, 10, 50, 50), circle(30, 30, 5)),
		6000 - 700 - 25*math.Pi, 17, 38, 24, extrude.CodePieces},
}

func TestShapes(t *testing.T) {
	for _, c := range shapes {
		t.Run(c.name, func(t *testing.T) {
			var code fabkit.Code
			doc, err := extrude.Solid(c.prism, &extrude.Options{OnFinding: func(f fabkit.Finding) { code += f.Code }})
			if err != nil || code != c.code {
				t.Fatalf("got %v, and findings %q", err, code)
			}
			model := checked(t, doc)
			if area := topArea(t, model); math.Abs(area-c.area) > 1e-6 {
				t.Errorf("the area is %v, want %v", area, c.area)
			}
			meshed, err := facet.Mesh(t.Context(), model, &facet.Options{Chord: 0.001})
			if want := c.area * c.prism.Height; err != nil || math.Abs(meshed.Volume/want-1) > 5e-4 || !meshed.Scene.Flatten().IsClosed() {
				t.Errorf("the mesh is open or its volume is not %v: %v, %v", want, meshed.Volume, err)
			}
			got := []int{countOf(doc, xt.TypeFace), countOf(doc, xt.TypeEdge), countOf(doc, xt.TypeVertex)}
			if want := []int{c.faces, c.edges, c.vertices}; !slices.Equal(got, want) {
				t.Errorf("got %v faces, edges and vertices, want %v", got, want)
			}
		})
	}
}

func TestErrors(t *testing.T) {
	outline := func(p geom.Path) extrude.Prism { return extrude.Prism{Outline: p, Height: 1} }
	for want, prism := range map[string]extrude.Prism{
		"Height: 0 mm":                            {Outline: box(0, 0, 1, 1)},
		"Height: NaN":                             {Outline: box(0, 0, 1, 1), Height: math.NaN()},
		"Name":                                    {Outline: box(0, 0, 1, 1), Height: 1, Name: "\xff"},
		"Outline: it encloses no area":            outline(geom.Path{}),
		"Holes[1]: it encloses no area":           plate(circle(9, 9, 1), path(20, 20, 0, 30, 20, 0)),
		"vertex 1 is not finite":                  outline(path(0, 0, 0, 1, 0, math.Inf(1), 1, 1, 0)),
		"size box":                                outline(box(0, 0, 600_000, 1)),
		"has a radius of 125000 m":                outline(path(0, 0, 2e-5, 10_000, 0, 0, 0, 100, 0)),
		"crosses or touches itself at (2, 2)":     outline(path(0, 0, 0, 6, 6, 0, 6, -2, 0, 0, 4, 0)),
		"crosses or touches itself at (5, 0)":     outline(path(0, 0, 0, 10, 0, 0, 10, 9, 0, 5, 0, 0, 0, 9, 0)),
		"they leave nothing":                      plate(box(0, 0, 100, 60)),
		"material narrows to nothing at (50, 0)":  plate(circle(50, 10, 10)),
		"material narrows to nothing at (50, 30)": plate(circle(40, 30, 10), circle(55, 30, 5)),
		"material narrows to nothing at (30, 30)": plate(box(20, 20, 30, 30), box(30, 30, 40, 40)),
		"material narrows to nothing at (0, 30)":  plate(circle(10.000001, 30, 10)),
	} {
		if _, err := extrude.Solid(prism, nil); !errors.As(err, new(*fabkit.Error)) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestLimits(t *testing.T) {
	var row, heap, nested []geom.Path
	for i := range 1000 {
		row, heap = append(row, circle(float64(i), 0, 0.1)), append(heap, circle(50+float64(i)/100, 30, 10))
		nested = append(nested, circle(50, 30, 1+float64(i)/100))
	}
	for name, c := range map[string]struct {
		holes []geom.Path
		items int
	}{"many holes": {row, 6000}, "many crossings": {heap, 0}, "many comparisons": {nested, 20_000}} {
		if _, err := extrude.Solid(plate(c.holes...), &extrude.Options{Limits: fabkit.Limits{Items: c.items}}); !errors.Is(err, fabkit.ErrLimit) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestName(t *testing.T) {
	for _, name := range []string{"", "P 12", "Träger\n𝄞"} {
		prism := plate()
		prism.Name = name
		doc, err := extrude.Solid(prism, nil)
		if err != nil {
			t.Fatal(err)
		}
		for body := range checked(t, doc).Bodies() {
			if body.Name() != name {
				t.Errorf("got %q, want %q", body.Name(), name)
			}
		}
	}
}

func TestInputIsLeftAlone(t *testing.T) {
	prism := bracket()
	if _, err := extrude.Solid(prism, nil); err != nil || !slices.Equal(prism.Holes[2].Vertices, bracket().Holes[2].Vertices) {
		t.Errorf("got %v, and %v", err, prism.Holes[2])
	}
}

// fromBytes makes holes on a coarse grid, where they often share points, lines and
// arcs, and moves some of them by about the tolerances.
func fromBytes(data []byte) extrude.Prism {
	prism := extrude.Prism{Outline: path(0, 0, 0, 100, 0, 0, 100, 40, geom.BulgeFromSweep(90), 80, 60, 0, 0, 60, 0), Height: 1}
	for ; len(data) >= 5 && len(prism.Holes) < 12; data = data[5:] {
		x, y, size := float64(data[1]%22)*5, float64(data[2]%14)*5, float64(1+data[3]%4)*5
		hole := []geom.Path{
			circle(0, 0, size), box(0, 0, size, 10), path(0, -5, 0, size, -5, 1, size, 5, 0, 0, 5, 1), path(0, 0, -0.2, size, 0, 0, 0, size, 3),
		}[data[0]%4]
		turn := []float64{0, 0, 0, 90, 45, 17, 1e-4, 0}[data[0]/4%8]
		shift := []float64{0, 0, 0, 0, 0, 0, 0, 0, 1e-9, 1e-6, -1.5e-5, 3e-5, -9e-5, 2e-4, 1e-3, 1.3}[data[4]%16]
		hole.Transform(geom.Frame{Origin: geom.Vec3{X: x + shift, Y: y + shift*float64(data[4]/16%3)}, Axes: geom.RotationZ(turn)})
		prism.Holes = append(prism.Holes, hole)
	}
	return prism
}

// checkAnyHoles compares with package mesh, which subtracts holes by other means.
func checkAnyHoles(t failer, prism extrude.Prism) {
	doc, err := extrude.Solid(prism, nil)
	if err != nil {
		if text := err.Error(); !strings.Contains(text, "the material") && !strings.Contains(text, "leave nothing") {
			t.Fatalf("%v", err)
		}
		return
	}
	solid, err := mesh.Extrude(prism.Outline, prism.Holes, 1, 1e-3)
	if err != nil {
		t.Fatalf("%v", err)
	}
	if got, want := topArea(t, checked(t, doc)), solid.Measure().Volume; math.Abs(got-want) > 1 {
		t.Fatalf("the area is %v, want %v", got, want)
	}
}

func TestAnyHoles(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) { checkAnyHoles(t, fromBytes(rapid.SliceOfN(rapid.Byte(), 10, 50).Draw(t, "holes"))) })
}

// Holes at random places do not touch in a point, so there is no excuse for an error.
func TestHolesAtRandomPlaces(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		data := make([]byte, 50)
		for i := range data {
			data[i] = byte(random.Uint32())
		}
		prism := fromBytes(data)
		for _, hole := range prism.Holes {
			hole.Transform(geom.Frame{Origin: geom.Vec3{X: random.Float64(), Y: random.Float64()}, Axes: geom.RotationZ(random.Float64())})
		}
		if _, err := extrude.Solid(prism, nil); err != nil {
			t.Fatal(err)
		}
		checkAnyHoles(t, prism)
	}
}

func FuzzSolid(f *testing.F) {
	f.Add([]byte{0, 4, 4, 1, 0, 2, 5, 4, 2, 0, 1, 0, 0, 3, 11})
	f.Fuzz(func(t *testing.T, data []byte) { checkAnyHoles(t, fromBytes(data)) })
}
