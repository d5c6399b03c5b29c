package brep

import (
	"errors"
	"math"
	"slices"
	"sync/atomic"

	"github.com/fabkit/fabkit/geom"
)

// intersection is a branch of the curve that two surfaces share. Its point at
// a parameter is where both meet the plane across a chord of the chart.
type intersection struct {
	surfaces [2]*SurfaceEvaluator
	t        []float64
	points   []geom.Vec3 // the chart, and the terminators beyond it
	tangents []geom.Vec3 // unit, towards higher t
	senses   []float64   // 1 where the tangent is the cross product of the normals, -1 against it, 0 if they touch
	tracks   [2]hintTrack
	tips     [2]*terminatorPlane // for the chords to terminators, at the start and the end

	spineFit atomic.Pointer[seriesCurve] // made for the first blend that has this spine
}

// terminatorPlane defines the curve next to a terminator, where the two surfaces touch, as
// the cut of one of them with a plane through the chord.
type terminatorPlane struct {
	surface int
	normal  geom.Vec3 // of the plane
}

func newIntersection(w *stepMeter, s Intersection, surfaces [2]*SurfaceEvaluator) (*CurveEvaluator, error) {
	x := &intersection{surfaces: surfaces, points: slices.Compact(s.Chart)}
	first := 0 // where the chart starts among the points
	if len(x.points) > 0 && s.Start.Kind == LimitTerminator && s.Start.Point != x.points[0] {
		x.points, x.tips[0], first = slices.Insert(x.points, 0, s.Start.Point), new(terminatorPlane), 1
	}
	if len(x.points) > 0 && s.End.Kind == LimitTerminator && s.End.Point != x.points[len(x.points)-1] {
		x.points, x.tips[1] = append(x.points, s.End.Point), new(terminatorPlane)
	}
	last := len(x.points) - 1
	if last < 1 {
		return nil, errors.New("its chart has fewer than two points")
	}
	closed := x.points[0].Distance(x.points[last]) <= resolution && last > 1
	if s.Start.Kind == LimitHelp && !closed {
		x.points, last, closed = append(x.points, x.points[0]), last+1, true
	}
	w.store(len(x.points), chordBytes+32)
	if w.spent() {
		return nil, errTooInvolved
	}
	for i, surface := range surfaces {
		x.tracks[i] = newHintTrack(w, surface, x.points, 0)
	}
	x.findTangents(w)
	x.findTip(w, 0, 0, 1, s.Start.UseSecond)
	x.findTip(w, 1, last, last-1, s.End.UseSecond)
	if w.spent() {
		return nil, errTooInvolved
	}
	if err := x.findParameters(first, s.BaseParameter, s.BaseScale); err != nil {
		return nil, err
	}
	r := Range{Min: x.t[0], Max: x.t[last], Closed: closed, Periodic: s.Start.Kind == LimitHelp}
	return &CurveEvaluator{
		intersection: x, domain: r, whole: r, breaks: breaks{x.t, r.Periodic}, chords: x.chords(),
		depth: max(surfaces[0].depth, surfaces[1].depth) + 1,
	}, nil
}

func (x *intersection) normal(w *stepMeter, surface, point int) geom.Vec3 {
	at := x.tracks[surface].point(point)
	_, normal := x.surfaces[surface].gauge(w, x.points[point], &at)
	return normal
}

func (x *intersection) findTangents(w *stepMeter) {
	x.tangents, x.senses = make([]geom.Vec3, len(x.points)), make([]float64, len(x.points))
	for i, p := range x.points {
		before, after := x.points[max(i-1, 0)], x.points[min(i+1, len(x.points)-1)]
		ahead := p.Sub(before).Unit().Add(after.Sub(p).Unit()).Unit()
		tangent, sin := direction(x.normal(w, 0, i).Cross(x.normal(w, 1, i)))
		x.tangents[i] = ahead
		if sin > 1e-10 {
			x.senses[i] = sign(tangent.Dot(ahead) >= 0)
			x.tangents[i] = tangent.Scale(x.senses[i])
		}
	}
}

func (x *intersection) findTip(w *stepMeter, end, terminator, branch int, useSecond bool) {
	tip := x.tips[end]
	if tip == nil {
		return
	}
	singular := func(i int) bool { return x.surfaces[i].singularAt(w, x.points[terminator]) }
	if useSecond || x.surfaces[0].boundary != nil || singular(0) && !singular(1) {
		tip.surface = 1
	}
	line := x.points[terminator].Sub(x.points[branch]).Unit()
	from := terminator
	if singular(tip.surface) {
		from = branch
	}
	tip.normal = line.Cross(x.normal(w, tip.surface, from)).Unit()
	x.tangents[terminator] = line.Scale(sign(end == 1))
}

// findParameters scales each chord of the chart so that the derivative is
// continuous. Along the chord to a terminator, real files count plain length.
func (x *intersection) findParameters(first int, base, scale float64) error {
	x.t = make([]float64, len(x.points))
	x.t[0] = base - x.points[0].Distance(x.points[first])
	var before geom.Vec3
	for i := range x.points[1:] {
		unit, length := direction(x.points[i+1].Sub(x.points[i]))
		if x.tipOf(i) == nil {
			if i > first {
				scale *= x.tangents[i].Dot(before) / x.tangents[i].Dot(unit)
			}
			length *= scale
		}
		x.t[i+1], before = x.t[i]+length, unit
	}
	for i, t := range x.t[1:] {
		if !(t > x.t[i]) || !finite(t-x.t[0]) {
			return errors.New("the parameter does not grow along its chart")
		}
	}
	return nil
}

func (x *intersection) chords() *chords {
	slack := make([]float64, len(x.points)-1)
	for i := range slack {
		unit, length := direction(x.points[i+1].Sub(x.points[i]))
		slack[i] = length * (1.0/16 + (x.tangents[i].Distance(unit)+x.tangents[i+1].Distance(unit))/2)
	}
	return indexChords(x.t, x.points, slack)
}

// guess returns the point of the cubic through the ends of chord i.
func (x *intersection) guess(i int, share float64, unit geom.Vec3, length float64) geom.Vec3 {
	p := x.points[i].Lerp(x.points[i+1], share)
	a, b := x.tangents[i], x.tangents[i+1]
	cosA, cosB := a.Dot(unit), b.Dot(unit)
	if cosA < 0.3 || cosB < 0.3 {
		return p
	}
	bow := length * share * (1 - share)
	return p.Add(mix(along(a, unit, -cosA), bow*(1-share)/cosA, along(b, unit, -cosB), -bow*share/cosB))
}

// eval uses the series f where that is exact, and otherwise solves. f may be nil.
func (x *intersection) eval(w *stepMeter, t float64, f *seriesCurve) (p, d geom.Vec3) {
	if end := min(max(t, x.t[0]), x.t[len(x.t)-1]); t < end || t > end {
		p, d = x.eval(w, end, f)
		return along(p, d, t-end), d
	}
	var nearby []solution
	if f != nil {
		s := f.seriesAt(t)
		if s.exact() {
			w.spend(1)
			return f.Eval(t)
		}
		nearby = s.solutions
	}
	found, d := x.solveAt(w, t, nearby)
	return found.p, d
}

// solveAt returns the point at t and the derivative. It starts from the solutions
// of the same chord if there are enough, and otherwise from the chart.
func (x *intersection) solveAt(w *stepMeter, t float64, nearby []solution) (found solution, d geom.Vec3) {
	const enough = 4
	i, share := locate(x.t, t)
	unit, length := direction(x.points[i+1].Sub(x.points[i]))
	onChord := x.points[i].Lerp(x.points[i+1], share)
	atTip := x.tipOf(i) != nil
	warm := !atTip && len(nearby) >= enough
	if warm {
		found = interpolate(nearby, t)
		found.p = onChord.Add(across(found.p.Sub(onChord), unit))
	}
	if !warm || !found.p.IsFinite() {
		found = solution{t, onChord, [2]footHint{x.tracks[0].between(i, share), x.tracks[1].between(i, share)}}
		if !atTip {
			found.p = x.guess(i, share, unit, length)
		}
	}
	found.p, d = x.solve(w, found.p, i, unit, length, &found.hints)
	return found, d.Scale(length / (x.t[i+1] - x.t[i]))
}

func (x *intersection) chartPoint(i int) solution {
	return solution{x.t[i], x.points[i], [2]footHint{x.tracks[0].point(i), x.tracks[1].point(i)}}
}

func (x *intersection) tipOf(chord int) *terminatorPlane {
	switch {
	case chord == 0 && x.tips[0] != nil:
		return x.tips[0]
	case chord == len(x.t)-2:
		return x.tips[1]
	}
	return nil
}

// solve moves p onto both surfaces by Newton's method, at a right angle to a
// chord. The tangent that it returns advances by 1 along that chord.
//
// Where the surfaces nearly touch, other branches run close by, and a plain step
// may land on one. So the step along the first surface is kept short, and goes
// the way that the sense of this branch calls for: the next has the other sense.
func (x *intersection) solve(w *stepMeter, p geom.Vec3, chord int, unit geom.Vec3, length float64, hints *[2]footHint) (best, tangent geom.Vec3) {
	const maxSteps = 40
	tip, sense, stride := x.tipOf(chord), 0.0, length/2
	if tip == nil && x.senses[chord] == x.senses[chord+1] {
		sense = x.senses[chord]
		stride = length * min(0.5, 0.002+(x.tangents[chord].Distance(unit)+x.tangents[chord+1].Distance(unit))/8)
	}
	best, tangent = p, unit
	least, lastSlide := math.Inf(1), 0.0
	for range maxSteps {
		var gap [2]float64
		var normal [2]geom.Vec3
		for k, surface := range x.surfaces {
			if tip != nil && k != tip.surface {
				normal[k] = tip.normal
			} else {
				gap[k], normal[k] = surface.gauge(w, p, &hints[k])
			}
		}
		cross := normal[0].Cross(normal[1])
		det, miss := cross.Dot(unit), math.Abs(gap[0])+math.Abs(gap[1])
		if miss < least {
			best, least = p, miss
		}
		if !(math.Abs(det) > 1e-12) || w.spent() {
			break
		}
		if miss == least {
			tangent = cross.Scale(1 / det)
		}
		// The step is a drop onto the first surface, and a slide along it to the second.
		sideways, steepness := direction(unit.Cross(normal[0]))
		drop := sideways.Cross(unit).Scale(-gap[0] / steepness)
		slide := -(gap[1] + normal[1].Dot(drop)) * steepness / det
		if step := along(drop, sideways, slide); step.Length() < max(settled, resolution*math.Abs(det)) {
			return p.Add(step), tangent // the error is about the square of the step
		}
		if miss < 1e-14 { // the surfaces nearly touch, and the step is noise
			break
		}
		if det*sense < 0 {
			slide = math.Copysign(stride, -slide)
		}
		if math.Abs(slide) >= stride {
			if slide*lastSlide < 0 {
				stride /= 2
			} else if lastSlide != 0 {
				stride = min(1.3*stride, length/2)
			}
			slide = math.Copysign(stride, slide)
		}
		p, lastSlide = along(along(p, sideways, slide), drop, min(1, length/(2*drop.Length()))), slide
	}
	return best, tangent
}
