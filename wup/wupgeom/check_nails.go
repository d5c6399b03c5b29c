package wupgeom

import (
	"math"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/wup"
)

// tally counts the nails of a row that share a fault.
type tally struct {
	count int
	first geom.Vec2
}

func (t *tally) add(at geom.Vec2) {
	if t.count++; t.count == 1 {
		t.first = at
	}
}

func (c *checker) checkNails() {
	for i := range c.rows {
		row := slices.Collect(c.rows[i].all)
		c.pos = row[0].pos()
		if row[0].Layer != nil {
			c.checkZonesOfRow(row)
			if len(c.Members) > 0 { // else the frame comes from another file
				c.checkFramingOfRow(row)
			}
		}
	}
}

func (c *checker) checkZonesOfRow(row []Nail) {
	var blocked tally
	var first *Zone
	for i := range row {
		at := row[i].At.XY()
		for zone := range c.zones.near(boxAt(at)) {
			if (zone.All || zone.Blocks == wup.BlockingFastening) && zone.concerns(row[i].Layer) && c.inset(zone.Outline, at) > slack {
				if blocked.add(at); first == nil {
					first = zone.Zone
				}
				break
			}
		}
	}
	if blocked.count > 0 {
		c.report(CodeNailInZone, fabkit.SeverityError, "%d of %d nails in %s, the first at %s", blocked.count, len(row), first.describe(), place(blocked.first))
	}
}

func (c *checker) checkFramingOfRow(row []Nail) {
	var off, inSheathing, nearEdge tally
	least := math.Inf(1)
	for i := range row {
		at := row[i].At.XY()
		switch edge, onSheet := c.footing(at, row[i].Layer); {
		case edge >= c.rules.NailEdge-slack:
		case edge >= -slack:
			nearEdge.add(at)
			least = min(least, max(edge, 0))
		case onSheet:
			inSheathing.add(at)
		default:
			off.add(at)
		}
	}
	if off.count > 0 {
		c.report(CodeNailOffFraming, fabkit.SeverityError, "%d of %d nails with no timber behind, the first at %s", off.count+inSheathing.count, len(row), place(off.first))
	} else if inSheathing.count > 0 {
		c.report(CodeNailOffFraming, fabkit.SeverityWarning, "%d of %d nails held only by the layer beneath, the first at %s", inSheathing.count, len(row), place(inSheathing.first))
	}
	if nearEdge.count > 0 {
		c.report(CodeNailNearEdge, fabkit.SeverityWarning, "%d of %d nails under %s mm from the edge of the timber, down to %s mm, the first at %s",
			nearEdge.count, len(row), length(c.rules.NailEdge), length(least), place(nearEdge.first))
	}
}

// footing returns how far a nail is within the best timber behind it, which is
// negative if there is none, and whether a sheet of a lower layer lies there.
func (c *checker) footing(at geom.Vec2, layer *Layer) (edge float64, onSheet bool) {
	edge = math.Inf(-1)
	for t := range c.members.near(boxAt(at).Grow(slack)) {
		if c.backs(t, layer) {
			if edge = max(edge, c.inset(t.Outline, at)); edge >= c.rules.NailEdge {
				return edge, false
			}
		}
	}
	for p := range c.panels.near(boxAt(at)) {
		if p.layer.Side != layer.Side || p.layer.Number >= layer.Number || !p.holdsNails() {
			continue
		}
		if inset := c.inset(p.Outline, at); p.isTimber() {
			edge = max(edge, inset)
		} else {
			onSheet = onSheet || inset >= 0
		}
	}
	return edge, onSheet
}

func (p *Panel) holdsNails() bool {
	switch p.Source.Material.Panel() {
	case wup.PanelFilm, wup.PanelTape, wup.PanelGlue, wup.PanelCelluloseInsulation, wup.PanelFibreInsulation, wup.PanelMineralWool, wup.PanelGlassWool:
		return false
	}
	return p.thickness() > 1
}

// isTimber reports whether a panel is a batten or boarding, which is there to be nailed to.
func (p *Panel) isTimber() bool {
	material := p.Source.Material.Panel()
	return material == wup.PanelWood || material == wup.PanelBoarding || len(p.Source.Boarding) > 0
}
