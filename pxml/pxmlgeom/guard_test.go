package pxmlgeom_test

import (
	"bytes"
	"fmt"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/pxml"
	"github.com/fabkit/fabkit/pxml/pxmlgeom"
)

// unseen is what no picture of an element shows.
var unseen = testkit.Reasons{
	"it belongs to the file or the exchange": `Document.Feedback .Prolog .Epilogue DocInfo.GlobalID .MajorVersion .MinorVersion .Comment
		Order.ImportSource .ImportSourceType .ApplicationName .ApplicationGUID .ApplicationVersion`,
	"it identifies an item to programs": `Order.GlobalID Product.GlobalID Slab.GlobalID Outline.GlobalID .ObjectID Shape.GlobalID Vertex.GlobalID
		Steel.GlobalID Bar.GlobalID Segment.GlobalID Spacer.GlobalID WeldingPoint.GlobalID Girder.GlobalID AnchorBar.GlobalID
		GirderExt.GlobalID Alloc.GlobalID Region.GlobalID`,
	"its meaning is an application's own": `Document.Extra DocInfo.Extra Mode.Extra Order.Extra .GenericOrderInfo .Infos Product.Extra .Infos
		Slab.Extra .GenericInfo .ReforcemInfo Outline.Extra Shape.Extra Vertex.Extra Steel.Extra .GenericInfo .Exts Bar.Extra
		Segment.Extra Spacer.Extra WeldingPoint.Extra Girder.Extra AnchorBar.Extra .Type GirderExt.Extra .Flags .Val2 .Val3
		Alloc.Extra Region.Extra`,
	"it is for planning, stacking, transport or the site": `Order.ErpProjectUnit .DeliveryDate Product.RotationPosition .StackNo .StackID
		.StackingSequence .StackingLevel .StackingX .StackingY .StackingZ .StackingAngle .StackingRotX .StackingRotY
		.P1X .P1Y .P1Z .P2X .P2Y .P2Z .P3X .P3Y .P3Z .AdditionInfo .UnloadingInfo .TransportInfo .ItemPosition
		Slab.ProductAddition .ProductionWay .NumberOfMeansOfTransport .TransportSequence .PileLevel .TypeOfUnloading .MeansOfTransport
		.OrderPosition .ProductGroup .SlabType .ItemDesignation .ProjectCoordinates .PositionInPileX .PositionInPileY .PositionInPileZ .AngleInPile`,
	"it restates the geometry": `Slab.SlabArea .MaxLength .MaxWidth .IronProjectionLeft .IronProjectionRight .IronProjectionBottom .IronProjectionTop
		Outline.Volume`,
	"it sets a machine": `Steel.ToTurn .StopOnTurningSide .WeldingDensity .BorderStrength .ProdRotX .ProdRotY .ProdRotZ Bar.Bin .Machine
		WeldingPoint.WeldingOutput .WeldingPointType .WeldingPrgNo Girder.Machine Outline.ConcretingMode`,
	"it belongs to sloping edges, which are reported": `Shape.RefHeight`,
}

// unshaped is what only the shop drawing shows.
var unshaped = testkit.Reasons{
	"it is a note or a material, and has no shape": `Order.Structure .Building .Component .SubStorey .DrawingDate .DrawingRevision .DrawingAuthor .Comment
		Product.Comment Slab.ExpositionClass .SlabWeight Outline.GenericInfo .MountingInstruction .MountPartType .MountPartArticle
		.MountPartDirection .MountPartLength .MountPartWidth .ConcreteQuality .UnitWeight .Layer Steel.Type .MeshType .Layer
		Bar.SteelQuality .ArticleNo .NoAutoProd .AutomaticProduction .ExtIronWeight .Note
		Girder.NoAutoProd .AutomaticProduction .Weight .GirderType .MountingType`,
}

// guardModels are small, since each is drawn some hundred times.
func guardModels(t *testing.T) []*pxml.Document {
	slab, wall, old := fitted(t), sample(t, "doublewall.pxml"), sample(t, "slab.pxml")
	s := &slab.Orders[0].Products[0].Slabs[0]
	s.Steels[0].Bars[0].PieceCount, s.Steels[1].Bars[0].PieceCount = pxml.IntOf(3), pxml.IntOf(1)
	s.Steels[0].Bars[3].PieceCount, s.Steels[1].Girders[0].Period = pxml.IntOf(1), 0
	s.Steels[1].Girders[0].Sections = []pxml.Section{{L: 2000}}
	slab.Orders[0].Products = append(slab.Orders[0].Products, pxml.Product{Slabs: []pxml.Slab{{X: 5000, Outlines: s.Outlines[:1]}}})
	wall.Orders[0].Products[0].TotalThickness = 0
	wall.Orders[0].Products[0].Slabs[1].Steels[1].Girders[0].Length = 500
	s = &old.Orders[0].Products[0].Slabs[0]
	s.Steels, s.Outlines[0].Type, s.Outlines[0].Height, s.Outlines[1].Height = nil, pxml.OutlineContour, 0, 0
	s.Outlines[1].Shapes[0].Vertices[0].LineAttribute = "0001"
	slab.DocInfo.Modes[0].Val = "true"
	halves := []pxml.Slab{{PartType: "01", Outlines: s.Outlines[:1], ProductionThickness: 60}, {PartType: "02", Outlines: s.Outlines[:1], ProductionThickness: 60}}
	thermo := &pxml.Document{DocInfo: slab.DocInfo, Orders: []pxml.Order{{Products: []pxml.Product{{ProductType: pxml.ProductThermoWall, Slabs: halves}}}}}
	return []*pxml.Document{old, thermo, slab, wall}
}

var guardValues = []any{
	"true", "9", "", pxml.OutlineLot, pxml.OutlineMountPart, pxml.ShapeSchematic, pxml.SegmentSpiral, pxml.AllocGirder,
	pxml.ReinforcementUpperFirst, pxml.ReinforcementLoose,
}

func TestPlanGuard(t *testing.T) {
	testkit.Guard[pxml.Document]{
		Models: guardModels(t), Values: guardValues,
		Output: func(doc *pxml.Document, opts *fabkit.Options) ([]byte, error) {
			d, err := pxmlgeom.Drawing(doc, opts)
			if err != nil {
				return nil, err
			}
			var out bytes.Buffer
			err = drawing.EncodeSVG(&out, d, opts)
			return out.Bytes(), err
		},
		NoBearing: testkit.NoBearing(unseen, unshaped, testkit.Reasons{
			"heights do not show from above":           `Slab.Z Outline.Z .MountPartInstallHeight Steel.Z Girder.Z .Height .TopExcess .BottomExcess`,
			"the halves lie open":                      `Product.DoubleWallsGap .TurnWidth`,
			"a girder is drawn as a band":              `Girder.TopFlangeDiameter .BottomFlangeDiameter .Period .PeriodOffset .Sections`,
			"only the shop drawing has room for names": `Outline.Name Steel.Name Bar.Mark Girder.GirderName`,
		}),
	}.Run(t)
}

func TestMeshGuard(t *testing.T) {
	testkit.Guard[pxml.Document]{
		Models: guardModels(t), Values: guardValues,
		Output: func(doc *pxml.Document, opts *fabkit.Options) ([]byte, error) {
			scene, err := pxmlgeom.Mesh(doc, opts)
			if err != nil {
				return nil, err
			}
			var out bytes.Buffer
			var describe func(nodes []*mesh.Node)
			describe = func(nodes []*mesh.Node) {
				for _, node := range nodes {
					fmt.Fprint(&out, node.Name, node.Colour, node.Frame.Apply(geom.Vec3{X: 1, Y: 2, Z: 3}))
					if node.Mesh != nil {
						var sum geom.Vec3
						for _, vertex := range node.Mesh.Vertices {
							sum = sum.Add(vertex)
						}
						fmt.Fprint(&out, sum, node.Mesh.Bounds())
					}
					describe(node.Children)
				}
			}
			describe(scene.Nodes)
			return append(out.Bytes(), scene.Name...), nil
		},
		NoBearing: testkit.NoBearing(unseen, unshaped, testkit.Reasons{
			"solids have no title block": `Order.Storey .DrawingNo Product.PieceCount`,
			"they are for programs":      `Section.GlobalID .Extra`,
		}),
	}.Run(t)
}
