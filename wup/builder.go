package wup

// builder grows the tree of an element from a decoder's records, each of which
// is known to fit where it stands.
type builder struct {
	element *Element
	open    []Record // the modules, raw parts, units and planes around the next record
	asides  Asides   // waiting for the line below them

	layer   *Layer // the last part, if it is one
	steps   *Steps // of the last member or layer
	item    *Item
	polygon *Polygon
	row     *NailRow
	held    int // lines given to the last part or step, or waiting for the next
}

// add takes a record that lies within the given number of groups.
func (b *builder) add(rec Record, depth int) {
	b.held++
	switch rec := rec.(type) {
	case *Blank:
		b.held--
	case Aside:
		b.asides = append(b.asides, rec)
	case *HeaderField:
		b.addHeader(rec)
	case *Size:
		b.takeHeaderAsides(&rec.Line)
		h := &b.element.Header
		h.Size, h.Layout = *rec, append(h.Layout, HeaderField{Keyword: "ELM"})
	case definition:
		rec.line().Before, b.asides = b.asides, nil
		b.addDefinition(rec, depth)
	}
}

func (b *builder) addHeader(f *HeaderField) {
	b.takeHeaderAsides(&f.Line)
	h := &b.element.Header
	*h.texts()[keywords[f.Keyword].slot], f.Text = f.Text, ""
	h.Layout = append(h.Layout, *f)
}

// takeHeaderAsides leaves the asides where they are if a late header line is
// going to move away from them.
func (b *builder) takeHeaderAsides(l *Line) {
	if len(b.element.Parts) == 0 {
		l.Before, b.asides = b.asides, nil
	}
}

func (b *builder) addDefinition(rec definition, depth int) {
	switch rec := rec.(type) {
	case *Point:
		*b.polygon = append(*b.polygon, *rec)
	case *Property:
		b.item.Properties = append(b.item.Properties, *rec)
	case *NailOffset:
		b.item = &appended(&b.row.Pattern, rec).Item
	case *End:
		b.close(rec, depth)
	case Step:
		b.open, b.held = b.open[:depth], 0
		b.addStep(rec)
	default:
		b.open, b.held = b.open[:depth], 0
		b.addPart(rec)
	}
}

func (b *builder) addPart(rec Record) {
	layer := b.layer
	b.layer, b.steps = nil, nil
	switch rec := rec.(type) {
	case *Module:
		b.appendPart(rec)
		b.item, b.open = &rec.Item, append(b.open, rec)
	case *RawPart:
		b.appendPart(rec)
		b.item, b.steps, b.open = &rec.Item, &rec.Steps, append(b.open, rec)
	case *Member:
		if raw, ok := b.innermost().(*RawPart); ok {
			rec = appended(&raw.Members, rec)
		} else {
			b.appendPart(rec)
		}
		b.item, b.polygon, b.steps = &rec.Item, &rec.Outline, &rec.Steps
	case *Panel:
		if layer == nil || len(layer.Steps) > 0 || !rec.sameLayer(&layer.Panels[0]) {
			layer = new(Layer)
			b.appendPart(layer)
		}
		rec = appended(&layer.Panels, rec)
		b.layer, b.item, b.polygon, b.steps = layer, &rec.Item, &rec.Outline, &layer.Steps
	}
}

func (b *builder) appendPart(part Part) {
	parts := &b.element.Parts
	if module, ok := b.innermost().(*Module); ok {
		parts = &module.Parts
	}
	*parts = append(*parts, part)
}

func (b *builder) addStep(step Step) {
	if b.steps == nil {
		b.layer = new(Layer)
		b.appendPart(b.layer)
		b.steps = &b.layer.Steps
	}
	steps := b.steps
	switch group := b.innermost().(type) {
	case *Unit:
		steps = &group.Steps
	case *Plane:
		steps = &group.Steps
	}
	*steps = append(*steps, step)
	b.item = step.(interface{ item() *Item }).item()
	switch step := step.(type) {
	case *Path:
		b.polygon = &step.Polygon
	case *NailRow:
		b.row = step
	case *Unit, *Plane:
		b.open = append(b.open, step)
	}
}

// close keeps the closing line only if an encoder would not write the same.
func (b *builder) close(end *End, depth int) {
	group := b.open[depth-1]
	b.open, b.held = b.open[:depth-1], 0
	if len(end.Before) == 0 && end.Extra == "" && end.Remark == "" && !endIsOptional(group) {
		end = nil
	}
	switch group := group.(type) {
	case *Module:
		group.End, b.layer, b.steps = end, nil, nil
	case *RawPart:
		group.End, b.steps = end, nil
	case *Unit:
		group.End = end
	case *Plane:
		group.End = end
	}
}

func (b *builder) innermost() Record {
	if len(b.open) == 0 {
		return nil
	}
	return b.open[len(b.open)-1]
}

// appended adds a copy of value to list, and returns that copy.
func appended[T any](list *[]T, value *T) *T {
	*list = append(*list, *value)
	return &(*list)[len(*list)-1]
}
