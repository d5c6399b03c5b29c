package bending

import (
	"math"

	"github.com/fabkit/fabkit/geom"
)

// Planar returns the same bar spelt so that RotZ and the first RotX give its
// plane, and every BendY is an angle in that plane. The first BendY is 0 if the
// bar starts level. The error is [ErrNotPlanar] if there is no such plane.
//
// A bar that opens with a spiral always stands upright.
func (s Shape) Planar(buf []Segment) (Shape, error) {
	out := s
	out.Segments = buf[:0]
	p, err := s.flatten(func(_ int, g Segment) { out.Segments = append(out.Segments, g) })
	if err != nil {
		return Shape{}, err
	}
	out.RotZ = p.toX
	return out, nil
}

// planePose is where a planar shape lies: in the xz plane of Rz(toX)·Rx(phi), with
// its first leg at the angle first.
type planePose struct {
	toX, phi, first float64
	flipped         bool // that plane faces away from the first bend's own
}

// flatten visits the segments as Planar spells them.
func (s Shape) flatten(visit func(int, Segment)) (planePose, error) {
	if len(s.Segments) == 0 || s.Segments[0].Spiral {
		return planePose{toX: s.RotZ}, s.flattenFrom(0, false, visit)
	}
	bent := 1 // the segment whose bend sets the plane
	axes := s.Segments[0].turn(geom.RotationZ(s.RotZ))
	for ; bent < len(s.Segments); bent++ {
		axes = s.Segments[bent].plane(axes)
		if s.Segments[bent].BendY != 0 {
			break
		}
	}
	p := poseOf(axes)
	if bent == len(s.Segments) {
		p = s.straightPose(p)
	}
	for i, g := range s.Segments[:min(bent+1, len(s.Segments))] {
		switch {
		case i == 0:
			g.RotX, g.BendY = p.phi, p.first
		case g.Spiral && g.rises():
			return p, ErrNotPlanar
		default:
			g = g.inPlane(p.flipped)
		}
		visit(i, g)
	}
	return p, s.flattenFrom(bent+1, p.flipped, visit)
}

// flattenFrom visits the segments from one on, whose plane is settled.
func (s Shape) flattenFrom(from int, flipped bool, visit func(int, Segment)) error {
	twist := 0.0 // a RotX matters only once a bend follows it
	for i := from; i < len(s.Segments); i++ {
		g := s.Segments[i]
		if !g.Spiral {
			twist += g.RotX
		}
		if g.BendY != 0 {
			rest, flip := foldAngle(twist)
			if !(math.Abs(rest) <= angleNoise) || g.Spiral && g.rises() {
				return ErrNotPlanar
			}
			twist, flipped = 0, flipped != flip
		}
		visit(i, g.inPlane(flipped))
	}
	return nil
}

func (g Segment) rises() bool { return Shape{}.helix(g, geom.Frame{}).Rise != 0 }

func (g Segment) inPlane(flipped bool) Segment {
	g.RotX = 0
	if flipped {
		g.BendY = 0 - g.BendY
	}
	return g
}

// poseOf returns the pose of a first leg along axes.X that bends about axes.Y.
// It works on the axes and not on the angles, whose formulas are singular when
// the plane is level.
func poseOf(axes geom.Mat3) planePose {
	var p planePose
	normal := axes.Y
	if math.Abs(axes.X.Z) <= directionNoise {
		p.toX = geom.NormaliseAngle(snap(axes.X.XY().Angle()))
		p.phi, p.flipped = foldAngle(snap(geom.Vec2{X: normal.XY().Rotate(-p.toX).Y, Y: normal.Z}.Angle()))
		return p
	}
	p.toX = geom.NormaliseAngle(snap(normal.XY().Left().Neg().Angle()))
	p.phi = snap(geom.Vec2{X: normal.XY().Length(), Y: normal.Z}.Angle())
	plane := geom.RotationZ(p.toX).Mul(geom.RotationX(p.phi))
	p.first = snap(geom.Vec2{X: axes.X.Dot(plane.X), Y: axes.X.Dot(plane.Z)}.Angle())
	return p
}

// straightPose settles the plane of a bar without a bend, which is free: a
// level bar stands upright, and any other keeps its angles.
func (s Shape) straightPose(p planePose) planePose {
	if p.first == 0 {
		return planePose{toX: p.toX}
	}
	g := s.Segments[0]
	return planePose{toX: geom.NormaliseAngle(s.RotZ), phi: geom.NormaliseAngle(g.RotX), first: g.BendY}
}
