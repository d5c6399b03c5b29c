package wupgeom

import (
	"cmp"
	"math"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/wup"
)

// nailCount counts the nails of a row that share a fault.
type nailCount struct {
	count int
	first geom.Vec2
}

func (t *nailCount) add(at geom.Vec2) {
	if t.count == 0 {
		t.first = at
	}
	t.count++
}

// rowFaults are the faults of one row.
type rowFaults struct {
	inZone, doubled                                            nailCount
	offFraming, inInsulation, inSheathing, inBuiltIn, nearEdge nailCount
	noPanel, inOpening, onJoint, nearPanelEdge                 nailCount

	zone      *Zone
	builtIn   *Member
	twin      *nailRow
	leastEdge float64
}

func (c *checker) checkNails() {
	rows := boxIndex[int]{placer: c.placer}
	for i := range c.rows {
		rows.add(c.rows[i].bounds().Grow(c.rules.NailGap), i)
	}
	openings := c.indexOpenings()
	for i := range c.rows {
		row := &c.rows[i]
		c.pos = row.pos()
		if row.Layer == nil {
			continue
		}
		var earlier []*nailRow
		for k := range rows.near(row.bounds()) {
			if k < i && c.rows[k].Layer == row.Layer {
				earlier = append(earlier, &c.rows[k])
			}
		}
		f := rowFaults{leastEdge: math.Inf(1)}
		for nail := range row.all {
			if !c.spend(1) {
				return
			}
			at := nail.At.XY()
			c.checkZonesOfNail(&f, at, row.Layer)
			c.checkTwins(&f, at, earlier)
			if c.checkFooting(&f, at, row.Layer) && len(row.Layer.Panels) > 0 {
				c.checkPanelOfNail(&f, at, row.Layer, openings)
			}
		}
		c.reportRow(&f, row)
	}
}

func (c *checker) reportRow(f *rowFaults, row *nailRow) {
	report := func(t nailCount, code fabkit.Code, severity fabkit.Severity, fault string, details ...any) {
		if t.count > 0 {
			args := append([]any{t.count, row.count()}, details...)
			c.report(code, severity, "%d of %d nails "+fault+", the first at %s", append(args, place(t.first))...)
		}
	}
	if f.zone != nil {
		report(f.inZone, CodeNailInZone, fabkit.SeverityError, "in %s", f.zone.describe())
	}
	if f.builtIn != nil {
		report(f.inBuiltIn, CodeNailInBuiltIn, fabkit.SeverityWarning, "go into the built-in part %s", f.builtIn.describe())
	}
	if f.twin != nil {
		report(f.doubled, CodeNailDoubled, fabkit.SeverityWarning, "double those of another row%s", ofLine(f.twin.pos()))
	} else if gap, crowded := row.leastGap(c.rules.NailGap); crowded {
		c.report(CodeNailDoubled, fabkit.SeverityWarning, "the nails of the row are %s mm apart", measured(gap))
	}
	report(f.offFraming, CodeNailOffFraming, fabkit.SeverityError, "with no timber behind")
	report(f.inInsulation, CodeNailOffFraming, fabkit.SeverityError, "go into insulation, with no timber behind")
	report(f.inSheathing, CodeNailOffFraming, fabkit.SeverityWarning, "held only by the layer beneath")
	report(f.nearEdge, CodeNailNearEdge, fabkit.SeverityWarning,
		"under %s mm from the edge of the timber, down to %s mm", length(c.rules.NailEdge), measured(f.leastEdge))
	severity := fabkit.SeverityWarning // a row may run on past a gap
	if f.noPanel.count == row.count() {
		severity = fabkit.SeverityError
	}
	report(f.noPanel, CodeNailNoPanel, severity, "with no panel to fasten")
	report(f.inOpening, CodeNailNoPanel, fabkit.SeverityWarning, "where the panel is cut out")
	report(f.onJoint, CodeNailOnJoint, fabkit.SeverityWarning, "on the joint of two panels")
	report(f.nearPanelEdge, CodeNailOnJoint, fabkit.SeverityWarning, "under %s mm from the edge of their panel", length(c.rules.NailPanelEdge))
}

// leastGap returns the gap between neighbours in a row or its pattern, if under a limit.
func (r *nailRow) leastGap(limit float64) (gap float64, under bool) {
	gap = math.Inf(1)
	if r.points > 1 {
		gap = r.pitch.Length()
	}
	for i := 1; i < len(r.pattern); i++ {
		gap = min(gap, r.at(0, &r.pattern[i]).Distance(r.at(0, &r.pattern[i-1])))
	}
	return gap, gap < limit-slack
}

func (c *checker) checkZonesOfNail(f *rowFaults, at geom.Vec2, layer *Layer) {
	for zone := range c.zones.near(boxAt(at)) {
		if (zone.All || zone.Blocks == wup.BlockingFastening) && zone.concerns(layer) && c.inset(zone.Outline, at) > slack {
			f.inZone.add(at)
			f.zone = cmp.Or(f.zone, zone.Zone)
			return
		}
	}
}

func (c *checker) checkTwins(f *rowFaults, at geom.Vec2, earlier []*nailRow) {
	for _, other := range earlier {
		if c.spend(len(other.pattern)) && other.distance(at) < c.rules.NailGap-slack {
			f.doubled.add(at)
			f.twin = cmp.Or(f.twin, other)
			return
		}
	}
}

// footing is what lies behind a nail.
type footing struct {
	edge              float64 // how far it is within the best timber; negative if there is none
	builtIn           *Member
	sheet, insulation bool
}

// checkFooting reports whether anything holds a nail.
func (c *checker) checkFooting(f *rowFaults, at geom.Vec2, layer *Layer) bool {
	if len(c.Members) == 0 { // the frame comes from another file
		return true
	}
	switch behind := c.footingAt(at, layer); {
	case behind.edge >= c.rules.NailEdge-slack:
	case behind.edge >= -slack:
		f.nearEdge.add(at)
		f.leastEdge = min(f.leastEdge, max(behind.edge, 0))
	case behind.builtIn != nil:
		f.inBuiltIn.add(at)
		f.builtIn = cmp.Or(f.builtIn, behind.builtIn)
	case behind.sheet:
		f.inSheathing.add(at)
	case behind.insulation:
		f.inInsulation.add(at)
		return false
	default:
		f.offFraming.add(at)
		return false
	}
	return true
}

func (c *checker) footingAt(at geom.Vec2, layer *Layer) footing {
	behind := footing{edge: math.Inf(-1)}
	for t := range c.members.near(boxAt(at).Grow(slack)) {
		switch {
		case !c.backs(t, layer):
		case t.isTimber():
			behind.edge = max(behind.edge, c.inset(t.Outline, at))
		case c.inset(t.Outline, at) >= 0:
			behind.builtIn = t.Member
		}
		if behind.edge >= c.rules.NailEdge {
			return behind
		}
	}
	for p := range c.panels.near(boxAt(at)) {
		if p.layer.Number != 0 && (p.layer.Side != layer.Side || p.layer.Number >= layer.Number) || p.layer == layer {
			continue
		}
		switch inset := c.inset(p.Outline, at); {
		case p.insulates():
			behind.insulation = behind.insulation || inset >= 0
		case !p.isRigid() || p.layer.Side != layer.Side:
		case p.isTimber():
			behind.edge = max(behind.edge, inset)
		default:
			behind.sheet = behind.sheet || inset >= 0
		}
	}
	return behind
}

// indexOpenings finds the openings that go through the surface of their layer.
func (c *checker) indexOpenings() *boxIndex[*Path] {
	openings := &boxIndex[*Path]{placer: c.placer}
	for p := range c.allCuts {
		if doorway := c.doorwayOf(p); doorway != nil {
			p = doorway
		}
		if p.Opening && p.Layer != nil && isLevel(p.Frame) {
			level := *p
			level.Course = c.inPlan(p.Course, p.Frame)
			openings.add(level.Course.Bounds(), &level)
		}
	}
	return openings
}

func (c *checker) checkPanelOfNail(f *rowFaults, at geom.Vec2, layer *Layer, openings *boxIndex[*Path]) {
	const widestJoint = 20 // mm
	var under *Panel
	best, nearby := math.Inf(-1), 0
	for p := range c.panels.near(boxAt(at).Grow(widestJoint)) {
		if p.layer != layer {
			continue
		}
		inset := c.inset(p.Outline, at)
		if inset >= -widestJoint {
			nearby++
		}
		if inset > best {
			under, best = p.Panel, inset
		}
	}
	switch {
	case best >= c.rules.NailPanelEdge-slack:
		if c.isCutOut(under, at, layer, openings) {
			f.inOpening.add(at)
		}
	case nearby > 1:
		f.onJoint.add(at)
	case best >= -slack:
		f.nearPanelEdge.add(at)
	default:
		f.noPanel.add(at)
	}
}

func (c *checker) isCutOut(p *Panel, at geom.Vec2, layer *Layer, openings *boxIndex[*Path]) bool {
	for opening := range openings.near(boxAt(at)) {
		if opening.Layer != layer || c.inset(opening.Course, at) <= slack {
			continue
		}
		if bottom, top := opening.span(); overlap(bottom, top, p.Bottom, p.Top) >= p.thickness()-slack {
			return true
		}
	}
	return false
}
