package xt_test

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/xt"
)

func firstOf(doc *xt.Document, t xt.Type) xt.Node {
	for n := range doc.Nodes() {
		if n.Type() == t {
			return n
		}
	}
	return xt.Node{}
}

func TestLookupByIndex(t *testing.T) {
	indices := []int{1, 1_000_000_000, 5000, 3}
	for i := range 2000 {
		indices = append(indices, 10+3*i)
	}
	var text strings.Builder
	for _, index := range indices {
		fmt.Fprintf(&text, "82 1 %d %d ", index, -index)
	}
	doc, _ := files.Read(t, []byte(plainPrefix+text.String()+"1 0"))
	for ordinal, index := range indices {
		if doc.Node(index).Field("values").Int() != -index || doc.Ordinal(index) != ordinal || doc.At(ordinal).Index() != index {
			t.Fatalf("index %d leads to %v", index, doc.Node(index))
		}
	}
	for _, index := range []int{0, -1, 2, 999_999_999, math.MaxInt, math.MinInt} {
		if !doc.Node(index).IsNull() || doc.Ordinal(index) != -1 {
			t.Errorf("index %d leads to %v", index, doc.Node(index))
		}
	}
}

func TestWhatIsAbsentReadsAsNull(t *testing.T) {
	var null xt.Node
	empty := must(must(xt.NewDocument(13006)).Add(xt.TypeRealValues, 0))
	for _, v := range []xt.Value{null.Field("next"), null.Clone().FieldAt(0), empty.FieldAt(-1), empty.FieldAt(1), empty.Field("values")} {
		if v.Int() != 0 || v.Bool() || v.Char() != 0 || v.Float() != xt.NullFloat || v.Vector()[2] != xt.NullFloat || v.Len()+len(v.Ints())+len(v.Floats())+len(v.Bytes()) != 0 {
			t.Errorf("got %+v", v)
		}
	}
	if null.Type() != 0 || null.Index() != 0 || null.UserField() != nil || null.Layout().NumFields() != 0 || null.String() != "null" {
		t.Error("the null node is not empty")
	}
}

func TestCloneOutlivesTheDecoder(t *testing.T) {
	var kept []xt.Node
	for n, err := range xt.NewDecoder(strings.NewReader(embeddedText), nil).All() {
		kept = append(kept, must(n, err).Clone())
	}
	want, _ := files.Read(t, []byte(embeddedText))
	got := &xt.Document{Header: want.Header}
	for _, n := range kept {
		must(0, got.Put(n))
	}
	if !sameNodes(want, got) {
		t.Errorf("got %s", fieldsText(got))
	}
}

func TestEditing(t *testing.T) {
	doc := must(xt.NewDocument(30000))
	doc.Header.UserFieldSize = 1
	limit, text := must(doc.Add(xt.TypeLimit, 1)), must(doc.Add(xt.TypeCharValues, 2))
	must(0, limit.Field("hvec").SetFloats(1, 2, 3))
	must(0, text.Field("values").SetText("ab"))
	limit.UserField()[0] = 9
	must(doc.Add(xt.TypeKey, 0))
	must(doc.Resize(1, 2))
	must(doc.Resize(2, 5))
	changed := doc.Node(2).Clone()
	changed.FieldAt(0).Bytes()[4] = 'z'
	must(0, doc.Put(changed))
	doc.DeleteFunc(func(n xt.Node) bool { return n.Type() == xt.TypeKey })
	added := must(doc.Add(xt.TypeKnotMult, 1))
	const want = "{type:?,term_use:?,hvec:[[1,2,3],[null,null,null]]}[9] {values:ab??z}[0] {mult:[0]}[0]"
	if got := fieldsText(doc); got != want || added.Index() != 4 || !doc.Node(3).IsNull() || doc.Ordinal(4) != 2 {
		t.Errorf("got %s", got)
	}
}

func TestEditsThatDoNotFit(t *testing.T) {
	doc := sample(t)
	body, second := doc.Root(), func(_ xt.Node, err error) error { return err }
	for name, err := range map[string]error{
		"no such field":     body.Field("child").SetInts(1),
		"wrong kind":        body.Field("res_size").SetInts(1),
		"wrong count":       body.Field("res_size").SetFloats(1, 2),
		"out of range":      body.Field("state").SetInts(256),
		"negative pointer":  body.Field("edge").SetInts(-1),
		"not finite":        body.Field("res_size").SetFloats(math.Inf(1)),
		"wrong length":      firstOf(doc, xt.TypeCharValues).Field("values").SetText("x"),
		"type too new":      second(doc.Add(xt.TypeMesh, 0)),
		"no variable field": second(doc.Add(xt.TypePoint, 1)),
		"negative length":   second(doc.Add(xt.TypeKey, -1)),
		"no such node":      second(doc.Resize(9999, 1)),
		"null node":         doc.Put(xt.Node{}),
		"other layout":      doc.Put(must(must(xt.NewDocument(30000)).Add(xt.TypeBody, 0))),
		"other user field":  doc.Put(smallFile(t).At(1)),
	} {
		if err == nil {
			t.Errorf("%s: no error", name)
		}
	}
	if !sameNodes(doc, sample(t)) {
		t.Error("the document has changed")
	}
	if _, err := xt.NewDocument(34000); err == nil {
		t.Error("a schema that no real file has: no error")
	}
}

func TestEveryNamedTypeHasALayoutUnlessTheReferenceLacksIt(t *testing.T) {
	doc, named := must(xt.NewDocument(35001)), 0
	for number := range xt.Type(1000) {
		isNamed := !strings.HasPrefix(number.String(), "type ")
		if isNamed {
			named++
		}
		if want := isNamed && number != xt.TypeGraphCompact && number != xt.TypeTransformPrecision; (doc.Layout(number) != nil) != want {
			t.Errorf("%v: layout %v", number, doc.Layout(number))
		}
	}
	if named != 91 {
		t.Errorf("%d types have names", named)
	}
}

func TestValidate(t *testing.T) {
	set := func(t xt.Type, field string, value int) func(*xt.Document) {
		return func(d *xt.Document) { firstOf(d, t).Field(field).Ints()[0] = int32(value) }
	}
	for _, c := range []struct {
		code   fabkit.Code
		path   string
		damage func(*xt.Document)
	}{
		{xt.CodeHeader, "Header.Title", func(d *xt.Document) { d.Header.Title = "" }},
		{xt.CodeHeader, "Header.TypeLimit", func(d *xt.Document) { d.Header.Schema += "_13006" }},
		{xt.CodeHeader, "BODY", func(d *xt.Document) { d.Header.Schema = "SCH_3000000_30000" }},
		{xt.CodeRoot, "REGION 2", func(d *xt.Document) { d.DeleteFunc(func(n xt.Node) bool { return n.Index() == 1 }) }},
		{xt.CodePointerClass, ".surface", set(xt.TypeFace, "surface", 1)},
		{xt.CodePointerDangling, ".loop", set(xt.TypeFace, "loop", 9999)},
		{xt.CodeValue, ".body_type", set(xt.TypeBody, "body_type", 4)},
		{xt.CodeValue, ".state", set(xt.TypeBody, "state", 300)},
		{xt.CodeValue, ".sense", func(d *xt.Document) { firstOf(d, xt.TypePlane).Field("sense").Bytes()[0] = '?' }},
		{xt.CodeNotFinite, ".pvec", func(d *xt.Document) { firstOf(d, xt.TypePoint).Field("pvec").Floats()[2] = math.Inf(1) }},
		{xt.CodeCount, ".n_entries", set(xt.TypePointerLisBlock, "n_entries", 21)},
		{xt.CodeCount, ".fields", func(d *xt.Document) { must(d.Resize(firstOf(d, xt.TypeAttribute).Index(), 2)) }},
		{xt.CodeCount, ".n_vertices", func(d *xt.Document) { must(d.Add(xt.TypeNURBSCurve, 0)) }},
	} {
		doc := sample(t)
		c.damage(doc)
		if findings := doc.Validate(); !slices.ContainsFunc(findings, func(f fabkit.Finding) bool { return f.Code == c.code && strings.HasSuffix(f.Path, c.path) }) {
			t.Errorf("want %s at %s, got %v", c.code, c.path, findings)
		}
	}
}

func TestJSONWrittenByHand(t *testing.T) {
	const head = `{"Header":{"Title":": TRANSMIT FILE","Schema":"SCH_1300000_13006"},"Nodes":[`
	var doc xt.Document
	must(0, json.Unmarshal([]byte(head+`{"Index":4,"Type":"LIMIT","Fields":{"hvec":[[1,2,3]]}}]}`), &doc))
	if got := fieldsText(&doc); got != "{type:?,hvec:[[1,2,3]]}" {
		t.Errorf("got %s", got)
	}
	for _, nodes := range []string{
		`{"Index":0,"Type":"POINT"}`, `{"Index":1,"Type":"POINT"},{"Index":1,"Type":"POINT"}`, `{"Index":1,"Type":"MESH"}`, `{"Index":1,"Type":"DOT"}`,
		`{"Index":1,"Type":"POINT","Fields":{"place":1}}`, `{"Index":1,"Type":"POINT","Fields":{"pvec":[1,2]}}`, `{"Index":1,"Type":"POINT","Fields":{"next":1.5}}`,
	} {
		if json.Unmarshal([]byte(head+nodes+"]}"), &doc) == nil {
			t.Errorf("%s: no error", nodes)
		}
	}
}
