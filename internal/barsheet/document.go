// Package barsheet puts reinforcement on the pages of a shop document, for PXML and
// BVBS alike: the bending schedule, and plans of where bars lie.
package barsheet

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/bending/schedule"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
)

const sketchTitle = "Outer lengths, inner radii; bent by 90° unless stated. Not to scale"

var scheduleColumns = []sheet.Column{
	{Title: "Mark"}, {Title: "Pieces", Figures: true}, {Title: "Ø mm", Figures: true}, {Title: "Grade"},
	{Title: sketchTitle, Sketches: true},
	{Title: "Mandrel Ø", Figures: true}, {Title: "Cut length", Figures: true},
	{Title: "kg each", Figures: true}, {Title: "kg total", Figures: true}, {Title: "Layer"}, {Title: "Remarks"},
}

// AddSchedule adds a table of the rows, and notes on the figures that cannot be trusted.
func AddSchedule(w *sheet.Writer, title string, rows []schedule.Row) {
	const rowsAtOnce = 1000 // a table holds all its sketches before any counts against the limits
	var doubts []string
	for chunk := range slices.Chunk(rows, rowsAtOnce) {
		if w.Err() != nil {
			return
		}
		t := &sheet.Table{Title: title, Columns: scheduleColumns}
		for i := range chunk {
			r := &chunk[i]
			lines := remarks(w, r)
			if doubt := r.Doubt(); doubt != "" {
				if !slices.Contains(doubts, doubt) {
					doubts = append(doubts, doubt)
				}
				lines = append(lines, "see note "+strconv.Itoa(1+slices.Index(doubts, doubt)))
			}
			t.Rows = append(t.Rows, sheet.Row{Sketch: sketchOf(w, r), Cells: []string{
				Fold(r.Mark, markWidth), count(r.Pieces), millimetres(r.Diameter), r.Grade, "", Length(w, r.Mandrel), Length(w, math.Round(r.CutLength)),
				kilograms(r.Mass, 3), kilograms(r.Mass*float64(r.Pieces), 2), r.Layer, Fold(strings.Join(lines, "\n"), remarkWidth),
			}})
		}
		w.AddTable(t)
	}
	notes := make([]drawing.Field, len(doubts))
	for i, doubt := range doubts {
		notes[i] = drawing.Field{Label: strconv.Itoa(i + 1), Value: Fold(doubt, remarkWidth)}
	}
	w.AddFields("Notes", notes...)
}

// AddBends adds a table of how a mesh is bent, if it is.
func AddBends(w *sheet.Writer, title string, mesh *schedule.Row) {
	t := &sheet.Table{Title: title, Columns: []sheet.Column{{Title: "Bars"}, {Title: sketchTitle, Sketches: true}, {Title: "From the origin"}}}
	for i, legs := range [...][]bvbs.Leg{mesh.Sheet.BentX, mesh.Sheet.BentY} {
		if len(legs) > 0 {
			cells := []string{[...]string{"along X", "along Y"}[i], "", Fold(strings.Join(spell(w, legs, nil), "\n"), remarkWidth)}
			t.Rows = append(t.Rows, sheet.Row{Cells: cells, Sketch: sketchOf(w, &schedule.Row{Legs: legs})})
		}
	}
	w.AddTable(t)
}

// AddTotals adds a table of the steel by diameter and grade.
func AddTotals(w *sheet.Writer, title string, rows []schedule.Row) {
	unit, size := "m", 1000.0
	if w.Units() == sheet.Inches {
		unit, size = "ft", 304.8
	}
	t := &sheet.Table{Title: title, Columns: []sheet.Column{
		{Title: "Ø mm"}, {Title: "Grade"}, {Title: "Pieces", Figures: true}, {Title: unit, Figures: true}, {Title: "kg", Figures: true},
	}}
	var pieces int64
	label := "Total"
	if slices.ContainsFunc(rows, func(r schedule.Row) bool { return r.Pieces > 0 && !(r.Mass > 0) }) {
		label = "Total, with masses missing"
	}
	for _, total := range schedule.Totals(rows) {
		what := strings.TrimSpace(kindNames[total.Kind] + " " + millimetres(total.Diameter))
		t.Add(what, total.Grade, count(total.Pieces), strconv.FormatFloat(total.Length/size, 'f', 2, 64), kilograms(total.Mass, 2))
		pieces += total.Pieces
	}
	if len(t.Rows) > 0 {
		t.Rows = append(t.Rows, sheet.Row{Total: true, Cells: []string{label, "", count(pieces), "", kilograms(Mass(rows), 2)}})
	}
	w.AddTable(t)
}

// Mass returns the kilograms of all pieces.
func Mass(rows []schedule.Row) (mass float64) {
	for i := range rows {
		mass += float64(rows[i].Pieces) * rows[i].Mass
	}
	return mass
}

var kindNames = map[schedule.Kind]string{
	schedule.Mesh: "mesh", schedule.Girder: "girder", schedule.Accessory: "accessory", schedule.External: "bought in",
}

// remarks returns what neither a column nor the sketch shows.
func remarks(w *sheet.Writer, r *schedule.Row) (lines []string) {
	add := func(applies bool, line string) {
		if applies && line != "" {
			lines = append(lines, line)
		}
	}
	add(true, strings.TrimSpace(kindNames[r.Kind]+" "+r.Type))
	add(r.Mesh != "", "in mesh "+r.Mesh)
	add(r.Width != 0, "width "+w.Length(r.Width))
	add(r.Height != 0, "height "+w.Length(r.Height))
	add(r.Sheet != nil && len(r.Sheet.BentX)+len(r.Sheet.BentY) > 0, "bent; see its own table")
	add(r.Kind == schedule.Bar && len(r.Legs) == 0, "no shape is given")
	if len(r.Twists) > 0 || isIntricate(r.Legs) {
		lines = append(lines, spell(w, r.Legs, r.Twists)...)
	}
	add(len(r.Pitches) > 0, "helix; one turn is shown")
	for _, p := range r.Pitches {
		add(true, sheet.Number(p.Turns, 2)+" turns at "+w.Length(p.Rise))
	}
	lines = append(lines, (&schedule.Row{Couplers: r.Couplers}).Remarks()...)
	add(r.Manual, "not for the machine")
	add(true, r.Note)
	return lines
}

// isIntricate reports whether a sketch may leave in doubt which figure belongs to which leg.
func isIntricate(legs []bvbs.Leg) bool {
	isOblique := func(leg bvbs.Leg) bool { return math.Mod(leg.Angle, 90) != 0 }
	return len(legs) > mostPlainLegs || len(legs) > 2 && slices.ContainsFunc(legs, isOblique)
}

// spell lists a shape in the order of bending, for one whose sketch is not enough.
func spell(w *sheet.Writer, legs []bvbs.Leg, twists []float64) []string {
	var lengths, bends, rolls []string
	for i, leg := range legs {
		lengths = append(lengths, legText(w, leg))
		if i+1 == len(legs) && leg.Angle == 0 {
			break
		}
		bends = append(bends, Degrees(leg.Angle))
		if i < len(twists) {
			rolls = append(rolls, Degrees(twists[i]))
		}
	}
	lines := []string{"legs " + strings.Join(lengths, "; "), "bent by " + strings.Join(bends, "; ")}
	if rolls != nil {
		lines = append(lines, "roll before each "+strings.Join(rolls, "; "))
	}
	return lines
}

func legText(w *sheet.Writer, leg bvbs.Leg) string {
	if leg.Radius != 0 {
		return "R" + w.Length(leg.Radius) + " × " + Degrees(math.Abs(leg.Sweep))
	}
	return w.Length(leg.Length)
}

// The characters in a line of a cell, beyond which one long text would widen the whole table.
const markWidth, remarkWidth = 12, 40

// Fold breaks the lines of a text at blanks, so that few are longer than width. The
// whole inches of a length stay with their fraction.
func Fold(text string, width int) string {
	var folded strings.Builder
	for line := range strings.Lines(text) {
		used := 0
		for word := range strings.SplitSeq(line, " ") {
			size := len([]rune(word))
			isFraction := strings.Contains(word, "/") && strings.Contains(word, `"`)
			switch {
			case used > 0 && used+size > width && !isFraction:
				folded.WriteByte('\n')
				used = 0
			case used > 0:
				folded.WriteByte(' ')
			}
			folded.WriteString(word)
			used += size + 1
		}
	}
	return folded.String()
}

// Length is [sheet.Writer.Length], but empty for 0, which files give for what they do not know.
func Length(w *sheet.Writer, mm float64) string {
	if mm == 0 {
		return ""
	}
	return w.Length(mm)
}

// Degrees returns an angle with its sign.
func Degrees(angle float64) string { return sheet.Number(angle, 1) + "°" }

// millimetres returns a bar's diameter. That is the name of its size, so it is never in inches.
func millimetres(diameter float64) string {
	if diameter == 0 {
		return ""
	}
	return sheet.Number(diameter, 2)
}

func kilograms(mass float64, decimals int) string {
	if mass == 0 {
		return ""
	}
	return strconv.FormatFloat(mass, 'f', decimals, 64)
}

func count(n int64) string { return strconv.FormatInt(n, 10) }
