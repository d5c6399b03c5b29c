package pxmlbvbs_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/bending/schedule"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/pxml"
	"github.com/fabkit/fabkit/pxml/pxmlbvbs"
)

var (
	abs = testkit.Codec[*bvbs.Document]{Decode: bvbs.Decode, Encode: bvbs.Encode}
	xml = testkit.Codec[*pxml.Document]{Decode: pxml.Decode, Encode: pxml.Encode}
)

// convert passes the result through its file, and returns the findings as text.
func convert[A, B any](t *testing.T, to func(A, *fabkit.Options) (B, error), codec testkit.Codec[B], doc A) (B, string) {
	t.Helper()
	var findings strings.Builder
	out, err := to(doc, &fabkit.Options{OnFinding: func(f fabkit.Finding) { findings.WriteString(f.String() + "\n") }})
	if err != nil {
		t.Fatal(err)
	}
	out, _ = codec.Read(t, codec.Write(t, out))
	return out, findings.String()
}

// checkBarsComeBack returns how many BF2D and BF3D items it compared.
func checkBarsComeBack(t *testing.T, data []byte) int {
	t.Helper()
	list, _ := abs.Read(t, data)
	list.Items = slices.DeleteFunc(list.Items, func(it bvbs.Item) bool { return it.Group != bvbs.GroupPlanar && it.Group != bvbs.GroupSpatial })
	doc, _ := convert(t, pxmlbvbs.ToPXML, xml, list)
	if findings := doc.Validate(); len(findings) > 0 {
		t.Error(findings)
	}
	back, _ := convert(t, pxmlbvbs.ToBVBS, abs, doc)
	for i := range min(len(list.Items), len(back.Items)) {
		it := &list.Items[i]
		it.Length, it.Weight, it.Empty, it.Set, it.Couplers = back.Items[i].Length, back.Items[i].Weight, "", "", nil
	}
	if diff := testkit.Diff(list, back); diff != "" {
		t.Error(diff)
	}
	return len(list.Items)
}

func TestBarsComeBack(t *testing.T) {
	checkBarsComeBack(t, testkit.Sample(t, "garage.abs"))
	checkBarsComeBack(t, []byte("BF3D@Hp1@n2@d8@s32@Gx0@y300@z400@x0@y0@z-500@Px1@y-2.5@z3@\nBF2D@Hp2@n2@d8@s0@a3@Gl90@w-135@l500@w0@\nBF2D@Hp3@l900@n1@d8@s0@At4@p100@p800@\n"))
}

func TestCorpusBarsComeBack(t *testing.T) {
	for _, file := range testkit.Corpus(t, "bvbs") {
		t.Logf("%s: %d bars", file.Name, checkBarsComeBack(t, testkit.ReadFile(t, file.Path)))
	}
}

func TestCorpusPanels(t *testing.T) {
	for i, file := range testkit.Corpus(t, "pxml") {
		if testing.Short() && i%10 != 0 {
			continue
		}
		doc, _ := xml.Read(t, testkit.ReadFile(t, file.Path))
		list, findings := convert(t, pxmlbvbs.ToBVBS, abs, doc)
		pieces := 0
		for _, it := range list.Items {
			if it.Group.IsBar() {
				pieces += it.Quantity
			}
			runs, _ := it.MeshRuns()
			for _, run := range runs {
				pieces += it.Quantity * len(run.Frames)
			}
		}
		if strconv.Itoa(pieces) != file.Expected["bar_pieces"] || strings.Contains(findings, "pxmlbvbs.shape") || strings.Contains(findings, "pxmlbvbs.fraction") || len(list.Validate()) > 0 {
			t.Errorf("%s: %d pieces\n%s%v", file.Name, pieces, findings, list.Validate())
		}
	}
}

func toLooseBars(doc *pxml.Document, opts *fabkit.Options) (*bvbs.Document, error) {
	return pxmlbvbs.ToBVBSContext(context.Background(), doc, pxmlbvbs.Settings{LooseBars: true}, opts)
}

func TestSlabToBVBS(t *testing.T) {
	doc, _ := xml.Read(t, testkit.Sample(t, "slab.pxml"))
	list, findings := convert(t, toLooseBars, abs, doc)
	// Two slabs of 9 pieces; each leg gains half of 8 mm at its bend.
	want := bvbs.Item{
		Group: bvbs.GroupPlanar, Legs: []bvbs.Leg{{Length: 2344, Angle: 90}, {Length: 124}},
		Header: bvbs.Header{Project: "2417", Drawing: "2417-D-03", Mark: "2", Length: 2468, Quantity: 18, Weight: 0.974, Diameter: 8, Grade: "B500B", Mandrel: 32, Layer: "2"},
	}
	if diff := testkit.Diff(want, list.Items[2]); diff != "" {
		t.Error(diff)
	}
	if g := list.Items[len(list.Items)-1]; g.Group != bvbs.GroupGirder || g.Quantity != 6 || g.Length != 4000 || g.Mark != "5" {
		t.Errorf("the girder is %+v", g)
	}
	for _, lost := range []string{"concrete", "joined", "where each piece lies", "chords"} {
		if strings.Count(findings, lost) != 1 {
			t.Errorf("%q is not reported once in\n%s", lost, findings)
		}
	}
}

func withBar(bar pxml.Bar) *pxml.Document {
	bar.Diameter = 10
	return &pxml.Document{Orders: []pxml.Order{{Products: []pxml.Product{{PieceCount: pxml.IntOf(3), Slabs: []pxml.Slab{{Steels: []pxml.Steel{{Bars: []pxml.Bar{bar}}}}}}}}}}
}

func TestWhatBVBSCannotHold(t *testing.T) {
	straight := []pxml.Segment{{L: 500}}
	for code, bar := range map[fabkit.Code]pxml.Bar{
		pxmlbvbs.CodeTextChanged:  {Mark: "a@Gl1\n", Segments: straight},
		pxmlbvbs.CodeEncoding:     {SteelQuality: "А500С", Segments: straight},
		pxmlbvbs.CodeAssumed:      {Mark: "1", Segments: straight},
		pxmlbvbs.CodeLeftOut:      {WeldingPoints: make([]pxml.WeldingPoint, 1), Segments: straight},
		pxmlbvbs.CodeShapeChanged: {Segments: []pxml.Segment{{L: 500}, {BendY: 90, L: 500, R: 25}, {RotX: 90, BendY: 90, L: 500, R: 60}}},
		pxmlbvbs.CodeShapeLost:    {Segments: []pxml.Segment{{L: 500}, {BendY: 90, L: 500}, {RotX: 90, BendY: 1e6, R: 900}}},
	} {
		if list, findings := convert(t, pxmlbvbs.ToBVBS, abs, withBar(bar)); !strings.Contains(findings, string(code)) || list.Items[0].Quantity != 3 {
			t.Errorf("%s: got %+v\n%s", code, list.Items, findings)
		}
	}
	if _, err := pxmlbvbs.ToBVBS(withBar(pxml.Bar{PieceCount: pxml.IntOf(1e9)}), nil); !errors.Is(err, fabkit.ErrLimit) {
		t.Errorf("three billion pieces: %v", err)
	}
}

func TestOuterLengthsAreNotAddedTwice(t *testing.T) {
	doc := withBar(pxml.Bar{Segments: []pxml.Segment{{L: 500}, {BendY: 90, L: 200}}})
	doc.DocInfo.ConvertConventions = "SegmentsHaveOuterLen"
	if list, _ := convert(t, pxmlbvbs.ToBVBS, abs, doc); !slices.Equal(list.Items[0].Legs, []bvbs.Leg{{Length: 500, Angle: 90}, {Length: 200}}) {
		t.Errorf("got %v", list.Items[0].Legs)
	}
}

func TestOtherGroupsToPXML(t *testing.T) {
	list, _ := abs.Read(t, testkit.Sample(t, "garage.abs"))
	doc, findings := convert(t, pxmlbvbs.ToPXML, xml, list)
	if !strings.Contains(findings, "couplers") || len(doc.Validate()) > 0 {
		t.Errorf("%s%v", findings, doc.Validate())
	}
	loose, mesh := doc.Orders[0].Products[0].Slabs[0].Steels, &doc.Orders[0].Products[1]
	helix := 4*math.Hypot(368*math.Pi, 60) + 16*math.Hypot(368*math.Pi, 140)
	if got := loose[0].Bars[6].Shape().CutLength(); math.Abs(got-helix) > 1e-6 || loose[0].Girders[0].Height != 110 || loose[1].Bars[0].ArticleNo != "Strip 90" {
		t.Errorf("the helix is %v long, in %+v", got, loose)
	}
	layout, err := mesh.Slabs[0].Layout(fabkit.Limits{})
	if err != nil || mesh.PieceCount.Value != 4 || len(layout.Bars) != 10+22 {
		t.Fatalf("%v: %+v", err, mesh)
	}
	if long, cross := layout.Bars[9].Frame.Origin, layout.Bars[31].Frame.Origin; long != (geom.Vec3{X: 1425, Z: 4}) || cross != (geom.Vec3{Y: 2625, Z: 12}) {
		t.Errorf("the last bars start at %v and %v", long, cross)
	}
}

// FuzzThereAndBack demands that whatever a conversion gives can be written.
func FuzzThereAndBack(f *testing.F) {
	for line := range bytes.Lines(testkit.Sample(f, "garage.abs")) {
		f.Add(line)
	}
	f.Add([]byte("BFMA@Hn1@s32@Gxl900@w90@l100@w0@Gyl90@w90@l1900@w0@r90@w90@w0@Yd8d@x100@y0@l2000@e400,1@Xd6@x0@y300@l1000@Ed6@x10@y200@l700@w30@\n"))
	f.Add([]byte("BF2D@Hn3@d10@s40@t100@Gl300@c500@w90@l200@w0@\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		list, err := bvbs.Decode(bytes.NewReader(data), nil)
		if err != nil {
			return
		}
		list.Validate()
		if rows, err := schedule.FromBVBS(list, nil); err == nil {
			schedule.Totals(schedule.Merge(rows))
		}
		doc, err := pxmlbvbs.ToPXML(list, nil)
		if err == nil {
			doc.Validate()
			_, err = pxmlbvbs.Schedule(doc, nil)
		}
		if err == nil {
			list, err = pxmlbvbs.ToBVBS(doc, nil)
		}
		if errors.Is(err, fabkit.ErrLimit) {
			return
		}
		if err == nil {
			err = errors.Join(pxml.Encode(io.Discard, doc, nil), bvbs.Encode(io.Discard, list, nil))
		}
		if err != nil && !strings.Contains(err.Error(), "Inf") && !strings.Contains(err.Error(), "NaN") { // sums near the largest float
			t.Fatal(err)
		}
	})
}

func TestNoDocumentIsAnError(t *testing.T) {
	_, toBVBS := pxmlbvbs.ToBVBS(nil, nil)
	_, toPXML := pxmlbvbs.ToPXML(nil, nil)
	if !errors.As(toBVBS, new(*fabkit.Error)) || !errors.As(toPXML, new(*fabkit.Error)) {
		t.Errorf("got %v and %v", toBVBS, toPXML)
	}
}
