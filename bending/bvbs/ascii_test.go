package bvbs_test

import (
	"slices"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending/bvbs"
)

func TestToASCII(t *testing.T) {
	doc := new(bvbs.Document)
	for _, mark := range []string{"Süd", "Sued", "Щит-1", "Fundación", "壁", "梁", "Süd", "a＠b"} {
		doc.Items = append(doc.Items, bvbs.Item{Group: bvbs.GroupPlanar, Header: bvbs.Header{Mark: mark}})
	}
	doc.Items[0].Couplers, doc.Items[0].Private = &bvbs.Couplers{End: bvbs.Coupler{Maker: "Łódź"}}, []string{"aÄ@Ä1"}
	reported := 0
	plain := doc.ToASCII(&fabkit.Options{OnFinding: func(fabkit.Finding) { reported++ }})
	var marks []string
	for _, it := range plain.Items {
		marks = append(marks, it.Mark)
	}
	if !slices.Equal(marks, []string{"Sued_2", "Sued", "Shchit-1", "Fundacion", "_", "__2", "Sued_2", "a_b"}) || reported != 8 {
		t.Errorf("%d findings for %q", reported, marks)
	}
	if first := plain.Items[0]; first.Couplers.End.Maker != "Lodz" || first.Private[0] != "aAe@_1" || doc.Items[0].Couplers.End.Maker != "Łódź" {
		t.Errorf("got %+v from %+v", first, doc.Items[0])
	}
}
