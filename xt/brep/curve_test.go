package brep_test

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/brep"
)

func polar(r, angle, z float64) geom.Vec3 { return v3(r*math.Cos(angle), r*math.Sin(angle), z) }

func closed(lo, hi float64) brep.Range {
	return brep.Range{Min: lo, Max: hi, Periodic: true, Closed: true}
}

var (
	endless = brep.Range{Min: math.Inf(-1), Max: math.Inf(1)}
	unit    = brep.Range{Max: 1}
	turn    = closed(0, 2*math.Pi)
)

// chartedCircle is the point at t of a circle whose chart has even steps: over
// the chord, where the chart's parameter is length.
func chartedCircle(r, z, step, t float64) geom.Vec3 {
	chord := 2 * r * math.Sin(step/2)
	i := math.Floor(t / chord)
	return polar(r, (i+0.5)*step+math.Asin((t-(i+0.5)*chord)/r), z)
}

// ring returns an intersection that is a circle about z, charted in 16 steps.
func (b *builder) ring(first, second xt.Node, r, z float64) xt.Node {
	return b.intersection(first, second, func(t float64) geom.Vec3 { return polar(r, t, z) }, 0, 2*math.Pi, 16)
}

func ringRange(r float64) brep.Range { return closed(0, 32*r*math.Sin(math.Pi/16)) }

func ringPoint(r, z float64) func(float64) geom.Vec3 {
	return func(t float64) geom.Vec3 { return chartedCircle(r, z, math.Pi/8, t) }
}

var curveCases = []struct {
	name  string
	kind  brep.CurveKind
	build func(*builder) xt.Node
	in    brep.Range
	point func(t float64) geom.Vec3
}{
	{"line", brep.CurveLine, func(b *builder) xt.Node { return b.line(v3(1, 2, 3), v3(3, 0, 4)) },
		endless, func(t float64) geom.Vec3 { return v3(1+0.6*t, 2, 3+0.8*t) }},
	{"circle", brep.CurveCircle, func(b *builder) xt.Node { return b.circle(xAxis, xAxis, yAxis, 2) },
		turn, func(t float64) geom.Vec3 { return v3(1, 2*math.Cos(t), 2*math.Sin(t)) }},
	{"ellipse", brep.CurveEllipse, func(b *builder) xt.Node {
		return b.add(xt.TypeEllipse, fields{"centre": zAxis, "normal": zAxis.Neg(), "x_axis": xAxis, "major_radius": 3.0, "minor_radius": 1.0})
	}, turn, func(t float64) geom.Vec3 { return v3(3*math.Cos(t), -math.Sin(t), 1) }},
	{"rational b-curve", brep.CurveB, func(b *builder) xt.Node { return b.bezier(4, 1, 0, 0, 1, 1, 1, 0, 1, 0, 2, 0, 2) },
		unit, func(t float64) geom.Vec3 { return v3(1-t*t, 2*t, 0).Scale(1 / (1 + t*t)) }},
	{"trimmed over the seam", brep.CurveTrimmed, func(b *builder) xt.Node { return b.trimmed(b.circle(origin, zAxis, xAxis, 1), 5, 9) },
		brep.Range{Min: 5, Max: 9}, func(t float64) geom.Vec3 { return polar(1, t, 0) }},
	{"trimmed intersection", brep.CurveTrimmed, func(b *builder) xt.Node {
		return b.trimmed(b.ring(b.sphere(origin, 5), b.plane(v3(0, 0, 4), zAxis, xAxis), 3, 4), 22, 15)
	}, brep.Range{Min: 15, Max: 22}, ringPoint(3, 4)},
	{"helix", brep.CurveSP, func(b *builder) xt.Node { return b.spCurve(b.cylinder(origin, zAxis, xAxis, 1), 0, 0, 20, 2) },
		unit, func(t float64) geom.Vec3 { return polar(1, 20*t, 2*t) }},
	{"sphere and cone", brep.CurveIntersection, func(b *builder) xt.Node { return b.ring(b.sphere(origin, 5), b.cone(0, math.Atan(0.75)), 3, 4) },
		ringRange(3), ringPoint(3, 4)},
	{"offset and b-surface", brep.CurveIntersection, func(b *builder) xt.Node {
		// The chart lies wholly beyond the knots of the flat patch.
		return b.ring(b.offset(b.sphere(origin, 4), 1), b.bezierPatch(2, v3(0, 0, 4), v3(0, 1, 4), v3(1, 0, 4), v3(1, 1, 4)), 3, 4)
	}, ringRange(3), ringPoint(3, 4)},
	{"plane and blend", brep.CurveIntersection, func(b *builder) xt.Node { return b.ring(b.fillet(), b.plane(v3(0, 0, 0.4), zAxis, xAxis), 2.2, 0.4) },
		ringRange(2.2), ringPoint(2.2, 0.4)},
	{"blend boundary", brep.CurveIntersection, func(b *builder) xt.Node {
		return b.ring(b.add(xt.TypeBlendBound, fields{"blend": b.fillet(), "boundary": 1}), b.plane(origin, zAxis, xAxis), 3, 0)
	}, ringRange(3), ringPoint(3, 0)},
	{"polyline", brep.CurvePolyline, func(b *builder) xt.Node {
		points := b.array(xt.TypePointValues, 3, fields{"values": []geom.Vec3{origin, v3(3, 0, 0), v3(3, 4, 0)}})
		return b.add(xt.TypePolyline, fields{"data": b.add(xt.TypePolylineData, fields{"n_pvecs": 3, "closed": 1, "base_parm": 10.0, "pvec": points})})
	}, closed(10, 22), func(t float64) geom.Vec3 {
		if t > 17 {
			return v3(0.6, 0.8, 0).Scale(22 - t)
		}
		return v3(min(t-10, 3), max(t-13, 0), 0)
	}},
}

// shares avoid the knots of every case.
var shares = []float64{0.03, 0.21, 0.47, 0.66, 0.97}

func within(r brep.Range, share float64) float64 {
	lo, hi := max(r.Min, -30), min(r.Max, 30)
	return lo + share*(hi-lo)
}

func sameRange(t *testing.T, got, want brep.Range) {
	t.Helper()
	if math.Abs(got.Min-want.Min) < 1e-8 {
		got.Min = want.Min
	}
	if math.Abs(got.Max-want.Max) < 1e-8 {
		got.Max = want.Max
	}
	if got != want {
		t.Errorf("range %+v, want %+v", got, want)
	}
}

func slope(f func(float64) geom.Vec3, t float64) geom.Vec3 {
	const h = 1e-6
	return f(t + h).Sub(f(t - h)).Scale(1 / (2 * h))
}

// loose returns the entity of a node that belongs to no part.
func loose[T brep.Typed](build func(*builder) xt.Node) T {
	b := newPartList()
	node := build(b)
	typed, _ := brep.As[T](b.model().Entity(node.Index()))
	return typed
}

func TestCurvesMatchTheirFormulas(t *testing.T) {
	for _, c := range curveCases {
		t.Run(c.name, func(t *testing.T) {
			curve := loose[brep.Curve](c.build)
			e := must(curve.Evaluator())
			if sameRange(t, e.Range(), c.in); curve.Kind() != c.kind {
				t.Errorf("Kind = %q", curve.Kind())
			}
			for _, share := range shares {
				at := within(c.in, share)
				p, d := e.Eval(at)
				near(t, "point", p, c.point(at), 1e-8)
				near(t, "derivative", d, slope(c.point, at), 1e-6)
				off := p.Add(d.Perpendicular().Scale(0.01))
				if got, hinted := e.Closest(off), e.ClosestNear(off, at-0.02); math.Abs(got-at) > 1e-8 || math.Abs(hinted-at) > 1e-8 {
					t.Errorf("Closest = %v and ClosestNear = %v, want %v", got, hinted, at)
				}
			}
			var knots [32]float64
			allocs := testing.AllocsPerRun(5, func() {
				e := must(curve.Evaluator())
				e.ClosestNear(e.Point(e.Closest(xAxis)), 0.5)
				e.AppendKnots(knots[:0], 0, 15)
				e.SurfaceParameters(0.5)
			})
			if allocs != 0 {
				t.Errorf("%v allocations", allocs)
			}
		})
	}
}

// probes are points on no line of symmetry, near and far.
func probes(yield func(geom.Vec3) bool) {
	for i := range 24 {
		k := float64(i + 1)
		if !yield(v3(math.Sin(k*1.1), math.Sin(k*2.3+1), math.Sin(k*3.7+2)).Scale(0.25 * k)) {
			return
		}
	}
}

func TestClosestOnACurveBeatsEverySample(t *testing.T) {
	for _, c := range curveCases {
		e := must(loose[brep.Curve](c.build).Evaluator())
		for p := range probes {
			at := e.Closest(p)
			if at < e.Range().Min || at > e.Range().Max {
				t.Errorf("%s: %v is out of range", c.name, at)
			}
			for i := range 401 {
				if better := within(c.in, float64(i)/400); c.point(better).Distance(p) < e.Point(at).Distance(p)-1e-9 {
					t.Errorf("%s: %v is nearer to %v than %v", c.name, better, p, at)
					break
				}
			}
		}
	}
}

// Two equal cylinders cross in ellipses, and touch where those meet.
func TestAnIntersectionReachesItsTerminators(t *testing.T) {
	ellipse := func(t float64) geom.Vec3 { return v3(math.Sin(t), math.Cos(t), math.Sin(t)) }
	const gap = 1e-3
	e := must(loose[brep.Curve](func(b *builder) xt.Node {
		x := b.intersection(b.cylinder(origin, zAxis, xAxis, 1), b.cylinder(origin, xAxis, yAxis, 1), ellipse, gap, math.Pi-gap, 12)
		set(b.to(x, "chart"), fields{"base_parameter": 5.0, "base_scale": 2.0})
		return set(x, fields{"start": b.limit("T", ellipse(0), ellipse(gap)), "end": b.limit("T", ellipse(math.Pi), ellipse(math.Pi-gap))})
	}).Evaluator())
	r := e.Range()
	near(t, "start", e.Point(r.Min), yAxis, 1e-12)
	near(t, "end", e.Point(r.Max), yAxis.Neg(), 1e-12)
	near(t, "first chart point", e.Point(5), ellipse(gap), 1e-12)
	near(t, "between the two", e.Point((5+r.Min)/2), ellipse(gap/2), 1e-7)
	knots := e.AppendKnots(nil, r.Min, r.Max)
	if len(knots) != 13 || math.Abs(knots[1]-5-2*ellipse(gap).Distance(ellipse(gap+(math.Pi-2*gap)/12))) > 1e-12 {
		t.Fatalf("knots %v", knots)
	}
	for _, knot := range knots[1:12] {
		_, before := e.Eval(knot - 1e-9)
		_, after := e.Eval(knot + 1e-9)
		near(t, "derivative after a chart point", after, before, 1e-7)
	}
}

func TestKnotsRepeatAndReverse(t *testing.T) {
	e := must(loose[brep.Curve](curveCases[len(curveCases)-1].build).Evaluator())
	if got, want := e.AppendKnots([]float64{99}, 25, 3), []float64{99, 22, 17, 13, 10, 5}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAnSPCurveGivesItsSurfaceParameters(t *testing.T) {
	e := must(loose[brep.Curve](func(b *builder) xt.Node { return b.trimmed(b.spCurve(b.dome(), 0, 1, 1, 0), 0.1, 0.9) }).Evaluator())
	if u, v, ok := e.SurfaceParameters(0.25); u != 0.25 || v != 0.75 || !ok {
		t.Errorf("got %v, %v, %v", u, v, ok)
	}
}

func TestForeignGeometryIsDataOnly(t *testing.T) {
	want := brep.Foreign{Key: "acme/gear", Reals: []float64{1.5}, Ints: []int{3, 4}, Transform: geom.IdentityFrame()}
	curve := loose[brep.Curve](func(b *builder) xt.Node { return b.foreign(xt.TypePECurve) })
	surface := loose[brep.Surface](func(b *builder) xt.Node { return b.foreign(xt.TypePESurf) })
	for _, got := range []any{must(curve.Shape()), must(surface.Shape())} {
		if !reflect.DeepEqual(got, want) {
			t.Errorf("Shape = %+v", got)
		}
	}
	_, curveErr := curve.Evaluator()
	_, surfaceErr := surface.Evaluator()
	_, restingErr := loose[brep.Surface](func(b *builder) xt.Node { return b.offset(b.foreign(xt.TypePESurf), 1) }).Evaluator()
	for _, err := range []error{curveErr, surfaceErr, restingErr} {
		if !errors.Is(err, errors.ErrUnsupported) || !strings.Contains(err.Error(), `PE_`) || !strings.Contains(err.Error(), `"acme/gear"`) {
			t.Errorf("Evaluator: %v", err)
		}
	}
}

func TestImpossibleCurvesAreRefused(t *testing.T) {
	spline := func(f fields) func(*builder) xt.Node {
		return func(b *builder) xt.Node {
			c := b.bezier(3, 0, 0, 0, 1, 0, 0)
			set(b.to(c, "nurbs"), f)
			return c
		}
	}
	for want, build := range map[string]func(*builder) xt.Node{
		"radius is -1":           func(b *builder) xt.Node { return b.circle(origin, zAxis, xAxis, -1) },
		"normal has length 2":    func(b *builder) xt.Node { return b.circle(origin, zAxis.Scale(2), xAxis, 1) },
		"not at a right angle":   func(b *builder) xt.Node { return b.circle(origin, zAxis, zAxis, 1) },
		"pvec is not set":        func(b *builder) xt.Node { return b.add(xt.TypeLine, nil) },
		"basis_curve leads to":   func(b *builder) xt.Node { return b.trimmed(b.dome(), 0, 1) },
		"a period apart":         func(b *builder) xt.Node { return b.trimmed(b.circle(origin, zAxis, xAxis, 1), 0, 7) },
		"rests on itself":        func(b *builder) xt.Node { c := b.trimmed(none, 0, 1); return set(c, fields{"basis_curve": c}) },
		"degree is 40":           spline(fields{"degree": 40}),
		"n_knots is 9":           spline(fields{"n_knots": 9}),
		"n_vertices is 20000000": spline(fields{"n_vertices": 20000000}),
		"do not make the 5":      spline(fields{"n_vertices": 3}),
		"vertex_dim is 0":        spline(fields{"vertex_dim": 0}),
		"there is no curve":      func(b *builder) xt.Node { return b.dome() },
	} {
		var located *fabkit.Error
		if e, err := loose[brep.Curve](build).Evaluator(); e != nil || !errors.As(err, &located) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
