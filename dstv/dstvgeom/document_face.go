package dstvgeom

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
)

// looks tell the layers of a drawing apart in black and white.
var looks = map[string]sheet.Look{
	layerOutline:  {Weight: drawing.Thick},
	layerEdges:    {Weight: drawing.Thin},
	layerHidden:   {Weight: drawing.Thin, Line: drawing.Dashed},
	layerBevels:   {Weight: drawing.Thin},
	layerThreads:  {Weight: drawing.Thick, Tint: true, Legend: "thread"},
	layerBlind:    {Tint: true, Legend: "blind hole"},
	layerSinkings: {Line: drawing.Dashed, Legend: "sinking"},
	layerMarks:    {Symbol: sheet.Saltire, Legend: "punch mark"},
	layerPowder:   {Line: drawing.Dashed, Legend: "powder line"},
	layerPunch:    {Line: drawing.Dotted, Legend: "punched line"},
	layerBends:    {Line: drawing.DashDot, Legend: "bend; up is towards the viewer"},
	layerMarkings: {Symbol: sheet.Triangle, Legend: "start of marking"},
}

// face is a view of the drawing on paper.
type face struct {
	*view
	d      *document
	paper  *sheet.View
	points *sheet.Table // of the contours that have too many for dimensions
}

// facesOf puts views on paper, in third-angle projection. A wall that shows nothing new gets only a note.
func (d *document) facesOf(views []*view) (faces []*face) {
	var notes []string
	length := d.conversion.length()
	for i, v := range views {
		if !d.spend(len(v.Holes)) {
			break
		}
		name := sideNames[v.Face] + " (" + string(v.Face) + ")"
		if i > 0 && v.isPlain(length) {
			notes = append(notes, name+" is plain")
			continue
		}
		if slices.ContainsFunc(faces, v.repeats) {
			notes = append(notes, name+" has the outline of "+string(opposite(v.Face))+" and no other work")
			continue
		}
		v.flipped = v.Face == dstv.FaceTop // as seen from above
		f := &face{view: v, d: d, paper: &sheet.View{Title: v.name()}}
		if len(v.bends) > 0 {
			f.paper.Title += ", before bending"
		}
		if !onFace(v.Surface) && d.inInches {
			f.paper.Title += ", in mm"
		}
		f.draw()
		f.labelFeatures()
		f.addDimensions()
		if v.flipped {
			faces = slices.Insert(faces, 0, f)
		} else {
			faces = append(faces, f)
		}
	}
	if notes != nil && faces != nil {
		faces[0].paper.Notes = "Not shown: " + strings.Join(notes, "; ")
	}
	return faces
}

var sideNames = map[dstv.Face]string{dstv.FaceFront: "front", dstv.FaceTop: "top", dstv.FaceBottom: "bottom", dstv.FaceBack: "back"}

// isBare reports whether a view shows nothing but one square-edged outline.
func (v *view) isBare() bool {
	return len(v.Openings)+len(v.Lines)+len(v.Holes)+len(v.Markings) == 0 && len(v.Outlines) == 1 && v.Outlines[0].Bevels == nil
}

// repeats reports whether a view shows only the outline of the wall opposite.
func (v *view) repeats(other *face) bool {
	return onFace(v.Surface) && other.Face == opposite(v.Face) && v.isBare() && len(other.Outlines) == 1 && other.Outlines[0].Bevels == nil &&
		footprintOf(v.Outlines[0].Path) == footprintOf(other.Outlines[0].Path)
}

// isPlain reports whether a view shows only a wall of the full length and width.
func (v *view) isPlain(length float64) bool {
	size := v.extent.Size()
	return onFace(v.Surface) && v.isBare() && isRectangle(v.Outlines[0].Path) && math.Abs(size.X-length) < slack && math.Abs(size.Y-v.Width) < slack
}

// isRectangle reports whether a path runs along its bounds.
func isRectangle(path geom.Path) bool {
	size := path.Bounds().Size()
	return math.Abs(math.Abs(path.Area())-size.X*size.Y) < slack && math.Abs(path.Length()-2*(size.X+size.Y)) < slack
}

// draw takes the lines of the drawing, and leaves its texts, which have no fixed size.
func (f *face) draw() {
	f.drawing = newDrawing(&f.d.part.Header)
	f.drawOutlines(layerOutline)
	f.drawFeatures()
	f.drawBevels()
	f.d.drawWallsBehind(f.view)
	if len(f.Outlines) == 0 { // a plane: its axes show where things are measured from
		f.layer(layerEdges).AddLine(f.at(0, f.extent.Max.Y), f.at(0, 0), f.at(f.extent.Max.X, 0))
	}
	for _, m := range f.Markings {
		f.layer(layerMarkings).AddCross(f.at(m.X, m.Q))
	}
	centres := f.paper.Layer(sheet.Look{Weight: drawing.Thin}) // they show a hole at any scale
	for _, centre := range f.holeCentres() {
		centres.AddCross(f.place(centre))
	}
	for _, from := range f.drawing.Layers {
		to := f.paper.Layer(looks[from.Name])
		to.Shapes = append(to.Shapes, from.Shapes...)
		to.Circles = append(to.Circles, from.Circles...)
		to.Crosses = append(to.Crosses, from.Crosses...)
	}
}

func (f *face) place(p geom.Vec2) geom.Vec2 { return f.at(p.X, p.Y) }

// code returns the face's name in the file.
func (f *face) code() string {
	if onFace(f.Surface) {
		return string(f.Face)
	}
	return fmt.Sprint("E", f.Plane)
}

func (f *face) labelFeatures() {
	for i, b := range f.bends {
		from, to := endsOf(b)
		f.paper.Tag(f.place(from.Lerp(to, 0.5)), to.Sub(from), fmt.Sprintf("B%d %s", i+1, f.d.bendText(b)))
	}
	for _, holes := range groupBy(f.Holes, f.holeText) {
		first := holes.members[0]
		f.paper.Label(f.at(first.X, first.Q), fmt.Sprintf("%d × %s", len(holes.members), holes.key))
	}
	for _, m := range f.Markings {
		if m.Text != "" {
			f.paper.Label(f.at(m.X, m.Q), "“"+m.Text+"”")
		}
	}
}

// labelBevelledEdges labels each bevel once, until the contour turns a corner. If the
// labels would bury the view, it adds none and reports false.
func (f *face) labelBevelledEdges(t dstv.Trace) bool {
	const mostLabels = 6
	if t.Bevels == nil {
		return true
	}
	var starts []int
	edges := slices.Collect(t.Path.Edges())
	for i, e := range edges {
		goesOn := i > 0 && slices.Equal(t.Bevels[i], t.Bevels[i-1]) && edges[i-1].Tangent(1).Dot(e.Tangent(0)) > 0.9
		if t.Bevels[i] != nil && !goesOn {
			starts = append(starts, i)
		}
	}
	if len(starts) > mostLabels {
		return false
	}
	for _, i := range starts {
		f.paper.Label(f.place(edges[i].At(0.5)), f.bevelText(t.Bevels[i], t.Contour.Face))
	}
	return true
}

// bevelText gives each bevel's angle from the square cut, its side and depth, and what they leave of the edge.
func (f *face) bevelText(bevels []dstv.Bevel, given dstv.Face) string {
	var lines []string
	near, far := "near", "far"
	switch {
	case f.Unrolled:
		near, far = "outer", "inner"
	case onFace(f.Surface):
		near, far = sideNames[given], sideNames[opposite(given)]
	}
	low, high := 0.0, f.Thickness
	for _, b := range bevels {
		side, depth := near, f.Thickness-b.Y
		if b.Angle > 0 {
			high = min(high, b.Y)
		} else {
			side, depth, low = far, b.Y, max(low, b.Y)
		}
		line := "bevel " + number(math.Abs(b.Angle)) + "°, " + side + " side"
		switch {
		case f.Thickness == 0:
			line += ", to " + f.d.length(b.Y) + " from the far side"
		case len(bevels) > 1 || depth < 0:
			line += ", " + f.d.length(depth) + " deep"
		}
		lines = append(lines, line)
	}
	switch root := high - low; {
	case f.Thickness == 0:
	case root > slack:
		lines = append(lines, "root face "+f.d.length(root))
	case len(lines) == 1:
		return "full " + lines[0]
	default:
		lines = append(lines, "no root face")
	}
	return strings.Join(lines, "\n")
}

func (d *document) bendText(b dstv.Bend) string {
	text := "up "
	if b.Angle < 0 {
		text = "down "
	}
	text += number(math.Abs(b.Angle)) + "°"
	if b.Radius != nil {
		text += " R" + d.w.Length(*b.Radius)
	}
	return text
}

// A group is the things that share a key.
type group[K comparable, T any] struct {
	key     K
	members []T
}

// groupBy keeps the order in which keys first appear.
func groupBy[K comparable, T any](things []T, keyOf func(T) K) (groups []group[K, T]) {
	index := map[K]int{}
	for _, thing := range things {
		key := keyOf(thing)
		if _, known := index[key]; !known {
			index[key] = len(groups)
			groups = append(groups, group[K, T]{key: key})
		}
		g := &groups[index[key]]
		g.members = append(g.members, thing)
	}
	return groups
}
