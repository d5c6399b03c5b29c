package wup

import (
	"io"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/textio"
)

// Encode writes a whole file. If neither the options nor the element name an
// encoding, it is ASCII, or UTF-16 if a text needs that and the version has it.
// An error names the record by its place, as in "Parts[3].Steps[0].X". An element
// whose file was cut off ends in the same way, unless Options.Force is set.
func Encode(w io.Writer, element *Element, opts *Options) error {
	e := NewEncoder(w, opts)
	if element == nil {
		return e.out.FailNil("element")
	}
	e.writeElement(element)
	return e.out.CloseDocument(element, respell)
}

func (e *Encoder) writeElement(element *Element) {
	e.out.BeginDocument(element.Style, &element.Reading)
	e.SetStyle(element.Style)
	e.params.encodingNamed = e.params.encodingNamed || element.Reading.Encoding != ""
	header := &element.Header
	if header.Version == "" && !element.decoded && !e.out.AcceptsText("") {
		header = new(*header)
		header.Version = defaultVersion
	}
	e.params.mayWiden = !e.params.encodingNamed && header.Version.AtLeast(3, 4)
	ending := e.out.Ending()
	if e.params.mayWiden || ending != fabkit.EndingSound {
		e.out.Hold()
	}
	e.writeHeader(header)
	writeList(e, element.Parts, 0)
	if ending == fabkit.EndingMissing {
		e.dropAddedEnds()
	}
	e.writeAsides(element.Trailing)
	e.closeGroups()
	if ending != fabkit.EndingSound {
		e.dropAddedEnds()
	}
	if ending == fabkit.EndingCut {
		e.out.CutLastLine(";")
	}
	if e.params.needsUTF16 {
		text := e.out.Buf
		e.out.Buf = nil
		e.out.SetStyle(utf16Style)
		e.out.Buf = text
	}
}

// dropAddedEnds takes back the closing lines that a file which stopped short did not have.
func (e *Encoder) dropAddedEnds() {
	if e.out.Err == nil && len(e.out.Buf) >= e.ownLinesEnd {
		e.out.Buf = e.out.Buf[:e.ownLinesEnd]
	}
}

func respell(file io.Reader, opts *Options) *textio.Writer {
	element, err := Decode(file, opts)
	if err != nil {
		return nil
	}
	e := NewEncoder(io.Discard, opts)
	e.writeElement(element)
	return &e.out
}

// refusals returns what Encode would refuse, once for each record.
func (el *Element) refusals() []*fabkit.Error {
	e := NewEncoder(io.Discard, nil)
	e.out.BeginCheck()
	e.writeElement(el)
	return e.out.Refusals(el)
}
