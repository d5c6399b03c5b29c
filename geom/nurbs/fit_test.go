package nurbs_test

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/nurbs"
)

func helix(t float64) geom.Vec3 { return geom.Vec3{X: math.Cos(t), Y: math.Sin(t), Z: t / 5} }

// distanceToCurve follows a curve from t to the foot of p.
func distanceToCurve(c *nurbs.Curve, p geom.Vec3, t float64) float64 {
	least := math.Inf(1)
	for range 5 {
		at, d := c.Eval(t)
		least = min(least, at.Distance(p))
		t += p.Sub(at).Dot(d) / d.Dot(d)
	}
	return least
}

// checkDeviation compares what a fit claims with what far more samples find.
func checkDeviation(t *testing.T, claimed, found, tolerance float64) {
	t.Helper()
	if !(found <= tolerance && claimed <= tolerance && found <= 1.4*claimed+1e-12) {
		t.Errorf("the fit is %g off and claims %g, with a tolerance of %g", found, claimed, tolerance)
	}
}

func TestFittedCurvesKeepTheirTolerance(t *testing.T) {
	for name, c := range map[string]struct {
		point  func(float64) geom.Vec3
		breaks []float64
		most   int // control points at the finest tolerance
	}{
		"line":   {func(t float64) geom.Vec3 { return geom.Vec3{X: t, Y: 2 * t} }, []float64{-1, 4}, 4},
		"helix":  {helix, []float64{0, 8 * math.Pi}, 600},
		"corner": {func(t float64) geom.Vec3 { return geom.Vec3{X: t, Y: math.Abs(t - 0.3)} }, []float64{0, 0.3, 1}, 7},
		"bump": {func(t float64) geom.Vec3 { // so narrow that only its breaks give it away
			return geom.Vec3{X: t, Y: 0.01 * math.Pow(max(0, 1-math.Pow((t-0.41)/0.01, 2)), 3)}
		}, []float64{0, 0.4, 0.42, 1}, 200},
	} {
		t.Run(name, func(t *testing.T) {
			from, to := c.breaks[0], c.breaks[len(c.breaks)-1]
			for _, tolerance := range []float64{1e-3, 1e-5, 1e-7} {
				fit, deviation, err := nurbs.FitCurve(c.point, c.breaks, tolerance)
				if err != nil {
					t.Fatal(err)
				}
				found := 0.0
				for i := range 5001 {
					at := from + (to-from)*float64(i)/5000
					found = max(found, distanceToCurve(fit, c.point(at), at))
				}
				checkDeviation(t, deviation, found, tolerance)
				near(t, "start", fit.Point(from), c.point(from), 1e-14)
				near(t, "end", fit.Point(to), c.point(to), 1e-14)
				if n := fit.Basis().Len(); n > c.most {
					t.Errorf("%d control points, want at most %d", n, c.most)
				}
			}
		})
	}
}

func TestAFitOwnsUpToAJump(t *testing.T) {
	stair := func(t float64) geom.Vec3 { return geom.Vec3{X: t, Y: math.Floor(t + 0.63)} }
	_, deviation, err := nurbs.FitCurve(stair, []float64{0, 1}, 1e-6)
	if err != nil || deviation < 1e-3 {
		t.Errorf("deviation %g, error %v", deviation, err)
	}
}

// farthest samples a surface over the unit square, and returns the largest distance.
func farthest(s *nurbs.Surface, distance func(geom.Vec3) float64) (found float64) {
	const steps = 97
	for i := range steps + 1 {
		for j := range steps + 1 {
			found = max(found, math.Abs(distance(s.Point(float64(i)/steps, float64(j)/steps))))
		}
	}
	return found
}

// pipe is a part of the torus of the radii 3 and 1.
func pipe(u, v float64) (p, dv geom.Vec3) {
	out := geom.Vec3{X: math.Cos(4 * u), Y: math.Sin(4 * u)}
	sin, cos := math.Sincos(3 * v)
	return out.Scale(3 + cos).Add(geom.Vec3{Z: sin}), out.Scale(-3 * sin).Add(geom.Vec3{Z: 3 * cos})
}

func onPipe(u, v float64) geom.Vec3 {
	p, _ := pipe(u, v)
	return p
}

func offPipe(p geom.Vec3) float64 { return math.Hypot(math.Hypot(p.X, p.Y)-3, p.Z) - 1 }

func TestFittedSurfacesKeepTheirTolerance(t *testing.T) {
	unit := []float64{0, 1}
	for _, tolerance := range []float64{1e-3, 1e-6} {
		general, deviation, err := nurbs.FitSurface(onPipe, unit, unit, tolerance)
		if err != nil {
			t.Fatal(err)
		}
		checkDeviation(t, deviation, farthest(general, offPipe), tolerance)
		near(t, "corner", general.Point(1, 1), onPipe(1, 1), 1e-13)

		arcs, deviation, err := nurbs.FitArcs(pipe, unit, []float64{0, 0.5, 1}, tolerance)
		if err != nil {
			t.Fatal(err)
		}
		checkDeviation(t, deviation, farthest(arcs, offPipe), tolerance)
		near(t, "corner of the arcs", arcs.Point(1, 1), onPipe(1, 1), 1e-13)
		if _, across := arcs.Bases(); across.Degree != 2 || across.Len() != 5 {
			t.Errorf("two arcs have the basis %v", across)
		}
	}
}

func TestASurfaceIsOnlyRefinedWhereItBends(t *testing.T) {
	wave := func(u, v float64) geom.Vec3 { return geom.Vec3{X: u, Y: v, Z: math.Sin(9 * v)} }
	fit, _, err := nurbs.FitSurface(wave, []float64{0, 1}, []float64{0, 1}, 1e-6)
	if err != nil {
		t.Fatal(err)
	}
	if straight, _ := fit.Bases(); straight.Len() != 4 {
		t.Errorf("the straight direction has %d control points", straight.Len())
	}
}

func TestBadFitsAreRefused(t *testing.T) {
	unit := []float64{0, 1}
	for name, c := range map[string]struct {
		breaks           []float64
		tolerance, scale float64
	}{
		"no breaks":         {nil, 1, 1},
		"falling breaks":    {[]float64{1, 0}, 1, 1},
		"no range":          {[]float64{1, 1}, 1, 1},
		"endless range":     {[]float64{0, math.Inf(1)}, 1, 1},
		"no tolerance":      {unit, 0, 1},
		"points not finite": {unit, 1, math.NaN()},
	} {
		point := func(u, v float64) geom.Vec3 { return onPipe(u, v).Scale(c.scale) }
		_, _, curveErr := nurbs.FitCurve(func(t float64) geom.Vec3 { return point(t, t) }, c.breaks, c.tolerance)
		_, _, surfaceErr := nurbs.FitSurface(point, unit, c.breaks, c.tolerance)
		_, _, arcsErr := nurbs.FitArcs(func(u, v float64) (p, dv geom.Vec3) {
			_, dv = pipe(u, v)
			return point(u, v), dv
		}, c.breaks, []float64{0, 0.5, 1}, c.tolerance)
		if curveErr == nil || surfaceErr == nil || arcsErr == nil {
			t.Errorf("%s: the errors are %v, %v and %v", name, curveErr, surfaceErr, arcsErr)
		}
	}
}

func TestASegmentIsPartOfItsSpline(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		u, s := drawBasis(t)
		v, w := drawBasis(t)
		points, weights := drawNet(t, u.Len()*v.Len())
		surface := must(nurbs.NewSurface(u, v, points, weights))
		before, after := rapid.Float64Range(0.01, 0.09).Draw(t, "before"), rapid.Float64Range(0.01, 0.09).Draw(t, "after")
		patch := must(surface.Segment(s-before, s+after, w-after, w+before))
		near(t, "point of the patch", patch.Point(s, w), surface.Point(s, w), 1e-9)
		corners, _ := patch.ControlPoints()
		near(t, "first control point", corners[0], surface.Point(s-before, w-after), 1e-9)
	})
}

func TestASegmentCrossesSeamsAndEnds(t *testing.T) {
	points := []geom.Vec3{{X: 1}, {Y: 1}, {X: -1, Z: 1}, {Y: -1}, {X: 1}, {Y: 1}}
	for _, periodic := range []bool{true, false} {
		curve := must(nurbs.NewCurve(nurbs.Basis{Degree: 2, Knots: []float64{-2, -1, 0, 1, 2, 3, 4, 5, 6}, Periodic: periodic}, points, nil))
		part := must(curve.Segment(-1.5, 5.25))
		for at := -1.5; at <= 5.25; at += 0.125 {
			near(t, "point", part.Point(at), curve.Point(at), 1e-12)
		}
		if _, err := curve.Segment(2, 1); err == nil {
			t.Error("a segment may run backwards")
		}
	}
}
