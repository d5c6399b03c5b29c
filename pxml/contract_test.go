package pxml_test

import (
	"bytes"
	"encoding/json"
	"math"
	"reflect"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"golang.org/x/text/encoding/charmap"
	"pgregory.net/rapid"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/num"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/internal/textio"
	"github.com/fabkit/fabkit/pxml"
)

func TestStreams(t *testing.T) {
	codec.CheckStreams(t, []byte(cluttered))
	if !testing.Short() {
		codec.CheckStreams(t, testkit.Sample(t, "slab.pxml"))
	}
}

func TestTruncations(t *testing.T) {
	codec.CheckTruncations(t, []byte(cluttered), func(prefix []byte) bool {
		return bytes.HasSuffix(bytes.TrimSpace(prefix), []byte("</PXML_Document>"))
	})
}

func TestSavedForms(t *testing.T) {
	// With its declaration, the sample saved in a code page is an error that says so.
	codec.CheckSavedForms(t, bytes.Replace(testkit.Sample(t, "slab.pxml"), []byte(` encoding="utf-8"`), nil, 1))
	codec.CheckSavedForms(t, []byte(cluttered))
}

var (
	anyText   = rapid.StringOfN(rapid.RuneFrom([]rune("a0 \t\r\n<>&\"']-,üЖ😀\ufffd")), 0, 4, -1)
	anyNumber = rapid.OneOf(rapid.Just(0.0),
		rapid.Map(rapid.Float64Range(-1e4, 1e4), num.Tidy), rapid.Map(rapid.Float64Range(-math.MaxFloat64, math.MaxFloat64), num.Tidy),
		rapid.Map(rapid.IntRange(-1e6, 1e6), func(n int) float64 { return float64(n) / 100 }))
)

// fill gives every field of the model a value, whatever fields it has.
func fill(t *rapid.T, v reflect.Value) {
	switch p := v.Addr().Interface().(type) {
	case *fabkit.Position, *fabkit.TextStyle, *fabkit.Reading, *[]pxml.Node:
	case *pxml.Int:
		if rapid.Bool().Draw(t, "valid") {
			*p = pxml.IntOf(rapid.Int().Draw(t, "int"))
		}
	case **pxml.Extra:
		if rapid.IntRange(0, 4).Draw(t, "extra") == 0 {
			*p = &pxml.Extra{Attrs: []pxml.Attr{{Name: "I_a", Value: anyText.Draw(t, "value")}}, Nodes: []pxml.Node{
				{Name: "I_b", Text: anyText.Draw(t, "text")},
				{Name: "I_c", Children: []pxml.Node{{Kind: pxml.NodeComment, Text: "<\n"}, {Name: "X"}}},
				{Name: "I_d", Children: []pxml.Node{{Name: "b"}, {Kind: pxml.NodeText, Text: "x" + anyText.Draw(t, "text")}}},
			}}
		}
	case *pxml.DateTime:
		*p = rapid.SampledFrom([]pxml.DateTime{"", "2025-04-02T07:30:00.5+02:00", " 2025-04-02 "}).Draw(t, "time")
	case **bool:
		*p = rapid.Ptr(rapid.Bool(), true).Draw(t, "optional")
	case **float64:
		*p = rapid.Ptr(anyNumber, true).Draw(t, "optional")
	case *bool:
		*p = rapid.Bool().Draw(t, "flag")
	case *float64:
		*p = anyNumber.Draw(t, "number")
	default:
		switch v.Kind() {
		case reflect.String:
			v.SetString(anyText.Draw(t, "text"))
		case reflect.Struct:
			for _, field := range v.Fields() {
				fill(t, field)
			}
		default:
			if v.Kind() == reflect.Slice {
				n := rapid.SampledFrom([]int{1, 0, 1, 1, 2}).Draw(t, "length")
				v.Set(reflect.MakeSlice(v.Type(), n, n))
			}
			for _, item := range v.Seq2() {
				fill(t, item)
			}
		}
	}
}

func TestRoundTrip(t *testing.T) {
	styles := []fabkit.TextStyle{{}, {Encoding: charmap.Windows1251, LineEnd: fabkit.LF}, {Encoding: textio.UTF16BE, BOM: true, LineEnd: fabkit.CR}}
	same := []cmp.Option{cmpopts.IgnoreTypes(fabkit.Position{}, fabkit.TextStyle{}, fabkit.Reading{}), cmpopts.EquateEmpty()}
	rapid.Check(t, func(rt *rapid.T) {
		want := new(pxml.Document)
		fill(rt, reflect.ValueOf(want).Elem())
		want.DocInfo.MajorVersion = pxml.IntOf(1)
		want.Style = rapid.SampledFrom(styles).Draw(rt, "style")
		data := codec.Write(t, want)
		got, err := pxml.Decode(testkit.SplitReader(data, rapid.Uint64().Draw(rt, "split")), nil)
		if err != nil || !cmp.Equal(want, got, same...) {
			rt.Fatal(err, cmp.Diff(want, got, same...))
		}
		if _, streamed, err := copyStream(data, &pxml.Options{Reuse: true}); err != nil || !bytes.Equal(data, streamed) {
			rt.Fatal(err, cmp.Diff(string(data), string(streamed)))
		}
		var viaJSON pxml.Document
		text, _ := json.Marshal(want)
		if err := json.Unmarshal(text, &viaJSON); err != nil || testkit.Diff(want, &viaJSON) != "" {
			rt.Fatal(err, testkit.Diff(want, &viaJSON))
		}
	})
}

// FuzzDecode also checks that a copy made record by record reads the same.
func FuzzDecode(f *testing.F) {
	f.Add([]byte(cluttered))
	f.Add([]byte(`<p:PXML_Document xmlns:p="urn:p" xmlns="urn:v"><p:Order p:a="1"><b>a <p:b/></b><p:Product/><p:Storey>1</p:Storey></p:Order></p:PXML_Document>`))
	for _, c := range barCases {
		f.Add(within(barPath, c.attrs, c.content))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		doc, ok := codec.CheckAnyInput(t, data)
		_, streamed, err := copyStream(data, &pxml.Options{Reuse: true})
		if ok != (err == nil) {
			t.Fatalf("Decode succeeds: %t; the stream: %v", ok, err)
		}
		if ok {
			again, _ := codec.Read(t, streamed)
			if diff := testkit.Diff(doc, again); diff != "" {
				t.Fatal(diff)
			}
		}
	})
}
