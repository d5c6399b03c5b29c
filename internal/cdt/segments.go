package cdt

import (
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
)

// constrain makes edges of the segments.
func (t *Triangulation) constrain(segments []Segment) error {
	// Most are edges already, and are quickest to find in their own order.
	t.pending = t.pending[:0]
	for _, s := range segments {
		s.From, s.To = t.alias[s.From], t.alias[s.To]
		if s.From == s.To {
			continue
		}
		if e := t.towards(s.From, s.To); t.to(e) == s.To {
			t.adopt(s, e)
		} else {
			t.pending = append(t.pending, s)
		}
		if t.steps < 0 {
			return errTangled
		}
	}
	for i := range t.pending {
		j := t.below(i + 1)
		t.pending[i], t.pending[j] = t.pending[j], t.pending[i]
	}
	for len(t.pending) > 0 {
		s := t.pending[len(t.pending)-1]
		t.pending = t.pending[:len(t.pending)-1]
		if s.From != s.To {
			t.force(s)
		}
		if t.steps < 0 || t.spare < 0 {
			return errTangled
		}
	}
	return nil
}

// force makes an edge of s, or leaves pieces of it pending.
func (t *Triangulation) force(s Segment) {
	e := t.towards(s.From, s.To)
	if t.to(e) == s.To {
		t.adopt(s, e)
		return
	}
	if t.divert(s, t.to(e)) || t.divert(s, t.apex(e)) {
		return
	}
	// Walk along s. Each edge crossed runs from its right to its left.
	t.right, t.left, t.crossed = append(t.right[:0], e), append(t.left[:0], t.prev(e)), t.crossed[:0]
	for e = t.next(e); ; {
		t.steps--
		if t.edges[e].fixed {
			t.cross(s, e)
			return
		}
		t.crossed = append(t.crossed, e)
		onRight, onLeft := t.next(e.Twin()), t.prev(e.Twin())
		switch v := t.to(onRight); {
		case v == s.To:
			t.right, t.left = append(t.right, onRight), append(t.left, onLeft)
			t.replaceCrossed(s)
			return
		case t.divert(s, v):
			return
		case orient(t.Points[s.From], t.Points[s.To], t.Points[v]) > 0:
			t.left, e = append(t.left, onLeft), onRight
		default:
			t.right, e = append(t.right, onRight), onLeft
		}
	}
}

// adopt makes s of the edge between its ends, unless a point lies on that.
func (t *Triangulation) adopt(s Segment, e Edge) {
	if !t.divert(s, t.apex(e)) && !t.divert(s, t.apex(e.Twin())) {
		t.fix(e, s.Step)
	}
}

// towards returns the edge from a whose triangle the way to b starts in, or along.
func (t *Triangulation) towards(a, b int32) Edge {
	pa, pb := t.Points[a], t.Points[b]
	for e := t.out[a]; ; e = t.prev(e).Twin() {
		t.steps--
		if t.to(e) == b {
			return e
		}
		if t.apex(e) != b && orient(pa, t.Points[t.to(e)], pb) >= 0 && orient(pa, t.Points[t.apex(e)], pb) < 0 {
			return e
		}
	}
}

// divert splits s at v if v lies on it, or nearly.
func (t *Triangulation) divert(s Segment, v int32) bool {
	a, b, p := t.Points[s.From], t.Points[s.To], t.Points[v]
	if area := orient(a, b, p); area == 0 {
		if p.X < min(a.X, b.X) || p.X > max(a.X, b.X) || p.Y < min(a.Y, b.Y) || p.Y > max(a.Y, b.Y) {
			return false
		}
	} else if length := distanceSquared(a, b); area*area > t.snap*t.snap*length ||
		distanceSquared(a, p) >= length || distanceSquared(b, p) >= length {
		return false
	}
	t.splitSegment(s, v)
	return true
}

func (t *Triangulation) splitSegment(s Segment, v int32) {
	t.Split++
	t.pending = append(t.pending, Segment{v, s.To, s.Step}, Segment{s.From, v, s.Step})
}

// cross resolves s crossing the fixed edge e. The crossing is rounded and so is
// on neither; both are laid again through it.
func (t *Triangulation) cross(s Segment, e Edge) {
	t.spare--
	other := Segment{t.from(e), t.to(e), t.edges[e].step}
	t.Crossed = append(t.Crossed, s.From, s.To, other.From, other.To)
	for _, h := range [2]Edge{e, e.Twin()} {
		t.edges[h].fixed, t.edges[h].step = false, Winding{}
	}
	t.suspects = append(t.suspects, e)
	t.legalise(true)

	a, b, c, d := t.Points[s.From], t.Points[s.To], t.Points[other.From], t.Points[other.To]
	hc, hd := math.Abs(orient(a, b, c)), math.Abs(orient(a, b, d))
	share := hc / (hc + hd)
	p := geom.Vec2{X: c.X + float64(share*(d.X-c.X)), Y: c.Y + float64(share*(d.Y-c.Y))}
	p.X, p.Y = min(max(p.X, min(a.X, b.X)), max(a.X, b.X)), min(max(p.Y, min(a.Y, b.Y)), max(a.Y, b.Y))
	added := t.addPoint(flushed(p))
	v := t.insert(added, other.From)
	if v != added {
		t.Points, t.out = t.Points[:added], t.out[:added]
	}
	t.splitSegment(s, v)
	t.splitSegment(other, v)
}

// replaceCrossed puts s in place of the edges that it crosses, and reuses them
// to fill the gap on each side.
func (t *Triangulation) replaceCrossed(s Segment) {
	e := t.reuse(s.From, s.To)
	t.fix(e, s.Step)
	t.fill(t.right, e.Twin())
	slices.Reverse(t.left)
	t.fill(t.left, e)
	t.legalise(true)
}

func (t *Triangulation) reuse(from, to int32) Edge {
	e := t.crossed[len(t.crossed)-1]
	t.crossed = t.crossed[:len(t.crossed)-1]
	t.edges[e].from, t.edges[e.Twin()].from = from, to
	return e
}

// fill triangulates the polygon of chain and base. Every corner can see the
// base, so every convex corner is an ear, and one pass cuts them all.
func (t *Triangulation) fill(chain []Edge, base Edge) {
	open := chain[:0]
	for _, e := range chain {
		t.suspects = append(t.suspects, e)
		for len(open) > 0 {
			last := open[len(open)-1]
			if t.sideOf(last, t.Points[t.to(e)]) <= 0 {
				break
			}
			open = open[:len(open)-1]
			if t.from(last) == t.to(base) && t.to(e) == t.from(base) {
				t.link(last, e, base)
				return
			}
			diagonal := t.reuse(t.from(last), t.to(e))
			t.link(last, e, diagonal.Twin())
			t.suspects = append(t.suspects, diagonal)
			e = diagonal
		}
		open = append(open, e)
	}
}
