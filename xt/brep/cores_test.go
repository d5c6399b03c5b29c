package brep_test

import (
	"runtime"
	"slices"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/brep"
	"github.com/fabkit/fabkit/xt/extrude"
)

// sameOnAnyCores returns the findings. Each pass has its own model, since a model
// keeps its evaluators.
func sameOnAnyCores(t *testing.T, name string, doc *xt.Document) []fabkit.Finding {
	on := func(cores int) (geom.Box3, []fabkit.Finding) {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		model := must(brep.New(doc, nil))
		return must(model.Bounds()), model.Check()
	}
	wantBox, wantFindings := on(1)
	box, findings := on(5)
	if box != wantBox || !slices.Equal(findings, wantFindings) {
		t.Errorf("%s: five cores give %v and %v, but one gives %v and %v", name, box, findings, wantBox, wantFindings)
	}
	return findings
}

func TestSameOnAnyNumberOfCores(t *testing.T) {
	const holes = 300
	sieve := extrude.Prism{Outline: geom.Circle(nil, geom.Vec2{}, 10*holes+20), Height: 5}
	for i := range holes {
		sieve.Holes = append(sieve.Holes, geom.Circle(nil, geom.Vec2{X: float64(10 * i)}, 3))
	}
	doc := must(extrude.Solid(sieve, nil))
	for n := range doc.Nodes() {
		if n.Type() == xt.TypeCylinder {
			nudge(n, "radius", 1e-4)
		}
	}
	if findings := sameOnAnyCores(t, "sieve", doc); len(findings) < 2*holes {
		t.Errorf("both edges of %d holes are off their faces, but there are %d findings", holes, len(findings))
	}
}

func TestCorpusSameOnAnyNumberOfCores(t *testing.T) {
	for _, m := range corpus(t) {
		sameOnAnyCores(t, m.Name, m.Document())
	}
}
