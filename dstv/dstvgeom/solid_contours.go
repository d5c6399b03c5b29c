package dstvgeom

import (
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/carve"
)

// chordLoop is a contour as chords, with the material on their left.
type chordLoop []chord

// chord is a straight piece of a contour, with the bevels of the edge that it comes from.
type chord struct {
	from, to geom.Vec2
	bevels   []dstv.Bevel
}

func (c chord) direction() geom.Vec2 { return c.to.Sub(c.from).Unit() }

func (s *solidBuilder) loopOf(t dstv.Trace) (r chordLoop) {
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
		i++
		if s.stopped() {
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

func (r chordLoop) points() []geom.Vec2 {
	points := make([]geom.Vec2, len(r))
	for i, c := range r {
		points[i] = c.from
	}
	return points
}

func (r chordLoop) around(i int) (before, after chord) {
	return r[(i+len(r)-1)%len(r)], r[(i+1)%len(r)]
}

// cutOutlines removes what lies outside the outlines that are given on a surface.
func (s *solidBuilder) cutOutlines(w wall) {
	if !ownsOutline(w.Surface) {
		return
	}
	const tolerated = 1 // mm
	extent, pos := boundsOf(w.Outlines), w.Outlines[0].Contour.Pos
	if hasWalls(s.header.ProfileCode) && len(s.part.Sections) == 0 && max(-extent.Min.Y, extent.Max.Y-w.Width) > tolerated {
		s.omit("what an outline holds beyond the section", fabkit.SeverityWarning, pos)
	}
	if w.Reverse && !alike(w.Outlines[0].Path, s.surface(opposite(w.Face)).Outlines[0].Path) {
		s.Count(CodeViewGuess, fabkit.SeverityWarning, pos, "the two sides of a wall have different outlines, and the solid keeps what lies within both")
	}
	zones := w.zones
	if hasWalls(s.header.ProfileCode) && !isFlange(s.header.ProfileCode, w.Face) {
		for _, flange := range s.mainSurfaces(true) {
			if flange.FollowsWeb {
				zones = append(zones, s.wallOf(flange).zones...)
				w.reach = flange.Width
			}
		}
	}
	var kept, drawn [][]geom.Vec2
	for _, t := range w.Outlines {
		r := s.loopOf(t)
		kept, drawn = append(kept, w.withRoomForEnds(r)), append(drawn, r.points())
		s.cutBevels(w, r, zones)
	}
	for _, z := range zones {
		s.CutOutside(w.Frame, kept, z...)
	}
	s.cutFilletsUnderNotches(w, drawn)
}

// cutFilletsUnderNotches carries a flange's outline through the root radii,
// wherever the flange still covers the web. Elsewhere the web's cope shapes them.
func (s *solidBuilder) cutFilletsUnderNotches(w wall, outlines [][]geom.Vec2) {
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

// cutOpening removes an inner contour, with its bevels.
func (s *solidBuilder) cutOpening(w wall, t dstv.Trace) {
	r := s.loopOf(t)
	if len(r) < 3 || s.stopped() {
		return
	}
	w, found := s.wallAt(w, t.Path.Bounds(), t.Contour.Pos)
	if !found {
		return
	}
	s.cutThrough(w, r.points(), t.Path.Bounds())
	s.cutBevels(w, r, w.zones)
}

// cutThrough removes a polygon from a wall, and from the root radii that lie under it.
func (s *solidBuilder) cutThrough(w wall, points []geom.Vec2, bounds geom.Box2, limits ...carve.Half) {
	for _, z := range w.zones {
		s.CutInside(w.Frame, points, z.and(limits...)...)
	}
	if w.fillets != nil && s.nearWeb(w, bounds) {
		for _, z := range w.fillets {
			s.CutInside(w.Frame, points, z.and(limits...)...)
		}
	}
}

func (s *solidBuilder) nearWeb(flange wall, bounds geom.Box2) bool {
	return slices.ContainsFunc(s.mainSurfaces(false), func(web *dstv.Surface) bool {
		middle := web.Point(0, 0, -web.Thickness/2).Dot(flange.Frame.Axes.Y)
		reach := web.Thickness/2 + s.header.Radius
		return bounds.Min.Y < middle+reach && bounds.Max.Y > middle-reach
	})
}
