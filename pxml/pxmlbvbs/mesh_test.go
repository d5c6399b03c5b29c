package pxmlbvbs_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/pxml"
	"github.com/fabkit/fabkit/pxml/pxmlbvbs"
)

const meshHeader = "BFMA@Hp1@n2@gB500A@s32@mZ@"

// laid returns the centre line of each bar of the first slab.
func laid(t *testing.T, doc *pxml.Document) (lines [][]geom.Vec3) {
	t.Helper()
	slab := &doc.Orders[0].Products[0].Slabs[0]
	layout, err := slab.Layout(fabkit.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	for _, at := range layout.Bars {
		line := lineOf(slab.Steels[at.Steel].Bars[at.Index].Shape())
		for i := range line {
			line[i] = at.Frame.Apply(line[i])
		}
		lines = append(lines, line)
	}
	return lines
}

func meshOf(t *testing.T, blocks string) (*bvbs.Item, *pxml.Document) {
	t.Helper()
	list, _ := abs.Read(t, []byte(meshHeader+blocks+"\n"))
	doc, findings := convert(t, pxmlbvbs.ToPXML, xml, list)
	if strings.Contains(findings, "error") || len(doc.Validate()) > 0 {
		t.Errorf("%s: %s%v", blocks, findings, doc.Validate())
	}
	return &list.Items[0], doc
}

func TestDoubleBarsLieSideBySide(t *testing.T) {
	_, doc := meshOf(t, "Yd8d@x100@y0@l2000@e400,1@")
	var xs []float64
	for _, line := range laid(t, doc) {
		xs = append(xs, line[0].X)
	}
	if !slices.Equal(xs, []float64{96, 496, 104, 504}) {
		t.Errorf("got %v", xs)
	}
}

func TestBentMesh(t *testing.T) {
	_, doc := meshOf(t, "Gyl1500@w90@l500@w0@Yd8@x100@y0@l2000@Yd8@x300@y0@l900@Xd6@x0@y100@l400@e1800,1@")
	lines := laid(t, doc)
	// The outer faces are at y = 1500 and z = 0, and the cross bars lie inside the bend.
	for i, end := range []geom.Vec3{{X: 100, Y: 1496, Z: 500}, {X: 300, Y: 900, Z: 4}, {X: 400, Y: 100, Z: 11}, {X: 400, Y: 1489, Z: 400}} {
		if got := lines[i][len(lines[i])-1]; got.Distance(end) > 1e-6 {
			t.Errorf("bar %d ends at %v, not %v", i, got, end)
		}
	}
}

func TestMeshesComeBack(t *testing.T) {
	for _, blocks := range []string{
		"Yd8@x100@y0@l2000@e400,2@Xd6@x0@y100@l1000@e300,3;150,2@",
		"Yd8d@x100@y0@l2000@e400,2@Xd6@x0@y100@l1000@e300,6@",
		"Yd8@x100@y0@l2000@Xd6@x0@y100@l1000@Ed6@x10@y20@l700@w30@",
		"Gyl500@w90@l1500@w0@Yd8@x100@y0@l2000@e400,2@Xd6@x0@y100@l1000@e300,6@",
		"Gyl1500@w-45@l500@w0@Yd8@x100@y0@l2000@e400,2@Yd8@x200@y700@l1100@Xd6@x0@y100@l1000@e300,6@",
		"Gyl900@w0@r200@w90@w0@l300@w0@Yd8@x100@y0@l1514@e400,2@Xd6@x0@y100@l1000@e300,4@",
		"Gxl100@w90@l90@w90@l900@w90@l90@w90@l100@w0@Gyl80@w135@l2000@w0@Yd8@x300@y0@l2080@e300,2@Xd6@x0@y200@l1280@e300,5@Xd6@x700@y350@l580@",
	} {
		want, doc := meshOf(t, blocks)
		back, findings := convert(t, pxmlbvbs.ToBVBS, abs, doc)
		got := &back.Items[0]
		sorted := func(it *bvbs.Item) string {
			line := string(abs.Write(t, &bvbs.Document{Items: []bvbs.Item{{Group: it.Group, BentX: it.BentX, BentY: it.BentY, Bars: it.Bars}}}))
			blocks := strings.Split(strings.NewReplacer("@X", "@|X", "@Y", "@|Y", "@E", "@|E", "@C", "@|C").Replace(line), "|")
			return strings.Join(slices.Sorted(slices.Values(blocks)), "")
		}
		if len(back.Items) != 1 || sorted(got) != sorted(want) || got.Quantity != 2 || got.Mark != "1" || len(back.Validate()) > 0 {
			t.Errorf("%s came back as\n%s%s", blocks, abs.Write(t, back), findings)
		}
	}
}

func TestBarsThatAMeshCannotHoldAreLoose(t *testing.T) {
	_, doc := meshOf(t, "Gyl1500@w90@l500@w0@Yd8@x100@y0@l2000@e400,2@Xd6@x0@y100@l1000@e300,3@")
	steel := &doc.Orders[0].Products[0].Slabs[0].Steels[0]
	stray := func(change func(*pxml.Bar)) {
		bar := steel.Bars[0]
		bar.PieceCount, bar.X, bar.Segments = pxml.IntOf(1), 200+20*float64(len(steel.Bars)), slices.Clone(bar.Segments)
		change(&bar)
		steel.Bars = append(steel.Bars, bar)
	}
	stray(func(b *pxml.Bar) { b.Segments[0].L -= 300 })
	stray(func(b *pxml.Bar) { b.Z += 100 })
	stray(func(b *pxml.Bar) { b.SteelQuality = "B500B" })
	stray(func(b *pxml.Bar) { b.PieceCount = pxml.IntOf(2) })
	list, findings := convert(t, pxmlbvbs.ToBVBS, abs, doc)
	if len(list.Items) != 1+4 || len(list.Items[0].Bars) != 2 || list.Items[4].Quantity != 4 || !strings.Contains(findings, "(4) [pxmlbvbs.loose-bars]") {
		t.Errorf("%s%s", abs.Write(t, list), findings)
	}
}

func TestTaperedSetToPXML(t *testing.T) {
	list, _ := abs.Read(t, []byte("BF2D@Hp7@n6@d12@s48@t300@Gl400@w90@l300@c900@w0@\n"))
	doc, _ := convert(t, pxmlbvbs.ToPXML, xml, list)
	bars := doc.Orders[0].Products[0].Slabs[0].Steels[0].Bars
	if last := bars[len(bars)-1]; len(bars) != 3 || last.Mark != "7.3" || last.PieceCount.Value != 2 || math.Abs(last.Segments[1].L-894) > 1e-9 {
		t.Errorf("got %+v", bars)
	}
}

func TestKeysAreDistinctAndTheScheduleHasThem(t *testing.T) {
	doc := withBar(pxml.Bar{})
	steel := &doc.Orders[0].Products[0].Slabs[0].Steels[0]
	steel.Type, steel.Bars = pxml.SteelExtIron, nil
	for i, mark := range []string{"1", "1", "1.2", "", "1"} {
		steel.Bars = append(steel.Bars, pxml.Bar{Mark: mark, Diameter: 10, Segments: []pxml.Segment{{L: 500 + float64(i)}}})
	}
	list, findings := convert(t, pxmlbvbs.ToBVBS, abs, doc)
	rows, err := pxmlbvbs.Schedule(doc, nil)
	if err != nil || !strings.Contains(findings, string(pxmlbvbs.CodeMarkChanged)) || !strings.Contains(findings, "supplied separately") {
		t.Fatal(err, findings)
	}
	for i, want := range []string{"1", "1.3", "1.2", "2", "1.4"} {
		if list.Items[i].Mark != want || rows[i].Mark != want {
			t.Errorf("got %q and %q, want %q", list.Items[i].Mark, rows[i].Mark, want)
		}
	}
}

// The bars of a real mesh are compared by what no pose changes: the distances between their ends, seen from above.
func TestCorpusMeshesKeepTheirBars(t *testing.T) {
	meshes, welded, loose := 0, 0, 0
	for _, file := range testkit.Corpus(t, "pxml") {
		doc, _ := xml.Read(t, testkit.ReadFile(t, file.Path))
		slab := &doc.Orders[0].Products[0].Slabs[0]
		for _, steel := range slices.DeleteFunc(slab.Steels, func(s pxml.Steel) bool { return s.Type != pxml.SteelMesh }) {
			slab.Steels = []pxml.Steel{steel}
			rows, _ := pxmlbvbs.Schedule(doc, nil)
			list, _ := convert(t, pxmlbvbs.ToBVBS, abs, doc)
			all := laid(t, doc)
			var given [][]geom.Vec3
			for i, row := range rows[:len(steel.Bars)] {
				count := steel.Bars[i].PieceCount.Value
				if row.Mesh != "" {
					given = append(given, all[:count]...)
				}
				all = all[count:]
				loose += count
			}
			if given == nil {
				continue
			}
			meshes, welded, loose = meshes+1, welded+len(given), loose-len(given)
			list.Items = list.Items[:1]
			back, _ := convert(t, pxmlbvbs.ToPXML, xml, list)
			want, got := spans(given), spans(laid(t, back))
			if !slices.EqualFunc(want, got, func(a, b float64) bool { return math.Abs(a-b) < 2 }) {
				t.Errorf("%s: mesh %s has changed", file.Name, steel.Name)
			}
		}
	}
	t.Logf("%d meshes with %d bars; %d bars are loose", meshes, welded, loose)
}

// spans returns the sorted distances between all ends of some bars.
func spans(lines [][]geom.Vec3) (distances []float64) {
	var ends []geom.Vec3
	for _, line := range lines {
		ends = append(ends, line[0], line[len(line)-1])
	}
	for i, end := range ends {
		for _, other := range ends[:i] {
			distances = append(distances, end.XY().Distance(other.XY()))
		}
	}
	slices.Sort(distances)
	return distances
}
