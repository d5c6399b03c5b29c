package sawgeom_test

import (
	"os"
	"strings"
	"testing"
	"time"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/internal/testkit/papercheck"
	"github.com/fabkit/fabkit/sawnc"
	"github.com/fabkit/fabkit/sawnc/sawgeom"
)

// fullList has a part with every kind of work.
func fullList() *sawnc.File {
	p := sawnc.NewPart("Oak", 19*mm, 820*mm, 520*mm, 10)
	p.FinishedA, p.FinishedB, p.Steps = 800*mm, 500*mm, sawnc.NewSteps()
	p.Steps.Drilling.Step = sawnc.StepRaw
	p.Edging = &sawnc.Edging{Front: "ABS2"}
	cut := sawnc.CornerCut{A: 50 * mm, B: 40 * mm}
	p.CornerCuts, p.Mitres = &sawnc.CornerCuts{FrontLeft: cut, RearLeft: cut, RearRight: cut, FrontRight: cut}, &sawnc.Mitres{Rear: 45}
	p.Windows = []sawnc.Window{{StartA: 100 * mm, StartB: 60 * mm, A: 300 * mm, B: 200 * mm}}
	p.Grooves = []sawnc.Groove{{Series: sawnc.Series{Side: sawnc.Top, Position: 410 * mm, Pitch: 20 * mm, Count: 2}, Width: 4 * mm, Depth: 8 * mm, Start: 110 * mm, Length: 450 * mm}}
	p.Millings = []sawnc.Milling{{Series: sawnc.Series{Along: sawnc.AlongB, Position: 700 * mm, Pitch: 20 * mm, Count: 2}, Depth: 3 * mm}}
	p.Surfaces = []sawnc.Surface{{Side: sawnc.Top, Material: "Walnut", Thickness: 600}, {Side: sawnc.Bottom, Material: "Paper", Thickness: 200}}
	p.Drilling = &sawnc.Drilling{Name: "HINGE7"}
	p.Texts, p.Unknown = []sawnc.Text{{Use: sawnc.TextCustomer, Text: "handle with care"}}, []sawnc.Unknown{{Text: "F 09"}}
	list := sawnc.NewPartList("job", sawnc.Millimetres, time.Date(2026, 3, 2, 0, 0, 0, 0, time.UTC))
	list.Parts = []sawnc.Part{*p}
	return list
}

func TestDocumentGivesAllWorkItsFigures(t *testing.T) {
	words := strings.Join(papercheck.Document(t, sawgeom.Document(t.Context(), sawnc.NewJob(fullList()), nil)), "")
	// The window ends at 100+300 and 60+200, the grooves at 110+450, and the second lies at 410+20.
	for _, want := range []string{"400", "260", "560", "430", "720", "ABS2", "+45°", "Walnut, 0.6 thick", "HINGE7,", "450 long", "cut 820 x 520"} {
		if !strings.Contains(words, " "+want+" ") {
			t.Errorf("%q is missing from %s", want, words)
		}
	}
}

func TestSampleOnEveryPaper(t *testing.T) {
	job, err := sawnc.OpenJob(os.DirFS("../../examples/samples"), "kitchen.stk", nil)
	must(t, err)
	for _, paper := range []sheet.Paper{sheet.A4, sheet.A3, sheet.Letter, sheet.Tabloid} {
		pages := papercheck.Document(t, sawgeom.Document(t.Context(), job, &sheet.Options{Paper: paper, Units: sheet.Inches}))
		if !strings.Contains(pages[0], ` 28 11/32" `) { // 720 mm
			t.Errorf("%s: the list is not in inches: %s", paper, pages[0])
		}
	}
}

func TestGrainArrowTurnsWithThePart(t *testing.T) {
	for turned, upright := range map[bool]bool{false: false, true: true} {
		p := sawnc.NewPart("Oak", 19*mm, 600*mm, 600*mm, 1)
		p.OnlyTurned = turned
		size := drawPart(t, sawnc.Millimetres, p).Layer("GRAIN", drawing.Style{}).Shapes[0].Path.Bounds().Size()
		if (size.Y > size.X) != upright {
			t.Errorf("only turned %v: the arrow takes %v", turned, size)
		}
	}
}

func TestDocumentIgnoresNoField(t *testing.T) {
	noBearing := map[string]string{}
	for reason, fields := range map[string]string{
		"is about the file, not the parts": "File.Header File.Status File.DatabaseUse File.Unknown File.Order File.Path List.Assembly List.Optimised List.Protected Part.Order Unknown.Text",
		"belongs to another kind of file":  "File.Boards File.Edges File.Packings File.Strappings File.StrappingRules File.ProtectionBoards",
		"steers the optimiser": "Part.QuantityOptimised Part.Group Part.InStrip Part.Manual Part.QuantityShortfall Part.MultiplierA Part.MultiplierB " +
			"Part.ThirdPhase Part.ThirdPhaseWaste Part.FrontPattern Part.EdgeCombining Surface.Optimise",
		"is a key for programs":              "Part.ExternalLine Part.SourceList Part.ID Part.DatabaseKey Part.StockID Part.UsageID Part.RemainderID Window.Index Series.Index Text.Index",
		"steers the stacker or the printers": "Part.Stacking Part.Tags Part.Labels Part.PrintLabel Part.PrintTag",
		"is not in use, says the spec":       "Edging.GrooveProgram Edging.WindowProgram",
	} {
		for field := range strings.FieldsSeq(fields) {
			noBearing[field] = reason
		}
	}
	for _, record := range strings.Fields("List Part Edging Window Groove Milling CornerCuts Mitres Steps Surface Drilling") {
		noBearing[record+".Line"] = "is the place in the file, and columns that the spec does not have"
	}
	testkit.Guard[sawnc.File]{
		Models: []*sawnc.File{fullList()},
		Output: func(list *sawnc.File, opts *fabkit.Options) ([]byte, error) {
			return papercheck.Bytes(sawgeom.Document(t.Context(), sawnc.NewJob(list), &sheet.Options{OnFinding: opts.OnFinding}))
		},
		NoBearing: noBearing,
	}.Run(t)
}
