package xt_test

import (
	"bytes"
	"encoding/json"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/xt"
)

// eachRealFile decodes the corpus strictly, and only its small files under -short.
func eachRealFile(t *testing.T, visit func(file testkit.CorpusFile, data []byte, doc *xt.Document)) {
	for _, file := range testkit.Corpus(t, "xt") {
		data := testkit.ReadFile(t, file.Path)
		if testing.Short() && len(data) > 50_000 {
			continue
		}
		doc, err := xt.Decode(bytes.NewReader(data), &xt.Options{Strict: true})
		if err != nil {
			t.Fatalf("%s: %v", file.Name, err)
		}
		visit(file, data, doc)
	}
}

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
	eachRealFile(t, func(file testkit.CorpusFile, _ []byte, doc *xt.Document) {
		checkFacts(t, file, doc)
		again, _ := files.Read(t, files.Write(t, doc))
		checkFacts(t, file, again)
		if findings := doc.Validate(); len(findings) > 0 {
			t.Errorf("%s: %v", file.Name, findings[0])
		}
	})
}

// TestCorpusComesBack stands in for Parasolid: what we write is what it wrote.
func TestCorpusComesBack(t *testing.T) {
	var total, sameBytes int
	eachRealFile(t, func(file testkit.CorpusFile, data []byte, doc *xt.Document) {
		own, other := doc.Header.Form, xt.FormText
		if own == xt.FormText {
			other = xt.FormNeutral
		}
		direct := files.Write(t, doc)
		converted, _ := files.Read(t, inForm(t, doc, other))
		converted.Style = doc.Style
		if own != xt.FormText {
			converted.Header.Preamble = doc.Header.Preamble // text does not keep a CR in it
		}
		if !bytes.Equal(direct, inForm(t, converted, own)) {
			t.Errorf("%s changes on its way through the %s form", file.Name, other)
		}
		total++
		switch {
		case bytes.Equal(direct, data):
			sameBytes++
		case own != xt.FormText || !bytes.Equal(bytes.TrimRight(direct, " \r\n"), bytes.TrimRight(data, " \r\n")):
			t.Errorf("%s does not come back as it was", file.Name)
		}
	})
	t.Logf("%d of %d files come back byte for byte, and the others but for the blank or line end after the terminator", sameBytes, total)
}

// JSON holds no edit scripts, so this also shows that we choose them as Parasolid does.
func TestCorpusThroughJSON(t *testing.T) {
	eachRealFile(t, func(file testkit.CorpusFile, data []byte, doc *xt.Document) {
		if len(data) > 60_000 {
			return
		}
		again := throughJSON(t, doc)
		again.Style = doc.Style
		if !bytes.Equal(files.Write(t, doc), files.Write(t, again)) {
			t.Errorf("%s changes on its way through JSON", file.Name)
		}
	})
}

func throughJSON(t testing.TB, doc *xt.Document) *xt.Document {
	t.Helper()
	text, err := json.Marshal(doc)
	if err != nil {
		t.Fatal(err)
	}
	again := new(xt.Document)
	if err := json.Unmarshal(text, again); err != nil {
		t.Fatal(err)
	}
	return again
}

func fieldsOf(l *xt.Layout) (fields []xt.Field) {
	for i := range l.NumFields() {
		fields = append(fields, l.Field(i))
	}
	return fields
}

func TestBuiltInLayoutsAreThoseThatRealFilesEmbed(t *testing.T) {
	eachRealFile(t, func(file testkit.CorpusFile, _ []byte, doc *xt.Document) {
		builtIn := must(xt.NewDocument(doc.Header.SchemaNumber()))
		for number := range xt.Type(1000) {
			if want, got := fieldsOf(doc.Layout(number)), fieldsOf(builtIn.Layout(number)); !slices.Equal(want, got) {
				t.Errorf("%s: %v is\n%v, want\n%v", file.Name, number, got, want)
			}
		}
	})
}

// Each real file is written without its embedded layouts, under the numbers on
// each side of its own, and must then be read with the right ones.
func TestCorpusUnderUnknownSchemas(t *testing.T) {
	eachRealFile(t, func(file testkit.CorpusFile, data []byte, doc *xt.Document) {
		if len(data) > 60_000 {
			return
		}
		number := doc.Header.SchemaNumber()
		doc.Header.TypeLimit = 0
		for _, near := range []int{number - 2, number + 2} {
			doc.Header.Schema = "SCH_1_" + strconv.Itoa(near)
			written := files.Write(t, doc)
			again, codes := files.Read(t, written)
			if !slices.Contains(codes, xt.CodeSchemaGuessed) || !sameNodes(doc, again) {
				t.Errorf("%s as schema %d is misread, with findings %v", file.Name, near, codes)
			}
		}
	})
}

func TestCorpusKeywords(t *testing.T) {
	eachRealFile(t, func(file testkit.CorpusFile, _ []byte, doc *xt.Document) {
		h := doc.Header
		for name, start := range map[string]string{"GUISE": "transmit", "SCH": "SCH_"} {
			if value := h.Keyword(name); strings.Contains(h.Preamble, name+"=") != strings.HasPrefix(value, start) {
				t.Errorf("%s: %s is %q", file.Name, name, value)
			}
		}
	})
}

func TestCorpusMemory(t *testing.T) {
	heap := func() float64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return float64(stats.HeapAlloc)
	}
	var worst, held, size float64
	eachRealFile(t, func(file testkit.CorpusFile, data []byte, doc *xt.Document) {
		if doc.Header.Form != xt.FormText {
			return
		}
		before := heap()
		again, _ := files.Read(t, data)
		taken := heap() - before
		runtime.KeepAlive([]any{again, doc, data})
		// Half of the four times that a model may take, and the fixed tables.
		if taken > 2*float64(len(data))+2048 {
			t.Errorf("%s: %.0f bytes for a file of %d", file.Name, taken, len(data))
		}
		worst, held, size = max(worst, taken/float64(len(data))), held+taken, size+float64(len(data))
	})
	t.Logf("a document takes %.2f times its text, and %.2f at worst", held/size, worst)
}
