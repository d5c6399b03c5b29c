package pxml

import (
	"io"

	"golang.org/x/text/encoding/unicode"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/textio"
	"github.com/fabkit/fabkit/internal/xmltok"
)

// Encoder writes a PXML file one record at a time, indented, with the fields in
// the specification's order. A new file is UTF-8 with CRLF line ends.
type Encoder struct {
	out xmltok.Writer
	c   cursor

	stage      decodeStage
	hasDocInfo bool
	before13   bool // the file names a version before 1.3
	depth      int  // of the open table's children
	table      writtenTable
	root       writtenTable // while an order is open
	orderTags  []string     // the fields that the open order has
	attrs      []string     // the standard attributes of the open start tag
}

// NewEncoder returns an encoder that writes to w.
func NewEncoder(w io.Writer, opts *Options) *Encoder {
	e := new(Encoder)
	e.init(w, opts)
	return e
}

func (e *Encoder) init(w io.Writer, opts *Options) {
	if e.out.Format == fabkit.Unknown {
		e.out.Writer = textio.NewWriter(fabkit.PXML, nil, fabkit.TextStyle{Encoding: unicode.UTF8, LineEnd: fabkit.CRLF})
	}
	e.out.Reporter = codec.NewReporter(fabkit.PXML, opts)
	e.Reset(w)
}

// Reset starts on another file, keeping the options and the buffers.
func (e *Encoder) Reset(w io.Writer) {
	if e.out.Format == fabkit.Unknown { // the zero value
		e.init(w, nil)
	}
	*e = Encoder{out: e.out, c: cursor{e: e}, orderTags: e.orderTags[:0], attrs: e.attrs[:0]}
	e.out.Reset(w)
}

// SetStyle sets the encoding and line ends, before the first record.
// Options.Encoding overrides the encoding.
func (e *Encoder) SetStyle(style fabkit.TextStyle) {
	// The declaration has named the encoding by then.
	if e.stage == beforeRoot {
		e.out.SetStyle(style)
	}
}

// Write writes a record. A file needs one DocInfo, which should come first. An
// order is written with the products that it holds, and stays open for more. An
// error is a *[fabkit.Error] that names the field, and is returned again by
// later calls.
func (e *Encoder) Write(rec Record) error {
	if !e.out.Accept(rec) {
		return e.out.Err
	}
	switch rec := rec.(type) {
	case *Root:
		e.openRoot(rec.Prolog, &Extra{Attrs: rec.Attrs})
	case *DocInfo:
		e.writeDocInfo(rec)
	case *Order:
		e.openOrder(rec, -1)
	case *OrderRest:
		e.writeOrderRest(rec)
	case *Product:
		if e.requireOrder(productTag) {
			e.noteNewerFields(rec.eachFieldOf13)
			e.writeTable(productTag, -1, rec)
		}
	case *Feedback:
		if e.enterRoot() {
			e.writeTable(feedbackTag, -1, rec)
		}
	case *Node:
		if e.enterRoot() {
			e.checkRootNames(&Extra{Nodes: []Node{*rec}})
			e.writeChildNode(rec)
		}
	case *Epilogue:
		e.closeRoot(rec.Nodes)
	}
	return e.out.EndRecord()
}

// Close ends the document and flushes. It does not close the underlying writer.
func (e *Encoder) Close() error {
	e.out.RequireWriter()
	if !e.out.Closed() && e.stage != afterRoot {
		e.closeRoot(nil)
	}
	return e.out.Close()
}

func (e *Encoder) writeDocument(doc *Document) {
	e.openRoot(doc.Prolog, doc.Extra)
	info := &doc.DocInfo
	if info.needsVersion() && doc.usesVersion13() {
		info = info.withVersion(3)
	}
	e.writeDocInfo(info)
	for i := range doc.Orders {
		e.openOrder(&doc.Orders[i], i)
	}
	if e.enterRoot() {
		writeList(e, feedbackTag, doc.Feedback)
	}
	e.closeRoot(doc.Epilogue)
}

func (e *Encoder) openRoot(prolog []Node, extra *Extra) {
	if e.stage != beforeRoot {
		e.out.Reject("Root", "it must come first")
	}
	e.stage = inRoot
	e.out.Declaration()
	e.writeOutside("Prolog", prolog)
	e.out.Buf = append(e.out.Buf, `<`+rootTag+` xmlns="`+namespace+`"`...)
	e.checkRootNames(extra)
	e.table, e.depth = writtenTable{}, 1
	e.beginContent(extra)
}

func (e *Encoder) checkRootNames(extra *Extra) {
	names := ownNames(extra)
	for _, tag := range [...]string{docInfoTag, orderTag, feedbackTag} {
		e.checkNotExtra(names, tag)
	}
}

// enterRoot opens the root or closes an order, as need be, and reports whether all is well.
func (e *Encoder) enterRoot() bool {
	switch e.stage {
	case beforeRoot:
		e.openRoot(nil, nil)
	case inOrder:
		e.depth--
		e.out.NewLine(e.depth)
		e.out.Buf = append(e.out.Buf, "</"+orderTag+">"...)
		e.stage, e.table = inRoot, e.root
	case afterRoot:
		e.out.Reject("", "the document has ended with its Epilogue")
	}
	return e.out.Err == nil
}

func (e *Encoder) closeRoot(epilogue []Node) {
	if e.enterRoot() && !e.hasDocInfo {
		e.out.Reject(docInfoTag, "a document must have one")
	}
	e.endContent()
	e.out.EndLine()
	e.out.Buf = append(e.out.Buf, "</"+rootTag+">"...)
	e.out.EndLine()
	e.writeOutside("Epilogue", epilogue)
	e.stage = afterRoot
}

func (e *Encoder) writeDocInfo(info *DocInfo) {
	if e.hasDocInfo {
		e.out.Reject(docInfoTag, "the document has one already")
	}
	e.hasDocInfo = true
	if info.needsVersion() {
		info = info.withVersion(2)
	}
	e.before13 = info.MinorVersion.Valid && !info.isAtLeast13()
	if e.enterRoot() {
		e.writeTable(docInfoTag, -1, info)
	}
}

func (e *Encoder) openOrder(order *Order, index int) {
	if e.enterRoot() {
		e.noteNewerFields(order.eachFieldOf13)
		e.beginChild()
		e.root, e.stage, e.orderTags = e.table, inOrder, e.orderTags[:0]
		e.out.Buf = append(e.out.Buf, "<"+orderTag...)
		e.table, e.c.inTag = writtenTable{isOrder: true}, true
		e.depth++
		e.writeContent(orderTag, index, order)
	}
}

func (e *Encoder) writeOrderRest(rest *OrderRest) {
	if rest.GlobalID != "" || rest.Extra != nil && len(rest.Extra.Attrs) > 0 {
		e.out.Reject("OrderRest", "the order's attributes have been written")
	}
	if e.requireOrder("OrderRest") {
		e.noteNewerFields((*Order)(rest).eachFieldOf13)
		e.table = writtenTable{isOrder: true, wasRead: rest.Pos != fabkit.Position{}}
		e.table.adopt(rest.Extra)
		e.listen()
		e.writeContent("OrderRest", -1, (*Order)(rest))
	}
}

func (e *Encoder) requireOrder(path string) bool {
	if e.stage != inOrder {
		e.out.Reject(path, "it must follow an Order or one of its products")
	}
	return e.out.Err == nil
}
