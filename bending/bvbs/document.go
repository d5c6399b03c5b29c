package bvbs

import (
	"io"
	"iter"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
)

// Document is a whole BVBS file. Its lists may be changed freely.
type Document struct {
	Items   []Item
	Unknown []Unknown `json:",omitempty"`

	// Order keeps unknown lines in place. Each entry stands for the next record
	// of that kind, and records that it does not reach come last, items first.
	Order []Kind `json:",omitempty"`

	Style fabkit.TextStyle `json:"-"`
}

// Decode reads a whole file, in no more memory than Limits.DocumentBytes.
func Decode(r io.Reader, opts *Options) (*Document, error) {
	d, doc := NewDecoder(r, opts), new(Document)
	for rec, err := range codec.All(d.nextReused) {
		if err != nil {
			return nil, err
		}
		var lists int64
		switch rec := rec.(type) {
		case *Item:
			doc.Items = append(doc.Items, rec.clone())
			lists = doc.Items[len(doc.Items)-1].listBytes()
		case *Unknown:
			for len(doc.Order) < len(doc.Items)+len(doc.Unknown) {
				doc.Order = append(doc.Order, KindItem)
			}
			doc.Unknown, doc.Order = append(doc.Unknown, *rec), append(doc.Order, KindUnknown)
		}
		d.in.Keep(rec, lists)
	}
	doc.Style = d.Style()
	return doc, nil
}

// listBytes returns the memory of the item's lists.
func (it *Item) listBytes() int64 {
	n := codec.BytesOf(it.Legs) + codec.BytesOf(it.BentX) + codec.BytesOf(it.BentY) + codec.BytesOf(it.Vectors) +
		codec.BytesOf(it.Pitches) + codec.BytesOf(it.Bars) + codec.BytesOf(it.Private) + codec.BytesOf(it.Unknown) +
		codec.BytesOf(it.Extra)
	for i := range it.Bars {
		n += codec.BytesOf(it.Bars[i].Spacings) + codec.BytesOf(it.Bars[i].Extra)
	}
	if it.Spacers != nil {
		n += codec.BytesOf(it.Spacers.Positions) + codec.BytesOf(it.Spacers.Extra)
	}
	if it.Couplers != nil {
		n += codec.BytesOf(it.Couplers.Extra)
	}
	return n
}

// Encode writes a whole file.
func Encode(w io.Writer, doc *Document, opts *Options) error {
	e := NewEncoder(w, opts)
	if doc == nil {
		return e.out.FailNil("document")
	}
	e.SetStyle(doc.Style)
	for rec := range doc.Records() {
		if err := e.Write(rec); err != nil {
			return err
		}
	}
	return e.Close()
}

// Records returns the records in the order in which they are written.
func (doc *Document) Records() iter.Seq[Record] {
	return func(yield func(Record) bool) {
		items, unknown := doc.Items, doc.Unknown
		for i := 0; len(items)+len(unknown) > 0; i++ {
			var rec Record
			if len(items) == 0 || len(unknown) > 0 && i < len(doc.Order) && doc.Order[i] == KindUnknown {
				rec, unknown = &unknown[0], unknown[1:]
			} else {
				rec, items = &items[0], items[1:]
			}
			if !yield(rec) {
				return
			}
		}
	}
}
