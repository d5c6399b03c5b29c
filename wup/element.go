package wup

import (
	"io"
	"iter"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/textio"
)

// Element is a whole WUP file. Its tree may be changed freely.
type Element struct {
	Header   Header
	Parts    Parts            `json:",omitempty"`
	Trailing Asides           `json:",omitempty"` // the comments and unknown lines that end the file
	Style    fabkit.TextStyle `json:"-"`
	Reading  fabkit.Reading   `json:",omitzero"`

	decoded bool
}

// Decode reads a whole file, in no more memory than Limits.DocumentBytes.
func Decode(r io.Reader, opts *Options) (*Element, error) {
	d := NewDecoder(r, opts)
	d.in.Reuse = false
	d.in.BeginDocument()
	b := builder{element: &Element{decoded: true}}
	for {
		rec, err := d.Next()
		if err == io.EOF {
			break
		}
		if err != nil {
			return nil, err
		}
		b.add(rec, d.lastDepth)
		d.in.Keep(rec)
		if b.held > d.in.Limits.Items {
			d.in.Fail(d.in.At(0), "", codec.LimitError("Items", d.in.Limits.Items))
		}
	}
	b.element.Trailing, b.element.Style = b.asides, d.Style()
	b.element.Reading = d.reading(b.element)
	return b.element, nil
}

// reading returns what an element remembers of its file.
func (d *Decoder) reading(element *Element) fabkit.Reading {
	if element.Header.Version == "" {
		d.in.AcceptText("") // so that it gets no VERSION after a way through JSON
	}
	reading := d.in.Reading()
	reading.Ending = d.ending
	// From version 3.4 on, Encode turns to UTF-16 by itself.
	reading.Encoding = ""
	if d.in.BeyondASCII() && !element.Header.Version.AtLeast(3, 4) {
		reading.Encoding = textio.NameOf(d.Style().Encoding)
	}
	return reading
}

// Walk returns every part, panel and step of the tree, in the order of the file.
// Each comes before those that it holds.
func (el *Element) Walk() iter.Seq[Record] {
	return func(yield func(Record) bool) { walkList(el.Parts, yield) }
}

func walk(rec Record, yield func(Record) bool) bool {
	if codec.IsNil(rec) {
		return true
	}
	if !yield(rec) {
		return false
	}
	switch rec := rec.(type) {
	case *Module:
		return walkList(rec.Parts, yield)
	case *RawPart:
		return walkList(rec.Steps, yield) && walkEach(rec.Members, yield)
	case *Member:
		return walkList(rec.Steps, yield)
	case *Layer:
		return walkEach(rec.Panels, yield) && walkList(rec.Steps, yield)
	case *Unit:
		return walkList(rec.Steps, yield)
	case *Plane:
		return walkList(rec.Steps, yield)
	}
	return true
}

func walkList[R Record](list []R, yield func(Record) bool) bool {
	for _, rec := range list {
		if !walk(rec, yield) {
			return false
		}
	}
	return true
}

// pointerTo is a record that lists hold by value.
type pointerTo[T any] interface {
	*T
	Record
}

func walkEach[T any, R pointerTo[T]](list []T, yield func(Record) bool) bool {
	for i := range list {
		if !walk(R(&list[i]), yield) {
			return false
		}
	}
	return true
}
