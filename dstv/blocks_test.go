package dstv_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/internal/testkit"
)

var (
	front = dstv.View{Face: dstv.FaceFront}
	top   = dstv.View{Face: dstv.FaceTop}
)

func onPlane(id int) dstv.View { return dstv.View{Face: dstv.FacePlane, Plane: id} }

func points(xq ...float64) (list []dstv.Point) {
	for pair := range slices.Chunk(xq, 2) {
		list = append(list, dstv.Point{X: pair[0], Q: pair[1]})
	}
	return list
}

var blockCases = []struct {
	name, text string
	want       dstv.Part
	codes      codes
}{
	{"kinds of hole", "BO\n  v 1 2 3\n  v 1 2 3 4\n  v 1 2g 3 0\n  v 1 2l 3 0\n  v 1 2m 0 0\n  v 1 2s 3 4 0 0 90\n  v 1 2 3 0l 5 6 7\n  v 1 2 3l 5 6 7\n",
		dstv.Part{Holes: []dstv.Hole{
			{View: front, X: 1, Q: 2, Diameter: 3},
			{View: front, X: 1, Q: 2, Diameter: 3, Depth: 4},
			{View: front, X: 1, Q: 2, Diameter: 3, Kind: dstv.HoleRightThread},
			{View: front, X: 1, Q: 2, Diameter: 3, Kind: dstv.HoleLeftThread},
			{View: front, X: 1, Q: 2, Kind: dstv.HoleMark},
			{View: front, X: 1, Q: 2, Diameter: 3, Depth: 4, Kind: dstv.HoleCountersink, ConeAngle: 90},
			{View: front, X: 1, Q: 2, Diameter: 3, Slot: dstv.Slot{Width: 5, Height: 6, Angle: 7}},
			{View: front, X: 1, Q: 2, Diameter: 3, Slot: dstv.Slot{Width: 5, Height: 6, Angle: 7}},
		}}, nil},
	{"letters carry over, and separate", "BO\n  o100.00s50.00 18\n**DSTV-NC-VERSION-8-FERTIGUNGSART=-STANZEN\n  200 50 18\nBO\n  v 1 2 3\n",
		dstv.Part{Holes: []dstv.Hole{
			{View: top, X: 100, Q: 50, Diameter: 18, Reference: dstv.ReferenceCentre, Method: dstv.MethodNoPunch},
			{View: top, X: 200, Q: 50, Diameter: 18, Reference: dstv.ReferenceCentre},
			{View: front, X: 1, Q: 2, Diameter: 3, Reference: dstv.ReferenceCentre},
		}}, nil},
	{"habits", "bo\nV\t1,5U 2 3 0 0 0\n", dstv.Part{Holes: []dstv.Hole{{View: front, X: 1.5, Q: 2, Diameter: 3, Reference: dstv.ReferenceBottom}}},
		codes{dstv.CodeLetterCase, dstv.CodeIndent, dstv.CodeTab, dstv.CodeDecimalComma, dstv.CodeExtraValues}},
	{"slot numbers without l", "BO\n  v 1 2 3 0 5 6\n", dstv.Part{Holes: []dstv.Hole{{View: front, X: 1, Q: 2, Diameter: 3, Extra: []float64{5, 6}}}}, codes{dstv.CodeExtraValues}},
	{"markings", "SI\n  v 1 2 90 10r1009\n  v 1 2 0 010   rear 1\n  v 1 2 0 8ze5\n", dstv.Part{Markings: []dstv.Marking{
		{View: front, X: 1, Q: 2, Angle: 90, Height: 10, Mode: dstv.MarkingTurns, Text: "1009"},
		{View: front, X: 1, Q: 2, Height: 10, Text: "rear 1"},
		{View: front, X: 1, Q: 2, Height: 8, Mode: dstv.MarkingMandatory, Text: "e5"},
	}}, nil},
	{"arcs, notches, bevels and a comment", "AK\n  v 0 0 0 0 0 -45 7 45 9 30 1\n** edge\n  9 0 -2\n  9 2t -2\n  7 2 0\n  0 0 0\n  0 0w 0\n",
		dstv.Part{Contours: []dstv.Contour{{Kind: dstv.ContourOuter, View: front, Comments: []dstv.InnerComment{{After: 1, Text: " edge"}}, Points: []dstv.Point{
			{Bevels: []dstv.Bevel{{Angle: -45, Y: 7}, {Angle: 45, Y: 9}, {Angle: 30, Y: 1}}},
			{X: 9, Radius: -2}, {X: 9, Q: 2, Radius: -2, Notch: dstv.NotchTangent}, {X: 7, Q: 2}, {}, {Notch: dstv.NotchDrilled},
		}}}}, nil},
	{"several contours in a block", "IK\n  v 0 0 0\n  v 1 1 0\n  v 0 0 0\n** next\n  v 5 5 0\n  6 6 0\n  5 5 0\n  o 5 5 0\n  7 7 0\n",
		dstv.Part{Comments: []dstv.Comment{{Text: " next"}}, Contours: []dstv.Contour{
			{Kind: dstv.ContourInner, View: front, Points: points(0, 0, 1, 1, 0, 0)},
			{Kind: dstv.ContourInner, View: front, Points: points(5, 5, 6, 6, 5, 5)},
			{Kind: dstv.ContourInner, View: top, Points: points(5, 5, 7, 7)},
		}}, codes{dstv.CodeContourOpen}},
	{"scribed lines", "PU\n  v 0 0 0\n  1 1 0\n  v 2 2 0\n  3 3 0\nKO\n  o 0 0 0\n  o 1 1 0\n  o 2 2 0\n", dstv.Part{Contours: []dstv.Contour{
		{Kind: dstv.ContourPowder, View: front, Points: points(0, 0, 1, 1)},
		{Kind: dstv.ContourPowder, View: front, Points: points(2, 2, 3, 3)},
		{Kind: dstv.ContourPunch, View: top, Points: points(0, 0, 1, 1, 2, 2)},
	}}, nil},
	{"sections", "PR\n  + 0 0 0\n  + 0 9 0\n  + 0 0 0\n  - 1 1 0\n  - 2 -2 0\n  - 1 1 0\n", dstv.Part{Sections: []dstv.Section{
		{Points: points(0, 0, 0, 9, 0, 0)}, {Inner: true, Points: points(1, 1, 2, -2, 1, 1)},
	}}, nil},
	{"small blocks", "SC\n  1 2 3 -1 0 0.5\nTO\n  2 -1\nUE\n  o 750 12\nKA\n  1 2 3 4 -90 15\n  1 2 3 4 90\nIN\n  START   : 10:30\n", dstv.Part{
		Cuts:       []dstv.Cut{{Point: dstv.Vector{X: 1, Y: 2, Z: 3}, Normal: dstv.Vector{X: -1, Z: 0.5}}},
		Tolerances: []dstv.Tolerance{{Max: 2, Min: -1}},
		Cambers:    []dstv.Camber{{Face: dstv.FaceTop, X: 750, Offset: 12}},
		Bends:      []dstv.Bend{{X1: 1, Q1: 2, X2: 3, Q2: 4, Angle: -90, Radius: new(15.0)}, {X1: 1, Q1: 2, X2: 3, Q2: 4, Angle: 90}},
		Infos:      []dstv.Info{{Name: "START", Value: "10:30"}},
	}, nil},
	{"a reused plane number", "E1\n  0 0 9\n  100 0 9\n  0 100 9\nB1\n  1 2 3\nE1\n  0 0 5\n  100 0 5\n  0 100 5\nS1\n  1 2 0 5 A\nP1\n  0 0 0\n  1 1 0\n", dstv.Part{
		Planes: []dstv.Plane{
			{ID: 1, Origin: dstv.Vector{Z: 9}, XPoint: dstv.Vector{X: 100, Z: 9}, QPoint: dstv.Vector{Y: 100, Z: 9}},
			{ID: 11, Origin: dstv.Vector{Z: 5}, XPoint: dstv.Vector{X: 100, Z: 5}, QPoint: dstv.Vector{Y: 100, Z: 5}},
		},
		Holes:    []dstv.Hole{{View: onPlane(1), X: 1, Q: 2, Diameter: 3}},
		Markings: []dstv.Marking{{View: onPlane(11), X: 1, Q: 2, Height: 5, Text: "A"}},
		Contours: []dstv.Contour{{Kind: dstv.ContourPowder, View: onPlane(11), Points: points(0, 0, 1, 1)}},
	}, nil},
	{"an undefined plane", "B2\n  1 2 3\n", dstv.Part{Holes: []dstv.Hole{{View: onPlane(2), X: 1, Q: 2, Diameter: 3}}}, codes{dstv.CodePlaneUndefined}},
	{"an unknown block", "ZZ\n  BO\n   1 two\n", dstv.Part{Unknown: []dstv.Unknown{{Block: "ZZ", Text: "  BO"}, {Block: "ZZ", Text: "   1 two"}}}, codes{dstv.CodeUnknownBlock}},
}

func TestBlocks(t *testing.T) {
	for _, c := range blockCases {
		t.Run(c.name, func(t *testing.T) {
			data := []byte(plainHeader + c.text + "EN\n")
			part, got := nc.Read(t, data)
			c.want.Header = plain(nil)
			if diff := testkit.Diff(&c.want, content(part)); diff != "" || !slices.Equal(got, c.codes) {
				t.Errorf("findings %v, want %v\n%s", got, c.codes, diff)
			}
			ncContent.CheckAnyInput(t, data)
		})
	}
}

func TestRowErrors(t *testing.T) {
	for text, want := range map[string]string{
		"BO\n  v 1 2\n":            "line 27: Hole: the row has 2 numbers",
		"BO\n  v 1 2.2.2 3\n":      "line 27:7: Hole",
		"BO\n  v 1 NaN 3\n":        "line 27:8: Hole",
		"BO\n  x 1 2 3\n":          "the letter 'x'",
		"BO\n  v 1 2 3 0l 5\n":     "Hole.Slot",
		"AK\n  v 1 2 3 45\n":       "takes 3",
		"PR\n  1 2 3\n":            "starts with + or -",
		"E1\n  0 0 0\nBO\n":        "three points",
		"SC\n  1 2 3 4 5 6 7\n":    "takes 6",
		"TO\n  1 1e999999999999\n": "not a number",
	} {
		if _, err := dstv.Decode(strings.NewReader(plainHeader+text+"EN\n"), nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}
