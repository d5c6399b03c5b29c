package step

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt/brep"
)

// A variant is a part as some of its instances show it. A placement in STEP
// cannot mirror, scale or recolour, so each variant is a product of its own.
type variant struct {
	part  brep.Part
	scale float64 // negative if mirrored
	style style
}

// A product is a variant that has been written.
type product struct {
	definition, representation, origin, context ref

	name       string
	shapes     int // items in it or in its instances
	properties properties
}

// product writes a variant once. A part without a name gets the one given.
func (e *encoder) product(v variant, name string) *product {
	if p := e.products[v]; p != nil {
		return p
	}
	p := &product{name: cmp.Or(v.part.Name(), name)}
	e.products[v] = p
	if e.err != nil {
		return p
	}
	e.reportConstruction(v.part.Construction(), v.part.Entity)
	e.reportHidden(v.part.Entity)
	if assembly, ok := brep.As[brep.Assembly](v.part); ok {
		p.name = cmp.Or(p.name, "assembly")
		e.assembly(p, assembly, v)
	} else {
		source, _ := brep.As[brep.Body](v.part)
		p.name = cmp.Or(p.name, "body")
		e.body(p, source, v)
	}
	return p
}

func (e *encoder) reportHidden(entity brep.Entity) {
	if entity.Invisible() {
		e.countOmitted("a hidden part or instance is written as visible")
	}
}

// define writes the product round its representation.
func (e *encoder) define(p *product, v variant) {
	id := p.name
	if v.scale < 0 {
		id += " (mirrored)"
	}
	for wanted := id; e.ids[id] > 0; {
		e.ids[wanted]++
		id = wanted + " " + strconv.Itoa(e.ids[wanted])
	}
	e.ids[id]++
	e.summary.Products++
	product := e.put("PRODUCT(%,%,'',(%))", text(id), text(p.name), e.shared.productContext)
	e.put("PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(%))", product)
	formation := e.put("PRODUCT_DEFINITION_FORMATION('','',%)", product)
	p.definition = e.put("PRODUCT_DEFINITION('design','',%,%)", formation, e.shared.definitionContext)
	shape := e.put("PRODUCT_DEFINITION_SHAPE('','',%)", p.definition)
	e.put("SHAPE_DEFINITION_REPRESENTATION(%,%)", shape, p.representation)
	e.validationProperties(p, shape)
}

func (e *encoder) origin() ref { return e.placement(geom.Vec3{}, geom.Vec3{Z: 1}, geom.Vec3{X: 1}) }

func (e *encoder) body(p *product, source brep.Body, v variant) {
	e.scale = v.scale * mmPerMetre
	b := e.convertBody(source)
	w := itemWriter{encoder: e, name: text(p.name), style: v.style, surfaces: map[brep.Surface]ref{}}
	var solids, sheets, wires list[ref]
	for _, s := range b.solids {
		solids = append(solids, w.solid(s))
	}
	for _, s := range b.sheets {
		sheets = append(sheets, w.sheet(s))
	}
	if len(b.wires)+len(b.points) > 0 {
		wires = append(wires, w.wireframe(b.wires, b.points))
	}
	p.shapes = len(solids) + len(sheets) + len(wires)
	if p.shapes == 0 {
		e.countOmitted("a body with nothing to write is left out")
		return
	}
	// The gap is sampled, so it gets a margin.
	uncertainty := b.gap
	if uncertainty > resolution {
		uncertainty *= 1.1
	}
	p.origin, p.context = e.origin(), e.representationContext(e.length(uncertainty))
	var kinds []ref
	represent := func(kind string, items list[ref]) {
		if len(items) > 0 {
			kinds = append(kinds, e.put(kind+"_SHAPE_REPRESENTATION(%,%,%)", w.name, append(list[ref]{p.origin}, items...), p.context))
		}
	}
	represent("ADVANCED_BREP", solids)
	represent("MANIFOLD_SURFACE", sheets)
	represent("GEOMETRICALLY_BOUNDED_WIREFRAME", wires)
	p.representation = kinds[0]
	if len(kinds) > 1 {
		p.representation = e.put("SHAPE_REPRESENTATION(%,(%),%)", w.name, p.origin, p.context)
		for _, kind := range kinds {
			e.put("SHAPE_REPRESENTATION_RELATIONSHIP('','',%,%)", p.representation, kind)
		}
	}
	if len(w.styled) > 0 {
		e.put("MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',%,%)", w.styled, p.context)
	}
	p.properties = e.measure(source, b).scaled(v.scale)
	e.define(p, v)
}

// A member is an instance whose part has been written.
type member struct {
	*product
	name      string
	frame     geom.Frame // a turn and a shift, in metres of the source
	placement ref
}

func (e *encoder) assembly(p *product, source brep.Assembly, v variant) {
	var members []member
	for instance := range source.Instances() {
		e.reportHidden(instance.Entity)
		part := instance.Part()
		frame, scale, err := rigidPart(instance.Transform())
		if part.IsNull() {
			err = errors.New("it has no part")
		}
		if err != nil {
			e.reportLost(instance.Entity, err)
			continue
		}
		look := styleOf(instance.Entity).over(styleOf(part.Entity)).over(v.style)
		if child := e.product(variant{part, v.scale * scale, look}, instance.Name()); child.shapes > 0 {
			members = append(members, member{product: child, name: cmp.Or(instance.Name(), child.name), frame: frame})
		}
	}
	p.shapes = len(members)
	if p.shapes == 0 {
		e.countOmitted("an assembly with nothing to write is left out")
		return
	}
	e.scale = v.scale * mmPerMetre
	p.origin, p.context = e.origin(), e.representationContext(resolution*mmPerMetre)
	items := list[ref]{p.origin}
	for i, m := range members {
		members[i].placement = e.placement(m.frame.Origin, m.frame.Axes.Z, m.frame.Axes.X)
		items = append(items, members[i].placement)
		p.properties.add(m.properties, geom.Frame{Origin: m.frame.Origin.Scale(e.scale), Axes: m.frame.Axes})
	}
	p.representation = e.put("SHAPE_REPRESENTATION(%,%,%)", text(p.name), items, p.context)
	e.define(p, v)
	for _, m := range members {
		e.usage(p, m)
	}
}

func (e *encoder) usage(parent *product, m member) {
	e.usages++
	usage := e.put("NEXT_ASSEMBLY_USAGE_OCCURRENCE(%,%,'',%,%,$)", text(strconv.Itoa(e.usages)), text(m.name), parent.definition, m.definition)
	transformation := e.put("ITEM_DEFINED_TRANSFORMATION('','',%,%)", m.origin, m.placement)
	relationship := e.put("(REPRESENTATION_RELATIONSHIP('','',%,%) REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(%) SHAPE_REPRESENTATION_RELATIONSHIP())",
		m.representation, parent.representation, transformation)
	e.put("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(%,%)", relationship, e.put("PRODUCT_DEFINITION_SHAPE('','',%)", usage))
}

// rigidPart splits a transform into a scale, which is negative if it mirrors,
// and the turn and shift that follow.
func rigidPart(f geom.Frame) (rigid geom.Frame, scale float64, err error) {
	const slack = 1e-6
	// Rounding lets instances of nearly the same scale share a product.
	scale, _ = strconv.ParseFloat(fmt.Sprintf("%.9g", math.Cbrt(f.Axes.Det())), 64)
	axes := f.Axes.Mul(geom.Scaling(1 / scale))
	square, unit := axes.Transpose().Mul(axes), geom.Identity()
	skew := square.X.Distance(unit.X) + square.Y.Distance(unit.Y) + square.Z.Distance(unit.Z)
	if !(skew < slack) || !f.Origin.IsFinite() {
		return rigid, 0, errors.New("its transform distorts the part")
	}
	return geom.Frame{Origin: f.Origin, Axes: axes}, scale, nil
}
