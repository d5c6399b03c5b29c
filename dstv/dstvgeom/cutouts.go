package dstvgeom

import (
	"math"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/material"
	"github.com/fabkit/fabkit/internal/planar"
)

// These functions gather on each wall what is cut through it.

// mayBurn reports whether a cutting table may make a hole.
func mayBurn(h *dstv.Hole) bool {
	return h.Method != dstv.MethodDrill && h.Method != dstv.MethodPunch && h.Method != dstv.MethodNoBurn
}

// carryDeepHoles repeats on the opposite wall each hole whose depth takes it through that too.
func (cv *conversion) carryDeepHoles() {
	faces := cv.surfaces[:min(len(cv.surfaces), 4)]
	carried := map[*dstv.Surface][]*dstv.Hole{}
	for i := range faces {
		s := &faces[i]
		far, span := cv.wallBehind(s)
		for _, h := range s.Holes {
			switch {
			case far == nil || isMark(h) || h.ConeAngle > 0 || h.Depth <= span-far.Thickness+slack:
			case h.Depth < span-slack:
				cv.omit("the ends of holes that stop within a second wall", fabkit.SeverityWarning, h.Pos)
			default:
				exit := *h
				exit.Depth = 0
				if h.Kind == dstv.HoleCountersink { // which goes through only by its depth
					exit.Depth = far.Thickness
				}
				if s.Unrolled {
					exit.Q = math.Mod(h.Q+s.Width/2, s.Width)
				}
				carried[far] = append(carried[far], &exit)
			}
		}
	}
	for far, holes := range carried {
		far.Holes = append(far.Holes, holes...)
	}
}

// wallBehind returns the wall that lies behind a face's own, or nil, and the distance between their outsides.
func (cv *conversion) wallBehind(s *dstv.Surface) (far *dstv.Surface, span float64) {
	if s.Unrolled && cv.part.Header.ProfileCode == dstv.ProfileRoundTube {
		return s, 2 * s.Frame.Origin.Z
	}
	far = cv.surface(opposite(s.Face))
	if !onFace(s) || far == nil || s.Reverse || far.Reverse || !hasWalls(cv.part.Header.ProfileCode) {
		return nil, 0
	}
	return far, s.Frame.Origin.Distance(far.Frame.Origin)
}

// mergeReverseSides moves all that goes right through a wall to the wall's main
// surface, and keeps one of each, as a cutter must not run a path twice.
func (cv *conversion) mergeReverseSides() {
	for i := range cv.surfaces {
		switch s := &cv.surfaces[i]; {
		case s.Reverse:
			front := cv.surface(opposite(s.Face))
			front.Openings, s.Openings = append(front.Openings, s.Openings...), nil
			front.Holes = append(front.Holes, takeThroughHoles(s)...)
		case cv.liesOnPlate(s):
			cv.mergePlane(s)
		}
	}
	for i := range cv.surfaces {
		cv.dropRepeats(&cv.surfaces[i])
	}
}

func takeThroughHoles(s *dstv.Surface) (through []*dstv.Hole) {
	s.Holes = slices.DeleteFunc(s.Holes, func(h *dstv.Hole) bool {
		if isThrough(h, s) {
			through = append(through, h)
		}
		return isThrough(h, s)
	})
	return through
}

// liesOnPlate reports whether a surface is a plane parallel to a plate.
func (cv *conversion) liesOnPlate(s *dstv.Surface) bool {
	return s.Face == dstv.FacePlane && cv.part.Header.ProfileCode == dstv.ProfilePlate && math.Abs(s.Frame.Axes.Z.Z) > 1-1e-12
}

// mergePlane gives the front of a plate what a parallel plane cuts through it.
func (cv *conversion) mergePlane(plane *dstv.Surface) {
	front := &cv.surfaces[0]
	for _, h := range takeThroughHoles(plane) {
		moved, at := *h, plane.Point(h.X, h.Q, 0)
		moved.X, moved.Q = at.X, at.Y
		moved.Slot.Angle = plane.Frame.Axes.Apply(geom.Direction(h.Slot.Angle).WithZ(0)).XY().Angle()
		moved.Slot.Height *= math.Copysign(1, plane.Frame.Axes.Z.Z)
		front.Holes = append(front.Holes, &moved)
	}
	for _, t := range plane.Openings {
		t.Path.Transform(plane.Frame)
		front.Openings = append(front.Openings, t)
	}
	plane.Openings = nil
}

// footprint tells openings apart, whichever way they run and wherever they start.
type footprint struct{ minX, minY, maxX, maxY, centreX, centreY, area int64 }

func footprintOf(path geom.Path) footprint {
	box, centre, area := path.Bounds(), path.Centroid(), path.Area()
	step := func(v float64) int64 { return int64(v*200 + 0.37) } // off the grid of a file's numbers
	return footprint{step(box.Min.X), step(box.Min.Y), step(box.Max.X), step(box.Max.Y), step(centre.X), step(centre.Y), step(max(area, -area) / 100)}
}

// alike reports whether two closed paths have the same extent, centroid and area, but for a file's rounding.
func alike(a, b geom.Path) bool {
	boxA, boxB := a.Bounds(), b.Bounds()
	apart := max(boxA.Min.Distance(boxB.Min), boxA.Max.Distance(boxB.Max), a.Centroid().Distance(b.Centroid()))
	return apart < slack && math.Abs(math.Abs(a.Area())-math.Abs(b.Area())) < a.Length()*slack/10
}

// dropRepeats keeps the first of equal holes and openings, or the one that must not be burnt.
func (cv *conversion) dropRepeats(s *dstv.Surface) {
	seen := map[footprint]dstv.Face{}
	repeats := func(path geom.Path, face dstv.Face, pos fabkit.Position) bool {
		key := footprintOf(path)
		first, again := seen[key]
		seen[key] = face
		if again && first == face {
			cv.Note(CodeRepeated, fabkit.SeverityInfo, pos, "this repeats an earlier hole or opening, and is cut once")
		}
		return again
	}
	for _, burnt := range [...]bool{false, true} {
		s.Holes = slices.DeleteFunc(s.Holes, func(h *dstv.Hole) bool {
			return (mayBurn(h) && !isThreaded(h)) == burnt && cv.spend(1) && isThrough(h, s) && repeats(h.Path(), h.Face, h.Pos)
		})
	}
	s.Openings = slices.DeleteFunc(s.Openings, func(t dstv.Trace) bool { return repeats(t.Path, t.Contour.Face, t.Contour.Pos) })
}

// materialOf returns what the outlines of a face hold, if it has anything to place and they are known.
func (cv *conversion) materialOf(s *dstv.Surface) (wall material.Wall, known bool) {
	if len(s.Holes)+len(s.Openings) == 0 || !onFace(s) || s.Outlines == nil && !s.FollowsWeb {
		return wall, false
	}
	var outlines [][]geom.Vec2
	for _, t := range s.Outlines {
		outlines = append(outlines, cv.chordsOf(planar.Orient(planar.Clone(t.Path), true)))
	}
	girth := 0.0
	if s.Unrolled {
		girth = s.Width
	}
	return material.NewWall(outlines, nil, girth), true
}

// reportHolesOutside is for results that show such holes in the air, or not at all.
func (cv *conversion) reportHolesOutside() {
	for i := range cv.surfaces {
		wall, known := cv.materialOf(&cv.surfaces[i])
		for _, h := range cv.surfaces[i].Holes {
			if known && !isMark(h) && cv.spend(wall.TakeSteps()) && wall.PlaceOfHole(h.Path()) == material.Outside {
				cv.Count(dstv.CodeOutside, fabkit.SeverityWarning, h.Pos, "a hole lies outside the material")
			}
		}
		for _, t := range cv.surfaces[i].Openings {
			if known && cv.spend(wall.TakeSteps()) && wall.PlaceOfOpening(cv.chordsOf(t.Path)) == material.Outside {
				cv.Count(dstv.CodeOutside, fabkit.SeverityWarning, t.Contour.Pos, "an opening lies outside the material")
			}
		}
	}
}

// dropScrap takes from a wall the holes and openings that lie in no material:
// outside its outline, or in a piece that a larger one removes.
func (cv *conversion) dropScrap(s *dstv.Surface) {
	wall, known := cv.materialOf(s)
	if !known {
		return
	}
	cutouts := pathsOf(s.Openings)
	holes := slices.DeleteFunc(slices.Clone(s.Holes), func(h *dstv.Hole) bool { return !isThrough(h, s) })
	for _, h := range holes {
		cutouts = append(cutouts, h.Path())
	}
	enclosed := material.Enclosed(cutouts, cv.spend)
	isScrap := func(i int, where material.Place, pos fabkit.Position) bool {
		switch {
		case where == material.Outside:
			cv.omit("holes and openings outside the material", fabkit.SeverityWarning, pos)
		case enclosed[i]:
			cv.omit("holes and openings that lie within a larger one", fabkit.SeverityWarning, pos)
		case where == material.AtEdge:
			cv.Count(CodeCrossing, fabkit.SeverityWarning, pos, "a hole or opening crosses the outline, so its cut runs outside the part")
		}
		return where == material.Outside || enclosed[i]
	}
	scrap := map[*dstv.Hole]bool{}
	for i, h := range holes {
		at := len(s.Openings) + i
		scrap[h] = cv.spend(wall.TakeSteps()) && isScrap(at, wall.PlaceOfHole(cutouts[at]), h.Pos)
	}
	s.Holes = slices.DeleteFunc(s.Holes, func(h *dstv.Hole) bool { return scrap[h] })
	var openings []dstv.Trace
	for i, t := range s.Openings {
		if cv.spend(wall.TakeSteps()) && !isScrap(i, wall.PlaceOfOpening(cv.chordsOf(t.Path)), t.Contour.Pos) {
			openings = append(openings, t)
		}
	}
	s.Openings = openings
}

// chordsOf returns a closed path as a polygon for package material.
func (cv *conversion) chordsOf(path geom.Path) []geom.Vec2 {
	const stepsPerChord = 200 // so that the budget bounds their memory too
	return material.Polygon(path, func(chords int) bool { return cv.spend(stepsPerChord * chords) })
}
