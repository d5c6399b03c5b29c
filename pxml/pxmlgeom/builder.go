package pxmlgeom

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"strconv"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/work"
	"github.com/fabkit/fabkit/pxml"
)

// Options configure the functions of this package, which use OnFinding and
// Limits. A nil pointer means the defaults.
type Options = fabkit.Options

// tolerance is the widest gap between an arc and its chords, in mm.
const tolerance = 0.25

// What a result costs, in bytes of memory. A result may take bytesPerItem for
// each of Limits.Items, which leaves room for the document, an encoder and garbage.
const (
	bytesPerItem = 144
	pathCost     = 64
	vertexCost   = 24 // of a path
	textCost     = 96
	nodeCost     = 300 // here and in an encoder
	cornerCost   = 72  // of a mesh: a point, its normal and two triangles
)

// builder is what all results share: findings, and a bound on their size.
type builder struct {
	codec.Reporter
	ctx    context.Context
	memory *work.Budget
}

func newBuilder(ctx context.Context, opts *Options) builder {
	reporter := codec.NewReporter(fabkit.PXML, opts)
	return builder{Reporter: reporter, ctx: ctx, memory: work.NewBudget(ctx, reporter.Limits.Items, bytesPerItem)}
}

// spend reports whether there is room for count more things of a cost.
func (b *builder) spend(pos fabkit.Position, count, cost int) bool {
	return b.memory.Charge(&b.Reporter, pos, int(min(int64(count)*int64(cost), math.MaxInt)))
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
	layout, err := s.LayoutContext(b.ctx, fabkit.Limits{Items: b.Limits.Items/2 + 1})
	if e, ok := errors.AsType[*fabkit.Error](err); ok {
		b.Fail(e.Position, "", cmp.Or(b.ctx.Err(), codec.LimitError("Items", b.Limits.Items)))
	}
	if err != nil || !b.spend(s.Pos, len(layout.Bars)+len(layout.Girders), 1) {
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
	if points > b.Limits.Items {
		b.Fail(bar.Pos, "", codec.LimitError("Items", b.Limits.Items))
		return nil, 0
	}
	if points == 1 {
		b.Once(CodeLeftOut, fabkit.SeverityWarning, bar.Pos, "bars without a length are left out")
		return nil, 0
	}
	return pieces, points
}

func (b *builder) noteGuesses(o *pxml.Outline) {
	b.noteTurn(o.Pos, o.RotX, o.RotY, o.RotZ)
	if o.MountPartIronProjection != 0 {
		b.Once(CodeLeftOut, fabkit.SeverityInfo, o.Pos, "the bars that stand out of mount parts have no shape in the file, and are left out")
	}
	for i := range o.Shapes {
		if slices.ContainsFunc(o.Shapes[i].Vertices, func(v pxml.Vertex) bool { return v.DX != 0 || v.DY != 0 || v.Profile != "" }) {
			b.Once(CodeLeftOut, fabkit.SeverityWarning, o.Pos, "sloping and profiled edges are shown upright")
		}
	}
}

func (b *builder) noteSlab(s *pxml.Slab) {
	b.noteTurn(s.Pos, s.RotX, s.RotY, s.RotZ)
	if [...]float64{s.ProdX, s.ProdY, s.ProdZ, s.ProdRotX, s.ProdRotY, s.ProdRotZ} != [6]float64{} {
		b.Once(CodeLeftOut, fabkit.SeverityWarning, s.Pos, "ProdX to ProdRotZ are not applied: slabs lie where X to RotZ put them")
	}
}

// noteClosing reports what [pxml.Product.Frames] has to guess.
func (b *builder) noteClosing(p *pxml.Product) {
	if hasHalves(p) && (p.TurnWidth == 0 || p.TotalThickness == 0) {
		b.Once(CodeGuess, fabkit.SeverityWarning, p.Pos, "without TurnWidth the halves of a wall are centred, and without TotalThickness they stand DoubleWallsGap apart")
	}
}

func hasHalves(p *pxml.Product) bool {
	return p.ProductType == pxml.ProductDoubleWall || p.ProductType == pxml.ProductThermoWall || p.TurnWidth != 0 && len(p.Slabs) > 1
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
