package pxml

import (
	"maps"
	"slices"
	"strings"

	"github.com/fabkit/fabkit/internal/codec"
)

// pendingExtra is what is still to be written of a table's Extra.
type pendingExtra struct {
	nodes    []Node
	last     []*Node // passed over, since they come after all children
	hasNodes bool
	fields   map[string]*Extra
	names    map[string]bool // see ownNames
}

func (t *writtenTable) adopt(extra *Extra) {
	if extra != nil {
		t.extra = &pendingExtra{nodes: extra.Nodes, hasNodes: len(extra.Nodes) > 0, fields: maps.Clone(extra.Fields), names: ownNames(extra)}
	}
}

// ownNames returns, in lower case, the names of the elements that are in PXML's namespace.
func ownNames(extra *Extra) (names map[string]bool) {
	if extra == nil {
		return nil
	}
	foreign := func(a Attr) bool { return a.Name == "xmlns" && a.Value != "" && a.Value != namespace }
	for i := range extra.Nodes {
		n := &extra.Nodes[i]
		if n.Kind == NodeElement && !strings.HasPrefix(n.Name, "I_") && !slices.ContainsFunc(n.Attrs, foreign) {
			if names == nil {
				names = map[string]bool{}
			}
			names[lowerASCII(n.Name)] = true
		}
	}
	return names
}

func lowerASCII(name string) string {
	lower := []byte(name)
	for i, c := range lower {
		if 'A' <= c && c <= 'Z' {
			lower[i] += 'a' - 'A'
		}
	}
	return string(lower)
}

func (e *Encoder) checkNotExtra(names map[string]bool, tag string) {
	if names != nil && names[lowerASCII(tag)] {
		e.out.Reject("Extra.Nodes", "a node would be read as the standard tag %s", tag)
	}
}

func (e *Encoder) takeFieldExtra(tag string) *Extra {
	x := e.table.extra
	e.checkNotExtra(x.names, tag)
	inner := x.fields[tag]
	delete(x.fields, tag)
	if inner != nil && len(inner.Fields) > 0 {
		e.out.Reject("Extra.Fields", "%s has no fields of its own", tag)
	}
	return inner
}

func (e *Encoder) writeNodesBefore(child int) {
	x := e.table.extra
	for ; len(x.nodes) > 0 && x.nodes[0].Before <= child; x.nodes = x.nodes[1:] {
		if n := &x.nodes[0]; n.Before > 0 {
			e.writeChildNode(n)
		} else {
			x.last = append(x.last, n)
		}
	}
}

// endContent writes the nodes that remain, and reports whether the table has any.
func (e *Encoder) endContent() (hasNodes bool) {
	x := e.table.extra
	if x == nil {
		return false
	}
	for _, n := range x.last {
		e.writeChildNode(n)
	}
	for i := range x.nodes {
		e.writeChildNode(&x.nodes[i])
	}
	if len(x.fields) > 0 {
		e.out.Reject("Extra.Fields", "the table has no field %s", codec.Quote(slices.Min(slices.Collect(maps.Keys(x.fields)))))
	}
	e.table.extra = nil
	return x.hasNodes
}

// writeOtherAttrs writes the unknown attributes of a standard tag.
func (e *Encoder) writeOtherAttrs(attrs []Attr, standard []string) {
	for _, a := range attrs {
		if a.Name == "xmlns" || slices.ContainsFunc(standard, func(name string) bool { return lowerASCII(name) == lowerASCII(a.Name) }) {
			e.out.Reject("Extra.Attrs", "%s would be read as the standard attribute", a.Name)
		}
	}
	e.writeAttrs("Extra.Attrs", attrs)
}

func (e *Encoder) writeAttrs(path string, attrs []Attr) {
	seen := make(map[string]bool, len(attrs))
	for _, a := range attrs {
		e.out.CheckName(path, a.Name)
		if seen[a.Name] {
			e.out.Reject(path, "attribute %s is given twice", codec.Quote(a.Name))
		}
		seen[a.Name] = true
		e.out.Attr(path, a.Name, a.Value)
	}
}

func (e *Encoder) writeOutside(path string, nodes []Node) {
	for i := range nodes {
		if n := &nodes[i]; n.Kind != NodeComment && n.Kind != NodeInstruction {
			e.out.Reject(path, "only comments and instructions can stand outside the root")
		}
		e.writeNode(&nodes[i], 0, false)
		e.out.EndLine()
	}
}

func (e *Encoder) writeChildNode(n *Node) {
	e.out.NewLine(e.depth)
	e.writeNode(n, e.depth, false)
}

const nodePath = "Extra.Nodes"

// writeNode writes a node that has depth elements around it.
func (e *Encoder) writeNode(n *Node, depth int, textAllowed bool) {
	if n.Kind != NodeElement && (len(n.Attrs) > 0 || len(n.Children) > 0) {
		e.out.Reject(nodePath, "only an element has attributes and children")
	}
	switch {
	case e.out.Err != nil:
	case n.Kind == NodeElement:
		e.writeElement(n, depth)
	case n.Kind == NodeComment:
		e.out.Comment(nodePath, n.Text)
	case n.Kind == NodeInstruction:
		e.out.Instruction(nodePath, n.Name, n.Text)
	case n.Kind == NodeText && textAllowed:
		e.out.Text(nodePath, n.Text)
	default:
		e.out.Reject(nodePath, "a node of kind %s cannot stand here", codec.Quote(string(n.Kind)))
	}
}

func (e *Encoder) writeElement(n *Node, depth int) {
	if limit := e.out.Limits.Depth; depth >= limit {
		e.out.Reject(nodePath, "%w", codec.LimitError("Depth", limit))
	}
	e.out.CheckName(nodePath, n.Name)
	e.out.Buf = append(append(e.out.Buf, '<'), n.Name...)
	e.writeAttrs(nodePath, n.Attrs)
	if n.Text == "" && len(n.Children) == 0 {
		e.out.Buf = append(e.out.Buf, "/>"...)
		return
	}
	e.out.Buf = append(e.out.Buf, '>')
	e.out.Text(nodePath, n.Text)
	indent := n.Text == "" && !slices.ContainsFunc(n.Children, func(child Node) bool { return child.Kind == NodeText })
	for i := range n.Children {
		if indent {
			e.out.NewLine(depth + 1)
		}
		e.writeNode(&n.Children[i], depth+1, true)
	}
	if indent {
		e.out.NewLine(depth)
	}
	e.endTag(n.Name)
}
