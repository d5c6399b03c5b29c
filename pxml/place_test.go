package pxml_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/pxml"
)

// barOf takes BendY and L of each segment.
func barOf(pieces int, values ...float64) pxml.Bar {
	b := pxml.Bar{PieceCount: pxml.IntOf(pieces), Diameter: 10}
	for g := range slices.Chunk(values, 2) {
		b.Segments = append(b.Segments, pxml.Segment{BendY: g[0], L: g[1]})
	}
	return b
}

func regionOf(ref, intervals int, pitch float64, begin, end bool) pxml.Region {
	return pxml.Region{RefIndex: pxml.IntOf(ref), IntervalCount: pxml.IntOf(intervals), Pitch: pitch, IncludeBegin: begin, IncludeEnd: end}
}

func allocOf(regions ...pxml.Region) pxml.Alloc {
	return pxml.Alloc{Type: pxml.AllocBar, Regions: regions}
}

func layoutOf(t *testing.T, steel pxml.Steel) *pxml.Layout {
	t.Helper()
	layout, err := (&pxml.Slab{X: 9e9, Steels: []pxml.Steel{steel}}).Layout(fabkit.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	return layout
}

// expectPlaces checks where the pieces of one bar or girder take a point.
func expectPlaces(t *testing.T, what string, pieces []pxml.Placement, index int, local geom.Vec3, xyz ...float64) {
	t.Helper()
	var got, want []geom.Vec3
	for _, p := range pieces {
		if p.Index == index {
			got = append(got, p.Frame.Apply(local))
		}
	}
	for p := range slices.Chunk(xyz, 3) {
		want = append(want, geom.Vec3{X: p[0], Y: p[1], Z: p[2]})
	}
	if !slices.EqualFunc(got, want, func(a, b geom.Vec3) bool { return a.Distance(b) < 1e-9 }) {
		t.Errorf("%s:\ngot  %v\nwant %v", what, got, want)
	}
}

func TestRegions(t *testing.T) {
	both := []pxml.Alloc{allocOf(regionOf(0, 2, 100, true, true))}
	for name, c := range map[string]struct {
		allocs []pxml.Alloc
		want   []float64 // positions along the pitch
	}{
		"both ends":      {both, []float64{0, 100, 200}},
		"excess":         {[]pxml.Alloc{allocOf(regionOf(0, 3, 100, false, false))}, []float64{100, 200, 0}},
		"missing":        {[]pxml.Alloc{allocOf(regionOf(0, 1, 7, true, true)), allocOf(regionOf(0, math.MaxInt32, -9, false, true))}, []float64{0, 7, -9}},
		"gaps":           {[]pxml.Alloc{allocOf(regionOf(5, 1, 30, true, true), regionOf(0, 2, 100, true, false), pxml.Region{IntervalCount: pxml.IntOf(1), Pitch: 5}, regionOf(0, 0, 9, true, true))}, []float64{30, 130, 235}},
		"an empty one":   {[]pxml.Alloc{allocOf(regionOf(0, 2, 100, true, true), regionOf(0, 0, 9, false, false))}, []float64{0, 100, 0}},
		"for the girder": {[]pxml.Alloc{{Type: pxml.AllocGirder, Regions: both[0].Regions}}, []float64{0, 0, 0}},
	} {
		var xyz []float64
		for _, p := range c.want {
			xyz = append(xyz, 1, 2-p, 3)
		}
		layout := layoutOf(t, pxml.Steel{X: 1, Y: 2, Z: 3, Bars: []pxml.Bar{barOf(3, 0, 500)}, Allocs: c.allocs})
		expectPlaces(t, name, layout.Bars, 0, geom.Vec3{}, xyz...)
	}
}

func TestPitchDirections(t *testing.T) {
	turned, twisted := barOf(2, 0, 500), barOf(2, 0, 500, 90, 100)
	turned.RotZ, twisted.Segments[1].RotX = 90, 90
	layout := layoutOf(t, pxml.Steel{
		Bars: []pxml.Bar{turned, twisted}, Girders: []pxml.Girder{{PieceCount: pxml.IntOf(2), X: 5, AngleToX: 90}},
		Allocs: []pxml.Alloc{allocOf(regionOf(0, 1, 70, true, true)), allocOf(regionOf(1, 1, 70, true, true)),
			{Type: pxml.AllocGirder, Regions: []pxml.Region{regionOf(0, 1, 600, true, true)}}},
	})
	expectPlaces(t, "along y", layout.Bars, 0, geom.Vec3{}, 0, 0, 0, 70, 0, 0)
	expectPlaces(t, "bent flat", layout.Bars, 1, geom.Vec3{}, 0, 0, 0, 0, 0, -70)
	expectPlaces(t, "girder", layout.Girders, 0, geom.Vec3{X: 10}, 5, 10, 0, 605, 10, 0)
}

func TestGuidingBar(t *testing.T) {
	// The guide runs 300 along y and then 200 up. The guided bar lies 20 over it.
	guide, guided := barOf(1, 0, 300, 90, 200), barOf(5, 0, 50)
	guide.RotZ, guide.X, guide.BendingDevice = 90, 7, "80"
	guided.X, guided.Z = 7, 20
	alloc := allocOf(regionOf(1, 4, 150, true, true))
	alloc.GuidingBar = pxml.IntOf(0)
	layout := layoutOf(t, pxml.Steel{Bars: []pxml.Bar{guide, guided}, Allocs: []pxml.Alloc{alloc}})
	expectPlaces(t, "guided", layout.Bars, 1, geom.Vec3{X: 50}, 57, 0, 20, 57, 150, 20, 57, 300, 20, 57, 280, 150, 57, 280, 300)
}

func TestGuidingArcMayLeaveOutItsLengths(t *testing.T) {
	for _, l := range []float64{0, 2000} { // R tan(90/2) is 2000
		guide := pxml.Bar{Diameter: 12, Segments: []pxml.Segment{{RotX: -90, L: l}, {BendY: 90, R: 2000, L: l}}}
		alloc := allocOf(regionOf(1, 3, 1000, true, true))
		alloc.GuidingBar = pxml.IntOf(0)
		layout := layoutOf(t, pxml.Steel{Bars: []pxml.Bar{guide, barOf(4, 90, 200)}, Allocs: []pxml.Alloc{alloc}})
		expectPlaces(t, "guided", layout.Bars, 1, geom.Vec3{}, 0, 0, 0, 1000, 0, 0, 2000, 0, 0, 2000, 1000, 0)
	}
}

func TestSlavesRestOnStraightMasters(t *testing.T) {
	layer := func(kind pxml.ReinforcementType, x, y, rotZ float64) pxml.Bar {
		b := barOf(1, 0, 500)
		b.ReinforcementType, b.X, b.Y, b.RotZ = kind, x, y, rotZ
		return b
	}
	real := layer("2", 300, -50, 90)
	real.ShapeMode = pxml.ShapeRealistic
	layout := layoutOf(t, pxml.Steel{Bars: []pxml.Bar{
		layer("4", 0, 99, 0), layer("1", 0, 0, 0), layer("2", 100, 50, -90), layer("2", 200, -50, 90), layer("2", 900, -50, 90), real, layer("6", 400, -50, 90),
	}})
	for i, want := range []float64{20, 0, 10, 10, 0, 0, 0} {
		if got := layout.Bars[i].Frame.Origin.Z; got != want {
			t.Errorf("bar %d is at z = %v, want %v", i, got, want)
		}
	}
}

func TestSlavesLieInsideStirrups(t *testing.T) {
	// A stirrup of 200 by 100 in the xz plane, with long bars strung along it.
	for device, corner := range map[string]float64{"": 10, "50": 30 - 20/math.Sqrt2} {
		stirrup, long := barOf(1, 0, 200, 90, 100, 90, 200, 90, 100), barOf(5, 0, 900)
		stirrup.ShapeMode, stirrup.BendingDevice = pxml.ShapeSchematic, device
		long.RotZ, long.Y = 90, -20
		alloc := allocOf(regionOf(1, 3, 100, true, true), regionOf(1, 1, 200, false, true))
		alloc.GuidingBar = pxml.IntOf(0)
		layout := layoutOf(t, pxml.Steel{Type: pxml.SteelCage, Bars: []pxml.Bar{stirrup, long}, Allocs: []pxml.Alloc{alloc}})
		expectPlaces(t, "mandrel "+device, layout.Bars, 1, geom.Vec3{},
			10, -20, 10, 100, -20, 10, 200-corner, -20, corner, 200-corner, -20, 100-corner, corner, -20, 100-corner)
	}
}

func TestSlaveLiesInTheBendWhereAStirrupOverlaps(t *testing.T) {
	stirrup, long := barOf(1, 0, 200, 90, 100, 90, 200, 90, 100, 90, 80), barOf(1, 0, 900)
	stirrup.ShapeMode, stirrup.BendingDevice, stirrup.ReinforcementType = pxml.ShapeSchematic, "50", pxml.ReinforcementFirst
	long.RotZ, long.ReinforcementType = 90, pxml.ReinforcementSecond
	corner := 30 - 20/math.Sqrt2
	expectPlaces(t, "long bar", layoutOf(t, pxml.Steel{Bars: []pxml.Bar{stirrup, long}}).Bars, 1, geom.Vec3{}, corner, 0, corner)
}

func TestStirrupsStayOnTheLongBarThatGuidesThem(t *testing.T) {
	stirrup, long := barOf(2, 0, 200, 90, 100), barOf(1, 0, 900)
	stirrup.ReinforcementType, stirrup.X = pxml.ReinforcementFirst, -80
	long.ReinforcementType, long.RotZ = pxml.ReinforcementSecond, 90
	alloc := allocOf(regionOf(0, 1, 400, true, true))
	alloc.GuidingBar = pxml.IntOf(1)
	layout := layoutOf(t, pxml.Steel{Bars: []pxml.Bar{stirrup, long}, Allocs: []pxml.Alloc{alloc}})
	expectPlaces(t, "stirrups", layout.Bars, 0, geom.Vec3{}, -80, 0, 0, -80, 400, 0)
	expectPlaces(t, "long bar", layout.Bars, 1, geom.Vec3{}, 0, 0, 10)
}

func TestLayoutRefusesTooMuch(t *testing.T) {
	// Each of these slaves lies in the box of every master, and meets none.
	master, slave := barOf(5000, 0, 500), barOf(5000, 0, 500)
	master.ReinforcementType, slave.ReinforcementType = "1", "2"
	for name, steel := range map[string]pxml.Steel{
		"a billion bars":    {Bars: []pxml.Bar{barOf(1e9, 0, 500)}, Allocs: []pxml.Alloc{allocOf(regionOf(0, 1e9, 1, true, false))}},
		"a billion girders": {Girders: []pxml.Girder{{PieceCount: pxml.IntOf(1e9)}}},
		"a heap":            {Bars: []pxml.Bar{master, slave}},
	} {
		if _, err := (&pxml.Slab{Steels: []pxml.Steel{steel}}).Layout(fabkit.Limits{}); !errors.Is(err, fabkit.ErrLimit) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
