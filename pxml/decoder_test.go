package pxml_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/pxml"
)

var ignorePos = cmpopts.IgnoreTypes(fabkit.Position{})

func firstBar(doc *pxml.Document) pxml.Bar {
	return doc.Orders[0].Products[0].Slabs[0].Steels[0].Bars[0]
}

var barCases = []struct {
	attrs, content string
	want           pxml.Bar
	code           fabkit.Code
}{
	{"", "", pxml.Bar{}, ""},
	{"", "<PieceCount>0</PieceCount><X>0</X><Y>-0</Y><Note/>", pxml.Bar{PieceCount: pxml.IntOf(0)}, ""},
	{"", "<PieceCount> +007\n</PieceCount><X> 1.5E-05 </X><Y>84.999999999999943</Y>", pxml.Bar{PieceCount: pxml.IntOf(7), X: 1.5e-5, Y: 84.999999999999943}, ""},
	{"", "<NoAutoProd> 1 </NoAutoProd><AutomaticProduction>0</AutomaticProduction>", pxml.Bar{NoAutoProd: true, AutomaticProduction: new(false)}, ""},
	{` GlobalID='a&amp;b'`, "<Note>  a &lt;<![CDATA[<b>]]>&#x416;\r\n</Note><Bin> </Bin>", pxml.Bar{GlobalID: "a&b", Note: "  a <<b>Ж\n", Bin: " "}, ""},
	{"", "<X>1<![CDATA[2]]>&#46;5</X>", pxml.Bar{X: 12.5}, ""},
	{"", "<Segment><L>1</L></Segment><X>2</X><Spacer/><Segment><L>3</L></Segment>",
		pxml.Bar{X: 2, Spacers: []pxml.Spacer{{}}, Segments: []pxml.Segment{{L: 1}, {L: 3}}}, ""},
	{"", "<X>12,5</X>", pxml.Bar{X: 12.5}, pxml.CodeDecimalComma},
	{"", "<X>-0,125</X><Y>1250,000</Y>", pxml.Bar{X: -0.125, Y: 1250}, pxml.CodeDecimalComma},
	{"", "<X>1,250</X><Y>2,5</Y>", pxml.Bar{X: 1.25, Y: 2.5}, pxml.CodeDecimalComma},
	{"", "<PieceCount>5.0</PieceCount>", pxml.Bar{PieceCount: pxml.IntOf(5)}, pxml.CodeIntegerForm},
	{"", "<PieceCount/><X> </X><NoAutoProd></NoAutoProd>", pxml.Bar{}, pxml.CodeEmptyValue},
	{` globalid="1"`, "<DIAMETER>8</DIAMETER><segment/>", pxml.Bar{GlobalID: "1", Diameter: 8, Segments: []pxml.Segment{{}}}, pxml.CodeLetterCase},
	{"", "<NoAutoProd>True</NoAutoProd>", pxml.Bar{NoAutoProd: true}, pxml.CodeLetterCase},
	{"", `<ShapeMode> Schematic</ShapeMode><Segment Type="SPIRAL"/>`,
		pxml.Bar{ShapeMode: pxml.ShapeSchematic, Segments: []pxml.Segment{{Type: pxml.SegmentSpiral}}}, pxml.CodeLetterCase},
	{"", "<ShapeMode>freehand</ShapeMode>", pxml.Bar{ShapeMode: "freehand"}, pxml.CodeUnknownWord},
	{` I_a="1"`, "<X>1</X><I_P_b>2</I_P_b><Y>1</Y><!--c-->", pxml.Bar{X: 1, Y: 1, Extra: &pxml.Extra{Attrs: []pxml.Attr{{Name: "I_a", Value: "1"}},
		Nodes: []pxml.Node{{Name: "I_P_b", Text: "2", Before: 2}, {Kind: pxml.NodeComment, Text: "c"}}}}, ""},
	{"", "<Diamter>8</Diamter>", pxml.Bar{Extra: &pxml.Extra{Nodes: []pxml.Node{{Name: "Diamter", Text: "8"}}}}, pxml.CodeUnknownTag},
	{"", `<X unit="cm">8</X>`, pxml.Bar{X: 8, Extra: &pxml.Extra{Fields: map[string]*pxml.Extra{"X": {Attrs: []pxml.Attr{{Name: "unit", Value: "cm"}}}}}}, pxml.CodeUnknownTag},
	{"", `<X xmlns="urn:other">8</X>`, pxml.Bar{Extra: &pxml.Extra{Nodes: []pxml.Node{{Name: "X", Text: "8", Attrs: []pxml.Attr{{Name: "xmlns", Value: "urn:other"}}}}}}, ""},
	{` xmlns:p="http://progress-m.com/ProgressXML/Version1" p:GlobalID="1"`, `<p:X>8</p:X><Y xmlns="">9</Y><p:I_a/>`,
		pxml.Bar{GlobalID: "1", X: 8, Y: 9, Extra: &pxml.Extra{Nodes: []pxml.Node{{Name: "I_a"}}}}, ""},
}

func TestValues(t *testing.T) {
	for _, c := range barCases {
		data := within(barPath, c.attrs, c.content)
		doc, codes := codec.Read(t, data)
		if diff := cmp.Diff(c.want, firstBar(doc), ignorePos); diff != "" {
			t.Errorf("%s:\n%s", c.content, diff)
		}
		if want := strings.Fields(string(c.code)); fmt.Sprint(codes) != fmt.Sprint(want) {
			t.Errorf("%s: findings %v, want %v", c.content, codes, want)
		}
		departs := c.code != "" && c.code != pxml.CodeUnknownTag
		if _, err := pxml.Decode(bytes.NewReader(data), &pxml.Options{Strict: true}); (err != nil) != departs {
			t.Errorf("%s: under Strict, %v", c.content, err)
		}
		codec.CheckAnyInput(t, data)
	}
}

func TestRefusals(t *testing.T) {
	const bar = "Order.Product.Slab.Steel.Bar"
	for content, want := range map[string]string{
		"<X>abc</X>":                          "2:1: " + bar + `.X: "abc" is not a finite number`,
		"<X>NaN</X>":                          "not a finite number",
		"<X>1e999</X>":                        "not a finite number",
		"<X>0x10</X>":                         "not a finite number",
		"<X>1<!---->x</X>":                    "2:1: " + bar + `.X: "1x"`,
		"<X>1,250</X>":                        "2:1: " + bar + `.X: the comma in "1,250" may be a decimal comma or separate thousands`,
		"<X>1.250,5</X>":                      "no separators",
		"<X>12 mm</X>":                        "no separators or unit",
		"<PieceCount>1.5</PieceCount>":        "not an integer",
		"<PieceCount>1.000</PieceCount>":      "separate thousands",
		"<PieceCount>1e30</PieceCount>":       "not an integer",
		"<NoAutoProd>yes</NoAutoProd>":        "neither true nor false",
		"<X>1</X><Y>1</Y><x>2</x>":            "2:17: " + bar + ".x: X is given twice",
		`<Segment Type="a" type="b"/>`:        "attribute Type is given twice",
		"12":                                  "outside any field",
		"<Note>a<b>c</b>d</Note>":             "an element stands in the text",
		"<X>1</Y>":                            "2:5: " + bar + `.X: the end tag of "Y"`,
		"<Note>&nbsp;</Note>":                 "never expanded",
		"<PieceCount>-</PieceCount>":          "not an integer",
		"<Segment><L>1</L><L>1</L></Segment>": "L is given twice",
	} {
		_, err := pxml.Decode(bytes.NewReader(within(barPath, "", "\n"+content)), nil)
		if !errors.As(err, new(*fabkit.Error)) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", content, err, want)
		}
	}
}

func TestDocumentForms(t *testing.T) {
	for text, want := range map[string]fabkit.Code{
		"<PXML_Document>" + docInfo + "</PXML_Document>":                                      pxml.CodeNamespace,
		`<PXML_Document xmlns="urn:x">` + docInfo + "</PXML_Document>":                        pxml.CodeNamespace,
		rootTag + "<Order/></PXML_Document>":                                                  pxml.CodeDocInfoMissing,
		rootTag + "<DocInfo/></PXML_Document>":                                                pxml.CodeVersion,
		rootTag + strings.Replace(docInfo, "2", "4", 1) + "</PXML_Document>":                  pxml.CodeVersion,
		rootTag + docInfo + "<Product/></PXML_Document>":                                      pxml.CodeUnknownTag,
		string(within("Order", "", "<DeliveryDate>1.2.2025</DeliveryDate>")):                  pxml.CodeDateTime,
		`<!DOCTYPE PXML_Document SYSTEM "pxml.dtd">` + rootTag + docInfo + "</PXML_Document>": pxml.CodeIrregularXML,
	} {
		if _, codes := codec.Read(t, []byte(text)); !slices.Equal(codes, []fabkit.Code{want}) {
			t.Errorf("%s: got %v, want %s", text, codes, want)
		}
		codec.CheckAnyInput(t, []byte(text))
	}
	for text, want := range map[string]error{
		"<html/>": fabkit.ErrWrongFormat,
		"hello":   fabkit.ErrWrongFormat,
		"":        io.ErrUnexpectedEOF,
		`<PXML_Document xmlns="http://progress-m.com/ProgressXML/Version2"/>`: errors.ErrUnsupported,
	} {
		if _, err := pxml.Decode(strings.NewReader(text), nil); !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", text, err, want)
		}
	}
	for _, text := range []string{rootTag + docInfo + docInfo + "</PXML_Document>", "<p:PXML_Document/>"} {
		if _, err := pxml.Decode(strings.NewReader(text), nil); err == nil {
			t.Errorf("%s is accepted", text)
		}
	}
}

func TestSpellingsOfTheSample(t *testing.T) {
	sample := string(testkit.Sample(t, "slab.pxml"))
	want, codes := codec.Read(t, []byte(sample))
	if len(codes) > 0 {
		t.Errorf("findings: %v", codes)
	}
	declared := func(name string, enc encoding.Encoding) string {
		text, err := enc.NewEncoder().String(strings.Replace(sample, "utf-8", name, 1))
		if err != nil {
			t.Fatal(err)
		}
		return text
	}
	replace := func(pattern, with string) string { return regexp.MustCompile(pattern).ReplaceAllString(sample, with) }
	for name, text := range map[string]string{
		"prefixed":     strings.Replace(replace(`<(/?)(\w)`, "<${1}px:$2"), "xmlns=", "xmlns:px=", 1),
		"no namespace": replace(` xmlns="[^"]*"`, ""),
		"one line":     replace(`>\s+<`, "><"),
		"tabs":         replace(`(?m)^ +`, "\t\t"),
		"empty lines":  replace(`\r\n`, "\n\n \n"),
		"commas":       replace(`>(-?\d+)\.(\d+)<`, ">$1,$2<"),
		"padded":       replace(`<(X|Y|L|PieceCount|Cutout)>([^<]*)<`, "<$1>\n $2 <"),
		"cdata":        replace(`>([^<\s][^<]*)<`, "><![CDATA[$1]]><"),
		"lower case":   regexp.MustCompile(`</?[A-HJ-Z]\w*|Type=`).ReplaceAllStringFunc(sample, strings.ToLower),
		"iso-8859-1":   declared("ISO-8859-1", charmap.ISO8859_1),
		"code page":    declared("IBM850", charmap.CodePage850),
		"utf-32le":     declared("UTF-32", utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
		"utf-32be":     declared("UTF-32", utf32.UTF32(utf32.BigEndian, utf32.UseBOM)),
		"not utf-16":   declared("utf-16", encoding.Nop),
	} {
		got, _ := codec.Read(t, []byte(text))
		again, _ := codec.Read(t, codec.Write(t, got))
		if diff := testkit.Diff(want, got) + testkit.Diff(want, again); diff != "" || got.Style.Encoding != again.Style.Encoding {
			t.Errorf("%s: %v, then %v\n%s", name, got.Style, again.Style, diff)
		}
	}
}

func TestPositions(t *testing.T) {
	doc, _ := codec.Read(t, within(barPath, "", "\r\n <Segment/>\r\n\r\n\t<Segment Type='normal'\n/><Segment/>"))
	got := ""
	for _, s := range firstBar(doc).Segments {
		got += s.Pos.String() + " "
	}
	if got != "2:2 4:2 5:3 " {
		t.Errorf("got %s", got)
	}
}

func TestLimits(t *testing.T) {
	const slab = rootTag + "<Order><Product><Slab>"
	limits := fabkit.Limits{RecordBytes: 1 << 20, TokenBytes: 1 << 16, Items: 5000, Records: 20000}
	for _, c := range []struct{ head, body, limit string }{
		{slab + "<Steel><Bar>", "<Segment/>", "Items"},
		{slab, "<I_a/>", "Items"},
		{slab + "<I_a>", "<!---->", "Items"},
		{"", "<!---->", "Items"},
		{slab + "</Slab>", "<Slab/>", "in memory"},
		{rootTag + "<Order>", "<Product/>", "nearly empty records"},
		{rootTag + "<Order>", "<Product><Slab><Steel><Bar>" + strings.Repeat("<Segment/>", 2000) + "</Bar></Steel></Slab></Product>", "nearly empty records"},
		{slab + "<SlabNo>", "<![CDATA[0123456789]]>", "RecordBytes"},
		{slab + "<I_a>", "<![CDATA[0123456789]]>", "RecordBytes"},
		{slab, "<![CDATA[ ]]>", "RecordBytes"},
		{slab + "<SlabNo>", "1", "TokenBytes"},
		{slab, "<I_a>", "Depth"},
		{rootTag, `<Feedback ItemType="Bar" GlobalID="1"/>`, "Records"},
	} {
		_, err := pxml.Decode(testkit.Repeat(c.head, c.body, -1, ""), &pxml.Options{Limits: limits})
		if !errors.Is(err, fabkit.ErrLimit) || !strings.Contains(err.Error(), c.limit) {
			t.Errorf("%s...: %v", c.body, err)
		}
	}
}

func TestDateTime(t *testing.T) {
	zone := time.FixedZone("", 3600)
	for text, want := range map[pxml.DateTime]time.Time{
		"2025-04-02T07:30:00.25+02:00": time.Date(2025, 4, 2, 5, 30, 0, 25e7, time.UTC),
		" 2025-04-02T07:30:00 ":        time.Date(2025, 4, 2, 6, 30, 0, 0, time.UTC),
		"2025-04-02":                   time.Date(2025, 4, 1, 23, 0, 0, 0, time.UTC),
		"":                             {},
	} {
		if got, err := text.Time(zone); !got.Equal(want) || err != nil {
			t.Errorf("%s: got %v, %v", text, got, err)
		}
	}
	if got := pxml.DateTimeOf(time.Date(2025, 4, 2, 7, 30, 0, 123456789, zone)); got != "2025-04-02T07:30:00.1234567+01:00" {
		t.Errorf("got %s", got)
	}
}
