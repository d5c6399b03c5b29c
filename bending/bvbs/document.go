package bvbs

import (
	"io"
	"iter"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/textio"
)

// Document is a whole BVBS file. Its lists may be changed freely.
type Document struct {
	Items   []Item
	Unknown []Unknown `json:",omitempty"`

	// Order keeps unknown lines in place. Each entry stands for the next record
	// of that kind, and records that it does not reach come last, items first.
	Order []Kind `json:",omitempty"`

	Style   fabkit.TextStyle `json:"-"`
	Reading fabkit.Reading   `json:",omitzero"`
}

// Decode reads a whole file, in no more memory than Limits.DocumentBytes.
func Decode(r io.Reader, opts *Options) (*Document, error) {
	d, doc := NewDecoder(r, opts), new(Document)
	d.in.BeginDocument()
	var withoutC []int // the items whose checksum leaves out that letter
	for rec, err := range codec.All(d.nextReused) {
		if err != nil {
			return nil, err
		}
		switch rec := rec.(type) {
		case *Item:
			doc.Items = append(doc.Items, rec.clone())
			d.in.Keep(&doc.Items[len(doc.Items)-1])
			if d.variant == variantWithoutC && rec.Checksum == ChecksumRight {
				withoutC = append(withoutC, len(doc.Items)-1)
			}
		case *Unknown:
			for len(doc.Order) < len(doc.Items)+len(doc.Unknown) {
				doc.Order = append(doc.Order, KindItem)
			}
			doc.Unknown, doc.Order = append(doc.Unknown, *rec), append(doc.Order, KindUnknown)
			d.in.Keep(rec)
		default:
			d.in.Keep(rec)
		}
	}
	// An exporter leaves out the C in all lines or in none. A line that does so
	// among many that do not is a damaged one that matches by chance.
	if 2*len(withoutC) <= len(doc.Items) {
		for _, i := range withoutC {
			doc.Items[i].Checksum = ChecksumWrong
		}
	}
	doc.Style, doc.Reading = d.Style(), d.in.Reading()
	return doc, nil
}

// Encode writes a whole file. An error names the item by its index, as in
// "Items[3].Mark".
func Encode(w io.Writer, doc *Document, opts *Options) error {
	e := NewEncoder(w, opts)
	if doc == nil {
		return e.out.FailNil("document")
	}
	e.writeDocument(doc)
	return e.out.CloseDocument(doc, respell)
}

func (e *Encoder) writeDocument(doc *Document) {
	e.out.BeginDocument(doc.Style, &doc.Reading)
	// With a line end, a lone line that was cut off would pass for a typed one.
	cutOff := !e.out.Force && len(doc.Items) > 0 && doc.Items[len(doc.Items)-1].Checksum == ChecksumMissing
	if cutOff {
		e.out.Hold()
	}
	for rec := range doc.Records() {
		if e.Write(rec) != nil {
			return
		}
	}
	if cutOff {
		e.out.CutLastLine("")
	}
}

func respell(file io.Reader, opts *Options) *textio.Writer {
	doc, err := Decode(file, opts)
	if err != nil {
		return nil
	}
	e := NewEncoder(io.Discard, opts)
	e.writeDocument(doc)
	return &e.out
}

// refusals returns what Encode would refuse, once for each record.
func (doc *Document) refusals() []*fabkit.Error {
	e := NewEncoder(io.Discard, nil)
	e.out.BeginCheck()
	e.writeDocument(doc)
	return e.out.Refusals(doc)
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
