package geom

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestHalfDisc(t *testing.T) {
	p := Path{[]Vertex{{Vec2{13, 20}, 1}, {Vec2{7, 20}, 0}}, true}
	if got := p.Area(); math.Abs(got-4.5*math.Pi) > 1e-12 {
		t.Errorf("area %v", got)
	}
	if got := p.Length(); math.Abs(got-6-3*math.Pi) > 1e-12 {
		t.Errorf("length %v", got)
	}
	if got := p.Centroid(); got.Distance(Vec2{10, 20 + 4/math.Pi}) > 1e-12 {
		t.Errorf("centroid %v", got)
	}
	if got := p.Bounds(); got != (Box2{Vec2{7, 20}, Vec2{13, 23}}) {
		t.Errorf("bounds %v", got)
	}
}

func TestCircleContainsItsChord(t *testing.T) {
	for degrees := 0.0; degrees < 360; degrees += 45 {
		c := Circle(nil, Vec2{}, 5)
		c.Transform(Frame{Axes: RotationZ(degrees)})
		for range 2 {
			if !c.Contains(Vec2{}) || c.Contains(Direction(degrees).Scale(6)) {
				t.Errorf("wrong for %v", c)
			}
			c.Reverse()
		}
	}
}

func TestArcFromRadius(t *testing.T) {
	from, to := Vec2{5, 0}, Vec2{0, 5}
	for radius, want := range map[float64]Arc{5: {Vec2{}, 5, 0, 90}, -5: {Vec2{5, 5}, 5, -90, -90}} {
		a, ok := ArcFromRadius(from, to, radius)
		if !ok || a.Centre.Distance(want.Centre)+math.Abs(a.Sweep-want.Sweep)+a.At(1).Distance(to) > 1e-12 {
			t.Errorf("radius %v: got %v, want %v", radius, a, want)
		}
	}
	if bulge, ok := BulgeFromRadius(from, to, -3); ok || bulge != -1 {
		t.Errorf("a radius too small gives %v, %v", bulge, ok)
	}
	if got := BulgeFromSweep(-270); math.Abs(got+1+math.Sqrt2) > 1e-12 || BulgeFromSweep(180) != 1 {
		t.Errorf("bulge %v", got)
	}
}

func TestStepsAreBounded(t *testing.T) {
	for _, tolerance := range []float64{0, -1, 1e-300, math.NaN()} {
		if n := (Arc{Radius: 1e9, Sweep: 360}).Steps(tolerance); n != MaxArcSteps {
			t.Errorf("tolerance %v: %d steps", tolerance, n)
		}
	}
}

// The closed forms for arcs must agree with a fine polygon.
func TestPathAgreesWithItsPolygon(t *testing.T) {
	point := rapid.Custom(func(t *rapid.T) Vec2 {
		return Vec2{float64(rapid.IntRange(-9, 9).Draw(t, "x")), float64(rapid.IntRange(-9, 9).Draw(t, "y"))}
	})
	bulge := rapid.SampledFrom([]float64{0, 1e-12, 1e-6, -0.009, 0.011, 0.4, -0.4, 1, -1, 2.5})
	rapid.Check(t, func(t *rapid.T) {
		p := Path{Closed: rapid.Bool().Draw(t, "closed")}
		for range rapid.IntRange(1, 5).Draw(t, "n") {
			p.Vertices = append(p.Vertices, Vertex{point.Draw(t, "point"), bulge.Draw(t, "bulge")})
		}
		const tolerance = 2e-4
		fine := Path{Closed: p.Closed}
		for _, q := range p.AppendPoints(nil, tolerance) {
			fine.Vertices = append(fine.Vertices, Vertex{Point: q})
		}
		back := Path{slices.Clone(p.Vertices), p.Closed}
		back.Reverse()
		q := point.Draw(t, "q")
		area, moment := p.moments()
		fineArea, fineMoment := fine.moments()
		slack := tolerance * (1 + p.Length())
		check := func(what string, difference, limit float64) {
			if !(math.Abs(difference) <= limit) {
				t.Fatalf("%s differs by %v", what, difference)
			}
		}
		check("area", area-fineArea, slack)
		check("moment", moment.Distance(fineMoment), 60*slack)
		check("length", p.Length()-fine.Length(), slack)
		check("bounds", p.Bounds().Size().Distance(fine.Bounds().Size()), 3*tolerance)
		check("distance", p.Distance(q)-fine.Distance(q), 1.01*tolerance)
		check("reversed area", area+back.Area(), 1e-9)
		if p.Closed && p.Distance(q) > 2*tolerance && p.Contains(q) != fine.Contains(q) {
			t.Fatalf("Contains(%v) = %v", q, p.Contains(q))
		}
	})
}

func TestNoAllocation(t *testing.T) {
	points, sum := make([]Vec2, 0, MaxArcSteps), 0.0
	allocs := testing.AllocsPerRun(10, func() {
		var buf [4]Vertex
		sum += Rectangle(buf[:], Box2{Max: Vec2{1, 2}}).Area()
		p := Circle(buf[:], Vec2{1, 2}, 30)
		p.Reverse()
		p.Transform(Frame{Axes: RotationX(180)})
		if p.Contains(p.Centroid()) {
			sum += p.Length() + p.Distance(p.Bounds().Min)
		}
		points = p.AppendPoints(points[:0], 0.01)
	})
	if allocs != 0 {
		t.Errorf("%v allocations", allocs)
	}
}
