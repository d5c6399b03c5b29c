package xnc

import (
	"io"
	"iter"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/textio"
	"github.com/fabkit/fabkit/internal/xmltok"
)

// Options configure a decoder or an encoder. nil means the defaults.
type Options = fabkit.Options

// Decoder reads an XNC file as the records of package dstv. Its memory is
// bounded by the largest contour and the planes.
//
// The header comes before the first feature, and each plane just before the
// first feature on it. XNC may give mitres or texts after the features; the
// completed header is then returned a second time.
type Decoder struct {
	in xmltok.Tokenizer
	decoderState
}

type decoderState struct {
	open []openElement // the containers that the tokenizer is inside

	header      dstv.Header
	headerFresh bool // changed since it was last returned
	streaming   bool // it has been returned
	hasStock    bool
	ended       bool
	ending      fabkit.Ending // of the DSTV file that this one was made from
	repertoire  textio.Repertoire

	held     []dstv.Record // waiting for the header
	ready    []dstv.Record
	planes   []*dstv.Plane // nil once returned
	planeAt  map[int]int   // by ID, into planes
	trailing []string      // the comments of the profile or plate

	items    int // in the current job
	jobStart int64
}

// openElement is an element that is streamed, with what the jobs inside it inherit.
type openElement struct {
	name      string
	view      dstv.View
	reference dstv.Reference
	scribe    dstv.ContourKind
}

// containers gives, for each element that is streamed, the ones inside it that
// are too. All others are read whole. The annex calls those jobs: each is
// one operation, such as a hole or a contour.
var containers = map[string][]string{
	"":          {"nc-data"},
	"nc-data":   {"workpiece"},
	"workpiece": {"profile", "plate"},
	"profile":   {"global", "hl", "ol", "si", "di", "pm"},
	"plate":     {"global", "hl", "ol", "si", "di", "pm"},
	"global":    {"st", "mi", "pr", "ca", "pl"},
	"pm":        {"pmjob"},
}

// maxHeld is how many records wait for a header that may still grow.
const maxHeld = 1000

// NewDecoder returns a decoder that reads from r.
func NewDecoder(r io.Reader, opts *Options) *Decoder {
	d := new(Decoder)
	d.init(opts)
	d.Reset(r)
	return d
}

func (d *Decoder) init(opts *Options) {
	d.in = xmltok.Tokenizer{Reporter: codec.NewReporter(fabkit.XNC, opts), Irregular: CodeIrregularXML}
}

// Reset starts on another file, keeping the options and the buffers.
func (d *Decoder) Reset(r io.Reader) {
	if d.in.Format == fabkit.Unknown { // the zero value
		d.init(nil)
	}
	d.in.Reset(r)
	d.decoderState = decoderState{open: []openElement{{}}}
}

// Next returns the next record, or io.EOF after the last. Any other error is a
// *[fabkit.Error], and is returned again by later calls.
func (d *Decoder) Next() (dstv.Record, error) {
	if d.open == nil { // the zero value
		d.Reset(nil)
	}
	for len(d.ready) == 0 && d.in.Err == nil {
		d.step()
		if d.in.Err != nil && d.in.Err != io.EOF && len(d.open) == 1 && !d.ended {
			d.in.RefuseOtherFormat()
		}
	}
	if len(d.ready) == 0 || d.in.Err != nil {
		return nil, d.in.Err
	}
	rec := d.ready[0]
	d.ready = d.ready[1:]
	return rec, nil
}

// All returns the remaining records. It stops after yielding an error.
func (d *Decoder) All() iter.Seq2[dstv.Record, error] { return codec.All(d.Next) }

// Style returns the encoding and line ends seen so far.
func (d *Decoder) Style() fabkit.TextStyle { return d.in.Style() }

// Decode reads a whole file, in no more memory than Limits.DocumentBytes.
func Decode(r io.Reader, opts *Options) (*dstv.Part, error) {
	d, part := NewDecoder(r, opts), new(dstv.Part)
	d.in.BeginDocument()
	for rec, err := range d.All() {
		if err != nil {
			return nil, err
		}
		part.Add(rec)
		if cause := d.in.Keep(rec, codec.ListBytes(rec), d.in.Offset()); cause != nil {
			d.in.Fail(d.in.Pos(), "", cause)
		}
	}
	part.XMLStyle, part.Reading = d.Style(), d.in.Reading()
	part.Reading.Ending, part.Reading.Encoding = d.ending, d.repertoire.CodePage()
	return part, nil
}

func (d *Decoder) step() {
	within := d.open[len(d.open)-1]
	switch d.in.NextNonBlank() {
	case xmltok.Start:
		e := d.startTag()
		if slices.Contains(containers[within.name], e.name) {
			d.enter(e, within)
		} else if within.name == "" {
			d.in.Failf(e.pos, "", "%w: the root element is %s, not NC-DATA", fabkit.ErrWrongFormat, codec.Quote(e.name))
		} else {
			d.items, d.jobStart = 0, d.in.Offset()
			d.readContent(e)
			d.readJob(e, within)
		}
	case xmltok.End:
		d.open = d.open[:len(d.open)-1]
		if within.name == "nc-data" {
			d.finish()
		}
	case xmltok.Comment:
		d.addComments(commentLines(d.text(d.in.Text)), within)
	case xmltok.Instruction:
		if !d.readEnding() {
			d.dropToken()
		}
	default:
		d.dropToken()
	}
}

func (d *Decoder) enter(e *element, within openElement) {
	s := openElement{name: e.name, view: within.view}
	switch e.name {
	case "nc-data":
		if uri, _ := d.in.Namespace(d.in.Prefix()); uri != namespace {
			d.in.Depart(CodeNamespace, fabkit.SeverityInfo, e.pos, "the root is not in the namespace "+namespace)
		}
	case "workpiece":
		d.readWorkpiece(e)
	case "profile", "plate":
		d.readStock(e)
	case "hl", "ol", "si", "di", "pm":
		d.sendHeader()
		s.view = d.readLevel(e)
	case "pmjob":
		s.reference, s.scribe = choice(d, e, "reference", references, expected), choice(d, e, "type", scribes, required)
	}
	d.reportLeftovers(e)
	d.open = append(d.open, s)
}

// addComments puts comments where the encoder takes them from.
func (d *Decoder) addComments(comments []string, within openElement) {
	for _, text := range comments {
		switch within.name {
		case "workpiece":
			d.header.Comments, d.headerFresh = append(d.header.Comments, dstv.InnerComment{Text: text}), true
		case "profile", "plate":
			d.trailing = append(d.trailing, text)
		case "", "nc-data":
			d.ready = append(d.ready, &dstv.Comment{Text: text, Pos: d.in.Pos()})
		default:
			d.send(&dstv.Comment{Text: text, Pos: d.in.Pos()})
		}
	}
	d.checkKept()
}

func (d *Decoder) checkKept() {
	if limit := d.in.Limits.Items; len(d.header.Comments)+len(d.trailing)+len(d.planes)+len(d.held) > limit+maxHeld {
		d.in.Fail(d.in.Pos(), d.in.Path(), codec.LimitError("Items", limit))
	}
}

func (d *Decoder) send(rec dstv.Record) {
	if d.streaming {
		d.ready = append(d.ready, rec)
	} else {
		d.held = append(d.held, rec)
	}
	if len(d.held) > maxHeld && d.hasStock {
		d.sendHeader()
	}
	d.checkKept()
}

func (d *Decoder) sendHeader() {
	if !d.streaming {
		d.sendFreshHeader()
		d.ready, d.held, d.streaming = append(d.ready, d.held...), nil, true
	}
}

func (d *Decoder) sendFreshHeader() {
	if d.headerFresh {
		header := d.header
		header.Comments = slices.Clone(header.Comments)
		d.ready, d.headerFresh = append(d.ready, &header), false
	}
}

func (d *Decoder) finish() {
	d.ended = true
	if !d.hasStock {
		d.in.Failf(d.in.Pos(), "NC-DATA", "there is no workpiece with a profile or a plate")
	}
	d.sendHeader()
	d.sendFreshHeader()
	for i := range d.planes {
		d.sendPlane(i)
	}
	for _, text := range d.trailing {
		d.ready = append(d.ready, &dstv.Comment{Text: text})
	}
}

func (d *Decoder) sendPlane(index int) {
	if plane := d.planes[index]; plane != nil {
		d.ready, d.planes[index] = append(d.ready, plane), nil
	}
}
