package xt

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
)

// Options configure a decoder or an encoder. nil means the defaults.
//
// Nodes are always reused. Strings are bytes and are never transcoded, so
// Encoding has one use only: it names the code page of a text file that an
// editor has since saved as Unicode.
type Options = fabkit.Options

// Decoder reads an XT file in any form, one node at a time. Its memory is
// bounded by the largest node.
type Decoder struct {
	rep codec.Reporter
	in  input

	started   bool
	header    Header
	key       schemaKey
	lineEnd   fabkit.LineEnd // of the preamble
	bigEndian bool
	guessed   bool // the layouts
	sawHigh   bool // a string had a byte outside ASCII

	schema  *schema   // the built-in layouts, unless they are embedded
	layouts []*Layout // by type, as far as they have occurred

	node    Node // being read, for messages
	word    int  // within node, or -1 outside its fields
	words   []int32
	count   int64
	trailer []byte
}

// NewDecoder returns a decoder that reads from r.
func NewDecoder(r io.Reader, opts *Options) *Decoder {
	d := new(Decoder)
	d.init(opts)
	d.Reset(r)
	return d
}

func (d *Decoder) init(opts *Options) {
	d.rep = codec.NewReporter(fabkit.XT, opts)
}

// Reset starts on another file, keeping the options and the buffers.
func (d *Decoder) Reset(r io.Reader) {
	if d.rep.Format == fabkit.Unknown { // the zero value
		d.init(nil)
	}
	*d = Decoder{rep: d.rep, in: d.in, layouts: d.layouts[:0], words: d.words}
	d.rep.Reset()
	d.in.reset(r, d.rep.Limits.LineBytes)
}

// Header returns the header, and reads it first if [Decoder.Next] has not.
func (d *Decoder) Header() (Header, error) {
	if !d.started && d.rep.Err == nil {
		d.readHeader()
	}
	if !d.started {
		return Header{}, d.rep.Err
	}
	return d.header, nil
}

// Next returns the next node, or io.EOF after the last. The node is valid until
// the next call; [Node.Clone] keeps it. Any other error is a *[fabkit.Error],
// and is returned again by later calls.
func (d *Decoder) Next() (Node, error) {
	if !d.started && d.rep.Err == nil {
		d.readHeader()
	}
	if d.rep.Err != nil {
		return Node{}, d.rep.Err
	}
	d.readNode()
	if d.rep.Err != nil {
		return Node{}, d.explained()
	}
	return d.node, nil
}

// All returns the remaining nodes. It stops after yielding an error.
func (d *Decoder) All() iter.Seq2[Node, error] { return codec.All(d.Next) }

// Style returns the line end of a text file.
func (d *Decoder) Style() fabkit.TextStyle {
	switch {
	case !d.in.text:
		return fabkit.TextStyle{}
	case d.lineEnd != "":
		return fabkit.TextStyle{LineEnd: d.lineEnd}
	}
	return fabkit.TextStyle{LineEnd: d.in.lineEnd}
}

func (d *Decoder) readNode() {
	layout, length, index := d.scanHead()
	if layout == nil {
		layout, length, index = d.readHead()
		if d.rep.Err != nil {
			return
		}
	}
	d.node.layout = layout
	d.resize(layout.fixedWords)
	d.node.words[indexWord], d.node.words[lengthWord] = int32(index), int32(length)
	d.readRuns(layout.runs)
	if layout.tail != 0 {
		d.readTail(layout, length)
	}
	if size := d.header.UserFieldSize; size > 0 && d.rep.Err == nil {
		at := len(d.node.words)
		d.resize(at + size)
		d.readRuns([]slot{{int32(at), int32(size), KindInt}})
	}
	d.count++
	if d.count == 1 {
		d.refuseVAX()
	}
}

// scanHead is the fast way to readHead. The layout is nil if it gives up.
func (d *Decoder) scanHead() (layout *Layout, length, index int) {
	if len(d.in.buf)-d.in.pos < headWindow {
		return nil, 0, 0
	}
	var used int
	if head := (*[headWindow]byte)(d.in.unread()); d.in.text {
		layout, length, index, used = scanTextHead(head, d.layouts)
	} else {
		layout, length, index, used = scanBinaryHead(head, d.layouts, d.bigEndian)
	}
	if index <= 0 || length < 0 || length > 0 && d.exceedsLimit(layout, length) {
		return nil, 0, 0
	}
	d.in.pos += used
	return layout, length, index
}

// readHead reads what comes before the fields of a node.
func (d *Decoder) readHead() (layout *Layout, length, index int) {
	d.node.layout = nil
	t := d.integer(KindShort)
	layout = layoutIn(d.layouts, int32(t))
	if layout == nil {
		layout = d.firstOfType(t)
		if layout == nil {
			return nil, 0, 0
		}
	}
	if layout.variable {
		length = d.readLength(layout)
	}
	index = d.integer(KindPointer)
	if index == 0 {
		d.failf("a %s node has index 0", fabkit.Printable(layout.Name()))
	}
	return layout, length, index
}

// exceedsLimit counts an element that the file omits as a byte. Four elements take
// as many words as one takes bytes.
func (d *Decoder) exceedsLimit(layout *Layout, length int) bool {
	return int64(length)*int64(max(layout.tail.words(4), 1)) > int64(min(d.rep.Limits.RecordBytes, 1<<30))
}

func (d *Decoder) readLength(layout *Layout) int {
	length := d.integer(KindInt)
	if length < 0 {
		d.failf("a %s node has the length %d", fabkit.Printable(layout.Name()), length)
	} else if d.exceedsLimit(layout, length) {
		d.fail(fmt.Errorf("a %s node has %d elements: %w", fabkit.Printable(layout.Name()), length, codec.LimitError("RecordBytes", d.rep.Limits.RecordBytes)))
	} else if cause := d.rep.CheckMemory(int64(layout.words(length)) * 4); cause != nil {
		d.fail(cause)
	}
	return length
}

// readTail reads the variable field in batches, so that memory follows the data.
func (d *Decoder) readTail(layout *Layout, length int) {
	if layout.tail == KindChar && d.in.text {
		d.textString(length)
		return
	}
	const batch = 64
	for done := 0; done < length && d.rep.Err == nil; done += batch {
		count := min(batch, length-done)
		d.resize(layout.words(done + count))
		d.readRuns([]slot{{int32(layout.words(done)), int32(count), layout.tail}})
	}
}

// resize sets the size of the node, and keeps what has been read of it.
func (d *Decoder) resize(size int) {
	if size > len(d.words) {
		words := makeWords(max(size, 2*len(d.words), 256))
		copy(words, d.words)
		d.words = words
	}
	d.node.words = d.words[:size]
}

func (d *Decoder) readRuns(runs []slot) {
	for in := &d.in; d.rep.Err == nil; runs = runs[1:] {
		if in.text {
			in.pos, runs = scanText(in.buf, in.pos, runs, d.node.words)
		} else {
			in.pos, runs = scanBinary(in.buf, in.pos, runs, d.node.words, d.bigEndian)
		}
		switch {
		case len(runs) == 0:
			return
		case in.text:
			d.textRun(runs[0])
		default:
			d.binaryRun(runs[0])
		}
	}
}

// integer reads one number of an integer kind. It is 0 after a failure.
func (d *Decoder) integer(kind Kind) int {
	if d.in.text {
		return d.textInteger(kind)
	}
	return d.binaryInteger(kind)
}

// firstOfType returns the layout for a type that has not occurred yet, or nil at
// the end.
func (d *Decoder) firstOfType(number int) *Layout {
	t := Type(number)
	var layout *Layout
	switch {
	case d.rep.Err != nil:
	case t == terminator:
		d.finish()
	case t < terminator || t >= typeEnd:
		d.failf("%d is not a node type", number)
	case d.count == 0 && t == typeDelta:
		d.failf("this is a stream of deltas, not of parts: %w", errors.ErrUnsupported)
	case d.key.embedded():
		layout = d.readLayout(t)
	default:
		layout = d.schema.layout(t)
		if layout == nil {
			d.failf("no layout is known for %v in schema %d: the file is damaged, or must be saved with an embedded schema", t, d.key.number)
		}
	}
	if d.rep.Err != nil {
		return nil
	}
	for len(d.layouts) <= int(t) {
		d.layouts = append(d.layouts, nil)
	}
	d.layouts[t] = layout
	return layout
}

const typeDelta Type = 3

// finish reads the terminator's index, and whatever follows.
func (d *Decoder) finish() {
	if index := d.terminatorIndex(); index != 0 {
		d.failf("the terminator has index %d, not 0", index)
	}
	if d.rep.Err != nil {
		return
	}
	if d.in.keptBlank {
		d.rep.Habit(CodeTextSpacing, d.in.position(), "lines end in a blank that is part of the data")
	}
	d.readTrailer()
	if d.rep.Err == nil {
		d.rep.Err = io.EOF
	}
}

func (d *Decoder) readTrailer() {
	start := d.in.position()
	var rest []byte
	for len(rest) <= d.rep.Limits.RecordBytes && d.in.need(1) {
		rest = append(rest, d.take(len(d.in.unread()))...)
	}
	switch {
	case len(rest) > d.rep.Limits.RecordBytes:
		d.rep.Failf(start, "", "data follows the terminator: %w", codec.LimitError("RecordBytes", d.rep.Limits.RecordBytes))
	case d.in.err != io.EOF:
		d.fail(d.in.err)
	case d.in.text:
		rest = bytes.Trim(rest, " \t\x00\x1a")
	}
	if len(rest) > 0 {
		d.trailer = rest
		d.rep.Depart(CodeAfterEnd, fabkit.SeverityWarning, start, fmt.Sprintf("%d bytes after the terminator are not understood", len(rest)))
	}
}

// terminatorIndex takes a lone "0", since a DOS end mark may follow it directly.
func (d *Decoder) terminatorIndex() int {
	if d.in.text && d.in.need(2) && d.in.unread()[0] == '0' && (d.in.unread()[1] == 0x1a || d.in.unread()[1] == 0) {
		d.in.pos++
		return 0
	}
	return d.integer(KindPointer)
}

// fail records an error at the next unread byte.
func (d *Decoder) fail(cause error) {
	if d.rep.Err != nil {
		return
	}
	path := ""
	if !d.node.IsNull() {
		path = d.node.path(d.node.layout.fieldAtWord(d.word))
	}
	d.rep.Fail(d.in.position(), path, cause)
}

func (d *Decoder) failf(format string, args ...any) {
	if d.rep.Err == nil {
		d.fail(fmt.Errorf(format, args...))
	}
}

// failShort fails because the input has run out.
func (d *Decoder) failShort() {
	d.in.pos = len(d.in.buf)
	if d.in.err == io.EOF {
		d.failf("%w: the file is cut off before its terminator", io.ErrUnexpectedEOF)
	} else {
		d.fail(d.in.err)
	}
}

// take returns the next bytes, or nil after a failure.
func (d *Decoder) take(count int) []byte {
	if d.rep.Err != nil || !d.in.need(count) {
		d.failShort()
		return nil
	}
	d.in.pos += count
	return d.in.buf[d.in.pos-count : d.in.pos]
}

// explained returns Err, with the likely cause of a failure added to its message.
func (d *Decoder) explained() error {
	failure, ok := d.rep.Err.(*fabkit.Error)
	if !ok || failure.Code != "" || errors.As(failure, new(codec.IOError)) {
		return d.rep.Err
	}
	switch {
	case d.guessed:
		failure.Err = fmt.Errorf("%w (schema %d is not known, and its layouts were guessed)", failure.Err, d.key.number)
	case d.sawHigh && !errors.Is(failure, io.ErrUnexpectedEOF):
		failure.Err = fmt.Errorf("%w (strings are counted in bytes: was the file saved in another encoding?)", failure.Err)
	}
	return failure
}
