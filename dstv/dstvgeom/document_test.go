package dstvgeom_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/dstv/dstvgeom"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/internal/dstvtest"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/internal/testkit/papercheck"
)

// checkHolePositions fails unless the PDF has the X and Q of each hole. It returns the number of pages.
func checkHolePositions(t *testing.T, p *dstv.Part) int {
	t.Helper()
	pages := papercheck.Document(t, dstvgeom.Document(t.Context(), p, nil))
	words := strings.ReplaceAll(strings.Join(pages, ""), ";", "")
	for _, h := range p.Holes {
		for _, figure := range []float64{h.X, h.Q} {
			if !strings.Contains(words, " "+sheet.Number(figure, 3)+" ") {
				t.Errorf("%g of the hole at %g, %g is missing", figure, h.X, h.Q)
			}
		}
	}
	return len(pages)
}

func TestCorpusDocuments(t *testing.T) {
	byPages := map[int]int{}
	for _, p := range corpus(t) {
		t.Run(p.name, func(t *testing.T) { byPages[checkHolePositions(t, p.Part)]++ })
	}
	t.Logf("parts by their number of pages: %v", byPages)
}

func TestCorpusPlateWeights(t *testing.T) {
	weight := regexp.MustCompile(`Weight each(, unmachined)?: (\S+) kg`)
	count, worst := 0, 0.0
	for _, p := range corpus(t) {
		if p.Header.ProfileCode != dstv.ProfilePlate {
			continue
		}
		field := weight.FindStringSubmatch(papercheck.Texts(t, dstvgeom.Document(t.Context(), p.Part, nil)))
		stated := must(strconv.ParseFloat(field[2], 64))
		solid := must(dstvgeom.Mass(p.Part, nil))
		off := math.Abs(stated/solid - 1)
		if off > 0.05 || off > 0.01 && field[1] == "" {
			t.Errorf("%s: the document says %g kg, and the solid weighs %g", p.name, stated, solid)
		}
		count, worst = count+1, max(worst, off)
	}
	t.Logf("%d plates, at worst %.1f%% off", count, 100*worst)
}

func TestDocumentSaysHowToMakeThePart(t *testing.T) {
	const coped = "AK; v 0u 0 0; 1000 0 0; 1000 165 0; 930 165 -10; 920 165t -10; 920 175 0; 920 200 0; 0 200 0; 0 0 0"
	bevelled := func(bevels string) string { return "AK; v 0u 0 0 " + bevels + "; 1000 0 0; 1000 200 0; 0 200 0; 0 0 0" }
	for name, c := range map[string]struct {
		part          *dstv.Part
		units         sheet.Units
		want, wantNot []string
	}{
		"gauges": {part: part(beam, "", "BO; v 100.25o 130.125 22; o 300s 20 18; u 400u 25 18"),
			want: []string{"100.25", "130.125", "top 69.88", "axis -30", "back", "1 × Ø22"}},
		"a cope, by its sharp corner": {part: part(beam, "", coped), want: []string{"920", "165", "R10"}, wantNot: []string{"930", "175"}},
		// 200 tan 15° is 53.59.
		"a mitre":     {part: part(sharpBeam, "15 0", ""), want: []string{"15°", "53.59", "Web mitres: 15° / 0°"}},
		"plain walls": {part: part(beam, "", ""), want: []string{"Not shown: top (o) is plain; bottom (u) is plain", "web 6, flange 10, R12"}},
		// The plate is 20 thick.
		"a bevel from the front": {part: part(plate, "", bevelled("30 3")), want: []string{"bevel 30°, front side", "root face 3", "Weight each, unmachined: 31.4 kg"}},
		"a bevel from the back":  {part: part(plate, "", bevelled("-30 16")), want: []string{"bevel 30°, back side", "root face 4"}},
		"a double bevel": {part: part(plate, "", bevelled("30 12 -40 7")),
			want: []string{"bevel 30°, front side, 8 deep", "bevel 40°, back side, 7 deep", "root face 5"}},
		"bends": {part: part(plate, "", "KA; 300 0 300 200 90 25; 600 0 640 200 -45"), want: []string{"B1 up 90° R25", "B2 down 45°", "640"}},
		"kinds of hole": {part: part(plate, "", "BO; v 100u 50g 16 12; v 300 50s 30 5 0 0 90; v 500 50 18 0l 40 0 90"),
			want: []string{"M16", "12 deep", "countersink 90°", "slot Ø18 × 58", "other centre Q+40"}},
		// (1000 × 200 - 50² π) × 20 mm³ weigh 30.17 kg.
		"weight and finish": {part: part(plate, "", "BO; v 500u 100 100; v 500 100 100; v 500 100 20; IN; VERZINKUNG : hot-dip"),
			want: []string{"Weight each: 30.2 kg", "Galvanising", "hot-dip"}},
		"inches": {part: part(plate, "", "BO; v 254u 38.1 22; v 508 38.1 25.4"), units: sheet.Inches,
			want: []string{`10"`, `1 1/2"`, `Ø7/8" [22 mm]`, `Ø1"`}},
	} {
		t.Run(name, func(t *testing.T) {
			texts := papercheck.Texts(t, dstvgeom.Document(t.Context(), c.part, &sheet.Options{Units: c.units}))
			for _, want := range append(c.want, "Page 1 of 1") {
				if !strings.Contains(texts, "\n"+want+"\n") {
					t.Errorf("%q is missing from %q", want, texts)
				}
			}
			for _, unwanted := range c.wantNot {
				if strings.Contains(texts, "\n"+unwanted+"\n") {
					t.Errorf("%q is among %q", unwanted, texts)
				}
			}
		})
	}
}

func TestDocumentGivesAPlatesFrontTheLargerScale(t *testing.T) {
	broad := part(plate, "", "AK; v 0u 0 0; 500 0 0; 500 300 0; 0 300 0; 0 0 0; BO; v 50u 50 14; h 400u 80 10 5")
	broad.Header.Length, broad.Header.Height = 500, 300
	// 500 mm and their figures fit into 70% of an A4 sheet at 1:4. Two views of 300 mm fit its height only at 1:7.5.
	texts := papercheck.Texts(t, dstvgeom.Document(t.Context(), broad, nil))
	if !regexp.MustCompile(`Front \(v\) +1:[34]\n`).MatchString(texts) || !strings.Contains(texts, "Back (h)") {
		t.Errorf("got %q", texts)
	}
}

func TestDocumentListsHolesTooManyToDimension(t *testing.T) {
	blocks := "BO"
	for i := range 300 {
		blocks += fmt.Sprintf("; v %.2fu %.2f 2", 10+3.21*float64(i), 20+float64(i*37%160)+0.05)
	}
	checkHolePositions(t, part(beam, "", blocks))
}

func TestDocumentEndsWithAnError(t *testing.T) {
	stopped, stop := context.WithCancel(t.Context())
	stop()
	if _, err := papercheck.Bytes(dstvgeom.Document(stopped, part(beam, "", ""), nil)); !errors.Is(err, context.Canceled) {
		t.Errorf("after the context has ended: %v", err)
	}
	if _, err := papercheck.Bytes(dstvgeom.Document(t.Context(), nil, nil)); err == nil {
		t.Error("a nil part gives no error")
	}
}

func TestDocumentGuard(t *testing.T) {
	noBearing := dstvtest.NoBearing(unseen)
	delete(noBearing, "Header.PaintArea")
	delete(noBearing, "Marking.Mode")
	testkit.Guard[dstv.Part]{
		Models: dstvtest.GuardModels(), Values: dstvtest.GuardValues, NoBearing: noBearing,
		Output: func(p *dstv.Part, opts *fabkit.Options) ([]byte, error) {
			return papercheck.Bytes(dstvgeom.Document(t.Context(), p, &sheet.Options{OnFinding: opts.OnFinding}))
		},
	}.Run(t)
}
