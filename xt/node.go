package xt

import (
	"math"
	"strconv"
	"unsafe"

	"github.com/fabkit/fabkit"
)

// Node is a view of one node, in the memory of a [Document] or a [Decoder]. It
// is small, and is passed by value.
//
// The zero Node is the null node, which a null or dangling pointer leads to. It
// has type 0, index 0 and no fields, and all its methods can be called.
type Node struct {
	layout *Layout
	words  []int32
}

const (
	// maxIndex is the largest index that binary data can hold.
	maxIndex = 32768*32767 - 1

	// irregularBit, in the length word, marks a node that was read with a NaN
	// or an infinity, and so may be written with one.
	irregularBit = math.MinInt32
)

// IsNull reports whether n is the null node.
func (n Node) IsNull() bool { return n.layout == nil }

// Type returns the node's type.
func (n Node) Type() Type {
	if n.layout == nil {
		return 0
	}
	return n.layout.typ
}

// Index returns the number that pointers to the node hold. The root has index 1.
func (n Node) Index() int {
	if n.layout == nil {
		return 0
	}
	return int(n.words[indexWord])
}

// Layout returns the list of the node's fields.
func (n Node) Layout() *Layout { return n.layout }

// Field returns the field with a name. A field that the node lacks, as in a file
// from before it was introduced, reads as null.
func (n Node) Field(name string) Value { return n.FieldAt(n.layout.Position(name)) }

// FieldAt returns the field at a position of the layout. If there is none, as
// at -1, it reads as null.
func (n Node) FieldAt(position int) Value {
	if n.layout == nil || uint(position) >= uint(len(n.layout.slots)) {
		return Value{}
	}
	s := n.layout.slots[position]
	if s.count < 0 {
		s.count = n.words[lengthWord] & math.MaxInt32
	}
	return Value{n.words[s.at:], s.count, s.kind}
}

// UserField returns the integers that the application keeps with the node,
// [Header.UserFieldSize] of them. Changing them changes the node.
func (n Node) UserField() []int32 {
	if n.layout == nil {
		return nil
	}
	return n.words[n.layout.words(n.length()):len(n.words):len(n.words)]
}

// Clone returns a copy of the node in memory of its own.
func (n Node) Clone() Node {
	words := makeWords(len(n.words))
	copy(words, n.words)
	return Node{n.layout, words}
}

// String returns the name of the type and the index, such as "FACE 12".
func (n Node) String() string {
	if n.layout == nil {
		return "null"
	}
	return fabkit.Printable(n.layout.Name()) + " " + strconv.Itoa(n.Index())
}

// path names a field of the node in a message.
func (n Node) path(field string) string {
	if field == "" {
		return n.String()
	}
	return n.String() + "." + fabkit.Printable(field)
}

func (n Node) setNull() {
	for i := range n.layout.slots {
		n.FieldAt(i).setNull()
	}
}

// length returns that of the variable field.
func (n Node) length() int { return int(n.words[lengthWord] & math.MaxInt32) }

// makeWords returns zeroed words that are aligned for doubles.
func makeWords(count int) []int32 {
	return unsafe.Slice((*int32)(unsafe.Pointer(unsafe.SliceData(make([]float64, (count+1)/2)))), count)
}

// asDoubles views words, which start at an even one, as count doubles.
func asDoubles(words []int32, count int) []float64 {
	if count == 0 {
		return nil
	}
	_ = words[2*count-1]
	return unsafe.Slice((*float64)(unsafe.Pointer(&words[0])), count)
}

// asBytes views words as count characters.
func asBytes(words []int32, count int) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(words))), 4*len(words))[:count:count]
}
