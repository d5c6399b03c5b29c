package wup

import (
	"io"
	"strings"

	"golang.org/x/text/encoding/unicode"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/textio"
)

// Encoder writes a WUP file one record at a time. A new file is ASCII with CRLF
// line ends; other text needs an encoding, from the options or the style. With
// none, such text is an error in a new record, and UTF-8 in a decoded one.
type Encoder struct {
	out     textio.Writer
	place   nesting
	params  paramWriter
	copying bool // some source has been copied

	// ownLinesEnd is the length of the buffer without the closing lines that the
	// encoder has added at its end.
	ownLinesEnd int
}

// NewEncoder returns an encoder that writes to w.
func NewEncoder(w io.Writer, opts *Options) *Encoder {
	e := new(Encoder)
	e.init(opts)
	e.Reset(w)
	return e
}

func (e *Encoder) init(opts *Options) {
	e.out = textio.NewWriter(fabkit.WUP, opts, fabkit.TextStyle{Encoding: unicode.UTF8, LineEnd: fabkit.CRLF})
}

// Reset starts on another file, keeping the options and the buffers.
func (e *Encoder) Reset(w io.Writer) {
	if e.out.Format == fabkit.Unknown { // the zero value
		e.init(nil)
	}
	e.out.Reset(w)
	e.place.reset()
	e.params = paramWriter{out: &e.out, place: &e.place, encodingNamed: e.out.Encoding != nil}
	e.copying = false
}

// SetStyle sets the encoding and line ends, before the first record.
// Options.Encoding overrides the encoding.
func (e *Encoder) SetStyle(style fabkit.TextStyle) {
	e.out.SetStyle(style)
	e.params.encodingNamed = e.params.encodingNamed || style.Encoding != nil
}

// Write writes a record with all that it holds. A module, raw part, unit or
// plane that holds nothing, as it comes from a [Decoder], stays open until its
// [End] is written. An error is a *[fabkit.Error] that names the field, and is
// returned again by later calls.
func (e *Encoder) Write(rec Record) error {
	if e.out.BeginRecord() {
		e.write(rec, anyDepth)
	}
	return e.out.EndRecord()
}

// WriteSource writes a record as the bytes it was read from, and adopts their
// style. It fails if changes before it have left it nothing to belong to. A
// label that has moved between a member and a layer is spelt out anew.
func (e *Encoder) WriteSource(src Source) error {
	e.SetStyle(src.Style)
	e.copying = true
	switch rec := src.record.(type) {
	case nil:
		e.out.Reject("", "the source is not of a record")
	case *Blank:
	case *Unknown:
		e.passUnknown(rec.Text)
	default:
		if src.keyword.class == classLabel && src.onMember != (e.place.owner == ownerMember) {
			return e.Write(rec)
		}
		if e.requireFit(src.keyword, rec) {
			e.advance(src.keyword, rec)
		}
	}
	return e.out.WriteSource(src.Source)
}

// Close closes the modules, units and planes that are open, and flushes. It
// does not close the underlying writer. A copy made with WriteSource gets
// closing lines only from its source.
func (e *Encoder) Close() error {
	e.closeGroups()
	return e.out.Close()
}

func (e *Encoder) closeGroups() {
	for len(e.place.open) > 0 && !e.copying && !e.out.Closed() && e.out.BeginRecord() {
		if last := len(e.place.open) - 1; e.place.open[last].endOptional {
			e.place.open = e.place.open[:last]
		} else {
			e.closeGroup()
		}
	}
}

// writeLine writes the line of a record and the asides above it, within the
// given number of groups.
func (e *Encoder) writeLine(rec definition, depth int) {
	name, class := rec.keyword()
	l := rec.line()
	e.out.Blame(rec, l.Pos)
	k := keywords[name]
	if k == nil || k.class != class || k.name != name {
		e.out.Reject(typeName(rec), "%s is not one of its keywords", codec.Quote(name))
		return
	}
	if depth != anyDepth {
		e.reach(k, rec, depth)
	}
	e.writeAsides(l.Before)
	// A tree keeps no plain closing line, so that goes with the line above it.
	isAdded := k.class == classEnd && l.Pos.Line == 0 && len(l.Before) == 0 && l.Extra == "" && l.Remark == ""
	if !isAdded {
		e.out.MarkRecord(rec, l.Pos)
	}
	if !e.requireFit(k, rec) {
		return
	}
	if field := unsuitedField(rec); field != "" {
		e.out.Reject(pathOf(rec, field), "it does not suit a %s line", name)
		return
	}
	start := len(e.out.Buf)
	e.params.begin(name, rec, l, l.Pos)
	rec.layout(&e.params)
	e.params.end(start)
	if !isAdded {
		e.ownLinesEnd = len(e.out.Buf)
	}
	e.advance(k, rec)
}

func (e *Encoder) requireFit(k *keyword, rec Record) bool {
	if !e.place.fits(k) {
		e.out.Reject(typeName(rec), "%s %s", k.name, k.class.misplacement())
	}
	return e.out.Err == nil
}

func (e *Encoder) advance(k *keyword, rec Record) {
	e.place.advance(k, rec, 0)
	if len(e.place.open) > e.out.Limits.Depth {
		e.out.Fail(fabkit.Position{}, typeName(rec), codec.LimitError("Depth", e.out.Limits.Depth))
	}
}

func (e *Encoder) writeAsides(asides Asides) {
	for _, aside := range asides {
		e.write(aside, anyDepth)
	}
}

func (e *Encoder) writeComment(c *Comment) {
	s := &e.params
	e.out.MarkRecord(c, c.Pos)
	s.begin("TXT", c, nil, c.Pos)
	if strings.Contains(c.Text, ";") {
		s.reject("Text", "%s holds a semicolon", codec.Quote(c.Text))
	}
	start := len(e.out.Buf) - len("TXT")
	if c.Text != "" {
		s.separate()
		s.plain(c.Text, "Text")
	}
	e.out.Buf = append(e.out.Buf, ';')
	s.plain(c.Remark, "Remark")
	if c.Pos.Line == 0 && !e.out.AcceptsText(c.Text+";"+c.Remark) {
		s.checkLength(start)
	}
	e.out.EndLine()
	e.ownLinesEnd = len(e.out.Buf)
}

func (e *Encoder) writeUnknown(u *Unknown) {
	e.out.MarkRecord(u, u.Pos)
	e.passUnknown(u.Text)
	e.params.begin("", u, nil, u.Pos)
	e.params.plain(u.Text, "Text")
	e.out.EndLine()
	e.ownLinesEnd = len(e.out.Buf)
}

func (e *Encoder) passUnknown(text string) {
	line := []byte(text)
	word := readFirstWord(line)
	if word.start == len(line) || word.keyword != nil && (e.place.fits(word.keyword) || e.place.startsAnother(word.keyword)) {
		e.out.Reject("Unknown.Text", "%s would not be read as an unknown line here", codec.Quote(text))
	}
	e.place.pass(word.unknownClass(line))
}
