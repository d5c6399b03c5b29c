package xnc

import (
	"io"

	"golang.org/x/text/encoding/charmap"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/internal/textio"
)

// Encoder writes the records of package dstv as an XNC file. A new file is
// ISO-8859-1 with CRLF line ends.
//
// XNC wants each list once per face, so the encoder sorts jobs into lists and
// writes them at Close. Past 4 MB, far beyond a real part, it writes what it
// has and repeats the lists, with a finding; [Encode] never does.
type Encoder struct {
	out elementWriter
	encoderState
}

type encoderState struct {
	header      *dstv.Header
	leading     []string // comments before the header
	comments    []string // waiting for the next job
	infos       [len(infoPlaces)]*string
	drawingDate []string // as a comment, if there is one

	lists     map[listKey]*jobList
	views     map[dstv.View]int // their order of appearance
	buffered  int
	unbounded bool

	begun        bool // the start of the document is written
	plate        bool
	hasTolerance bool
}

// NewEncoder returns an encoder that writes to w.
func NewEncoder(w io.Writer, opts *Options) *Encoder {
	e := new(Encoder)
	e.init(opts)
	e.Reset(w)
	return e
}

func (e *Encoder) init(opts *Options) {
	e.out.Writer.Writer = textio.NewWriter(fabkit.XNC, opts, fabkit.TextStyle{Encoding: charmap.ISO8859_1, LineEnd: fabkit.CRLF})
}

// Reset starts on another file, keeping the options and the buffers.
func (e *Encoder) Reset(w io.Writer) {
	if e.out.Format == fabkit.Unknown { // the zero value
		e.init(nil)
	}
	e.out.Reset(w)
	e.out.inTag = false
	e.encoderState = encoderState{lists: map[listKey]*jobList{}, views: map[dstv.View]int{}}
}

// SetStyle sets the encoding and line ends, before the first record.
// Options.Encoding overrides the encoding.
func (e *Encoder) SetStyle(style fabkit.TextStyle) { e.out.SetStyle(style) }

// Encode writes a whole file. If the part's file stopped short, a processing
// instruction at the end says so, unless Options.Force is set.
func Encode(w io.Writer, part *dstv.Part, opts *Options) error {
	e := NewEncoder(w, opts)
	if part == nil {
		return e.out.FailNil("part")
	}
	e.unbounded = true
	e.out.BeginDocument(part.XMLStyle, &fabkit.Reading{Ending: part.Reading.Ending, Numbers: part.Reading.Numbers})
	for rec := range part.Records() {
		e.out.Blame(rec, fabkit.Position{})
		if e.Write(rec) != nil {
			return e.out.CloseDocument(part, nil)
		}
	}
	return e.Close()
}

// Write takes a record. Only comments may precede the header, and a later
// header replaces it. An error is a *[fabkit.Error] that names the record and
// attribute, and is returned again by later calls.
func (e *Encoder) Write(rec dstv.Record) error {
	if !e.out.Accept(rec) {
		return e.out.Err
	}
	e.out.SetWasRead(e.header != nil && e.header.Pos.Line > 0)
	switch rec := rec.(type) {
	case *dstv.Block, *dstv.Blank:
	case *dstv.Comment:
		e.comments, e.buffered = append(e.comments, rec.Text), e.buffered+len(rec.Text)+len("<extension/>")
	case *dstv.Header:
		e.takeHeader(rec)
	default:
		if e.requireHeader() {
			e.writeJob(rec)
		}
	}
	if e.buffered > maxBuffered && !e.unbounded && e.requireHeader() {
		e.out.Habit(CodeUngrouped, fabkit.Position{}, "the stream is too large to group, so lists are repeated")
		e.flushLists()
	}
	return e.out.EndRecord()
}

// Close writes the document out. It does not close the underlying writer.
func (e *Encoder) Close() error {
	e.out.RequireWriter()
	if !e.out.Closed() && e.requireHeader() {
		e.flushLists()
		e.out.end(e.stockName())
		e.out.end("workpiece")
		e.out.end("NC-DATA")
		e.out.EndLine()
		e.writeEnding()
	}
	return e.out.Close()
}

func (e *Encoder) requireHeader() bool {
	if e.header == nil {
		e.out.Reject("Header", "it must come first")
	}
	return e.out.Err == nil
}

func (e *Encoder) leaveOut(pos fabkit.Position, what string) {
	e.out.Depart(CodeLeftOut, fabkit.SeverityWarning, pos, "XNC has no place for "+what)
}
