package pts_test

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/fabkit/fabkit/pxml"
	"github.com/fabkit/fabkit/pxml/pts"
)

func TestReturnNamesSortInOrder(t *testing.T) {
	dir := t.TempDir()
	var want []string
	for run := range 3 {
		if run == 2 { // as if the clock had since been set back
			want = append(want, filepath.Join(dir, "22000101T000000.000000Z-ZZZZZZZZ.pxml"))
			put(t, dir, filepath.Base(want[len(want)-1]), requestText("", ""))
		}
		w := &pts.ReturnWriter{Dir: dir}
		for range 10 {
			path, err := w.Write(&pxml.Document{Feedback: []pxml.Feedback{{Code: fmt.Sprint(len(want))}}})
			must(t, err)
			want = append(want, path)
		}
	}
	var got []string
	for file, err := range pts.ReadReturns(dir, &pxml.Options{}) {
		must(t, err)
		if code := codes(file.Document.Feedback); code != "" && (code != fmt.Sprint(len(got)) || file.Document.DocInfo.GlobalID == "") {
			t.Errorf("file %d holds %+v", len(got), file.Document)
		}
		got = append(got, file.Path)
	}
	if !slices.IsSorted(want) || !slices.Equal(want, got) {
		t.Errorf("wrote %q, read %q", want, got)
	}
}

func TestReturnWritersShareADirectory(t *testing.T) {
	dir := t.TempDir()
	writers := []*pts.ReturnWriter{{Dir: dir}, {Dir: dir}}
	var all sync.WaitGroup
	for i := range 20 {
		all.Go(func() {
			if _, err := writers[i%2].Write(new(pxml.Document)); err != nil {
				t.Error(err)
			}
		})
	}
	all.Wait()
	if _, err := writers[0].Write(request("", "\x00")); err == nil {
		t.Error("an unwritable document is accepted")
	}
	if files, _ := os.ReadDir(dir); len(files) != 20 {
		t.Errorf("%d files", len(files))
	}
}

func TestReadReturns(t *testing.T) {
	dir := t.TempDir()
	for _, name := range []string{"r10.xml", "r9.xml", "r009a.xml", ".r1.tmp"} {
		put(t, dir, name, requestText("", ""))
	}
	put(t, dir, "r11.xml", "<PXML_Document>")
	put(t, dir, "r100.xml", requestText("", ""))
	var got []string
	for file, err := range pts.ReadReturns(dir, nil) {
		got = append(got, filepath.Base(file.Path)+map[bool]string{true: "!"}[errors.Is(err, io.ErrUnexpectedEOF)])
	}
	if want := "r9.xml r009a.xml r10.xml r11.xml! r100.xml"; strings.Join(got, " ") != want {
		t.Errorf("got %s", got)
	}
	var failure error
	for _, failure = range pts.ReadReturns(filepath.Join(dir, "missing"), nil) {
	}
	if !errors.Is(failure, os.ErrNotExist) {
		t.Errorf("got %v", failure)
	}
}

func TestTotals(t *testing.T) {
	slab := func(f pxml.Feedback) pxml.Feedback { f.ItemType, f.GlobalID = pxml.ItemSlab, "S"; return f }
	var totals pts.Totals
	totals.Add(
		slab(pxml.Feedback{Code: "Started", PieceCount: pxml.IntOf(4)}),
		slab(pxml.Feedback{Code: "produced", PieceCount: pxml.IntOf(1)}),
		slab(pxml.Feedback{PieceCount: pxml.IntOf(2)}),
		slab(pxml.Feedback{Code: "delivered", PieceCount: pxml.IntOf(3)}),
		slab(pxml.Feedback{MaterialType: "10", MaterialBatch: "1@A", MaterialWeight: 100.5}),
		slab(pxml.Feedback{MaterialType: "8", MaterialWeight: 7}),
		pxml.Feedback{ItemType: pxml.ItemBar, GlobalID: "S.0.1", PieceCount: pxml.IntOf(6), MaterialType: "10", MaterialBatch: "1@A", MaterialWeight: 12},
		pxml.Feedback{ItemType: pxml.ItemBar, GlobalID: "S.0.1", PieceCount: pxml.IntOf(1), MaterialType: "10", MaterialBatch: "1@A", MaterialWeight: 2},
		pxml.Feedback{ItemType: pxml.ItemGirder, GlobalID: "S", MaterialType: "KT"},
	)
	wire := func(kg float64) pts.Material { return pts.Material{Type: "10", Batch: "1@A", Weight: kg} }
	thin, events := pts.Material{Type: "8", Weight: 7}, map[string]int64{"started": 4, "produced": 1, "delivered": 3}
	bar := pts.Total{ItemType: pxml.ItemBar, GlobalID: "S.0.1", Pieces: 7, Materials: []pts.Material{wire(14)}}
	girder := pts.Total{ItemType: pxml.ItemGirder, GlobalID: "S", Materials: []pts.Material{{Type: "KT"}}}

	doc := &pxml.Document{Orders: []pxml.Order{{Products: []pxml.Product{{Slabs: []pxml.Slab{{GlobalID: "S", Steels: []pxml.Steel{{Bars: make([]pxml.Bar, 2)}}}}}}}}}
	whole := []pts.Material{thin, wire(114.5)}
	diff := cmp.Diff([]pts.Total{bar, girder,
		{ItemType: pxml.ItemOrder, GlobalID: "0", Materials: whole},
		{ItemType: pxml.ItemProduct, GlobalID: "0.0", Materials: whole},
		{ItemType: pxml.ItemSlab, GlobalID: "S", Pieces: 3, Events: events, Materials: whole},
		{ItemType: pxml.ItemSteel, GlobalID: "S.0", Materials: []pts.Material{wire(14)}},
	}, totals.RolledUp(pts.NewIndex(doc)))
	diff += cmp.Diff([]pts.Total{bar, girder, {ItemType: pxml.ItemSlab, GlobalID: "S", Pieces: 3, Events: events, Materials: []pts.Material{thin, wire(100.5)}}}, totals.Items())
	diff += cmp.Diff([]pts.Material{thin, wire(114.5), {Type: "KT"}}, totals.Materials())
	if diff != "" {
		t.Error(diff)
	}
}
