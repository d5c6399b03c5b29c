package xttest

import (
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt"
)

func (b *Builder) Circle(centre, normal geom.Vec3, radius float64) xt.Node {
	return b.Add(xt.TypeCircle, Fields{"centre": centre, "normal": normal, "x_axis": normal.Perpendicular(), "radius": radius})
}

func (b *Builder) Plane(p, normal geom.Vec3) xt.Node {
	return b.Add(xt.TypePlane, Fields{"pvec": p, "normal": normal, "x_axis": normal.Perpendicular()})
}

func (b *Builder) Cylinder(radius float64) xt.Node {
	return b.Add(xt.TypeCylinder, Fields{"pvec": origin, "axis": zAxis, "x_axis": xAxis, "radius": radius})
}

func (b *Builder) Sphere(radius float64) xt.Node {
	return b.Add(xt.TypeSphere, Fields{"centre": origin, "axis": zAxis, "x_axis": xAxis, "radius": radius})
}

func (b *Builder) Torus(major, minor float64) xt.Node {
	return b.Add(xt.TypeTorus, Fields{"centre": origin, "axis": zAxis, "x_axis": xAxis, "major_radius": major, "minor_radius": minor})
}

// SpunBall is the unit sphere, with its poles at the ends of u.
func (b *Builder) SpunBall() xt.Node {
	profile := b.Add(xt.TypeCircle, Fields{"centre": origin, "normal": yAxis, "x_axis": zAxis, "radius": 1.0})
	return b.Add(xt.TypeSpunSurf, Fields{
		"profile": profile, "base": origin, "axis": zAxis, "x_axis": xAxis,
		"start": zAxis, "end": zAxis.Neg(), "start_param": 0.0, "end_param": math.Pi,
	})
}

// Quarters returns the knots of so many quadratic quarter circles.
func (b *Builder) Quarters(n int) (knots, multiplicities xt.Node) {
	values, counts := []float64{0}, []int{3}
	for i := range n {
		values, counts = append(values, float64(i+1)), append(counts, 2)
	}
	counts[n] = 3
	return b.Array(xt.TypeKnotSet, n+1, Fields{"knots": values}), b.Array(xt.TypeKnotMult, n+1, Fields{"mult": counts})
}

// octagon returns control point i of the unit circle, times its weight.
func octagon(i int) (p geom.Vec2, weight float64) {
	return geom.Direction(45 * float64(i)), [2]float64{1, math.Sqrt2 / 2}[i%2]
}

// SplineBall is an exact ellipsoid that meets itself in u without saying so, and
// has its poles at the ends of v.
func (b *Builder) SplineBall(radii geom.Vec3) xt.Node {
	var points []float64
	for i := range 9 {
		for j := range 5 {
			round, wu := octagon(i)
			up, wv := octagon(j + 6)
			points = append(points, radii.X*round.X*up.X, radii.Y*round.Y*up.X, radii.Z*wu*up.Y, wu*wv)
		}
	}
	uKnots, uCounts := b.Quarters(4)
	vKnots, vCounts := b.Quarters(2)
	return b.Add(xt.TypeBSurface, Fields{"nurbs": b.Add(xt.TypeNURBSSurf, Fields{
		"u_degree": 2, "v_degree": 2, "n_u_vertices": 9, "n_v_vertices": 5, "n_u_knots": 5, "n_v_knots": 3, "rational": 1, "vertex_dim": 4,
		"bspline_vertices": b.Array(xt.TypeBSplineVertices, len(points), Fields{"vertices": points}),
		"u_knots":          uKnots, "u_knot_mult": uCounts, "v_knots": vKnots, "v_knot_mult": vCounts,
	})})
}

// Drawn is a polyline in the parameters of a surface, given as u, v, u, v...
func (b *Builder) Drawn(surface xt.Node, points ...float64) xt.Node {
	n := len(points) / 2
	knots, counts := make([]float64, n), make([]int, n)
	for i := range n {
		knots[i], counts[i] = float64(i), 1
	}
	counts[0], counts[n-1] = 2, 2
	path := b.Add(xt.TypeBCurve, Fields{"nurbs": b.Add(xt.TypeNURBSCurve, Fields{
		"degree": 1, "n_vertices": n, "vertex_dim": 2, "n_knots": n,
		"bspline_vertices": b.Array(xt.TypeBSplineVertices, len(points), Fields{"vertices": points}),
		"knots":            b.Array(xt.TypeKnotSet, n, Fields{"knots": knots}),
		"knot_mult":        b.Array(xt.TypeKnotMult, n, Fields{"mult": counts}),
	})})
	return b.Add(xt.TypeSPCurve, Fields{"surface": surface, "b_curve": path})
}

// DrawnRing is a ring edge along a function from 0 to 1.
func (b *Builder) DrawnRing(surface xt.Node, at func(t float64) (u, v float64)) []Fin {
	const pieces = 120
	var points []float64
	for i := range pieces + 1 {
		u, v := at(float64(i) / pieces)
		points = append(points, u, v)
	}
	return []Fin{b.Ring(b.Drawn(surface, points...))}
}

// Lid adds a flat round face that looks along normal, and returns the loop for
// the face beside it.
func (b *Builder) Lid(centre, normal geom.Vec3, radius float64) []Fin {
	rim := []Fin{b.Ring(b.Circle(centre, normal, radius))}
	b.Face(b.Plane(centre, normal), rim)
	return Backwards(rim)
}

func (b *Builder) Rod(radius, height float64) xt.Node {
	return b.Face(b.Cylinder(radius), b.Lid(origin, zAxis.Neg(), radius), b.Lid(v(0, 0, height), zAxis, radius))
}

// Slice cuts a cap off a unit sphere, at a distance along normal, and returns the
// volume left.
func (b *Builder) Slice(ball xt.Node, normal geom.Vec3, distance float64) float64 {
	b.Face(ball, b.Lid(normal.Scale(distance), normal, math.Sqrt(1-distance*distance)))
	h := 1 + distance
	return math.Pi * h * h * (3 - h) / 3
}

// Wedge keeps a part of a unit sphere between two half planes through its poles.
func (b *Builder) Wedge(ball xt.Node, from, to float64) float64 {
	south, north := b.Vertex(zAxis.Neg()), b.Vertex(zAxis)
	ahead := func(degrees float64) geom.Vec3 { return geom.Direction(degrees + 90).WithZ(0) }
	first, second := b.Edge(b.Circle(origin, ahead(from).Neg(), 1), south, north), b.Edge(b.Circle(origin, ahead(to).Neg(), 1), south, north)
	core := b.Straight(south, north)
	b.Face(ball, []Fin{second, first.back()})
	b.Face(b.Plane(origin, ahead(from).Neg()), []Fin{first, core.back()})
	b.Face(b.Plane(origin, ahead(to)), []Fin{core, second.back()})
	return 4 * math.Pi / 3 * (to - from) / 360
}

// Prism raises a polygon by 1, with every vertex and edge of a tolerance.
func (b *Builder) Prism(tolerance float64, corners ...geom.Vec2) {
	n := len(corners)
	var below, above []xt.Node
	for _, c := range corners {
		below, above = append(below, b.Vertex(c.WithZ(0))), append(above, b.Vertex(c.WithZ(1)))
	}
	var floor, roof, posts []Fin
	for i := range n {
		floor, roof = append(floor, b.Straight(below[i], below[(i+1)%n])), append(roof, b.Straight(above[i], above[(i+1)%n]))
		posts = append(posts, b.Straight(below[i], above[i]))
		b.Set(below[i], Fields{"tolerance": tolerance})
		b.Set(above[i], Fields{"tolerance": tolerance})
	}
	b.Face(b.Plane(origin, zAxis.Neg()), Backwards(floor))
	b.Face(b.Plane(zAxis, zAxis), roof)
	for i, c := range corners {
		j := (i + 1) % n
		b.Face(b.Plane(c.WithZ(0), c.Sub(corners[j]).Left().Unit().WithZ(0)), []Fin{floor[i], posts[j], roof[i].back(), posts[i].back()})
	}
}

func (b *Builder) Facets(points []float64, corners []int) xt.Node {
	const shift = 6
	pool := b.Array(xt.TypeVectorComb, 1, Fields{"encoding": 1, "n_vectors": len(points) / 3, "shift": shift,
		"teeth": b.Array(xt.TypeVectorTooth, len(points), Fields{"values": points})})
	indices := b.Array(xt.TypeIntegerComb, 1, Fields{"n_integers": len(corners), "shift": shift,
		"teeth": b.Array(xt.TypeIntegerTooth, len(corners), Fields{"values": corners})})
	return b.Add(xt.TypeMesh, Fields{"psm_imesh": b.Add(xt.TypePSMMesh, Fields{"position_pool": pool, "position_indices": indices})})
}
