package extrude

import (
	"context"
	"fmt"
	"math"
	"unicode/utf8"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/work"
	"github.com/fabkit/fabkit/xt"
)

// Options take the findings and set the limits: Items caps the faces, edges and
// vertices of a solid. nil means the defaults.
type Options = fabkit.Options

// Prism is a profile in the xy plane, raised from z = 0. Lengths are millimetres.
//
// A path may run either way, and a straight line closes an open one. It must not
// cross or touch itself. Holes may overlap each other and break through the outline.
type Prism struct {
	Name    string // of the body; may be empty
	Outline geom.Path
	Holes   []geom.Path
	Height  float64
}

// Distances in millimetres. Parasolid tells points apart from 1e-5 on.
const (
	exact     = 1e-7 // far below what Parasolid can see
	touching  = 2e-5 // curves that come this near meet
	merging   = 1e-4 // points that come this near are one vertex
	reach     = 5e5  // half of Parasolid's size box
	maxRadius = 1e7  // ten times the size box
)

// Solid returns a document with one solid body, in text form and schema 13006,
// which every Parasolid since version 13 reads.
//
// Points within 0.0001 mm of each other become one. An error is a
// *[fabkit.Error]. It is one if the material narrows to a single point, as where
// a hole just touches the outline, since a solid cannot have such an edge.
func Solid(p Prism, opts *Options) (*xt.Document, error) {
	c := &profileCutter{Reporter: codec.NewReporter(fabkit.XT, opts)}
	c.comparisons = work.NewBudget(context.Background(), c.Limits.Items, 10)
	if !(p.Height >= merging && p.Height <= reach) {
		c.failf("Height", "%v mm is not between %v and %v", p.Height, merging, reach)
	}
	if !utf8.ValidString(p.Name) {
		c.failf("Name", "it is not valid UTF-8")
	}
	c.addPath(p.Outline)
	for _, hole := range p.Holes {
		c.addPath(hole)
	}
	pieces := c.profile()
	if c.Err != nil {
		return nil, c.Err
	}
	doc, err := build(pieces, p.Height, p.Name)
	if err != nil {
		return nil, &fabkit.Error{Format: fabkit.XT, Err: err}
	}
	return doc, nil
}

// profileCutter cuts the holes out of the outline. Path 0 is the outline, and the
// holes follow. Every segment runs with the material on its left.
type profileCutter struct {
	codec.Reporter
	paths       []area
	segments    []segment
	comparisons *work.Budget
}

func (c *profileCutter) failf(path, format string, args ...any) {
	c.Failf(fabkit.Position{}, path, format, args...)
}

func pathName(path int) string {
	if path == 0 {
		return "Outline"
	}
	return fmt.Sprintf("Holes[%d]", path-1)
}

// withinLimit checks a number of segments. Each makes a face, three edges and two vertices.
func (c *profileCutter) withinLimit(segments int) bool {
	if segments > c.Limits.Items/6 {
		c.Fail(fabkit.Position{}, "", codec.LimitError("Items", c.Limits.Items))
	}
	return c.Err == nil
}

// step counts one comparison of two shapes. A heap of holes on one spot needs
// a number of them that is quadratic, and is refused.
func (c *profileCutter) step() bool {
	if !c.comparisons.Spend(1) && c.Err == nil {
		c.Fail(fabkit.Position{}, "Holes", fmt.Errorf("too many overlap: %w", c.comparisons.Err()))
	}
	return c.Err == nil
}

func (c *profileCutter) addPath(path geom.Path) {
	if !c.withinLimit(len(c.segments) + len(path.Vertices)) {
		return
	}
	number := len(c.paths)
	path = c.tidy(path, pathName(number))
	if c.Err != nil {
		return
	}
	if path.Area() > 0 != (number == 0) {
		path.Reverse()
	}
	first := len(c.segments)
	for edge := range path.Edges() {
		s := newSegment(edge, number)
		if s.radius >= maxRadius {
			c.failf(pathName(number), "the arc from %s has a radius of %.0f m, and Parasolid allows under %.0f", place(s.from), s.radius/1000, maxRadius/1000)
		}
		c.segments = append(c.segments, s)
	}
	c.paths = append(c.paths, newArea(c.segments[first:]))
}

// tidy returns a closed copy of a path without its repeated points.
func (c *profileCutter) tidy(path geom.Path, name string) geom.Path {
	tidy := geom.Path{Closed: true}
	for i, v := range path.Vertices {
		if !v.Point.IsFinite() || math.IsNaN(v.Bulge-v.Bulge) {
			c.failf(name, "vertex %d is not finite", i)
		}
		if !path.Closed && i == len(path.Vertices)-1 {
			v.Bulge = 0
		}
		if last := len(tidy.Vertices) - 1; last >= 0 && tidy.Vertices[last].Point.Distance(v.Point) <= merging {
			tidy.Vertices[last].Bulge = v.Bulge
		} else {
			tidy.Vertices = append(tidy.Vertices, v)
		}
	}
	for last := len(tidy.Vertices) - 1; last > 0 && tidy.Vertices[last].Point.Distance(tidy.Vertices[0].Point) <= merging; last-- {
		tidy.Vertices = tidy.Vertices[:last]
	}
	switch box := tidy.Bounds(); {
	case len(tidy.Vertices) < 2:
		c.failf(name, "it encloses no area")
	case !(max(-box.Min.X, -box.Min.Y, box.Max.X, box.Max.Y) <= reach):
		c.failf(name, "it reaches beyond Parasolid's size box, %v m from the origin", reach/1000)
	case math.Abs(tidy.Area()) <= touching*tidy.Length():
		c.failf(name, "it encloses no area, or crosses itself")
	}
	return tidy
}

func place(p geom.Vec2) string {
	return fmt.Sprintf("(%g, %g)", math.Round(p.X*1000)/1000+0, math.Round(p.Y*1000)/1000+0)
}
