package geom

import (
	"math"
	"testing"
)

func TestRightAnglesAreExact(t *testing.T) {
	want := []Vec2{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}
	for q := -9; q <= 9; q++ {
		degrees := float64(90 * q)
		d := Direction(degrees)
		if d != want[q&3] || d.X == 0 && math.Signbit(d.X) || d.Y == 0 && math.Signbit(d.Y) {
			t.Errorf("Direction(%v) = %v", degrees, d)
		}
		if got := d.Angle(); got != []float64{0, 90, 180, -90}[q&3] {
			t.Errorf("the angle of %v is %v", d, got)
		}
	}
	v := Vec3{1, 2, 3}
	for _, c := range []struct {
		m          Mat3
		axis, want Vec3
	}{
		{RotationX(90), Vec3{X: 2}, Vec3{1, -3, 2}},
		{RotationY(90), Vec3{Y: 2}, Vec3{3, 2, -1}},
		{RotationZ(90), Vec3{Z: 2}, Vec3{-2, 1, 3}},
	} {
		if got := c.m.Apply(v); got != c.want || Rotation(c.axis, 90) != c.m {
			t.Errorf("about %v: got %v, want %v", c.axis, got, c.want)
		}
	}
}

func TestSinCosAgreesWithMath(t *testing.T) {
	for degrees := -800.0; degrees < 800; degrees += 7.3 {
		sin, cos := math.Sincos(degrees * math.Pi / 180)
		if got := Direction(degrees); got.Distance(Vec2{cos, sin}) > 1e-14 {
			t.Errorf("Direction(%v) = %v", degrees, got)
		}
	}
}

func TestFrames(t *testing.T) {
	f := Frame{Vec3{5, -7, 2}, Rotation(Vec3{1, 2, 3}, 40).Mul(Mat3{Vec3{2, 0, 0}, Vec3{1, -1, 0}, Vec3{0, 0, 3}})}
	g := Frame{Vec3{1, 1, 1}, RotationZ(30)}
	p := Vec3{3, 4, 5}
	if f.Mul(g).Apply(p).Distance(f.Apply(g.Apply(p))) > 1e-12 {
		t.Error("Mul does not apply the inner frame first")
	}
	if back, ok := f.Inverse(); !ok || back.Apply(f.Apply(p)).Distance(p) > 1e-12 {
		t.Error("Inverse does not undo the frame")
	}
	if _, ok := (Frame{}).Inverse(); ok {
		t.Error("the zero frame has an inverse")
	}
	if !f.Mirrors() || g.Mirrors() {
		t.Error("Mirrors is wrong")
	}
	n := f.ApplyNormal(p)
	if math.Abs(n.Dot(f.Axes.Apply(p.Perpendicular()))) > 1e-12 || n.Dot(f.Axes.Apply(p)) <= 0 {
		t.Errorf("the normal %v is not normal, or not outward", n)
	}
}

func TestBoxes(t *testing.T) {
	b := EmptyBox3().Extend(Vec3{1, 2, 3}).Extend(Vec3{2, 4, 7})
	if got := b.Transform(Frame{Axes: RotationZ(90)}); got != (Box3{Vec3{-4, 1, 3}, Vec3{-2, 2, 7}}) {
		t.Errorf("turned: %v", got)
	}
	far := Box3{Vec3{9, 9, 9}, Vec3{10, 10, 10}}
	if b.Overlaps(far) || !b.Grow(7).Overlaps(far) || b.Intersect(far).Union(b) != b {
		t.Error("boxes apart are taken to meet")
	}
	if e := b.XY().Grow(-1); !e.IsEmpty() || e.Size() != (Vec2{}) {
		t.Errorf("shrunk to nothing: %v", e)
	}
}
