package sawnc

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/textio"
)

// File is a whole file of any kind, which uses only the fields of its kind: a
// part list has List and Parts, a board database Header and Boards, and so on.
// Its lists may be changed freely.
type File struct {
	Header           *Header           `json:",omitempty"`
	List             *List             `json:",omitempty"`
	Status           *Status           `json:",omitempty"`
	DatabaseUse      *DatabaseUse      `json:",omitempty"`
	Parts            []Part            `json:",omitempty"`
	Boards           []Board           `json:",omitempty"`
	Edges            []Edge            `json:",omitempty"`
	Packings         []Packing         `json:",omitempty"`
	Strappings       []Strapping       `json:",omitempty"`
	StrappingRules   []StrappingRule   `json:",omitempty"`
	ProtectionBoards []ProtectionBoard `json:",omitempty"`
	Unknown          []Unknown         `json:",omitempty"`

	// Order keeps the order of the lines above and of the end lines, if a file
	// has them in another than the specification's. Each entry stands for the next
	// line of that kind. A new file needs none.
	Order []Kind `json:",omitempty"`

	Path    string           `json:"-"` // set by [OpenJob]
	Style   fabkit.TextStyle `json:"-"`
	Reading fabkit.Reading   `json:",omitzero"`
}

// Decode reads a whole file, in no more memory than Limits.DocumentBytes.
//
// Limits.Items caps the lines of one part, and four
// times as many fields may be left to their defaults by lines that stop early.
func Decode(r io.Reader, opts *Options) (*File, error) {
	d := NewDecoder(r, opts)
	d.in.Reuse = true // the file keeps copies
	d.in.BeginDocument()
	b := builder{d: d, file: new(File)}
	for rec, err := range d.All() {
		if err != nil {
			return nil, err
		}
		b.add(rec)
	}
	b.finish()
	b.file.Style, b.file.Reading = d.Style(), d.in.Reading()
	if !d.ended {
		b.file.Reading.Ending = fabkit.EndingMissing
	}
	return b.file, nil
}

// Encode writes a whole file. An error names the record by its index, as in
// "Parts[3].Grooves[0].Depth". A file that was read without its end line gets
// none, unless Options.Force is set.
func Encode(w io.Writer, file *File, opts *Options) error {
	e := NewEncoder(w, opts)
	if file == nil {
		return e.out.FailNil("file")
	}
	e.writeFile(file)
	return e.out.CloseDocument(file, respell)
}

func (e *Encoder) writeFile(file *File) {
	e.out.BeginDocument(file.Style, &file.Reading)
	records := slices.Collect(file.Records())
	sound := e.out.Ending() == fabkit.EndingSound
	if last := len(records) - 1; !sound && last >= 0 && records[last].id().isEnd() {
		records = records[:last]
	}
	for _, rec := range records {
		if e.Write(rec) != nil {
			return
		}
	}
	if sound {
		e.out.Blame(nil, fabkit.Position{})
		e.writeEnd()
	}
}

func respell(source io.Reader, opts *Options) *textio.Writer {
	file, err := Decode(source, opts)
	if err != nil {
		return nil
	}
	e := NewEncoder(io.Discard, opts)
	e.writeFile(file)
	return &e.out
}

// refusals returns what Encode would refuse, once for each part, board and so on.
func (f *File) refusals() []*fabkit.Error {
	e := NewEncoder(io.Discard, nil)
	e.out.BeginCheck()
	e.writeFile(f)
	return e.out.Refusals(f)
}

// Records returns the file's records in the order in which they are written.
// They point into the file. A part, board or packing stands for all its lines.
func (f *File) Records() iter.Seq[Record] {
	return func(yield func(Record) bool) {
		for _, rec := range arrange(f.appendMembers(nil), f.Order, fileRank) {
			if !yield(rec) {
				return
			}
		}
	}
}

// Add keeps a copy of a record, which shares the lines that the record holds. A
// line that belongs to a part, board or packing goes to the last one. A part or
// board without a Number gets the next one, and such a part also gets an ID and
// the list's delivery date if it has none.
//
// It is an error if there is no place for the line, as for a second [List].
func (f *File) Add(rec Record) error {
	if codec.IsNil(rec) {
		return &fabkit.Error{Format: fabkit.SawNC, Err: errors.New("the record is nil")}
	}
	switch rec.(type) {
	case *Blank, *End:
		return nil
	}
	var to lineHolder = f
	id := rec.id()
	if last := f.lastBlock(id.letter()); last != nil && (id.isMember() || !id.known()) {
		to = last
	}
	if !to.adopt(rec) {
		return &fabkit.Error{Format: fabkit.SawNC, Err: fmt.Errorf("the file has no place for this %T", rec)}
	}
	if _, opens := rec.(block); opens {
		f.lastBlock(id.letter()).clip()
	}
	switch rec.(type) {
	case *Part:
		f.numberLastPart()
	case *Board:
		f.numberLastBoard()
	}
	return nil
}

func (f *File) numberLastPart() {
	last := len(f.Parts) - 1
	p, before := &f.Parts[last], new(Part)
	if p.Number != 0 {
		return
	}
	if last > 0 {
		before = &f.Parts[last-1]
	}
	p.Number = before.Number + 1
	if p.ID == 0 && p.Category != PartRemainder {
		p.ID = max(p.Number, before.ID+1)
	}
	if p.Delivery.IsZero() && f.List != nil {
		p.Delivery = f.List.Delivery
	}
}

func (f *File) numberLastBoard() {
	last := len(f.Boards) - 1
	if b := &f.Boards[last]; b.Number == 0 {
		b.Number = 1
		if last > 0 {
			b.Number += f.Boards[last-1].Number
		}
	}
}

// Units returns the units that the file states, or else Millimetres. The
// companions of a part list state none: theirs are the list's.
func (f *File) Units() Units {
	switch {
	case f.List != nil:
		return f.List.Units
	case f.Header != nil:
		return f.Header.Units
	}
	return Millimetres
}

// Extension returns the extension that goes with the file's lines, such as
// ".stk", or "" if it has none.
func (f *File) Extension() string {
	if f.List != nil {
		return ".stk"
	}
	for rec := range f.Records() {
		switch id := rec.id(); {
		case id == idStrappingRules || id == idStrappingRule:
			return ".urr"
		case id.isHeader():
			return extensions[id.letter()].database
		case id.known():
			return extensions[id.fileLetter()].own
		}
	}
	return ""
}

var extensions = map[byte]struct{ own, database string }{
	'L': {".stk", ""},
	'B': {".pla", ".pdb"},
	'K': {".kan", ".kdb"},
	'W': {".vpg", ".vdb"},
	'U': {".umr", ".umr"},
	'X': {".spt", ".sdb"},
}
