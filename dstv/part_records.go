package dstv

import (
	"iter"
	"slices"
)

// Records returns the part's records in the order of a file: the header before
// any feature, each plane before what lies on it, and EN after all features.
// They point into the part.
func (p *Part) Records() iter.Seq[Record] {
	return func(yield func(Record) bool) {
		w := newWalk(p, yield)
		if !slices.Contains(p.Order, KindHeader) {
			w.emit(&p.Header)
		}
		for _, kind := range p.Order {
			if block, ok := w.peek(kind).(*Block); ok && block.Code == codeEnd.String() {
				w.end = block
				w.lists[KindBlock].taken++
			} else if rec := w.take(kind); w.end == nil || kind != KindComment && !isAfterEnd(rec) {
				w.emit(rec)
			} else if rec != nil {
				w.trailer = append(w.trailer, rec)
			}
		}
		w.finish()
	}
}

func isAfterEnd(rec Record) bool {
	unknown, ok := rec.(*Unknown)
	return ok && unknown.Block == codeEnd.String()
}

// walk is the state of one pass over a part.
type walk struct {
	part  *Part
	yield func(Record) bool
	lists [len(kindNames)]cursor

	headerDone bool
	stopped    bool
	planes     planeTable
	planeByID  map[int]*Plane
	planesDone map[*Plane]bool
	end        *Block   // EN, once Order has reached it
	trailer    []Record // what follows EN
}

// cursor is how far a walk has got in one list.
type cursor struct {
	length, taken int
	at            func(int) Record
}

func cursorOver[T any, P interface {
	*T
	Record
}](list []T) cursor {
	return cursor{length: len(list), at: func(i int) Record { return P(&list[i]) }}
}

func newWalk(p *Part, yield func(Record) bool) *walk {
	w := &walk{part: p, yield: yield, lists: [...]cursor{
		KindHeader: {length: 1, at: func(int) Record { return &p.Header }},
		KindBlock:  cursorOver(p.Blocks), KindHole: cursorOver(p.Holes), KindContour: cursorOver(p.Contours),
		KindMarking: cursorOver(p.Markings), KindCut: cursorOver(p.Cuts), KindTolerance: cursorOver(p.Tolerances),
		KindCamber: cursorOver(p.Cambers), KindSection: cursorOver(p.Sections), KindBend: cursorOver(p.Bends),
		KindInfo: cursorOver(p.Infos), KindPlane: cursorOver(p.Planes), KindComment: cursorOver(p.Comments),
		KindUnknown: cursorOver(p.Unknown),
	}}
	if len(p.Planes) > 0 {
		w.planeByID, w.planesDone = map[int]*Plane{}, map[*Plane]bool{}
		for i := range p.Planes {
			w.planeByID[p.Planes[i].ID] = &p.Planes[i]
		}
	}
	return w
}

func (w *walk) peek(kind Kind) Record {
	if int(kind) >= len(w.lists) {
		return nil
	}
	if list := &w.lists[kind]; list.taken < list.length {
		return list.at(list.taken)
	}
	return nil
}

func (w *walk) take(kind Kind) Record {
	rec := w.peek(kind)
	if rec != nil {
		w.lists[kind].taken++
	}
	return rec
}

// finish emits what Order did not reach, and then EN and what follows it.
func (w *walk) finish() {
	for _, kind := range [...]Kind{KindHeader, KindComment, KindSection, KindContour, KindHole, KindMarking,
		KindCut, KindBend, KindTolerance, KindCamber, KindInfo, KindPlane, KindUnknown} {
		for rec := w.take(kind); rec != nil; rec = w.take(kind) {
			if isAfterEnd(rec) {
				w.trailer = append(w.trailer, rec)
			} else {
				w.emit(rec)
			}
		}
	}
	if w.end != nil {
		w.send(w.end)
	}
	for _, rec := range w.trailer {
		w.send(rec)
	}
}

// emit yields a record, which may be nil, after whatever must precede it.
func (w *walk) emit(rec Record) {
	if _, comment := rec.(*Comment); rec != nil && !comment && !w.headerDone {
		w.headerDone = true
		w.send(&w.part.Header)
	}
	switch rec := rec.(type) {
	case nil, *Header:
		return
	case *Plane:
		if !w.planesDone[rec] {
			w.define(rec)
		}
		return
	case *Hole:
		w.need(rec.View)
	case *Contour:
		w.need(rec.View)
	case *Marking:
		w.need(rec.View)
	}
	w.send(rec)
}

func (w *walk) need(view View) {
	if view.Face == FacePlane && !w.planes.holds(view.Plane) && w.planeByID[view.Plane] != nil {
		w.define(w.planeByID[view.Plane])
	}
}

func (w *walk) define(plane *Plane) {
	w.planesDone[plane] = true
	if plane.ID >= 0 {
		w.planes.bind(plane.ID)
	}
	w.send(plane)
}

func (w *walk) send(rec Record) { w.stopped = w.stopped || !w.yield(rec) }
