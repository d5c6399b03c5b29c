package pxml_test

import (
	"bytes"
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/pxml"
)

func withBar(bar pxml.Bar) *pxml.Document {
	return &pxml.Document{Orders: []pxml.Order{{Products: []pxml.Product{{Slabs: []pxml.Slab{{Steels: []pxml.Steel{{Bars: []pxml.Bar{{}, bar}}}}}}}}}}
}

func TestNewDocumentBytes(t *testing.T) {
	doc := withBar(pxml.Bar{GlobalID: `"1"`, PieceCount: pxml.IntOf(0), X: 1e-7, Y: 1e21, Mark: " a<b ", NoAutoProd: true,
		Segments: []pxml.Segment{{Type: pxml.SegmentSpiral, L: 0.1 + math.Nextafter(0.2, 1)}},
		Extra:    &pxml.Extra{Nodes: []pxml.Node{{Name: "I_Batch", Text: "7"}}}})
	want := `<?xml version="1.0" encoding="utf-8"?>
<PXML_Document xmlns="http://progress-m.com/ProgressXML/Version1">
  <DocInfo>
    <MajorVersion>1</MajorVersion>
    <MinorVersion>2</MinorVersion>
  </DocInfo>
  <Order>
    <Product>
      <Slab>
        <Steel>
          <Bar/>
          <Bar GlobalID="&quot;1&quot;">
            <PieceCount>0</PieceCount>
            <X>0.0000001</X>
            <Y>1000000000000000000000</Y>
            <NoAutoProd>true</NoAutoProd>
            <Pos> a&lt;b </Pos>
            <Segment Type="spiral">
              <L>0.3</L>
            </Segment>
            <I_Batch>7</I_Batch>
          </Bar>
        </Steel>
      </Slab>
    </Product>
  </Order>
</PXML_Document>
`
	if diff := cmp.Diff(strings.ReplaceAll(want, "\n", "\r\n"), string(codec.Write(t, doc))); diff != "" {
		t.Error(diff)
	}
}

func TestSampleComesBackByteForByte(t *testing.T) {
	data := testkit.Sample(t, "slab.pxml")
	doc, _ := codec.Read(t, data)
	if diff := cmp.Diff(string(data), string(codec.Write(t, doc))); diff != "" {
		t.Error(diff)
	}
}

func TestEncoderRefuses(t *testing.T) {
	node := func(n pxml.Node) pxml.Bar { return pxml.Bar{Extra: &pxml.Extra{Nodes: []pxml.Node{n}}} }
	attrs := func(a ...pxml.Attr) pxml.Bar { return pxml.Bar{Extra: &pxml.Extra{Attrs: a}} }
	cycle := []pxml.Node{{Name: "I_a"}}
	cycle[0].Children = cycle
	for i, c := range []struct {
		bar  pxml.Bar
		path string
	}{
		{pxml.Bar{X: math.NaN()}, "X"},
		{pxml.Bar{Segments: []pxml.Segment{{}, {}, {L: math.Inf(1)}}}, "Segment[2].L"},
		{pxml.Bar{PieceCount: pxml.Int{Value: 3}}, "PieceCount"},
		{pxml.Bar{Note: "a\x00"}, "Note"},
		{pxml.Bar{GlobalID: "\xff"}, "GlobalID"},
		{node(pxml.Node{Name: "a><X"}), "Extra.Nodes"},
		{node(pxml.Node{Name: "diameter", Text: "8"}), "Extra.Nodes"},
		{node(pxml.Node{Name: "Segment"}), "Extra.Nodes"},
		{node(pxml.Node{Kind: pxml.NodeText, Text: "a"}), "Extra.Nodes"},
		{node(pxml.Node{Kind: pxml.NodeComment, Text: "--><X>1</X><!--"}), "Extra.Nodes"},
		{node(cycle[0]), "Extra.Nodes"},
		{attrs(pxml.Attr{Name: "GlobalID"}), "Extra.Attrs"},
		{attrs(pxml.Attr{Name: "xmlns", Value: "urn:x"}), "Extra.Attrs"},
		{attrs(pxml.Attr{Name: "a"}, pxml.Attr{Name: "a"}), "Extra.Attrs"},
		{pxml.Bar{Extra: &pxml.Extra{Fields: map[string]*pxml.Extra{"Nothing": {}}}}, "Extra.Fields"},
	} {
		var failure *fabkit.Error
		err := pxml.Encode(io.Discard, withBar(c.bar), nil)
		if want := "Order[0].Product[0].Slab[0].Steel[0].Bar[1]." + c.path; !errors.As(err, &failure) || failure.Path != want {
			t.Errorf("case %d: got %v, want an error at %s", i, err, want)
		}
	}
}

func TestRecordsThatCannotBeWritten(t *testing.T) {
	info := new(pxml.DocInfo)
	for i, records := range [][]pxml.Record{
		{},
		{new(pxml.Order)},
		{info, nil},
		{info, (*pxml.Order)(nil)},
		{info, info},
		{info, &pxml.Feedback{ProdDate: "yesterday"}},
		{info, new(pxml.Product)},
		{info, new(pxml.Order), new(pxml.Feedback), new(pxml.Product)},
		{info, new(pxml.OrderRest)},
		{info, &pxml.Order{OrderNo: "1"}, &pxml.OrderRest{OrderNo: "2"}},
		{info, new(pxml.Root)},
		{info, &pxml.Node{Name: "Order"}},
		{info, new(pxml.Epilogue), new(pxml.Order)},
		{info, &pxml.Epilogue{Nodes: []pxml.Node{{Name: "a"}}}},
	} {
		var out bytes.Buffer
		enc := pxml.NewEncoder(&out, nil)
		for _, rec := range records {
			enc.Write(rec)
		}
		if err := enc.Close(); !errors.As(err, new(*fabkit.Error)) || out.Len() > 0 {
			t.Errorf("case %d: got %v, and %q", i, err, &out)
		}
	}
	if pxml.Encode(io.Discard, nil, nil) == nil {
		t.Error("a nil document is accepted")
	}
}

func TestXmllintReadsWhatWeWrite(t *testing.T) {
	const note = "Größe <Ж> & \"😀\""
	doc, _ := codec.Read(t, []byte(cluttered))
	doc.DocInfo.Comment = note
	path := filepath.Join(t.TempDir(), "out.pxml")
	for _, enc := range []encoding.Encoding{nil, charmap.Windows1252, charmap.ISO8859_1, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)} {
		var out bytes.Buffer
		if err := errors.Join(pxml.Encode(&out, doc, &pxml.Options{Encoding: enc}), os.WriteFile(path, out.Bytes(), 0o600)); err != nil {
			t.Fatal(err)
		}
		if got := testkit.RunChecker(t, "xmllint", "--nonet", "--xpath", "string(//*[local-name()='Comment'])", path); strings.TrimSpace(got) != note {
			t.Errorf("%v: got %s", enc, got)
		}
	}
}
