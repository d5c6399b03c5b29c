package geom

import "math"

// A Box2 is a rectangle parallel to the axes, with its boundary. The zero
// value holds the origin; start from [EmptyBox2] to gather bounds.
type Box2 struct{ Min, Max Vec2 }

// EmptyBox2 returns the box that holds nothing. Its corners are infinite.
func EmptyBox2() Box2 {
	inf := math.Inf(1)
	return Box2{Vec2{inf, inf}, Vec2{-inf, -inf}}
}

// IsEmpty reports whether b holds no point.
func (b Box2) IsEmpty() bool { return !b.Contains(b.Min) }

// Extend returns the smallest box that holds b and p.
func (b Box2) Extend(p Vec2) Box2 { return b.Union(Box2{p, p}) }

// Union returns the smallest box that holds b and c.
func (b Box2) Union(c Box2) Box2 {
	return Box2{
		Vec2{min(b.Min.X, c.Min.X), min(b.Min.Y, c.Min.Y)},
		Vec2{max(b.Max.X, c.Max.X), max(b.Max.Y, c.Max.Y)},
	}
}

// Intersect returns what b and c have in common, which may be empty.
func (b Box2) Intersect(c Box2) Box2 {
	return Box2{
		Vec2{max(b.Min.X, c.Min.X), max(b.Min.Y, c.Min.Y)},
		Vec2{min(b.Max.X, c.Max.X), min(b.Max.Y, c.Max.Y)},
	}.orEmpty()
}

// Grow moves every side outward by margin, or inward if that is negative.
func (b Box2) Grow(margin float64) Box2 {
	d := Vec2{margin, margin}
	return Box2{b.Min.Sub(d), b.Max.Add(d)}.orEmpty()
}

// orEmpty gives every empty box the one form that Union ignores.
func (b Box2) orEmpty() Box2 {
	if b.IsEmpty() {
		return EmptyBox2()
	}
	return b
}

// Contains reports whether p lies in b or on its boundary.
func (b Box2) Contains(p Vec2) bool {
	return b.Min.X <= p.X && p.X <= b.Max.X && b.Min.Y <= p.Y && p.Y <= b.Max.Y
}

// Overlaps reports whether b and c have a point in common.
func (b Box2) Overlaps(c Box2) bool { return !b.Intersect(c).IsEmpty() }

// Size returns the extent along each axis, which is zero for an empty box.
func (b Box2) Size() Vec2 {
	if b.IsEmpty() {
		return Vec2{}
	}
	return b.Max.Sub(b.Min)
}

// Centre returns the middle of the box, or the origin for an empty one.
func (b Box2) Centre() Vec2 {
	if b.IsEmpty() {
		return Vec2{}
	}
	return b.Min.Lerp(b.Max, 0.5)
}

// A Box3 is a cuboid parallel to the axes, with its boundary. The zero
// value holds the origin; start from [EmptyBox3] to gather bounds.
type Box3 struct{ Min, Max Vec3 }

// EmptyBox3 returns the box that holds nothing. Its corners are infinite.
func EmptyBox3() Box3 {
	inf := math.Inf(1)
	return Box3{Vec3{inf, inf, inf}, Vec3{-inf, -inf, -inf}}
}

// IsEmpty reports whether b holds no point.
func (b Box3) IsEmpty() bool { return !b.Contains(b.Min) }

// Extend returns the smallest box that holds b and p.
func (b Box3) Extend(p Vec3) Box3 { return b.Union(Box3{p, p}) }

// Union returns the smallest box that holds b and c.
func (b Box3) Union(c Box3) Box3 {
	return Box3{
		Vec3{min(b.Min.X, c.Min.X), min(b.Min.Y, c.Min.Y), min(b.Min.Z, c.Min.Z)},
		Vec3{max(b.Max.X, c.Max.X), max(b.Max.Y, c.Max.Y), max(b.Max.Z, c.Max.Z)},
	}
}

// Intersect returns what b and c have in common, which may be empty.
func (b Box3) Intersect(c Box3) Box3 {
	return Box3{
		Vec3{max(b.Min.X, c.Min.X), max(b.Min.Y, c.Min.Y), max(b.Min.Z, c.Min.Z)},
		Vec3{min(b.Max.X, c.Max.X), min(b.Max.Y, c.Max.Y), min(b.Max.Z, c.Max.Z)},
	}.orEmpty()
}

// Grow moves every side outward by margin, or inward if that is negative.
func (b Box3) Grow(margin float64) Box3 {
	d := Vec3{margin, margin, margin}
	return Box3{b.Min.Sub(d), b.Max.Add(d)}.orEmpty()
}

// orEmpty gives every empty box the one form that Union ignores.
func (b Box3) orEmpty() Box3 {
	if b.IsEmpty() {
		return EmptyBox3()
	}
	return b
}

// Contains reports whether p lies in b or on its boundary.
func (b Box3) Contains(p Vec3) bool {
	return b.Min.X <= p.X && p.X <= b.Max.X && b.Min.Y <= p.Y && p.Y <= b.Max.Y && b.Min.Z <= p.Z && p.Z <= b.Max.Z
}

// Overlaps reports whether b and c have a point in common.
func (b Box3) Overlaps(c Box3) bool { return !b.Intersect(c).IsEmpty() }

// Size returns the extent along each axis, which is zero for an empty box.
func (b Box3) Size() Vec3 {
	if b.IsEmpty() {
		return Vec3{}
	}
	return b.Max.Sub(b.Min)
}

// Centre returns the middle of the box, or the origin for an empty one.
func (b Box3) Centre() Vec3 {
	if b.IsEmpty() {
		return Vec3{}
	}
	return b.Min.Lerp(b.Max, 0.5)
}

// XY returns b seen from above.
func (b Box3) XY() Box2 { return Box2{b.Min.XY(), b.Max.XY()} }

// Transform returns the bounds of b placed by f.
func (b Box3) Transform(f Frame) Box3 {
	out := EmptyBox3()
	if b.IsEmpty() {
		return out
	}
	ends := [2]Vec3{b.Min, b.Max}
	for i := range 8 {
		out = out.Extend(f.Apply(Vec3{ends[i&1].X, ends[i>>1&1].Y, ends[i>>2].Z}))
	}
	return out
}
