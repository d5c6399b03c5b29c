// Package nurbs evaluates B-spline curves and surfaces, rational or not.
//
// A quarter circle is three weighted points:
//
//	basis := nurbs.Basis{Degree: 2, Knots: []float64{0, 0, 0, 1, 1, 1}}
//	points := []geom.Vec3{{X: 1}, {X: 1, Y: 1}, {Y: 1}}
//	arc, err := nurbs.NewCurve(basis, points, []float64{1, math.Sqrt2 / 2, 1})
//	if err != nil {
//		return err
//	}
//	fmt.Println(arc.Point(0.5))
//
// The constructors check their data and copy it. After that a [Curve] or
// [Surface] never changes, is safe for concurrent use, and is evaluated
// without allocation. Outside its range a periodic spline repeats, and any
// other goes straight on along its tangent, as it does in Parasolid.
package nurbs
