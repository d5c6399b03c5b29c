package facet

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt/brep"
)

// An edge is sampled once, and every face on it uses the same points.
type edge struct {
	source brep.Edge
	faces  []*face
	err    error

	span  brep.Span
	kind  brep.CurveKind // under any trimming
	ends  [2]geom.Vec3
	box   geom.Box3 // roughly
	tube  float64   // how far its points may lie from the surfaces of its faces
	slack float64   // the same, or that of a vertex if greater

	t      []float64 // from the span's From to its To
	points []geom.Vec3
	wanted []float64 // the parameters at which its faces have requested points in this round
}

// prepare finds the course of the edge, and returns a rough box around it.
func (e *edge) prepare() geom.Box3 {
	box := geom.EmptyBox3()
	var err error
	e.span, err = e.source.Span()
	if err != nil {
		e.fail(err)
		return box
	}
	curve, start, end := e.source.Curve(), e.source.Start(), e.source.End()
	e.kind = curve.Kind()
	if e.kind == brep.CurveTrimmed {
		shape, _ := curve.Shape() // it has an evaluator, and so a shape
		trimmed, _ := shape.(brep.TrimmedCurve)
		e.kind = trimmed.Basis.Kind()
	}
	e.tube = max(resolution, e.source.Tolerance())
	e.slack = max(e.tube, start.Tolerance(), end.Tolerance())
	if start.IsNull() || end.IsNull() {
		if e.kind == brep.CurveCircle {
			e.alignRing()
		}
		e.ends[0] = e.span.Curve.Point(e.span.From)
		e.ends[1] = e.ends[0]
	} else {
		e.ends = [2]geom.Vec3{start.Position(), end.Position()}
	}
	box = box.Extend(e.ends[0]).Extend(e.ends[1])
	if e.kind != brep.CurveLine {
		for _, share := range [...]float64{0.25, 0.5, 0.75} {
			box = box.Extend(e.span.Curve.Point(e.span.At(share)))
		}
	}
	if !inRange(box.Min) || !inRange(box.Max) || !inRange(e.ends[0]) || !inRange(e.ends[1]) {
		e.fail(errNotEvaluated)
		return geom.EmptyBox3()
	}
	return box
}

// inRange is false for NaN, and far outside Parasolid's box of a kilometre.
func inRange(p geom.Vec3) bool { return p.Dot(p) < 1e18 }

func (e *edge) fail(cause error) { e.err = fmt.Errorf("%v: %w", e.source, cause) }

// sample places the points.
func (e *edge) sample(w *worker, tol tolerance) error {
	if e.err != nil {
		return nil
	}
	low, high := min(e.span.From, e.span.To), max(e.span.From, e.span.To)
	had := len(e.t)
	e.t = append(e.t[:0], low)
	var err error
	switch {
	case e.kind == brep.CurveLine || low == high:
	case e.kind == brep.CurvePolyline:
		e.t = e.span.Curve.AppendKnots(e.t, low+resolution, max(high-resolution, low+resolution))
	case e.kind == brep.CurveCircle:
		err = e.sampleCircle(w, tol, low, high)
	default:
		err = e.sampleCurve(w, tol, low, high)
	}
	err = cmp.Or(err, spend(w.points, len(e.t)+1-had))
	if isFatal(err) {
		return err
	} else if err != nil {
		e.fail(err)
		return nil
	}
	e.t = append(e.t, high)
	if e.span.From > e.span.To {
		slices.Reverse(e.t)
	}
	e.points = append(slices.Grow(e.points[:0], len(e.t)), e.ends[0])
	for _, t := range e.t[1 : len(e.t)-1] {
		e.points = append(e.points, e.pointAt(t))
	}
	e.points = append(e.points, e.ends[1])
	if e.slack > resolution && e.kind != brep.CurvePolyline {
		e.clearEnds()
	}
	return nil
}

// clearEnds drops the points so near an end of the curve that the way on to a
// tolerant vertex, which lies beside it, could turn back.
func (e *edge) clearEnds() {
	crowds := func(i, end int, t float64) bool {
		tip := e.span.Curve.Point(t)
		return len(e.t) > max(e.fewest(), 2)+1 && e.points[i].Distance(tip) < 1.5*e.ends[end].Distance(tip)
	}
	for crowds(1, 0, e.span.From) {
		e.t[1], e.points[1] = e.t[0], e.points[0]
		e.t, e.points = e.t[1:], e.points[1:]
	}
	for last := len(e.t) - 2; crowds(last, 1, e.span.To); last-- {
		e.t, e.points = slices.Delete(e.t, last, last+1), slices.Delete(e.points, last, last+1)
	}
}

func (e *edge) pointAt(t float64) geom.Vec3 {
	p := e.span.Curve.Point(t)
	if !inRange(p) {
		e.fail(errNotEvaluated)
	}
	return p
}

// fewest keeps a closed edge from collapsing.
func (e *edge) fewest() int {
	if e.ends[0] == e.ends[1] {
		return 3
	}
	return 1
}

func (e *edge) sampleCircle(w *worker, tol tolerance, low, high float64) error {
	_, tangent := e.span.Curve.Eval(low)
	sweep := high - low
	n := byQuarters(max(wholeSteps(tol.steps(tangent.Length()*sweep, sweep)), e.fewest()), sweep)
	if n > w.points.Left() {
		return errTooManyTriangles
	}
	for i := 1; i < n; i++ {
		e.t = append(e.t, low+sweep*float64(i)/float64(n))
	}
	return nil
}

// byQuarters rounds up the steps of an angle so that each whole quarter turn ends
// on a point, which keeps the box of a round part exact.
func byQuarters(steps int, sweep float64) int {
	quarters := math.Round(sweep / (math.Pi / 2))
	if quarters < 1 || quarters > 4 || math.Abs(sweep-quarters*math.Pi/2) > 1e-6 {
		return steps
	}
	return steps + (int(quarters)-steps%int(quarters))%int(quarters)
}

// alignRing starts a whole circle in a direction that depends only on its axis,
// so that the circles of a turned part have their points abreast.
func (e *edge) alignRing() {
	_, x := e.span.Curve.Eval(-math.Pi / 2)
	_, y := e.span.Curve.Eval(0)
	towards := geom.Vec2{X: x.X, Y: y.X}
	if towards.Length() < 0.6*x.Length() {
		towards = geom.Vec2{X: x.Y, Y: y.Y}
	}
	start := math.Atan2(towards.Y, towards.X)
	e.span.From, e.span.To = start, start+(e.span.To-e.span.From)
}

func (e *edge) sampleCurve(w *worker, tol tolerance, low, high float64) error {
	s := w.newSurvey(tol, 1, 1, func(_ int, t float64) probe {
		p, d := e.span.Curve.Eval(t)
		return probe{p: p, tangent: d.Unit()}
	})
	r := &w.rulers[0]
	w.knots = e.span.Curve.AppendKnots(w.knots[:0], low, high)
	if err := s.measure(r, low, high, w.knots); err != nil {
		return err
	}
	n := max(wholeSteps(r.total()), e.fewest())
	if n > w.points.Left() {
		return errTooManyTriangles
	}
	r.stretch(float64(n))
	for i := 1; i < n; i++ {
		e.t = append(e.t, r.valueAt(float64(i)))
	}
	return nil
}

func (e *edge) hasChord(a, b geom.Vec3) bool {
	for i, p := range e.points[1:] {
		if before := e.points[i]; before == a && p == b || before == b && p == a {
			return true
		}
	}
	return false
}

// A split is a further point that a face needs on an edge.
type split struct {
	edge *edge
	t    float64
}

// divide appends the splits that cut one chord of the edge into equal parts.
func (e *edge) divide(dst []split, chord, parts int) []split {
	if e.kind == brep.CurvePolyline { // a mesh on its other side cannot follow
		return dst
	}
	for i := 1; i < parts; i++ {
		dst = append(dst, split{e, e.t[chord] + (e.t[chord+1]-e.t[chord])*(float64(i)/float64(parts))})
	}
	return dst
}

// insert adds points at parameters, and returns how many were new.
func (e *edge) insert(more []float64) int {
	way := math.Copysign(1, e.span.To-e.span.From)
	slices.SortFunc(more, func(a, b float64) int { return cmp.Compare(way*a, way*b) })
	gap := 1e-9 * math.Abs(e.span.To-e.span.From)
	ts, points := []float64{e.t[0]}, []geom.Vec3{e.points[0]}
	for i := 1; i < len(e.t); i++ {
		for ; len(more) > 0 && way*(e.t[i]-more[0]) > gap; more = more[1:] {
			if way*(more[0]-ts[len(ts)-1]) > gap {
				ts, points = append(ts, more[0]), append(points, e.pointAt(more[0]))
			}
		}
		ts, points = append(ts, e.t[i]), append(points, e.points[i])
	}
	added := len(ts) - len(e.t)
	e.t, e.points = ts, points
	return added
}
