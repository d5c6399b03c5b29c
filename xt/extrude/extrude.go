package extrude

import (
	"fmt"
	"math"
	"unicode/utf8"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/codec"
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
	j := &job{Reporter: codec.NewReporter(fabkit.XT, opts)}
	if !(p.Height >= merging && p.Height <= reach) {
		j.failf("Height", "%v mm is not between %v and %v", p.Height, merging, reach)
	}
	if !utf8.ValidString(p.Name) {
		j.failf("Name", "it is not valid UTF-8")
	}
	j.addPath(p.Outline)
	for _, hole := range p.Holes {
		j.addPath(hole)
	}
	pieces := j.profile()
	if j.Err != nil {
		return nil, j.Err
	}
	doc, err := build(pieces, p.Height, p.Name)
	if err != nil {
		return nil, &fabkit.Error{Format: fabkit.XT, Err: err}
	}
	return doc, nil
}

// job works out the profile. Path 0 is the outline, and the holes follow. Every
// segment runs with the material on its left.
type job struct {
	codec.Reporter
	paths    []area
	segments []segment
	work     int64
}

func (j *job) failf(path, format string, args ...any) {
	j.Failf(fabkit.Position{}, path, format, args...)
}

func pathName(path int) string {
	if path == 0 {
		return "Outline"
	}
	return fmt.Sprintf("Holes[%d]", path-1)
}

// withinLimit checks a number of segments. Each makes a face, three edges and two vertices.
func (j *job) withinLimit(segments int) bool {
	if segments > j.Limits.Items/6 {
		j.Fail(fabkit.Position{}, "", codec.LimitError("Items", j.Limits.Items))
	}
	return j.Err == nil
}

// step counts one comparison of two shapes. A heap of holes on one spot needs
// a number of them that is quadratic, and is refused.
func (j *job) step() bool {
	j.work++
	if j.work > 10*int64(j.Limits.Items) && j.Err == nil {
		j.Fail(fabkit.Position{}, "Holes", fmt.Errorf("too many overlap: %w", codec.LimitError("Items", j.Limits.Items)))
	}
	return j.Err == nil
}

func (j *job) addPath(path geom.Path) {
	if !j.withinLimit(len(j.segments) + len(path.Vertices)) {
		return
	}
	number := len(j.paths)
	path = j.tidy(path, pathName(number))
	if j.Err != nil {
		return
	}
	if path.Area() > 0 != (number == 0) {
		path.Reverse()
	}
	first := len(j.segments)
	for edge := range path.Edges() {
		s := newSegment(edge, number)
		if s.radius >= maxRadius {
			j.failf(pathName(number), "the arc from %s has a radius of %.0f m, and Parasolid allows under %.0f", place(s.from), s.radius/1000, maxRadius/1000)
		}
		j.segments = append(j.segments, s)
	}
	j.paths = append(j.paths, newArea(j.segments[first:]))
}

// tidy returns a closed copy of a path without its repeated points.
func (j *job) tidy(path geom.Path, name string) geom.Path {
	tidy := geom.Path{Closed: true}
	for i, v := range path.Vertices {
		if !v.Point.IsFinite() || math.IsNaN(v.Bulge-v.Bulge) {
			j.failf(name, "vertex %d is not finite", i)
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
		j.failf(name, "it encloses no area")
	case !(max(-box.Min.X, -box.Min.Y, box.Max.X, box.Max.Y) <= reach):
		j.failf(name, "it reaches beyond Parasolid's size box, %v m from the origin", reach/1000)
	case math.Abs(tidy.Area()) <= touching*tidy.Length():
		j.failf(name, "it encloses no area, or crosses itself")
	}
	return tidy
}

func place(p geom.Vec2) string {
	return fmt.Sprintf("(%g, %g)", math.Round(p.X*1000)/1000+0, math.Round(p.Y*1000)/1000+0)
}
