package bending

import (
	"cmp"
	"math"

	"github.com/fabkit/fabkit/geom"
)

// maxSteps bounds the chords of one piece, however many turns it has.
const maxSteps = 16 * geom.MaxArcSteps

// A Piece is a straight part, an arc or a helix of a bar's centre line.
type Piece struct {
	Segment int        // the index of the segment that it belongs to
	Start   geom.Frame // the piece leaves along x, and a positive Angle curves it towards z

	Straight float64 // the length of a straight part; 0 for a curve
	Radius   float64 // of a curve; 0 at a sharp corner
	Angle    float64 // that a curve turns through; 0 for a straight part
	Rise     float64 // of a helix from end to end, along the negative y axis
}

func (s Shape) helix(g Segment, start geom.Frame) Piece {
	sin, _ := geom.SinCos(g.RotX)
	radius := max(0, g.L)
	return Piece{Start: start, Radius: radius, Angle: g.BendY, Rise: cmp.Or(s.Stretch, 1) * radius * sin * g.BendY / 360}
}

// Length returns the length along the piece.
func (p Piece) Length() float64 {
	return p.Straight + math.Hypot(p.Radius*geom.Radians(p.Angle), p.Rise)
}

// Frame returns Start carried along by the share t of the length. Its origin is
// on the centre line. On a helix, its x axis leaves the rise out.
func (p Piece) Frame(t float64) geom.Frame {
	sin, cos := geom.SinCos(t * p.Angle)
	r := math.Copysign(p.Radius, p.Angle)
	local := geom.Vec3{X: t*p.Straight + r*sin, Y: -t * p.Rise, Z: r * (1 - cos)}
	return geom.Frame{Origin: p.Start.Apply(local), Axes: bend(p.Start.Axes, t*p.Angle)}
}

// Steps returns how many equal chords stay within tolerance of the piece: none
// at a sharp corner, and at most 16384.
func (p Piece) Steps(tolerance float64) int {
	switch {
	case p.Length() == 0:
		return 0
	case p.Angle == 0:
		return 1
	}
	turns := math.Ceil(math.Abs(p.Angle) / 360)
	if n := turns * float64(geom.Arc{Radius: p.Radius, Sweep: p.Angle / turns}.Steps(tolerance)); n < maxSteps {
		return int(n)
	}
	return maxSteps
}

// AppendPieces appends the true centre line. It starts at the origin, unless
// the shape is schematic. Each segment gives its bend if it has one, and then,
// unless it is a spiral, its straight part, even if that has no length.
func (s Shape) AppendPieces(dst []Piece) []Piece {
	s.walk(s.start(), func(p Piece) { dst = append(dst, p) })
	return dst
}

// AppendPoints appends a polyline that stays within tolerance of the true
// centre line, from its first point to its last.
func (s Shape) AppendPoints(dst []geom.Vec3, tolerance float64) []geom.Vec3 {
	start := s.start()
	dst = append(dst, start)
	s.walk(start, func(p Piece) {
		n := p.Steps(tolerance)
		for i := 1; i <= n; i++ {
			dst = append(dst, p.Frame(float64(i)/float64(n)).Origin)
		}
	})
	return dst
}

func (s Shape) walk(from geom.Vec3, visit func(Piece)) {
	f := geom.Frame{Origin: from, Axes: geom.RotationZ(s.RotZ)}
	emit := func(i int, p Piece) {
		p.Segment = i
		visit(p)
		f = p.Frame(1)
	}
	for i, g := range s.Segments {
		switch {
		case g.Spiral:
			emit(i, s.helix(g, f))
			continue
		case i > 0 && g.BendY != 0:
			f.Axes = g.plane(f.Axes)
			emit(i, Piece{Start: f, Radius: s.Radius(i), Angle: g.BendY})
		default:
			f.Axes = g.turn(f.Axes)
		}
		emit(i, Piece{Start: f, Straight: max(0, s.Straight(i))})
	}
}

// start returns where the true centre line begins. For a schematic shape that
// is wherever puts its longest segment on the polygon.
func (s Shape) start() geom.Vec3 {
	if s.Mode != Schematic {
		return geom.Vec3{}
	}
	main := s.mainSegment()
	if main <= 0 {
		return geom.Vec3{}
	}
	drawn := geom.Frame{Axes: geom.RotationZ(s.RotZ)}
	for _, g := range s.Segments[:main] {
		drawn = s.advance(g, drawn)
	}
	var corner geom.Vec3
	s.walk(geom.Vec3{}, func(p Piece) {
		if p.Segment == main {
			corner = p.Start.Apply(geom.Vec3{X: -s.cutBack(main)})
		}
	})
	return drawn.Origin.Sub(corner)
}

// mainSegment returns the first of the longest segments, or -1 if all are spirals.
func (s Shape) mainSegment() int {
	main := -1
	for i, g := range s.Segments {
		if !g.Spiral && (main < 0 || g.L > s.Segments[main].L+lengthNoise) {
			main = i
		}
	}
	return main
}
