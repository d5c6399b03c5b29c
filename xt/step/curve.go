package step

import (
	"errors"
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/nurbs"
	"github.com/fabkit/fabkit/internal/work"
	"github.com/fabkit/fabkit/xt/brep"
)

// A converter turns curves and surfaces into the forms of STEP. It is safe for
// concurrent use.
type converter struct {
	tolerance float64 // m
	budget    *work.Budget
}

// A converted is a curve or surface, and how true it is.
type converted struct {
	geometry
	fitted    bool
	deviation float64 // m
}

func exact(g geometry) converted { return converted{geometry: g} }

// notFinite ends a fit when the budget is spent.
var notFinite = geom.Vec3{X: math.NaN()}

// basisOf returns the shape under any trimmed curves. The curve must have an
// evaluator, which shows that they do not form a ring.
func basisOf(curve brep.Curve) (brep.CurveShape, error) {
	for curve.Kind() == brep.CurveTrimmed {
		shape, err := curve.Shape()
		if err != nil {
			return nil, err
		}
		curve = shape.(brep.TrimmedCurve).Basis
	}
	if kind := curve.Kind(); kind == brep.CurveSP || kind == brep.CurveIntersection {
		return nil, nil // there is no use for their data
	}
	return curve.Shape()
}

// curve returns a curve that covers the parameters from lo to hi, in that
// direction. A spline ends there, and a line or conic is whole.
func (c *converter) curve(source brep.Curve, lo, hi float64) (converted, error) {
	evaluator, err := source.Evaluator()
	if err != nil {
		return converted{}, err
	}
	shape, err := basisOf(source)
	if err != nil {
		return converted{}, err
	}
	switch s := shape.(type) {
	case brep.Line:
		return exact(line(s)), nil
	case brep.Circle:
		return exact(circle(s)), nil
	case brep.Ellipse:
		return exact(ellipse(s)), nil
	case brep.BCurve:
		spline := s.Spline
		if first, last := spline.Basis().Range(); evaluator.Range().Periodic && !spline.Basis().Periodic && (lo < first || hi > last) {
			break
		}
		if part, err := spline.Segment(lo, hi); err == nil {
			return exact(splineCurve{part}), nil
		}
	case brep.Polyline:
		part, err := polyline(evaluator.Point, breaksOf(evaluator.AppendKnots, lo, hi))
		return exact(splineCurve{part}), err
	}
	return c.fitCurve(evaluator.Point, breaksOf(evaluator.AppendKnots, lo, hi))
}

func (c *converter) fitCurve(point func(float64) geom.Vec3, breaks []float64) (converted, error) {
	spline, deviation, err := nurbs.FitCurve(func(t float64) geom.Vec3 {
		if !c.budget.Spend(1) {
			return notFinite
		}
		return point(t)
	}, breaks, c.tolerance)
	return converted{splineCurve{spline}, true, deviation}, err
}

// boundedCurve is curve, but makes a spline of a line or conic too.
func (c *converter) boundedCurve(source brep.Curve, lo, hi float64) (converted, error) {
	whole, err := c.curve(source, lo, hi)
	if err != nil {
		return whole, err
	}
	var part *nurbs.Curve
	switch g := whole.geometry.(type) {
	case line:
		part, err = polyline(func(t float64) geom.Vec3 { return g.Origin.Add(g.Direction.Scale(t)) }, []float64{lo, hi})
	case circle:
		part, err = conicArc(g.Centre, g.X.Scale(g.Radius), g.Normal.Cross(g.X).Scale(g.Radius), lo, hi)
	case ellipse:
		part, err = conicArc(g.Centre, g.X.Scale(g.Major), g.Normal.Cross(g.X).Scale(g.Minor), lo, hi)
	default:
		return whole, nil
	}
	return exact(splineCurve{part}), err
}

func polyline(point func(float64) geom.Vec3, breaks []float64) (*nurbs.Curve, error) {
	points := make([]geom.Vec3, len(breaks))
	for i, t := range breaks {
		points[i] = point(t)
	}
	knots := slices.Concat(breaks[:1], breaks, breaks[len(breaks)-1:])
	return nurbs.NewCurve(nurbs.Basis{Degree: 1, Knots: knots}, points, nil)
}

// breaksOf returns lo, the knots that are clearly between, and hi.
func breaksOf(appendKnots func(dst []float64, from, to float64) []float64, lo, hi float64) []float64 {
	near := 1e-9 * (hi - lo)
	return append(appendKnots([]float64{lo}, lo+near, hi-near), hi)
}

// An edge is an edge of the source with its curve for STEP.
type edge struct {
	source brep.Edge
	converted
	span    brep.Span
	ends    [2]geom.Vec3 // of a ring edge, where its vertex is put
	forward bool         // the curve runs from the start to the end
	gap     float64      // to its vertices and faces, m
	cuts    []cut
	err     error
}

func (c *converter) convertEdge(e *edge) (err error) {
	e.span, err = e.source.Span()
	if err != nil {
		return err
	}
	source := e.source.Curve()
	if source.IsNull() && e.followSharpestFin() > cusp {
		c = &converter{cuspTolerance * c.tolerance, c.budget}
	}
	lo, hi := min(e.span.From, e.span.To), max(e.span.From, e.span.To)
	if !(lo < hi) {
		return errors.New("the edge has no length")
	}
	e.forward = e.span.From < e.span.To
	var misses [2]geom.Vec3
	for i, vertex := range [...]brep.Vertex{e.source.Start(), e.source.End()} {
		onCurve := e.span.Curve.Point(e.span.At(float64(i)))
		e.ends[i] = onCurve
		if !vertex.IsNull() {
			e.ends[i] = vertex.Position()
		} else if i == 1 {
			e.ends[1] = e.ends[0]
		}
		misses[i] = e.ends[i].Sub(onCurve)
		if !misses[i].IsFinite() {
			return errors.New("an end of the edge has no position")
		}
		e.gap = max(e.gap, misses[i].Length())
	}
	if !source.IsNull() && !e.mayCrossAtCorner(misses) {
		e.converted, err = c.curve(source, lo, hi)
		return err
	}
	// The curve is drawn over to its vertices.
	e.converted, err = c.fitCurve(func(t float64) geom.Vec3 {
		return e.span.Curve.Point(t).Add(misses[0].Lerp(misses[1], (t-e.span.From)/(e.span.To-e.span.From)))
	}, breaksOf(e.span.Curve.AppendKnots, lo, hi))
	if err == nil {
		e.gap = max(e.gap, e.gapToFins())
	}
	return err
}

// gapToFins returns how far the fins of a tolerant edge are from its spline.
func (e *edge) gapToFins() (gap float64) {
	const samples = 7
	spline := e.geometry.(splineCurve)
	lo, hi := spline.Basis().Range()
	for fin := range e.source.Fins() {
		span, err := fin.Span()
		if err != nil || span.Curve == e.span.Curve {
			continue
		}
		for i := range samples {
			share := (float64(i) + 0.5) / samples
			p := span.Curve.Point(span.At(share))
			if fin.Reversed() {
				share = 1 - share
			}
			t, nearest := e.span.At(share), e.source.Tolerance()
			for range 5 {
				at, d := spline.Eval(t)
				if distance := at.Distance(p); distance < nearest {
					nearest = distance
				}
				t = max(lo, min(hi, t+p.Sub(at).Dot(d)/d.Dot(d)))
			}
			gap = max(gap, nearest)
		}
	}
	return gap
}

// point returns a point of the curve that is written.
func (e *edge) point(t float64) geom.Vec3 {
	if spline, ok := e.geometry.(splineCurve); ok {
		return spline.Point(t)
	}
	return e.span.Curve.Point(t)
}

func (e *edge) distanceFromEnds(p geom.Vec3) float64 {
	return min(e.ends[0].Distance(p), e.ends[1].Distance(p))
}

// parameter returns that of the edge at one of so many even steps along a use.
func (u use) parameter(step, steps int) float64 {
	if u.reversed {
		step = steps - step
	}
	return u.edge.span.At(float64(step) / float64(steps))
}

// appendCourse appends points of the edge, both ends included, in the direction
// of a fin. They are close enough to follow it round a surface, unless there
// would be more than most.
func (e *edge) appendCourse(points []geom.Vec3, reversed bool, most int) []geom.Vec3 {
	start := len(points)
	steps := max(4, int(min(math.Abs(e.span.To-e.span.From), 2*math.Pi)*3))
	if spline, ok := e.geometry.(splineCurve); ok {
		steps = min(max(8, 2*spline.Basis().Len()), most)
	}
	for i := range steps + 1 {
		points = append(points, e.point(e.span.At(float64(i)/float64(steps))))
	}
	if reversed {
		slices.Reverse(points[start:])
	}
	return points
}
