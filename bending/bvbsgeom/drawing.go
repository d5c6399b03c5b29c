package bvbsgeom

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/bending/schedule"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/internal/barsketch"
)

// Drawing returns each row of the list's schedule at full size, under its mark,
// pieces, diameter and grade. A bar has the dimensions of its legs and bends. A mesh
// is seen from above, and what has no shape is a box of its stated size.
// The layers are BAR, MESH, OUTLINE, DIMENSIONS, NOTES and MARKS.
func Drawing(doc *bvbs.Document, opts *Options) (*drawing.Drawing, error) {
	return DrawingContext(context.Background(), doc, opts)
}

// DrawingContext is [Drawing], and gives up when ctx ends.
func DrawingContext(ctx context.Context, doc *bvbs.Document, opts *Options) (*drawing.Drawing, error) {
	b, err := newBuilder(ctx, doc, opts)
	if err != nil {
		return nil, err
	}
	d := &drawing.Drawing{TextHeight: textHeightFor(b.rows), TitleBlock: titleBlock(b.rows)}
	var views []*drawing.Drawing
	var boxes []geom.Box2
	for i := 0; i < len(b.rows) && b.spend(b.rows[i].Pos, 3, nodeCost); i++ {
		view := b.view(&b.rows[i], d.TextHeight)
		views, boxes = append(views, view), append(boxes, addCaption(view, &b.rows[i], d.TextHeight))
	}
	if err := b.finish(len(views)); err != nil {
		return nil, err
	}
	for i, move := range arrangeInRows(boxes, 2*d.TextHeight) {
		addView(d, views[i], move)
	}
	return d, nil
}

// textHeightFor suits the text to an item of middling length.
func textHeightFor(rows []schedule.Row) float64 {
	const least = 5
	if len(rows) == 0 {
		return least
	}
	lengths := make([]float64, len(rows))
	for i := range rows {
		lengths[i] = rows[i].CutLength
	}
	slices.Sort(lengths)
	return max(least, lengths[len(lengths)/2]/55)
}

func titleBlock(rows []schedule.Row) []drawing.Field {
	var project, plan string
	pieces, mass := int64(0), 0.0
	for i, r := range rows {
		if i == 0 {
			project, plan = r.Project, r.Element
		}
		if r.Project != project {
			project = "several"
		}
		if r.Element != plan {
			plan = "several"
		}
		pieces, mass = pieces+r.Pieces, mass+float64(r.Pieces)*r.Mass
	}
	return []drawing.Field{
		{Label: "Project", Value: project}, {Label: "Drawing", Value: plan},
		{Label: "Pieces", Value: strconv.FormatInt(pieces, 10)}, {Label: "Mass", Value: fmt.Sprintf("%.1f kg", mass)},
	}
}

func (b *builder) view(row *schedule.Row, textHeight float64) *drawing.Drawing {
	if len(row.Shape.Segments) > 0 && b.spend(row.Pos, barsketch.Points(row.Shape), pointCost) {
		view, complete := barsketch.Draw(row.Shape, textHeight)
		if !complete {
			b.Count(CodeLeftOut, fabkit.SeverityInfo, row.Pos, "a bar of many legs has dimensions at its start only")
		}
		return view
	}
	view := new(drawing.Drawing)
	for _, run := range meshRuns(row) {
		if !b.spend(row.Pos, len(run.Frames)*min(barsketch.Points(run.Shape), 1<<16), pointCost) {
			break
		}
		pieces := run.Shape.AppendPieces(nil)
		for _, frame := range run.Frames {
			view.Layer("MESH", drawing.Style{Colour: drawing.Blue}).AddPath(barsketch.Project(pieces, frame))
		}
	}
	if len(view.Layers) == 0 {
		size := geom.Vec2{X: max(0, row.CutLength), Y: max(0, cmp.Or(row.Width, row.Height, row.Diameter))}
		view.Layer("OUTLINE", drawing.Style{Colour: drawing.Grey, Line: drawing.Dashed}).AddBox(geom.Box2{Max: size})
	}
	box, dimensions := view.Bounds(), view.Layer("DIMENSIONS", drawing.Style{Weight: drawing.Thin})
	if box.Size().X > 0 {
		dimensions.AddDimension(drawing.Dimension{From: box.Min, To: geom.Vec2{X: box.Max.X, Y: box.Min.Y}, Side: drawing.Below})
	}
	if box.Size().Y > 0 {
		dimensions.AddDimension(drawing.Dimension{From: box.Min, To: geom.Vec2{X: box.Min.X, Y: box.Max.Y}, Side: drawing.Left})
	}
	return view
}

// addCaption writes a row's values above its view, and returns the room that both take.
func addCaption(view *drawing.Drawing, row *schedule.Row, h float64) geom.Box2 {
	const roomForDimensions = 4.5 // text heights
	box := view.Bounds().Grow(roomForDimensions * h)
	for _, line := range slices.Backward(caption(row)) {
		at := geom.Vec2{X: box.Min.X, Y: box.Max.Y + h/2}
		view.Layer("MARKS", drawing.Style{}).AddText(drawing.Text{At: at, Value: line})
		box = box.Extend(at.Add(geom.Vec2{X: drawing.TextWidth(line, h), Y: 1.2 * h}))
	}
	return box
}

func caption(row *schedule.Row) []string {
	name := []string{row.Mark + ":", strconv.FormatInt(row.Pieces, 10), "×"}
	if row.Kind == schedule.Bar {
		name = append(name, "Ø"+drawing.FormatLength(row.Diameter))
	} else {
		name = append(name, string(row.Kind))
	}
	lines := []string{strings.Join(strings.Fields(strings.Join(append(name, row.Type, row.Grade), " ")), " ")}
	if len(row.Shape.Segments) > 0 {
		lines = append(lines, "cut "+drawing.FormatLength(row.CutLength))
	}
	if row.Mandrel > 0 {
		lines[len(lines)-1] += ", mandrel " + drawing.FormatLength(row.Mandrel)
	}
	return append(lines, row.Remarks()...)
}

func addView(d, view *drawing.Drawing, move geom.Vec2) {
	for _, from := range view.Layers {
		to := d.Layer(from.Name, from.Style)
		for _, shape := range from.Shapes {
			shape.Path.Transform(geom.Translation(move.WithZ(0)))
			to.AddPath(shape.Path)
		}
		for _, text := range from.Texts {
			text.At = text.At.Add(move)
			to.AddText(text)
		}
		for _, dimension := range from.Dimensions {
			dimension.From, dimension.To = dimension.From.Add(move), dimension.To.Add(move)
			to.AddDimension(dimension)
		}
	}
}
