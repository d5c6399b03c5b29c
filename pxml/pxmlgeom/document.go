package pxmlgeom

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit/bending/schedule"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/internal/barsheet"
	"github.com/fabkit/fabkit/internal/work"
	"github.com/fabkit/fabkit/pxml"
	"github.com/fabkit/fabkit/pxml/pxmlbvbs"
)

// Document returns the shop document of each element: the formwork of each slab with
// its cut-outs and mount parts, two sections, the weight, each layer of steel by itself,
// and the bending schedule. An element without concrete or mount parts gets only its
// schedule, and a plan of each mesh and cage.
//
// A slab is seen from above as it lies on the pallet, and is measured from the
// lower left corner of the box around its concrete.
func Document(ctx context.Context, doc *pxml.Document, opts *sheet.Options) sheet.Document {
	return sheet.Compose(ctx, opts, func(w *sheet.Writer) error {
		p := printer{builder: newBuilder(ctx, w.Options()), w: w}
		rows, err := pxmlbvbs.ScheduleContext(ctx, doc, w.Options())
		if err != nil {
			return err
		}
		doc := doc.Normalised(nil) // the schedule has reported what this finds
		p.rows = rows
		for i := range doc.Orders {
			for k := 0; k < len(doc.Orders[i].Products) && p.isSound(); k++ {
				p.addElement(&doc.Orders[i], &doc.Orders[i].Products[k])
			}
		}
		if p.elements == 0 {
			p.Fail(doc.DocInfo.Pos, "", errNothing)
		}
		if p.elements > 1 && len(rows) > 0 && p.isSound() {
			w.Start("All elements", field("Elements", strconv.Itoa(p.elements)))
			barsheet.AddTotals(w, "Steel", rows)
		}
		return p.Err
	})
}

// A printer writes the elements of a document.
type printer struct {
	builder
	w        *sheet.Writer
	rows     []schedule.Row // of the elements that are still to come
	elements int
	lines    map[string][]geom.Vec3 // the centre lines of bars, by the spelling of their shape
}

func (p *printer) isSound() bool { return p.Err == nil && p.w.Err() == nil }

// A casting is a slab, ready to be drawn.
type casting struct {
	*pxml.Slab
	name     string     // if its element has several slabs
	prefix   string     // of its titles
	frame    geom.Frame // from the slab to its plans
	concrete geom.Box3  // in its plans
	layout   *pxml.Layout
	rows     [][]schedule.Row // for each steel, those of its bars and then of its girders
}

func (p *printer) addElement(order *pxml.Order, product *pxml.Product) {
	p.memory = work.NewBudget(p.ctx, p.Limits.Items, bytesPerItem) // the pages of earlier elements are gone
	p.lines = map[string][]geom.Vec3{}
	var castings []*casting
	for i := range product.Slabs {
		castings = append(castings, p.newCasting(product, i))
	}
	rows := markRows(castings)
	hasOutlines := slices.ContainsFunc(castings, func(c *casting) bool { return len(c.Outlines) > 0 })
	if !p.isSound() || len(rows) == 0 && !hasOutlines {
		return
	}
	name := nameOr("no.", p.elements, product.ElementNo, product.Slabs[0].SlabNo)
	p.elements++
	concrete, weight := p.weigh(castings)
	p.w.Start("Element "+name,
		field("Order", order.OrderNo), field("Drawing", order.DrawingNo), field("Revision", order.DrawingRevision),
		field("Quantity", strconv.Itoa(max(0, product.PieceCount.Or(1)))), field("Weight of one", weight))
	if hasOutlines {
		sections := p.cutSections(product, castings)
		for _, c := range castings {
			p.addFormwork(c, sections)
		}
		p.addSections(sections)
		p.w.AddTable(concrete)
	}
	for _, c := range castings {
		p.addSteel(c)
	}
	title := "Bending schedule"
	if count := product.PieceCount.Or(1); count != 1 {
		title += " for all " + strconv.Itoa(max(0, count)) + " elements"
	}
	barsheet.AddSchedule(p.w, title, rows)
	barsheet.AddTotals(p.w, "Totals", rows)
	p.addData(order, product, castings)
}

func (p *printer) newCasting(product *pxml.Product, index int) *casting {
	s := &product.Slabs[index]
	c := &casting{Slab: s, frame: geom.Frame{Axes: p.palletFrame(s).Axes}, concrete: geom.EmptyBox3(), layout: p.layout(s)}
	if len(product.Slabs) > 1 {
		c.name = joined(" ", "Slab", nameOr("no.", index, s.SlabNo), labelled("(part ", s.PartType, ")"))
		c.prefix = c.name + ": "
	}
	for i := range s.Outlines {
		if o := &s.Outlines[i]; o.Type == pxml.OutlineLot {
			c.concrete = c.concrete.Union(boundsOf(o, c.frame))
		}
	}
	if !c.concrete.IsEmpty() {
		c.frame.Origin, c.concrete = c.concrete.Min.Neg(), geom.Box3{Max: c.concrete.Size()}
	}
	for _, steel := range s.Steels {
		count := len(steel.Bars) + len(steel.Girders)
		c.rows, p.rows = append(c.rows, p.rows[:count]), p.rows[count:]
	}
	return c
}

// boundsOf returns the box around an outline, where frame places its slab.
func boundsOf(o *pxml.Outline, frame geom.Frame) geom.Box3 {
	box := geom.EmptyBox3()
	frame = frame.Mul(o.Frame())
	for i := range o.Shapes {
		path := o.Shapes[i].Path()
		if len(path.Vertices) == 0 || layerOf(o, &o.Shapes[i]) == layerCutouts {
			continue
		}
		rest := frame
		if isLevel(frame) { // the box of a turned shape is smaller than its turned box
			path.Transform(geom.Frame{Axes: frame.Axes})
			rest.Axes.X, rest.Axes.Y = geom.Vec3{X: 1}, geom.Vec3{Y: 1}
		}
		flat := path.Bounds()
		box = box.Union(geom.Box3{Min: flat.Min.WithZ(0), Max: flat.Max.WithZ(max(0, o.Height))}.Transform(rest))
	}
	return box
}

func field(label, value string) drawing.Field { return drawing.Field{Label: label, Value: value} }

// labelled returns nothing for an empty text.
func labelled(before, text, after string) string {
	if text == "" {
		return ""
	}
	return before + text + after
}

// joined lists the texts that are not empty, each once.
func joined(separator string, texts ...string) string {
	var kept []string
	seen := map[string]bool{"": true}
	for _, text := range texts {
		text = strings.TrimSpace(text)
		if !seen[text] {
			kept, seen[text] = append(kept, text), true
		}
	}
	return strings.Join(kept, separator)
}

// wordFor returns what a code means, or else the code.
func wordFor[Code ~string](words map[Code]string, code Code) string {
	return cmp.Or(words[code], string(code))
}
