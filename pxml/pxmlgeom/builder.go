package pxmlgeom

import (
	"cmp"
	"errors"
	"slices"
	"strconv"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/pxml"
)

// Options configure the functions of this package, which use OnFinding and
// Limits. A nil pointer means the defaults.
type Options = fabkit.Options

// tolerance is how far chords stray from arcs, in mm.
const tolerance = 0.25

// builder is what plans and solids share: findings, and a bound on their size.
type builder struct {
	codec.Reporter
	points float64
}

func newBuilder(opts *Options) builder {
	return builder{Reporter: codec.NewReporter(fabkit.PXML, opts)}
}

// spend reports whether there is room for so many more points.
func (b *builder) spend(pos fabkit.Position, points int) bool {
	if b.points += float64(points); b.points > 2*float64(b.Limits.Items) {
		b.Fail(pos, "", codec.LimitError("Items", b.Limits.Items))
	}
	return b.Err == nil
}

func (b *builder) fail(pos fabkit.Position, err error) {
	if e, ok := errors.AsType[*fabkit.Error](err); ok {
		pos, err = e.Position, e.Err
	}
	b.Fail(pos, "", err)
}

// layout returns an empty one after a failure.
func (b *builder) layout(s *pxml.Slab) *pxml.Layout {
	if b.Err != nil {
		return new(pxml.Layout)
	}
	// No more than this could be shown, so more is refused before it is laid out.
	layout, err := s.Layout(fabkit.Limits{Items: b.Limits.Items/2 + 1})
	if e, ok := errors.AsType[*fabkit.Error](err); ok {
		b.Fail(e.Position, "", codec.LimitError("Items", b.Limits.Items))
	}
	if err != nil || !b.spend(s.Pos, len(layout.Bars)+len(layout.Girders)) {
		return new(pxml.Layout)
	}
	return layout
}

// eachRun passes on the pieces of each bar, or of each girder, together.
func eachRun(pieces []pxml.Placement, visit func([]pxml.Placement)) {
	for len(pieces) > 0 {
		n := 1
		for n < len(pieces) && pieces[n].Steel == pieces[0].Steel && pieces[n].Index == pieces[0].Index {
			n++
		}
		visit(pieces[:n])
		pieces = pieces[n:]
	}
}

// centreLine returns a bar's pieces and how many points they come to, or nil if
// there is nothing to show.
func (b *builder) centreLine(bar *pxml.Bar) ([]bending.Piece, int) {
	pieces, points := bar.Shape().AppendPieces(nil), 1
	for _, p := range pieces {
		points = min(points+p.Steps(tolerance), 1<<26)
	}
	if points == 1 {
		b.Once(CodeLeftOut, fabkit.SeverityWarning, bar.Pos, "bars without a length are left out")
		return nil, 0
	}
	return pieces, points
}

func (b *builder) noteGuesses(o *pxml.Outline) {
	b.noteTurn(o.Pos, o.RotX, o.RotY, o.RotZ)
	for i := range o.Shapes {
		if slices.ContainsFunc(o.Shapes[i].Vertices, func(v pxml.Vertex) bool { return v.DX != 0 || v.DY != 0 || v.Profile != "" }) {
			b.Once(CodeLeftOut, fabkit.SeverityWarning, o.Pos, "sloping and profiled edges are shown upright")
		}
	}
}

func (b *builder) noteTurn(pos fabkit.Position, x, y, z float64) {
	if x*y != 0 || y*z != 0 || x*z != 0 {
		b.Once(CodeGuess, fabkit.SeverityWarning, pos, "RotX, RotY and RotZ are taken to turn in the order of ProdRot")
	}
}

// pointsOf returns how many points a path has when it is flattened.
func pointsOf(path geom.Path) int {
	n := 1
	for e := range path.Edges() {
		arc, _ := e.Arc()
		n = min(n+arc.Steps(tolerance), 1<<26)
	}
	return n
}

// usualGirderWidth stands in, in mm, where a girder gives none.
const usualGirderWidth = 80

func girderWidth(g *pxml.Girder) float64 { return cmp.Or(max(0, g.Width), usualGirderWidth) }

// nameOr returns the first name that is given, or else the kind and a number from 1.
func nameOr(kind string, index int, names ...string) string {
	return cmp.Or(cmp.Or(names...), kind+" "+strconv.Itoa(index+1))
}

var errNothing = errors.New("the document has no concrete or steel to show")
