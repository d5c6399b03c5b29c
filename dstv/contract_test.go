package dstv_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/internal/testkit"
)

var nc = testkit.Codec[*dstv.Part]{Format: fabkit.DSTV, Decode: dstv.Decode, Encode: dstv.Encode}

// ncContent leaves the layout out of comparisons, since contours that share a
// block get one each when written.
var ncContent = testkit.Codec[*dstv.Part]{Format: fabkit.DSTV, Decode: dstv.Decode, Encode: dstv.Encode, Content: content}

func content(p *dstv.Part) *dstv.Part {
	c := *p
	c.Blocks, c.Order = nil, nil
	return &c
}

func TestSamplesAreStrictlyValid(t *testing.T) {
	for _, name := range []string{"beam.nc1", "plate.nc1"} {
		if _, err := dstv.Decode(bytes.NewReader(testkit.Sample(t, name)), &dstv.Options{Strict: true}); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestStreams(t *testing.T)     { nc.CheckStreams(t, testkit.Sample(t, "beam.nc1")) }
func TestTruncations(t *testing.T) { nc.CheckTruncations(t, testkit.Sample(t, "beam.nc1"), nil) }

func TestSavedForms(t *testing.T) {
	text := bytes.Replace(testkit.Sample(t, "beam.nc1"), []byte("FLOOR BEAM"), []byte("Träger"), 1)
	nc.CheckSavedForms(t, text)
	for name, data := range testkit.SavedForms(t, text) {
		if !bytes.Equal(passThrough(t, testkit.SplitReader(data, 1)), data) {
			t.Errorf("%s: a pass-through changed the bytes", name)
		}
	}
}

func TestJSONKeepsThePart(t *testing.T) {
	part, _ := nc.Read(t, testkit.Sample(t, "beam.nc1"))
	data, err := json.Marshal(part)
	stored := new(dstv.Part)
	if err := errors.Join(err, json.Unmarshal(data, stored)); err != nil {
		t.Fatal(err)
	}
	if !bytes.Equal(nc.Write(t, stored), nc.Write(t, part)) {
		t.Error("the part is written differently after a trip through JSON")
	}
}

func TestLimits(t *testing.T) {
	for name, r := range map[string]io.Reader{
		"line without end":     testkit.Repeat(plainHeader+"BO\n  v", " 1", -1, ""),
		"contour without end":  testkit.Repeat(plainHeader+"AK\n  v 0 0 0\n", "  1 1 0\n", -1, ""),
		"comments in a header": testkit.Repeat("ST\n", "**\n", -1, ""),
		"blanks in a contour":  testkit.Repeat(plainHeader+"AK\n  v 0 0 0\n", "        \n", -1, ""),
		"holes without end":    testkit.Repeat(plainHeader+"BO\n", "  v 1 1 1\n", -1, ""),
	} {
		if _, err := dstv.Decode(r, &dstv.Options{Limits: fabkit.Limits{Records: 1000}}); !errors.Is(err, fabkit.ErrLimit) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestShortLines(t *testing.T) { nc.CheckShortLines(t, plainHeader+"BO\n", "**\n") }

func TestErrorsAreSticky(t *testing.T) {
	dec := dstv.NewDecoder(strings.NewReader(plainHeader+"BO\n  v 1 ? 3\n  v 1 2 3\nEN\n"), nil)
	var first error
	for _, first = range dec.All() {
	}
	if _, again := dec.Next(); first == nil || again != first {
		t.Errorf("got %v, then %v", first, again)
	}
}

func TestReuseAllocatesNothingForNumericRecords(t *testing.T) {
	body := "BO\n  v 10.00u 20.00 18.00 0.00l 5 0 0\nAK\n  v 0 0 0 45 2\n  9 0 0\n  9 9 5\n  0 0 0\nKA\n  1 0 1 9 90 4\n"
	dec := dstv.NewDecoder(testkit.Repeat(plainHeader, body, -1, ""), &dstv.Options{Reuse: true})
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

func FuzzDecode(f *testing.F) {
	f.Add(testkit.Sample(f, "beam.nc1"))
	for _, c := range blockCases {
		f.Add([]byte(plainHeader + c.text + "EN\n"))
	}
	for _, c := range headerCases {
		f.Add([]byte(c.text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if _, ok := ncContent.CheckAnyInput(t, data); ok && !bytes.Equal(passThrough(t, bytes.NewReader(data)), data) {
			t.Error("a pass-through changed the bytes")
		}
	})
}
