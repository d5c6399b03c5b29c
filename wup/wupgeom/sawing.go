package wupgeom

import (
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/carve"
	"github.com/fabkit/fabkit/wup"
)

// placedSawCut is an SG in element coordinates.
type placedSawCut struct {
	source *wup.SawCut
	at     geom.Vec3
	normal geom.Vec3 // of the cut face, towards the blade

	tip, up geom.Vec3 // a point of the blade's lowest edge, and the way out from it
}

// placeSawing returns false if the cut has no face, or lies parallel to it.
func (pl *placer) placeSawing(cut *wup.SawCut, at geom.Vec3, m *Member) (placedSawCut, bool) {
	face, ok := m.Face(cut.Face)
	if !ok {
		return placedSawCut{}, false
	}
	line := geom.Direction(cut.Rotation).WithZ(0)
	sin, cos := geom.SinCos(cut.Tilt)
	rise := line.XY().Left().Scale(cos).WithZ(sin)
	if cut.Angles == wup.AnglesToEdges && math.Abs(line.Y) > 1e-9 {
		rise = geom.Vec3{X: -cos * math.Copysign(1, line.Y), Z: sin} // as it shows on the side of the member
	}
	if math.Abs(sin) < 1e-6 {
		return placedSawCut{}, false
	}
	normal := face.Axes.Apply(line.Cross(rise).Unit())
	s := placedSawCut{source: cut, at: at, normal: m.towardsBlade(normal, cut)}
	up := normal.Cross(face.Axes.Apply(line)).Scale(math.Copysign(1, sin))
	drop := at.Sub(face.Origin).Dot(face.Axes.Z) + pl.depthOf(cut.Depth, m.extent(face.Axes.Z))
	s.tip = at.Sub(up.Scale(drop / up.Dot(face.Axes.Z)))
	s.up = geom.Rotation(normal, cut.Slope).Apply(up)
	return s, true
}

// towardsBlade turns the normal of a cut to the side that the file gives along
// the member's x, or along y for a cut into an end or along the grain.
func (m *Member) towardsBlade(normal geom.Vec3, cut *wup.SawCut) geom.Vec3 {
	axes := []geom.Vec3{m.Frame.Axes.X, m.Frame.Axes.Y, m.Frame.Axes.Z}
	if cut.Face == wup.FaceStart || cut.Face == wup.FaceEnd {
		axes[0], axes[1] = axes[1], axes[0]
	}
	for _, axis := range axes {
		if share := normal.Dot(axis); math.Abs(share) > 1e-9 {
			normal = normal.Scale(math.Copysign(1, share))
			break
		}
	}
	if cut.Blade == wup.BladeNegative {
		return normal.Neg()
	}
	return normal
}

func (s *placedSawCut) hasSide() bool {
	return s.source.Blade == wup.BladePositive || s.source.Blade == wup.BladeNegative
}

// severs reports whether the blade reaches all of the cut face within a part.
func (s *placedSawCut) severs(slab *Slab, outline []geom.Vec2) bool {
	face, floor := carve.Behind(s.at, s.normal), carve.Behind(s.tip, s.up)
	leftStanding := func(a, b geom.Vec3) bool {
		from, to := face.Height(a), face.Height(b)
		return from*to <= 0 && from != to && floor.Height(a.Lerp(b, from/(from-to))) < -slack
	}
	for i, p := range outline {
		q := outline[(i+1)%len(outline)]
		if leftStanding(p.WithZ(slab.Bottom), p.WithZ(slab.Top)) ||
			leftStanding(p.WithZ(slab.Bottom), q.WithZ(slab.Bottom)) || leftStanding(p.WithZ(slab.Top), q.WithZ(slab.Top)) {
			return false
		}
	}
	return true
}

// misses reports whether the cut passes by a member.
func (s *placedSawCut) misses(m *Member) bool {
	reach := m.extent(s.normal)/2 + rounding
	return math.Abs(m.Frame.Apply(m.Size.Scale(0.5)).Sub(s.at).Dot(s.normal)) > reach
}

// saw cuts off all that lies on the blade's side. If that is not known, or the
// cut does not go through, it cuts only the kerf.
func (m *mesher) saw(carver *carve.Carver, into geom.Frame, s *placedSawCut, w *workpiece) {
	behind := func(point, normal geom.Vec3) carve.Half {
		return carve.Behind(into.Apply(point), into.Axes.Apply(normal))
	}
	severs := s.severs(w.Slab, w.outline)
	if severs && s.hasSide() {
		carver.CutConvex(behind(s.at, s.normal.Neg()))
		return
	}
	m.assumeWidth(m.tools.BladeWidth, false)
	near, kerf := s.at, s.normal.Scale(m.tools.BladeWidth)
	if !s.hasSide() {
		near = near.Sub(kerf.Scale(0.5))
	}
	halves := []carve.Half{behind(near, s.normal.Neg()), behind(near.Add(kerf), s.normal)}
	if !severs {
		halves = append(halves, behind(s.tip, s.up.Neg()))
		w.mayShed = w.mayShed || s.hasSide()
	}
	carver.CutConvex(halves...)
}
