package dstvgeom

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
)

// Pattern returns the part at full size for cutting and nesting, to be written
// as DXF. The front face keeps the file's X and Q; each further wall lies below
// it, moved in Y only. Outlines run anticlockwise and openings clockwise, and
// what a file gives twice is there once.
//
// Each kind of feature has its layer. OUTLINE, OPENINGS, HOLES and SLOTS are cut
// through, and hold nothing else. NO_BURN has the holes that must be drilled or
// punched or must not be burnt, and OTHER_VIEWS what lies on a plane or on a face
// that is no wall. THREADS, BLIND_HOLES, COUNTERSINKS, PUNCH_MARKS, POWDER_LINES,
// PUNCH_LINES, MARKINGS and BENDS are not cut either. NOTES holds only text, such
// as "Mark: P7", "Quantity: 8", "Grade: S275JR" and, for each wall, "Thickness: 12".
func Pattern(part *dstv.Part, opts *Options) (*drawing.Drawing, error) {
	return PatternContext(context.Background(), part, opts)
}

// PatternContext is [Pattern], and stops when ctx ends.
func PatternContext(ctx context.Context, part *dstv.Part, opts *Options) (*drawing.Drawing, error) {
	return run(ctx, part, opts, "pattern", (*conversion).patternWithNotes)
}

func (cv *conversion) patternWithNotes() *drawing.Drawing {
	d, views := cv.pattern()
	cv.addPatternNotes(views)
	return d
}

// PlainPattern returns only the four layers of a [Pattern] that are cut through,
// without any text. Write it with [drawing.EncodePlainDXF] for a cutting service.
// Findings name all that is left out, and the thicknesses if the walls differ.
func PlainPattern(ctx context.Context, part *dstv.Part, opts *Options) (*drawing.Drawing, error) {
	return run(ctx, part, opts, "pattern", (*conversion).plainPattern)
}

func (cv *conversion) plainPattern() *drawing.Drawing {
	d, views := cv.pattern()
	d.Layers = slices.DeleteFunc(d.Layers, func(l *drawing.Layer) bool { return !isCutLayer(l.Name) })
	var walls, thicknesses []string
	for _, v := range views {
		cv.omitMarks(v.Surface)
		for _, h := range v.Holes {
			if layer := v.holeLayer(h); layer == layerThreads || layer == layerBlind || layer == layerSinkings {
				cv.omit("threaded, blind and sunk holes", fabkit.SeverityWarning, h.Pos)
			}
		}
		if v.isPiece {
			thickness := millimetres(cv.thicknessOf(v))
			walls, thicknesses = append(walls, string(v.Face)+" "+thickness), append(thicknesses, thickness)
		}
	}
	for _, b := range cv.part.Bends {
		cv.omit("bend lines", fabkit.SeverityWarning, b.Pos)
	}
	if len(slices.Compact(thicknesses)) > 1 {
		cv.Note(CodeLeftOut, fabkit.SeverityWarning, cv.part.Header.Pos, "the pattern does not say that its walls differ in thickness; from the top they are "+strings.Join(walls, ", "))
	}
	return d
}

// pattern draws all but the notes.
func (cv *conversion) pattern() (*drawing.Drawing, []*view) {
	cv.carryDeepHoles()
	cv.mergeReverseSides()
	for i := range cv.surfaces {
		if s := &cv.surfaces[i]; cv.isPiece(s) {
			cv.dropScrap(s)
		}
	}
	d := newDrawing(&cv.part.Header)
	views := cv.views(d)
	d.TextHeight = textHeightFor(views)
	bottom := views[0].extent.Min.Y
	for i, v := range views {
		if i > 0 {
			bottom = v.placeBelow(bottom - 7*d.TextHeight)
		}
		v.forCutting, v.isPiece = true, cv.isPiece(v.Surface)
		if v.Reverse {
			v.drawOutlines(layerHidden) // not a second piece to cut
		} else {
			v.drawOutlines(layerOutline)
		}
		v.drawFeatures()
		cv.omitFromCutting(v)
	}
	cv.omitReverseOutlines()
	cv.omitCutsBesideOutlines()
	cv.omitCamber()
	return d, views
}

// isPiece reports whether a surface shows a wall that can be cut from sheet.
func (cv *conversion) isPiece(s *dstv.Surface) bool {
	return s.Face == dstv.FaceFront || onFace(s) && !s.Reverse && hasWalls(cv.part.Header.ProfileCode)
}

// omitFromCutting notes what a view has that the cutting layers do not give.
func (cv *conversion) omitFromCutting(v *view) {
	h := &cv.part.Header
	if !v.isPiece {
		const what = "from its cutting layers what lies on planes, and on faces that are no wall"
		for _, t := range slices.Concat(v.Outlines, v.Openings) {
			if t.Contour != nil && !v.Reverse {
				cv.omit(what, fabkit.SeverityWarning, t.Contour.Pos)
			}
		}
		for _, hole := range v.Holes {
			if isThrough(hole, v.Surface) {
				cv.omit(what, fabkit.SeverityWarning, hole.Pos)
			}
		}
		return
	}
	cv.omitBevels(slices.Concat(v.Outlines, v.Openings))
	cv.omitSlantedEnds(v.Surface)
	for _, hole := range v.Holes {
		if v.holeLayer(hole) == layerNoBurn {
			cv.omit("from its cutting layers the holes that must not be burnt", fabkit.SeverityWarning, hole.Pos)
		}
	}
	if h.ProfileCode != dstv.ProfilePlate && !hasWalls(h.ProfileCode) && !(v.Unrolled && h.ProfileCode == dstv.ProfileRoundTube) {
		cv.Note(CodeViewGuess, fabkit.SeverityWarning, h.Pos, "the outline is a view of the section, and no blank that the part could be made from")
	}
}

// omitSlantedEnds notes the mitres and cuts that pass through a wall at a slant, where no outline gives them as bevels.
func (cv *conversion) omitSlantedEnds(s *dstv.Surface) {
	if hasOutline(s) || s.Unrolled {
		return
	}
	start, end := cv.part.Ends()
	for _, cut := range append([]dstv.Cut{start, end}, cv.part.Cuts...) {
		if geom.Vec3(cut.Normal).Dot(s.Frame.Axes.Z) != 0 {
			cv.omit("bevels", fabkit.SeverityWarning, cut.Pos)
		}
	}
}

func (cv *conversion) thicknessOf(v *view) float64 {
	h := &cv.part.Header
	if h.ProfileCode == dstv.ProfileRoundTube || h.ProfileCode == dstv.ProfileSpecial {
		return max(h.WebThickness, h.FlangeThickness)
	}
	return v.Thickness
}

// addPatternNotes lists the part's data below the last view. Of several walls, each has its thickness above it.
func (cv *conversion) addPatternNotes(views []*view) {
	h, front, last := &cv.part.Header, views[0], views[len(views)-1]
	height, notes := front.drawing.TextHeight, front.layer(layerNotes)
	thickness := func(v *view) string { return "Thickness: " + number(cv.thicknessOf(v)) }
	lines := []string{"Mark: " + h.Mark(), fmt.Sprint("Quantity: ", h.Quantity), "Grade: " + h.Grade}
	severalWalls := slices.ContainsFunc(views[1:], func(v *view) bool { return v.isPiece })
	if !severalWalls {
		lines = append(lines, thickness(front))
	}
	for _, v := range views {
		top := v.box(v.extent).Max.Y + height
		if severalWalls && v.isPiece {
			notes.AddText(drawing.Text{At: geom.Vec2{X: v.extent.Min.X, Y: top}, Value: thickness(v)})
			top += 1.8 * height
		}
		if len(views) > 1 {
			v.caption(top)
		}
	}
	for i, line := range append(lines, "Profile: "+h.Profile) {
		at := geom.Vec2{X: front.extent.Min.X, Y: last.box(last.extent).Min.Y - (3+1.8*float64(i))*height}
		notes.AddText(drawing.Text{At: at, Value: line})
	}
}

// omitCutsBesideOutlines notes the plane cuts of a part that also has outlines,
// which are drawn as they are given.
func (cv *conversion) omitCutsBesideOutlines() {
	if slices.ContainsFunc(cv.surfaces, func(s dstv.Surface) bool { return hasOutline(&s) }) {
		for _, cut := range cv.part.Cuts {
			cv.omit("plane cuts on faces that have an outline", fabkit.SeverityWarning, cut.Pos)
		}
	}
}
