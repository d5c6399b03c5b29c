package nurbs

import (
	"errors"
	"slices"

	"github.com/fabkit/fabkit/geom"
)

// FitArcs is [FitSurface] for a surface whose sections at each u are circular
// arcs, such as a rolling-ball blend. The sections stay exact, so only u needs
// fitting. eval gives a point and the derivative in v. Between two vBreaks an
// arc must turn by clearly less than half a circle.
func FitArcs(eval func(u, v float64) (p, dv geom.Vec3), uBreaks, vBreaks []float64, tolerance float64) (surface *Surface, deviation float64, err error) {
	if len(vBreaks) < 2 {
		return nil, 0, errors.New("nurbs: a fit needs at least two breaks, in rising order")
	}
	across := Basis{Degree: 2, Knots: []float64{vBreaks[0]}}
	for _, v := range vBreaks {
		across.Knots = append(across.Knots, v, v)
	}
	across.Knots = append(across.Knots, vBreaks[len(vBreaks)-1])
	if err := across.validate(); err != nil {
		return nil, 0, err
	}
	section := memoised(func(u float64) *Curve { return &Curve{net{arcsAt(eval, u, vBreaks), true}, across} })
	knots, err := newKnotting(uBreaks, tolerance, func(u float64, line int) geom.Vec3 {
		return section(u).points[line*(across.Len()-1)].point()
	}, 2)
	if err != nil {
		return nil, 0, err
	}
	fit := surfaceFit{point: func(u, v float64) geom.Vec3 { return section(u).Point(v) }, goal: aim * tolerance}
	vChecks := slices.Clone(vBreaks)
	for i, v := range vBreaks[1:] {
		vChecks = append(vChecks, (vBreaks[i]+v)/2)
	}
	gap := func(u, _ float64) float64 {
		worst, _, _ := fit.worst([]float64{u}, vChecks, noLimit)
		return worst
	}
	for round := 0; ; round++ {
		fit.surface = loft(newInterpolator(knots.basis()), section, across)
		deviation, done := knots.judge(gap, round < maxFitRounds && len(fit.surface.points) <= maxFitPoints, 0.5, 0.13, 0.87)
		if !finite(deviation) {
			return nil, 0, errNotFinite
		}
		if done {
			return fit.surface, deviation, fit.surface.validate()
		}
	}
}

// arcsAt returns the control points of the section at u.
func arcsAt(eval func(u, v float64) (p, dv geom.Vec3), u float64, vBreaks []float64) []weighted {
	from, tangent := eval(u, vBreaks[0])
	points := append(make([]weighted, 0, 2*len(vBreaks)-1), weigh(from, 1))
	for _, v := range vBreaks[1:] {
		to, next := eval(u, v)
		corner, weight := from.Lerp(to, 0.5), 1.0
		// An arc that has shrunk to a point has no tangent.
		if chord := to.Sub(from); chord.Length() > 1e-9*from.Length() && tangent.Dot(chord) > 0 {
			weight = tangent.Unit().Dot(chord.Unit())
			corner = from.Add(tangent.Unit().Scale(chord.Length() / 2 / weight))
		}
		points = append(points, weigh(corner, weight), weigh(to, 1))
		from, tangent = to, next
	}
	return points
}

// loft returns the surface through a section at each site.
func loft(along interpolator, section func(float64) *Curve, across Basis) *Surface {
	stride, count := across.Len(), len(along.sites)
	s := &Surface{net{make([]weighted, count*stride), true}, along.basis, across}
	points, weights := make([]geom.Vec3, count), make([]geom.Vec3, count)
	for j := range stride {
		for i, u := range along.sites {
			p := section(u).points[j]
			points[i], weights[i].X = p.vec(), p.w
		}
		along.solve(points, 1)
		along.solve(weights, 1)
		for i, p := range points {
			s.points[i*stride+j] = weigh(p.Scale(1/weights[i].X), weights[i].X)
		}
	}
	return s
}
