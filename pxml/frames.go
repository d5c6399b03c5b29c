package pxml

import (
	"strings"

	"github.com/fabkit/fabkit/geom"
)

// turnXYZ turns about x, then about the turned y, then about the turned z.
func turnXYZ(x, y, z float64) geom.Mat3 {
	return geom.RotationX(x).Mul(geom.RotationY(y)).Mul(geom.RotationZ(z))
}

// Frame leads from the slab's coordinates to those of the pallet, on which a
// double wall lies open. The angles of version 1.3 are applied in the order of
// [Steel.ProductionRotation].
func (s *Slab) Frame() geom.Frame {
	return geom.Frame{Origin: geom.Vec3{X: s.X, Y: s.Y, Z: s.Z}, Axes: turnXYZ(s.RotX, s.RotY, s.RotZ)}
}

// Frame leads from the coordinates of the outline's shapes to those of its slab.
func (o *Outline) Frame() geom.Frame {
	return geom.Frame{Origin: geom.Vec3{X: o.X, Y: o.Y, Z: o.Z}, Axes: turnXYZ(o.RotX, o.RotY, o.RotZ)}
}

// ProductionRotation returns the turn that is advised while the steel is made:
// ProdRotX, then ProdRotY and ProdRotZ about the turned axes. It does not move
// the steel in the finished slab.
func (s *Steel) ProductionRotation() geom.Mat3 { return turnXYZ(s.ProdRotX, s.ProdRotY, s.ProdRotZ) }

// Frames returns, for each slab, the frame that leads from its coordinates to
// the finished product. In a double or thermo wall the first half is turned over
// about the line Y = TurnWidth/2, and its underside comes to lie at Z = TotalThickness.
//
// Without a TurnWidth the halves are centred on each other, and without a
// TotalThickness they stand DoubleWallsGap apart.
func (p *Product) Frames() []geom.Frame {
	frames := make([]geom.Frame, len(p.Slabs))
	extents := [2]geom.Box3{geom.EmptyBox3(), geom.EmptyBox3()} // of what stays, and of what turns
	for i := range p.Slabs {
		s, half := &p.Slabs[i], 0
		frames[i] = s.Frame()
		if p.turns(s) {
			half = 1
		}
		extents[half] = extents[half].Union(s.concreteBounds().Transform(frames[i]))
	}
	if extents[0].IsEmpty() {
		extents[0] = extents[1]
	}
	turn := geom.Frame{Origin: geom.Vec3{Y: p.TurnWidth, Z: p.TotalThickness}, Axes: geom.RotationX(180)}
	if p.TurnWidth == 0 {
		turn.Origin.Y = extents[0].Centre().Y + extents[1].Centre().Y
	}
	if p.TotalThickness == 0 {
		turn.Origin.Z = max(0, extents[0].Max.Z) + p.DoubleWallsGap + max(0, extents[1].Max.Z)
	}
	for i := range p.Slabs {
		if p.turns(&p.Slabs[i]) {
			frames[i] = turn.Mul(frames[i])
		}
	}
	return frames
}

// hasHalves reports whether the product is cast in two halves, of which one is turned.
func (p *Product) hasHalves() bool {
	return p.isHollowWall() || p.TurnWidth != 0 && len(p.Slabs) > 1
}

func (p *Product) isHollowWall() bool {
	return p.ProductType == ProductDoubleWall || p.ProductType == ProductThermoWall
}

func (p *Product) turns(s *Slab) bool { return p.hasHalves() && s.half() == "1" }

func (s *Slab) half() string { return strings.TrimLeft(strings.TrimSpace(s.PartType), "0") }

// concreteBounds returns the box around the lots, in the slab's coordinates.
func (s *Slab) concreteBounds() geom.Box3 {
	box := geom.EmptyBox3()
	for i := range s.Outlines {
		o := &s.Outlines[i]
		for k := range o.Shapes {
			if o.Type == OutlineLot && !o.Shapes[k].Cutout {
				flat := o.Shapes[k].Path().Bounds()
				box = box.Union(geom.Box3{Min: flat.Min.WithZ(0), Max: flat.Max.WithZ(max(0, o.Height))}.Transform(o.Frame()))
			}
		}
	}
	return box
}
