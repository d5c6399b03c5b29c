package mesh_test

import (
	"image/color"
	"math"
	"testing"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
)

func v(x, y, z float64) geom.Vec3 { return geom.Vec3{X: x, Y: y, Z: z} }

var mirror = geom.Frame{Origin: v(-5, 0, 0), Axes: geom.Mat3{X: v(-1, 0, 0), Y: v(0, 1, 0), Z: v(0, 0, 1)}}

// brick is 20 by 30 by 40, from the origin.
func brick(t *testing.T) *mesh.Mesh {
	t.Helper()
	m, err := mesh.Extrude(geom.Rectangle(nil, geom.Box2{Max: geom.Vec2{X: 20, Y: 30}}), nil, 40, 0.1)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestMeasure(t *testing.T) {
	m := brick(t)
	m.Transform(geom.Translation(v(1e9, 0, 0)))
	m.Transform(mirror)
	got := m.Measure()
	near(t, "volume", got.Volume, 24000, 1e-6)
	near(t, "area", got.Area, 5200, 1e-6)
	near(t, "centroid", got.Centroid.Distance(v(-1e9-15, 15, 20)), 0, 1e-6)
	if got.Bounds.Size() != v(20, 30, 40) {
		t.Errorf("bounds are %v", got.Bounds)
	}
	m.Reverse()
	near(t, "volume inside out", m.Measure().Volume, -24000, 1e-6)

	var sheet mesh.Mesh
	sheet.AddPolygon(v(0, 0, 1), v(3, 0, 1), v(0, 6, 1))
	near(t, "centroid of a sheet", sheet.Measure().Centroid.Distance(v(1, 2, 1)), 0, 1e-12)
}

func TestIsClosed(t *testing.T) {
	whole, open, flipped := brick(t), brick(t), brick(t)
	open.Triangles = open.Triangles[1:]
	first := &flipped.Triangles[0]
	first[0], first[1] = first[1], first[0]
	if !whole.IsClosed() || open.IsClosed() || flipped.IsClosed() || new(mesh.Mesh).IsClosed() {
		t.Error("only the whole brick is closed")
	}
}

func TestWeld(t *testing.T) {
	whole := brick(t)
	var m mesh.Mesh
	for i, c := range whole.Triangles {
		off := v(1e-5, -1e-5, 1e-5).Scale(float64(i))
		m.AddPolygon(whole.Vertices[c[0]].Add(off), whole.Vertices[c[1]].Add(off), whole.Vertices[c[2]].Add(off))
	}
	m.AddPolygon(v(0, 0, 0), v(1e-4, 0, 0), v(20, 0, 0))
	m.Weld(0)
	if m.IsClosed() {
		t.Fatal("closed without a tolerance")
	}
	m.Weld(1e-3)
	if !m.IsClosed() || len(m.Vertices) != 8 || len(m.Triangles) != 12 {
		t.Errorf("closed %v, %d vertices, %d triangles", m.IsClosed(), len(m.Vertices), len(m.Triangles))
	}
}

func TestAppendKeepsListsInStep(t *testing.T) {
	m, bar := brick(t), mesh.Tube([]geom.Vec3{{}, {Z: 9}}, 1, 3)
	bar.Colours = make([]color.NRGBA, len(bar.Triangles))
	m.Append(bar)
	m.Append(brick(t))
	m.AddPolygon(v(0, 0, 0), v(1, 0, 0), v(1, 1, 0), v(0, 1, 0))
	if len(m.Normals) != len(m.Vertices) || len(m.Colours) != len(m.Triangles) || m.Normals[8] != bar.Normals[0] {
		t.Errorf("%d normals, %d vertices, %d colours, %d triangles", len(m.Normals), len(m.Vertices), len(m.Colours), len(m.Triangles))
	}
}

func TestExtrude(t *testing.T) {
	outline := geom.Rectangle(nil, geom.Box2{Max: geom.Vec2{X: 200, Y: 100}})
	holes := []geom.Path{geom.Circle(nil, geom.Vec2{X: 50, Y: 50}, 20), geom.Circle(nil, geom.Vec2{X: 200, Y: 50}, 10)}
	for _, height := range []float64{10, -10} {
		m, err := mesh.Extrude(outline, holes, height, 0.001)
		if err != nil || !m.IsClosed() {
			t.Fatalf("not closed (%v)", err)
		}
		near(t, "volume", m.Measure().Volume, 10*(20000-450*math.Pi), 2)
		near(t, "height of the centroid", m.Measure().Centroid.Z, height/2, 1e-9)
	}
	if _, err := mesh.Extrude(outline, nil, math.NaN(), 1); err == nil {
		t.Error("a height of NaN is accepted")
	}
}

func TestTube(t *testing.T) {
	section := 12 * 25 * math.Sin(math.Pi/6) / 2
	for name, c := range map[string]struct {
		line   []geom.Vec3
		length float64
	}{
		"straight":     {[]geom.Vec3{{}, {}, v(30, 40, 0)}, 50},
		"in space":     {[]geom.Vec3{{}, v(100, 0, 0), v(100, 100, 0), v(100, 100, 100), v(130, 100, 140)}, 350},
		"turning back": {[]geom.Vec3{{}, v(100, 0, 0), v(50, 0, 0)}, 150},
	} {
		m := mesh.Tube(c.line, 5, 12)
		if !m.IsClosed() {
			t.Errorf("%s: not closed", name)
		}
		near(t, name, m.Measure().Volume, section*c.length, 1e-6)
		for _, tri := range m.Triangles {
			a, b, c := m.Vertices[tri[0]], m.Vertices[tri[1]], m.Vertices[tri[2]]
			if b.Sub(a).Cross(c.Sub(a)).Unit().Dot(m.Normals[tri[0]]) < 0.5 {
				t.Fatalf("%s: a normal does not face as its triangle does", name)
			}
		}
	}
	if m := mesh.Tube([]geom.Vec3{{}, {}}, 5, 12); len(m.Triangles) != 0 {
		t.Error("a point has a tube")
	}
}
