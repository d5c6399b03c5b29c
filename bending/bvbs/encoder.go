package bvbs

import (
	"io"
	"strings"

	"golang.org/x/text/encoding/charmap"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/textio"
)

// Encoder writes a BVBS file one line at a time, and works out the checksums.
// One that was wrong or missing stays so, unless Options.Force is set.
// A new file is Windows-1252, which is ASCII as long as its text is, with CRLF
// line ends.
type Encoder struct {
	out      textio.Writer
	checksum checksummer
	started  bool // a line has shown that this is BVBS

	blocks  int     // known blocks written of the current item
	unknown []Block // of the current item, not yet written
}

// NewEncoder returns an encoder that writes to w.
func NewEncoder(w io.Writer, opts *Options) *Encoder {
	e := new(Encoder)
	e.init(opts)
	e.Reset(w)
	return e
}

func (e *Encoder) init(opts *Options) {
	e.out = textio.NewWriter(fabkit.BVBS, opts, fabkit.TextStyle{Encoding: charmap.Windows1252, LineEnd: fabkit.CRLF})
}

// Reset starts on another file, keeping the options and the buffers.
func (e *Encoder) Reset(w io.Writer) {
	if e.out.Format == fabkit.Unknown { // the zero value
		e.init(nil)
	}
	e.started = false
	e.out.Reset(w)
}

// SetStyle sets the encoding and line ends, before the first record.
// Options.Encoding overrides the encoding.
func (e *Encoder) SetStyle(style fabkit.TextStyle) { e.out.SetStyle(style) }

// Write writes a record. An error is a *[fabkit.Error] that names the field,
// and is returned again by later calls.
func (e *Encoder) Write(rec Record) error {
	if !e.out.Accept(rec) {
		return e.out.Err
	}
	switch rec := rec.(type) {
	case *Item:
		e.out.MarkRecord(rec, rec.Pos)
		e.writeItem(rec)
	case *Unknown:
		e.out.MarkRecord(rec, rec.Pos)
		e.writeUnknown(rec)
	}
	e.out.EndLine()
	return e.out.EndRecord()
}

// WriteSource writes a record as the bytes it was read from, and adopts their
// style. The checksum is copied too, so do not set another Options.Encoding.
func (e *Encoder) WriteSource(src Source) error {
	e.started = e.started || opensRecord(textio.Trim(src.Text))
	return e.out.WriteSource(src)
}

// Close flushes. It does not close the underlying writer.
func (e *Encoder) Close() error { return e.out.Close() }

func (e *Encoder) writeUnknown(u *Unknown) {
	text := textio.Trim([]byte(u.Text))
	switch _, known := groupOf(text); {
	case known:
		e.out.Reject("Unknown.Text", "%s would be read as an item", codec.Quote(u.Text))
	case opensRecord(text):
		e.started = true
	case !e.started || strings.Contains(u.Text, "@"):
		e.out.Reject("Unknown.Text", "%s has no group, so it can neither come first nor hold an @", codec.Quote(u.Text))
	}
	e.out.CheckText("Unknown.Text", u.Text)
	e.out.Buf = append(e.out.Buf, u.Text...)
}
