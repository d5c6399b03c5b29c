package wup_test

import (
	"bytes"
	"strconv"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/wup"
)

func TestCorpus(t *testing.T) {
	for _, file := range testkit.Corpus(t, "wup") {
		t.Run(file.Name, func(t *testing.T) {
			data := testkit.ReadFile(t, file.Path)
			element, _ := format.Read(t, data)
			rewritten := format.Write(t, element)
			again, _ := format.Read(t, rewritten)
			for _, counts := range []map[string]int{countsOf(element), countsOf(again)} {
				for column, want := range file.Expected {
					if got := strconv.Itoa(counts[column]); got != want {
						t.Errorf("%s is %s, want %s", column, got, want)
					}
				}
			}
			if !bytes.Equal(bytes.TrimSpace(rewritten), bytes.TrimSpace(bytes.Replace(data, []byte("CADRELEASE  "), []byte("CADRELEASE "), 1))) {
				t.Error("the rewrite differs by more than a doubled blank and the last line end")
			}
			if !bytes.Equal(passThrough(t, bytes.NewReader(data)), data) {
				t.Error("a pass-through changed the bytes")
			}
			for _, f := range element.Validate() {
				if f.Severity == fabkit.SeverityError {
					t.Error(f)
				}
			}
		})
	}
}

func countsOf(element *wup.Element) map[string]int {
	counts := map[string]int{}
	for rec := range element.Walk() {
		switch rec := rec.(type) {
		case *wup.Member:
			counts["members"]++
		case *wup.Panel:
			counts["panels"]++
		case *wup.NailRow:
			counts["nail_rows"]++
		case *wup.Drilling:
			counts["drillings"]++
		case *wup.Module:
			counts["modules"]++
		case *wup.Path:
			if rec.Kind == wup.PathRouting {
				counts["routings"]++
			}
		}
	}
	return counts
}
