package wupgeom

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/internal/planar"
	"github.com/fabkit/fabkit/wup"
)

// A position is the pieces that share a line of the list and a mark in the views.
type position struct {
	likeness
	mark   string
	count  int
	amount float64 // mm³ of timber, or mm² of panel
	member *Member // the first, of a position of members
}

// likeness is all that equal pieces agree in.
type likeness struct {
	Row
	z, remarks string
	making     string // its outline and work
}

type positions struct {
	list  []*position
	index map[likeness]*position
}

func (s *positions) add(piece likeness, amount float64) *position {
	p := s.index[piece]
	if p == nil {
		if s.index == nil {
			s.index = map[likeness]*position{}
		}
		p = &position{likeness: piece}
		s.index[piece], s.list = p, append(s.list, p)
	}
	p.count, p.amount = p.count+1, p.amount+amount
	return p
}

// appendMarked appends the positions in the order of a [List], and numbers them on.
func (s *positions) appendMarked(list []*position, prefix string) []*position {
	slices.SortStableFunc(s.list, func(a, b *position) int {
		return cmp.Or(cmp.Compare(a.Material, b.Material), cmp.Compare(b.Height, a.Height), cmp.Compare(b.Width, a.Width), cmp.Compare(b.Length, a.Length))
	})
	for _, p := range s.list {
		list = append(list, p)
		p.mark = prefix + strconv.Itoa(len(list))
	}
	return list
}

func (d *documenter) numberTimbers() {
	stockOf := map[*Member]*Member{}
	for _, o := range d.owners {
		for _, m := range o.cutFrom {
			stockOf[m] = o.member
		}
	}
	var all positions
	d.ofMember = make(map[*Member]*position, len(d.Members))
	for _, m := range d.Members {
		piece, volume := likeness{Row: d.rowOf(m), making: d.makingOf(m)}, m.Outline.Area()*m.thickness()
		var remarks phrases
		remarks.addIf(!m.isTimber(), "built-in part")
		remarks.addIf(m.isBox() && m.Source.Material.Rotation() != 0, "turned "+degrees(m.Source.Material.Rotation()))
		remarks.addIf(piece.making != "", "see its drawing")
		if stock := stockOf[m]; stock != nil {
			remarks.add("from stock " + d.size(stock.Size.X, stock.Size.Y, stock.Size.Z))
		}
		piece.z = d.span(m.Bottom, m.Top)
		if !m.isTimber() {
			volume = 0
		}
		piece.remarks = remarks.String()
		p := all.add(piece, volume)
		p.member, d.ofMember[m] = cmp.Or(p.member, m), p
	}
	d.timbers = all.appendMarked(nil, "")
}

func (d *documenter) numberPanels() {
	d.ofPanel = map[*Panel]*position{}
	for _, layer := range d.layersInOrder() {
		var all positions
		for i := range layer.Panels {
			p := &layer.Panels[i]
			size := d.blankOf(p)
			piece := likeness{z: d.span(p.Bottom, p.Top), Row: Row{Keyword: p.Source.Keyword(), Name: p.Source.Name,
				Material: p.Source.Material, Length: rounded(size.X), Width: rounded(size.Y), Height: rounded(p.thickness())}}
			var remarks phrases
			if !isUprightBox(p.Outline) {
				remarks.add("shaped")
				piece.making = d.signature(moved(planar.Clone(p.Outline), p.Outline.Bounds().Min.Neg()))
			}
			for joint, name := range []string{wup.JointTongue: "tongue", wup.JointGroove: "groove"} {
				for edge, depth := range d.joints(p.Source, wup.Joint(joint)) {
					remarks.addIf(name != "", name+" "+d.w.Length(depth)+" at "+d.nameOf(edge.From.Sub(edge.To).Left().WithZ(0)))
				}
			}
			piece.remarks = remarks.String()
			d.ofPanel[p] = all.add(piece, p.Outline.Area())
		}
		d.boards = all.appendMarked(d.boards, "P")
	}
}

// signature is the same for paths that lie within a tenth of a millimetre.
func (d *documenter) signature(path geom.Path) string {
	var text strings.Builder
	for _, v := range path.Vertices {
		text.WriteString(place(v.Point) + " " + sheet.Number(v.Bulge, 4) + ";")
	}
	return text.String()
}

func (d *documenter) addLists() {
	d.addList("Timbers", "Depth", "m³", 1e9, d.timbers, func(m wup.MaterialIndex) string { return "" })
	d.addList("Panels", "Thick", "m²", 1e6, d.boards, func(m wup.MaterialIndex) string { return string(m.Panel()) })
	d.addModules()
}

var kindNames = map[wup.MemberKind]string{
	wup.MemberTopPlate: "top plate", wup.MemberBottomPlate: "bottom plate", wup.MemberRail: "rail", wup.MemberStud: "stud",
}

func (d *documenter) addList(title, third, unit string, perUnit float64, list []*position, materialName func(wup.MaterialIndex) string) {
	if len(list) == 0 {
		return
	}
	t := &sheet.Table{Title: title + " for one element", Columns: []sheet.Column{
		{Title: "No.", Figures: true}, {Title: "Pieces", Figures: true}, {Title: "Kind"}, {Title: "Name"},
		{Title: "Length", Figures: true}, {Title: "Width", Figures: true}, {Title: third, Figures: true},
		{Title: "Material"}, {Title: "At z"}, {Title: unit, Figures: true}, {Title: "Remarks"},
	}}
	amount := func(sum float64) string { return strconv.FormatFloat(sum/perUnit, 'f', 3, 64) }
	pieces, sum := 0, 0.0
	for _, p := range list {
		material := ""
		if p.Material != 0 {
			material = strings.TrimSpace(fmt.Sprint(p.Material, " ", materialName(p.Material)))
		}
		t.Add(p.mark, strconv.Itoa(p.count), cmp.Or(kindNames[wup.MemberKind(p.Keyword)], p.Keyword), p.Name,
			d.w.Length(p.Length), d.w.Length(p.Width), d.w.Length(p.Height), material, p.z, amount(p.amount), p.remarks)
		pieces, sum = pieces+p.count, sum+p.amount
	}
	t.Rows = append(t.Rows, sheet.Row{Total: true, Cells: []string{1: strconv.Itoa(pieces), 2: "in all", 9: amount(sum)}})
	d.w.AddTable(t)
}

// addModules lists the assemblies that are made before the frame.
func (d *documenter) addModules() {
	marks := map[*Module][]string{}
	for _, m := range d.Members {
		marks[m.Module] = append(marks[m.Module], d.ofMember[m].mark)
	}
	var rows grouped[[2]string, string]
	for _, module := range d.Modules {
		if len(marks[module]) > 0 {
			rows.add([2]string{module.Source.Name, strings.Join(marks[module], ", ")}, d.point(module.Origin.XY()))
		}
	}
	t := &sheet.Table{Title: "Modules", Columns: []sheet.Column{{Title: "Name"}, {Title: "Timbers"}, {Title: "At"}}}
	for _, key := range rows.keys {
		t.Add(key[0], inLines(strings.Fields(key[1]), " ", 8), inLines(rows.values[key], "; ", 2))
	}
	d.w.AddTable(t)
}

// grouped holds values by key, with the keys in the order in which they came.
type grouped[K comparable, V any] struct {
	keys   []K
	values map[K][]V
}

func (g *grouped[K, V]) add(key K, value V) {
	if g.values == nil {
		g.values = map[K][]V{}
	}
	if g.values[key] == nil {
		g.keys = append(g.keys, key)
	}
	g.values[key] = append(g.values[key], value)
}

// inLines joins items, so many to a line, which keeps a table narrow.
func inLines(items []string, separator string, perLine int) string {
	var lines []string
	for line := range slices.Chunk(items, perLine) {
		lines = append(lines, strings.Join(line, separator))
	}
	return strings.Join(lines, strings.TrimSpace(separator)+"\n")
}

// phrases are the parts of a description, each once.
type phrases []string

func (p *phrases) add(phrase string) { p.addIf(true, phrase) }

func (p *phrases) addIf(applies bool, phrase string) {
	if applies && phrase != "" && !slices.Contains(*p, phrase) {
		*p = append(*p, phrase)
	}
}

func (p phrases) String() string { return inLines(p, ", ", 3) }
