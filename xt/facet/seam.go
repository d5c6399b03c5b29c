package facet

import (
	"cmp"
	"errors"
	"math"
	"slices"
)

// A face that goes round a period has no outline in its parameters. It gets one
// from a line along each pole that it covers, and from seams: pairs of chains, a
// period apart, that join points which the boundary already has.

var (
	errUnbounded = errors.New("its loops do not bound a finite part of its surface")
	errInsideOut = errors.New("its loops run the wrong way round")
)

// unroll makes the segments an outline, and reports whether that took a seam.
// Each attempt lays the seams elsewhere.
func (c *chart) unroll(w *worker, attempt int) (seamed bool, err error) {
	var net [2]int32
	var wraps [2]bool
	var outer *loop
	outlines := 0
	for i := range c.loops {
		l := &c.loops[i]
		for k, turns := range l.turns {
			net[k], wraps[k] = net[k]+turns, wraps[k] || turns != 0
		}
		if !l.wraps() && l.area > 0 {
			outer = l
			outlines++
		}
	}
	anyWraps := wraps[0] || wraps[1]
	if c.period == (uv{}) && len(c.loops) > 0 || !anyWraps && outlines == 1 && c.gather(outer) {
		return false, nil
	}
	k := 0
	if c.period[0] == 0 || wraps[1] && !wraps[0] {
		k = 1
	}
	whole := !anyWraps && outlines == 0 // the surface, less some holes
	if c.period[1-k] == 0 {
		if err := c.coverPoles(k, net[k], whole); err != nil {
			return false, err
		}
		return true, c.cut(w, k, attempt, false, false)
	}
	if err := c.cut(w, k, attempt, true, whole); err != nil {
		return false, err
	}
	return true, c.cut(w, 1-k, attempt, false, false)
}

// gather moves the holes into the period of the outer loop, if that is certain.
func (c *chart) gather(outer *loop) bool {
	for k, period := range c.period {
		if period != 0 && len(c.loops) > 1 && outer.high[k]-outer.low[k] > period*(1+1e-6) {
			return false
		}
	}
	for _, l := range c.loops {
		turns := c.turnsBetween(l.low.lerp(l.high, 0.5), outer.low.lerp(outer.high, 0.5))
		for i := l.first; i < l.end; i++ {
			c.segments[i].from.turns, c.segments[i].to.turns = turns, turns
		}
	}
	return true
}

// coverPoles adds a loop along each pole that the face covers, to pair with the
// loops that go round period k.
func (c *chart) coverPoles(k int, net int32, whole bool) error {
	if c.period[k] == 0 || net < -1 || net > 1 {
		return errUnbounded
	}
	for _, atMax := range [...]bool{false, true} {
		p := pole{k: 1 - k, atMax: atMax}
		if !whole && float64(net) != -p.travel() {
			continue
		}
		if i := slices.IndexFunc(c.poles, func(q pole) bool { return q.k == p.k && q.atMax == atMax }); i >= 0 {
			p = c.poles[i]
		} else {
			p = c.end(p.k, atMax)
			if !c.isNearlyPole(p) {
				return errUnbounded
			}
		}
		var at uv
		at[p.k], at[k] = p.value, c.ranges[k].Min
		if len(c.nodes) > 0 {
			at[k] = c.nodes[0].at[k]
		}
		start := c.add(c.poleNode(&p, at))
		c.runAlong(&p, start, start.turned(k, int32(p.travel())))
	}
	return nil
}

func (c *chart) isNearlyPole(p pole) bool {
	near := func(share float64) bool { return c.pointAcross(p.k, p.value, share).Distance(p.p) < max(c.chord, 1e-5) }
	return !math.IsInf(p.value, 0) && near(0) && near(0.25) && near(0.75)
}

// A crossing is where the boundary passes the line of a seam.
type crossing struct {
	height float64 // the other parameter
	place  place   // the nearer end of the segment, on the low side of the chart
}

// cut moves all segments into one period of parameter k, and closes them with
// seams. If cyclic, the other parameter is periodic and not yet cut. If whole, a
// line that meets no loop is in the face.
func (c *chart) cut(w *worker, k, attempt int, cyclic, whole bool) error {
	line := c.seamLine(k, attempt)
	var enters, exits []crossing // of the face, going up the line
	for i := range c.segments {
		s := &c.segments[i]
		from, to := c.cell(s.from, k, line), c.cell(s.to, k, line)
		home := from
		if from != to {
			if to-from != 1 && from-to != 1 {
				return errUnbounded
			}
			a, b, border := c.at(s.from), c.at(s.to), max(from, to)
			share := (line + float64(border)*c.period[k] - a[k]) / (b[k] - a[k])
			x := crossing{a.lerp(b, share)[1-k], s.to.turned(k, -border)}
			if share < 0.5 {
				x.place, home = s.from.turned(k, -border), to
			}
			if cyclic {
				x = x.turned(c, 1-k, -int32(math.Floor(x.height/c.period[1-k])))
			}
			if to > from == (k == 0) {
				enters = append(enters, x)
			} else {
				exits = append(exits, x)
			}
		}
		s.from.turns[k] -= home
		s.to.turns[k] -= home
	}
	if len(enters) != len(exits) {
		return errUnbounded
	}
	byHeight := func(a, b crossing) int { return cmp.Compare(a.height, b.height) }
	slices.SortStableFunc(enters, byHeight)
	slices.SortStableFunc(exits, byHeight)
	if len(enters) == 0 && whole {
		var at uv
		at[k], at[1-k] = line, c.ranges[1-k].Min
		start := c.add(c.nodeAt(at))
		return c.sew(w, k, start, start.turned(1-k, 1))
	}
	if cyclic && len(exits) > 0 && exits[0].height < enters[0].height+1e-9*c.period[1-k] {
		exits = append(exits[1:], exits[0].turned(c, 1-k, 1))
	}
	for i, enter := range enters {
		if err := c.sew(w, k, enter.place, exits[i].place); err != nil {
			return err
		}
	}
	return nil
}

func (x crossing) turned(c *chart, k int, turns int32) crossing {
	return crossing{x.height + float64(turns)*c.period[k], x.place.turned(k, turns)}
}

// cell counts the periods from the line to a place.
func (c *chart) cell(p place, k int, line float64) int32 {
	return int32(math.Floor((c.nodes[p.node].at[k]-line)/c.period[k])) + p.turns[k]
}

// seamLine returns a value of parameter k that few segments cross: if it can, one
// just clear of a loop, which needs no seam at all. Else it tries just beside a
// node first, where the seam runs straight if loops have their points abreast.
func (c *chart) seamLine(k, attempt int) float64 {
	const candidates, beside = 8, 1e-7
	if len(c.nodes) == 0 {
		return c.ranges[k].Min
	}
	crossings := func(line float64) (n int) {
		for _, s := range c.segments {
			if c.cell(s.from, k, line) != c.cell(s.to, k, line) {
				n++
			}
		}
		return n
	}
	tries := 0
	for _, l := range c.loops {
		if l.turns[k] != 0 || tries == candidates {
			break
		}
		if l.wraps() || l.area > 0 { // beside a hole is still in the face
			tries++
			if line := l.high[k] + beside*c.period[k]; crossings(line) == 0 {
				return line
			}
		}
	}
	best, fewest := 0.0, math.MaxInt
	for i := 0; i < candidates && fewest > 0; i++ {
		line := c.nodes[0].at[k] + c.period[k]*(beside+float64(i)/candidates+0.137*float64(attempt))
		if n := crossings(line); n < fewest {
			best, fewest = line, n
		}
	}
	return best
}

// sew adds both sides of the seam from where the line enters the face to where
// it leaves, with as many points as the surface needs.
func (c *chart) sew(w *worker, k int, enter, exit place) error {
	if enter == exit {
		return nil
	}
	a, b := c.at(enter), c.at(exit)
	direction, widths := uv{b[0] - a[0], b[1] - a[1]}, uv{}
	widths[k], widths[1-k] = c.period[k], direction[1-k]
	w.knots = w.knots[:0]
	if direction[1-k] > 0 {
		w.knots = c.appendKnots(w.knots, 1-k, a[1-k], b[1-k])
	}
	for i, knot := range w.knots {
		w.knots[i] = (knot - a[1-k]) / direction[1-k]
	}
	tol := c.covering(c.nodes[enter.node].p.Distance(c.nodeAt(a.lerp(b, 0.5)).p))
	s := w.newSurvey(tol, 1, 2, func(_ int, share float64) probe { return c.probe(a.lerp(b, share), direction, widths) })
	r := &w.rulers[0]
	if err := s.measure(r, 0, 1, w.knots); err != nil {
		return err
	}
	parts := wholeSteps(r.total())
	if parts > w.triangles.Left() {
		return errTooManyTriangles
	}
	r.stretch(float64(parts))
	up, down := int32(1-k), int32(k) // the side on which the outline goes each way
	for i, from := 1, enter; i <= parts; i++ {
		to := exit
		if i < parts {
			to = c.add(c.nodeAt(a.lerp(b, r.valueAt(float64(i)))))
		}
		c.segments = append(c.segments,
			segment{from: from.turned(k, up), to: to.turned(k, up)},
			segment{from: to.turned(k, down), to: from.turned(k, down)})
		from = to
	}
	return nil
}
