package extrude

import (
	"math"

	"github.com/fabkit/fabkit/geom"
)

// segment is a line or an arc. Unlike a geom.Edge it keeps its centre when it is
// cut, and it can be a whole circle.
type segment struct {
	from, to geom.Vec2
	centre   geom.Vec2
	radius   float64 // 0 for a line
	sweep    float64 // degrees, positive anticlockwise
	path     int
}

func newSegment(e geom.Edge, path int) segment {
	s := segment{from: e.From, to: e.To, path: path}
	if arc, ok := e.Arc(); ok && math.Abs(e.Bulge)*e.From.Distance(e.To)/2 > touching {
		s.centre, s.radius, s.sweep = arc.Centre, arc.Radius, arc.Sweep
	}
	return s
}

func (s segment) isArc() bool    { return s.radius > 0 }
func (s segment) isCircle() bool { return s.isArc() && s.from == s.to }

func (s segment) edge() geom.Edge {
	return geom.Edge{From: s.from, To: s.to, Bulge: geom.BulgeFromSweep(s.sweep)}
}

func (s segment) arc() geom.Arc {
	return geom.Arc{Centre: s.centre, Radius: s.radius, Start: s.from.Sub(s.centre).Angle(), Sweep: s.sweep}
}

func (s segment) bounds() geom.Box2 {
	if s.isArc() {
		return s.arc().Bounds()
	}
	return s.edge().Bounds()
}

func (s segment) middle() geom.Vec2 {
	if s.isArc() {
		return s.arc().At(0.5)
	}
	return s.from.Lerp(s.to, 0.5)
}

func (s segment) passes(p geom.Vec2) bool {
	if !s.isArc() {
		return s.edge().Nearest(p).Distance(p) <= touching
	}
	return math.Abs(p.Distance(s.centre)-s.radius) <= touching &&
		(s.share(p) <= 1 || p.Distance(s.from) <= touching || p.Distance(s.to) <= touching)
}

// share returns how far along a point of the segment lies, from 0 to 1.
func (s segment) share(p geom.Vec2) float64 {
	if !s.isArc() {
		chord := s.to.Sub(s.from)
		return p.Sub(s.from).Dot(chord) / chord.Dot(chord)
	}
	start, ray := s.from.Sub(s.centre), p.Sub(s.centre)
	turn := geom.Degrees(math.Atan2(start.Cross(ray), start.Dot(ray)))
	if turn*s.sweep < 0 {
		turn += math.Copysign(360, s.sweep)
	}
	return turn / s.sweep
}

// part returns the share of the segment between two points on or very near it.
func (s segment) part(from, to geom.Vec2, share float64) segment {
	s.from, s.to, s.sweep = from, to, s.sweep*share
	off := func(p geom.Vec2) bool { return math.Abs(p.Distance(s.centre)-s.radius) > exact }
	if s.isArc() && (off(from) || off(to)) {
		return newSegment(s.edge(), s.path) // so that the vertices lie on the curve
	}
	return s
}

// continues reports whether next, which starts at the end of s, stays on its line or circle.
func (s segment) continues(next segment) bool {
	if s.isArc() || next.isArc() {
		return s.sweep*next.sweep > 0 && s.centre.Distance(next.centre) <= exact && math.Abs(s.radius-next.radius) <= exact
	}
	return geom.Edge{From: s.from, To: next.to}.Nearest(s.to).Distance(s.to) <= exact
}

// area returns what the segment adds to the area of a loop, seen from a point.
func (s segment) area(origin geom.Vec2) float64 {
	sweep := geom.Radians(s.sweep)
	return (s.from.Sub(origin).Cross(s.to.Sub(origin)) + s.radius*s.radius*(sweep-math.Sin(sweep))) / 2
}

// appendContacts appends the points where two segments cross or touch, and the
// ends of a stretch that they share.
func appendContacts(contacts []geom.Vec2, a, b segment) []geom.Vec2 {
	var buf [6]geom.Vec2
	for _, p := range appendCrossings(append(buf[:0], a.from, a.to, b.from, b.to), a, b) {
		if a.passes(p) && b.passes(p) {
			contacts = append(contacts, p)
		}
	}
	return contacts
}

// appendCrossings appends where the whole lines or circles of two segments meet.
func appendCrossings(points []geom.Vec2, a, b segment) []geom.Vec2 {
	if a.isArc() && (!b.isArc() || b.radius > a.radius) {
		a, b = b, a
	}
	if a.isArc() {
		return appendCircleCrossings(points, b, a)
	}
	along := a.to.Sub(a.from).Unit()
	if b.isArc() {
		foot := a.from.Add(along.Scale(b.centre.Sub(a.from).Dot(along)))
		return appendChord(points, foot, along, foot.Distance(b.centre), b.radius)
	}
	if start, end := along.Cross(b.from.Sub(a.from)), along.Cross(b.to.Sub(a.from)); min(start, end) < -touching && max(start, end) > touching {
		return append(points, b.from.Lerp(b.to, start/(start-end)))
	}
	return points // they are apart, or meet at an end
}

func appendCircleCrossings(points []geom.Vec2, small, large segment) []geom.Vec2 {
	distance := small.centre.Distance(large.centre)
	if distance <= touching {
		return points
	}
	axis := large.centre.Sub(small.centre).Scale(1 / distance)
	outer, inner := distance-large.radius-small.radius, large.radius-small.radius-distance
	switch {
	case outer > touching || inner > touching:
		return points
	case outer >= -touching:
		return append(points, small.centre.Add(axis.Scale(small.radius)))
	case inner >= -touching:
		return append(points, small.centre.Sub(axis.Scale(small.radius)))
	}
	offset := ((distance-large.radius)*(distance+large.radius) + small.radius*small.radius) / (2 * distance)
	half := axis.Left().Scale(math.Sqrt(max(0, (small.radius-offset)*(small.radius+offset))))
	foot := small.centre.Add(axis.Scale(offset))
	return append(points, foot.Add(half), foot.Sub(half))
}

// appendChord appends where a line meets a circle whose centre lies at an offset
// from foot. A tangent has one point.
func appendChord(points []geom.Vec2, foot, along geom.Vec2, offset, radius float64) []geom.Vec2 {
	if offset >= radius-touching {
		return append(points, foot)
	}
	half := along.Scale(math.Sqrt((radius - offset) * (radius + offset)))
	return append(points, foot.Add(half), foot.Sub(half))
}

// crossings returns how often the segment crosses the ray from p towards +x. An
// end at the very height of the ray counts as below it.
func (s segment) crossings(p geom.Vec2) int {
	if !s.isArc() {
		if (s.from.Y > p.Y) != (s.to.Y > p.Y) && (s.to.Sub(s.from).Cross(p.Sub(s.from)) > 0) == (s.to.Y > p.Y) {
			return 1
		}
		return 0
	}
	// An arc is taken in stretches that only rise or only fall, each on one half of the circle.
	width := math.Sqrt(max(0, s.radius*s.radius-(p.Y-s.centre.Y)*(p.Y-s.centre.Y)))
	angle, y, count := s.arc().Start, s.from.Y, 0
	for left := math.Abs(s.sweep); left > 0; {
		turn := 180 - math.Mod(math.Copysign(1, s.sweep)*angle+3690, 180) // to the top or bottom
		_, side := geom.SinCos(angle + math.Copysign(min(turn, left)/2, s.sweep))
		angle, left = math.Round((angle+math.Copysign(turn, s.sweep))/90)*90, left-turn
		end := s.to.Y
		if sin, _ := geom.SinCos(angle); left > 0 {
			end = s.centre.Y + sin*s.radius
		}
		if (y > p.Y) != (end > p.Y) && s.centre.X+math.Copysign(width, side) > p.X {
			count++
		}
		y = end
	}
	return count
}
