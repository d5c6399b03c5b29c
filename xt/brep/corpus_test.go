package brep_test

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/brep"
	"github.com/fabkit/fabkit/xt/facet"
)

type corpusModel struct {
	testkit.CorpusFile
	*brep.Model
}

var loaded []corpusModel

// corpus loads the real files, or under -short a fifth of them.
func corpus(t testing.TB) []corpusModel {
	files := testkit.Corpus(t, "xt")
	if loaded != nil {
		return loaded
	}
	for i, file := range files {
		if testing.Short() && i%5 != 0 {
			continue
		}
		model, err := brep.Decode(bytes.NewReader(testkit.ReadFile(t, file.Path)), nil)
		if err != nil {
			t.Fatalf("%s: %v", file.Name, err)
		}
		loaded = append(loaded, corpusModel{file, model})
	}
	return loaded
}

func TestCorpusPassesCheck(t *testing.T) {
	warned := 0
	for _, m := range corpus(t) {
		warnings := map[fabkit.Code]int{}
		for _, f := range m.Check() {
			if warnings[f.Code]++; f.Severity == fabkit.SeverityError {
				t.Errorf("%s: %v", m.Name, f)
			}
		}
		if len(warnings) > 0 {
			warned++
			t.Logf("%s: %v", m.Name, warnings)
		}
	}
	t.Logf("%d of %d files have warnings", warned, len(corpus(t)))
}

func TestCorpusIsWalkedInFull(t *testing.T) {
	for _, m := range corpus(t) {
		got := map[string]int{}
		for body := range m.Bodies() {
			got["bodies"] += 1 + count(body.Children())
			got["faces"] += count(body.Faces())
			got["edges"] += count(body.Edges())
			got["vertices"] += count(body.Vertices())
		}
		for _, column := range []string{"bodies", "faces", "edges", "vertices"} {
			if want := m.Expected[column]; strconv.Itoa(got[column]) != want {
				t.Errorf("%s: %d %s, want %s", m.Name, got[column], column, want)
			}
		}
		placed := map[brep.Part]bool{}
		for o := range m.Occurrences() {
			placed[o.Part] = true
		}
		for body := range m.Bodies() {
			if !placed[body.Part] {
				t.Errorf("%s: %v occurs nowhere", m.Name, body)
			}
		}
	}
}

// tally counts samples by kind.
type tally map[string]*score

type score struct {
	samples, within, withinTwice int
	worst                        float64 // as a multiple of the tolerance
	where                        string
}

func (t tally) add(kind string, distance, tolerance float64, where func() string) {
	if t[kind] == nil {
		t[kind] = new(score)
	}
	s := t[kind]
	if s.samples++; distance <= 2*tolerance {
		s.withinTwice++
	}
	if distance <= tolerance {
		s.within++
	} else if !(distance/tolerance <= s.worst) {
		s.worst, s.where = distance/tolerance, where()
	}
}

// require logs the table, and fails for a kind with too small a share of its
// samples within the tolerance, or within twice that.
func (t tally) require(tb testing.TB, within, withinTwice float64) {
	if testing.Short() { // one file then weighs five times as much
		within, withinTwice = 1-5*(1-within), 1-5*(1-withinTwice)
	}
	for _, kind := range slices.Sorted(maps.Keys(t)) {
		s := t[kind]
		once, twice := float64(s.within)/float64(s.samples), float64(s.withinTwice)/float64(s.samples)
		line := fmt.Sprintf("%-22s %6d of %6d %8.3f%%, twice %8.3f%%", kind, s.within, s.samples, 100*once, 100*twice)
		if s.within < s.samples {
			line += fmt.Sprintf(", worst %.3g times: %s", s.worst, s.where)
		}
		if once < within || twice < withinTwice {
			tb.Error(line)
		} else {
			tb.Log(line)
		}
	}
}

func untrimmed(c brep.Curve) brep.Curve {
	if c.Kind() == brep.CurveTrimmed {
		return must(c.Shape()).(brep.TrimmedCurve).Basis
	}
	return c
}

// Each sample is sought on the whole surface, with no hint. The curve of a
// tolerant fin is held against the face across the edge, not against its own.
func TestCorpusEdgesLieOnTheirFaces(t *testing.T) {
	const samples = 7
	results := tally{}
	for _, m := range corpus(t) {
		for body := range m.Bodies() {
			for edge := range body.Edges() {
				for fin := range edge.Fins() {
					curve, face := edge.Curve(), fin.Face()
					if curve.IsNull() {
						curve, face = fin.Curve(), fin.Other().Face()
					}
					if face.IsNull() {
						continue
					}
					span, surface := must(fin.Span()), must(face.Surface().Evaluator())
					for i := range samples {
						p := span.Curve.Point(span.At((float64(i) + 0.5) / samples))
						distance, tolerance := surface.Point(surface.Closest(p)).Distance(p), max(edge.Tolerance(), 1e-8)
						where := func() string { return fmt.Sprint(m.Name, ": ", edge, " ", i, " ", curve, " on ", face.Surface()) }
						results.add("curve "+string(untrimmed(curve).Kind()), distance, tolerance, where)
						results.add("surface "+string(face.Surface().Kind()), distance, tolerance, where)
					}
				}
			}
		}
	}
	results.require(t, 0.99, 0.998)
}

// everyOf yields all entities of a type, wherever they are in the model.
func everyOf[T brep.Typed](m *brep.Model) func(func(T) bool) {
	return func(yield func(T) bool) {
		for node := range m.Document().Nodes() {
			if typed, ok := brep.As[T](m.Entity(node.Index())); ok && !yield(typed) {
				return
			}
		}
	}
}

// Parasolid stores points beside their parameters in two places. They prove the
// parameters of intersections, blends and offsets, which distances alone cannot.
func TestCorpusParametersAreParasolids(t *testing.T) {
	results := tally{}
	for _, m := range corpus(t) {
		for curve := range everyOf[brep.Curve](m.Model) {
			where := func() string { return fmt.Sprint(m.Name, ": ", curve) }
			switch shape := must(curve.Shape()).(type) {
			case brep.TrimmedCurve:
				c, kind := must(curve.Evaluator()), "trimmed "+string(shape.Basis.Kind())
				if sp, ok := must(shape.Basis.Shape()).(brep.SPCurve); ok {
					kind = "sp-curve on " + string(sp.Surface.Kind())
				}
				results.add(kind, c.Point(shape.From).Distance(shape.Start), 1e-8, where)
				results.add(kind, c.Point(shape.To).Distance(shape.End), 1e-8, where)
			case brep.Intersection:
				compareChart(results, m.Document().Node(curve.Node().Field("intersection_data").Int()), shape, where)
			}
		}
	}
	results.require(t, 1, 1)
}

func compareChart(results tally, data xt.Node, shape brep.Intersection, where func() string) {
	const first, second, both = 2, 3, 4
	sides := map[int][]int{first: {0}, second: {1}, both: {0, 1}}[data.Field("uv_type").Int()]
	uv := data.Field("values").Floats()
	if shape.Start.Kind == brep.LimitTerminator {
		uv = uv[2*len(sides):]
	}
	for _, p := range shape.Chart {
		for _, side := range sides {
			if surface := shape.Surfaces[side]; uv[0] != xt.NullFloat && surface.Kind() != brep.SurfaceBlendBoundary {
				results.add("chart on "+string(surface.Kind()), must(surface.Evaluator()).Point(uv[0], uv[1]).Distance(p), 1e-8, where)
			}
			uv = uv[2:]
		}
	}
}

func TestCorpusDerivativesMatchDifferences(t *testing.T) {
	results := tally{}
	// Edges often run along knots, where a derivative holds for one side only.
	relative := func(got geom.Vec3, f func(float64) geom.Vec3) float64 {
		step := 1e-7 / got.Length()
		p := f(0)
		return min(got.Distance(f(step).Sub(p).Scale(1/step)), got.Distance(p.Sub(f(-step)).Scale(1/step))) / got.Length()
	}
	for _, m := range corpus(t) {
		for body := range m.Bodies() {
			for edge := range body.Edges() {
				for fin := range edge.Fins() {
					where := func() string { return fmt.Sprint(m.Name, ": ", edge, " on ", fin.Face().Surface()) }
					span, s := must(fin.Span()), must(fin.Face().Surface().Evaluator())
					at := span.At(0.4321)
					p, d := span.Curve.Eval(at)
					kind := string(cmp.Or(untrimmed(edge.Curve()).Kind(), brep.CurveSP))
					results.add("curve "+kind, relative(d, func(h float64) geom.Vec3 { return span.Curve.Point(at + h) }), 1e-2, where)

					u, v := s.Closest(p)
					_, du, dv := s.Eval(u, v)
					kind = string(fin.Face().Surface().Kind())
					results.add("du "+kind, relative(du, func(h float64) geom.Vec3 { return s.Point(u+h, v) }), 1e-2, where)
					results.add("dv "+kind, relative(dv, func(h float64) geom.Vec3 { return s.Point(u, v+h) }), 1e-2, where)
					results.add("normal "+kind, s.Normal(u, v).Distance(du.Cross(dv).Unit()), 1e-4, where)
				}
			}
		}
	}
	results.require(t, 0.99, 0.99)
}

func TestCorpusFinsRunFromStartToEnd(t *testing.T) {
	results := tally{}
	for _, m := range corpus(t) {
		for body := range m.Bodies() {
			for edge := range body.Edges() {
				for fin := range edge.Fins() {
					span := must(fin.Span())
					for at, v := range map[float64]brep.Vertex{span.From: fin.Start(), span.To: fin.End()} {
						if !v.IsNull() {
							where := func() string { return fmt.Sprint(m.Name, ": ", edge, " ", edge.Curve()) }
							results.add("ends", span.Curve.Point(at).Distance(v.Position()), max(v.Tolerance(), 1e-8), where)
						}
					}
				}
			}
		}
	}
	results.require(t, 1, 1)
}

// The points of a mesh lie on the body, and come within its tolerance of the box.
func TestCorpusBoxesFitTheMeshes(t *testing.T) {
	for _, m := range corpus(t) {
		meshed := must(facet.Mesh(t.Context(), m.Model, nil))
		for _, body := range meshed.Bodies {
			if kind := body.Source.Kind(); kind != brep.BodySolid && kind != brep.BodySheet {
				continue
			}
			slack := 1e-7
			for v := range body.Source.Vertices() {
				slack = max(slack, 2*v.Tolerance())
			}
			box, points := must(body.Source.Bounds()), body.Bounds.Transform(geom.Frame{Axes: geom.Scaling(1e-3)})
			if outer, inner := box.Grow(slack), points.Grow(2e-3*body.Chord+slack); outer.Union(points) != outer || inner.Union(box) != inner {
				t.Errorf("%s: %v has the box %v, and its mesh %v", m.Name, body.Source, box, points)
			}
		}
	}
}

// Bolts sit in their holes. With the rows and columns of each rotation
// exchanged, far fewer cylinders of differently turned parts would share an axis.
func TestCorpusRotationsAreReadByRows(t *testing.T) {
	if testing.Short() {
		t.Skip("few files have turned parts")
	}
	coaxial := func(read func(geom.Mat3) geom.Mat3) (n int) {
		for _, m := range corpus(t) {
			for assembly := range everyOf[brep.Assembly](m.Model) {
				first := map[[6]float64]geom.Mat3{}
				for instance := range assembly.Instances() {
					body, _ := brep.As[brep.Body](instance.Part())
					place := instance.Transform()
					place.Axes = read(place.Axes)
					for face := range body.Faces() {
						if face.Surface().Kind() != brep.SurfaceCylinder {
							continue
						}
						axis := axisKey(must(face.Surface().Shape()).(brep.Cylinder), place)
						if other, ok := first[axis]; !ok {
							first[axis] = place.Axes
						} else if other != place.Axes {
							n++
						}
					}
				}
			}
		}
		return n
	}
	byRows, byColumns := coaxial(func(m geom.Mat3) geom.Mat3 { return m }), coaxial(geom.Mat3.Transpose)
	if t.Logf("%d shared axes, against %d", byRows, byColumns); byRows < 2*byColumns || byRows == 0 {
		t.Fail()
	}
}

func axisKey(c brep.Cylinder, place geom.Frame) (key [6]float64) {
	d, p := place.Axes.Apply(c.Axis), place.Apply(c.Origin)
	if d.Dot(geom.Vec3{X: 1, Y: math.E, Z: math.Pi}) < 0 {
		d = d.Neg()
	}
	moment := p.Cross(d)
	for i, x := range [...]float64{d.X, d.Y, d.Z, moment.X, moment.Y, moment.Z} {
		key[i] = math.Round(x * 1e6)
	}
	return key
}
