package takeoff

import (
	"errors"
	"io"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/table"
)

// EncodeCSV writes a bill with a row for each item, under the columns
//
//	name,quantity,kind,volume_mm3,thickness_mm,length_mm,width_mm,mass_kg,area_mm2,holes,mirrored,other_names,reason
//
// Volume, mass and area are those of one piece, and an unknown mass is empty.
// The text is UTF-8 unless opts, which may be nil, name another encoding.
func EncodeCSV(w io.Writer, bill *Bill, opts *fabkit.Options) error {
	if bill == nil {
		return failure("", errors.New("the bill is nil"))
	}
	t := table.New("name", "quantity", "kind", "volume_mm3", "thickness_mm", "length_mm", "width_mm", "mass_kg",
		"area_mm2", "holes", "mirrored", "other_names", "reason")
	for _, item := range bill.Items {
		var mass, mirrored table.Cell
		if item.Mass > 0 {
			mass = amount(item.Mass)
		}
		if item.Mirrored {
			mirrored = table.Text("yes")
		}
		t.Add(table.Text(item.Name), table.Int(item.Quantity), table.Text(string(item.Kind)), amount(item.Volume),
			table.Number(item.Thickness, 3), table.Number(item.Length, 3), table.Number(item.Width, 3), mass,
			amount(item.Area), table.Int(len(item.Holes)), mirrored, table.Text(strings.Join(item.OtherNames, "; ")), table.Text(item.Reason))
	}
	return t.Write(w, fabkit.XT, opts)
}

// amount keeps six digits of a small figure, since a quantity may multiply it.
func amount(v float64) table.Cell {
	decimals := 1
	for scaled := v; scaled < 1e4 && decimals < 12; scaled *= 10 {
		decimals++
	}
	return table.Number(v, decimals)
}
