package pxml_test

import (
	"context"
	"errors"
	"strings"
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
	keyhole := newSoundParts() // its contour runs in to an opening and back along one line
	keyhole.slab.SlabArea, keyhole.lot.Volume = 0, 0
	keyhole.lot.Shapes = []pxml.Shape{polygon(0, 0, 900, 0, 900, 900, 0, 900, 0, 0, 300, 300, 300, 600, 600, 600, 600, 300, 300, 300)}
	for _, doc := range []*pxml.Document{newSoundParts().doc, arc.doc, keyhole.doc, sample} {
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
		{pxml.CodeZeroLeg, func(p soundParts) { p.bar.Segments[1].L = 0 }},
		{pxml.CodeSelfCrossing, func(p soundParts) {
			p.slab.SlabArea, p.lot.Volume, p.lot.Shapes = 0, 0, []pxml.Shape{polygon(0, 0, 3000, 2000, 3000, 0, 0, 1000)}
		}},
		{pxml.CodeSelfCrossing, func(p soundParts) { // at a vertex, with loops that cancel
			p.slab.SlabArea, p.lot.Volume, p.lot.Shapes = 0, 0, []pxml.Shape{polygon(0, 0, 500, 500, 1000, 1000, 1000, 0, 500, 500, 0, 1000)}
		}},
		{pxml.CodeSteelOutside, func(p soundParts) { p.bar.Z = -500 }},
		{pxml.CodeSteelOutside, func(p soundParts) { p.steel.Allocs[0].Regions[0].Pitch = 1000 }},
		{pxml.CodeSteelOutside, func(p soundParts) { p.bar.Segments[0].L = 5000 }},
		{pxml.CodeSteelOutside, func(p soundParts) { p.steel.Girders[0].X = 9000 }},
		{pxml.CodeDoubleWall, func(p soundParts) { p.product.ProductType = pxml.ProductThermoWall }},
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

func severitiesOf(doc *pxml.Document) string {
	var list []string
	for _, f := range doc.Validate() {
		list = append(list, string(f.Severity))
	}
	return strings.Join(list, " ")
}

func TestLegsOfLengthZero(t *testing.T) {
	type segments = []pxml.Segment
	for name, c := range map[string]struct {
		mandrel  string
		segments segments
		want     string
	}{
		"between sharp bends":     {"", segments{{L: 900}, {BendY: 90}, {BendY: 90, L: 500}}, "error"},
		"at the end":              {"", segments{{L: 900}, {BendY: 90}}, "error"},
		"before an empty segment": {"", segments{{L: 900}, {BendY: 90}, {}}, "error"},
		"at the start":            {"", segments{{}, {BendY: 90, L: 200}}, "warning"},
		"an S round a mandrel":    {"40", segments{{L: 900}, {BendY: 90}, {BendY: -90, L: 500}}, "warning"},
		"a hook in two parts":     {"40", segments{{L: 900}, {BendY: 90}, {BendY: 90, L: 500}}, ""},
		"a leg that goes on":      {"", segments{{L: 900}, {BendY: 90}, {L: 50}}, ""},
		"an arc with hooks":       {"", segments{{L: 500}, {BendY: 120}, {BendY: -240, R: 100}, {BendY: 120, L: 500}}, ""},
	} {
		p := newSoundParts()
		p.bar.BendingDevice, p.bar.Segments = c.mandrel, c.segments
		if got := severitiesOf(p.doc); got != c.want {
			t.Errorf("%s: got %v, want %q", name, p.doc.Validate(), c.want)
		}
	}
}

func TestHalvesMustMeetAndAddUp(t *testing.T) {
	for name, c := range map[string]struct {
		kind                              pxml.ProductType
		total, gap, turnWidth, insulation float64
		want                              string
	}{
		"sound":                {pxml.ProductDoubleWall, 240, 120, 2000, 0, ""},
		"20 mm short":          {pxml.ProductDoubleWall, 260, 120, 2000, 0, "warning"},
		"in each other":        {pxml.ProductDoubleWall, 100, 120, 2000, 0, "error"},
		"5 m apart":            {pxml.ProductDoubleWall, 240, 120, 9000, 0, "error"},
		"a quarter in common":  {pxml.ProductDoubleWall, 240, 0, 3500, 0, "warning"},
		"insulation in a gap":  {pxml.ProductThermoWall, 340, 220, 2000, 100, ""},
		"insulation and a gap": {pxml.ProductThermoWall, 340, 120, 2000, 100, ""},
		"no TurnWidth":         {pxml.ProductThermoWall, 340, 0, 0, 100, "warning"},
	} {
		shell := lotOf(60, oblong(0, 0, 3000, 2000))
		board := pxml.Outline{Type: pxml.OutlineMountPart, Z: 60, Height: c.insulation, Shapes: shell.Shapes}
		doc := documentOfSlabs(pxml.Slab{PartType: "01", Outlines: []pxml.Outline{shell, board}}, pxml.Slab{PartType: "02", Outlines: []pxml.Outline{shell}})
		p := &doc.Orders[0].Products[0]
		p.ProductType, p.TotalThickness, p.DoubleWallsGap, p.TurnWidth = c.kind, c.total, c.gap, c.turnWidth
		if got := severitiesOf(doc); got != c.want {
			t.Errorf("%s: got %v, want %q", name, doc.Validate(), c.want)
		}
	}
}

func TestEndedContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	p := newSoundParts()
	_, validated := p.doc.ValidateContext(ctx, fabkit.Limits{})
	_, laid := p.slab.LayoutContext(ctx, fabkit.Limits{})
	if !errors.Is(validated, context.Canceled) || !errors.Is(laid, context.Canceled) {
		t.Errorf("got %v and %v", validated, laid)
	}
}
