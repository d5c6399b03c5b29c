package dstv_test

import (
	"bytes"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/internal/dstvtest"
	"github.com/fabkit/fabkit/internal/testkit"
	"pgregory.net/rapid"
)

func verdict(part *dstv.Part) string {
	var all []string
	for _, f := range part.Validate() {
		all = append(all, fmt.Sprint(f.Severity, " ", strings.TrimPrefix(string(f.Code), "dstv."), " ", f.Path))
	}
	return strings.Join(all, "; ")
}

func TestValidate(t *testing.T) {
	const (
		coped   = "AK; v 0 0 0; 1000 0 0; 1000 200 0; 100 200 0; 100 150 0; 0 150 0; 0 0 0;"
		opening = "IK; v 400 50 0; 400 150 0; 600 150 0; 600 50 0; 400 50 0;"
		plane   = "E1; 0 0 0; 100 0 0; 0 100 0;"
	)
	for _, c := range []struct{ section, mitres, blocks, want string }{
		{beamSection, "", coped + opening + "BO; v 50 100 20; h 50 140 20; o 500 20 20; SI; v 200 0 0 10 A", ""},
		{beamSection, "90", "", "error value-range Header.WebMitreStart"},
		{"I 200 100 120 6 0", "", "", "error section-invalid Header"},
		{"SO 200 100 0 0 0", "", "", "warning section-invalid Sections"},
		{"Q 200 100 10 6 0", "", "", "error profile-code-unknown Header.ProfileCode"},

		{plateSection, "", "AK; v 0 0 0; 1000 0 0; 1000 200 0; 0 200 0", "error contour-open Contours[0]"},
		{plateSection, "", "AK; v 0 0 0; 1000 0 0; 1000 200 0; 0 200 0; 0 0.01 0", "warning contour-open Contours[0]"},
		{plateSection, "", "AK; v 0 0 0; 0 200 0; 1000 200 0; 1000 0 0; 0 0 0", "warning contour-winding Contours[0]"},
		{plateSection, "", "IK; v 10 10 0; 50 10 0; 50 50 0; 10 10 0", "warning contour-winding Contours[0]"},
		{beamSection, "", "AK; o 0 0 0; 0 100 0; 1000 100 0; 1000 0 0; 0 0 0", ""},
		{beamSection, "", "AK; o 0 0 0; 1000 0 0; 1000 100 0; 0 100 0; 0 0 0", ""},
		{beamSection, "", "AK; o 0 0 0; 1000 0 0; 1000 100 0; 0 100 0; 0 0 0; IK; o 10 10 0; 30 10 0; 30 30 0; 10 10 0", "warning contour-winding Contours[1]"},
		{plateSection, "", "AK; v 0 0 0; 1000 0 0; 1000 0 0; 1000 200 0; 0 200 0; 0 0 0", "warning point-repeated Contours[0]"},
		{plateSection, "", "AK; v 0 0 0; 1000 0 0; 1000 0w 0; 1000 200 0; 0 200 0; 0 0 0", ""},
		{plateSection, "", "AK; v 0 0 0; 1000 200 0; 1000 0 0; 0 200 0; 0 0 0", "error contour-crossing Contours[0]"},
		{plateSection, "", "IK; v 100 100 -40; 200 100 -50; 100 100 0", "error radius-too-small Contours[0]"},
		{plateSection, "", "IK; v 100 100 -50; 200.01 100 -50; 100 100 0", ""},
		{plateSection, "", "IK; v 100 100 0; 200 100 0; 100 100 0", "error contour-short Contours[0]"},
		{plateSection, "", "KO; v 100 100 0", "error contour-short Contours[0]"},
		{plateSection, "", "AK; v 0 0 0 90 0; 1000 0 0; 1000 200 0; 0 200 0; 0 0 0", "error value-range Contours[0]"},
		{plateSection, "", "AK; v 0 0 0; 900 0 0; 900 200 0; 0 200 0; 0 0 0", "warning extent Header.Length"},
		{plateSection, "", "AK; v 0 0 0; 1000 0 0; 1000 250 0; 0 250 0; 0 0 0", "warning extent Contours[0]"},
		{beamSection, "", "AK; o 100 0 0; 100 100 0; 1000 100 0; 1000 0 0; 100 0 0", ""},
		{beamSection, "", coped + "SC; 1000 0 0 1 1 0", "warning cuts-and-outlines Cuts[0]"},
		{"SO 200 100 0 0 0", "", "PR; + 0 0 0; + 0 9 0; + 9 9 0", "error contour-open Sections[0]"},

		{beamSection, "", "BO; o 500 150 20", "error outside Holes[0]"},
		{beamSection, "", "BO; v 1020 100 20", "error outside Holes[0]"},
		{beamSection, "", coped + "BO; h 50 180 20", "error outside Holes[0]"},
		{beamSection, "", opening + "BO; h 500 100 20", "error outside Holes[0]"},
		{beamSection, "", opening + "BO; v 500 100 20", "error outside Holes[0]"},
		{beamSection, "45", "BO; v 50 50 20; v 50 180 20", "error outside Holes[0]"},
		{beamSection, "", "BO; v 5 100 20", "warning hole-at-edge Holes[0]"},
		{beamSection, "", "BO; v 10 100 20", ""},
		{beamSection, "", "BO; v 500 5 8; h 600 185 20; v 700 20 20; o 500 5 8", "warning hole-at-edge Holes[0]; warning hole-at-edge Holes[1]"},
		{"L 100 60 8 8 0", "", "BO; v 500 12 10; v 500 94 10", "warning hole-at-edge Holes[0]"},
		{"T 120 100 10 6 0", "", "BO; o 500 12 10; v 500 6 10", "warning hole-at-edge Holes[0]"},
		{plateSection, "", "AK; v 0 0 0; 1000 0 0; 1000 200 0; 0 200 0; 0 0 0; AK; h 0 0 0; 0 200 0; 900 200 0; 900 0 0; 0 0 0; BO; v 950 50 8; v 850 50 8", "error outside Holes[0]"},
		{beamSection, "", "BO; v 950 100 20 0l 45 0 0", "warning hole-at-edge Holes[0]"},
		{beamSection, "", "BO; v 950 100 20 0l 45 0 180", ""},
		{beamSection, "", "BO; v 50 100 20; v 50 100 20", "warning hole-repeated Holes[1]"},
		{beamSection, "", "BO; v 50 300m 0; v 0 0m 0", "warning outside Holes[0]"},
		{beamSection, "", "BO; v 50 100 -20", "error value-range Holes[0]"},
		{beamSection, "", "IK; v 400 250 0; 400 350 0; 600 350 0; 400 250 0", "error outside Contours[0]"},
		{beamSection, "", "IK; v 400 -50 0; 400 350 0; 600 350 0; 400 -50 0", "warning hole-at-edge Contours[0]"},
		{beamSection, "", "IK; v 400 0 0; 400 50 0; 600 50 0; 600 0 0; 400 0 0", ""},
		{beamSection, "", coped + "BO; o 50 20 18; u 50 20 18; o 150 20 18", "error outside Holes[0]"},
		{beamSection, "", "AK; v 0 0 0; 1000 0 0; 1000 90 0; 0 90 0; 0 0 0; BO; o 50 20 18", "error outside Holes[0]"},
		{beamSection, "", coped + "SC; 900 0 0 1 0 0; BO; v 950 50 18", "warning cuts-and-outlines Cuts[0]; error outside Holes[0]"},
		{plateSection, "", "BO; v 100 50 20 0l 60 0 0; h 160 50 20; v 175 50 20", "warning enclosed Holes[1]"},
		{plateSection, "", "BO; v 100 50s 30 4; v 100 50 14", ""},
		{plateSection, "", opening + "IK; v 450 60 0; 450 90 0; 500 90 0; 450 60 0", "warning enclosed Contours[1]"},
		{beamSection, "", "AK; v 0 -40 0; 1000 -40 0; 1000 160 0; 0 160 0; 0 -40 0", "error outside Contours[0]"},
		{plateSection, "", "SC; 600 0 0 -1 0 0; 400 0 0 1 0 0", "error nothing-left Cuts[1]"},
		{beamSection, "", "SC; 0 0 -1 0 0 1", "error nothing-left Cuts[0]"},
		{plateSection, "", "AK; v 0 0 0 -30 40; 1000 0 0; 1000 200 0; 0 200 0; 0 0 0", "error bevel-too-deep Contours[0]"},
		{plateSection, "", "KA; 0 300 10 300 90; 2000 100 2010 100 90", "error outside Bends[0]"},
		{plateSection, "", "AK; v 0 0 0; 1000 0 0; 1000 150 0; 900 150w 0; 900 200 0; 0 200 0; 0 0 0", "warning notch-off Contours[0]"},
		{plateSection, "", "AK; v 0 0 0; 1000 0 0; 1000 200 0; 0 200 0; 0 55 0; 90 55 -5; 400000000 50t -5; 90 45 0; 0 45 0; 0 0 0", ""},
		{beamSection, "", "SI; v 200 250 0 10 A", "warning outside Markings[0]"},
		{tubeSection, "", "BO; v 50 0 20; v 100 314.16 20; v 150 200 20", ""},

		{plateSection, "", plane + "B1; 50 50 10", ""},
		{plateSection, "", plane + "B1; 1050 50 10", "error outside Holes[0]"},
		{plateSection, "", "B1; 50 50 10;" + plane, "error plane-undefined Holes[0]"},
		{plateSection, "", "E1; 0 0 0; 100 0 0; 0 50 0", "warning plane-axes Planes[0]"},
		{plateSection, "", "E1; 0 0 0; 100 0 0; 200 0 0", "error plane-axes Planes[0]"},
		{plateSection, "", "KA; 5 5 5 5 90", "error value-range Bends[0]"},
		{plateSection, "", "SC; 5 5 5 0 0 0", "error value-range Cuts[0]"},
		{plateSection, "", "TO; -1 1", "warning value-range Tolerances[0]"},
		{beamSection, "", "UE; v 2000 5", "warning outside Cambers[0]"},
		{plateSection, "", "SI; v 9 9 0 10 " + strings.Repeat("é", 40), ""},
		{plateSection, "", "SI; v 9 9 0 10 " + strings.Repeat("é", 41), "error text-too-long Markings[0]"},
	} {
		if got := verdict(shortPart(t, c.section, c.mitres, c.blocks)); got != c.want {
			t.Errorf("%s | %s | %s\n got %q\nwant %q", c.section, c.mitres, c.blocks, got, c.want)
		}
	}
}

func TestValidateABuiltPart(t *testing.T) {
	for want, change := range map[string]func(*dstv.Part){
		"error value-range Holes[0]":        func(p *dstv.Part) { p.Holes[0].X = math.NaN() },
		"error plane-undefined Holes[0]":    func(p *dstv.Part) { p.Holes[0].Face = dstv.FacePlane },
		"error value-range Header.Quantity": func(p *dstv.Part) { p.Header.Quantity = 0 },
		"error text-too-long Header.Grade":  func(p *dstv.Part) { p.Header.Grade = strings.Repeat("x", 81) },
		"warning check-incomplete ": func(p *dstv.Part) {
			for range 1001 {
				p.Cuts = append(p.Cuts, dstv.Cut{Normal: dstv.Vector{X: -1}})
			}
		},
	} {
		part := shortPart(t, plateSection, "", "BO; v 50 50 20")
		if change(part); verdict(part) != want {
			t.Errorf("got %q, want %q", verdict(part), want)
		}
	}
}

func TestValidateTakesAnyPart(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for _, f := range dstvtest.Part(t).Validate() {
			if f.Code == "" || f.Message == "" || strings.Contains(f.Message, "%!") {
				t.Errorf("a broken finding: %+v", f)
			}
		}
	})
}

func TestSamplesAreValid(t *testing.T) {
	for _, name := range []string{"beam.nc1", "plate.nc1"} {
		if part, _ := nc.Read(t, testkit.Sample(t, name)); verdict(part) != "" {
			t.Errorf("%s: %s", name, verdict(part))
		}
	}
}

func TestRealFilesHaveNoErrors(t *testing.T) {
	for _, file := range testkit.Corpus(t, "dstv") {
		if kind := file.Expected["kind"]; kind != "ordinary" && kind != "other-header-order" {
			continue
		}
		part, err := dstv.Decode(bytes.NewReader(testkit.ReadFile(t, file.Path)), nil)
		if err != nil {
			t.Fatal(err)
		}
		for _, f := range part.Validate() {
			if f.Severity == fabkit.SeverityError {
				t.Errorf("%s: %v", file.Name, f)
			}
		}
	}
}

func ExamplePart_Validate() {
	part := &dstv.Part{
		Header: dstv.Header{ProfileCode: dstv.ProfilePlate, Quantity: 1, Length: 300, Height: 200, WebThickness: 12},
		Holes:  []dstv.Hole{{View: dstv.View{Face: dstv.FaceFront}, X: 50, Q: 250, Diameter: 18}},
	}
	for _, f := range part.Validate() {
		fmt.Println(f.Severity, f.Path, f.Message)
	}
	// Output: error Holes[0] the hole at (50, 250) lies outside the material
}
