package brep

import (
	"context"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/parallel"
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
	findings, _ := m.CheckContext(context.Background())
	return findings
}

// CheckContext is [Model.Check], but returns as soon as ctx ends, with its error
// and no findings. Both use all cores, and find the same on any number.
func (m *Model) CheckContext(ctx context.Context) ([]fabkit.Finding, error) {
	if m.doc == nil {
		return []fabkit.Finding{{Code: CodeUnchecked, Severity: fabkit.SeverityError, Message: "the Model is a zero value: make one with New or Decode"}}, nil
	}
	return parallel.Promptly(ctx, func() ([]fabkit.Finding, error) {
		c := checker{m: m, findings: append(m.doc.Validate(), m.faults...)}
		if err := c.checkStructure(ctx); err != nil {
			return nil, err
		}
		if err := c.runGeometryChecks(ctx); err != nil {
			return nil, err
		}
		return slices.Clip(c.findings[:min(len(c.findings), maxFindings)]), nil
	})
}

// A checker goes through the structure of a model, and lists the checks of
// geometry for later.
type checker struct {
	m        *Model
	findings codec.Findings
	visited  []bool // fins by their fan and faces by their shell, by ordinal
	geometry []*geometryCheck
}

func (c *checker) checkStructure(ctx context.Context) error {
	c.checkChains()
	c.visited = make([]bool, c.m.doc.Len())
	for e := range c.m.entities {
		if err := ctx.Err(); err != nil {
			return err
		}
		c.checkNode(e)
	}
	for body := range c.m.Bodies() {
		if err := ctx.Err(); err != nil {
			return err
		}
		c.checkIdentifiers(body)
		if !body.IsCompound() {
			c.checkBody(body)
		}
		for child := range body.Children() {
			c.checkBody(child)
		}
	}
	return nil
}

func (c *checker) add(code fabkit.Code, severity fabkit.Severity, e Typed, format string, args ...any) {
	if len(c.findings) < maxFindings {
		c.findings.Addf(code, severity, fabkit.Position{}, e.entity().String(), format, args...)
	}
}

func (c *checker) errorf(code fabkit.Code, e Typed, format string, args ...any) {
	c.add(code, fabkit.SeverityError, e, format, args...)
}

// checkNode checks what does not depend on the body.
func (c *checker) checkNode(e Entity) {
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
	case t == xt.TypeLattice || Surface{e}.Kind() != "" || Curve{e}.Kind() != "":
		c.checkLater(e, 0)
	}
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
