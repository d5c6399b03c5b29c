package wup_test

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/wup"
)

var departureCases = []struct {
	code    fabkit.Code
	text    string
	rewrite string // part of the rewrite; "" if it is the same as text
}{
	{wup.CodeVersionNotFirst, "TXT Made by a program;\n" + header + stud, ""},
	{wup.CodeVersionNotFirst, "ELM 1,1,1;\n" + stud, ""},
	{wup.CodeHeaderLate, header + stud + "ELN Late;\n", "ELN Late;\nQS"},
	{wup.CodeHeaderUnlisted, header + "KOMMENTAR x;\n" + stud, ""},
	{wup.CodeView, header + "ELA INSIDE;\n" + stud, ""},
	{wup.CodeUnknownKeyword, header + stud + "XYZ 1;\n", ""},
	{wup.CodeUnknownKeyword, header + "; a note\n" + stud, ""},
	{wup.CodeMisplaced, header + stud + "PP 1,2;\n", ""},
	{wup.CodeMisplaced, header + sheet + "NBR 1,2,3;\n", ""},
	{wup.CodeMisplaced, header + stud + "ENDMODUL;\n", ""},
	{wup.CodeMisplaced, header + "ELB Again;\n" + stud, ""},
	{wup.CodeStepWithoutPart, header + "NR 0,0,0,9,1,1;\n", ""},
	{wup.CodePropertyLate, header + routing + "MP 1,1,1,1,1,0;\nPROPERTY A,1;\n", "PAF;\nPROPERTY A,1;\nMP"},
	{wup.CodeWithdrawn, header + stud + "BOY 1,2,3,4;\n", ""},
	{wup.CodeWithdrawn, "VERSION 3.7;\nREIHE 1;\n" + stud, ""},
	{wup.CodeEndMissing, header + "MODUL 1,1,1,0,0,M;\n" + stud, stud + "ENDMODUL;"},
	{wup.CodeEndMissing, header + stud + "UNIT U;\n" + stud, "UNIT U;\nENDUNIT;\nQS"},
	{wup.CodeCutOff, header + sheet + "NR 0,0,0,9,150,1", "150,1;"},
	{wup.CodeCutOff, header + routing, ""},
	{wup.CodeCutOff, header, ""},
	{wup.CodeSemicolonMissing, header + "CAD\n" + stud, "CAD;\n"},
	{wup.CodeSecondDefinition, header + stud[:len(stud)-1] + " " + stud, ""},
	{wup.CodeSeparator, header + stud + "SZ10,20;\n", "SZ 10,20;"},
	{wup.CodeLetterCase, header + stud + "sz 10,20;\n", "SZ 10,20;"},
	{wup.CodeArcCase, header + routing + "KB 1,2,3,acw,4,5,6,7;\n", "Acw"},
	{wup.CodeValueMissing, header + "PLA2 50,2700,38,300,0,Batten #1,7;\n", "300,0,0,Batten #1,7;"},
	{wup.CodeValueMissing, header + routing + "PP 1,2,3;\n", ""},
	{wup.CodeValueMissing, header + stud + "PAF;\nMP 1,1,1,1,1,0;\n", ""},
	{wup.CodeZMissing, header + routing + "PP 1,2,3,4,5;\n", ""},
	{wup.CodeZMissing, header + "QS 1,2,3,4,5,0,Stud;\n", ""},
	{wup.CodeExtraValues, header + routing + "PP 1,5,2,3,4,5,6;\n", ""},
	{wup.CodeNumberForm, header + stud + "SZ 1.23456,2;\n", ""},
	{wup.CodeNumberForm, header + stud + "SZ 1e3,2;\n", "SZ 1000,2;"},
	{wup.CodeNumberForm, header + "QS 1,2,3,4,5,40000,Stud,0;\n", ""},
	{wup.CodeNegativeDepth, header + routing + "MP 1,2,3,-4,5,6;\n", ""},
	{wup.CodeSeparatorInText, header + "CADRELEASE 29.0,2022;\n" + stud, ""},
	{wup.CodeSeparatorInText, header + "QS 1,2,3,4,5,0,Stud, left,7;\n", ""},
	{wup.CodeSeparatorInText, header + stud + "PROPERTY A,\"b;c,d\";\n", ""},
	{wup.CodeUnquotedText, header + stud + "PROPERTY A,b;\n", ""},
	{wup.CodeEncoding, header + "ELN Süd;\n" + stud, ""},
	{wup.CodeLineTooLong, header + "ELN " + strings.Repeat("n", 250) + ";\n" + stud, ""},
}

func TestDepartures(t *testing.T) {
	for _, c := range departureCases {
		element, codes := format.Read(t, []byte(c.text))
		if !slices.Equal(codes, []fabkit.Code{c.code}) {
			t.Errorf("%q: findings %v, want %s", c.text, codes, c.code)
		}
		var mended strings.Builder
		if err := wup.Encode(&mended, element, &wup.Options{Force: true}); err != nil {
			t.Fatal(err)
		}
		if got := mended.String(); c.rewrite == "" && got != c.text || !strings.Contains(got, c.rewrite) {
			t.Errorf("%q: rewritten as %q", c.text, got)
		}
		var failure *fabkit.Error
		if _, err := wup.Decode(strings.NewReader(c.text), &wup.Options{Strict: true}); !errors.As(err, &failure) || failure.Code != c.code {
			t.Errorf("%q: under Strict, got %v", c.text, err)
		}
	}
}

func TestWhatIsLegalGivesNoFinding(t *testing.T) {
	for _, text := range []string{
		"VERSION 3.1;\nWNP BOTTOM LEFT;\nELM 1,1,1;\nQS 1,2,3,4,5,0;\nBOY 1,2,3,4;\nPAF 1;\nPP 1,2,3,4,5;\n",
		header + sheet + "PP 0,0;\nPP 1,0;\nPSF;\nMP 1,1,1;\n",
		header + "RT 1,1,1,0,0,0,0,R;\n" + stud + "RBE 1,2,3,4,5,1;\n" + sheet,
		header + " \tQS\t1 , 2,3,4,5,0,Stud,0 ; a remark; with more\n\n",
	} {
		if _, codes := format.Read(t, []byte(text)); len(codes) > 0 {
			t.Errorf("%q: %v", text, codes)
		}
	}
}

func TestErrors(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{"QS 2000,6O,100,0,0,0,Stud,0;", `4:9: Member.Width: "6O" is not a number`},
		{"QS 2000,60,100,0,0,4O,Stud,0;", `Member.Material: "4O" is not a number`},
		{"QS 2000,5,60,100,0,0,0,Stud,0;", "a decimal comma"},
		{"QS 2000,60,100,0;", "Member.Y: the value is missing"},
		{"QS 2000,,100,0,0,0,Stud,0;", "4:9: Member.Width: the value is missing"},
		{"QS 2000,60,100,0,0,1.5,Stud,0;", "not a whole number"},
		{"QS 1e39,60,100,0,0,0,Stud,0;", "out of range"},
		{"QS NaN,60,100,0,0,0,Stud,0;", "not a number"},
		{"QS 2000 60 100 0 0;", "not a number"},
		{routing + "KB 1,2,3,left,4,5,6,7;", "Point.Arc"},
		{stud + `PROPERTY A,"b;`, "not closed"},
		{stud + header, "5:1: a second VERSION"},
		{stud + "\ufeff" + header, "5:4: a second VERSION"},
	} {
		if _, err := wup.Decode(strings.NewReader(header+c.text+"\n"), nil); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %s", c.text, err, c.want)
		}
	}
	for text, want := range map[string]error{
		"": io.ErrUnexpectedEOF, header + "QS 2000,6": io.ErrUnexpectedEOF,
		"Dear Sir,\n": fabkit.ErrWrongFormat, strings.Repeat("x\n", 8) + header: fabkit.ErrWrongFormat,
	} {
		if _, err := wup.Decode(strings.NewReader(text), nil); !errors.Is(err, want) {
			t.Errorf("%q: got %v", text, err)
		}
	}
}

func TestDetect(t *testing.T) {
	for _, text := range []string{header, "VERSION 3.4\nELB Wall\n", "TXT Made by a program\nELM 1,1,1\n", "KOMMENTAR x;\n", "PLA2 1,1,1,0,0,0,B;\n"} {
		if got := fabkit.Detect([]byte(text)); got != fabkit.WUP {
			t.Errorf("%q: got %q", text, got)
		}
	}
	for _, text := range []string{"Version 3.4\nChanges\n", "VERSION 1\n", "ls -l;\n"} {
		if got := fabkit.Detect([]byte(text)); got != fabkit.Unknown {
			t.Errorf("%q: got %q", text, got)
		}
	}
}
