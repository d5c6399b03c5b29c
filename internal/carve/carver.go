// Package carve cuts shapes out of a prism, and returns the surface of what is
// left as one closed mesh.
//
// Space is divided by the planes of all shapes into convex cells, each wholly
// material or wholly air. The surface is wherever the two kinds meet, so it is
// closed and faces outward however the shapes touch or overlap. Its fragments
// are then merged into whole faces and triangulated. Where there are many plain
// holes, they are put into those faces directly, in linear time.
package carve

import (
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/boxtree"
	"github.com/fabkit/fabkit/internal/work"
)

// Carver collects the cuts in one piece of stock.
type Carver struct {
	box    geom.Box3  // around the stock, with air on every side
	walls  []Half     // of box
	shapes []airShape // the air around the stock, and then the cuts
	facets []*facet
	bores  []*bore
	budget budget
}

// airShape is a part of space that is air. Its facets cover its boundary, and may
// reach beyond it.
type airShape struct {
	contains  func(geom.Vec3) bool
	stockOnly bool // the facets cover the boundary only inside the stock
}

// facet is a flat, convex piece of the boundary of a shape.
type facet struct {
	polygon
	plane Half
	shape int32
}

// budget is what is left of the memory, in polygons, and the time, in steps, that a solid may take.
// Unlike a work.Budget it gets back the polygons that are done with, and its inner loops count without atomics.
type budget struct {
	polygons, steps int
	overdrawn       bool         // once set, it stays so
	caller          *work.Budget // may be nil
	checks          int          // calls of spent
}

func (b *budget) spent() bool {
	const interval = 256 // checks from one look at the caller's budget to the next
	b.checks++
	cancelled := b.checks%interval == 1 && !b.caller.Spend(0)
	b.overdrawn = b.overdrawn || b.polygons < 0 || b.steps < 0 || cancelled
	return b.overdrawn
}

// search charges the searches of a tree since the last call, and reports whether the work can go on.
func (b *budget) search(tree *boxtree.Tree) bool {
	b.steps -= tree.TakeSteps()
	return !b.spent()
}

// New returns a Carver for stock that runs along X. The section is in Y and Z,
// with cavities running against the material around them. The work is given up
// when it comes to more than maxPolygons, or takes far longer than that many need.
func New(section [][]geom.Vec2, fromX, toX float64, maxPolygons int) *Carver {
	const air, stepsPerPolygon = 1, 200
	extent := boundsOf(section)
	c := &Carver{budget: budget{polygons: maxPolygons, steps: min(maxPolygons, math.MaxInt/stepsPerPolygon) * stepsPerPolygon}}
	c.box = geom.Box3{Min: geom.Vec3{X: fromX, Y: extent.Min.X, Z: extent.Min.Y}, Max: geom.Vec3{X: toX, Y: extent.Max.X, Z: extent.Max.Y}}.Grow(air)
	c.walls = Box(geom.IdentityFrame(), c.box)

	along := geom.Frame{Axes: geom.Mat3{X: geom.Vec3{Y: 1}, Y: geom.Vec3{Z: 1}, Z: geom.Vec3{X: 1}}}
	ends := []Half{Half{along.Axes.Z, fromX}.Other(), {along.Axes.Z, toX}}
	inSection := c.addSides(along, section, nil)
	c.addCaps(ends, nil)
	c.addShape(func(p geom.Vec3) bool { return !inside(ends, p) || !inSection(p) })
	return c
}

// StopWith makes the Carver give up as soon as the caller's budget or context ends.
func (c *Carver) StopWith(caller *work.Budget) { c.budget.caller = caller }

// Full reports whether the cuts are already too many, so that more are in vain.
func (c *Carver) Full() bool { return c.budget.spent() }

// CutConvex removes what lies in all the half-spaces.
func (c *Carver) CutConvex(halves ...Half) {
	c.addCaps(halves, nil)
	c.addShape(func(p geom.Vec3) bool { return inside(halves, p) })
}

// CutInside removes, within a zone, the prism over a polygon in the X and Y of a
// frame whose axes are square and of length 1.
func (c *Carver) CutInside(f geom.Frame, points []geom.Vec2, zone ...Half) {
	if b, ok := c.boreOf(f, points, zone); ok {
		c.budget.polygons -= len(points)
		c.bores = append(c.bores, b)
		return
	}
	c.cutPrism(f, points, zone)
}

func (c *Carver) cutPrism(f geom.Frame, points []geom.Vec2, zone []Half) {
	polygons := [][]geom.Vec2{points}
	inPrism := c.addSides(f, polygons, zone)
	extent := boundsOf(polygons)
	c.addCaps(zone, Box(f, geom.Box3{Min: extent.Min.WithZ(math.Inf(-1)), Max: extent.Max.WithZ(math.Inf(1))}))
	c.addShape(func(p geom.Vec3) bool { return inside(zone, p) && inPrism(p) })
}

// CutOutside removes, within a zone, all but the prisms over polygons.
func (c *Carver) CutOutside(f geom.Frame, polygons [][]geom.Vec2, zone ...Half) {
	inPrism := c.addSides(f, polygons, zone)
	c.addCaps(zone, nil)
	c.addShape(func(p geom.Vec3) bool { return inside(zone, p) && !inPrism(p) })
}

// CutBeyond removes one side of a surface of triangles that has no edge inside
// the stock: the side from which a ray along X crosses it an odd number of
// times, or else the other.
func (c *Carver) CutBeyond(triangles [][3]geom.Vec3, odd bool) {
	boxes := make([]geom.Box3, len(triangles))
	for i, t := range triangles {
		boxes[i] = boxAround(t[:]...)
		if normal := t[1].Sub(t[0]).Cross(t[2].Sub(t[0])); normal.Length() > onPlane {
			c.addFacet(polygon(triangles[i][:]), Behind(t[0], normal))
		}
	}
	tree := boxtree.New(boxes)
	c.addShape(func(p geom.Vec3) bool {
		crossed := false
		ahead := func(b *geom.Box3) bool {
			return b.Max.X >= p.X && b.Min.Y <= p.Y && p.Y <= b.Max.Y && b.Min.Z <= p.Z && p.Z <= b.Max.Z
		}
		tree.Search(ahead, func(i int) bool {
			crossed = crossed != isAhead(triangles[i], p)
			return true
		})
		c.budget.steps -= tree.TakeSteps()
		return crossed == odd
	})
	c.shapes[len(c.shapes)-1].stockOnly = true
}

// isAhead reports whether a ray along X from p meets a triangle. A ray through
// an edge meets just one of the two triangles there.
func isAhead(t [3]geom.Vec3, p geom.Vec3) bool {
	covered := false
	for i, a := range t {
		b := t[(i+1)%3]
		if a.Y > b.Y {
			a, b = b, a
		}
		if a.Y <= p.Y && p.Y < b.Y && (p.Z-a.Z)*(b.Y-a.Y) < (p.Y-a.Y)*(b.Z-a.Z) {
			covered = !covered
		}
	}
	normal := t[1].Sub(t[0]).Cross(t[2].Sub(t[0]))
	return covered && normal.Dot(t[0].Sub(p))*normal.X > 0
}

func (c *Carver) addShape(contains func(geom.Vec3) bool) {
	c.budget.polygons--
	c.shapes = append(c.shapes, airShape{contains: contains})
}

// addFacet adds a facet to the shape that addShape will finish.
func (c *Carver) addFacet(p polygon, plane Half) {
	p = p.within(c.walls...)
	if len(p) >= 3 && plane.Normal != (geom.Vec3{}) && !c.Full() {
		c.budget.polygons--
		c.facets = append(c.facets, &facet{p, plane, int32(len(c.shapes))})
	}
}

// addSides adds the sides of a prism, and returns the test for being in it.
func (c *Carver) addSides(f geom.Frame, polygons [][]geom.Vec2, zone []Half) func(geom.Vec3) bool {
	area := boxtree.NewArea(polygons...)
	c.budget.steps -= 20 * len(area.Sides)
	middle, reach := c.box.Centre().Sub(f.Origin).Dot(f.Axes.Z), c.box.Size().Length()
	for _, side := range area.Sides {
		if side.From != side.To {
			low, high := middle-reach, middle+reach
			strip := polygon{f.Apply(side.From.WithZ(low)), f.Apply(side.To.WithZ(low)), f.Apply(side.To.WithZ(high)), f.Apply(side.From.WithZ(high))}
			c.addFacet(strip.within(zone...), Behind(f.Apply(side.From.WithZ(0)), f.Axes.Apply(side.To.Sub(side.From).Left().WithZ(0))))
		}
	}
	return func(p geom.Vec3) bool {
		p = p.Sub(f.Origin)
		in := area.Contains(geom.Vec2{X: p.Dot(f.Axes.X), Y: p.Dot(f.Axes.Y)})
		c.budget.steps -= area.TakeSteps()
		return in
	}
}

// addCaps adds the faces of a convex zone, as far as they lie within limits.
func (c *Carver) addCaps(zone, limits []Half) {
	c.budget.steps -= len(zone) * len(zone)
	for _, h := range zone {
		c.addFacet(h.square(c.box).within(limits...).within(zone...), h)
	}
}

func inside(halves []Half, p geom.Vec3) bool {
	return !slices.ContainsFunc(halves, func(h Half) bool { return h.Height(p) > 0 })
}

func boxAround(points ...geom.Vec3) geom.Box3 {
	box := geom.EmptyBox3()
	for _, p := range points {
		box = box.Extend(p)
	}
	return box
}

func boundsOf(polygons [][]geom.Vec2) geom.Box2 {
	bounds := geom.EmptyBox2()
	for _, points := range polygons {
		for _, p := range points {
			bounds = bounds.Extend(p)
		}
	}
	return bounds
}
