package wupgeom

import (
	"cmp"
	"encoding/csv"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/wup"
)

// List is the timbers and panels of one element. Pieces that agree in name,
// material and size share a row.
type List struct {
	Timbers []Row // by material and section, longest first
	Panels  []Row // by layer, in the order of the file, then likewise
}

// Row is some equal pieces.
type Row struct {
	Keyword  string // such as "QS" or "PLI1"
	Name     string
	Material wup.MaterialIndex // of a timber, without the digits that only turn and place it

	// The size of the blank: for a timber along its own axes, and for a panel
	// along X, Y and Z.
	Length, Width, Height float64

	Count  int
	Area   float64 // m² of all the pieces within their outlines, before routing; for panels
	Volume float64 // m³, likewise
}

// ListOf returns the timbers and panels of an element, for a quantity of one.
func ListOf(element *wup.Element, opts *Options) (*List, error) {
	j := placeParts(element, opts)
	if j.Err != nil {
		return nil, j.Err
	}
	var list List
	var timbers rows
	for _, m := range j.Members {
		material := m.Source.Material
		if m.isBox() {
			material -= material % 100
		}
		timbers.add(Row{Keyword: string(m.Source.Kind), Name: m.Source.Name, Material: material,
			Length: rounded(m.Size.X), Width: rounded(m.Size.Y), Height: rounded(m.Size.Z)}, 0, m.Outline.Area()*m.thickness())
	}
	list.Timbers = timbers.sorted()
	for _, layer := range j.Layers {
		var panels rows
		for i := range layer.Panels {
			p := &layer.Panels[i]
			size, area := p.Bounds().Size(), p.Outline.Area()
			panels.add(Row{Keyword: p.Source.Keyword(), Name: p.Source.Name, Material: p.Source.Material,
				Length: rounded(size.X), Width: rounded(size.Y), Height: rounded(size.Z)}, area, area*size.Z)
		}
		list.Panels = append(list.Panels, panels.sorted()...)
	}
	return &list, nil
}

func rounded(mm float64) float64 { return math.Round(mm*1000) / 1000 }

// rows gathers pieces, with areas and volumes still in millimetres.
type rows struct {
	list  []Row
	index map[Row]int
}

func (r *rows) add(piece Row, area, volume float64) {
	i, known := r.index[piece]
	if !known {
		if r.index == nil {
			r.index = map[Row]int{}
		}
		i, r.list = len(r.list), append(r.list, piece)
		r.index[piece] = i
	}
	row := &r.list[i]
	row.Count, row.Area, row.Volume = row.Count+1, row.Area+area, row.Volume+volume
}

func (r *rows) sorted() []Row {
	for i := range r.list {
		r.list[i].Area /= 1e6
		r.list[i].Volume /= 1e9
	}
	slices.SortStableFunc(r.list, func(a, b Row) int {
		return cmp.Or(cmp.Compare(a.Material, b.Material), cmp.Compare(b.Height, a.Height), cmp.Compare(b.Width, a.Width), cmp.Compare(b.Length, a.Length))
	})
	return r.list
}

// WriteCSV writes a line of column names, the timbers and the panels, in UTF-8.
// A name that a spreadsheet would take for a formula stays text.
func (l *List) WriteCSV(w io.Writer) error {
	number := func(v float64) string { return strconv.FormatFloat(math.Round(v*1e6)/1e6, 'f', -1, 64) }
	records := [][]string{{"keyword", "name", "material", "length_mm", "width_mm", "height_mm", "count", "area_m2", "volume_m3"}}
	for _, r := range slices.Concat(l.Timbers, l.Panels) {
		records = append(records, []string{
			fabkit.SpreadsheetText(r.Keyword), fabkit.SpreadsheetText(r.Name), strconv.Itoa(int(r.Material)),
			number(r.Length), number(r.Width), number(r.Height), strconv.Itoa(r.Count), number(r.Area), number(r.Volume),
		})
	}
	return csv.NewWriter(w).WriteAll(records)
}
