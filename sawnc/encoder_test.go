package sawnc_test

import (
	"errors"
	"io"
	"math"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/sawnc"
)

func TestEncoderRefusesWhatDoesNotFit(t *testing.T) {
	for _, c := range []struct {
		path string
		rec  sawnc.Record
	}{
		{"Part.Number", &sawnc.Part{Number: 10_000}},
		{"Part.CutA", &sawnc.Part{CutA: 100_000 * mm}},
		{"Part.CutB", &sawnc.Part{CutB: -1}},
		{"Part.Quantity", &sawnc.Part{Quantity: sawnc.Unset}},
		{"Part.QuantityAdjustment", &sawnc.Part{QuantityAdjustment: -1_000_000}},
		{"Part.Material", &sawnc.Part{Material: strings.Repeat("ä", 21)}},
		{"Part.QuantityAdjustment", &sawnc.Part{QuantityAdjustment: 1_000_000}},
		{"Part.Material", &sawnc.Part{Material: " MDF"}},
		{"Part.Note", &sawnc.Part{Note: "a\r\nL$"}},
		{"Part.Note", &sawnc.Part{Note: "a\tb"}},
		{"Part.Description", &sawnc.Part{Description: "Дверь"}},
		{"Part.Description", &sawnc.Part{Description: "\xff"}},
		{"Part.Delivery", &sawnc.Part{Delivery: sawnc.Date{Year: 2026, Month: 2, Day: 29}}},
		{"Part.Delivery", &sawnc.Part{Delivery: sawnc.Date{Year: 12026, Month: 2, Day: 1}}},
		{"Part.StockID", &sawnc.Part{StockID: "1"}},
		{"Part.Extra", &sawnc.Part{Line: sawnc.Line{Extra: "a\nb"}}},
		{"Mitres.Left", &sawnc.Part{Mitres: &sawnc.Mitres{Left: -100}}},
		{"Stacking.Target", &sawnc.Part{Stacking: &sawnc.Stacking{Target: -2}}},
		{"Surface.Side", &sawnc.Part{Surfaces: []sawnc.Surface{{Side: 2}}}},
		{"Text.Index", &sawnc.Part{Texts: []sawnc.Text{{Use: sawnc.TextLabel, Index: 20}}}},
		{"Text.Text", &sawnc.Packing{Texts: []sawnc.Text{{Use: sawnc.TextPacking, Text: strings.Repeat("x", 21)}}}},
		{"Text", &sawnc.Part{Texts: []sawnc.Text{{Use: sawnc.TextBoard}}}},
		{"Window", &sawnc.Window{}},
		{"Edge.Price", &sawnc.Edge{Price: math.MinInt64}},
		{"Header.Kind", &sawnc.Header{Kind: "F 02"}},
		{"Header.Material", &sawnc.Header{Kind: sawnc.KindEdgeDatabase, Material: "MDF"}},
		{"End.Kind", &sawnc.End{Kind: "F$"}},
		{"Unknown.Text", &sawnc.Unknown{Text: shortPart}},
		{"Unknown.Text", &sawnc.Unknown{Text: "S 01\nL$"}},
		{"", (*sawnc.Part)(nil)},
	} {
		var out strings.Builder
		enc := sawnc.NewEncoder(&out, nil)
		err := enc.Write(c.rec)
		if failure, ok := errors.AsType[*fabkit.Error](err); !ok || failure.Path != c.path || enc.Close() != err || out.Len() > 0 {
			t.Errorf("%s: got %v, and %d bytes", c.path, err, out.Len())
		}
	}
	if err := sawnc.Encode(io.Discard, new(sawnc.File), nil); err == nil {
		t.Error("a file without lines was written")
	}
}

func TestConstructorsHaveTheSpecifiedDefaults(t *testing.T) {
	pad := func(n int) string { return strings.Repeat(" ", n) }
	const guid = "{00000000-0000-0000-0000-000000000000}"
	for _, c := range []struct {
		rec  sawnc.Record
		want string
	}{
		{sawnc.NewPart("MDF", 19*mm, 1390*mm, 600*mm, 2), "F 01 0000" + shortPart[9:] + " 01390000 00600000" + pad(22) + "2 9 9 0 00 000000 000 000000 000 1 0" + pad(84) +
			"1 0" + pad(43) + "000000000 0000-00-00 0 0 000 00 00  000000 1 00000000 0000 00000000 0 " + strings.Repeat(guid+" ", 3) + "0"},
		{sawnc.NewBoard("MDF", 19*mm, 2800*mm, 2070*mm, 5), "B 01 0000 0 MDF" + pad(18) + "00019000 02800000 02070000 0" + pad(22) + "9 0 0000000001 0 1 0 " +
			strings.Repeat("00000000 ", 4) + "01 000005 000000 00000000 000000 0" + pad(43) + "000000000" + pad(9) + "000 000000 0" + guid + " " + guid + " 00000000  00000" + pad(22) + "00"},
		{sawnc.NewPartList("x", 0, today).DatabaseUse, "L 06" + pad(22) + "1 1 1 1 1 1 1 1 1" + pad(21)},
		{sawnc.NewPartList("x", sawnc.FractionalInches, today).List, "L 01 x" + pad(41) + "2026-03-02 2026-03-02 2 0 0" + pad(22) + "0"},
		{sawnc.NewStacking(), "F 02 XXXXXXXX 1 50 50 50 XXXX XXXX XXXX XXXX X X X XX XX XX XXX" + pad(63)},
		{sawnc.NewSteps(), "F 90 1 0 0 3 1 3 1 3 2 3 1 1 2 1 2"},
		{sawnc.NewTag("x"), "F 05 1 x" + pad(20) + "01 001 01" + pad(85) + "0"},
		{sawnc.NewStrapping("x"), "U 01 x" + pad(41) + "99 0 00000000 0 99 0000000000000000 00000000 0 XX 0000000000000000 0000000000000000 00000000 0 XX 0000000000000000 0"},
		{sawnc.NewProtectionBoard("x", 3, 1, 2), "X 01 x" + pad(20) + "001 00000001 00000002 00000003" + pad(22) + "9 0000"},
	} {
		if got := writeLine(t, c.want, c.rec); got != c.want {
			t.Errorf("\n got %q\nwant %q", got, c.want)
		}
	}
}

func TestAdd(t *testing.T) {
	file := sawnc.NewPartList("x", sawnc.Millimetres, today)
	if file.Add(&sawnc.Edging{}) == nil || file.Add(&sawnc.List{}) == nil || file.Add(nil) == nil {
		t.Error("a line without a place was accepted")
	}
	part := sawnc.NewPart("MDF", 19*mm, 600*mm, 400*mm, 1)
	part.Texts = make([]sawnc.Text, 0, 4)
	label := func(text string) *sawnc.Text { return &sawnc.Text{Use: sawnc.TextLabel, Text: text} }
	for _, rec := range []sawnc.Record{part, label("one"), part, label("two"), &sawnc.Edging{Left: "E"}} {
		must(t, file.Add(rec))
	}
	if got := file.Parts[0].Texts[0].Text; got != "one" {
		t.Errorf("the first part's text is %q", got)
	}
	if p := file.Parts[1]; p.Number != 2 || p.ID != 2 || p.Delivery != sawnc.DateOf(today) || p.Edging.Left != "E" || part.Number != 0 || file.Validate() != nil {
		t.Errorf("got %+v, findings %v", p, file.Validate())
	}
}
