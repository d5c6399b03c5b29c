package pxmlgeom_test

import (
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/internal/testkit/papercheck"
	"github.com/fabkit/fabkit/pxml"
	"github.com/fabkit/fabkit/pxml/pxmlgeom"
)

func rectangle(x0, y0, x1, y1 float64) []pxml.Vertex {
	return []pxml.Vertex{{X: x0, Y: y0}, {X: x1, Y: y0}, {X: x1, Y: y1}, {X: x0, Y: y1}}
}

// panel is 4000 × 2000 × 150, with its corner at (100, 50) of a slab that lies elsewhere on the pallet.
func panel() *pxml.Document {
	lot := pxml.Outline{Type: pxml.OutlineLot, Height: 150, UnitWeight: 2.4, Shapes: []pxml.Shape{
		{Vertices: rectangle(100, 50, 4100, 2050)},
		{Cutout: true, Vertices: rectangle(1330, 660, 2330, 1460)},
		{Cutout: true, Vertices: []pxml.Vertex{{X: 3510, Y: 470, Bulge: 200}}},
	}}
	socket := pxml.Outline{Type: pxml.OutlineMountPart, Name: "Socket", X: 700, Y: 1800, Z: 90, Height: 60, Shapes: []pxml.Shape{{Vertices: rectangle(0, 0, 70, 90)}}}
	steel := pxml.Steel{Type: pxml.SteelMesh}
	for i := range 3 {
		at := 200 + 175*float64(i)
		steel.Bars = append(steel.Bars,
			pxml.Bar{ReinforcementType: pxml.ReinforcementFirst, PieceCount: pxml.IntOf(1), Diameter: 10, X: 125, Y: at, Z: 31, Segments: []pxml.Segment{{L: 3950}}},
			pxml.Bar{ReinforcementType: pxml.ReinforcementSecond, PieceCount: pxml.IntOf(2), Diameter: 8, X: at, Y: 75, Z: 43, RotZ: 90, Segments: []pxml.Segment{{L: 1950}}})
	}
	slab := pxml.Slab{X: 7000, Y: 300, Outlines: []pxml.Outline{lot, socket}, Steels: []pxml.Steel{steel}}
	return &pxml.Document{Orders: []pxml.Order{{Products: []pxml.Product{{ElementNo: "P1", PieceCount: pxml.IntOf(2), Slabs: []pxml.Slab{slab}}}}}}
}

// pageWith fails unless the first page that has a title holds each of some phrases.
func pageWith(t *testing.T, pages []string, title string, phrases ...string) string {
	t.Helper()
	for _, page := range pages {
		if !strings.Contains(page, title) {
			continue
		}
		for _, phrase := range phrases {
			if !strings.Contains(page, " "+phrase+" ") {
				t.Errorf("%q is missing from %s", phrase, page)
			}
		}
		return page
	}
	t.Fatalf("no page has %q: %q", title, pages)
	return ""
}

func TestDocumentMeasuresFromTheCornerOfTheConcrete(t *testing.T) {
	pages := papercheck.Document(t, pxmlgeom.Document(t.Context(), panel(), nil))
	// (8 - 0.8 - 0.0314) m² × 0.15 m × 2400 kg/m³
	pageWith(t, pages, "Formwork", "4000", "2000", "1230", "2230", "610", "1410", "3410", "420", "M1 Socket", "635", "1795", "2581 kg")
	pageWith(t, pages, "Cut-outs", "1000 × 800", "Ø200")
	pageWith(t, pages, "Mount parts", "70 × 90", "90 to 150")
	pageWith(t, pages, "Section A–A", "1230", "2230", "150")
	pageWith(t, pages, "B–B: its left end", "150")
	first := pageWith(t, pages, "lower 1, axes at Z 31", "3 × Ø10 @175", "150", "325", "500", "25", "3975")
	pageWith(t, pages, "lower 2, axes at Z 43", "3 × 2 Ø8 @175", "100", "275", "450", "1975")
	if strings.Contains(first, "Ø8") {
		t.Errorf("the first layer shows the second: %s", first)
	}
	// Two elements have 6 × 3.95 m at 0.6165 kg/m, and 12 × 1.95 m at 0.3946 kg/m.
	pageWith(t, pages, "for all 2 elements", "14.61", "9.23")
	pageWith(t, pages, "Totals", "23.70", "23.40", "23.85")
}

func TestEachMarkMeansOneShape(t *testing.T) {
	doc := panel()
	bars := doc.Orders[0].Products[0].Slabs[0].Steels[0].Bars
	bars[0].Mark, bars[2].Mark, bars[4].Mark = "7", "7", "8"
	bars[2].Segments = []pxml.Segment{{L: 3000}}
	pages := papercheck.Document(t, pxmlgeom.Document(t.Context(), doc, nil))
	pageWith(t, pages, "lower 1, axes", "[7] Ø10", "[7.2] Ø10", "[8] Ø10")
	pageWith(t, pages, "Bending schedule", "7", "7.2", "8", "3000")

	// The bars of a mesh that have no marks share that of the mesh, which is the first free number.
	doc = sample(t, "doublewall.pxml")
	bars = doc.Orders[0].Products[0].Slabs[0].Steels[0].Bars
	bars[0].Mark, bars[1].Mark = "", ""
	pages = papercheck.Document(t, pxmlgeom.Document(t.Context(), doc, nil))
	pageWith(t, pages, "lower 1, axes", "[5/1] 4 × Ø8 @250")
	pageWith(t, pages, "lower 2, axes", "[5/2] 5 × Ø8 @280")
}

func TestCrowdedLayerListsItsBars(t *testing.T) {
	doc := panel()
	steel := &doc.Orders[0].Products[0].Slabs[0].Steels[0]
	for i := range 15 {
		steel.Bars = append(steel.Bars, pxml.Bar{ReinforcementType: pxml.ReinforcementThird, Diameter: 6, X: 300, Y: 100 + 20*float64(i), Segments: []pxml.Segment{{L: 500 + 10*float64(i)}}})
	}
	if texts := papercheck.Texts(t, pxmlgeom.Document(t.Context(), doc, nil)); !strings.Contains(texts, "\n200 to 840\n330\n") {
		t.Errorf("the last bar is missing from %q", texts)
	}
}

func TestSectionClosesADoubleWall(t *testing.T) {
	pages := papercheck.Document(t, pxmlgeom.Document(t.Context(), sample(t, "doublewall.pxml"), nil))
	// The halves are 60 thick in a wall of 240, and each has bars 24 from its face.
	pageWith(t, pages, "B–B: its left end", "60", "180", "240", "24", "216")
}

func TestSteelWithoutConcreteIsOnlyListed(t *testing.T) {
	doc := panel()
	slab := &doc.Orders[0].Products[0].Slabs[0]
	slab.Outlines, slab.Steels[0].Type = nil, pxml.SteelLoose
	if pages := papercheck.Document(t, pxmlgeom.Document(t.Context(), doc, nil)); len(pages) != 1 || !strings.Contains(pages[0], " 23.85 ") {
		t.Errorf("got %q", pages)
	}
}

func TestDocumentOnEveryPaper(t *testing.T) {
	for _, paper := range []sheet.Paper{sheet.A4, sheet.A3, sheet.Letter, sheet.Tabloid} {
		pages := papercheck.Document(t, pxmlgeom.Document(t.Context(), fitted(t), &sheet.Options{Paper: paper, Units: sheet.Inches}))
		pageWith(t, pages, "lattice girders", `splice at 78 3/4"`) // 2000 mm
	}
}

func TestDocumentRefusesNothingAndTooMuch(t *testing.T) {
	for _, doc := range []*pxml.Document{nil, {}, {Orders: []pxml.Order{{Products: []pxml.Product{{}}}}}} {
		if _, err := papercheck.Bytes(pxmlgeom.Document(t.Context(), doc, nil)); err == nil {
			t.Errorf("%v gives no error", doc)
		}
	}
	huge := panel()
	huge.Orders[0].Products[0].Slabs[0].Steels[0].Bars[0].PieceCount = pxml.IntOf(1e8)
	if _, err := papercheck.Bytes(pxmlgeom.Document(t.Context(), huge, nil)); !errors.Is(err, fabkit.ErrLimit) {
		t.Errorf("got %v", err)
	}
}

func TestDocumentOfCorpus(t *testing.T) {
	for i, file := range testkit.Corpus(t, "pxml") {
		if i%6 == 0 || os.Getenv("CI") != "" {
			doc, _ := xml.Read(t, testkit.ReadFile(t, file.Path))
			t.Run(file.Name, func(t *testing.T) { papercheck.Document(t, pxmlgeom.Document(t.Context(), doc, nil)) })
		}
	}
}

// documentModels have few pages, since each is printed some hundred times.
func documentModels(t *testing.T) []*pxml.Document {
	formwork, girders, mesh, wall := panel(), fitted(t), panel(), sample(t, "doublewall.pxml")
	slabOf := func(doc *pxml.Document) *pxml.Slab { return &doc.Orders[0].Products[0].Slabs[0] }
	formwork.Orders[0].Products[0].Infos = []pxml.ElementInfo{{Code: "lifter"}}
	s := slabOf(formwork)
	s.Outlines[0].Shapes[0].Vertices[0].DX = 0.1
	s.Outlines[1].Z, s.Outlines[1].Height = 0, 0
	s.Steels = []pxml.Steel{{Type: pxml.SteelExtIron, Bars: []pxml.Bar{{AutomaticProduction: new(true)}}}}

	fittedBar := slabOf(girders).Steels[0].Bars[2]
	s = slabOf(girders)
	s.Outlines, s.Steels = s.Outlines[:1], s.Steels[1:2]
	s.Steels[0].Bars, s.Steels[0].Allocs = nil, nil
	s.Steels[0].Girders = append(s.Steels[0].Girders, pxml.Girder{Y: 900, Length: 4000, Height: 100, Period: 200})
	g := &s.Steels[0].Girders[0]
	g.AutomaticProduction, g.Period, g.Sections = new(true), 0, []pxml.Section{{L: 2000}}

	halves := wall.Orders[0].Products[0].Slabs
	cage := halves[1].Steels[len(halves[1].Steels)-1]
	halves[0].Steels, halves[1].Steels = nil, nil
	slabOf(mesh).Outlines, slabOf(mesh).Steels = nil, []pxml.Steel{{Type: pxml.SteelMesh, Bars: []pxml.Bar{fittedBar}}, cage}
	old := panel()
	s = slabOf(old)
	s.Outlines, s.Steels = []pxml.Outline{{Type: pxml.OutlineContour, Shapes: s.Outlines[0].Shapes[:1]}}, nil
	return []*pxml.Document{old, formwork, wall, girders, mesh}
}

func TestDocumentGuard(t *testing.T) {
	noBearing := testkit.NoBearing(unseen, testkit.Reasons{
		"each element is drawn by itself": `DocInfo.Modes`,
		"they are for programs":           `Section.GlobalID .Extra ElementInfo.GlobalID .ObjectID .Inventory .Vals .Extra`,
	})
	for _, field := range [...]string{"Product.Infos", "Shape.RefHeight", "Mode.Extra"} {
		delete(noBearing, field)
	}
	testkit.Guard[pxml.Document]{
		Models: documentModels(t), Values: []any{"8", pxml.IntOf(2), pxml.ShapeSchematic, pxml.SegmentSpiral, pxml.AllocGirder},
		Output: func(doc *pxml.Document, opts *fabkit.Options) ([]byte, error) {
			return papercheck.Bytes(pxmlgeom.Document(t.Context(), doc, &sheet.Options{OnFinding: opts.OnFinding}))
		},
		NoBearing: noBearing,
	}.Run(t)
}
