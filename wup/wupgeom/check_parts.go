package wupgeom

import (
	"math"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/wup"
)

// room returns the space that ELM gives the parts, if it gives any.
func (c *checker) room() (box geom.Box3, stated bool) {
	size := &c.element.Header.Size
	reach := geom.Vec3{X: math.Abs(size.OffsetX), Y: math.Abs(size.OffsetY)}
	box = geom.Box3{Min: c.Box.Min.Sub(reach), Max: c.Box.Max.Add(reach)}
	box.Max.Z = max(box.Max.Z, size.Thickness) // exporters may leave the far layers out of it
	return box, size.Length > 0
}

// excess returns how far a part sticks out of a box.
func excess(part, box geom.Box3) float64 {
	below, above := box.Min.Sub(part.Min), part.Max.Sub(box.Max)
	return max(below.X, below.Y, below.Z, above.X, above.Y, above.Z)
}

func (c *checker) checkMembers() {
	room, stated := c.room()
	for i := range c.timbers {
		t := &c.timbers[i]
		c.pos = t.Source.Pos
		if out := excess(t.Bounds(), room); stated && out > c.rules.Overlap+slack {
			c.report(CodeMemberOutsideBox, fabkit.SeverityWarning, "%s sticks out of the element by %s mm", t.describe(), measured(out))
		}
		c.checkOverlap(t)
		switch t.Source.Kind {
		case wup.MemberTopPlate:
			c.checkPlate(t, 1, "%s is labelled a top plate, but lies at y %s, which is not the top of the frame")
		case wup.MemberBottomPlate:
			c.checkPlate(t, -1, "%s is labelled a bottom plate, but lies at y %s, which is not the bottom of the frame")
		}
	}
}

// collision returns how deep two parts lie in each other, or 0 if no deeper than
// the rules allow.
func (c *checker) collision(a, b *Slab, aArea, bArea shape) float64 {
	depth := overlap(a.Bottom, a.Top, b.Bottom, b.Top)
	if depth <= c.rules.Overlap+slack {
		return 0
	}
	depth = min(depth, -c.gap(aArea, bArea))
	if depth <= c.rules.Overlap+slack {
		return 0
	}
	return depth
}

// checkOverlap compares a member with those before it.
func (c *checker) checkOverlap(t *checkedMember) {
	for other := range c.members.near(t.Outline.Bounds()) {
		if other.number >= t.number {
			continue
		}
		if depth := c.collision(&t.Slab, &other.Slab, t.area, other.area); depth > 0 {
			severity, unless := fabkit.SeverityError, ""
			if t.shaped || other.shaped {
				severity, unless = fabkit.SeverityWarning, ", unless one is shaped to fit the other"
			}
			c.report(CodeMembersOverlap, severity, "%s overlaps %s by %s mm%s", t.describe(), other.describe(), measured(depth), unless)
			return
		}
	}
}

// checkPlate looks beyond a plate, in the direction of the edge where it belongs.
// A stepped wall has top plates at several heights, and a gable has studs on its
// top plate, so height alone proves nothing.
func (c *checker) checkPlate(plate *checkedMember, direction float64, message string) {
	const stack = 200 // mm that plates may take up on each other
	own := plate.Outline.Bounds()
	inWrongHalf := c.Box.Size().Y > 2*stack && (own.Centre().Y-c.Box.Centre().Y)*direction < 0
	beyond := geom.Box2{Min: geom.Vec2{X: own.Min.X + rounding, Y: own.Max.Y + stack}, Max: geom.Vec2{X: own.Max.X - rounding, Y: math.Inf(1)}}
	fromFarEdge := own.Min.Y - c.Box.Min.Y
	if direction < 0 {
		beyond.Min.Y, beyond.Max.Y = math.Inf(-1), own.Min.Y-stack
		fromFarEdge = c.Box.Max.Y - own.Max.Y
	}
	wrong := inWrongHalf && fromFarEdge <= rounding
	for other := range c.members.near(beyond) {
		if kind := other.Source.Kind; inWrongHalf || kind == wup.MemberTopPlate || kind == wup.MemberBottomPlate {
			wrong = true
			break
		}
	}
	if wrong {
		c.report(CodePlateMislabelled, fabkit.SeverityWarning, message, plate.describe(), length(own.Min.Y))
	}
}

// rigidPanel is a panel with what the checks need of it.
type rigidPanel struct {
	layerPanel
	area shape
}

func (c *checker) checkPanels() {
	var rigid []*rigidPanel
	sheets := boxIndex[int]{placer: c.placer}
	for _, layer := range c.Layers {
		for i := range layer.Panels {
			p := &layer.Panels[i]
			c.pos = p.Source.Pos
			c.checkPanelPlace(p)
			if p.isRigid() {
				sheets.add(p.Outline.Bounds(), len(rigid))
				rigid = append(rigid, &rigidPanel{layerPanel{p, layer}, c.areaOf(p.Outline)})
			}
		}
	}
	for i, s := range rigid {
		c.pos = s.Source.Pos
		c.checkPanelInFrame(s)
		for k := range sheets.near(s.Outline.Bounds()) {
			if k < i && c.reportOverlap(s, rigid[k]) {
				break
			}
		}
	}
}

func (c *checker) checkPanelPlace(p *Panel) {
	switch room, stated := c.room(); {
	case !stated:
	case !room.XY().Overlaps(p.Outline.Bounds()):
		c.report(CodePanelOutside, fabkit.SeverityError, "%s lies outside the element, at %s", p.describe(), place(p.Outline.Bounds().Min))
	case excess(p.Bounds(), room) > c.rules.Overhang+slack:
		c.report(CodePanelOutside, fabkit.SeverityWarning, "%s sticks out of the element by %s mm", p.describe(), measured(excess(p.Bounds(), room)))
	}
}

func (c *checker) checkPanelInFrame(s *rigidPanel) {
	for t := range c.members.near(s.Outline.Bounds()) {
		if depth := c.collision(&s.Slab, &t.Slab, s.area, t.area); depth > 0 {
			severity := fabkit.SeverityError
			if t.shaped || s.layer.Number == 0 { // the panel may be let in, or drawn over all bays at once
				severity = fabkit.SeverityWarning
			}
			c.report(CodePanelInFrame, severity, "%s lies in the frame: it overlaps %s by %s mm", s.describe(), t.describe(), measured(depth))
			return
		}
	}
}

func (c *checker) reportOverlap(s, other *rigidPanel) bool {
	if c.collision(&s.Slab, &other.Slab, s.area, other.area) == 0 {
		return false
	}
	if s.layer == other.layer {
		c.report(CodePanelsOverlap, fabkit.SeverityError, "%s overlaps %s by %s mm", s.describe(), other.describe(), measured(-c.gap(s.area, other.area)))
	} else {
		depth := overlap(s.Bottom, s.Top, other.Bottom, other.Top)
		c.report(CodePanelsOverlap, fabkit.SeverityWarning, "%s lies %s mm deep in %s", s.describe(), measured(depth), other.describe())
	}
	return true
}
