package brep

import (
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/nurbs"
	"github.com/fabkit/fabkit/xt"
)

// basisFields names the fields that make one basis.
type basisFields struct{ degree, vertices, count, knots, multiplicities, periodic string }

func (r *fieldReader) bCurve() (s BCurve) {
	r.within("nurbs", xt.TypeNURBSCurve, func() {
		basis := r.basis(basisFields{"degree", "n_vertices", "n_knots", "knots", "knot_mult", "periodic"})
		points, weights := r.controlPoints(basis.Len(), 1, 2)
		s.Closed = r.field("closed").Bool()
		if r.err == nil {
			s.Spline, r.err = nurbs.NewCurve(basis, points, weights)
		}
	})
	return s
}

func (r *fieldReader) bSurface() (s BSurface) {
	r.within("nurbs", xt.TypeNURBSSurf, func() {
		u := r.basis(basisFields{"u_degree", "n_u_vertices", "n_u_knots", "u_knots", "u_knot_mult", "u_periodic"})
		v := r.basis(basisFields{"v_degree", "n_v_vertices", "n_v_knots", "v_knots", "v_knot_mult", "v_periodic"})
		points, weights := r.controlPoints(u.Len(), v.Len(), 3)
		if r.err == nil {
			s.Spline, r.err = nurbs.NewSurface(u, v, points, weights)
		}
		s.U, s.V = splineRange(u, r.field("u_closed").Bool()), splineRange(v, r.field("v_closed").Bool())
	})
	if r.err == nil {
		data := r.to("data", xt.TypeSurfaceData)
		s.U, s.V = s.U.extendedTo(data.field("extended_uint").Floats()), s.V.extendedTo(data.field("extended_vint").Floats())
		markPoles(s.Spline, &s.U, &s.V)
	}
	return s
}

// extendedTo takes in an interval over which Parasolid has continued a surface
// without adding control points.
func (r Range) extendedTo(interval []float64) Range {
	if !r.Closed && len(interval) == 2 && usable(interval[0]) && usable(interval[1]) {
		r.Min, r.Max = min(r.Min, interval[0]), max(r.Max, interval[1])
	}
	return r
}

// basis cuts the arrays to their counts, since real files pad them.
func (r *fieldReader) basis(f basisFields) nurbs.Basis {
	b := nurbs.Basis{Degree: r.field(f.degree).Int(), Periodic: r.field(f.periodic).Bool()}
	count, vertices := r.field(f.count).Int(), r.field(f.vertices).Int()
	knots := r.need(f.knots, xt.Class(xt.TypeKnotSet)).field("knots").Floats()
	multiplicities := r.need(f.multiplicities, xt.Class(xt.TypeKnotMult)).field("mult").Ints()
	switch held := r.to("bspline_vertices", xt.TypeBSplineVertices).field("vertices").Len(); {
	case b.Degree < 1 || b.Degree > nurbs.MaxDegree:
		r.failf("%s is %d, not between 1 and %d", f.degree, b.Degree, nurbs.MaxDegree)
	case count < 0 || count > min(len(knots), len(multiplicities)):
		r.failf("%s is %d, but the arrays hold %d", f.count, count, min(len(knots), len(multiplicities)))
	case vertices < 1 || vertices > held:
		r.failf("%s is %d, but bspline_vertices has %d numbers", f.vertices, vertices, held)
	}
	if r.err != nil {
		return b
	}
	want := vertices + b.Degree + 1
	b.Knots = make([]float64, 0, want)
	for i, times := range multiplicities[:count] {
		if times < 0 || int(times) > want-len(b.Knots) || times > 0 && !usable(knots[i]) {
			b.Knots = nil
			break
		}
		for range times {
			b.Knots = append(b.Knots, knots[i])
		}
	}
	if len(b.Knots) != want {
		r.failf("%s and %s do not make the %d knots that are needed", f.knots, f.multiplicities, want)
	}
	return b
}

// controlPoints divides out the weights, by which a file multiplies its points.
func (r *fieldReader) controlPoints(rows, columns, fewestCoordinates int) (points []geom.Vec3, weights []float64) {
	values := r.need("bspline_vertices", xt.Class(xt.TypeBSplineVertices)).field("vertices").Floats()
	size, rational := r.field("vertex_dim").Int(), r.field("rational").Bool()
	coordinates := size
	if rational {
		coordinates--
	}
	if coordinates < fewestCoordinates || coordinates > 3 {
		r.failf("vertex_dim is %d", size)
	}
	if r.err == nil && rows > len(values)/size/columns {
		r.failf("bspline_vertices has only %d numbers", len(values))
	}
	if r.err != nil {
		return nil, nil
	}
	points = make([]geom.Vec3, rows*columns)
	if rational {
		weights = make([]float64, len(points))
	}
	for i := range points {
		var xyz [3]float64
		copy(xyz[:coordinates], values[i*size:])
		points[i] = vec(xyz[:])
		r.require(usableVec(points[i]), "bspline_vertices has a point that is not set")
		if rational {
			w := values[i*size+coordinates]
			points[i], weights[i] = geom.Vec3{X: xyz[0] / w, Y: xyz[1] / w, Z: xyz[2] / w}, w
		}
	}
	return points, weights
}
