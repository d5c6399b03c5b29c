package wupgeom

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"strconv"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/wup"
)

// Document returns the shop document of an element: the frame, a section, the
// lists of timbers and panels, the work on each timber, and each layer with its
// own nails and cuts, seen from its own side. A long element is shown in stretches.
func Document(ctx context.Context, element *wup.Element, opts *sheet.Options) sheet.Document {
	paper := cmp.Or(opts, new(sheet.Options)).Paper
	return sheet.Compose(ctx, opts, func(w *sheet.Writer) error {
		pl := resolve(ctx, element, w.Options())
		if pl.Err != nil {
			return pl.Err
		}
		const itemsPerTimber = 20 // each takes a label, figures and a row of a list
		if len(pl.Members) > pl.Limits.Items/itemsPerTimber {
			return fmt.Errorf("the document of %d timbers: %w", len(pl.Members), codec.LimitError("Items", pl.Limits.Items))
		}
		pl.result = "document"
		pl.omitUnknown()
		d := newDocumenter(pl, w, paper)
		d.start()
		d.addFrame()
		d.addLists()
		d.addWorkOnTimbers()
		for _, layer := range d.layersInOrder() {
			d.addLayer(layer)
		}
		_, err := finish(pl, d)
		return err
	})
}

// A documenter writes the document of one element.
type documenter struct {
	*placer
	w *sheet.Writer

	frame  geom.Box2   // around the members
	extent geom.Box2   // of all parts
	depth  interval    // of most members
	strips []geom.Box2 // the stretches of X that get a view each
	views  int         // of strips and timbers, so far

	members   boxIndex[*Member]
	onLayer   map[*Layer][]*task
	nailsOn   map[*Layer][]*nailRow
	nailLooks map[int]sheet.Look // by nailer
	bare      *Layer             // of the steps that follow no panel
	onMember  map[*Member][]*task
	openings  []geom.Box2     // in the frame
	cutOuts   boxIndex[*Path] // what falls out of the layers
	sectionAt float64

	timbers, boards []*position
	ofMember        map[*Member]*position
	ofPanel         map[*Panel]*position
}

func newDocumenter(pl *placer, w *sheet.Writer, paper sheet.Paper) *documenter {
	d := &documenter{placer: pl, w: w, frame: geom.EmptyBox2(), members: boxIndex[*Member]{placer: pl}, nailLooks: map[int]sheet.Look{}}
	for _, m := range pl.Members {
		d.members.add(m.Outline.Bounds(), m)
		d.frame = d.frame.Union(m.Outline.Bounds())
	}
	d.extent = d.frame
	for _, layer := range pl.Layers {
		for i := range layer.Panels {
			d.extent = d.extent.Union(layer.Panels[i].Outline.Bounds())
		}
	}
	if d.extent.IsEmpty() {
		d.extent = pl.Box.XY()
	}
	pl.indexPanels()
	d.depth = d.usualDepth()
	d.divide(paper)
	d.gatherTasks()
	d.findCutOuts()
	d.findOpenings()
	d.chooseSection()
	d.numberTimbers()
	d.numberPanels()
	return d
}

// divide cuts the element into equal stretches, short enough for studs to be told apart.
func (d *documenter) divide(paper sheet.Paper) {
	longest := 7600.0 // fills A4 at about 1:40
	if paper == sheet.A3 || paper == sheet.Tabloid {
		longest = 13000
	}
	size := d.extent.Size()
	count := math.Ceil(size.X / max(longest, 2*size.Y))
	parts := len(d.Members) + len(d.panels.values)
	count = max(1, min(count, float64(parts/4))) // a few long parts need no more
	for i := range int(count) {
		strip := everywhere
		if i > 0 {
			strip.Min.X = math.Round(d.extent.Min.X + size.X*float64(i)/count)
			d.strips[i-1].Max.X = strip.Min.X
		}
		d.strips = append(d.strips, strip)
	}
}

var everywhere = geom.Box2{}.Grow(math.MaxFloat32)

// viewsPerSet bounds the pages that are held until their number is known.
const viewsPerSet = 100

func (d *documenter) start() {
	h := &d.element.Header
	title := cmp.Or(h.Name, h.Type, "Element")
	if d.views > 0 {
		title += fmt.Sprint(", set ", d.views/viewsPerSet+1)
	}
	fields := []drawing.Field{
		{Label: "Type", Value: h.Type},
		{Label: "Quantity", Value: strconv.Itoa(cmp.Or(h.Size.Quantity, 1))},
		{Label: "Size", Value: d.size(h.Size.Length, h.Size.Height, h.Size.Thickness)},
		{Label: "Order", Value: h.Order},
		{Label: "Order number", Value: h.OrderNumber},
		{Label: "Drawing", Value: h.Drawing},
		{Label: "Sequence", Value: h.Sequence},
		{Label: "Stack", Value: h.Stack},
		{Label: "Project", Value: h.Project},
		{Label: "Building", Value: h.Building},
		{Label: "Customer", Value: h.Customer},
		{Label: "Address", Value: h.Address},
		{Label: "Place", Value: h.Place},
		{Label: "Author", Value: h.Author},
		{Label: "Comment", Value: h.Comment},
	}
	d.w.Start(title, fields...)
}

func (d *documenter) countView() {
	d.views++
	if d.views%viewsPerSet == 0 {
		d.start()
	}
}

// goesOn reports whether neither the placer nor the writer has failed.
func (d *documenter) goesOn() bool { return d.Err == nil && d.w.Err() == nil }

// addStrips adds a view of each stretch of the element, as seen from +Z or -Z, unless nothing is drawn.
func (d *documenter) addStrips(title string, outward float64, draw func(*canvas)) {
	for i := 0; i < len(d.strips) && d.goesOn(); i++ {
		d.countView()
		c := d.newCanvas(title, seenFrom(outward), d.strips[i])
		if len(d.strips) > 1 {
			c.Title += fmt.Sprintf(", stretch %d of %d", i+1, len(d.strips))
		}
		draw(c)
		if len(c.layers) > 0 {
			c.trim()
			d.w.AddViews(c.View)
		}
	}
}

// sideAt names the side of the element that looks towards +Z or -Z.
func (pl *placer) sideAt(outward float64) string {
	if pl.outward(wup.Inside)*outward > 0 {
		return "inside"
	}
	return "outside"
}

// nameOf names a direction of the element, as the view of the frame shows it.
func (pl *placer) nameOf(direction geom.Vec3) string {
	x, y := math.Abs(direction.X), math.Abs(direction.Y)
	switch {
	case math.Abs(direction.Z) >= max(x, y):
		return "the " + pl.sideAt(direction.Z)
	case y >= x && direction.Y > 0:
		return "the top"
	case y >= x:
		return "the bottom"
	case direction.X > 0:
		return "the right"
	}
	return "the left"
}

func (d *documenter) size(lengths ...float64) string {
	text := d.w.Length(lengths[0])
	for _, mm := range lengths[1:] {
		text += " × " + d.w.Length(mm)
	}
	return text
}

// span returns a range, or one figure if both ends show the same.
func (d *documenter) span(from, to float64) string {
	first, last := d.w.Length(from), d.w.Length(to)
	if first == last {
		return first
	}
	return first + " to " + last
}

func (d *documenter) point(p geom.Vec2) string {
	return "x " + d.w.Length(p.X) + ", y " + d.w.Length(p.Y)
}

func degrees(angle float64) string { return sheet.Number(angle, 2) + "°" }

func (d *documenter) leaveOut(s *Step, what string) {
	d.pos = s.pos()
	d.omit(what, fabkit.SeverityWarning)
}
