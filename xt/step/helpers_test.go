package step_test

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt/brep"
	"github.com/fabkit/fabkit/xt/step"
)

const ball = 4 * math.Pi / 3

func v(x, y, z float64) geom.Vec3 { return geom.Vec3{X: x, Y: y, Z: z} }

// An export is a file, and what Encode has said about it.
type export struct {
	step.Summary
	text     string
	findings []fabkit.Finding // but for those that only inform
}

func encode(t *testing.T, model *brep.Model, opts step.Options) (e export) {
	t.Helper()
	opts.OnFinding = func(f fabkit.Finding) {
		if f.Severity != fabkit.SeverityInfo {
			e.findings = append(e.findings, f)
		}
	}
	var text strings.Builder
	summary, err := step.Encode(t.Context(), &text, model, &opts)
	if err != nil {
		t.Fatal(err)
	}
	e.Summary, e.text = summary, text.String()
	return e
}

// stated returns the last validation property of a kind, which is the top part's.
func (e export) stated(measure string) float64 {
	all := regexp.MustCompile(measure+`_MEASURE\((.*?)\)`).FindAllStringSubmatch(e.text, -1)
	if len(all) == 0 {
		return 0
	}
	value, _ := strconv.ParseFloat(all[len(all)-1][1], 64)
	return value
}

func (e export) mustHold(t *testing.T, count int, part string) {
	t.Helper()
	if got := strings.Count(e.text, part); got != count {
		t.Errorf("the file has %s %d times, want %d", part, got, count)
	}
}

func near(t *testing.T, what string, got, want, share float64) {
	t.Helper()
	if !(math.Abs(got-want) <= share*math.Abs(want)) {
		t.Errorf("%s is %v, want %v within %g%%", what, got, want, 100*share)
	}
}
