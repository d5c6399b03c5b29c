package dstv

import (
	"fmt"
	"io"
	"iter"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/textio"
)

// Options configure a decoder or an encoder. nil means the defaults.
type Options = fabkit.Options

// Decoder reads a DSTV file one record at a time. Its memory is bounded by the
// largest contour.
type Decoder struct {
	in textio.Lines
	carried
	planes planeTable
	ending fabkit.Ending
	margin int // blanks before ST, which every line is then taken to have

	last   Record
	before carried // what last inherited

	row    row
	header headerScratch
	reused reusedRecords
}

// reusedRecords are what Next returns under Options.Reuse.
type reusedRecords struct {
	header    Header
	block     Block
	hole      Hole
	contour   Contour
	marking   Marking
	cut       Cut
	tolerance Tolerance
	camber    Camber
	section   Section
	bend      Bend
	radius    float64
	info      Info
	plane     Plane
	comment   Comment
	unknown   Unknown
	points    []Point
	bevels    []Bevel
}

// Source is the text that a record was read from, for [Encoder.WriteSource].
type Source struct {
	fabkit.Source
	record        Record
	before, after carried
}

// NewDecoder returns a decoder that reads from r.
func NewDecoder(r io.Reader, opts *Options) *Decoder {
	d := new(Decoder)
	d.init(opts)
	d.Reset(r)
	return d
}

func (d *Decoder) init(opts *Options) {
	d.in.Reporter = codec.NewReporter(fabkit.DSTV, opts)
}

// Reset starts on another file, keeping the options and the buffers.
func (d *Decoder) Reset(r io.Reader) {
	if d.in.Format == fabkit.Unknown { // the zero value
		d.init(nil)
	}
	d.in.Reset(r)
	d.carried, d.planes, d.margin, d.last = carried{}, planeTable{}, 0, nil
	d.ending = fabkit.EndingSound
}

// Next returns the next record, or io.EOF after the last. Only comments and
// blank lines come before the header. Any other error is a *[fabkit.Error],
// and is returned again by later calls.
func (d *Decoder) Next() (Record, error) {
	if d.in.Err == nil {
		d.in.BeginRecord()
		d.before = d.carried
		d.last = d.next()
		if d.in.Err != nil && d.block == (blockCode{}) {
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
	return Source{d.in.Source(), d.last, d.before, d.carried}
}

// Style returns the encoding and line ends seen so far.
func (d *Decoder) Style() fabkit.TextStyle { return d.in.Style() }

func (d *Decoder) next() Record {
	if d.readPlainRow() {
		if d.block == codeHoles {
			return d.takeHole()
		}
		return d.takeContour()
	}
	line, ok := d.nextLine()
	if !ok {
		d.finish()
		return nil
	}
	switch class, text := classify(line, d.block); class {
	case classBlank:
		if d.block != codeEnd {
			d.reportBlankLine()
		}
		return &Blank{}
	case classComment:
		return d.comment(text)
	case classBlock:
		if code, _ := parseBlockCode(text); d.block != codeEnd || code == codeStart {
			return d.openBlock(code, line)
		}
	}
	return d.readRow(line)
}

func (d *Decoder) nextLine() ([]byte, bool) {
	line, ok := d.in.Next()
	for i := 0; i < d.margin && len(line) > 0 && textio.IsBlank(line[0]); i++ {
		line = line[1:]
	}
	return line, ok
}

func (d *Decoder) finish() {
	switch {
	case d.block == blockCode{}:
		d.in.Failf(d.in.At(0), "", "%w: no ST line", io.ErrUnexpectedEOF)
	case d.block == codeEnd:
	case d.in.EndsInsideLine():
		d.ending = fabkit.EndingCut
		d.in.Depart(CodeEndMissing, fabkit.SeverityError, d.in.At(0), "the file ends inside a line and without EN, so its last value may be cut off")
	default:
		d.ending = fabkit.EndingMissing
		d.in.Depart(CodeEndMissing, fabkit.SeverityWarning, d.in.At(0), "the file ends without EN and may be cut off")
	}
	if d.in.Err == nil {
		d.in.Err = io.EOF
	}
}

func (d *Decoder) reportBlankLine() {
	d.in.Habit(CodeBlankLine, d.in.At(0), "empty lines are ignored")
}

func (d *Decoder) comment(text []byte) Record {
	if hasPrefixFold(text, methodPrefix) {
		d.in.Depart(CodeQualifiedComment, fabkit.SeverityWarning, d.in.At(1),
			"this manufacturing method is unknown or follows no hole; kept as a plain comment")
	}
	return record(d, &d.reused.comment, Comment{Text: string(text), Pos: d.in.At(0)})
}

func (d *Decoder) openBlock(code blockCode, line []byte) Record {
	indent := len(textio.TrimRight(line)) - len(code)
	if indent > 0 {
		d.in.Habit(CodeIndent, d.in.At(1), "a block code is indented")
	}
	if code != blockCode(line[indent:]) {
		d.in.Habit(CodeLetterCase, d.in.At(1), "a block code is in lower case")
	}
	switch started := d.block != (blockCode{}); {
	case code == codeStart && started:
		d.in.Failf(d.in.At(1), "", "a second ST: a file holds one part")
		return nil
	case code == codeStart:
		d.block, d.margin = code, indent
		return d.readHeader()
	case !started:
		d.failBeforeStart(line)
		return nil
	case !code.known():
		d.in.Depart(CodeUnknownBlock, fabkit.SeverityWarning, d.in.At(1), fmt.Sprintf("unknown block %s is kept but not understood", code))
	case code.base() == codePlane:
		d.block = code
		return d.readPlane()
	case code.digit() >= 0:
		if _, defined := d.planes.use(code.digit()); !defined {
			d.in.Depart(CodePlaneUndefined, fabkit.SeverityError, d.in.At(1), fmt.Sprintf("block %s uses a plane that is not defined yet", code))
		}
	}
	d.block = code
	return record(d, &d.reused.block, Block{Code: code.String(), Pos: d.in.At(0)})
}

func (d *Decoder) failBeforeStart(line []byte) {
	d.in.Failf(d.in.At(1), "", "%w: %s where ST should open the part", fabkit.ErrWrongFormat, codec.Quote(line))
}

func (d *Decoder) readRow(line []byte) Record {
	switch d.block.base() {
	case blockCode{}:
		d.failBeforeStart(line)
		return nil
	case codeHoles:
		return d.readHole(line)
	case codeOuter, codeInner, codePowder, codePunch:
		return d.readContour(line)
	case codeMarkings:
		return d.readMarking(line)
	case codeCuts:
		return d.readCut(line)
	case codeTolerances:
		return d.readTolerance(line)
	case codeCambers:
		return d.readCamber(line)
	case codeSections:
		return d.readSection(line)
	case codeBends:
		return d.readBend(line)
	case codeInfos:
		return d.readInfo(line)
	case codeStart, codePlane:
		d.in.Failf(d.in.At(1), "", "%s follows block %s, which is complete", codec.Quote(line), d.block)
		return nil
	case codeEnd:
		d.in.Depart(CodeAfterEnd, fabkit.SeverityWarning, d.in.At(1), "text after EN is kept but not understood")
	}
	return record(d, &d.reused.unknown, Unknown{Block: d.block.String(), Text: string(textio.TrimRight(line)), Pos: d.in.At(0)})
}

// record returns value in the decoder's own memory under Options.Reuse, and in
// new memory otherwise.
func record[T any](d *Decoder, reused *T, value T) *T {
	if !d.in.Reuse {
		reused = new(T)
	}
	*reused = value
	return reused
}

func hasPrefixFold(text []byte, upperPrefix string) bool {
	if len(text) < len(upperPrefix) {
		return false
	}
	for i := range len(upperPrefix) {
		if upper(text[i]) != upperPrefix[i] {
			return false
		}
	}
	return true
}
