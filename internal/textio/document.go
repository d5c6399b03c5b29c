package textio

import (
	"bytes"
	"errors"
	"slices"

	"golang.org/x/text/encoding"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/num"
)

// document is what a Writer knows about where its records come from.
type document struct {
	reading *fabkit.Reading // of a whole document; nil for a stream
	copying bool            // some source has been copied

	record   any // that is being written
	pos      fabkit.Position
	wasRead  bool // its values come from a file
	checking bool // a refusal is listed, and the next record is tried
	refusals []codec.Refusal

	noControls bool
	sendFailed bool // the error is that of the underlying writer

	holding bool   // all text stays in Buf until Close
	marking bool   // marks are kept
	marks   []mark // the start of each record in Buf
}

type mark struct {
	offset int
	line   int // where the record was read, or 0
}

// BeginDocument prepares for a whole document, in the style and with the
// irregular values that it was read with.
func (w *Writer) BeginDocument(style fabkit.TextStyle, reading *fabkit.Reading) {
	if reading.Encoding != "" && style.Encoding == nil && w.Encoding == nil {
		style.Encoding = w.encodingNamed(reading.Encoding)
	}
	w.SetStyle(style)
	w.reading = reading
	w.marking = reading.Source.Text != nil && !w.checking
	w.holding = w.marking || w.Ending() == fabkit.EndingCut
}

func (w *Writer) encodingNamed(name string) encoding.Encoding {
	enc, err := fabkit.EncodingByName(name)
	if err != nil {
		w.Fail(fabkit.Position{}, "Reading.Encoding", err)
	}
	w.Note(fabkit.CodeEncodingChosen, fabkit.SeverityWarning, fabkit.Position{},
		"the text is written as "+name+"; if the machine needs another encoding, name it with Options.Encoding")
	return enc
}

// InDocument reports whether a whole document is being written.
func (w *Writer) InDocument() bool { return w.reading != nil }

// Hold keeps all text in Buf until Close.
func (w *Writer) Hold() { w.holding = !w.checking }

// Blame names the record that a refusal from now on is about. After a failure,
// the record that caused it keeps the blame.
func (w *Writer) Blame(rec any, pos fabkit.Position) {
	if w.Err == nil {
		w.record, w.pos = rec, pos
	}
}

// MarkRecord notes that the text of a record begins, and where it was read.
func (w *Writer) MarkRecord(rec any, pos fabkit.Position) {
	w.Blame(rec, pos)
	w.wasRead = pos.Line > 0
	if w.marking {
		w.marks = append(w.marks, mark{len(w.Buf), pos.Line})
	}
}

// BeginCheck makes the Writer list what it refuses and go on, for a Validate function.
func (w *Writer) BeginCheck() { w.checking = true }

// RefuseControls makes CheckText refuse every control character but the tab.
func (w *Writer) RefuseControls() { w.noControls = true }

// noteRefusal lists the current error, unless it is one of the underlying writer.
func (w *Writer) noteRefusal() {
	const maxRefusals = 1000
	refusal, ok := errors.AsType[*fabkit.Error](w.Err)
	if !ok || w.sendFailed || len(w.refusals) == maxRefusals {
		return
	}
	refusal.Position = w.pos
	w.refusals = append(w.refusals, codec.Refusal{Err: refusal, Record: w.record})
	if w.checking {
		w.Err, w.Buf, w.marks = nil, w.Buf[:0], nil
	}
}

// Refusals ends a check of a whole document, and returns all that was refused.
func (w *Writer) Refusals(doc any) (errs []*fabkit.Error) {
	w.noteRefusal()
	codec.NameRecords(doc, w.refusals)
	for _, refusal := range w.refusals {
		errs = append(errs, refusal.Err)
	}
	return errs
}

// CloseDocument is Close for a whole document. It restores the layout of the
// source, if that was kept, and names a refused record by its index.
func (w *Writer) CloseDocument(doc any, respell Respell) error {
	if w.Err != nil {
		w.Refusals(doc)
	} else if respell != nil {
		w.restoreLayout(respell)
	}
	return w.Close()
}

// SetWasRead says whether the values that follow come from a file, for an
// encoder that does not call MarkRecord.
func (w *Writer) SetWasRead(wasRead bool) { w.wasRead = wasRead }

// Ending returns how the file is to end: as the document's did, unless the
// caller has asked for that to be mended.
func (w *Writer) Ending() fabkit.Ending {
	if w.reading == nil || w.Force {
		return fabkit.EndingSound
	}
	return w.reading.Ending
}

// CutLastLine takes the line end off the last line, and then any of the given bytes.
func (w *Writer) CutLastLine(also string) { w.Buf = bytes.TrimRight(w.Buf, "\r\n"+also) }

// Tidy returns a number without the noise of binary arithmetic, unless the file
// had it so. A stream does not know the file's numbers, and so leaves those of a
// decoded record alone, unless the unchanged records are copied from their source.
func (w *Writer) Tidy(v float64) float64 {
	tidy := num.Tidy(v)
	if tidy == v || w.AcceptsNumber(v) || w.reading == nil && w.wasRead && !w.copying {
		return v
	}
	return tidy
}

// AcceptsNumber reports whether an irregular number is one of the document's file.
func (w *Writer) AcceptsNumber(v float64) bool {
	if w.reading == nil {
		return false
	}
	_, found := slices.BinarySearch(w.reading.Numbers, v)
	return found
}

// AcceptsText reports whether an irregular text is one of the document's file.
func (w *Writer) AcceptsText(text string) bool {
	if w.reading == nil {
		return false
	}
	_, found := slices.BinarySearch(w.reading.Texts, text)
	return found
}
