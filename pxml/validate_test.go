package pxml_test

import (
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/pxml"
)

// soundParts points into a document that breaks no rule.
type soundParts struct {
	doc     *pxml.Document
	product *pxml.Product
	slab    *pxml.Slab
	lot     *pxml.Outline
	steel   *pxml.Steel
	bar     *pxml.Bar
}

func newSoundParts() (p soundParts) {
	p.doc = documentOfSlabs(pxml.Slab{
		SlabArea: 2, Outlines: []pxml.Outline{lotOf(100, oblong(0, 0, 2000, 1000), cutOut(oblong(0, 0, 500, 1000)))},
		Steels: []pxml.Steel{{
			Bars: []pxml.Bar{barOf(3, 0, 500, 90, 25)}, Girders: []pxml.Girder{{PieceCount: pxml.IntOf(1), Length: 900}},
			Allocs: []pxml.Alloc{allocOf(regionOf(0, 2, 100, true, true))},
		}},
	})
	p.product = &p.doc.Orders[0].Products[0]
	p.slab = &p.product.Slabs[0]
	p.lot, p.steel, p.bar = &p.slab.Outlines[0], &p.slab.Steels[0], &p.slab.Steels[0].Bars[0]
	p.lot.Volume, p.bar.BendingDevice = 0.15, "40"
	return p
}

func TestValidateStaysQuiet(t *testing.T) {
	sample, _ := codec.Read(t, testkit.Sample(t, "slab.pxml"))
	arc := newSoundParts()
	arc.bar.Segments = []pxml.Segment{{}, {BendY: 240, R: 1000}}
	for _, doc := range []*pxml.Document{newSoundParts().doc, arc.doc, sample} {
		if findings := doc.Validate(); len(findings) > 0 {
			t.Error(findings)
		}
	}
}

func TestValidateFires(t *testing.T) {
	for i, c := range []struct {
		code  fabkit.Code
		spoil func(soundParts)
	}{
		{pxml.CodeConvention, func(p soundParts) { p.doc.DocInfo.ConvertConventions = "Inches" }},
		{pxml.CodeVersion11, func(p soundParts) { p.slab.Outlines = append(p.slab.Outlines, pxml.Outline{Type: pxml.OutlineCutout}) }},
		{pxml.CodeValue, func(p soundParts) { p.doc.DocInfo.Modes = []pxml.Mode{{ID: "ProdLayout", Val: "yes"}} }},
		{pxml.CodeValue, func(p soundParts) { p.doc.Feedback = []pxml.Feedback{{ItemType: pxml.ItemBar}} }},
		{pxml.CodeValue, func(p soundParts) { p.bar.Diameter = 0 }},
		{pxml.CodeValue, func(p soundParts) { p.bar.ReinforcementType = "9" }},
		{pxml.CodeValue, func(p soundParts) { p.steel.MeshType = "7" }},
		{pxml.CodeValue, func(p soundParts) { p.steel.WeldingDensity = pxml.IntOf(2101) }},
		{pxml.CodeValue, func(p soundParts) { p.steel.Girders[0].Length = -1 }},
		{pxml.CodeAngleRange, func(p soundParts) { p.bar.RotZ = 270 }},
		{pxml.CodeDuplicateID, func(p soundParts) {
			p.bar.GlobalID, p.bar.Segments[0].GlobalID, p.bar.Segments[1].GlobalID = "7", "7", "7"
		}},
		{pxml.CodePieceCount, func(p soundParts) { p.product.PieceCount = pxml.Int{} }},
		{pxml.CodeDoubleWall, func(p soundParts) { p.product.ProductType = pxml.ProductDoubleWall }},
		{pxml.CodeOutline, func(p soundParts) { p.lot.Height = 0 }},
		{pxml.CodeOutline, func(p soundParts) { p.lot.Shapes = append(p.lot.Shapes, polygon(0, 0, 5, 5)) }},
		{pxml.CodeCutoutOutside, func(p soundParts) { p.lot.Shapes = append(p.lot.Shapes, cutOut(oblong(2000, 0, 2100, 9))) }},
		{pxml.CodeVolume, func(p soundParts) { p.lot.Volume = 0.2 }},
		{pxml.CodeVolume, func(p soundParts) { p.slab.SlabArea = 1.75 }},
		{pxml.CodeBarShape, func(p soundParts) { p.bar.Segments = nil }},
		{pxml.CodeBarShape, func(p soundParts) { p.bar.Segments[0].Type = pxml.SegmentSpiral }},
		{pxml.CodeBarShape, func(p soundParts) { p.bar.ShapeMode, p.bar.Segments[1].BendY = pxml.ShapePolygonal, 180 }},
		{pxml.CodeSegmentShort, func(p soundParts) { p.bar.Segments[1].L = 24 }},
		{pxml.CodePositionBeyond, func(p soundParts) { p.bar.Spacers = []pxml.Spacer{{Position: 525}, {Position: 526}} }},
		{pxml.CodeAllocCount, func(p soundParts) { p.bar.PieceCount = pxml.IntOf(4) }},
		{pxml.CodeGuidingBar, func(p soundParts) { p.steel.Allocs[0].GuidingBar = pxml.IntOf(1) }},
		{pxml.CodeTooLarge, func(p soundParts) { p.steel.Girders[0].PieceCount = pxml.IntOf(1e9) }},
	} {
		p := newSoundParts()
		c.spoil(p)
		if findings := p.doc.Validate(); len(findings) != 1 || findings[0].Code != c.code {
			t.Errorf("case %d: got %v, want %s", i, findings, c.code)
		}
	}
}
