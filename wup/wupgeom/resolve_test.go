package wupgeom_test

import (
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/wup"
	"github.com/fabkit/fabkit/wup/wupgeom"
)

const (
	header = "VERSION 3.4;ELB Wall;ELM 1000,2000,200;"
	plate  = "UG 1000,60,100,0,0,0,Plate,0;"
	sheet  = "PLI1 1000,2000,12,0,0,30,Sheet,100;"
)

// decode reads definitions that are given on one line.
func decode(tb testing.TB, text string) *wup.Element {
	tb.Helper()
	element, err := wup.Decode(strings.NewReader(strings.ReplaceAll(text, ";", ";\n")), nil)
	if err != nil {
		tb.Fatal(err)
	}
	return element
}

func resolve(t *testing.T, text string) *wupgeom.Assembly {
	t.Helper()
	assembly, err := wupgeom.Resolve(decode(t, text), nil)
	if err != nil {
		t.Fatal(err)
	}
	return assembly
}

func v(x, y, z float64) geom.Vec3 { return geom.Vec3{X: x, Y: y, Z: z} }

func expect[T any](t *testing.T, name string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(0, 1e-6)); diff != "" {
		t.Errorf("%s:\n%s", name, diff)
	}
}

func TestMembers(t *testing.T) {
	outside := strings.Replace(header, "ELM", "ELA AUSSEN;ELM", 1)
	for _, c := range []struct {
		text     string
		min, max geom.Vec3
	}{
		{header + "QS 900,60,100,10,20,0,S,5;", v(10, 20, 5), v(70, 920, 105)},
		{header + "MODUL 1,1,1,100,200,A,3;MODUL 1,1,1,10,20,B,4;LS 900,60,100,1,2,0,S,5;ENDMODUL;ENDMODUL;", v(111, 222, 12), v(1011, 282, 112)},
		{header + "MODUL 1,1,1,100,200,A;ENDMODUL;RT 1,1,1,7,7,7,0,R;LS 900,60,100,1,2,0,S,0;", v(1, 2, 0), v(901, 62, 100)},
		{header + plate + "QS 900,40,100,0,60,11,S;", v(0, 60, 0), v(100, 960, 40)},
		{header + plate + "QS 900,40,100,0,60,132,S;", v(0, 60, 60), v(100, 960, 100)},
		{header + plate + "LS 900,40,100,0,60,13,S;", v(0, 60, 30), v(900, 160, 70)},
		{header + plate + "QS 900,40,100,0,60,20,S;", v(0, 60, 0), v(40, 960, 100)},
		{header + plate + "QS 900,40,100,0,60,12,S,7;", v(0, 60, 7), v(100, 960, 47)},
		{outside + plate + "QS 900,40,100,0,60,11,S;", v(0, 60, 60), v(100, 960, 100)},
		{header + "MODUL 1,1,1,100,0,A;BT4 900,60,100,0,0,60,0,60,800,0,900,11,S,5;", v(100, 0, 5), v(160, 900, 105)},
		{header + "BTn 300,200,50,40,40,5,0,S;PP 0,0;PP 300,0;PP 0,200;PP 0,0;", v(40, 40, 5), v(340, 240, 55)},
		{header + "BTn 300,200,50,40,40,5,0,S;PP 40,40;PP 340,40;PP 40,240;PP 40,40;", v(40, 40, 5), v(340, 240, 55)},
	} {
		members := resolve(t, c.text).Members
		m := members[len(members)-1]
		expect(t, c.text, m.Bounds(), geom.Box3{Min: c.min, Max: c.max})
		if m.Source.Kind != wup.MemberPolygon {
			expect(t, "own axes of "+c.text, geom.Box3{Max: m.Size}.Transform(m.Frame), m.Bounds())
		}
	}
}

func TestLayers(t *testing.T) {
	panel := func(keyword, thickness, material string) string {
		return keyword + " 9,9," + thickness + ",0,0," + material + ",P;"
	}
	uneven := plate + panel("PLI1", "20", "30") + panel("PLI1", "12", "30") + panel("PLI1", "1", "30") + panel("PLI2", "10", "70")
	for _, c := range []struct {
		text                 string
		bottom, top, outward float64
	}{
		{header + plate + panel("PLI1", "12", "30"), 100, 112, 1},
		{header + plate + panel("PLA1", "16", "30") + panel("PLA3", "40", "1"), -56, -16, -1},
		{header + panel("PLI1", "12", "30") + plate, 100, 112, 1},
		{header + uneven, 120, 130, 1},
		{"VERSION 3.7;" + uneven, 120, 130, 1},
		{header + plate + panel("PLI1", "2", "180") + panel("PLI2", "10", "70"), 100, 110, 1},
		{header + plate + "PLI1 9,9,12,0,0,30,P,130;" + panel("PLI2", "10", "70"), 142, 152, 1},
		{header + plate + panel("PLI0", "12", "30"), 88, 100, 1},
		{header + plate + panel("PLA0", "12", "30") + panel("PLA1", "10", "30"), -10, 0, -1},
		{header + plate + "PLI1 9,9,12,0,0,30,P,0;", 100, 112, 1},
		{header + plate + "PLA1 9,9,18,0,0,30,P,23;", 23, 41, -1},
		{header + "ELA AUSSEN;" + plate + panel("PLA1", "12", "30"), 100, 112, 1},
		{header + "ELA AUSSEN;" + plate + sheet + panel("PLA1", "12", "30"), -12, 0, -1},
		{"VERSION 3.7;ELA AUSSEN;" + plate + panel("PLA1", "12", "30"), -12, 0, -1},
		{header + plate + "SLA1 9,9,20,0,0,4,0,9,0,9,9,4,12,0,9,1,B;", -20, 0, -1},
	} {
		layers := resolve(t, c.text).Layers
		layer := layers[len(layers)-1]
		expect(t, c.text, []float64{layer.Panels[0].Bottom, layer.Panels[0].Top, layer.Outward}, []float64{c.bottom, c.top, c.outward})
	}
}

// Each case gives the start of a path at x 10, y 20, and the bottom of its cut.
func TestPlanes(t *testing.T) {
	const rail, line = "LS 1000,60,100,2000,3000,0,R,0;", "PP 10,20,5,301,0,0;PP 11,20,5,301,0,0;"
	for _, c := range []struct {
		text         string
		start, floor geom.Vec3
	}{
		{rail + "PAF 1;", v(2010, 3060, 80), v(2010, 3055, 80)},
		{rail + "PAF 2;", v(2010, 3020, 100), v(2010, 3020, 95)},
		{rail + "PAF 3;", v(2010, 3000, 20), v(2010, 3005, 20)},
		{rail + "PAF 4;", v(2010, 3040, 0), v(2010, 3040, 5)},
		{rail + "PAF 5;", v(2000, 3020, 10), v(2005, 3020, 10)},
		{rail + "PAF 6;", v(3000, 3020, 90), v(2995, 3020, 90)},
		{rail + "PFZ 7;", v(2010, 3020, 0), v(2010, 3020, 7)},
		{rail + "PFY -7;", v(2010, 3060, 20), v(2010, 3053, 20)},
		{"QS 1000,60,100,0,0,0,S,0;PAF 2;", v(40, 10, 100), v(40, 10, 95)},
		{"LS 1000,60,100,0,0,10,R,0;PAF 2;", v(10, 0, 20), v(10, 5, 20)},
		{rail + "RBE2 2,100,0,-1,90,0,0;PAF 2;", v(2080, 3010, 99), v(2080, 3010, 94)},
		{rail + "RBE2 2,100,0,0,90,90,0;PAF 2;", v(2100, 3010, 120), v(2095, 3010, 120)},
		{rail + "RBE2 2,100,0,0,0,90,90;PAF 2;", v(2080, 3000, 110), v(2080, 3005, 110)},
		{rail + "RBE2 3,100,0,0,0,0,0;UNIT U;RBE2 2,1,2,3,0,0,0;PAF 2;", v(2111, 2997, 22), v(2111, 3002, 22)},
		{rail + "RBE 100,0,0,90,90,2;PAF 2;", v(2100, 3010, 120), v(2095, 3010, 120)},
		{plate + sheet + "PAF;", v(10, 20, 112), v(10, 20, 107)},
		{plate + "MODUL 1,1,1,100,200,M;PLA1 9,9,12,0,0,30,P;PAF;", v(110, 220, -12), v(110, 220, -7)},
		{plate + sheet + "MODUL 1,1,1,100,200,M;PAF;", v(110, 220, 112), v(110, 220, 107)},
		{plate + sheet + "RBE2 2,100,0,112,90,0,0;PAF;", v(80, 10, 112), v(80, 10, 107)},
		{plate + sheet + "RBE2 5,100,0,140,0,0,0;PAF;", v(110, 20, 140), v(110, 20, 135)},
		{plate + "PLA1 9,9,12,0,0,30,P;RBE2 2,0,0,-12,0,180,0;PAF;", v(10, -20, -12), v(10, -20, -7)},
	} {
		p := resolve(t, header+c.text+line).Paths[0]
		start := p.AppendPoints(nil, 0.1)[0]
		expect(t, c.text, []geom.Vec3{start, start.Sub(p.Frame.Axes.Z.Scale(p.Stretches[0].Depth[0]))}, []geom.Vec3{c.start, c.floor})
	}
}

func TestCourses(t *testing.T) {
	// A chord of 100 and a radius of 100 give arcs of 60 and 300 degrees.
	small := 100 * 100 * (math.Pi/6 - math.Sqrt(3)/4)
	large := math.Pi*100*100 - small
	arc := func(kind, code string) string {
		return "PP 0,0,5," + code + ";KB 100,0,100," + kind + ",5," + code + ";PP 0,0,5," + code + ";"
	}
	for _, c := range []struct {
		text    string
		area    float64
		opening bool
	}{
		{arc("Acc", "101"), small, true},
		{arc("Acw", "101"), -small, false},
		{arc("ACC", "201"), large, false},
		{arc("ACW", "201"), -large, true},
		{"MP 0,0,10,5,211;", -100 * math.Pi, true},
		{"MP 0,0,-10,5,211;", 100 * math.Pi, false},
		{"MP 0,0,-10,5,311;", 100 * math.Pi, true},
		{"TA 100,40,0,0,0,5,10,30,0,1;", 4000 - 400 + 100*math.Pi, true},
		{"TA 100,40,0,0,0,5,0,0,45,1;", 4000, true},
		{"TA 100,40,0,0,0,5,5,0,30,1;", 4000 - 25*(2*math.Sqrt(3)+2/math.Sqrt(3)-math.Pi), true},
	} {
		p := resolve(t, header+sheet+"PAF;"+c.text).Paths[0]
		expect(t, c.text, []any{p.Course.Area(), p.Opening}, []any{c.area, c.opening})
	}
	p := resolve(t, header+plate+sheet+"PAF;PP 0,0,-13,101,0,112;PP 9,0,4,201,10,110;").Paths[0]
	expect(t, "a stretch", p.Stretches, []wupgeom.Stretch{{Code: 201, Side: wup.ToolRight, Z: [2]float64{0, -2}, Depth: [2]float64{13, 4}, Tilt: [2]float64{0, 10}}})
	expect(t, "depth 0 in 3.3", resolve(t, "VERSION 3.3;"+sheet+"PAF;MP 0,0,9,0,211;").Paths[0].Stretches[0].Depth[0], 12)
}

func TestNails(t *testing.T) {
	for text, want := range map[string][]geom.Vec3{
		"NR 0,0,0,200,100,1;":                      {v(0, 0, 112), v(0, 100, 112), v(0, 200, 112)},
		"NR 0,0,0,272,135,1;":                      {v(0, 0, 112), v(0, 135, 112), v(0, 270, 112)},
		"NR 30,30,390,30,150,1;":                   {v(30, 30, 112), v(180, 30, 112), v(330, 30, 112)},
		"NR 30,40,0,0,500,1;":                      {v(30, 40, 112)},
		"NR 5,5,5,5,1,1;":                          {v(5, 5, 112)},
		"NR 0,0,90,0,90,1;NBR 10,-5,2;NBR -1,5,2;": {v(10, -5, 112), v(-1, 5, 112), v(100, -5, 112), v(89, 5, 112)},
	} {
		var got []geom.Vec3
		for _, nail := range resolve(t, header+plate+sheet+text).Nails {
			got = append(got, nail.At)
		}
		expect(t, text, got, want)
	}
}

func TestHoles(t *testing.T) {
	for text, want := range map[string][2]geom.Vec3{
		"BOY 500,40,20,-14;":      {v(500, 60, 40), v(500, 46, 40)},
		"BOY 500,40,20,14;":       {v(500, 0, 40), v(500, 14, 40)},
		"BOX 30,40,20,-14;":       {v(1000, 30, 40), v(986, 30, 40)},
		"BOZ 500,30,20,14;":       {v(500, 30, 0), v(500, 30, 14)},
		sheet + "BOZ 5,30,20,-9;": {v(5, 30, 112), v(5, 30, 103)},
	} {
		hole := resolve(t, header+plate+text).Holes[0]
		expect(t, text, [2]geom.Vec3{hole.From, hole.To}, want)
	}
}
