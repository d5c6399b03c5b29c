package dstvgeom

import (
	"math"
	"slices"
	"strconv"

	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
)

// describeContours labels the simple contours and returns their corners. It lists the others.
func (f *face) describeContours() (corners []geom.Vec2) {
	f.points = &sheet.Table{Title: "Contours on " + f.code(), Columns: []sheet.Column{{Title: "Point"}, figures("X"), figures("Q"), {Title: "Then"}}}
	for _, t := range slices.Concat(f.Outlines, f.Openings) {
		if !f.d.spend(len(t.Path.Vertices)) {
			return nil
		}
		more, complete := cornersOf(t.Path)
		bevelsShown := f.labelBevelledEdges(t)
		if bevelsShown && complete && f.fitRows(slices.Concat(corners, more)) {
			corners = append(corners, more...)
			f.labelEdges(t.Path, kindOfContour(t) == dstv.ContourOuter)
		} else {
			f.listPoints(t)
		}
	}
	for _, t := range f.Lines {
		f.listPoints(t)
	}
	return corners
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

// labelEdges gives the radii of a contour, and the angle of an outline's sloping edges from the square cut.
func (f *face) labelEdges(path geom.Path, isOutline bool) {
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
		} else if isOutline && angle > leastAngle && angle < 90-leastAngle && math.Abs(run.Y) > leastShare*f.extent.Size().Y {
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

func kindOfContour(t dstv.Trace) dstv.ContourKind {
	if t.Contour == nil {
		return dstv.ContourOuter
	}
	return t.Contour.Kind
}

// listPoints puts a contour's vertices in the table, and numbers enough of them in the view to find the rest.
func (f *face) listPoints(t dstv.Trace) {
	const mostLabels, lastLabelled = 8, 200
	kind := kindOfContour(t)
	edges, first := slices.Collect(t.Path.Edges()), len(f.points.Rows)+1
	for i, v := range t.Path.Vertices {
		name, then := "P"+strconv.Itoa(first+i), ""
		if i < len(edges) {
			then = f.d.arcText(edges[i], f.flipped)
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
		if i < len(t.Bevels) && t.Bevels[i] != nil {
			then = joined("\n", then, f.bevelText(t.Bevels[i], t.Contour.Face))
		}
		f.points.Rows = append(f.points.Rows, sheet.Row{Cells: []string{name, f.d.length(v.Point.X), f.d.length(v.Point.Y), then}, Total: i == 0})
	}
}

// arcText gives the radius of an edge, and the way that it turns as the view shows it.
func (d *document) arcText(e geom.Edge, mirrored bool) string {
	arc, isArc := e.Arc()
	switch {
	case !isArc:
		return ""
	case e.Bulge > 0 != mirrored:
		return "R" + d.length(arc.Radius) + " left"
	}
	return "R" + d.length(arc.Radius) + " right"
}
