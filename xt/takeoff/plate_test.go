package takeoff_test

import (
	"math"
	"strings"
	"testing"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/xttest"
	"github.com/fabkit/fabkit/xt/extrude"
	"github.com/fabkit/fabkit/xt/takeoff"
)

func TestKindsAndSizes(t *testing.T) {
	rounded := xttest.Polygon(0, 0, 80, 0, 80, 8, 78, 10, 0, 10)
	rounded.Vertices[2].Bulge = geom.BulgeFromSweep(90)
	coved := xttest.Polygon(0, 0, 80, 0, 80, 40, 50, 40, 40, 50, 40, 70, 0, 70)
	coved.Vertices[3].Bulge = geom.BulgeFromSweep(-90)
	for name, c := range map[string]struct {
		outline geom.Path
		height  float64
		kind    takeoff.Kind
		size    geom.Vec3
		board   bool
		reason  string
	}{
		"on edge":        {xttest.Polygon(0, 0, 18, 0, 18, 560, 0, 560), 720, takeoff.KindPlate, geom.Vec3{X: 720, Y: 560, Z: 18}, true, ""},
		"right triangle": {xttest.Polygon(0, 0, 30, 0, 0, 40), 5, takeoff.KindPlate, geom.Vec3{X: 40, Y: 30, Z: 5}, false, ""},
		"disc":           {geom.Circle(nil, xy(5, 5), 40), 5, takeoff.KindPlate, geom.Vec3{X: 80, Y: 80, Z: 5}, false, ""},
		"with a fillet":  {coved, 5, takeoff.KindPlate, geom.Vec3{X: 80, Y: 70, Z: 5}, false, ""},
		"rounded edge":   {rounded, 300, takeoff.KindMachined, geom.Vec3{X: 300, Y: 80, Z: 10}, true, "it has rounded edges"},
		"bevel":          {xttest.Polygon(0, 0, 80, 0, 80, 9.9, 79.9, 10, 0, 10), 300, takeoff.KindMachined, geom.Vec3{X: 300, Y: 80, Z: 10}, true, "it has chamfers or bevels"},
		"rebate":         {xttest.Polygon(0, 0, 80, 0, 80, 6, 70, 6, 70, 10, 0, 10), 300, takeoff.KindMachined, geom.Vec3{X: 300, Y: 80, Z: 10}, true, "it has pockets or steps"},
		"narrow rail":    {xttest.Polygon(0, 0, 30, 0, 30, 16, 28, 18, 0, 18), 500, takeoff.KindMachined, geom.Vec3{X: 500, Y: 30, Z: 18}, true, "it has chamfers or bevels"},
		"short angle":    {xttest.Polygon(0, 0, 100, 0, 100, 8, 8, 8, 8, 90, 0, 90), 60, takeoff.KindProfile, geom.Vec3{X: 100, Y: 90, Z: 60}, false, "section"},
		"square bar":     {xttest.Polygon(0, 0, 20, 0, 20, 20, 0, 20), 500, takeoff.KindProfile, geom.Vec3{X: 500, Y: 20, Z: 20}, false, "bar"},
	} {
		item := itemOf(t, xttest.Prism(t, extrude.Prism{Outline: c.outline, Height: c.height}).Move(askew))
		size := geom.Vec3{X: item.Length, Y: item.Width, Z: item.Thickness}
		if item.Kind != c.kind || size.Distance(c.size) > 1e-4 || item.Board != c.board || !strings.Contains(item.Reason, c.reason) || len(item.Holes) > 0 {
			t.Errorf("%s: got %+v", name, *item)
		}
	}
}

func TestAPlateInPiecesIsRefused(t *testing.T) {
	cut := extrude.Prism{Outline: xttest.Polygon(0, 0, 100, 0, 100, 50, 0, 50), Holes: []geom.Path{xttest.Polygon(40, -1, 45, -1, 45, 51, 40, 51)}, Height: 5}
	if item := itemOf(t, xttest.Prism(t, cut)); item.Plate != nil || item.Board || item.Reason != "it is in several pieces, or hollow" {
		t.Errorf("got %+v", *item)
	}
}

func TestOtherCurvesStayWithinTheTolerance(t *testing.T) {
	for _, tolerance := range []float64{0.001, 0.01, 0.1} {
		items, findings := billOf(t, xttest.Block(t, "", 200, 100, 5).CutOval(xy(100, 50), 60, 20, 5), takeoff.Options{Tolerance: tolerance})
		plate := items[0].Plate
		if plate == nil || len(findings) != 1 || findings[0].Code != takeoff.CodeApproximated {
			t.Fatalf("got %+v and %v", *items[0], findings)
		}
		worst := 0.0
		for angle := 0.0; angle < 2*math.Pi; angle += 0.002 {
			worst = max(worst, plate.Openings[0].Distance(xy(100+60*math.Cos(angle), 50+20*math.Sin(angle))))
		}
		if worst > tolerance || len(plate.Openings[0].Vertices) > 80 {
			t.Errorf("%d edges stray by %g, with a tolerance of %g", len(plate.Openings[0].Vertices), worst, tolerance)
		}
		near(t, "the stated deviation", plate.Deviation, worst, worst/10)
	}
}

func TestACurveThatIsACircleGivesAHole(t *testing.T) {
	items, findings := billOf(t, xttest.Block(t, "", 200, 100, 5).CutOval(xy(100, 50), 20, 20, 5), takeoff.Options{})
	if got := describe(items[0].Plate.Holes); got != "40 x 5" || len(findings) > 0 {
		t.Errorf("got %s and %v", got, findings)
	}
}
