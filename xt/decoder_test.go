package xt_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/xt"
)

// fieldsText returns the fields of all nodes as JSON, one node after the other.
func fieldsText(doc *xt.Document) string {
	var all []string
	for n := range doc.Nodes() {
		var parts struct{ Fields, UserField json.RawMessage }
		must(0, json.Unmarshal(must(n.MarshalJSON()), &parts))
		all = append(all, strings.ReplaceAll(string(parts.Fields)+string(parts.UserField), `"`, ""))
	}
	return strings.Join(all, " ")
}

var textCases = []struct {
	name, text, want string
	code             fabkit.Code
}{
	{name: "numbers", text: plainPrefix + "83 7 1 .5 1e3 8128e-7 -0 1734723475976805e-33 +2.5E+1 ?1 0 ",
		want: "{values:[0.5,1000,0.0008128,-0,1.734723475976805e-18,25,null]}"},
	{name: "nothing after a null or a sense", text: plainPrefix + "16 1 6 0 ?10 0 0 5 0 0 1 30 2 1 0 0 0 0 0 --.57 0 0 ?1 0 ",
		want: "{node_id:6,attributes_features:0,tolerance:null,halfedge:10,previous:0,next:0,curve:5,next_on_curve:0,previous_on_curve:0,owner:1} " +
			"{node_id:1,attributes_features:0,owner:0,next:0,previous:0,geometric_owner:0,sense:-,pvec:[-0.57,0,0],direction:[null,null,null]}"},
	{name: "a question mark as a character", text: plainPrefix + "41 1 1 H?1 2 3 1 0 ", want: "{type:H,term_use:?,hvec:[[1,2,3]]}"},
	{name: "null and unsigned integers", text: plainPrefix + "82 3 1 ?4294967295 -12345678 98 2 2 -2 65534 1 0 ",
		want: "{values:[-32764,-1,-12345678]} {values:[65534,65534]}"},
	{name: "a string of digits and blanks", text: plainPrefix + "84 7 1  1  2 31 0", want: "{values: 1  2 3}"},
	{name: "bytes above 127", text: plainPrefix + "84 2 1 \xc2\xe01 0", want: "{values:[194,224]}"},
	{name: "escapes", text: plainPrefix + `84 13 1 \0\n\r\\\91 0`, want: `{values:\u0000\r\n\\         }`},
	{name: "no escapes before 12.1", text: prefixOf("SCH_1200000_12006") + `84 4 1 \n\\1 0`, want: `{values:\\n\\\\}`},
	{name: "a stray backslash", text: plainPrefix + `84 4 1 C:\x1 0`, want: `{values:C:\\x}`, code: xt.CodeEscapeUnknown},
	{name: "line ends anywhere", text: plainPrefix + "8\n3 2 1 1.\r\n2\r5   \n\n 3 84 1 2 \\\n\\1\n 0 \n\n", want: `{values:[1.25,3]} {values:\\}`},
	{name: "a blank in column 80", text: plainPrefix + "8\n2 2 1 " + strings.Repeat("0", 72) + "7 \n8 1 0", want: "{values:[7,8]}", code: xt.CodeTextSpacing},
	{name: "several blanks", text: plainPrefix + "82 2 1  7\t8 1 0", want: "{values:[7,8]}", code: xt.CodeTextSpacing},
	{name: "text after the end", text: plainPrefix + "82 1 1 7 1 0 more", want: "{values:[7]}", code: xt.CodeAfterEnd},
	{name: "an end mark", text: plainPrefix + "82 1 1 7 1 0\x1a", want: "{values:[7]}"},
	{name: "a header on one line with the data", text: "**PARASOLID**END_OF_HEADER***" + plainPrefix + "82 1 1 7 1 0", want: "{values:[7]}"},
	{name: "more on the header's last line", text: "**PARASOLID\n**END_OF_HEADER*** v2\n" + plainPrefix + "82 1 1 7 1 0", want: "{values:[7]}"},
	{name: "foreign geometry", text: plainPrefix + "130 1 1 9 0 0 0 0 0 +E2 0 0 122 2 0 0 0 1 0",
		want: "{node_id:9,attributes_features:0,owner:0,next:0,previous:0,geometric_owner:0,sense:+,type:E,data:2,tf:0,internal_geom:[0]} {key:0,real_array:0,int_array:0}"},
	{name: "a comb", text: plainPrefix + "193 1 1 1 1 2 1 2 192 3 2 1 2 3 1 0",
		want: "{encoding:1,n_vectors:1,n_max_vectors:2,shift:1,teeth:[2]} {values:[1,2,3]}"},
	{name: "an array that is not transmitted", text: embeddedPrefix + "231 2 1 N1 D1 a0 0 1 d1 b0 1 1 fF50 1 7 1 0", want: "{a:7,b:50}"},
	{name: "embedded layouts", text: embeddedText,
		want: "{n_entries:1,index_map_offset:0,next_block:0,entries:[40000,0]}[-5] " +
			"{node_id:7,attributes_features:0,owner:0,next:0,previous:0,pvec:[0.5,-1000,0.0008128]}[6] " +
			"{c:-,l:[true,false],u:255,n:-7,w:8364,p:40000,f:null,i:[1,2],v:[null,null,null],h:[1,2,3],b:[1,2,3,4,5,6],rest:[-32764,2147483647]}[0] " +
			`{values:a\\b          \u00001}[0] {kind:?}[9]`},
}

func TestText(t *testing.T) {
	for _, c := range textCases {
		t.Run(c.name, func(t *testing.T) {
			doc, codes := files.Read(t, []byte(c.text))
			if got := fieldsText(doc); got != c.want {
				t.Errorf("got  %s\nwant %s", got, c.want)
			}
			if want := []fabkit.Code{c.code}; c.code == "" && codes != nil || c.code != "" && !slices.Equal(codes, want) {
				t.Errorf("got findings %v, want %v", codes, want)
			}
			if _, err := xt.Decode(strings.NewReader(c.text), &xt.Options{Strict: true}); (err != nil) != (c.code != "") {
				t.Errorf("strictly: %v", err)
			}
			for _, form := range allForms {
				if again, _ := files.Read(t, inForm(t, doc, form)); !sameNodes(doc, again) {
					t.Errorf("as %s: %s", form, fieldsText(again))
				}
			}
		})
	}
}

func TestEmbeddedLayoutsAreWrittenBack(t *testing.T) {
	doc, _ := files.Read(t, []byte(embeddedText))
	if got := strings.ReplaceAll(string(files.Write(t, doc)), "\n", ""); got != strings.Replace(embeddedText, `\\b \9`, `\\b\9 `, 1) {
		t.Errorf("got %s", got)
	}
	if name := doc.Node(3).String(); name != "FRAME 3" {
		t.Errorf("the new type is called %s", name)
	}
}

func TestBinary(t *testing.T) {
	const key = "SCH_3000000_30000"
	// A point with index 32767 and owner 70000, which is 2*32767 + 4466; and a null vector's x.
	const big = "\x00\x00\x00\x11" + key + "\x00\x00\x00\x00" + "\x00\x1d\xff\xff\x00\x01" + "\xff\xff\xff\xfe" + "\x00\x01\xee\x8d\x00\x02\x7f\xff\x00\x01" +
		"\xc2\xbc\x92\x8f\x99\x6e\x00\x00" + "\x3f\xf8\x00\x00\x00\x00\x00\x00" + "\x80\x00\x00\x00\x00\x00\x00\x00" + "\x00\x01\x00\x01"
	const little = "\x11\x00\x00\x00" + key + "\x00\x00\x00\x00" + "\x1d\x00\xff\xff\x01\x00" + "\xfe\xff\xff\xff" + "\x01\x00\x8d\xee\x02\x00\xff\x7f\x01\x00" +
		"\x00\x00\x6e\x99\x8f\x92\xbc\xc2" + "\x00\x00\x00\x00\x00\x00\xf8\x3f" + "\x00\x00\x00\x00\x00\x00\x00\x80" + "\x01\x00\x01\x00"
	for name, data := range map[string]string{
		"neutral false":            "PS\x00\x00\x00\x33" + title + big,
		"neutral false, a header":  "**PART1;FORMAT=binary;\r\n**END_OF_HEADER**\r\nPS\x00\x00\x00\x33" + title + big,
		"neutral false, a trailer": "PS\x00\x00\x00\x33" + title + big + "\x00\x00",
		"bare false":               "B\x33\x00\x00\x00" + title + little,
		"bare false, short title":  "B\x33\x00" + title + little,
		"bare true":                "B\x00\x00\x00\x33" + title + big,
		"bare true, short title":   "B\x00\x33" + title + big,
		"typed true":               "PS\x00\x01\x00\x00\x00\x00\x33" + title + big,
		"typed false":              "PS\x00\x01\x01\x00\x00\x33\x00" + title + little,
		"typed false, long title":  "PS\x00\x01\x01\x00\x00\x33\x00\x00\x00" + title + little,
	} {
		doc, _ := files.Read(t, []byte(data))
		const want = "{node_id:-2,attributes_features:0,owner:70000,next:32766,previous:0,pvec:[null,1.5,-0]}"
		if got := fieldsText(doc); got != want || doc.Root().Index() != 32767 || !strings.HasPrefix(name, fmt.Sprint(doc.Header.Form, " ", doc.Header.BigEndian)) {
			t.Errorf("%s: got %v %s with %+v", name, doc.Root(), got, doc.Header)
		}
		if got := files.Write(t, doc); string(got) != data {
			t.Errorf("%s: written as %q", name, got)
		}
	}
}

func TestNaNInBinaryIsReportedAndKept(t *testing.T) {
	data := []byte(neutralPrefix + "\x00\x53\x00\x00\x00\x01\x00\x02\x7f\xf8\x00\x00\x00\x00\x12\x34\x00\x01\x00\x01")
	doc, codes := files.Read(t, data)
	if !slices.Equal(codes, []fabkit.Code{xt.CodeNotFinite}) || !bytes.Equal(files.Write(t, doc), data) {
		t.Errorf("got findings %v", codes)
	}
}

func TestErrors(t *testing.T) {
	for _, c := range []struct {
		data, want string
		cause      error
	}{
		{plainPrefix + "29\n 1 1 0 0 0 0 1,5 2 3 1 0", `2:14: POINT 1.pvec: "1,5" where a number should be`, nil},
		{plainPrefix + "83 1 1 NaN 1 0", `"NaN" where a number`, nil},
		{plainPrefix + "83 1 1 1e999 1 0", `"1e999" where a number`, nil},
		{plainPrefix + "135 1 256 0 1 0", "CURVE_DATA 1.self_int: 256 is outside", nil},
		{plainPrefix + "135 1 1 -1 1 0", "analytic_form: -1 is outside", nil},
		{plainPrefix + "135 1 1 ?1 0", `"?" where an integer`, nil},
		{plainPrefix + "185 1 1 X0 0 1 0", `"X" where T or F`, nil},
		{plainPrefix + "82 -1 1 1 0", "length -1", nil},
		{plainPrefix + "82 0 0 1 0", "index 0", nil},
		{plainPrefix + "82 0 1 83 0 1 1 0", "INT_VALUES 1 has the same index", nil},
		{plainPrefix + "1 5 0", "terminator has index 5", nil},
		{plainPrefix + "1003 1 ", "1003 is not a node type", nil},
		{plainPrefix + "82 0 1 229 2 ", "TRANSFORM_PRECISION in schema 30000", nil},
		{plainPrefix + "3 1 ", "deltas", errors.ErrUnsupported},
		{embeddedPrefix + "29 6 CCCZ", `"CCCZ" does not make 6 fields`, nil},
		{embeddedPrefix + "82 2 CCZ", `"CC" does not make 2 fields`, nil},
		{embeddedPrefix + "230 255 1 0", "not known", errors.ErrUnsupported},
		{embeddedPrefix + "230 1 1 N1 D1 a0 0 1 x", "unknown kind", nil},
		{embeddedPrefix + "230 2 1 N1 D1 a0 1 1 dT1 b0 0 1 d", "length that its place", nil},
		{embeddedPrefix + "230 2 1 N1 D1 a0 0 1 d1 a0 0 1 d", "repeated", nil},
		{"T51 " + title + "17 SCH_3000000_3000017 1 0", "user field size is 17", nil},
		{prefixOf("SCH_3000000"), "not a schema key", nil},
		{"T51 " + title + "23 SCH_3000000_30000_14000239 0 ", "SCH_3000000_30000_14000", errors.ErrUnsupported},
		{prefixOf("SCH_500000_5059"), "schema 5059", errors.ErrUnsupported},
		{prefixOf("SCH_2200000_22000") + "19 1 1 0 0 0 0 0 0 0 S1 0 ", "schema 22000 is not known", errors.ErrUnsupported},
		{prefixOf("SCH_2200000_22000") + "19 1 1 0 1 0 0 0 S1 0 ", "REGION 1.body points at REGION 1", errors.ErrUnsupported},
		{"PS\x00\x01\x01\x01\x00\x33\x00" + title, "VAX", errors.ErrUnsupported},
		{"PS\x00\x01\x00\x00\x01\x00\x33", "EBCDIC", errors.ErrUnsupported},
		{"\x5c\x5c\xc1\xc2\xc3\xc4", "EBCDIC", errors.ErrUnsupported},
		{neutralPrefix + "\x00\x87\x00\x02\x01\x00\x00", "CURVE_DATA 1.analytic_form: -1 is not an index", nil},
		{"**PARASOLID\n**PART1;\n" + plainPrefix, "no **END_OF_HEADER", nil},
		{"The quick brown fox", "", fabkit.ErrWrongFormat},
		{"Bill of materials", "", fabkit.ErrWrongFormat},
	} {
		_, err := xt.Decode(strings.NewReader(c.data), nil)
		if !errors.As(err, new(*fabkit.Error)) || !strings.Contains(err.Error(), c.want) || c.cause != nil && !errors.Is(err, c.cause) {
			t.Errorf("%q:\ngot %v, want %q", c.data, err, c.want)
		}
	}
}

func TestBareDataFromAVAXIsRefused(t *testing.T) {
	data := inForm(t, sample(t), xt.FormBare)
	data = bytes.Replace(data, []byte("\x00\x00\x00\x00\x00\x40\x8f\x40"), []byte("\x7a\x45\x00\x00\x00\x00\x00\x00"), 1) // 1000
	if _, err := xt.Decode(bytes.NewReader(data), nil); !errors.Is(err, errors.ErrUnsupported) || !strings.Contains(err.Error(), "VAX") {
		t.Errorf("got %v", err)
	}
}

// Between 20000 and 25001 both BODY and REGION changed. They need not have done so at once.
func TestGuessMixesTheNeighbours(t *testing.T) {
	body := "12 1 1 0 0 0 0 0 0 1e3 1e-8 0 0 0 1 0 1 1 0 0 0 0 2 0 0 0 0 0 0 "
	doc, codes := files.Read(t, []byte(prefixOf("SCH_2200000_22000")+body+"19 2 1 0 1 0 0 0 V0 1 0 "))
	if doc.Root().Field("child").Kind() != 0 || doc.Node(2).Field("owner").Kind() != xt.KindPointer || !slices.Equal(codes, []fabkit.Code{xt.CodeSchemaGuessed}) {
		t.Errorf("got %s, with %v", fieldsText(doc), codes)
	}
}

// A guess is tried on the start of a file. A later fault must still name the schema.
func TestGuessThatFailsLate(t *testing.T) {
	var text strings.Builder
	text.WriteString(prefixOf("SCH_2200000_22000"))
	for i := range 3000 {
		fmt.Fprintf(&text, "84 1000 %d %s", i+1, strings.Repeat("x", 1000))
	}
	for _, last := range []string{"19 5000 1 0 1 0 0 0 V1 0 ", "19 5000 1 0 0 0 0 0 0 V1 0 "} {
		if _, err := xt.Decode(strings.NewReader(text.String()+last), nil); err == nil || !strings.Contains(err.Error(), "schema 22000 is not known, and its layouts were guessed") {
			t.Errorf("got %v", err)
		}
	}
}

func TestKeyword(t *testing.T) {
	h := xt.Header{Preamble: "**PARASOLID =;\n**PART1;MC=x86;APPL=My^_App^;^^ 2;\nUSER=anne\nKEY=" + strings.Repeat("k", 76) + "\nA=1;\n**PART2;SCH=\nS;\n**END_OF_HEADER\n"}
	for name, want := range map[string]string{"MC": "x86", "APPL": "My App;^ 2", "USER": "anne", "KEY": strings.Repeat("k", 76) + "A=1", "SCH": "S", "DATE": ""} {
		if got := h.Keyword(name); got != want {
			t.Errorf("%s is %q, want %q", name, got, want)
		}
	}
}
