package sawgeom

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/sawnc"
)

// Document returns the shop document of a job's part list: the list, and then each
// part with its grain, edge bands, surfaces and machining. Unless opts name other
// units, lengths are in those of the list.
func Document(ctx context.Context, job *sawnc.Job, opts *sheet.Options) sheet.Document {
	options := *cmp.Or(opts, new(sheet.Options))
	hasParts := job != nil && job.List() != nil && len(job.List().Parts) > 0
	inInches := hasParts && job.List().Units() != sawnc.Millimetres
	if inInches && options.Units == "" {
		options.Units = sheet.Inches
	}
	return sheet.Compose(ctx, &options, func(w *sheet.Writer) error {
		if !hasParts {
			return &fabkit.Error{Format: fabkit.SawNC, Err: errNoParts}
		}
		parts := job.List().Parts
		if err := checkSize(parts, w.Options().Limits); err != nil {
			return err
		}
		w.Decimals = 3
		shapes := make([]shape, len(parts))
		for i := range parts {
			s := &shapes[i]
			*s = shapeOf(job, &parts[i])
			s.unit = " thick"
			if inInches != (options.Units == sheet.Inches) { // else the list's own figures are exact
				s.format = func(d sawnc.Dim) string { return w.Length(s.mm(d)) }
			}
		}
		startList(w, job.List())
		w.AddTable(listOf(shapes))
		for i := 0; i < len(shapes) && w.Err() == nil; i++ {
			w.AddViews(shapes[i].documentView())
		}
		return nil
	})
}

func startList(w *sheet.Writer, file *sawnc.File) {
	list := cmp.Or(file.List, new(sawnc.List))
	pieces := 0
	for i := range file.Parts {
		pieces += file.Parts[i].Quantity
	}
	w.Start(cmp.Or(list.Name, "Part list"),
		drawing.Field{Label: "Description", Value: list.Description},
		drawing.Field{Label: "Order", Value: list.OriginalOrder},
		drawing.Field{Label: "Created", Value: date(list.Created)},
		drawing.Field{Label: "Delivery", Value: date(list.Delivery)},
		drawing.Field{Label: "Parts", Value: strconv.Itoa(len(file.Parts))},
		drawing.Field{Label: "Pieces", Value: strconv.Itoa(pieces)},
		drawing.Field{Label: "Seen", Value: "from above, A across, rear at the top"})
}

func date(d sawnc.Date) string {
	if d.IsZero() {
		return ""
	}
	return d.String()
}

func listOf(shapes []shape) *sheet.Table {
	t := &sheet.Table{Title: "Parts", Columns: []sheet.Column{
		{Title: "No.", Figures: true}, {Title: "Description"}, {Title: "Pieces", Figures: true}, {Title: "Material"},
		{Title: "Thickness", Figures: true}, {Title: "Cut A", Figures: true}, {Title: "Cut B", Figures: true},
		{Title: "Finished A", Figures: true}, {Title: "Finished B", Figures: true}, {Title: "Grain"}, {Title: "Edges"}, {Title: "Remarks"},
	}}
	for i := range shapes {
		v := &shapes[i]
		p, f := v.part, v.format
		a, b := p.Size(sawnc.StepFinish)
		_, grain := v.grain()
		var edges []string
		for _, s := range v.sides() {
			if s.edge != "" {
				edges = append(edges, s.name+": "+s.edge)
			}
		}
		t.Add(strconv.Itoa(p.Number), p.Description, strconv.Itoa(p.Quantity), p.Material, f(p.Thickness),
			f(p.CutA), f(p.CutB), f(a), f(b), grain, strings.Join(edges, "\n"), strings.Join(v.remarks(), "\n"))
	}
	return t
}

// remarks returns what the saw's operator should know of a part beyond its shape.
func (v *shape) remarks() (lines []string) {
	const mustBeCut = 9
	p := v.part
	add := func(applies bool, line string) {
		if applies && line != "" {
			lines = append(lines, line)
		}
	}
	add(true, p.Note)
	add(true, map[sawnc.PartCategory]string{sawnc.PartRemainder: "remainder", sawnc.PartStrip: "strip", sawnc.PartIntermediate: "intermediate part"}[p.Category])
	add(!p.Optimise, "only listed, not cut")
	add(p.SubPart, "cut from another part")
	add(p.Priority != mustBeCut, fmt.Sprint("filler, priority ", p.Priority))
	add(p.Quality != sawnc.NewPart("", 0, 0, 0, 0).Quality, fmt.Sprint("board quality ", p.Quality))
	add(p.CombinedNumber != 0, fmt.Sprint("cut as one with group ", p.CombinedNumber))
	add(p.QuantityAdjustment != 0, fmt.Sprintf("%+d pieces", p.QuantityAdjustment))
	least, most := p.DeliveryBounds()
	add(least != most, fmt.Sprintf("%d to %d pieces", least, most))
	add(p.Revolve, "turned over")
	add(p.ExternalPosition != "", "position "+p.ExternalPosition)
	add(p.SourceAssembly != "", "of "+p.SourceAssembly)
	add(v.job.List().List == nil || p.Delivery != v.job.List().List.Delivery, date(p.Delivery))
	for _, t := range p.Texts {
		add(t.Use == sawnc.TextCustomer, t.Text)
	}
	if len(p.Unknown) > 0 {
		lines = append(lines, fmt.Sprintf("%d lines of unknown meaning", len(p.Unknown)))
	}
	return lines
}

func (v *shape) documentView() *sheet.View {
	_, grain := v.grain()
	notes := slices.Concat([]string{v.stock(), "grain " + grain}, v.notes())
	view := &sheet.View{Title: v.name(), Notes: strings.Join(notes, "\n"), Share: geom.Vec2{X: 0.32, Y: 0.48}}
	if p := v.part; len(notes) > 4 || len(p.Windows)+len(p.Grooves)+len(p.Millings) > 0 || p.CornerCuts != nil {
		view.Share = geom.Vec2{X: 0.49, Y: 1}
	}
	if v.size.X > 8*v.size.Y {
		view.Share.X = 1
	}
	v.drawOn(&layers{
		cutSize: view.Layer(sheet.Look{Line: drawing.Dotted, Weight: drawing.Thin, Legend: "cut size"}),
		outline: view.Layer(sheet.Look{Weight: drawing.Thin}),
		edges:   view.Layer(sheet.Look{Weight: drawing.Thick, Legend: "edge band"}),
		windows: view.Layer(sheet.Look{Hatch: true, Legend: "window"}),
		mitres:  view.Layer(sheet.Look{Line: drawing.DashDot, Weight: drawing.Thin, Legend: "mitre"}),
		grain:   view.Layer(sheet.Look{}),
		grooves: sides{
			top:    view.Layer(sheet.Look{Tint: true, Weight: drawing.Thin, Legend: "groove, top"}),
			bottom: view.Layer(sheet.Look{Line: drawing.Dashed, Weight: drawing.Thin, Legend: "groove, bottom"}),
		},
		millings: sides{
			top:    view.Layer(sheet.Look{Legend: "milling, top"}),
			bottom: view.Layer(sheet.Look{Line: drawing.Dashed, Legend: "milling, bottom"}),
		},
	})
	for _, s := range v.sides() {
		label := v.sideLabel(s)
		if s.from.X == s.to.X { // a narrow label leaves the part more width
			label = strings.Replace(label, " (", "\n(", 1)
		}
		view.Beside(s.middle(), s.inward().Neg(), label)
	}
	v.addDimensions(view)
	return view
}

// addDimensions measures the work from the finished part's rear left corner, as the file does.
func (v *shape) addDimensions(view *sheet.View) {
	var points []geom.Vec2
	for _, window := range v.windows() {
		points = append(points, window.Min, window.Max)
	}
	for _, g := range v.part.Grooves {
		for _, groove := range v.cuts(g.Series, g.Start, g.Length, g.Width) {
			points = append(points, geom.Vec2{X: groove.Min.X, Y: groove.Max.Y})
			if g.Along == sawnc.AlongA {
				points = append(points, groove.Max)
			} else {
				points = append(points, groove.Min)
			}
		}
	}
	for _, m := range v.part.Millings {
		for _, line := range v.cuts(m.Series, 0, 0, 0) {
			points = append(points, line.Min, line.Max)
		}
	}
	for _, s := range v.sides() {
		points = append(points, s.from)
	}
	box := v.box(sawnc.StepFinish)
	rearLeft := geom.Vec2{X: box.Min.X, Y: box.Max.Y}
	if slices.ContainsFunc(points, func(p geom.Vec2) bool { return p.X != box.Min.X && p.X != box.Max.X }) {
		view.Running(drawing.Below, "", rearLeft, points...)
	} else {
		view.Chain(drawing.Below, "", box.Min, geom.Vec2{X: box.Max.X, Y: box.Min.Y})
	}
	if slices.ContainsFunc(points, func(p geom.Vec2) bool { return p.Y != box.Min.Y && p.Y != box.Max.Y }) {
		view.Running(drawing.Left, "", rearLeft, points...)
	} else {
		view.Chain(drawing.Left, "", box.Min, rearLeft)
	}
}
