package dstvgeom

import (
	"cmp"
	"math"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
)

// camber moves each section of the solid across the part, along the Q of the face
// that the camber is given on. That keeps every X, and the volume.
func (s *solidBuilder) camber(m *mesh.Mesh) {
	for _, direction := range [...]geom.Vec3{{Y: 1}, {Z: 1}} {
		curve := s.camberCurve(direction.Y != 0)
		if curve == nil || s.Err != nil {
			continue
		}
		s.Once(CodeFormGuess, fabkit.SeverityInfo, s.part.Cambers[0].Pos,
			"the camber is taken as a smooth curve through its points, along the Q of their face, with an offset of 0 at an end that has no point")
		planes := slicingPlanes{normal: geom.Vec2{X: 1}}
		for _, p := range curve {
			planes.levels = append(planes.levels, p.X)
		}
		s.slice(m, planes)
		for i, p := range m.Vertices {
			m.Vertices[i] = p.Add(direction.Scale(offsetAt(curve, p.X)))
		}
	}
}

// camberCurve returns the offsets in Y or else in Z as chords, or nil if there are none.
func (s *solidBuilder) camberCurve(inY bool) []geom.Vec2 {
	var points []geom.Vec2
	for _, c := range s.part.Cambers {
		if (c.Face == dstv.FaceFront || c.Face == dstv.FaceBack) == inY {
			points = append(points, geom.Vec2{X: c.X, Y: c.Offset})
		}
	}
	if !slices.ContainsFunc(points, func(p geom.Vec2) bool { return p.Y != 0 }) {
		return nil
	}
	const apart = 1 // mm; closer points are one
	slices.SortStableFunc(points, func(a, b geom.Vec2) int { return cmp.Compare(a.X, b.X) })
	points = slices.CompactFunc(points, func(a, b geom.Vec2) bool {
		same := math.Abs(a.X-b.X) < apart
		if same && math.Abs(a.Y-b.Y) > slack {
			s.omit("points of the camber that contradict another", fabkit.SeverityWarning, s.part.Cambers[0].Pos)
		}
		return same
	})
	if points[0].X > apart {
		points = slices.Insert(points, 0, geom.Vec2{})
	}
	if points[len(points)-1].X < s.header.Length-apart {
		points = append(points, geom.Vec2{X: s.header.Length})
	}
	return smoothChords(points)
}

// smoothChords follows the cubic through points that rises and falls only where
// they do. Through two ends and a middle it is the parabola.
func smoothChords(points []geom.Vec2) []geom.Vec2 {
	const maxSteps = 32
	last := len(points) - 1
	secant := func(i int) float64 { return (points[i+1].Y - points[i].Y) / (points[i+1].X - points[i].X) }
	slopes := make([]float64, len(points))
	for i := 1; i < last; i++ {
		if a, b := secant(i-1), secant(i); a*b > 0 {
			slopes[i] = 2 * a * b / (a + b)
		}
	}
	if last < 2 {
		return points
	}
	slopes[0], slopes[last] = 2*secant(0)-slopes[1], 2*secant(last-1)-slopes[last-1]
	var chords []geom.Vec2
	for i, from := range points[:last] {
		run := points[i+1].X - from.X
		early, late := (slopes[i]-secant(i))*run, (secant(i)-slopes[i+1])*run
		steps := max(1, min(math.Ceil(math.Sqrt(max(math.Abs(early), math.Abs(late))/maxSag)), maxSteps))
		for k := 0.0; k < steps; k++ {
			t := k / steps
			chords = append(chords, from.Lerp(points[i+1], t).Add(geom.Vec2{Y: t * (1 - t) * (early*(1-t) + late*t)}))
		}
	}
	return append(chords, points[last])
}

// offsetAt follows chords, and stays level beyond their ends.
func offsetAt(chords []geom.Vec2, x float64) float64 {
	i, _ := slices.BinarySearchFunc(chords, x, func(p geom.Vec2, x float64) int { return cmp.Compare(p.X, x) })
	if i == 0 || i == len(chords) {
		return chords[max(i-1, 0)].Y
	}
	a, b := chords[i-1], chords[i]
	return a.Lerp(b, (x-a.X)/(b.X-a.X)).Y
}
