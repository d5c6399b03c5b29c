package bvbsgeom

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/bending/schedule"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/internal/barsheet"
)

// Document returns the printed bending schedule of each drawing in a list: a row with a
// sketch for each mark, and totals by diameter and grade. Each mesh whose bars or bends are
// given follows with its own bars, and a plan of them before bending.
func Document(ctx context.Context, doc *bvbs.Document, opts *sheet.Options) sheet.Document {
	return sheet.Compose(ctx, opts, func(w *sheet.Writer) error {
		b, err := newBuilder(ctx, doc, w.Options())
		if err != nil {
			return err
		}
		drawings := byDrawing(b.rows)
		for i := 0; i < len(drawings) && cmp.Or(b.Err, w.Err()) == nil; i++ {
			b.addSchedule(w, drawings[i])
		}
		if len(drawings) > 1 {
			w.Start("All drawings", drawing.Field{Label: "Drawings", Value: strconv.Itoa(len(drawings))})
			barsheet.AddTotals(w, "Totals", b.rows)
		}
		return b.finish(len(drawings))
	})
}

// byDrawing sorts rows into their drawings, in the order in which those first come.
func byDrawing(rows []schedule.Row) (drawings [][]schedule.Row) {
	type key struct{ project, drawing, revision string }
	keyOf := func(r *schedule.Row) key { return key{r.Project, r.Drawing, r.Revision} }
	places := map[key]int{}
	var sizes []int
	for i := range rows {
		k := keyOf(&rows[i])
		if _, known := places[k]; !known {
			places[k], sizes = len(sizes), append(sizes, 0)
		}
		sizes[places[k]]++
	}
	slices.SortStableFunc(rows, func(a, b schedule.Row) int { return places[keyOf(&a)] - places[keyOf(&b)] })
	for _, size := range sizes {
		drawings, rows = append(drawings, rows[:size]), rows[size:]
	}
	return drawings
}

func (b *builder) addSchedule(w *sheet.Writer, rows []schedule.Row) {
	w.Start("Bending schedule",
		drawing.Field{Label: "Project", Value: rows[0].Project},
		drawing.Field{Label: "Drawing", Value: rows[0].Drawing},
		drawing.Field{Label: "Revision", Value: rows[0].Revision},
		drawing.Field{Label: "Marks", Value: strconv.Itoa(len(rows))},
		drawing.Field{Label: "Mass", Value: sheet.Number(barsheet.Mass(rows), 1) + " kg"})
	barsheet.AddSchedule(w, strings.TrimSpace("Schedule "+rows[0].Drawing), rows)
	barsheet.AddTotals(w, "Totals", rows)
	for i := 0; i < len(rows) && w.Err() == nil; i++ {
		if rows[i].Sheet != nil {
			b.addMesh(w, &rows[i])
		}
	}
}

// addMesh shows a mesh as it is welded, and how it is bent afterwards.
func (b *builder) addMesh(w *sheet.Writer, mesh *schedule.Row) {
	flat := *mesh.Sheet
	flat.BentX, flat.BentY = nil, nil
	runs, _ := flat.MeshRuns() // the schedule has reported why there are none
	var bars []schedule.Row
	var pieces []barsheet.Piece
	marks := map[[2]float64]int{} // by diameter and length
	for _, run := range runs {
		if !b.spend(mesh.Pos, len(run.Frames), nodeCost) {
			return
		}
		ends := run.Shape.AppendPoints(nil, tolerance)
		if len(ends) == 0 {
			continue
		}
		size := [2]float64{run.Shape.Diameter, run.Shape.CutLength()}
		if _, known := marks[size]; !known {
			bar := schedule.BarRow(run.Shape)
			bar.Mark, bar.Grade, bar.Pieces = mesh.Mark+"/"+strconv.Itoa(len(bars)+1), mesh.Grade, 0
			marks[size], bars = len(bars), append(bars, bar)
		}
		bar := &bars[marks[size]]
		bar.Pieces += int64(len(run.Frames))
		for _, frame := range run.Frames {
			line := []geom.Vec3{frame.Apply(ends[0]), frame.Apply(ends[len(ends)-1])}
			pieces = append(pieces, barsheet.Bar(bar.Mark, bar.Diameter, line))
		}
	}
	name := "Mesh " + mesh.Mark
	if len(pieces) > 0 {
		barsheet.AddPlan(w, &sheet.View{Title: name + ", flat"}, geom.Box2{}, pieces)
	}
	barsheet.AddSchedule(w, name+": the bars of one piece", bars)
	barsheet.AddBends(w, name+": bends", mesh)
}
