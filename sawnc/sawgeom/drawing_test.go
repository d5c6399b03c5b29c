package sawgeom_test

import (
	"bytes"
	"errors"
	"io"
	"math"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/internal/testkit/papercheck"
	"github.com/fabkit/fabkit/sawnc"
	"github.com/fabkit/fabkit/sawnc/sawgeom"
)

const mm = sawnc.Millimetre

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func drawPart(t *testing.T, units sawnc.Units, p *sawnc.Part) *drawing.Drawing {
	t.Helper()
	d, err := sawgeom.PartDrawing(sawnc.NewJob(sawnc.NewPartList("x", units, time.Time{})), p, nil)
	must(t, err)
	return d
}

// expect compares the bounds of a layer's shapes, each as left, front, right, rear.
func expect(t *testing.T, d *drawing.Drawing, layer string, want ...[4]float64) {
	t.Helper()
	var got [][4]float64
	for _, s := range d.Layer(layer, drawing.Style{}).Shapes {
		b := s.Path.Bounds()
		got = append(got, [4]float64{b.Min.X, b.Min.Y, b.Max.X, b.Max.Y})
	}
	near := func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }
	if !slices.EqualFunc(got, want, func(a, b [4]float64) bool { return slices.EqualFunc(a[:], b[:], near) }) {
		t.Errorf("%s: got %v, want %v", layer, got, want)
	}
}

func TestWorkIsMeasuredFromTheRearLeft(t *testing.T) {
	p := sawnc.NewPart("MDF", 20*mm, 1000*mm, 600*mm, 1)
	p.Edging = &sawnc.Edging{Front: "F", Left: "L"}
	p.CornerCuts = &sawnc.CornerCuts{FrontRight: sawnc.CornerCut{A: 200 * mm, B: 100 * mm}}
	p.Mitres = &sawnc.Mitres{Rear: -45}
	p.Windows = []sawnc.Window{{StartA: 100 * mm, StartB: 50 * mm, A: 300 * mm, B: 200 * mm}}
	p.Grooves = []sawnc.Groove{
		{Series: sawnc.Series{Side: sawnc.Top, Position: 10 * mm, Count: 1}, Width: 4 * mm, Start: 30 * mm},
		{Series: sawnc.Series{Along: sawnc.AlongB, Position: 500 * mm, Pitch: 100 * mm, Count: 2}, Width: 8 * mm, Start: 40 * mm, Length: 60 * mm},
	}
	p.Millings = []sawnc.Milling{{Series: sawnc.Series{Along: sawnc.AlongB, Side: sawnc.Top, Position: 70 * mm, Count: 1}}}
	d := drawPart(t, sawnc.Millimetres, p)
	expect(t, d, "OUTLINE", [4]float64{0, 0, 1000, 600})
	expect(t, d, "CUT_SIZE")
	expect(t, d, "EDGES", [4]float64{0, 0, 800, 0}, [4]float64{0, 0, 0, 600})
	expect(t, d, "MITRES", [4]float64{0, 580, 1000, 580})
	expect(t, d, "WINDOWS", [4]float64{100, 350, 400, 550})
	expect(t, d, "GROOVES_TOP", [4]float64{30, 586, 1000, 590})
	expect(t, d, "GROOVES_BOTTOM", [4]float64{500, 500, 508, 560}, [4]float64{600, 500, 608, 560})
	expect(t, d, "MILLINGS_TOP", [4]float64{70, 0, 70, 600})
	if area := d.Layer("OUTLINE", drawing.Style{}).Shapes[0].Path.Area(); area != 1000*600-200*100/2 {
		t.Errorf("the outline's area is %g", area)
	}
}

func TestWorkAtTheRawStepIsMeasuredOnTheCutSize(t *testing.T) {
	p := sawnc.NewPart("MDF", 20*mm, 1020*mm, 620*mm, 1)
	p.FinishedA, p.FinishedB, p.Steps = 1000*mm, 600*mm, sawnc.NewSteps()
	p.Steps.Windows.Step, p.Steps.Mitres.Step = sawnc.StepRaw, sawnc.StepRaw
	p.Windows = []sawnc.Window{{StartA: 100 * mm, StartB: 100 * mm, A: 10 * mm, B: 10 * mm}}
	p.CornerCuts = &sawnc.CornerCuts{RearLeft: sawnc.CornerCut{A: 100 * mm, B: 100 * mm}}
	d := drawPart(t, sawnc.Millimetres, p)
	expect(t, d, "CUT_SIZE", [4]float64{-10, -10, 1010, 610})
	expect(t, d, "WINDOWS", [4]float64{90, 500, 100, 510})
	if area := d.Layer("OUTLINE", drawing.Style{}).Shapes[0].Path.Area(); math.Abs(area-(1000*600-80*80/2)) > 1e-6 {
		t.Errorf("the outline's area is %g", area)
	}
}

func TestInchesAreDrawnInMillimetresAndLabelledInInches(t *testing.T) {
	d := drawPart(t, sawnc.FractionalInches, sawnc.NewPart("Ply", 3*sawnc.Inch/4, 21*sawnc.Inch/2, 2*sawnc.Inch, 1))
	expect(t, d, "OUTLINE", [4]float64{0, 0, 266.7, 50.8})
	if got := d.Layer("DIMENSIONS", drawing.Style{}).Dimensions[0].Text; got != "10 1/2" {
		t.Errorf("got %q", got)
	}
}

func TestLabelTooLongForItsEdgeBecomesANote(t *testing.T) {
	p := sawnc.NewPart("MDF", 20*mm, 1000*mm, 30*mm, 1)
	p.Edging = &sawnc.Edging{Front: "Maple veneer", Left: "Maple veneer"}
	var texts []string
	for _, text := range drawPart(t, sawnc.Millimetres, p).Layer("NOTES", drawing.Style{}).Texts {
		texts = append(texts, text.Value)
	}
	if want := []string{"Maple veneer", "#0", "1 x MDF, 20 thick, grain along A, if any", "left: Maple veneer"}; !slices.Equal(texts, want) {
		t.Errorf("got %q", texts)
	}
}

func TestSheetPassesOutsideCheckers(t *testing.T) {
	job, err := sawnc.OpenJob(os.DirFS("../../examples/samples"), "kitchen.stk", nil)
	must(t, err)
	job.List().Parts[0].Description = "</text><a>&%%c"
	d, err := sawgeom.Drawing(job, nil)
	must(t, err)
	var boxes []geom.Box2
	for _, s := range d.Layer("OUTLINE", drawing.Style{}).Shapes {
		if slices.ContainsFunc(boxes, s.Path.Bounds().Overlaps) {
			t.Error("two parts overlap")
		}
		boxes = append(boxes, s.Path.Bounds())
	}
	var svg, dxf bytes.Buffer
	must(t, errors.Join(drawing.EncodeSVG(&svg, d, nil), drawing.EncodeDXF(&dxf, d, nil)))
	if len(boxes) != 5 || !strings.Contains(svg.String(), "Oak 3 (3 mm)") || strings.Contains(svg.String(), "<a>") {
		t.Errorf("%d outlines, or the text is wrong", len(boxes))
	}
	testkit.CheckSVG(t, svg.Bytes())
	testkit.CheckDXF(t, dxf.Bytes())
}

func TestRefusals(t *testing.T) {
	p := sawnc.NewPart("MDF", 20*mm, 1000*mm, 600*mm, 1)
	p.Grooves = []sawnc.Groove{{Series: sawnc.Series{Count: 99_999_999}}}
	empty := sawnc.NewJob(nil)
	if _, err := sawgeom.PartDrawing(empty, p, nil); !errors.Is(err, fabkit.ErrLimit) {
		t.Errorf("got %v", err)
	}
	for _, job := range []*sawnc.Job{nil, new(sawnc.Job), empty} {
		if _, err := sawgeom.Drawing(job, nil); err == nil {
			t.Error("nothing was drawn without an error")
		}
	}
}

func FuzzDrawing(f *testing.F) {
	f.Add(testkit.Sample(f, "kitchen.stk"))
	f.Add([]byte("F 01 0001 0000 0 000002 000000 MDF                  00019000 00000000 00600000\nF 87 00000100 00000100\nF 88 090 -45\nF 90 1 0 0 1 1 2 1 1"))
	f.Fuzz(func(t *testing.T, data []byte) {
		list, err := sawnc.Decode(bytes.NewReader(data), nil)
		if err != nil {
			return
		}
		_, err = papercheck.Bytes(sawgeom.Document(t.Context(), sawnc.NewJob(list), &sheet.Options{Limits: fabkit.Limits{Items: 2000}}))
		if err != nil && len(list.Parts) > 0 && !errors.Is(err, fabkit.ErrLimit) {
			t.Fatal(err)
		}
		d, err := sawgeom.Drawing(sawnc.NewJob(list), &sawgeom.Options{Limits: fabkit.Limits{Items: 2000}})
		if err == nil {
			must(t, errors.Join(drawing.EncodeSVG(io.Discard, d, nil), drawing.EncodeDXF(io.Discard, d, nil)))
		} else if len(list.Parts) > 0 && !errors.Is(err, fabkit.ErrLimit) {
			t.Fatal(err)
		}
	})
}
