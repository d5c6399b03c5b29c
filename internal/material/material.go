// Package material says where the cut-outs of a flat wall lie: in its material,
// across an edge, or in what falls away. Checks and cutting patterns share it,
// so that they cannot disagree.
package material

import (
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/boxtree"
)

const (
	rounding = 0.02 // mm; how far two lengths can differ because a file gives two decimals

	// Sag is how closely the polygons of a Wall must follow its arcs, in mm.
	Sag = 0.02
)

// Wall is what outlines and openings leave.
type Wall struct {
	outlines, openings *boxtree.Area
	girth              float64
}

// NewWall takes anticlockwise polygons. girth is 0, or the Y at which an
// unrolled wall meets itself.
func NewWall(outlines, openings [][]geom.Vec2, girth float64) Wall {
	return Wall{boxtree.NewArea(outlines...), boxtree.NewArea(openings...), girth}
}

// Polygon returns a closed path as chords that are fine enough for a Wall.
// It asks allow before it divides each arc, and stops at the first refusal.
func Polygon(path geom.Path, allow func(chords int) bool) (points []geom.Vec2) {
	for e := range path.Edges() {
		points = append(points, e.From)
		arc, ok := e.Arc()
		if !ok {
			continue
		}
		chords := arc.Steps(Sag)
		if !allow(chords) {
			break
		}
		for i := 1; i < chords; i++ {
			points = append(points, arc.At(float64(i)/float64(chords)))
		}
	}
	return points
}

// TakeSteps returns the work done since it was last called.
func (w Wall) TakeSteps() int { return w.outlines.TakeSteps() + w.openings.TakeSteps() }

// Place is where a cut-out lies.
type Place int

// The places.
const (
	Inside Place = iota
	AtEdge
	Outside
)

// PlaceOfHole takes a closed, convex path.
func (w Wall) PlaceOfHole(path geom.Path) Place {
	switch {
	case w.meets(w.outlines, path, 2*Sag) || w.meets(w.openings, path, 2*Sag):
		return AtEdge
	case w.Holds(path.Bounds().Centre()):
		return Inside
	}
	return Outside
}

// PlaceOfOpening compares a polygon with the outlines only.
func (w Wall) PlaceOfOpening(points []geom.Vec2) Place {
	clearlyOutside := func(p geom.Vec2) bool { return !w.inOutline(p) && !w.meets(w.outlines, spotAt(p), 0) }
	switch {
	case w.crossedBy(points):
		return AtEdge
	case !slices.ContainsFunc(points, w.inOutline):
		return Outside
	case slices.ContainsFunc(points, clearlyOutside):
		return AtEdge
	}
	return Inside
}

// Holds reports whether a point lies in the material or on its edge.
func (w Wall) Holds(p geom.Vec2) bool {
	return w.inOutline(p) && !w.openings.Contains(p) || w.meets(w.outlines, spotAt(p), 0) || w.meets(w.openings, spotAt(p), 0)
}

func spotAt(p geom.Vec2) geom.Path { return geom.Circle(nil, p, rounding+Sag) }

func (w Wall) inOutline(p geom.Vec2) bool {
	if w.girth > 0 {
		p.Y -= w.girth * math.Floor(p.Y/w.girth)
		p.Y = max(rounding, min(p.Y, w.girth-rounding))
	}
	return w.outlines.Contains(p)
}

// isSeam reports whether a side of an outline is where an unrolled wall closes, and so no edge.
func (w Wall) isSeam(side geom.Edge) bool {
	return w.girth > 0 && side.From.Y == side.To.Y && math.Abs(math.Remainder(side.From.Y, w.girth)) < rounding
}

func (w Wall) crossedBy(points []geom.Vec2) (found bool) {
	for i := 0; i < len(points) && !found; i++ {
		side := geom.Edge{From: points[i], To: points[(i+1)%len(points)]}
		w.outlines.Overlapping(side.Bounds(), func(k int) bool {
			found = !w.isSeam(w.outlines.Sides[k]) && Cross(side, w.outlines.Sides[k])
			return !found
		})
	}
	return found
}

// meets reports whether a side of an area reaches more than depth into a closed, convex path.
func (w Wall) meets(area *boxtree.Area, path geom.Path, depth float64) (found bool) {
	centre := path.Bounds().Centre()
	deep := func(p geom.Vec2) bool { return path.Contains(p) && path.Distance(p) > depth }
	area.Overlapping(path.Bounds(), func(i int) bool {
		side := area.Sides[i]
		if area == w.outlines && w.isSeam(side) {
			return true
		}
		found = deep(side.Nearest(centre))
		for e := range path.Edges() {
			towards := e.At(0.5)
			if arc, ok := e.Arc(); ok {
				towards = arc.Centre
			}
			found = found || deep(side.Nearest(towards)) || !e.IsArc() && Cross(e, side)
		}
		area.Steps += len(path.Vertices)
		return !found
	})
	return found
}

// Cross reports whether two straight edges cross by more than rounding.
func Cross(a, b geom.Edge) bool { return straddles(a, b) && straddles(b, a) }

// straddles reports whether the ends of b lie clearly on the two sides of a's line.
func straddles(a, b geom.Edge) bool {
	const clear = 2 * (rounding + Sag)
	way := a.To.Sub(a.From).Unit()
	from, to := way.Cross(b.From.Sub(a.From)), way.Cross(b.To.Sub(a.From))
	return min(from, to) < -clear && max(from, to) > clear
}

// Enclosed reports for each closed path whether it lies wholly in a larger one.
// It stops early when spend, which is told of the work done, returns false.
func Enclosed(cutouts []geom.Path, spend func(steps int) bool) []bool {
	boxes, areas := make([]geom.Box2, len(cutouts)), make([]float64, len(cutouts))
	for i, path := range cutouts {
		boxes[i], areas[i] = path.Bounds(), math.Abs(path.Area())
	}
	tree := boxtree.NewFlat(len(boxes), func(i int) geom.Box2 { return boxes[i] })
	enclosed := make([]bool, len(cutouts))
	for i, inner := range cutouts {
		tree.Overlapping(boxes[i], func(k int) bool {
			const larger = 1.001
			room := boxes[k].Grow(rounding)
			if areas[k] > larger*areas[i] && room.Contains(boxes[i].Min) && room.Contains(boxes[i].Max) {
				if !spend(len(inner.Vertices) * len(cutouts[k].Vertices)) {
					return false
				}
				enclosed[i] = encloses(cutouts[k], inner)
			}
			return !enclosed[i]
		})
		if !spend(tree.TakeSteps()) {
			break
		}
	}
	return enclosed
}

func encloses(outer, inner geom.Path) bool {
	const samples = 16 // on each edge
	for e := range inner.Edges() {
		for i := range samples {
			if p := e.At(float64(i) / samples); !outer.Contains(p) && outer.Distance(p) > rounding {
				return false
			}
		}
	}
	return !slices.ContainsFunc(outer.Vertices, func(v geom.Vertex) bool { return inner.Contains(v.Point) && inner.Distance(v.Point) > rounding })
}
