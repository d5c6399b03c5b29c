package wup_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/wup"
)

var format = testkit.Codec[*wup.Element]{Format: fabkit.WUP, Decode: wup.Decode, Encode: wup.Encode, Content: content}

// content leaves out the notes on irregular spelling: a rewrite has other blanks,
// so a line may become too long, or cease to be.
func content(element *wup.Element) *wup.Element {
	text, err := json.Marshal(element)
	plain := new(wup.Element)
	if err == nil {
		err = json.Unmarshal(bytes.ReplaceAll(text, []byte(`"Irregular":true`), []byte(`"Irregular":false`)), plain)
	}
	if err != nil {
		panic(err)
	}
	plain.Reading.Texts = nil
	return plain
}

const (
	header = "VERSION 3.4;\nELB Wall;\nELM 1000,2000,100;\n"
	stud   = "QS 2000,60,100,0,0,0,Stud,0;\n"
	sheet  = "PLI1 1000,2000,12,0,0,30,OSB,100;\n"
)

// shortSample is the sample up to the end of its first panel.
func shortSample(t *testing.T) []byte {
	text := testkit.Sample(t, "wall.wup")
	return text[:bytes.Index(text, []byte("PLI1 1250,2600,15,1250"))]
}

func TestSampleIsStrictlyValidAndComesBackExactly(t *testing.T) {
	data := testkit.Sample(t, "wall.wup")
	element, err := wup.Decode(bytes.NewReader(data), &wup.Options{Strict: true})
	if err != nil {
		t.Fatal(err)
	}
	if got := format.Write(t, element); !bytes.Equal(got, data) {
		t.Errorf("the rewrite differs:\n%s", got)
	}
}

func TestStreams(t *testing.T) { format.CheckStreams(t, shortSample(t)) }

func TestTruncations(t *testing.T) {
	format.CheckTruncations(t, shortSample(t), func(prefix []byte) bool {
		betweenLines := bytes.HasSuffix(bytes.TrimRight(prefix, "\r\n"), []byte(";"))
		inModule := bytes.Count(prefix, []byte("MODUL")) == 1
		return betweenLines && !inModule && bytes.Contains(prefix, []byte("UG "))
	})
}

func TestSavedForms(t *testing.T) {
	text := bytes.Replace(shortSample(t), []byte("King stud"), []byte("Ständer"), 1)
	format.CheckSavedForms(t, text)
	for name, data := range testkit.SavedForms(t, text) {
		if !bytes.Equal(passThrough(t, testkit.SplitReader(data, 1)), data) {
			t.Errorf("%s: a pass-through changed the bytes", name)
		}
	}
}

func TestLimits(t *testing.T) {
	for name, r := range map[string]io.Reader{
		"line without end":     testkit.Repeat(header+"PAF 2", ",1", -1, ""),
		"modules in modules":   testkit.Repeat(header, "MODUL 1,1,1,0,0,M;\n", 257, ""),
		"units in units":       testkit.Repeat(header+stud, "UNIT U;\n", 257, ""),
		"path without end":     testkit.Repeat(header+sheet+"PAF;\n", "PP 1,1,1,1,0,0;\n", 501, ""),
		"comments without end": testkit.Repeat(header, "TXT;\n", 501, ""),
		"studs without end":    testkit.Repeat(header, stud, -1, ""),
	} {
		if _, err := wup.Decode(r, &wup.Options{Limits: fabkit.Limits{Records: 1000, Items: 500}}); !errors.Is(err, fabkit.ErrLimit) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestEncoderStopsAtACycle(t *testing.T) {
	module := new(wup.Module)
	module.Parts = wup.Parts{module}
	if err := wup.Encode(io.Discard, &wup.Element{Parts: module.Parts}, nil); !errors.Is(err, fabkit.ErrLimit) {
		t.Errorf("got %v", err)
	}
}

func TestErrorsAreSticky(t *testing.T) {
	dec := wup.NewDecoder(strings.NewReader(header+"QS 1,?,3;\n"+stud), nil)
	var first error
	for _, first = range dec.All() {
	}
	if _, again := dec.Next(); first == nil || again != first {
		t.Errorf("got %v, then %v", first, again)
	}
}

func TestReuseAllocatesNothingForNumericRecords(t *testing.T) {
	body := stud + "BOY 10,20,30,-40;\nSG 1,2,3,90,90,60,2,1;\nBT4 9,9,9,0,0,9,0,9,9,0,9,0,Brace,0;\n" + sheet +
		"NR 0,0,0,900,100,1;\nNBR 5,5,1;\nPAF;\nPP 1.5, 2.12345 ,3,211,0,0;\nKB 5,5,9,Acw,3,211,0,0;\nPAF 2,1;\nTA 9,9,5,5,0,3,0,0,0,1;\n"
	dec := wup.NewDecoder(testkit.Repeat(header, body, -1, ""), &wup.Options{Reuse: true, OnFinding: func(fabkit.Finding) {}})
	read := func() {
		for range 6000 {
			if _, err := dec.Next(); err != nil {
				t.Fatal(err)
			}
		}
	}
	read()
	if n := testing.AllocsPerRun(3, read); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func TestJSONRefusesWhatAListCannotHold(t *testing.T) {
	for _, text := range []string{`{"Parts":[{"NailRow":{}}]}`, `{"Parts":[{"Beam":{}}]}`, `{"Parts":[{}]}`, `{"Parts":[{"Member":{"X":"1"}}]}`} {
		if err := json.Unmarshal([]byte(text), new(wup.Element)); err == nil {
			t.Errorf("%s: no error", text)
		}
	}
}

var passThrough = testkit.PassThrough(wup.NewDecoder, wup.NewEncoder)

func FuzzDecode(f *testing.F) {
	f.Add([]byte("\n\ufeffPSZ;\nELB Wall;\n"))
	f.Add([]byte("\n\ufeffXYZ;\nELB Wall;\n"))
	for _, c := range lineCases {
		f.Add([]byte(header + c.before + c.text + "\n"))
	}
	for _, c := range departureCases {
		f.Add([]byte(c.text))
	}
	for _, c := range treeCases {
		f.Add([]byte(header + expand(c.keywords)))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		element, ok := format.CheckAnyInput(t, data)
		if !ok {
			return
		}
		element.Validate()
		if !bytes.Equal(passThrough(t, bytes.NewReader(data)), data) {
			t.Error("a pass-through changed the bytes")
		}
	})
}

func TestShortLines(t *testing.T) {
	format.CheckShortLines(t, "VERSION 3.4;\nPLI1 1,1,1,0,0,0,a,0;\n", "PAF;\n")
}
