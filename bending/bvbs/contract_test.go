package bvbs_test

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/internal/testkit"
)

var abs = testkit.Codec[*bvbs.Document]{Format: fabkit.BVBS, Decode: bvbs.Decode, Encode: bvbs.Encode, Content: content}

// content leaves out where unknown blocks stand, since a rewrite puts the known
// ones in order and drops an empty G.
func content(doc *bvbs.Document) *bvbs.Document {
	c := *doc
	c.Items = slices.Clone(c.Items)
	for i := range c.Items {
		it := &c.Items[i]
		it.Unknown = slices.Clone(it.Unknown)
		for k := range it.Unknown {
			it.Unknown[k].After = 0
		}
	}
	return &c
}

// sealed ends a line with its checksum, as the guideline defines it.
func sealed(line string) string {
	sum := int('C')
	for _, b := range []byte(line) {
		sum += int(b)
	}
	return line + "C" + strconv.Itoa(96-sum%32) + "@\r\n"
}

func TestSampleIsValidAndWrittenAsItIs(t *testing.T) {
	data := testkit.Sample(t, "garage.abs")
	doc, err := bvbs.Decode(bytes.NewReader(data), &bvbs.Options{Strict: true})
	if err != nil {
		t.Fatal(err)
	}
	if findings := doc.Validate(); len(findings) > 0 {
		t.Error(findings)
	}
	if got := abs.Write(t, doc); !bytes.Equal(got, data) {
		t.Errorf("rewritten as\n%s", got)
	}
}

func TestStreams(t *testing.T) { abs.CheckStreams(t, testkit.Sample(t, "garage.abs")) }

func TestTruncations(t *testing.T) {
	data := testkit.Sample(t, "garage.abs")
	abs.CheckTruncations(t, data, func(prefix []byte) bool {
		return len(prefix) > 0 && (prefix[len(prefix)-1] == '\n' || data[len(prefix)] < ' ')
	})
}

func TestSavedForms(t *testing.T) {
	text := bytes.ReplaceAll(testkit.Sample(t, "garage.abs"), []byte("Garage"), []byte("Brücke €"))
	abs.CheckSavedForms(t, text)
	for name, data := range testkit.SavedForms(t, text) {
		if !bytes.Equal(passThrough(t, testkit.SplitReader(data, 1)), data) {
			t.Errorf("%s: a pass-through changed the bytes", name)
		}
		doc, _ := abs.Read(t, data)
		var mended bytes.Buffer
		if err := bvbs.Encode(&mended, doc, &bvbs.Options{Force: true}); err != nil {
			t.Fatal(err)
		}
		if _, codes := abs.Read(t, mended.Bytes()); slices.Contains(codes, bvbs.CodeChecksum) || slices.Contains(codes, bvbs.CodeChecksumVariant) {
			t.Errorf("%s: the rewrite has wrong checksums", name)
		}
	}
}

func TestLimits(t *testing.T) {
	for name, r := range map[string]io.Reader{
		"line without end":  testkit.Repeat(planar+"G", "l1@w0@", -1, ""),
		"items without end": testkit.Repeat("", sealed(planar), -1, ""),
		"blocks":            testkit.Repeat(planar, "X@", 2000, "\n"),
	} {
		if _, err := bvbs.Decode(r, &bvbs.Options{Limits: fabkit.Limits{Records: 1000, Items: 1000}}); !errors.Is(err, fabkit.ErrLimit) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestErrorsAreSticky(t *testing.T) {
	dec := bvbs.NewDecoder(strings.NewReader(sealed(planar+"Gl?@")+sealed(planar)), nil)
	var first error
	for _, first = range dec.All() {
	}
	if _, again := dec.Next(); first == nil || again != first {
		t.Errorf("got %v, then %v", first, again)
	}
}

func TestRecordsOutlastTheNextCall(t *testing.T) {
	data := bytes.Repeat(testkit.Sample(t, "garage.abs"), 2)
	var items []bvbs.Item
	for rec, err := range bvbs.NewDecoder(bytes.NewReader(data), nil).All() {
		if err != nil {
			t.Fatal(err)
		}
		items = append(items, *rec.(*bvbs.Item))
	}
	if got := abs.Write(t, &bvbs.Document{Items: items}); !bytes.Equal(got, data) {
		t.Errorf("rewritten as\n%s", got)
	}
}

func TestReuseAllocatesNothingForNumbers(t *testing.T) {
	body := sealed(planar+"Gl400@w90@r90@w45@w0@l600@w0@Ex1@y2@e3,4;5,6@w7@") + sealed(planar+"At@p1@p2@") + sealed(spatial+"Gx1@y2@z3@")
	dec := bvbs.NewDecoder(testkit.Repeat("", body, -1, ""), &bvbs.Options{Reuse: true, Strict: true})
	read := func() {
		for range 6000 {
			if _, err := dec.Next(); err != nil {
				t.Fatal(err)
			}
		}
	}
	read()
	if n := testing.AllocsPerRun(3, read); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func TestCorpus(t *testing.T) {
	for _, file := range testkit.Corpus(t, "bvbs") {
		t.Run(file.Name, func(t *testing.T) {
			data := testkit.ReadFile(t, file.Path)
			doc, codes := abs.Read(t, data)
			pieces := 0
			for _, it := range doc.Items {
				pieces += it.Quantity
			}
			if strconv.Itoa(len(doc.Items)) != file.Expected["records"] || strconv.Itoa(pieces) != file.Expected["pieces"] {
				t.Errorf("%d records and %d pieces, want %v", len(doc.Items), pieces, file.Expected)
			}
			wrong := len(slices.DeleteFunc(codes, func(c fabkit.Code) bool { return c != bvbs.CodeChecksum && c != bvbs.CodeChecksumVariant }))
			if misprints := bytes.Count(data, []byte("BFGT@")); wrong != misprints {
				t.Errorf("%d wrong checksums, want %d", wrong, misprints)
			}
			again, _ := abs.Read(t, abs.Write(t, doc))
			if diff := testkit.Diff(doc, again); diff != "" {
				t.Errorf("the rewrite differs:\n%s", diff)
			}
			if !bytes.Equal(passThrough(t, bytes.NewReader(data)), data) {
				t.Error("a pass-through changed the bytes")
			}
			t.Log(doc.Validate())
		})
	}
}

var passThrough = testkit.PassThrough(bvbs.NewDecoder, bvbs.NewEncoder)

func FuzzDecode(f *testing.F) {
	for line := range bytes.Lines(testkit.Sample(f, "garage.abs")) {
		f.Add(line)
	}
	for _, c := range lineCases {
		f.Add([]byte(sealed(c.line)))
	}
	for _, c := range departures {
		f.Add([]byte(c.text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		doc, ok := abs.CheckAnyInput(t, data)
		if !ok {
			return
		}
		// A byte-order mark alone has no record to carry it.
		_, first := bvbs.NewDecoder(bytes.NewReader(data), nil).Next()
		if first != io.EOF && !bytes.Equal(passThrough(t, bytes.NewReader(data)), data) {
			t.Error("a pass-through changed the bytes")
		}
		doc.Validate()
		for _, it := range doc.Items {
			if s, err := it.Shape(); err == nil {
				_ = it.SetShape(s) // it may refuse, but not panic
			}
		}
	})
}

func TestShortLines(t *testing.T) { abs.CheckShortLines(t, "", "BF2D@Hj@C70@\n") }
