package geom

import "math"

// MaxArcSteps is the most chords that an arc is flattened to, whatever the
// tolerance. On a whole circle they stray by five millionths of the radius.
const MaxArcSteps = 1024

// An Arc is a part of a circle.
type Arc struct {
	Centre Vec2
	Radius float64 // not negative
	Start  float64 // direction from the centre to the first point, degrees
	Sweep  float64 // degrees, positive anticlockwise
}

// ArcFromBulge returns the arc between two points that has a bulge: the
// tangent of a quarter of its sweep. It returns false if the points coincide,
// or if the bulge is so small that the edge counts as straight.
func ArcFromBulge(from, to Vec2, bulge float64) (Arc, bool) {
	e := Edge{from, to, bulge}
	if !e.IsArc() {
		return Arc{}, false
	}
	toCentre := e.toCentre()
	return Arc{from.Add(toCentre), e.radius(), toCentre.Neg().Angle(), e.sweep()}, true
}

// ArcFromRadius returns the shorter arc between two points, anticlockwise if
// the radius is positive. It returns false where [BulgeFromRadius] does, and
// if the points coincide or the radius is 0.
func ArcFromRadius(from, to Vec2, radius float64) (Arc, bool) {
	bulge, ok := BulgeFromRadius(from, to, radius)
	if !ok {
		return Arc{}, false
	}
	return ArcFromBulge(from, to, bulge)
}

// BulgeFromRadius returns the bulge of the shorter arc between two points,
// anticlockwise if the radius is positive; the longer arc of that sense has
// the reciprocal. Radius 0 is a straight line. If the radius is too small to
// span the points, the result is the half circle over them, and false.
func BulgeFromRadius(from, to Vec2, radius float64) (float64, bool) {
	if radius == 0 {
		return 0, true
	}
	sin := from.Distance(to) / (2 * radius) // of half the sweep
	if !(math.Abs(sin) < 1) {
		return math.Copysign(1, radius), math.Abs(sin) <= 1+1e-12
	}
	return sin / (1 + math.Sqrt((1-sin)*(1+sin))), true
}

// BulgeFromSweep returns the bulge of an arc that turns by less than a whole circle.
func BulgeFromSweep(degrees float64) float64 {
	sin, cos := SinCos(degrees / 2)
	if cos < 0 {
		return (1 - cos) / sin
	}
	return sin / (1 + cos)
}

// At returns the point that is the arc's first at t = 0 and its last at t = 1.
func (a Arc) At(t float64) Vec2 { return a.towards(a.Start + t*a.Sweep) }

func (a Arc) towards(degrees float64) Vec2 { return a.Centre.Add(Direction(degrees).Scale(a.Radius)) }

// Length returns the length along the arc.
func (a Arc) Length() float64 { return a.Radius * Radians(math.Abs(a.Sweep)) }

// Covers reports whether the ray from the centre in a direction meets the arc.
func (a Arc) Covers(degrees float64) bool {
	turn := NormaliseAngle(degrees - a.Start)
	if a.Sweep < 0 {
		turn = -turn
	}
	if turn < 0 {
		turn += 360
	}
	return turn <= math.Abs(a.Sweep)
}

// Bounds returns the smallest box around the arc.
func (a Arc) Bounds() Box2 { return a.extendByExtremes(EmptyBox2().Extend(a.At(0)).Extend(a.At(1))) }

func (a Arc) extendByExtremes(b Box2) Box2 {
	for degrees := 0.0; degrees < 360; degrees += 90 {
		if a.Covers(degrees) {
			b = b.Extend(a.towards(degrees))
		}
	}
	return b
}

// Steps returns how many equal chords stay within tolerance of the arc: at
// least one for each quarter turn, and at most [MaxArcSteps].
func (a Arc) Steps(tolerance float64) int {
	// A chord over the angle w strays by 2r·sin²(w/4).
	step := min(90, 4*Degrees(math.Asin(math.Sqrt(min(1, tolerance/(2*a.Radius))))))
	n := math.Ceil(math.Abs(a.Sweep)/step - 1e-9)
	switch {
	case a.Sweep == 0 || a.Radius == 0 || n < 1:
		return 1
	case n < MaxArcSteps:
		return int(n)
	}
	return MaxArcSteps
}

// AppendPoints appends the ends of the chords that [Arc.Steps] counts, from
// the arc's first point to its last.
func (a Arc) AppendPoints(dst []Vec2, tolerance float64) []Vec2 {
	n := a.Steps(tolerance)
	for i := range n + 1 {
		dst = append(dst, a.At(float64(i)/float64(n)))
	}
	return dst
}
