package pxml

import (
	"fmt"

	"github.com/fabkit/fabkit/internal/codec"
)

// budget is what the current record and the whole document have cost.
type budget struct {
	start      int64 // the offset of the record
	items      int
	bytes      int64 // of the record's structs
	totalBytes int64
}

// An empty tag of a few bytes becomes a struct of hundreds, so the limit on a
// record's source holds for its structs too, and a whole document's may outgrow
// its source only so far. Real files have a ratio near 1.
const (
	spareBytes   = 1 << 20
	maxExpansion = 8
)

// maxPoolBytes is the size of record after which the pools are dropped, so that
// large lists of different types do not add up in them.
const maxPoolBytes = 2 << 20

func (d *Decoder) beginRecord() {
	if d.budget.bytes > maxPoolBytes {
		d.c.pools = pools{}
	}
	d.budget = budget{start: d.in.Offset(), totalBytes: d.budget.totalBytes}
	if d.in.Reuse {
		d.generation++
	}
}

func (d *Decoder) endRecord() {
	d.checkRecordBytes()
	d.checkCommas()
}

// spend counts an item of the given size, and reports whether it may be kept.
func (d *Decoder) spend(size int) bool {
	b, limits := &d.budget, &d.in.Limits
	b.items++
	b.bytes += int64(size)
	switch {
	case b.items > limits.Items:
		d.failLimit("Items", limits.Items)
	case b.bytes-spareBytes > int64(limits.RecordBytes):
		d.fail("", "%w, and the record takes more than that in memory", codec.LimitError("RecordBytes", limits.RecordBytes))
	}
	d.checkRecordBytes()
	return d.in.Err == nil
}

func (d *Decoder) checkRecordBytes() {
	if d.in.Offset()-d.budget.start > int64(d.in.Limits.RecordBytes) {
		d.failLimit("RecordBytes", d.in.Limits.RecordBytes)
	}
}

// keep counts the last record as the nth of a whole document.
func (d *Decoder) keep(n, size int) {
	b, limits := &d.budget, &d.in.Limits
	b.totalBytes += b.bytes + int64(size)
	if n > limits.Records {
		d.failLimit("Records", limits.Records)
	} else if b.totalBytes-spareBytes-maxExpansion*d.in.Offset() > int64(limits.RecordBytes) {
		d.in.Fail(d.in.Pos(), "", fmt.Errorf("%w, and nearly empty tables take more than that in memory", codec.LimitError("RecordBytes", limits.RecordBytes)))
	}
}

func (d *Decoder) failLimit(field string, limit int) {
	d.fail("", "%w", codec.LimitError(field, limit))
}
