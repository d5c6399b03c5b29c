package sheet_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/internal/testkit/papercheck"
)

func compose(t *testing.T, opts *sheet.Options, fill func(*sheet.Writer)) sheet.Document {
	return sheet.Compose(t.Context(), opts, func(w *sheet.Writer) error {
		w.Start("Part")
		fill(w)
		return nil
	})
}

func plate(size geom.Vec2, holes ...geom.Vec2) *sheet.View {
	v := &sheet.View{Title: "Front"}
	v.Layer(sheet.Look{Tint: true, Legend: "plate"}).AddBox(geom.Box2{Max: size})
	for _, hole := range holes {
		v.Layer(sheet.Look{}).AddCircle(hole, 9)
	}
	v.Running(drawing.Below, "holes", geom.Vec2{}, holes...)
	v.Running(drawing.Left, "", geom.Vec2{}, holes...)
	v.Chain(drawing.Above, "", geom.Vec2{}, size)
	return v
}

func TestLengths(t *testing.T) {
	for _, c := range []struct {
		mm             float64
		metric, inches string
	}{{0, "0", `0"`}, {-0.01, "0", `0"`}, {25.4, "25.4", `1"`}, {20.6375, "20.6", `13/16"`}, {-311.15, "-311.2", `-12 1/4"`}, {50.7, "50.7", `2"`}, {1000, "1000", `39 3/8"`}} {
		for units, want := range map[sheet.Units]string{sheet.Millimetres: c.metric, sheet.Inches: c.inches} {
			papercheck.Texts(t, compose(t, &sheet.Options{Units: units}, func(w *sheet.Writer) {
				if got := w.Length(c.mm); got != want {
					t.Errorf("%g mm is shown as %s, not %s", c.mm, got, want)
				}
			}))
		}
	}
}

func TestOrdinatesNeedNoOriginInSight(t *testing.T) {
	for fromBehind, want := range map[bool]string{false: "\n-7300\n", true: "\n7300\n"} {
		v := &sheet.View{FromBehind: fromBehind}
		v.Layer(sheet.Look{}).AddBox(geom.Box2{Min: geom.Vec2{X: -7400}, Max: geom.Vec2{X: -7200, Y: 50}})
		v.Ordinates(drawing.Below, "", geom.Vec2{X: -7300})
		texts := papercheck.Texts(t, compose(t, nil, func(w *sheet.Writer) { w.AddViews(v) }))
		if !strings.Contains(texts, want) || !strings.Contains(texts, "\nScale: 1:1\n") {
			t.Errorf("from behind %v: %s", fromBehind, texts)
		}
	}
}

func TestStatedScaleIsTrue(t *testing.T) {
	document := compose(t, nil, func(w *sheet.Writer) { w.AddViews(plate(geom.Vec2{X: 2300, Y: 900})) })
	if texts := papercheck.Texts(t, document); !strings.Contains(texts, "\nScale: 1:10\n") {
		t.Fatalf("2300 mm on A4 is not 1:10: %s", texts)
	}
	for page := range document {
		size := page.Layers[0].Shapes[0].Path.Bounds().Size() // tints lie lowest
		if size.Distance(geom.Vec2{X: 230, Y: 90}) > 1e-9 {
			t.Errorf("the plate is drawn %v", size)
		}
	}
}

func TestFiguresDoNotSqueezeABeamToALine(t *testing.T) {
	// The more rows the faces have, the less height they leave, until the faces part.
	for rows := range 20 {
		texts := papercheck.Texts(t, compose(t, nil, func(w *sheet.Writer) {
			var faces []*sheet.View
			for face := range 3 {
				v := plate(geom.Vec2{X: 12000, Y: 300}, geom.Vec2{X: 50, Y: 150}, geom.Vec2{X: 11950, Y: 150})
				for range (rows + face) / 3 {
					v.Chain(drawing.Below, "", geom.Vec2{}, geom.Vec2{X: 12000})
				}
				v.Break, v.Share = true, geom.Vec2{X: 0.7}
				faces = append(faces, v)
			}
			w.AddViews(faces...)
		}))
		if strings.Contains(texts, "1:75\n") || strings.Contains(texts, "1:100\n") {
			t.Errorf("with %d rows: %q", rows, texts)
		}
	}
}

func TestATagLeavesAShortLineInSight(t *testing.T) {
	for height, angle := range map[float64]float64{20: 0, 100: 90} {
		v := plate(geom.Vec2{X: 200, Y: height})
		v.Tag(geom.Vec2{X: 100, Y: height / 2}, geom.Vec2{Y: 1}, "B1 down 45° R10")
		var angles []float64
		for page := range compose(t, nil, func(w *sheet.Writer) { w.AddViews(v) }) {
			for _, layer := range page.Layers {
				for _, text := range layer.Texts {
					if strings.HasPrefix(text.Value, "B1") {
						angles = append(angles, text.Angle)
					}
				}
			}
		}
		if !slices.Equal(angles, []float64{angle}) {
			t.Errorf("on a line of %g mm the tag stands at %v", height, angles)
		}
	}
}

func TestBreaksEnlargeASlenderPartAndKeepItsFigures(t *testing.T) {
	for broken, scale := range map[bool]string{false: "1:50", true: "1:10"} {
		texts := papercheck.Texts(t, compose(t, nil, func(w *sheet.Writer) {
			v := plate(geom.Vec2{X: 12000, Y: 300}, geom.Vec2{X: 50, Y: 150}, geom.Vec2{X: 6000, Y: 150}, geom.Vec2{X: 11950, Y: 150})
			v.Break = broken
			w.AddViews(v)
		}))
		for _, want := range []string{"Scale: " + scale, "12000", "11950", "6000"} {
			if !strings.Contains(texts, "\n"+want+"\n") {
				t.Errorf("broken %v: %q is missing from %q", broken, want, texts)
			}
		}
	}
}

// However crowded the views are, each figure and label is on some page, and no text covers another.
func TestNothingIsLostOrCovered(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, paper := range []sheet.Paper{sheet.A4, sheet.A3, sheet.Letter, sheet.Tabloid} {
		var wanted []string
		crowded := false
		opts := &sheet.Options{Paper: paper, OnFinding: func(f fabkit.Finding) { crowded = crowded || f.Code == sheet.CodeCrowded }}
		pages := papercheck.Document(t, compose(t, opts, func(w *sheet.Writer) {
			for _, count := range []int{1, 2, 5, 9, 20, 45, 90, 300} {
				size := geom.Vec2{X: math.Round(math.Pow(10, 2+2*random.Float64())), Y: math.Round(math.Pow(10, 1+2.5*random.Float64()))}
				var views []*sheet.View
				for range 1 + random.IntN(4) {
					var holes []geom.Vec2
					for range count {
						holes = append(holes, geom.Vec2{X: math.Round(random.Float64() * size.X), Y: math.Round(random.Float64() * size.Y)})
					}
					v := plate(size, holes...)
					v.Break, v.Share = true, geom.Vec2{X: random.Float64(), Y: random.Float64()}
					v.Chain(drawing.Right, "", holes...)
					v.Chain(drawing.Above, "a chain", holes...)
					for i, hole := range holes {
						name := fmt.Sprint("L", len(wanted))
						[]func(){func() { v.Label(hole, name) }, func() { v.Tag(hole, hole, name) }, func() { v.Beside(hole, hole, name) }}[i%3]()
						wanted = append(wanted, name, fmt.Sprint(hole.X), fmt.Sprint(hole.Y))
					}
					views = append(views, v)
				}
				w.AddViews(views...)
			}
		}))
		words := strings.ReplaceAll(strings.Join(pages, ""), ";", "")
		for _, want := range wanted {
			if !strings.Contains(words, " "+want+" ") {
				t.Errorf("%s: %s is on no page", paper, want)
			}
		}
		if !crowded {
			t.Errorf("%s: 300 holes give no finding", paper)
		}
	}
}

func TestTablesFlowOverPages(t *testing.T) {
	long := strings.Repeat("word ", 3000) + strings.Repeat("W", 400)
	pages := papercheck.Document(t, sheet.Compose(t.Context(), nil, func(w *sheet.Writer) error {
		w.Start(long[:400], drawing.Field{Label: "Remark", Value: long}, drawing.Field{Label: "Grade", Value: "S355"})
		table := &sheet.Table{Title: "List", Columns: []sheet.Column{{Title: "Mark"}, {Title: "Unused"}, {Title: "Shape", Sketches: true}}}
		for i := range 100 {
			table.Rows = append(table.Rows, sheet.Row{Cells: []string{fmt.Sprint("R", i)}, Sketch: func(v *sheet.View) {
				v.Layer(sheet.Look{}).AddLine(geom.Vec2{Y: 100}, geom.Vec2{}, geom.Vec2{X: 500})
				v.Beside(geom.Vec2{Y: 50}, geom.Vec2{X: -1}, "100")
			}})
		}
		w.AddTable(table)
		return nil
	}))
	all := strings.Join(pages, "")
	for i := range 100 {
		if strings.Count(all, fmt.Sprintf(" R%d ", i)) != 1 {
			t.Errorf("row %d is not there once", i)
		}
	}
	if strings.Count(all, "word") < 3000 || strings.Count(all, "W") != 400 || strings.Contains(all, "Unused") {
		t.Error("the remark is not whole, or the empty column is shown")
	}
	for i, page := range pages {
		if !strings.Contains(page, fmt.Sprintf(" Page %d of %d ", i+1, len(pages))) || !strings.Contains(page, "S355") {
			t.Errorf("page %d lacks its number or title block", i+1)
		}
	}
}

func TestNoLineEndsWithinAFraction(t *testing.T) {
	for indent := range 12 {
		texts := papercheck.Texts(t, compose(t, nil, func(w *sheet.Writer) {
			w.AddFields("", drawing.Field{Value: strings.Repeat("x", indent) + strings.Repeat(` 3 1/16"`, 30)})
		}))
		if strings.Count(texts, `3 1/16"`) != 30 {
			t.Fatal(texts)
		}
	}
}

func TestLongTitleIsWholeInTheTitleBlock(t *testing.T) {
	title := strings.Repeat("HOUSE-2-01-T-07+", 3) + "LAST"
	texts := papercheck.Texts(t, sheet.Compose(t.Context(), nil, func(w *sheet.Writer) error {
		w.Start(title)
		return nil
	}))
	if !strings.Contains(strings.ReplaceAll(texts, "\n", ""), title) || strings.Contains(texts, "Further data") {
		t.Error(texts)
	}
}

func TestTableGoesOnToTheRightOfItsStart(t *testing.T) {
	document := compose(t, nil, func(w *sheet.Writer) {
		view := plate(geom.Vec2{X: 1000, Y: 200})
		view.Share.X = 0.88 // leaves one column beside it, and room below
		w.AddViews(view)
		w.AddFields("T", slices.Repeat([]drawing.Field{{Value: "row"}}, 300)...)
	})
	for page := range document {
		left := 0.0
		for _, text := range page.Layers[len(page.Layers)-1].Texts {
			if text.Value != "row" {
				continue
			}
			if text.At.X < left {
				t.Fatalf("a row at %v follows one at x %g", text.At, left)
			}
			left = text.At.X
		}
	}
}

func TestErrorsEndADocument(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	manyRows := func(w *sheet.Writer) {
		w.AddFields("", drawing.Field{Value: strings.Repeat("x\n", 100)})
	}
	for name, c := range map[string]struct {
		document sheet.Document
		cause    error
	}{
		"paper":    {compose(t, &sheet.Options{Paper: "a0"}, manyRows), nil},
		"NaN":      {compose(t, nil, func(w *sheet.Writer) { w.AddViews(plate(geom.Vec2{X: math.NaN()})) }), nil},
		"no Start": {sheet.Compose(t.Context(), nil, func(w *sheet.Writer) error { manyRows(w); return nil }), nil},
		"limit":    {compose(t, &sheet.Options{Limits: fabkit.Limits{Items: 10}}, manyRows), fabkit.ErrLimit},
		"context":  {sheet.Compose(cancelled, nil, func(*sheet.Writer) error { return nil }), context.Canceled},
	} {
		if _, err := papercheck.Bytes(c.document); err == nil || c.cause != nil && !errors.Is(err, c.cause) {
			t.Errorf("%s: the error is %v", name, err)
		}
	}
}
