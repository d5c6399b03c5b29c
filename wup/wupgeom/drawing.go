package wupgeom

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/internal/planar"
	"github.com/fabkit/fabkit/wup"
)

// Drawing returns the element as seen from +Z, at full size and in its own
// coordinates, with overall dimensions and a title block.
//
// Its layers are FRAME; one for each layer of panels, named like PLI1 and dashed
// on the far side; ZONES; ROUTING; TOOL_SIDE, with a tick on the side of each
// path that is waste; DRILLINGS; NAILS; FAR_SIDE, with a dashed box around each
// cut and row of nails that is made from the far side; NOTES, with the layer and depth
// of cuts; MARKS; and DIMENSIONS.
func Drawing(element *wup.Element, opts *Options) (*drawing.Drawing, error) {
	return DrawingContext(context.Background(), element, opts)
}

// DrawingContext is [Drawing] under a context.
func DrawingContext(ctx context.Context, element *wup.Element, opts *Options) (*drawing.Drawing, error) {
	pl := resolve(ctx, element, opts)
	pl.result = "drawing"
	if pl.Err != nil {
		return nil, pl.Err
	}
	d := &drawing.Drawing{Title: element.Header.Name}
	frame := d.Layer("FRAME", drawing.Style{Colour: drawing.Brown, Fill: drawing.Orange})
	for _, m := range pl.Members {
		frame.AddPath(m.Outline)
	}
	pl.omitUnknown()
	pl.drawPanels(d)
	d.TextHeight = textHeightFor(d.Bounds().Union(pl.Box.XY()))
	zones := d.Layer("ZONES", drawing.Style{Colour: drawing.Grey, Fill: drawing.Grey, Line: drawing.Dashed, Weight: drawing.Thin})
	for _, zone := range pl.Zones {
		zones.AddPath(zone.Outline)
	}
	pl.drawCuts(d)
	nails := d.Layer("NAILS", drawing.Style{Colour: drawing.Black, Weight: drawing.Thin})
	nails.Crosses = make([]geom.Vec2, 0, pl.nails)
	for nail := range pl.allNails {
		nails.Crosses = append(nails.Crosses, nail.At.XY())
	}
	pl.drawFarSide(d)
	pl.noteCuts(d)
	pl.drawMarks(d)
	pl.drawDimensions(d)
	d.TitleBlock = pl.titleBlock()
	return finish(pl, d)
}

// textHeightFor gives smaller text on a long wall, or the crosses of its nails would merge.
func textHeightFor(extent geom.Box2) float64 {
	usual := drawing.TextHeightFor(extent)
	return min(usual, max(usual/2, extent.Size().Y/50))
}

func (pl *placer) drawPanels(d *drawing.Drawing) {
	colours := [...]drawing.Colour{drawing.Blue, drawing.Green, drawing.Cyan, drawing.Magenta}
	for i, layer := range pl.Layers {
		style := drawing.Style{Colour: colours[i%len(colours)], Weight: drawing.Thin}
		if layer.Outward < 0 {
			style.Line = drawing.Dashed
		}
		l := d.Layer(layer.Name, style)
		for k := range layer.Panels {
			l.AddPath(layer.Panels[k].Outline)
		}
	}
}

func (pl *placer) drawCuts(d *drawing.Drawing) {
	routing := d.Layer("ROUTING", drawing.Style{Colour: drawing.Red})
	sides := d.Layer("TOOL_SIDE", drawing.Style{Colour: drawing.Red, Weight: drawing.Thin})
	drillings := d.Layer("DRILLINGS", drawing.Style{Colour: drawing.Magenta})
	for p := range pl.allCuts {
		if _, drilled := p.Source.(*wup.Drilling); drilled {
			pl.drawPath(drillings, p)
			continue
		}
		pl.drawPath(routing, p)
		if isLevel(p.Frame) {
			drawToolSide(sides, p, d.TextHeight/2)
		}
	}
}

// drawPath draws a cut into a side or an end as the box that it reaches.
func (pl *placer) drawPath(l *drawing.Layer, p *Path) {
	if lowest, _ := p.floor(); math.Abs(p.Frame.Axes.Z.Z) < 1e-9 && lowest < 0 {
		along := p.Frame.Axes.Z.XY().Left()
		local := geom.Vec2{X: p.Frame.Axes.X.XY().Dot(along), Y: p.Frame.Axes.Y.XY().Dot(along)}
		turned := planar.Clone(p.Course)
		turned.Transform(geom.Frame{Axes: geom.RotationZ(-local.Angle())})
		reach, origin, down := turned.Bounds(), p.Frame.Origin.XY(), p.Frame.Axes.Z.XY().Scale(lowest)
		from, to := origin.Add(along.Scale(reach.Min.X)), origin.Add(along.Scale(reach.Max.X))
		l.AddPolygon(from, to, to.Add(down), from.Add(down))
		return
	}
	seen := pl.inPlan(p.Course, p.Frame)
	if centre, radius, round := planar.AsCircle(seen); round {
		l.AddCircle(centre, radius)
	} else {
		l.AddPath(seen)
	}
}

// drawToolSide ticks the edges that are long enough to show it.
func drawToolSide(l *drawing.Layer, p *Path, tick float64) {
	for e, st := range p.moves {
		if st.Side != wup.ToolCentred && e.Length() > 4*tick {
			at, away := e.At(0.5), e.Tangent(0.5).Left().Scale(tick)
			if st.Side == wup.ToolRight {
				away = away.Neg()
			}
			l.AddLine(p.Frame.Apply(at.WithZ(0)).XY(), p.Frame.Apply(at.Add(away).WithZ(0)).XY())
		}
	}
}

// drawFarSide boxes the work that is done from -Z, which otherwise looks like that from +Z.
func (pl *placer) drawFarSide(d *drawing.Drawing) {
	l := d.Layer("FAR_SIDE", drawing.Style{Colour: drawing.Blue, Line: drawing.Dashed, Weight: drawing.Thin})
	margin := d.TextHeight / 3
	for p := range pl.allCuts {
		if p.Frame.Axes.Z.Z < -1e-9 {
			l.AddBox(pl.inPlan(p.Course, p.Frame).Bounds().Grow(margin))
		}
	}
	for i := range pl.rows {
		if row := &pl.rows[i]; row.frame.Axes.Z.Z < -1e-9 {
			first, last := row.ends()
			reach := row.bounds().Size().Sub(boxAt(first.XY()).Extend(last.XY()).Size()).Length() // of a pattern
			along := geom.Direction(last.Sub(first).XY().Angle()).Scale(margin + reach)
			from, to, across := first.XY().Sub(along), last.XY().Add(along), along.Left()
			l.AddPolygon(from.Sub(across), to.Sub(across), to.Add(across), from.Add(across))
		}
	}
}

// noteCuts writes the layer, depth and tilt of each cut at its corner. Equal notes
// near each other are written once, and others move down.
func (pl *placer) noteCuts(d *drawing.Drawing) {
	l := d.Layer("NOTES", drawing.Style{Colour: drawing.Red, Weight: drawing.Thin})
	height := d.TextHeight / 2
	cell := geom.Vec2{X: drawing.TextWidth("PLI1 12.5 deep", height), Y: 1.5 * height}
	written := map[geom.Vec2]string{}
	for p := range pl.allCuts {
		text, corner := noteOn(p), pl.inPlan(p.Course, p.Frame).Bounds().Max.Add(geom.Vec2{X: height, Y: -height})
		spot := geom.Vec2{X: math.Floor(corner.X / cell.X), Y: math.Round(corner.Y / cell.Y)}
		for written[spot] != "" && written[spot] != text && pl.spend(1) {
			spot.Y--
		}
		if written[spot] == "" {
			for _, column := range [...]float64{-1, 0, 1} {
				written[spot.Add(geom.Vec2{X: column})] = cmp.Or(written[spot.Add(geom.Vec2{X: column})], text)
			}
			l.AddText(drawing.Text{At: geom.Vec2{X: corner.X, Y: spot.Y * cell.Y}, Value: text, Height: height})
		}
	}
}

func noteOn(p *Path) string {
	lowest, _ := p.floor()
	text := length(-lowest) + " deep"
	if p.Layer != nil {
		text = strings.TrimSpace(p.Layer.Name + " " + text)
	}
	if !isLevel(p.Frame) {
		text += " at z " + length(p.Frame.Apply(p.Course.Bounds().Centre().WithZ(0)).Z)
	}
	for _, st := range p.Stretches {
		if tilt := cmp.Or(st.Tilt[0], st.Tilt[1]); tilt != 0 {
			return text + ", tilted " + degrees(tilt)
		}
	}
	return text
}

func (pl *placer) drawMarks(d *drawing.Drawing) {
	l := d.Layer("MARKS", drawing.Style{Colour: drawing.Green, Weight: drawing.Thin})
	for i := range pl.Paths {
		if p := &pl.Paths[i]; !p.cuts() {
			pl.drawPath(l, p)
		}
	}
	for _, mark := range pl.Marks {
		switch source := mark.Source.(type) {
		case *wup.MarkLine:
			l.AddLine(mark.From.XY(), mark.To.XY())
		case *wup.Label:
			l.AddText(drawing.Text{At: mark.From.XY(), Value: source.Text, Height: 0.7 * d.TextHeight})
		default:
			pl.pos = mark.pos()
			pl.omit("the shapes of saw cuts and birdsmouths, and marks their places", fabkit.SeverityWarning)
			l.AddCross(mark.From.XY())
		}
	}
}

// drawDimensions measures the element, and the openings that are large enough
// for a window.
func (pl *placer) drawDimensions(d *drawing.Drawing) {
	box, all := pl.Box.XY(), d.Bounds()
	if size := box.Size(); size.X == 0 || size.Y == 0 {
		box = all
	}
	if box.IsEmpty() {
		return
	}
	all = all.Union(box)
	l := d.Layer("DIMENSIONS", drawing.Style{Weight: drawing.Thin})
	l.AddDimension(drawing.Dimension{From: box.Min, To: geom.Vec2{X: box.Max.X, Y: box.Min.Y}, Side: drawing.Below, Offset: box.Min.Y - all.Min.Y})
	l.AddDimension(drawing.Dimension{From: box.Min, To: geom.Vec2{X: box.Min.X, Y: box.Max.Y}, Side: drawing.Left, Offset: box.Min.X - all.Min.X})
	var labelled []geom.Box2
	for i := range pl.Paths {
		p := &pl.Paths[i]
		if !p.Opening || p.Layer == nil || !isLevel(p.Frame) {
			continue
		}
		opening := pl.inPlan(p.Course, p.Frame).Bounds()
		text := length(opening.Size().X) + " × " + length(opening.Size().Y)
		fits := opening.Size().X > drawing.TextWidth(text, d.TextHeight) && opening.Size().Y > 3*d.TextHeight
		if fits && !slices.ContainsFunc(labelled, opening.Overlaps) {
			labelled = append(labelled, opening)
			l.AddText(drawing.Text{At: opening.Centre(), Value: text, Align: drawing.AlignCentre, Middle: true})
		}
	}
}

func (pl *placer) titleBlock() []drawing.Field {
	h := &pl.element.Header
	var layers []string
	var panels, nailers phrases
	boxed := ""
	for _, layer := range pl.Layers {
		layers = append(layers, layer.Name)
		if layer.Outward < 0 {
			boxed = "work from the " + pl.sideAt(-1)
		}
		for i := range layer.Panels {
			if p := &layer.Panels[i]; pl.spend(len(panels)) {
				panels.add(strings.TrimSpace(layer.Name + " " + length(p.thickness()) + " " + string(p.Source.Material.Panel())))
			}
		}
	}
	for i := range pl.rows {
		for _, nail := range pl.rows[i].pattern {
			nailers.addIf(pl.spend(len(nailers)), strconv.Itoa(nail.Device))
		}
	}
	return []drawing.Field{
		{Label: "Element", Value: h.Name},
		{Label: "Type", Value: h.Type},
		{Label: "Quantity", Value: strconv.Itoa(cmp.Or(h.Size.Quantity, 1))},
		{Label: "Thickness, mm", Value: length(h.Size.Thickness)},
		{Label: "Layers", Value: strings.Join(layers, " ")},
		{Label: "Panels", Value: strings.Join(panels, ", ")},
		{Label: "Nailers", Value: strings.Join(nailers, ", ")},
		{Label: "Seen from", Value: pl.sideAt(1)},
		{Label: "Boxed in dashes", Value: boxed},
		{Label: "Order", Value: h.Order},
		{Label: "Drawing", Value: h.Drawing},
	}
}
