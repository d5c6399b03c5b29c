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

func (s *blendBoundary) patch(w *stepMeter, u, v float64) patch {
	c := s.blend.spine.station(w, u)
	arm, slope := s.blend.touch(w, s.index, c)
	length := s.blend.radius + v
	du := along(c.d, slope, length)
	return patch{p: along(c.p, arm, length), du: du, dv: arm, n: du.Cross(arm).Unit()}
}

// gauge sets the ball on the support under p, and measures how far it misses
// the other support. This needs no point of the spine.
func (s *blendBoundary) gauge(w *stepMeter, p geom.Vec3, at *footHint) (float64, geom.Vec3) {
	foot := s.on.surface.contact(w, p, &at[0])
	far := footHint{at[1]}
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

func (s *blendBoundary) findHint(w *stepMeter, p geom.Vec3, hint footHint) footHint {
	uv := s.on.surface.findHint(w, p, footHint{hint[0]})[0]
	foot := s.on.surface.contact(w, p, &uv)
	return footHint{uv, s.other.findHint(w, along(foot.p, foot.n, s.on.reach), footHint{hint[1]})[0]}
}

// sideways says how far p and the ball's centre are from standing over the hint.
func (s *blendBoundary) sideways(w *stepMeter, p geom.Vec3, at footHint) float64 {
	foot := s.on.surface.contact(w, p, &at[0])
	far := footHint{at[1]}
	return p.Distance(foot.p) + math.Abs(s.other.miss(w, along(foot.p, foot.n, s.on.reach), &far, s.other.reach))
}
