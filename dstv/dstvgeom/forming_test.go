package dstvgeom_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/dstv/dstvgeom"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
)

func boxOf(x0, y0, z0, x1, y1, z1 float64) geom.Box3 {
	return geom.Box3{Min: geom.Vec3{X: x0, Y: y0, Z: z0}, Max: geom.Vec3{X: x1, Y: y1, Z: z1}}
}

func near(a, b geom.Box3, tolerance float64) bool {
	return a.Min.Distance(b.Min) < tolerance && a.Max.Distance(b.Max) < tolerance
}

// eulerOf is 2, less 2 for each hole through a solid.
func eulerOf(m *mesh.Mesh) int { return len(m.Vertices) - len(m.Triangles)/2 }

func TestFormedParts(t *testing.T) {
	// With an inner radius of 10 in a plate of 20, the middle has a radius of 20. A right angle
	// takes half from each leg, and the outside of the arc then reaches 30 further.
	const (
		half = 20 * math.Pi / 4
		gain = 30 - half
		tray = "AK; v 100 0 0; 900 0 0; 900 50 0; 1000 50 0; 1000 150 0; 900 150 0; 900 200 0; 100 200 0; 100 150 0; 0 150 0; 0 50 0; 100 50 0; 100 0 0;"
		fork = "AK; v 0 0 0; 1000 0 0; 1000 80 0; 700 80 0; 700 120 0; 1000 120 0; 1000 200 0; 0 200 0; 0 0 0;"
	)
	for _, c := range []struct {
		name, section, blocks string
		want                  geom.Box3
	}{
		{"up", plate, "KA; 800 0 800 200 90 10", boxOf(0, 0, 0, 800+gain, 200, 200+gain)},
		{"down, with the points swapped", plate, "KA; 800 200 800 0 -90 10", boxOf(0, 0, 20-200-gain, 800+gain, 200, 20)},
		{"holes in the zone and beyond", plate, "KA; 800 0 800 200 90 10; BO; v 800 50 20; v 900 100 20; v 810 150 40", boxOf(0, 0, 0, 800+gain, 200, 200+gain)},
		{"a carved plate", plate, "KA; 800 0 800 200 90 10; BO; v 900 100 20 5", boxOf(0, 0, 0, 800+gain, 200, 200+gain)},
		{"two points close together", plate, "KA; 0 120 10 120 90 10; BO; v 500 120 50", boxOf(0, 0, 0, 1000, 120+gain, 80+gain)},
		{"a step", plate, "KA; 700 0 700 200 -90 10; 300 0 300 200 90 10", boxOf(0, 0, 0, 600+2*gain-20, 200, 400+2*gain)},
		{"a hem", plate, "KA; 800 0 800 200 180 10", boxOf(0, 0, 0, 800-2*half+30, 200, 60)},
		{"one prong of two", plate, fork + "KA; 800 0 800 80 90 10", boxOf(0, 0, 0, 1000, 200, 200+gain)},
		{"both prongs", plate, fork + "KA; 800 0 800 80 90 10; 800 120 800 200 90 10", boxOf(0, 0, 0, 800+gain, 200, 200+gain)},
		{"flaps on both sides", plate, tray + "KA; 100 30 900 30 90 10; 100 170 900 170 90 10", boxOf(0, 30-gain, 0, 1000, 170+gain, 30+gain)},
		{"camber in the web", beam, "UE; v 500 12", boxOf(0, 0, 0, 1000, 212, 100)},
		{"camber across, with holes", beam, "UE; o 0 0; o 300 -8; o 1000 0; BO; o 300 20 14", boxOf(0, 0, -8, 1000, 200, 100)},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := part(c.section, "", c.blocks)
			m, flat := solidOf(t, p), must(dstvgeom.FlatMesh(t.Context(), p, nil)).Nodes[0].Mesh
			if !near(m.Bounds(), c.want, 0.01) {
				t.Errorf("the bounds are %v, want %v", m.Bounds(), c.want)
			}
			if ratio := m.Measure().Volume / flat.Measure().Volume; math.Abs(ratio-1) > 0.001 || eulerOf(m) != eulerOf(flat) {
				t.Errorf("%g of the flat volume, with the Euler number %d for %d", ratio, eulerOf(m), eulerOf(flat))
			}
		})
	}
}

func TestAwkwardBendsKeepTheVolume(t *testing.T) {
	const tray = "AK; v 100 0 0; 900 0 0; 900 50 0; 1000 50 0; 1000 150 0; 900 150 0; 900 200 0; 100 200 0; 100 150 0; 0 150 0; 0 50 0; 100 50 0; 100 0 0;"
	for name, blocks := range map[string]string{
		"corners without relief": tray + "KA; 100 50 900 50 90 3; 100 150 900 150 90 3; 100 50 100 150 90 3; 900 50 900 150 90 3",
		"zones that overlap":     "KA; 400 0 400 200 45 200; 450 0 450 200 45 200; 500 0 500 200 45 200",
		"slanted lines":          "KA; 300 0 400 200 60; 700 0 600 200 -30 0",
		"a slight kink":          "KA; 300 0 300 200 0.05",
	} {
		t.Run(name, func(t *testing.T) {
			p := part("B 200 0 0 3 0", "", blocks)
			if ratio := solidOf(t, p).Measure().Volume * 7850e-9 / must(dstvgeom.Mass(p, nil)); math.Abs(ratio-1) > 0.003 {
				t.Errorf("%g of the flat volume", ratio)
			}
		})
	}
}

func TestOneCamberPointGivesAParabola(t *testing.T) {
	var findings []fabkit.Finding
	m := must(dstvgeom.Mesh(part(plate, "", "UE; v 500 12"), collecting(&findings))).Nodes[0].Mesh
	// A parabola's mean is two thirds of its height.
	if got := m.Measure().Centroid.Y; math.Abs(got-108) > 0.05 || len(findings) != 1 || findings[0].Code != dstvgeom.CodeFormGuess {
		t.Errorf("the centroid is at Y = %g; %v", got, findings)
	}
}

func TestDeepHolesAndOutlinesOnPlanes(t *testing.T) {
	hole := 16 * 100 * math.Sin(math.Pi/16) // the area of 32 sides
	const boxMM3, beamMM3 = 1500 * 1000, 3080 * 1000
	for _, c := range []struct {
		section, blocks string
		want            float64
	}{
		{box, "BO; v 100 50 20 60", boxMM3 - 10*hole},
		{box, "BO; h 100 50 20 57", boxMM3 - 7*hole},
		{box, "BO; v 100 50 20 30", boxMM3 - 5*hole},
		{sharpBeam, "BO; o 100 20 20 200", beamMM3 - 20*hole},
		{plate, "E1; 0 0 20; 100 0 20; 0 100 20; A1; 0 0 0; 1000 0 0; 0 200 0; 0 0 0", 1000 * 200 * 20 / 2},
		{sharpBeam, "E1; 0 200 100; 100 200 100; 0 200 0; A1; 0 0 0; 900 0 0; 900 100 0; 0 100 0; 0 0 0", beamMM3 - 100*100*10},
	} {
		if got := solidOf(t, part(c.section, "", c.blocks)).Measure().Volume; math.Abs(got-c.want) > 1 {
			t.Errorf("%s | %s: %g mm³, want %g", c.section, c.blocks, got, c.want)
		}
	}
}

func TestPerforatedStock(t *testing.T) {
	const holes = 200
	for section, thickness := range map[string]float64{beam: 6, box: 5, tube: 5} {
		p := perforated(section, holes)
		m := solidOf(t, p)
		p.Holes = nil
		whole := solidOf(t, p)
		each := (whole.Measure().Volume - m.Measure().Volume) / holes
		if math.Abs(each/(math.Pi*36*thickness)-1) > 0.01 || eulerOf(m) != eulerOf(whole)-2*holes {
			t.Errorf("%s: each hole takes %g mm³, and the Euler number is %d", section, each, eulerOf(m))
		}
	}
}

func TestHolesThatMustBeCarvedGetFewerSides(t *testing.T) {
	p := perforated(beam, 60)
	for i := range p.Holes {
		p.Holes[i].X, p.Holes[i].Q = 20+8*float64(i), 100 // each overlaps the next
	}
	var findings []fabkit.Finding
	opts := collecting(&findings)
	opts.Limits.Items = 8000
	_, err := dstvgeom.Mesh(p, opts)
	if err != nil || len(findings) != 1 || findings[0].Code != dstvgeom.CodeCoarse {
		t.Error(err, findings)
	}
}

func TestAnEndedContextStopsTheWork(t *testing.T) {
	p := part(beam, "", "BO; v 100 50 20")
	for name, run := range map[string]func(context.Context) error{
		"drawing": func(ctx context.Context) error { _, err := dstvgeom.DrawingContext(ctx, p, nil); return err },
		"pattern": func(ctx context.Context) error { _, err := dstvgeom.PatternContext(ctx, p, nil); return err },
		"mesh":    func(ctx context.Context) error { _, err := dstvgeom.MeshContext(ctx, p, nil); return err },
	} {
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		if err := run(ctx); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func hasCode(findings []fabkit.Finding, code fabkit.Code) bool {
	return slices.ContainsFunc(findings, func(f fabkit.Finding) bool { return f.Code == code })
}

func TestAnyBendsKeepThePlateClosed(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		number := func(low, high int) float64 { return float64(rapid.IntRange(100*low, 100*high).Draw(t, "number")) / 100 }
		p := part("B 200 0 0 6 0", "", "")
		for i := range rapid.IntRange(1, 3).Draw(t, "bends") {
			x := 200 + 300*float64(i)
			p.Add(&dstv.Bend{X1: x + number(-60, 60), X2: x + number(-60, 60), Q2: 200, Angle: number(-135, 135), Radius: new(number(0, 30))})
			p.Add(&dstv.Hole{View: dstv.View{Face: dstv.FaceFront}, X: x + number(-60, 60), Q: number(40, 160), Diameter: number(5, 60)})
		}
		m := must(dstvgeom.Mesh(p, nil)).Nodes[0].Mesh
		if ratio := m.Measure().Volume * 7850e-9 / must(dstvgeom.Mass(p, nil)); !m.IsClosed() || math.Abs(ratio-1) > 0.002 || eulerOf(m) != 2-2*len(p.Holes) {
			t.Fatalf("closed: %v, %g of the flat volume, Euler number %d", m.IsClosed(), ratio, eulerOf(m))
		}
	})
}
