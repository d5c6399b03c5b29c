package dstv

import (
	"io"

	"golang.org/x/text/encoding/charmap"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/textio"
)

// Encoder writes a DSTV file one record at a time. It opens blocks as the
// records need them. A new file is Windows-1252 with CRLF line ends.
type Encoder struct {
	out textio.Writer
	carried
	planes planeTable

	section closure // of the last section written

	blockUsed bool // the open block has a row
	afterHole bool // a comment now could pass for the hole's method
	copying   bool // some source has been copied
}

// NewEncoder returns an encoder that writes to w.
func NewEncoder(w io.Writer, opts *Options) *Encoder {
	e := new(Encoder)
	e.init(opts)
	e.Reset(w)
	return e
}

func (e *Encoder) init(opts *Options) {
	e.out = textio.NewWriter(fabkit.DSTV, opts, fabkit.TextStyle{Encoding: charmap.Windows1252, LineEnd: fabkit.CRLF})
}

// Reset starts on another file, keeping the options and the buffers.
func (e *Encoder) Reset(w io.Writer) {
	if e.out.Format == fabkit.Unknown { // the zero value
		e.init(nil)
	}
	*e = Encoder{out: e.out}
	e.out.Reset(w)
}

// SetStyle sets the encoding and line ends, before the first record.
// Options.Encoding overrides the encoding.
func (e *Encoder) SetStyle(style fabkit.TextStyle) { e.out.SetStyle(style) }

// Write writes a record. Only comments and blank lines may precede the header.
// An error is a *[fabkit.Error] that names the field, and is returned again by
// later calls.
func (e *Encoder) Write(rec Record) error {
	if !e.out.Accept(rec) {
		return e.out.Err
	}
	e.out.MarkRecord(rec, rec.position())
	switch rec := rec.(type) {
	case *Header:
		e.writeHeader(rec)
	case *Block:
		e.writeBlock(rec)
	case *Hole:
		e.writeHole(rec)
	case *Contour:
		e.writeContour(rec)
	case *Marking:
		e.writeMarking(rec)
	case *Cut:
		e.writeCut(rec)
	case *Tolerance:
		e.writeTolerance(rec)
	case *Camber:
		e.writeCamber(rec)
	case *Section:
		e.writeSection(rec)
	case *Bend:
		e.writeBend(rec)
	case *Info:
		e.writeInfo(rec)
	case *Plane:
		e.writePlane(rec)
	case *Comment:
		if e.afterHole && methodOf([]byte(rec.Text)) != MethodAny {
			e.out.Reject("Comment.Text", "it would be read as the Method of the hole before it")
		}
		e.writeComment("Comment.Text", rec.Text)
	case *Unknown:
		e.writeUnknown(rec)
	case *Blank:
		e.out.EndLine()
	}
	e.noteWritten(rec)
	return e.out.EndRecord()
}

// WriteSource writes a record as the bytes it was read from, and adopts their
// style. If changes before it have altered the block, face or reference that it
// would inherit, it is spelt out anew instead.
func (e *Encoder) WriteSource(src Source) error {
	e.out.SetStyle(src.Style)
	e.copying = true
	switch rec := src.record.(type) {
	case nil:
		e.out.Reject("", "the source is not of a record")
	case *Blank, *Comment:
	case *Block, *Plane:
		if e.requireOpenPart() {
			e.block = src.after.block
		}
		if plane, ok := rec.(*Plane); ok && plane.ID >= 0 {
			e.planes.bind(plane.ID)
		}
	default:
		if e.carried != src.before {
			return e.Write(rec)
		}
		e.carried = src.after
	}
	e.noteWritten(src.record)
	return e.out.WriteSource(src.Source)
}

// Close writes EN and flushes. It does not close the underlying writer. A copy
// made with WriteSource gets EN only from its source.
func (e *Encoder) Close() error {
	e.out.RequireWriter()
	if !e.out.Closed() && !e.copying && e.block != codeEnd {
		e.open(codeEnd)
	}
	return e.out.Close()
}

func (e *Encoder) noteWritten(rec Record) {
	switch rec := rec.(type) {
	case *Blank:
	case *Comment:
		e.afterHole = false
	case *Block:
		e.blockUsed, e.afterHole = false, false
	case *Hole:
		e.blockUsed, e.afterHole = true, rec.Method == MethodAny
	default:
		e.blockUsed, e.afterHole = true, false
	}
}

func (e *Encoder) requireOpenPart() bool {
	switch e.block {
	case blockCode{}:
		e.out.Reject("Header", "it must come first")
	case codeEnd:
		e.out.Reject("Block", "the part has ended with EN")
	}
	return e.out.Err == nil
}

// open writes a block code.
func (e *Encoder) open(code blockCode) {
	if e.requireOpenPart() {
		e.block, e.blockUsed = code, false
		e.out.Buf = append(e.out.Buf, code[:]...)
		e.out.EndLine()
	}
}

// enter opens a block unless it is open.
func (e *Encoder) enter(code blockCode) {
	if e.block != code {
		e.open(code)
	}
}

// blockFor returns the form of a block that holds features of the given view.
func (e *Encoder) blockFor(path string, base blockCode, view View) blockCode {
	if view.Face != FacePlane {
		if len(view.Face) != 1 || faceOf(view.Face[0]) == "" {
			e.out.Reject(path+".Face", "%q is not a face", view.Face)
		}
		return base
	}
	if view.Plane < 0 || !e.planes.holds(view.Plane) && (view.Plane >= planeDigits || e.planes[view.Plane].defined) {
		e.out.Reject(path+".Plane", "plane %d is not in force", view.Plane)
		return base
	}
	return blockCode{base[0], byte('0' + view.Plane%planeDigits)}
}

func (e *Encoder) writeBlock(b *Block) {
	code, ok := parseBlockCode([]byte(b.Code))
	if !ok || code.String() != b.Code || code == codeStart || code.base() == codePlane {
		e.out.Reject("Block.Code", "%s cannot open a block", codec.Quote(b.Code))
	}
	e.open(code)
}

func (e *Encoder) writeUnknown(u *Unknown) {
	code, ok := parseBlockCode([]byte(u.Block))
	if !ok || code.known() && code != codeEnd {
		e.out.Reject("Unknown.Block", "%s is not the code of an unknown block", codec.Quote(u.Block))
	}
	class, text := classify([]byte(u.Text), code)
	if other, _ := parseBlockCode(text); class != classRow && (class != classBlock || code != codeEnd || other == codeStart) {
		e.out.Reject("Unknown.Text", "%s would not be read as a row", codec.Quote(u.Text))
	}
	e.out.CheckText("Unknown.Text", u.Text)
	e.enter(code)
	e.out.Buf = append(e.out.Buf, u.Text...)
	e.out.EndLine()
}

// writeCommentsUpTo writes the comments that belong before the given row, and
// returns the others.
func (e *Encoder) writeCommentsUpTo(path string, comments []InnerComment, row int) []InnerComment {
	for ; len(comments) > 0 && comments[0].After <= row; comments = comments[1:] {
		e.writeComment(path, comments[0].Text)
	}
	return comments
}

func (e *Encoder) writeComment(path, text string) {
	e.out.CheckText(path, text)
	e.out.Buf = append(append(e.out.Buf, "**"...), text...)
	e.out.EndLine()
}
