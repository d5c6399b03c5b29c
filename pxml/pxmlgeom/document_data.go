package pxmlgeom

import (
	"strconv"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/internal/barsheet"
	"github.com/fabkit/fabkit/pxml"
)

// usualUnitWeight is that of reinforced concrete, in kg/dm³.
const usualUnitWeight = 2.5

var productWords = map[pxml.ProductType]string{
	pxml.ProductFloorSlab: "floor slab", pxml.ProductDoubleWall: "double wall", pxml.ProductPrestressedSlab: "prestressed slab",
	pxml.ProductInsulatingSlab: "insulating slab", pxml.ProductFacade: "facade", pxml.ProductSolidFloor: "solid floor",
	pxml.ProductSiloSlab: "silo slab", pxml.ProductStructuralPart: "structural part", pxml.ProductSolidWall: "solid wall",
	pxml.ProductHollowFloor: "hollow floor", pxml.ProductSandwich: "sandwich", pxml.ProductBrickFloor: "brick floor",
	pxml.ProductBrickWall: "brick wall", pxml.ProductZeroWall: "zero wall", pxml.ProductThermoWall: "thermo wall",
	pxml.ProductLightSolidFloor: "light solid floor", pxml.ProductLightSolidWall: "light solid wall", pxml.ProductMultiLayer: "multi-layer",
}

// weigh returns a table of the lots, and the weight of the element for its title block.
func (p *printer) weigh(castings []*casting) (*sheet.Table, string) {
	t := &sheet.Table{Title: "Concrete of one element", Columns: []sheet.Column{
		{Title: "Lot"}, {Title: "Quality"}, {Title: "Z", Figures: true},
		{Title: "m²", Figures: true}, {Title: "m³", Figures: true}, {Title: "kg/dm³", Figures: true}, {Title: "kg", Figures: true},
	}}
	var volume, mass, stated float64
	doubt := ""
	for _, c := range castings {
		stated += c.SlabWeight
		for i := 0; i < len(c.Outlines) && p.isSound(); i++ {
			o := &c.Outlines[i]
			if o.Type != pxml.OutlineLot {
				continue
			}
			m, err := o.Measure(p.Limits)
			if err != nil {
				p.fail(o.Pos, err)
			}
			density, remark := o.UnitWeight, ""
			if !(density > 0) {
				p.Once(CodeGuess, fabkit.SeverityWarning, o.Pos, "concrete without a UnitWeight is weighed at 2.5 kg/dm³")
				density, remark, doubt = usualUnitWeight, "assumed ", "about "
			}
			name := joined(", ", c.name, o.Name, o.GenericInfo[0], o.GenericInfo[1], labelled("layer ", o.Layer, ""))
			box, kilograms := boundsOf(o, c.frame), m.Volume/1e6*density
			t.Add(barsheet.Fold(name, textWidth), o.ConcreteQuality, p.span(box.Min.Z, box.Max.Z),
				sheet.Number(m.Area/1e6, 2), sheet.Number(m.Volume/1e9, 3), remark+sheet.Number(density, 3), sheet.Number(kilograms, 0))
			volume, mass = volume+m.Volume, mass+kilograms
		}
	}
	if len(t.Rows) > 1 {
		t.Rows = append(t.Rows, sheet.Row{Total: true, Cells: []string{"Total", "", "", "", sheet.Number(volume/1e9, 3), "", sheet.Number(mass, 0)}})
	}
	return t, joined("; ", labelled(doubt, positive(mass, 0), " kg"), labelled("stated ", positive(stated, 0), " kg"))
}

// textWidth is how many characters a line of a table's cell should have.
const textWidth = 36

// positive returns nothing for a figure that the file does not give.
func positive(value float64, decimals int) string {
	if !(value > 0) {
		return ""
	}
	return sheet.Number(value, decimals)
}

// span returns a range of a coordinate.
func (p *printer) span(from, to float64) string {
	if from > to {
		return ""
	}
	return joined(" to ", p.w.Length(from), p.w.Length(to))
}

// addData lists what the title block has no room for.
func (p *printer) addData(order *pxml.Order, product *pxml.Product, castings []*casting) {
	fields := []drawing.Field{
		field("Type", wordFor(productWords, product.ProductType)),
		field("Thickness", barsheet.Length(p.w, product.TotalThickness)),
		field("Gap", barsheet.Length(p.w, product.DoubleWallsGap)),
		field("Place", joined(", ", order.Structure, order.Building, order.Component, labelled("storey ", joined("/", order.Storey, order.SubStorey), ""))),
		field("Drawn", joined(", ", order.DrawingDate, order.DrawingAuthor)),
		field("Comment", joined("\n", order.Comment, product.Comment)),
	}
	for _, c := range castings {
		fields = append(fields, field(c.prefix+"Exposure", c.ExpositionClass))
	}
	for i := range fields {
		fields[i].Value = barsheet.Fold(fields[i].Value, textWidth)
	}
	p.w.AddFields("Element", fields...)
	t := &sheet.Table{Title: "Further entries", Columns: []sheet.Column{{Title: "Type"}, {Title: "Code"}, {Title: "Description"}, {Title: "Pieces", Figures: true}, {Title: "Values"}}}
	for _, info := range product.Infos {
		values := ""
		if info.Val1 != 0 || info.Val2 != 0 {
			values = strconv.FormatFloat(info.Val1, 'f', -1, 64) + "; " + strconv.FormatFloat(info.Val2, 'f', -1, 64)
		}
		t.Add(info.Type, info.Code, barsheet.Fold(info.Description, textWidth), info.PieceCount.String(), joined(" ", values, info.Unit))
	}
	p.w.AddTable(t)
}
