package codec

import (
	"fmt"
	"reflect"

	"github.com/fabkit/fabkit"
)

// Budget counts what a whole document holds so far.
type Budget struct {
	records int
	bytes   int64 // of structs; its strings take no more than its source
}

const (
	// maxExpansion is how many times its source a document's structs may take,
	// beyond Limits.RecordBytes. Only a file of nearly empty records gets there.
	maxExpansion = 16

	// The collector lets the heap grow to twice what is in use.
	collectorSlack = 2
)

// Keep counts a record, given as a pointer, and the bytes of the lists that it
// holds. source is how much has been read. It returns the cause to fail with, or nil.
func (b *Budget) Keep(rec any, lists, source int64, limits *fabkit.Limits) error {
	b.records++
	b.bytes += lists + 2*int64(reflect.TypeOf(rec).Elem().Size()) // a growing list holds it twice
	switch {
	case b.records > limits.Records:
		return LimitError("Records", limits.Records)
	case b.bytes-maxExpansion*source > int64(limits.RecordBytes):
		return fmt.Errorf("%w, and nearly empty records take more than that in memory", LimitError("RecordBytes", limits.RecordBytes))
	case collectorSlack*(b.bytes+source) > int64(limits.DocumentBytes):
		return LimitError("DocumentBytes", limits.DocumentBytes)
	}
	return nil
}

// BytesOf returns the memory of a list's elements.
func BytesOf[T any](list []T) int64 { return int64(cap(list)) * int64(reflect.TypeFor[T]().Size()) }
