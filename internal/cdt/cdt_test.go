package cdt

import (
	"cmp"
	"errors"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	_ "github.com/fabkit/fabkit/internal/testkit" // seeds rapid
	"pgregory.net/rapid"
)

// On a small grid, points repeat and lie on common lines and circles. A step
// that is no power of two makes them do so only nearly.
func drawPoints(t *rapid.T, fewest, most int) []geom.Vec2 {
	step := rapid.SampledFrom([]float64{1, 0.1, 1e-7 / 3, 1e9 / 7}).Draw(t, "step")
	cells := rapid.SampledFrom([]int{3, 12, 1000}).Draw(t, "cells")
	points := make([]geom.Vec2, rapid.IntRange(fewest, most).Draw(t, "count"))
	for i := range points {
		x, y := rapid.IntRange(0, cells).Draw(t, "x"), rapid.IntRange(0, cells).Draw(t, "y")
		points[i] = geom.Vec2{X: step * float64(x), Y: step * float64(y)}
	}
	return points
}

// loop joins the first count points.
func loop(count int) []Segment {
	segments := make([]Segment, count)
	for i := range segments {
		segments[i] = Segment{int32(i), int32((i + 1) % count), Winding{Outlines: 1}}
	}
	return segments
}

func wound(w Winding) bool { return w.Outlines != 0 }

// drawn returns a loop that may cross itself, with loose points, and its triangulation.
func drawn(t *rapid.T) (outline []geom.Vec2, mesh *Triangulation) {
	points := drawPoints(t, 3, 40)
	count := rapid.IntRange(3, min(len(points), 14)).Draw(t, "corners")
	mesh = new(Triangulation)
	if err := mesh.Build(points, loop(count), 0, 1000, wound); err != nil {
		t.Fatal(err)
	}
	return points[:count], mesh
}

func (t *Triangulation) area() (sum float64) {
	for c := range t.Triangles {
		sum += orient(t.Points[c[0]], t.Points[c[1]], t.Points[c[2]]) / 2
	}
	return sum
}

// areaTolerance is far below the area of a cell of the grid.
func areaTolerance(t *Triangulation) float64 {
	corner := t.Points[t.corner+2]
	return 1e-13 * corner.Dot(corner)
}

// checkMesh holds that the triangles tile the rectangle, and that the region
// ends only at segments.
func checkMesh(t *rapid.T, mesh *Triangulation) {
	rim := 0
	for i, h := range mesh.edges {
		e := Edge(i)
		switch {
		case h.next == none:
			rim++
		case mesh.next(mesh.prev(e)) != e || mesh.from(h.next) != mesh.to(e):
			t.Fatalf("edge %d is in no triangle", e)
		case mesh.sideOf(e, mesh.Points[mesh.apex(e)]) <= 0:
			t.Fatalf("triangle %v is flat or turned over", mesh.corners(e))
		case h.inside != mesh.edges[h.next].inside || !h.fixed && h.inside != mesh.edges[e.Twin()].inside:
			t.Fatalf("the region ends at edge %d, which is no segment", e)
		}
	}
	if rim != 4 {
		t.Fatalf("%d edges have no triangle", rim)
	}
}

// checkDelaunay asks from both sides of each edge, since rounding may leave one in doubt.
func checkDelaunay(t *rapid.T, mesh *Triangulation) {
	holdsNeighbour := func(e Edge) bool {
		p := mesh.Points
		return inCircle(p[mesh.from(e)], p[mesh.to(e)], p[mesh.apex(e)], p[mesh.apex(e.Twin())])
	}
	for i, h := range mesh.edges {
		if e := Edge(i); !h.fixed && holdsNeighbour(e) && holdsNeighbour(e.Twin()) {
			t.Fatalf("the circle of triangle %v holds its neighbour", mesh.corners(e))
		}
	}
}

func TestBuildGivesADelaunayTiling(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		_, mesh := drawn(t)
		checkMesh(t, mesh)
		checkDelaunay(t, mesh)
	})
}

// The signed area of a loop counts each place as often as the loop winds round it.
func TestWindingsAddUpToTheSignedArea(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		outline := drawPoints(t, 3, 12)
		var got, want float64
		for i, p := range outline {
			want += p.Cross(outline[(i+1)%len(outline)]) / 2
		}
		var mesh Triangulation
		for winding := int32(-6); winding <= 6; winding++ {
			if err := mesh.Build(outline, loop(len(outline)), 0, 1000, func(w Winding) bool { return w.Outlines == winding }); err != nil {
				t.Fatal(err)
			}
			got += float64(winding) * mesh.area()
		}
		if math.Abs(got-want) > areaTolerance(&mesh) {
			t.Fatalf("area %g, want %g", got, want)
		}
	})
}

func TestBoundaryEnclosesTheTriangles(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		_, mesh := drawn(t)
		enclosed := 0.0
		for from, to := range mesh.Boundary {
			enclosed += mesh.Points[from].Cross(mesh.Points[to]) / 2
		}
		if math.Abs(enclosed-mesh.area()) > areaTolerance(mesh) {
			t.Fatalf("the boundary encloses %g, the triangles cover %g", enclosed, mesh.area())
		}
	})
}

func TestBuildDoesNotDependOnEarlierUse(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		outline, used := drawn(t)
		fresh := new(Triangulation)
		for _, mesh := range []*Triangulation{used, fresh} {
			if err := mesh.Build(outline, loop(len(outline)), 0, 1000, wound); err != nil {
				t.Fatal(err)
			}
		}
		if !slices.Equal(slices.Collect(used.Triangles), slices.Collect(fresh.Triangles)) {
			t.Fatal("the triangles differ")
		}
	})
}

func TestRefineAndImproveKeepTheRegion(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		_, mesh := drawn(t)
		area, points := mesh.area(), len(mesh.Points)
		everySide := func([3]int32) [3]float64 { return [3]float64{2, 3, 4} }
		for range 3 {
			mesh.Refine(everySide, func(geom.Vec2) bool {
				points++
				return true
			})
		}
		checkMesh(t, mesh)
		checkDelaunay(t, mesh)

		size := func(c [3]int32) float64 {
			return orient(mesh.Points[c[0]], mesh.Points[c[1]], mesh.Points[c[2]]) / area
		}
		before := mesh.Improve(size, 1)
		checkMesh(t, mesh)
		if after := mesh.Improve(size, 1); after < before-1e-9 {
			t.Fatalf("the lowest merit fell from %g to %g", before, after)
		}
		if len(mesh.Points) != points || math.Abs(mesh.area()-area) > areaTolerance(mesh) {
			t.Fatalf("%d points and area %g, want %d and %g", len(mesh.Points), mesh.area(), points, area)
		}
	})
}

func TestPredicatesAgreeWithExactArithmetic(t *testing.T) {
	minus := func(a, b float64) *big.Rat {
		return new(big.Rat).Sub(new(big.Rat).SetFloat64(a), new(big.Rat).SetFloat64(b))
	}
	times := func(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }
	twiceArea := func(a, b, c geom.Vec2) *big.Rat {
		return new(big.Rat).Sub(times(minus(a.X, c.X), minus(b.Y, c.Y)), times(minus(a.Y, c.Y), minus(b.X, c.X)))
	}
	rapid.Check(t, func(t *rapid.T) {
		p := drawPoints(t, 4, 4)
		if got, want := cmp.Compare(orient(p[0], p[1], p[2]), 0), twiceArea(p[0], p[1], p[2]).Sign(); got != want {
			t.Fatalf("orient has sign %d, want %d", got, want)
		}
		det := new(big.Rat)
		for i := range 3 {
			x, y := minus(p[i].X, p[3].X), minus(p[i].Y, p[3].Y)
			square := new(big.Rat).Add(times(x, x), times(y, y))
			det.Add(det, times(square, twiceArea(p[(i+1)%3], p[(i+2)%3], p[3])))
		}
		// On a grid, a point that is not nearly on the circle is well clear of it.
		size, _ := det.Float64()
		clearlyInside := size > 1e-13*math.Pow(p[0].Distance(p[3])+p[1].Distance(p[3])+p[2].Distance(p[3]), 4)
		if got := inCircle(p[0], p[1], p[2], p[3]); got && det.Sign() <= 0 || !got && clearlyInside {
			t.Fatalf("inCircle is %v for the determinant %g", got, size)
		}
	})
}

func TestBuildRefusesBadInput(t *testing.T) {
	var mesh Triangulation
	for _, x := range []float64{math.NaN(), math.Inf(1), 2 * MaxCoordinate} {
		if err := mesh.Build([]geom.Vec2{{}, {X: x}, {Y: 1}}, loop(3), 0, 0, wound); err == nil {
			t.Errorf("the coordinate %g was accepted", x)
		}
	}
	bowTie := []geom.Vec2{{}, {X: 1, Y: 1}, {X: 1}, {Y: 1}}
	if err := mesh.Build(bowTie, loop(4), 0, 0, wound); !errors.Is(err, fabkit.ErrLimit) {
		t.Errorf("a crossing too many gave %v", err)
	}
}
