package wup

import (
	"bytes"
	"fmt"
	"io"
	"iter"
	"slices"
	"unicode/utf8"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/textio"
)

// Options configure a decoder or an encoder. nil means the defaults.
type Options = fabkit.Options

// Decoder reads a WUP file one line at a time. Its memory is bounded by the
// longest line.
type Decoder struct {
	in    textio.Lines
	place nesting
	scan  paramReader

	recognised   bool // a line has had a known keyword
	strangeLines int  // before that
	ending       fabkit.Ending

	last        Record
	lastKeyword *keyword // nil for an Unknown or a Blank
	lastDepth   int      // how many groups hold last
	reused      reusedRecords
}

// Source is the text that a record was read from, for [Encoder.WriteSource].
type Source struct {
	fabkit.Source
	record   Record
	keyword  *keyword
	onMember bool
}

// maxStrangeLines is how many unknown lines may open a file, as for fabkit.Detect.
const maxStrangeLines = 7

// NewDecoder returns a decoder that reads from r.
func NewDecoder(r io.Reader, opts *Options) *Decoder {
	d := new(Decoder)
	d.init(opts)
	d.Reset(r)
	return d
}

func (d *Decoder) init(opts *Options) {
	d.in.Reporter = codec.NewReporter(fabkit.WUP, opts)
	d.scan.in, d.scan.place = &d.in, &d.place
}

// Reset starts on another file, keeping the options and the buffers.
func (d *Decoder) Reset(r io.Reader) {
	if d.in.Format == fabkit.Unknown { // the zero value
		d.init(nil)
	}
	d.in.Reset(r)
	d.place.reset()
	d.scan.version = versionOf(defaultVersion)
	d.recognised, d.strangeLines, d.last = false, 0, nil
	d.ending = fabkit.EndingSound
}

// Next returns the record of the next line, or io.EOF after the last. Any other
// error is a *[fabkit.Error], and is returned again by later calls.
func (d *Decoder) Next() (Record, error) {
	if d.in.Err == nil {
		d.in.BeginRecord()
		d.lastKeyword = nil
		d.last = d.next()
		if d.in.Err != nil && !d.recognised {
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
	return Source{d.in.Source(), d.last, d.lastKeyword, d.place.owner == ownerMember}
}

// Style returns the encoding and line ends seen so far.
func (d *Decoder) Style() fabkit.TextStyle { return d.in.Style() }

func (d *Decoder) next() Record {
	line, ok := d.in.Next()
	if !ok {
		d.finish()
		return nil
	}
	word := readFirstWord(line)
	if word.start == len(line) {
		return &Blank{}
	}
	d.scan.readState = readState{line: line, pos: word.stop}
	if len(line) > maxLineRunes && utf8.RuneCount(textio.TrimRight(line)) > maxLineRunes {
		d.scan.asRead = true
		d.in.Depart(CodeLineTooLong, fabkit.SeverityWarning, d.in.At(0), "the line is longer than 250 characters")
	}
	if word.keyword == nil || !d.place.fits(word.keyword) {
		return d.unknown(word, line)
	}
	if word.otherCase {
		d.in.Habit(CodeLetterCase, d.in.At(word.start+1), "a keyword is in lower case")
	}
	if !d.recognised && word.name != "VERSION" {
		d.in.Habit(CodeVersionNotFirst, d.in.At(0), "the file does not open with VERSION")
	}
	var rec Record
	if word.class == classComment {
		rec = d.comment()
	} else {
		rec = d.definition(word.keyword)
	}
	d.recognised = d.recognised || d.in.Err == nil
	d.lastKeyword = word.keyword
	return rec
}

func (d *Decoder) definition(k *keyword) Record {
	s := &d.scan
	if s.pos < len(s.line) && s.line[s.pos] == ' ' {
		s.pos++
	} else {
		d.skipSeparator()
	}
	def := d.blank(k)
	rec, line := def.record(), def.line()
	s.rec = rec
	def.layout(s)
	d.endLine(line)
	line.Irregular = s.asRead || opensWithText(line.Extra) || needsIrregular(rec)
	if k.class == classPoint {
		d.checkDepth(rec.(*Point))
	} else {
		d.checkPlace(k)
		d.checkKeyword(k, rec)
	}
	d.place.advance(k, rec, line.Pos.Line)
	if len(d.place.open) > d.in.Limits.Depth {
		d.in.Fail(d.in.At(0), typeName(rec), codec.LimitError("Depth", d.in.Limits.Depth))
	}
	return rec
}

// needsIrregular reports whether an encoder would refuse the record, or pass over
// it, if it were new.
func needsIrregular(rec Record) bool {
	switch rec := rec.(type) {
	case *Panel:
		return rec.Layer > maxLayer
	case *Size:
		return rec.Length == 0 && rec.Height == 0 && rec.Thickness == 0
	}
	return false
}

func (d *Decoder) skipSeparator() {
	s := &d.scan
	if s.pos == len(s.line) || s.line[s.pos] == ';' || textio.IsBlank(s.line[s.pos]) {
		return
	}
	d.in.Habit(CodeSeparator, d.in.At(s.pos+1), "no blank follows a keyword")
	if s.line[s.pos] == ',' {
		s.pos++
	}
}

// endLine reads what follows the known parameters.
func (d *Decoder) endLine(l *Line) {
	s := &d.scan
	if s.pos != len(s.line)-1 || s.line[s.pos] != ';' {
		if extra := bytes.TrimRight(s.rest(), ", \t\x1a"); len(extra) > 0 {
			l.Extra = string(extra)
			d.in.Depart(CodeExtraValues, fabkit.SeverityWarning, s.here(),
				"more parameters than the keyword takes; they are kept, but a decimal comma would have shifted the others")
		}
		l.Remark = d.remark()
	}
	l.Pos, l.decoded, l.given = d.in.At(0), true, s.given
	// A rewrite may add a few characters, such as the zero of ".5".
	const room = 50
	if odd := &s.irregular; len(odd.numbers)+len(odd.texts) > 0 || len(s.line) > maxLineRunes-room {
		l.irregular = d.takeIrregularities(odd.long || len(s.line) > maxLineRunes-room)
	}
}

func (d *Decoder) takeIrregularities(long bool) *irregularities {
	odd := &d.scan.irregular
	if !d.in.Reuse {
		taken := &irregularities{odd.numbers, odd.texts, long}
		*odd = irregularities{}
		return taken
	}
	d.reused.irregular = irregularities{odd.numbers, odd.texts, long}
	*odd = irregularities{numbers: odd.numbers[:0], texts: odd.texts[:0]}
	return &d.reused.irregular
}

// remark returns the text after the semicolon, which is the next character of the line.
func (d *Decoder) remark() string {
	s := &d.scan
	if s.pos == len(s.line) {
		d.reportNoSemicolon()
		return ""
	}
	text := textio.TrimRight(s.line[s.pos+1:])
	if d.in.Listening() && bytes.IndexByte(text, ';') >= 0 {
		if word := readFirstWord(text); word.keyword != nil && word.class != classComment && !word.otherCase {
			d.in.Depart(CodeSecondDefinition, fabkit.SeverityWarning, d.in.At(s.pos+2+word.start),
				word.name+" follows a semicolon, so it is only a remark; a definition needs a line of its own")
		}
	}
	return s.names.Get(text)
}

func (d *Decoder) reportNoSemicolon() {
	end := d.in.At(len(d.scan.line) + 1)
	if d.scan.isCutOff() {
		d.ending = fabkit.EndingCut
		d.in.Depart(CodeCutOff, fabkit.SeverityError, end, "the file ends within a line, whose last value may be cut off")
	} else {
		d.in.Habit(CodeSemicolonMissing, end, "a line does not end with a semicolon")
	}
}

func (d *Decoder) comment() Record {
	s := &d.scan
	start := s.pos
	if start < len(s.line) && textio.IsBlank(s.line[start]) {
		start++
	}
	s.rest()
	text := s.line[start:max(start, s.pos)]
	if s.pos == len(s.line) {
		text = textio.TrimRight(text)
	}
	rec := record(d, &d.reused.comment)
	rec.Text, rec.Remark, rec.Pos = s.names.Get(text), d.remark(), d.in.At(0)
	if s.asRead && d.in.InDocument() { // the line is too long
		d.in.AcceptText(rec.Text + ";" + rec.Remark)
	}
	return rec
}

func (d *Decoder) unknown(word firstWord, line []byte) Record {
	pos := d.in.At(word.start + 1)
	switch {
	case !d.recognised && d.strangeLines == maxStrangeLines:
		d.failNotWUP()
	case word.keyword != nil && d.place.startsAnother(word.keyword):
		d.in.Failf(pos, "", "a second VERSION: a file holds one element")
	case !d.in.Listening():
	case word.keyword != nil:
		d.in.Depart(CodeMisplaced, fabkit.SeverityWarning, pos, word.name+" "+word.class.misplacement()+"; it is kept but not understood")
	case d.scan.isCutOff() && d.recognised:
		d.ending = fabkit.EndingCut
		d.in.Depart(CodeCutOff, fabkit.SeverityError, pos, "the file ends within a line")
	default:
		d.in.Depart(CodeUnknownKeyword, fabkit.SeverityWarning, pos, codec.Quote(textio.Trim(line))+" is kept but not understood")
	}
	d.strangeLines++
	d.place.pass(word.unknownClass(line))
	rec := record(d, &d.reused.unknown)
	rec.Text, rec.Pos = string(textio.TrimRight(trimMarks(line))), d.in.At(0)
	return rec
}

func (c keywordClass) misplacement() string {
	switch c {
	case classPoint:
		return "follows no known path, panel or BTn"
	case classNailOffset:
		return "follows no NR"
	case classProperty:
		return "follows no known part or step"
	case classEnd:
		return "closes nothing"
	}
	return "is repeated"
}

func (d *Decoder) failNotWUP() {
	d.in.Failf(fabkit.Position{Line: 1}, "", "%w: it does not open with a keyword of WUP", fabkit.ErrWrongFormat)
}

func (d *Decoder) checkDepth(p *Point) {
	if p.Depth < 0 && d.place.last.toolPath {
		d.in.Habit(CodeNegativeDepth, p.Pos, "a depth is negative; it is taken to run into the material all the same")
	}
}

// checkPlace reports what is odd about where a line stands.
func (d *Decoder) checkPlace(k *keyword) {
	d.lastDepth = d.place.depthOf(k)
	if !d.in.Listening() {
		return
	}
	d.reportUnclosed(d.lastDepth)
	switch {
	case k.class.isStep() && d.place.owner == ownerNone:
		d.in.Depart(CodeStepWithoutPart, fabkit.SeverityWarning, d.in.At(0), k.name+" follows no member or panel; it is taken for a step on a layer")
	case k.class == classProperty && d.place.last.hasPoints:
		d.in.Habit(CodePropertyLate, d.in.At(0), "a property follows the points that it should precede")
	case (k.class == classHeader || k.class == classSize) && d.place.inBody:
		d.in.Habit(CodeHeaderLate, d.in.At(0), "a header line follows the first part")
	}
}

func (d *Decoder) reportUnclosed(depth int) {
	for _, g := range d.place.open[depth:] {
		if !g.endOptional {
			d.in.Depart(CodeEndMissing, fabkit.SeverityWarning, d.in.At(0), fmt.Sprintf("the %s of line %d has no %s", g.end[len("END"):], g.line, g.end))
		}
	}
}

func (d *Decoder) checkKeyword(k *keyword, rec Record) {
	if k.withdrawn != 0 && d.scan.version >= fileVersion(k.withdrawn) {
		d.in.Habit(CodeWithdrawn, d.in.At(0), "the file uses a keyword that its version has withdrawn")
	}
	if k.class != classHeader {
		return
	}
	switch text := rec.(*HeaderField).Text; {
	case k.slot == slotVersion:
		d.scan.version = versionOf(Version(text))
	case k.slot >= slotFirstUnlisted || k.name == "KUNDENAME":
		d.in.Habit(CodeHeaderUnlisted, d.in.At(0), "the header has a keyword that is in no specification")
	case k.slot != slotView || View(text).standard():
	case View(text).Side() != "":
		d.in.Habit(CodeView, d.in.At(0), "ELA "+codec.Quote(text)+" is not a word of the specification, but its meaning is clear")
	default:
		d.in.Depart(CodeView, fabkit.SeverityWarning, d.in.At(0), "ELA "+codec.Quote(text)+" names no side; the inside is assumed")
	}
}

func (d *Decoder) finish() {
	switch {
	case !d.recognised && d.strangeLines > 0:
		d.failNotWUP()
	case !d.recognised:
		d.in.Failf(d.in.At(0), "", "%w: the file is empty", io.ErrUnexpectedEOF)
	case !d.place.inBody:
		d.in.Depart(CodeCutOff, fabkit.SeverityWarning, d.in.At(0), "the file ends before its first part and may be cut off")
	case d.place.last.path && !d.place.last.hasPoints:
		d.in.Depart(CodeCutOff, fabkit.SeverityWarning, d.in.At(0), "the file ends before the points of a path and may be cut off")
	}
	if d.in.Listening() {
		d.reportUnclosed(0)
	}
	if d.ending == fabkit.EndingSound && slices.ContainsFunc(d.place.open, func(g group) bool { return !g.endOptional }) {
		d.ending = fabkit.EndingMissing
	}
	if d.in.Err == nil {
		d.in.Err = io.EOF
	}
}
