package carve

import (
	"context"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
	_ "github.com/fabkit/fabkit/internal/testkit" // seeds the properties
	"github.com/fabkit/fabkit/internal/work"
)

const plenty = 2_000_000

func rectangle(x0, y0, x1, y1 float64) []geom.Vec2 {
	return []geom.Vec2{{X: x0, Y: y0}, {X: x1, Y: y0}, {X: x1, Y: y1}, {X: x0, Y: y1}}
}

func regular(centre geom.Vec2, radius float64, sides int, turn float64) (points []geom.Vec2) {
	for i := range sides {
		points = append(points, centre.Add(geom.Direction(turn*float64(i)/float64(sides)).Scale(radius)))
	}
	return points
}

func volumeOf(t *rapid.T, c *Carver) (*mesh.Mesh, float64) {
	m, ok := c.Mesh()
	if !ok {
		t.Fatal("the budget ran out")
	}
	if len(m.Triangles) > 0 && !m.IsClosed() {
		t.Fatal("the mesh is open")
	}
	return m, m.Measure().Volume
}

// Boxes on a grid share faces, edges and corners in every way, and what they leave can be counted.
func TestBoxesLeaveTheirCells(t *testing.T) {
	const size = 6
	rapid.Check(t, func(t *rapid.T) {
		c := New([][]geom.Vec2{rectangle(0, 0, size, size)}, 0, size, plenty)
		gone := map[[3]int]bool{}
		for range rapid.IntRange(0, 50).Draw(t, "cuts") {
			var low, high [3]int
			for axis := range low {
				low[axis] = rapid.IntRange(-1, size-1).Draw(t, "low")
				high[axis] = low[axis] + rapid.IntRange(1, 3).Draw(t, "size")
			}
			corner := func(at [3]int) geom.Vec3 { return geom.Vec3{X: float64(at[0]), Y: float64(at[1]), Z: float64(at[2])} }
			box := geom.Box3{Min: corner(low), Max: corner(high)}
			if halves := Box(geom.IdentityFrame(), box); rapid.Bool().Draw(t, "prism") {
				c.CutInside(geom.IdentityFrame(), rectangle(box.Min.X, box.Min.Y, box.Max.X, box.Max.Y), halves[4:]...)
			} else {
				c.CutConvex(halves...)
			}
			for i := range size * size * size {
				if cell := [3]int{i % size, i / size % size, i / size / size}; box.Contains(corner(cell).Add(geom.Vec3{X: 0.5, Y: 0.5, Z: 0.5})) {
					gone[cell] = true
				}
			}
		}
		if _, got := volumeOf(t, c); math.Abs(got-float64(size*size*size-len(gone))) > 1e-6 {
			t.Fatalf("the volume is %g, and %d cells are gone", got, len(gone))
		}
	})
}

func TestInsideAndOutsideMakeTheWhole(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		number := func(low, high int) float64 { return float64(rapid.IntRange(low, high).Draw(t, "number")) }
		frame := geom.Frame{
			Origin: geom.Vec3{X: number(0, 100), Y: number(0, 40), Z: number(0, 30)},
			Axes:   geom.RotationX(15 * number(0, 23)).Mul(geom.RotationY(7.5 * number(0, 47))),
		}
		star := regular(geom.Vec2{}, 1, rapid.IntRange(3, 12).Draw(t, "corners"), 360)
		for i := range star {
			star[i] = star[i].Scale(number(5, 40))
		}
		section := [][]geom.Vec2{rectangle(0, 0, 40, 30), rectangle(5, 25, 35, 5)}
		in, out := New(section, 0, 100, plenty), New(section, 0, 100, plenty)
		in.CutInside(frame, star)
		out.CutOutside(frame, [][]geom.Vec2{star})
		_, a := volumeOf(t, in)
		_, b := volumeOf(t, out)
		if whole := 100.0 * (40*30 - 30*20); math.Abs(a+b-whole) > 1e-4*whole {
			t.Fatalf("%g and %g do not make %g", a, b, whole)
		}
	})
}

func TestTunnelsMatchCarving(t *testing.T) {
	sections := [][][]geom.Vec2{
		{rectangle(-30, -30, 30, 30), rectangle(-25, 25, 25, -25)},
		{regular(geom.Vec2{}, 30, 24, 360), regular(geom.Vec2{}, 25, 24, -360)},
	}
	tunnelled := 0
	rapid.Check(t, func(t *rapid.T) {
		number := func(low, high int) float64 { return float64(rapid.IntRange(low, high).Draw(t, "number")) }
		section := rapid.SampledFrom(sections).Draw(t, "section")
		fast, slow := New(section, 0, 500, plenty), New(section, 0, 500, plenty)
		for i := range minBores {
			frame := geom.Frame{Axes: geom.RotationX(7.5 * number(0, 47))}
			if rapid.Bool().Draw(t, "mirrored") {
				frame.Axes.Y = frame.Axes.Y.Neg()
			}
			points := regular(geom.Vec2{X: 16*float64(i) + number(0, 6), Y: 5 * number(0, 6)}, number(2, 7), 4*int(number(1, 2)), 360)
			zone := []Half{Behind(frame.Axes.Z.Scale(rapid.SampledFrom([]float64{-50, 0, 25, 27}).Draw(t, "floor")), frame.Axes.Z.Neg())}
			fast.CutInside(frame, points, zone...)
			slow.cutPrism(frame, points, zone)
		}
		bores := slices.Clone(fast.bores)
		a, got := volumeOf(t, fast)
		b, want := volumeOf(t, slow)
		if math.Abs(got-want) > 1e-5*want || math.Abs(a.Measure().Area-b.Measure().Area) > 1e-4*b.Measure().Area {
			t.Fatalf("with tunnels %+v, carved %+v", a.Measure(), b.Measure())
		}
		tunnelled += len(slices.DeleteFunc(bores, func(b *bore) bool { return b.carved }))
	})
	if tunnelled == 0 {
		t.Error("no bore became a tunnel")
	}
}

// Pockets from either side of a plate, with or without a smaller hole in them, take the volume of their prisms.
func TestBlindAndSteppedBores(t *testing.T) {
	const thickness, sides = 10, 8
	areaOf := func(radius float64) float64 { return sides * radius * radius * math.Sin(2*math.Pi/sides) / 2 }
	rapid.Check(t, func(t *rapid.T) {
		number := func(low, high int) float64 { return float64(rapid.IntRange(low, high).Draw(t, "number")) }
		c := New([][]geom.Vec2{rectangle(0, 0, 40, thickness)}, 0, 1000, plenty)
		want := 1000.0 * 40 * thickness
		for i := range minBores {
			frame := geom.IdentityFrame()
			frame.Origin = geom.Vec3{X: 20 + 30*float64(i), Y: 20}
			if rapid.Bool().Draw(t, "from above") {
				frame.Origin.Z, frame.Axes.Z.Z = thickness, -1
			}
			drill := func(centre geom.Vec2, radius, depth float64) {
				c.CutInside(frame, regular(centre, radius, sides, 360), Behind(frame.Apply(geom.Vec3{Z: depth}), frame.Axes.Z))
			}
			radius, depth := number(7, 12), number(1, thickness-1)
			drill(geom.Vec2{}, radius, depth)
			want -= areaOf(radius) * depth
			if innerRadius, innerDepth := number(0, 4), number(1, thickness+2); innerRadius > 0 {
				drill(geom.Vec2{X: number(-2, 2)}, innerRadius, innerDepth)
				want -= areaOf(innerRadius) * max(0, min(innerDepth, thickness)-depth)
			}
		}
		bores := slices.Clone(c.bores)
		if _, got := volumeOf(t, c); math.Abs(got-want) > 1e-3 {
			t.Fatalf("the volume is %g, want %g", got, want)
		}
		if !slices.ContainsFunc(bores, func(b *bore) bool { return !b.carved }) {
			t.Fatal("no bore became a tunnel")
		}
	})
}

// The order of the cuts does not matter, nor does making one twice.
func TestCutsCommuteAndRepeat(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		number := func(low, high int) float64 { return float64(rapid.IntRange(low, high).Draw(t, "number")) }
		frames := make([]geom.Frame, rapid.IntRange(1, 4).Draw(t, "cuts"))
		for i := range frames {
			frames[i].Origin = geom.Vec3{X: number(0, 60), Y: number(0, 40), Z: number(0, 30)}
			frames[i].Axes = geom.RotationX(15 * number(0, 23)).Mul(geom.RotationY(15 * number(0, 23)))
		}
		volumeAfter := func(frames []geom.Frame) float64 {
			c := New([][]geom.Vec2{rectangle(0, 0, 40, 30)}, 0, 60, plenty)
			for _, f := range frames {
				c.CutInside(f, regular(geom.Vec2{}, 9, 5, 360))
			}
			_, volume := volumeOf(t, c)
			return volume
		}
		once := volumeAfter(frames)
		again := volumeAfter(rapid.Permutation(append(frames, frames[0])).Draw(t, "order"))
		if fewer := volumeAfter(frames[1:]); math.Abs(once-again) > 1 || once > fewer+1 {
			t.Fatalf("the cuts leave %g, in another order %g, and without the first %g", once, again, fewer)
		}
	})
}

func TestGivesUp(t *testing.T) {
	drilled := func(maxPolygons int, job *work.Budget) bool {
		c := New([][]geom.Vec2{rectangle(0, 0, 40, 10)}, 0, 1000, maxPolygons)
		c.StopWith(job)
		for i := range 40 {
			c.CutInside(geom.IdentityFrame(), regular(geom.Vec2{X: 20 + 20*float64(i), Y: 20}, 5, 16, 360))
		}
		_, ok := c.Mesh()
		return ok
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if !drilled(1000, nil) || drilled(500, nil) || drilled(1000, work.NewBudget(ended, 1, 1)) {
		t.Error("640 sides must fit in 1000 polygons, but not in 500, nor in a context that has ended")
	}
}
