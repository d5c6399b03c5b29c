package dstv_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/dstvtest"
)

const (
	beamSection  = "I 200 100 10 6 12"
	plateSection = "B 200 0 0 20 0"
	tubeSection  = "RO 100 100 5 5 0"
)

func shortPart(t *testing.T, section, mitres, blocks string) *dstv.Part {
	t.Helper()
	part, err := dstv.Decode(strings.NewReader(dstvtest.Source(section, mitres, blocks)), nil)
	if err != nil {
		t.Fatal(err)
	}
	return part
}

func surfaceOn(t *testing.T, part *dstv.Part, face dstv.Face) *dstv.Surface {
	t.Helper()
	for _, s := range part.Surfaces() {
		if s.Face == face {
			return &s
		}
	}
	t.Fatalf("no surface %s", face)
	return nil
}

func TestWhereFacesLie(t *testing.T) {
	const everywhere = "BO; v 1 1 1; o 1 1 1; u 1 1 1; h 1 1 1; E3; 0 10 20; 100 10 20; 0 10 120; B3; 1 1 1"
	for _, c := range []struct {
		section   string
		face      dstv.Face
		y, z      float64 // of Q = 30, 1 mm above the surface
		thickness float64
	}{
		{beamSection, "v", 30, 54, 6}, {beamSection, "h", 30, 46, 6}, {beamSection, "o", 201, 30, 10}, {beamSection, "u", -1, 30, 10},
		{"U 200 80 10 6 0", "v", 30, 7, 6}, {"L 100 60 8 7 0", "o", 9, 30, 8},
		{"M 100 60 5 4 0", "v", 30, 61, 4}, {"M 100 60 5 4 0", "h", 30, -1, 4},
		{"T 120 100 10 6 0", "v", 30, 11, 10}, {"T 120 100 10 6 0", "o", 64, 30, 6},
		{plateSection, "v", 30, 21, 20}, {plateSection, "plane", 9, 50, 0},
	} {
		s := surfaceOn(t, shortPart(t, c.section, "", everywhere), c.face)
		if got := s.Point(5, 30, 1); got != (geom.Vec3{X: 5, Y: c.y, Z: c.z}) || s.Thickness != c.thickness {
			t.Errorf("%s, %s: the point is %v and the thickness %g", c.section, c.face, got, s.Thickness)
		}
		if s.Frame.Mirrors() != (c.face == "o" || c.face == "h") {
			t.Errorf("%s, %s: mirrors is %t", c.section, c.face, s.Frame.Mirrors())
		}
	}
}

func TestOutlinesFromTheHeader(t *testing.T) {
	for _, c := range []struct {
		mitres, blocks string
		face           dstv.Face
		want           string
	}{
		{"", "", "v", "0,0 1000,0 1000,200 0,200"},
		{"45 -45", "", "v", "200,0 800,0 1000,200 0,200"},
		{"45 -45", "", "o", "0,0 1000,0 1000,100 0,100"},
		{"45 -45", "", "u", "190,0 810,0 810,100 190,100"}, // the inner side of the flange is the longer
		{"0 0 0 45", "", "u", "0,0 1000,0 900,100 0,100"},
		{"0 0 0 45", "", "v", "0,0 953,0 953,200 0,200"},
		{"", "SC; 1000 150 0 1 1 0", "v", "0,0 1000,0 1000,150 950,200 0,200"},
	} {
		got := surfaceOn(t, shortPart(t, beamSection, c.mitres, c.blocks), c.face).Outlines[0].Path
		var corners []string
		for _, v := range got.Vertices {
			corners = append(corners, fmt.Sprintf("%.0f,%.0f", math.Abs(v.Point.X), v.Point.Y))
		}
		if twice := strings.Repeat(strings.Join(corners, " ")+" ", 2); len(twice) != 2*len(c.want)+2 || !strings.Contains(twice, c.want) {
			t.Errorf("%q %q, %s: got %v, want %s", c.mitres, c.blocks, c.face, corners, c.want)
		}
	}
}

func TestArcsAndNotches(t *testing.T) {
	const corner = (1 - math.Pi/4) * 100
	for _, c := range []struct {
		name, blocks string
		face         dstv.Face
		area         float64
	}{
		{"rounded corner", "AK; u 0 0 0; 100 0 0; 100 90 10; 90 100 0; 0 100 0; 0 0 0", "u", 1e4 - corner},
		{"top, as seen from outside", "AK; o 0 0 0; 0 100 0; 90 100 10; 100 90 0; 100 0 0; 0 0 0", "o", 1e4 - corner},
		{"top, in plain coordinates", "AK; o 0 0 0; 100 0 0; 100 90 10; 90 100 0; 0 100 0; 0 0 0", "o", 1e4 - corner},
		{"top, plain arcs but clockwise", "AK; o 0 0 0; 0 100 0; 90 100 -10; 100 90 0; 100 0 0; 0 0 0", "o", 1e4 - corner},
		{"top, a plain bite", "AK; o 0 0 0; 100 0 0; 100 60 -10; 100 80 0; 100 100 0; 0 100 0; 0 0 0", "o", 1e4 - 50*math.Pi},
		{"back, a bite as seen", "AK; h 0 0 0; 0 100 0; 100 100 0; 100 80 -10; 100 60 0; 100 0 0; 0 0 0", "h", 1e4 - 50*math.Pi},
		{"tangent notch", "AK; v 0 0 0; 100 0 0; 100 50 0; 60 50 -10; 50 50t -10; 50 60 0; 50 100 0; 0 100 0; 0 0 0", "v", 7500 + corner},
		{"drilled notch", "AK; v 0 0 0; 100 0 0; 100 50 0; 60 50 -10; 50 50w -10; 50 40 -10; 50 60 0; 50 100 0; 0 100 0; 0 0 0", "v", 7500 - 75*math.Pi},
		{"sharp notch", "AK; v 0 0 0; 100 0 0; 100 50 0; 50 50 0; 50 50w 0; 50 100 0; 0 100 0; 0 0 0", "v", 7500},
		{"circle with a rounded radius", "AK; v 0 0 100.01; 200.01 0 100.01; 0 0 0", "v", math.Pi * 100.005 * 100.005},
	} {
		if got := surfaceOn(t, shortPart(t, beamSection, "", c.blocks), c.face).Outlines[0].Path.Area(); math.Abs(math.Abs(got)-c.area) > 1e-6 {
			t.Errorf("%s: the area is %.3f, want %.3f", c.name, got, c.area)
		}
	}
}

func TestHolePath(t *testing.T) {
	for _, c := range []struct {
		diameter float64
		slot     dstv.Slot
		vertices int
		area     float64
		centre   geom.Vec2
	}{
		{20, dstv.Slot{}, 2, 100 * math.Pi, geom.Vec2{}},
		{20, dstv.Slot{Width: 30}, 4, 100*math.Pi + 600, geom.Vec2{X: 15}},
		{20, dstv.Slot{Width: -30}, 4, 100*math.Pi + 600, geom.Vec2{X: -15}},
		{20, dstv.Slot{Height: 30, Angle: 90}, 4, 100*math.Pi + 600, geom.Vec2{X: -15}},
		{20, dstv.Slot{Width: 30, Height: 10}, 8, 100*math.Pi + 800 + 300, geom.Vec2{X: 15, Y: 5}},
		{0, dstv.Slot{Width: 30, Height: 10}, 4, 300, geom.Vec2{X: 15, Y: 5}},
		{0, dstv.Slot{}, 1, 0, geom.Vec2{}},
	} {
		path := (&dstv.Hole{Diameter: c.diameter, Slot: c.slot}).Path()
		if len(path.Vertices) != c.vertices || math.Abs(path.Area()-c.area) > 1e-9 || path.Centroid().Distance(c.centre) > 1e-9 {
			t.Errorf("%g, %+v: got %v", c.diameter, c.slot, path)
		}
	}
}

func TestRoundStock(t *testing.T) {
	for blocks, unrolled := range map[string]bool{
		"":                          true,
		"BO; v 100 200 10":          true,
		"BO; v 100 50 10":           false,
		"BO; v 100 20 10; o 9 50 5": false,
		"AK; v 0 0 0; 1000 0 0; 1000 100 0; 0 100 0; 0 0 0":       false,
		"AK; v 0 0 0; 1000 0 0; 1000 314.16 0; 0 314.16 0; 0 0 0": true,
	} {
		s := surfaceOn(t, shortPart(t, tubeSection, "", blocks), "v")
		front := s.Point(0, 50, 0)
		if unrolled {
			front = s.Point(0, 25*math.Pi, 0)
		}
		if s.Unrolled != unrolled || front.Distance(geom.Vec3{Y: 50, Z: 100}) > 0.01 {
			t.Errorf("%q: unrolled is %t, and the front is at %v", blocks, s.Unrolled, front)
		}
	}
}

func TestLipsOfAC(t *testing.T) {
	for _, c := range []struct {
		name        string
		weight, lip float64
	}{{"C200*80*25*2", 0, 25}, {"CC200-2,0-18-80", 0, 18}, {"C200", 2 * (200 + 2*76 + 2*30) * 0.00785, 30}, {"C200", 0, 20}} {
		part := shortPart(t, "C 200 80 2 2 0", "", "")
		part.Header.Profile, part.Header.Weight = c.name, c.weight
		if area := part.CrossSection()[0].Area(); math.Abs(area-2*(200+2*76+2*c.lip)) > 1e-6 {
			t.Errorf("%+v: the area is %g", c, area)
		}
	}
}

func ExamplePart_Surfaces() {
	part := &dstv.Part{
		Header: dstv.Header{ProfileCode: dstv.ProfileI, Length: 1000, Height: 200, FlangeWidth: 100, FlangeThickness: 10, WebThickness: 6},
		Holes:  []dstv.Hole{{View: dstv.View{Face: dstv.FaceTop}, X: 50, Q: 25, Diameter: 18}},
	}
	for _, s := range part.Surfaces() {
		fmt.Println(s.Face, s.Outlines[0].Path.Bounds().Size())
		for _, hole := range s.Holes {
			fmt.Println("  a hole starts at", s.Point(hole.X, hole.Q, 0))
		}
	}
	// Output:
	// v {1000 200}
	// o {1000 100}
	//   a hole starts at {50 200 25}
	// u {1000 100}
}
