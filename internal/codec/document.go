package codec

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"unsafe"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/num"
)

// document is what a Reporter gathers while a whole document is decoded: what
// the document is to remember, and how much memory it takes.
type document struct {
	begun bool

	findings []fabkit.Finding
	surplus  map[fabkit.Code]*surplus
	numbers  map[float64]bool
	texts    map[string]bool

	records int
	structs int64 // bytes of the records; their strings take no more than the source
	lists   int64 // bytes of the lists within them
	inUse   int64
}

// surplus stands for the findings of one code beyond maxRemembered.
type surplus struct{ index, count int }

const (
	// maxRemembered keeps a file with a fault on every line from filling the memory.
	maxRemembered = 10_000

	// maxExpansion is how many times its source a document's structs may take,
	// beyond half of Limits.RecordBytes. Only a file of nearly empty records gets there.
	maxExpansion = 8

	// The collector lets the heap grow to twice what is in use.
	collectorSlack = 2

	// A list that grows is held twice while it is copied.
	growthSlack = 2

	bytesPerMapEntry = 48
)

// BeginDocument starts on a whole document, after Reset.
func (r *Reporter) BeginDocument() { r.document.begun = true }

// InDocument reports whether a whole document is being decoded.
func (r *Reporter) InDocument() bool { return r.document.begun }

func (d *document) remember(f fabkit.Finding) {
	if len(d.findings) >= maxRemembered {
		if known := d.surplus[f.Code]; known != nil {
			known.count++
			if f.Severity == fabkit.SeverityError {
				d.findings[known.index].Severity = f.Severity
			}
			return
		}
		if d.surplus == nil {
			d.surplus = map[fabkit.Code]*surplus{}
		}
		d.surplus[f.Code] = &surplus{index: len(d.findings)}
	}
	d.findings = append(d.findings, f)
	d.lists += int64(SizeOf[fabkit.Finding]() + len(f.Message))
}

// NoteNumber takes note of a number that was read from the given count of bytes,
// in case it looks like rounding noise.
func (r *Reporter) NoteNumber(v float64, length int) {
	if num.MayBeNoisy(v, length) {
		r.acceptIfNoisy(v)
	}
}

func (r *Reporter) acceptIfNoisy(v float64) {
	if num.Tidy(v) != v {
		r.AcceptNumber(v)
	}
}

// AcceptNumber notes an irregular number, which the document's Encode is to write back.
func (r *Reporter) AcceptNumber(v float64) { accept(&r.document, &r.document.numbers, v) }

// AcceptText notes an irregular text, which the document's Encode is to write back.
func (r *Reporter) AcceptText(text string) { accept(&r.document, &r.document.texts, text) }

func accept[T comparable](d *document, set *map[T]bool, value T) {
	if !d.begun || (*set)[value] {
		return
	}
	if *set == nil {
		*set = map[T]bool{}
	}
	(*set)[value] = true
	d.lists += bytesPerMapEntry
}

// Reading returns what the document is to remember.
func (r *Reporter) Reading() fabkit.Reading {
	d := &r.document
	for _, s := range d.surplus {
		if s.count > 0 {
			d.findings[s.index].Message += fmt.Sprintf(" (and %d more of this kind)", s.count)
		}
	}
	reading := fabkit.Reading{Findings: d.findings}
	if d.numbers != nil || d.texts != nil {
		reading.Numbers, reading.Texts = slices.Sorted(maps.Keys(d.numbers)), slices.Sorted(maps.Keys(d.texts))
	}
	return reading
}

// Keep counts a record, given as a pointer, and the bytes of the lists that it
// holds. source is how much has been read. It returns the cause to fail with, or nil.
func (r *Reporter) Keep(rec any, lists, source int64) error {
	d, limits := &r.document, &r.Limits
	d.records++
	d.structs += int64(reflect.TypeOf(rec).Elem().Size())
	d.lists += lists
	d.inUse = growthSlack*d.structs + d.lists + source
	switch {
	case d.records > limits.Records:
		return LimitError("Records", limits.Records)
	case d.structs+d.lists-maxExpansion*source > int64(limits.RecordBytes/2):
		return fmt.Errorf("%w, and nearly empty records take too much in memory", LimitError("RecordBytes", limits.RecordBytes))
	}
	return r.CheckMemory(0)
}

// CheckMemory returns the cause to fail with if a whole document has no room for
// a record that has grown to the given bytes, and else nil.
func (r *Reporter) CheckMemory(recordBytes int64) error {
	if d := &r.document; d.begun && collectorSlack*(d.inUse+growthSlack*recordBytes) > int64(r.Limits.DocumentBytes) {
		return LimitError("DocumentBytes", r.Limits.DocumentBytes)
	}
	return nil
}

// BytesOf returns the memory of a list's elements.
func BytesOf[T any](list []T) int64 { return int64(cap(list)) * int64(SizeOf[T]()) }

// SizeOf returns the memory of one T, without what it points to.
func SizeOf[T any]() int { return int(unsafe.Sizeof(*new(T))) }
