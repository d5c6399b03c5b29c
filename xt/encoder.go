package xt

import (
	"errors"
	"fmt"
	"io"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
)

// Encoder writes an XT file one node at a time, in the form that its header
// names. Text is spelt as Parasolid spells it, in lines of 80 bytes that end in LF.
type Encoder struct {
	rep codec.Reporter
	out output

	started, closed bool
	header          Header
	key             schemaKey
	bigEndian       bool
	sawControl      bool         // a control character has been reported
	layouts         []*Layout    // by type, as far as they have been written
	doubles         *doubleCache // made for the first text

	node Node // being written, for messages
	word int  // within node
}

// NewEncoder returns an encoder that writes to w.
func NewEncoder(w io.Writer, opts *Options) *Encoder {
	e := new(Encoder)
	e.init(opts)
	e.Reset(w)
	return e
}

func (e *Encoder) init(opts *Options) {
	e.rep = codec.NewReporter(fabkit.XT, opts)
}

// Reset starts on another file, keeping the options and the buffers.
func (e *Encoder) Reset(w io.Writer) {
	if e.rep.Format == fabkit.Unknown { // the zero value
		e.init(nil)
	}
	*e = Encoder{rep: e.rep, out: e.out, layouts: e.layouts[:0], doubles: e.doubles}
	e.rep.Reset()
	e.out.reset(w)
}

// SetStyle sets the line end of text, before the header. The encoding has no
// effect, since Parasolid reads no byte-order mark or UTF-16.
func (e *Encoder) SetStyle(style fabkit.TextStyle) {
	switch style.LineEnd {
	case "":
	case fabkit.LF, fabkit.CRLF, fabkit.CR:
		e.out.lineEnd = style.LineEnd
	default:
		e.reject("Style.LineEnd", "%q is not a line end", style.LineEnd)
	}
}

// Encode writes a whole file, in the form that doc.Header names.
func Encode(w io.Writer, doc *Document, opts *Options) error {
	e := NewEncoder(w, opts)
	if doc == nil {
		return e.rep.FailNil("document")
	}
	e.SetStyle(doc.Style)
	if err := e.WriteHeader(doc.Header); err != nil {
		return err
	}
	for i := range doc.Len() {
		if err := e.Write(doc.At(i)); err != nil {
			return err
		}
	}
	return e.close(e.extrasOf(doc))
}

// extrasOf returns the data that followed the terminator, and reports what of a
// document holds only in the form that it was read in.
func (e *Encoder) extrasOf(doc *Document) (trailer []byte) {
	if doc.formAtFirst == "" || doc.formAtFirst == e.header.Form {
		return doc.trailer
	}
	if doc.nodes.layout(TypeMeshOffsetData) != nil {
		e.rep.Note(CodeMeshOffsets, fabkit.SeverityWarning, fabkit.Position{},
			"the byte offsets of the embedded meshes are still those of the "+string(doc.formAtFirst)+" form")
	}
	if doc.trailer != nil {
		e.rep.Note(CodeAfterEnd, fabkit.SeverityWarning, fabkit.Position{}, fmt.Sprintf("%d bytes after the terminator are left out", len(doc.trailer)))
	}
	return nil
}

// WriteHeader writes the header, which must come first and once.
func (e *Encoder) WriteHeader(h Header) error {
	if e.started {
		e.reject("Header", "it has been written already")
	}
	if field, err := h.check(); err != nil {
		e.rep.Fail(fabkit.Position{}, "Header."+field, err)
	}
	if e.usable() {
		e.writeHeader(h)
	}
	return e.rep.Err
}

// Write writes a node, from a decoder or a document. The caller sees to it that
// the root comes first and no index twice. An error is a *[fabkit.Error] that
// names the field, and is returned again by later calls.
func (e *Encoder) Write(n Node) error {
	switch {
	case !e.usable():
	case n.IsNull():
		e.reject("", "the node is nil: the null node cannot be written")
	case !e.started:
		e.reject("Header", "it must come first")
	default:
		e.writeNode(n)
		if len(e.out.buf) >= bufferBytes {
			e.flush(false)
		}
	}
	return e.rep.Err
}

// Close writes the terminator and flushes. It does not close the underlying writer.
func (e *Encoder) Close() error { return e.close(nil) }

func (e *Encoder) close(trailer []byte) error {
	if !e.started && e.usable() {
		e.reject("Header", "it must come first")
	}
	if !e.closed && e.rep.Err == nil {
		e.integer(KindShort, int(terminator))
		e.integer(KindPointer, 0)
		e.out.buf = append(e.out.buf, trailer...)
		e.flush(true)
	}
	e.closed = true
	return e.rep.Err
}

func (e *Encoder) usable() bool {
	if e.out.dst == nil {
		e.rep.Fail(fabkit.Position{}, "", codec.ErrNoWriter)
	}
	if e.closed {
		e.rep.Fail(fabkit.Position{}, "", codec.ErrClosed)
	}
	return e.rep.Err == nil
}

func (e *Encoder) flush(last bool) {
	if e.rep.Err != nil {
		return
	}
	if err := e.out.flush(last); err != nil {
		e.rep.Fail(fabkit.Position{}, "", err)
	}
}

func (e *Encoder) reject(path, format string, args ...any) {
	e.rep.Failf(fabkit.Position{}, path, format, args...)
}

// rejectValue fails for the field that is being written.
func (e *Encoder) rejectValue(cause error) {
	if e.rep.Err == nil {
		e.rep.Fail(fabkit.Position{}, e.node.path(e.node.layout.fieldAtWord(e.word)), cause)
	}
}

func (e *Encoder) writeNode(n Node) {
	e.node, e.word = n, -1
	layout := n.layout
	e.integer(KindShort, int(layout.typ))
	if layoutIn(e.layouts, layout.typ) != layout {
		e.adopt(layout)
	}
	length := n.length()
	if layout.variable {
		e.integer(KindInt, length)
	}
	e.integer(KindPointer, n.Index())
	e.writeRuns(layout.runs)
	if layout.tail != 0 {
		e.writeRuns([]slot{{int32(layout.fixedWords), int32(length), layout.tail}})
	}
	switch end := layout.words(length); {
	case len(n.words)-end != e.header.UserFieldSize:
		e.reject(n.String(), "its user field has size %d, but Header.UserFieldSize is %d", len(n.words)-end, e.header.UserFieldSize)
	case len(n.words) > end:
		e.writeRuns([]slot{{int32(end), int32(len(n.words) - end), KindInt}})
	}
}

// adopt checks a layout that is new to the encoder, and embeds it if the file does so.
func (e *Encoder) adopt(layout *Layout) {
	for len(e.layouts) <= int(layout.typ) {
		e.layouts = append(e.layouts, nil)
	}
	switch earlier := e.layouts[layout.typ]; {
	case earlier != nil && !earlier.sameFields(layout):
		e.reject(e.node.String(), "it has other fields than the nodes of its type before it")
	case earlier != nil:
	case e.key.embedded():
		e.writeLayout(layout)
	case !e.key.implies(layout):
		e.rep.Fail(fabkit.Position{}, e.node.String(), errNotInSchema)
	}
	e.layouts[layout.typ] = layout
}

var errNotInSchema = errors.New("its fields are not those of Header.Schema, which embeds no layouts")

// implies reports whether a file can have a layout without embedding it.
func (k schemaKey) implies(layout *Layout) bool {
	older, newer, _ := neighbours(k.number)
	return layout.sameFields(older.layout(layout.typ)) || layout.sameFields(newer.layout(layout.typ))
}

func (e *Encoder) writeRuns(runs []slot) {
	if e.out.text {
		e.textRuns(runs)
	} else {
		e.binaryRuns(runs)
	}
}

// integer writes a number that is known to be within the range of its kind.
func (e *Encoder) integer(kind Kind, value int) {
	if e.out.text {
		e.out.buf = appendTextInteger(e.out.buf, kind, int32(value))
	} else {
		e.out.buf = appendBinaryInteger(e.out.buf, kind, int32(value), e.bigEndian)
	}
}

// rejectInts fails for an integer that was set, through its slice, to a value
// outside its kind.
func (e *Encoder) rejectInts(r slot) {
	for i, v := range e.node.words[r.at : r.at+r.count] {
		if !r.kind.holds(v) {
			e.word = int(r.at) + i
			e.rejectValue(r.kind.rangeError(int(v)))
		}
	}
}

func (e *Encoder) rejectNotFinite(word int, value float64) {
	e.word = word
	e.rejectValue(fmt.Errorf("%v is not a finite number", value))
}
