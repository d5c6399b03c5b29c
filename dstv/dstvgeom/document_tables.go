package dstvgeom

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
)

// joined joins the texts that are not empty.
func joined(separator string, texts ...string) string {
	return strings.Join(slices.DeleteFunc(texts, func(text string) bool { return text == "" }), separator)
}

func figures(title string) sheet.Column { return sheet.Column{Title: title, Figures: true} }

// holeText says what a hole is and how it is to be made, with a line for each thing.
func (f *face) holeText(h *dstv.Hole) string {
	size := f.d.size
	lines := []string{"Ø" + size(h.Diameter)}
	switch {
	case isMark(h):
		return "punch mark"
	case h.Kind == dstv.HoleRightThread:
		lines[0] = "M" + number(h.Diameter)
	case h.Kind == dstv.HoleLeftThread:
		lines[0] = "M" + number(h.Diameter) + " left-hand"
	}
	if isSlot(h) {
		lines[0] = f.slotText(h, lines[0])
	}
	if h.ConeAngle > 0 {
		lines = append(lines, "countersink "+number(h.ConeAngle)+"°")
	} else if h.Kind == dstv.HoleCountersink {
		lines = append(lines, "counterbore")
	}
	if h.Depth > 0 {
		lines = append(lines, f.d.w.Length(h.Depth)+" deep")
	}
	return joined("\n", append(lines, methodNames[h.Method])...)
}

// slotText gives the whole size of a slot, and where its other end lies from the one that is dimensioned.
func (f *face) slotText(h *dstv.Hole, tool string) string {
	length := f.d.length
	size := "slot " + tool + " × " + length(math.Abs(h.Slot.Width+h.Slot.Height)+h.Diameter)
	if h.Slot.Width != 0 && h.Slot.Height != 0 {
		size = "opening " + length(math.Abs(h.Slot.Width)+h.Diameter) + " × " + length(math.Abs(h.Slot.Height)+h.Diameter) + "\ncorners " + tool
	}
	reach := alongX.Scale(h.Slot.Width).Add(alongQ.Scale(h.Slot.Height)).Rotate(h.Slot.Angle)
	offset := func(axis string, by float64) string {
		if toHundredths(by) == 0 {
			return ""
		}
		return axis + signed(length(by))
	}
	if math.Mod(h.Slot.Angle, 90) != 0 {
		size += "\nat " + number(h.Slot.Angle) + "°"
	}
	return size + "\nother centre " + joined(" ", offset("X", reach.X), offset("Q", reach.Y))
}

func signed(figure string) string {
	if strings.HasPrefix(figure, "-") {
		return figure
	}
	return "+" + figure
}

// gauge returns a hole's distance from the edge that it must be true to, since rolled sections vary.
func (f *face) gauge(h *dstv.Hole) string {
	if !onFace(f.Surface) || !hasWalls(f.d.part.Header.ProfileCode) {
		return ""
	}
	low, high := dstv.FaceBottom, dstv.FaceTop
	if f.Face == dstv.FaceTop || f.Face == dstv.FaceBottom {
		low, high = dstv.FaceBack, dstv.FaceFront
	}
	switch h.Reference {
	case dstv.ReferenceTop:
		return sideNames[high] + " " + f.d.length(f.Width-h.Q)
	case dstv.ReferenceCentre:
		if offset := toHundredths(h.Q - f.Width/2); offset != 0 {
			return "axis " + signed(f.d.length(offset))
		}
		return "axis"
	case dstv.ReferenceBottom:
		return sideNames[low] // from which Q counts
	}
	return ""
}

// holeTable has a row for each line of like holes along the part.
func (d *document) holeTable(faces []*face) *sheet.Table {
	type line struct {
		q     float64
		gauge string
	}
	t := &sheet.Table{Title: "Holes", Columns: []sheet.Column{{}, {Title: "Hole"}, figures("Q"), {Title: "Gauge"}, {Title: "X"}}}
	for _, f := range faces {
		for _, kind := range groupBy(f.Holes, f.holeText) {
			slices.SortStableFunc(kind.members, func(a, b *dstv.Hole) int { return cmp.Or(cmp.Compare(a.Q, b.Q), cmp.Compare(a.X, b.X)) })
			for i, l := range groupBy(kind.members, func(h *dstv.Hole) line { return line{h.Q, f.gauge(h)} }) {
				cells := []string{f.code(), kind.key, d.w.Length(l.key.q), l.key.gauge, d.listOfX(l.members)}
				t.Rows = append(t.Rows, sheet.Row{Cells: cells, Total: i == 0})
			}
		}
	}
	return t
}

// listOfX breaks its lines so that a few holes fit beside the views, and many take few pages.
func (d *document) listOfX(holes []*dstv.Hole) string {
	const few, narrow, wide = 8, 14, 66 // holes, and characters
	width := narrow
	if len(holes) > few {
		width = wide
	}
	var list strings.Builder
	used := 0
	for _, h := range holes {
		figure := d.w.Length(h.X)
		switch {
		case used == 0:
		case used+len(figure) > width:
			list.WriteString(";\n")
			used = 0
		default:
			list.WriteString("; ")
		}
		list.WriteString(figure)
		used += len(figure) + 1
	}
	return list.String()
}

func (d *document) bendTable() *sheet.Table {
	t := &sheet.Table{Title: "Bends, with inner radii", Columns: []sheet.Column{{}, {Title: "Bend"}, figures("X"), figures("Q")}}
	for i, b := range d.part.Bends {
		t.Add("B"+strconv.Itoa(i+1), d.bendText(b), d.w.Length(b.X1)+"\n"+d.w.Length(b.X2), d.w.Length(b.Q1)+"\n"+d.w.Length(b.Q2))
	}
	return t
}

func (d *document) markingTable(faces []*face) *sheet.Table {
	t := &sheet.Table{Title: "Markings", Columns: []sheet.Column{{}, {Title: "Text"}, figures("X"), figures("Q"), figures("Size"), figures("Angle")}}
	for _, f := range faces {
		for _, m := range f.Markings {
			angle, text := "", m.Text
			if m.Angle != 0 {
				angle = number(m.Angle) + "°"
			}
			if m.Mode == dstv.MarkingMandatory {
				text += "\n(here or nowhere)"
			}
			t.Add(f.code(), text, d.w.Length(m.X), d.w.Length(m.Q), d.w.Length(m.Height), angle)
		}
	}
	return t
}

func (d *document) camberTable() *sheet.Table {
	t := &sheet.Table{Title: "Camber, drawn straight", Columns: []sheet.Column{{}, figures("X"), figures("Offset")}}
	for _, c := range d.part.Cambers {
		t.Add(string(c.Face), d.w.Length(c.X), signed(d.w.Length(c.Offset)))
	}
	return t
}

func (d *document) cutTable() *sheet.Table {
	t := &sheet.Table{Title: "Plane cuts", Columns: []sheet.Column{{Title: "Through X; Y; Z"}, {Title: "Normal"}}}
	for _, c := range d.part.Cuts {
		p, n := c.Point, c.Normal
		t.Add(joined("; ", d.w.Length(p.X), d.w.Length(p.Y), d.w.Length(p.Z)), joined("; ", number(n.X), number(n.Y), number(n.Z)))
	}
	return t
}
