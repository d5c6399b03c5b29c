// Package centreline measures how far two bars lie apart, which is how a
// conversion is judged: equal cut lengths can hide quite different bars.
package centreline

import (
	"math"
	"slices"

	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/geom"
)

// Tolerance is how far, in mm, a conversion may move any point of a bar.
const Tolerance = 1

// Line is the centre line of a bar, somewhere in space.
type Line struct {
	pieces []bending.Piece // each has a length
	ends   []float64       // the distance along the line to the end of each
}

// Placed returns the centre line of a shape in a frame.
func Placed(s bending.Shape, frame geom.Frame) Line {
	line, length := Line{}, 0.0
	for _, p := range s.AppendPieces(nil) {
		if p.Length() > 0 {
			p.Start = frame.Mul(p.Start)
			length += p.Length()
			line.pieces, line.ends = append(line.pieces, p), append(line.ends, length)
		}
	}
	return line
}

// AtOrigin returns the centre line as it runs from the origin, even for a schematic shape.
func AtOrigin(s bending.Shape) Line {
	if s.Mode == bending.Schematic {
		s.Mode = bending.Realistic
	}
	return Placed(s, geom.IdentityFrame())
}

// Upright returns the centre line in a pose that depends on the steel alone: it
// leaves the origin along x, and first bends towards z.
func Upright(s bending.Shape) Line {
	const noise = 1e-3 // mm or degrees
	pieces := s.AppendPieces(nil)
	first := slices.IndexFunc(pieces, func(p bending.Piece) bool { return p.Length() > noise })
	if first < 0 {
		return Line{}
	}
	pose := pieces[first].Start
	for _, p := range pieces[first:] {
		if math.Abs(p.Angle) > noise {
			pose.Axes = p.Start.Axes
			if p.Angle < 0 {
				pose.Axes = pose.Axes.Mul(geom.RotationX(180))
			}
			break
		}
	}
	back, _ := pose.Inverse()
	return Placed(s, back)
}

// Reversed returns the same line, run from its other end.
func (l Line) Reversed() Line {
	back, length := Line{}, 0.0
	for _, p := range slices.Backward(l.pieces) {
		p.Start = p.Frame(1)
		p.Start.Axes = p.Start.Axes.Mul(geom.RotationZ(180))
		length += p.Length()
		back.pieces, back.ends = append(back.pieces, p), append(back.ends, length)
	}
	return back
}

// Distance returns how far a point of either line lies from the other, at most.
// Both must run the same way.
func Distance(a, b Line) float64 {
	if len(a.pieces) == 0 || len(b.pieces) == 0 {
		return math.Inf(1)
	}
	return max(a.endsFrom(b), a.farthestFrom(b), b.farthestFrom(a))
}

// Agree reports whether [Distance] is within [Tolerance], and is quick to say no.
func Agree(a, b Line) bool {
	return len(a.pieces) > 0 && len(b.pieces) > 0 && a.endsFrom(b) <= Tolerance && a.farthestFrom(b) <= Tolerance && b.farthestFrom(a) <= Tolerance
}

func (l Line) endsFrom(other Line) float64 {
	return max(l.at(0).Distance(other.at(0)), l.at(l.length()).Distance(other.at(other.length())))
}

func (l Line) length() float64 { return l.ends[len(l.ends)-1] }

func (l Line) at(distance float64) geom.Vec3 {
	i, _ := slices.BinarySearch(l.ends, distance)
	i = min(i, len(l.ends)-1)
	p := l.pieces[i]
	return p.Frame(max(0, min(1, 1-(l.ends[i]-distance)/p.Length()))).Origin
}

func (l Line) farthestFrom(other Line) float64 {
	const samplesPerCurve = 7 // prime, so that those of a helix fall on different sides
	worst, lead := 0.0, 0.0
	for i, p := range l.pieces {
		samples := 1
		if p.Angle != 0 {
			samples = samplesPerCurve
		}
		for k := 1; k <= samples; k++ {
			t := float64(k) / float64(samples)
			along := l.ends[i] - (1-t)*p.Length()
			found, gap := other.nearest(p.Frame(t).Origin, along+lead)
			worst, lead = max(worst, gap), found-along
		}
	}
	return worst
}

// nearest slides along the line from a guess towards a point. It returns how far
// along the line it has come closest, and the gap there.
func (l Line) nearest(point geom.Vec3, guess float64) (along, gap float64) {
	const step, slides, closeEnough = 0.01, 4, 1e-3
	gap = math.Inf(1)
	for range slides {
		guess = max(0, min(l.length(), guess))
		here := l.at(guess)
		if d := here.Distance(point); d < gap {
			along, gap = guess, d
		}
		if gap < closeEnough {
			break
		}
		slide := point.Sub(here).Dot(l.at(guess + step).Sub(l.at(guess - step)).Unit())
		if math.Abs(slide) < closeEnough {
			break
		}
		guess += slide
	}
	return along, gap
}

// BendGoesOn reports whether the bends at both ends of segment i have one plane and sense.
func BendGoesOn(s bending.Shape, i int) bool {
	const noTwist = 0.0005 // degrees; less than is written
	return i > 0 && i+1 < len(s.Segments) && math.Abs(s.Segments[i+1].RotX) < noTwist && s.Segments[i].BendY*s.Segments[i+1].BendY > 0
}

// Shortfall returns by how many mm segment i is too short for its bends, or 0. It allows
// for whole millimetres, and the edge that splits a polygon's bend may be as short as it likes.
func Shortfall(s bending.Shape, i int) float64 {
	const slack = 0.5
	if lack := -s.Straight(i); lack > slack && !(s.Mode == bending.Polygonal && BendGoesOn(s, i)) {
		return lack
	}
	return 0
}
