package drawing_test

import (
	"testing"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
)

func TestAPlotTakesNoMemoryForEachCross(t *testing.T) {
	const crosses = 10_000
	d := &drawing.Drawing{Layers: []*drawing.Layer{{Name: "NAILS", Crosses: make([]geom.Vec2, crosses)}}}
	lines := 0
	allocations := testing.AllocsPerRun(1, func() {
		plot, err := d.Plot(nil)
		if err != nil {
			t.Fatal(err)
		}
		lines = 0
		for range plot.Pens[0].Shapes {
			lines++
		}
	})
	if lines != 2*crosses || allocations > 100 {
		t.Errorf("%d lines took %g allocations", lines, allocations)
	}
}
