package pxmlgeom

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/pxml"
)

// Drawing returns a plan of each slab as it lies on the pallet, at full size
// and with its overall dimensions. Bars are drawn as their centre lines.
//
// In a document that is laid out for production, every slab keeps its place. In
// any other the first slab does, and further ones follow in rows. So does a half
// of a wall that would cover the other, since it is cast on a pallet of its own.
//
// The layers are CONTOURS, CUTOUTS, FORMWORK, MOUNT_PARTS, BARS_LOWER, BARS_UPPER,
// BARS (those in no layer of reinforcement), GIRDERS, SPACERS, WELDS, ANCHORS,
// SPLICES, GIRDER_MARKS, DIMENSIONS and NOTES.
func Drawing(doc *pxml.Document, opts *Options) (*drawing.Drawing, error) {
	return DrawingContext(context.Background(), doc, opts)
}

// DrawingContext is [Drawing], and gives up when ctx ends.
func DrawingContext(ctx context.Context, doc *pxml.Document, opts *Options) (*drawing.Drawing, error) {
	p := planBuilder{builder: newBuilder(ctx, opts), d: new(drawing.Drawing), formwork: map[string]string{}}
	if doc == nil {
		return nil, p.FailNil("document")
	}
	doc = doc.Normalised(opts)
	for i, l := range planLayers {
		p.layers[i] = p.d.Layer(l.name, l.style)
	}
	for i := range doc.Orders {
		for k := range doc.Orders[i].Products {
			p.addProduct(&doc.Orders[i], &doc.Orders[i].Products[k])
		}
	}
	if len(p.plans) == 0 {
		p.Fail(doc.DocInfo.Pos, "", errNothing)
	}
	if p.Err == nil {
		laidOut, _ := doc.DocInfo.Flag(pxml.ModeProdLayout)
		p.arrange(p.pallets(laidOut))
	}
	if p.Err != nil {
		return nil, p.Err
	}
	return p.d, nil
}

// pallets returns the box around each group of plans that keep their places, and
// tells each plan its group.
func (p *planBuilder) pallets(laidOut bool) (boxes []geom.Box2) {
	for i, plan := range p.plans {
		if !laidOut {
			plan.pallet = i
		} else if i > 0 && plan.covers(p.plans[i-1]) {
			plan.pallet = 1 - p.plans[i-1].pallet
		}
		if plan.pallet == len(boxes) {
			boxes = append(boxes, plan.bounds)
		}
		boxes[plan.pallet] = boxes[plan.pallet].Union(plan.bounds)
	}
	return boxes
}

// covers reports whether two plans are the halves of one wall, in one place.
func (p *plan) covers(other *plan) bool {
	return p.product == other.product && hasHalves(p.product) && p.slab.PartType != other.slab.PartType &&
		p.concrete.Grow(-tolerance).Overlaps(other.concrete)
}

// arrange moves the pallets into a grid of about the shape of a page, and adds the text.
func (p *planBuilder) arrange(pallets []geom.Box2) {
	cell := geom.Vec2{X: 1, Y: 1}
	for _, box := range pallets {
		cell = geom.Vec2{X: max(cell.X, box.Size().X), Y: max(cell.Y, box.Size().Y)}
	}
	p.d.Title, p.d.TitleBlock = p.plans[0].name(), append(p.titleBlock(), p.formworkKey()...)
	p.d.TextHeight = drawing.TextHeightFor(geom.Box2{Max: cell})
	cell = cell.Add(geom.Vec2{X: 10, Y: 10}.Scale(p.d.TextHeight))
	columns := 1
	if n := math.Round(math.Sqrt(1.4 * float64(len(pallets)) * cell.Y / cell.X)); n > 1 {
		columns = int(min(n, float64(len(pallets))))
	}
	var done [len(planLayers)]layerEnd
	for _, plan := range p.plans {
		if !p.spend(plan.slab.Pos, 3, textCost) {
			return
		}
		inGrid := geom.Vec2{X: float64(plan.pallet%columns) * cell.X, Y: -float64(plan.pallet/columns) * cell.Y}
		shift := pallets[0].Min.Sub(pallets[plan.pallet].Min).Add(inGrid)
		for i, layer := range p.layers {
			shiftLayer(layer, done[i], plan.ends[i], shift, p.d.TextHeight)
		}
		done = plan.ends
		plan.annotate(p.d, shift)
	}
}

// shiftLayer moves a part of a layer, and sets its labels just clear of their lines.
func shiftLayer(layer *drawing.Layer, from, to layerEnd, shift geom.Vec2, textHeight float64) {
	for _, shape := range layer.Shapes[from.shapes:to.shapes] {
		shape.Path.Transform(geom.Translation(shift.WithZ(0)))
	}
	for i := from.circles; i < to.circles; i++ {
		layer.Circles[i].Centre = layer.Circles[i].Centre.Add(shift)
	}
	for i := from.crosses; i < to.crosses; i++ {
		layer.Crosses[i] = layer.Crosses[i].Add(shift)
	}
	for i := from.texts; i < to.texts; i++ {
		text := &layer.Texts[i]
		text.Height = textHeight / 2
		text.At = text.At.Add(shift).Add(geom.Direction(text.Angle + 90).Scale(text.Height / 3))
	}
}

// formworkKey explains the codes that stand at the edges.
func (p *planBuilder) formworkKey() (fields []drawing.Field) {
	const mostCodes = 12
	for _, code := range slices.Sorted(maps.Keys(p.formwork)) {
		if meaning := p.formwork[code]; meaning != "" && len(fields) < mostCodes {
			fields = append(fields, drawing.Field{Label: "Edge " + code, Value: meaning})
		}
	}
	return fields
}

func (p *plan) name() string { return cmp.Or(p.product.ElementNo, p.slab.SlabNo) }

func (p *plan) annotate(d *drawing.Drawing, shift geom.Vec2) {
	measured := p.concrete
	if measured.IsEmpty() {
		measured = p.bounds
	}
	addOverall(d, geom.Box2{Min: measured.Min.Add(shift), Max: measured.Max.Add(shift)}, measured.Min.Sub(p.bounds.Min))
	label := p.name()
	if len(p.product.Slabs) > 1 && p.slab.PartType != "" {
		label += " / " + p.slab.PartType
	}
	at := geom.Vec2{X: p.bounds.Min.X, Y: p.bounds.Max.Y + d.TextHeight}.Add(shift)
	d.Layer("NOTES", drawing.Style{}).AddText(drawing.Text{At: at, Value: fmt.Sprintf("%d x %s", p.product.PieceCount.Or(1), cmp.Or(label, "element"))})
}

func dimensionLayer(d *drawing.Drawing) *drawing.Layer {
	return d.Layer("DIMENSIONS", drawing.Style{Weight: drawing.Thin})
}

// addOverall dimensions a box, clear of what reaches beyond its left and lower sides.
func addOverall(d *drawing.Drawing, box geom.Box2, beyond geom.Vec2) {
	if box.Size().X > 0 {
		dimensionLayer(d).AddDimension(drawing.Dimension{From: box.Min, To: geom.Vec2{X: box.Max.X, Y: box.Min.Y}, Side: drawing.Below, Offset: beyond.Y})
	}
	if box.Size().Y > 0 {
		dimensionLayer(d).AddDimension(drawing.Dimension{From: box.Min, To: geom.Vec2{X: box.Min.X, Y: box.Max.Y}, Side: drawing.Left, Offset: beyond.X})
	}
}

// titleBlock names what all the plans have in common.
func (p *planBuilder) titleBlock() []drawing.Field {
	first, last := p.plans[0], p.plans[len(p.plans)-1]
	if first.order != last.order {
		return nil
	}
	fields := []drawing.Field{{Label: "Order", Value: first.order.OrderNo}, {Label: "Storey", Value: first.order.Storey}, {Label: "Drawing", Value: first.order.DrawingNo}}
	if first.product != last.product {
		return fields
	}
	fields = append(fields, drawing.Field{Label: "Element", Value: first.name()}, drawing.Field{Label: "Quantity", Value: first.product.PieceCount.String()})
	if t := first.product.TotalThickness; t > 0 {
		fields = append(fields, drawing.Field{Label: "Thickness", Value: drawing.FormatLength(t)})
	}
	if volume := volumeOf(first.product, p.Limits); volume > 0 {
		fields = append(fields, drawing.Field{Label: "Concrete", Value: strconv.FormatFloat(volume/1e9, 'f', 3, 64) + " m³"})
	}
	return fields
}

// volumeOf returns 0 if a slab cannot be measured.
func volumeOf(product *pxml.Product, limits fabkit.Limits) (volume float64) {
	for i := range product.Slabs {
		m, err := product.Slabs[i].Measure(limits)
		if err != nil {
			return 0
		}
		volume += m.Volume
	}
	return volume
}
