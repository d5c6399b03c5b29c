package brep

import (
	"errors"
	"math"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt"
)

// grossly is the multiple of a tolerance at which a gap is an error. Parasolid
// finds a tolerance by sampling, so its own files exceed theirs a little.
const grossly = 100

// A geometryChecker is what one goroutine needs to evaluate and compare geometry.
type geometryChecker struct {
	checker
	w       stepMeter
	outline outline
	samples []sample
}

// check takes an edge, a face, a curve, a surface or a lattice. least is the
// resolution of the body.
func (c *geometryChecker) check(e Entity, least float64) {
	var err error
	switch t := e.typ(); {
	case t == xt.TypeEdge:
		c.checkEdge(Edge{e}, least)
	case t == xt.TypeFace:
		c.checkFace(Face{e}, least)
	case t == xt.TypeLattice:
		_, err = Lattice{e}.Shape()
	case t == xt.TypeMesh:
		_, err = Surface{e}.Shape()
	case Surface{e}.Kind() != "":
		_, err = Surface{e}.Evaluator()
	default:
		_, err = Curve{e}.Evaluator()
	}
	c.fault(err)
}

// fault reports an error of geometry, and returns whether there is one.
func (c *geometryChecker) fault(err error) bool {
	if cause, ok := errors.AsType[*fabkit.Error](err); ok && len(c.findings) < maxFindings {
		code, severity := CodeGeometry, fabkit.SeverityError
		if errors.Is(err, errors.ErrUnsupported) {
			code, severity = CodeUnchecked, fabkit.SeverityWarning
		}
		c.findings.Addf(code, severity, fabkit.Position{}, cause.Path, "%v", cause.Err)
	}
	return err != nil
}

func (c *geometryChecker) checkGap(code fabkit.Code, e Typed, gap, tolerance float64, from Typed) {
	if gap <= tolerance || c.w.spent() {
		return
	}
	severity := fabkit.SeverityError
	if gap < grossly*tolerance {
		severity = fabkit.SeverityWarning
	}
	c.add(code, severity, e, "it is %.3g m from %v; the tolerance is %.3g m", gap, from, tolerance)
}

func (c *geometryChecker) checkEdge(edge Edge, least float64) {
	span, err := edge.span(&c.w)
	if c.fault(err) {
		return
	}
	if curve := edge.Curve(); !curve.IsNull() {
		c.checkEnds(edge, span, edge.Start(), edge.End(), least)
		if curve.typ() != xt.TypeTrimmedCurve && (span.To-span.From)*curve.sense() <= 0 {
			c.errorf(CodeOrientation, edge, "it runs against %v", curve)
		}
		return
	}
	for fin := range edge.Fins() {
		if fin.Curve().IsNull() {
			if fin.Face().Surface().Kind() != SurfaceMesh {
				c.errorf(CodeGeometry, fin, "neither it nor its edge has a curve")
			}
		} else if own, err := fin.span(&c.w); !c.fault(err) {
			c.checkEnds(fin, own, fin.Start(), fin.End(), least)
			if own.Curve != span.Curve {
				// Each lies within the tolerance of the middle of the tube.
				c.checkGap(CodeEdgeOffFace, fin, c.separation(own.reversedIf(fin.Reversed()), span), 2*max(edge.Tolerance(), least), edge)
			}
		}
	}
}

func (c *geometryChecker) point(span Span, share float64) geom.Vec3 {
	return span.Curve.station(&c.w, span.At(share)).p
}

func (c *geometryChecker) checkEnds(owner Typed, span Span, start, end Vertex, least float64) {
	if start.IsNull() || end.IsNull() {
		gap := c.point(span, 0).Distance(c.point(span, 1))
		if tolerance := max(least, owner.entity().tolerance(), Fin{owner.entity()}.Edge().Tolerance()); !(gap <= 2*tolerance) && !c.w.spent() {
			c.errorf(CodeGeometry, owner, "it has no vertices, but its curve does not close")
		}
		return
	}
	for i, v := range [...]Vertex{start, end} {
		if p := v.Position(); p.IsFinite() {
			c.checkGap(CodeVertexOffCurve, v, c.point(span, float64(i)).Distance(p), max(v.Tolerance(), least), owner)
		}
	}
}

// separation returns the greatest distance from a to b, which run the same way.
// The ends are left to the vertices.
func (c *geometryChecker) separation(a, b Span) (greatest float64) {
	c.samples = a.appendSamples(&c.w, c.samples[:0])
	within, t := b.Curve.domain, b.From
	for _, at := range c.samples[1 : len(c.samples)-1] {
		if c.w.spent() {
			break
		}
		p := a.Curve.pointOf(&c.w, at)
		found := b.Curve.near(&c.w, p, t, within)
		if found.p.Distance(p) > 4*max(greatest, resolution) {
			if other := b.Curve.station(&c.w, b.Curve.closest(&c.w, p)); other.p.Distance(p) < found.p.Distance(p) {
				found = other
			}
		}
		t = found.t
		if t > within.Min && t < within.Max || len(c.samples) == 3 {
			greatest = max(greatest, found.p.Distance(p))
		}
	}
	return greatest
}

func (c *geometryChecker) checkFace(face Face, least float64) {
	switch surface := face.Surface(); {
	case surface.IsNull():
		c.errorf(CodeGeometry, face, "it has no surface")
		return
	case surface.Kind() == SurfaceMesh:
		return
	}
	before, slack := len(c.findings), 0.0
	err := c.outline.trace(&c.w, face, func(t finTrace) {
		tolerance := max(t.fin.Edge().Tolerance(), least)
		c.checkGap(CodeEdgeOffFace, t.fin.Edge(), t.distance, tolerance, face)
		slack = max(slack, tolerance, t.distance, t.fin.End().Tolerance())
	})
	if err != nil {
		// The faults of curves are reported with their edges.
		_, err = face.Surface().Evaluator()
		c.fault(err)
		return
	}
	for loop := range face.Loops() {
		if v := loop.Vertex(); v.Position().IsFinite() {
			_, gap := c.outline.foot(&c.w, &ring{}, v.Position(), 0)
			c.checkGap(CodeVertexOffCurve, v, gap, max(v.Tolerance(), least), face)
		}
	}
	if fault := c.outline.orientationFault(&c.w, slack); fault != "" && len(c.findings) == before && !c.w.spent() {
		c.errorf(CodeOrientation, face, "%s", fault)
	}
}

// orientationFault says why the face cannot lie to the left of its loops, which
// may be off by slack metres. On a surface with no way out, such as a sphere,
// either side of a loop is a face, so there is nothing to find.
func (o *outline) orientationFault(w *stepMeter, slack float64) string {
	s := o.surface
	open, closed, constantV := s.v, s.u, true
	if s.v.Closed {
		open, closed, constantV = s.u, s.v, false
	}
	switch {
	case open.Closed || closed.Closed && (!closed.Periodic || open.DegenerateMin && open.DegenerateMax):
		return ""
	case len(o.rings) == 0:
		return "it has no loop of edges, but its surface does not close up"
	}
	origin, pole := o.rings[0].points[0], closed.Closed && (open.DegenerateMin || open.DegenerateMax)
	if level := open.Max; pole {
		if open.DegenerateMin {
			level = open.Min
		}
		origin = geom.Vec2{X: level, Y: level}
	}
	var drift geom.Vec2
	area, doubt, outer := 0.0, 0.0, 0
	for _, r := range o.rings {
		a, d := r.area(origin, constantV), r.doubt+o.margin(w, r, slack)
		area, doubt, drift = area+a, doubt+d, drift.Add(r.drift())
		if a > d && r.drift().Length() < closed.extent()/2 {
			outer++
		}
	}
	switch {
	case !pole && closed.Closed && drift.Length() > closed.length()/2:
		return "its loops go round the surface the same way, so that it has no end"
	case area < -doubt:
		return "it lies to the right of its loops: its sense or theirs is reversed"
	case outer > 1:
		return "more than one of its loops runs like an outer one"
	}
	return ""
}

// margin returns the area, in parameters, of a strip of some width in metres along a ring.
func (o *outline) margin(w *stepMeter, r ring, width float64) float64 {
	var travel geom.Vec2
	for i, p := range r.points[1:] {
		step := p.Sub(r.points[i])
		travel = travel.Add(geom.Vec2{X: math.Abs(step.X), Y: math.Abs(step.Y)})
	}
	middle := r.points[0].Lerp(r.points[len(r.points)/2], 0.5)
	_, du, dv := o.surface.eval(w, middle.X, middle.Y)
	return width * (travel.X/dv.Length() + travel.Y/du.Length())
}
