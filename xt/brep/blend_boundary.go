package brep

import (
	"math"

	"github.com/fabkit/fabkit/geom"
)

// blendBoundary is ruled by the normals of one support of a blend, along the
// line where the ball touches it.
type blendBoundary struct {
	blend     *blend
	index     int // of that support, in the order of v
	on, other *support
}

func newBlendBoundary(s *SurfaceEvaluator, index int) *SurfaceEvaluator {
	b := s.blend
	u := s.u
	u.DegenerateMin, u.DegenerateMax = false, false
	return &SurfaceEvaluator{
		boundary: &blendBoundary{b, index, &b.supports[index], &b.supports[1-index]},
		u:        u, v: unbounded(), uBreaks: s.uBreaks, depth: s.depth + 1,
	}
}

func (s *blendBoundary) patch(w *meter, u, v float64) patch {
	c := s.blend.spine.station(w, u)
	arm, slope := s.blend.touch(w, s.index, c)
	length := s.blend.radius + v
	du := along(c.d, slope, length)
	return patch{p: along(c.p, arm, length), du: du, dv: arm, n: du.Cross(arm).Unit()}
}

// gauge sets the ball on the support under p, and measures how far it misses
// the other support. This needs no point of the spine.
func (s *blendBoundary) gauge(w *meter, p geom.Vec3, at *seat) (float64, geom.Vec3) {
	foot := s.on.surface.contact(w, p, &at[0])
	far := seat{at[1]}
	gap, normal := s.other.gauge(w, along(foot.p, foot.n, s.on.reach), &far)
	at[1] = far[0]

	// The gradient is the tangent vector that gives the gap's change with u and v.
	height := p.Sub(foot.p).Dot(foot.n)
	du, dv := along(foot.du, foot.nu, height), along(foot.dv, foot.nv, height)
	byU, byV := normal.Dot(along(foot.du, foot.nu, s.on.reach)), normal.Dot(along(foot.dv, foot.nv, s.on.reach))
	gradient, length := direction(mix(dv.Cross(foot.n), byU, foot.n.Cross(du), byV))
	area := du.Cross(dv).Dot(foot.n)
	if length == 0 {
		return gap - s.other.reach, gradient
	}
	return (gap - s.other.reach) * area / length, gradient
}

func (s *blendBoundary) seatOf(w *meter, p geom.Vec3, hint seat) seat {
	uv := s.on.surface.seatOf(w, p, seat{hint[0]})[0]
	foot := s.on.surface.contact(w, p, &uv)
	return seat{uv, s.other.seatOf(w, along(foot.p, foot.n, s.on.reach), seat{hint[1]})[0]}
}

// sideways says how far p and the ball's centre are from standing over the seat.
func (s *blendBoundary) sideways(w *meter, p geom.Vec3, at seat) float64 {
	foot := s.on.surface.contact(w, p, &at[0])
	far := seat{at[1]}
	return p.Distance(foot.p) + math.Abs(s.other.miss(w, along(foot.p, foot.n, s.on.reach), &far, s.other.reach))
}
