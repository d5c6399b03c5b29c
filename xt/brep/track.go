package brep

import (
	"math"

	"github.com/fabkit/fabkit/geom"
)

// seat is where to start the search for a point's foot on a surface. Only a
// blend boundary uses the second pair, for the other support of its blend.
type seat [2]geom.Vec2

func (s *seat) add(other *seat, weight float64) {
	s[0], s[1] = s[0].Add(other[0].Scale(weight)), s[1].Add(other[1].Scale(weight))
}

// track holds the seats of a row of points. It is nil on a surface that has a
// formula for the foot.
type track []seat

// newTrack follows points that lie at a signed distance from s.
func newTrack(w *meter, s *SurfaceEvaluator, points []geom.Vec3, distance float64) track {
	if s.analytic != nil {
		return nil
	}
	w.store(len(points), 32)
	seats := make(track, len(points))
	miss := func(p geom.Vec3, at *seat) float64 { return s.miss(w, p, at, distance) }
	for i, p := range points {
		if w.spent() {
			break
		}
		followed := math.Inf(1)
		if i > 0 {
			seats[i] = seats[i-1]
			followed = miss(p, &seats[i])
			if followed < resolution {
				continue
			}
		}
		if fresh := s.seatOf(w, p, seats[i]); !(followed <= miss(p, &fresh)+settled) {
			seats[i] = fresh
		}
	}
	return seats
}

func (t track) point(i int) seat {
	if t == nil {
		return seat{}
	}
	return t[i]
}

func (t track) between(i int, share float64) seat {
	if t == nil {
		return seat{}
	}
	return seat{t[i][0].Lerp(t[i+1][0], share), t[i][1].Lerp(t[i+1][1], share)}
}

// seatOf searches the whole surface, and answers in the period of hint.
func (s *SurfaceEvaluator) seatOf(w *meter, p geom.Vec3, hint seat) seat {
	switch {
	case s.boundary != nil:
		return s.boundary.seatOf(w, p, hint)
	case s.blend != nil:
		return seat{{X: s.blend.spine.whole.beside(s.blend.sketch.closest(w, p), hint[0].X)}}
	}
	return seat{s.beside(s.closest(w, p), hint[0])}
}

// miss moves the seat under p, and says how far p is from lying at a signed
// distance over it.
func (s *SurfaceEvaluator) miss(w *meter, p geom.Vec3, at *seat, distance float64) float64 {
	gap, normal := s.gauge(w, p, at)
	switch {
	case s.boundary != nil:
		return math.Abs(gap) + s.boundary.sideways(w, p, *at)
	case s.blend != nil:
		return math.Abs(gap-distance) + across(p.Sub(s.blend.spine.station(w, at[0].X).p), normal).Length()
	}
	foot, _, _ := s.eval(w, at[0].X, at[0].Y)
	return along(foot, normal, distance).Distance(p)
}
