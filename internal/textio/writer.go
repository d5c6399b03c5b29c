package textio

import (
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
)

const flushBytes = 32 << 10

// Writer buffers UTF-8 text and writes it in a style. An encoder checks text
// with CheckText, appends a record to Buf, and calls EndRecord. After a failure
// nothing more is written.
type Writer struct {
	codec.Reporter
	Buf []byte // text not yet written

	dst      io.Writer
	defaults fabkit.TextStyle
	style    fabkit.TextStyle
	encoded  []byte
	started  bool
	openLine bool // copied source ended without a line end
	closed   bool
	document
}

// NewWriter returns a Writer for a format whose specification asks for the
// given defaults. Call Reset before use.
func NewWriter(format fabkit.Format, opts *fabkit.Options, defaults fabkit.TextStyle) Writer {
	return Writer{Reporter: codec.NewReporter(format, opts), defaults: defaults}
}

// Reset starts on dst in the default style, keeping the buffers and the options.
func (w *Writer) Reset(dst io.Writer) {
	w.Reporter.Reset()
	w.dst, w.Buf, w.started, w.openLine, w.closed = dst, w.Buf[:0], false, false, false
	w.style, w.document = w.defaults, document{}
	w.SetStyle(fabkit.TextStyle{})
}

// SetStyle adopts the parts of style that are set. Options.Encoding overrides it.
func (w *Writer) SetStyle(style fabkit.TextStyle) {
	if w.Encoding != nil && w.Encoding != style.Encoding {
		style.Encoding, style.BOM = w.Encoding, false
	}
	if style.Encoding != nil && (style.Encoding != w.style.Encoding || style.BOM != w.style.BOM) {
		w.flush()
		plain, bom := Canonical(style.Encoding)
		w.style.Encoding, w.style.BOM = plain, bom || style.BOM
	}
	switch style.LineEnd {
	case "":
	case fabkit.LF, fabkit.CRLF, fabkit.CR:
		w.style.LineEnd = style.LineEnd
	default:
		w.Failf(fabkit.Position{}, "Style.LineEnd", "%q is not a line end", style.LineEnd)
	}
}

// Style returns the style in force. Its encoding is never nil.
func (w *Writer) Style() fabkit.TextStyle { return w.style }

// BeginRecord reports whether the Writer can take a record, and ends a line
// that copied source left open.
func (w *Writer) BeginRecord() bool {
	w.RequireWriter()
	if w.closed {
		w.Fail(fabkit.Position{}, "", codec.ErrClosed)
	}
	if w.openLine {
		w.openLine = false
		w.EndLine()
	}
	return w.Err == nil
}

// RequireWriter fails if there is nothing to write to, as in the zero value.
func (w *Writer) RequireWriter() {
	if w.dst == nil {
		w.Fail(fabkit.Position{}, "", codec.ErrNoWriter)
	}
}

// Accept is BeginRecord for a record from the caller, which may be nil.
func (w *Writer) Accept(rec any) bool {
	if w.BeginRecord() && codec.IsNil(rec) {
		w.FailNil("record")
	}
	return w.Err == nil
}

// EndLine appends a line end.
func (w *Writer) EndLine() { w.Buf = append(w.Buf, w.style.LineEnd...) }

// EndRecord writes the buffer out if it is full, and returns Err.
func (w *Writer) EndRecord() error {
	if w.Err != nil && w.checking {
		w.noteRefusal()
	}
	if len(w.Buf) >= flushBytes && !w.holding {
		w.flush()
	}
	return w.Err
}

// WriteSource copies a record's source, and adopts its style.
func (w *Writer) WriteSource(src fabkit.Source) error {
	w.SetStyle(src.Style)
	w.copying = true
	if len(src.Text) > 0 && w.BeginRecord() {
		if w.rawFits(src) {
			w.writeRaw(src.Raw)
		} else {
			w.Buf = append(w.Buf, src.Text...)
		}
		last := src.Text[len(src.Text)-1]
		w.openLine = last != '\n' && last != '\r'
	}
	return w.EndRecord()
}

// Reject fails for a field whose value cannot be written.
func (w *Writer) Reject(field, format string, args ...any) {
	w.Failf(fabkit.Position{}, field, format, args...)
}

// CheckText fails, naming the field, unless text fits on one line in the
// encoding in force.
func (w *Writer) CheckText(field, text string) {
	ascii := true
	for i := range len(text) {
		switch c := text[i]; {
		case c == '\n' || c == '\r':
			w.Reject(field, "%s holds a line break", codec.Quote(text))
			return
		case c < ' ' && c != '\t' && w.noControls:
			w.Reject(field, "%s holds a control character", codec.Quote(text))
			return
		case c >= utf8.RuneSelf:
			ascii = false
		}
	}
	if !ascii {
		var err error
		w.encoded, err = AppendEncoded(w.encoded[:0], []byte(text), w.style.Encoding)
		if err != nil {
			w.Fail(fabkit.Position{}, field, err)
		}
	}
}

// Flush writes the buffer out, and returns Err.
func (w *Writer) Flush() error {
	w.flush()
	return w.Err
}

// Close flushes, and makes later records an error. It may be called again.
func (w *Writer) Close() error {
	w.RequireWriter()
	w.closed = true
	return w.Flush()
}

// Closed reports whether Close has been called.
func (w *Writer) Closed() bool { return w.closed }

func (w *Writer) flush() {
	text := w.Buf
	w.Buf = w.Buf[:0]
	if len(text) == 0 {
		return
	}
	if !w.started && w.style.BOM {
		w.write([]byte("\ufeff"))
	}
	w.write(text)
}

func (w *Writer) write(text []byte) {
	if w.Err != nil {
		return
	}
	var err error
	enc, beyondASCII := w.style.Encoding, text[ASCIIPrefix(text):]
	if asIs := len(beyondASCII) == 0 && extendsASCII(enc) || enc == unicode.UTF8 && utf8.Valid(beyondASCII); !asIs {
		w.encoded, err = AppendEncoded(w.encoded[:0], text, enc)
		text = w.encoded
	}
	if !w.started && !w.style.BOM && extendsASCII(enc) {
		// Empty lines keep text that opens with zero bytes, or with the bytes of
		// a byte-order mark, from being taken for another encoding.
		if mistaken, _ := sniff(text); mistaken != nil {
			text = append([]byte(w.style.LineEnd+w.style.LineEnd), text...)
		}
	}
	if err != nil {
		w.Fail(fabkit.Position{}, "", err)
	}
	w.send(text)
}

// send writes bytes that are in the file's encoding.
func (w *Writer) send(encoded []byte) {
	w.started = true
	if w.Err != nil {
		return
	}
	n, err := w.dst.Write(encoded)
	if err == nil && n < len(encoded) {
		err = io.ErrShortWrite
	}
	if err != nil {
		w.sendFailed = true
		w.Fail(fabkit.Position{}, "", err)
	}
}

// AppendEncoded appends UTF-8 text in an encoding, without a byte-order mark.
// A character that the encoding lacks is an error.
func AppendEncoded(dst, text []byte, enc encoding.Encoding) ([]byte, error) {
	if !utf8.Valid(text) {
		return dst, errors.New("the text is not valid UTF-8")
	}
	if enc == unicode.UTF8 {
		return append(dst, text...), nil
	}
	page, ok := enc.(*charmap.Charmap)
	if !ok || !extendsASCII(enc) {
		encoded, err := enc.NewEncoder().Bytes(text)
		if err != nil {
			return dst, fmt.Errorf("%v cannot hold the text: %w", enc, err)
		}
		return append(dst, encoded...), nil
	}
	for {
		n := ASCIIPrefix(text)
		dst = append(dst, text[:n]...)
		if n == len(text) {
			return dst, nil
		}
		r, size := utf8.DecodeRune(text[n:])
		b, ok := encodeRune(page, r)
		if !ok {
			return dst, fmt.Errorf("%v has no character %q", enc, r)
		}
		dst, text = append(dst, b), text[n+size:]
	}
}
