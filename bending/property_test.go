package bending

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/fabkit/fabkit/geom"
	_ "github.com/fabkit/fabkit/internal/testkit" // seeds rapid
)

const margin = 1e-6 // mm

// angles are mostly right angles and their near neighbours.
var angles = rapid.Custom(func(t *rapid.T) float64 {
	if rapid.IntRange(0, 2).Draw(t, "any") == 0 {
		return float64(rapid.IntRange(-180000, 180000).Draw(t, "millidegrees")) / 1000
	}
	near := rapid.SampledFrom([]float64{0, 0, 0, 0, 1e-13, -1e-13, 1e-11, -1e-10, 1e-9, -1e-7, 1e-5, -1e-3})
	return 90*float64(rapid.IntRange(-2, 2).Draw(t, "quarters")) + near.Draw(t, "near")
})

func drawShape(t *rapid.T, planar bool) Shape {
	s := Shape{RotZ: angles.Draw(t, "RotZ"), Diameter: 12, Mandrel: rapid.SampledFrom([]float64{0, 48}).Draw(t, "mandrel")}
	for i := range rapid.IntRange(1, 6).Draw(t, "segments") {
		g := Segment{RotX: angles.Draw(t, "RotX"), BendY: angles.Draw(t, "BendY"), L: float64(rapid.IntRange(1, 3000).Draw(t, "L"))}
		g.R = rapid.SampledFrom([]float64{0, 0, 75}).Draw(t, "R")
		if planar && i > 1 {
			g.RotX = 180 * float64(rapid.IntRange(-1, 1).Draw(t, "half turns"))
		}
		s.Segments = append(s.Segments, g)
	}
	return s
}

// stations returns points at equal shares of the true centre line, which do not
// depend on how it is divided into pieces.
func stations(s Shape, origin geom.Vec3) (list []geom.Vec3) {
	pieces := s.AppendPieces(nil)
	for k := range 24 {
		rest := s.CutLength() * float64(k) / 23
		for i, p := range pieces {
			if rest <= p.Length() || i == len(pieces)-1 {
				list = append(list, origin.Add(p.Frame(rest/max(p.Length(), 1e-300)).Origin))
				break
			}
			rest -= p.Length()
		}
	}
	list[len(list)-1] = origin.Add(pieces[len(pieces)-1].Frame(1).Origin)
	return list
}

func samePoints(t *rapid.T, what string, got, want []geom.Vec3) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(a, b geom.Vec3) bool { return a.Distance(b) <= margin }) {
		t.Fatalf("%s:\ngot  %v\nwant %v", what, got, want)
	}
}

func sameBar(t *rapid.T, what string, got Shape, shift geom.Vec3, want Shape) {
	t.Helper()
	samePoints(t, what, stations(got, shift), stations(want, geom.Vec3{}))
}

func checkRotX(t *rapid.T, s Shape) {
	for _, g := range s.Segments {
		if !g.Spiral && (g.RotX <= -90 || g.RotX > 90) {
			t.Fatalf("RotX is out of range in %v", s)
		}
	}
}

func TestCornersComeBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		corners := drawShape(t, false).AppendCorners(nil)
		s := FromCorners(nil, corners)
		samePoints(t, "corners", s.AppendCorners(nil), corners)
		checkRotX(t, s)
	})
}

func TestNormaliseKeepsTheBar(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawShape(t, false)
		s.Segments[rapid.IntRange(0, len(s.Segments)-1).Draw(t, "which")].Spiral = rapid.Bool().Draw(t, "spiral")
		n := s
		n.Segments = slices.Clone(s.Segments)
		n.Normalise()
		sameBar(t, "normalised", n, geom.Vec3{}, s)
		checkRotX(t, n)
	})
}

func TestModesKeepTheBar(t *testing.T) {
	modes := rapid.SampledFrom([]Mode{Realistic, Schematic, Polygonal})
	rapid.Check(t, func(t *rapid.T) {
		s := drawShape(t, rapid.Bool().Draw(t, "planar"))
		s.Mode = modes.Draw(t, "from")
		if s.Mode == Polygonal {
			s.Mode = Realistic // a polygon with a bend of nearly 180 degrees is no bar
			s, _, _ = s.Convert(nil, Polygonal)
		}
		converted, shift, err := s.Convert(nil, modes.Draw(t, "to"))
		if err != nil {
			t.Fatal(err)
		}
		sameBar(t, "converted", converted, shift, s)
		split, shift, _ := s.SplitBends(nil)
		sameBar(t, "split", split, shift, s)
		merged, shift := split.MergeBends(nil, 0)
		sameBar(t, "merged", merged, shift, split)
		if len(merged.Segments) > len(s.Segments) {
			t.Fatalf("split bends stay apart in %v", merged)
		}
	})
}

func TestUNICAMKeepsTheBar(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawShape(t, true)
		u, err := s.UNICAM(nil)
		flat, flatErr := s.Planar(nil)
		if err != nil || flatErr != nil {
			t.Fatal(err, flatErr)
		}
		sameBar(t, "planar", flat, geom.Vec3{}, s)
		s.Mandrel = 0 // without radii, legs that are joined cannot have been too short
		for i := range s.Segments {
			s.Segments[i].R = 0
		}
		back := u.Shape(nil)
		for i := range back.Segments {
			back.Segments[i].R = 0
		}
		sameBar(t, "UNICAM", back, geom.Vec3{}, s)
	})
}

func TestCutLengthIsThatOfTheCentreLine(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawShape(t, false)
		s.Segments[0].Spiral = rapid.Bool().Draw(t, "spiral")
		line, measured := s.AppendPoints(nil, 1e-4), 0.0
		for i := range line[1:] {
			measured += line[i].Distance(line[i+1])
		}
		expect(t, "cut length", s.CutLength(), measured, 0.005)
	})
}

func TestDimensionsAddUp(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawShape(t, false)
		u := geom.RotationZ(angles.Draw(t, "z")).Mul(geom.RotationY(angles.Draw(t, "y"))).X
		sum := 0.0
		for _, d := range s.AppendDimensions(nil, u, AtCentre) {
			sum += d
		}
		line := s.AppendPoints(nil, 1)
		expect(t, "sum", sum, line[len(line)-1].Dot(u), margin)

		for i, f := range s.AppendFrames(nil) {
			if s.Straight(i) >= 0 && max(s.angle(i), s.angle(i+1)) <= 180 {
				expect(t, "external length", s.AppendDimensions(nil, f.Axes.X, Conventional)[i], s.ExternalLength(i), margin)
			}
			before := s.Segments[i].L
			s.SetExternalLength(i, s.ExternalLength(i))
			if math.Abs(s.Segments[i].L-before) > 1e-9 {
				t.Fatalf("L changed from %v to %v", before, s.Segments[i].L)
			}
		}
	})
}
