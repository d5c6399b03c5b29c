package textio

import (
	"reflect"

	"github.com/fabkit/fabkit/internal/codec"
)

// maxExpansion is how many times its text a document's records may take, beyond
// Limits.RecordBytes. Only a file of nearly empty lines gets there.
const maxExpansion = 16

// kept is what a whole document holds so far.
type kept struct {
	records int
	bytes   int64
}

// Keep counts a record, given as a pointer, that a whole document holds. It
// fails past Limits.Records, or if short lines take too much memory.
func (l *Lines) Keep(rec any) {
	l.kept.records++
	l.kept.bytes += 2 * int64(reflect.TypeOf(rec).Elem().Size()) // a growing list holds it twice
	if l.kept.records > l.Limits.Records {
		l.Fail(l.At(0), "", codec.LimitError("Records", l.Limits.Records))
	} else if l.kept.bytes-maxExpansion*(l.dropped+int64(l.pos)) > int64(l.Limits.RecordBytes) {
		l.Fail(l.At(0), "", codec.LimitError("RecordBytes", l.Limits.RecordBytes))
	}
}
