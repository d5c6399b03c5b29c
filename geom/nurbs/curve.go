package nurbs

import "github.com/fabkit/fabkit/geom"

// Curve is a B-spline curve. A curve in a plane has zero for Z. Make one with
// [NewCurve]; the points of the zero Curve are NaN.
type Curve struct {
	net
	basis Basis
}

// NewCurve returns the curve with the given control points. The weights are
// positive, or nil for a curve that is not rational; the points are not
// multiplied by them.
func NewCurve(basis Basis, points []geom.Vec3, weights []float64) (*Curve, error) {
	if err := basis.validate(); err != nil {
		return nil, err
	}
	n, err := newNet(basis.Len(), points, weights)
	if err != nil {
		return nil, err
	}
	return &Curve{n, basis.clone()}, nil
}

// Basis returns a copy of the curve's basis.
func (c *Curve) Basis() Basis { return c.basis.clone() }

// Point returns the point at t.
func (c *Curve) Point(t float64) geom.Vec3 {
	if c.basis.beyond(t) != 0 {
		p, _ := c.Eval(t)
		return p
	}
	var n terms
	points := c.points[c.basis.eval(t, &n):][:c.basis.Degree+1]
	return c.project(combine(points, &n))
}

// Eval returns the point at t and the first derivative there.
func (c *Curve) Eval(t float64) (p, d geom.Vec3) {
	if c.points == nil {
		return nowhere(), d
	}
	var n terms
	points := c.points[c.basis.eval(t, &n):][:c.basis.Degree+1]
	sum, first := combine1(points, &n)
	p = c.project(sum)
	d = c.slope(sum, first, p)
	return p.Add(d.Scale(c.basis.beyond(t))), d
}

// Eval2 is [Curve.Eval] with the second derivative.
func (c *Curve) Eval2(t float64) (p, d, dd geom.Vec3) {
	if c.points == nil {
		return nowhere(), d, dd
	}
	var n terms
	points := c.points[c.basis.eval(t, &n):][:c.basis.Degree+1]
	sum, first := combine1(points, &n)
	p = c.project(sum)
	d = c.slope(sum, first, p)
	if beyond := c.basis.beyond(t); beyond != 0 {
		return p.Add(d.Scale(beyond)), d, dd
	}
	return p, d, c.bend(sum, first, first, combineBends(points, &n), p, d, d)
}

// SpanBox returns a box around the curve between the two [Basis.Breaks] that t
// lies between.
func (c *Curve) SpanBox(t float64) geom.Box3 {
	if c.points == nil {
		return geom.EmptyBox3()
	}
	first := c.basis.span(c.basis.wrap(t)) - c.basis.Degree
	return c.include(geom.EmptyBox3(), first, c.basis.Degree+1)
}
