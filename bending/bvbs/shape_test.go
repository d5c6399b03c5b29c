package bvbs_test

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/internal/testkit"
)

func itemOf(t *testing.T, line string) *bvbs.Item {
	t.Helper()
	doc, _ := abs.Read(t, []byte(sealed(line)))
	return &doc.Items[0]
}

// geometryOf returns a line from its mandrel to the end of its geometry.
func geometryOf(t *testing.T, it *bvbs.Item) string {
	line := string(abs.Write(t, &bvbs.Document{Items: []bvbs.Item{*it}}))
	return line[:4] + line[strings.Index(line, "@s"):strings.LastIndex(line, "C")]
}

// With d = 10 and s = 40, a bend has radius 25 on the centre line and 30 outside.
func TestCutLengthAndBack(t *testing.T) {
	quarter := 25 * math.Pi / 2
	for line, want := range map[string]float64{
		planar + "Gl700@w0@":                                     700,
		planar + "Gl700@w0@l50@w0@":                              750,
		planar + "Gl400@w-90@l600@w0@":                           940 + quarter,
		planar + "Gl400@w60@l600@w0@":                            1000 - 60/math.Sqrt(3) + quarter*2/3,
		planar + "Gl100@w180@l600@w135@l100@w0@":                 680 + quarter*3.5,
		planar + "Gl400@w0@r95@w90@w0@l400@w0@":                  800 + 50*math.Pi,
		planar + "Gl400@w90@r95@w-90@w90@r45@w90@w90@l400@w0@":   740 + 75*math.Pi + 3*quarter,
		planar + "Gr495@w360@w0@":                                1000 * math.Pi,
		spatial + "Gx300@y0@z0@x0@y200@z0@x0@y0@z100@":           500 + 2*quarter,
		spatial + "Gx300@y0@z0@x0@y0@z50@x-300@y0@z0@x0@y90@z0@": 590 + 3*quarter,
		helix + "Gr95@w360@n20@g150@":                            20 * math.Hypot(200*math.Pi, 150),
		helix + "Gr195@w360@n2@g50@n3.5@g100@":                   2*math.Hypot(400*math.Pi, 50) + 3.5*math.Hypot(400*math.Pi, 100),
	} {
		it := itemOf(t, line)
		s, err := it.Shape()
		if err != nil || math.Abs(s.CutLength()-want) > 1e-9 {
			t.Errorf("%s: cut length %v, want %v (%v)", line, s.CutLength(), want, err)
		}
		var back bvbs.Item
		if err := back.SetShape(s); err != nil || geometryOf(t, &back) != geometryOf(t, it) {
			t.Errorf("%s came back as %s (%v)", line, geometryOf(t, &back), err)
		}
	}
}

func TestHelixOfStraightLegs(t *testing.T) {
	s, err := itemOf(t, helix+"Gl310@w90@l210@w90@l310@w90@l210@w90@n3@g100@").Shape()
	corners := s.AppendCorners(nil)
	if end := corners[len(corners)-1]; err != nil || len(corners) != 13 || math.Abs(end.X)+math.Abs(end.Y+300)+math.Abs(end.Z) > 1e-9 || math.Abs(corners[1].X-300) > 1e-9 {
		t.Errorf("%v: %v", err, corners)
	}
	if _, err := itemOf(t, helix+"Gl9@w120@l9@w120@l9@w120@n1000000000@g1@").Shape(); !errors.Is(err, fabkit.ErrLimit) {
		t.Errorf("a billion turns: %v", err)
	}
}

func TestSetShape(t *testing.T) {
	type segments = []bending.Segment
	for want, s := range map[string]bending.Shape{
		"BF2D@s30@v@Gl105@w90@l175@w0@r25@w-90@w0@l270@w0@":      {Segments: segments{{L: 100}, {BendY: 90, L: 200, R: 20}, {RotX: 180, BendY: 90, L: 300, R: 30}}},
		"BF2D@s0@v@Gl105@w90@l205@w0@":                           {RotZ: 30, Segments: segments{{BendY: 180, L: 100}, {BendY: -90, L: 200}}},
		"BF2D@s0@v@Gl100@w0@l101@w0@l100@w0@":                    {Segments: segments{{L: 100.4}, {L: 100.4}, {L: 100.4}}},
		"BF2D@s0@v@Gr995@w240@w0@":                               {Segments: segments{{}, {BendY: 240, R: 1000}}},
		"BF2D@s40@v@Gl100@w0@r495@w90@w0@l50@w0@":                {Mandrel: 40, Segments: segments{{L: 600}, {BendY: 90, R: 500, L: 550}}},
		"BF2D@s40@v@Gl505@w120@r995@w-240@w0@":                   {Mandrel: 40, Segments: segments{{L: 500}, {BendY: 120}, {BendY: -240, R: 1000}}},
		"BF2D@s40@v@Gl105@w180@l105@w0@":                         {Mode: bending.Polygonal, Mandrel: 40, Segments: segments{{L: 100}, {BendY: 90}, {BendY: 90, L: 100}}},
		"BF2D@s0@v@Gl105@w90@l110@w90@l105@w0@":                  {Segments: segments{{L: 100}, {BendY: 90, L: 100}, {RotX: 1e-6, BendY: 90, L: 100}}},
		"BF3D@s0@v@Gx9@y0@z0@x0@y0@z8@x0@y-7@z0@":                {Segments: segments{{L: 9}, {BendY: 90, L: 8}, {RotX: 90, BendY: 90, L: 7}}},
		"BF3D@s40@v@Gx90@y0@z0@x0@y0@z50@x-80@y0@z0@x0@y-70@z0@": {Mandrel: 40, Segments: segments{{L: 90}, {BendY: 180, L: 80}, {RotX: 90, BendY: 90, L: 70}}},
	} {
		s.Diameter = 10
		var it bvbs.Item
		if err := it.SetShape(s); err != nil || geometryOf(t, &it) != want {
			t.Errorf("got  %s\nwant %s (%v)", geometryOf(t, &it), want, err)
		}
	}
	var it bvbs.Item
	err := it.SetShape(bending.Shape{Diameter: 10, Segments: segments{{L: 9}, {BendY: 90, L: 8}, {RotX: 90, BendY: 1e6, R: 900}}})
	if !errors.Is(err, errors.ErrUnsupported) || it.Group != "" {
		t.Errorf("a spatial arc of thousands of turns: %v", err)
	}
}

func TestPlanarLegsComeBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := bvbs.Item{Group: bvbs.GroupPlanar, Header: barHeader}
		for range rapid.IntRange(1, 6).Draw(t, "legs") {
			size, angle := float64(rapid.IntRange(61, 3000).Draw(t, "size")), float64(rapid.IntRange(-4, 4).Draw(t, "angle")*45)
			leg := bvbs.Leg{Length: size, Angle: angle}
			if rapid.Bool().Draw(t, "arc") {
				leg = bvbs.Leg{Radius: size, Sweep: rapid.SampledFrom([]float64{30, -90, 270}).Draw(t, "sweep"), Angle: angle}
			}
			want.Legs = append(want.Legs, leg)
		}
		want.Legs[len(want.Legs)-1].Angle = 0
		var got bvbs.Item
		s, err := want.Shape()
		if err := errors.Join(err, got.SetShape(s)); err != nil || !slices.Equal(got.Legs, want.Legs) {
			t.Fatal(err, testkit.Diff(want.Legs, got.Legs))
		}
	})
}

func TestValidate(t *testing.T) {
	straight := "Gl500@w0@"
	for line, want := range map[string]fabkit.Code{
		planar + "Gl30@w90@l60@w90@l30@w0@":                         "",
		spatial + "Gx99@y0@z0@x0@y0@z1@x-99@y0@z0@":                 "",
		strings.Replace(planar, "n1", "n0", 1) + straight:           bvbs.CodeQuantity,
		strings.Replace(planar, "d10", "d", 1) + straight:           bvbs.CodeDiameter,
		strings.Replace(planar, "s40", "s0", 1) + "Gl90@w9@l90@w0@": bvbs.CodeMandrel,
		planar:                              bvbs.CodeNoGeometry,
		planar + "Gl500@u1@w0@":             bvbs.CodeNoGeometry,
		planar + "Gl-66@w0@":                bvbs.CodeGeometry,
		planar + "Gl66@w0@l0@w0@":           bvbs.CodeZeroLeg,
		planar + "Gl66@w90@":                bvbs.CodeGeometry,
		helix + "Gr90@w300@n1@g5@":          bvbs.CodeGeometry,
		planar + "Gl30@w90@l59@w90@l30@w0@": bvbs.CodeLegTooShort,
		spatial + "Gx99@y0@z0@x0@y0@z20@":   bvbs.CodeLegTooShort,
		planar + "Gr20@w90@w0@":             bvbs.CodeArcRadius,
		planar + straight + "At1@p5@":       bvbs.CodeBlockMisused,
		planar + "Gl500@c600@w0@":           bvbs.CodeBlockMisused,
		mesh + "Xd6@x-5@y0@l900@":           bvbs.CodeMeshPosition,
	} {
		it := itemOf(t, line)
		it.Length, it.Weight = 0, 0
		findings := (&bvbs.Document{Items: []bvbs.Item{*it}}).Validate()
		if len(findings) != min(1, len(want)) || want != "" && findings[0].Code != want {
			t.Errorf("%s: got %v, want %q", line, findings, want)
		}
	}
}

func TestHeadersAgainstGeometry(t *testing.T) {
	const rest = "@d12@s48@Gl400@w90@l600@w0@\n"
	for lines, want := range map[string]fabkit.Code{
		"BF2D@Hp1@n1@l1000@e0.888" + rest:                 "",
		"BF2D@Hp1@n1@l975@e0.87" + rest:                   "",
		"BF2D@Hp1@n1@l9750@e0.87" + rest:                  bvbs.CodeHeaderLength,
		"BF2D@Hp1@n1@l1000@e0.44" + rest:                  bvbs.CodeHeaderWeight,
		"BF2D@Hp1@n1" + rest + "BF2D@Hp1@n2" + rest:       "",
		"BF2D@Hp1@n1@gA" + rest + "BF2D@Hp1@n1@gB" + rest: bvbs.CodeDuplicateKey,
	} {
		doc := new(bvbs.Document)
		for line := range strings.FieldsSeq(lines) {
			doc.Items = append(doc.Items, *itemOf(t, line))
		}
		if findings := doc.Validate(); len(findings) != min(1, len(want)) || want != "" && findings[0].Code != want {
			t.Errorf("%s: got %v, want %q", lines, findings, want)
		}
	}
}

func TestMeshBarWithNaNDiameterIsAFinding(t *testing.T) {
	bar := bvbs.Bar{Direction: bvbs.DirectionX, Rod: bvbs.Rod{Diameter: math.NaN(), Length: 500}}
	it := bvbs.Item{Group: bvbs.GroupMesh, Header: bvbs.Header{Quantity: 1}, Bars: []bvbs.Bar{bar}}
	if findings := it.Validate(); len(findings) == 0 || findings[0].Code != bvbs.CodeDiameter {
		t.Errorf("got %v", findings)
	}
}
