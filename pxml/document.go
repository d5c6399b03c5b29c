package pxml

import (
	"io"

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
}

// Decode reads a whole file.
func Decode(r io.Reader, opts *Options) (*Document, error) {
	d := NewDecoder(r, opts)
	d.in.Reuse, d.whole = false, true
	doc := new(Document)
	children := 0 // of the root
	for n := 1; ; n++ {
		rec, err := d.Next()
		size := 0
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
			doc.Orders, size = append(doc.Orders, *rec), sizeOf[Order]()
			d.order = &doc.Orders[len(doc.Orders)-1]
			children++
		case *Product:
			d.order.Products, size = append(d.order.Products, *rec), sizeOf[Product]()
		case *Feedback:
			doc.Feedback, size = append(doc.Feedback, *rec), sizeOf[Feedback]()
			children++
		case *Node:
			rec.Before = children + 1
			extra := ensure(&doc.Extra)
			extra.Nodes = append(extra.Nodes, *rec)
		case *Epilogue:
			doc.Epilogue = rec.Nodes
		}
		d.keep(n, size)
	}
}

// Encode writes a whole file.
func Encode(w io.Writer, doc *Document, opts *Options) error {
	e := NewEncoder(w, opts)
	if doc == nil {
		e.out.Reject("", "the document is nil")
		return e.out.Err
	}
	e.SetStyle(doc.Style)
	e.writeDocument(doc)
	return e.Close()
}
