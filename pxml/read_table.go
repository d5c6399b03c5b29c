package pxml

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/xmltok"
)

// openTable is the table that a decoder is in.
type openTable struct {
	extra    **Extra
	children int  // the fields and inner tables so far that an encoder would write
	seen     int  // where its fields start in Decoder.seen
	again    bool // a field may come for the second time
	prefixed bool // its tag has a prefix, so the default namespace may not be PXML's
}

// mixedField is the field that is being read, if it is more than plain text.
type mixedField struct {
	pos   fabkit.Position
	extra *Extra
}

// pendingTag is what a decoder has come to in the open table.
type pendingTag uint8

const (
	atEnd     pendingTag = iota // or a failure
	atChild                     // the start tag of a field or an inner table
	atProduct                   // likewise, but it is a record of its own
)

// readList reads a run of tables with the same tag. Under Options.Reuse they
// stay in the pool; else they are copied out, into a list of just their size.
func readList[T any, P tablePointer[T]](d *Decoder, tag string, items *[]T, from *pool[T]) {
	var run []T
	if d.in.Reuse {
		run = *items
	}
	for d.at(tag) && d.spend(codec.SizeOf[T]()) {
		d.readTable(P(from.add(&run, d.generation)))
		d.table.children++
		d.advance()
	}
	if d.in.Reuse {
		*items = run
	} else {
		*items = append(*items, run...)
		from.free()
	}
}

// readTable reads from the start tag of a table to its end tag.
func (d *Decoder) readTable(t table) {
	outer := d.table
	d.openTable(t)
	d.closeTable()
	d.table = outer
}

// openTable reads up to the table's end tag, or to a product.
func (d *Decoder) openTable(t table) {
	d.openLeaf()
	d.table = openTable{seen: len(d.seen), prefixed: len(d.in.Prefix()) > 0}
	d.c.inTag = true
	t.fields(&d.c)
	d.readRemainder(t)
}

// openLeaf goes back to the start tag of a child that is no plain field after all.
func (d *Decoder) openLeaf() {
	if d.atLeaf {
		d.atLeaf = false
		d.in.Reopen()
	}
}

// readRemainder reads children that are out of order or unknown.
func (d *Decoder) readRemainder(t table) {
	d.table.again = true
	for d.next == atChild && d.in.Err == nil {
		before := d.tokens
		t.fields(&d.c)
		if d.tokens == before && d.next == atChild && d.in.Err == nil {
			d.openLeaf()
			d.keepNode(d.readUnknown())
			d.advance()
		}
	}
}

func (d *Decoder) closeTable() {
	if d.table.extra != nil {
		(*d.table.extra).settle(d.table.children)
	}
	d.seen = d.seen[:d.table.seen]
}

// readAttr takes an attribute out of the current start tag.
func (d *Decoder) readAttr(name string) (value []byte, found bool) {
	for i := range d.in.Attrs {
		a := &d.in.Attrs[i]
		local := a.Name
		if len(local) < len(name) {
			continue
		}
		if colon := len(local) - len(name) - 1; colon > 0 && local[colon] == ':' && d.isOwn(local[:colon]) {
			local = local[colon+1:]
		}
		if d.sameTag(local, name) {
			if found {
				d.fail("", "attribute %s is given twice", name)
			}
			value, found, a.Name = a.Value, true, nil
		}
	}
	return value, found
}

func (d *Decoder) beginContent(extra **Extra) {
	d.table.extra, d.c.inTag = extra, false
	if slices.ContainsFunc(d.in.Attrs, func(a xmltok.Attr) bool { return a.Name != nil }) {
		if attrs := d.otherAttrs(); attrs != nil {
			ensure(extra).Attrs = attrs
		}
	}
	d.advance()
}

// advance moves to the next child of the open table, or to its end.
func (d *Decoder) advance() {
	d.tokens++
	d.atLeaf = false
	for {
		switch kind := d.in.NextChild(); kind {
		case xmltok.Leaf:
			d.atLeaf = true
			if d.table.prefixed {
				d.meetChild()
			} else {
				d.setPending(len(d.in.Name))
			}
			return
		case xmltok.Text:
			d.requireBlank()
		case xmltok.Start:
			d.meetChild()
			return
		case xmltok.Comment, xmltok.Instruction:
			d.keepNode(d.readNode(kind, true))
		default:
			d.next, d.nameBytes, d.c.lengths = atEnd, 0, 0
			return
		}
	}
}

func (d *Decoder) requireBlank() {
	if !xmltok.IsBlank(d.in.Text) {
		d.fail("", "text %s stands outside any field", codec.Quote(xmltok.Trim(d.in.Text)))
	}
	d.checkRecordBytes()
}

// meetChild makes the current start tag the one that offers are matched with.
func (d *Decoder) meetChild() {
	nameBytes := len(d.in.Local())
	if (nameBytes < len(d.in.Name) || d.in.DefaultNamespace() != d.uri) && !d.isOwn(d.in.Prefix()) {
		nameBytes = 0
	}
	d.setPending(nameBytes)
}

// setPending makes a child pending. nameBytes is 0 if its name is not PXML's.
func (d *Decoder) setPending(nameBytes int) {
	d.next, d.nameBytes, d.c.lengths = atChild, nameBytes, 1<<uint(nameBytes)
}

// at reports whether the pending child has this tag.
func (d *Decoder) at(tag string) bool { return d.nameBytes == len(tag) && d.sameTag(d.in.Local(), tag) }

func (d *Decoder) sameTag(name []byte, tag string) bool {
	if len(name) != len(tag) || name[0]|0x20 != tag[0]|0x20 {
		return false
	}
	if len(name) == 1 && name[0] == tag[0] || string(name) == tag { // X, Y and L are a third of all tags
		return true
	}
	if !bytes.EqualFold(name, []byte(tag)) {
		return false
	}
	if d.in.HearsHabits() {
		d.in.Habit(CodeLetterCase, d.in.Pos(), fmt.Sprintf("%s is read as %s", name, tag))
	}
	return true
}

// beginField reads from the start tag of a field to its end tag, and returns its text.
func (d *Decoder) beginField(tag string) []byte {
	if d.table.again && slices.Contains(d.seen[d.table.seen:], tag) {
		d.openLeaf()
		d.fail("", "%s is given twice", tag)
		return nil
	}
	d.seen = append(d.seen, tag)
	if d.atLeaf {
		return d.in.Text
	}
	if len(d.in.Attrs) == 0 {
		if text, ok := d.in.PlainText(); ok {
			return text
		}
	}
	return d.readMixedField(tag)
}

// endField moves on from a field. written says whether it has a value.
func (d *Decoder) endField(written bool) {
	if written || d.field.extra != nil {
		d.table.children++
	}
	if d.field.pos.Line > 0 {
		d.field = mixedField{}
	}
	d.advance()
}

// readMixedField reads a field that is in pieces, or holds more than text.
func (d *Decoder) readMixedField(tag string) []byte {
	d.field.pos, d.text = d.in.Pos(), d.text[:0]
	inner := Extra{Attrs: d.otherAttrs()}
	afterElement := false
	for kind := d.in.Next(); kind != xmltok.End && kind != xmltok.None; kind = d.in.Next() {
		switch {
		case kind == xmltok.Start:
			inner.Nodes, afterElement = append(inner.Nodes, d.readUnknown()), true
		case kind != xmltok.Text:
			inner.Nodes = append(inner.Nodes, d.readNode(kind, true))
		case !afterElement:
			d.text = append(d.text, d.in.Text...)
		case !xmltok.IsBlank(d.in.Text):
			d.fail("", "an element stands in the text of %s; in text, write &lt;", tag)
		}
		d.checkRecordBytes()
	}
	const mapBytes = 300
	if (inner.Attrs != nil || inner.Nodes != nil) && d.spend(mapBytes) {
		extra := ensure(d.table.extra)
		if extra.Fields == nil {
			extra.Fields = map[string]*Extra{}
		}
		d.field.extra = new(inner)
		extra.Fields[tag] = d.field.extra
	}
	return d.text
}
