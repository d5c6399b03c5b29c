package mesh_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
)

type loops = [][]geom.Vec2

func xy(coordinates ...float64) (points []geom.Vec2) {
	for i := 0; i < len(coordinates); i += 2 {
		points = append(points, geom.Vec2{X: coordinates[i], Y: coordinates[i+1]})
	}
	return points
}

func box(x0, y0, x1, y1 float64) []geom.Vec2 { return xy(x0, y0, x1, y0, x1, y1, x0, y1) }

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

// areaOf checks that the triangles face up and fill their boundary.
func areaOf(t *testing.T, tr *mesh.Triangulation) (area float64) {
	t.Helper()
	for _, c := range tr.Triangles {
		a := tr.Points[c[1]].Sub(tr.Points[c[0]]).Cross(tr.Points[c[2]].Sub(tr.Points[c[0]])) / 2
		if a < -1e-12 {
			t.Fatalf("triangle %v has area %v", c, a)
		}
		area += a
	}
	if len(tr.Triangles) > 0 && !tr.Prism(0, 1).IsClosed() {
		t.Fatal("the boundary is not that of the triangles")
	}
	return area
}

func TestTriangulateAreas(t *testing.T) {
	square := loops{box(0, 0, 10, 10)}
	for name, c := range map[string]struct {
		region mesh.Region
		area   float64
	}{
		"nothing":           {mesh.Region{}, 0},
		"one point":         {mesh.Region{Outlines: loops{xy(1, 1, 1, 1)}}, 0},
		"a line":            {mesh.Region{Outlines: loops{xy(0, 0, 1, 1, 2, 2)}}, 0},
		"clockwise":         {mesh.Region{Outlines: loops{box(0, 10, 10, 0)}}, 100},
		"repeats, in line":  {mesh.Region{Outlines: loops{xy(0, 0, 0, 0, 5, 0, 7, 0, 10, 0, 10, 10, 10, 10, 0, 10, 0, 0)}}, 100},
		"spike":             {mesh.Region{Outlines: loops{xy(0, 0, 10, 0, 15, 0, 10, 0, 10, 10, 0, 10)}}, 100},
		"bow tie":           {mesh.Region{Outlines: loops{xy(0, 0, 10, 10, 10, 0, 0, 10)}}, 50},
		"two outlines":      {mesh.Region{Outlines: loops{box(0, 0, 10, 10), box(5, 15, 15, 5)}}, 175},
		"hole":              {mesh.Region{Outlines: square, Holes: loops{box(2, 2, 4, 4)}}, 96},
		"hole twice":        {mesh.Region{Outlines: square, Holes: loops{box(2, 2, 4, 4), box(2, 4, 4, 2)}}, 96},
		"holes overlap":     {mesh.Region{Outlines: square, Holes: loops{box(2, 2, 4, 4), box(3, 3, 5, 5)}}, 93},
		"holes touch":       {mesh.Region{Outlines: square, Holes: loops{box(2, 2, 4, 4), box(4, 4, 6, 6)}}, 92},
		"hole on the rim":   {mesh.Region{Outlines: square, Holes: loops{box(0, 2, 2, 4)}}, 96},
		"hole over the rim": {mesh.Region{Outlines: square, Holes: loops{box(-1, 4, 11, 5)}}, 90},
		"hole outside":      {mesh.Region{Outlines: square, Holes: loops{box(20, 0, 30, 5)}}, 100},
		"hole over all":     {mesh.Region{Outlines: square, Holes: loops{box(-1, -1, 11, 11)}}, 0},
		"lines and points":  {mesh.Region{Outlines: square, Lines: loops{xy(-5, 3, 15, 4)}, Points: xy(5, 5, 10, 5, 50, 50)}, 100},
	} {
		t.Run(name, func(t *testing.T) {
			tr, err := mesh.Triangulate(c.region)
			if err != nil {
				t.Fatal(err)
			}
			near(t, "area", areaOf(t, tr), c.area, 1e-9)
		})
	}
}

func winds(loop []geom.Vec2, p geom.Vec2) bool {
	path := geom.Path{Closed: true}
	for _, q := range loop {
		path.Vertices = append(path.Vertices, geom.Vertex{Point: q})
	}
	return path.Contains(p)
}

// Loops on a coarse grid touch and overlap in every way; turned, they do so only
// within rounding.
func TestTriangulateTangles(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 3000 {
		turn, grid := float64(round%3)*17.3, 3+round%11
		loop := func() (points []geom.Vec2) {
			for range 3 + random.IntN(12) {
				points = append(points, geom.Vec2{X: float64(random.IntN(grid)), Y: float64(random.IntN(grid))}.Rotate(turn))
			}
			return points
		}
		r := mesh.Region{Outlines: loops{loop()}, Holes: loops{loop()}, Lines: loops{loop()}, Points: loop()}
		tr, err := mesh.Triangulate(r)
		if err != nil {
			t.Fatalf("%v: %v", r, err)
		}
		areaOf(t, tr)
		for range 20 {
			p := geom.Vec2{X: random.Float64(), Y: random.Float64()}.Scale(float64(grid)).Rotate(turn)
			covered, want := 0, 0
			for _, c := range tr.Triangles {
				if winds([]geom.Vec2{tr.Points[c[0]], tr.Points[c[1]], tr.Points[c[2]]}, p) {
					covered++
				}
			}
			if winds(r.Outlines[0], p) && !winds(r.Holes[0], p) {
				want = 1
			}
			if covered != want {
				t.Fatalf("%v: %d triangles cover %v, want %d", r, covered, p, want)
			}
		}
	}
}

func TestTriangulateIsDelaunay(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	r := mesh.Region{Outlines: loops{box(0, 0, 1, 1)}}
	for range 300 {
		r.Points = append(r.Points, geom.Vec2{X: random.Float64(), Y: random.Float64()})
	}
	tr, err := mesh.Triangulate(r)
	if err != nil {
		t.Fatal(err)
	}
	if want := 2 + 2*len(r.Points); len(tr.Triangles) != want {
		t.Errorf("%d triangles, want %d", len(tr.Triangles), want)
	}
	for _, c := range tr.Triangles {
		a := tr.Points[c[0]]
		u, v := tr.Points[c[1]].Sub(a), tr.Points[c[2]].Sub(a)
		centre := a.Add(u.Scale(v.Dot(v)).Sub(v.Scale(u.Dot(u))).Left().Scale(0.5 / u.Cross(v)))
		for _, p := range tr.Points {
			if p.Distance(centre) < a.Distance(centre)-1e-9 {
				t.Fatalf("%v is in the circle of %v", p, c)
			}
		}
	}
}

func TestTriangulateRefuses(t *testing.T) {
	for _, x := range []float64{math.NaN(), math.Inf(1), 1e300} {
		if _, err := mesh.Triangulate(mesh.Region{Outlines: loops{box(0, 0, x, 1)}}); err == nil {
			t.Errorf("%v is accepted", x)
		}
	}
	if testing.Short() {
		return
	}
	r := mesh.Region{Outlines: loops{box(0, 0, 1000, 1000)}}
	for i := range 1000 {
		r.Lines = append(r.Lines, xy(0, float64(i), 1000, float64(i)), xy(float64(i), 0, float64(i), 1000))
	}
	if _, err := mesh.Triangulate(r); !errors.Is(err, fabkit.ErrLimit) {
		t.Errorf("a million crossings give %v", err)
	}
}

func FuzzTriangulate(f *testing.F) {
	f.Add([]byte{0, 0, 9, 0, 9, 9, 0, 9}, []byte{1, 1, 12, 3, 4, 4}, 17.0, 1.0)
	f.Fuzz(func(t *testing.T, outline, hole []byte, turn, scale float64) {
		loop := func(data []byte) (points []geom.Vec2) {
			for i := 1; i < min(len(data), 200); i += 2 {
				points = append(points, geom.Vec2{X: float64(data[i-1]), Y: float64(data[i])}.Rotate(turn).Scale(scale))
			}
			return points
		}
		tr, err := mesh.Triangulate(mesh.Region{Outlines: loops{loop(outline)}, Holes: loops{loop(hole)}})
		if errors.Is(err, fabkit.ErrLimit) {
			t.Errorf("200 segments are not too many: %v", err)
		} else if err == nil && len(tr.Triangles) > 0 && !tr.Prism(0, 1).IsClosed() {
			t.Error("not closed")
		}
	})
}

// The shapes are those that make simpler methods quadratic.
func BenchmarkTriangulate(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		var circle, comb []geom.Vec2
		var holes loops
		for i := range n {
			circle = append(circle, geom.Direction(360*float64(i)/float64(n)))
			comb = append(comb, geom.Vec2{X: float64(i), Y: float64(1 + i%2*n)})
			if i%4 == 0 {
				holes = append(holes, box(float64(i+1), 1, float64(i+2), 2))
			}
		}
		for name, r := range map[string]mesh.Region{
			"circle": {Outlines: loops{circle}},
			"comb":   {Outlines: loops{append(comb, xy(float64(n), 0, 0, 0)...)}},
			"holes":  {Outlines: loops{box(0, 0, float64(n), 3)}, Holes: holes},
		} {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				for b.Loop() {
					if _, err := mesh.Triangulate(r); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
