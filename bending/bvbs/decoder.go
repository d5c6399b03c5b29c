package bvbs

import (
	"bytes"
	"io"
	"iter"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/textio"
)

// Options configure a decoder or an encoder. nil means the defaults.
type Options = fabkit.Options

// Decoder reads a BVBS file one line at a time. Its memory is bounded by the
// longest line.
type Decoder struct {
	in              textio.Lines
	started         bool // a line has shown that this is BVBS
	hasItem         bool
	hasChecksums    bool
	blankAt         fabkit.Position // the first empty line since the last record
	reportedMissing bool            // missing header letters are reported, so the message need not be built again
	variant         string          // how the last checksum departed from the rule
	before          Header          // of the last item, whose strings the next is likely to repeat
	checksum        checksummer

	line      []byte
	at        int // the next byte of line
	fieldAt   int // where the field being read starts
	countedAt int // where the memory of the item was last counted

	item     Item
	spacers  Spacers
	couplers Couplers
	unknown  Unknown
	lists    itemLists
	texts    strings.Builder // holds the strings of many records in one allocation
}

// NewDecoder returns a decoder that reads from r.
func NewDecoder(r io.Reader, opts *Options) *Decoder {
	d := new(Decoder)
	d.init(opts)
	d.Reset(r)
	return d
}

func (d *Decoder) init(opts *Options) {
	d.in.Reporter = codec.NewReporter(fabkit.BVBS, opts)
}

// Reset starts on another file, keeping the options and the buffers.
func (d *Decoder) Reset(r io.Reader) {
	if d.in.Format == fabkit.Unknown { // the zero value
		d.init(nil)
	}
	d.in.Reset(r)
	d.started, d.hasItem, d.hasChecksums, d.reportedMissing = false, false, false, false
	d.blankAt, d.variant = fabkit.Position{}, ""
}

// Next returns the next record, or io.EOF after the last. Any other error is a
// *[fabkit.Error], and is returned again by later calls.
func (d *Decoder) Next() (Record, error) {
	rec, err := d.nextReused()
	if d.in.Reuse {
		return rec, err
	}
	switch rec := rec.(type) {
	case *Item:
		return new(rec.clone()), nil
	case *Unknown:
		return new(*rec), nil
	}
	return rec, err
}

// All returns the remaining records. It stops after yielding an error.
func (d *Decoder) All() iter.Seq2[Record, error] { return codec.All(d.Next) }

// Source is the text that a record was read from, for [Encoder.WriteSource].
type Source = fabkit.Source

// Source returns the source of the last record. It is valid until the next call
// of Next. The sources of all records add up to the file.
func (d *Decoder) Source() Source { return d.in.Source() }

// Style returns the encoding and line ends seen so far.
func (d *Decoder) Style() fabkit.TextStyle { return d.in.Style() }

// nextReused returns a record in the decoder's own memory.
func (d *Decoder) nextReused() (Record, error) {
	if d.in.Err != nil {
		return nil, d.in.Err
	}
	d.in.BeginRecord()
	rec := d.next()
	if d.in.Err == nil {
		return rec, nil
	}
	if !d.started && d.in.Err != io.EOF {
		d.in.RefuseOtherFormat()
	}
	return nil, d.in.Err
}

func (d *Decoder) next() Record {
	line, ok := d.in.Next()
	if !ok {
		d.finish()
		return nil
	}
	d.line, d.at = textio.TrimRight(line), 0
	if len(d.line) == 0 {
		if d.blankAt.Line == 0 {
			d.blankAt = d.in.At(0)
		}
		return &Blank{}
	}
	if d.blankAt.Line != 0 {
		d.in.Habit(CodeBlankLine, d.blankAt, "empty lines are ignored")
		d.blankAt = fabkit.Position{}
	}
	d.skipBlanks()
	if syntax, ok := groupOf(d.line[d.at:]); ok {
		d.started, d.hasItem = true, true
		d.readItem(syntax)
		return &d.item
	}
	return d.readUnknown()
}

func (d *Decoder) finish() {
	if d.in.Err == nil && !d.hasItem {
		d.in.Note(CodeEmpty, fabkit.SeverityWarning, d.in.At(0), "the file has no item")
	}
	if d.in.Err == nil {
		d.in.Err = io.EOF
	}
}

func (d *Decoder) readUnknown() Record {
	switch text := d.line[d.at:]; {
	case opensRecord(text):
		d.started = true
	case !d.started:
		d.in.Failf(d.in.At(1), "", "%w: %s where a group such as BF2D@ should open the first line", fabkit.ErrWrongFormat, codec.Quote(text))
	case bytes.IndexByte(text, '@') >= 0:
		d.in.Failf(d.in.At(1), "", "%s has fields but no group: an item must stand on one line", codec.Quote(text))
	}
	if d.in.Err == nil {
		d.in.Depart(CodeUnknownLine, fabkit.SeverityWarning, d.in.At(1), "this line is kept but not understood")
	}
	d.unknown = Unknown{Text: string(d.line), Pos: d.in.At(0)}
	return &d.unknown
}
