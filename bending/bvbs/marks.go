package bvbs

import (
	"hash/maphash"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
)

// A MarkChecker finds a mark that stands for different items of one drawing, for a
// program that reads item by item. [Document.Validate] includes this check.
//
// The zero value is ready to use. It keeps two hashes for each mark, and starts
// afresh after a million marks, so that its memory is bounded.
type MarkChecker struct {
	hash  maphash.Hash
	parts map[uint64]uint64 // from the hash of a key to that of its first item; 0 once reported
}

// Check returns a warning if an earlier, different item had the same project,
// drawing, revision and mark. Each mark is reported once.
func (c *MarkChecker) Check(it *Item) []fabkit.Finding {
	const maxMarks = 1_000_000
	if it.Mark == "" {
		return nil
	}
	if c.parts == nil || len(c.parts) > maxMarks {
		c.parts = map[uint64]uint64{}
	}
	key := maphash.Comparable(c.hash.Seed(), [...]string{it.Project, it.Drawing, it.Revision, it.Mark})
	part := c.hashOfPart(it)
	first, seen := c.parts[key]
	if !seen {
		c.parts[key] = part
	}
	if first == 0 || first == part || it.Set != "" {
		return nil
	}
	c.parts[key] = 0
	v := validator{item: it}
	v.addf(CodeDuplicateKey, fabkit.SeverityWarning, "Mark", "mark %s stands for different items of one drawing", codec.Quote(it.Mark))
	return v.findings
}

// hashOfPart covers what is made, and not how many or where they lie.
func (c *MarkChecker) hashOfPart(it *Item) uint64 {
	h := &c.hash
	h.Reset()
	maphash.WriteComparable(h, [...]string{string(it.Group), it.Grade, it.Type})
	maphash.WriteComparable(h, [...]float64{it.Diameter, it.Length, it.Width, it.Height})
	hashList(h, it.Legs)
	hashList(h, it.Vectors)
	hashList(h, it.Pitches)
	hashList(h, it.BentX)
	hashList(h, it.BentY)
	if it.Group == GroupMesh {
		for _, b := range it.Bars {
			maphash.WriteComparable(h, [...]float64{b.Diameter, b.X, b.Y, b.Length})
			hashList(h, b.Spacings)
		}
	}
	return h.Sum64()
}

func hashList[T comparable](h *maphash.Hash, list []T) {
	maphash.WriteComparable(h, len(list))
	for _, element := range list {
		maphash.WriteComparable(h, element)
	}
}
