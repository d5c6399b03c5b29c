package centreline_test

import (
	"math"
	"testing"

	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/centreline"
)

func angle(bend, radius, leg float64) bending.Shape {
	return bending.Shape{Segments: []bending.Segment{{L: 500}, {BendY: bend, R: radius, L: leg}}}
}

func TestDistance(t *testing.T) {
	turned := angle(-90, 30, 300)
	turned.RotZ, turned.Segments[0].BendY = 40, 25
	for name, c := range map[string]struct {
		other bending.Shape
		want  float64
	}{
		"another pose": {turned, 0},
		"a longer leg": {angle(90, 30, 303), 3},
		"a wider bend": {angle(90, 40, 300), 10 * (math.Sqrt2 - 1)},
	} {
		got := centreline.Distance(centreline.Upright(angle(90, 30, 300)), centreline.Upright(c.other))
		if math.Abs(got-c.want) > 0.1 {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
	here, there := geom.IdentityFrame(), geom.Translation(geom.Vec3{Y: 2})
	if got := centreline.Distance(centreline.Placed(turned, here), centreline.Placed(turned, there)); math.Abs(got-2) > 1e-9 {
		t.Errorf("moved by 2: got %v", got)
	}
}
