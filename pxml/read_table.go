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

	// Of the field that is being read, if it is more than plain text.
	fieldPos   fabkit.Position
	fieldExtra *Extra
}

// pending is what a decoder has come to in the open table.
type pending uint8

const (
	atEnd     pending = iota // or a failure
	atChild                  // the start tag of a field or an inner table
	atProduct                // likewise, but it is a record of its own
)

// readTable reads from the start tag of a table to its end tag.
func (d *Decoder) readTable(t table) {
	outer := d.table
	d.openTable(t)
	d.closeTable()
	d.table = outer
}

// openTable reads up to the table's end tag, or to a product.
func (d *Decoder) openTable(t table) {
	d.table, d.c.inTag = openTable{seen: len(d.seen)}, true
	t.fields(&d.c)
	d.readRemainder(t)
}

// readRemainder reads children that are out of order or unknown.
func (d *Decoder) readRemainder(t table) {
	d.table.again = true
	for d.next == atChild && d.in.Err == nil {
		before := d.tokens
		if t.fields(&d.c); d.tokens == before && d.next == atChild && d.in.Err == nil {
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
	if len(d.in.Attrs) > 0 {
		if attrs := d.otherAttrs(); attrs != nil {
			ensure(extra).Attrs = attrs
		}
	}
	d.advance()
}

// advance moves to the next child of the open table, or to its end.
func (d *Decoder) advance() {
	d.tokens++
	for {
		switch kind := d.nextInTable(); kind {
		case xmltok.Start:
			d.meetChild()
			return
		case xmltok.Comment, xmltok.Instruction:
			d.keepNode(d.readNode(kind, true))
		default:
			d.next, d.name, d.c.lengths = atEnd, nil, 0
			return
		}
	}
}

// nextInTable returns the next token that is not white space.
func (d *Decoder) nextInTable() xmltok.Kind {
	kind := d.in.NextNonBlank()
	for ; kind == xmltok.Text; kind = d.in.NextNonBlank() {
		if !xmltok.IsBlank(d.in.Text) {
			d.fail("", "text %s stands outside any field", codec.Quote(xmltok.Trim(d.in.Text)))
		}
		d.checkRecordBytes()
	}
	return kind
}

// meetChild makes the current start tag the one that offers are matched with.
func (d *Decoder) meetChild() {
	d.next, d.name = atChild, nil
	if d.isOwn(d.in.Prefix()) {
		d.name = d.in.Local()
	}
	d.c.lengths = 1 << len(d.name)
}

// at reports whether the pending child has this tag.
func (d *Decoder) at(tag string) bool { return len(d.name) == len(tag) && d.sameTag(d.name, tag) }

func (d *Decoder) sameTag(name []byte, tag string) bool {
	if string(name) == tag {
		return true
	}
	if len(name) != len(tag) || name[0]|0x20 != tag[0]|0x20 || !bytes.EqualFold(name, []byte(tag)) {
		return false
	}
	if d.in.Listening() {
		d.in.Habit(CodeLetterCase, d.in.Pos(), fmt.Sprintf("%s is read as %s", name, tag))
	}
	return true
}

// beginField reads from the start tag of a field to its end tag, and returns its text.
func (d *Decoder) beginField(tag string) []byte {
	if d.table.again && slices.Contains(d.seen[d.table.seen:], tag) {
		d.fail("", "%s is given twice", tag)
		return nil
	}
	d.seen = append(d.seen, tag)
	if len(d.in.Attrs) == 0 {
		if text, ok := d.in.PlainText(); ok {
			return text
		}
	}
	return d.readMixedField(tag)
}

// endField moves on from a field. written says whether it has a value.
func (d *Decoder) endField(written bool) {
	if written || d.table.fieldExtra != nil {
		d.table.children++
	}
	d.table.fieldPos.Line, d.table.fieldExtra = 0, nil
	d.advance()
}

// readMixedField reads a field that is in pieces, or holds more than text.
func (d *Decoder) readMixedField(tag string) []byte {
	d.table.fieldPos, d.text = d.in.Pos(), d.text[:0]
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
		d.table.fieldExtra = new(inner)
		extra.Fields[tag] = d.table.fieldExtra
	}
	return d.text
}
