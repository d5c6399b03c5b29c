package dstv

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/planar"
)

// Cope is a rectangular piece taken out of one end of a part, right across it.
type Cope struct {
	AtEnd bool // at X = Header.Length; else at X = 0

	// From is the face that Depth counts from. On an I section, FaceTop and
	// FaceBottom cope the web and shorten that flange; FaceFront and FaceBack
	// notch one side of both flanges.
	From Face

	Length float64 // along X
	Depth  float64
	Radius float64 // of the inner corner; 0 leaves it sharp
}

// AddCope cuts a cope into the outlines of all walls that it meets. A wall that
// has no outline first gets the one that the header gives it, with its mitres.
//
// It fails, and leaves the part as it was, for a round or special profile, for a
// part with Cuts, and for a cope that ends within a wall's thickness, cuts into an
// arc or takes nothing away. Holes stay; [Part.Validate] finds those in the cope.
func (p *Part) AddCope(c Cope) error {
	outlines, err := p.copedOutlines(c)
	if err != nil {
		return fmt.Errorf("dstv: cope: %w", err)
	}
	for _, o := range outlines {
		if o.given != nil {
			o.given.Points = o.points
		}
	}
	for _, o := range outlines { // adding moves the contours
		if o.given == nil {
			p.Contours = append(p.Contours, Contour{Kind: ContourOuter, View: View{Face: o.face}, Points: o.points})
		}
	}
	return nil
}

// copedOutline is the new outline of a face.
type copedOutline struct {
	face   Face
	given  *Contour // that it replaces, if any
	points []Point
}

func (p *Part) checkCope(c Cope) error {
	switch stock := p.Header.stock(); {
	case stock.round() || len(p.Sections) > 0 || !stock.possible():
		return errors.New("the header gives no section of flat walls")
	case len(p.Cuts) > 0:
		return errors.New("a part with plane cuts cannot have outlines too")
	case !slices.Contains(surfaceOrder[:], c.From):
		return fmt.Errorf("%q is no face to cut from", c.From)
	case !(c.Length > 0 && c.Length < p.Header.Length && c.Depth > 0):
		return fmt.Errorf("%g by %g mm does not fit a part %g long", c.Length, c.Depth, p.Header.Length)
	case !(c.Radius >= 0 && c.Radius < min(c.Length, c.Depth)):
		return fmt.Errorf("the radius %g does not fit %g by %g mm", c.Radius, c.Length, c.Depth)
	}
	return nil
}

func (p *Part) copedOutlines(c Cope) (outlines []copedOutline, err error) {
	if err := p.checkCope(c); err != nil {
		return nil, err
	}
	b := newSurfaceBuilder(p)
	plainArcs, changed := voteOf(p.writtenTraces()).plain(), false
	for _, s := range p.Surfaces() {
		if s.Face == FacePlane || !s.outlined() && (!b.stock.hasWall(s.Face) || hasGiven(s.Outlines)) {
			continue
		}
		corner, met, err := b.cornerOn(&s, c)
		if err != nil {
			return nil, err
		}
		corner.flipsArcs = s.Face.mirrored() && !plainArcs
		for _, t := range s.Outlines {
			o := copedOutline{face: s.Face, given: t.Contour}
			if t.Contour != nil {
				o.points = t.Contour.Points
			} else {
				o.points = b.rowsOf(&s, t.Path, corner.flipsArcs)
			}
			if met && slices.ContainsFunc(o.points, corner.takes) {
				changed = true
				o.points, err = corner.cut(o.points, t.Path)
				if err != nil {
					return nil, fmt.Errorf("on face %s, %w", s.Face, err)
				}
			}
			outlines = append(outlines, o)
		}
	}
	if !changed {
		return nil, errors.New("it takes nothing away")
	}
	return outlines, nil
}

// cornerOn returns what a cope takes out of a wall, and whether it meets the wall at all.
func (b *surfaceBuilder) cornerOn(s *Surface, c Cope) (corner copeCorner, met bool, err error) {
	corner = copeCorner{at: geom.Vec2{X: c.Length, Y: c.Depth}, away: geom.Vec2{X: -1, Y: -1}, radius: c.Radius}
	if c.AtEnd {
		corner.at.X, corner.away.X = b.part.Header.Length-c.Length, 1
	}
	alongY := func(f Face) bool { return f == FaceTop || f == FaceBottom }
	size := b.stock.width
	if alongY(c.From) {
		size = b.stock.height
	}
	if c.Depth >= size {
		return corner, false, fmt.Errorf("it is %g mm deep, and the section %g", c.Depth, size)
	}
	near, far := b.wall(s.Face)
	if c.From == FaceTop || c.From == FaceFront {
		corner.at.Y, corner.away.Y, near, far = size-c.Depth, 1, size-far, size-near
	}
	switch {
	case alongY(s.Face) != alongY(c.From):
		return corner, true, nil
	case c.Depth <= near:
		return corner, false, nil
	case c.Depth < far:
		return corner, false, fmt.Errorf("its depth of %g mm ends within the wall of face %s", c.Depth, s.Face)
	}
	corner.at.Y -= corner.away.Y * 2 * (b.stock.height + b.stock.width) // the wall loses its whole width
	return corner, true, nil
}

// rowsOf returns an outline from the header as rows. A mitre across the wall becomes a bevel.
func (b *surfaceBuilder) rowsOf(s *Surface, path geom.Path, clockwise bool) (rows []Point) {
	outward := -1.0
	if clockwise {
		path.Vertices, outward = slices.Clone(path.Vertices), 1
		path.Reverse()
	}
	for e := range path.Edges() {
		row := Point{X: e.From.X, Q: e.From.Y}
		for _, end := range b.cuts {
			n := geom.Vec3(end.Normal)
			flat, lean := geom.Vec2{X: n.X, Y: n.Dot(s.Frame.Axes.Y)}, n.Dot(s.Frame.Axes.Z)
			if lean == 0 || e.Tangent(0).Left().Scale(outward).Distance(flat.Unit()) > 1e-6 {
				continue
			}
			bevel := Bevel{Angle: geom.Degrees(math.Atan2(lean, flat.Length()))}
			if lean < 0 {
				bevel.Y = s.Thickness
			}
			row.Bevels = []Bevel{bevel}
		}
		rows = append(rows, row)
	}
	return append(rows, Point{X: rows[0].X, Q: rows[0].Q})
}

// copeCorner is the quarter of a face's plane that a cope takes.
type copeCorner struct {
	at, away  geom.Vec2 // its corner, and the signs of the way into it
	radius    float64
	flipsArcs bool // radii are signed as seen from outside
}

// depthOf returns how far a point lies in the quarter, along X and Q.
func (c copeCorner) depthOf(p geom.Vec2) geom.Vec2 {
	return geom.Vec2{X: (p.X - c.at.X) * c.away.X, Y: (p.Y - c.at.Y) * c.away.Y}
}

func (c copeCorner) holds(p geom.Vec2) bool { return c.depthOf(p).X >= 0 && c.depthOf(p).Y >= 0 }

func (c copeCorner) takes(p Point) bool {
	return p.Notch == NotchNone && c.depthOf(p.at()).X > 0 && c.depthOf(p.at()).Y > 0
}

// border returns where the way from a point outside the quarter to one in it enters.
func (c copeCorner) border(outside, inside geom.Vec2) geom.Vec2 {
	from, to := c.depthOf(outside), c.depthOf(inside)
	share := func(from, to float64) float64 { return min(from, 0) / min(from-to, -1e-12) }
	if x, q := share(from.X, to.X), share(from.Y, to.Y); x < q {
		return geom.Vec2{X: outside.Lerp(inside, q).X, Y: c.at.Y}
	}
	return geom.Vec2{X: c.at.X, Y: outside.Lerp(inside, share(from.X, to.X)).Y}
}

// cut returns the rows of an outline without the quarter. path is their geometry.
func (c copeCorner) cut(rows []Point, path geom.Path) ([]Point, error) {
	entries := 0
	for e := range path.Edges() {
		corners := planar.Corners(e.Bounds())
		if e.IsArc() && slices.ContainsFunc(corners, c.holds) && slices.ContainsFunc(corners, func(p geom.Vec2) bool { return !c.holds(p) }) {
			return nil, errors.New("it cuts into an arc")
		}
		if !c.holds(e.From) && c.holds(e.To) {
			entries++
		}
	}
	if entries != 1 || rows[0].at() != rows[len(rows)-1].at() {
		return nil, errors.New("it does not take one corner off a closed outline")
	}
	gone := func(p Point) bool { return p.Notch == NotchNone && c.holds(p.at()) }
	stays := func(p Point) bool { return p.Notch == NotchNone && !c.holds(p.at()) }
	start := slices.IndexFunc(rows, stays)
	ring := slices.Concat(rows[start:len(rows)-1], rows[:start+1])
	first := slices.IndexFunc(ring, gone)
	after := first + slices.IndexFunc(ring[first:], stays)
	vertexBefore := func(i int) Point {
		for ring[i-1].Notch != NotchNone {
			i--
		}
		return ring[i-1]
	}
	before, last := vertexBefore(first), vertexBefore(after)
	in, out := c.border(before.at(), ring[first].at()), c.border(ring[after].at(), last.at())
	edge, err := c.edge(in, out)
	edge[len(edge)-1].Bevels = last.Bevels
	for i := range edge {
		edge[i].Reference = before.Reference
	}
	return slices.Concat(ring[:first], edge, ring[after:]), err
}

// edge returns the rows along the border of the quarter.
func (c copeCorner) edge(in, out geom.Vec2) ([]Point, error) {
	row := func(p geom.Vec2) Point { return Point{X: p.X, Q: p.Y} }
	switch {
	case in.X == out.X || in.Y == out.Y:
		return []Point{row(in), row(out)}, nil
	case c.radius == 0:
		return []Point{row(in), row(c.at), row(out)}, nil
	case c.radius >= min(in.Distance(c.at), out.Distance(c.at)):
		return []Point{row(out)}, fmt.Errorf("there is no room for the radius %g", c.radius)
	}
	back, on := in.Sub(c.at).Unit(), out.Sub(c.at).Unit()
	arc, corner := row(c.at.Add(back.Scale(c.radius))), row(c.at)
	arc.Radius = c.radius * on.Cross(back)
	if c.flipsArcs {
		arc.Radius = -arc.Radius
	}
	corner.Notch, corner.Radius = NotchTangent, arc.Radius
	return []Point{row(in), arc, corner, row(c.at.Add(on.Scale(c.radius))), row(out)}, nil
}
