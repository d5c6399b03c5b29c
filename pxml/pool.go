package pxml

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

// pool is where a list grows while it is read. No table holds its own type, so
// that list is always the last in the block.
type pool[T any] struct {
	block      []T
	generation int // of the record whose lists the block holds
}

// add appends a zero item to list, and returns it. A new generation frees all
// lists of the one before.
func (p *pool[T]) add(list *[]T, generation int) *T {
	if p.generation != generation {
		p.free()
		p.generation = generation
	}
	n := len(*list)
	if len(p.block) == cap(p.block) {
		p.block = append(make([]T, 0, cap(p.block)+cap(p.block)/2+4), *list...)
	}
	end := len(p.block) + 1
	p.block = p.block[:end]
	*list = p.block[end-n-1 : end : end] // so that a caller's append copies it
	return &p.block[end-1]
}

func (p *pool[T]) free() {
	clear(p.block)
	p.block = p.block[:0]
}
