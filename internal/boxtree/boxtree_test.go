package boxtree_test

import (
	"math"
	"slices"
	"testing"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/boxtree"
	_ "github.com/fabkit/fabkit/internal/testkit" // seeds rapid
	"pgregory.net/rapid"
)

// Whole coordinates make boxes that touch, repeat and have no thickness.
var (
	points = rapid.Custom(func(t *rapid.T) geom.Vec3 {
		xyz := rapid.SliceOfN(rapid.IntRange(-20, 20), 3, 3).Draw(t, "xyz")
		return geom.Vec3{X: float64(xyz[0]), Y: float64(xyz[1]), Z: float64(xyz[2])}
	})
	boxes = rapid.Custom(func(t *rapid.T) geom.Box3 {
		corner := points.Draw(t, "corner")
		return geom.EmptyBox3().Extend(corner).Extend(corner.Add(points.Draw(t, "size").Scale(0.25)))
	})
	boxLists = rapid.Custom(func(t *rapid.T) []geom.Box3 {
		count := rapid.IntRange(0, 120).Draw(t, "count")
		return rapid.SliceOfN(boxes, count, count).Draw(t, "boxes")
	})
)

func TestSearchFindsWhatAScanFinds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		all, query := boxLists.Draw(t, "all"), boxes.Draw(t, "query").Grow(5)
		var want, got []int
		bounds := geom.EmptyBox3()
		for i, box := range all {
			bounds = bounds.Union(box)
			if box.Overlaps(query) {
				want = append(want, i)
			}
		}
		tree := boxtree.New(all)
		overlaps := func(b *geom.Box3) bool { return b.Overlaps(query) }
		finished := tree.Search(overlaps, func(i int) bool {
			got = append(got, i)
			return true
		})
		slices.Sort(got)
		if !finished || !slices.Equal(got, want) || tree.Bounds() != bounds {
			t.Fatalf("found %v in %v, want %v in %v", got, tree.Bounds(), want, bounds)
		}

		calls := 0
		finished = tree.Search(overlaps, func(int) bool {
			calls++
			return false
		})
		if calls != min(len(want), 1) || finished != (calls == 0) {
			t.Fatalf("a search told to stop made %d calls and gave %v", calls, finished)
		}
	})
}

func TestNearestFindsWhatAScanFinds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		all, p := boxLists.Draw(t, "all"), points.Draw(t, "p")
		want, got := math.Inf(1), math.Inf(1)
		for _, box := range all {
			want = min(want, box.Max.Distance(p))
		}
		tried := map[int]bool{}
		boxtree.New(all).Nearest(p, func(i int) float64 {
			if tried[i] {
				t.Fatalf("box %d was tried twice", i)
			}
			tried[i], got = true, min(got, all[i].Max.Distance(p))
			return got
		})
		if got != want {
			t.Fatalf("the nearest corner is at %g, want %g", got, want)
		}
	})
}

func TestSearchesLookAtFewBoxes(t *testing.T) {
	const side = 128
	tree := boxtree.NewFlat(side*side, func(i int) geom.Box2 {
		corner := geom.Vec2{X: float64(i % side), Y: float64(i / side)}
		return geom.Box2{Min: corner, Max: corner}.Grow(0.25)
	})
	rapid.Check(t, func(t *rapid.T) {
		cell := rapid.IntRange(0, side*side-1).Draw(t, "cell")
		p := geom.Vec2{X: float64(cell % side), Y: float64(cell / side)}
		var found []int
		tree.Steps = 0
		tree.Overlapping(geom.Box2{Min: p, Max: p}, func(i int) bool {
			found = append(found, i)
			return true
		})
		tree.Nearest(p.WithZ(0), func(i int) float64 {
			found = append(found, i)
			return 0.5
		})
		if !slices.Equal(found, []int{cell, cell}) || tree.Steps > 60 {
			t.Fatalf("found %v in %d steps", found, tree.Steps)
		}
	})
}

func TestAreaHoldsWhatItsPolygonsWindRound(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		corners := rapid.Map(points, geom.Vec3.XY)
		polygons := rapid.SliceOfN(rapid.SliceOfN(corners, 3, 12), 1, 4).Draw(t, "polygons")
		// Only an upright side between whole coordinates can pass through this point.
		p := corners.Draw(t, "p").Add(geom.Vec2{X: float64(rapid.IntRange(0, 1).Draw(t, "aside")) / math.E, Y: 1 / math.Pi})
		turn := 0.0
		for _, polygon := range polygons {
			for i, corner := range polygon {
				a, b := corner.Sub(p), polygon[(i+1)%len(polygon)].Sub(p)
				if a.Cross(b) == 0 && a.Dot(b) < 0 {
					t.Skip("the point is on an upright side")
				}
				turn += math.Atan2(a.Cross(b), a.Dot(b))
			}
		}
		if got := boxtree.NewArea(polygons...).Contains(p); got != (math.Abs(turn) > math.Pi) {
			t.Fatalf("Contains is %v, but the sides turn by %g about the point", got, turn)
		}
	})
}
