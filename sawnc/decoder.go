package sawnc

import (
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/textio"
)

// Options configure a decoder or an encoder. nil means the defaults.
type Options = fabkit.Options

// Decoder reads any of the saw's files one line at a time. Its memory is bounded
// by the longest line.
type Decoder struct {
	in textio.Lines
	fileProgress
	fields lineReader
	raw    []byte // the last line
	last   Record

	reportedUnknown []lineID // sorted
	reused          reusedRecords
}

// reusedRecords are what Next returns under Options.Reuse.
type reusedRecords struct {
	list            List
	databaseUse     DatabaseUse
	status          Status
	header          Header
	part            Part
	stacking        Stacking
	tag             Tag
	label           Label
	surface         Surface
	edging          Edging
	drilling        Drilling
	window          Window
	groove          Groove
	milling         Milling
	cornerCuts      CornerCuts
	mitres          Mitres
	steps           Steps
	board           Board
	edge            Edge
	packing         Packing
	strapping       Strapping
	strappingRule   StrappingRule
	protectionBoard ProtectionBoard
	text            Text
	end             End
	unknown         Unknown
}

// Source is the text that a record was read from, for [Encoder.WriteSource].
type Source struct {
	fabkit.Source
	id       lineID
	isRecord bool
}

// NewDecoder returns a decoder that reads from r.
func NewDecoder(r io.Reader, opts *Options) *Decoder {
	d := new(Decoder)
	d.init(opts)
	d.Reset(r)
	return d
}

func (d *Decoder) init(opts *Options) {
	d.in.Reporter = codec.NewReporter(fabkit.SawNC, opts)
	d.fields.Reporter = &d.in.Reporter
}

// Reset starts on another file, keeping the options and the buffers.
func (d *Decoder) Reset(r io.Reader) {
	if d.in.Format == fabkit.Unknown { // the zero value
		d.init(nil)
	}
	d.in.Reset(r)
	d.fileProgress, d.last, d.reportedUnknown = fileProgress{}, nil, d.reportedUnknown[:0]
}

// Next returns the next record, or io.EOF after the last. Any other error is a
// *[fabkit.Error], and is returned again by later calls.
func (d *Decoder) Next() (Record, error) {
	if d.in.Err == nil {
		d.in.BeginRecord()
		d.last = d.next()
		if d.in.Err != nil && d.file == 0 {
			d.in.RefuseOtherFormat()
		}
	}
	if d.in.Err != nil {
		d.last = nil
	}
	return d.last, d.in.Err
}

// All returns the remaining records. It stops after yielding an error.
func (d *Decoder) All() iter.Seq2[Record, error] { return codec.All(d.Next) }

// Source returns the source of the last record. It is valid until the next call
// of Next. The sources of all records add up to the file.
func (d *Decoder) Source() Source {
	if d.last == nil {
		return Source{}
	}
	return Source{d.in.Source(), identify(textio.TrimRight(d.raw)), true}
}

// Style returns the encoding and line ends seen so far.
func (d *Decoder) Style() fabkit.TextStyle { return d.in.Style() }

func (d *Decoder) next() Record {
	var ok bool
	d.raw, ok = d.in.Next()
	if !ok {
		d.finish()
		return nil
	}
	line := textio.TrimRight(trimSpaces(d.raw))
	if len(line) == 0 {
		if !d.ended {
			d.in.Habit(CodeBlankLine, d.in.At(0), "empty lines are ignored")
		}
		return &Blank{}
	}
	id := identify(line)
	known := id.known()
	d.note(id, known)
	if !known {
		return d.readUnknown(id, line)
	}
	indent := indentOf(line)
	d.checkIdentifier(id, line, indent)
	d.fields.reset(d.raw, indent, len(line), d.in.At(0).Line)
	if rec := d.blankRecord(id); rec != nil {
		rec.layout(fieldCodec{r: &d.fields})
		d.fields.finish(rec.line())
		return rec
	}
	if id.isEnd() {
		return record(d, &d.reused.end, End{Kind: id.kind(), Pos: d.in.At(0)})
	}
	return d.readText(id)
}

func (d *Decoder) finish() {
	switch {
	case d.file == 0:
		d.in.Failf(d.in.At(0), "", "%w: no L, F, K, B, W, U or X line", io.ErrUnexpectedEOF)
	case !d.ended && d.in.Listening():
		d.in.Depart(CodeEndMissing, fabkit.SeverityWarning, d.in.At(0), fmt.Sprintf("the file ends without %s and may be cut off", d.end().kind()))
	}
	if d.in.Err == nil {
		d.in.Err = io.EOF
	}
}

func (d *Decoder) checkIdentifier(id lineID, line []byte, indent int) {
	if indent > 0 {
		d.in.Habit(CodeIndent, d.in.At(1), "a line is indented; its columns count from the identifier")
	}
	if line[indent] != id.letter() {
		d.in.Habit(CodeLetterCase, d.in.At(indent+1), "an identifier is in lower case")
	}
	if line[indent+1] == '\t' {
		d.in.Habit(CodeTab, d.in.At(indent+2), "a tab stands for the blank between two fields")
	}
}

// blankRecord returns the record for a line that has a layout, or nil.
func (d *Decoder) blankRecord(id lineID) fixedRecord {
	switch own := &d.reused; id {
	case idList:
		return blank(d, &own.list)
	case idDatabaseUse:
		return blank(d, &own.databaseUse)
	case idStatus:
		return blank(d, &own.status)
	case idPart:
		return blank(d, &own.part)
	case idStacking:
		return blank(d, &own.stacking)
	case idTag:
		return blank(d, &own.tag)
	case idLabel:
		return blank(d, &own.label)
	case idTopSurface:
		return record(d, &own.surface, Surface{Side: Top})
	case idBottomSurface:
		return record(d, &own.surface, Surface{Side: Bottom})
	case idEdging:
		return blank(d, &own.edging)
	case idDrilling:
		return blank(d, &own.drilling)
	case idWindow:
		return blank(d, &own.window)
	case idGroove:
		return blank(d, &own.groove)
	case idMilling:
		return blank(d, &own.milling)
	case idCornerCuts:
		return blank(d, &own.cornerCuts)
	case idMitres:
		return blank(d, &own.mitres)
	case idSteps:
		return blank(d, &own.steps)
	case idBoard:
		return blank(d, &own.board)
	case idEdge:
		return blank(d, &own.edge)
	case idPacking:
		return blank(d, &own.packing)
	case idStrapping:
		return blank(d, &own.strapping)
	case idStrappingRule:
		return blank(d, &own.strappingRule)
	case idProtectionBoard:
		return blank(d, &own.protectionBoard)
	}
	if id.isHeader() {
		return record(d, &d.reused.header, Header{Kind: id.kind()})
	}
	return nil
}

func (d *Decoder) readText(id lineID) Record {
	lines := textRangeOf(id)
	d.fields.begin("Text", 0)
	text := d.fields.freeText(field{firstColumn, lines.width, "Text"})
	return record(d, &d.reused.text, Text{Use: lines.use, Index: int(id - lines.first), Text: text, Pos: d.in.At(0), spelt: d.fields.spelt})
}

func (d *Decoder) readUnknown(id lineID, line []byte) Record {
	switch misspelt := misspeltID(line); {
	case d.file == 0 && misspelt == noID && !mayOpenFile(line):
		d.in.Failf(d.in.At(1), "", "%w: %s where a line such as L 01 should open the file", fabkit.ErrWrongFormat, codec.Quote(line))
	case id == noID && misspelt != noID:
		d.in.Failf(d.in.At(1), "", "%s should open with %q and a blank, so its columns cannot be trusted", codec.Quote(line), misspelt.kind())
	case id.reserved() || !d.in.Listening():
	case id == noID:
		d.in.Depart(CodeUnknownLine, fabkit.SeverityWarning, d.in.At(1), fmt.Sprintf("line %s is kept but not understood", codec.Quote(line)))
	default:
		if i, reported := slices.BinarySearch(d.reportedUnknown, id); !reported {
			d.reportedUnknown = slices.Insert(d.reportedUnknown, i, id)
			d.in.Depart(CodeUnknownLine, fabkit.SeverityWarning, d.in.At(1), fmt.Sprintf("%s lines are kept but not understood", id.kind()))
		}
	}
	return record(d, &d.reused.unknown, d.asUnknown())
}

// asUnknown returns the last line as it stands. Its sourceForm.length is in bytes.
func (d *Decoder) asUnknown() Unknown {
	text := textio.TrimRight(d.raw)
	length := len(text)
	for length < len(d.raw) && d.raw[length] == ' ' {
		length++
	}
	return Unknown{Text: d.fields.strings.Get(text), Pos: d.in.At(0), spelt: sourceForm{length: int32(length)}}
}

// blank returns a zero record in the decoder's own memory under Options.Reuse,
// and in new memory otherwise.
func blank[T any](d *Decoder, reused *T) *T {
	if !d.in.Reuse {
		return new(T)
	}
	var zero T
	*reused = zero
	return reused
}

func record[T any](d *Decoder, reused *T, value T) *T {
	rec := blank(d, reused)
	*rec = value
	return rec
}
