package sawgeom

import (
	"errors"
	"math"
	"strconv"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/sawnc"
)

// The measures of a sheet, in text heights.
const (
	smallText  = 0.8
	lineHeight = 1.6
	labelRoom  = 1.6 // between an edge and its dimension
	margin     = 6   // around a part, for labels and dimensions
)

var errNoParts = errors.New("there is no part to draw: only a part list has any")

// Drawing returns a sheet of all parts of the job's list, in rows. For a list
// without other files, pass sawnc.NewJob(list).
func Drawing(job *sawnc.Job, opts *Options) (*drawing.Drawing, error) {
	if job == nil || job.List() == nil || len(job.List().Parts) == 0 {
		return nil, &fabkit.Error{Format: fabkit.SawNC, Err: errNoParts}
	}
	return draw(job, job.List().Parts, opts)
}

// PartDrawing returns a drawing of one part, with its front left corner at the
// origin. The job gives the units and the edges.
func PartDrawing(job *sawnc.Job, part *sawnc.Part, opts *Options) (*drawing.Drawing, error) {
	if job == nil || job.List() == nil || part == nil {
		return nil, &fabkit.Error{Format: fabkit.SawNC, Err: errors.New("the job or the part is nil")}
	}
	return draw(job, []sawnc.Part{*part}, opts)
}

func draw(job *sawnc.Job, parts []sawnc.Part, opts *Options) (*drawing.Drawing, error) {
	if err := checkSize(parts, codec.Resolve(opts).Limits); err != nil {
		return nil, err
	}
	d := new(drawing.Drawing)
	s := &overview{layers: addLayers(d)}
	views := make([]view, len(parts))
	for i := range parts {
		views[i] = view{overview: s, shape: shapeOf(job, &parts[i])}
	}
	s.text = textHeightFor(views)
	for i := range views {
		views[i].lines = views[i].describe()
	}
	arrange(views)
	for i := range views {
		views[i].draw()
	}
	d.TextHeight = s.text
	if list := job.List().List; list != nil {
		d.Title = list.Name
		d.TitleBlock = []drawing.Field{{Label: "List", Value: list.Name}, {Label: "Description", Value: list.Description}}
		if !list.Delivery.IsZero() {
			d.TitleBlock = append(d.TitleBlock, drawing.Field{Label: "Delivery", Value: list.Delivery.String()})
		}
	}
	d.TitleBlock = append(d.TitleBlock, drawing.Field{Label: "Parts", Value: strconv.Itoa(len(parts))}, drawing.Field{Label: "Units", Value: job.List().Units().String()})
	return d, nil
}

func checkSize(parts []sawnc.Part, limits fabkit.Limits) error {
	const perPart = 20 // its outline, edges, dimensions and notes
	items := int64(0)
	for i := range parts {
		p := &parts[i]
		items += perPart + int64(len(p.Windows))
		for _, g := range p.Grooves {
			items += int64(min(max(g.Count, 1), math.MaxInt32))
		}
		for _, m := range p.Millings {
			items += int64(min(max(m.Count, 1), math.MaxInt32))
		}
		if items > int64(limits.Items) {
			return &fabkit.Error{Format: fabkit.SawNC, Position: p.Pos, Err: codec.LimitError("Items", limits.Items)}
		}
	}
	return nil
}

// overview is what the views of one drawing share.
type overview struct {
	text float64 // height
	layers
}

func addLayers(d *drawing.Drawing) layers {
	return layers{
		cutSize: d.Layer("CUT_SIZE", drawing.Style{Colour: drawing.Grey, Line: drawing.Dotted, Weight: drawing.Thin}),
		outline: d.Layer("OUTLINE", drawing.Style{Fill: drawing.Yellow}),
		edges:   d.Layer("EDGES", drawing.Style{Colour: drawing.Red, Weight: drawing.Thick}),
		windows: d.Layer("WINDOWS", drawing.Style{Colour: drawing.Blue, Fill: drawing.Blue}),
		grooves: sides{
			top:    d.Layer("GROOVES_TOP", drawing.Style{Colour: drawing.Green, Fill: drawing.Green, Weight: drawing.Thin}),
			bottom: d.Layer("GROOVES_BOTTOM", drawing.Style{Colour: drawing.Green, Line: drawing.Dashed, Weight: drawing.Thin}),
		},
		millings: sides{
			top:    d.Layer("MILLINGS_TOP", drawing.Style{Colour: drawing.Brown}),
			bottom: d.Layer("MILLINGS_BOTTOM", drawing.Style{Colour: drawing.Brown, Line: drawing.Dashed}),
		},
		mitres:     d.Layer("MITRES", drawing.Style{Colour: drawing.Magenta, Line: drawing.DashDot, Weight: drawing.Thin}),
		grain:      d.Layer("GRAIN", drawing.Style{Colour: drawing.Brown, Weight: drawing.Thin}),
		dimensions: d.Layer("DIMENSIONS", drawing.Style{Weight: drawing.Thin}),
		notes:      d.Layer("NOTES", drawing.Style{}),
	}
}

// textHeightFor suits a page of a few parts. A longer list makes a larger sheet,
// not larger text.
func textHeightFor(views []view) float64 {
	const partsPerPage = 6
	var mean geom.Vec2
	for i := range views {
		mean = mean.Add(views[i].size.Scale(1 / float64(len(views))))
	}
	scale := 1.5 * math.Sqrt(float64(min(len(views), partsPerPage)))
	return drawing.TextHeightFor(geom.Box2{Max: geom.Vec2{X: max(mean.X, 1), Y: max(mean.Y, 1)}.Scale(scale)})
}

// arrange lays the views out in rows that make a landscape sheet, with the
// first at the origin.
func arrange(views []view) {
	const landscape = 1.6
	extents := make([]geom.Box2, len(views))
	area := 0.0
	for i := range views {
		extents[i] = views[i].extent()
		area += extents[i].Size().X * extents[i].Size().Y
	}
	corner := geom.Vec2{X: extents[0].Min.X, Y: extents[0].Max.Y} // top left of the next view
	left, bottom := corner.X, corner.Y
	for i, e := range extents {
		if corner.X+e.Size().X/2 > left+math.Sqrt(area*landscape) {
			corner = geom.Vec2{X: left, Y: bottom}
		}
		views[i].origin = geom.Vec2{X: corner.X - e.Min.X, Y: corner.Y - e.Max.Y}
		corner.X, bottom = corner.X+e.Size().X, min(bottom, corner.Y-e.Size().Y)
	}
}
