package pxml_test

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/pxml"
)

// cluttered has unknown content in every place that can hold it.
const cluttered = `<?xml version="1.0"?>
<!-- exported -->
<?xml-stylesheet href="a.xsl"?>
<PXML_Document xmlns="http://progress-m.com/ProgressXML/Version1" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:v="urn:vendor">
  <I_First/>
  <DocInfo GlobalID="1" v:a="b"><MajorVersion>1</MajorVersion><MinorVersion>3</MinorVersion></DocInfo>
  <Order>
    <I_P_A>Größe</I_P_A>
    <OrderNo>1</OrderNo>
    <!-- first -->
    <Product>
      <TotalThickness xsi:nil="true"/>
      <DoubleWallsGap v:unit="mm">0</DoubleWallsGap>
      <PieceCount>2<!-- was 3 --></PieceCount>
      <Slab>
        <Steel><Bar/><I_Between/><Bar><Note>a<I_B>b</I_B></Note></Bar><SteelExt Type="x"><I_P_C> </I_P_C></SteelExt></Steel>
        <v:Tree k="1"><v:Leaf>1</v:Leaf><!--c--><Product/></v:Tree>
      </Slab>
    </Product>
    <!-- second -->
    <Product/>
    <I_Late/>
  </Order>
  <!-- between -->
  <Feedback ItemType="Bar" GlobalID="2"><Description Culture="en" Text="a&#10;b"/></Feedback>
  <I_Last/>
</PXML_Document>
<!-- end -->
`

// copyStream passes each record from a decoder to an encoder.
func copyStream(data []byte, opts *pxml.Options) (kinds string, out []byte, err error) {
	var buf bytes.Buffer
	dec, enc := pxml.NewDecoder(bytes.NewReader(data), opts), pxml.NewEncoder(&buf, nil)
	for rec, err := range dec.All() {
		if err == nil {
			enc.SetStyle(dec.Style())
			err = enc.Write(rec)
		}
		if err != nil {
			return kinds, nil, err
		}
		kinds += strings.TrimPrefix(fmt.Sprintf("%T ", rec), "*pxml.")
	}
	err = enc.Close()
	return kinds, buf.Bytes(), err
}

func TestUnknownContentStaysInPlace(t *testing.T) {
	doc, _ := codec.Read(t, []byte(cluttered))
	whole := codec.Write(t, doc)
	if diff := cmp.Diff(standardView(t, []byte(cluttered)), standardView(t, whole)); diff != "" {
		t.Error(diff)
	}
	for _, reuse := range []bool{false, true} {
		kinds, streamed, err := copyStream([]byte(cluttered), &pxml.Options{Reuse: reuse})
		if want := "Root Node DocInfo Order Product OrderRest Product OrderRest Node Feedback Node Epilogue "; kinds != want || err != nil {
			t.Errorf("got %s, %v", kinds, err)
		}
		if diff := cmp.Diff(string(whole), string(streamed)); diff != "" {
			t.Error(diff)
		}
	}
}

func TestMixedContentAndNamespacesOfUnknownTags(t *testing.T) {
	doc, _ := codec.Read(t, []byte(`<p:PXML_Document xmlns:p="http://progress-m.com/ProgressXML/Version1" xmlns="urn:v">`+
		`<p:Order p:mine="1"><OrderNo>a <p:b/> c</OrderNo></p:Order></p:PXML_Document>`))
	const own = `xmlns:p="http://progress-m.com/ProgressXML/Version1"`
	if got, want := string(codec.Write(t, doc)), `<Order p:mine="1" `+own+">\r\n"+`    <OrderNo xmlns="urn:v">a <p:b `+own+"/> c</OrderNo>"; !strings.Contains(got, want) {
		t.Errorf("got %s", got)
	}
}

func TestFieldsAfterProducts(t *testing.T) {
	data := within("Order", "", "<OrderInfo Type='a'/><Product/><OrderNo>7</OrderNo><OrderInfo Type='b'/><Product/>")
	kinds, streamed, err := copyStream(data, nil)
	if kinds != "DocInfo Order Product OrderRest Product " || err != nil {
		t.Fatalf("got %s, %v", kinds, err)
	}
	want := []pxml.Order{{OrderNo: "7", Infos: []pxml.OrderInfo{{Type: "a"}, {Type: "b"}}, Products: []pxml.Product{{}, {}}}}
	for _, data := range [][]byte{data, streamed} {
		if doc, _ := codec.Read(t, data); !cmp.Equal(want, doc.Orders, ignorePos) {
			t.Error(cmp.Diff(want, doc.Orders, ignorePos))
		}
	}
	if _, _, err := copyStream(within("Order", "", "<OrderNo>7</OrderNo><Product/><OrderNo>8</OrderNo>"), nil); err == nil {
		t.Error("a field on both sides of a product is accepted")
	}
}

func repeatedProduct(t *testing.T, n int) []byte {
	text := strings.Replace(string(testkit.Sample(t, "slab.pxml")), "<I_Pallet>17</I_Pallet>", "", 1)
	start, end := strings.Index(text, "<Product "), strings.Index(text, "</Order>")
	return []byte(text[:start] + strings.Repeat(text[start:end], n) + text[end:])
}

func TestCallerOwnsRecords(t *testing.T) {
	data := repeatedProduct(t, 3)
	want, _ := codec.Read(t, data)
	codec.Read(t, []byte(cluttered)) // with the buffers that have just been used
	var got []pxml.Product
	for rec, err := range pxml.NewDecoder(bytes.NewReader(data), nil).All() {
		if product, ok := rec.(*pxml.Product); ok {
			got = append(got, *product)
		} else if err != nil {
			t.Fatal(err)
		}
	}
	if diff := cmp.Diff(want.Orders[0].Products, got); diff != "" || len(got[0].Slabs[0].Steels[0].Bars) != 5 {
		t.Error(diff)
	}
}

// With Reuse, only a text that the decoder has not met lately is allocated.
func TestReuseAllocatesNothing(t *testing.T) {
	product := "<Product><PieceCount>2</PieceCount><Slab><Steel Type='mesh'>" +
		strings.Repeat("<Bar><SteelQuality>B500B</SteelQuality><X>1.5</X><Segment><L>100</L></Segment></Bar>", 20) + "</Steel></Slab></Product>"
	dec := pxml.NewDecoder(testkit.Repeat(rootTag+docInfo+"<Order>", product, -1, ""), &pxml.Options{Reuse: true})
	enc := pxml.NewEncoder(io.Discard, nil)
	pass := func() {
		for range 50 {
			rec, err := dec.Next()
			if err != nil || enc.Write(rec) != nil {
				t.Fatal(err, enc.Close())
			}
		}
	}
	pass()
	if allocs := testing.AllocsPerRun(5, pass); allocs != 0 {
		t.Errorf("%v allocations", allocs)
	}
}

func TestResetForgetsAFailure(t *testing.T) {
	dec := pxml.NewDecoder(bytes.NewReader(within(barPath, "", "<X>1,250</X><Y a='1'>x</Y>")), nil)
	for range dec.All() {
	}
	_, first := dec.Next()
	if _, again := dec.Next(); first == nil || first == io.EOF || again != first {
		t.Fatalf("got %v, then %v", first, again)
	}
	dec.Reset(bytes.NewReader(within(barPath, "", "<Z>3</Z>")))
	var bars []pxml.Bar
	for rec, err := range dec.All() {
		if product, ok := rec.(*pxml.Product); ok {
			bars = product.Slabs[0].Steels[0].Bars
		} else if err != nil {
			t.Fatal(err)
		}
	}
	if diff := cmp.Diff([]pxml.Bar{{Z: 3}}, bars, ignorePos); diff != "" {
		t.Error(diff)
	}
}
