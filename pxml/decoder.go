package pxml

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/xmltok"
)

// Options configure a decoder or an encoder. nil means the defaults.
type Options = fabkit.Options

// Decoder reads a PXML file one record at a time. Its memory is bounded by the
// largest product.
type Decoder struct {
	in xmltok.Tokenizer
	c  cursor
	fileState

	nameBytes  int      // the length of the pending child's name, or 0 if it is not PXML's
	seen       []string // the fields read in the open tables, outermost first
	text       []byte   // of a field that comes in pieces
	generation int      // counts the records under Options.Reuse
	reused     reusedRecords
	strings    codec.StringCache
}

// fileState is what Reset forgets.
type fileState struct {
	stage      decodeStage
	uri        string // the root's namespace
	hasDocInfo bool
	whole      bool // Decode is building one document

	table  openTable
	field  mixedField
	next   pendingTag
	atLeaf bool   // the pending child has been read whole
	tokens int    // counts calls of advance, to tell whether a pass took anything
	order  *Order // takes the fields that follow a product

	size   recordSize
	commas commaUse
}

type decodeStage uint8

const (
	beforeRoot decodeStage = iota
	inRoot
	inOrder      // at a product, or at the order's end
	afterProduct // at its end tag
	afterRoot
)

// reusedRecords are what Next returns under Options.Reuse.
type reusedRecords struct {
	docInfo  DocInfo
	order    Order
	product  Product
	feedback Feedback
}

// NewDecoder returns a decoder that reads from r.
func NewDecoder(r io.Reader, opts *Options) *Decoder {
	d := new(Decoder)
	d.init(r, opts)
	return d
}

func (d *Decoder) init(r io.Reader, opts *Options) {
	d.c.d, d.reused = d, reusedRecords{}
	d.in.Reporter, d.in.Irregular = codec.NewReporter(fabkit.PXML, opts), CodeIrregularXML
	d.Reset(r)
}

// Reset starts on another file, keeping the options and the buffers.
func (d *Decoder) Reset(r io.Reader) {
	if d.in.Format == fabkit.Unknown { // the zero value
		d.init(r, nil)
	}
	d.in.Reset(r)
	d.fileState, d.seen = fileState{}, d.seen[:0]
}

// Next returns the next record, or io.EOF after the last. Every file gives one
// DocInfo: an empty one at its end, if it has none. Any other error is a
// *[fabkit.Error], and is returned again by later calls.
func (d *Decoder) Next() (Record, error) {
	for d.in.Err == nil {
		d.beginRecord()
		rec := d.step()
		d.endRecord()
		if rec != nil && (d.in.Err == nil || d.in.Err == io.EOF) {
			return rec, nil
		}
	}
	return nil, d.in.Err
}

// All returns the remaining records. It stops after yielding an error.
func (d *Decoder) All() iter.Seq2[Record, error] { return codec.All(d.Next) }

// Style returns the encoding and line ends seen so far.
func (d *Decoder) Style() fabkit.TextStyle { return d.in.Style() }

// step reads on, and returns a record if that has completed one.
func (d *Decoder) step() Record {
	switch d.stage {
	case beforeRoot:
		return d.readRoot()
	case inRoot:
		return d.readInRoot()
	case inOrder:
		return d.readInOrder()
	case afterProduct:
		return d.readOrderRest()
	}
	if nodes := d.readOutside(); nodes != nil {
		return &Epilogue{Nodes: nodes}
	}
	return nil
}

// readOutside reads up to the root's start tag, or to the end of the file.
func (d *Decoder) readOutside() (nodes []Node) {
	for kind := d.in.Next(); kind == xmltok.Comment || kind == xmltok.Instruction; kind = d.in.Next() {
		nodes = append(nodes, d.readNode(kind, true))
	}
	return nodes
}

func (d *Decoder) readRoot() Record {
	prolog := d.readOutside()
	if d.in.Err == nil && !d.sameTag(d.in.Local(), rootTag) {
		d.in.Failf(d.in.Pos(), "", "%w: this is XML whose root is %s, not %s", fabkit.ErrWrongFormat, codec.Quote(d.in.Name), rootTag)
	}
	if d.in.Err != nil {
		d.in.RefuseOtherFormat()
		return nil
	}
	d.stage = inRoot
	d.adoptNamespace()
	if attrs := d.otherAttrs(); prolog != nil || attrs != nil {
		return &Root{Prolog: prolog, Attrs: attrs}
	}
	return nil
}

func (d *Decoder) adoptNamespace() {
	d.uri, _ = d.in.Namespace(d.in.Prefix())
	version, versioned := strings.CutPrefix(d.uri, namespaceStem)
	switch {
	case d.uri == namespace:
	case d.uri == "" && len(d.in.Prefix()) > 0:
		d.fail("", "the prefix of %s is not declared", codec.Quote(d.in.Name))
	case d.uri == "":
		d.in.Habit(CodeNamespace, d.in.Pos(), "the document has no namespace")
	case versioned && version != "" && strings.Trim(version, "0123456789") == "":
		d.fail("", "%w: the namespace is that of major version %s", errors.ErrUnsupported, codec.Quote(version))
	default:
		d.in.Depart(CodeNamespace, fabkit.SeverityWarning, d.in.Pos(), fmt.Sprintf("namespace %s is taken for PXML's", codec.Quote(d.uri)))
	}
}

func (d *Decoder) readInRoot() Record {
	switch kind := d.in.NextNonBlank(); kind {
	case xmltok.Text:
		d.requireBlank()
		return nil
	case xmltok.None:
		return nil
	case xmltok.End:
		d.stage = afterRoot
		if d.hasDocInfo {
			return nil
		}
		d.in.Depart(CodeDocInfoMissing, fabkit.SeverityWarning, d.in.Pos(), "the document has no DocInfo")
		return &DocInfo{Pos: d.in.Pos()}
	case xmltok.Comment, xmltok.Instruction:
		return new(d.readNode(kind, true))
	}
	d.meetChild()
	switch {
	case d.at(docInfoTag):
		return d.readDocInfo()
	case d.at(orderTag):
		d.order, d.stage = fresh(d, &d.reused.order), inOrder
		d.openTable(d.order)
		d.pauseOrder()
		return d.order
	case d.at(feedbackTag):
		feedback := fresh(d, &d.reused.feedback)
		d.readTable(feedback)
		return feedback
	}
	return new(d.readUnknown())
}

func (d *Decoder) readDocInfo() Record {
	if d.hasDocInfo {
		d.fail("", "a second DocInfo: a file holds one document")
	}
	d.hasDocInfo = true
	info := fresh(d, &d.reused.docInfo)
	d.readTable(info)
	switch major, minor := info.MajorVersion, info.MinorVersion; {
	case !major.Valid || !minor.Valid:
		d.in.Depart(CodeVersion, fabkit.SeverityInfo, info.Pos, "MajorVersion or MinorVersion is missing")
	case major.Value > 1 || minor.Value > 3:
		d.in.Note(CodeVersion, fabkit.SeverityWarning, info.Pos, fmt.Sprintf("version %v.%v is read as 1.3; its fields may mean something else", major, minor))
	}
	return info
}

// readInOrder reads the product that the order has stopped at, or closes the order.
func (d *Decoder) readInOrder() Record {
	if d.next != atProduct {
		d.closeTable()
		d.stage = inRoot
		return nil
	}
	product := fresh(d, &d.reused.product)
	d.readTable(product)
	d.table.children++
	d.stage = afterProduct
	return product
}

// readOrderRest reads from a product up to the next, or to the order's end.
func (d *Decoder) readOrderRest() Record {
	if !d.whole {
		d.reused.order = Order{}
		d.order, d.table.children = &d.reused.order, 0
	}
	d.table.extra, d.stage = &d.order.Extra, inOrder
	d.advance()
	pos := d.in.Pos()
	d.readRemainder(d.order)
	d.pauseOrder()
	if d.whole || d.table.children == 0 && d.order.Extra == nil {
		return nil
	}
	rest := OrderRest(*d.order)
	rest.Pos = pos
	return &rest
}

// pauseOrder finishes the part of an order that is a record. The caller will own
// that record, so the open table lets go of it.
func (d *Decoder) pauseOrder() {
	if !d.whole {
		d.order.Extra.settle(d.table.children)
		d.table.extra = nil
	}
}

// fresh returns a zero record, in the decoder's own memory if it is not to be kept.
func fresh[T any](d *Decoder, reused *T) *T {
	if !d.in.Reuse && !d.whole {
		return new(T)
	}
	*reused = *new(T)
	return reused
}

// fail fails at the current token. tag, if set, is a field that has just been read.
func (d *Decoder) fail(tag, format string, args ...any) {
	if d.in.Err == nil {
		d.in.Failf(d.pos(tag), d.path(tag), format, args...)
	}
}

func (d *Decoder) pos(tag string) fabkit.Position {
	if tag != "" && d.field.pos.Line > 0 {
		return d.field.pos
	}
	return d.in.Pos()
}

func (d *Decoder) path(tag string) string {
	return strings.Trim(d.in.Path()+"."+tag, ".")
}
