package sawnc

import (
	"io"

	"golang.org/x/text/encoding/charmap"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/textio"
)

// Encoder writes any of the saw's files one record at a time. A new file is
// Windows-1252 with CRLF line ends.
type Encoder struct {
	out textio.Writer
	fileProgress
	fields  lineWriter
	members []Record

	block   byte // the letter of the last base line
	copying bool // some source has been copied
}

// NewEncoder returns an encoder that writes to w.
func NewEncoder(w io.Writer, opts *Options) *Encoder {
	e := new(Encoder)
	e.init(opts)
	e.Reset(w)
	return e
}

func (e *Encoder) init(opts *Options) {
	e.out = textio.NewWriter(fabkit.SawNC, opts, fabkit.TextStyle{Encoding: charmap.Windows1252, LineEnd: fabkit.CRLF})
	e.fields.out = &e.out
}

// Reset starts on another file, keeping the options and the buffers.
func (e *Encoder) Reset(w io.Writer) {
	if e.out.Format == fabkit.Unknown { // the zero value
		e.init(nil)
	}
	e.fileProgress, e.block, e.copying = fileProgress{}, 0, false
	e.out.Reset(w)
}

// SetStyle sets the encoding and line ends, before the first record.
// Options.Encoding overrides the encoding.
func (e *Encoder) SetStyle(style fabkit.TextStyle) { e.out.SetStyle(style) }

// Write writes a record, and the lines that a [Part], [Board] or [Packing]
// holds. An error is a *[fabkit.Error] that names the field, and is returned
// again by later calls.
func (e *Encoder) Write(rec Record) error {
	if !e.out.Accept(rec) {
		return e.out.Err
	}
	e.writeLine(rec)
	if b, ok := rec.(block); ok {
		e.members = arrange(b.appendMembers(e.members[:0]), *b.order(), memberRank)
		for _, member := range e.members {
			e.writeLine(member)
		}
		clear(e.members)
	}
	return e.out.EndRecord()
}

// WriteSource writes a record as the bytes it was read from, and adopts their style.
func (e *Encoder) WriteSource(src Source) error {
	if !src.isRecord {
		e.out.Reject("", "the source is not of a record")
	}
	e.copying = true
	e.noteWritten(src.id, src.id.known())
	return e.out.WriteSource(src.Source)
}

// Close writes the end line, unless it has been written, and flushes. It does
// not close the underlying writer. A copy made with WriteSource gets its end
// line only from its source.
func (e *Encoder) Close() error {
	e.out.RequireWriter()
	if !e.out.Closed() && !e.copying {
		e.writeEnd()
	}
	return e.out.Close()
}

func (e *Encoder) writeEnd() {
	switch {
	case e.file == 0:
		e.out.Reject("End", "no line tells which kind of file to end")
	case !e.ended && e.out.BeginRecord():
		e.writeLine(&End{Kind: e.end().kind()})
	}
}

// mark notes where a line begins. A file keeps no position for an end line, so
// that goes with the line above it.
func (e *Encoder) mark(rec Record) {
	switch rec := rec.(type) {
	case fixedRecord:
		e.out.MarkRecord(rec, rec.line().Pos)
	case *Text:
		e.out.MarkRecord(rec, rec.Pos)
	case *Unknown:
		e.out.MarkRecord(rec, rec.Pos)
	}
}

func (e *Encoder) writeLine(rec Record) {
	e.mark(rec)
	if name, problem := identityProblem(rec); problem != "" {
		e.out.Reject(name, "%s", problem)
		return
	}
	id, known := rec.id(), true
	e.fields.buf = e.out.Buf
	switch rec := rec.(type) {
	case fixedRecord:
		e.fields.writeFixed(rec)
		e.checkPlace(id, rec.line().spelt)
	case *Text:
		e.fields.writeText(rec)
		e.checkPlace(id, rec.spelt)
	case *End:
		e.fields.buf = id.appendTo(e.fields.buf)
	case *Unknown:
		e.writeUnknown(rec)
		known = id.known()
	case *Blank:
		known = false
	default:
		e.out.Reject("", "%T is not a record of this package", rec)
	}
	e.out.Buf = e.fields.buf
	e.out.EndLine()
	e.noteWritten(id, known)
}

func (e *Encoder) noteWritten(id lineID, known bool) {
	e.note(id, known)
	if known && !id.isMember() {
		e.block = 0
		if id.number() == 1 {
			e.block = id.letter()
		}
	}
}

// checkPlace refuses a new line that would belong to nothing, or to the wrong thing.
func (e *Encoder) checkPlace(id lineID, spelt sourceForm) {
	if id.isMember() && id.letter() != e.block && spelt.length == 0 {
		e.out.Reject(e.fields.record, "a %s line must follow its %c 01 line", id.kind(), id.letter())
	}
}

func (e *Encoder) writeUnknown(u *Unknown) {
	start := len(e.fields.buf)
	e.fields.buf = append(e.fields.buf, u.Text...)
	switch text, id := e.fields.buf[start:], u.id(); {
	case len(text) == 0 || textio.IsBlank(text[len(text)-1]):
		e.out.Reject("Unknown.Text", "%s is empty or ends in a blank", codec.Quote(text))
	case id.known() && u.spelt.odd == 0 && !e.out.AcceptsText(u.Text), id == noID && misspeltID(text) != noID:
		e.out.Reject("Unknown.Text", "%s would be read as a known line", codec.Quote(text))
	case e.file == 0 && !mayOpenFile(text):
		e.out.Reject("Unknown.Text", "%s cannot open a file", codec.Quote(text))
	}
	e.out.CheckText("Unknown.Text", u.Text)
	e.fields.width = len(u.Text)
	e.fields.padTo(int(u.spelt.length))
}

// identityProblem says what is wrong with the fields that choose a record's line.
func identityProblem(rec Record) (name, problem string) {
	switch rec := rec.(type) {
	case *Header:
		if rec.id() == noID {
			return "Header.Kind", codec.Quote(string(rec.Kind)) + " is not the identifier of a header"
		}
		if rec.Kind != KindBoardDatabase && (rec.Material != "" || rec.Thickness != 0) {
			return "Header.Material", "only a board database has a material and a thickness"
		}
	case *End:
		if rec.id() == noID {
			return "End.Kind", codec.Quote(string(rec.Kind)) + " is not the identifier of an end line"
		}
	case *Surface:
		if rec.id() == noID {
			return "Surface.Side", "it is neither Top nor Bottom"
		}
	case *Text:
		if rec.id() == noID {
			return "Text.Index", "there is no such text line for the use " + codec.Quote(string(rec.Use))
		}
	}
	return "", ""
}
