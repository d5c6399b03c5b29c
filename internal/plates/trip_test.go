package plates_test

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/dstv/dstvgeom"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/plates"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/internal/xttest"
	"github.com/fabkit/fabkit/xt/brep"
	"github.com/fabkit/fabkit/xt/extrude"
	"github.com/fabkit/fabkit/xt/takeoff"
	"pgregory.net/rapid"
)

type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func must(t failer, err error) {
	t.Helper()
	if err != nil {
		t.Fatalf("%v", err)
	}
}

// partsOf returns the parts of a model as they read back from their files.
func partsOf(outer *testing.T, t failer, model *brep.Model) (parts []plates.Part, findings []fabkit.Finding) {
	t.Helper()
	bill, err := takeoff.BillOf(outer.Context(), model, nil)
	must(t, err)
	parts, err = plates.Parts(outer.Context(), bill, "S235JR", &fabkit.Options{OnFinding: func(f fabkit.Finding) { findings = append(findings, f) }})
	must(t, err)
	for i := range parts {
		var file bytes.Buffer
		must(t, dstv.Encode(&file, parts[i].Part, nil))
		parts[i].Part, err = dstv.Decode(&file, nil)
		must(t, err)
		faults := slices.DeleteFunc(parts[i].Validate(), func(f fabkit.Finding) bool { return f.Code == fabkit.CodeEncodingGuessed })
		if len(faults) > 0 {
			t.Fatalf("%s: %v", parts[i].Item.Name, faults)
		}
	}
	return parts, findings
}

// gap returns how far the cuts of a part, placed by a frame, are from some paths,
// or those from them.
func gap(t failer, part *dstv.Part, frame geom.Frame, want []geom.Path) float64 {
	plate, err := dstvgeom.PlateOf(part, nil)
	must(t, err)
	got := append(plate.Openings, plate.Outline)
	for _, path := range got {
		path.Transform(frame)
	}
	return max(farthest(got, want), farthest(want, got))
}

func farthest(from, to []geom.Path) (most float64) {
	for _, path := range from {
		for edge := range path.Edges() {
			for _, share := range []float64{0, 0.3, 0.5, 0.8} {
				least := math.Inf(1)
				for _, other := range to {
					least = min(least, other.Distance(edge.At(share)))
				}
				most = max(most, least)
			}
		}
	}
	return most
}

func countSlots(part *dstv.Part) (slots int) {
	for _, h := range part.Holes {
		if h.Slot != (dstv.Slot{}) {
			slots++
		}
	}
	return slots
}

// withoutIdle drops the cuts that repeat another, or lie within one.
func withoutIdle(cuts []geom.Path) (kept []geom.Path) {
	slices.SortStableFunc(cuts, func(a, b geom.Path) int { return cmp.Compare(math.Abs(b.Area()), math.Abs(a.Area())) })
	for _, cut := range cuts {
		holdsCut := func(larger geom.Path) bool {
			return !slices.ContainsFunc(cut.AppendPoints(nil, 0.1), func(p geom.Vec2) bool { return !larger.Contains(p) && larger.Distance(p) > 1e-6 })
		}
		if !slices.ContainsFunc(kept, holdsCut) {
			kept = append(kept, cut)
		}
	}
	return kept
}

func TestRealPlatesComeBack(t *testing.T) {
	count, worst := 0, 0.0
	for _, file := range testkit.Corpus(t, "dstv") {
		part, err := dstv.Decode(bytes.NewReader(testkit.ReadFile(t, file.Path)), nil)
		if err != nil {
			continue
		}
		doc, err := plates.Solid(part, nil)
		if err != nil {
			continue
		}
		t.Run(file.Name, func(t *testing.T) {
			want, err := dstvgeom.PlateOf(part, nil)
			must(t, err)
			want.Openings = withoutIdle(want.Openings)
			model, err := brep.New(doc, nil)
			must(t, err)
			back, findings := partsOf(t, t, model)
			if len(back) != 1 {
				t.Fatal(findings)
			}
			off := gap(t, back[0].Part, back[0].Item.Plate.Frame, append(want.Openings, want.Outline))
			count, worst = count+1, max(worst, off)
			if h := back[0].Header; off > 0.01 || h.WebThickness != want.Thickness || h.Mark() != part.Header.Mark() {
				t.Errorf("off by %g, with the header %+v", off, h)
			}
			// A round inner contour comes back as a hole, but no hole as a contour.
			if inner := len(back[0].Contours) - 1; inner >= max(1, len(part.Contours)) || countSlots(back[0].Part) != countSlots(part) {
				t.Errorf("there are %d inner contours, and %d slots for %d", inner, countSlots(back[0].Part), countSlots(part))
			}
		})
	}
	t.Logf("%d plates come back within %.2g mm", count, worst)
}

// drawPrism returns a star of lines and arcs, with cuts on a grid in its middle.
func drawPrism(t *rapid.T) (prism extrude.Prism, holes, slots int) {
	between := func(low, high float64) float64 { return rapid.Float64Range(low, high).Draw(t, "") }
	prism = extrude.Prism{Outline: geom.Path{Closed: true}, Height: between(1, 40)}
	corners := rapid.IntRange(5, 12).Draw(t, "corners")
	for i := range corners {
		v := geom.Vertex{Point: geom.Direction((float64(i) + between(0, 0.3)) * 360 / float64(corners)).Scale(between(300, 450))}
		if rapid.Bool().Draw(t, "arc") {
			v.Bulge = math.Copysign(between(0.001, 0.15), between(-1, 1))
		}
		prism.Outline.Vertices = append(prism.Outline.Vertices, v)
	}
	for cell := range 9 {
		centre := geom.Vec2{X: float64(cell%3-1) * 70, Y: float64(cell/3-1) * 70}
		hole := dstv.Hole{X: centre.X, Q: centre.Y, Diameter: between(2, 24)}
		switch rapid.IntRange(0, 3).Draw(t, "cut") {
		case 0:
			continue
		case 1:
			holes++
		case 2:
			hole.Slot = dstv.Slot{Width: between(1, 20), Angle: between(-180, 180)}
			slots++
		case 3:
			hole.Slot = dstv.Slot{Width: between(1, 14), Height: between(1, 14), Angle: between(-180, 180)}
		}
		prism.Holes = append(prism.Holes, hole.Path())
	}
	return prism, holes, slots
}

func TestGeneratedPlatesComeBackFromAnyPosition(outer *testing.T) {
	rapid.Check(outer, func(t *rapid.T) {
		prism, holes, slots := drawPrism(t)
		angle := rapid.Float64Range(-180, 180)
		motion := geom.Frame{
			Origin: geom.Vec3{X: 20 * angle.Draw(t, "x"), Y: 20 * angle.Draw(t, "y"), Z: 20 * angle.Draw(t, "z")},
			Axes:   geom.RotationZ(angle.Draw(t, "yaw")).Mul(geom.RotationY(angle.Draw(t, "pitch"))).Mul(geom.RotationZ(angle.Draw(t, "roll"))),
		}
		parts, findings := partsOf(outer, t, xttest.Prism(outer, prism).Move(motion).Model())
		if len(parts) != 1 {
			t.Fatal(findings)
		}
		part := parts[0]
		undo, _ := motion.Inverse()
		off := gap(t, part.Part, undo.Mul(part.Item.Plate.Frame), append(slices.Clone(prism.Holes), prism.Outline))
		if off > 0.01 || math.Abs(part.Header.WebThickness-prism.Height) > 0.001 || len(part.Holes) != holes+slots || countSlots(part.Part) != slots {
			t.Fatalf("off by %g: %+v", off, part.Part)
		}
		points := prism.Outline.AppendPoints(nil, 0.01)
		for degrees := 0.0; degrees < 90; degrees++ {
			box := geom.EmptyBox2()
			for _, p := range points {
				box = box.Extend(p.Rotate(degrees))
			}
			if h := part.Header; box.Size().X*box.Size().Y < 0.9998*h.Length*h.Height || h.Length < h.Height {
				t.Fatalf("%g by %g is not the smallest rectangle: %v at %g degrees", h.Length, h.Height, box.Size(), degrees)
			}
		}
	})
}

// solidShare compares the solid that dstvgeom carves with the body.
func solidShare(t *testing.T, part plates.Part) float64 {
	scene, err := dstvgeom.Mesh(part.Part, nil)
	must(t, err)
	return math.Abs(scene.Nodes[0].Mesh.Measure().Volume/part.Item.Volume - 1)
}

func TestRealBodiesGiveValidParts(t *testing.T) {
	count, worst := 0, 0.0
	for _, file := range append(testkit.Corpus(t, "xt"), testkit.Corpus(t, "xt-more")...) {
		model, err := brep.Decode(bytes.NewReader(testkit.ReadFile(t, file.Path)), nil)
		if err != nil {
			continue
		}
		t.Run(file.Name, func(t *testing.T) {
			parts, _ := partsOf(t, t, model)
			for _, part := range parts {
				count++
				if slices.ContainsFunc(part.Holes, func(h dstv.Hole) bool { return h.Depth > 0 }) {
					if share := solidShare(t, part); share > 0.01 { // that of the solid's facets
						t.Errorf("the solid of %s is out by %g", part.Item.Name, share)
					}
					continue
				}
				plate, err := dstvgeom.PlateOf(part.Part, nil)
				must(t, err)
				area := plate.Outline.Area()
				for _, opening := range plate.Openings {
					area += opening.Area()
				}
				share := math.Abs(area*plate.Thickness/part.Item.Volume - 1)
				worst = max(worst, share)
				if share > 1e-3 {
					t.Errorf("the volume of %s is out by %g", part.Item.Name, share)
				}
			}
		})
	}
	t.Logf("%d plates; those that are only cut through have their volume within %.2g%%", count, 100*worst)
}
