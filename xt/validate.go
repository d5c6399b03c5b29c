package xt

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/num"
)

// maxFindings keeps the findings of a wrecked file from outgrowing it.
const maxFindings = 1000

// Validate checks the rules that hold for nodes as such: the header and the root,
// that each pointer leads to a node of its class, the values of enumerations, and
// counts against their arrays. It stops after 1000 findings. Whether the nodes
// make a solid is a question for package brep. The findings include the warnings
// of decoding, and the first value that [Encode] would refuse.
func (d *Document) Validate() []fabkit.Finding {
	v := validator{doc: d}
	v.checkHeader()
	v.checkRoot()
	for n := range d.Nodes() {
		if len(v.findings) >= maxFindings {
			break
		}
		for i := range n.layout.fields {
			v.checkField(n, &n.layout.fields[i], n.FieldAt(i))
		}
		v.checkEnumerations(n)
		v.checkCounts(n)
	}
	if refusal, ok := errors.AsType[*fabkit.Error](Encode(io.Discard, d, nil)); ok {
		v.findings.Foresee([]*fabkit.Error{refusal})
	}
	v.findings.Recall(&d.Reading)
	return v.findings
}

type validator struct {
	doc      *Document
	findings codec.Findings
}

func (v *validator) errorf(code fabkit.Code, path, format string, args ...any) {
	if len(v.findings) < maxFindings {
		v.findings.Addf(code, fabkit.SeverityError, fabkit.Position{}, path, format, args...)
	}
}

func (v *validator) checkHeader() {
	h := v.doc.Header
	if field, err := h.check(); err != nil {
		v.errorf(CodeHeader, "Header."+field, "%v", err)
		return
	}
	if size := v.doc.nodes.userField; v.doc.Len() > 0 && size != h.UserFieldSize {
		v.errorf(CodeHeader, "Header.UserFieldSize", "it is %d, but the nodes have %d", h.UserFieldSize, size)
	}
	key, _ := parseSchemaKey(h.Schema)
	for _, layout := range v.doc.nodes.layouts {
		switch {
		case layout == nil:
		case key.embedded() && int(layout.typ) > h.TypeLimit:
			v.errorf(CodeHeader, "Header.TypeLimit", "it is %d, but there are nodes of type %d", h.TypeLimit, layout.typ)
		case !key.embedded() && !key.implies(layout):
			v.errorf(CodeHeader, fabkit.Printable(layout.Name()), "%v", errNotInSchema)
		}
	}
}

func (v *validator) checkRoot() {
	root := v.doc.Root()
	switch t := root.Type(); {
	case root.IsNull():
		v.errorf(CodeRoot, "", "there are no nodes")
	case root.Index() != 1:
		v.errorf(CodeRoot, root.String(), "the first node must have index 1")
	case !holdsGeometry(t) && t != TypePartXMTBlock && t != TypePointerLisBlock:
		v.errorf(CodeRoot, root.String(), "the first node must be a part, a list or a world")
	}
}

func (v *validator) checkField(n Node, f *Field, value Value) {
	for _, element := range value.Ints() {
		if !f.Kind.holds(element) {
			v.errorf(CodeValue, n.path(f.Name), "%v", f.Kind.rangeError(int(element)))
		} else if f.Kind == KindPointer && element != 0 {
			v.checkPointer(n, f, int(element))
		}
	}
	if i := slices.IndexFunc(value.Floats(), func(x float64) bool { return !num.Finite(x) }); i >= 0 {
		v.errorf(CodeNotFinite, n.path(f.Name), "%v is not a finite number", value.Floats()[i])
	}
}

func (v *validator) checkPointer(n Node, f *Field, index int) {
	switch target := v.doc.Node(index); {
	case !target.IsNull() && !f.Class.Allows(target.Type()):
		v.errorf(CodePointerClass, n.path(f.Name), "it points at %v, which is not in class %d", target, f.Class)
	case target.IsNull() && !mayDangle(n.Type(), f.Name) && len(v.findings) < maxFindings:
		v.findings.Addf(CodePointerDangling, fabkit.SeverityWarning, fabkit.Position{}, n.path(f.Name), "no node has index %d, so it reads as null", index)
	}
}

// mayDangle reports whether a pointer is one into the rest of the session that
// the file was saved from.
func mayDangle(t Type, field string) bool {
	return (isPart(t) || t == TypeAttribDef) && (field == "next" || field == "previous")
}

func (v *validator) checkEnumerations(n Node) {
	letter := func(field, allowed string) {
		if value := n.Field(field); value.kind == KindChar && strings.IndexByte(allowed, value.Char()) < 0 {
			v.errorf(CodeValue, n.path(field), "%q is not one of %q", value.Bytes(), allowed)
		}
	}
	number := func(field string, allowed ...int) {
		if value := n.Field(field); value.kind != 0 && !slices.Contains(allowed, value.Int()) {
			v.errorf(CodeValue, n.path(field), "%d is not one of %v", value.Int(), slices.Clone(allowed))
		}
	}
	switch n.Type() {
	case TypeBody:
		number("body_type", 1, 2, 3, 6)
	case TypeInstance:
		number("type", 1, 2)
	case TypeRegion:
		letter("type", "SV")
	case TypeLimit:
		letter("type", "HTLB")
	case TypeBlendedEdge:
		letter("blend_type", "RE")
	case TypeBlendBound:
		number("boundary", 0, 1)
	case TypePECurve, TypePESurf:
		letter("type", "EI")
	}
	// The sense of the fin of an isolated loop means nothing.
	if t := n.Type(); t == TypeFace || isGeometry(t) || t == TypeHalfedge && n.Field("edge").Int() != 0 {
		letter("sense", "+-")
	}
}

func (v *validator) checkCounts(n Node) {
	count := func(field string) int64 { return int64(n.Field(field).Int()) }
	switch n.Type() {
	case TypeChart:
		v.checkCount(n, "chart_count", count("chart_count"), n)
	case TypePointerLisBlock, TypePartXMTBlock:
		v.checkCount(n, "n_entries", count("n_entries"), n)
	case TypePolylineData:
		v.checkCount(n, "n_pvecs", count("n_pvecs"), v.follow(n, "pvec"))
	case TypeNURBSCurve:
		v.checkCount(n, "n_vertices", count("n_vertices")*count("vertex_dim"), v.follow(n, "bspline_vertices"))
		v.checkKnots(n, "", "n_knots")
	case TypeNURBSSurf:
		vertices := min(count("n_u_vertices")*count("n_v_vertices"), 1<<40)
		v.checkCount(n, "n_u_vertices", vertices*count("vertex_dim"), v.follow(n, "bspline_vertices"))
		v.checkKnots(n, "u_", "n_u_knots")
		v.checkKnots(n, "v_", "n_v_knots")
	case TypeAttribute:
		// With user fields, a definition may list more fields than there are.
		v.checkCount(n, "fields", int64(n.length()), v.follow(n, "definition"))
	}
}

func (v *validator) checkKnots(n Node, direction, field string) {
	count := int64(n.Field(field).Int())
	v.checkCount(n, field, count, v.follow(n, direction+"knots"))
	v.checkCount(n, field, count, v.follow(n, direction+"knot_mult"))
}

// checkCount allows an array to be longer than its count, as real ones are.
func (v *validator) checkCount(n Node, field string, count int64, array Node) {
	if array.IsNull() {
		v.errorf(CodeCount, n.path(field), "the node with the elements is missing")
	} else if count < 0 || count > int64(array.length()) {
		v.errorf(CodeCount, n.path(field), "it calls for %d elements, but %v has %d", count, array, array.length())
	}
}

func (v *validator) follow(n Node, field string) Node { return v.doc.Node(n.Field(field).Int()) }

// firstStrayPointer returns an error for the first pointer that leads to a node
// outside its class, which is what a wrong layout makes of a file.
func (d *Document) firstStrayPointer() error {
	for n := range d.Nodes() {
		for i, f := range n.layout.fields {
			if f.Class == 0 {
				continue
			}
			for _, index := range n.FieldAt(i).Ints() {
				if target := d.Node(int(index)); !target.IsNull() && !f.Class.Allows(target.Type()) {
					return fmt.Errorf("%s points at %v", n.path(f.Name), target)
				}
			}
		}
	}
	return nil
}
