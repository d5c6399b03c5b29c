package xnc_test

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/dstv/xnc"
	"github.com/fabkit/fabkit/internal/dstvtest"
	"github.com/fabkit/fabkit/internal/testkit"
)

var (
	ascii = testkit.Codec[*dstv.Part]{Format: fabkit.DSTV, Decode: dstv.Decode, Encode: dstv.Encode}
	xml   = testkit.Codec[*dstv.Part]{Format: fabkit.XNC, Decode: xnc.Decode, Encode: xnc.Encode}
)

// The two files in testdata are one part, each written from its own chapter of
// the specification.
func everyJob(tb testing.TB) []byte { return testkit.ReadFile(tb, "testdata/every-job.xml") }

func TestBothFormsAgree(t *testing.T) {
	fromASCII, _ := ascii.Read(t, testkit.ReadFile(t, "testdata/every-job.nc1"))
	fromXML, codes := xml.Read(t, everyJob(t))
	if diff := testkit.Diff(grouped(fromASCII), grouped(fromXML)); diff != "" || codes != nil {
		t.Errorf("findings %v\n%s", codes, diff)
	}
	var out bytes.Buffer
	if err := xnc.Encode(&out, fromASCII, &xnc.Options{Strict: true}); err != nil {
		t.Fatal(err)
	}
	squeeze := func(b []byte) []string { return strings.SplitAfter(strings.Join(strings.Fields(string(b)), ""), ">") }
	if diff := testkit.Diff(squeeze(everyJob(t)), squeeze(out.Bytes())); diff != "" {
		t.Error(diff)
	}
	t.Run("xmllint", func(t *testing.T) {
		path := filepath.Join(t.TempDir(), "part.xml")
		if err := os.WriteFile(path, out.Bytes(), 0o666); err != nil {
			t.Fatal(err)
		}
		if got := testkit.RunChecker(t, "xmllint", "--xpath", "string(//*[local-name()='common']/@text)", path); strings.TrimSpace(got) != "Träger\n\nthird" {
			t.Errorf("xmllint reads the text as %q", got)
		}
	})
	back, _ := ascii.Read(t, ascii.Write(t, fromXML))
	if diff := testkit.Diff(grouped(fromASCII), grouped(back)); diff != "" {
		t.Errorf("back in ASCII:\n%s", diff)
	}
}

// grouped undoes what XNC is free to change: the order between its lists, and
// the values that it demands.
func grouped(p *dstv.Part) *dstv.Part {
	g := *p
	g.Blocks, g.Order = nil, nil
	h := &g.Header
	if h.MarkField == "" && h.Mark() != h.Position {
		h.MarkField = dstv.MarkInPartNumber
	}
	h.MarkField, h.Numbering = cmp.Or(h.MarkField, dstv.MarkInPosition), cmp.Or(h.Numbering, dstv.NumberingPerOrder)
	h.Comments = sortedBy(h.Comments, func(c *dstv.InnerComment) string { c.After = 0; return "" })
	g.Holes = sortedBy(g.Holes, func(h *dstv.Hole) string {
		h.Reference = cmp.Or(h.Reference, dstv.ReferenceBottom)
		return fmt.Sprint(h.View)
	})
	g.Markings = sortedBy(g.Markings, func(m *dstv.Marking) string {
		m.Reference = cmp.Or(m.Reference, dstv.ReferenceBottom)
		return fmt.Sprint(m.View)
	})
	g.Contours = sortedBy(g.Contours, func(c *dstv.Contour) string {
		c.Points = sortedBy(c.Points, func(p *dstv.Point) string { p.Reference = cmp.Or(p.Reference, dstv.ReferenceBottom); return "" })
		return fmt.Sprint(c.View, c.Kind, c.Points[0].Reference)
	})
	g.Cambers = sortedBy(g.Cambers, func(c *dstv.Camber) string { return string(c.Face) })
	g.Infos = sortedBy(g.Infos, func(i *dstv.Info) string { return i.Name })
	g.Planes = sortedBy(g.Planes, func(p *dstv.Plane) string { return fmt.Sprint(p.ID) })
	g.Comments = sortedBy(g.Comments, func(c *dstv.Comment) string { return c.Text })
	return &g
}

// sortedBy returns a stably sorted copy. key may adjust its element.
func sortedBy[T any](list []T, key func(*T) string) []T {
	list = slices.Clone(list)
	for i := range list {
		key(&list[i])
	}
	slices.SortStableFunc(list, func(a, b T) int { return strings.Compare(key(&a), key(&b)) })
	return list
}

// throughXML returns a part after a trip through XNC, and what was left out.
func throughXML(part *dstv.Part) (got *dstv.Part, losses []string, err error) {
	var out bytes.Buffer
	err = xnc.Encode(&out, part, &xnc.Options{OnFinding: func(f fabkit.Finding) {
		if f.Code == xnc.CodeLeftOut {
			losses = append(losses, f.Message)
		}
	}})
	if err == nil {
		got, err = xnc.Decode(testkit.SplitReader(out.Bytes(), 1), &xnc.Options{Strict: true})
	}
	return got, losses, err
}

func TestCorpusSurvives(t *testing.T) {
	parts, lossy := 0, 0
	for _, file := range testkit.Corpus(t, "dstv") {
		if kind := file.Expected["kind"]; kind != "ordinary" && kind != "other-header-order" {
			continue
		}
		part, _ := ascii.Read(t, testkit.ReadFile(t, file.Path))
		part.Reading.Ending = fabkit.EndingSound // one file has no EN
		got, losses, err := throughXML(part)
		if err != nil {
			t.Fatalf("%s: %v", file.Name, err)
		}
		parts++
		if len(losses) > 0 {
			lossy++
			t.Logf("%s: %q", file.Name, slices.Compact(losses))
			part = holdable(part)
		}
		back, _ := ascii.Read(t, ascii.Write(t, got))
		if diff := testkit.Diff(grouped(part), grouped(back)); diff != "" {
			t.Errorf("%s:\n%s", file.Name, diff)
		}
	}
	t.Logf("%d parts, %d with something left out", parts, lossy)
}

// holdable takes from a part what annex A has no attribute or element for.
func holdable(p *dstv.Part) *dstv.Part {
	p.Unknown, p.Tolerances = nil, p.Tolerances[:min(1, len(p.Tolerances))]
	seen := map[string]bool{"LOS": true}
	p.Infos = slices.DeleteFunc(p.Infos, func(i dstv.Info) (drop bool) { drop, seen[i.Name] = seen[i.Name], true; return drop })
	for i := range p.Holes {
		h := &p.Holes[i]
		slot := h.Slot != dstv.Slot{}
		h.Extra = nil
		if slot || h.Kind != dstv.HolePlain || h.Depth != 0 {
			h.Method = dstv.MethodAny
		}
		switch {
		case slot:
			h.Kind = dstv.HolePlain
		case h.Kind == dstv.HoleMark:
			h.Diameter, h.Depth = 0, 0
		case h.Kind == dstv.HoleLeftThread || h.Kind == dstv.HoleRightThread:
			h.Depth = 0
		}
	}
	trim := func(points []dstv.Point, outline bool) []dstv.Point {
		for i := range points {
			points[i].Reference = points[0].Reference
			if !outline || points[i].Notch != dstv.NotchNone {
				points[i].Bevels = nil
			}
		}
		return slices.DeleteFunc(points, func(p dstv.Point) bool { return !outline && p.Notch != dstv.NotchNone })
	}
	for i, c := range p.Contours {
		p.Contours[i].Points = trim(c.Points, c.Kind == dstv.ContourOuter || c.Kind == dstv.ContourInner)
	}
	for i, s := range p.Sections {
		p.Sections[i].Points = trim(s.Points, false)
	}
	for i := range p.Contours {
		joinScribed(&p.Contours[i], p.Contours)
	}
	return p
}

// joinScribed gives a scribed line the reference of the first on its face, and powder if any has that.
func joinScribed(c *dstv.Contour, all []dstv.Contour) {
	scribed := func(c *dstv.Contour) bool { return c.Kind == dstv.ContourPowder || c.Kind == dstv.ContourPunch }
	var reference dstv.Reference
	for _, other := range all {
		if !scribed(c) || !scribed(&other) || other.View != c.View {
			continue
		}
		if other.Kind == dstv.ContourPowder {
			c.Kind = other.Kind
		}
		reference = cmp.Or(reference, other.Points[0].Reference)
		for i := range c.Points {
			c.Points[i].Reference = reference
		}
	}
}

func TestNothingIsLostInSilence(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		part := dstvtest.Part(t)
		part.Header.MarkField = cmp.Or(part.Header.MarkField, dstv.MarkInPosition)
		for i := range part.Sections {
			part.Sections[i].Comments = nil // their row numbers shift when a notch row goes
		}
		got, losses, err := throughXML(part)
		if err != nil {
			t.Fatal(err)
		}
		if whole := testkit.Diff(grouped(part), grouped(got)) == ""; whole != (len(losses) == 0) {
			t.Fatalf("kept whole: %v, but the findings are %q\n%s", whole, losses, testkit.Diff(grouped(part), grouped(got)))
		}
		if diff := testkit.Diff(grouped(holdable(part)), grouped(got)); diff != "" {
			t.Fatal(diff)
		}
	})
}

func TestStreams(t *testing.T)     { xml.CheckStreams(t, testkit.Sample(t, "plate.xml")) }
func TestTruncations(t *testing.T) { xml.CheckTruncations(t, testkit.Sample(t, "plate.xml"), nil) }

func TestSavedForms(t *testing.T) {
	_, undeclared, _ := bytes.Cut(testkit.Sample(t, "plate.xml"), []byte("?>"))
	xml.CheckSavedForms(t, bytes.Replace(undeclared, []byte("GUSSET"), []byte("Träger"), 1))
}

func document(content string) string {
	return `<NC-DATA xmlns="urn:dstv:nc"><workpiece order="" drawing="" part-number="" position="" material="" count="1" weightpm="0" surface="0"
	single-part-number="position" positioning="per-order"><plate name="" thickness="8" width="90" length="200">` + content + `</plate></workpiece></NC-DATA>`
}

const vertex = `<vertex x="1" y="2"/>`

func TestDepartures(t *testing.T) {
	for _, c := range []struct {
		text  string
		code  fabkit.Code
		holds func(*dstv.Part) bool
	}{
		{document(`<global><ca><cajob a="90" w="15">` + vertex + vertex + `</cajob></ca></global>`), xnc.CodeSpelling,
			func(p *dstv.Part) bool { return *p.Bends[0].Radius == 15 }},
		{document(`<ol level="f"><cojob reference="b" loaction="inner">` + vertex + `</cojob></ol>`), xnc.CodeSpelling,
			func(p *dstv.Part) bool { return p.Contours[0].Kind == dstv.ContourInner }},
		{document(`<hl level="f"><hljob reference="b" diameter="9" quality="-puch">` + vertex + `</hljob></hl>`), xnc.CodeSpelling,
			func(p *dstv.Part) bool { return p.Holes[0].Method == dstv.MethodNoPunch }},
		{document(`<hl level="f"><hljob reference="b" diameter="9,5">` + vertex + `</hljob></hl>`), xnc.CodeSpelling,
			func(p *dstv.Part) bool { return p.Holes[0].Diameter == 9.5 }},
		{document(`<hl level="f"><hljob reference="b" diameter="9" tool="4">` + vertex + `</hljob></hl>`), xnc.CodeLeftOut,
			func(p *dstv.Part) bool { return len(p.Holes) == 1 }},
		{document(`<weld><hl/></weld>`), xnc.CodeLeftOut, func(p *dstv.Part) bool { return p.Header.Height == 90 }},
		{strings.Replace(document(""), ` xmlns="urn:dstv:nc"`, "", 1), xnc.CodeNamespace, func(p *dstv.Part) bool { return p.Header.WebThickness == 8 }},
		{strings.Replace(document(""), `positioning="per-order"`, "", 1), xnc.CodeValueMissing, func(p *dstv.Part) bool { return p.Header.Numbering == "" }},
	} {
		if part, codes := xml.Read(t, []byte(c.text)); !c.holds(part) || !slices.Equal(codes, []fabkit.Code{c.code}) {
			t.Errorf("%s: findings %v, part %+v", c.text, codes, part)
		}
	}
}

func TestMitreAfterTheFeatures(t *testing.T) {
	part, _ := xml.Read(t, []byte(document(`<hl level="f"><pmjob reference="b">`+vertex+`</pmjob></hl>
		<global><mi><pljob><side end="r"/><mitre a="30" level="f"/></pljob></mi></global>`)))
	if again, _ := ascii.Read(t, ascii.Write(t, part)); again.Header.WebMitreEnd != 30 || len(again.Holes) != 1 {
		t.Errorf("got %+v", again)
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		document(`<hl level="f"><hljob reference="b">` + vertex + `</hljob></hl>`):                "hljob@diameter: the attribute is missing",
		document(`<hl level="f"><hljob reference="b" diameter="NaN">` + vertex + `</hljob></hl>`): "is not a number",
		document(`<hl level="f"><hljob reference="b" diameter="9"/></hl>`):                        "has 0 vertex elements",
		document(`<hl level="v"/>`): "hl@level",
		document(`<ol level="f"><cojob reference="b" location="outer"><segment/></cojob></ol>`): "no vertex of its own",
		`<NC-DATA/>`: "no workpiece",
	} {
		if _, err := xnc.Decode(strings.NewReader(text), nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	head, _, _ := strings.Cut(document("|"), "|")
	if _, err := xnc.Decode(testkit.Repeat(head+`<ol level="f"><cojob>`, vertex, -1, ""), nil); !errors.Is(err, fabkit.ErrLimit) {
		t.Errorf("a contour without end: got %v", err)
	}
	part, _ := xml.Read(t, everyJob(t))
	part.Holes[0].Diameter = math.NaN()
	if err := xnc.Encode(io.Discard, part, nil); err == nil || !strings.Contains(err.Error(), "Hole@diameter") {
		t.Errorf("NaN: got %v", err)
	}
}

func TestALongStreamIsWrittenAsItGoes(t *testing.T) {
	const holes = 50_000
	part, _ := xml.Read(t, everyJob(t))
	var out bytes.Buffer
	enc := xnc.NewEncoder(&out, nil)
	enc.Write(&part.Header)
	for i := range holes {
		enc.Write(&part.Holes[i%len(part.Holes)])
	}
	early := out.Len()
	if err := enc.Close(); err != nil || early == 0 {
		t.Fatalf("%d bytes before Close, error %v", early, err)
	}
	if got, _ := xml.Read(t, out.Bytes()); len(got.Holes) != holes {
		t.Errorf("%d holes", len(got.Holes))
	}
}

func FuzzDecode(f *testing.F) {
	f.Add(everyJob(f))
	f.Add([]byte(document(`<pm level="t"><pmjob reference="s" type="po"><cojob>` + vertex + `</cojob></pmjob></pm>`)))
	f.Fuzz(func(t *testing.T, data []byte) {
		part, err := xnc.Decode(bytes.NewReader(data), nil)
		if err != nil {
			if !errors.As(err, new(*fabkit.Error)) {
				t.Fatalf("error of type %T: %v", err, err)
			}
			return
		}
		once, _ := xml.Read(t, xml.Write(t, part))
		twice, _ := xml.Read(t, xml.Write(t, once))
		if diff := testkit.Diff(grouped(once), grouped(twice)); diff != "" || len(once.Holes) != len(part.Holes) || len(once.Contours) != len(part.Contours) {
			t.Fatalf("rewriting changes the part:\n%s", diff)
		}
	})
}
