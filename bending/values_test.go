package bending

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/fabkit/fabkit/geom"
)

// shape takes RotX, BendY and L of each segment.
func shape(rotZ float64, values ...float64) Shape {
	s := Shape{RotZ: rotZ}
	for g := range slices.Chunk(values, 3) {
		s.Segments = append(s.Segments, Segment{RotX: g[0], BendY: g[1], L: g[2]})
	}
	return s
}

func points(values ...float64) (list []geom.Vec3) {
	for p := range slices.Chunk(values, 3) {
		list = append(list, geom.Vec3{X: p[0], Y: p[1], Z: p[2]})
	}
	return list
}

type fataler interface {
	Helper()
	Fatalf(string, ...any)
}

func expect[T any](t fataler, what string, got, want T, margin float64) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(0, margin)); diff != "" {
		t.Fatalf("%s (-want +got):\n%s", what, diff)
	}
}

func TestCornersAndUNICAM(t *testing.T) {
	for _, c := range []struct {
		s       Shape
		corners []geom.Vec3
		unicam  UNICAM
		margin  float64
	}{
		{shape(0, 0, 0, 1000, 0, 90, 500), points(1000, 0, 0, 1000, 0, 500), UNICAM{0, 0, []Leg{{1000, 90, 0}, {500, 0, 0}}}, 0},
		{shape(90, 90, 0, 1000, 0, 90, 500), points(0, 1000, 0, 500, 1000, 0), UNICAM{90, 90, []Leg{{1000, 90, 0}, {500, 0, 0}}}, 0},
		{
			shape(30, 20, 40, 100, -50, 70, 200, 0, -110, 300), points(77.334, 19.263, 60.402, 11.167, 83.365, 237.921, 311.059, 75.381, 236.983),
			UNICAM{-1.4620, -19.3652, []Leg{{0, 39.8101, 0}, {100, 70, 0}, {200, -110, 0}, {300, 0, 0}}}, 5e-4,
		},
		{shape(0, 0, 0, 100, 0, 90, 200, 90, 90, 300), points(100, 0, 0, 100, 0, 200, 100, -300, 200), UNICAM{}, 0},
	} {
		expect(t, "corners", c.s.AppendCorners(nil)[1:], c.corners, c.margin)
		expect(t, "last frame", c.s.AppendFrames(nil)[len(c.corners)-1].Origin, c.corners[len(c.corners)-1], c.margin)
		u, err := c.s.UNICAM(nil)
		expect(t, "UNICAM", u, c.unicam, c.margin/10)
		if errors.Is(err, ErrNotPlanar) != (c.unicam.Legs == nil) {
			t.Errorf("%v: error %v", c.s, err)
		}
	}
}

func TestCutLength(t *testing.T) {
	for _, c := range []struct{ first, angle, second, radius, want float64 }{
		{1000, 90, 500, 30, 1487.124},
		{1000, 45, 200, 30, 1198.709},
		{1000, 135, 200, 30, 1210.686},
		{1000, -180, 200, 30, 1234.248},
		{0, 240, 0, 1000, 4188.790},
		{1000, 90, 10, 30, 970 + 15*math.Pi}, // too short, so lengthened
	} {
		s := Shape{Segments: []Segment{{L: c.first, R: 99}, {BendY: c.angle, L: c.second, R: c.radius}}}
		expect(t, "cut length", s.CutLength(), c.want, 5e-4)
	}
	expect(t, "a metre of 12 mm", Shape{Diameter: 12, Segments: []Segment{{L: 1000}}}.Mass(), 0.888, 5e-4)
}

func TestRadius(t *testing.T) {
	s := Shape{Diameter: 12, Mandrel: 48, SpringBack: 1.5, Segments: []Segment{{R: 50}, {R: 20}, {R: 50}, {R: 50, Spiral: true}, {R: 50}}}
	for i, want := range []float64{0, 31.5, 50, 0, 0} {
		expect(t, "radius", s.Radius(i), want, 0)
	}
	s.Mandrel = 0
	expect(t, "without a mandrel", s.Radius(1), 20, 0)
}

func TestSpiral(t *testing.T) {
	s := Shape{Segments: []Segment{{L: 50}, {Spiral: true, L: 200, BendY: 810, RotX: 30}, {L: 10}}}
	expect(t, "cut length", s.CutLength(), 60+2.25*math.Hypot(400*math.Pi, 100), 1e-9)
	expect(t, "corners", s.AppendCorners(nil), points(0, 0, 0, 50, 0, 0, 250, -225, 200, 250, -225, 210), 1e-9)
	if _, _, err := s.Convert(nil, Polygonal); err != ErrSpiral {
		t.Errorf("polygonal: %v", err)
	}
	if _, err := s.Planar(nil); err != ErrNotPlanar {
		t.Errorf("planar: %v", err)
	}
	s.Segments[1].RotX = 0
	if _, err := s.UNICAM(nil); err != ErrSpiral {
		t.Errorf("UNICAM: %v", err)
	}
	s.Segments[1].BendY = 1e15
	if n := len(s.AppendPoints(nil, 1e-9)); n != maxSteps+3 {
		t.Errorf("an endless spiral has %d points", n)
	}
}

func TestFromCornersInDegenerateCases(t *testing.T) {
	for name, c := range map[string]struct {
		corners []geom.Vec3
		want    Shape
	}{
		"one level leg":      {points(0, -5, 0), shape(-90, 0, 0, 5)},
		"one upright leg":    {points(0, 0, -5), shape(0, 0, -90, 5)},
		"level legs":         {points(0, 9, 0, 5, 9, 0), shape(90, 90, 0, 9, 0, 90, 5)},
		"level, turned left": {points(9, 0, 0, 9, 5, 0), shape(0, 90, 0, 9, 0, -90, 5)},
		"parallel legs":      {points(1, 0, 0, 3, 0, 0, 3, -5, 0), shape(0, 90, 0, 1, 0, 0, 2, 0, 90, 5)},
		"hairpin":            {points(9, 0, 0, 3, 0, 0, 3, 5, 0), shape(0, 90, 0, 9, 0, 180, 6, 0, 90, 5)},
		"repeated corners":   {points(0, 0, 0, -4, 0, 0, -4, 0, 0, -4, 0, 2), shape(180, 0, 0, 4, 0, 90, 2)},
		"upright, then y":    {points(0, 0, 4, 0, 2, 4), shape(-90, 0, 90, 4, 0, 90, 2)},
	} {
		c.want.Mode = Polygonal
		expect(t, name, FromCorners(nil, append([]geom.Vec3{{}}, c.corners...)), c.want, 0)
	}
}

func TestUNICAMRectifications(t *testing.T) {
	for name, c := range map[string]struct {
		s    Shape
		want UNICAM
	}{
		"RotX 90":          {shape(10, 90, 25, 7, -20, 60, 8), UNICAM{-15, 70, []Leg{{7, 60, 0}, {8, 0, 0}}}},
		"RotX -90":         {shape(10, -90, 25, 7, -20, 60, 8), UNICAM{35, 70, []Leg{{7, -60, 0}, {8, 0, 0}}}},
		"BendY 0":          {shape(10, 15, 0, 7, 20, 60, 8), UNICAM{10, 35, []Leg{{7, 60, 0}, {8, 0, 0}}}},
		"BendY 180":        {shape(10, 15, 180, 7, 20, 60, 8), UNICAM{-170, 5, []Leg{{7, -60, 0}, {8, 0, 0}}}},
		"one, RotX 90":     {shape(10, 90, 25, 7), UNICAM{-15, 0, []Leg{{7, 0, 0}}}},
		"one, BendY 180":   {shape(10, 15, -180, 7), UNICAM{-170, 0, []Leg{{7, 0, 0}}}},
		"one, sloping":     {shape(10, 15, 25, 7), UNICAM{10, 15, []Leg{{0, 25, 0}, {7, 0, 0}}}},
		"first bend of 0":  {shape(0, 0, 0, 7, 20, 0, 8, 10, 60, 9), UNICAM{0, 30, []Leg{{15, 60, 0}, {9, 0, 0}}}},
		"half turn later":  {shape(0, 0, 0, 7, 0, 60, 8, 180, 50, 9), UNICAM{0, 0, []Leg{{7, 60, 0}, {8, -50, 0}, {9, 0, 0}}}},
		"first leg of nil": {shape(0, 0, 0, 0, 0, 60, 8), UNICAM{0, 0, []Leg{{0, 0, 0}, {0, 60, 0}, {8, 0, 0}}}},
	} {
		got, err := c.s.UNICAM(nil)
		expect(t, name, got, c.want, 0)
		if err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestUNICAMPitch(t *testing.T) {
	for rotZ, want := range map[float64]float64{0: -150, 180: 150, 90: 150, -90: -150, 45: 0} {
		if got, ok := shape(rotZ, 0, 0, 9).UNICAMPitch(150); got != want || ok != (want != 0) {
			t.Errorf("at %v degrees: %v, %v", rotZ, got, ok)
		}
	}
	if _, ok := shape(0, 90, 0, 9, 0, 90, 9).UNICAMPitch(150); ok {
		t.Error("a stack of level bars has a UNICAM pitch")
	}
}

func TestDimensions(t *testing.T) {
	z := shape(0, 0, 0, 100, 0, 90, 200, 0, -90, 300)
	z.Diameter, z.Mandrel = 10, 40
	x := geom.Vec3{X: 3}
	expect(t, "from the centre", z.AppendSizes(nil, x, AtCentre), []Size{{105, -5}, {-10, 210}, {305, -5}}, 1e-12)
	expect(t, "conventional", z.AppendSizes(nil, x, Conventional), []Size{{105, 0}, {-10, 210}, {305, 0}}, 1e-12)

	hairpin := shape(0, 0, 0, 100, 0, 180, 60)
	hairpin.Diameter, hairpin.Mandrel = 10, 40
	expect(t, "hairpin", hairpin.AppendSizes(nil, x, Conventional), []Size{{105, 0}, {-65, 60}}, 1e-12)

	// At 45 degrees to both legs, the line touches the arc and misses the corner.
	corner := shape(0, 0, 0, 100, 0, 90, 200)
	corner.Diameter, corner.Mandrel = 10, 40
	expect(t, "slanting", corner.AppendDimensions(nil, geom.Vec3{X: 1, Z: -1}, AtCentre)[0], (75-25)/math.Sqrt2+30, 1e-12)
}

func TestPolygonalLengths(t *testing.T) {
	s := shape(0, 0, 0, 100, 0, 120, 200, 0, -180, 300)
	s.Diameter, s.Mandrel = 10, 50
	polygon, _, err := s.Convert(nil, Polygonal)
	if err != nil {
		t.Fatal(err)
	}
	extra := 30 * (math.Sqrt(3) - 1)
	expect(t, "polygon", polygon.Segments, shape(0, 0, 0, 100+extra, 0, 120, 200+extra, 0, -90, 60, 0, -90, 300).Segments, 1e-12)

	polygon.Segments[2].L = 0 // an added edge may be left at 0
	back, _, _ := polygon.Convert(nil, Realistic)
	expect(t, "back", back, s, 1e-12)

	s.Segments[1].BendY = 400
	if _, _, err := s.Convert(nil, Polygonal); err != ErrAngle {
		t.Errorf("400 degrees: %v", err)
	}
}

func TestSchematicKeepsTheLongestSegmentInPlace(t *testing.T) {
	// Drawn without a radius, the hook lies on the main leg. In truth it is 2R above.
	s := shape(0, 0, 180, 100, 0, 180, 900)
	s.Mode, s.Diameter, s.Mandrel = Schematic, 10, 50
	line := s.AppendPoints(nil, 1)
	expect(t, "ends", []geom.Vec3{line[0], line[len(line)-1]}, points(0, 0, 60, 800, 0, 0), 1e-12)
	_, shift, _ := s.Convert(nil, Realistic)
	expect(t, "shift", shift, geom.Vec3{Z: 60}, 1e-12)
}

func TestNoAllocation(t *testing.T) {
	s := shape(30, 20, 40, 100, -50, 170, 200, 180, -110, 300)
	s.Mode, s.Diameter, s.Mandrel = Schematic, 10, 40
	var (
		a, b    [16]Segment
		legs    [16]Leg
		frames  [16]geom.Frame
		pieces  [16]Piece
		line    [256]geom.Vec3
		numbers [16]float64
		sizes   [16]Size
		sum     float64
	)
	allocs := testing.AllocsPerRun(10, func() {
		x := s.AppendFrames(frames[:0])[0].Axes.X
		sum += s.Mass() + s.AppendPieces(pieces[:0])[1].Length() + s.AppendPoints(line[:0], 0.1)[2].X
		sum += s.AppendDimensions(numbers[:0], x, Conventional)[0] + s.AppendSizes(sizes[:0], x, AtCentre)[0].Height
		c := FromCorners(a[:], s.AppendCorners(line[:0]))
		c.Normalise()
		c.SetExternalLength(0, s.ExternalLength(0))
		c, _, _ = s.Convert(a[:], Polygonal)
		c, _, _ = c.Convert(b[:], Realistic)
		c, _, _ = c.SplitBends(a[:])
		c, _ = c.MergeBends(b[:], 0)
		c, _ = c.Planar(a[:])
		u, _ := c.UNICAM(legs[:])
		pitch, _ := u.Shape(b[:]).UNICAMPitch(1)
		sum += pitch
	})
	if allocs != 0 {
		t.Errorf("%v allocations", allocs)
	}
}
