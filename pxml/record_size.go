package pxml

import "github.com/fabkit/fabkit/internal/codec"

// recordSize is how large the current record has grown.
type recordSize struct {
	start int64 // the offset of the record
	items int
	bytes int64 // of the record's structs
}

// An empty tag of a few bytes becomes a struct of hundreds, so the limit on a
// record's source holds for its structs too. Real files have a ratio near 1.
const spareBytes = 1 << 20

// maxPoolBytes is the size of record after which the pools are dropped, so that
// large lists of different types do not add up in them.
const maxPoolBytes = 2 << 20

func (d *Decoder) beginRecord() {
	if d.size.bytes > maxPoolBytes {
		d.c.pools = pools{}
	}
	d.size = recordSize{start: d.in.Offset()}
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
	b, limits := &d.size, &d.in.Limits
	b.items++
	b.bytes += int64(size)
	switch {
	case b.items > limits.Items:
		d.failLimit("Items", limits.Items)
	case b.bytes-spareBytes > int64(limits.RecordBytes):
		d.fail("", "%w, and the record takes more than that in memory", codec.LimitError("RecordBytes", limits.RecordBytes))
	}
	if cause := d.in.CheckMemory(b.bytes); cause != nil {
		d.fail("", "%w", cause)
	}
	d.checkRecordBytes()
	return d.in.Err == nil
}

func (d *Decoder) checkRecordBytes() {
	if d.in.Offset()-d.size.start > int64(d.in.Limits.RecordBytes) {
		d.failLimit("RecordBytes", d.in.Limits.RecordBytes)
	}
}

func (d *Decoder) failLimit(field string, limit int) {
	d.fail("", "%w", codec.LimitError(field, limit))
}
