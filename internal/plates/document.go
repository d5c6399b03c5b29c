package plates

import (
	"context"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit/dstv/dstvgeom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/xt/takeoff"
)

// Document returns the shop document of a model: its bill of materials, and then
// the sheets of each part.
func Document(ctx context.Context, title string, bill *takeoff.Bill, parts []Part, opts *sheet.Options) sheet.Document {
	documents := []sheet.Document{sheet.Compose(ctx, opts, func(w *sheet.Writer) error {
		w.Decimals = 2
		total := totalOf(bill)
		w.Start(title,
			drawing.Field{Label: "Items", Value: strconv.Itoa(len(bill.Items))},
			drawing.Field{Label: "Pieces", Value: strconv.Itoa(total.pieces)},
			drawing.Field{Label: "Plates drawn", Value: strconv.Itoa(len(parts))},
			drawing.Field{Label: "Mass, kg", Value: total.mass()})
		w.AddTable(billTable(w, bill, parts))
		return nil
	})}
	for _, part := range parts {
		documents = append(documents, dstvgeom.Document(ctx, part.Part, opts))
	}
	return func(yield func(*drawing.Drawing, error) bool) {
		for _, document := range documents {
			for page, err := range document {
				if !yield(page, err) || err != nil {
					return
				}
			}
		}
	}
}

type total struct {
	pieces    int
	kilograms float64
	partial   bool // a solid has no density
}

func totalOf(bill *takeoff.Bill) (t total) {
	for _, item := range bill.Items {
		t.pieces += item.Quantity
		t.kilograms += item.Mass * float64(item.Quantity)
		t.partial = t.partial || item.Mass == 0 && item.Volume > 0
	}
	return t
}

func (t total) mass() string {
	if t.partial && t.kilograms > 0 {
		return "over " + figure(t.kilograms)
	}
	return figure(t.kilograms)
}

// figure shows at least three digits, or nothing for zero.
func figure(v float64) string {
	if !(v > 0) {
		return ""
	}
	return sheet.Number(v, min(max(2-int(math.Floor(math.Log10(v))), 1), 9))
}

func billTable(w *sheet.Writer, bill *takeoff.Bill, parts []Part) *sheet.Table {
	marks := map[*takeoff.Item]string{}
	for _, part := range parts {
		marks[part.Item] = part.Header.Position
	}
	t := &sheet.Table{Title: "Bill of materials", Columns: []sheet.Column{
		{Title: "No.", Figures: true}, {Title: "Name"}, {Title: "Pieces", Figures: true}, {Title: "Kind"},
		{Title: "Thickness", Figures: true}, {Title: "Length", Figures: true}, {Title: "Width", Figures: true}, {Title: "Holes", Figures: true},
		{Title: "cm³ each", Figures: true}, {Title: "kg each", Figures: true}, {Title: "kg in all", Figures: true}, {Title: "Remarks"},
	}}
	for i, item := range bill.Items {
		t.Add(strconv.Itoa(i+1), item.Name, strconv.Itoa(item.Quantity), string(item.Kind),
			w.Length(item.Thickness), w.Length(item.Length), w.Length(item.Width), figure(float64(len(item.Holes))),
			figure(item.Volume/1000), figure(item.Mass), figure(item.Mass*float64(item.Quantity)), remarks(item, marks[item]))
	}
	total := totalOf(bill)
	t.Rows = append(t.Rows, sheet.Row{Total: true, Cells: []string{"", "Total", strconv.Itoa(total.pieces), "", "", "", "", "", "", "", total.mass(), ""}})
	return t
}

// remarks takes the mark of the item's sheet, which is empty if it has none.
func remarks(item *takeoff.Item, mark string) string {
	const maxNames = 6
	var lines []string
	if item.Mirrored {
		lines = append(lines, "mirror image")
	}
	if names := item.OtherNames; len(names) > maxNames {
		lines = append(lines, "also "+strings.Join(slices.Concat(names[:maxNames], []string{"and others"}), ", "))
	} else if len(names) > 0 {
		lines = append(lines, "also "+strings.Join(names, ", "))
	}
	switch {
	case item.Kind == takeoff.KindMachined:
		lines = append(lines, "not drawn: "+item.Reason)
	case item.Plate != nil && mark == "":
		lines = append(lines, "not drawn: it makes no valid DSTV part")
	case item.Plate != nil && mark != item.Name:
		lines = append(lines, "drawn as "+mark)
	}
	return strings.Join(lines, "\n")
}
