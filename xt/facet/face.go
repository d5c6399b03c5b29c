package facet

import (
	"errors"
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/xt/brep"
)

// A face is the state of one face from round to round.
type face struct {
	source brep.Face
	body   *body
	loops  [][]edgeUse

	behind, ahead brep.Region
	side          side

	stale         bool // its edges have changed since it was meshed
	counted       bool // in the progress that has been reported
	tiltRequests  int  // how often it has requested splits to set tilted triangles right
	held          int  // triangles that it has taken from the budget
	edgeDoublings int  // how often it has requested twice the points on all its edges
	splits        []split
	err           error

	mesh    mesh.Mesh // in mm, facing as the face does
	chord   float64   // that it was meshed to, m
	bulge   float64   // the estimated volume between the triangles and the surface, mm³
	patched bool      // its boundary crosses itself by more than the tolerance
}

// An edgeUse is an edge in a loop.
type edgeUse struct {
	edge     *edge
	reversed bool
}

func (f *face) uses(yield func(edgeUse) bool) {
	for _, loop := range f.loops {
		for _, u := range loop {
			if !yield(u) {
				return
			}
		}
	}
}

// maxEdgeDoublings bounds the doubling of all the edges of a face.
const maxEdgeDoublings = 4

var (
	errNoSurface = errors.New("it has no surface")
	errNoArea    = errors.New("it has no area")
)

// meshFace gives a face its triangles or, if maySplit, may leave it with splits
// that it needs first.
func (w *worker) meshFace(f *face, maySplit bool) error {
	w.face, w.chart.splits = f, nil
	w.triangles.Refund(f.held)
	f.mesh, f.held, f.bulge, f.patched, f.splits = mesh.Mesh{}, 0, 0, false, nil
	f.err = w.facet(f, maySplit)
	if isFatal(f.err) {
		return f.err
	}
	if f.err != nil {
		f.mesh = mesh.Mesh{}
	} else if maySplit {
		f.splits = w.chart.splits
	}
	return w.hold(len(f.mesh.Triangles))
}

// hold raises the triangles that the face at hand takes from the budget.
func (w *worker) hold(triangles int) error {
	if triangles > w.perFace {
		return errTooManyTriangles
	}
	more := max(triangles-w.face.held, 0)
	w.face.held += more
	return spend(w.triangles, more)
}

func (w *worker) facet(f *face, maySplit bool) error {
	surface := f.source.Surface()
	switch {
	case surface.IsNull():
		return errNoSurface
	case surface.Kind() == brep.SurfaceMesh:
		return f.copyMesh()
	}
	if err := w.traceFace(f, surface); err != nil {
		return err
	}
	c := &w.chart
	c.requestSplitsForSurface()
	if maySplit && len(c.splits) > 0 {
		return nil
	}
	err := errNoArea
	if !c.isSliver(maySplit && f.edgeDoublings < maxEdgeDoublings) {
		err = w.triangulate()
	} else {
		f.edgeDoublings++
	}
	// Coarse chords can make a thin face seem to be no face at all.
	if (err == errUnbounded || err == errInsideOut || err == errTangled) && maySplit && f.edgeDoublings < maxEdgeDoublings {
		f.edgeDoublings++
		c.requestFinerEdges()
		if len(c.splits) > 0 {
			return nil
		}
	}
	if err == errInsideOut { // the loops agree with the neighbours, so they are believed
		c.reverse()
		w.reversed = !w.reversed
		err = w.triangulate()
	}
	if err == errNoArea {
		w.corners, w.kept, w.intact, err = w.corners[:0], w.kept[:0], false, nil
	}
	if err == nil {
		w.emit(f)
	}
	return err
}

func (w *worker) traceFace(f *face, source brep.Surface) error {
	evaluator, err := source.Evaluator()
	if err != nil {
		return err
	}
	points := 0
	for use := range f.uses {
		if use.edge.err != nil {
			return use.edge.err
		}
		points += len(use.edge.points) - 1
	}
	// On a curved face, each costs as much as two triangles inside.
	if points > w.perFace || points > w.perFace/2 && source.Kind() != brep.SurfacePlane {
		return errTooManyTriangles
	}
	c := &w.chart
	c.surface.reset(evaluator, source.Kind())
	c.tolerance, c.slack = f.body.tolerance, resolution
	room := points + points/8 + 8 // and for seams
	c.nodes, c.segments, c.loops = slices.Grow(c.nodes[:0], room), slices.Grow(c.segments[:0], room), c.loops[:0]
	if c.kind == brep.SurfaceSphere {
		shape, _ := source.Shape() // it has an evaluator, and so a shape
		sphere, _ := shape.(brep.Sphere)
		c.evaluator = turnAway(evaluator, sphere, f)
	}
	c.findPoles()
	w.reversed = f.source.Reversed()
	for _, uses := range f.loops {
		w.loopPoints, err = appendLoopPoints(w.loopPoints[:0], uses, w.reversed)
		if err != nil {
			return err
		}
		if err := c.trace(w.loopPoints); err != nil {
			return err
		}
	}
	c.traced = len(c.nodes)
	return w.stop()
}

// isSliver reports a face so narrow that its chords enclose nothing, or cross over.
// Taken at its word, it would be all the rest of its surface. If maySplit, it
// requests finer edges first.
func (c *chart) isSliver(maySplit bool) bool {
	if len(c.loops) != 1 || c.loops[0].wraps() || c.loops[0].area > 0 {
		return false
	}
	var area geom.Vec3
	var perimeter float64
	origin := c.nodes[0].p
	for _, s := range c.segments {
		a, b := c.nodes[s.from.node].p, c.nodes[s.to.node].p
		area, perimeter = area.Add(a.Sub(origin).Cross(b.Sub(origin))), perimeter+a.Distance(b)
	}
	width := area.Length() / math.Max(perimeter, resolution)
	if maySplit && width < min(c.chord, perimeter/100) {
		c.requestFinerEdges()
		return true
	}
	return width < 2*c.slack
}

// requestFinerEdges requests twice the points on every curved edge.
func (c *chart) requestFinerEdges() {
	for _, s := range c.segments {
		if s.edge != nil && s.edge.kind != brep.CurveLine {
			c.requestSplit(s, 2)
		}
	}
}

// copyMesh takes the triangles of a face that is a mesh already.
func (f *face) copyMesh() error {
	shape, err := f.source.Surface().Shape()
	if err != nil {
		return err
	}
	source, _ := shape.(brep.Mesh)
	if len(source.Triangles) == 0 {
		return errors.New("its mesh has no triangles")
	}
	// The points of the edges come first, so that welding moves the mesh to them.
	m := &f.mesh
	for use := range f.uses {
		if use.edge.err == nil {
			m.Vertices = append(m.Vertices, use.edge.points...)
		}
	}
	first := uint32(len(m.Vertices))
	m.Vertices = append(m.Vertices, source.Positions...)
	for _, t := range source.Triangles {
		m.Triangles = append(m.Triangles, mesh.Triangle{first + uint32(t[0]), first + uint32(t[1]), first + uint32(t[2])})
	}
	m.Weld(resolution / 10)
	for i, p := range m.Vertices {
		m.Vertices[i] = p.Scale(mmPerMetre)
		if !inRange(p) {
			return errNotEvaluated
		}
	}
	if f.source.Reversed() {
		m.Reverse()
	}
	return nil
}
