package brep

import (
	"math"

	"github.com/fabkit/fabkit/geom"
)

// The foot of a point is the point of a surface that is nearest to it.

// footHint is where to start the search for a point's foot on a surface. Only a
// blend boundary uses the second pair, for the other support of its blend.
type footHint [2]geom.Vec2

func (s *footHint) add(other *footHint, weight float64) {
	s[0], s[1] = s[0].Add(other[0].Scale(weight)), s[1].Add(other[1].Scale(weight))
}

// hintTrack holds the hints of a row of points. It is nil on a surface that has a
// formula for the foot.
type hintTrack []footHint

// newHintTrack follows points that lie at a signed distance from s.
func newHintTrack(w *stepMeter, s *SurfaceEvaluator, points []geom.Vec3, distance float64) hintTrack {
	if s.analytic != nil {
		return nil
	}
	w.store(len(points), 32)
	hints := make(hintTrack, len(points))
	miss := func(p geom.Vec3, at *footHint) float64 { return s.miss(w, p, at, distance) }
	for i, p := range points {
		if w.spent() {
			break
		}
		followed := math.Inf(1)
		if i > 0 {
			hints[i] = hints[i-1]
			followed = miss(p, &hints[i])
			if followed < resolution {
				continue
			}
		}
		if fresh := s.findHint(w, p, hints[i]); !(followed <= miss(p, &fresh)+settled) {
			hints[i] = fresh
		}
	}
	return hints
}

func (t hintTrack) point(i int) footHint {
	if t == nil {
		return footHint{}
	}
	return t[i]
}

func (t hintTrack) between(i int, share float64) footHint {
	if t == nil {
		return footHint{}
	}
	return footHint{t[i][0].Lerp(t[i+1][0], share), t[i][1].Lerp(t[i+1][1], share)}
}

// findHint searches the whole surface, and answers in the period of hint.
func (s *SurfaceEvaluator) findHint(w *stepMeter, p geom.Vec3, hint footHint) footHint {
	switch {
	case s.boundary != nil:
		return s.boundary.findHint(w, p, hint)
	case s.blend != nil:
		return footHint{{X: s.blend.spine.whole.beside(s.blend.sketch.closest(w, p), hint[0].X)}}
	}
	return footHint{s.beside(s.closest(w, p), hint[0])}
}

// miss moves the hint under p, and says how far p is from lying at a signed
// distance over it.
func (s *SurfaceEvaluator) miss(w *stepMeter, p geom.Vec3, at *footHint, distance float64) float64 {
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
