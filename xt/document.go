package xt

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
)

// Document is a whole XT file: a header, and nodes in file order, of which the
// first is the root. Any number of goroutines may read it at once.
type Document struct {
	Header Header
	Style  fabkit.TextStyle // only the line end counts: Parasolid reads no byte-order mark or UTF-16

	// Reading holds the findings of decoding, for Validate.
	Reading fabkit.Reading

	nodes   arena
	ordinal indexTable
	highest int // index

	trailer     []byte // what followed the terminator
	formAtFirst Form   // as read
}

// NewDocument returns an empty document in text form, with the usual preamble
// and the layouts of a schema that real files use. Every Parasolid since
// version 13 reads schema 13006.
func NewDocument(schema int) (*Document, error) {
	if _, _, known := neighbours(schema); !known {
		return nil, fmt.Errorf("xt: schema %d is not one of %v: %w", schema, knownSchemas[1:], errors.ErrUnsupported)
	}
	version := schema/1000*100000 + schema/100%10*1000
	key := fmt.Sprintf("SCH_%d_%d", version, schema)
	return &Document{Header: Header{
		Form:     FormText,
		Preamble: newPreamble(key),
		Title:    fmt.Sprintf(": TRANSMIT FILE created by modeller version %d", version),
		Schema:   key,
	}}, nil
}

// Decode reads a whole file in any form, in no more memory than Limits.DocumentBytes.
func Decode(r io.Reader, opts *Options) (*Document, error) {
	d := NewDecoder(r, opts)
	doc := new(Document)
	d.rep.BeginDocument()
	d.load(doc)
	if d.rep.Err != io.EOF {
		return nil, d.rep.Err
	}
	if d.guessed {
		if err := doc.firstStrayPointer(); err != nil {
			d.rep.Err = nil
			d.rep.Fail(d.in.position(), "", err)
			return nil, d.explained()
		}
	}
	doc.nodes.trim()
	doc.Reading = d.rep.Reading()
	doc.Header, doc.Style, doc.trailer, doc.formAtFirst = d.header, d.Style(), d.trailer, d.header.Form
	return doc, nil
}

// A document may take this much memory for its input. Real ones take about as
// much as their text, but a "?" can stand for 24 bytes.
const (
	memoryPerByte = 6
	memoryForFree = 32 << 20
)

var errSwollen = fmt.Errorf("%w: the nodes take over %d times the size of the file", fabkit.ErrLimit, memoryPerByte)

// load adds the remaining nodes to doc.
func (d *Decoder) load(doc *Document) {
	for {
		n, err := d.Next()
		switch {
		case err != nil:
			return
		case doc.Len() >= d.rep.Limits.Records:
			d.rep.Fail(d.in.position(), "", codec.LimitError("Records", d.rep.Limits.Records))
		case doc.memory() > int64(d.rep.Limits.DocumentBytes):
			d.rep.Fail(d.in.position(), "", codec.LimitError("DocumentBytes", d.rep.Limits.DocumentBytes))
		case doc.nodes.bytes > memoryForFree+memoryPerByte*d.in.offset():
			d.rep.Fail(d.in.position(), "", errSwollen)
		case doc.ordinal.get(n.Index()) >= 0:
			d.rep.Failf(d.in.position(), n.String(), "%v has the same index", doc.Node(n.Index()))
			d.explained()
		default:
			doc.append(n)
		}
	}
}

// memory is what loading has taken. Nodes never move, but the tables leave their
// earlier copies as garbage.
func (d *Document) memory() int64 {
	const perSparseIndex = 48
	return d.nodes.bytes + 2*codec.BytesOf(d.nodes.entries) + 3*codec.BytesOf(d.ordinal.dense) + perSparseIndex*int64(len(d.ordinal.sparse))
}

// Len returns the number of nodes.
func (d *Document) Len() int {
	if d == nil {
		return 0
	}
	return len(d.nodes.entries)
}

// Root returns the first node: a body, an assembly, a list of parts or a world.
func (d *Document) Root() Node { return d.At(0) }

// Node returns the node with an index, in constant time. It is the null node
// for 0 and for an index that no node has, which real files do point at.
func (d *Document) Node(index int) Node { return d.At(d.ordinal.get(index)) }

// At returns the node at an ordinal, its place in the file from 0 to Len()-1,
// and the null node for any other number.
func (d *Document) At(ordinal int) Node { return d.nodes.at(ordinal) }

// Ordinal returns the place of the node with an index, or -1. Unlike indices,
// ordinals have no gaps, and so suit a table with an entry for each node.
func (d *Document) Ordinal(index int) int { return d.ordinal.get(index) }

// Nodes returns the nodes in file order.
func (d *Document) Nodes() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for i := 0; i < d.Len() && yield(d.At(i)); i++ {
		}
	}
}

// Layout returns the layout that the document's nodes of a type have, or that
// its schema gives them if there are none yet. It is nil if neither says.
func (d *Document) Layout(t Type) *Layout {
	if l := d.nodes.layout(t); l != nil {
		return l
	}
	key, err := parseSchemaKey(d.Header.Schema)
	if err != nil {
		return nil
	}
	older, newer, _ := neighbours(key.number)
	if l := older.layout(t); l == newer.layout(t) || key.embedded() {
		return l
	}
	return nil
}

// Add appends a node with the next free index, and returns it for its fields to
// be set. length is that of its variable field, or 0. Integers and pointers
// start as 0, doubles as [NullFloat] and characters as '?'.
func (d *Document) Add(t Type, length int) (Node, error) {
	layout := d.Layout(t)
	if layout == nil {
		return Node{}, fmt.Errorf("xt: no layout is known for %v in schema %q", t, d.Header.Schema)
	}
	if err := errors.Join(layout.checkLength(length), d.checkUserField(d.Header.UserFieldSize)); err != nil {
		return Node{}, err
	}
	if d.highest == maxIndex {
		return Node{}, errors.New("xt: the highest index is taken")
	}
	n := d.appendBlank(layout, d.highest+1, length, d.Header.UserFieldSize)
	n.setNull()
	return n, nil
}

// Put copies in a node from a decoder or another document. It keeps its index,
// and takes the place of the node that had it, or else comes last.
func (d *Document) Put(n Node) error {
	if n.IsNull() {
		return errors.New("xt: the null node cannot be put in a document")
	}
	if l := d.nodes.layout(n.Type()); l != nil && !l.sameFields(n.layout) {
		return fmt.Errorf("xt: %v has other fields than the document's nodes of its type", n)
	}
	if err := d.checkUserField(len(n.UserField())); err != nil {
		return err
	}
	if i := d.Ordinal(n.Index()); i >= 0 {
		copy(d.nodes.replace(i, n.layout, n.length()).words, n.words)
	} else {
		d.append(n)
	}
	return nil
}

// Resize changes the length of a node's variable field, and returns the node.
// New elements start as they do in [Document.Add]. Views of the node from before
// the call are no longer part of the document.
func (d *Document) Resize(index, length int) (Node, error) {
	old := d.Node(index)
	if old.IsNull() {
		return Node{}, fmt.Errorf("xt: no node has index %d", index)
	}
	if err := old.layout.checkLength(length); err != nil {
		return Node{}, err
	}
	n := d.nodes.replace(d.Ordinal(index), old.layout, length)
	copy(n.words, old.words[:old.layout.fixedWords])
	n.words[lengthWord] = int32(length) | old.words[lengthWord]&irregularBit
	copy(n.UserField(), old.UserField())
	if last := len(n.layout.slots) - 1; n.layout.variable {
		tail, oldTail := n.FieldAt(last), old.FieldAt(last)
		tail.setNull()
		copy(tail.Ints(), oldTail.Ints())
		copy(tail.Floats(), oldTail.Floats())
		copy(tail.Bytes(), oldTail.Bytes())
	}
	return n, nil
}

// DeleteFunc removes the nodes for which del returns true. Pointers to them are
// left dangling, which reads as null. Their indices are not used again.
func (d *Document) DeleteFunc(del func(Node) bool) {
	kept := slices.Grow([]entry(nil), d.Len())
	for i, e := range d.nodes.entries {
		if !del(d.At(i)) {
			kept = append(kept, e)
		}
	}
	d.nodes.entries, d.ordinal = kept, indexTable{}
	for i := range kept {
		d.ordinal.set(d.At(i).Index(), i)
	}
}

func (d *Document) append(n Node) {
	copy(d.appendBlank(n.layout, n.Index(), n.length(), len(n.words)-n.layout.words(n.length())).words, n.words)
}

func (d *Document) appendBlank(layout *Layout, index, length, userField int) Node {
	d.ordinal.set(index, d.Len())
	d.highest, d.nodes.userField = max(d.highest, index), userField
	n := d.nodes.add(layout, length)
	n.words[indexWord] = int32(index)
	return n
}

func (d *Document) checkUserField(size int) error {
	if size < 0 || size > maxUserField || d.Len() > 0 && size != d.nodes.userField {
		return fmt.Errorf("xt: a user field of size %d does not fit the document's nodes", size)
	}
	return nil
}

func (l *Layout) checkLength(length int) error {
	const maxLength = 1 << 25 // so that a node's size fits an int everywhere
	if length < 0 || length > maxLength || length > 0 && !l.variable {
		return fmt.Errorf("xt: %s cannot have a variable field of length %d", fabkit.Printable(l.Name()), length)
	}
	return nil
}

func newPreamble(key string) string {
	starred := func(text string) string { return text + stars[len(text):] + "\n" }
	return starred("**ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz") +
		starred("**PARASOLID !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~0123456789") +
		"**PART1;\nFRU=fabkit;\nAPPL=fabkit;\nFORMAT=text;\nGUISE=transmit;\n" +
		"**PART2;\nSCH=" + key + ";\nUSFLD_SIZE=0;\n**PART3;\n" + starred(preambleEnd)
}

const stars = "********************************************************************************"
