package dstvgeom

import (
	"math"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/dstv/internal/carve"
	"github.com/fabkit/fabkit/geom"
)

// ring is a contour as chords, with the material on their left.
type ring []chord

type chord struct {
	from, to geom.Vec2
	bevels   []dstv.Bevel
}

func (c chord) direction() geom.Vec2 { return c.to.Sub(c.from).Unit() }

func (s *solid) ringOf(t dstv.Trace) (r ring) {
	i := 0
	for e := range t.Path.Edges() {
		var bevels []dstv.Bevel
		if t.Bevels != nil {
			bevels = t.Bevels[i]
		}
		points := s.flatten(geom.Path{Vertices: []geom.Vertex{{Point: e.From, Bulge: e.Bulge}, {Point: e.To}}}, coarse)
		for k, p := range append(points[1:], e.To) {
			r = append(r, chord{points[k], p, bevels})
		}
		if i++; s.stopped() {
			break
		}
	}
	r = slices.DeleteFunc(r, func(c chord) bool { return c.from.Distance(c.to) < 1e-6 })
	if materialSide(t) < 0 {
		slices.Reverse(r)
		for i, c := range r {
			r[i].from, r[i].to = c.to, c.from
		}
	}
	return r
}

func (r ring) points() []geom.Vec2 {
	points := make([]geom.Vec2, len(r))
	for i, c := range r {
		points[i] = c.from
	}
	return points
}

func (r ring) around(i int) (before, after chord) { return r[(i+len(r)-1)%len(r)], r[(i+1)%len(r)] }

// cutOutlines removes what lies outside a wall's outlines, once for both its sides.
func (s *solid) cutOutlines(w wall) {
	if !hasOutline(w.Surface) || w.Reverse {
		return
	}
	zones, side := w.zones, w
	if face := w.Outlines[0].Contour.Face; face != w.Face {
		side.Surface = s.surface(face) // bevels are given from there
	}
	if hasWalls(s.header.ProfileCode) && !isFlange(s.header.ProfileCode, w.Face) {
		for _, flange := range s.mainSurfaces(true) {
			if s.followsWeb(flange) {
				zones = append(zones, s.wallOf(flange).zones...)
				side.reach = flange.Width
			}
		}
	}
	var kept, drawn [][]geom.Vec2
	for _, t := range w.Outlines {
		r := s.ringOf(t)
		kept, drawn = append(kept, side.withRoomForEnds(r)), append(drawn, r.points())
		s.cutBevels(side, r, zones)
	}
	for _, z := range zones {
		s.CutOutside(w.Frame, kept, z...)
	}
	s.cutFilletsUnderNotches(w, drawn)
}

// cutFilletsUnderNotches carries a flange's outline through the root radii,
// wherever the flange still covers the web. Elsewhere the web's cope shapes them.
func (s *solid) cutFilletsUnderNotches(w wall, outlines [][]geom.Vec2) {
	if w.fillets == nil || len(outlines) == 1 && len(outlines[0]) <= 4 {
		return
	}
	web := s.mainSurfaces(false)[0]
	for _, over := range spansAt(pathsOf(w.Outlines), web.Point(0, 0, -web.Thickness/2).Dot(w.Frame.Axes.Y)) {
		for _, z := range w.fillets {
			if !s.stopped() {
				s.CutOutside(w.Frame, outlines, z.and(carve.Half{Normal: geom.Vec3{X: -1}, Offset: -over.from}, carve.Half{Normal: geom.Vec3{X: 1}, Offset: over.to})...)
			}
		}
	}
}

// isSawnEnd reports whether a chord is a whole end of the wall, cut at a slant
// through its full thickness. Such a cut goes on through the root radii, where
// it passes outside the outline.
func (w wall) isSawnEnd(r ring, i int) bool {
	const rolling = 0.5 // mm by which exporters disagree on a wall's size
	c := r[i]
	before, after := r.around(i)
	if len(c.bevels) != 1 || w.reach == 0 || before.direction().Cross(c.direction()) <= 0 || c.direction().Cross(after.direction()) <= 0 {
		return false
	}
	b := c.bevels[0]
	return (b.Angle > 0 && b.Y < slack || b.Angle < 0 && b.Y > w.Thickness-slack) &&
		min(c.from.Y, c.to.Y) < w.inner.from+rolling && max(c.from.Y, c.to.Y) > w.inner.to-rolling && math.Abs(c.direction().Y) > 0.1
}

// overhang returns how far outside the outline a sawn end can have material.
func (w wall) overhang(b dstv.Bevel) float64 {
	return (w.reach + slack) * math.Tan(geom.Radians(min(math.Abs(b.Angle), maxBevel)))
}

// withRoomForEnds returns the outline with its sawn ends moved out of the way of their bevels.
func (w wall) withRoomForEnds(r ring) (points []geom.Vec2) {
	for i, c := range r {
		if points = append(points, c.from); w.isSawnEnd(r, i) {
			shift := geom.Vec2{X: w.overhang(c.bevels[0]) / c.direction().Y}
			points = append(points, c.from.Add(shift), c.to.Add(shift))
		}
	}
	return points
}

// cutBevels removes a wedge along each chord that has a bevel.
func (s *solid) cutBevels(w wall, r ring, zones []zone) {
	for i, c := range r {
		for _, b := range c.bevels {
			if b.Angle == 0 || s.stopped() {
				continue
			}
			wedge := w.wedge(r, i, b)
			for _, z := range zones {
				s.CutConvex(z.and(wedge...)...)
			}
		}
	}
}

func (w wall) wedge(r ring, i int, b dstv.Bevel) zone {
	const clear = 0.01 // so that the wedge starts in air
	c := r[i]
	inward := c.direction().Left()
	upright := func(at, normal geom.Vec2) carve.Half {
		return carve.Behind(w.Frame.Apply(at.WithZ(0)), w.Frame.Axes.Apply(normal.WithZ(0)))
	}
	slope := math.Tan(geom.Radians(max(-maxBevel, min(b.Angle, maxBevel))))
	wedge := slab(w.Frame, -w.Thickness-w.reach-1, w.reach+1).and(
		carve.Behind(w.Frame.Apply(c.from.WithZ(b.Y-w.Thickness)), w.Frame.Axes.Apply(inward.WithZ(-slope))))
	if w.isSawnEnd(r, i) {
		return wedge.and(upright(c.from.Sub(inward.Scale(w.overhang(b)+clear)), inward.Neg()))
	}
	before, after := r.around(i)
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

// cutOpening removes an inner contour, with its bevels.
func (s *solid) cutOpening(w wall, t dstv.Trace) {
	r := s.ringOf(t)
	if len(r) < 3 || s.stopped() {
		return
	}
	if w.probed {
		var found bool
		if w, found = s.probe(w, t.Path.Bounds()); !found {
			s.omit("holes and openings that meet no material", fabkit.SeverityWarning, t.Contour.Pos)
			return
		}
	}
	s.cutThrough(w, r.points(), t.Path.Bounds())
	s.cutBevels(w, r, w.zones)
}

// cutThrough removes a polygon from a wall, and from the root radii that lie under it.
func (s *solid) cutThrough(w wall, points []geom.Vec2, bounds geom.Box2, limits ...carve.Half) {
	for _, z := range w.zones {
		s.CutInside(w.Frame, points, z.and(limits...)...)
	}
	if w.fillets != nil && s.nearWeb(w, bounds) {
		for _, z := range w.fillets {
			s.CutInside(w.Frame, points, z.and(limits...)...)
		}
	}
}

func (s *solid) nearWeb(flange wall, bounds geom.Box2) bool {
	return slices.ContainsFunc(s.mainSurfaces(false), func(web *dstv.Surface) bool {
		middle := web.Point(0, 0, -web.Thickness/2).Dot(flange.Frame.Axes.Y)
		reach := web.Thickness/2 + s.header.Radius
		return bounds.Min.Y < middle+reach && bounds.Max.Y > middle-reach
	})
}
