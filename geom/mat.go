package geom

// A Mat3 is a linear map of space, given by its columns: where it takes the
// three unit vectors. The zero value is the zero map; see [Identity].
type Mat3 struct{ X, Y, Z Vec3 }

// Identity returns the map that changes nothing.
func Identity() Mat3 { return Scaling(1) }

// Scaling returns the map that multiplies every vector by k.
func Scaling(k float64) Mat3 { return Mat3{Vec3{X: k}, Vec3{Y: k}, Vec3{Z: k}} }

// RotationX returns the rotation about the x axis that turns y towards z.
func RotationX(degrees float64) Mat3 {
	sin, cos := SinCos(degrees)
	return Mat3{Vec3{1, 0, 0}, Vec3{0, cos, sin}, Vec3{0, 0 - sin, cos}}
}

// RotationY returns the rotation about the y axis that turns z towards x.
func RotationY(degrees float64) Mat3 {
	sin, cos := SinCos(degrees)
	return Mat3{Vec3{cos, 0, 0 - sin}, Vec3{0, 1, 0}, Vec3{sin, 0, cos}}
}

// RotationZ returns the rotation about the z axis that turns x towards y.
func RotationZ(degrees float64) Mat3 {
	sin, cos := SinCos(degrees)
	return Mat3{Vec3{cos, sin, 0}, Vec3{0 - sin, cos, 0}, Vec3{0, 0, 1}}
}

// Rotation returns the right-handed rotation about an axis of any length. A
// zero axis gives the identity.
func Rotation(axis Vec3, degrees float64) Mat3 {
	axis = axis.Unit()
	if axis == (Vec3{}) {
		return Identity()
	}
	sin, cos := SinCos(degrees)
	turn := func(v Vec3) Vec3 {
		along := axis.Scale(axis.Dot(v))
		return along.Add(v.Sub(along).Scale(cos)).Add(axis.Cross(v).Scale(sin))
	}
	return Mat3{turn(Vec3{X: 1}), turn(Vec3{Y: 1}), turn(Vec3{Z: 1})}
}

// Apply returns the image of v.
func (m Mat3) Apply(v Vec3) Vec3 { return m.X.Scale(v.X).Add(m.Y.Scale(v.Y)).Add(m.Z.Scale(v.Z)) }

// Mul returns the product m·n: the map that applies n first and then m.
func (m Mat3) Mul(n Mat3) Mat3 { return Mat3{m.Apply(n.X), m.Apply(n.Y), m.Apply(n.Z)} }

// Transpose exchanges rows and columns, which inverts a rotation.
func (m Mat3) Transpose() Mat3 {
	return Mat3{Vec3{m.X.X, m.Y.X, m.Z.X}, Vec3{m.X.Y, m.Y.Y, m.Z.Y}, Vec3{m.X.Z, m.Y.Z, m.Z.Z}}
}

// Det returns the determinant: the factor by which volumes grow, negative for a mirror.
func (m Mat3) Det() float64 { return m.X.Dot(m.Y.Cross(m.Z)) }

// Inverse returns the map that undoes m, and false if there is none.
func (m Mat3) Inverse() (Mat3, bool) {
	k := 1 / m.Det()
	rows := Mat3{m.Y.Cross(m.Z).Scale(k), m.Z.Cross(m.X).Scale(k), m.X.Cross(m.Y).Scale(k)}
	if k == 0 || !rows.X.IsFinite() || !rows.Y.IsFinite() || !rows.Z.IsFinite() {
		return Mat3{}, false
	}
	return rows.Transpose(), true
}
