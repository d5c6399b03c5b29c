package brep

import (
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
)

// outline is the boundary of a face as polygons in the parameters of its
// surface, with the face on their left. Periodic parameters are not wrapped, so
// a loop that goes round the surface ends a period from where it began.
type outline struct {
	surface *SurfaceEvaluator
	rings   []ring
	samples []sample // scratch
}

type ring struct {
	points []geom.Vec2 // the first is repeated at the end
	seam   []bool      // for each side, whether the face lies on both sides of it
	doubt  float64     // how far the area that they enclose may be from the loop's
}

// finTrace says how well a fin lies on its face.
type finTrace struct {
	fin      Fin
	span     Span
	distance float64 // the greatest from the surface
}

// A sample is a parameter of a curve, and the point there if that is known yet.
type sample struct {
	t     float64
	p     geom.Vec3
	known bool
}

func (c *CurveEvaluator) pointOf(w *stepMeter, s sample) geom.Vec3 {
	if s.known {
		return s.p
	}
	return c.station(w, s.t).p
}

// appendSamples appends samples from the start of the span to its end: the ends
// of its chords, with the middle of each between them.
func (s Span) appendSamples(w *stepMeter, dst []sample) []sample {
	if _, straight := s.Curve.plain.(*line); straight {
		return append(dst, sample{t: s.From}, sample{t: s.At(0.5)}, sample{t: s.To})
	}
	start := len(dst)
	s.Curve.divide(w, min(s.From, s.To), max(s.From, s.To), func(ch chord) {
		w.store(2, 32)
		if len(dst) == start {
			dst = append(dst, sample{ch.t0, ch.p0, true})
		}
		dst = append(dst, sample{t: (ch.t0 + ch.t1) / 2}, sample{ch.t1, ch.p1, true})
	})
	if s.From > s.To {
		slices.Reverse(dst[start:])
	}
	return dst
}

// trace makes o the outline of a face, and tells visit about each fin.
func (o *outline) trace(w *stepMeter, face Face, visit func(finTrace)) (err error) {
	o.surface, err = face.Surface().Evaluator()
	if err != nil {
		return err
	}
	o.rings = o.rings[:0]
	for loop := range face.Loops() {
		var r ring
		for fin := range loop.Fins() {
			span, err := fin.span(w)
			if err != nil {
				return err
			}
			distance := o.addFin(w, &r, span, fin.Edge().Tolerance())
			if w.spent() {
				return face.fail(errTooInvolved)
			}
			r.markSides(fin.Other().Face() == face)
			if visit != nil {
				visit(finTrace{fin, span, distance})
			}
		}
		if len(r.points) > 0 {
			o.dropEnd(&r)
			o.add(&r, r.points[0])
			r.markSides(false)
			if face.Reversed() {
				slices.Reverse(r.points)
				slices.Reverse(r.seam)
			}
			o.rings = append(o.rings, r)
		}
	}
	return nil
}

// markSides says of the sides added since the last call whether they are seams.
func (r *ring) markSides(seam bool) {
	for len(r.seam) < len(r.points)-1 {
		r.seam = append(r.seam, seam)
	}
}

func (o *outline) addFin(w *stepMeter, r *ring, span Span, tolerance float64) (distance float64) {
	s := o.surface
	o.samples = span.appendSamples(w, o.samples[:0])
	var last [2]geom.Vec2
	for i, at := range o.samples {
		if w.spent() {
			break
		}
		var uv geom.Vec2
		if on := span.Curve.embedded; on != nil && on.surface == s {
			w.spend(1)
			p, _ := on.parameters(at.t)
			uv = p.XY()
		} else {
			var gap float64
			uv, gap = o.foot(w, r, span.Curve.pointOf(w, at), max(tolerance, resolution))
			distance = max(distance, gap)
		}
		if i == 0 {
			o.dropEnd(r)
		}
		uv = o.add(r, uv)
		if i > 0 && i%2 == 0 {
			r.doubt += math.Abs(last[1].Sub(last[0]).Cross(uv.Sub(last[0])))
		}
		last[i%2] = uv
	}
	return distance
}

// foot starts from the ring's last point, and searches the whole surface if that fails.
func (o *outline) foot(w *stepMeter, r *ring, p geom.Vec3, tolerance float64) (uv geom.Vec2, gap float64) {
	s := o.surface
	gap = math.Inf(1)
	if len(r.points) > 0 {
		var foot geom.Vec3
		uv, foot, _ = s.project(w, p, r.points[len(r.points)-1])
		gap = foot.Distance(p)
	}
	if !(gap <= tolerance) && (s.analytic == nil || len(r.points) == 0) {
		found := s.overstep(w, p, s.closest(w, p))
		foot, _, _ := s.eval(w, found.X, found.Y)
		if distance := foot.Distance(p); !(distance >= gap) {
			return found, distance
		}
	}
	return uv, gap
}

// dropEnd takes off the end of the last fin, for which the start of the next
// will stand. Both together could make a tiny step backwards.
func (o *outline) dropEnd(r *ring) {
	if len(r.points) > 1 {
		r.points = r.points[:len(r.points)-1]
	}
}

// add continues a ring. At a pole it turns along the degenerate boundary, since
// the other parameter means nothing there.
func (o *outline) add(r *ring, uv geom.Vec2) geom.Vec2 {
	if len(r.points) > 0 {
		s, last := o.surface, r.points[len(r.points)-1]
		uv = s.beside(uv, last)
		switch {
		case s.v.atPole(uv.Y) && !s.v.atPole(last.Y):
			r.points = append(r.points, geom.Vec2{X: last.X, Y: uv.Y})
		case s.u.atPole(uv.X) && !s.u.atPole(last.X):
			r.points = append(r.points, geom.Vec2{X: uv.X, Y: last.Y})
		case s.v.atPole(last.Y):
			r.points = append(r.points, geom.Vec2{X: uv.X, Y: last.Y})
		case s.u.atPole(last.X):
			r.points = append(r.points, geom.Vec2{X: last.X, Y: uv.Y})
		}
	}
	r.points = append(r.points, uv)
	return uv
}

func (r *Range) atPole(t float64) bool {
	margin := 1e-7 * r.extent()
	return r.DegenerateMin && t <= r.Min+margin || r.DegenerateMax && t >= r.Max-margin
}

// drift is how far the ring ends from its start: zero, or whole periods.
func (r ring) drift() geom.Vec2 { return r.points[len(r.points)-1].Sub(r.points[0]) }

// area is that between the ring and the line of constant v through origin, or
// of constant u. For a ring without drift they are the area inside.
func (r ring) area(origin geom.Vec2, constantV bool) (sum float64) {
	for i, b := range r.points[1:] {
		a, b := r.points[i].Sub(origin), b.Sub(origin)
		if constantV {
			sum += (a.Y + b.Y) * (a.X - b.X) / 2
		} else {
			sum += (a.X + b.X) * (b.Y - a.Y) / 2
		}
	}
	return sum
}

func (o *outline) box() geom.Box2 {
	box := geom.EmptyBox2()
	for _, r := range o.rings {
		for _, p := range r.points {
			box = box.Extend(p)
		}
	}
	return box
}

// contains reports whether the face holds a point. Where loops may go round the
// surface, it goes by the nearest boundary along a line of constant u, or else of
// constant v.
func (o *outline) contains(uv geom.Vec2) bool {
	// Peaks and vertices both favour round numbers, so step off the lines through those.
	size := o.box().Size()
	uv = uv.Add(geom.Vec2{X: size.X * 1.37e-4, Y: size.Y * 0.93e-4})
	if !o.surface.u.Closed && !o.surface.v.Closed {
		return o.encloses(uv)
	}
	same := func(p geom.Vec2) geom.Vec2 { return p }
	if inside, found := o.cast(uv, same, o.surface.u, o.surface.v); found {
		return inside
	}
	swap := func(p geom.Vec2) geom.Vec2 { return geom.Vec2{X: p.Y, Y: p.X} }
	if mirrored, found := o.cast(swap(uv), swap, o.surface.v, o.surface.u); found {
		return !mirrored
	}
	// Far from every loop is inside only if they are all holes or seams.
	isOuter := func(r ring) bool { return slices.Contains(r.seam, false) && r.area(r.points[0], true) > 0 }
	return !slices.ContainsFunc(o.rings, isOuter)
}

// encloses counts crossings, which also serves for a loop that crosses itself.
func (o *outline) encloses(p geom.Vec2) (inside bool) {
	for _, r := range o.rings {
		for i, b := range r.points[1:] {
			if a := r.points[i]; (a.X <= p.X) != (b.X <= p.X) && (b.Sub(a).Cross(p.Sub(a)) > 0) == (b.X > a.X) {
				inside = !inside
			}
		}
	}
	return inside
}

func (o *outline) cast(p geom.Vec2, view func(geom.Vec2) geom.Vec2, x, y Range) (left, found bool) {
	nearest := math.Inf(1)
	for _, r := range o.rings {
		for i, next := range r.points[1:] {
			a, b := view(r.points[i]), view(next)
			at := x.beside(p.X, (a.X+b.X)/2)
			if r.seam[i] || (a.X <= at) == (b.X <= at) || y.atPole(a.Y) && y.atPole(b.Y) {
				continue
			}
			crossing := a.Y + (b.Y-a.Y)*(at-a.X)/(b.X-a.X)
			if above := y.beside(p.Y, crossing) - crossing; math.Abs(above) < nearest {
				nearest, left, found = math.Abs(above), (above > 0) == (b.X > a.X), true
			}
		}
	}
	return left, found
}
