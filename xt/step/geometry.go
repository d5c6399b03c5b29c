package step

import (
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/nurbs"
	"github.com/fabkit/fabkit/xt/brep"
)

// A geometry is a curve or surface in a form that STEP has, still in metres.
// When it is mirrored, a curve keeps its parameter, and a surface other than a
// B-spline keeps the side that its normal is on.
type geometry interface{ put(*output) ref }

type (
	line        brep.Line
	circle      brep.Circle
	ellipse     brep.Ellipse
	splineCurve struct{ *nurbs.Curve }

	plane         brep.Plane
	cylinder      brep.Cylinder
	cone          brep.Cone
	sphere        brep.Sphere
	torus         brep.Torus
	splineSurface struct{ *nurbs.Surface }

	extrusion struct {
		section   geometry
		direction geom.Vec3
	}
	revolution struct {
		profile      geometry
		origin, axis geom.Vec3
	}
)

func (l line) put(o *output) ref {
	return o.put("LINE('',%,%)", o.point(l.Origin), o.put("VECTOR('',%,1.)", o.direction(o.turned(l.Direction))))
}

func (c circle) put(o *output) ref {
	return o.put("CIRCLE('',%,%)", o.placement(c.Centre, c.Normal, o.turned(c.X)), o.length(c.Radius))
}

func (e ellipse) put(o *output) ref {
	return o.put("ELLIPSE('',%,%,%)", o.placement(e.Centre, e.Normal, o.turned(e.X)), o.length(e.Major), o.length(e.Minor))
}

func (o *output) surfacePlacement(origin, z, x geom.Vec3) ref {
	return o.placement(origin, o.turned(z), o.turned(x))
}

func (p plane) put(o *output) ref {
	return o.put("PLANE('',%)", o.surfacePlacement(p.Origin, p.Normal, p.X))
}

func (c cylinder) put(o *output) ref {
	return o.put("CYLINDRICAL_SURFACE('',%,%)", o.surfacePlacement(c.Origin, c.Axis, c.X), o.length(c.Radius))
}

func (c cone) put(o *output) ref {
	return o.put("CONICAL_SURFACE('',%,%,%)", o.surfacePlacement(c.Origin, c.Axis, c.X), o.length(c.Radius), number(c.HalfAngle))
}

func (s sphere) put(o *output) ref {
	return o.put("SPHERICAL_SURFACE('',%,%)", o.surfacePlacement(s.Centre, s.Axis, s.X), o.length(s.Radius))
}

func (t torus) put(o *output) ref {
	return o.put("TOROIDAL_SURFACE('',%,%,%)", o.surfacePlacement(t.Centre, t.Axis, t.X), o.length(t.Major), o.length(t.Minor))
}

func (e extrusion) put(o *output) ref {
	return o.put("SURFACE_OF_LINEAR_EXTRUSION('',%,%)", e.section.put(o), o.put("VECTOR('',%,1.)", o.direction(e.direction)))
}

func (r revolution) put(o *output) ref {
	return o.put("SURFACE_OF_REVOLUTION('',%,%)", r.profile.put(o), o.put("AXIS1_PLACEMENT('',%,%)", o.point(r.origin), o.direction(o.turned(r.axis))))
}

func (c splineCurve) put(o *output) ref {
	points, weights := c.ControlPoints()
	basis := c.Basis()
	degree, refs := integer(basis.Degree), o.points(points)
	closed := boolean(len(points) > 2 && coincide(points[0], points[len(points)-1]))
	counts, knots := distinctKnots(basis)
	if weights == nil {
		return o.put("B_SPLINE_CURVE_WITH_KNOTS('',%,%,.UNSPECIFIED.,%,.F.,%,%,.UNSPECIFIED.)", degree, refs, closed, counts, knots)
	}
	return o.put("(BOUNDED_CURVE() B_SPLINE_CURVE(%,%,.UNSPECIFIED.,%,.F.) B_SPLINE_CURVE_WITH_KNOTS(%,%,.UNSPECIFIED.) CURVE()\n"+
		"GEOMETRIC_REPRESENTATION_ITEM() RATIONAL_B_SPLINE_CURVE(%) REPRESENTATION_ITEM(''))", degree, refs, closed, counts, knots, numbers(weights))
}

func (s splineSurface) put(o *output) ref {
	points, weights := s.ControlPoints()
	u, v := s.Bases()
	var rows list[list[ref]]
	var weightRows list[list[number]]
	closedU, closedV := boolean(true), boolean(true)
	for i, n := 0, v.Len(); i < len(points); i += n {
		rows = append(rows, o.points(points[i:i+n]))
		if weights != nil {
			weightRows = append(weightRows, numbers(weights[i:i+n]))
		}
		closedV = closedV && boolean(coincide(points[i], points[i+n-1]))
	}
	for j, p := range points[len(points)-v.Len():] {
		closedU = closedU && boolean(coincide(p, points[j]))
	}
	uCounts, uKnots := distinctKnots(u)
	vCounts, vKnots := distinctKnots(v)
	values := []value{integer(u.Degree), integer(v.Degree), rows, closedU, closedV, uCounts, vCounts, uKnots, vKnots}
	if weights == nil {
		return o.put("B_SPLINE_SURFACE_WITH_KNOTS('',%,%,%,.UNSPECIFIED.,%,%,.F.,%,%,%,%,.UNSPECIFIED.)", values...)
	}
	return o.put("(BOUNDED_SURFACE() B_SPLINE_SURFACE(%,%,%,.UNSPECIFIED.,%,%,.F.) B_SPLINE_SURFACE_WITH_KNOTS(%,%,%,%,.UNSPECIFIED.)\n"+
		"GEOMETRIC_REPRESENTATION_ITEM() RATIONAL_B_SPLINE_SURFACE(%) REPRESENTATION_ITEM('') SURFACE())", append(values, weightRows)...)
}

func coincide(p, q geom.Vec3) bool { return p.Distance(q) <= resolution }

func (o *output) points(points []geom.Vec3) list[ref] {
	refs := make(list[ref], len(points))
	for i, p := range points {
		refs[i] = o.point(p)
	}
	return refs
}

func numbers(values []float64) list[number] {
	all := make(list[number], len(values))
	for i, x := range values {
		all[i] = number(x)
	}
	return all
}

func distinctKnots(b nurbs.Basis) (counts list[integer], knots list[knot]) {
	for i, k := range b.Knots {
		if i == 0 || k != b.Knots[i-1] {
			counts, knots = append(counts, 0), append(knots, knot(k))
		}
		counts[len(counts)-1]++
	}
	return counts, knots
}

// conicArc returns centre + x cos t + y sin t, between two angles, as a spline.
func conicArc(centre, x, y geom.Vec3, from, to float64) (*nurbs.Curve, error) {
	pieces := int(math.Ceil(min(to-from, 2*math.Pi) / (math.Pi / 2)))
	half := (to - from) / float64(2*pieces)
	basis := nurbs.Basis{Degree: 2, Knots: []float64{from}}
	var points []geom.Vec3
	var weights []float64
	for i := range 2*pieces + 1 {
		t, weight := from+half*float64(i), math.Cos(half)
		if i%2 == 0 {
			basis.Knots, weight = append(basis.Knots, t, t), 1
		}
		sin, cos := math.Sincos(t)
		points, weights = append(points, centre.Add(x.Scale(cos/weight)).Add(y.Scale(sin/weight))), append(weights, weight)
	}
	basis.Knots = append(basis.Knots, basis.Knots[len(basis.Knots)-1])
	return nurbs.NewCurve(basis, points, weights)
}
