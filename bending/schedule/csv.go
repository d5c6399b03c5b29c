package schedule

import (
	"io"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/table"
)

// EncodeCSV writes a line for each row. The cut length is that of one piece, and the
// mass that of all. Of opts, which may be nil, only Encoding counts.
func EncodeCSV(w io.Writer, rows []Row, opts *fabkit.Options) error {
	t := table.New("mark", "diameter_mm", "grade", "pieces", "cut_length_mm", "mass_kg", "kind", "element", "file",
		"legs_mm", "angles_deg", "mandrel_mm", "couplers", "mesh", "type", "layer", "details", "project", "drawing", "revision")
	for i := range rows {
		r := &rows[i]
		legs, angles := r.geometry()
		var mandrel table.Cell
		if r.Mandrel != 0 {
			mandrel = table.Number(r.Mandrel, 2)
		}
		t.Add(table.Text(r.Mark), table.Number(r.Diameter, 2), table.Text(r.Grade), table.Int(r.Pieces), table.Number(r.CutLength, 1),
			table.Number(r.Mass*float64(r.Pieces), 3), table.Text(string(r.Kind)), table.Text(r.Element), table.Text(r.File),
			table.Text(legs), table.Text(angles), mandrel, table.Text(couplerText(r.Couplers)), table.Text(r.Mesh), table.Text(r.Type), table.Text(r.Layer),
			table.Text(r.details()), table.Text(r.Project), table.Text(r.Drawing), table.Text(r.Revision))
	}
	return t.Write(w, fabkit.BVBS, opts)
}

// EncodeTotalsCSV writes a line for each total, as [EncodeCSV] does for rows.
func EncodeTotalsCSV(w io.Writer, totals []Total, opts *fabkit.Options) error {
	t := table.New("diameter_mm", "grade", "pieces", "length_m", "mass_kg", "kind")
	for _, total := range totals {
		t.Add(table.Number(total.Diameter, 2), table.Text(total.Grade), table.Int(total.Pieces), table.Number(total.Length/1000, 3),
			table.Number(total.Mass, 3), table.Text(string(total.Kind)))
	}
	return t.Write(w, fabkit.BVBS, opts)
}
