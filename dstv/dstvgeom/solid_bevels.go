package dstvgeom

import (
	"math"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/carve"
)

// isSawnEnd reports whether a chord is an end of the wall, up to its edge or to a
// cope, that is cut at a slant through its full thickness. Such a cut goes on
// through the root radii, where it passes outside the outline.
func (w wall) isSawnEnd(r chordLoop, i int) bool {
	c := r[i]
	if len(c.bevels) != 1 || w.reach == 0 || math.Abs(c.direction().Y) < 0.1 {
		return false
	}
	if b := c.bevels[0]; b.Angle == 0 || b.Angle > 0 && b.Y > slack || b.Angle < 0 && b.Y < w.Thickness-slack {
		return false
	}
	before, after := r.around(i)
	starts, ends := w.atEdge(before, c), w.atEdge(c, after)
	level := func(c chord) bool { return math.Abs(c.to.Y-c.from.Y) < slack }
	return starts && (ends || level(after)) || ends && level(before)
}

// atEdge reports whether two chords make an outer corner where the wall ends in Q.
func (w wall) atEdge(in, out chord) bool {
	return in.direction().Cross(out.direction()) > 0 && (in.to.Y < w.inner.from+rolling || in.to.Y > w.inner.to-rolling)
}

// overhang returns how far outside the outline a sawn end can have material.
func (w wall) overhang(b dstv.Bevel) float64 {
	return (w.reach + slack) * math.Tan(geom.Radians(min(math.Abs(b.Angle), maxBevel)))
}

// withRoomForEnds returns the outline with its sawn ends moved out of the way of their bevels.
func (w wall) withRoomForEnds(r chordLoop) (points []geom.Vec2) {
	for i, c := range r {
		points = append(points, c.from)
		if w.isSawnEnd(r, i) {
			shift := geom.Vec2{X: w.overhang(c.bevels[0]) / c.direction().Y}
			points = append(points, c.from.Add(shift), c.to.Add(shift))
		}
	}
	return points
}

// cutBevels removes a wedge along each chord that has a bevel.
func (s *solidBuilder) cutBevels(w wall, r chordLoop, zones []zone) {
	for i, c := range r {
		for _, b := range c.bevels {
			if b.Angle == 0 || s.stopped() {
				continue
			}
			if b.Y > 1.5*w.Thickness {
				s.Once(dstv.CodeBevelTooDeep, fabkit.SeverityWarning, s.header.Pos, "a bevel is deeper than its wall, so the solid does not keep to the outline")
			}
			wedge := w.wedge(r, i, b)
			for _, z := range zones {
				s.CutConvex(z.and(wedge...)...)
			}
		}
	}
}

func (w wall) wedge(r chordLoop, i int, b dstv.Bevel) zone {
	const clear = 0.01 // so that the wedge starts in air
	c := r[i]
	inward := c.direction().Left()
	upright := func(at, normal geom.Vec2) carve.Half {
		return carve.Behind(w.Frame.Apply(at.WithZ(0)), w.Frame.Axes.Apply(normal.WithZ(0)))
	}
	slope := math.Tan(geom.Radians(max(-maxBevel, min(b.Angle, maxBevel))))
	wedge := slab(w.Frame, -w.Thickness-w.reach-1, w.reach+1).and(
		carve.Behind(w.Frame.Apply(c.from.WithZ(b.Y-w.Thickness)), w.Frame.Axes.Apply(inward.WithZ(-slope))))
	before, after := r.around(i)
	if w.isSawnEnd(r, i) {
		if onward := (geom.Vec2{Y: c.direction().Y}); !w.atEdge(c, after) {
			wedge = append(wedge, upright(c.to, onward))
		} else if !w.atEdge(before, c) {
			wedge = append(wedge, upright(c.from, onward.Neg()))
		}
		return append(wedge, upright(c.from.Sub(inward.Scale(w.overhang(b)+clear)), inward.Neg()))
	}
	return wedge.and(upright(c.from.Sub(inward.Scale(clear)), inward.Neg()),
		upright(c.from, runOut(c.direction().Neg(), before.direction().Neg(), inward, before.bevels != nil)),
		upright(c.to, runOut(c.direction(), after.direction(), inward, after.bevels != nil)))
}

// runOut returns the normal of the plane that ends a bevel at a corner, where
// the contour turns from along to next.
func runOut(along, next, inward geom.Vec2, nextBevelled bool) geom.Vec2 {
	const sinGentle = 0.35
	switch turn := next.Dot(inward); {
	case turn > sinGentle: // the cut goes on until it leaves the material through the next edge
		return along.Scale(turn).Sub(inward.Scale(next.Dot(along)))
	case nextBevelled && next.Dot(along) > -0.9: // the two bevels meet in a mitre
		return along.Add(next)
	}
	return along
}
