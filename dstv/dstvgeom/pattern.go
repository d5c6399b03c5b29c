package dstvgeom

import (
	"fmt"
	"slices"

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
// Each kind of feature has its layer: OUTLINE, OPENINGS, HOLES and SLOTS are cut
// through; THREADS, BLIND_HOLES, COUNTERSINKS, PUNCH_MARKS, POWDER_LINES,
// PUNCH_LINES, MARKINGS and BENDS are not. NOTES holds only text, such as
// "Mark: P7", "Quantity: 8", "Grade: S275JR" and "Thickness: 12".
func Pattern(part *dstv.Part, opts *Options) (*drawing.Drawing, error) {
	j, err := newJob(part, opts)
	if err != nil {
		return nil, err
	}
	j.mergeReverseSides()
	d := newDrawing(&part.Header)
	views := j.views(d)
	d.TextHeight = textHeightFor(views)
	bottom := views[0].extent.Min.Y
	for i, v := range views {
		if i > 0 {
			bottom = v.placeBelow(bottom - 5*d.TextHeight)
		}
		if v.Reverse {
			v.drawOutlines(layerHidden) // not a second piece to cut
		} else {
			v.drawOutlines(layerOutline)
			j.omitBevels(slices.Concat(v.Outlines, v.Openings))
		}
		if v.drawFeatures(); len(views) > 1 {
			v.caption(v.box(v.extent).Max.Y + d.TextHeight)
		}
	}
	for i, note := range patternNotes(&part.Header, views[0].Thickness) {
		at := geom.Vec2{X: views[0].extent.Min.X, Y: bottom - (3+1.8*float64(i))*d.TextHeight}
		views[0].layer(layerNotes).AddText(drawing.Text{At: at, Value: note})
	}
	j.omitReverseOutlines()
	j.omitCutsBesideOutlines()
	j.omitCamber()
	j.reportOmissions("pattern")
	return d, nil
}

func patternNotes(h *dstv.Header, thickness float64) []string {
	if h.ProfileCode == dstv.ProfileRoundTube || h.ProfileCode == dstv.ProfileSpecial {
		thickness = max(h.WebThickness, h.FlangeThickness)
	}
	return []string{
		"Mark: " + h.Mark(), fmt.Sprint("Quantity: ", h.Quantity), "Grade: " + h.Grade,
		"Thickness: " + number(thickness), "Profile: " + h.Profile,
	}
}

// omitCutsBesideOutlines notes the plane cuts of a part that also has outlines,
// which are drawn as they are given.
func (j *job) omitCutsBesideOutlines() {
	if slices.ContainsFunc(j.surfaces, func(s dstv.Surface) bool { return hasOutline(&s) }) {
		for _, cut := range j.part.Cuts {
			j.omit("plane cuts on faces that have an outline", fabkit.SeverityWarning, cut.Pos)
		}
	}
}
