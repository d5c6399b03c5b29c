package wupgeom_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	paper "github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/internal/testkit/papercheck"
	"github.com/fabkit/fabkit/wup"
	"github.com/fabkit/fabkit/wup/wupgeom"
)

// windowWall is 3200 by 2400, with a window of 900 by 1100, a blocked bay that is
// none, and one outlet and one row of nails on each side.
const windowWall = "VERSION 3.4;ELB Wall;ELM 3200,2400,127;" +
	"UG 3200,60,100,0,0,0,Sole,0;OG 3200,60,100,0,2340,0,Head,0;" +
	"QS 2280,60,100,0,60,0,Stud,0;QS 2280,60,100,940,60,0,Stud,0;QS 2280,60,100,1900,60,0,Stud,0;" +
	"QS 2280,60,100,3140,60,0,Stud,0;BOY 777,50,25,60;" +
	"LS 900,60,100,1000,840,0,Sill,0;LS 900,60,100,1000,2000,0,Lintel,0;QS 780,60,100,1420,60,0,Cripple,0;" +
	"LS 880,60,100,60,1200,0,Noggin,0;" +
	"PLI1 3200,2400,12,0,0,70,Board,100;NR 30,100,30,2300,110,7;PAF;MP 444,333,34,12,211;" +
	"PLA1 3200,2400,15,0,0,30,Sheathing,-15;NR 970,100,970,2300,220,8;PAF;MP 2666,555,20,9,211;"

// pageWith returns the first page that has a text.
func pageWith(t *testing.T, pages []string, text string) string {
	t.Helper()
	i := slices.IndexFunc(pages, func(page string) bool { return strings.Contains(page, text) })
	if i < 0 {
		t.Fatalf("no page has %q: %q", text, pages)
	}
	return pages[i]
}

func expectWords(t *testing.T, page string, present bool, words ...string) {
	t.Helper()
	for _, word := range words {
		if strings.Contains(page, " "+word+" ") != present {
			t.Errorf("%q: want present %v in %s", word, present, page)
		}
	}
}

func printed(t *testing.T, text string, opts *paper.Options) []string {
	t.Helper()
	return papercheck.Document(t, wupgeom.Document(t.Context(), decode(t, text), opts))
}

func TestDocumentGivesTheFiguresOfAWall(t *testing.T) {
	pages := printed(t, windowWall, nil)
	frame := pageWith(t, pages, "Frame, seen from the inside")
	expectWords(t, frame, true, "940", "1420", "1900", "3140", "840", "2000", "900 × 1100", "diagonal 4000")
	expectWords(t, frame, false, "880 × 1140", "880 × 1080")
	expectWords(t, pageWith(t, pages, "Section A-A"), true, "-15", "100", "112")
	expectWords(t, pageWith(t, pages, "Timber "), true, "777", "Ø25")

	inside, outside := pageWith(t, pages, "(PLI1), seen from the inside"), pageWith(t, pages, "(PLA1), seen from the outside")
	onInside, onOutside := []string{"444", "333", "Ø68", "@110", "nailer 7;"}, []string{"2666", "555", "Ø40", "@220", "nailer 8;"}
	expectWords(t, inside, true, onInside...)
	expectWords(t, inside, false, onOutside...)
	expectWords(t, outside, true, onOutside...)
	expectWords(t, outside, false, onInside...)
	expectWords(t, strings.Join(pages, ""), true, "12 deep (through),", "9 deep,")
}

// placesOf returns where a text stands on the page that has a title.
func placesOf(t *testing.T, document paper.Document, title string) map[string]geom.Vec2 {
	t.Helper()
	for page, err := range document {
		places, found := map[string]geom.Vec2{}, false
		for _, l := range must(page, err).Layers {
			for _, text := range l.Texts {
				places[text.Value], found = text.At, found || strings.Contains(text.Value, title)
			}
		}
		if found {
			return places
		}
	}
	t.Fatalf("no page has %q", title)
	return nil
}

func TestFarSideIsShownTurnedOver(t *testing.T) {
	document := wupgeom.Document(t.Context(), decode(t, windowWall), nil)
	near, far := placesOf(t, document, "(PLI1)"), placesOf(t, document, "(PLA1)")
	if near["3200"].X <= near["444"].X || far["3200"].X >= far["2666"].X {
		t.Errorf("the end is at %v on the near side and %v on the far one", near["3200"], far["3200"])
	}
}

func TestOnlyTimbersThatAreMadeAlikeShareANumber(t *testing.T) {
	stud := func(x int, work string) string { return fmt.Sprintf("QS 2000,60,100,%d,0,0,Stud,0;%s", x, work) }
	text := header + stud(0, "") + stud(200, "BOY 500,50,20,60;") + stud(400, "") + stud(600, "BOY 500,50,20,60;") + stud(800, "BOY 501,50,20,60;")
	texts := papercheck.Texts(t, wupgeom.Document(t.Context(), decode(t, text), nil))
	for _, row := range []string{"\n1\n2\nstud\n", "\n2\n2\nstud\n", "\n3\n1\nstud\n", "\n5\nin all\n0.060\n"} {
		if !strings.Contains(texts, row) {
			t.Errorf("the list lacks %q: %q", row, texts)
		}
	}
}

func TestLongWallKeepsEveryStudAndNail(t *testing.T) {
	const studs, pitch = 41, 625
	text := fmt.Sprintf("VERSION 3.4;ELM %[1]d,2400,112;UG %[1]d,60,100,0,0,0,Sole,0;", studs*pitch)
	var figures []string
	for i := range studs {
		text += fmt.Sprintf("QS 2340,60,100,%d,60,0,Stud,0;", i*pitch)
		figures = append(figures, fmt.Sprint(i*pitch))
	}
	text += fmt.Sprintf("PLA1 %d,2400,12,0,0,30,Sheet,-12;NR 50,30,25050,30,100,1;", studs*pitch)
	expectWords(t, strings.Join(printed(t, text, nil), ""), true, append(figures, "stretch 4 of 4", "251")...)
}

func TestSawCutAndSlopingEndHaveTheirFigures(t *testing.T) {
	// A cut at 45 degrees crosses the 60 mm plate from 900 to 960, and the stud's end rises 30 in 60.
	pages := printed(t, header+plate+"SG 900,0,100,45,90,100,2,1;BT4 1030,60,100,60,60,0,60,0,1060,60,1090,0,Gable;", nil)
	expectWords(t, strings.Join(pages, ""), true, "900", "960", "26.6° off square", "1030")
}

func TestSmallShapedPanelIsEnlargedAndHasItsCorners(t *testing.T) {
	const triangle = "PLI2 300,200,12,500,700,70,Gusset,112;PP 500,700,12,0,0,0;PP 800,700,12,0,0,0;PP 500,900,12,0,0,0;PP 500,700,12,0,0,0;"
	pages := printed(t, windowWall+triangle, nil)
	expectWords(t, pageWith(t, pages, "(PLI2), seen from the inside, enlarged"), true, "500", "800", "700", "900")
	expectWords(t, pageWith(t, pages, "Shaped panels in PLI2"), true, "x 800, y 700", "x 500, y 900")
}

func FuzzDocument(f *testing.F) {
	for _, c := range meshCases {
		f.Add(strings.ReplaceAll(header+plate+c.text, ";", ";\n"))
	}
	f.Add(strings.ReplaceAll(windowWall, ";", ";\n"))
	f.Fuzz(func(t *testing.T, text string) {
		element, err := wup.Decode(strings.NewReader(text), nil)
		if err != nil {
			return
		}
		for page, err := range wupgeom.Document(t.Context(), element, &paper.Options{Limits: fabkit.Limits{Items: 20_000}}) {
			if err != nil {
				return
			}
			if _, err := page.Plot(nil); err != nil {
				t.Fatal(err)
			}
		}
	})
}

func TestDocumentOnEveryPaper(t *testing.T) {
	for _, size := range []paper.Paper{paper.A4, paper.A3, paper.Letter, paper.Tabloid} {
		pages := printed(t, windowWall, &paper.Options{Paper: size, Units: paper.Inches})
		expectWords(t, pages[0], true, `157 15/32"`) // the diagonal
	}
	for _, element := range guarded(t) {
		papercheck.Document(t, wupgeom.Document(t.Context(), element, nil))
	}
}

func TestCorpusDocuments(t *testing.T) {
	t.Parallel()
	for _, file := range testkit.Corpus(t, "wup") {
		element := must(wup.Decode(bytes.NewReader(testkit.ReadFile(t, file.Path)), nil))
		for _, units := range []paper.Units{paper.Millimetres, paper.Inches} {
			opts := &paper.Options{Units: units, OnFinding: func(f fabkit.Finding) {
				if f.Code == wupgeom.CodeLeftOut {
					t.Errorf("%s: %v", file.Name, f)
				}
			}}
			papercheck.Document(t, wupgeom.Document(t.Context(), element, opts))
		}
	}
}

func TestDocumentFails(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := papercheck.Bytes(wupgeom.Document(ended, decode(t, windowWall), nil)); !errors.Is(err, context.Canceled) {
		t.Errorf("after its context: %v", err)
	}
	small := &paper.Options{Limits: fabkit.Limits{Items: 50}}
	if _, err := papercheck.Bytes(wupgeom.Document(t.Context(), decode(t, windowWall), small)); !errors.Is(err, fabkit.ErrLimit) {
		t.Errorf("beyond its limits: %v", err)
	}
	if _, err := papercheck.Bytes(wupgeom.Document(t.Context(), nil, nil)); err == nil {
		t.Error("nil gives a document")
	}
}

func guardedWithNails(t *testing.T) []*wup.Element {
	return append(guarded(t), decode(t, header+plate+sheet+"NR 50,30,950,30,400,1;NR 50,90,950,90,400,1;NBR 9,9,2;MPL 0,0,9,9,121,2;"))
}

func TestDocumentUsesOrReportsEveryField(t *testing.T) {
	t.Parallel()
	reasons := noBearing(map[string]string{
		"it is the way in which steps are written": "Plane.End Plane.Form Unit.End Unit.Name",
		"the step is reported as left out":         "Program.Arguments Program.Name",
		"a label lies on its face":                 "Label.Z",
	})
	for field := range strings.FieldsSeq(`Header.Address Header.Author Header.Building Header.Comment Header.Customer Header.Drawing
		Header.Order Header.OrderNumber Header.Place Header.Project Header.Sequence Header.Stack Size.Height Size.Length Size.Thickness`) {
		delete(reasons, field) // the title block has them
	}
	testkit.Guard[wup.Element]{
		Models: guardedWithNails(t),
		Output: func(element *wup.Element, opts *fabkit.Options) ([]byte, error) {
			return papercheck.Bytes(wupgeom.Document(t.Context(), element, &paper.Options{OnFinding: opts.OnFinding}))
		},
		Values:    guardValues,
		NoBearing: reasons,
	}.Run(t)
}

func TestDrawingTellsTheFacesApart(t *testing.T) {
	const inside, outside = "PLI1 1000,2000,15,0,0,30,A,100;", "PLA1 1000,2000,15,0,0,30,B,-15;"
	for _, work := range []string{"PAF;MP 500,500,34,15,211;", "NR 50,30,950,30,100,1;", "BOZ 500,500,20,15;"} {
		for text, boxes := range map[string]int{inside + work + outside: 0, inside + outside + work: 1} {
			d := must(wupgeom.Drawing(decode(t, header+plate+text), nil))
			expect(t, text, len(d.Layer("FAR_SIDE", drawing.Style{}).Shapes), boxes)
		}
	}
}

func TestDrawingUsesOrReportsEveryField(t *testing.T) {
	reasons := noBearing(map[string]string{
		"it is the way in which steps are written": "Plane.End Plane.Form Unit.End Unit.Name",
		"the step is reported as left out": `Birdsmouth.Face Birdsmouth.Reference Birdsmouth.Text Program.Arguments Program.Name
			SawCut.Angles SawCut.Blade SawCut.Depth SawCut.Face SawCut.Rotation SawCut.Slope SawCut.Tilt SawCut.Z`,
		"a label lies on its face": "Label.Z",
		"it is no shape; the document has it": `Label.Code MarkLine.Code Member.Name Module.Name NailRow.RX NailRow.RY NailRow.RZ
			Panel.Name Path.Clearing Path.Tool`,
		"it runs along the line of sight": "Module.Z",
	})
	for field := range strings.FieldsSeq("Header.Drawing Header.Order Size.Height Size.Length Size.Thickness") {
		delete(reasons, field)
	}
	testkit.Guard[wup.Element]{
		Models: guardedWithNails(t),
		Output: func(element *wup.Element, opts *fabkit.Options) ([]byte, error) {
			d, err := wupgeom.Drawing(element, opts)
			if err != nil {
				return nil, err
			}
			var out bytes.Buffer
			err = drawing.EncodeDXF(&out, d, opts)
			return out.Bytes(), err
		},
		Values:    guardValues,
		NoBearing: reasons,
	}.Run(t)
}
