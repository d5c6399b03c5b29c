package wup

import (
	"io"
	"iter"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
)

// Element is a whole WUP file. Its tree may be changed freely.
type Element struct {
	Header   Header
	Parts    Parts            `json:",omitempty"`
	Trailing Asides           `json:",omitempty"` // the comments and unknown lines that end the file
	Style    fabkit.TextStyle `json:"-"`

	decoded bool
}

// Decode reads a whole file, in no more memory than Limits.DocumentBytes.
func Decode(r io.Reader, opts *Options) (*Element, error) {
	d := NewDecoder(r, opts)
	d.in.Reuse = false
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
		if d.in.Keep(rec, 0); b.held > d.in.Limits.Items {
			d.in.Fail(d.in.At(0), "", codec.LimitError("Items", d.in.Limits.Items))
		}
	}
	b.element.Trailing, b.element.Style = b.asides, d.Style()
	return b.element, nil
}

// Encode writes a whole file. If neither the options nor the element name an
// encoding, it is ASCII, or UTF-16 if a text needs that and the version has it.
func Encode(w io.Writer, element *Element, opts *Options) error {
	e := NewEncoder(w, opts)
	if element == nil {
		return e.out.FailNil("element")
	}
	e.SetStyle(element.Style)
	header := element.Header
	if header.Version == "" && !element.decoded {
		header.Version = defaultVersion
	}
	e.spell.mayWiden = !e.spell.encodingNamed && header.Version.AtLeast(3, 4)
	e.writeHeader(&header)
	writeList(e, element.Parts, 0)
	e.writeAsides(element.Trailing)
	if e.spell.needsUTF16 {
		text := e.out.Buf
		e.out.Buf = nil
		e.out.SetStyle(utf16Style)
		e.out.Buf = text
	}
	return e.Close()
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
