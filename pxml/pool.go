package pxml

import "unsafe"

// pools hold the lists of a decoder's tables, one pool for each type.
type pools struct {
	mode         pool[Mode]
	orderInfo    pool[OrderInfo]
	orderInfoVal pool[OrderInfoVal]
	elementInfo  pool[ElementInfo]
	slab         pool[Slab]
	elemInfoVal  pool[ElemInfoVal]
	outline      pool[Outline]
	steel        pool[Steel]
	shape        pool[Shape]
	vertex       pool[Vertex]
	bar          pool[Bar]
	girder       pool[Girder]
	alloc        pool[Alloc]
	steelExt     pool[SteelExt]
	spacer       pool[Spacer]
	weldingPoint pool[WeldingPoint]
	segment      pool[Segment]
	region       pool[Region]
	anchorBar    pool[AnchorBar]
	girderExt    pool[GirderExt]
	section      pool[Section]
	description  pool[Description]
}

// pool cuts lists from shared blocks. No table holds its own type, so the list
// that is being read is always the last in its block, and grows in place.
type pool[T any] struct {
	block      []T
	generation int // of the record that the block was last cleared for
}

// Blocks double from firstBlockBytes to steadyBlockBytes. They go beyond that
// for a longer list, and under Options.Reuse until one holds a whole record.
const (
	firstBlockBytes  = 512
	steadyBlockBytes = 8 << 10
)

// add appends a zero item to list, and returns it. A new generation frees all
// lists of the one before; 0 frees nothing.
func (p *pool[T]) add(list *[]T, generation int) *T {
	if p.generation != generation {
		clear(p.block)
		p.block, p.generation = p.block[:0], generation
	}
	n := len(*list)
	if len(p.block) == cap(p.block) {
		size := sizeOf[T]()
		room := max(firstBlockBytes/size, 2*cap(p.block))
		if generation == 0 {
			room = min(room, steadyBlockBytes/size)
		}
		p.block = append(make([]T, 0, max(room, n+n/2+1)), *list...)
	}
	end := len(p.block) + 1
	p.block = p.block[:end]
	*list = p.block[end-n-1 : end : end] // so that a caller's append copies it
	return &p.block[end-1]
}

func sizeOf[T any]() int { return int(unsafe.Sizeof(*new(T))) }
