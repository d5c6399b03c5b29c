package schedule

import (
	"cmp"
	"maps"
	"slices"

	"github.com/fabkit/fabkit/bending/bvbs"
)

// Total is all the steel of one kind, diameter and grade.
type Total struct {
	Kind     Kind
	Diameter float64 // mm; 0 for what is not listed by its bars
	Grade    string
	Pieces   int64
	Length   float64 // mm, of all pieces
	Mass     float64 // kg, of all pieces
}

// Totals adds up rows, bars first and by rising diameter. A mesh whose bars are
// known counts as those bars.
func Totals(rows []Row) []Total {
	sums := map[Total]Total{}
	add := func(kind Kind, diameter float64, grade string, pieces int64, length, mass float64) {
		key := Total{Kind: kind, Diameter: diameter, Grade: grade}
		sum := cmp.Or(sums[key], key)
		sum.Pieces += pieces
		sum.Length += float64(pieces) * length
		sum.Mass += float64(pieces) * mass
		sums[key] = sum
	}
	for i := range rows {
		r := &rows[i]
		var cuts []bvbs.MeshCut
		if r.Sheet != nil {
			cuts, _ = r.Sheet.MeshCuts() // without them the mesh counts as a whole
		}
		for _, cut := range cuts {
			add(Bar, cut.Shape.Diameter, r.Grade, r.Pieces*int64(cut.Count), cut.Shape.CutLength(), cut.Shape.Mass())
		}
		if len(cuts) == 0 {
			add(r.Kind, r.Diameter, r.Grade, r.Pieces, r.CutLength, r.Mass)
		}
	}
	order := []Kind{Bar, Mesh, Girder, Accessory, External}
	return slices.SortedFunc(maps.Values(sums), func(a, b Total) int {
		return cmp.Or(cmp.Compare(slices.Index(order, a.Kind), slices.Index(order, b.Kind)), cmp.Compare(a.Diameter, b.Diameter), cmp.Compare(a.Grade, b.Grade))
	})
}
