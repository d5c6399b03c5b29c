// Package cutlist converts between a saw's part list and a table in CSV, as
// spreadsheets save it.
//
//	list := sawnc.NewPartList("kitchen", sawnc.Millimetres, time.Now())
//	if err := cutlist.Read(csvFile, list, nil); err != nil {
//		return err
//	}
//	return sawnc.Encode(stkFile, list, nil)
//
// The table has a row for each part, under a header that names these columns
// in any order:
//
//	quantity, material, thickness, length, width    required
//	description, position, note                     text
//	assembly                                        text; only read
//	finished_length, finished_width                 if not the cut size
//	edge_front, edge_rear, edge_left, edge_right    names of edges; front and rear run along the length
//	rotation                                        never, free or unless-grain
//	grain                                           yes, no, along or across; only read
//	optimise                                        yes or no
//	priority, quality                               0 to 9
//	over_pieces, over_percent, under_pieces, under_percent
//
// Length is the part's dimension A, along the grain, and width its dimension B.
// Case, blanks and punctuation in a name do not matter, and common other names
// are known, such as "Qty" and "Länge", with those in the exports of OpenCutList,
// CutList Optimizer, CutList Plus and MaxCut. The name of a length, or its cell,
// may end in a unit: mm, cm, m, in or ft. A [Layout] names the columns of any
// other table, and gives a thickness or material that it lacks.
package cutlist

import "github.com/fabkit/fabkit"

// Options configure reading and writing. nil means the defaults.
type Options = fabkit.Options
