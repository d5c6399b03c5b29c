package dstvgeom

import (
	"fmt"
	"math"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/geom"
)

// reportGuesses names what every result takes one way although the file allows another.
func (cv *conversion) reportGuesses() {
	const tolerated = 1 // mm
	h, front := &cv.part.Header, &cv.surfaces[0]
	if length := cv.length(); length > 0 && math.Abs(length-h.Length) > tolerated {
		cv.Note(CodeSizeGuess, fabkit.SeverityWarning, h.Pos,
			fmt.Sprintf("the header gives the length %s, and the outlines and cuts %s, which is taken", millimetres(h.Length), millimetres(length)))
	}
	if width := boundsOf(front.Outlines).Size().Y; h.ProfileCode == dstv.ProfilePlate && hasOutline(front) && math.Abs(width-front.Width) > tolerated {
		cv.Note(CodeSizeGuess, fabkit.SeverityWarning, h.Pos,
			fmt.Sprintf("the header gives the width %s, and the outline %s, which is taken", millimetres(front.Width), millimetres(width)))
	}
	if isRound(h.ProfileCode) {
		cv.reportRoundView(front)
	}
	for i := range cv.surfaces {
		for _, t := range slices.Concat(cv.surfaces[i].Outlines, cv.surfaces[i].Openings) {
			if t.Contour != nil && t.Contour.Face == cv.surfaces[i].Face {
				cv.omitStrayNotches(t)
			}
		}
	}
	for _, row := range cv.part.Unknown {
		cv.omit("rows of unknown blocks", fabkit.SeverityWarning, row.Pos)
	}
	for i := range cv.part.Holes {
		if hole := &cv.part.Holes[i]; len(hole.Extra) > 0 {
			cv.omit("unexplained numbers after the depth of a hole", fabkit.SeverityWarning, hole.Pos)
		}
	}
}

func (cv *conversion) reportRoundView(front *dstv.Surface) {
	switch pos := cv.part.Header.Pos; {
	case !hasOutline(front) && len(front.Holes)+len(front.Openings)+len(front.Lines)+len(front.Markings) == 0:
	case front.Unrolled:
		cv.Note(CodeViewGuess, fabkit.SeverityInfo, pos, "the front of the round section is taken as unrolled, from the bottom over the front, and not as seen from the side")
	default:
		cv.Note(CodeViewGuess, fabkit.SeverityWarning, pos, "the front of the round section is taken as seen from the side, and not as unrolled, since all on it lies within one diameter")
	}
}

func (cv *conversion) reportSectionGuess() {
	if h := &cv.part.Header; h.ProfileCode == dstv.ProfileC && len(cv.part.Sections) == 0 {
		cv.Note(CodeSectionGuess, fabkit.SeverityInfo, h.Pos, "the header does not give the lips of a C section; they are taken from its name, weight or width")
	}
}

func (cv *conversion) omitStrayNotches(t dstv.Trace) {
	for _, p := range t.Contour.Points {
		sharp := p.Notch != dstv.NotchNone && p.Radius == 0
		if sharp && cv.spend(len(t.Path.Vertices)) && t.Path.Distance(geom.Vec2{X: p.X, Y: p.Q}) > slack {
			cv.omit("sharp notches whose corner is no vertex of the contour", fabkit.SeverityWarning, t.Contour.Pos)
		}
	}
}

// length returns the extent in X of all walls together.
func (cv *conversion) length() float64 {
	code := cv.part.Header.ProfileCode
	outlined := slices.ContainsFunc(cv.surfaces, func(s dstv.Surface) bool { return onFace(&s) && hasOutline(&s) })
	extent := geom.EmptyBox2()
	for i := range cv.surfaces {
		// Without walls, the faces are views of the same material, so a given outline holds for all.
		if s := &cv.surfaces[i]; onFace(s) && (hasWalls(code) || hasOutline(s) == outlined) {
			extent = extent.Union(boundsOf(s.Outlines))
		}
	}
	return extent.Size().X
}
