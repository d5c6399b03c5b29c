package dstv_test

import (
	"bytes"
	"errors"
	"io"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/internal/dstvtest"
	"github.com/fabkit/fabkit/internal/testkit"
)

func TestEncodeSpelling(t *testing.T) {
	part := &dstv.Part{
		Header:   plain(func(h *dstv.Header) { h.SawLength, h.Texts[0] = 1510, "Träger" }),
		Holes:    []dstv.Hole{{View: top, X: 40, Q: 1.0625, Reference: dstv.ReferenceCentre, Diameter: 18, Slot: dstv.Slot{Width: 30}}},
		Markings: []dstv.Marking{{View: front, X: 5, Q: 6, Height: 10, Text: "rear"}},
	}
	want := "ST\n" + indented(identity+"|   1500.50,1510.00|    200.00|    100.00|      8.50|      5.60|     12.00|    22.400|     0.768|"+
		"     1.000|     2.000|     3.000|     4.000|Tr\xe4ger|b|c|d") + `BO
  o     40.00s    1.0625      18.00      0.00l     30.00      0.00      0.00
SI
  v      5.00       6.00      0.00        10 rear
EN
`
	if diff := cmp.Diff(strings.ReplaceAll(want, "\n", "\r\n"), string(nc.Write(t, part))); diff != "" {
		t.Error(diff)
	}
}

func TestEncodeRejects(t *testing.T) {
	header := func(change func(*dstv.Header)) dstv.Record { return new(plain(change)) }
	for field, rec := range map[string]dstv.Record{
		"Header.Order":       header(func(h *dstv.Header) { h.Order = strings.Repeat("x", 81) }),
		"Header.Grade":       header(func(h *dstv.Header) { h.Grade = "S235\nEN" }),
		"Header.Profile":     header(func(h *dstv.Header) { h.Profile = "Балка" }),
		"Header.ProfileCode": header(func(h *dstv.Header) { h.ProfileCode = "Q" }),
		"Header.Length":      header(func(h *dstv.Header) { h.Length = math.Inf(1) }),
		"Hole.Diameter":      &dstv.Hole{View: front, Diameter: math.NaN()},
		"Hole.Face":          &dstv.Hole{},
		"Hole.Plane":         &dstv.Hole{View: onPlane(12)},
		"Hole.ConeAngle":     &dstv.Hole{View: front, ConeAngle: 90},
		"Marking.Text":       &dstv.Marking{View: front, Text: strings.Repeat("x", 41)},
		"Contour.Points":     &dstv.Contour{Kind: dstv.ContourOuter, View: front, Points: points(0, 0, 1, 1, 0, 0, 2, 2)},
		"Info.Name":          &dstv.Info{Name: "a:b"},
		"Unknown.Text":       &dstv.Unknown{Block: "ZZ", Text: "BO"},
	} {
		enc := dstv.NewEncoder(io.Discard, nil)
		if _, isHeader := rec.(*dstv.Header); !isHeader {
			enc.Write(header(nil))
		}
		var failure *fabkit.Error
		if err := enc.Write(rec); !errors.As(err, &failure) || failure.Path != field || enc.Close() != err {
			t.Errorf("%s: got %v", field, err)
		}
	}
}

func TestCopiedRowKeepsItsFaceWhenTheRowBeforeIsDropped(t *testing.T) {
	var out bytes.Buffer
	dec, enc := dstv.NewDecoder(strings.NewReader(plainHeader+"BO\n  v 1 1 9\n  o 2s 2 8\n  3 3 9\nEN\n"), nil), dstv.NewEncoder(&out, nil)
	for rec := range dec.All() {
		if hole, ok := rec.(*dstv.Hole); !ok || hole.Diameter == 9 {
			enc.WriteSource(dec.Source())
		}
	}
	if err := enc.Close(); err != nil {
		t.Fatal(err)
	}
	part, _ := nc.Read(t, out.Bytes())
	if h := part.Holes[1]; h.X != 3 || h.Face != dstv.FaceTop || h.Reference != dstv.ReferenceCentre {
		t.Errorf("got %+v", h)
	}
}

func TestEditedPartKeepsItsLayout(t *testing.T) {
	part, _ := nc.Read(t, []byte("** first\n"+plainHeader+"BO\n  v 1 1 1\n** middle\n  v 2 2 2\nEN\n** last\n"))
	part.Holes = append(part.Holes, dstv.Hole{View: top, X: 3})
	_, got, _ := strings.Cut(strings.Join(strings.Fields(string(nc.Write(t, part))), " "), "a b c d ")
	if want := "BO v 1.00 1.00 1.00 0.00 ** middle v 2.00 2.00 2.00 0.00 o 3.00 0.00 0.00 0.00 EN ** last"; got != want {
		t.Errorf("got %s", got)
	}
}

func TestRoundTripProperty(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		part := dstvtest.Part(rt)
		var out bytes.Buffer
		if err := dstv.Encode(&out, part, nil); err != nil {
			rt.Fatal(err)
		}
		got, err := dstv.Decode(testkit.SplitReader(out.Bytes(), rapid.Uint64().Draw(rt, "split")), nil)
		if err != nil {
			rt.Fatal(err)
		}
		if diff := testkit.Diff(content(part), content(got)); diff != "" {
			rt.Fatal(diff)
		}
	})
}
