package main

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/pxml"
	"github.com/fabkit/fabkit/pxml/pts"
)

// texts has each code's message in English and German, for a value and its limit.
var texts = map[string][2]string{
	"BarDiameter":   {"Bar diameter %s mm is not one of %s.", "Eisendurchmesser %s mm ist keiner von %s."},
	"MinBarLen":     {"Bar is %s mm long; the minimum is %s mm.", "Eisen ist %s mm lang; das Minimum ist %s mm."},
	"MaxBarLen":     {"Bar is %s mm long; the maximum is %s mm.", "Eisen ist %s mm lang; das Maximum ist %s mm."},
	"MinSegmentLen": {"Segment is %s mm long; the minimum is %s mm.", "Schenkel ist %s mm lang; das Minimum ist %s mm."},
	"MaxSegmentLen": {"Segment is %s mm long; the maximum is %s mm.", "Schenkel ist %s mm lang; das Maximum ist %s mm."},
	"MaxBendAngle":  {"Segment is bent by %s°; the maximum is %s°.", "Schenkel ist um %s° gebogen; das Maximum ist %s°."},
	"MaxMeshLength": {"Mesh is %s mm long; the maximum is %s mm.", "Matte ist %s mm lang; das Maximum ist %s mm."},
	"MaxMeshWidth":  {"Mesh is %s mm wide; the maximum is %s mm.", "Matte ist %s mm breit; das Maximum ist %s mm."},
}

// slack forgives the binary noise that CAD systems leave in their numbers.
const slack = 0.005

// maxMessages bounds an answer, whose messages are larger than the bars that cause them.
const maxMessages = 10_000

// check is the test of one request.
type check struct {
	*machine
	feedback []pxml.Feedback
}

type item struct {
	table pxml.ItemType
	id    string
}

// Test implements pts.Handler. The server has given each item a GlobalID.
func (m *machine) Test(ctx context.Context, request *pxml.Document) (*pxml.Document, error) {
	faults, err := pts.Validate(ctx, request, m.limits)
	if err != nil {
		return nil, err
	}
	c := check{machine: m, feedback: faults}
	request = request.Normalised(nil)
	for _, order := range request.Orders {
		for _, product := range order.Products {
			for i := range product.Slabs {
				if err := c.slab(ctx, &product.Slabs[i]); err != nil {
					return nil, err
				}
			}
		}
	}
	if asked, _ := request.DocInfo.Flag(pxml.ModeEstimateProdTime); asked {
		c.feedback = append(c.feedback, m.estimate(request)...)
	}
	return &pxml.Document{Feedback: c.feedback}, nil
}

func (c *check) slab(ctx context.Context, slab *pxml.Slab) error {
	for i := range slab.Steels {
		steel := &slab.Steels[i]
		for k := range steel.Bars {
			if makes(steel, &steel.Bars[k]) {
				c.bar(&steel.Bars[k])
			}
		}
	}
	sizes, err := meshSizes(ctx, slab, c.limits)
	for i, size := range sizes {
		mesh := item{pxml.ItemSteel, slab.Steels[i].GlobalID}
		c.atMost(mesh, "MaxMeshLength", size.X, c.maxMeshLength)
		c.atMost(mesh, "MaxMeshWidth", size.Y, c.maxMeshWidth)
	}
	if len(c.feedback) > maxMessages {
		return fmt.Errorf("more than %d messages", maxMessages)
	}
	return err
}

// makes reports whether a bar is this machine's to make.
func makes(steel *pxml.Steel, bar *pxml.Bar) bool {
	return !bar.NoAutoProd && steel.Type != pxml.SteelExtIron && steel.Mesh().Kind != pxml.MeshLoose
}

func (c *check) bar(bar *pxml.Bar) {
	whole, shape := item{pxml.ItemBar, bar.GlobalID}, bar.Shape()
	if !slices.ContainsFunc(c.diameters, func(d number) bool { return math.Abs(float64(d)-bar.Diameter) <= slack }) {
		c.refuse(whole, "BarDiameter", bar.Diameter, c.diameters...)
	}
	c.atLeast(whole, "MinBarLen", shape.CutLength(), c.minBar)
	c.atMost(whole, "MaxBarLen", shape.CutLength(), c.maxBar)
	for i, segment := range bar.Segments {
		if len(bar.Segments) == 1 || isArc(shape, i) {
			continue
		}
		leg := item{pxml.ItemSegment, segment.GlobalID}
		if i > 0 { // the first angle only aims the bar
			c.atMost(leg, "MaxBendAngle", math.Abs(segment.BendY), c.maxAngle)
		}
		if segment.L > 0 { // else it belongs to an arc, or Validate has reported it
			c.atLeast(leg, "MinSegmentLen", shape.ExternalLength(i), c.minSegment)
			c.atMost(leg, "MaxSegmentLen", shape.ExternalLength(i), c.maxSegment)
		}
	}
}

// isArc reports whether a segment is rolled, not bent round a mandrel.
func isArc(shape bending.Shape, i int) bool {
	const widestBend = 20 // diameters
	return shape.Segments[i].Spiral || shape.Radius(i) > widestBend*shape.Diameter
}

// meshSizes returns, for each steel, the extent of the centre lines of its bars
// as it lies in the machine. It is zero for all but meshes.
func meshSizes(ctx context.Context, slab *pxml.Slab, limits fabkit.Limits) ([]geom.Vec3, error) {
	layout, err := slab.LayoutContext(ctx, limits)
	if err != nil {
		return nil, err
	}
	boxes := slices.Repeat([]geom.Box3{geom.EmptyBox3()}, len(slab.Steels))
	for _, placed := range layout.Bars {
		steel, box := &slab.Steels[placed.Steel], &boxes[placed.Steel]
		bar := &steel.Bars[placed.Index]
		if steel.Type != pxml.SteelMesh || !makes(steel, bar) {
			continue
		}
		frame := geom.Frame{Axes: steel.ProductionRotation()}.Mul(placed.Frame)
		for _, piece := range bar.Shape().AppendPieces(nil) {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			steps := max(1, piece.Steps(0.5))
			for i := range steps + 1 {
				*box = box.Extend(frame.Apply(piece.Frame(float64(i) / float64(steps)).Origin))
			}
		}
	}
	sizes := make([]geom.Vec3, len(boxes))
	for i, box := range boxes {
		if !box.IsEmpty() {
			sizes[i] = box.Size()
		}
	}
	return sizes, nil
}

func (c *check) atLeast(it item, code string, value float64, limit number) {
	if value < float64(limit)-slack {
		c.refuse(it, code, value, limit)
	}
}

func (c *check) atMost(it item, code string, value float64, limit number) {
	if !(value <= float64(limit)+slack) {
		c.refuse(it, code, value, limit)
	}
}

func (c *check) refuse(it item, code string, value float64, limits ...number) {
	if len(c.feedback) > maxMessages {
		return
	}
	shown, limit := number(math.Round(value*100)/100).String(), strings.ReplaceAll(numbers(limits).String(), ",", " / ")
	german := func(digits string) string { return strings.ReplaceAll(digits, ".", ",") }
	c.feedback = append(c.feedback, pxml.Feedback{
		ItemType: it.table, GlobalID: it.id, MessageType: pxml.MessageError, Code: code, InfoValue: shown,
		Descriptions: []pxml.Description{
			{Culture: "en", Text: fmt.Sprintf(texts[code][0], shown, limit)},
			{Culture: "de", Text: fmt.Sprintf(texts[code][1], german(shown), german(limit))},
		},
	})
}
