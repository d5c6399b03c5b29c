package wupgeom

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
)

// addFrame adds the frame and the section. In a long element that goes below the whole frame.
func (d *documenter) addFrame() {
	if len(d.Members) == 0 {
		d.addSection()
		return
	}
	if len(d.strips) > 1 {
		c := d.newCanvas("Whole frame, seen from the "+d.sideAt(1), seenFrom(1), everywhere)
		c.Share.Y = 0.55
		for _, m := range d.Members {
			c.outline(timberLook, m.Outline)
		}
		d.drawSectionLine(c)
		d.drawOverall(c)
		d.w.AddViews(c.View)
		d.addSection()
	}
	d.addStrips("Frame, seen from the "+d.sideAt(1), 1, func(c *canvas) {
		d.drawFrame(c)
		if len(d.strips) == 1 {
			d.drawSectionLine(c)
			d.drawOverall(c)
		}
	})
	if len(d.strips) == 1 {
		d.addSection()
	}
}

func (d *documenter) drawFrame(c *canvas) {
	whole := d.frame
	shown := whole.Intersect(c.window)
	studs, rails := []geom.Vec2{whole.Min, {X: whole.Max.X, Y: whole.Min.Y}}, []geom.Vec2{shown.Min, {X: shown.Min.X, Y: shown.Max.Y}}
	var jambs []geom.Vec2
	for _, opening := range d.openings {
		if opening.Overlaps(c.window) {
			c.crossOut(opening)
			c.tag(opening, d.size(opening.Size().X, opening.Size().Y))
			jambs = append(jambs, opening.Min, opening.Max)
		}
	}
	var corners []geom.Vec2
	members := slices.Collect(d.members.near(c.window))
	slices.SortStableFunc(members, byArea) // the small have the fewest places for a tag
	for _, m := range members {
		box := m.Outline.Bounds()
		switch size := box.Size(); {
		case !isUprightBox(m.Outline) && size.Y < 4*size.X:
			corners = append(corners, cornersOf(m.Outline)...)
		case size.Y > size.X:
			studs = append(studs, box.Min)
			if !d.isTimberAt(geom.Vec2{X: box.Centre().X, Y: box.Min.Y - rounding}) {
				rails = append(rails, box.Intersect(c.window).Min)
			}
		default:
			rails = append(rails, box.Intersect(c.window).Min)
			if !d.isTimberAt(geom.Vec2{X: box.Min.X - rounding, Y: box.Centre().Y}) {
				studs = append(studs, box.Min)
			}
		}
		d.drawMember(c, m)
	}
	c.measure(drawing.Below, "studs", studs)
	c.measure(drawing.Left, "", rails)
	c.measure(drawing.Above, "openings", jambs)
	c.measure(drawing.Above, "corners", corners)
	c.measure(drawing.Right, "", slices.Concat(jambs, corners))
	c.Notes = "Figures go to the left and lower edges of timbers. Openings have their clear size."
}

// isTimberAt tells whether the end of a member butts against another, and so needs no figure.
func (d *documenter) isTimberAt(at geom.Vec2) bool {
	for m := range d.members.near(boxAt(at)) {
		if m.Outline.Contains(at) {
			return true
		}
	}
	return false
}

func (d *documenter) drawSectionLine(c *canvas) {
	head := geom.Vec2{X: d.sectionAt, Y: d.frame.Max.Y}
	c.line(guideLook, geom.Vec2{X: d.sectionAt, Y: d.frame.Min.Y}, head)
	c.Beside(head, geom.Vec2{Y: 1}, "A-A")
}

func byArea(a, b *Member) int { return cmp.Compare(a.Outline.Area(), b.Outline.Area()) }

func (d *documenter) drawMember(c *canvas, m *Member) {
	look := timberLook
	if !m.isTimber() {
		look = builtInLook
	} else if !d.fillsDepth(m) {
		look = shallowLook
	}
	c.outline(look, m.Outline)
	for _, t := range d.onMember[m] {
		t.draw(c, workLook)
	}
	if len(d.onMember[m]) > 0 {
		c.layer(zeroEndLook).AddCross(m.Frame.Apply(geom.Vec3{Y: m.Size.Y / 2, Z: m.Size.Z / 2}).XY())
	}
	c.Tag(d.tagPlace(m, c.window), geom.Vec2{X: 1}, d.ofMember[m].mark)
}

// tagPlace returns a place on a member's axis. It differs between members that
// touch, so that each number can stand on its own timber.
func (d *documenter) tagPlace(m *Member, window geom.Box2) geom.Vec2 {
	shares := [...]float64{0.5, 0.62, 0.38, 0.74, 0.26}
	box, before := m.Outline.Bounds(), 0
	const reach = 200
	for other := range d.members.near(box.Grow(reach)) {
		o := other.Outline.Bounds()
		parallel := math.Abs(other.Frame.Axes.X.Dot(m.Frame.Axes.X)) > 0.9
		if parallel && o.Centre().Distance(box.Centre()) < reach && o.Min.X+o.Min.Y+other.Bottom < box.Min.X+box.Min.Y+m.Bottom {
			before++
		}
	}
	ends := geom.Edge{From: m.Frame.Apply(geom.Vec3{Y: m.Size.Y / 2, Z: m.Size.Z / 2}).XY()}
	ends.To = ends.From.Add(m.Frame.Axes.X.XY().Scale(m.Size.X))
	from, to := ends.From, ends.To
	if run := to.X - from.X; math.Abs(run) > slack {
		within := func(x float64) geom.Vec2 {
			return ends.At((min(max(x, window.Min.X), window.Max.X) - ends.From.X) / run)
		}
		from, to = within(from.X), within(to.X)
	}
	return from.Lerp(to, shares[before%len(shares)])
}

func (d *documenter) fillsDepth(m *Member) bool {
	return math.Abs(m.Bottom-d.depth.from) <= slack && math.Abs(m.Top-d.depth.to) <= slack
}

// usualDepth returns the range of Z that most of the frame has.
func (d *documenter) usualDepth() (usual interval) {
	volumes := map[interval]float64{}
	for _, m := range d.Members {
		depth := interval{m.Bottom, m.Top}
		volumes[depth] += m.Size.X * m.Size.Y * m.Size.Z
		if volumes[depth] > volumes[usual] {
			usual = depth
		}
	}
	return usual
}

// drawOverall gives the size of the frame, and the diagonals between its outermost corners.
func (d *documenter) drawOverall(c *canvas) {
	whole := d.frame
	c.Chain(drawing.Below, "", whole.Min, geom.Vec2{X: whole.Max.X, Y: whole.Min.Y})
	if len(d.strips) > 1 {
		c.Chain(drawing.Left, "", whole.Min, geom.Vec2{X: whole.Min.X, Y: whole.Max.Y})
	}
	var lines []string
	for _, way := range [...]geom.Vec2{{X: 1, Y: 1}, {X: -1, Y: 1}} {
		from, to := d.outermost(way.Neg()), d.outermost(way)
		lines = append(lines, fmt.Sprintf("%s from %s to %s", d.w.Length(from.Distance(to)), d.point(from), d.point(to)))
		if way.X > 0 {
			c.line(guideLook, from, to)
			c.Tag(from.Lerp(to, 0.15), geom.Vec2{X: 1}, "diagonal "+d.w.Length(from.Distance(to)))
		}
	}
	c.Notes = strings.TrimSpace(c.Notes + "\nDiagonals when square: " + strings.Join(lines, "; "))
}

// outermost returns the corner of a member that lies farthest in a direction.
func (d *documenter) outermost(direction geom.Vec2) geom.Vec2 {
	best := d.Members[0].Outline.Vertices[0].Point
	for _, m := range d.Members {
		for _, v := range m.Outline.Vertices {
			if v.Point.Dot(direction) > best.Dot(direction) {
				best = v.Point
			}
		}
	}
	return best
}
