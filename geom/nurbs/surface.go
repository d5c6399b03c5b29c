package nurbs

import (
	"errors"
	"math"

	"github.com/fabkit/fabkit/geom"
)

// Surface is a tensor-product B-spline surface. Make one with [NewSurface]; the
// points of the zero Surface are NaN.
type Surface struct {
	net
	u, v Basis
}

// NewSurface returns the surface with the given control points, in which v
// varies fastest: the point for function i of u and j of v is at i*v.Len()+j.
// The weights are as for [NewCurve].
func NewSurface(u, v Basis, points []geom.Vec3, weights []float64) (*Surface, error) {
	for _, basis := range []Basis{u, v} {
		if err := basis.validate(); err != nil {
			return nil, err
		}
	}
	if u.Len() > math.MaxInt/v.Len() {
		return nil, errors.New("nurbs: the knots need too many control points")
	}
	n, err := newNet(u.Len()*v.Len(), points, weights)
	if err != nil {
		return nil, err
	}
	return &Surface{n, u.clone(), v.clone()}, nil
}

// Bases returns copies of the surface's two bases.
func (s *Surface) Bases() (u, v Basis) { return s.u.clone(), s.v.clone() }

// strip returns the control points of row i that act on a span of v.
func (s *Surface) strip(i, firstV int) []weighted {
	return s.points[i*s.v.Len()+firstV:][:s.v.Degree+1]
}

// Point returns the point at u, v.
func (s *Surface) Point(u, v float64) geom.Vec3 {
	if s.outside(u, v) {
		return s.extended(u, v)[0][0]
	}
	var nu, nv terms
	firstU, firstV := s.u.eval(u, &nu), s.v.eval(v, &nv)
	var sum weighted
	for i := range s.u.Degree + 1 {
		sum = sum.plus(combine(s.strip(firstU+i, firstV), &nv), nu[i].value)
	}
	return s.project(sum)
}

// Eval returns the point at u, v and the first derivatives there.
func (s *Surface) Eval(u, v float64) (p, du, dv geom.Vec3) {
	if s.outside(u, v) {
		d := s.extended(u, v)
		return d[0][0], d[1][0], d[0][1]
	}
	var nu, nv terms
	firstU, firstV := s.u.eval(u, &nu), s.v.eval(v, &nv)
	var sum, su, sv weighted
	for i := range s.u.Degree + 1 {
		along, slope := combine1(s.strip(firstU+i, firstV), &nv)
		sum, su = sum.plus(along, nu[i].value), su.plus(along, nu[i].slope)
		sv = sv.plus(slope, nu[i].value)
	}
	p = s.project(sum)
	return p, s.slope(sum, su, p), s.slope(sum, sv, p)
}

// Eval2 is [Surface.Eval] with the second derivatives.
func (s *Surface) Eval2(u, v float64) (p, du, dv, duu, duv, dvv geom.Vec3) {
	if s.outside(u, v) {
		d := s.extended(u, v)
		return d[0][0], d[1][0], d[0][1], d[2][0], d[1][1], d[0][2]
	}
	var nu, nv terms
	firstU, firstV := s.u.eval(u, &nu), s.v.eval(v, &nv)
	var sum, su, sv, suu, suv, svv weighted
	for i := range s.u.Degree + 1 {
		strip := s.strip(firstU+i, firstV)
		along, slope := combine1(strip, &nv)
		sum, su, suu = sum.plus(along, nu[i].value), su.plus(along, nu[i].slope), suu.plus(along, nu[i].bend)
		sv, suv = sv.plus(slope, nu[i].value), suv.plus(slope, nu[i].slope)
		svv = svv.plus(combineBends(strip, &nv), nu[i].value)
	}
	p = s.project(sum)
	du, dv = s.slope(sum, su, p), s.slope(sum, sv, p)
	return p, du, dv, s.bend(sum, su, su, suu, p, du, du), s.bend(sum, su, sv, suv, p, du, dv), s.bend(sum, sv, sv, svv, p, dv, dv)
}

// SpanBox returns a box around the piece of the surface, bounded by
// [Basis.Breaks], in which u, v lies.
func (s *Surface) SpanBox(u, v float64) geom.Box3 {
	if s.points == nil {
		return geom.EmptyBox3()
	}
	firstU, firstV := s.u.span(s.u.wrap(u))-s.u.Degree, s.v.span(s.v.wrap(v))-s.v.Degree
	box := geom.EmptyBox3()
	for i := range s.u.Degree + 1 {
		box = s.include(box, (firstU+i)*s.v.Len()+firstV, s.v.Degree+1)
	}
	return box
}
