package xt_test

import (
	"bytes"
	"errors"
	"io"
	"math"
	"slices"
	"strings"
	"sync"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/xt"
)

var files = testkit.Codec[*xt.Document]{Format: fabkit.XT, Decode: xt.Decode, Encode: xt.Encode}

var allForms = []xt.Form{xt.FormText, xt.FormNeutral, xt.FormBare, xt.FormTyped}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func sample(t testing.TB) *xt.Document {
	doc, _ := files.Read(t, testkit.Sample(t, "bracket.x_t"))
	return doc
}

func inForm(t testing.TB, doc *xt.Document, form xt.Form) []byte {
	t.Helper()
	changed := *doc
	changed.Header.Form = form
	return files.Write(t, &changed)
}

// sameNodes compares layouts, and values bit for bit.
func sameNodes(a, b *xt.Document) bool {
	sameBits := func(x, y float64) bool { return math.Float64bits(x) == math.Float64bits(y) }
	for i := range max(a.Len(), b.Len()) {
		m, n := a.At(i), b.At(i)
		if m.Type() != n.Type() || m.Index() != n.Index() || !slices.Equal(m.UserField(), n.UserField()) || m.Layout().NumFields() != n.Layout().NumFields() {
			return false
		}
		for j := range m.Layout().NumFields() {
			v, w := m.FieldAt(j), n.FieldAt(j)
			if m.Layout().Field(j) != n.Layout().Field(j) || !slices.Equal(v.Ints(), w.Ints()) ||
				!slices.EqualFunc(v.Floats(), w.Floats(), sameBits) || !bytes.Equal(v.Bytes(), w.Bytes()) {
				return false
			}
		}
	}
	return true
}

// smallFile has every part of the syntax, and is short enough to cut at each byte.
func smallFile(t testing.TB) *xt.Document {
	doc, _ := files.Read(t, []byte(embeddedText))
	doc.Header.Preamble = sample(t).Header.Preamble
	return doc
}

func TestSampleIsStrictlyValid(t *testing.T) {
	doc, err := xt.Decode(bytes.NewReader(testkit.Sample(t, "bracket.x_t")), &xt.Options{Strict: true})
	if err != nil || doc.Validate() != nil {
		t.Fatal(err, doc.Validate())
	}
}

func TestStreamsAndTruncations(t *testing.T) {
	for _, form := range allForms {
		data := inForm(t, smallFile(t), form)
		files.CheckStreams(t, data)
		files.CheckTruncations(t, data, nil)
	}
}

// The fast way through a buffer and the careful one must agree, and small reads
// leave all to the careful one.
func TestSplitsOfALongFile(t *testing.T) {
	want := sample(t)
	for _, form := range allForms {
		data := inForm(t, want, form)
		for seed := range uint64(10) {
			if got, err := xt.Decode(testkit.SplitReader(data, seed), nil); err != nil || !sameNodes(want, got) {
				t.Fatalf("%s, split %d: %v", form, seed, err)
			}
		}
	}
}

func TestSavedForms(t *testing.T) {
	text := testkit.Sample(t, "bracket.x_t")
	files.CheckSavedForms(t, text)
	want := sample(t)
	for name, data := range testkit.SavedForms(t, text) {
		if got, err := xt.Decode(testkit.SplitReader(data, 1), nil); err != nil || !sameNodes(want, got) {
			t.Errorf("%s in small reads: %v", name, err)
		}
	}
}

func TestLineEndsAreWrittenBack(t *testing.T) {
	for _, text := range [][]byte{testkit.Sample(t, "bracket.x_t"), files.Write(t, must(xt.Decode(strings.NewReader(embeddedText), nil)))} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			data := bytes.ReplaceAll(text, []byte("\n"), []byte(end))
			if doc, err := xt.Decode(testkit.SplitReader(data, 3), nil); err != nil || !bytes.Equal(files.Write(t, doc), data) {
				t.Errorf("%q: not written back (%v)", end, err)
			}
		}
	}
}

// Strings are counted in bytes, so the bytes from before the editor must be found again.
func TestStringsInAFileSavedAsUnicode(t *testing.T) {
	for name, c := range map[string]struct {
		nodes, want string
		opts        xt.Options
	}{
		"UTF-8":        {nodes: "84 8 1 Träger1", want: "Träger1"},
		"Windows-1252": {nodes: "84 7 1 Träger1", want: "Tr\xe4ger1"},
		"named page":   {nodes: "84 3 1 Вал", want: "\xc2\xe0\xeb", opts: xt.Options{Encoding: charmap.Windows1251}},
	} {
		data := must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(plainPrefix + c.nodes + "82 1 2 7 1 0 "))
		doc, err := xt.Decode(strings.NewReader(data), &c.opts)
		if err != nil || string(doc.Root().Field("values").Bytes()) != c.want || doc.Len() != 2 {
			t.Errorf("%s: %v", name, err)
		}
	}
	_, err := xt.Decode(strings.NewReader(plainPrefix+"84 3 1 Вал82 1 2 7 1 0 "), nil)
	if err == nil || !strings.Contains(err.Error(), "another encoding") {
		t.Errorf("a file that was converted to UTF-8: got %v", err)
	}
}

func TestLimits(t *testing.T) {
	const vectors = "230 1 1 N1 D1 f0 2000 1 v1 "
	for name, r := range map[string]io.Reader{
		"header without end":    testkit.Repeat("**ABC\n", "KEY=1;\n", -1, ""),
		"number without end":    testkit.Repeat(plainPrefix+"82 1 1 ", "1", -1, ""),
		"blanks without end":    testkit.Repeat(plainPrefix+"82 1 1 ", " ", -1, ""),
		"empty lines":           testkit.Repeat(plainPrefix, "\r\n", -1, ""),
		"huge count":            strings.NewReader(plainPrefix + "83 2000000000 1 0 0 1 0 "),
		"huge binary count":     strings.NewReader(neutralPrefix + "\x00\x53\x7f\xff\xff\xff\x00\x02"),
		"huge array in layout":  strings.NewReader(embeddedPrefix + "230 1 1 N1 D1 f0 900000000 1 b1 1 0 "),
		"huge omitted array":    strings.NewReader(embeddedPrefix + "231 1 1 N1 D1 b0 1 1 fF2000000000 1 1 0"),
		"data after the end":    testkit.Repeat(plainPrefix+"1 0 ", "x\n", -1, ""),
		"nodes without end":     testkit.Numbered(plainPrefix, "82 0 ", " "),
		"nulls that fill a lot": testkit.Numbered(embeddedPrefix+vectors+strings.Repeat("?", 2000), "230 ", " "+strings.Repeat("?", 2000)),
	} {
		if _, err := xt.Decode(r, &xt.Options{Limits: fabkit.Limits{Records: 5000, RecordBytes: 1 << 20}}); !errors.Is(err, fabkit.ErrLimit) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestMemoryFollowsTheData(t *testing.T) {
	for name, data := range map[string]string{
		"doubles":    plainPrefix + "83 4000000 1 0 0 ",
		"characters": plainPrefix + "84 30000000 1 abc",
		"binary":     neutralPrefix + "\x00\x53\x00\x3f\xff\xff\x00\x02",
		"high index": plainPrefix + "82 0 1000000000 ",
	} {
		xt.Decode(strings.NewReader(data), nil) // builds the tables
		var err error
		if size := allocatedBy(func() { _, err = xt.Decode(strings.NewReader(data), nil) }); size > 200_000 || !errors.Is(err, io.ErrUnexpectedEOF) {
			t.Errorf("%s: %d bytes allocated, and %v", name, size, err)
		}
	}
}

func TestErrorsAreSticky(t *testing.T) {
	dec := xt.NewDecoder(strings.NewReader(plainPrefix+"82 1 1 x 82 1 2 3 1 0 "), nil)
	var first error
	for _, first = range dec.All() {
	}
	if _, again := dec.Next(); first == nil || again != first {
		t.Errorf("got %v, then %v", first, again)
	}
}

func TestResetForgetsTheFile(t *testing.T) {
	dec, enc := xt.NewDecoder(nil, nil), xt.NewEncoder(nil, nil)
	for _, doc := range []*xt.Document{smallFile(t), sample(t), smallFile(t)} {
		for _, form := range allForms {
			var out bytes.Buffer
			data := inForm(t, doc, form)
			dec.Reset(bytes.NewReader(data))
			enc.Reset(&out)
			enc.WriteHeader(must(dec.Header()))
			for n, err := range dec.All() {
				enc.Write(must(n, err))
			}
			if err := enc.Close(); err != nil || !bytes.Equal(out.Bytes(), data) {
				t.Errorf("%s is not copied: %v", form, err)
			}
		}
	}
}

func TestNodeLoopAllocatesNothing(t *testing.T) {
	for _, form := range allForms {
		doc := sample(t)
		doc.Header.Form = form
		var long bytes.Buffer
		enc := xt.NewEncoder(&long, nil)
		enc.WriteHeader(doc.Header)
		for i := range 100 * doc.Len() {
			enc.Write(doc.At(i % doc.Len()))
		}
		enc.Reset(io.Discard)
		enc.WriteHeader(doc.Header)
		dec, sum := xt.NewDecoder(&long, nil), 0.0
		pass := func() {
			for range 15 * doc.Len() {
				n := must(dec.Next())
				sum += n.Field("pvec").Vector()[0] + float64(n.Field("next").Int()+len(n.FieldAt(0).Bytes()))
				must(0, enc.Write(n))
			}
		}
		pass()
		if n := testing.AllocsPerRun(3, pass); n != 0 {
			t.Errorf("%s: %v allocations", form, n)
		}
	}
}

func TestConcurrentReads(t *testing.T) {
	doc, want := sample(t), testkit.Sample(t, "bracket.x_t")
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			var out bytes.Buffer
			if xt.Encode(&out, doc, nil) != nil || doc.Validate() != nil || !bytes.Equal(out.Bytes(), want) {
				t.Error("the document was not read as it is")
			}
		})
	}
	group.Wait()
}

func FuzzDecode(f *testing.F) {
	for _, form := range allForms {
		f.Add(inForm(f, smallFile(f), form))
	}
	for _, c := range textCases {
		f.Add([]byte(c.text))
	}
	f.Add([]byte("\xef\xbb\xbf" + plainPrefix + "84 2 1 äb1 0"))
	f.Add([]byte(prefixOf("SCH_2200000_22000") + "19 1 1 0 0 0 0 0 S1 0 "))
	f.Fuzz(func(t *testing.T, data []byte) {
		doc, ok := files.CheckAnyInput(t, data)
		slowly, err := xt.Decode(testkit.SplitReader(data, 1), nil)
		if ok != (err == nil) || ok && !sameNodes(doc, slowly) {
			t.Fatalf("small reads give another result: %v", err)
		}
		if !ok {
			return
		}
		doc.Validate()
		doc.Header.Keyword("APPL")
		if diff := testkit.Diff(doc, throughJSON(t, doc)); diff != "" {
			t.Fatal(diff)
		}
	})
}

func FuzzUnmarshalJSON(f *testing.F) {
	f.Add(must(must(xt.Decode(strings.NewReader(embeddedText), nil)).MarshalJSON()))
	f.Fuzz(func(t *testing.T, data []byte) {
		var doc xt.Document
		var out bytes.Buffer
		if doc.UnmarshalJSON(data) != nil {
			return
		}
		if doc.Validate(); xt.Encode(&out, &doc, nil) != nil || !strings.HasSuffix(doc.Header.Schema, "_13006") {
			return
		}
		if again, err := xt.Decode(&out, nil); err != nil || again.Len() != doc.Len() {
			t.Fatalf("written, but not read back: %v", err)
		}
	})
}
