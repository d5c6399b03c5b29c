package facet

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt/brep"
)

// A loopPoint is a point of a loop, and the chord that leads on from it.
type loopPoint struct {
	p     geom.Vec3
	edge  *edge
	chord int
}

var errLoopBroken = errors.New("the edges of a loop do not join")

// appendLoopPoints lists the points of a loop in order, or in reverse.
func appendLoopPoints(dst []loopPoint, uses []edgeUse, reverse bool) ([]loopPoint, error) {
	var last geom.Vec3
	for i := range uses {
		use := uses[i]
		if reverse {
			use = uses[len(uses)-1-i]
		}
		e, backwards := use.edge, use.reversed != reverse
		start, end := e.ends[0], e.ends[1]
		if backwards {
			start, end = end, start
		}
		if i > 0 && start != last {
			return dst, errLoopBroken
		}
		last, dst = end, slices.Grow(dst, len(e.points))
		for j, chords := 0, len(e.points)-1; j < chords; j++ {
			if backwards {
				dst = append(dst, loopPoint{e.points[chords-j], e, chords - j - 1})
			} else {
				dst = append(dst, loopPoint{e.points[j], e, j})
			}
		}
	}
	if last != dst[0].p {
		return dst, errLoopBroken
	}
	return dst, nil
}

// trace follows a loop over the surface, without a jump at a seam. Where it
// passes through a pole, it runs along that side of the parameters.
func (c *chart) trace(stations []loopPoint) error {
	start := slices.IndexFunc(stations, func(s loopPoint) bool { return c.poleAt(s, uv{}) == nil })
	first, reached := len(c.segments), (*pole)(nil)
	origin := c.add(c.locate(stations[max(start, 0)].p))
	here := origin
	for i := range stations {
		index := (max(start, 0) + i) % len(stations)
		from, to := stations[index], stations[(index+1)%len(stations)]
		slack := max(from.edge.slack, to.edge.slack)
		c.slack = max(c.slack, slack)
		at := c.at(here)
		var next node
		pole := c.poleAt(to, at)
		switch {
		case pole != nil && i < len(stations)-1:
			if reached != nil && reached != pole {
				c.splits = from.edge.divide(c.splits, from.chord, 2)
			}
			pole.inMesh, at[pole.k] = to.p, pole.value
			next = c.poleNode(pole, at)
		case reached != nil:
			next, pole = c.locate(to.p), nil
			here = c.leave(reached, here, &next, stations[(index+len(stations)-1)%len(stations)].p == to.p)
		default:
			next, pole = c.follow(to.p, at, slack), nil
		}
		if err := c.checkNode(&next, from.edge); err != nil {
			return err
		}
		there := origin
		if i < len(stations)-1 {
			there = c.add(next)
		} else {
			there.turns = c.turnsBetween(c.at(origin), next.at)
		}
		c.segments = append(c.segments, segment{here, there, from.edge, from.chord})
		here, reached = there, pole
	}
	c.endLoop(first)
	return nil
}

func (c *chart) checkNode(n *node, e *edge) error {
	miss := n.foot.Distance(n.p)
	if math.IsNaN(miss+n.at[0]+n.at[1]) || !n.normal.IsFinite() {
		return errNotEvaluated
	}
	if miss > 10*(c.chord+e.slack)+1e-4 {
		return fmt.Errorf("%v lies %.3g mm off its surface", e.source, miss*mmPerMetre)
	}
	return nil
}

func (c *chart) turnsBetween(from, to uv) (turns [2]int32) {
	for k, period := range c.period {
		if period != 0 {
			turns[k] = int32(min(max(math.Round((to[k]-from[k])/period), -1000), 1000))
		}
	}
	return turns
}

// poleAt returns the pole at s, or nil. Two may coincide, so from tells them apart.
func (c *chart) poleAt(s loopPoint, from uv) (found *pole) {
	slack := s.edge.tube
	if s.p == s.edge.ends[0] || s.p == s.edge.ends[1] {
		slack = s.edge.slack
	}
	for i := range c.poles {
		pole := &c.poles[i]
		if pole.p.Distance(s.p) <= 1.5*slack && (found == nil || math.Abs(from[pole.k]-pole.value) < math.Abs(from[found.k]-found.value)) {
			found = pole
		}
	}
	return found
}

func (c *chart) poleNode(p *pole, at uv) node {
	n := c.nodeAt(at)
	n.p, n.pole = p.inMesh, true
	return n
}

// leave runs along a pole to abreast of next, which it moves into that period.
// A boundary that goes back the way it came has gone right round.
func (c *chart) leave(p *pole, here place, next *node, goesBack bool) place {
	k, from := 1-p.k, c.at(here)
	next.at = c.beside(next.at, from)
	if period, way := c.period[k], p.travel(); period != 0 {
		if gone := way * (next.at[k] - from[k]); gone < -1e-9*period || goesBack && gone < period/2 {
			next.at[k] += way * period
		}
	}
	to := from
	to[k] = next.at[k]
	if to == from || math.IsNaN(to[k]) {
		return here
	}
	there := c.add(c.poleNode(p, to))
	c.runAlong(p, here, there)
	return there
}

// runAlong joins two places on a pole, in steps that let each triangle around an
// apex have its own normal.
func (c *chart) runAlong(p *pole, from, to place) {
	a, b, parts := c.at(from), c.at(to), 4
	if period := c.period[1-p.k]; period != 0 {
		parts = min(wholeSteps(math.Abs(b[1-p.k]-a[1-p.k])/period*2*math.Pi/c.angle), 360)
	}
	for i := 1; i < parts; i++ {
		next := c.add(c.poleNode(p, a.lerp(b, float64(i)/float64(parts))))
		c.segments = append(c.segments, segment{from: from, to: next})
		from = next
	}
	c.segments = append(c.segments, segment{from: from, to: to})
}

// requestSplitsForSurface asks for more points where an edge is fine enough for its curve, but
// not for this surface.
func (c *chart) requestSplitsForSurface() {
	if c.kind == brep.SurfacePlane {
		return
	}
	mayStray := c.kind != brep.SurfaceCylinder && (len(c.poles) > 0 || c.period != uv{})
	for _, s := range c.segments {
		a, b := &c.nodes[s.from.node], &c.nodes[s.to.node]
		if s.edge == nil || !a.pole && !b.pole && c.requestPointAtPole(s, a, b) {
			continue
		}
		length, turn := a.p.Distance(b.p), turnBetween(a.normal, b.normal)
		if steps := c.steps(length, turn); steps > 2 || steps > 1.3 && turn > 1.3*c.angle {
			c.requestSplit(s, min(wholeSteps(steps), 64))
		} else if mayStray && c.leavesChord(s, a.foot, b.foot) {
			c.requestSplit(s, 2)
		}
	}
}

// leavesChord reports whether the straight way in the parameters is far from the chord.
func (c *chart) leavesChord(s segment, a, b geom.Vec3) bool {
	middle, _ := c.pointNormal(c.at(s.from).lerp(c.at(s.to), 0.5))
	return distanceToChord(middle, a, b) > min(1.5*c.chord, (0.05+c.angle/4)*a.Distance(b))+s.edge.slack
}

// requestPointAtPole asks for a point where an edge passes right through a pole.
func (c *chart) requestPointAtPole(s segment, a, b *node) bool {
	for _, pole := range c.poles {
		if distanceToChord(pole.p, a.p, b.p) > a.p.Distance(b.p)/4 {
			continue
		}
		curve, from, to := s.edge.span.Curve, s.edge.t[s.chord], s.edge.t[s.chord+1]
		t := curve.ClosestNear(pole.p, (from+to)/2)
		if (t-from)*(to-t) > 0 && curve.Point(t).Distance(pole.p) <= s.edge.tube {
			c.splits = append(c.splits, split{s.edge, t})
			return true
		}
	}
	return false
}

func distanceToChord(p, a, b geom.Vec3) float64 {
	d, share := b.Sub(a), 0.0
	if square := d.Dot(d); square > 0 {
		share = min(max(p.Sub(a).Dot(d)/square, 0), 1)
	}
	return p.Distance(a.Add(d.Scale(share)))
}
