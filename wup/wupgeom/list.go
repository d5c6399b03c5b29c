package wupgeom

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/table"
	"github.com/fabkit/fabkit/wup"
)

// List is the timbers and panels of one element. Pieces that agree in name,
// material and size share a row.
type List struct {
	Timbers []Row // by material and section, longest first
	Panels  []Row // by layer, in the order of the file, then likewise

	// BuiltIn are the parts that are not timber, such as steel girders. A file
	// gives only the box around each, so they have no Volume.
	BuiltIn []Row `json:",omitempty"`
}

// Row is some equal pieces.
type Row struct {
	Keyword  string // such as "QS" or "PLI1"
	Name     string
	Material wup.MaterialIndex // of a timber, without the digits that only turn and place it

	// The size of the blank: for a timber along its own axes, and for a panel
	// along X, Y and Z, with its tongues.
	Length, Width, Height float64

	Count  int
	Area   float64 // m² of all the pieces within their outlines, before routing; for panels
	Volume float64 // m³, likewise
}

// ListOf returns the timbers and panels of an element, for a quantity of one.
func ListOf(element *wup.Element, opts *Options) (*List, error) {
	pl := placeParts(context.Background(), element, opts)
	if pl.Err != nil {
		return nil, pl.Err
	}
	if size := &element.Header.Size; size.Quantity > 1 {
		pl.Note(CodeLeftOut, fabkit.SeverityInfo, size.Pos, fmt.Sprintf("the list is for one element, of %d that are ordered", size.Quantity))
	}
	pl.result = "list"
	pl.omitUnknown()
	var timbers, builtIn rowGroups
	for _, m := range pl.Members {
		if m.isTimber() {
			timbers.add(pl.rowOf(m), 0, m.Outline.Area()*m.thickness())
		} else {
			builtIn.add(pl.rowOf(m), 0, 0)
		}
	}
	list := &List{Timbers: timbers.sorted(), BuiltIn: builtIn.sorted()}
	for _, layer := range pl.Layers {
		var panels rowGroups
		for i := range layer.Panels {
			p := &layer.Panels[i]
			size, area := pl.blankOf(p), p.Outline.Area()
			panels.add(Row{Keyword: p.Source.Keyword(), Name: p.Source.Name, Material: p.Source.Material,
				Length: rounded(size.X), Width: rounded(size.Y), Height: rounded(p.thickness())}, area, area*p.thickness())
		}
		list.Panels = append(list.Panels, panels.sorted()...)
	}
	return finish(pl, list)
}

func (pl *placer) rowOf(m *Member) Row {
	s, size := m.Source, m.Size
	row := Row{Keyword: string(s.Kind), Name: s.Name, Material: s.Material}
	if m.isBox() {
		row.Material -= row.Material % 100
	}
	if len(s.Corners) > 0 && s.Length > 0 && s.Width > 0 {
		if misfit(s, size.XY()) > rounding {
			pl.Note(CodeSizeConflict, fabkit.SeverityWarning, s.Pos, fmt.Sprintf("%s is listed as its line states, %s x %s mm, but its corners span %s x %s",
				m.name(), length(s.Length), length(s.Width), length(size.X), length(size.Y)))
		}
		size.X, size.Y = s.Length, s.Width
	}
	row.Length, row.Width, row.Height = rounded(size.X), rounded(size.Y), rounded(size.Z)
	return row
}

// blankOf returns the size of a panel with its tongues.
func (pl *placer) blankOf(p *Panel) geom.Vec2 {
	box := geom.EmptyBox2()
	for edge, depth := range pl.joints(p.Source, wup.JointTongue) {
		beyond := edge.To.Sub(edge.From).Unit().Left().Scale(-depth)
		box = box.Extend(edge.From.Add(beyond)).Extend(edge.To.Add(beyond))
	}
	if box.IsEmpty() {
		return p.Outline.Bounds().Size()
	}
	return box.Union(pl.trace(p.Source.Outline).Bounds()).Size()
}

// joints yields the edges of a panel that have a tongue or a groove, anticlockwise
// and in the coordinates of the file, with its depth.
func (pl *placer) joints(p *wup.Panel, kind wup.Joint) iter.Seq2[geom.Edge, float64] {
	return func(yield func(geom.Edge, float64) bool) {
		// Exporters have long repeated the material index at each point.
		isOwnCode := func(point wup.Point) bool { return int(point.Code) != int(p.Material) }
		if !pl.element.Header.Version.AtLeast(3, 7) || !slices.ContainsFunc(p.Outline, isOwnCode) {
			return
		}
		outline := pl.trace(p.Outline)
		outline.Closed = true
		clockwise := outline.Area() < 0
		for i := 1; i < len(p.Outline); i++ {
			edge := geom.Edge{From: placeOf(&p.Outline[i-1]), To: placeOf(&p.Outline[i])}
			if clockwise {
				edge.From, edge.To = edge.To, edge.From
			}
			if joint, depth := p.Outline[i].Code.Joint(); joint == kind && !yield(edge, depth) {
				return
			}
		}
	}
}

func rounded(mm float64) float64 { return math.Round(mm*1000) / 1000 }

// rowGroups merges equal pieces into rows. Areas are mm² and volumes mm³ until sorted is called.
type rowGroups struct {
	list  []Row
	index map[Row]int
}

func (r *rowGroups) add(piece Row, area, volume float64) {
	if r.index == nil {
		r.index = map[Row]int{}
	}
	if _, known := r.index[piece]; !known {
		r.index[piece] = len(r.list)
		r.list = append(r.list, piece)
	}
	row := &r.list[r.index[piece]]
	row.Count++
	row.Area += area
	row.Volume += volume
}

func (r *rowGroups) sorted() []Row {
	for i := range r.list {
		r.list[i].Area /= 1e6
		r.list[i].Volume /= 1e9
	}
	slices.SortStableFunc(r.list, func(a, b Row) int {
		return cmp.Or(cmp.Compare(a.Material, b.Material), cmp.Compare(b.Height, a.Height), cmp.Compare(b.Width, a.Width), cmp.Compare(b.Length, a.Length))
	})
	return r.list
}

// WriteCSV is [EncodeCSV] in plain UTF-8, with LF for line ends.
func (l *List) WriteCSV(w io.Writer) error {
	var text strings.Builder
	if err := EncodeCSV(&text, l, nil); err != nil {
		return err
	}
	_, err := io.WriteString(w, strings.ReplaceAll(strings.TrimPrefix(text.String(), "\ufeff"), "\r\n", "\n"))
	return err
}

// EncodeCSV writes a line of column names, the timbers, the built-in parts and the
// panels, for a spreadsheet. A name that it would take for a formula stays text.
func EncodeCSV(w io.Writer, l *List, opts *Options) error {
	const decimals = 6
	t := table.New("keyword", "name", "material", "length_mm", "width_mm", "height_mm", "count", "area_m2", "volume_m3")
	for _, r := range slices.Concat(l.Timbers, l.BuiltIn, l.Panels) {
		t.Add(table.Text(r.Keyword), table.Text(r.Name), table.Int(r.Material),
			table.Number(r.Length, decimals), table.Number(r.Width, decimals), table.Number(r.Height, decimals),
			table.Int(r.Count), table.Number(r.Area, decimals), table.Number(r.Volume, decimals))
	}
	return t.Write(w, fabkit.WUP, opts)
}
