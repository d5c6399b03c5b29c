// Package bvbsgeom shows a BVBS list: as dimensioned sketches, and as solids.
//
//	list, err := bvbs.Decode(file, nil)
//	...
//	d, err := bvbsgeom.Drawing(list, nil)
//	...
//	err = drawing.EncodeSVG(w, d, nil)
//
// A list does not say where its items lie, so one piece of each is shown, side by side.
package bvbsgeom

import (
	"context"
	"errors"
	"math"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/bending/schedule"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/work"
)

// Options configure the functions of this package, which use OnFinding and
// Limits. A nil pointer means the defaults.
type Options = fabkit.Options

// The codes of this package's findings. It passes on those of package schedule too.
const (
	CodeLeftOut fabkit.Code = "bvbsgeom.left-out" // something that is not shown
	CodeGuess   fabkit.Code = "bvbsgeom.guess"    // a usual size stands in for one that BVBS does not give
)

// tolerance is the widest gap between an arc and its chords, in mm.
const tolerance = 0.25

// What a result costs, in bytes of memory. It may take bytesPerItem for each of Limits.Items.
const (
	bytesPerItem = 144
	pointCost    = 96  // of a sketch, with its share of text
	nodeCost     = 300 // or a caption
	cornerCost   = 72  // of a solid
)

// builder is what both results share: the rows, findings, and a bound on their size.
type builder struct {
	codec.Reporter
	rows   []schedule.Row
	memory *work.Budget
}

func newBuilder(ctx context.Context, doc *bvbs.Document, opts *Options) (*builder, error) {
	b := &builder{Reporter: codec.NewReporter(fabkit.BVBS, opts)}
	b.memory = work.NewBudget(ctx, b.Limits.Items, bytesPerItem)
	var err error
	b.rows, err = schedule.FromBVBSContext(ctx, doc, opts)
	return b, err
}

func (b *builder) spend(pos fabkit.Position, count, cost int) bool {
	return b.memory.Charge(&b.Reporter, pos, int(min(int64(count)*int64(cost), math.MaxInt)))
}

// finish reports what has been counted, and fails if nothing is shown.
func (b *builder) finish(shown int) error {
	if shown == 0 {
		b.Fail(fabkit.Position{}, "", errors.New("the list has nothing to show"))
	}
	b.ReportCounts()
	return b.Err
}

// meshRuns returns nil for a row that is no mesh with known bars. The schedule has reported why.
func meshRuns(row *schedule.Row) []bvbs.MeshRun {
	if row.Sheet == nil {
		return nil
	}
	runs, _ := row.Sheet.MeshRuns()
	return runs
}

// arrangeInRows returns the shift that takes each box to its place. The rows run from the
// top down, and together have about the shape of a landscape page.
func arrangeInRows(boxes []geom.Box2, gap float64) []geom.Vec2 {
	area := 0.0
	for _, box := range boxes {
		area += (box.Size().X + gap) * (box.Size().Y + gap)
	}
	width := math.Sqrt(2 * area)
	moves := make([]geom.Vec2, len(boxes))
	var corner geom.Vec2 // the upper left one of the next box
	tallest := 0.0
	for i, box := range boxes {
		if corner.X > 0 && corner.X+box.Size().X > width {
			corner, tallest = geom.Vec2{Y: corner.Y - tallest - gap}, 0
		}
		moves[i] = corner.Sub(geom.Vec2{X: box.Min.X, Y: box.Max.Y})
		corner.X += box.Size().X + gap
		tallest = max(tallest, box.Size().Y)
	}
	return moves
}
