package xt_test

import (
	"bytes"
	"errors"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/xt"
)

// valuesText returns the text of the elements of a document's only node, an array.
func valuesText(t testing.TB, doc *xt.Document) []string {
	_, data, _ := strings.Cut(strings.ReplaceAll(string(files.Write(t, doc)), "\n", ""), plainPrefix)
	words := strings.Fields(data)
	return words[3 : len(words)-2]
}

func TestSpellingOfDoubles(t *testing.T) {
	want := strings.Fields("0 -0 1 -9 10 2680 78e2 1e3 1e-8 .5 -.57 .002 35e-5 290623e-9 .0002906237 1682156097916905e-30 " +
		"7830.64504251646 1000.0000000000001 .30000000000000004 123456789 17976931348623157e292 5e-324")
	doc := must(xt.NewDocument(30000))
	values := must(doc.Add(xt.TypeRealValues, len(want))).Field("values").Floats()
	for i, text := range want {
		values[i] = must(strconv.ParseFloat(text, 64))
	}
	if got := valuesText(t, doc); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestSpellingOfIntegers(t *testing.T) {
	var values []int
	for v := 0; v < 1e9; v += 1 + v/3000 {
		values = append(values, v, -v-1, int(math.Pow10(v%10)), int(math.Pow10(v%10))-1)
	}
	values = slices.DeleteFunc(values, func(v int) bool { return v == xt.NullInt })
	doc := must(xt.NewDocument(30000))
	must(0, must(doc.Add(xt.TypeIntValues, len(values))).Field("values").SetInts(values...))
	for i, got := range valuesText(t, doc) {
		if got != strconv.Itoa(values[i]) {
			t.Fatalf("%d is written as %s", values[i], got)
		}
	}
	if again, _ := files.Read(t, files.Write(t, doc)); !sameNodes(doc, again) {
		t.Error("they are not read back")
	}
}

func TestDoublesAreReadAsStrconvReadsThem(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		texts := rapid.SliceOfN(rapid.StringMatching(`-?([0-9]{0,3}\.0{0,4}[0-9]{1,22}|\.[0-9]{14,19}|[0-9]{1,18}(e-?[0-9]{1,2})?)`), 50, 50).Draw(r, "numbers")
		doc, _ := files.Read(t, []byte(plainPrefix+"83 50 1 "+strings.Join(texts, " ")+" 1 0"))
		for i, got := range doc.Root().Field("values").Floats() {
			if want := must(strconv.ParseFloat(texts[i], 64)); math.Float64bits(got) != math.Float64bits(want) {
				r.Fatalf("%s is read as %v", texts[i], got)
			}
		}
	})
}

func TestLinesAreFullAndEndInNoBlank(t *testing.T) {
	doc := must(xt.NewDocument(13006)) // which has no escape for blanks
	text := strings.Repeat("ab  ", 50) + strings.Repeat(" ", 200) + "\t" + strings.Repeat("c ", 100)
	must(0, must(doc.Add(xt.TypeCharValues, len(text))).Field("values").SetText(text))
	data := files.Write(t, doc)
	lines := strings.Split(strings.TrimSuffix(string(data), " \n"), "\n")
	for _, line := range lines {
		if strings.TrimRight(line, " \t") != line || len(line) > 80 && len(strings.TrimSpace(line)) > 1 {
			t.Errorf("line %q", line)
		}
	}
	if again, _ := files.Read(t, data); !sameNodes(doc, again) {
		t.Error("the text is not read back")
	}
}

func TestPreambleFollowsTheForm(t *testing.T) {
	doc, _ := files.Read(t, inForm(t, sample(t), xt.FormNeutral))
	if doc.Header.Keyword("FORMAT") != "binary" || !bytes.Equal(inForm(t, doc, xt.FormText), testkit.Sample(t, "bracket.x_t")) {
		t.Errorf("got %s", doc.Header.Preamble)
	}
}

func TestEncoderRefuses(t *testing.T) {
	for want, change := range map[string]func(*xt.Document){
		"Header.Form":          func(d *xt.Document) { d.Header.Form = "xml" },
		"Header.Preamble":      func(d *xt.Document) { d.Header.Preamble += "more\n" },
		"Header.Title":         func(d *xt.Document) { d.Header.Title += "\n" },
		"Header.Schema":        func(d *xt.Document) { d.Header.Schema = "13006" },
		"Header.TypeLimit":     func(d *xt.Document) { d.Header.TypeLimit = 200 },
		"Header.UserFieldSize": func(d *xt.Document) { d.Header.UserFieldSize = 1 },
		"Style.LineEnd":        func(d *xt.Document) { d.Style.LineEnd = ";" },
		"BODY 1: its fields":   func(d *xt.Document) { d.Header.Schema = "SCH_3000000_30000" },
		"BODY 1.res_linear":    func(d *xt.Document) { d.Root().Field("res_linear").Floats()[0] = math.NaN() },
		"BODY 1.body_type":     func(d *xt.Document) { d.Root().Field("body_type").Ints()[0] = 256 },
		"BODY 1.edge":          func(d *xt.Document) { d.Root().Field("edge").Ints()[0] = -1 },
	} {
		for _, form := range allForms {
			doc := sample(t)
			doc.Header.Form = form
			change(doc)
			if err := xt.Encode(io.Discard, doc, nil); !errors.As(err, new(*fabkit.Error)) || !strings.Contains(err.Error(), want) {
				t.Errorf("%s in %s: got %v", want, form, err)
			}
		}
	}
	old := must(xt.NewDocument(10004))
	must(0, must(old.Add(xt.TypeCharValues, 1)).Field("values").SetText("\n"))
	if err := xt.Encode(io.Discard, old, nil); err == nil || !strings.Contains(err.Error(), "CHAR_VALUES 1.values") {
		t.Errorf("a line end without escapes: got %v", err)
	}
}

func TestEncoderOrder(t *testing.T) {
	doc := sample(t)
	for name, use := range map[string]func(*xt.Encoder) error{
		"no header":   func(e *xt.Encoder) error { return e.Write(doc.Root()) },
		"only closed": func(e *xt.Encoder) error { return e.Close() },
		"two headers": func(e *xt.Encoder) error { e.WriteHeader(doc.Header); return e.WriteHeader(doc.Header) },
		"null node":   func(e *xt.Encoder) error { e.WriteHeader(doc.Header); return e.Write(xt.Node{}) },
		"after Close": func(e *xt.Encoder) error { e.WriteHeader(doc.Header); e.Close(); return e.Write(doc.Root()) },
		"two layouts": func(e *xt.Encoder) error {
			e.WriteHeader(xt.Header{Title: title, Schema: "SCH_3000000_30000_13006"})
			must(0, e.Write(doc.Root()))
			return e.Write(must(must(xt.NewDocument(30000)).Add(xt.TypeBody, 0)))
		},
	} {
		if use(xt.NewEncoder(io.Discard, nil)) == nil {
			t.Errorf("%s: no error", name)
		}
	}
}

func TestEncoderFindings(t *testing.T) {
	const nodes = "\x00\xce\x00\x02\x00\x01\x00\x01\x00\x00\x00\x00\x00\x00\x00\x09" + "\x00\x54\x00\x00\x00\x02\x00\x03\x01\x02" + "\x00\x01\x00\x01"
	doc, _ := files.Read(t, []byte(strings.Replace(neutralPrefix, "_30000\x00", "_31001\x00", 1)+nodes+"more"))
	doc.Header.Form = xt.FormText
	var codes []fabkit.Code
	err := xt.Encode(io.Discard, doc, &xt.Options{OnFinding: func(f fabkit.Finding) { codes = append(codes, f.Code) }})
	if err != nil || !slices.Equal(codes, []fabkit.Code{xt.CodeControlCharacter, xt.CodeMeshOffsets, xt.CodeAfterEnd}) {
		t.Errorf("got %v, %v", codes, err)
	}
}

func drawDocument(t *rapid.T) *xt.Document {
	schema := rapid.SampledFrom([]int{9008, 11004, 13006, 19008, 26105, 28101, 33103, 38101}).Draw(t, "schema")
	doc := must(xt.NewDocument(schema))
	h := &doc.Header
	h.Form, h.UserFieldSize = rapid.SampledFrom(allForms).Draw(t, "form"), rapid.IntRange(0, 3).Draw(t, "user field")
	h.BigEndian = (h.Form == xt.FormBare || h.Form == xt.FormTyped) && rapid.Bool().Draw(t, "big")
	if h.Form != xt.FormText {
		h.Preamble = ""
	}
	if rapid.Bool().Draw(t, "embedded") {
		h.Schema, h.TypeLimit = h.Schema+"_13006", 239
	}
	var types []xt.Type
	for number := range xt.Type(240) {
		if doc.Layout(number) != nil {
			types = append(types, number)
		}
	}
	for range rapid.IntRange(0, 25).Draw(t, "nodes") {
		typ, length := types[rapid.Uint32().Draw(t, "type")*2654435761>>8%uint32(len(types))], 0
		if l := doc.Layout(typ); l.Field(l.NumFields()-1).Count == xt.Variable {
			length = rapid.IntRange(0, 150).Draw(t, "length")
		}
		n := must(doc.Add(typ, length))
		for i := range n.Layout().NumFields() {
			drawValue(t, n.FieldAt(i), schema > 12100)
		}
		for i := range n.UserField() {
			n.UserField()[i] = rapid.Int32().Draw(t, "user")
		}
	}
	return doc
}

var (
	anyDouble = rapid.OneOf(rapid.Float64(), rapid.Float64Range(-1, 1), rapid.Just(xt.NullFloat), rapid.Just(xt.NullFloat))
	anyChar   = rapid.OneOf(rapid.Byte(), rapid.SampledFrom([]byte("      \t\\9?\n\r\x00")))
	anyInt    = map[xt.Kind]*rapid.Generator[int32]{
		xt.KindLogical: rapid.Int32Range(0, 1), xt.KindByte: rapid.Int32Range(0, 255), xt.KindUnicode: rapid.Int32Range(0, 65535),
		xt.KindShort: rapid.Int32Range(-32768, 32767), xt.KindInt: rapid.OneOf(rapid.Int32(), rapid.Just[int32](xt.NullInt)),
		xt.KindPointer: rapid.OneOf(rapid.Int32Range(0, 32768*32767-1), rapid.Int32Range(32760, 32770)),
	}
)

func drawValue(t *rapid.T, v xt.Value, lineEnds bool) {
	for i := range v.Ints() {
		v.Ints()[i] = anyInt[v.Kind()].Draw(t, "int")
	}
	for i := range v.Floats() {
		v.Floats()[i] = anyDouble.Draw(t, "double")
	}
	for i := range v.Bytes() {
		if c := anyChar.Draw(t, "char"); lineEnds || c != '\r' && c != '\n' {
			v.Bytes()[i] = c
		}
	}
}

func TestRoundTrip(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		doc := drawDocument(r)
		data := files.Write(t, doc)
		for _, in := range []io.Reader{bytes.NewReader(data), testkit.SplitReader(data, 1)} {
			again, err := xt.Decode(in, &xt.Options{Strict: true})
			if err != nil || again.Header != doc.Header || !sameNodes(doc, again) {
				r.Fatalf("%v\n%q", err, data)
			}
		}
		if again := throughJSON(t, doc); again.Header != doc.Header || !sameNodes(doc, again) {
			r.Fatal("JSON changes the document")
		}
	})
}
