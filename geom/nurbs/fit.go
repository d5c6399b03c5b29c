package nurbs

import (
	"errors"
	"math"

	"github.com/fabkit/fabkit/geom"
)

const (
	maxFitPoints = 1 << 16
	maxFitRounds = 40

	// aim is the share of the tolerance that the checks must meet. The rest is
	// for the peaks between them.
	aim = 0.7

	// slide is how many times further a fitted point may stray along the
	// geometry than off it. Without a bound the spline could double back.
	slide = 50

	noLimit = math.MaxFloat64
)

var errNotFinite = errors.New("nurbs: a point to be fitted is not finite")

// FitCurve returns a cubic curve that follows point within a tolerance, in
// nearly the same parameter, and ends exactly where it does.
//
// The breaks rise from the first parameter to the last. Those between say where
// the pieces of the original meet: each piece is checked, and a corner there is
// kept. The deviation is the largest distance found, at places between those
// that the curve was made to pass through. It exceeds the tolerance if the
// original jumps, or needs more than 65,536 control points.
//
// A point that is not finite ends the fit with an error, which is also the way
// to cancel it.
func FitCurve(point func(t float64) geom.Vec3, breaks []float64, tolerance float64) (curve *Curve, deviation float64, err error) {
	sample := memoised(point)
	knots, err := newKnotting(breaks, tolerance, func(t float64, _ int) geom.Vec3 { return sample(t) }, 1)
	if err != nil {
		return nil, 0, err
	}
	for round := 0; ; round++ {
		solver := newInterpolator(knots.basis())
		points := make([]geom.Vec3, len(solver.sites))
		for i, t := range solver.sites {
			points[i] = sample(t)
			if !points[i].IsFinite() {
				return nil, 0, errNotFinite
			}
		}
		solver.solve(points, 1)
		curve, err := NewCurve(solver.basis, points, nil)
		if err != nil {
			return nil, 0, err
		}
		gap := func(t, harmless float64) float64 { return curve.gap(sample(t), t, harmless) }
		deviation, done := knots.judge(gap, round < maxFitRounds && len(points) <= maxFitPoints, 0.5, 0, 0.13, 0.87, 0.3, 0.7)
		if !finite(deviation) {
			return nil, 0, errNotFinite
		}
		if done {
			return curve, deviation, nil
		}
	}
}

// memoised keeps the samples of an original, since each round asks for most of
// them again.
func memoised[K comparable, V any](f func(K) V) func(K) V {
	known := map[K]V{}
	return func(key K) V {
		value, ok := known[key]
		if !ok {
			value = f(key)
			known[key] = value
		}
		return value
	}
}

// gap returns at least the distance of p from the curve, which is near it at t.
// It does not narrow down a gap that is harmless.
func (c *Curve) gap(p geom.Vec3, t, harmless float64) float64 {
	at, d := c.Eval(t)
	gap := at.Distance(p)
	if gap <= harmless {
		return gap
	}
	foot := c.basis.wrap(t + p.Sub(at).Dot(d)/d.Dot(d))
	if nearer := c.Point(foot).Distance(p); nearer < gap {
		return max(nearer, gap/slide)
	}
	return gap
}

// FitSurface is [FitCurve] for a bicubic surface.
func FitSurface(point func(u, v float64) geom.Vec3, uBreaks, vBreaks []float64, tolerance float64) (surface *Surface, deviation float64, err error) {
	const lines = 3 // on which a corner is looked for
	across := func(breaks []float64, line int) float64 {
		return breaks[0] + (breaks[len(breaks)-1]-breaks[0])*(0.1+0.4*float64(line))
	}
	sample := memoised(func(at geom.Vec2) geom.Vec3 { return point(at.X, at.Y) })
	f := surfaceFit{point: func(u, v float64) geom.Vec3 { return sample(geom.Vec2{X: u, Y: v}) }, goal: aim * tolerance}
	f.u, err = newKnotting(uBreaks, tolerance, func(u float64, line int) geom.Vec3 { return point(u, across(vBreaks, line)) }, lines)
	if err != nil {
		return nil, 0, err
	}
	f.v, err = newKnotting(vBreaks, tolerance, func(v float64, line int) geom.Vec3 { return point(across(uBreaks, line), v) }, lines)
	if err != nil {
		return nil, 0, err
	}
	for round := 0; ; round++ {
		if err := f.interpolate(); err != nil {
			return nil, 0, err
		}
		deviation = f.check(f.goal)
		if deviation <= f.goal {
			return f.surface, deviation, nil
		}
		if !finite(deviation) {
			return nil, 0, errNotFinite
		}
		finerU, finerV := f.u.refine(), f.v.refine()
		if round == maxFitRounds || !finerU && !finerV || f.u.basis().Len() > maxFitPoints/f.v.basis().Len() {
			break
		}
	}
	deviation = f.check(noLimit)
	if !finite(deviation) {
		return nil, 0, errNotFinite
	}
	return f.surface, deviation, nil
}

type surfaceFit struct {
	point          func(u, v float64) geom.Vec3
	goal           float64
	u, v           *knotting
	uSites, vSites []float64
	surface        *Surface
}

func (f *surfaceFit) interpolate() (err error) {
	u, v := newInterpolator(f.u.basis()), newInterpolator(f.v.basis())
	f.uSites, f.vSites = u.sites, v.sites
	points := make([]geom.Vec3, 0, len(u.sites)*len(v.sites))
	for _, s := range u.sites {
		for _, t := range v.sites {
			p := f.point(s, t)
			if !p.IsFinite() {
				return errNotFinite
			}
			points = append(points, p)
		}
		v.solve(points[len(points)-len(v.sites):], 1)
	}
	for j := range v.sites {
		u.solve(points[j:], len(v.sites))
	}
	f.surface, err = NewSurface(u.basis, v.basis, points, nil)
	return err
}

// check returns the largest gap, and marks the spans that are to blame for one
// above enough. It leaves a cell at the first such gap.
func (f *surfaceFit) check(enough float64) (deviation float64) {
	vChecks := make([][]float64, len(f.v.spans))
	for j := range vChecks {
		vChecks[j] = f.v.checks(j, 0.13, 0.5, 0.87)
	}
	for i := range f.u.spans {
		uChecks := f.u.checks(i, 0.13, 0.5, 0.87)
		for j := range f.v.spans {
			gap, u, v := f.worst(uChecks, vChecks[j], enough)
			if !finite(gap) {
				return gap
			}
			deviation = max(deviation, gap)
			if gap <= enough {
				continue
			}
			// On a line through the sites, only the other parameter can be at fault.
			byU, byV := f.gap(u, nearest(f.vSites, v)), f.gap(nearest(f.uSites, u), v)
			if byU >= byV/2 {
				f.u.spans[i].failed = true
			}
			if byV >= byU/2 {
				f.v.spans[j].failed = true
			}
		}
	}
	return deviation
}

func (f *surfaceFit) worst(us, vs []float64, enough float64) (worst, atU, atV float64) {
	for _, u := range us {
		for _, v := range vs {
			gap := f.gap(u, v)
			if !(gap <= enough) {
				return gap, u, v
			}
			worst = max(worst, gap)
		}
	}
	return worst, 0, 0
}

// gap returns at least the distance from the surface of the original's point.
func (f *surfaceFit) gap(u, v float64) float64 {
	s, p := f.surface, f.point(u, v)
	gap := s.Point(u, v).Distance(p)
	if gap < f.goal/2 {
		return gap
	}
	at, du, dv := s.Eval(u, v)
	off, n := p.Sub(at), du.Cross(dv)
	u += off.Cross(dv).Dot(n) / n.Dot(n)
	v += du.Cross(off).Dot(n) / n.Dot(n)
	if nearer := s.Point(s.u.wrap(u), s.v.wrap(v)).Distance(p); nearer < gap {
		return max(nearer, gap/slide)
	}
	return gap
}
