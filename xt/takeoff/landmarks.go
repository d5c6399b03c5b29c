package takeoff

import (
	"math"

	"github.com/fabkit/fabkit/geom"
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
		for _, share := range sharesAlong(edge) {
			l.add(onEdge, s.point(span.Curve.Point(span.At(share))), 0)
		}
		for _, v := range [...]brep.Vertex{edge.Start(), edge.End()} {
			if !v.IsNull() && !seen[v] {
				seen[v] = true
				l.add(atCorner, s.point(v.Position()), 0)
			}
		}
	}
	for _, f := range s.faces {
		if !f.flat && !s.markSurface(l, f.source.Surface()) {
			return new(likeness)
		}
	}
	return l
}

// sharesAlong returns places that are the same from either end of an edge.
func sharesAlong(edge brep.Edge) []float64 {
	switch kind := edge.Curve().Kind(); {
	case edge.Start().IsNull():
		return []float64{0, 0.25, 0.5, 0.75}
	case kind == brep.CurveLine || kind == brep.CurveCircle:
		return []float64{0.5}
	}
	return []float64{0.25, 0.5, 0.75}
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
func (s *solid) markSurface(l *likeness, surface brep.Surface) bool {
	switch surface.Kind() {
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
	case brep.SurfaceMesh, brep.SurfaceForeign:
		return false
	}
	return true
}

// likeness puts the contours in the middle of the thickness, so that a plate
// without one-sided work equals itself turned over, which is its mirror image.
func (p *Plate) likeness(density float64) *likeness {
	l := &likeness{density: density, centroidSlack: math.Inf(1)}
	middle := p.Thickness / 2
	for _, path := range append([]geom.Path{p.Outline}, p.Openings...) {
		if centre, radius, ok := circleOf(path); ok {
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
