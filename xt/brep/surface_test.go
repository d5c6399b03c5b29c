package brep_test

import (
	"encoding/json"
	"errors"
	"math"
	"reflect"
	"runtime"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/brep"
)

// fillet is a ball of radius 1 that rolls on the floor round a post of radius 2.
func (b *builder) fillet() xt.Node {
	floor, post := b.plane(origin, zAxis, xAxis), b.cylinder(origin, zAxis, xAxis, 2)
	return b.blend(b.ring(b.offset(floor, 1), b.offset(post, 1), 3, 1), floor, post, 1, 1)
}

// tube is the part of a torus about z between two angles of its section, which
// count from outward to upward.
func tube(spine func(float64) geom.Vec3, r, from, to float64) func(u, v float64) geom.Vec3 {
	return func(u, v float64) geom.Vec3 {
		c, angle := spine(u), from+v*(to-from)
		return c.Add(v3(c.X, c.Y, 0).Unit().Scale(r * math.Cos(angle))).Add(zAxis.Scale(r * math.Sin(angle)))
	}
}

func circlePoint(r, z float64) func(float64) geom.Vec3 {
	return func(t float64) geom.Vec3 { return polar(r, t, z) }
}

func poles(lo, hi float64) brep.Range {
	return brep.Range{Min: lo, Max: hi, DegenerateMin: true, DegenerateMax: true}
}

func torusPoint(major, minor float64) func(u, v float64) geom.Vec3 {
	return func(u, v float64) geom.Vec3 { return polar(major+minor*math.Cos(v), u, minor*math.Sin(v)) }
}

func domePoint(u, v float64) geom.Vec3 { return v3(u, v, 4*u*(1-u)*v*(1-v)) }

func (b *builder) spun(profile xt.Node, f fields) xt.Node {
	return set(b.add(xt.TypeSpunSurf, fields{"profile": profile, "base": origin, "axis": zAxis}), f)
}

var surfaceCases = []struct {
	name  string
	kind  brep.SurfaceKind
	build func(*builder) xt.Node
	u, v  brep.Range
	point func(u, v float64) geom.Vec3
}{
	{"plane", brep.SurfacePlane, func(b *builder) xt.Node { return b.plane(yAxis, yAxis, xAxis) },
		endless, endless, func(u, v float64) geom.Vec3 { return v3(u, 1, -v) }},
	{"cylinder", brep.SurfaceCylinder, func(b *builder) xt.Node { return b.cylinder(zAxis, zAxis, xAxis, 2) },
		turn, endless, func(u, v float64) geom.Vec3 { return polar(2, u, 1+v) }},
	{"cone", brep.SurfaceCone, func(b *builder) xt.Node { return b.cone(1, math.Atan(0.5)) },
		turn, brep.Range{Min: -2, Max: math.Inf(1), DegenerateMin: true}, func(u, v float64) geom.Vec3 { return polar(1+v/2, u, v) }},
	{"sphere", brep.SurfaceSphere, func(b *builder) xt.Node { return b.sphere(origin, 2) }, turn, poles(-math.Pi/2, math.Pi/2), torusPoint(0, 2)},
	{"doughnut", brep.SurfaceTorus, func(b *builder) xt.Node { return b.torus(origin, 3, 1) }, turn, closed(-math.Pi, math.Pi), torusPoint(3, 1)},
	{"apple", brep.SurfaceTorus, func(b *builder) xt.Node { return b.torus(origin, 1, 2) }, turn, poles(-2*math.Pi/3, 2*math.Pi/3), torusPoint(1, 2)},
	{"lemon", brep.SurfaceTorus, func(b *builder) xt.Node { return b.torus(origin, -1, 2) }, turn, poles(-math.Pi/3, math.Pi/3), torusPoint(-1, 2)},
	{"b-surface", brep.SurfaceB, (*builder).dome, unit, unit, domePoint},
	{"b-surface with a pole", brep.SurfaceB, func(b *builder) xt.Node { return b.bezierPatch(2, origin, origin, xAxis, v3(1, 1, 1)) },
		brep.Range{Max: 1, DegenerateMin: true}, unit, func(u, v float64) geom.Vec3 { return v3(u, u*v, u*v) }},
	{"swept", brep.SurfaceSwept, func(b *builder) xt.Node {
		return b.add(xt.TypeSweptSurf, fields{"section": b.bezier(3, 0, 0, 0, 0.5, 0, 0, 1, 1, 0), "sweep": v3(0, 0.6, 0.8)})
	}, unit, endless, func(u, v float64) geom.Vec3 { return v3(u, u*u+0.6*v, 0.8*v) }},
	{"spun parabola", brep.SurfaceSpun, func(b *builder) xt.Node { return b.spun(b.bezier(3, 0, 0, 0, 0.5, 0, 0, 1, 0, 1), nil) },
		brep.Range{Max: 1, DegenerateMin: true}, turn, func(u, v float64) geom.Vec3 { return polar(u, v, u*u) }},
	{"spun skew line", brep.SurfaceSpun, func(b *builder) xt.Node { return b.spun(b.line(xAxis, v3(0, 0.6, 0.8)), nil) },
		endless, turn, func(u, v float64) geom.Vec3 { return polar(1, v, 0.8*u).Add(polar(0.6*u, v+math.Pi/2, 0)) }},
	{"spun circle through the axis", brep.SurfaceSpun, func(b *builder) xt.Node {
		return b.spun(b.circle(origin, yAxis.Neg(), xAxis, 1), fields{"start_param": 1.5 * math.Pi, "end_param": math.Pi / 2})
	}, poles(1.5*math.Pi, 2.5*math.Pi), turn, func(u, v float64) geom.Vec3 { return polar(math.Cos(u), v, math.Sin(u)) }},
	{"offset against the sense", brep.SurfaceOffset, func(b *builder) xt.Node { return b.offset(set(b.dome(), fields{"sense": "-"}), -0.1) },
		unit, unit, func(u, v float64) geom.Vec3 {
			return domePoint(u, v).Add(v3(-4*(1-2*u)*v*(1-v), -4*u*(1-u)*(1-2*v), 1).Unit().Scale(0.1))
		}},
	{"blend", brep.SurfaceBlend, (*builder).fillet, ringRange(3), unit, tube(ringPoint(3, 1), 1, -math.Pi, -math.Pi/2)},
	{"blend of negative spine", brep.SurfaceBlend, func(b *builder) xt.Node {
		spine, ceiling := set(b.circle(origin, zAxis, xAxis, 3), fields{"sense": "-"}), set(b.plane(zAxis, zAxis, xAxis), fields{"sense": "-"})
		return b.blend(spine, b.cylinder(origin, zAxis, xAxis, 4), ceiling, -1, 1)
	}, turn, unit, tube(circlePoint(3, 0), 1, 0, math.Pi/2)},
	{"cliff-edge blend", brep.SurfaceBlend, func(b *builder) xt.Node {
		edge := b.blend(b.circle(v3(0, 0, 0.4), zAxis, xAxis, 2.2), b.cylinder(origin, zAxis, xAxis, 2.2), b.plane(v3(0, 0, 0.4), zAxis, xAxis), 0, 0)
		return set(b.blend(b.circle(zAxis, zAxis, xAxis, 3), b.plane(origin, zAxis, xAxis), edge, 1, 1), fields{"blend_type": "E"})
	}, turn, unit, tube(circlePoint(3, 1), 1, math.Atan2(-0.6, -0.8), -math.Pi/2)},
	{"blend inside a blend", brep.SurfaceBlend, func(b *builder) xt.Node {
		outer, wall := b.fillet(), b.cylinder(origin, zAxis, xAxis, 2.2)
		spine := b.ring(b.offset(outer, -0.5), b.offset(wall, 0.5), 2.7, 0.6)
		return b.blend(spine, outer, wall, -0.5, 0.5)
	}, ringRange(2.7), unit, tube(ringPoint(2.7, 0.6), 0.5, -math.Pi, math.Atan2(-0.8, -0.6))},
	{"ball wider than its tube", brep.SurfaceBlend, func(b *builder) xt.Node {
		return b.blend(b.circle(v3(0, 0, -0.5), zAxis, xAxis, 3), b.torus(origin, 3, 0.5), b.cylinder(origin, zAxis, xAxis, 4), -1, -1)
	}, turn, unit, tube(circlePoint(3, -0.5), 1, 0, math.Pi/2)},
	{"blend boundary", brep.SurfaceBlendBoundary, func(b *builder) xt.Node {
		return b.add(xt.TypeBlendBound, fields{"blend": b.fillet(), "boundary": 1})
	}, ringRange(3), endless, func(u, v float64) geom.Vec3 { return ringPoint(3, -v)(u) }},
}

func TestSurfacesMatchTheirFormulas(t *testing.T) {
	for _, c := range surfaceCases {
		t.Run(c.name, func(t *testing.T) {
			surface := loose[brep.Surface](c.build)
			e := must(surface.Evaluator())
			uRange, vRange := e.Ranges()
			sameRange(t, uRange, c.u)
			if sameRange(t, vRange, c.v); surface.Kind() != c.kind {
				t.Errorf("Kind = %q", surface.Kind())
			}
			for i, share := range shares {
				checkSurfaceAt(t, e, c.point, within(c.u, share), within(c.v, shares[(i+2)%len(shares)]))
			}
			var knots [32]float64
			allocs := testing.AllocsPerRun(5, func() {
				e := must(surface.Evaluator())
				p, n := e.PointNormal(e.Closest(xAxis))
				e.Eval(e.ClosestNear(p.Add(n), 0.5, 0.5))
				e.ProjectNear(p, 0.5, 0.5)
				e.AppendKnotsU(e.AppendKnotsV(knots[:0], 0, 9), 0, 9)
			})
			if allocs != 0 {
				t.Errorf("%v allocations", allocs)
			}
		})
	}
}

func checkSurfaceAt(t *testing.T, e *brep.SurfaceEvaluator, point func(u, v float64) geom.Vec3, u, v float64) {
	t.Helper()
	wantU, wantV := slope(func(u float64) geom.Vec3 { return point(u, v) }, u), slope(func(v float64) geom.Vec3 { return point(u, v) }, v)
	p, du, dv := e.Eval(u, v)
	near(t, "Point", e.Point(u, v), point(u, v), 1e-9)
	near(t, "p", p, point(u, v), 1e-9)
	near(t, "du", du, wantU, 1e-6)
	near(t, "dv", dv, wantV, 1e-6)
	near(t, "Normal", e.Normal(u, v), wantU.Cross(wantV).Unit(), 1e-6)
	off := p.Add(e.Normal(u, v).Scale(0.002))
	gotU, gotV := e.Closest(off)
	near(t, "Closest", v3(gotU, gotV, 0), v3(u, v, 0), 1e-7)
	gotU, gotV = e.ClosestNear(off, u+0.02, v-0.02)
	near(t, "ClosestNear", v3(gotU, gotV, 0), v3(u, v, 0), 1e-7)
	gotU, gotV, foot, normal := e.ProjectNear(off, u+0.02, v-0.02)
	near(t, "ProjectNear", v3(gotU, gotV, 0), v3(u, v, 0), 1e-7)
	near(t, "its foot", foot, point(gotU, gotV), 1e-9)
	near(t, "its normal", normal, e.Normal(gotU, gotV), 1e-9)
}

func TestClosestOnASurfaceBeatsEverySample(t *testing.T) {
	const steps = 30
	for _, c := range surfaceCases {
		if c.kind == brep.SurfaceOffset { // its feet are those of its base
			continue
		}
		e := must(loose[brep.Surface](c.build).Evaluator())
		for p := range probes {
			u, v := e.Closest(p)
			for i := range (steps + 1) * (steps + 1) {
				su, sv := within(c.u, float64(i/(steps+1))/steps), within(c.v, float64(i%(steps+1))/steps)
				if !(c.point(su, sv).Distance(p) >= e.Point(u, v).Distance(p)-1e-9) {
					t.Errorf("%s: %v, %v is nearer to %v than %v, %v", c.name, su, sv, p, u, v)
					break
				}
			}
		}
	}
}

func TestNormalsAtPoles(t *testing.T) {
	want := map[string]geom.Vec3{
		"sphere": zAxis.Neg(), "cone": v3(2, 0, -1).Unit(), "spun parabola": zAxis,
		"spun circle through the axis": zAxis, "b-surface with a pole": v3(0, -1, 1).Unit(),
	}
	for _, c := range surfaceCases {
		if normal, ok := want[c.name]; ok {
			e := must(loose[brep.Surface](c.build).Evaluator())
			u, v := e.Ranges()
			near(t, c.name, e.Normal(u.Min, v.Min), normal, 1e-8)
		}
	}
}

func TestClosestNearKeepsThePeriodOfItsHint(t *testing.T) {
	e := must(loose[brep.Surface](func(b *builder) xt.Node { return b.sphere(origin, 1) }).Evaluator())
	u, v := e.ClosestNear(yAxis, -4, 0.1)
	near(t, "beside the seam", v3(u, v, 0), v3(-1.5*math.Pi, 0, 0), 1e-15)
	u, v = e.ClosestNear(zAxis, 9, 1)
	near(t, "at the pole", v3(u, v, 0), v3(9, math.Pi/2, 0), 1e-15)
}

func TestClosestOverstepsOnlyForAPointOnTheContinuation(t *testing.T) {
	e := must(loose[brep.Surface]((*builder).dome).Evaluator())
	u, v := e.Closest(v3(1.01, 0.5, -0.01))
	near(t, "on the tangent", v3(u, v, 0), v3(1.01, 0.5, 0), 1e-9)
	u, v = e.Closest(v3(1.02, 0.5, -0.01))
	near(t, "beside it", v3(u, v, 0), v3(1, 0.5, 0), 1e-9)
}

// A ball inside two equal pipes that meet in a mitre runs out where they touch.
func TestABlendEndsAtItsLimits(t *testing.T) {
	for sense, side := range map[string]float64{"+": -1, "-": 1} {
		e := must(loose[brep.Surface](func(b *builder) xt.Node {
			spine := b.add(xt.TypeEllipse, fields{
				"centre": origin, "normal": v3(1, 0, -1).Unit(), "x_axis": v3(1, 0, 1).Unit(), "major_radius": math.Sqrt2, "minor_radius": 1.0, "sense": sense,
			})
			blend := b.blend(spine, b.cylinder(origin, xAxis, yAxis, 1.5), b.cylinder(origin, zAxis, xAxis, 1.5), -0.5, -0.5)
			return set(blend, fields{"start": b.limit("T", yAxis.Neg()), "end": b.limit("T", yAxis)})
		}).Evaluator())
		u, _ := e.Ranges()
		if sameRange(t, u, poles(u.Min, u.Min+math.Pi)); !t.Failed() {
			near(t, "middle", e.Point(u.Min+math.Pi/2, 0.5), v3(1, 0, 1).Scale(side*(1+math.Sqrt2/4)), 1e-9)
		}
	}
}

func TestMeshIsReadOutOfItsCombs(t *testing.T) {
	surface := loose[brep.Surface]((*builder).mesh)
	mesh := must(surface.Shape()).(brep.Mesh)
	near(t, "first normal", mesh.Normals[0], zAxis, 1e-15)
	near(t, "second normal", mesh.Normals[1], yAxis, 1e-15)
	want := brep.Mesh{
		Positions: []geom.Vec3{zAxis, v3(1, 0, 1), v3(0, 1, 1), v3(1, 1, 1), v3(2, 0, 1)},
		Triangles: [][3]int{{0, 1, 2}, {1, 3, 2}, {1, 4, 3}},
		Normals:   mesh.Normals, NormalIndices: [][3]int{{}, {}, {0, 1, 0}},
	}
	if !reflect.DeepEqual(mesh, want) {
		t.Errorf("got %+v", mesh)
	}
	if _, err := surface.Evaluator(); !errors.Is(err, errors.ErrUnsupported) {
		t.Errorf("Evaluator: %v", err)
	}
}

func TestDamagedMeshesAreRefused(t *testing.T) {
	for want, damage := range map[string]func(b *builder, mesh, data xt.Node){
		"a mesh file of their own": func(_ *builder, mesh, _ xt.Node) { set(mesh, fields{"psm_imesh": 0}) },
		"index 5 is outside":       func(b *builder, _, data xt.Node) { set(data, fields{"position_indices": b.indexComb(0, 1, 5)}) },
		"three indices":            func(b *builder, _, data xt.Node) { set(data, fields{"position_indices": b.indexComb(0, 1)}) },
		"lack 994 of its 1000":     func(b *builder, _, data xt.Node) { set(b.to(data, "position_pool"), fields{"n_vectors": 1000}) },
		"shift is 99":              func(b *builder, _, data xt.Node) { set(b.to(data, "position_pool"), fields{"shift": 99}) },
	} {
		_, err := loose[brep.Surface](func(b *builder) xt.Node {
			mesh := b.mesh()
			damage(b, mesh, b.to(mesh, "psm_imesh"))
			return mesh
		}).Shape()
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestLatticeIsReadOutOfItsCombs(t *testing.T) {
	want := brep.LatticeShape{
		Positions: []geom.Vec3{origin, xAxis, yAxis}, BallRadii: []float64{0.1, 0.2, 0.3},
		RodStartRadii: []float64{0.05}, RodEndRadii: []float64{0.05},
	}
	if got := must(loose[brep.Lattice]((*builder).lattice).Shape()); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
}

func TestShapesMarshal(t *testing.T) {
	m := zoo().model()
	for s := range everyOf[brep.Surface](m) {
		must(json.Marshal(must(s.Shape())))
	}
	for c := range everyOf[brep.Curve](m) {
		must(json.Marshal(must(c.Shape())))
	}
	offset := loose[brep.Surface](func(b *builder) xt.Node { return b.offset(b.sphere(origin, 1), 0.5) })
	if got := string(must(json.Marshal(must(offset.Shape())))); got != `{"Base":2,"Distance":0.5}` {
		t.Error(got)
	}
}

// Whichever level is asked for first, the same ones are refused.
func TestNestingIsLimitedInAnyOrder(t *testing.T) {
	b := newPartList()
	levels := []xt.Node{b.plane(origin, zAxis, xAxis)}
	for i := range 200 {
		levels = append(levels, b.offset(levels[i], 1))
	}
	for _, order := range [][]int{{200, 49, 48, 20}, {20, 48, 49, 200}} {
		m := b.model()
		for _, level := range order {
			surface, _ := brep.As[brep.Surface](m.Entity(levels[level].Index()))
			if e, err := surface.Evaluator(); errors.Is(err, fabkit.ErrLimit) != (level > 48) {
				t.Errorf("level %d: %v", level, err)
			} else if err == nil {
				near(t, "point", e.Point(0, 0), v3(0, 0, float64(level)), 0)
			}
		}
	}
}

// The series of a long spine take 0.6 MB, so a few kilobytes could ask for gigabytes.
func TestBlendsOnOneLongSpineShareItsSeries(t *testing.T) {
	b := newPartList()
	floor, post := b.plane(origin, zAxis, xAxis), b.cylinder(origin, zAxis, xAxis, 2)
	spine := b.intersection(b.offset(floor, 1), b.offset(post, 1), circlePoint(3, 1), 0, 6, 2000)
	for range 5000 {
		b.blend(spine, floor, post, 1, 1)
	}
	m := b.model()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for blend := range everyOf[brep.Surface](m) {
		if _, err := blend.Evaluator(); err != nil {
			t.Fatal(err)
		}
	}
	runtime.ReadMemStats(&after)
	if taken := after.TotalAlloc - before.TotalAlloc; taken > 30<<20 {
		t.Errorf("5,000 blends took %d MB", taken>>20)
	}
}
