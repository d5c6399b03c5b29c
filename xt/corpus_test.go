package xt_test

import (
	"bytes"
	"strconv"
	"testing"

	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/xt"
)

func checkFacts(t *testing.T, file testkit.CorpusFile, doc *xt.Document) {
	t.Helper()
	counts := map[xt.Type]int{}
	for n := range doc.Nodes() {
		counts[n.Type()]++
	}
	for column, got := range map[string]string{
		"encoding": string(doc.Header.Form),
		"schema":   doc.Header.Schema,
		"nodes":    strconv.Itoa(doc.Len()),
		"bodies":   strconv.Itoa(counts[xt.TypeBody]),
		"faces":    strconv.Itoa(counts[xt.TypeFace]),
		"edges":    strconv.Itoa(counts[xt.TypeEdge]),
		"vertices": strconv.Itoa(counts[xt.TypeVertex]),
	} {
		if want := file.Expected[column]; got != want {
			t.Errorf("%s: %s is %s, want %s", file.Name, column, got, want)
		}
	}
}

func TestCorpusFacts(t *testing.T) {
	for _, file := range testkit.Corpus(t, "xt") {
		doc, err := xt.Decode(bytes.NewReader(testkit.ReadFile(t, file.Path)), &xt.Options{Strict: true})
		if err != nil {
			t.Errorf("%s: %v", file.Name, err)
			continue
		}
		checkFacts(t, file, doc)
	}
}

