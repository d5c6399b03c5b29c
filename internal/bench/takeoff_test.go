package bench

import (
	"testing"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/plates"
	"github.com/fabkit/fabkit/internal/xttest"
	"github.com/fabkit/fabkit/xt/brep"
	"github.com/fabkit/fabkit/xt/extrude"
	"github.com/fabkit/fabkit/xt/takeoff"
)

func init() {
	growthCases["xt-takeoff-holes"] = func(b *testing.B, scale int) func() {
		plate := extrude.Prism{Outline: geom.Rectangle(nil, geom.Box2{Max: geom.Vec2{X: 400 * float64(scale), Y: 400}}), Height: 10}
		for i := range 400 * scale {
			plate.Holes = append(plate.Holes, geom.Circle(nil, geom.Vec2{X: float64(i/20*20 + 8), Y: float64(i%20*20 + 10)}, 4))
		}
		return takeOff(b, xttest.Assembly(b, xttest.Prism(b, plate).Times(1), xttest.Prism(b, plate).Times(1)).Model(), 1)
	}
	growthCases["xt-takeoff-bodies"] = func(b *testing.B, scale int) func() {
		var members []xttest.Member
		for i := range 200 * scale {
			members = append(members, xttest.Block(b, "rib", 100+float64(i/2), 80, 10).Times(3))
		}
		return takeOff(b, xttest.Assembly(b, members...).Model(), 100*scale)
	}
}

func takeOff(b *testing.B, model *brep.Model, wantParts int) func() {
	return func() {
		bill, err := takeoff.BillOf(b.Context(), model, nil)
		check(b, err)
		parts, err := plates.Parts(b.Context(), bill, "S235JR", nil)
		check(b, err)
		if len(parts) != wantParts {
			b.Fatalf("%d parts, want %d", len(parts), wantParts)
		}
	}
}
