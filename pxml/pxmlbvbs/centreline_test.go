package pxmlbvbs_test

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/pxml"
	"github.com/fabkit/fabkit/pxml/pxmlbvbs"
)

// apart compares two polylines by brute force, and so shares nothing with the conversion's own measure.
func apart(a, b []geom.Vec3) float64 {
	oneWay := func(points, line []geom.Vec3) (worst float64) {
		for _, p := range points {
			best := math.Inf(1)
			for i, to := range line[1:] {
				along := to.Sub(line[i])
				t := max(0, min(1, p.Sub(line[i]).Dot(along)/max(1e-18, along.Dot(along))))
				best = min(best, p.Distance(line[i].Lerp(to, t)))
			}
			worst = max(worst, best)
		}
		return worst
	}
	return max(oneWay(a, b), oneWay(b, a))
}

func lineOf(s bending.Shape) []geom.Vec3 { return s.AppendPoints(nil, 0.02) }

func firstBar(doc *pxml.Document) *pxml.Bar {
	return &doc.Orders[0].Products[0].Slabs[0].Steels[0].Bars[0]
}

func drawBar(t *rapid.T) pxml.Bar {
	bar := pxml.Bar{ShapeMode: pxml.ShapeRealistic, Diameter: rapid.SampledFrom([]float64{6, 8, 12, 25}).Draw(t, "diameter")}
	bar.BendingDevice = fmt.Sprint(4 * bar.Diameter)
	spatial := rapid.Bool().Draw(t, "spatial")
	for i := range rapid.IntRange(1, 7).Draw(t, "legs") {
		g := pxml.Segment{L: float64(rapid.IntRange(2000, 200000).Draw(t, "length")) / 100}
		if i > 0 {
			g.BendY = float64(rapid.IntRange(-36, 36).Draw(t, "bend") * 5)
			g.R = bar.Diameter * rapid.SampledFrom([]float64{0, 0, 4, 7.31, 10}).Draw(t, "radius")
		}
		if i > 1 && spatial {
			g.RotX = float64(rapid.IntRange(-6, 6).Draw(t, "twist") * 15)
		}
		bar.Segments = append(bar.Segments, g)
	}
	return bar
}

func TestCentreLinesHoldBothWays(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		doc, bar := withBar(pxml.Bar{}), drawBar(t)
		*firstBar(doc) = bar
		var file bytes.Buffer
		list, err := pxmlbvbs.ToBVBS(doc, &fabkit.Options{OnFinding: func(f fabkit.Finding) {
			if strings.Contains(f.Message, "centre line") {
				t.Error(f)
			}
		}})
		if err != nil || bvbs.Encode(&file, list, nil) != nil {
			t.Fatal(err)
		}
		line := file.String()
		list, err = bvbs.Decode(&file, nil)
		if err != nil || len(list.Validate()) > 0 {
			t.Fatal(line, err, list.Validate())
		}
		written, err := list.Items[0].Shape()
		if err != nil {
			t.Fatal(line, err)
		}
		want := bar.Shape()
		if flat, err := want.Planar(nil); err == nil && list.Items[0].Group == bvbs.GroupPlanar {
			want, flat.Segments[0].RotX = flat, 0 // BF2D does not say how the plane lies
		}
		if gap := apart(lineOf(want), lineOf(written)); gap > 1 {
			t.Fatalf("%s lies %.2f mm off", line, gap)
		}
		back, err := pxmlbvbs.ToPXML(list, nil)
		if err != nil {
			t.Fatal(err)
		}
		if gap := apart(lineOf(want), lineOf(firstBar(back).Shape())); gap > 1 {
			t.Fatalf("%s comes back %.2f mm off", line, gap)
		}
		for _, f := range back.Validate() {
			if f.Severity == fabkit.SeverityError {
				t.Fatal(line, f)
			}
		}
	})
}

func TestHookKeepsItsMandrel(t *testing.T) {
	doc := withBar(pxml.Bar{Segments: []pxml.Segment{{L: 90.3}, {BendY: 180, L: 1000, R: 25}, {BendY: 90, L: 1500, R: 95}}})
	list, _ := convert(t, pxmlbvbs.ToBVBS, abs, doc)
	want := []bvbs.Leg{{Length: 95, Angle: 180}, {Length: 910}, {Radius: 90, Sweep: 90}, {Length: 1405}}
	if it := list.Items[0]; it.Mandrel != 40 || !slices.Equal(it.Legs, want) {
		t.Errorf("got %+v", it)
	}
}

func TestSteepHelixComesBack(t *testing.T) {
	list, _ := abs.Read(t, []byte("BFWE@Hp1@n1@d8@s32@Gr100@w360@n1.3@g50@n2@g150@\n"))
	doc, _ := convert(t, pxmlbvbs.ToPXML, xml, list)
	want, _ := list.Items[0].Shape()
	got := firstBar(doc).Shape()
	length := 1.3*math.Hypot(208*math.Pi, 50) + 2*math.Hypot(208*math.Pi, 150)
	if gap := apart(lineOf(want), lineOf(got)); gap > 1 || math.Abs(got.CutLength()-length) > 0.5 || len(doc.Validate()) > 0 {
		t.Errorf("%.2f mm off, %.2f long for %.2f: %v", gap, got.CutLength(), length, doc.Validate())
	}
	back, _ := convert(t, pxmlbvbs.ToBVBS, abs, doc)
	if it := back.Items[0]; !slices.Equal(it.Pitches, list.Items[0].Pitches) || !slices.Equal(it.Legs, list.Items[0].Legs) {
		t.Errorf("came back as %+v", it)
	}
}

func TestCurvesOfSpatialBarsBecomeSlightBends(t *testing.T) {
	hook := []pxml.Segment{{L: 200}, {BendY: 90, L: 300}}
	for name, rest := range map[string][]pxml.Segment{
		"rolled arc":       {{RotX: 90, BendY: 200, R: 4000}},
		"flat spiral":      {{RotX: 90, L: 100}, {Type: pxml.SegmentSpiral, BendY: 120, L: 900}},
		"helix with hooks": {{Type: pxml.SegmentSpiral, RotX: 15, BendY: 1800, L: 300}, {L: 100}, {BendY: 180, L: 100}},
	} {
		doc := withBar(pxml.Bar{BendingDevice: "40", Segments: slices.Concat(hook, rest)})
		list, findings := convert(t, pxmlbvbs.ToBVBS, abs, doc)
		got, err := list.Items[0].Shape()
		if err != nil || len(list.Validate()) > 0 || !strings.Contains(findings, "slight bends") || strings.Contains(findings, "error") {
			t.Fatal(name, err, list.Validate(), findings)
		}
		want := firstBar(doc).Shape()
		if gap := apart(lineOf(want), lineOf(got)); gap > 1 || got.Mandrel != 40 || math.Abs(got.CutLength()/want.CutLength()-1) > 1e-3 {
			t.Errorf("%s: %.2f mm off, and %.1f long for %.1f", name, gap, got.CutLength(), want.CutLength())
		}
	}
}

func TestScheduleKeepsPitchesApart(t *testing.T) {
	doc := withBar(pxml.Bar{Segments: []pxml.Segment{{L: 200}, {Type: pxml.SegmentSpiral, RotX: 30, BendY: 720, L: 300}}})
	rows, err := pxmlbvbs.Schedule(doc, nil)
	if err != nil || len(rows[0].Pitches) != 1 || rows[0].Pitches[0].Turns != 2 || math.Abs(rows[0].Pitches[0].Rise-150) > 1e-9 {
		t.Errorf("got %+v, %v", rows, err)
	}
}

func TestLengthenedSegmentsAreReported(t *testing.T) {
	for _, length := range []float64{20, -200} {
		doc := withBar(pxml.Bar{BendingDevice: "40", Segments: []pxml.Segment{{L: 500}, {BendY: 90, L: length}, {BendY: 90, L: 500}}})
		_, converting := convert(t, pxmlbvbs.ToBVBS, abs, doc)
		var listing string
		_, err := pxmlbvbs.Schedule(doc, &fabkit.Options{OnFinding: func(f fabkit.Finding) { listing += f.Message }})
		if err != nil || !strings.Contains(converting, "too short") || !strings.Contains(listing, "too short") {
			t.Errorf("L = %v: %v\n%s\n%s", length, err, converting, listing)
		}
	}
}

func TestOddEndsToPXML(t *testing.T) {
	list, _ := abs.Read(t, []byte("BF3D@Hp1@n1@d12@s48@Gx500@y0@z0@x-300@y0@z0@\nBF2D@Hp2@n1@d12@s48@Gl400@w90@l300@w90@\n"))
	doc, findings := convert(t, pxmlbvbs.ToPXML, xml, list)
	length := firstBar(doc).Shape().CutLength()
	if len(doc.Validate()) > 0 || math.Abs(length-(740+30*math.Pi)) > 1e-6 || !strings.Contains(findings, "after the last leg") {
		t.Error(doc.Validate(), length, findings)
	}
}
