package nurbs_test

import (
	"encoding/json"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/nurbs"
	_ "github.com/fabkit/fabkit/internal/testkit" // seeds rapid
)

// function is the recursive definition of basis function i.
func function(knots []float64, i, degree int, t float64) float64 {
	if degree == 0 {
		if knots[i] <= t && t < knots[i+1] {
			return 1
		}
		return 0
	}
	sum := 0.0
	if width := knots[i+degree] - knots[i]; width > 0 {
		sum += (t - knots[i]) / width * function(knots, i, degree-1, t)
	}
	if width := knots[i+degree+1] - knots[i+1]; width > 0 {
		sum += (knots[i+degree+1] - t) / width * function(knots, i+1, degree-1, t)
	}
	return sum
}

// drawBasis returns a basis with whole knots, and a parameter well inside a span.
func drawBasis(t *rapid.T) (nurbs.Basis, float64) {
	b := nurbs.Basis{Degree: rapid.IntRange(1, 5).Draw(t, "degree")}
	knot := 0.0
	for range 2*b.Degree + rapid.IntRange(2, 6).Draw(t, "extra") {
		knot += float64(rapid.IntRange(0, 2).Draw(t, "step"))
		b.Knots = append(b.Knots, knot)
	}
	lo, hi := b.Range()
	if lo == hi {
		t.Skip("no range")
	}
	return b, float64(rapid.IntRange(int(lo), int(hi)-1).Draw(t, "span")) + rapid.Float64Range(0.1, 0.9).Draw(t, "part")
}

func drawNet(t *rapid.T, count int) (points []geom.Vec3, weights []float64) {
	coordinate := rapid.Float64Range(-1, 1)
	for range count {
		points = append(points, geom.Vec3{X: coordinate.Draw(t, "x"), Y: coordinate.Draw(t, "y"), Z: coordinate.Draw(t, "z")})
	}
	if rapid.Bool().Draw(t, "rational") {
		weights = rapid.SliceOfN(rapid.Float64Range(0.5, 2), count, count).Draw(t, "weights")
	}
	return points, weights
}

func weightedMean(points []geom.Vec3, weights []float64, share func(int) float64) geom.Vec3 {
	var sum geom.Vec3
	total := 0.0
	for i, p := range points {
		w := share(i)
		if weights != nil {
			w *= weights[i]
		}
		sum, total = sum.Add(p.Scale(w)), total+w
	}
	return sum.Scale(1 / total)
}

func difference(f func(float64) geom.Vec3, t float64) geom.Vec3 {
	const h = 1e-5
	return f(t + h).Sub(f(t - h)).Scale(1 / (2 * h))
}

func near(t rapid.TB, what string, got, want geom.Vec3, tolerance float64) {
	t.Helper()
	if !(got.Sub(want).Length() <= tolerance) {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

func inside(t rapid.TB, box geom.Box3, p geom.Vec3) {
	t.Helper()
	grown := box.Extend(p)
	near(t, "lowest corner with the point", grown.Min, box.Min, 1e-14)
	near(t, "highest corner with the point", grown.Max, box.Max, 1e-14)
}

func TestCurveMatchesTheDefinition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		b, at := drawBasis(t)
		points, weights := drawNet(t, b.Len())
		c, err := nurbs.NewCurve(b, points, weights)
		if err != nil {
			t.Fatal(err)
		}
		want := weightedMean(points, weights, func(i int) float64 { return function(b.Knots, i, b.Degree, at) })
		p, d, dd := c.Eval2(at)
		near(t, "Point", c.Point(at), want, 1e-13)
		near(t, "p", p, want, 1e-13)
		near(t, "d", d, difference(c.Point, at), 1e-6)
		near(t, "dd", dd, difference(func(t float64) geom.Vec3 { _, d := c.Eval(t); return d }, at), 1e-5)
		inside(t, c.SpanBox(at), p)
	})
}

func TestSurfaceMatchesTheDefinition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		bu, u := drawBasis(t)
		bv, v := drawBasis(t)
		points, weights := drawNet(t, bu.Len()*bv.Len())
		s, err := nurbs.NewSurface(bu, bv, points, weights)
		if err != nil {
			t.Fatal(err)
		}
		want := weightedMean(points, weights, func(i int) float64 {
			return function(bu.Knots, i/bv.Len(), bu.Degree, u) * function(bv.Knots, i%bv.Len(), bv.Degree, v)
		})
		p, _, _, _, _, _ := s.Eval2(u, v)
		near(t, "Point", s.Point(u, v), want, 1e-13)
		near(t, "p", p, want, 1e-13)
		inside(t, s.SpanBox(u, v), p)
		checkDerivatives(t, s, u, v)

		lo, _ := bu.Range()
		_, hi := bv.Range()
		edge, across, _ := s.Eval(lo, v)
		near(t, "Point outside", s.Point(lo-0.5, v), edge.Sub(across.Scale(0.5)), 1e-12)
		checkDerivatives(t, s, lo-0.5, v)
		checkDerivatives(t, s, u, hi+0.5)
		checkDerivatives(t, s, lo-0.5, hi+0.5)
	})
}

func checkDerivatives(t *rapid.T, s *nurbs.Surface, u, v float64) {
	_, du, dv, duu, duv, dvv := s.Eval2(u, v)
	near(t, "du", du, difference(func(u float64) geom.Vec3 { return s.Point(u, v) }, u), 1e-6)
	near(t, "dv", dv, difference(func(v float64) geom.Vec3 { return s.Point(u, v) }, v), 1e-6)
	near(t, "duu", duu, difference(func(u float64) geom.Vec3 { _, du, _ := s.Eval(u, v); return du }, u), 1e-5)
	near(t, "duv", duv, difference(func(v float64) geom.Vec3 { _, du, _ := s.Eval(u, v); return du }, v), 1e-5)
	near(t, "dvv", dvv, difference(func(v float64) geom.Vec3 { _, _, dv := s.Eval(u, v); return dv }, v), 1e-5)
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var bezier2 = nurbs.Basis{Degree: 2, Knots: []float64{0, 0, 0, 1, 1, 1}}

func TestAnOpenCurveGoesStraightOnPastItsEnds(t *testing.T) {
	parabola := must(nurbs.NewCurve(bezier2, []geom.Vec3{{}, {X: 0.5}, {X: 1, Y: 1}}, nil))
	for x, y := range map[float64]float64{-2: 0, 0.5: 0.25, 1: 1, 3: 5} {
		p, _, _ := parabola.Eval2(x)
		near(t, "Point", parabola.Point(x), geom.Vec3{X: x, Y: y}, 1e-14)
		near(t, "Eval2", p, geom.Vec3{X: x, Y: y}, 1e-14)
	}
}

func TestEmptySpansAtTheEndsArePassedOver(t *testing.T) {
	b := nurbs.Basis{Degree: 1, Knots: []float64{0, 0, 0, 2, 2, 2}}
	c := must(nurbs.NewCurve(b, []geom.Vec3{{Z: 9}, {}, {X: 2}, {Z: 9}}, nil))
	for _, x := range []float64{-1, 0, 2, 3} {
		near(t, "Point", c.Point(x), geom.Vec3{X: x}, 0)
	}
	if got := b.Breaks(); !slices.Equal(got, []float64{0, 2}) {
		t.Errorf("Breaks = %v", got)
	}
}

func TestAPeriodicCurveRepeats(t *testing.T) {
	b := nurbs.Basis{Degree: 2, Knots: []float64{-2, -1, 0, 1, 2, 3, 4, 5, 6}, Periodic: true}
	c := must(nurbs.NewCurve(b, []geom.Vec3{{X: 2}, {Y: 2}, {X: -2}, {Y: -2}, {X: 2}, {Y: 2}}, nil))
	// At a knot, a uniform quadratic is midway between two control points.
	for _, at := range []float64{-7, 1, 5, 401} {
		near(t, "Point", c.Point(at), geom.Vec3{X: -1, Y: 1}, 1e-14)
	}
}

func TestBadDataIsRefused(t *testing.T) {
	three := make([]geom.Vec3, 3)
	for want, c := range map[string]struct {
		basis   nurbs.Basis
		points  []geom.Vec3
		weights []float64
	}{
		"degree 0":         {basis: nurbs.Basis{Knots: []float64{0, 1}}},
		"degree 32":        {basis: nurbs.Basis{Degree: 32}},
		"too few":          {basis: nurbs.Basis{Degree: 2, Knots: []float64{0, 0, 1, 1}}},
		"knot 1 is NaN":    {basis: nurbs.Basis{Degree: 1, Knots: []float64{0, math.NaN(), 1, 1}}},
		"knot 2 is less":   {basis: nurbs.Basis{Degree: 1, Knots: []float64{0, 2, 1, 3}}},
		"no range":         {basis: nurbs.Basis{Degree: 1, Knots: []float64{0, 1, 1, 3}}},
		"2 control points": {bezier2, three[:2], nil},
		"1 weights":        {bezier2, three, []float64{1}},
		"weight 1 is 0":    {bezier2, three, []float64{1, 0, 1}},
		"point 2 is not":   {bezier2, []geom.Vec3{{}, {}, {Y: math.Inf(1)}}, nil},
	} {
		if _, err := nurbs.NewCurve(c.basis, c.points, c.weights); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := nurbs.NewSurface(bezier2, nurbs.Basis{}, nil, nil); err == nil {
		t.Error("a surface with an empty basis was accepted")
	}
}

func TestTheDataIsCopiedBothWays(t *testing.T) {
	b := nurbs.Basis{Degree: 1, Knots: []float64{0, 0, 1, 1}}
	c := must(nurbs.NewCurve(b, []geom.Vec3{{}, {X: 4}}, []float64{2, 2}))
	b.Knots[2], c.Basis().Knots[2] = 0.5, 0.5
	near(t, "Point", c.Point(0.25), geom.Vec3{X: 1}, 0)
	if points, weights := c.ControlPoints(); points[1].X != 4 || !slices.Equal(weights, []float64{2, 2}) {
		t.Errorf("ControlPoints = %v, %v", points, weights)
	}
}

func TestJSON(t *testing.T) {
	type splines struct {
		Curve   *nurbs.Curve
		Surface *nurbs.Surface
	}
	want := splines{
		must(nurbs.NewCurve(bezier2, []geom.Vec3{{X: 1}, {Y: 3}, {Z: 5}}, []float64{1, 2, 4})),
		must(nurbs.NewSurface(bezier2, bezier2, make([]geom.Vec3, 9), nil)),
	}
	var got splines
	if err := json.Unmarshal(must(json.Marshal(want)), &got); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, %v", got, err)
	}
	for _, bad := range []string{`{"Curve":{}}`, `{"Surface":{}}`} {
		if json.Unmarshal([]byte(bad), &got) == nil {
			t.Errorf("%s was accepted", bad)
		}
	}
}

func TestTheZeroValueIsNowhere(t *testing.T) {
	var c nurbs.Curve
	var s nurbs.Surface
	p, _, _ := c.Eval2(0)
	q, _, _, _, _, _ := s.Eval2(0, 0)
	if p.IsFinite() || q.IsFinite() || c.Point(0).IsFinite() || s.Point(0, 0).IsFinite() || !c.SpanBox(0).IsEmpty() || !s.SpanBox(0, 0).IsEmpty() {
		t.Error("it has a point")
	}
}

func TestEvaluationDoesNotAllocate(t *testing.T) {
	c := must(nurbs.NewCurve(bezier2, make([]geom.Vec3, 3), []float64{1, 2, 1}))
	s := must(nurbs.NewSurface(bezier2, bezier2, make([]geom.Vec3, 9), nil))
	allocs := testing.AllocsPerRun(10, func() {
		for _, at := range []float64{0.3, math.NaN(), math.Inf(1)} {
			c.Point(at)
			c.Eval(at)
			c.Eval2(at)
			c.SpanBox(at)
			s.Point(at, at)
			s.Eval(at, at)
			s.Eval2(at, at)
			s.SpanBox(at, at)
		}
	})
	if allocs != 0 {
		t.Errorf("%v allocations", allocs)
	}
}

func BenchmarkBicubicEval(b *testing.B) {
	basis := nurbs.Basis{Degree: 3, Knots: []float64{0, 0, 0, 0, 1, 2, 3, 4, 4, 4, 4}}
	s := must(nurbs.NewSurface(basis, basis, make([]geom.Vec3, 49), nil))
	for b.Loop() {
		s.Eval(1.5, 2.5)
	}
}
