package xt

import (
	"errors"
	"fmt"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
)

// Kind is the type of a field's elements. Its value is the schema's letter.
type Kind byte

// The kinds of field, with the methods of [Value] that read them.
const (
	KindChar     Kind = 'c' // Char, Bytes: one byte of text, in no stated code page
	KindLogical  Kind = 'l' // Bool, Int, Ints
	KindByte     Kind = 'u' // Int, Ints: 0 to 255
	KindShort    Kind = 'n' // Int, Ints: 16 bits, signed
	KindUnicode  Kind = 'w' // Int, Ints: a UTF-16 code unit
	KindInt      Kind = 'd' // Int, Ints: 32 bits, signed
	KindPointer  Kind = 'p' // Int, Ints: the index of a node, or 0 for none
	KindDouble   Kind = 'f' // Float, Floats
	KindInterval Kind = 'i' // Floats: low, high
	KindVector   Kind = 'v' // Vector, Floats: x, y, z
	KindHVec     Kind = 'h' // Vector, Floats: a point of an intersection curve
	KindBox      Kind = 'b' // Floats: the intervals of x, y and z
)

// String returns the letter.
func (k Kind) String() string { return string(rune(k)) }

// The numbers that one element of each kind consists of.
var (
	intsIn    = [256]uint8{KindLogical: 1, KindByte: 1, KindShort: 1, KindUnicode: 1, KindInt: 1, KindPointer: 1}
	doublesIn = [256]uint8{KindDouble: 1, KindInterval: 2, KindVector: 3, KindHVec: 3, KindBox: 6}
)

func (k Kind) valid() bool { return k == KindChar || intsIn[k]+doublesIn[k] > 0 }

// words returns the memory that count elements take.
func (k Kind) words(count int) int {
	if k == KindChar {
		return (count + 3) / 4
	}
	return count * int(intsIn[k]+2*doublesIn[k])
}

// Variable is the Count of a field whose length differs from node to node.
const Variable = -1

// Field describes one field of a [Layout].
type Field struct {
	Name  string
	Kind  Kind
	Class Class `json:",omitempty"` // ptr_class: what a pointer may point at
	Count int   // n_elts: 1, the length of an array, or Variable, which only the last field can be

	// Omitted marks a Variable field of which a file holds the length but not
	// the elements (xmt_code is false).
	Omitted bool `json:",omitempty"`
}

// Layout lists the fields that all nodes of one type have in one file. It never
// changes. A nil Layout has no fields.
type Layout struct {
	typ         Type
	name        string
	description string
	fields      []Field
	script      string // the letters that an embedded schema derives it from the base with; "" if it needs none

	// A node is stored as 32-bit words: its index, the length of its variable
	// field, the fields in order, and the user field. Doubles start at even
	// words, and characters are packed.
	slots      []slot // by field
	runs       []slot // the fixed fields, with neighbours of one kind joined
	fixedWords int
	tail       Kind // of the variable field; 0 if there is none, or it is omitted
	variable   bool

	byName [64]uint8 // by nameHash, the position of the first field with that hash, plus 1
}

// slot is where a field lies in a node.
type slot struct {
	at    int32 // in words
	count int32 // or Variable
	kind  Kind
}

const (
	indexWord = iota
	lengthWord
	headWords

	maxFields     = 254     // an embedded schema counts them in a byte, and 255 has another meaning
	maxFixedWords = 1 << 14 // real layouts stay below 100
)

// newLayout takes ownership of fields.
func newLayout(t Type, name, description string, fields []Field) (*Layout, error) {
	l := &Layout{typ: t, name: name, description: description, fields: fields, slots: make([]slot, len(fields)), fixedWords: headWords}
	if t <= terminator || t >= typeEnd || len(fields) > maxFields {
		return nil, fmt.Errorf("a node cannot have type %d and %d fields", t, len(fields))
	}
	if !isPlain(name) || !isPlain(description) {
		return nil, errors.New("its name or description is not short, printable ASCII")
	}
	for i, f := range fields {
		if l.byName[nameHash(f.Name)] == 0 {
			l.byName[nameHash(f.Name)] = uint8(i + 1)
		}
		if l.Position(f.Name) != i || !isPlain(f.Name) {
			return nil, fmt.Errorf("the field name %s is repeated, or not short, printable ASCII", codec.Quote(f.Name))
		}
		if err := f.check(i == len(fields)-1); err != nil {
			return nil, fmt.Errorf("field %s %w", codec.Quote(f.Name), err)
		}
		l.place(i, f)
		if l.fixedWords > maxFixedWords {
			return nil, fmt.Errorf("%w: the fixed fields take over %d bytes", fabkit.ErrLimit, 4*maxFixedWords)
		}
	}
	return l, nil
}

func (f Field) check(last bool) error {
	switch {
	case !f.Kind.valid() || f.Class != 0 && f.Kind != KindPointer:
		return fmt.Errorf("has the unknown kind %q", byte(f.Kind))
	case f.Count > maxFixedWords:
		return fmt.Errorf("has %d elements: %w", f.Count, fabkit.ErrLimit)
	case f.Count == Variable && !last, f.Count != Variable && (f.Count < 1 || f.Omitted):
		return errors.New("has a length that its place does not allow")
	}
	return nil
}

func (l *Layout) place(i int, f Field) {
	if doublesIn[f.Kind] > 0 {
		l.fixedWords += l.fixedWords & 1
	}
	s := slot{at: int32(l.fixedWords), count: int32(f.Count), kind: f.Kind}
	switch last := len(l.runs) - 1; {
	case f.Omitted:
		l.variable, s.count = true, 0
	case f.Count == Variable:
		l.variable, l.tail = true, f.Kind
	case last >= 0 && l.runs[last].kind == f.Kind && f.Kind != KindChar:
		l.runs[last].count += s.count
	default:
		l.runs = append(l.runs, s)
	}
	l.slots[i] = s
	l.fixedWords += f.Kind.words(max(f.Count, 0))
}

// words returns the size of a node without its user field.
func (l *Layout) words(length int) int { return l.fixedWords + l.tail.words(length) }

// fieldAtWord returns the name of the field that a word of a node belongs to.
func (l *Layout) fieldAtWord(word int) string {
	name := ""
	for i, s := range l.slots {
		if int(s.at) <= word {
			name = l.fields[i].Name
		}
	}
	return name
}

// layoutIn looks a type up in a table, and returns nil if it is not there.
func layoutIn[T int32 | Type](table []*Layout, t T) *Layout {
	if uint(t) >= uint(len(table)) {
		return nil
	}
	return table[t]
}

func (l *Layout) sameFields(other *Layout) bool {
	return l == other || other != nil && slices.Equal(l.fields, other.fields)
}

func (l *Layout) declaredAs(name, description, script string, fields []Field) bool {
	return l != nil && l.name == name && l.description == description && l.script == script && slices.Equal(l.fields, fields)
}

// Name returns the name of the node type: the reference's, or else the one that
// the file gave it.
func (l *Layout) Name() string {
	switch {
	case l == nil:
		return ""
	case l.typ.named() || l.name == "":
		return l.typ.String()
	}
	return l.name
}

// NumFields returns the number of fields.
func (l *Layout) NumFields() int {
	if l == nil {
		return 0
	}
	return len(l.fields)
}

// Field describes the field at a position, counted from 0. It is the zero Field
// if there is none.
func (l *Layout) Field(position int) Field {
	if position < 0 || position >= l.NumFields() {
		return Field{}
	}
	return l.fields[position]
}

// Position returns the position of the field with a name, or -1. A loop over
// many nodes can ask once, and then use [Node.FieldAt].
func (l *Layout) Position(name string) int {
	if l == nil {
		return -1
	}
	first := int(l.byName[nameHash(name)]) - 1
	for i := first; uint(i) < uint(len(l.fields)); i++ {
		if l.fields[i].Name == name {
			return i
		}
	}
	return -1
}

// nameHash tells apart most field names of a layout.
func nameHash(name string) int {
	if name == "" {
		return 0
	}
	return (11*len(name) + 3*int(name[0]) + int(name[len(name)-1])) % len(Layout{}.byName)
}
