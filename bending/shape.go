package bending

import (
	"errors"

	"github.com/fabkit/fabkit/geom"
)

// The reasons why a shape cannot be converted.
var (
	ErrNotPlanar = errors.New("the shape leaves its plane")
	ErrSpiral    = errors.New("this form cannot hold a spiral segment")
	ErrAngle     = errors.New("a bend turns by more than 360 degrees")
)

// A Shape is a bar that starts at the origin. Its direction comes from a frame
// that is turned by RotZ, and then by the two angles of each segment in turn.
type Shape struct {
	RotZ     float64 // about the z axis
	Segments []Segment
	Mode     Mode

	Diameter   float64 // of the bar
	Mandrel    float64 // diameter of the bending device; 0 if unknown
	SpringBack float64 // by how much a bend's inner radius exceeds the mandrel's

	// Stretch multiplies the rise of every spiral, which RotX alone cannot take
	// beyond the radius. 0 stands for 1.
	Stretch float64 `json:",omitzero"`
}

// A Segment is a bend and the leg after it. In the first segment the angles
// only set the direction.
type Segment struct {
	RotX  float64 // turns the bending plane about the leg before
	BendY float64 // the bend, about the negative y axis: it takes x towards z
	L     float64 // length on the centre line, in the sense of the shape's Mode
	R     float64 // radius of the bend on the centre line; see Shape.Radius

	// Spiral makes the segment a helix of radius L that turns through BendY and
	// rises L·sin(RotX) in each turn. A positive rise is right-handed.
	Spiral bool
}

// Mode says how the lengths of a shape are meant.
type Mode string

// The modes. They agree as long as no bend exceeds 90 degrees.
const (
	// Realistic lengths run to the corner of the centre lines or, at a bend
	// of over 90 degrees, to the outermost point of its arc.
	Realistic Mode = ""
	// Schematic lengths are realistic ones, but the bar is placed as if its
	// bends had no radius: only its longest segment lies where it is drawn.
	Schematic Mode = "schematic"
	// Polygonal lengths always run to the corner of the centre lines.
	Polygonal Mode = "polygonal"
)

// turn returns the axes after the segment, given those before it.
func (g Segment) turn(axes geom.Mat3) geom.Mat3 { return bend(g.plane(axes), g.BendY) }

// plane returns the axes before the segment, turned so that it bends in xz.
func (g Segment) plane(axes geom.Mat3) geom.Mat3 {
	if g.Spiral || g.RotX == 0 {
		return axes
	}
	return axes.Mul(geom.RotationX(g.RotX))
}

func bend(axes geom.Mat3, degrees float64) geom.Mat3 {
	if degrees == 0 {
		return axes
	}
	return axes.Mul(geom.RotationY(-degrees))
}

// AppendFrames appends the frame of each segment on the polygon that the
// lengths describe: its origin is the segment's end, and its x axis the
// direction there.
func (s Shape) AppendFrames(dst []geom.Frame) []geom.Frame {
	f := geom.Frame{Axes: geom.RotationZ(s.RotZ)}
	for _, g := range s.Segments {
		f = s.advance(g, f)
		dst = append(dst, f)
	}
	return dst
}

// AppendCorners appends the origin and the end of each segment on the polygon
// that the lengths describe, with no regard to bending radii. For the line that
// the steel follows, see [Shape.AppendPieces].
func (s Shape) AppendCorners(dst []geom.Vec3) []geom.Vec3 {
	f := geom.Frame{Axes: geom.RotationZ(s.RotZ)}
	dst = append(dst, f.Origin)
	for _, g := range s.Segments {
		f = s.advance(g, f)
		dst = append(dst, f.Origin)
	}
	return dst
}

func (s Shape) advance(g Segment, f geom.Frame) geom.Frame {
	if g.Spiral {
		return s.helix(g, f).Frame(1)
	}
	axes := g.turn(f.Axes)
	return geom.Frame{Origin: f.Origin.Add(axes.X.Scale(g.L)), Axes: axes}
}

// PitchDirection returns where a positive pitch leads when the bar is repeated
// without a guiding bar: along the axis of its first bend.
func (s Shape) PitchDirection() geom.Vec3 {
	axes := geom.RotationZ(s.RotZ)
	if len(s.Segments) > 0 {
		axes = s.Segments[0].turn(axes)
	}
	if len(s.Segments) > 1 {
		axes = s.Segments[1].plane(axes)
	}
	return axes.Y.Neg()
}

// Normalise respells the angles in place, and leaves the bar where it is. RotZ
// comes into ]-180, 180] and each RotX into ]-90, 90], and a segment without a
// bend takes over the RotX of the next. The pitch direction may be reversed.
func (s *Shape) Normalise() {
	s.RotZ = geom.NormaliseAngle(s.RotZ)
	for i := len(s.Segments) - 1; i > 0; i-- {
		if g, before := &s.Segments[i], &s.Segments[i-1]; before.BendY == 0 && !before.Spiral && !g.Spiral {
			before.RotX, g.RotX = before.RotX+g.RotX, 0
		}
	}
	flipped := false
	for i := range s.Segments {
		g := &s.Segments[i]
		if !g.Spiral {
			var flip bool
			g.RotX, flip = foldAngle(g.RotX)
			flipped = flipped != flip
		}
		if flipped {
			g.BendY = 0 - g.BendY
		}
	}
}

// foldAngle brings an angle into ]-90, 90], and reports whether that took an
// odd number of half turns.
func foldAngle(degrees float64) (float64, bool) {
	degrees = geom.NormaliseAngle(degrees)
	switch {
	case degrees > 90:
		return degrees - 180, true
	case degrees <= -90:
		return degrees + 180, true
	}
	return degrees, false
}
