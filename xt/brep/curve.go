package brep

import (
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/nurbs"
	"github.com/fabkit/fabkit/xt"
)

// Curve is the geometry of an edge or fin, or a construction curve.
type Curve struct{ Entity }

func (Curve) class() xt.Class { return xt.ClassCurve }

// CurveKind names the type of a curve's [CurveShape].
type CurveKind string

// The kinds of curve.
const (
	CurveLine         CurveKind = "line"
	CurveCircle       CurveKind = "circle"
	CurveEllipse      CurveKind = "ellipse"
	CurveB            CurveKind = "b-curve"
	CurveIntersection CurveKind = "intersection"
	CurveTrimmed      CurveKind = "trimmed"
	CurveSP           CurveKind = "sp-curve"
	CurvePolyline     CurveKind = "polyline"
	CurveForeign      CurveKind = "foreign"
)

// Kind returns "" for the null curve, and for a type that the reference lacks.
func (c Curve) Kind() CurveKind {
	switch c.typ() {
	case xt.TypeLine:
		return CurveLine
	case xt.TypeCircle:
		return CurveCircle
	case xt.TypeEllipse:
		return CurveEllipse
	case xt.TypeBCurve:
		return CurveB
	case xt.TypeIntersection:
		return CurveIntersection
	case xt.TypeTrimmedCurve:
		return CurveTrimmed
	case xt.TypeSPCurve:
		return CurveSP
	case xt.TypePolyline:
		return CurvePolyline
	case xt.TypePECurve:
		return CurveForeign
	}
	return ""
}

// CurveShape is the data of a curve: a [Line], [Circle], [Ellipse], [BCurve],
// [Intersection], [TrimmedCurve], [SPCurve], [Polyline] or [Foreign]. Lengths
// are in metres, and directions are unit vectors.
type CurveShape interface{ isCurve() }

// Line is Origin + t·Direction (LINE).
type Line struct {
	Origin    geom.Vec3 // pvec
	Direction geom.Vec3 // direction
}

// Circle is Centre + Radius·(X cos t + Y sin t), where Y is Normal × X (CIRCLE).
type Circle struct {
	Centre geom.Vec3 // centre
	Normal geom.Vec3 // normal
	X      geom.Vec3 // x_axis
	Radius float64   // radius
}

// Ellipse is Centre + Major·X cos t + Minor·Y sin t, where Y is Normal × X (ELLIPSE).
type Ellipse struct {
	Centre geom.Vec3 // centre
	Normal geom.Vec3 // normal
	X      geom.Vec3 // x_axis
	Major  float64   // major_radius
	Minor  float64   // minor_radius
}

// BCurve is a B-spline curve (B_CURVE). One under an [SPCurve] has u and v for
// X and Y.
type BCurve struct {
	Spline *nurbs.Curve // nurbs
	Closed bool         // closed
}

// Intersection is one branch of the curve that two surfaces share (INTERSECTION).
type Intersection struct {
	Surfaces      [2]Surface  // surface
	Chart         []geom.Vec3 // hvec: points of the curve, in the order of its parameter
	BaseParameter float64     // base_parameter: at the first of them
	BaseScale     float64     // base_scale: the parameter's growth per metre of the first chord
	Start, End    Limit       // start, end
}

// Limit is an end of an intersection curve or of a blend (LIMIT).
type Limit struct {
	Kind      LimitKind // type
	Point     geom.Vec3 // the first hvec
	UseSecond bool      // term_use: next to a terminator, the curve lies on the second surface
}

// LimitKind says why a curve ends.
type LimitKind string

// The kinds of limit.
const (
	LimitNone       LimitKind = ""
	LimitHelp       LimitKind = "H" // it does not: this is some point of a closed curve
	LimitTerminator LimitKind = "T" // the surfaces touch, or one has a pole
	LimitArbitrary  LimitKind = "L" // no more of it is needed
	LimitBoundary   LimitKind = "B" // the blend along it degenerates
)

// TrimmedCurve is a stretch of another curve, in the same parameter (TRIMMED_CURVE).
type TrimmedCurve struct {
	Basis      Curve     // basis_curve
	From, To   float64   // parm_1, parm_2
	Start, End geom.Vec3 // point_1, point_2
}

// SPCurve is a curve drawn in the parameters of a surface (SP_CURVE).
type SPCurve struct {
	Surface Surface // surface
	Path    Curve   // b_curve
}

// Polyline is a chain of straight lines, with its length as parameter (POLYLINE).
type Polyline struct {
	Points []geom.Vec3 // pvec
	Closed bool        // closed
	Start  float64     // base_parm: the parameter of the first point
}

// Foreign is a curve or surface that only the application which made it can
// evaluate (PE_CURVE, PE_SURF).
type Foreign struct {
	Key       string     // key: names the evaluator of external geometry
	Internal  int        // geom_type of internal geometry, 2 for an offset; 0 if external
	Reals     []float64  // real_array
	Ints      []int      // int_array
	Transform geom.Frame // tf
	Geometry  []Entity   // internal_geom: curves and surfaces that it rests on
}

func (Line) isCurve()         {}
func (Circle) isCurve()       {}
func (Ellipse) isCurve()      {}
func (BCurve) isCurve()       {}
func (Intersection) isCurve() {}
func (TrimmedCurve) isCurve() {}
func (SPCurve) isCurve()      {}
func (Polyline) isCurve()     {}
func (Foreign) isCurve()      {}

// Shape returns a copy of the curve's data, or a *[fabkit.Error] if that is
// incomplete or impossible.
func (c Curve) Shape() (CurveShape, error) {
	r := fieldReader{Entity: c.Entity}
	shape := r.curve()
	if r.err != nil {
		return nil, c.fail(r.err)
	}
	return shape, nil
}

func (r *fieldReader) curve() CurveShape {
	switch r.typ() {
	case xt.TypeLine:
		return Line{r.vector("pvec"), r.unit("direction")}
	case xt.TypeCircle:
		normal, x := r.axes("normal")
		return Circle{r.vector("centre"), normal, x, r.positive("radius")}
	case xt.TypeEllipse:
		normal, x := r.axes("normal")
		return Ellipse{r.vector("centre"), normal, x, r.positive("major_radius"), r.positive("minor_radius")}
	case xt.TypeBCurve:
		return r.bCurve()
	case xt.TypeIntersection:
		s := Intersection{Surfaces: r.surfacePair(), Start: r.limit("start"), End: r.limit("end")}
		r.within("chart", xt.TypeChart, func() {
			s.Chart, s.BaseParameter, s.BaseScale = r.points("hvec", "chart_count"), r.number("base_parameter"), r.positive("base_scale")
		})
		return s
	case xt.TypeTrimmedCurve:
		return TrimmedCurve{r.curveAt("basis_curve"), r.number("parm_1"), r.number("parm_2"), r.vector("point_1"), r.vector("point_2")}
	case xt.TypeSPCurve:
		return SPCurve{r.surfaceAt("surface"), Curve{r.need("b_curve", xt.Class(xt.TypeBCurve))}}
	case xt.TypePolyline:
		return r.polyline()
	case xt.TypePECurve:
		return r.foreign()
	}
	r.unknown("curve")
	return nil
}

func (r *fieldReader) polyline() (s Polyline) {
	r.within("data", xt.TypePolylineData, func() {
		s.Closed, s.Start = r.field("closed").Bool(), r.number("base_parm")
		count := r.field("n_pvecs").Int()
		r.within("pvec", xt.TypePointValues, func() { s.Points = r.firstPoints("values", count) })
	})
	return s
}

func (r *fieldReader) limit(field string) (l Limit) {
	if r.field(field).Int() == 0 {
		return l
	}
	r.within(field, xt.TypeLimit, func() {
		l = Limit{LimitKind(r.field("type").Bytes()), r.vector("hvec"), r.field("term_use").Char() == 'S'}
	})
	return l
}

func (r *fieldReader) foreign() Foreign {
	data := r.need("data", xt.ClassPEData)
	s := Foreign{
		Key:       r.m.text(data.to("key", xt.TypeKey).field("string").Bytes()),
		Internal:  data.field("geom_type").Int(),
		Reals:     append([]float64(nil), data.to("real_array", xt.TypeRealValues).field("values").Floats()...),
		Ints:      ints(data.to("int_array", xt.TypeIntValues).field("values").Ints()),
		Transform: frameOf(r.to("tf", xt.TypeTransform)),
	}
	for _, index := range r.field("internal_geom").Ints() {
		if e := r.m.at(int(index), xt.ClassPEIntGeom); !e.IsNull() {
			s.Geometry = append(s.Geometry, e)
		}
	}
	return s
}
