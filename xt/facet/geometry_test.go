package facet_test

import (
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt"
)

func (b *builder) circle(centre, normal geom.Vec3, radius float64) xt.Node {
	return b.add(xt.TypeCircle, fields{"centre": centre, "normal": normal, "x_axis": normal.Perpendicular(), "radius": radius})
}

func (b *builder) plane(p, normal geom.Vec3) xt.Node {
	return b.add(xt.TypePlane, fields{"pvec": p, "normal": normal, "x_axis": normal.Perpendicular()})
}

func (b *builder) cylinder(radius float64) xt.Node {
	return b.add(xt.TypeCylinder, fields{"pvec": origin, "axis": zAxis, "x_axis": xAxis, "radius": radius})
}

func (b *builder) sphere(radius float64) xt.Node {
	return b.add(xt.TypeSphere, fields{"centre": origin, "axis": zAxis, "x_axis": xAxis, "radius": radius})
}

func (b *builder) torus(major, minor float64) xt.Node {
	return b.add(xt.TypeTorus, fields{"centre": origin, "axis": zAxis, "x_axis": xAxis, "major_radius": major, "minor_radius": minor})
}

// spunBall is the unit sphere, with its poles at the ends of u.
func (b *builder) spunBall() xt.Node {
	profile := b.add(xt.TypeCircle, fields{"centre": origin, "normal": yAxis, "x_axis": zAxis, "radius": 1.0})
	return b.add(xt.TypeSpunSurf, fields{
		"profile": profile, "base": origin, "axis": zAxis, "x_axis": xAxis,
		"start": zAxis, "end": zAxis.Neg(), "start_param": 0.0, "end_param": math.Pi,
	})
}

// quarters returns the knots of so many quadratic quarter circles.
func (b *builder) quarters(n int) (knots, multiplicities xt.Node) {
	values, counts := []float64{0}, []int{3}
	for i := range n {
		values, counts = append(values, float64(i+1)), append(counts, 2)
	}
	counts[n] = 3
	return b.array(xt.TypeKnotSet, n+1, fields{"knots": values}), b.array(xt.TypeKnotMult, n+1, fields{"mult": counts})
}

// octagon returns control point i of the unit circle, times its weight.
func octagon(i int) (p geom.Vec2, weight float64) {
	return geom.Direction(45 * float64(i)), [2]float64{1, math.Sqrt2 / 2}[i%2]
}

// splineBall is an exact ellipsoid that meets itself in u without saying so, and
// has its poles at the ends of v.
func (b *builder) splineBall(radii geom.Vec3) xt.Node {
	var points []float64
	for i := range 9 {
		for j := range 5 {
			round, wu := octagon(i)
			up, wv := octagon(j + 6)
			points = append(points, radii.X*round.X*up.X, radii.Y*round.Y*up.X, radii.Z*wu*up.Y, wu*wv)
		}
	}
	uKnots, uCounts := b.quarters(4)
	vKnots, vCounts := b.quarters(2)
	return b.add(xt.TypeBSurface, fields{"nurbs": b.add(xt.TypeNURBSSurf, fields{
		"u_degree": 2, "v_degree": 2, "n_u_vertices": 9, "n_v_vertices": 5, "n_u_knots": 5, "n_v_knots": 3, "rational": 1, "vertex_dim": 4,
		"bspline_vertices": b.array(xt.TypeBSplineVertices, len(points), fields{"vertices": points}),
		"u_knots":          uKnots, "u_knot_mult": uCounts, "v_knots": vKnots, "v_knot_mult": vCounts,
	})})
}

// drawn is a polyline in the parameters of a surface, given as u, v, u, v...
func (b *builder) drawn(surface xt.Node, points ...float64) xt.Node {
	n := len(points) / 2
	knots, counts := make([]float64, n), make([]int, n)
	for i := range n {
		knots[i], counts[i] = float64(i), 1
	}
	counts[0], counts[n-1] = 2, 2
	path := b.add(xt.TypeBCurve, fields{"nurbs": b.add(xt.TypeNURBSCurve, fields{
		"degree": 1, "n_vertices": n, "vertex_dim": 2, "n_knots": n,
		"bspline_vertices": b.array(xt.TypeBSplineVertices, len(points), fields{"vertices": points}),
		"knots":            b.array(xt.TypeKnotSet, n, fields{"knots": knots}),
		"knot_mult":        b.array(xt.TypeKnotMult, n, fields{"mult": counts}),
	})})
	return b.add(xt.TypeSPCurve, fields{"surface": surface, "b_curve": path})
}

// drawnRing is a ring edge along a function from 0 to 1.
func (b *builder) drawnRing(surface xt.Node, at func(t float64) (u, v float64)) []fin {
	const pieces = 120
	var points []float64
	for i := range pieces + 1 {
		u, v := at(float64(i) / pieces)
		points = append(points, u, v)
	}
	return []fin{b.ring(b.drawn(surface, points...))}
}

// lid adds a flat round face that looks along normal, and returns the loop for
// the face beside it.
func (b *builder) lid(centre, normal geom.Vec3, radius float64) []fin {
	rim := []fin{b.ring(b.circle(centre, normal, radius))}
	b.face(b.plane(centre, normal), rim)
	return backwards(rim)
}

func (b *builder) rod(radius, height float64) xt.Node {
	return b.face(b.cylinder(radius), b.lid(origin, zAxis.Neg(), radius), b.lid(v(0, 0, height), zAxis, radius))
}

// slice cuts a cap off a unit sphere, at a distance along normal, and returns the
// volume left.
func (b *builder) slice(ball xt.Node, normal geom.Vec3, distance float64) float64 {
	b.face(ball, b.lid(normal.Scale(distance), normal, math.Sqrt(1-distance*distance)))
	h := 1 + distance
	return math.Pi * h * h * (3 - h) / 3
}

// wedge keeps a part of a unit sphere between two half planes through its poles.
func (b *builder) wedge(ball xt.Node, from, to float64) float64 {
	south, north := b.vertex(zAxis.Neg()), b.vertex(zAxis)
	ahead := func(degrees float64) geom.Vec3 { return geom.Direction(degrees + 90).WithZ(0) }
	first, second := b.edge(b.circle(origin, ahead(from).Neg(), 1), south, north), b.edge(b.circle(origin, ahead(to).Neg(), 1), south, north)
	core := b.straight(south, north)
	b.face(ball, []fin{second, first.back()})
	b.face(b.plane(origin, ahead(from).Neg()), []fin{first, core.back()})
	b.face(b.plane(origin, ahead(to)), []fin{core, second.back()})
	return 4 * math.Pi / 3 * (to - from) / 360
}

// prism raises a polygon by 1, with every vertex and edge of a tolerance.
func (b *builder) prism(tolerance float64, corners ...geom.Vec2) {
	n := len(corners)
	var below, above []xt.Node
	for _, c := range corners {
		below, above = append(below, b.vertex(c.WithZ(0))), append(above, b.vertex(c.WithZ(1)))
	}
	var floor, roof, posts []fin
	for i := range n {
		floor, roof = append(floor, b.straight(below[i], below[(i+1)%n])), append(roof, b.straight(above[i], above[(i+1)%n]))
		posts = append(posts, b.straight(below[i], above[i]))
		b.set(below[i], fields{"tolerance": tolerance})
		b.set(above[i], fields{"tolerance": tolerance})
	}
	b.face(b.plane(origin, zAxis.Neg()), backwards(floor))
	b.face(b.plane(zAxis, zAxis), roof)
	for i, c := range corners {
		j := (i + 1) % n
		b.face(b.plane(c.WithZ(0), c.Sub(corners[j]).Left().Unit().WithZ(0)), []fin{floor[i], posts[j], roof[i].back(), posts[i].back()})
	}
}

func (b *builder) facets(points []float64, corners []int) xt.Node {
	const shift = 6
	pool := b.array(xt.TypeVectorComb, 1, fields{"encoding": 1, "n_vectors": len(points) / 3, "shift": shift,
		"teeth": b.array(xt.TypeVectorTooth, len(points), fields{"values": points})})
	indices := b.array(xt.TypeIntegerComb, 1, fields{"n_integers": len(corners), "shift": shift,
		"teeth": b.array(xt.TypeIntegerTooth, len(corners), fields{"values": corners})})
	return b.add(xt.TypeMesh, fields{"psm_imesh": b.add(xt.TypePSMMesh, fields{"position_pool": pool, "position_indices": indices})})
}
