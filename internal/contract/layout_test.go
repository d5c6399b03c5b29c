package contract

import (
	"bytes"
	"math"
	"regexp"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/pxml"
	"github.com/fabkit/fabkit/sawnc"
	"github.com/fabkit/fabkit/wup"
)

// aLength returns a length in the middle of a document, or nil if it has none.
func aLength(doc document) *float64 {
	switch doc := doc.(type) {
	case *dstv.Part:
		if len(doc.Holes) > 0 {
			return &doc.Holes[len(doc.Holes)/2].Diameter
		}
		return &doc.Header.Length
	case *bvbs.Document:
		if len(doc.Items) > 0 {
			return &doc.Items[len(doc.Items)/2].Diameter
		}
	case *wup.Element:
		for rec := range doc.Walk() {
			if member, ok := rec.(*wup.Member); ok {
				return &member.Length
			}
		}
	case *pxml.Document:
		return &doc.Orders[0].Products[0].Slabs[0].Steels[0].Bars[0].Diameter
	}
	return nil
}

func changeOneValue(doc document) bool {
	if list, ok := doc.(*sawnc.File); ok {
		list.Parts[1].Quantity++
		return true
	}
	length := aLength(doc)
	if length != nil {
		*length = math.Round(*length) + 2
	}
	return length != nil
}

func TestKeepLayoutChangesOneLine(t *testing.T) {
	for _, f := range lineFormats {
		f.eachRealFile(t, func(t *testing.T, data []byte) {
			keep := &fabkit.Options{KeepLayout: true}
			doc := f.read(t, data, keep)
			if !bytes.Equal(f.write(t, doc, keep), data) {
				t.Fatal("an unchanged document gives other bytes")
			}
			if !changeOneValue(doc) {
				return
			}
			edited := f.write(t, doc, keep)
			before, after := strings.Split(string(data), "\n"), strings.Split(string(edited), "\n")
			changed := len(after) - len(before)
			for i := range min(len(before), len(after)) {
				if before[i] != after[i] {
					changed++
				}
			}
			if changed != 1 {
				t.Errorf("%d lines have changed", changed)
			}
			normal := f.read(t, data, nil)
			changeOneValue(normal)
			if diff := testkit.Diff(f.read(t, f.write(t, normal, nil), nil), f.read(t, f.write(t, f.read(t, edited, nil), nil), nil)); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestRoundingNoiseIsWrittenOnlyIfItWasRead(t *testing.T) {
	inch := 25.4
	for _, f := range []format{steel, steelXML, rebar, timber, precast} {
		t.Run(f.name, func(t *testing.T) {
			doc := f.read(t, testkit.Sample(t, f.sample), nil)
			for noisy, want := range map[float64]float64{inch * 3: 76.2, 3e-15: 0} {
				*aLength(doc) = noisy
				if got := *aLength(f.read(t, f.write(t, doc, nil), nil)); got != want {
					t.Errorf("%v is written as %v", noisy, got)
				}
			}

			*aLength(doc) = 76.2
			text := regexp.MustCompile(`76\.20*`).ReplaceAll(f.write(t, doc, nil), []byte("76.19999999999999"))
			doc = f.read(t, text, nil)
			for _, again := range []document{doc, f.throughJSON(t, doc)} {
				if got := *aLength(f.read(t, f.write(t, again, nil), nil)); got != inch*3 {
					t.Errorf("a value from the file comes back as %v", got)
				}
			}
		})
	}
}
