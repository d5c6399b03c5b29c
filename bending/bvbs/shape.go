package bvbs

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/geom"
)

// ErrNoShape is the error for an item that is not a bar, or gives no geometry.
var ErrNoShape = errors.New("the item is not a bar with a known geometry")

// maxHelixLegs bounds what a helix of straight legs unrolls to: kilometres of steel.
const maxHelixLegs = 10_000

// Shape returns the bar of a BF2D, BF3D or BFWE item, on its centre line.
//
// A planar bar stands in the xz plane, and its arcs become spirals that do not
// rise. A spatial bar is polygonal. A tapered set gives its first bar. A bar
// with spacers in place of geometry is straight and has the header's length.
// With mandrel 0 the bends have no radius.
func (it *Item) Shape() (bending.Shape, error) {
	bad := func(leg Leg) bool { return leg.Length < 0 || leg.Radius < 0 }
	var s bending.Shape
	var err error
	switch {
	case !it.Group.IsBar() || it.hasUnknownGeometry():
		err = ErrNoShape
	case slices.ContainsFunc(it.Legs, bad):
		err = errors.New("a leg or a radius is negative")
	case it.Group == GroupSpatial:
		s = bending.FromCorners(nil, corners(it.Vectors))
	case it.Group == GroupHelix && len(it.Legs) > 0:
		s, err = it.helix()
	case len(it.Legs) == 0 && it.Spacers != nil && it.Length > 0:
		s.Segments = []bending.Segment{{L: it.Length}}
	default:
		s = it.planar()
	}
	s.Diameter, s.Mandrel = it.Diameter, it.Mandrel
	switch length := s.CutLength(); {
	case err != nil:
		return bending.Shape{}, err
	case length == 0:
		return bending.Shape{}, ErrNoShape
	case length-length != 0:
		return bending.Shape{}, errors.New("the length is not finite")
	}
	return s, nil
}

func (it *Item) hasUnknownGeometry() bool {
	return slices.ContainsFunc(it.Unknown, func(b Block) bool { return b.Text != "" && b.Text[0] == 'G' })
}

func corners(vectors []geom.Vec3) []geom.Vec3 {
	list := make([]geom.Vec3, len(vectors)+1)
	for i, v := range vectors {
		list[i+1] = list[i].Add(v)
	}
	return list
}

func (it *Item) planar() bending.Shape {
	s := bending.Shape{Diameter: it.Diameter, Mandrel: it.Mandrel, Segments: make([]bending.Segment, 0, len(it.Legs))}
	// No bend may touch a spiral, so a kink beside an arc gets a joint: a
	// segment with no straight part. Until all angles are set, L holds the
	// external length, and joint for those.
	const joint = -1
	var before Leg
	for _, leg := range it.Legs {
		if before.Angle != 0 && before.Radius != 0 {
			s.Segments = append(s.Segments, bending.Segment{L: joint})
		}
		switch {
		case leg.Radius == 0:
			s.Segments = append(s.Segments, bending.Segment{BendY: before.Angle, L: leg.Length})
		case before.Angle != 0:
			s.Segments = append(s.Segments, bending.Segment{BendY: before.Angle, L: joint})
			fallthrough
		default:
			s.Segments = append(s.Segments, bending.Segment{Spiral: true, BendY: leg.Sweep, L: leg.Radius + it.Diameter/2})
		}
		before = leg
	}
	for i := range s.Segments {
		switch g := &s.Segments[i]; {
		case g.Spiral:
		case g.L == joint:
			g.L = 0
			g.L -= s.Straight(i)
		default:
			s.SetExternalLength(i, g.L)
			g.L = max(0, g.L)
		}
	}
	return s
}

func (it *Item) helix() (bending.Shape, error) {
	turn := 0.0
	for _, leg := range it.Legs {
		turn += leg.Sweep + leg.Angle
	}
	switch {
	case math.Abs(turn-360) > 1:
		return bending.Shape{}, fmt.Errorf("the angles of one turn add up to %v, not 360", turn)
	case len(it.Pitches) == 0 || slices.ContainsFunc(it.Pitches, func(p Pitch) bool { return !(p.Turns > 0) }):
		return bending.Shape{}, errors.New("a helix needs a number of turns above 0")
	case len(it.Legs) == 1 && it.Legs[0].Radius > 0 && it.Legs[0].Angle == 0:
		return it.roundHelix(), nil
	case slices.ContainsFunc(it.Legs, func(leg Leg) bool { return leg.Radius != 0 || leg.Angle <= 0 || leg.Angle >= 180 }):
		return bending.Shape{}, fmt.Errorf("%w: a turn that is neither a circle nor a convex polygon", errors.ErrUnsupported)
	}
	return it.polygonalHelix()
}

func (it *Item) roundHelix() bending.Shape {
	var turns, rises []float64
	for _, p := range it.Pitches {
		turns, rises = append(turns, p.Turns), append(rises, p.Rise)
	}
	return bending.Helix(it.Legs[0].Radius+it.Diameter/2, turns, rises)
}

// polygonalHelix winds like a spiral, about the negative y axis.
func (it *Item) polygonalHelix() (bending.Shape, error) {
	// With a leg added at each end, every leg of the turn has both its bends.
	n := len(it.Legs)
	ring := bending.Shape{Mode: bending.Polygonal, Diameter: it.Diameter, Mandrel: it.Mandrel, Segments: make([]bending.Segment, n+2)}
	for i := range n + 1 {
		ring.Segments[i+1].BendY = it.Legs[(i+n-1)%n].Angle
	}
	perimeter := 0.0
	for i, leg := range it.Legs {
		ring.SetExternalLength(i+1, leg.Length)
		perimeter += ring.Segments[i+1].L
	}
	var vectors []geom.Vec3
	heading := 0.0
	for _, p := range it.Pitches {
		legs := math.Round(p.Turns * float64(n))
		if legs > float64(maxHelixLegs-len(vectors)) {
			return bending.Shape{}, fmt.Errorf("%w: a helix of more than %d legs", fabkit.ErrLimit, maxHelixLegs)
		}
		for range int(legs) {
			i := len(vectors) % n
			length := ring.Segments[i+1].L
			flat := geom.Direction(heading).Scale(length)
			vectors = append(vectors, geom.Vec3{X: flat.X, Y: -p.Rise * length / perimeter, Z: flat.Y})
			heading = geom.NormaliseAngle(heading + it.Legs[i].Angle)
		}
	}
	return bending.FromCorners(nil, corners(vectors)), nil
}
