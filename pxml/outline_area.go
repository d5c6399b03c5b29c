package pxml

import (
	"math"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/cdt"
	"github.com/fabkit/fabkit/internal/codec"
)

// Path returns the shape as a closed path in its outline's coordinates. A shape
// of one vertex gives a circle, clockwise if its Bulge is negative.
func (s *Shape) Path() geom.Path {
	if len(s.Vertices) == 1 && s.Vertices[0].Bulge != 0 {
		v := &s.Vertices[0]
		circle := geom.Circle(nil, geom.Vec2{X: v.X, Y: v.Y}, math.Abs(v.Bulge)/2)
		if v.Bulge < 0 {
			circle.Reverse()
		}
		return circle
	}
	path := geom.Path{Closed: true, Vertices: make([]geom.Vertex, len(s.Vertices))}
	for i := range s.Vertices {
		v, next := &s.Vertices[i], &s.Vertices[(i+1)%len(s.Vertices)]
		path.Vertices[i].Point = geom.Vec2{X: v.X, Y: v.Y}
		if chord := math.Hypot(next.X-v.X, next.Y-v.Y); chord > 0 {
			path.Vertices[i].Bulge = 2 * v.Bulge / chord
		}
	}
	return path
}

// Measures are the size of an outline, or of all the concrete in a slab.
type Measures struct {
	GrossArea float64 // mm² inside the contours, which is what exporters give as SlabArea
	Area      float64 // mm² without the cut-outs
	Volume    float64 // mm³: the area times the height
}

// Measure works out the area and volume from the shapes, whichever way they run.
// What shapes have in common counts once, and so does only that part of a
// cut-out which lies in a contour. Sloping edges of version 1.3 count as upright.
//
// It fails if the shapes come to more points or crossings than a fifth of
// limits.Items, or if a coordinate is not finite.
func (o *Outline) Measure(limits fabkit.Limits) (Measures, error) {
	r := newPolygonSet(limits)
	r.add(o, geom.IdentityFrame())
	gross, net, err := r.areas()
	if err != nil {
		return Measures{}, &fabkit.Error{Format: fabkit.PXML, Position: o.Pos, Path: "Outline", Err: err}
	}
	return Measures{GrossArea: gross, Area: net, Volume: net * o.Height}, nil
}

// Measure returns the volume of all lots, and the area that they cover together
// seen from above, less every cut-out. It fails as [Outline.Measure] does.
func (s *Slab) Measure(limits fabkit.Limits) (Measures, error) {
	var sum Measures
	all := newPolygonSet(limits)
	for i := range s.Outlines {
		if o := &s.Outlines[i]; o.Type == OutlineLot {
			all.add(o, o.Frame())
			if all.err != nil {
				break
			}
			m, err := o.Measure(limits)
			if err != nil {
				return Measures{}, err
			}
			sum.Volume += m.Volume
		}
	}
	var err error
	sum.GrossArea, sum.Area, err = all.areas()
	if err != nil {
		return Measures{}, &fabkit.Error{Format: fabkit.PXML, Position: s.Pos, Path: "Slab", Err: err}
	}
	return sum, nil
}

// foldedArea returns the area that a shape runs round backwards or more than
// once. It is 0 for a shape that only touches itself, or is too large to tell.
func (s *Shape) foldedArea(limits fabkit.Limits) float64 {
	r := newPolygonSet(limits)
	r.add(&Outline{Shapes: []Shape{{Vertices: s.Vertices}}}, geom.IdentityFrame())
	if r.err != nil || len(r.points) < 4 {
		return 0
	}
	area, _ := r.area(0, 0, func(w cdt.Winding) bool { return w.Outlines != 0 && w.Outlines != 1 })
	return area
}

// areaTolerance returns the widest gap between a path's arcs and their chords, in mm, where
// shapes overlap. It gives no circle more than some 200 chords.
func areaTolerance(path geom.Path) float64 { return max(0.01, 2e-5*path.Length()) }

// polygonSet gathers outlines as polygons. Each adds its contours to one count of
// windings and its cut-outs to another.
type polygonSet struct {
	limit    int
	err      error
	points   []geom.Vec2
	segments []cdt.Segment

	// The plain sums of the contours' and the cut-outs' areas, with true arcs
	// and as polygons.
	exact, flat [2]float64
}

func newPolygonSet(limits fabkit.Limits) polygonSet {
	return polygonSet{limit: limits.WithDefaults().Items / itemsPerPoint}
}

// itemsPerPoint allows for the triangles around a point.
const itemsPerPoint = 5

func (r *polygonSet) add(o *Outline, f geom.Frame) {
	for i := range o.Shapes {
		path, first := o.Shapes[i].Path(), len(r.points)
		path.Transform(f)
		steps, tolerance := first, areaTolerance(path)
		for e := range path.Edges() {
			arc, _ := e.Arc()
			steps += arc.Steps(tolerance)
			if steps > r.limit {
				r.err = codec.LimitError("Items", r.limit*itemsPerPoint)
				return
			}
		}
		if path.Area() < 0 {
			path.Reverse()
		}
		r.points = path.AppendPoints(r.points, tolerance)
		kind, step := 0, cdt.Winding{Outlines: 1}
		if o.Shapes[i].Cutout {
			kind, step = 1, cdt.Winding{Holes: 1}
		}
		for k := first; k < len(r.points); k++ {
			next := first + (k+1-first)%(len(r.points)-first)
			r.segments = append(r.segments, cdt.Segment{From: int32(k), To: int32(next), Step: step})
			r.flat[kind] += r.points[k].Sub(r.points[first]).Cross(r.points[next].Sub(r.points[first])) / 2
		}
		r.exact[kind] += path.Area()
	}
}

func (r *polygonSet) areas() (gross, net float64, err error) {
	if r.err != nil || len(r.points) == 0 {
		return 0, 0, r.err
	}
	gross, err = r.area(r.exact[0], r.flat[0], func(w cdt.Winding) bool { return w.Outlines != 0 })
	if err != nil || r.flat[1] == 0 {
		return gross, gross, err
	}
	net, err = r.area(r.exact[0]-r.exact[1], r.flat[0]-r.flat[1], func(w cdt.Winding) bool { return w.Outlines != 0 && w.Holes == 0 })
	return gross, net, err
}

// area measures the places whose winding is inside. If the plain sum of the
// polygons proves right, it returns that of the true shapes.
func (r *polygonSet) area(exact, flat float64, inside func(cdt.Winding) bool) (float64, error) {
	var t cdt.Triangulation
	const snap = 1e-6 // mm
	if err := t.Build(r.points, r.segments, snap, r.limit, inside); err != nil {
		return 0, err
	}
	area := 0.0
	for c := range t.Triangles {
		area += t.Points[c[1]].Sub(t.Points[c[0]]).Cross(t.Points[c[2]].Sub(t.Points[c[0]])) / 2
	}
	if math.Abs(area-flat) <= 1e-9*area {
		return exact, nil
	}
	return area, nil
}
