package codec

import (
	"fmt"
	"reflect"
	"unsafe"

	"github.com/fabkit/fabkit"
)

// Budget counts what a whole document holds so far.
type Budget struct {
	records int
	structs int64 // bytes of the records; their strings take no more than the source
	lists   int64 // bytes of the lists within them
}

const (
	// maxExpansion is how many times its source a document's structs may take,
	// beyond half of Limits.RecordBytes. Only a file of nearly empty records gets there.
	maxExpansion = 8

	// The collector lets the heap grow to twice what is in use.
	collectorSlack = 2
)

// Keep counts a record, given as a pointer, and the bytes of the lists that it
// holds. source is how much has been read. It returns the cause to fail with, or nil.
func (b *Budget) Keep(rec any, lists, source int64, limits *fabkit.Limits) error {
	b.records++
	b.structs += int64(reflect.TypeOf(rec).Elem().Size())
	b.lists += lists
	inUse := 2*b.structs + b.lists + source // a growing list of records holds them twice
	switch {
	case b.records > limits.Records:
		return LimitError("Records", limits.Records)
	case b.structs+b.lists-maxExpansion*source > int64(limits.RecordBytes/2):
		return fmt.Errorf("%w, and nearly empty records take too much in memory", LimitError("RecordBytes", limits.RecordBytes))
	case collectorSlack*inUse > int64(limits.DocumentBytes):
		return LimitError("DocumentBytes", limits.DocumentBytes)
	}
	return nil
}

// BytesOf returns the memory of a list's elements.
func BytesOf[T any](list []T) int64 { return int64(cap(list)) * int64(SizeOf[T]()) }

// SizeOf returns the memory of one T, without what it points to.
func SizeOf[T any]() int { return int(unsafe.Sizeof(*new(T))) }
