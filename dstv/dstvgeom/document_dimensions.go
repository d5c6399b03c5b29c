package dstvgeom

import (
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
)

// mostAlong is the most figures that a row along X is given. What would crowd a row is left to the tables.
const mostAlong = 28

func (f *face) mostAcross() int {
	if hasWalls(f.d.part.Header.ProfileCode) {
		return 8 // several faces share the page
	}
	return 16
}

func (f *face) fitRows(points []geom.Vec2) bool {
	return f.d.spend(len(points)) && countOf(points, alongX) <= mostAlong && countOf(points, alongQ) <= f.mostAcross()
}

// addDimensions measures from the origin of the face: the work below and on the
// left, and the contours opposite it.
func (f *face) addDimensions() {
	corners, work := f.describeContours(), f.workPoints()
	edgesX, edgesQ := slices.Clone(corners), corners
	for _, t := range f.Outlines {
		edgesX, edgesQ = append(edgesX, extremesOf(t.Path, alongX)...), append(edgesQ, extremesOf(t.Path, alongQ)...)
	}
	workX, workQ := within(work, alongX, mostAlong), within(work, alongQ, f.mostAcross())
	if workX == nil || hasWalls(f.d.part.Header.ProfileCode) { // height is dear, so one row holds all
		f.addRow(drawing.Below, alongX, slices.Concat(edgesX, workX))
	} else {
		f.addRow(drawing.Below, alongX, workX)
		f.addRow(drawing.Above, alongX, edgesX)
	}
	if workQ == nil {
		f.addRow(drawing.Left, alongQ, edgesQ)
	} else {
		f.addRow(drawing.Left, alongQ, workQ)
		f.addRow(drawing.Right, alongQ, edgesQ)
	}
}

// workPoints returns the holes and the square bends, and the punch marks if there is room for them.
func (f *face) workPoints() []geom.Vec2 {
	points := f.holeCentres()
	for _, b := range f.bends {
		if from, to := endsOf(b); math.Abs(from.X-to.X) < slack || math.Abs(from.Y-to.Y) < slack {
			points = append(points, from, to)
		}
	}
	withMarks := slices.Clone(points)
	for _, h := range f.Holes {
		if isMark(h) {
			withMarks = append(withMarks, geom.Vec2{X: h.X, Y: h.Q})
		}
	}
	if f.fitRows(withMarks) {
		return withMarks
	}
	return points
}

func (f *face) holeCentres() (centres []geom.Vec2) {
	for _, h := range f.Holes {
		if !isMark(h) {
			centres = append(centres, geom.Vec2{X: h.X, Y: h.Q})
		}
	}
	return centres
}

var alongX, alongQ = geom.Vec2{X: 1}, geom.Vec2{Y: 1}

// countOf returns how many figures points need along an axis.
func countOf(points []geom.Vec2, axis geom.Vec2) int {
	return len(groupBy(points, func(p geom.Vec2) float64 { return toHundredths(p.Dot(axis)) }))
}

// within returns the points, or none if they need too many figures.
func within(points []geom.Vec2, axis geom.Vec2, most int) []geom.Vec2 {
	if countOf(points, axis) > most {
		return nil
	}
	return points
}

// addRow adds running dimensions, or a plain one for a single distance along X.
func (f *face) addRow(side drawing.Side, axis geom.Vec2, places []geom.Vec2) {
	// The line from the origin starts on the side of the row.
	origin := geom.Vec2{X: f.extent.Min.X}
	switch {
	case side == drawing.Right:
		origin.X = f.extent.Max.X
	case axis == alongX && (side == drawing.Above) != f.flipped:
		origin = geom.Vec2{Y: f.extent.Max.Y}
	case axis == alongX:
		origin = geom.Vec2{Y: f.extent.Min.Y}
	}
	points := []geom.Vec2{f.place(origin)}
	for _, p := range places {
		points = append(points, f.place(p))
	}
	if axis == alongX && countOf(points, axis) == 2 && !slices.ContainsFunc(places, func(p geom.Vec2) bool { return p.X < 0 }) {
		f.paper.Chain(side, "", points...)
	} else {
		f.paper.Running(side, "", f.place(origin), points...)
	}
}

func rounded(p geom.Vec2) geom.Vec2 { return geom.Vec2{X: toHundredths(p.X), Y: toHundredths(p.Y)} }

// extremesOf returns the points at which a path reaches farthest along an axis, either way.
func extremesOf(path geom.Path, axis geom.Vec2) (points []geom.Vec2) {
	const noise = 1e-6
	bounds := path.Bounds()
	add := func(p geom.Vec2) {
		if p.Sub(bounds.Min).Dot(axis) < noise || bounds.Max.Sub(p).Dot(axis) < noise {
			points = append(points, rounded(p))
		}
	}
	for e := range path.Edges() {
		add(e.From)
		if arc, isArc := e.Arc(); isArc {
			add(e.Nearest(arc.Centre.Add(axis.Scale(arc.Radius))))
			add(e.Nearest(arc.Centre.Sub(axis.Scale(arc.Radius))))
		}
	}
	return points
}
