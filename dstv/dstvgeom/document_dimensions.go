package dstvgeom

import (
	"math"
	"slices"
	"strconv"

	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
)

// addDimensions measures holes, bends and contours from the origin of the face.
// What would crowd the rows is left to the tables.
func (f *face) addDimensions() {
	const mostAlong, mostAcross = 28, 8
	across := mostAcross
	if !hasWalls(f.d.part.Header.ProfileCode) {
		across *= 2 // the face has the page to itself
	}
	fit := func(points []geom.Vec2) bool {
		return countOf(points, alongX) <= mostAlong && countOf(points, alongQ) <= across
	}
	var edges, work []geom.Vec2
	f.points = &sheet.Table{Title: "Contours on " + f.code(), Columns: []sheet.Column{
		{Title: "Point"}, {Title: "X", Figures: true}, {Title: "Q", Figures: true}, {Title: "Then"},
	}}
	for _, t := range slices.Concat(f.Outlines, f.Openings) {
		if !f.d.spend(len(t.Path.Vertices)) {
			return
		}
		corners, complete := cornersOf(t.Path)
		if complete && fit(slices.Concat(edges, corners)) {
			edges = append(edges, corners...)
			f.labelEdges(t.Path)
		} else {
			f.listPoints(t)
		}
	}
	for _, t := range f.Lines {
		f.listPoints(t)
	}
	for _, t := range f.Outlines {
		edges = append(edges, extremesOf(t.Path)...)
	}
	for _, b := range f.bends {
		if from, to := endsOf(b); math.Abs(from.X-to.X) < slack || math.Abs(from.Y-to.Y) < slack {
			work = append(work, from, to)
		}
	}
	for _, h := range f.Holes {
		work = append(work, geom.Vec2{X: h.X, Y: h.Q})
	}
	if hasWalls(f.d.part.Header.ProfileCode) { // height is dear, so one row holds all
		f.addRow(drawing.Below, alongX, edges, within(work, alongX, mostAlong))
	} else if !f.addRow(drawing.Below, alongX, within(work, alongX, mostAlong)) {
		f.addRow(drawing.Below, alongX, edges)
	} else {
		f.addRow(drawing.Above, alongX, edges)
	}
	if f.addRow(drawing.Left, alongQ, within(work, alongQ, across)) {
		f.addRow(drawing.Right, alongQ, edges)
	} else {
		f.addRow(drawing.Left, alongQ, edges)
	}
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

// addRow adds running dimensions, or a plain one for a single distance. It reports whether there was any point.
func (f *face) addRow(side drawing.Side, axis geom.Vec2, lists ...[]geom.Vec2) bool {
	points := slices.Concat(lists...)
	if len(points) == 0 {
		return false
	}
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
	points = append(points, origin)
	for i, p := range points {
		points[i] = f.place(p)
	}
	if countOf(points, axis) == 2 && axis == alongX {
		f.paper.Chain(side, "", points...)
	} else {
		f.paper.Running(side, "", f.place(origin), points...)
	}
	return true
}

func rounded(p geom.Vec2) geom.Vec2 { return geom.Vec2{X: toHundredths(p.X), Y: toHundredths(p.Y)} }

// extremesOf returns the points at which a path touches its bounds.
func extremesOf(path geom.Path) (points []geom.Vec2) {
	const noise = 1e-6
	bounds := path.Bounds()
	inner := bounds.Grow(-noise)
	for e := range path.Edges() {
		if !inner.Contains(e.From) {
			points = append(points, rounded(e.From))
		}
		arc, isArc := e.Arc()
		for turn := 0.0; isArc && turn < 360; turn += 90 {
			p := arc.Centre.Add(geom.Direction(turn).Scale(arc.Radius))
			if !inner.Contains(p) && e.Nearest(p).Distance(p) < noise && min(p.Distance(e.From), p.Distance(e.To)) > 1 {
				points = append(points, rounded(p))
			}
		}
	}
	return points
}

// A stroke is a straight edge, or arcs in a row that lie on one circle.
type stroke struct {
	first, last geom.Edge
	arc         geom.Arc // zero if straight
}

func (s stroke) isArc() bool { return s.arc.Radius > 0 }

func strokesOf(path geom.Path) (strokes []stroke) {
	const sameCircle = 0.5 // mm; a file's rounding moves the centre of a half circle far
	goesOn := func(a, b stroke) bool {
		return a.isArc() && math.Abs(a.arc.Radius-b.arc.Radius) < slack && a.arc.Centre.Distance(b.arc.Centre) < sameCircle
	}
	for e := range path.Edges() {
		s := stroke{first: e, last: e}
		if arc, isArc := e.Arc(); isArc {
			s.arc = arc
		}
		if n := len(strokes); n > 0 && goesOn(strokes[n-1], s) {
			strokes[n-1].last = e
		} else {
			strokes = append(strokes, s)
		}
	}
	if n := len(strokes); n > 1 && goesOn(strokes[n-1], strokes[0]) {
		strokes[0].first = strokes[n-1].first
		strokes = strokes[:n-1]
	}
	return strokes
}

// cornersOf returns what to mark a closed contour out from: its corners, those
// that a radius rounds or relieves, and the centre of a circle. With the radii
// they are complete, unless an arc runs into another.
func cornersOf(path geom.Path) (corners []geom.Vec2, complete bool) {
	strokes := strokesOf(path)
	n := len(strokes)
	if n == 1 && strokes[0].isArc() {
		return []geom.Vec2{rounded(path.Bounds().Centre())}, true
	}
	for i, s := range strokes {
		before, after := strokes[(i+n-1)%n], strokes[(i+1)%n]
		switch {
		case s.isArc() && after.isArc():
			return nil, false
		case s.isArc():
			corners = append(corners, cornersOfArc(before.last, s, after.first)...)
		case !after.isArc():
			corners = append(corners, rounded(s.last.To))
		}
	}
	return corners, true
}

// cornersOfArc returns the sharp corner that an arc between two lines stands for, or else its ends.
func cornersOfArc(before geom.Edge, s stroke, after geom.Edge) []geom.Vec2 {
	const smooth = 0.9998 // the cosine of about 1°
	in, out := before.Tangent(1), after.Tangent(0)
	if turn := in.Cross(out); math.Abs(turn) > 0.99 {
		corner := before.To.Add(in.Scale(after.From.Sub(before.To).Cross(out) / turn))
		isFillet := in.Dot(s.first.Tangent(0)) > smooth && out.Dot(s.last.Tangent(1)) > smooth
		if isFillet || corner.Distance(s.arc.Centre) < slack {
			return []geom.Vec2{rounded(corner)}
		}
	}
	return []geom.Vec2{rounded(before.To), rounded(after.From)}
}

// labelEdges gives the radii of a contour, and the angle of each sloping edge from the square cut.
func (f *face) labelEdges(path geom.Path) {
	const leastAngle, leastShare = 0.05, 0.15 // shorter edges are chamfers, which their corners tell
	strokes := strokesOf(path)
	if len(strokes) == 1 && strokes[0].isArc() {
		f.paper.Label(f.place(strokes[0].first.At(0.5)), "Ø"+f.d.length(2*strokes[0].arc.Radius))
		return
	}
	var arcs []stroke
	for _, s := range strokes {
		run := s.first.To.Sub(s.first.From)
		angle := geom.Degrees(math.Atan2(math.Abs(run.X), math.Abs(run.Y)))
		if s.isArc() {
			arcs = append(arcs, s)
		} else if angle > leastAngle && angle < 90-leastAngle && math.Abs(run.Y) > leastShare*f.extent.Size().Y {
			f.paper.Label(f.place(s.first.At(0.5)), sheet.Number(angle, 1)+"°")
		}
	}
	radii := groupBy(arcs, func(s stroke) string { return "R" + f.d.length(s.arc.Radius) })
	if len(radii) == 1 && len(arcs) > 2 {
		f.paper.Label(f.place(arcs[0].first.At(0.5)), strconv.Itoa(len(arcs))+" × "+radii[0].key)
		return
	}
	for _, radius := range radii {
		for _, s := range radius.members {
			f.paper.Label(f.place(s.first.At(0.5)), radius.key)
		}
	}
}

var contourNames = map[dstv.ContourKind]string{
	dstv.ContourOuter: "outline", dstv.ContourInner: "opening", dstv.ContourPowder: "powder line", dstv.ContourPunch: "punched line",
}

// listPoints puts a contour's vertices in the table, and numbers enough of them in the view to find the rest.
func (f *face) listPoints(t dstv.Trace) {
	const mostLabels, lastLabelled = 8, 200
	kind := dstv.ContourOuter
	if t.Contour != nil {
		kind = t.Contour.Kind
	}
	edges, first := slices.Collect(t.Path.Edges()), len(f.points.Rows)+1
	for i, v := range t.Path.Vertices {
		name, then := "P"+strconv.Itoa(first+i), ""
		if i < len(edges) {
			then = f.arcText(edges[i])
		}
		if i == len(t.Path.Vertices)-1 && t.Path.Closed {
			then = joined(" ", then, "to P"+strconv.Itoa(first))
		}
		if i%(len(t.Path.Vertices)/mostLabels+1) == 0 && first+i < lastLabelled && (i == 0 || kind == dstv.ContourOuter) {
			f.paper.Label(f.place(v.Point), name)
		}
		if i == 0 {
			then = joined(", ", contourNames[kind], then)
		}
		f.points.Rows = append(f.points.Rows, sheet.Row{Cells: []string{name, f.d.length(v.Point.X), f.d.length(v.Point.Y), then}, Total: i == 0})
	}
}

// arcText gives the radius of an edge, and the way that it turns as the view shows it.
func (f *face) arcText(e geom.Edge) string {
	arc, isArc := e.Arc()
	switch {
	case !isArc:
		return ""
	case e.Bulge > 0 != f.flipped:
		return "R" + f.d.length(arc.Radius) + " left"
	}
	return "R" + f.d.length(arc.Radius) + " right"
}
