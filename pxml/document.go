package pxml

import (
	"context"
	"errors"
	"io"
	"sync"

	"github.com/fabkit/fabkit"
)

// Document is a whole PXML file. Its lists may be changed freely.
type Document struct {
	DocInfo  DocInfo
	Orders   []Order    `json:",omitempty"` // table Order
	Feedback []Feedback `json:",omitempty"` // table Feedback

	Extra            *Extra           `json:",omitzero"`
	Prolog, Epilogue []Node           `json:",omitempty"` // comments and instructions before and after the root element
	Style            fabkit.TextStyle `json:"-"`
	Reading          fabkit.Reading   `json:",omitzero"`
}

// For a file of the usual size, new buffers would cost a third of the time.
// Those that a file beyond spareLimit has grown are left to the collector.
var (
	spareDecoders = sync.Pool{New: func() any { return new(Decoder) }}
	spareEncoders = sync.Pool{New: func() any { return NewEncoder(nil, nil) }}
)

const spareLimit = 1 << 20

// Decode reads a whole file, in no more memory than Limits.DocumentBytes.
func Decode(r io.Reader, opts *Options) (*Document, error) {
	d := spareDecoders.Get().(*Decoder)
	d.init(r, opts)
	doc, err := d.readDocument()
	if err == nil && d.in.Offset() <= spareLimit {
		d.init(nil, nil)
		spareDecoders.Put(d)
	}
	return doc, err
}

func (d *Decoder) readDocument() (*Document, error) {
	d.in.Reuse, d.whole = false, true
	doc := new(Document)
	children := 0 // of the root
	d.in.BeginDocument()
	for {
		rec, err := d.Next()
		switch rec := rec.(type) {
		case nil:
			if err != io.EOF {
				return nil, err
			}
			doc.Extra.settle(children)
			doc.Style, doc.Reading = d.Style(), d.in.Reading()
			return doc, nil
		case *Root:
			doc.Prolog = rec.Prolog
			if rec.Attrs != nil {
				doc.Extra = &Extra{Attrs: rec.Attrs}
			}
		case *DocInfo:
			doc.DocInfo = *rec
			children++
		case *Order:
			doc.Orders = append(doc.Orders, *rec)
			d.order = &doc.Orders[len(doc.Orders)-1]
			children++
		case *Product:
			d.order.Products = append(d.order.Products, *rec)
		case *Feedback:
			doc.Feedback = append(doc.Feedback, *rec)
			children++
		case *Node:
			rec.Before = children + 1
			extra := ensure(&doc.Extra)
			extra.Nodes = append(extra.Nodes, *rec)
		case *Epilogue:
			doc.Epilogue = rec.Nodes
		}
		if cause := d.in.Keep(rec, d.size.bytes, d.in.Offset()); cause != nil {
			d.in.Fail(d.in.Pos(), "", cause)
		}
	}
}

// Encode writes a whole file. A new document that names no version is written as
// 1.3 if it uses a field of that version, and else as 1.2.
func Encode(w io.Writer, doc *Document, opts *Options) error {
	e := spareEncoders.Get().(*Encoder)
	e.init(w, opts)
	if doc == nil {
		return e.out.FailNil("document")
	}
	e.out.BeginDocument(doc.Style, &doc.Reading)
	e.writeDocument(doc)
	err := e.Close()
	if cap(e.out.Buf) <= spareLimit {
		e.init(nil, nil)
		spareEncoders.Put(e)
	}
	return err
}

// refusals returns the first value that Encode would refuse, if there is one.
func (doc *Document) refusals(ctx context.Context) []*fabkit.Error {
	if refusal, ok := errors.AsType[*fabkit.Error](Encode(discardUntil{ctx}, doc, nil)); ok {
		return []*fabkit.Error{refusal}
	}
	return nil
}

// discardUntil drops what is written to it, and fails once its context has ended.
type discardUntil struct{ ctx context.Context }

func (d discardUntil) Write(p []byte) (int, error) { return len(p), d.ctx.Err() }
