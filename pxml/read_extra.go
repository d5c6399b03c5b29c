package pxml

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/xmltok"
)

// An encoder writes the standard tags without a prefix, in PXML's namespace. So
// a decoder drops from them the declarations of that namespace and of any other
// default, and gives unknown content the ones that it then lacks.

// isOwn reports whether names with this prefix are PXML's.
func (d *Decoder) isOwn(prefix []byte) bool {
	uri, _ := d.in.Namespace(prefix)
	return d.isOwnURI(uri) && (uri != "" || len(prefix) == 0)
}

func (d *Decoder) isOwnURI(uri string) bool { return uri == d.uri || uri == "" || uri == namespace }

func (d *Decoder) keepNode(n Node) {
	n.Before = d.table.children + 1
	extra := ensure(d.table.extra)
	extra.Nodes = append(extra.Nodes, n)
}

// otherAttrs returns the attributes that readAttr has left in a standard tag.
func (d *Decoder) otherAttrs() (attrs []Attr) {
	for _, a := range d.in.Attrs {
		prefix, declares := a.Declares()
		if a.Name == nil || declares && (len(prefix) == 0 || d.isOwn(prefix)) || !d.spend(codec.SizeOf[Attr]()) {
			continue
		}
		if bytes.IndexByte(a.Name, ':') < 0 {
			d.reportUnknown("attribute", a.Name)
		}
		attrs = append(attrs, Attr{d.strings.Get(a.Name), string(a.Value)})
	}
	return d.declareOwnPrefixes(attrs, "")
}

// declareOwnPrefixes adds a declaration for each prefix of PXML's namespace that
// the attributes or the element's name use, unless they have it.
func (d *Decoder) declareOwnPrefixes(attrs []Attr, element string) []Attr {
	var declared map[string]bool
	declare := func(name string) {
		prefix, _, prefixed := strings.Cut(name, ":")
		if !prefixed || prefix == "" || prefix == "xmlns" || !d.isOwn([]byte(prefix)) {
			return
		}
		if declared == nil {
			declared = map[string]bool{}
			for _, a := range attrs {
				declared[a.Name] = true
			}
		}
		if name := "xmlns:" + prefix; !declared[name] {
			declared[name] = true
			attrs = d.declare(attrs, name, []byte(prefix))
		}
	}
	declare(element)
	for _, a := range attrs {
		declare(a.Name)
	}
	return attrs
}

func (d *Decoder) declare(attrs []Attr, name string, prefix []byte) []Attr {
	uri, _ := d.in.Namespace(prefix)
	d.spend(codec.SizeOf[Attr]() + len(uri))
	return append(attrs, Attr{name, uri})
}

// readUnknown reads an element that is not standard where it stands.
func (d *Decoder) readUnknown() Node {
	if d.isOwn(d.in.Prefix()) {
		d.reportUnknown("tag", d.in.Local())
	}
	return d.readNode(xmltok.Start, true)
}

// readNode reads the node that the current token starts. outermost says that
// it stands directly in a standard tag, or outside the root.
func (d *Decoder) readNode(kind xmltok.Kind, outermost bool) Node {
	d.spend(codec.SizeOf[Node]())
	switch kind {
	case xmltok.Comment:
		return Node{Kind: NodeComment, Text: string(d.in.Text)}
	case xmltok.Instruction:
		return Node{Kind: NodeInstruction, Name: string(d.in.Name), Text: string(d.in.Text)}
	}
	n := d.readNodeTag(outermost)
	if text, ok := d.in.PlainText(); ok {
		n.Text = d.strings.Get(text)
	} else {
		d.readNodeContent(&n)
	}
	return n
}

func (d *Decoder) readNodeTag(outermost bool) (n Node) {
	for _, a := range d.in.Attrs {
		if d.spend(codec.SizeOf[Attr]()) {
			n.Attrs = append(n.Attrs, Attr{d.strings.Get(a.Name), string(a.Value)})
		}
	}
	n.Name = d.strings.Get(d.in.Name)
	if !d.isOwn(nil) {
		if outermost && !slices.ContainsFunc(n.Attrs, func(a Attr) bool { return a.Name == "xmlns" }) {
			n.Attrs = d.declare(n.Attrs, "xmlns", nil)
		}
	} else if local := n.Name[len(n.Name)-len(d.in.Local()):]; local != n.Name && d.isOwn(d.in.Prefix()) && xmltok.IsName(local) {
		n.Name = local
	}
	n.Attrs = d.declareOwnPrefixes(n.Attrs, n.Name)
	return n
}

// readNodeContent keeps white space only where there is text too.
func (d *Decoder) readNodeContent(n *Node) {
	var text []byte
	mixed := false
	flush := func() {
		if len(text) > 0 && d.spend(codec.SizeOf[Node]()) {
			mixed = mixed || !xmltok.IsBlank(text)
			n.Children = append(n.Children, Node{Kind: NodeText, Text: string(text)})
			text = text[:0]
		}
	}
	for kind := d.in.Next(); kind != xmltok.End && kind != xmltok.None; kind = d.in.Next() {
		if kind == xmltok.Text {
			text = append(text, d.in.Text...)
			d.checkRecordBytes()
		} else {
			flush()
			n.Children = append(n.Children, d.readNode(kind, false))
		}
	}
	if n.Children == nil {
		n.Text = string(text)
		return
	}
	flush()
	if !mixed {
		n.Children = slices.DeleteFunc(n.Children, func(child Node) bool { return child.Kind == NodeText })
	}
}

// reportUnknown reports a name once. The specification allows any further tags,
// so it is no departure, but it may be a misspelt or newer field that matters.
func (d *Decoder) reportUnknown(what string, name []byte) {
	if d.in.OnFinding == nil || bytes.HasPrefix(name, []byte("I_")) {
		return
	}
	if message := fmt.Sprintf("unknown %s %s is kept but not understood", what, codec.Quote(name)); d.in.IsNew(CodeUnknownTag, message) {
		d.in.Note(CodeUnknownTag, fabkit.SeverityWarning, d.in.Pos(), message)
	}
}
