package dstvgeom_test

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/dstv/dstvgeom"
	"github.com/fabkit/fabkit/geom/drawing"
)

// generatedPart draws a part of any profile code, with mitres, copes, or outlines on only some walls.
func generatedPart(t *rapid.T) *dstv.Part {
	section := rapid.SampledFrom([]string{beam, sharpBeam, channel, lipped, angle, tee, box, plate, tube, bar, special}).Draw(t, "section")
	blocks := ""
	if section == special {
		blocks = "PR; + 0 0 0; + 0 50 0; + 100 50 0; + 100 0 0; + 0 0 0"
	}
	mitre := rapid.SampledFrom([]int{0, 0, 20, -35})
	p := part(section, fmt.Sprint(mitre.Draw(t, "start"), mitre.Draw(t, "end")), blocks)
	if section == tube || section == bar || section == special {
		return p
	}
	for _, atEnd := range []bool{false, true} {
		from := rapid.SampledFrom([]dstv.Face{"", dstv.FaceTop, dstv.FaceBottom}).Draw(t, "cope")
		if section == tee && from != "" {
			from = dstv.FaceBack
		}
		if from == "" {
			continue
		}
		cope := dstv.Cope{AtEnd: atEnd, From: from, Length: 200, Depth: 35, Radius: rapid.SampledFrom([]float64{0, 8}).Draw(t, "radius")}
		if err := p.AddCope(cope); err != nil {
			t.Fatal(err)
		}
	}
	if section != box && section != tee && rapid.Bool().Draw(t, "web only") {
		p.Contours = slices.DeleteFunc(p.Contours, func(c dstv.Contour) bool { return c.Face != dstv.FaceFront })
	}
	return p
}

// wallExtents returns the range of X of each outline, in ascending order.
func wallExtents(d *drawing.Drawing) (ranges [][2]float64) {
	for _, s := range layer(d, "OUTLINE").Shapes {
		ranges = append(ranges, [2]float64{s.Path.Bounds().Min.X, s.Path.Bounds().Max.X})
	}
	slices.SortFunc(ranges, func(a, b [2]float64) int { return slices.Compare(a[:], b[:]) })
	return ranges
}

func TestOutputsAgree(t *testing.T) {
	inside, outside := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		p := generatedPart(t)
		solid := must(dstvgeom.Mesh(p, nil)).Nodes[0].Mesh
		walls := wallExtents(must(dstvgeom.Pattern(p, nil)))
		drawn := wallExtents(must(dstvgeom.Drawing(p, nil)))
		if slices.ContainsFunc(walls, func(w [2]float64) bool { return !slices.Contains(drawn, w) }) {
			t.Fatalf("the pattern has %v, and the drawing %v", walls, drawn)
		}
		end := slices.MaxFunc(walls, func(a, b [2]float64) int { return slices.Compare(a[1:], b[1:]) })[1]
		if got := solid.Bounds(); math.Abs(got.Min.X-walls[0][0]) > 0.1 || math.Abs(got.Max.X-end) > 0.1 {
			t.Fatalf("the solid has the bounds %v, and the pattern %v", got, walls)
		}

		surfaces := p.Surfaces()
		s := surfaces[rapid.IntRange(0, len(surfaces)-1).Draw(t, "wall")]
		if p.Header.ProfileCode == dstv.ProfileSpecial {
			s = surfaces[0]
		}
		hole := dstv.Hole{
			View: s.View, Diameter: 4,
			X: rapid.SampledFrom([]float64{-30, 25, 165, 500, 835, 975, 1030}).Draw(t, "x"),
			Q: s.Width * rapid.SampledFrom([]float64{0.14, 0.3, 0.7, 0.86}).Draw(t, "q"),
		}
		p.Holes = []dstv.Hole{hole}
		verdict := p.Validate()
		if hasCode(verdict, dstv.CodeHoleAtEdge) {
			return
		}
		checked := !hasCode(verdict, dstv.CodeOutside)
		cut := len(layer(must(dstvgeom.Pattern(p, nil)), "HOLES").Circles) == 1
		drilled := must(dstvgeom.Mesh(p, nil)).Nodes[0].Mesh
		carved := solid.Measure().Volume-drilled.Measure().Volume > 0.01
		// A hole past the end of a bar's outline can still meet its slanted end further in.
		if checked != cut || checked != carved && (p.Header.ProfileCode != dstv.ProfileRoundBar || checked) {
			t.Fatalf("%+v is in material: by Validate %v, by the pattern %v, by the solid %v", hole, checked, cut, carved)
		}
		if checked {
			inside++
		} else {
			outside++
		}
	})
	if inside == 0 || outside == 0 {
		t.Errorf("%d holes were in material, and %d outside", inside, outside)
	}
}

func TestCopes(t *testing.T) {
	const fillet = 64 - 16*math.Pi // what a radius of 8 leaves in a corner
	for _, c := range []struct {
		section, mitres string
		copes           []dstv.Cope
		removed         float64
	}{
		{sharpBeam, "", []dstv.Cope{{From: "o", Length: 100, Depth: 40}}, 100 * (1000 + 30*6)},
		{sharpBeam, "", []dstv.Cope{{From: "o", Length: 100, Depth: 40, Radius: 8}, {From: "u", Length: 50, Depth: 10}}, 100*(1000+30*6) - 6*fillet + 50*1000},
		{sharpBeam, "", []dstv.Cope{{AtEnd: true, From: "v", Length: 100, Depth: 30, Radius: 8}}, 2 * 10 * (3000 - fillet)},
		{sharpBeam, "-30 -20 10 15", []dstv.Cope{{From: "o", Length: 300, Depth: 40}, {From: "o", Length: 400, Depth: 40}}, -1},
		{channel, "", []dstv.Cope{{AtEnd: true, From: "u", Length: 100, Depth: 40}}, 100 * (800 + 30*6)},
		{angle, "", []dstv.Cope{{From: "o", Length: 100, Depth: 40}}, 100 * 40 * 8},
		{box, "", []dstv.Cope{{From: "o", Length: 100, Depth: 40, Radius: 8}}, 100*(300+2*35*5) - 10*fillet},
		{tee, "", []dstv.Cope{{From: "v", Length: 100, Depth: 40}}, 100 * 40 * 6},
		{plate, "", []dstv.Cope{{AtEnd: true, From: "u", Length: 100, Depth: 40}}, 100 * 40 * 20},
	} {
		p := part(c.section, c.mitres, "")
		volume := func() float64 { return solidOf(t, p).Measure().Volume }
		before := volume()
		for _, cope := range c.copes {
			if c.removed < 0 { // only the last cope is clear of the mitres
				before = volume()
			}
			if err := p.AddCope(cope); err != nil {
				t.Fatal(err)
			}
		}
		if c.removed < 0 {
			c.removed = 100 * (1000 + 30*6)
		}
		p = must(dstv.Decode(bytes.NewReader(encoded(t, dstv.Encode, p)), nil))
		if got := before - volume(); math.Abs(got-c.removed) > 8 || p.Validate() != nil {
			t.Errorf("%s, %+v: %g mm³ removed, want %g; %v", c.section, c.copes, got, c.removed, p.Validate())
		}
	}
}

func TestACopeKeepsTheMitreAtTheOtherEnd(t *testing.T) {
	for _, mitres := range []string{"0 25 0 0", "0 0 0 -25", "0 -20 0 15"} {
		p := part(sharpBeam, mitres, "")
		before := solidOf(t, p).Measure().Volume
		if err := p.AddCope(dstv.Cope{From: "o", Length: 100, Depth: 40}); err != nil {
			t.Fatal(err)
		}
		if got := before - solidOf(t, p).Measure().Volume; math.Abs(got-100*(1000+30*6)) > 8 {
			t.Errorf("%s: %g mm³ removed", mitres, got)
		}
	}
}

func TestCopesThatCannotBeCut(t *testing.T) {
	for _, c := range []struct {
		section string
		dstv.Cope
	}{
		{tube, dstv.Cope{From: "o", Length: 100, Depth: 40}},
		{beam, dstv.Cope{From: "o", Length: 100, Depth: 5}},
		{beam, dstv.Cope{From: "o", Length: 100, Depth: 195}},
		{beam, dstv.Cope{From: "o", Length: math.NaN(), Depth: 40}},
		{beam, dstv.Cope{From: "o", Length: 100, Depth: 40, Radius: 50}},
		{beam, dstv.Cope{Length: 100, Depth: 40}},
	} {
		p := part(c.section, "", "")
		if err := p.AddCope(c.Cope); err == nil || p.Contours != nil {
			t.Errorf("%+v: %v", c, err)
		}
	}
}
