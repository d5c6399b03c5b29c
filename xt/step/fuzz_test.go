package step_test

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/xttest"
	"github.com/fabkit/fabkit/xt/brep"
	"github.com/fabkit/fabkit/xt/step"
)

var (
	quoted    = regexp.MustCompile(`'[^']*'`)
	reference = regexp.MustCompile(`#\d+`)
)

// FuzzEncode damages a sound model. That must give an error, or a well-formed
// file that has every face or a finding.
func FuzzEncode(f *testing.F) {
	shapes := solids()
	names := slices.Sorted(maps.Keys(shapes))
	for i := range len(names) + 1 {
		f.Add(uint8(i), []byte{9, 8, 0, 3, 17, 9, 1, 200}, 0.5)
	}
	f.Fuzz(func(t *testing.T, shape uint8, edits []byte, x float64) {
		b := xttest.NewAssembly(t)
		if int(shape) < len(names) {
			b = xttest.NewSolid(t)
			shapes[names[shape]](b)
		}
		xttest.Damage(b.Doc, edits, x)
		reported := false
		note := func(fabkit.Finding) { reported = true }
		model, err := brep.New(b.Doc, &brep.Options{OnFinding: note})
		if err != nil {
			return
		}
		var file strings.Builder
		summary, err := step.Encode(t.Context(), &file, model, &step.Options{Tolerance: 1, Limits: fabkit.Limits{Items: 2000}, OnFinding: note})
		if err != nil {
			return
		}
		faces := 0
		for body := range model.Bodies() {
			faces += len(slices.Collect(body.Faces()))
		}
		if summary.Faces < faces && summary.Products == 1 && !reported {
			t.Errorf("%d of %d faces are written, and nothing is said", summary.Faces, faces)
		}
		text := quoted.ReplaceAllString(file.String(), "")
		if strings.Contains(text, "NaN") || strings.Contains(text, "Inf") {
			t.Error("a number is not finite")
		}
		entities := strings.Count(text, "=")
		for _, name := range reference.FindAllString(text, -1) {
			if n, _ := strconv.Atoi(name[1:]); n < 1 || n > entities {
				t.Fatalf("there is no entity %s", name)
			}
		}
	})
}
