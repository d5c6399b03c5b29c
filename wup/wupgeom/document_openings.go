package wupgeom

import (
	"slices"

	"github.com/fabkit/fabkit/geom"
)

// The clear sizes that a window, door or hatch is taken to have.
const (
	smallestOpening = 250
	largestOpening  = 8000
)

// findOpenings looks under each rail for a window or door, which a file does not name.
func (d *documenter) findOpenings() {
	known := map[geom.Box2]bool{}
	for _, m := range d.Members {
		box := m.Outline.Bounds()
		if size := box.Size(); size.X < smallestOpening || size.Y > size.X {
			continue
		}
		bay, closed := d.bayAround(geom.Vec2{X: box.Centre().X, Y: box.Min.Y - smallestOpening/2})
		if closed && !known[bay] && d.isOpening(bay) {
			d.openings = append(d.openings, bay)
		}
		known[bay] = true
	}
}

func (d *documenter) findCutOuts() {
	d.cutOuts.placer = d.placer
	for i := range d.Paths {
		if p := d.cutOutOf(&d.Paths[i]); p != nil {
			d.cutOuts.add(p.Course.Bounds(), p)
		}
	}
}

// cutOutOf returns the closed path around what a cut takes right out of a layer, or nil.
func (d *documenter) cutOutOf(p *Path) *Path {
	if p.Layer == nil || !p.cuts() || !isLevel(p.Frame) || p.Frame.Axes.X.X != 1 || p.Frame.Origin.XY() != (geom.Vec2{}) {
		return nil
	}
	if !p.Opening {
		p = d.doorwayOf(p)
	}
	if p == nil || !d.goesThrough(p) {
		return nil
	}
	return p
}

// goesThrough reports whether a level cut in a layer pierces the panels that it meets.
func (d *documenter) goesThrough(p *Path) bool {
	_, highest := p.floor()
	floor, met := p.Frame.Apply(geom.Vec3{Z: highest}).Z, false
	for panel := range d.panels.near(d.inPlan(p.Course, p.Frame).Bounds()) {
		if panel.layer != p.Layer {
			continue
		}
		if inward := -p.Frame.Axes.Z.Z; (panel.outer(inward)-floor)*inward > slack {
			return false
		}
		met = true
	}
	return met
}

// bayAround returns the clear rectangle between the members around a place. It
// may be open at the bottom, as a door is.
func (d *documenter) bayAround(at geom.Vec2) (bay geom.Box2, closed bool) {
	reach := boxAt(at).Grow(largestOpening)
	bay = reach
	for m := range d.members.near(geom.Box2{Min: geom.Vec2{X: reach.Min.X, Y: at.Y}, Max: geom.Vec2{X: reach.Max.X, Y: at.Y}}) {
		for _, cut := range crossingsOf(m.Outline, geom.Vec2{Y: 1}, at.Y) {
			bay.Min.X, bay.Max.X = cut.narrow(bay.Min.X, at.X, bay.Max.X)
		}
	}
	bay.Min.Y = d.frame.Min.Y
	for m := range d.members.near(geom.Box2{Min: geom.Vec2{X: at.X, Y: reach.Min.Y}, Max: geom.Vec2{X: at.X, Y: reach.Max.Y}}) {
		for _, cut := range crossingsOf(m.Outline, geom.Vec2{X: 1}, at.X) {
			bay.Min.Y, bay.Max.Y = cut.narrow(bay.Min.Y, at.Y, bay.Max.Y)
		}
	}
	return bay, bay.Min.X > reach.Min.X && bay.Max.X < reach.Max.X && min(bay.Size().X, bay.Size().Y) >= smallestOpening
}

// isOpening reports whether a bay is clear, and either interrupts a stud or is left bare by the panels.
func (d *documenter) isOpening(bay geom.Box2) bool {
	const headerDepth = 600
	inner := bay.Grow(-rounding)
	clear := shape{cornersOf(geom.Rectangle(nil, inner))}
	reach, interrupts := inner, false
	reach.Min.Y, reach.Max.Y = reach.Min.Y-headerDepth, reach.Max.Y+headerDepth
	for m := range d.members.near(reach) {
		box := m.Outline.Bounds()
		if box.Overlaps(inner) && d.gap(clear, d.areaOf(m.Outline)) < 0 {
			return false
		}
		const jack = 100 // mm from a jamb, within which a stud only carries the sill
		interrupts = interrupts || m.Frame.Axes.X.X == 0 && box.Min.X > bay.Min.X+jack && box.Max.X < bay.Max.X-jack
	}
	return interrupts || d.isBare(bay)
}

func (d *documenter) isBare(bay geom.Box2) bool {
	for p := range d.cutOuts.near(boxAt(bay.Centre())) {
		if size := p.Course.Bounds().Intersect(bay).Size(); 2*size.X*size.Y > bay.Size().X*bay.Size().Y {
			return true
		}
	}
	sides := 0 // a bay at the end of the sheathing has panels on one side only
	for _, x := range [...]float64{bay.Min.X - smallestOpening/2, bay.Max.X + smallestOpening/2} {
		if d.isSheathed(geom.Vec2{X: x, Y: bay.Centre().Y}) {
			sides++
		}
	}
	return sides == 2 && !d.isSheathed(bay.Centre())
}

func (d *documenter) isSheathed(at geom.Vec2) bool {
	const joint = 20
	for panel := range d.panels.near(boxAt(at).Grow(joint)) {
		if panel.isRigid() && d.inset(panel.Outline, at) > -joint {
			return true
		}
	}
	return false
}

// An interval is a range of X or of Y.
type interval struct{ from, to float64 }

// narrow returns what the interval leaves free of a range around a place.
func (i interval) narrow(low, at, high float64) (float64, float64) {
	if i.from <= at {
		low = max(low, min(i.to, at))
	}
	if i.to >= at {
		high = min(high, max(i.from, at))
	}
	return low, high
}

// crossingsOf returns where a closed path covers the line at a level along the X or the Y axis.
func crossingsOf(path geom.Path, axis geom.Vec2, level float64) (covered []interval) {
	var places []float64
	for e := range chordsOf(path).Edges() {
		if from, to := e.From.Dot(axis)-level, e.To.Dot(axis)-level; (from < 0) != (to < 0) {
			places = append(places, e.At(from/(from-to)).Dot(geom.Vec2{X: axis.Y, Y: axis.X}))
		}
	}
	slices.Sort(places)
	for i := 1; i < len(places); i += 2 {
		covered = append(covered, interval{places[i-1], places[i]})
	}
	return covered
}
