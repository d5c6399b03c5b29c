package pts_test

import (
	"context"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/pxml"
	"github.com/fabkit/fabkit/pxml/pts"
)

func codes(feedback []pxml.Feedback) string {
	var list []string
	for _, f := range feedback {
		list = append(list, f.Code)
	}
	return strings.Join(list, " ")
}

// renumber modifies the last order in place, and returns it if it is to tell.
func renumber(to string, tell bool) pts.Handler {
	return pts.HandlerFunc(func(_ context.Context, r *pxml.Document) (*pxml.Document, error) {
		last := r.Orders[len(r.Orders)-1:]
		last[0].OrderNo, last[0].Extra.Fields["OrderNo"].Attrs[0].Value = to, to
		if !tell {
			return nil, nil
		}
		return &pxml.Document{DocInfo: pxml.DocInfo{Comment: to}, Orders: last}, nil
	})
}

func twoOrders() *pxml.Document {
	extra := &pxml.Extra{Fields: map[string]*pxml.Extra{"OrderNo": {Attrs: []pxml.Attr{{Name: "I_a"}}}}}
	return &pxml.Document{DocInfo: pxml.DocInfo{GlobalID: "1"}, Orders: []pxml.Order{{OrderNo: "a"}, {OrderNo: "b", Extra: extra}}}
}

func TestSeriesAndParallel(t *testing.T) {
	addr, _ := serve(t, &pts.Server{Handler: renumber("remote", true)})
	remote := &pts.Client{Addr: addr}
	defer remote.Close()
	for i, c := range []struct {
		handler         pts.Handler
		codes, comment  string
		modifiedOrderNo string
	}{
		{pts.Series(echo, renumber("c", true), echo, remote, echo), "a b a c a remote", "c; remote", "remote"},
		{pts.Series(renumber("c", false), echo), "a b", "", ""},
		{pts.Series(renumber("panic", true), echo, echo), "TestFailed", "panic", "panic"},
		{pts.Parallel(remote, echo, renumber("c", true), pts.Series(renumber("fail", true), echo), echo), "a b TestFailed a b", "remote; c; fail", ""},
		{pts.Parallel(nil, echo), "TestFailed a b", "", ""},
	} {
		asked := twoOrders()
		answer, err := c.handler.Test(t.Context(), asked)
		must(t, err)
		modified := ""
		if len(answer.Orders) > 0 {
			modified = answer.Orders[1].OrderNo
		}
		if codes(answer.Feedback) != c.codes || answer.DocInfo.Comment != c.comment || modified != c.modifiedOrderNo || answer.DocInfo.GlobalID != "1" {
			t.Errorf("case %d: got %+v", i, answer)
		}
		if diff := testkit.Diff(twoOrders(), asked); diff != "" {
			t.Errorf("case %d modifies the request:\n%s", i, diff)
		}
	}
}

func TestParallelAsksAllAtOnce(t *testing.T) {
	g := newGate()
	go func() { <-g.entered; <-g.entered; close(g.open) }()
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	if answer, err := pts.Parallel(g, g).Test(ctx, request("1", "a")); err != nil || codes(answer.Feedback) != "a a" {
		t.Errorf("got %+v, %v", answer, err)
	}
}

func TestServerHearsOfAMembersPanic(t *testing.T) {
	var log errorLog
	addr, _ := serve(t, &pts.Server{Handler: pts.Parallel(echo), OnError: log.add})
	dial(t, addr).send(requestText("1", "panic")).expect("1:error TestFailed service 1: internal error")
	if log.count("panicked: secret") != 1 {
		t.Errorf("reported: %q", log.lines)
	}
}

func TestFilterAndSort(t *testing.T) {
	feedback := []pxml.Feedback{
		{Code: "a", ItemType: pxml.ItemBar, GlobalID: "1"},
		{Code: "b", ItemType: pxml.ItemSteel, GlobalID: "0", MessageType: pxml.MessageError, Machine: "M"},
		{Code: "c", ItemType: pxml.ItemBar, GlobalID: "0.10", MessageType: pxml.MessageError},
		{Code: "d", ItemType: pxml.ItemBar, GlobalID: "0.9", MessageType: "fatal"},
		{Code: "e", ItemType: pxml.ItemBar, GlobalID: "1", MessageType: pxml.MessageHint, Machine: "M"},
		{Code: "f", ItemType: pxml.ItemBar, GlobalID: "1", MessageType: pxml.MessageWarning},
	}
	for want, filter := range map[string]pts.Filter{
		"a b c d e f": {},
		"b c d f":     {AtLeast: pxml.MessageWarning},
		"e":           {ItemTypes: []pxml.ItemType{pxml.ItemBar}, Machines: []string{"M"}},
		"a":           {Codes: []string{"a", "b"}, ExceptCodes: []string{"b"}},
	} {
		if got := codes(filter.Apply(feedback)); got != want {
			t.Errorf("%+v: got %s, want %s", filter, got, want)
		}
	}
	if got := fmt.Sprint(pts.Worst(nil), " ", pts.Worst(feedback[4:]), " ", pts.Worst(feedback[3:])); got != "info warning error" {
		t.Errorf("got %s", got)
	}
	pts.Sort(feedback)
	if codes(feedback) != "d c b f e a" {
		t.Errorf("sorted: %s", codes(feedback))
	}
}

func TestDescribe(t *testing.T) {
	var f pxml.Feedback
	for _, culture := range []string{"it", "de-CH", "de", "de-AT", "en-GB"} {
		f.Descriptions = append(f.Descriptions, pxml.Description{Culture: culture, Text: culture})
	}
	for cultures, want := range map[string]string{"de-at": "de-AT", "de-DE": "de", "fr it": "it", "fr": "en-GB", "": "en-GB"} {
		if got := pts.Describe(f, strings.Fields(cultures)...); got != want {
			t.Errorf("%s: got %s, want %s", cultures, got, want)
		}
	}
	if got := pts.Describe(pxml.Feedback{Descriptions: f.Descriptions[:2]}) + pts.Describe(pxml.Feedback{Code: "X"}); got != "itX" {
		t.Errorf("got %s", got)
	}
}

// eachTable gives every list below v two entries if it has none, and visits them.
func eachTable(v reflect.Value, visit func(reflect.Value)) {
	for _, field := range v.Fields() {
		if field.Kind() != reflect.Slice || field.Type() == reflect.TypeFor[[]pxml.Feedback]() {
			continue
		}
		if _, ok := field.Type().Elem().FieldByName("GlobalID"); ok {
			if field.Len() == 0 {
				field.Set(reflect.MakeSlice(field.Type(), 2, 2))
			}
			for _, item := range field.Seq2() {
				visit(item)
				eachTable(item, visit)
			}
		}
	}
}

func TestIndexFindsEveryItem(t *testing.T) {
	doc := &pxml.Document{DocInfo: pxml.DocInfo{MinorVersion: pxml.IntOf(3)}}
	root := reflect.ValueOf(doc).Elem()
	eachTable(root, func(reflect.Value) {})
	doc.Orders[1].Products[0].GlobalID = "ABC.1"
	index := pts.NewIndex(doc)

	// A server generates the IDs in its copy; the client's has none.
	must(t, doc.GenerateGlobalIDs())
	want := map[reflect.Value]string{}
	eachTable(root, func(item reflect.Value) {
		id := item.FieldByName("GlobalID")
		want[item.Addr()] = id.String()
		if item.Addr().Interface() != any(&doc.Orders[1].Products[0]) {
			id.SetString("")
		}
	})
	types := map[string]bool{}
	for table, id := range want {
		name := table.Elem().Type().Name()
		types[name] = true
		found := index.Find(pxml.Feedback{ItemType: pxml.ItemType(strings.Replace(name, "Vertex", "SVertex", 1)), GlobalID: id})
		if len(found) != 1 || reflect.ValueOf(found[0]).FieldByName(name).Interface() != table.Interface() || found[0].Order == nil {
			t.Fatalf("%s %s: got %+v", name, id, found)
		}
	}
	if len(types) != 20 {
		t.Errorf("only %v", types)
	}
}

func TestIndexCases(t *testing.T) {
	bars := []pxml.Bar{{GlobalID: "ABC", Segments: make([]pxml.Segment, 2)}, {GlobalID: "ABC"}, {}, {}, {Mark: "fifth"}}
	doc := &pxml.Document{DocInfo: pxml.DocInfo{GlobalID: "D"}, Orders: make([]pxml.Order, 3)}
	doc.Orders[2].Products = []pxml.Product{{Slabs: []pxml.Slab{{Steels: []pxml.Steel{{Bars: bars}}}}}}
	index := pts.NewIndex(doc)
	if found := index.Find(pxml.Feedback{ItemType: pxml.ItemBar, GlobalID: "2.0.0.0.4"}); len(found) != 1 || found[0].Bar.Mark != "fifth" || found[0].Order != &doc.Orders[2] {
		t.Errorf("got %+v", found)
	}
	for key, want := range map[string]int{
		"Bar ABC": 2, "Segment ABC.1": 1, "DocInfo D": 1, "Order 2": 1,
		"Segment ABC.2": 0, "Girder ABC": 0, "Bar 2.0.0.0.0": 0, "Bar 2.0.0.0.04": 0, "Bar 2.0.0.0.-1": 0, "Bar 4": 0, "Order .2": 0, "Bar ": 0, "DocInfo E": 0, "Pallet 1.1": 0,
	} {
		itemType, id, _ := strings.Cut(key, " ")
		if found := index.Find(pxml.Feedback{ItemType: pxml.ItemType(itemType), GlobalID: id}); len(found) != want {
			t.Errorf("%s: got %+v", key, found)
		}
	}
}
