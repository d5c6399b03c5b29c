package dstvgeom_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/dstv/dstvgeom"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/internal/testkit"
)

const (
	pi      = math.Pi
	fillet  = (1 - pi/4) * 12 * 12
	beamMM2 = 2*100*10 + 180*6
	tubeMM2 = pi * (50*50 - 45*45)

	hollowSection = "PR; + 0 0 0; + 0 50 0; + 100 50 0; + 100 0 0; + 0 0 0; - 10 10 0; - 90 10 0; - 90 40 0; - 10 40 0; - 10 10 0;"
)

func solidOf(t *testing.T, p *dstv.Part) *mesh.Mesh {
	t.Helper()
	scene, err := dstvgeom.Mesh(p, nil)
	if err != nil {
		t.Fatal(err)
	}
	checkShell(t, scene.Nodes[0].Mesh)
	return scene.Nodes[0].Mesh
}

func TestUncutSections(t *testing.T) {
	var glbs [][]byte
	for _, c := range []struct {
		section, blocks string
		area            float64
		size            [2]float64
		material, air   [2]float64 // Y and Z
	}{
		{beam, "", beamMM2 + 4*fillet, [2]float64{200, 100}, [2]float64{11, 54}, [2]float64{100, 54}},
		{"U 200 80 10 6 12", "", 2*80*10 + 180*6 + 2*fillet, [2]float64{200, 80}, [2]float64{100, 1}, [2]float64{100, 79}},
		{lipped, "", 2 * (200 + 2*76 + 2*20), [2]float64{200, 80}, [2]float64{19, 79}, [2]float64{21, 79}},
		{"L 100 60 8 8 12", "", 8*152 + fillet, [2]float64{100, 60}, [2]float64{99, 1}, [2]float64{99, 59}},
		{"T 120 100 10 6 12", "", 1200 + 540 + 2*fillet, [2]float64{120, 100}, [2]float64{60, 99}, [2]float64{1, 99}},
		{"M 100 60 5 5 10", "", 1500 - (4-pi)*(100-25), [2]float64{100, 60}, [2]float64{50, 59}, [2]float64{1, 1}},
		{plate, "", 4000, [2]float64{200, 20}, [2]float64{199, 19}, [2]float64{199, 21}},
		{tube, "", tubeMM2, [2]float64{100, 100}, [2]float64{50, 1}, [2]float64{50, 50}},
		{bar, "", pi * 400, [2]float64{40, 40}, [2]float64{20, 20}, [2]float64{1, 1}},
		{special, hollowSection, 5000 - 2400, [2]float64{100, 50}, [2]float64{5, 25}, [2]float64{50, 25}},
	} {
		t.Run(c.section, func(t *testing.T) {
			p := part(c.section, "", c.blocks)
			m := solidOf(t, p)
			got := m.Measure()
			if want := 1000 * c.area; math.Abs(got.Volume/want-1) > 0.002 {
				t.Errorf("the volume is %.0f, want %.0f", got.Volume, want)
			}
			if got.Bounds.Min.Length()+got.Bounds.Max.Distance(geom.Vec3{X: 1000, Y: c.size[0], Z: c.size[1]}) > 1e-6 {
				t.Errorf("the bounds are %v", got.Bounds)
			}
			if !encloses(m, geom.Vec3{X: 500, Y: c.material[0], Z: c.material[1]}) || encloses(m, geom.Vec3{X: 500, Y: c.air[0], Z: c.air[1]}) {
				t.Error("the section lies the wrong way")
			}
			if kg := must(dstvgeom.Mass(p, nil)); math.Abs(kg/(c.area*0.00785)-1) > 0.002 {
				t.Errorf("the mass is %g kg", kg)
			}
			scene := must(dstvgeom.Mesh(p, nil))
			testkit.CheckSTL(t, encoded(t, mesh.EncodeSTL, scene))
			glbs = append(glbs, encoded(t, mesh.EncodeGLB, scene))
		})
	}
	testkit.CheckGLB(t, glbs...)
}

// encloses adds up the solid angles under which p sees the triangles.
func encloses(m *mesh.Mesh, p geom.Vec3) bool {
	sum := 0.0
	for _, tri := range m.Triangles {
		a, b, c := m.Vertices[tri[0]].Sub(p).Unit(), m.Vertices[tri[1]].Sub(p).Unit(), m.Vertices[tri[2]].Sub(p).Unit()
		sum += 2 * math.Atan2(a.Dot(b.Cross(c)), 1+a.Dot(b)+b.Dot(c)+c.Dot(a))
	}
	return sum > 2*pi
}

// unrolledMitre is the outline of the tube with a 45° cut at its start, longest at the bottom.
func unrolledMitre() string {
	text := "AK; v 0 0 0; v 1000 0 0; v 1000 314.16 0;"
	for i := 48; i >= 0; i-- {
		text += fmt.Sprintf("v %.2f %.2f 0;", 50-50*math.Cos(float64(i)*pi/24), float64(i)*100*pi/48)
	}
	return text
}

var featureCases = []struct {
	name, section, mitres, blocks string
	removed                       float64 // mm³, by calculation
	air, material                 [3]float64
}{
	{"web hole", beam, "", "BO; v 100 80 20", pi * 100 * 6, [3]float64{100, 80, 50}, [3]float64{100, 120, 50}},
	{"web hole from both sides", beam, "", "BO; v 100 80 20; h 100 80 20", pi * 100 * 6, [3]float64{100, 80, 50}, [3]float64{100, 120, 50}},
	{"top hole", beam, "", "BO; o 100 20 20", pi * 100 * 10, [3]float64{100, 195, 20}, [3]float64{100, 5, 20}},
	{"bottom hole", channel, "", "BO; u 100 50 20", pi * 100 * 10, [3]float64{100, 5, 50}, [3]float64{100, 195, 50}},
	{"opening through a root radius", beam, "", "IK; u 100 53 0; 100 80 0; 200 80 0; 200 53 0; 100 53 0", 100 * (270 + fillet), [3]float64{150, 11, 54}, [3]float64{150, 11, 46}},
	{"flange notched to the web", beam, "", "AK; u 0 0 0; 1000 0 0; 1000 100 0; 100 100 0; 100 53 0; 0 53 0; 0 0 0", 100 * (470 + fillet), [3]float64{50, 11, 54}, [3]float64{50, 11, 46}},
	{"one wall of a box", box, "", "BO; v 100 50 20", pi * 100 * 5, [3]float64{100, 50, 58}, [3]float64{100, 50, 2}},
	{"web of a C, not its lip", lipped, "", "BO; v 100 12 10", pi * 25 * 2, [3]float64{100, 12, 1}, [3]float64{100, 12, 79}},
	{"back of an angle", angle, "", "BO; h 100 60 20", pi * 100 * 8, [3]float64{100, 60, 4}, [3]float64{100, 30, 4}},
	{"stem of a T", tee, "", "BO; o 100 60 20", pi * 100 * 6, [3]float64{100, 60, 60}, [3]float64{100, 60, 5}},
	{"turned slot", plate, "", "BO; v 100 50 20 0l 60 0 90", 20 * (pi*100 + 1200), [3]float64{100, 115, 10}, [3]float64{100, 35, 10}},
	{"rounded rectangle", plate, "", "BO; v 100 50 20 0l 60 30 0", 20 * (80*50 - (4-pi)*100), [3]float64{165, 85, 10}, [3]float64{169, 89, 10}},
	{"overlapping holes", plate, "", "BO; v 100 50 20; v 110 50 20", 20 * (200*pi - 200*pi/3 + 5*math.Sqrt(300)), [3]float64{105, 50, 10}, [3]float64{105, 60, 10}},
	{"hole on the edge", plate, "", "BO; v 100 0 20", 20 * pi * 50, [3]float64{100, 5, 10}, [3]float64{100, 11, 10}},
	{"blind hole from the back", plate, "", "BO; h 100 50 20 5", pi * 100 * 5, [3]float64{100, 50, 4}, [3]float64{100, 50, 6}},
	{"hole in a plate's edge", plate, "", "BO; o 100 10 10 30", pi * 25 * 30, [3]float64{100, 171, 10}, [3]float64{100, 169, 10}},
	{"counterbore", plate, "", "BO; v 100 50s 30 8; v 100 50 20", pi * (225*8 + 100*12), [3]float64{112, 50, 13}, [3]float64{112, 50, 11}},
	{"countersink", plate, "", "BO; v 100 50s 30 5 0 0 90; v 100 50 20", pi * (5.0/3*(225+150+100) + 1500), [3]float64{112, 50, 18}, [3]float64{112, 50, 16}},
	{"web mitres", sharpBeam, "45 -45", "", beamMM2 * 200, [3]float64{190, 2, 50}, [3]float64{10, 198, 50}},
	{"flange mitre", box, "0 0 0 45", "", 1500 * 30, [3]float64{990, 50, 58}, [3]float64{990, 50, 2}},
	{"mitre of a tube", tube, "-45", "", tubeMM2 * 50, [3]float64{90, 98, 50}, [3]float64{10, 2, 50}},
	{"plane cut", sharpBeam, "", "SC; 900 100 50 1 1 0", beamMM2 * 100, [3]float64{900, 195, 50}, [3]float64{900, 5, 50}},
	{"cope with a flange outline", sharpBeam, "", "AK; v 0 0 0; 1000 0 0; 1000 200 0; 100 200 0; 100 150 0; 0 150 0; 0 0 0; AK; o 100 0 0; 100 100 0; 1000 100 0; 1000 0 0; 100 0 0",
		100 * (1000 + 240), [3]float64{50, 195, 10}, [3]float64{50, 5, 10}},
	{"cope given on the web alone", sharpBeam, "", "AK; v 0 0 0; 1000 0 0; 1000 200 0; 100 200 0; 100 150 0; 0 150 0; 0 0 0", 100 * (1000 + 240), [3]float64{50, 195, 10}, [3]float64{50, 5, 10}},
	{"flange mitre as outlines", beam, "0 0 0 45", "AK; v 0 0 0; 953 0 0 45 0; 953 200 0; 0 200 0; 0 0 0; AK; o 0 0 0; 0 100 0; 900 100 0; 1000 0 0; 0 0 0; AK; u 0 0 0; 1000 0 0; 900 100 0; 0 100 0; 0 0 0",
		(beamMM2 + 4*fillet) * 50, [3]float64{958, 10.5, 43}, [3]float64{956, 10.5, 43}},
	{"flange mitre beside a cope", beam, "0 0 0 45", "AK; v 0 0 0; 953 0 0 45 0; 953 150 0; 800 150 0; 800 200 0; 0 200 0; 0 0 0; AK; o 0 0 0; 0 100 0; 800 100 0; 800 0 0; 0 0 0; AK; u 0 0 0; 1000 0 0; 900 100 0; 0 100 0; 0 0 0",
		(1840+2*fillet)*50 + (1240+2*fillet)*200, [3]float64{958, 10.5, 43}, [3]float64{956, 10.5, 43}},
	{"double bevel", plate, "", "AK; v 0 0 0 -45 7 45 9; 1000 0 0; 1000 200 0; 0 200 0; 0 0 0", 1000 * (49 + 121) / 2, [3]float64{500, 9, 19}, [3]float64{500, 9, 1}},
	{"bevel given on the back", plate, "", "AK; v 0 0 0; 1000 0 0; 1000 200 0; 0 200 0; 0 0 0; AK; h 0 0 0 45 10; 0 200 0; 1000 200 0; 1000 0 0; 0 0 0", 200 * 50, [3]float64{5, 100, 2}, [3]float64{5, 100, 18}},
	{"bevel round a disc", plate, "", "AK; v 0 100 100 45 10; 200 100 100 45 10; 0 100 0", 4e6 - pi*1e4*20 + 50*2*pi*(100-10.0/3), [3]float64{5, 100, 18}, [3]float64{5, 100, 12}},
	{"bevelled opening", plate, "", "IK; v 100 50 0 45 10; 100 150 0 45 10; 200 150 0 45 10; 200 50 0 45 10; 100 50 0", 2e5 + 50*400 + 4*1000.0/3, [3]float64{95, 45, 18}, [3]float64{95, 45, 12}},
	{"radial hole at the front", tube, "", "BO; v 100 78.54 10; v 200 314.16 10", 2 * pi * 25 * 5, [3]float64{100, 50, 97}, [3]float64{100, 50, 3}},
	{"hole in a side view of a tube", tube, "", "BO; v 100 50 10", pi * 25 * 5, [3]float64{100, 50, 97}, [3]float64{100, 50, 3}},
	{"hole through a bar", bar, "", "BO; v 100 20 4", pi * 4 * 40, [3]float64{100, 20, 1}, [3]float64{100, 25, 20}},
	{"window in a tube", tube, "", "IK; v 100 100 0; 100 200 0; 300 200 0; 300 100 0; 100 100 0", 200 * 100 * 5 * 0.95, [3]float64{200, 97, 50}, [3]float64{200, 3, 50}},
	{"unrolled mitre", tube, "", unrolledMitre(), tubeMM2 * 50, [3]float64{90, 98, 50}, [3]float64{10, 2, 50}},
	{"near wall of a special profile", special, "", hollowSection + "BO; o 100 25 10", pi * 25 * 10, [3]float64{100, 95, 25}, [3]float64{100, 5, 25}},
	{"hole on a plane", special, "", hollowSection + "E1; 0 0 0; 100 0 0; 0 100 0; B1; 100 50 10", pi * 25 * 10, [3]float64{100, 50, 5}, [3]float64{100, 50, 45}},
}

func TestFeatures(t *testing.T) {
	for _, c := range featureCases {
		t.Run(c.name, func(t *testing.T) {
			p := part(c.section, c.mitres, c.blocks)
			stock := part(c.section, "", "")
			stock.Sections = p.Sections
			m := solidOf(t, p)
			// Chords make a round hole 0.64% too small.
			if removed := solidOf(t, stock).Measure().Volume - m.Measure().Volume; math.Abs(removed/c.removed-1) > 0.008 {
				t.Errorf("%.1f mm³ are removed, want %.1f", removed, c.removed)
			}
			if encloses(m, geom.Vec3{X: c.air[0], Y: c.air[1], Z: c.air[2]}) {
				t.Errorf("there is material at %v", c.air)
			}
			if !encloses(m, geom.Vec3{X: c.material[0], Y: c.material[1], Z: c.material[2]}) {
				t.Errorf("there is air at %v", c.material)
			}
		})
	}
}

func TestFacesAreMerged(t *testing.T) {
	// Twelve sides of two triangles, and two ends of ten.
	if m := solidOf(t, part(sharpBeam, "10 20", "AK; o 0 0 0; 0 100 0; 900 100 0; 900 0 0; 0 0 0")); len(m.Vertices) > 32 {
		t.Errorf("%d vertices", len(m.Vertices))
	}
	if m := solidOf(t, part(sharpBeam, "10 20 5 5", "")); len(m.Triangles) != 12*2+2*10 {
		t.Errorf("%d triangles", len(m.Triangles))
	}
}

func TestWhatTheSolidLeavesOut(t *testing.T) {
	for blocks, want := range map[string]string{
		"BO; v 100 50 20":                          "",
		"KA; 2000 0 2000 200 90 5":                 "bends that miss",
		"SI; v 100 50 0 10 A; v 200 50 0 10 B":     "markings (2)",
		"KO; v 0 0 0; 10 10 0":                     "scribed lines",
		"BO; v 100 50m 0":                          "punch marks",
		"BO; v 100 50g 12":                         "threads",
		"BO; v 100 50s 30":                         "sinkings",
		"SC; 1 1 1 0 0 0":                          "cuts without a direction",
		"B1; 100 50 10":                            "meet no material",
		"E1; 0 0 0; 100 0 0; 0 100 0; B1; 9 500 9": "meet no material",
		"A1; 0 0 0; 9 0 0; 9 9 0; 0 0 0":           "outlines on planes",
	} {
		var findings []fabkit.Finding
		must(dstvgeom.Mesh(part(plate, "", blocks), collecting(&findings)))
		named := len(findings) == 1 && findings[0].Code == dstvgeom.CodeLeftOut && findings[0].Line > 25 && strings.Contains(findings[0].Message, want)
		if want == "" && findings != nil || want != "" && !named {
			t.Errorf("%s: %v", blocks, findings)
		}
	}
}

func TestTheSolidSaysWhereItDepartsFromTheFile(t *testing.T) {
	const whole = "AK; v 0 0 0; 1000 0 0; 1000 200 0; 0 200 0; 0 0 0;"
	for _, c := range []struct{ section, blocks, want string }{
		{sharpBeam, whole + "AK; h 0 0 0; 0 200 0; 999.99 200 0; 999.99 0 0; 0 0 0; BO; v 500 20 20; o 500 5 8", ""},
		{sharpBeam, "BO; v 500 5 8", "thickness of a flange"},
		{sharpBeam, "BO; h 500 185 20", "thickness of a flange"},
		{tee, "BO; o 500 12 10", "thickness of a flange"},
		{sharpBeam, "AK; v 0 100 0; 1000 100 0; 1000 300 0; 0 300 0; 0 100 0", "beyond the section"},
		{plate, whole + "AK; h 0 0 0; 0 200 0; 900 200 0; 900 0 0; 0 0 0", "different outlines"},
		{plate, "IK; v 1100 50 0; 1100 90 0; 1200 90 0; 1100 50 0", "an opening lies outside"},
	} {
		var findings []fabkit.Finding
		must(dstvgeom.Mesh(part(c.section, "", c.blocks), collecting(&findings)))
		named := len(findings) == 1 && strings.Contains(findings[0].Message, c.want)
		if c.want == "" && findings != nil || c.want != "" && !named {
			t.Errorf("%s: %v", c.blocks, findings)
		}
	}
}

func TestPartsWithoutASolid(t *testing.T) {
	notANumber, noLength := part(plate, "", "BO; v 1 1 1"), part(plate, "", "")
	notANumber.Holes[0].X, noLength.Header.Length = math.NaN(), 0
	for want, p := range map[string]*dstv.Part{
		"nil":         nil,
		"no PR block": part(special, "", ""),
		"no section":  part("I 200 100 120 6 0", "", ""),
		"no length":   noLength,
		"no material": part(plate, "", "BO; v 500 100 5000"),
		"Holes[0]":    notANumber,
	} {
		if _, err := dstvgeom.Mesh(p, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestManyHolesGetFewerSides(t *testing.T) {
	var findings []fabkit.Finding
	opts := collecting(&findings)
	opts.Limits.Items = 2600
	p := part(sharpBeam, "", "")
	for i := range 40 {
		p.Holes = append(p.Holes, dstv.Hole{View: dstv.View{Face: dstv.FaceFront}, X: 20 + 24*float64(i), Q: 100, Diameter: 20})
	}
	sixteenSides := 8 * 100 * math.Sin(pi/8)
	kg := must(dstvgeom.Mass(p, opts))
	if want := (beamMM2*1000 - 40*6*sixteenSides) * 7850e-9; math.Abs(kg-want) > 1e-6 || len(findings) != 1 || findings[0].Code != dstvgeom.CodeCoarse {
		t.Errorf("%g kg, want %g; %v", kg, want, findings)
	}
}

func TestLimits(t *testing.T) {
	p := part(plate, "", "BO; v 100 50 20; v 200 50 20")
	if _, err := dstvgeom.Mesh(p, &fabkit.Options{Limits: fabkit.Limits{Items: 15}}); !errors.Is(err, fabkit.ErrLimit) {
		t.Errorf("Mesh: %v", err)
	}
	if _, err := dstvgeom.Drawing(p, &fabkit.Options{Limits: fabkit.Limits{Items: 1}}); !errors.Is(err, fabkit.ErrLimit) {
		t.Errorf("Drawing: %v", err)
	}
	if _, err := dstvgeom.Mass(part(tube, "", "BO; v 100 50 20"), &fabkit.Options{Limits: fabkit.Limits{Items: 500}}); !errors.Is(err, fabkit.ErrLimit) {
		t.Errorf("Mass: %v", err)
	}
	p.Cuts = slices.Repeat([]dstv.Cut{{Normal: dstv.Vector{X: -1}}}, 1001)
	if _, err := dstvgeom.Pattern(p, nil); !errors.Is(err, fabkit.ErrLimit) {
		t.Errorf("Pattern: %v", err)
	}
}

// Each tooth of a comb cuts the root radii anew, with the whole outline.
func TestRepeatedWorkIsBounded(t *testing.T) {
	var comb strings.Builder
	for x := range 500 {
		fmt.Fprintf(&comb, "%d 10 0; %[1]d 90 0; %d 90 0; %[2]d 10 0;", 2*x, 2*x+1)
	}
	p := part(beam, "", "AK; o 0 0 0;"+comb.String()+"999 0 0; 0 0 0")
	if _, err := dstvgeom.Mesh(p, &fabkit.Options{Limits: fabkit.Limits{Items: 20_000}}); !errors.Is(err, fabkit.ErrLimit) {
		t.Error(err)
	}
}
