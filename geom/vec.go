package geom

import "math"

// The products in this file are converted to float64 to forbid fused
// multiply-add, so that results are the same on every processor.

// A Vec2 is a point or a direction in the plane.
type Vec2 struct{ X, Y float64 }

// Direction returns the unit vector at an angle from the x axis.
func Direction(degrees float64) Vec2 {
	sin, cos := SinCos(degrees)
	return Vec2{cos, sin}
}

// Add returns v + w.
func (v Vec2) Add(w Vec2) Vec2 { return Vec2{v.X + w.X, v.Y + w.Y} }

// Sub returns v - w.
func (v Vec2) Sub(w Vec2) Vec2 { return Vec2{v.X - w.X, v.Y - w.Y} }

// Neg returns -v.
func (v Vec2) Neg() Vec2 { return Vec2{}.Sub(v) }

// Scale returns v times k.
func (v Vec2) Scale(k float64) Vec2 { return Vec2{float64(v.X * k), float64(v.Y * k)} }

// Dot returns the scalar product.
func (v Vec2) Dot(w Vec2) float64 { return float64(v.X*w.X) + float64(v.Y*w.Y) }

// Cross returns the z of the vector product: positive if w points to the left of v.
func (v Vec2) Cross(w Vec2) float64 { return float64(v.X*w.Y) - float64(v.Y*w.X) }

// Length returns the Euclidean length.
func (v Vec2) Length() float64 { return math.Sqrt(v.Dot(v)) }

// Distance returns the distance between two points.
func (v Vec2) Distance(w Vec2) float64 { return v.Sub(w).Length() }

// Unit returns v scaled to length 1. The zero vector stays zero.
func (v Vec2) Unit() Vec2 {
	n := v.Length()
	if n == 0 {
		return Vec2{}
	}
	return Vec2{v.X / n, v.Y / n}
}

// Lerp returns the point that is v at t = 0 and w at t = 1.
func (v Vec2) Lerp(w Vec2, t float64) Vec2 {
	if t == 1 {
		return w
	}
	return v.Add(w.Sub(v).Scale(t))
}

// Left returns v turned anticlockwise by a right angle.
func (v Vec2) Left() Vec2 { return Vec2{0 - v.Y, v.X} }

// Rotate returns v turned anticlockwise about the origin.
func (v Vec2) Rotate(degrees float64) Vec2 {
	sin, cos := SinCos(degrees)
	return v.Scale(cos).Add(v.Left().Scale(sin))
}

// Angle returns the direction of v from the x axis, in ]-180, 180]. That of
// the zero vector is 0.
func (v Vec2) Angle() float64 {
	if v == (Vec2{}) {
		return 0
	}
	return NormaliseAngle(Degrees(math.Atan2(v.Y, v.X)))
}

// WithZ returns the point in space at height z over v.
func (v Vec2) WithZ(z float64) Vec3 { return Vec3{v.X, v.Y, z} }

// IsFinite reports whether no coordinate is infinite or NaN.
func (v Vec2) IsFinite() bool { return v.Sub(v) == Vec2{} }

// A Vec3 is a point or a direction in space.
type Vec3 struct{ X, Y, Z float64 }

// Add returns v + w.
func (v Vec3) Add(w Vec3) Vec3 { return Vec3{v.X + w.X, v.Y + w.Y, v.Z + w.Z} }

// Sub returns v - w.
func (v Vec3) Sub(w Vec3) Vec3 { return Vec3{v.X - w.X, v.Y - w.Y, v.Z - w.Z} }

// Neg returns -v.
func (v Vec3) Neg() Vec3 { return Vec3{}.Sub(v) }

// Scale returns v times k.
func (v Vec3) Scale(k float64) Vec3 {
	return Vec3{float64(v.X * k), float64(v.Y * k), float64(v.Z * k)}
}

// Dot returns the scalar product.
func (v Vec3) Dot(w Vec3) float64 {
	return float64(v.X*w.X) + float64(v.Y*w.Y) + float64(v.Z*w.Z)
}

// Cross returns the vector product.
func (v Vec3) Cross(w Vec3) Vec3 {
	return Vec3{
		float64(v.Y*w.Z) - float64(v.Z*w.Y),
		float64(v.Z*w.X) - float64(v.X*w.Z),
		float64(v.X*w.Y) - float64(v.Y*w.X),
	}
}

// Length returns the Euclidean length.
func (v Vec3) Length() float64 { return math.Sqrt(v.Dot(v)) }

// Distance returns the distance between two points.
func (v Vec3) Distance(w Vec3) float64 { return v.Sub(w).Length() }

// Unit returns v scaled to length 1. The zero vector stays zero.
func (v Vec3) Unit() Vec3 {
	n := v.Length()
	if n == 0 {
		return Vec3{}
	}
	return Vec3{v.X / n, v.Y / n, v.Z / n}
}

// Lerp returns the point that is v at t = 0 and w at t = 1.
func (v Vec3) Lerp(w Vec3, t float64) Vec3 {
	if t == 1 {
		return w
	}
	return v.Add(w.Sub(v).Scale(t))
}

// AngleTo returns the angle between two directions, in [0, 180].
func (v Vec3) AngleTo(w Vec3) float64 {
	return Vec2{v.Dot(w), v.Cross(w).Length()}.Angle()
}

// Perpendicular returns some unit vector at a right angle to v, or zero if v is zero.
func (v Vec3) Perpendicular() Vec3 {
	if math.Abs(v.X) > math.Abs(v.Z) {
		return Vec3{0 - v.Y, v.X, 0}.Unit()
	}
	return Vec3{0, v.Z, 0 - v.Y}.Unit()
}

// XY returns v seen from above.
func (v Vec3) XY() Vec2 { return Vec2{v.X, v.Y} }

// IsFinite reports whether no coordinate is infinite or NaN.
func (v Vec3) IsFinite() bool { return v.Sub(v) == Vec3{} }
