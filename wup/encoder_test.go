package wup_test

import (
	"bytes"
	"errors"
	"io"
	"math"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/wup"
)

func memberWith(steps ...wup.Step) *wup.Member {
	return &wup.Member{Kind: wup.MemberStud, Steps: steps}
}

func TestEncoderNamesWhatDoesNotFit(t *testing.T) {
	path := func(p wup.Point) wup.Part {
		return memberWith(&wup.Path{Kind: wup.PathRouting, Face: wup.FaceTop, Polygon: wup.Polygon{p}})
	}
	item := func(i wup.Item) wup.Part { return &wup.Member{Kind: wup.MemberStud, Item: i} }
	for _, c := range []struct {
		path string
		part wup.Part
	}{
		{"", nil},
		{"Parts[1]", &wup.Member{}},
		{"Parts[1]", &wup.Member{Kind: "PAF"}},
		{"Parts[1]", &wup.Member{Kind: wup.MemberStud, Name: strings.Repeat("n", 240)}},
		{"Parts[1].Length", &wup.Member{Kind: wup.MemberStud, Length: math.NaN()}},
		{"Parts[1].Width", &wup.Member{Kind: wup.MemberStud, Width: 1e39}},
		{"Parts[1].X", &wup.Member{Kind: wup.MemberStud, X: 0.0005}},
		{"Parts[1].X", &wup.Member{Kind: wup.MemberFourCorners, Corners: fourCorners, X: 1}},
		{"Parts[1].Corners", &wup.Member{Kind: wup.MemberSixCorners, Corners: fourCorners}},
		{"Parts[1].Material", &wup.Member{Kind: wup.MemberStud, Material: 32768}},
		{"Parts[1].Name", &wup.Member{Kind: wup.MemberStud, Name: "a,b"}},
		{"Parts[1].Name", &wup.Member{Kind: wup.MemberStud, Name: "a;b"}},
		{"Parts[1].Name", &wup.Member{Kind: wup.MemberStud, Name: "a\nb"}},
		{"Parts[1].Name", &wup.Member{Kind: wup.MemberStud, Name: " a"}},
		{"Parts[1].Outline", &wup.Member{Kind: wup.MemberStud, Outline: wup.Polygon{{}}}},
		{"Parts[1].Remark", item(wup.Item{Line: wup.Line{Remark: "a\nQS"}})},
		{"Parts[1].Extra", item(wup.Item{Line: wup.Line{Extra: "1;"}})},
		{"Parts[1].Before[0].Text", item(wup.Item{Line: wup.Line{Before: wup.Asides{&wup.Comment{Text: "a;b"}}}})},
		{"Parts[1].Before[0].Text", item(wup.Item{Line: wup.Line{Before: wup.Asides{&wup.Unknown{Text: "PAF;"}}}})},
		{"Parts[1].Properties[0].Value", item(wup.Item{Properties: []wup.Property{{Name: "A", Value: `"`}}})},
		{"Parts[1].Properties[0].Value", item(wup.Item{Properties: []wup.Property{{Name: "A", Value: "b", Unquoted: true}}})},
		{"Parts[1].Steps[0].Polygon[0].Arc", path(wup.Point{Kind: wup.PointArc})},
		{"Parts[1].Steps[0].Polygon[0].Radius", path(wup.Point{Radius: 1})},
		{"Parts[1].Steps[0].Polygon[0].Pocket", path(wup.Point{Kind: wup.PointPocket})},
		{"Parts[1].Steps[0].Face", memberWith(&wup.Path{Kind: wup.PathRouting})},
		{"Parts[1].Steps[0].Y", memberWith(&wup.Drilling{Kind: wup.DrillingY, Y: 1})},
		{"Parts[1].Steps[0].Steps[0]", memberWith(&wup.Plane{Form: wup.PlaneLegacy, Face: 1, Steps: wup.Steps{&wup.Plane{Form: wup.PlaneLegacy, Face: 1}}})},
		{"Parts[1].End.Kind", &wup.Module{End: &wup.End{Kind: wup.EndUnit}}},
		{"Parts[1].Panels[0].Layer", &wup.Layer{Panels: []wup.Panel{{Side: wup.Inside, Layer: 11}}}},
		{"Parts[1].Panels", &wup.Layer{Panels: []wup.Panel{{Side: wup.Inside}, {Side: wup.Outside}}}},
		{"Parts[1].Panels", &wup.Layer{Steps: wup.Steps{&wup.NailRow{}}}},
	} {
		var failure *fabkit.Error
		err := wup.Encode(io.Discard, &wup.Element{Parts: wup.Parts{memberWith(), c.part}}, nil)
		if !errors.As(err, &failure) || failure.Path != c.path {
			t.Errorf("want an error at %s, got %v", c.path, err)
		}
	}
}

func TestNewElement(t *testing.T) {
	tenth := 0.1
	element := &wup.Element{
		Header: wup.Header{Type: "Wall", Size: wup.Size{Length: 1, Height: 2, Thickness: tenth + 0.2}},
		Parts: wup.Parts{
			&wup.RawPart{Name: "R", Members: []wup.Member{{Kind: wup.MemberRail, Name: "In"}}},
			&wup.Member{Kind: wup.MemberStud, Name: "Out", Steps: wup.Steps{&wup.Plane{Form: wup.PlaneLegacy, Face: 1}, &wup.Unit{Name: "U"}}},
			&wup.Layer{Panels: []wup.Panel{{Side: wup.Inside, Layer: 1, Name: "B"}}, Steps: wup.Steps{&wup.Path{Kind: wup.PathRouting}}},
		},
	}
	want := "VERSION 3.4;|ELB Wall;|ELM 1,2,0.3;|RT 0,0,0,0,0,0,0,R;|LS 0,0,0,0,0,0,In,0;|ENDRT;|" +
		"QS 0,0,0,0,0,0,Out,0;|RBE 0,0,0,0,0,1;|ENDRBE;|UNIT U;|ENDUNIT;|PLI1 0,0,0,0,0,0,B;|PAF;|"
	if got := strings.ReplaceAll(string(format.Write(t, element)), "\r\n", "|"); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestTextBeyondASCII(t *testing.T) {
	element := &wup.Element{Header: wup.Header{Name: "ü"}}
	if got := format.Write(t, element); !bytes.HasPrefix(got, []byte("\xff\xfeV\x00")) || !bytes.Contains(got, []byte("\xfc\x00;\x00")) {
		t.Errorf("not UTF-16: %q", got)
	}
	var out bytes.Buffer
	if err := wup.Encode(&out, element, &wup.Options{Encoding: charmap.Windows1252}); err != nil || out.String() != "VERSION 3.4;\r\nELN \xfc;\r\n" {
		t.Errorf("got %q, %v", out.String(), err)
	}
	element.Header.Version = "3.3"
	for _, err := range []error{wup.Encode(io.Discard, element, nil), wup.NewEncoder(io.Discard, nil).Write(&wup.HeaderField{Keyword: "ELN", Text: "ü"})} {
		if err == nil || !strings.Contains(err.Error(), "ELN") {
			t.Errorf("got %v", err)
		}
	}
}

func TestADecodedTextNeedsNoEncoding(t *testing.T) {
	var out bytes.Buffer
	var reported fabkit.Code
	enc := wup.NewEncoder(&out, &wup.Options{OnFinding: func(f fabkit.Finding) { reported = f.Code }})
	err := errors.Join(enc.Write(recordsOf(t, "ELN S\xfcd;\n")[0]), enc.Close())
	if err != nil || out.String() != "ELN Süd;\r\n" || reported != wup.CodeEncoding {
		t.Errorf("got %q, %v, finding %q", out.String(), err, reported)
	}
}

func TestAnIrregularValueIsWrittenOnlyUnchanged(t *testing.T) {
	element, _ := format.Read(t, []byte(header+"QS 1.23456,2,3,4,5,0,a,b,0;\n"))
	member := element.Parts[0].(*wup.Member)
	member.X = 9
	if got := format.Write(t, element); !bytes.HasSuffix(got, []byte("QS 1.23456,2,3,9,5,0,a,b,0;\n")) {
		t.Errorf("got %q", got)
	}
	for _, change := range []func(){func() { member.Name = "a,c" }, func() { member.Name, member.Length = "a", 1.23457 }} {
		change()
		if wup.Encode(io.Discard, element, nil) == nil {
			t.Errorf("%+v was written", member)
		}
	}
}

func TestAFieldAddedToAHeaderGoesInItsPlace(t *testing.T) {
	element, _ := format.Read(t, []byte(header+stud))
	element.Header.Name = "N"
	if got := string(format.Write(t, element)); got != strings.Replace(header, "ELM", "ELN N;\nELM", 1)+stud {
		t.Errorf("got %q", got)
	}
}

func TestDroppingALine(t *testing.T) {
	copyWithout := func(text string, line int) (string, error) {
		var out bytes.Buffer
		dec, enc := wup.NewDecoder(strings.NewReader(text), nil), wup.NewEncoder(&out, nil)
		for range dec.All() {
			line--
			if line != 0 {
				enc.WriteSource(dec.Source())
			}
		}
		err := enc.Close()
		return out.String(), err
	}
	if _, err := copyWithout(stud+"PAF 2;\nPP 1,2,3,4,5,6;\n", 2); err == nil {
		t.Error("a point without its path was copied")
	}
	if got, err := copyWithout(sheet+stud+"KN 1,2,3;\n", 2); err != nil || got != sheet+"KN 1,2,3,0,0,0;\n" {
		t.Errorf("got %q, %v", got, err)
	}
}
