package geom

// A Frame is a local coordinate system, and so the affine transform from its
// coordinates to those around it. Its axes may scale, shear or mirror. The
// zero value takes everything to the origin; see [IdentityFrame].
type Frame struct {
	Origin Vec3
	Axes   Mat3
}

// IdentityFrame returns the frame that changes nothing.
func IdentityFrame() Frame { return Frame{Axes: Identity()} }

// Translation returns the frame that moves every point by v.
func Translation(v Vec3) Frame { return Frame{v, Identity()} }

// Apply returns where the local point p lies. For a direction, use f.Axes.Apply.
func (f Frame) Apply(p Vec3) Vec3 { return f.Origin.Add(f.Axes.Apply(p)) }

// ApplyNormal returns the unit normal of a surface whose local normal is n.
// An outward normal stays outward, also in a mirror.
func (f Frame) ApplyNormal(n Vec3) Vec3 {
	m := f.Axes
	n = Mat3{m.Y.Cross(m.Z), m.Z.Cross(m.X), m.X.Cross(m.Y)}.Apply(n).Unit()
	if f.Mirrors() {
		return n.Neg()
	}
	return n
}

// Mul returns the frame that applies inner first and then f: where a frame
// given in f's coordinates lies.
func (f Frame) Mul(inner Frame) Frame { return Frame{f.Apply(inner.Origin), f.Axes.Mul(inner.Axes)} }

// Inverse returns the frame that undoes f, and false if there is none.
func (f Frame) Inverse() (Frame, bool) {
	axes, ok := f.Axes.Inverse()
	return Frame{axes.Apply(f.Origin).Neg(), axes}, ok
}

// Mirrors reports whether f turns a right hand into a left one.
func (f Frame) Mirrors() bool { return f.Axes.Det() < 0 }
