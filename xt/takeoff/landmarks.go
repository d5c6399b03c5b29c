package takeoff

import (
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/planar"
	"github.com/fabkit/fabkit/xt/brep"
)

// likeness has no landmarks, and so equals nothing, if the body has geometry
// that they cannot stand for.
func (s *solid) likeness() *likeness {
	l := &likeness{
		faces: len(s.faces), volume: s.volume, density: s.density(),
		centroid: s.centroid, centroidSlack: 3e-3 * s.mesh.Bounds().Size().Length(),
	}
	if len(s.faces) == 0 {
		l.centroidSlack = math.Inf(1) // a wire has no centroid
	}
	seen := map[brep.Vertex]bool{}
	for edge := range s.body.Edges() {
		span, err := edge.Span()
		if err != nil || !s.budget.Spend(8) {
			return new(likeness)
		}
		if s.markRing(l, edge) {
			continue
		}
		s.markEdge(l, edge, span)
		for _, v := range [...]brep.Vertex{edge.Start(), edge.End()} {
			if !v.IsNull() && !seen[v] {
				seen[v] = true
				l.add(atCorner, s.point(v.Position()), 0)
			}
		}
	}
	for _, f := range s.faces {
		if !f.flat && !s.markSurface(l, f) {
			return new(likeness)
		}
	}
	return l
}

// markEdge marks places that are the same from either end of an edge, and on
// whatever kind of curve it is stored.
func (s *solid) markEdge(l *likeness, edge brep.Edge, span brep.Span) {
	at := func(share float64) place { return place{share, s.point(span.Curve.Point(span.At(share)))} }
	if edge.Start().IsNull() {
		for _, share := range [...]float64{0, 0.25, 0.5, 0.75} {
			l.add(onEdge, at(share).point, 0)
		}
		return
	}
	start, end := at(0), at(1)
	middle := s.halfway(start, end, at)
	for _, p := range [...]place{s.halfway(start, middle, at), middle, s.halfway(middle, end, at)} {
		l.add(onEdge, p.point, 0)
	}
}

// A place is a point of an edge, at a share of its parameters.
type place struct {
	share float64
	point geom.Vec3
}

// halfway returns a place between two others that is equally far from both. Half
// of the parameters would not do, since copies of one curve can run at different paces.
func (s *solid) halfway(a, b place, at func(share float64) place) (middle place) {
	const maxSteps = 40
	low, high := a.share, b.share
	for range maxSteps {
		middle = at((low + high) / 2)
		lead := middle.point.Distance(a.point) - middle.point.Distance(b.point)
		if math.Abs(lead) < slack/2 || !s.budget.Spend(2) {
			break
		}
		if lead > 0 {
			high = middle.share
		} else {
			low = middle.share
		}
	}
	return middle
}

// markRing marks an edge that is a whole circle, in a way that does not depend on
// where it starts. It reports whether the edge is one.
func (s *solid) markRing(l *likeness, edge brep.Edge) bool {
	if edge.Start() != edge.End() {
		return false
	}
	shape, _ := edge.Curve().Shape()
	if trimmed, ok := shape.(brep.TrimmedCurve); ok {
		shape, _ = trimmed.Basis.Shape()
	}
	circle, ok := shape.(brep.Circle)
	if ok {
		s.markAxis(l, circle.Centre, circle.Normal.Scale(circle.Radius), circle.Radius)
	}
	return ok
}

func (s *solid) markAxis(l *likeness, centre, reach geom.Vec3, radius float64) {
	l.add(onAxis, s.point(centre.Add(reach)), s.length(radius))
	l.add(onAxis, s.point(centre.Sub(reach)), s.length(radius))
}

// markSurface marks a surface that its edges do not settle, and reports whether
// it can be told from others.
func (s *solid) markSurface(l *likeness, f *face) bool {
	switch surface := f.source.Surface(); surface.Kind() {
	case brep.SurfaceSphere, brep.SurfaceTorus:
		shape, _ := surface.Shape()
		if sphere, ok := shape.(brep.Sphere); ok {
			l.add(onFace, s.point(sphere.Centre), s.length(sphere.Radius))
		}
		if torus, ok := shape.(brep.Torus); ok {
			s.markAxis(l, torus.Centre, torus.Axis.Scale(torus.Minor), torus.Major)
		}
	case brep.SurfaceB:
		evaluator, err := surface.Evaluator()
		if err != nil {
			return false
		}
		u, v := evaluator.Ranges()
		l.add(onFace, s.point(evaluator.Point((u.Min+u.Max)/2, (v.Min+v.Max)/2)), 0)
	case brep.SurfaceSpun:
		for fin := range f.fins() {
			if !fin.Edge().IsNull() {
				return true
			}
		}
		return s.markProfile(l, surface)
	case brep.SurfaceMesh, brep.SurfaceForeign:
		return false
	}
	return true
}

// markProfile marks circles of a spun surface that is a whole body, without an edge.
func (s *solid) markProfile(l *likeness, surface brep.Surface) bool {
	const steps = 8
	shape, _ := surface.Shape()
	spun, isSpun := shape.(brep.Spun)
	evaluator, err := surface.Evaluator()
	if !isSpun || err != nil {
		return false
	}
	axis := line{s.point(spun.Origin), s.direction(spun.Axis)}
	u, v := evaluator.Ranges()
	for step := 0.0; step <= steps; step++ {
		p := s.point(evaluator.Point(u.Min+(u.Max-u.Min)*step/steps, v.Min))
		l.add(onAxis, axis.at(axis.heightOf(p)), axis.offsetOf(p).Length())
	}
	return true
}

// likeness puts the contours in the middle of the thickness, so that a plate
// without one-sided work equals itself turned over, which is its mirror image.
func (p *Plate) likeness(density float64) *likeness {
	l := &likeness{density: density, centroidSlack: math.Inf(1)}
	middle := p.Thickness / 2
	for _, path := range append([]geom.Path{p.Outline}, p.Openings...) {
		if centre, radius, ok := planar.AsCircle(path); ok {
			l.add(onAxis, centre.WithZ(middle), radius)
			l.add(onFace, centre.WithZ(0), 0)
			l.add(onFace, centre.WithZ(p.Thickness), 0)
			continue
		}
		for edge := range path.Edges() {
			l.add(atCorner, edge.From.WithZ(middle), p.Thickness)
			l.add(onEdge, edge.At(0.5).WithZ(middle), 0)
		}
	}
	for _, h := range p.Holes {
		l.add(onAxis, h.Entry, h.Diameter)
		l.add(onAxis, h.at(h.Depth), h.Diameter)
		if h.PointAngle > 0 {
			l.add(onFace, h.at(h.Depth), h.PointAngle)
		}
		for _, sink := range h.Sinks {
			mouth, floor := 0.0, sink.Depth
			if sink.AtExit {
				mouth, floor = h.Depth, h.Depth-sink.Depth
			}
			l.add(onFace, h.at(mouth), sink.Diameter)
			l.add(onFace, h.at(floor), sink.Angle)
		}
	}
	return l
}
