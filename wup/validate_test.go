package wup_test

import (
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/wup"
)

// brokenRules validates a text, without what its decoder saw: the cases are fragments.
func brokenRules(t *testing.T, text string) []fabkit.Finding {
	element, _ := format.Read(t, []byte(text))
	element.Reading.Findings, element.Reading.Ending = nil, fabkit.EndingSound
	return element.Validate()
}

// In each case, {bad|good} is a text that breaks the rule and one that keeps it.
func TestValidate(t *testing.T) {
	const circle = "MP 9,9,5,5,211,0;\n"
	for _, c := range []struct {
		code fabkit.Code
		text string
	}{
		{wup.CodeHeaderMissing, "{|VERSION 3.4;\n}ELB W;\nELM 1,1,1;\n"},
		{wup.CodeHeaderMissing, "VERSION 3.4;\n{|ELB W;\n}ELM 1,1,1;\n"},
		{wup.CodeHeaderMissing, "VERSION 3.4;\nELB W;\n{|ELM 1,1,1;\n}"},
		{wup.CodeHeaderMissing, "VERSION {3.7|3.8};\nELM 1,1,1;\n"},
		{wup.CodeControlCode, "VERSION 3.8;\nELM 1,1,1;\nPLI1 9,9,9,0,0,30,P,0;\nPAL 2;\nPP 0,0,0,102,0,0;\nPP 9,0,0,{112|102},0,0;\n"},
		{wup.CodeVersionUnknown, "VERSION {9|3.8};\nELB W;\nELM 1,1,1;\n"},
		{wup.CodeTextTooLong, "VERSION {3.7|3.4};\nELB W;\nELM 1,1,1;\nELN " + strings.Repeat("n", 71) + ";\n"},
		{wup.CodeReservedCharacter, "VERSION {3.6|3.4};\nELB W;\nELM 1,1,1;\nQS 1,1,1,0,0,0,#1,0;\n"},
		{wup.CodeDepthZero, "VERSION {3.4|3.3};\nELB W;\nELM 1,1,1;\n" + routing + "MP 9,9,5,0,211,0;\n"},
		{wup.CodeControlCode, "VERSION {3.7|3.4};\nELB W;\nELM 1,1,1;\n" + routing + "MP 9,9,5,5,1211,0;\n"},
		{wup.CodeRange, "VERSION 3.4;\nELB W;\nELM 1,1,1,{0|1};\n"},
		{wup.CodeZeroPoint, header + "WNP {TOP|BOTTOM} LEFT;\n"},
		{wup.CodeRange, header + "QS 1,{0|1},1,0,0,0,S,0;\n"},
		{wup.CodeRange, header + "PLI{11|10} 1,1,0,0,0,0,B;\n"},
		{wup.CodeRange, header + sheet + "NR 0,0,0,{9|0},0,1;\n"},
		{wup.CodeRange, header + sheet + "PAF {3|2};\n" + circle},
		{wup.CodeRange, header + stud + "PAF {7|6};\n" + circle},
		{wup.CodeRange, header + stud + "RBE2 1,0,0,0,0,0,0;\nPAF {1|2};\n" + circle},
		{wup.CodeRange, header + stud + "BOY 1,1,{0|1},5;\n"},
		{wup.CodeRange, header + stud + "SG 0,0,0,90,90,9,2,{4|3};\n"},
		{wup.CodeRange, header + routing + "TA 9,9,0,0,0,5,0,0,{90|89},0;\n"},
		{wup.CodeMaterialIndex, header + "QS 1,1,1,0,0,{140|133},S,0;\n"},
		{wup.CodeMaterialIndex, header + "QS 1,1,1,0,0,{10000|9900},S,0;\n"},
		{wup.CodeEdgesNotParallel, header + "BT4 900,60,80,0,0,60,0,{70|60},800,0,900,0,S,0;\n"},
		{wup.CodeRawPart, header + "RT 1,1,1,0,0,0,0,R;\n{EBT|LS} 1,1,1,0,0,0,S,0;\n"},
		{wup.CodeStepNotAllowed, header + "{" + stud + "|" + sheet + "}NR 0,0,0,9,1,1;\n"},
		{wup.CodeStepNotAllowed, header + "{" + sheet + "|" + stud + "}SZ 0,9;\n"},
		{wup.CodePlaneNested, header + stud + "RBE2 2,0,0,0,0,0,0;\n{|ENDRBE2;\n}RBE2 2,0,0,0,0,0,0;\n"},
		{wup.CodePolygon, header + routing + "{|" + circle + "}"},
		{wup.CodePolygon, header + routing + "PP 0,0,5,211;\n{|PP 9,0,5,211;\n}"},
		{wup.CodePolygon, header + routing + "PP 0,0,5,211;\n{MP 9,0,5|PP 9,0},5,211;\n"},
		{wup.CodePolygon, header + sheet + "{PSG|PAF};\nPP 0,0,5,211;\nKB 9,0,9,Acw,5,211;\n"},
		{wup.CodePolygonOpen, header + sheet + "PSF;\nPP 0,0;\nPP 9,0;\nPP 9,9;\n{|PP 0,0;\n}"},
		{wup.CodeArcRadius, header + routing + "PP 0,0,5,211;\nKB 100,0,{45|50},Acw,5,211;\n"},
		{wup.CodeControlCode, header + routing + "MP 9,9,5,5,{231|221},0;\n"},
		{wup.CodeToolUndefined, header + routing + "MP 9,9,5,5,{210|211},0;\n"},
		{wup.CodeTextTooLong, header + stud + "KN 0,2," + strings.Repeat("n", 40) + "{n|};\n"},
		{wup.CodeReservedCharacter, header + stud + "UNIT {@|}U;\n"},
	} {
		before, rest, _ := strings.Cut(c.text, "{")
		choice, after, _ := strings.Cut(rest, "}")
		bad, good, _ := strings.Cut(choice, "|")
		if got := brokenRules(t, before+bad+after); len(got) != 1 || got[0].Code != c.code || got[0].Line == 0 {
			t.Errorf("%q: got %v, want %s", c.text, got, c.code)
		}
		if got := brokenRules(t, before+good+after); len(got) > 0 {
			t.Errorf("%q, mended: got %v", c.text, got)
		}
	}
}

func TestSampleIsValid(t *testing.T) {
	element, _ := format.Read(t, testkit.Sample(t, "wall.wup"))
	if got := element.Validate(); len(got) > 0 {
		t.Error(got)
	}
}
