package pxml

import (
	"io"
	"sync"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
)

// Document is a whole PXML file. Its lists may be changed freely.
type Document struct {
	DocInfo  DocInfo
	Orders   []Order    `json:",omitempty"` // table Order
	Feedback []Feedback `json:",omitempty"` // table Feedback

	Extra            *Extra           `json:",omitzero"`
	Prolog, Epilogue []Node           `json:",omitempty"` // comments and instructions before and after the root element
	Style            fabkit.TextStyle `json:"-"`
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
	var kept codec.Budget
	for {
		rec, err := d.Next()
		switch rec := rec.(type) {
		case nil:
			if err != io.EOF {
				return nil, err
			}
			doc.Extra.settle(children)
			doc.Style = d.Style()
			return doc, nil
		case *Root:
			if doc.Prolog = rec.Prolog; rec.Attrs != nil {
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
		if cause := kept.Keep(rec, d.budget.bytes, d.in.Offset(), &d.in.Limits); cause != nil {
			d.in.Fail(d.in.Pos(), "", cause)
		}
	}
}

// Encode writes a whole file.
func Encode(w io.Writer, doc *Document, opts *Options) error {
	e := spareEncoders.Get().(*Encoder)
	if e.init(w, opts); doc == nil {
		return e.out.FailNil("document")
	}
	e.SetStyle(doc.Style)
	e.writeDocument(doc)
	err := e.Close()
	if cap(e.out.Buf) <= spareLimit {
		e.init(nil, nil)
		spareEncoders.Put(e)
	}
	return err
}
