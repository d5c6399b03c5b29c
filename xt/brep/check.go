package brep

import (
	"errors"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/xt"
)

// Check reports what is wrong with the model, and nothing for a sound one:
//
//   - all that [xt.Document.Validate] finds, such as pointers of the wrong class;
//   - chains and rings that are broken, or whose back pointers disagree;
//   - loops, edges and vertices that break the rules of a solid, sheet or wire;
//   - geometry that is impossible, vertices off their curves, edges off their
//     faces, and faces on the wrong side of their loops.
//
// A gap beyond the tolerance is a warning, and an error from a hundred times
// the tolerance. Check does not look for faces that cut through each other. It
// stops at 10,000 findings.
func (m *Model) Check() []fabkit.Finding {
	c := checker{m: m, findings: append(m.doc.Validate(), m.faults...), w: m.allowance()}
	c.checkChains()
	c.visited = make([]bool, m.doc.Len())
	for e := range m.entities {
		c.checkNode(e)
	}
	for body := range m.Bodies() {
		c.checkIdentifiers(body)
		if !body.IsCompound() {
			c.checkBody(body)
		}
		for child := range body.Children() {
			c.checkBody(child)
		}
	}
	if c.w.spent() {
		c.add(CodeUnchecked, fabkit.SeverityError, Entity{m, 0}, "the geometry takes too many steps to check in full")
	}
	return slices.Clip(c.findings[:min(len(c.findings), maxFindings)])
}

type checker struct {
	m        *Model
	findings codec.Findings
	w        work

	visited []bool // fins by their fan and faces by their shell, by ordinal
	outline outline
	samples []float64
	told    map[error]bool // one fault of geometry spoils all that rests on it
}

func (c *checker) add(code fabkit.Code, severity fabkit.Severity, e Typed, format string, args ...any) {
	if len(c.findings) < maxFindings {
		c.findings.Addf(code, severity, fabkit.Position{}, e.entity().String(), format, args...)
	}
}

func (c *checker) errorf(code fabkit.Code, e Typed, format string, args ...any) {
	c.add(code, fabkit.SeverityError, e, format, args...)
}

// fault reports an error of geometry once, and returns whether there is one.
func (c *checker) fault(err error) bool {
	var cause *fabkit.Error
	if errors.As(err, &cause) && !c.told[err] && len(c.findings) < maxFindings {
		code, severity := CodeGeometry, fabkit.SeverityError
		if errors.Is(err, errors.ErrUnsupported) {
			code, severity = CodeUnchecked, fabkit.SeverityWarning
		}
		c.findings.Addf(code, severity, fabkit.Position{}, cause.Path, "%v", cause.Err)
		if c.told == nil {
			c.told = map[error]bool{}
		}
		c.told[err] = true
	}
	return err != nil
}

// checkNode checks what does not depend on the body.
func (c *checker) checkNode(e Entity) {
	var err error
	switch t := e.typ(); {
	case t == xt.TypeLoop:
		c.checkLoop(Loop{e})
	case t == xt.TypeEdge:
		c.checkEdgeFins(Edge{e})
	case t == xt.TypeAttribute:
		c.checkAttribute(Attribute{e})
	case t == xt.TypeInstance:
		if f := (Instance{e}).Transform(); !usableVec(f.Origin) || !usable(f.Axes.Det()) || f.Axes.Det() == 0 {
			c.errorf(CodeGeometry, e, "its transform cannot be undone")
		}
	case t == xt.TypeBody || t == xt.TypeAssembly:
		if factor, _ := (Part{e}).ScaleFactor(); factor != 0 {
			c.add(CodeScaleFactor, fabkit.SeverityWarning, e, "its scale factor is %d, so its lengths may not be metres", factor)
		}
	case t == xt.TypeLattice:
		_, err = Lattice{e}.Shape()
	case t == xt.TypeMesh:
		_, err = Surface{e}.Shape()
	case Surface{e}.Kind() != "":
		_, err = Surface{e}.Evaluator()
	case Curve{e}.Kind() != "":
		_, err = Curve{e}.Evaluator()
	}
	c.fault(err)
}

func (c *checker) checkAttribute(a Attribute) {
	holders := [...]xt.Type{
		1: xt.TypeIntValues, xt.TypeRealValues, xt.TypeCharValues, xt.TypePointValues, xt.TypeVectorValues,
		xt.TypeDirectionValues, xt.TypeAxisValues, xt.TypeTagValues, 10: xt.TypeUnicodeValues,
	}
	definition := a.Definition()
	if definition.to("identifier", xt.TypeAttDefID).IsNull() {
		c.errorf(CodeAttribute, a, "it has no definition, or one without a name")
	}
	kinds := definition.field("fields").Ints()
	for i, kind := range kinds[:min(len(kinds), a.field("fields").Len())] {
		if values := a.values(i); !values.IsNull() && kind > 0 && int(kind) < len(holders) && holders[kind] != values.typ() {
			c.add(CodeAttribute, fabkit.SeverityWarning, a, "field %d holds %v, which its definition does not allow", i, values)
		}
	}
}

func (c *checker) checkIdentifiers(body Body) {
	owners := map[int]Entity{}
	claim := func(e Entity) {
		switch id := e.ID(); {
		case e.IsNull() || owners[id] == e:
		case id == 0:
			c.errorf(CodeIdentifier, e, "it has no identifier")
		case !owners[id].IsNull():
			c.errorf(CodeIdentifier, e, "%v has the same identifier", owners[id].Node())
		default:
			owners[id] = e
		}
	}
	for region := range body.Regions() {
		claim(region.Entity)
	}
	for shell := range body.Shells() {
		claim(shell.Entity)
	}
	for face := range body.Faces() {
		claim(face.Entity)
		claim(face.Surface().Entity)
		for loop := range face.Loops() {
			claim(loop.Entity)
		}
	}
	for edge := range body.Edges() {
		claim(edge.Entity)
		claim(edge.Curve().Entity)
	}
	for vertex := range body.Vertices() {
		claim(vertex.Entity)
		claim(vertex.Point().Entity)
	}
}
