package brep

import (
	"errors"
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/nurbs"
)

func newPlainCurve(form plainCurve, r Range, knots []float64) *CurveEvaluator {
	return &CurveEvaluator{plain: form, domain: r, whole: r, breaks: breaks{knots, r.Periodic}}
}

type line struct{ origin, direction geom.Vec3 }

func newLine(s Line) *CurveEvaluator {
	return newPlainCurve(&line{s.Origin, s.Direction}, unbounded(), nil)
}

func (l *line) Eval(t float64) (p, d geom.Vec3) { return along(l.origin, l.direction, t), l.direction }

func (l *line) Eval2(t float64) (p, d, dd geom.Vec3) {
	p, d = l.Eval(t)
	return p, d, dd
}

// conic is an ellipse or a circle.
type conic struct {
	axes
	major, minor float64
}

func newConic(w *stepMeter, a axes, major, minor float64) *CurveEvaluator {
	c := newPlainCurve(&conic{a, major, minor}, periodic(0, 2*math.Pi), nil)
	if major != minor {
		c.chords = newChords(w, c)
	}
	return c
}

func (c *conic) Eval(t float64) (p, d geom.Vec3) {
	sin, cos := math.Sincos(t)
	return c.origin.Add(mix(c.x, c.major*cos, c.y, c.minor*sin)), mix(c.x, -c.major*sin, c.y, c.minor*cos)
}

func (c *conic) Eval2(t float64) (p, d, dd geom.Vec3) {
	p, d = c.Eval(t)
	return p, d, c.origin.Sub(p)
}

func splineRange(b nurbs.Basis, closed bool) Range {
	lo, hi := b.Range()
	return Range{Min: lo, Max: hi, Periodic: b.Periodic, Closed: closed || b.Periodic}
}

func newSplineCurve(s BCurve) *CurveEvaluator {
	basis := s.Spline.Basis()
	return newPlainCurve(s.Spline, splineRange(basis, s.Closed), basis.Breaks())
}

// polyline has its length as parameter.
type polyline struct {
	points  []geom.Vec3
	lengths []float64
	domain  Range
}

func newPolyline(s Polyline) (*CurveEvaluator, error) {
	var l polyline
	points := s.Points
	if s.Closed && len(points) > 0 {
		points = append(points, points[0])
	}
	length := s.Start
	for i, p := range points {
		if i > 0 {
			before := length
			length += p.Distance(l.points[len(l.points)-1])
			if length == before {
				continue
			}
		}
		l.points, l.lengths = append(l.points, p), append(l.lengths, length)
	}
	if len(l.points) < 2 || !finite(length) {
		return nil, errors.New("it has no length")
	}
	l.domain = Range{Min: s.Start, Max: length, Periodic: s.Closed, Closed: s.Closed}
	c := newPlainCurve(&l, l.domain, l.lengths)
	c.chords = indexChords(l.lengths, l.points, make([]float64, len(l.points)-1))
	return c, nil
}

func (l *polyline) Eval(t float64) (p, d geom.Vec3) {
	i, share := locate(l.lengths, l.domain.wrap(t))
	return l.points[i].Lerp(l.points[i+1], share), l.points[i+1].Sub(l.points[i]).Unit()
}

func (l *polyline) Eval2(t float64) (p, d, dd geom.Vec3) {
	p, d = l.Eval(t)
	return p, d, dd
}

// flattenedCurve is the section of a swept or spun surface with the sweep or
// spin taken out. Its point nearest to a flattened point gives the surface's.
type flattenedCurve struct {
	curve  *CurveEvaluator
	axes   axes // z is the sweep, or the axis of the spin
	spun   bool
	domain Range
}

func newFlattenedCurve(w *stepMeter, f flattenedCurve) *CurveEvaluator {
	r := f.domain
	c := &CurveEvaluator{flattened: &f, domain: r, whole: r, breaks: f.curve.breaks}
	if r.bounded() {
		c.chords = newChords(w, c)
	}
	return c
}

func (f *flattenedCurve) flatten(p geom.Vec3) geom.Vec3 {
	if !f.spun {
		return across(p, f.axes.z)
	}
	_, radius, height := f.axes.cylindrical(p)
	return geom.Vec3{X: radius, Z: height}
}

func (f *flattenedCurve) eval(w *stepMeter, t float64) (p, d geom.Vec3) {
	p, d = f.curve.eval(w, t)
	if !f.spun {
		return across(p, f.axes.z), across(d, f.axes.z)
	}
	radial, radius, height := f.axes.cylindrical(p)
	outward := d.Dot(radial)
	if radius < resolution {
		// At a pole, the profile leaves the axis towards the middle of its range.
		outward = math.Copysign(across(d, f.axes.z).Length(), f.domain.inward(t))
	}
	return geom.Vec3{X: radius, Z: height}, geom.Vec3{X: outward, Z: d.Dot(f.axes.z)}
}
