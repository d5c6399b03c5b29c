package plates

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt/takeoff"
	"golang.org/x/text/encoding/unicode"
)

// A Part is a plate of a bill as a DSTV part.
type Part struct {
	*dstv.Part
	Item     *takeoff.Item
	FileStem string // safe as a file's name, and unlike that of any other part
}

const (
	maxNameLength = 60
	steelDensity  = 7850 // kg/m³
)

// Parts returns the plates of a bill as DSTV parts of a grade, which may be empty.
// A finding says of each other item why it gives none. The error is that of ctx.
func Parts(ctx context.Context, bill *takeoff.Bill, grade string, opts *fabkit.Options) ([]Part, error) {
	var parts []Part
	marks, stems := newNameSet(maxNameLength), newNameSet(maxNameLength)
	for _, item := range bill.Items {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if item.Plate == nil {
			report(opts, takeoff.CodeLeftOut, fabkit.SeverityWarning, item, "gives no file: %s", item.Reason)
			continue
		}
		part := partOf(item)
		if fault, found := firstError(part.Validate()); found {
			report(opts, takeoff.CodeLeftOut, fabkit.SeverityWarning, item, "gives no file: as a DSTV part, %s", fault.Message)
			continue
		}
		mark := marks.claim(oneLine(item.Name))
		part.Header.Position, part.Header.PartNumber, part.Header.Grade = mark, mark, grade
		if mark != item.Name {
			report(opts, takeoff.CodeRenamed, fabkit.SeverityInfo, item, "gets the mark %q", mark)
		}
		if namesNoEncoding(opts) && !fitsWindows1252(mark+grade) {
			part.Style.Encoding = unicode.UTF8
			report(opts, fabkit.CodeEncodingChosen, fabkit.SeverityWarning, item, "has text that Windows-1252 lacks, so its DSTV file is in UTF-8")
		}
		if slices.ContainsFunc(item.Plate.Holes, func(h takeoff.Hole) bool { return h.PointAngle > 0 }) {
			report(opts, takeoff.CodeWorkLeftOut, fabkit.SeverityWarning, item, "has drill points, which DSTV does not state; depths are those of the full diameter")
		}
		parts = append(parts, Part{part, item, stems.claim(fileStem(mark))})
	}
	if grade == "" && len(parts) > 0 {
		report(opts, takeoff.CodeNoMaterial, fabkit.SeverityInfo, nil, "the steel grade is left empty; name it with -grade or WriteOptions.Grade")
	}
	return parts, nil
}

func firstError(findings []fabkit.Finding) (fabkit.Finding, bool) {
	for _, f := range findings {
		if f.Severity == fabkit.SeverityError {
			return f, true
		}
	}
	return fabkit.Finding{}, false
}

// A grid is the steps in a millimetre that sizes are rounded to.
type grid float64

func (g grid) round(v float64) float64 { return math.Round(v*float64(g))/float64(g) + 0 }

const thousandths grid = 1000

// gridFor is finer for a plate so small that thousandths would change its volume.
func gridFor(item *takeoff.Item) grid {
	if item.Thickness < 1 || item.Width < 5 {
		return 100 * thousandths
	}
	return thousandths
}

// partOf leaves the mark and the grade empty.
func partOf(item *takeoff.Item) *dstv.Part {
	plate, g := item.Plate, gridFor(item)
	density := float64(steelDensity)
	if item.Mass > 0 {
		density = item.Mass / item.Volume * 1e9
	}
	part := &dstv.Part{Header: dstv.Header{
		Quantity:    item.Quantity,
		Profile:     fmt.Sprintf("PL%g*%g", grid(100).round(item.Thickness), grid(10).round(item.Width)),
		ProfileCode: dstv.ProfilePlate,
		Length:      g.round(item.Length), Height: g.round(item.Width), WebThickness: g.round(item.Thickness),
		Weight:    thousandths.round(density * item.Thickness / 1000),
		PaintArea: 2,
	}}
	part.Add(g.contour(dstv.ContourOuter, plate.Outline))
	var slots []*dstv.Hole
	for _, opening := range plate.Openings {
		if slot, ok := g.slot(opening); ok {
			slots = append(slots, slot)
		} else {
			part.Add(g.contour(dstv.ContourInner, opening))
		}
	}
	holes := slots
	for _, h := range plate.Holes {
		holes = append(holes, g.rows(h)...)
	}
	for _, face := range []dstv.Face{dstv.FaceFront, dstv.FaceBack} {
		for _, h := range holes {
			if h.Face == face {
				part.Add(h)
			}
		}
	}
	return part
}

var front = dstv.View{Face: dstv.FaceFront}

// contour divides long arcs, since a radius fixes an arc badly as it nears a half circle.
func (g grid) contour(kind dstv.ContourKind, path geom.Path) *dstv.Contour {
	const maxSweep = 120.001
	c := &dstv.Contour{Kind: kind, View: front}
	add := func(p geom.Vec2, radius float64) {
		point := dstv.Point{X: g.round(p.X), Q: g.round(p.Y), Reference: dstv.ReferenceBottom, Radius: g.round(radius)}
		if n := len(c.Points); n > 0 && c.Points[n-1].X == point.X && c.Points[n-1].Q == point.Q {
			c.Points = c.Points[:n-1]
		}
		c.Points = append(c.Points, point)
	}
	for edge := range path.Edges() {
		arc, isArc := edge.Arc()
		if !isArc || math.Abs(edge.Bulge)*edge.Length()/2 < 0.5/float64(g) {
			add(edge.From, 0)
			continue
		}
		pieces := math.Ceil(math.Abs(arc.Sweep) / maxSweep)
		for i := 0.0; i < pieces; i++ {
			add(edge.At(i/pieces), math.Copysign(arc.Radius, arc.Sweep))
		}
	}
	add(path.Vertices[0].Point, 0)
	return c
}

// slot recognises two half circles that two lines join.
func (g grid) slot(opening geom.Path) (*dstv.Hole, bool) {
	const slack = 1e-3
	if len(opening.Vertices) != 4 {
		return nil, false
	}
	edges := slices.Collect(opening.Edges())
	if !edges[0].IsArc() {
		edges = append(edges[1:], edges[0])
	}
	first, firstIsArc := edges[0].Arc()
	second, secondIsArc := edges[2].Arc()
	if !firstIsArc || !secondIsArc || edges[1].IsArc() || edges[3].IsArc() {
		return nil, false
	}
	along := second.Centre.Sub(first.Centre)
	tip := along.Unit().Scale(first.Radius)
	flank := tip.Left()
	for _, pair := range [][2]geom.Vec2{
		{edges[0].From, first.Centre.Sub(flank)}, {edges[0].At(0.5), first.Centre.Sub(tip)}, {edges[0].To, first.Centre.Add(flank)},
		{edges[2].From, second.Centre.Add(flank)}, {edges[2].At(0.5), second.Centre.Add(tip)}, {edges[2].To, second.Centre.Sub(flank)},
	} {
		if pair[0].Distance(pair[1]) > slack {
			return nil, false
		}
	}
	start := first.Centre
	if along.Y < -slack || along.Y < slack && along.X < 0 {
		start, along = second.Centre, along.Neg()
	}
	return &dstv.Hole{
		View: front, X: g.round(start.X), Q: g.round(start.Y), Reference: dstv.ReferenceBottom, Diameter: g.round(2 * first.Radius),
		Slot: dstv.Slot{Width: g.round(along.Length()), Angle: (10 * thousandths).round(along.Angle())},
	}, true
}

// rows returns a row for each sink of a hole, and then one for the hole itself.
func (g grid) rows(h takeoff.Hole) (rows []*dstv.Hole) {
	entry, exit := dstv.FaceFront, dstv.FaceBack
	if h.Axis.Z > 0 {
		entry, exit = exit, entry
	}
	add := func(face dstv.Face, diameter, depth float64) *dstv.Hole {
		row := &dstv.Hole{
			View: dstv.View{Face: face}, X: g.round(h.Entry.X), Q: g.round(h.Entry.Y), Reference: dstv.ReferenceBottom,
			Diameter: g.round(diameter), Depth: g.round(depth),
		}
		rows = append(rows, row)
		return row
	}
	for _, sink := range h.Sinks {
		face := entry
		if sink.AtExit {
			face = exit
		}
		row := add(face, sink.Diameter, sink.Depth)
		row.Kind, row.ConeAngle = dstv.HoleCountersink, thousandths.round(sink.Angle)
	}
	if h.Through {
		add(dstv.FaceFront, h.Diameter, 0)
	} else {
		add(entry, h.Diameter, h.Depth)
	}
	return rows
}
