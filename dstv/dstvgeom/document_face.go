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

// facesOf puts views on paper, in third-angle projection. A wall that is only cut square is left out.
func (d *document) facesOf(views []*view) (faces []*face) {
	var plain []string
	length := d.job.length()
	for i, v := range views {
		if !d.spend(len(v.Holes)) {
			break
		}
		if i > 0 && v.isPlain(length) {
			plain = append(plain, sideNames[v.Face]+" ("+string(v.Face)+")")
			continue
		}
		v.flipped = v.Face == dstv.FaceTop // as seen from above
		f := &face{view: v, d: d, paper: &sheet.View{Title: v.name()}}
		f.draw()
		f.labelFeatures()
		f.addDimensions()
		if v.flipped {
			faces = slices.Insert(faces, 0, f)
		} else {
			faces = append(faces, f)
		}
	}
	if plain != nil && faces != nil {
		faces[0].paper.Notes = "No work on: " + strings.Join(plain, ", ")
	}
	return faces
}

var sideNames = map[dstv.Face]string{dstv.FaceFront: "front", dstv.FaceTop: "top", dstv.FaceBottom: "bottom", dstv.FaceBack: "back"}

// isPlain reports whether a view shows only a wall of the full length and width.
func (v *view) isPlain(length float64) bool {
	if len(v.Openings)+len(v.Lines)+len(v.Holes)+len(v.Markings) > 0 || len(v.Outlines) != 1 || v.Outlines[0].Bevels != nil {
		return false
	}
	size := v.extent.Size()
	return isRectangle(v.Outlines[0].Path) && math.Abs(size.X-length) < slack && math.Abs(size.Y-v.Width) < slack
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
	for _, m := range f.Markings {
		f.layer(layerMarkings).AddCross(f.at(m.X, m.Q))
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
	for _, t := range slices.Concat(f.Outlines, f.Openings) {
		f.labelBevelledEdges(t)
	}
	for i, b := range f.bends {
		from, to := endsOf(b)
		f.paper.Tag(f.place(from.Lerp(to, 0.5)), to.Sub(from), fmt.Sprintf("B%d %s", i+1, f.d.bendText(b)))
	}
	for _, holes := range groupBy(f.Holes, f.holeText) {
		first := holes.members[0]
		f.paper.Label(f.at(first.X, first.Q), fmt.Sprintf("%d × %s", len(holes.members), holes.key))
	}
	for _, m := range f.Markings {
		f.paper.Label(f.at(m.X, m.Q), "“"+m.Text+"”")
	}
}

// labelBevelledEdges labels each bevel once, until the contour turns a corner.
func (f *face) labelBevelledEdges(t dstv.Trace) {
	if t.Bevels == nil {
		return
	}
	var before geom.Edge
	for i, e := range slices.Collect(t.Path.Edges()) {
		goesOn := i > 0 && slices.Equal(t.Bevels[i], t.Bevels[i-1]) && before.Tangent(1).Dot(e.Tangent(0)) > 0.9
		if t.Bevels[i] != nil && !goesOn {
			f.paper.Label(f.place(e.At(0.5)), f.bevelText(t.Bevels[i], t.Contour.Face))
		}
		before = e
	}
}

// bevelText gives each bevel's angle from the square cut, its side and depth, and what they leave of the edge.
func (f *face) bevelText(bevels []dstv.Bevel, given dstv.Face) string {
	var lines []string
	low, high := 0.0, f.Thickness
	for _, b := range bevels {
		side, depth := "near side", f.Thickness-b.Y
		if b.Angle > 0 {
			high = min(high, b.Y)
			if onFace(f.Surface) {
				side = sideNames[given]
			}
		} else {
			side, depth, low = "far side", b.Y, max(low, b.Y)
			if onFace(f.Surface) {
				side = sideNames[opposite(given)]
			}
		}
		line := "bevel " + number(math.Abs(b.Angle)) + "° at " + side
		switch {
		case f.Thickness == 0:
			line += ", to " + f.d.length(b.Y) + " from the far side"
		case len(bevels) > 1 || depth > f.Thickness+slack || depth < 0:
			line += ", " + f.d.length(depth) + " deep"
		}
		lines = append(lines, line)
	}
	if f.Thickness > 0 {
		lines = append(lines, "root face "+f.d.length(max(high-low, 0)))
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
