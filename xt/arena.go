package xt

import "slices"

// arena stores nodes in chunks that never move and hold no Go pointers, so a
// view stays valid while more are added, and the collector has little to scan.
type arena struct {
	chunks    [][]int32
	free      []int32 // the unused end of the last chunk
	entries   []entry // by ordinal
	layouts   []*Layout
	userField int
	bytes     int64
}

type entry struct {
	chunk uint32
	at    uint16 // in pairs of words
	typ   Type
}

const (
	minChunkWords = 1 << 8
	maxChunkWords = 1 << 15 // a larger node has a chunk to itself
)

func (a *arena) layout(t Type) *Layout { return layoutIn(a.layouts, t) }

func (a *arena) at(ordinal int) Node {
	if uint(ordinal) >= uint(len(a.entries)) {
		return Node{}
	}
	e := a.entries[ordinal]
	layout, words := a.layouts[e.typ], a.chunks[e.chunk][2*int(e.at):]
	size := layout.fixedWords + a.userField
	if layout.variable {
		size += layout.tail.words(int(words[lengthWord] &^ irregularBit))
	}
	return Node{layout, words[:size]}
}

func (a *arena) add(layout *Layout, length int) Node {
	if len(a.entries) == cap(a.entries) {
		a.entries = slices.Grow(a.entries, max(64, len(a.entries)))
	}
	a.entries = append(a.entries, entry{})
	return a.replace(len(a.entries)-1, layout, length)
}

// replace gives an entry new memory, which is zero but for the length.
func (a *arena) replace(ordinal int, layout *Layout, length int) Node {
	if a.layout(layout.typ) == nil {
		a.layouts = append(a.layouts, make([]*Layout, max(0, int(layout.typ)+1-len(a.layouts)))...)
		a.layouts[layout.typ] = layout
	}
	size := layout.words(length) + a.userField
	even := size + size&1
	if even > len(a.free) {
		a.free = makeWords(max(even, int(min(max(a.bytes/16, minChunkWords), maxChunkWords))&^1))
		a.chunks, a.bytes = append(a.chunks, a.free), a.bytes+4*int64(len(a.free))
	}
	last := len(a.chunks) - 1
	a.entries[ordinal] = entry{uint32(last), uint16((len(a.chunks[last]) - len(a.free)) / 2), layout.typ}
	n := Node{layout, a.free[:size]}
	n.words[lengthWord], a.free = int32(length), a.free[even:]
	return n
}

// trim gives back the spare memory, which matters for small files. It moves
// nodes, so there must be no views yet.
func (a *arena) trim() {
	if last := len(a.chunks) - 1; len(a.free) > 0 {
		used := makeWords(len(a.chunks[last]) - len(a.free))
		copy(used, a.chunks[last])
		a.chunks[last], a.free = used, nil
	}
	a.entries, a.layouts = slices.Clone(a.entries), slices.Clone(a.layouts)
}

// indexTable maps indices to ordinals. Real indices have few gaps and go in a
// slice; a map takes those that would make the slice much longer than the file.
type indexTable struct {
	dense  []int32 // ordinal+1
	sparse map[int32]int32
}

func (t *indexTable) get(index int) int {
	if uint(index) < uint(len(t.dense)) {
		return int(t.dense[index]) - 1
	}
	if len(t.sparse) == 0 || uint(index-1) >= maxIndex {
		return -1
	}
	return int(t.sparse[int32(index)]) - 1
}

func (t *indexTable) set(index, ordinal int) {
	if index >= len(t.dense) && index < 4096+8*ordinal {
		t.dense = append(t.dense, make([]int32, max(index+1, len(t.dense)*3/2, 64)-len(t.dense))...)
		for early, entry := range t.sparse {
			if int(early) < len(t.dense) {
				t.dense[early] = entry
				delete(t.sparse, early)
			}
		}
	}
	if index < len(t.dense) {
		t.dense[index] = int32(ordinal + 1)
		return
	}
	if t.sparse == nil {
		t.sparse = make(map[int32]int32)
	}
	t.sparse[int32(index)] = int32(ordinal + 1)
}
