package dstvgeom

import (
	"math"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/carve"
)

// cutPlane cuts the contours and holes of a plane through the wall that lies nearest to it.
func (s *solidBuilder) cutPlane(surface *dstv.Surface) {
	s.cutPlaneOutlines(surface)
	w := wall{Surface: surface, probed: true}
	for _, t := range surface.Openings {
		s.cutOpening(w, t)
	}
	for _, h := range surface.Holes {
		s.cutHole(w, h)
	}
}

func (s *solidBuilder) cutPlaneOutlines(surface *dstv.Surface) {
	if len(surface.Outlines) == 0 {
		return
	}
	pos := surface.Outlines[0].Contour.Pos
	w, found := s.wallUnder(surface)
	if !found {
		s.omit("outlines on planes that meet no material", fabkit.SeverityWarning, pos)
		return
	}
	s.Count(CodeViewGuess, fabkit.SeverityInfo, pos, "an outline on a plane is taken as that of the wall nearest to the plane")
	var kept [][]geom.Vec2
	for _, t := range surface.Outlines {
		r := s.loopOf(t)
		kept = append(kept, r.points())
		s.cutBevels(w, r, w.zones)
	}
	s.CutOutside(w.Frame, kept, w.zones[0]...)
}

// wallUnder returns the wall that a plane's outlines govern. Of the material
// nearest to the plane, that is the thinnest: under the rest, other walls join it.
func (s *solidBuilder) wallUnder(plane *dstv.Surface) (w wall, found bool) {
	if plane.Frame == (geom.Frame{}) {
		return w, false
	}
	const probes = 9
	extent := boundsOf(plane.Outlines)
	var material span
	var at geom.Vec2
	for i := range probes {
		p := extent.Min.Lerp(extent.Max, (float64(i)+0.5)/probes)
		through := s.materialAlong(plane.Frame, p)
		if len(through) == 0 {
			continue
		}
		m := through[nearestOf(through)]
		closer := m.distance() - material.distance()
		if !found || closer < -slack || closer < slack && m.to-m.from < material.to-material.from {
			material, at, found = m, p, true
		}
	}
	if !found {
		return w, false
	}
	surface := *plane
	surface.Frame.Origin, surface.Thickness = plane.Frame.Apply(geom.Vec3{Z: material.to}), material.to-material.from
	out, margin := plane.Frame.Axes.Z, 0.0
	if max(math.Abs(out.X), math.Abs(out.Y), math.Abs(out.Z)) < 1 {
		margin = slack // the file's rounding tilts the plane against its wall
	}
	middle := surface.Frame.Apply(at.WithZ(-surface.Thickness / 2))
	return wall{Surface: &surface, zones: []zone{slab(surface.Frame, -surface.Thickness-margin, margin).and(s.widthOfWall(middle, out)...)}}, true
}

// widthOfWall returns the zone that holds the wall through a point, without other walls in line with it.
func (s *solidBuilder) widthOfWall(point, normal geom.Vec3) (z zone) {
	across := normal.Cross(geom.Vec3{X: 1})
	if across.Length() < 0.01 {
		return nil
	}
	across = across.Unit()
	spans := s.materialAlong(geom.Frame{Origin: point, Axes: geom.Mat3{Z: across}}, geom.Vec2{})
	own := nearestOf(spans)
	if own > 0 {
		z = append(z, carve.Behind(point.Add(across.Scale((spans[own-1].to+spans[own].from)/2)), across.Neg()))
	}
	if own+1 < len(spans) {
		z = append(z, carve.Behind(point.Add(across.Scale((spans[own].to+spans[own+1].from)/2)), across))
	}
	return z
}
