package brep

import (
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/nurbs"
	"github.com/fabkit/fabkit/xt"
)

// Surface is the geometry of a face, or a construction surface.
type Surface struct{ Entity }

func (Surface) class() xt.Class { return xt.ClassSurface }

// SurfaceKind names the type of a surface's [SurfaceShape].
type SurfaceKind string

// The kinds of surface.
const (
	SurfacePlane         SurfaceKind = "plane"
	SurfaceCylinder      SurfaceKind = "cylinder"
	SurfaceCone          SurfaceKind = "cone"
	SurfaceSphere        SurfaceKind = "sphere"
	SurfaceTorus         SurfaceKind = "torus"
	SurfaceB             SurfaceKind = "b-surface"
	SurfaceSwept         SurfaceKind = "swept"
	SurfaceSpun          SurfaceKind = "spun"
	SurfaceOffset        SurfaceKind = "offset"
	SurfaceBlend         SurfaceKind = "blend"
	SurfaceBlendBoundary SurfaceKind = "blend-boundary"
	SurfaceMesh          SurfaceKind = "mesh"
	SurfaceForeign       SurfaceKind = "foreign"
)

// Kind returns "" for the null surface, and for a type that the reference lacks.
func (s Surface) Kind() SurfaceKind {
	switch s.typ() {
	case xt.TypePlane:
		return SurfacePlane
	case xt.TypeCylinder:
		return SurfaceCylinder
	case xt.TypeCone:
		return SurfaceCone
	case xt.TypeSphere:
		return SurfaceSphere
	case xt.TypeTorus:
		return SurfaceTorus
	case xt.TypeBSurface:
		return SurfaceB
	case xt.TypeSweptSurf:
		return SurfaceSwept
	case xt.TypeSpunSurf:
		return SurfaceSpun
	case xt.TypeOffsetSurf:
		return SurfaceOffset
	case xt.TypeBlendedEdge:
		return SurfaceBlend
	case xt.TypeBlendBound:
		return SurfaceBlendBoundary
	case xt.TypeMesh:
		return SurfaceMesh
	case xt.TypePESurf:
		return SurfaceForeign
	}
	return ""
}

// SurfaceShape is the data of a surface: a [Plane], [Cylinder], [Cone],
// [Sphere], [Torus], [BSurface], [Swept], [Spun], [Offset], [Blend],
// [BlendBoundary], [Mesh] or [Foreign]. Lengths are in metres, and directions
// are unit vectors. In the formulas, E(u) is X cos u + (Axis × X) sin u.
type SurfaceShape interface{ isSurface() }

// Plane is Origin + u·X + v·(Normal × X) (PLANE).
type Plane struct {
	Origin geom.Vec3 // pvec
	Normal geom.Vec3 // normal
	X      geom.Vec3 // x_axis
}

// Cylinder is Origin + Radius·E(u) + v·Axis (CYLINDER).
type Cylinder struct {
	Origin geom.Vec3 // pvec
	Axis   geom.Vec3 // axis
	X      geom.Vec3 // x_axis
	Radius float64   // radius
}

// Cone is Origin + (Radius + v tan HalfAngle)·E(u) + v·Axis, on one side of its
// apex (CONE).
type Cone struct {
	Origin    geom.Vec3 // pvec
	Axis      geom.Vec3 // axis
	X         geom.Vec3 // x_axis
	Radius    float64   // radius, at Origin
	HalfAngle float64   // sin_half_angle, cos_half_angle; radians
}

// Sphere is Centre + Radius·(E(u) cos v + Axis sin v) (SPHERE).
type Sphere struct {
	Centre geom.Vec3 // centre
	Axis   geom.Vec3 // axis
	X      geom.Vec3 // x_axis
	Radius float64   // radius
}

// Torus is Centre + (Major + Minor cos v)·E(u) + Minor·Axis sin v (TORUS).
// Unless Major is the greater, it ends at two poles on the axis.
type Torus struct {
	Centre geom.Vec3 // centre
	Axis   geom.Vec3 // axis
	X      geom.Vec3 // x_axis
	Major  float64   // major_radius; negative for the shape of a lemon
	Minor  float64   // minor_radius
}

// BSurface is a B-spline surface (B_SURFACE).
type BSurface struct {
	Spline *nurbs.Surface // nurbs
	U, V   Range          // those of the knots, or extended_uint and extended_vint where wider
}

// Swept is Section(u) + v·Direction (SWEPT_SURF).
type Swept struct {
	Section   Curve     // section
	Direction geom.Vec3 // sweep
}

// Spun is Profile(u) turned by the angle v about an axis (SPUN_SURF).
type Spun struct {
	Profile    Curve     // profile
	Origin     geom.Vec3 // base
	Axis       geom.Vec3 // axis
	Start, End *float64  // start_param, end_param: where the profile meets the axis, if it does
}

// Offset lies at a distance from another surface, in the same parameters (OFFSET_SURF).
type Offset struct {
	Base     Surface // surface
	Distance float64 // offset, with the sense resolved: along the base's SurfaceEvaluator.Normal
}

// Blend is the surface that a rolling ball leaves (BLENDED_EDGE). The ball's
// centre is at Spine(u). It touches the first support at v = 0 and the second
// at v = 1, and v grows with the angle between. The normal points away from the spine.
type Blend struct {
	Spine    Curve      // spine
	Supports [2]Surface // surface, exchanged if the spine's sense is positive

	// Offsets (range) say where the centre lies from each support, along its
	// SurfaceEvaluator.Normal. Their size is the radius of the ball.
	Offsets [2]float64

	// Cliff (blend_type E) says that the ball rolls along an edge. That support
	// is a blend of no radius, whose spine is the edge.
	Cliff bool

	Start, End Limit // start, end: where the blend runs out on a periodic spine
}

// BlendBoundary stands at a right angle on a support of a blend, along the line
// where the ball touches (BLEND_BOUND). The format gives it no parameters. Here
// u is that of the blend, and v the distance from the support, away from the ball.
type BlendBoundary struct {
	Blend   Surface // blend
	Support int     // boundary: an index into the blend's Supports
}

func (Plane) isSurface()         {}
func (Cylinder) isSurface()      {}
func (Cone) isSurface()          {}
func (Sphere) isSurface()        {}
func (Torus) isSurface()         {}
func (BSurface) isSurface()      {}
func (Swept) isSurface()         {}
func (Spun) isSurface()          {}
func (Offset) isSurface()        {}
func (Blend) isSurface()         {}
func (BlendBoundary) isSurface() {}
func (Mesh) isSurface()          {}
func (Foreign) isSurface()       {}

// Shape returns a copy of the surface's data, or a *[fabkit.Error] if that is
// incomplete or impossible.
func (s Surface) Shape() (SurfaceShape, error) {
	r := fieldReader{Entity: s.Entity}
	shape := r.surface()
	if r.err != nil {
		return nil, s.fail(r.err)
	}
	return shape, nil
}

func (r *fieldReader) surface() SurfaceShape {
	switch r.typ() {
	case xt.TypePlane:
		normal, x := r.axes("normal")
		return Plane{r.vector("pvec"), normal, x}
	case xt.TypeCylinder:
		axis, x := r.axes("axis")
		return Cylinder{r.vector("pvec"), axis, x, r.positive("radius")}
	case xt.TypeCone:
		return r.cone()
	case xt.TypeSphere:
		axis, x := r.axes("axis")
		return Sphere{r.vector("centre"), axis, x, r.positive("radius")}
	case xt.TypeTorus:
		axis, x := r.axes("axis")
		s := Torus{r.vector("centre"), axis, x, r.number("major_radius"), r.positive("minor_radius")}
		r.require(s.Major > -s.Minor, "major_radius leaves nothing of the tube")
		return s
	case xt.TypeBSurface:
		return r.bSurface()
	case xt.TypeSweptSurf:
		return Swept{r.curveAt("section"), r.unit("sweep")}
	case xt.TypeSpunSurf:
		return Spun{r.curveAt("profile"), r.vector("base"), r.unit("axis"), r.optional("start_param"), r.optional("end_param")}
	case xt.TypeOffsetSurf:
		base := r.surfaceAt("surface")
		return Offset{base, r.number("offset") * base.sense()}
	case xt.TypeBlendedEdge:
		return r.blend()
	case xt.TypeBlendBound:
		return r.blendBoundary()
	case xt.TypeMesh:
		return r.mesh()
	case xt.TypePESurf:
		return r.foreign()
	}
	r.unknown("surface")
	return nil
}

func (r *fieldReader) cone() Cone {
	axis, x := r.axes("axis")
	sin, cos := r.number("sin_half_angle"), r.number("cos_half_angle")
	r.require(math.Abs(sin*sin+cos*cos-1) <= unitError && cos != 0, "sin_half_angle and cos_half_angle are not those of a cone")
	s := Cone{r.vector("pvec"), axis, x, r.number("radius"), math.Atan(sin / cos)}
	r.require(s.Radius > -resolution, "radius is negative")
	return s
}

func (r *fieldReader) blend() Blend {
	s := Blend{
		Spine: r.curveAt("spine"), Supports: r.surfacePair(), Cliff: r.field("blend_type").Char() == 'E',
		Start: r.limit("start"), End: r.limit("end"),
	}
	offsets := r.field("range").Floats()
	r.require(len(offsets) == 2 && usable(offsets[0]) && usable(offsets[1]), "range is not set")
	if r.err != nil {
		return s
	}
	s.Offsets = [2]float64{offsets[0] * s.Supports[0].sense(), offsets[1] * s.Supports[1].sense()}
	// The reference has this the other way round; real files do not.
	if s.Spine.sense() > 0 {
		s.Supports[0], s.Supports[1], s.Offsets[0], s.Offsets[1] = s.Supports[1], s.Supports[0], s.Offsets[1], s.Offsets[0]
	}
	return s
}

func (r *fieldReader) blendBoundary() BlendBoundary {
	s := BlendBoundary{Surface{r.need("blend", xt.Class(xt.TypeBlendedEdge))}, r.field("boundary").Int()}
	r.require(s.Support == 0 || s.Support == 1, "boundary is neither 0 nor 1")
	// The field names the other support, in the order of the file.
	if s.Blend.toAny("spine", xt.ClassCurve).sense() < 0 {
		s.Support = 1 - s.Support
	}
	return s
}
