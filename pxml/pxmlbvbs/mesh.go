package pxmlbvbs

import (
	"math"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/pxml"
)

// mesh returns the item as a flat mesh, with its long bars below.
func (c *toPXML) mesh() pxml.Steel {
	it := c.item
	steel := pxml.Steel{Type: pxml.SteelMesh, Name: c.field(it.Type), Pos: it.Pos}
	if len(it.BentX)+len(it.BentY)+len(it.Legs) > 0 {
		c.Note(CodeShapeLost, fabkit.SeverityError, it.Pos, "the bent mesh becomes a flat one")
	}
	c.leaveOut(it.Spacers != nil, it.Pos, "the spacers of a mesh")
	lower := 0.0 // the thickness of the long bars
	for _, b := range it.Bars {
		if b.Direction == bvbs.DirectionY {
			lower = max(lower, b.Diameter, b.Twin.Diameter)
		}
	}
	for i := range it.Bars {
		b := &it.Bars[i]
		if c.addRun(&steel, b, b.Rod, lower); b.Double {
			c.addRun(&steel, b, b.Twin, lower)
		}
	}
	return steel
}

func (c *toPXML) addRun(steel *pxml.Steel, b *bvbs.Bar, rod bvbs.Rod, lower float64) {
	bar := c.newBar()
	shape := bending.Shape{RotZ: angleOf(b), Diameter: rod.Diameter, Segments: []bending.Segment{{L: rod.Length}}}
	bar.SetShape(shape)
	bar.X, bar.Y, bar.Z, bar.ReinforcementType = rod.X, rod.Y, b.Z, pxml.ReinforcementFirst
	under := 0.0
	if b.Direction != bvbs.DirectionY {
		bar.ReinforcementType, under = pxml.ReinforcementSecond, lower
	}
	if b.Z == 0 {
		bar.Z = under + rod.Diameter/2
	}

	// Gaps lead into the mesh, which lies on the positive side of both axes.
	pitch := shape.PitchDirection()
	sense, pieces := math.Copysign(1, pitch.X+pitch.Y), 1.0
	alloc := pxml.Alloc{Type: pxml.AllocBar}
	for _, s := range b.Spacings {
		if s.Count > 0 {
			alloc.Regions = append(alloc.Regions, pxml.Region{
				IntervalCount: pxml.IntOf(s.Count), Pitch: sense * s.Gap, IncludeBegin: pieces == 1, IncludeEnd: true, RefIndex: pxml.IntOf(len(steel.Bars)),
			})
			pieces += float64(s.Count)
		}
	}
	if alloc.Regions != nil {
		steel.Allocs = append(steel.Allocs, alloc)
	}
	bar.PieceCount = pxml.IntOf(c.count(c.item.Pos, pieces))
	steel.Bars = append(steel.Bars, bar)
}
