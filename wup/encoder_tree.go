package wup

import (
	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
)

// anyDepth is the depth of a record that goes wherever the file stands.
const anyDepth = -1

// write writes a record and what it holds, within the given number of groups.
func (e *Encoder) write(rec Record, depth int) {
	if e.out.Err != nil {
		return
	}
	if codec.IsNil(rec) {
		e.out.Blame(nil, fabkit.Position{})
		e.out.Reject("", "a record is nil")
		return
	}
	switch rec := rec.(type) {
	case *Blank:
		e.out.EndLine()
	case *Comment:
		e.writeComment(rec)
	case *Unknown:
		e.writeUnknown(rec)
	case *Layer:
		e.writeLayer(rec, depth)
	case definition:
		e.writeLine(rec, depth)
		if holder, ok := rec.(interface{ item() *Item }); ok {
			writeEach(e, holder.item().Properties, anyDepth)
			e.writeContent(rec, depth != anyDepth)
		}
	}
	e.out.EndRecord()
}

// writeContent writes what a part or step holds. whole says that it comes from
// a tree, so that a group which holds nothing is empty and not merely open.
func (e *Encoder) writeContent(rec Record, whole bool) {
	depth := len(e.place.open)
	switch rec := rec.(type) {
	case *Path:
		writeEach(e, rec.Polygon, anyDepth)
	case *NailRow:
		writeEach(e, rec.Pattern, anyDepth)
	case *Panel:
		writeEach(e, rec.Outline, anyDepth)
	case *Member:
		writeEach(e, rec.Outline, anyDepth)
		writeList(e, rec.Steps, depth)
	case *Module:
		writeList(e, rec.Parts, depth)
		e.endGroup(rec.End, depth, whole || len(rec.Parts) > 0)
	case *RawPart:
		writeList(e, rec.Steps, depth)
		writeEach(e, rec.Members, depth)
		e.endGroup(rec.End, depth, false)
	case *Unit:
		writeList(e, rec.Steps, depth)
		e.endGroup(rec.End, depth, whole || len(rec.Steps) > 0)
	case *Plane:
		writeList(e, rec.Steps, depth)
		e.endGroup(rec.End, depth, (whole || len(rec.Steps) > 0) && rec.Form != PlaneLegacy)
	}
}

func writeList[R Record](e *Encoder, list []R, depth int) {
	for _, rec := range list {
		e.write(rec, depth)
	}
}

func writeEach[T any, R pointerTo[T]](e *Encoder, list []T, depth int) {
	for i := range list {
		e.write(R(&list[i]), depth)
	}
}

func (e *Encoder) writeLayer(l *Layer, depth int) {
	e.out.Blame(l, fabkit.Position{})
	for i := range l.Panels {
		if p := &l.Panels[i]; !p.sameLayer(&l.Panels[0]) {
			e.out.Reject("Layer.Panels", "%s is not in the layer of %s", p.Keyword(), l.Panels[0].Keyword())
		}
	}
	writeEach(e, l.Panels, depth)
	if len(l.Panels) == 0 && len(l.Steps) > 0 {
		for depth != anyDepth && len(e.place.open) > depth && e.out.Err == nil {
			e.closeGroup()
		}
		if e.place.owner == ownerMember {
			e.out.Blame(l, fabkit.Position{})
			e.out.Reject("Layer.Panels", "with none, the steps would be read as those of the member before them")
		}
	}
	writeList(e, l.Steps, len(e.place.open))
}

// endGroup closes the group at the given depth, if it has or needs a closing line.
func (e *Encoder) endGroup(end *End, depth int, needed bool) {
	if e.out.Err != nil || end == nil && !needed {
		return
	}
	kind := e.place.open[depth-1].end
	if end == nil {
		end = &End{Kind: kind}
	}
	if end.Kind != kind {
		e.out.Reject("End.Kind", "%s where %s is due", codec.Quote(string(end.Kind)), kind)
	}
	e.writeLine(end, depth)
}

// reach closes the groups that have no closing line of their own and would
// otherwise take in a record that belongs at the given depth.
func (e *Encoder) reach(k *keyword, rec Record, depth int) {
	for e.place.depthOf(k) > depth && e.out.Err == nil {
		e.closeGroup()
	}
	if e.place.depthOf(k) < depth {
		e.out.Reject(typeName(rec), "an RBE cannot lie directly within another")
	}
}

func (e *Encoder) closeGroup() {
	e.writeLine(&End{Kind: e.place.open[len(e.place.open)-1].end}, anyDepth)
}

// writeHeader writes the lines of the layout in their order, and each other
// field ahead of the first line that the specification puts after it.
func (e *Encoder) writeHeader(h *Header) {
	var listed [len(headerKeywords)]bool
	for i := range h.Layout {
		k := keywords[h.Layout[i].Keyword]
		if k == nil || k.class != classHeader && k.class != classSize {
			e.out.Reject("Header.Layout", "%s is not a keyword of the header", codec.Quote(h.Layout[i].Keyword))
			return
		}
		listed[k.slot] = true
	}
	next := 0
	writeUnlisted := func(before int) {
		for ; next < before; next++ {
			if !listed[next] {
				e.writeHeaderLine(h, next, nil)
			}
		}
	}
	for i := range h.Layout {
		slot := keywords[h.Layout[i].Keyword].slot
		writeUnlisted(slot)
		e.writeHeaderLine(h, slot, &h.Layout[i])
	}
	writeUnlisted(len(headerKeywords))
}

func (e *Encoder) writeHeaderLine(h *Header, slot int, layout *HeaderField) {
	if slot == slotSize {
		if layout != nil || h.Size.isSet() {
			e.write(&h.Size, anyDepth)
		}
		return
	}
	text := *h.texts()[slot]
	if layout == nil && text == "" {
		return
	}
	field := HeaderField{Keyword: headerKeywords[slot]}
	if layout != nil {
		field = *layout
	}
	field.Text = text
	e.write(&field, anyDepth)
}
