package facet_test

import (
	"math"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/xttest"
	"github.com/fabkit/fabkit/xt/facet"
)

const turn, ball = 2 * math.Pi, 4 * math.Pi / 3

func v(x, y, z float64) geom.Vec3 { return geom.Vec3{X: x, Y: y, Z: z} }

// meshOf returns the meshed model and the findings.
func meshOf(t *testing.T, b *xttest.Builder, opts facet.Options) (m *facet.Model, findings []fabkit.Finding) {
	t.Helper()
	opts.OnFinding = func(f fabkit.Finding) { findings = append(findings, f) }
	m, err := facet.Mesh(t.Context(), b.Model(), &opts)
	if err != nil {
		t.Fatal(err)
	}
	return m, findings
}

func near(tb testing.TB, what string, got, want, tolerance float64) {
	tb.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		tb.Errorf("%s is %v, want %v within %.3g", what, got, want, tolerance)
	}
}
