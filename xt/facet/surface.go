package facet

import (
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt/brep"
)

// uv is the two parameters of a surface. Code that treats both alike calls the
// one at hand k, and the other 1-k.
type uv [2]float64

// evaluator is what a [brep.SurfaceEvaluator] and a turnedSphere have in common.
type evaluator interface {
	Eval(u, v float64) (p, du, dv geom.Vec3)
	PointNormal(u, v float64) (p, n geom.Vec3)
	Closest(p geom.Vec3) (u, v float64)
	ProjectNear(p geom.Vec3, hintU, hintV float64) (u, v float64, foot, normal geom.Vec3)
	AppendKnotsU(dst []float64, from, to float64) []float64
	AppendKnotsV(dst []float64, from, to float64) []float64
}

// A surface treats whatever closes on itself as periodic.
type surface struct {
	evaluator
	kind   brep.SurfaceKind
	ranges [2]brep.Range
	period uv // 0 where it does not close
	poles  []pole
}

// A pole is an end of the range of parameter k that is a single point.
type pole struct {
	k      int
	value  float64
	atMax  bool
	p      geom.Vec3
	inMesh geom.Vec3 // p, or the point of an edge that stands for it
}

// travel is the way that a boundary runs along the pole, with the face on its left.
func (p *pole) travel() float64 {
	if p.atMax == (p.k == 0) {
		return 1
	}
	return -1
}

func (s *surface) reset(e *brep.SurfaceEvaluator, kind brep.SurfaceKind) {
	*s = surface{evaluator: e, kind: kind, poles: s.poles[:0]}
	s.ranges[0], s.ranges[1] = e.Ranges()
	for k, r := range s.ranges {
		if r.Periodic || !r.DegenerateMin && !r.DegenerateMax && s.meetsItself(k) {
			s.period[k] = r.Max - r.Min
		}
	}
}

func (s *surface) findPoles() {
	for k, r := range s.ranges {
		if r.DegenerateMin {
			s.poles = append(s.poles, s.end(k, false))
		}
		if r.DegenerateMax {
			s.poles = append(s.poles, s.end(k, true))
		}
	}
}

func (s *surface) end(k int, atMax bool) pole {
	p := pole{k: k, value: s.ranges[k].Min, atMax: atMax}
	if atMax {
		p.value = s.ranges[k].Max
	}
	p.p = s.pointAcross(k, p.value, 0.5)
	p.inMesh = p.p
	return p
}

// pointAcross returns the point at a value of parameter k and a share of the other.
func (s *surface) pointAcross(k int, value, share float64) geom.Vec3 {
	var at uv
	at[k], at[1-k] = value, share
	if r := s.ranges[1-k]; !math.IsInf(r.Max-r.Min, 0) {
		at[1-k] = r.Min + share*(r.Max-r.Min)
	}
	p, _ := s.pointNormal(at)
	return p
}

// meetsItself goes by the geometry, as not every closed spline is marked so.
func (s *surface) meetsItself(k int) bool {
	r := s.ranges[k]
	if r.Closed || math.IsInf(r.Max-r.Min, 0) || s.isAnalytic() || s.kind == brep.SurfaceBlend {
		return r.Closed
	}
	for _, share := range [...]float64{0.4, 0.1, 0.9} {
		if !(s.pointAcross(k, r.Min, share).Distance(s.pointAcross(k, r.Max, share)) < resolution) {
			return false
		}
	}
	return true
}

func (s *surface) isAnalytic() bool {
	switch s.kind {
	case brep.SurfacePlane, brep.SurfaceCylinder, brep.SurfaceCone, brep.SurfaceSphere, brep.SurfaceTorus:
		return true
	}
	return false
}

// wrapped moves at into the ranges that close but that the evaluator does not repeat.
func (s *surface) wrapped(at uv) uv {
	for k, period := range s.period {
		if r := &s.ranges[k]; period != 0 && !r.Periodic && (at[k] < r.Min || at[k] > r.Max) {
			at[k] -= period * math.Floor((at[k]-r.Min)/period)
		}
	}
	return at
}

// beside moves at to within half a period of hint.
func (s *surface) beside(at, hint uv) uv {
	for k, period := range s.period {
		if period != 0 {
			at[k] += period * math.Round((hint[k]-at[k])/period)
		}
	}
	return at
}

func (s *surface) pointNormal(at uv) (p, n geom.Vec3) {
	at = s.wrapped(at)
	return s.PointNormal(at[0], at[1])
}

// probe looks along a direction of the parameters. Widths are those of the face.
func (s *surface) probe(at, direction, widths uv) probe {
	at = s.wrapped(at)
	p, du, dv := s.Eval(at[0], at[1])
	out := probe{p: p}
	const least = resolution * resolution
	if d := du.Scale(direction[0]).Add(dv.Scale(direction[1])); d.Dot(d) > least {
		out.tangent = d.Unit()
	}
	if du.Dot(du)*widths[0]*widths[0] > least && dv.Dot(dv)*widths[1]*widths[1] > least {
		out.normal = du.Cross(dv).Unit()
	}
	return out
}

func (s *surface) appendKnots(dst []float64, k int, from, to float64) []float64 {
	appendKnots := s.AppendKnotsU
	if k == 1 {
		appendKnots = s.AppendKnotsV
	}
	r, period := s.ranges[k], s.period[k]
	if period == 0 || r.Periodic {
		return appendKnots(dst, from, to)
	}
	const maxPeriods = 4
	shift := period * math.Floor((from-r.Min)/period)
	for i := 0; i < maxPeriods && r.Min+shift < to; i, shift = i+1, shift+period {
		first := len(dst)
		dst = appendKnots(dst, from-shift, to-shift)
		for j := first; j < len(dst); j++ {
			dst[j] += shift
		}
	}
	return dst
}

// nodeAt returns the node for a point of the surface itself.
func (s *surface) nodeAt(at uv) node {
	p, n := s.pointNormal(at)
	return node{at: at, p: p, foot: p, normal: n}
}

// locate returns the node for a point on or near the surface.
func (s *surface) locate(p geom.Vec3) node {
	u, v := s.Closest(p)
	n := s.nodeAt(uv{u, v})
	n.p = p
	return n
}

// follow is locate for a point near hint. It searches the whole surface only if
// the way from there ends further than slack from p.
func (s *surface) follow(p geom.Vec3, hint uv, slack float64) node {
	from := s.wrapped(hint)
	var n node
	n.at[0], n.at[1], n.foot, n.normal = s.ProjectNear(p, from[0], from[1])
	if miss := n.foot.Distance(p); !(miss <= 2*slack) && !s.isAnalytic() {
		if other := s.locate(p); !(other.foot.Distance(p) > miss/2) {
			n = other
		}
	}
	n.p, n.at = p, s.beside(n.at, hint)
	return n
}
