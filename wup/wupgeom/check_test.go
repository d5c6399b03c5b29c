package wupgeom_test

import (
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/wup/wupgeom"
)

const (
	stud   = "QS 1940,60,100,500,60,0,Stud,0;" // x from 500 to 560
	framed = plate + stud + sheet
	square = "PP 500,900;PP 560,900;PP 560,1100;PP 500,1100;PP 500,900"
)

// In each case, {bad|good} is a text that has the fault and one that just does not.
var checkCases = []struct {
	code     fabkit.Code
	severity fabkit.Severity
	text     string
}{
	{wupgeom.CodeNailOffFraming, fabkit.SeverityError, framed + "NR 530,150,530,{2050|1950},100,1;"},
	{wupgeom.CodeNailOffFraming, fabkit.SeverityError, framed + "NR 530,100,530,100,1,1;NBR {31|20},0,1;"},
	{wupgeom.CodeNailOffFraming, fabkit.SeverityError, plate + "QS 1940,100,40,500,60,0,Flat,{0|60};" + sheet + "NR 530,100,530,900,100,1;"},
	{wupgeom.CodeNailOffFraming, fabkit.SeverityError, plate + "QS 1940,100,40,500,60,0,Flat,{60|0};PLA1 1000,2000,12,0,0,30,P;NR 530,100,530,900,100,1;"},
	{wupgeom.CodeNailOffFraming, fabkit.SeverityWarning, plate + stud + "PLI1 60,2000,30,0,0,{30|1},P;PLI2 1000,2000,12,0,0,70,P;NR 30,100,30,900,100,1;"},
	{wupgeom.CodeNailOffFraming, fabkit.SeverityWarning, plate + stud + "PLI1 60,2000,30,0,0,{30|110},P;PLI2 1000,2000,12,0,0,70,P;NR 30,100,30,900,100,1;"},
	{wupgeom.CodeNailOffFraming, fabkit.SeverityError, plate + "PLI0 400,1940,100,0,60,{260|1},Wool,0;" + sheet + "NR 30,100,30,900,100,1;"},
	{wupgeom.CodeNailNearEdge, fabkit.SeverityWarning, framed + "NR {509|510},100,530,900,100,1;"},
	{wupgeom.CodeNailInZone, fabkit.SeverityError, framed + "NR 530,100,530,1900,100,1;PSF;" + square + ",0,{0|1};"},
	{wupgeom.CodeNailInZone, fabkit.SeverityError, framed + "PSZ;MP 530,1000,30;NR 530,100,530,{1000|900},100,1;"},
	{wupgeom.CodeNailInZone, fabkit.SeverityError, framed + "PSF;" + square + ";{|PLA1 1000,2000,12,0,0,30,P;}NR 530,100,530,1900,100,1;"},
	{wupgeom.CodeNailInZone, fabkit.SeverityError, plate + "SZ {500|560},100;" + stud + sheet + "NR 530,100,530,900,100,1;"},
	{wupgeom.CodeCutInZone, fabkit.SeverityError, framed + "PSZ;MP 200,1000,50;PAF;PP 0,{1000|1100},12,301;PP 400,{1000|1100},12,301;"},
	{wupgeom.CodeCutInZone, fabkit.SeverityError, plate + "SZ 100,100;BOY {150|250},50,20,60;"},
	{wupgeom.CodeCutHitsMember, fabkit.SeverityError, framed + "PAF;PP 100,500,{30|-13},201;PP 100,1500,{30|-13},201;PP 700,1500,{30|-13},201;PP 100,500,{30|-13},201;"},
	{wupgeom.CodeCutHitsMember, fabkit.SeverityError, framed + "BOZ {530|300},500,20,50;"},
	{wupgeom.CodeCutHitsMember, fabkit.SeverityWarning, framed + "PAF;PP 490,500,30,{201|101};PP {495|490},1500,30,{201|101};"},
	{wupgeom.CodeCutOverMember, fabkit.SeverityWarning, framed + "PAF;MP 480,1000,34,{12|6},211;"},
	{wupgeom.CodeCutNearMember, fabkit.SeverityWarning, framed + "PAF;MP {457|456},1000,34,12,211;"},
	{wupgeom.CodeHoleHitsMember, fabkit.SeverityError, plate + "BOY 490,50,30,{-60|20};" + stud},
	{wupgeom.CodeHoleHitsMember, fabkit.SeverityError, plate + "PAF 3;MP 530,{30|70},15,60,211;QS 1940,100,40,500,60,0,Flat,0;"},
	{wupgeom.CodeHoleNearMember, fabkit.SeverityWarning, plate + "BOY {476|475},50,30,-60;" + stud},
	{wupgeom.CodeHoleNearEdge, fabkit.SeverityWarning, plate + "BOY 200,{76|75},30,-60;LS 1000,60,100,0,60,0,Second,0;"},
	{wupgeom.CodeHoleNearEdge, fabkit.SeverityError, plate + "BOY {1200|200},50,30,-60;"},
	{wupgeom.CodeMembersOverlap, fabkit.SeverityError, plate + "UG 1000,60,100,0,{0|59},0,Doubled,0;"},
	{wupgeom.CodeMembersOverlap, fabkit.SeverityError, "QS 900,90,41,0,0,0,A,0;QS 900,90,41,0,0,0,B,{30|49};"},
	{wupgeom.CodeMembersOverlap, fabkit.SeverityError, "BT4 900,60,100,0,0,80,0,880,800,800,800,0,Brace,0;LS 100,60,100,{400|600},400,0,R,0;"},
	{wupgeom.CodeMembersOverlap, fabkit.SeverityError, "BTn 500,500,100,0,0,0,0,L;PP 0,0;PP 500,0;PP 500,60;PP 60,60;PP 60,500;PP 0,500;PP 0,0;LS 100,60,100,{50|60},60,0,R,0;"},
	{wupgeom.CodeMembersOverlap, fabkit.SeverityWarning, plate + "FRZ 500,60,-10,0;QS 1940,60,100,500,{50|60},0,Stud,0;"},
	{wupgeom.CodeNailNoPanel, fabkit.SeverityError, plate + stud + "PLI1 {400|600},2000,12,0,0,30,P;NR 530,100,530,900,100,1;"},
	{wupgeom.CodeNailNoPanel, fabkit.SeverityWarning, plate + stud + "PLI1 600,{850|950},12,0,0,30,P;NR 530,100,530,900,100,1;"},
	{wupgeom.CodeNailNoPanel, fabkit.SeverityWarning, framed + "NR 530,100,530,900,100,1;PAF;MP 530,500,200,{12|6},211;"},
	{wupgeom.CodeNailOnJoint, fabkit.SeverityWarning, plate + stud + "PLI1 528,2000,12,0,0,30,A;PLI1 468,2000,12,532,0,30,B;NR {530|515},100,{530|515},900,100,1;"},
	{wupgeom.CodeNailOnJoint, fabkit.SeverityWarning, plate + stud + "PLI1 {532|533},2000,12,0,0,30,A;NR 530,100,530,900,100,1;"},
	{wupgeom.CodeNailDoubled, fabkit.SeverityWarning, framed + "NR 530,100,530,900,100,1;NR 530,{900|950},530,100,100,1;"},
	{wupgeom.CodeNailDoubled, fabkit.SeverityWarning, framed + "NR 530,100,530,900,{0.15|150},1;"},
	{wupgeom.CodeNailInBuiltIn, fabkit.SeverityWarning, plate + "{EBT|LS} 900,200,100,0,400,0,Beam,0;" + sheet + "NR 100,500,800,500,100,1;"},
	{wupgeom.CodeCutMissesMember, fabkit.SeverityError, plate + "FRZ {1000|950},100,20,30;"},
	{wupgeom.CodeCutMissesMember, fabkit.SeverityError, plate + "PSG 2;PP {1100|1000},0,100,201;PP {1100|1000},60,100,201;"},
	{wupgeom.CodeCutMissesMember, fabkit.SeverityError, plate + "SG {1100|1000},0,100,90,90,100,2,1;"},
	{wupgeom.CodePanelsOverlap, fabkit.SeverityError, plate + "PLI1 500,2000,12,0,0,30,A;PLI1 500,2000,12,{490|499},0,30,B;"},
	{wupgeom.CodePanelsOverlap, fabkit.SeverityError, plate + sheet + "PLI1 500,2000,12,0,0,{30|180},B;"},
	{wupgeom.CodePanelsOverlap, fabkit.SeverityWarning, plate + sheet + "PLI2 500,2000,12,0,0,30,B,{105|112};"},
	{wupgeom.CodePanelInFrame, fabkit.SeverityError, plate + "PLA1 1000,2000,15,0,0,30,P,{15|-15};"},
	{wupgeom.CodePanelInFrame, fabkit.SeverityWarning, plate + "PLI0 1000,2000,15,0,0,{30|250},P;"},
	{wupgeom.CodePanelOutside, fabkit.SeverityError, plate + "PLI1 100,2000,12,{5000|900},0,30,P;"},
	{wupgeom.CodePanelOutside, fabkit.SeverityWarning, plate + "PLI1 {1301|1300},2000,12,0,0,30,P;"},
	{wupgeom.CodeOutlineCrosses, fabkit.SeverityError, plate + sheet + "PP 0,0;PP {900,900|900,0};PP {900,0|900,900};PP 0,900;PP 0,0;"},
	{wupgeom.CodeOutlineCrosses, fabkit.SeverityError, plate + sheet + "PP 0,0;PP 450,{450|300};PP 900,{900|0};PP 900,{0|900};PP 450,450;PP 0,900;PP 0,0;"},
	{wupgeom.CodeOutlineCrosses, fabkit.SeverityWarning, plate + sheet + "PP 0,0;PP 900,0;PP 500,{0|9};PP 500,900;PP 0,0;"},
	{wupgeom.CodePlateMislabelled, fabkit.SeverityWarning, "{OG|UG} 1000,60,100,0,0,0,Low,0;"},
	{wupgeom.CodePlateMislabelled, fabkit.SeverityWarning, plate + "{UG|LS} 400,60,100,0,700,0,Noggin,0;"},
	{wupgeom.CodePlateMislabelled, fabkit.SeverityWarning, plate + "OG 1000,60,100,0,1940,0,Top,0;OG 1000,60,100,0,{1500|1880},0,Second,0;"},
	{wupgeom.CodeMemberOutsideBox, fabkit.SeverityWarning, "MODUL 60,2000,100,{950|940},0,M;QS 2000,60,100,0,0,0,Stud,0;"},
}

func variants(text string) (bad, good string) {
	for {
		before, rest, found := strings.Cut(text, "{")
		if !found {
			return bad + before, good + before
		}
		choice, after, _ := strings.Cut(rest, "}")
		first, second, _ := strings.Cut(choice, "|")
		bad, good, text = bad+before+first, good+before+second, after
	}
}

func check(t *testing.T, text string, rules *wupgeom.Clearances) []fabkit.Finding {
	t.Helper()
	findings, err := wupgeom.Check(decode(t, header+text), rules, nil)
	if err != nil {
		t.Fatal(err)
	}
	return findings
}

func TestEachCheckFiresAndStaysQuiet(t *testing.T) {
	for _, c := range checkCases {
		bad, good := variants(c.text)
		if got := check(t, bad, nil); len(got) != 1 || got[0].Code != c.code || got[0].Severity != c.severity || got[0].Line == 0 {
			t.Errorf("%s\ngot %v, want a %s %s", bad, got, c.code, c.severity)
		}
		if got := check(t, good, nil); len(got) > 0 {
			t.Errorf("%s\ngot %v", good, got)
		}
	}
}

func TestMessages(t *testing.T) {
	rules := wupgeom.DefaultClearances()
	rules.DrillDiameters = []float64{30}
	for text, want := range map[string][]string{
		plate + "BOY 200,105,30,60;": {`the hole of 30 mm at x 200, y 0 breaks out by 20 mm through a face of UG "Plate" (line 4)`},
		plate + "BOY 100,50,25,60;BOY 200,50,28,60;BOY 300,50,25,60;BOY 400,50,25,60;": {
			"there is no drill of 25 mm for the hole at x 100, y 0 (3 times: also at line 7, 8)",
			"there is no drill of 28 mm for the hole at x 200, y 0",
		},
		framed + "NR 100,100,100,900,100,1;NR 200,100,200,900,100,1;": {"9 of 9 nails with no timber behind, the first at x 100, y 100 (2 times: also at line 8)"},
	} {
		var got []string
		for _, f := range check(t, text, rules) {
			got = append(got, f.Message)
		}
		expect(t, text, got, want)
	}
}

func TestClearancesCanBeSet(t *testing.T) {
	for _, c := range []struct {
		code   fabkit.Code
		text   string
		change func(*wupgeom.Clearances)
	}{
		{wupgeom.CodeNailNearEdge, framed + "NR 515,100,515,900,100,1;", func(c *wupgeom.Clearances) { c.NailEdge = 20 }},
		{wupgeom.CodeNailOffFraming, plate + "QS 1940,60,97,500,60,0,S,0;" + sheet + "NR 530,100,530,900,100,1;", func(c *wupgeom.Clearances) { c.Backing = 1 }},
		{wupgeom.CodeCutNearMember, framed + "PAF;MP 450,1000,34,12,211;", func(c *wupgeom.Clearances) { c.Cut = 20 }},
		{wupgeom.CodeCutHitsMember, framed + "PAF;PP 0,900,14,301;PP 900,900,14,301;", func(c *wupgeom.Clearances) { c.Overcut = 1 }},
		{wupgeom.CodeCutHitsMember, framed + "PAF;PP 470,500,30,201;PP 470,900,30,201;", func(c *wupgeom.Clearances) { c.ToolDiameter = 40 }},
		{wupgeom.CodeCutOverMember, framed + "PAF;MP 400,1000,200,12,211;", func(c *wupgeom.Clearances) { c.OutletSize = 500 }},
		{wupgeom.CodeNailOnJoint, plate + stud + "PLI1 538,2000,12,0,0,30,A;NR 530,100,530,900,100,1;", func(c *wupgeom.Clearances) { c.NailPanelEdge = 10 }},
		{wupgeom.CodeNailDoubled, framed + "NR 530,100,530,900,100,1;NR 535,100,535,900,100,1;", func(c *wupgeom.Clearances) { c.NailGap = 10 }},
		{wupgeom.CodePanelOutside, plate + "PLI1 1050,2000,12,0,0,30,P;", func(c *wupgeom.Clearances) { c.Overhang = 0 }},
		{wupgeom.CodeHoleNearMember, plate + "BOY 470,50,30,60;" + stud, func(c *wupgeom.Clearances) { c.Hole = 20 }},
		{wupgeom.CodeHoleNearEdge, plate + "BOY 470,50,30,60;", func(c *wupgeom.Clearances) { c.HoleEdge = 40 }},
		{wupgeom.CodeHoleDiameter, plate + "BOY 470,50,25,60;BOY 200,50,30,60;", func(c *wupgeom.Clearances) { c.DrillDiameters = []float64{20, 30} }},
		{wupgeom.CodeMembersOverlap, plate + "QS 900,60,100,0,59,0,S,0;", func(c *wupgeom.Clearances) { c.Overlap = 0 }},
	} {
		rules := wupgeom.DefaultClearances()
		if got := check(t, c.text, rules); len(got) > 0 {
			t.Errorf("%s\nby default: %v", c.text, got)
		}
		c.change(rules)
		if got := check(t, c.text, rules); len(got) != 1 || got[0].Code != c.code {
			t.Errorf("%s\ngot %v, want %s", c.text, got, c.code)
		}
	}
}

func TestReadClearances(t *testing.T) {
	want := wupgeom.DefaultClearances()
	want.NailEdge, want.DrillDiameters = 15, []float64{20, 30}
	expect(t, "read", must(wupgeom.ReadClearances(strings.NewReader(`{"NailEdge": 15, "drillDiameters": [20, 30]}`))), want)
	for _, text := range []string{"", `{"NailEgde": 15}`, `{"Cut": -1}`, `{"DrillDiameters": [-8]}`, `{} {}`, `[]`} {
		if _, err := wupgeom.ReadClearances(strings.NewReader(text)); err == nil {
			t.Errorf("%q is accepted", text)
		}
	}
}
