package extrude_test

import (
	"bytes"
	"fmt"
	"maps"
	"strings"
	"testing"

	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/extrude"
)

// habits returns what the fields of a document hold, apart from its particular
// numbers: the type that each pointer leads to and which fields point back,
// letters, flags and small codes, and whether a double is set.
func habits(doc *xt.Document) map[string]bool {
	seen := map[string]bool{}
	for n := range doc.Nodes() {
		for i := range n.Layout().NumFields() {
			field, v := n.Layout().Field(i), n.FieldAt(i)
			var holds any
			switch {
			case field.Kind == xt.KindPointer:
				target := doc.Node(v.Int())
				holds = fmt.Sprint(target.Type(), pointingBack(target, n, field.Name))
			case field.Kind == xt.KindChar && field.Count == 1 || n.Type() == xt.TypeAttDefID:
				holds = string(v.Bytes())
			case strings.HasSuffix(field.Name, "node_id"):
				holds = v.Int() > 0
			case strings.HasPrefix(field.Name, "res_"):
				holds = v.Float()
			case v.Floats() != nil:
				holds = v.Float() != xt.NullFloat
			case n.Type() != xt.TypeUnicodeValues:
				holds = v.Ints()
			}
			seen[fmt.Sprintf("%v.%s: %v", n.Type(), field.Name, holds)] = true
		}
	}
	return seen
}

// pointingBack reports whether the field that mirrors another does so.
func pointingBack(target, n xt.Node, field string) bool {
	mirror := map[string]string{
		"next": "previous", "previous": "next", "next_front": "previous_front", "forward": "backward", "other": "other",
		"surface": "owner", "curve": "owner", "point": "owner", "attribute_chains": "owner", "attributes_features": "owner",
	}
	return target.Field(mirror[field]).Int() == n.Index()
}

// With no Parasolid to ask, every field must hold something that it also holds in
// real solids of planes and cylinders.
func TestEveryFieldIsAsInRealSolids(t *testing.T) {
	real := map[string]bool{
		// Every real face there has attributes, and every solid is in one piece.
		// The reference allows otherwise in so many words.
		"FACE.attributes_features: type 0 false": true, "SHELL.next: SHELL false": true,
	}
	for _, file := range testkit.Corpus(t, "xt") {
		if data := testkit.ReadFile(t, file.Path); len(data) < 40_000 {
			doc, err := xt.Decode(bytes.NewReader(data), nil)
			if err != nil {
				t.Fatal(err)
			}
			if isPrismatic(doc) {
				maps.Copy(real, habits(doc))
			}
		}
	}
	ours := map[string]bool{}
	for _, c := range shapes {
		c.prism.Name = "Träger"
		doc, err := extrude.Solid(c.prism, nil)
		if err != nil {
			t.Fatal(err)
		}
		maps.Copy(ours, habits(doc))
	}
	for habit := range ours {
		if !real[habit] {
			t.Errorf("no real solid has %s", habit)
		}
	}
}

func isPrismatic(doc *xt.Document) bool {
	for n := range doc.Nodes() {
		t := n.Type()
		if t == xt.TypeBody && n.Field("body_type").Int() != 1 || xt.ClassSurface.Allows(t) && t != xt.TypePlane && t != xt.TypeCylinder {
			return false
		}
	}
	return true
}
