package dstv

import (
	"context"
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/boxtree"
	"github.com/fabkit/fabkit/internal/material"
	"github.com/fabkit/fabkit/internal/work"
)

const (
	chordSag = material.Sag // mm; how closely the checks follow arcs

	// The work on geometry is bounded by these steps, and so many more for each record.
	baseSteps, stepsPerRecord = 2_000_000, 500
	stepsPerChord, maxChords  = 100, 500_000
)

func (v *validator) checkGeometry() {
	p := v.part
	records := len(p.Holes) + len(p.Markings)
	for i := range p.Contours {
		records += len(p.Contours[i].Points)
	}
	v.steps = work.NewBudget(context.Background(), baseSteps/stepsPerRecord+records, stepsPerRecord)
	v.chords = work.NewBudget(context.Background(), maxChords, 1)
	v.contours, v.holes, v.markings = indexOf(p.Contours), indexOf(p.Holes), indexOf(p.Markings)
	surfaces := p.Surfaces()
	v.checkExtent(surfaces)
	v.checkCutsLeaveMaterial(&surfaces[0])
	v.checkBends(&surfaces[0])
	for i := range surfaces {
		v.checkSurface(&surfaces[i], otherSide(surfaces, &surfaces[i]))
	}
	if !v.spend(0) || len(p.Cuts) > maxCuts {
		v.warnf(CodeCheckIncomplete, v.headerField(""), "the part is too intricate for all its contours and holes to be checked")
	}
}

// indexOf maps the address of each record to its index, as surfaces hold only the addresses.
func indexOf[T any](records []T) map[*T]int {
	index := make(map[*T]int, len(records))
	for i := range records {
		index[&records[i]] = i
	}
	return index
}

func (v *validator) contourPath(t Trace) recordPath {
	return recordPath{t.Contour.Pos, "Contours", v.contours[t.Contour]}
}

// otherSide returns the far side of a surface's wall. It is empty if the file puts nothing there.
func otherSide(surfaces []Surface, s *Surface) *Surface {
	for _, other := range surfaces[:min(len(surfaces), len(surfaceOrder))] {
		if (s.Reverse || other.Reverse) && s.Face != FacePlane && other.Face != FacePlane && other.Frame.Axes.Z.Dot(s.Frame.Axes.Z) < 0 {
			return &other
		}
	}
	return new(Surface)
}

func (v *validator) checkSurface(s, far *Surface) {
	v.checkOnSection(s)
	var outlines, openings [][]geom.Vec2
	outlineArea := 0.0
	for i, t := range slices.Concat(s.Outlines, s.Openings, far.Openings) {
		points, area := v.chordsOf(t.Path), t.Path.Area()
		if i == 0 {
			outlineArea = area
		}
		if t.Contour != nil && t.Contour.Face == s.Face {
			v.checkEdges(s, t)
			if !v.checkCrossing(t, points) {
				v.checkWinding(s, t, outlineArea)
			}
		}
		if area < 0 {
			slices.Reverse(points)
		}
		if i < len(s.Outlines) {
			outlines = append(outlines, points)
		} else {
			openings = append(openings, points)
		}
	}
	if !v.spend(0) || len(s.Holes)+len(s.Openings)+len(s.Markings) == 0 {
		return
	}
	if s.Face == FacePlane || s.Width <= 0 || outlines == nil && !s.FollowsWeb {
		v.checkAlongPart(s)
		return
	}
	girth := 0.0
	if s.Unrolled {
		girth = s.Width
	}
	wall := material.NewWall(outlines, openings, girth)
	for i, t := range s.Openings {
		if v.spend(wall.TakeSteps()) {
			v.checkOpeningIn(wall, t, openings[i])
		}
	}
	var farOutlines [][]geom.Vec2
	if s.outlined() && far.outlined() { // each of the two is cut right through the wall
		for _, t := range far.Outlines {
			farOutlines = append(farOutlines, v.chordsOf(t.Path))
		}
	}
	farWall := material.NewWall(farOutlines, nil, 0)
	for _, h := range s.Holes {
		if !v.spend(wall.TakeSteps() + farWall.TakeSteps()) {
			break
		}
		if h.isMark() {
			v.checkMarkIn(wall, h)
			continue
		}
		where := wall.PlaceOfHole(h.Path())
		if farOutlines != nil {
			where = max(where, farWall.PlaceOfHole(h.Path()))
		}
		v.checkHole(s, h, where)
	}
	for _, mark := range s.Markings {
		if v.spend(wall.TakeSteps()) && !wall.Holds(geom.Vec2{X: mark.X, Y: mark.Q}) {
			v.warnf(CodeOutside, recordPath{mark.Pos, "Markings", v.markings[mark]}, "the marking at (%g, %g) starts outside the material", mark.X, mark.Q)
		}
	}
	v.checkEnclosed(wall, s, far)
}

// spend charges steps to the budget, and reports whether the checks can go on.
func (v *validator) spend(steps int) bool { return v.steps.Spend(steps) && v.chords.Spend(0) }

// checkAlongPart checks the holes of a surface that has no outline to go by.
func (v *validator) checkAlongPart(s *Surface) {
	if s.Frame == (geom.Frame{}) || v.part.Header.Length <= 0 || math.Abs(s.Frame.Axes.Z.X) > 1e-3 {
		return
	}
	for _, h := range s.Holes {
		reach := h.Diameter/2 + math.Hypot(h.Slot.Width, h.Slot.Height)
		if x := s.Point(h.X, h.Q, 0).X; x+reach < 0 || x-reach > v.part.Header.Length {
			v.errorf(CodeOutside, v.holePath(h), "the hole at (%g, %g) lies beyond the end of the part", h.X, h.Q)
		}
	}
}

// chordsOf returns a closed path as a polygon. Each chord adds to the steps that the checks may take.
func (v *validator) chordsOf(path geom.Path) []geom.Vec2 {
	return material.Polygon(path, func(chords int) bool { return v.spend(0) && v.chords.Spend(chords) && v.spend(-stepsPerChord*chords) })
}

// checkCrossing reports the first place where a contour crosses itself by more than rounding.
func (v *validator) checkCrossing(t Trace, points []geom.Vec2) (crosses bool) {
	area := boxtree.NewArea(points)
	for i, side := range area.Sides {
		if !v.spend(area.TakeSteps()) || crosses {
			break
		}
		area.Overlapping(side.Bounds(), func(k int) bool {
			crosses = k > i && material.Cross(side, area.Sides[k])
			return !crosses
		})
		if crosses {
			v.errorf(CodeContourCrossing, v.contourPath(t), "the contour crosses itself after (%.2f, %.2f)", side.From.X, side.From.Y)
		}
	}
	return crosses
}

func (v *validator) holePath(h *Hole) recordPath { return recordPath{h.Pos, "Holes", v.holes[h]} }

func (v *validator) checkOpeningIn(wall material.Wall, t Trace, points []geom.Vec2) {
	switch wall.PlaceOfOpening(points) {
	case material.Outside:
		v.errorf(CodeOutside, v.contourPath(t), "the opening lies outside the material")
	case material.AtEdge:
		v.warnf(CodeHoleAtEdge, v.contourPath(t), "the opening crosses the outline")
	}
}

func (v *validator) checkMarkIn(wall material.Wall, h *Hole) {
	if !wall.Holds(h.Path().Bounds().Centre()) {
		v.warnf(CodeOutside, v.holePath(h), "the mark at (%g, %g) lies outside the material", h.X, h.Q)
	}
}

// checkHole takes where the hole lies among the contours of its wall.
func (v *validator) checkHole(s *Surface, h *Hole, where material.Place) {
	at, path := v.holePath(h), h.Path()
	switch {
	case where == material.Outside, hasGiven(s.Outlines) && v.cutOff(s, path):
		v.errorf(CodeOutside, at, "the hole at (%g, %g) lies outside the material", h.X, h.Q)
	case where == material.AtEdge:
		v.warnf(CodeHoleAtEdge, at, "the hole at (%g, %g) breaks through an edge", h.X, h.Q)
	case v.part.Header.stock().reachesIntoFlange(s.Face, path.Bounds()):
		v.warnf(CodeHoleAtEdge, at, "the hole at (%g, %g) reaches into the thickness of a flange", h.X, h.Q)
	}
}

// reachesIntoFlange reports whether a box on a face that shows a web overlaps the flanges at its edges.
func (s stock) reachesIntoFlange(face Face, box geom.Box2) bool {
	const slack = 0.5 // mm by which exporters disagree on a wall's size
	frontOrBack := face == FaceFront || face == FaceBack
	low, high := box.Min.Y < s.flange-slack, box.Max.Y > s.height-s.flange+slack
	switch s.code {
	case ProfileL:
		return frontOrBack && low
	case ProfileT:
		return !frontOrBack && low
	}
	return s.twoFlanges() && frontOrBack && (low || high)
}

func (h *Hole) isMark() bool { return h.Kind == HoleMark || h.Diameter == 0 && h.Slot == (Slot{}) }

// checkEnclosed finds what is cut from a piece that another cut-out removes.
func (v *validator) checkEnclosed(wall material.Wall, s, far *Surface) {
	var cutouts []geom.Path
	var places []recordPath // of those on s
	for _, side := range [...]*Surface{s, far} {
		for _, t := range side.Openings {
			cutouts = append(cutouts, t.Path)
			if side == s {
				places = append(places, v.contourPath(t))
			}
		}
		for _, h := range side.Holes {
			through := h.ConeAngle == 0 && (h.Depth == 0 && h.Kind != HoleCountersink || h.Depth >= s.Thickness)
			if h.isMark() || !through || !v.spend(wall.TakeSteps()) || wall.PlaceOfHole(h.Path()) == material.Outside {
				continue
			}
			cutouts = append(cutouts, h.Path())
			if side == s {
				places = append(places, v.holePath(h))
			}
		}
	}
	for i, enclosed := range material.Enclosed(cutouts, v.spend)[:len(places)] {
		if enclosed {
			v.warnf(CodeEnclosed, places[i], "it lies within a larger hole, slot or opening, so there is nothing to cut")
		}
	}
}
