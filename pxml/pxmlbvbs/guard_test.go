package pxmlbvbs_test

import (
	"bytes"
	"encoding/json"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/bending/schedule"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/pxml"
	"github.com/fabkit/fabkit/pxml/pxmlbvbs"
)

// precastModels are each so plain that no finding hides another of the same words.
func precastModels(t *testing.T) []*pxml.Document {
	one := pxml.IntOf(1)
	with := func(steel pxml.Steel) *pxml.Document {
		doc := withBar(pxml.Bar{})
		doc.Orders[0].Products[0].Slabs[0].Steels[0] = steel
		return doc
	}
	bars := func(kind pxml.SteelType, bar pxml.Bar) *pxml.Document {
		bar.PieceCount, bar.Diameter = one, 10
		return with(pxml.Steel{Type: kind, Bars: []pxml.Bar{bar}})
	}
	_, mesh := meshOf(t, "Yd8@x100@y0@l2000@e400,2@Xd6@x0@y100@l1000@e300,3;100,2@")
	fitted := bars(pxml.SteelLoose, pxml.Bar{ShapeMode: pxml.ShapePolygonal, AutomaticProduction: new(true), Segments: []pxml.Segment{{L: 500}, {BendY: 90, L: 300}}})
	fitted.Orders[0].Products[0].Slabs[0].Steels[0].Girders = []pxml.Girder{{PieceCount: one, Length: 900, AutomaticProduction: new(true)}}
	return []*pxml.Document{
		fitted,
		bars(pxml.SteelLoose, pxml.Bar{Segments: []pxml.Segment{{L: 500}, {BendY: 90, L: 300, R: 25}, {RotX: 90, BendY: 90, L: 200, R: 25}}}),
		bars(pxml.SteelLoose, pxml.Bar{Segments: []pxml.Segment{{L: 500}, {BendY: 135, L: 300, R: 25}}}),
		bars(pxml.SteelLoose, pxml.Bar{Segments: []pxml.Segment{{L: 500}}, Spacers: []pxml.Spacer{{Type: one, Position: 100}}}),
		bars(pxml.SteelExtIron, pxml.Bar{ExtIronWeight: 2}),
		with(pxml.Steel{Girders: []pxml.Girder{{PieceCount: one, Length: 900, Height: 100, Weight: 1}}}),
		mesh,
	}
}

var precastValues = []any{"SegmentsHaveOuterLen", "BVBS", "8", "60", pxml.SteelExtIron, pxml.ShapePolygonal, pxml.SegmentSpiral, pxml.AllocGirder, pxml.ReinforcementSecond, pxml.ReinforcementLoose}

// notSteel is what neither a bar list nor a schedule is about.
var notSteel = testkit.Reasons{
	"it belongs to the file or the exchange": `Document.Prolog .Epilogue DocInfo.GlobalID .MajorVersion .MinorVersion .Comment .Modes
		Order.ImportSource .ApplicationName .ApplicationGUID .ApplicationVersion`,
	"it identifies an item to programs": `Order.GlobalID Product.GlobalID Slab.GlobalID Steel.GlobalID Bar.GlobalID Segment.GlobalID
		Spacer.GlobalID Girder.GlobalID Alloc.GlobalID Region.GlobalID`,
	"its meaning is an application's own": `Document.Extra DocInfo.Extra Order.Extra .GenericOrderInfo .Infos Product.Extra .Infos
		Slab.Extra .GenericInfo .ReforcemInfo Steel.Extra .GenericInfo .Exts Bar.Extra Segment.Extra Spacer.Extra Girder.Extra Alloc.Extra Region.Extra`,
	"it describes the order or the element, and not its steel": `Order.Structure .Building .Storey .SubStorey .Component .DrawingDate .DrawingAuthor
		.Comment .ErpProjectUnit .DeliveryDate Product.ProductType .TotalThickness .DoubleWallsGap .TurnWidth .Comment .RotationPosition .StackNo .StackID
		.StackingSequence .StackingLevel .StackingX .StackingY .StackingZ .StackingAngle .StackingRotX .StackingRotY
		.P1X .P1Y .P1Z .P2X .P2Y .P2Z .P3X .P3Y .P3Z .AdditionInfo .UnloadingInfo .TransportInfo .ItemPosition
		Slab.PartType .ProductAddition .ProductionWay .NumberOfMeansOfTransport .TransportSequence .PileLevel .TypeOfUnloading .MeansOfTransport
		.OrderPosition .ProductGroup .SlabType .ItemDesignation .ProjectCoordinates .PositionInPileX .PositionInPileY .PositionInPileZ .AngleInPile
		.SlabArea .MaxLength .MaxWidth .IronProjectionLeft .IronProjectionRight .IronProjectionBottom .IronProjectionTop .ExpositionClass .SlabWeight
		.ProductionThickness .X .Y .Z .RotX .RotY .RotZ .ProdX .ProdY .ProdZ .ProdRotX .ProdRotY .ProdRotZ Steel.Layer`,
}

func TestToBVBSGuard(t *testing.T) {
	testkit.Guard[pxml.Document]{
		Models: precastModels(t), Values: precastValues,
		Output: func(doc *pxml.Document, opts *fabkit.Options) ([]byte, error) {
			list, err := pxmlbvbs.ToBVBS(doc, opts)
			if err != nil {
				return nil, err
			}
			return json.Marshal(list)
		},
		NoBearing: testkit.NoBearing(notSteel, testkit.Reasons{
			"it is reported as left out, whatever it holds": `Document.Feedback Slab.Outlines Bar.WeldingPoints Girder.AnchorBars .Exts .Sections`,
		}),
	}.Run(t)
}

func csvOf(rows []schedule.Row, err error) ([]byte, error) {
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = schedule.EncodeCSV(&out, rows, nil)
	return out.Bytes(), err
}

func TestPrecastScheduleGuard(t *testing.T) {
	testkit.Guard[pxml.Document]{
		Models: precastModels(t), Values: precastValues,
		Output: func(doc *pxml.Document, opts *fabkit.Options) ([]byte, error) {
			return csvOf(pxmlbvbs.Schedule(doc, opts))
		},
		NoBearing: testkit.NoBearing(notSteel, testkit.Reasons{
			"it is no steel":             `Document.Feedback Slab.Outlines`,
			"it says where a piece lies": `Steel.X .Y .Z Bar.X .Y Girder.X .Y .Z .AngleToX`,
			"it sets a machine":          `Steel.ToTurn .StopOnTurningSide .ProdRotX .ProdRotY .ProdRotZ Bar.Bin .Machine .WeldingPoints Spacer.Position .Type Girder.Machine`,
			"a girder is listed by its name, size and weight": `Girder.AnchorBars .Exts .Sections .TopExcess .BottomExcess .TopFlangeDiameter
			.BottomFlangeDiameter .Period .PeriodOffset .Width`,
			"it bears only on marks that recur": `Order.ImportSourceType`,
		}),
	}.Run(t)
}

func barLists(t *testing.T) (lists []*bvbs.Document) {
	for _, line := range []string{
		"BF2D@Hp1@n3@d10@s40@t100@Gl300@c500@w90@l200@w0@r400@w90@w0@",
		"BF2D@Hp1@n1@d10@Gl300@w0@MaA@bB@c1@nC@oD@p2@Ex5@y6@w30@z7@",
		"BF2D@Hp1@l900@n1@d10@At1@a100;300@p50@",
		"BF3D@Hp1@n1@d10@s40@Gx300@y0@z0@x0@y200@z0@x0@y0@z100@",
		"BFWE@Hp1@n1@d8@Gr200@w360@n2@g50@",
		"BFMA@Hp1@n1@s32@Gxl900@w90@l100@w0@Gyl1900@w90@l100@w0@Yd8d@x100@y0@l2000@e400,1@Xd6@x0@y100@l1000@Ed6@x10@y20@l700@w30@",
		"BFMA@Hp1@n1@e20@mQ188@",
		"BFGT@Hl900@n1@e1@mK@h100@",
	} {
		list, _ := abs.Read(t, []byte(line+"\n"))
		list.Items[0].Checksum = bvbs.ChecksumRight
		lists = append(lists, list)
	}
	return lists
}

var barListValues = []any{"2", bvbs.GroupGirder, bvbs.DirectionX, bvbs.CouplerThread, bvbs.ChecksumWrong}

var spelling = testkit.Reasons{
	"it is how the file was spelt":      `Document.Order Header.Empty`,
	"it is reported, whatever it holds": `Document.Unknown Item.Unknown`,
}

func TestToPXMLGuard(t *testing.T) {
	testkit.Guard[bvbs.Document]{
		Models: barLists(t), Values: barListValues,
		Output: func(list *bvbs.Document, opts *fabkit.Options) ([]byte, error) {
			doc, err := pxmlbvbs.ToPXML(list, opts)
			if err != nil {
				return nil, err
			}
			return json.Marshal(doc)
		},
		NoBearing: testkit.NoBearing(spelling, testkit.Reasons{
			"couplers are reported as left out, whatever they are": `Coupler.Kind .Maker .Type`,
		}),
	}.Run(t)
}

func TestBarListScheduleGuard(t *testing.T) {
	testkit.Guard[bvbs.Document]{
		Models: barLists(t), Values: barListValues,
		Output: func(list *bvbs.Document, opts *fabkit.Options) ([]byte, error) {
			return csvOf(schedule.FromBVBS(list, opts))
		},
		NoBearing: testkit.NoBearing(spelling, testkit.Reasons{
			"it says where a bar lies in its mesh":                  `Bar.Angle .Direction .Z Rod.X .Y Spacing.Gap`,
			"spacers are reported as not listed, whatever they are": `Spacers.First .Next .Positions .Type`,
			"it is for the exporter's own use":                      `Header.Author .Set Item.Private`,
		}),
	}.Run(t)
}
