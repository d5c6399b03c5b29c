package planar

import (
	"slices"
	"testing"

	"github.com/fabkit/fabkit/geom"
	_ "github.com/fabkit/fabkit/internal/testkit" // seeds the property tests
	"pgregory.net/rapid"
)

func TestAHullIsMadeOfThePointsAndHasThemOnItsLeft(t *testing.T) {
	onGrid := rapid.Custom(func(t *rapid.T) geom.Vec2 {
		return geom.Vec2{X: float64(rapid.IntRange(0, 9).Draw(t, "x")), Y: float64(rapid.IntRange(0, 9).Draw(t, "y"))}
	})
	rapid.Check(t, func(t *rapid.T) {
		points := append(rapid.SliceOf(onGrid).Draw(t, "points"), Corners(geom.Box2{Max: geom.Vec2{X: 1, Y: 1}})...)
		hull := Polygon(ConvexHull(points))
		if hull.Area() < 1 {
			t.Fatalf("the hull %v is smaller than the square within it", hull)
		}
		for side := range hull.Edges() {
			isOnTheRight := func(p geom.Vec2) bool { return side.To.Sub(side.From).Cross(p.Sub(side.From)) < 0 }
			if !slices.Contains(points, side.From) || slices.ContainsFunc(points, isOnTheRight) {
				t.Fatalf("%v is no side of the hull", side)
			}
		}
	})
}
