package nurbs

import (
	"fmt"
	"math"

	"github.com/fabkit/fabkit/geom"
)

// weighted is a control point multiplied by its weight, and that weight.
type weighted struct{ x, y, z, w float64 }

func weigh(p geom.Vec3, w float64) weighted { return weighted{p.X * w, p.Y * w, p.Z * w, w} }

func (a weighted) plus(b weighted, s float64) weighted {
	return weighted{a.x + s*b.x, a.y + s*b.y, a.z + s*b.z, a.w + s*b.w}
}

func (a weighted) vec() geom.Vec3 { return geom.Vec3{X: a.x, Y: a.y, Z: a.z} }

func (a weighted) point() geom.Vec3 { return geom.Vec3{X: a.x / a.w, Y: a.y / a.w, Z: a.z / a.w} }

// combine returns the sum of the points, each times its function.
func combine(points []weighted, n *terms) (sum weighted) {
	for i, f := range n[:len(points)] {
		sum = sum.plus(points[i], f.value)
	}
	return sum
}

// combine1 is combine with the first derivative of the sum.
func combine1(points []weighted, n *terms) (sum, slope weighted) {
	for i, f := range n[:len(points)] {
		sum, slope = sum.plus(points[i], f.value), slope.plus(points[i], f.slope)
	}
	return sum, slope
}

// combineBends returns the second derivative of the sum.
func combineBends(points []weighted, n *terms) (bend weighted) {
	for i, f := range n[:len(points)] {
		bend = bend.plus(points[i], f.bend)
	}
	return bend
}

// nowhere is the point of a zero Curve or Surface.
func nowhere() geom.Vec3 { return geom.Vec3{X: math.NaN(), Y: math.NaN(), Z: math.NaN()} }

// net is the control points of a curve or surface.
type net struct {
	points   []weighted
	rational bool
}

func newNet(count int, points []geom.Vec3, weights []float64) (net, error) {
	if len(points) != count {
		return net{}, fmt.Errorf("nurbs: %d control points, but the knots need %d", len(points), count)
	}
	if weights != nil && len(weights) != count {
		return net{}, fmt.Errorf("nurbs: %d weights for %d control points", len(weights), count)
	}
	n := net{points: make([]weighted, count), rational: weights != nil}
	for i, p := range points {
		w := 1.0
		if n.rational {
			w = weights[i]
		}
		if !(w > 0) || !finite(w) {
			return net{}, fmt.Errorf("nurbs: weight %d is %g", i, w)
		}
		if !finite(p.X*w) || !finite(p.Y*w) || !finite(p.Z*w) {
			return net{}, fmt.Errorf("nurbs: control point %d is not finite", i)
		}
		n.points[i] = weigh(p, w)
	}
	return n, nil
}

// ControlPoints returns a copy of the control points and of their weights,
// which are nil if the spline is not rational.
func (n *net) ControlPoints() (points []geom.Vec3, weights []float64) {
	points = make([]geom.Vec3, len(n.points))
	for i, p := range n.points {
		points[i] = p.point()
		if n.rational {
			weights = append(weights, p.w)
		}
	}
	return points, weights
}

// project turns a sum of weighted points into a point.
func (n *net) project(sum weighted) geom.Vec3 {
	if n.rational {
		return sum.point()
	}
	return sum.vec()
}

// slope turns the derivative d of a sum into that of its point p.
func (n *net) slope(sum, d weighted, p geom.Vec3) geom.Vec3 {
	if n.rational {
		return d.vec().Sub(p.Scale(d.w)).Scale(1 / sum.w)
	}
	return d.vec()
}

// bend turns the second derivative dd of a sum into that of its point p. The
// first derivatives of the sum are da and db, and those of the point a and b.
func (n *net) bend(sum, da, db, dd weighted, p, a, b geom.Vec3) geom.Vec3 {
	if n.rational {
		return dd.vec().Sub(p.Scale(dd.w)).Sub(a.Scale(db.w)).Sub(b.Scale(da.w)).Scale(1 / sum.w)
	}
	return dd.vec()
}

func (n *net) include(box geom.Box3, first, count int) geom.Box3 {
	for _, p := range n.points[first : first+count] {
		box = box.Extend(n.project(p))
	}
	return box
}
