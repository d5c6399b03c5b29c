package dstvgeom_test

import (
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
